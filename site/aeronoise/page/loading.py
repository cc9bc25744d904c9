"""Imports the modules that a page did not start with. `generator/splitting.py` shares them out.

No import fails for want of a download. A page that may need more than the pilot's is not handed to
Python until that has come, and nor is a button. Any other import of a module that has not come
ends its handler and pauses the page, which is entered again once the module is there.
"""

import asyncio
import json
import sys
from collections.abc import Callable
from contextlib import suppress
from functools import cache
from importlib import import_module
from importlib.machinery import ModuleSpec
from typing import Any
from zipimport import zipimporter

import js

from aeronoise.page import browser
from aeronoise.page.browser import Element

# The archive of each module that no page starts with.
_homes: dict[str, str] = {}


class NotYetLoaded(asyncio.CancelledError):
    """Ends a task quietly, and passes whatever catches a fault or a missing module."""


@cache
def _importer(archive: str, package: str) -> zipimporter:
    importer = zipimporter(f"/{archive}.zip/{package.replace('.', '/')}".rstrip("/"))
    if archive == "rest" and not package:
        import_module("sitecustomize").learn_methods(importer)
    return importer


class _LaterModules:
    """By name and not by path, since a package may lie in several archives."""

    @staticmethod
    def find_spec(name: str, path: object = None, target: object = None) -> ModuleSpec | None:
        if not (archive := _homes.get(name)):
            return None
        if not js.aeronoise.has(archive):
            js.aeronoise.pauseFor(archive)
            raise NotYetLoaded(name)
        _importer(archive, "")
        return _importer(archive, name.rpartition(".")[0]).find_spec(name)


def install() -> None:
    first_archive: Any = __spec__.loader
    _homes.update(json.loads(first_archive.get_data("homes.json")))
    sys.meta_path.insert(0, _LaterModules)


def unless_paused(handler: Callable[[Element], object]) -> Callable[[Element], None]:
    """The form holds what is typed or chosen during a pause, so no event needs to be kept."""

    def handle(event: Element) -> None:
        if js.aeronoise.hasPython:
            with suppress(NotYetLoaded):
                handler(event)

    return handle


async def the_rest() -> None:
    """Before work that must not end half done. Raises `InputError`."""
    if not js.aeronoise.has("rest"):
        await browser.load("rest")


async def ahead() -> bool:
    """Fetch what other pages will want. False if data is to be saved, or it did not come."""
    return bool(await js.aeronoise.loadAhead())
