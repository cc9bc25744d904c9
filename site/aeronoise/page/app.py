"""Connects the page's events to the modules that handle them."""

import asyncio
import gc
from collections.abc import Callable, Iterator
from contextlib import contextmanager, suppress
from importlib import import_module
from typing import Any

import js
from pyodide.ffi import create_proxy

from aeronoise.page import browser, following, handover, hangar, live, loading, units
from aeronoise.page.browser import Element, data, one
from calc.calculators import NAMES, load
from calc.errors import InputError
from calc.text import t


def _module(name: str) -> Any:
    """The modules that few pages need are imported when one does."""
    return import_module(f"aeronoise.page.{name}")


@contextmanager
def _reported() -> Iterator[None]:
    """A refusal is told. After a fault of ours, no answer may stay on the screen."""
    try:
        yield
    except InputError as error:
        browser.notify(error.message)
    except Exception:
        if live.is_showing():
            live.crashed()
        raise


def _enter(_: Element) -> None:
    _answer()
    _show_aircraft()


def _resume(_: Element) -> None:
    _enter(None)
    _open_chosen_files()


def _answer() -> None:
    live.leave()
    for panel in browser.every(".run-photos"):
        panel.remove()  # It was for the table that has just been replaced.
    browser.write(one("#paper"), "")
    if not (form := one("form[data-calculator]")):
        return
    if one("#fleet"):
        _module("my_aircraft").check()
    else:
        live.enter(data(form, "calculator"))
        following.enter()
        if one(".grid"):
            _module("table").draw()
        if one(".photo"):
            _module("photo")
        for part in browser.every("[data-module]"):
            _module(data(part, "module"))
        live.refresh()


def _show_aircraft(_: Element = None) -> None:
    if one("#fleet"):
        _module("my_aircraft").list_aircraft()
    elif one("#saved-heights"):
        hangar.store_heights()
    elif live.is_showing():
        hangar.offer()


def _stored_elsewhere(event: Element) -> None:
    if not event.key or event.key.endswith(f".{hangar.KEY}"):
        _show_aircraft()


def _input(event: Element) -> None:
    control = event.target
    if data(control, "opens"):
        browser.spawn(_open(control))
    elif control.id == "pick-aircraft":
        following.forget()
        if control.value:
            browser.undoable(t("Filled in from {name}.", name=control.value))
        hangar.pick(control)
    elif control.closest(".run-photos"):
        _module("run_photos").edited(control)
    elif control.closest("form[data-calculator]"):
        browser.notify("")
        units.end_offers(but=control)
        _edited(control)


def _edited(control: Element) -> None:
    page = _module("my_aircraft") if one("#fleet") else None
    if control.closest(".grid"):
        _module("table").edited(control)
    elif control.closest(".table"):
        _module("table").draw(keep_text_open=control.matches(":focus"))
    elif not page:
        following.note(control)
        if menu := one("#pick-aircraft"):
            menu.value = ""
    if page:
        page.check()
    else:
        live.refresh(is_typing=True)


async def _open(control: Element) -> None:
    if files := list(control.files):
        control.value = ""  # So that the same file can be chosen again.
        browser.notify("")
        with _reported():
            await loading.the_rest()
            if data(control, "opens") == "run-photos":
                await _module("run_photos").begin(files, control.closest(".run"))
            else:
                await browser.OPENERS[data(control, "opens")](*files)


def _open_chosen_files() -> None:
    """Those that were chosen while Python was not listening."""
    if js.aeronoise.hasPython:
        for control in browser.every("[data-opens]"):
            browser.spawn(_open(control))


async def _act(button: Element) -> None:
    page = one("#page")
    with _reported():
        await loading.the_rest()
        if page.isConnected:
            live.catch_up()
            browser.ACTIONS[data(button, "action")](button)


def _click(event: Element) -> None:
    if button := event.target.closest("[data-action]"):
        browser.notify("")
        browser.spawn(_act(button))
    elif event.target.matches(".photo canvas"):
        _module("marking").click(event)


def _key(event: Element) -> None:
    if event.target.tagName == "CANVAS":
        _module("marking").key(event)


def _paste(event: Element) -> None:
    if event.target.matches(".run [data-column]"):
        _module("table").paste(event)


def _drag(event: Element) -> None:
    """A file that is dropped on a table is opened as one. The browser would leave the page."""
    table = event.target.closest(".field.table")
    if (
        table
        and not event.target.matches("[type=file]")
        and "Files" in list(event.dataTransfer.types)
    ):
        event.preventDefault()
        if event.type == "drop":
            picker = one('[data-opens="table"]', table)
            picker.files = event.dataTransfer.files
            browser.spawn(_open(picker))


async def _prepare_the_others() -> None:
    """Import each calculator while the user reads, so that moving to one is quick.

    With this much work done, Chromium also keeps Python's optimised code for later visits.
    """
    if not await loading.ahead():
        return
    for name in NAMES:
        await asyncio.sleep(0.05)
        load(name)


def _listen(target: Element, kind: str, handler: Callable[[Element], object]) -> None:
    target.addEventListener(kind, create_proxy(loading.unless_paused(_reported()(handler))))


def start() -> None:
    handlers = {
        "aeronoise:page": _enter,
        "aeronoise:loaded": _resume,
        "aeronoise:screen": live.another_screen,
        "input": _input,
        "click": _click,
        "keydown": _key,
        "paste": _paste,
        "dragover": _drag,
        "drop": _drag,
    }
    for kind, handler in handlers.items():
        _listen(js.document, kind, handler)
    _listen(js.window, "storage", _stored_elsewhere)
    _listen(js.window, "beforeprint", handover.before_print)
    with suppress(loading.NotYetLoaded):
        _answer()
    gc.freeze()
    gc.enable()  # It was off for the start.
    _listen(js.document, "aeronoise:ready", _show_aircraft)
    _listen(js.document, "aeronoise:ready", lambda _: browser.spawn(_prepare_the_others()))
    js.aeronoise.ready()
    _open_chosen_files()
