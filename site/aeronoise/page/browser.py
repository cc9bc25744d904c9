"""The page as Python sees it: elements, the form's texts, files, and who handles which event."""

import asyncio
import json
from collections.abc import Callable, Coroutine, Mapping
from functools import cache, partial
from importlib import import_module
from typing import Any, TypeVar

import js
from pyodide.ffi import JsException, create_once_callable, to_js

from calc.errors import InputError
from calc.text import Language, Phrase, t

Element = Any
Handler = TypeVar("Handler", bound=Callable[..., Any])

# What a button with data-action="NAME" does, and a file input with data-opens="NAME".
ACTIONS: dict[str, Callable[[Element], object]] = {}
OPENERS: dict[str, Callable[..., Coroutine[Any, Any, None]]] = {}
# A phone that is not told a file's type may add .txt to its name.
_TYPES = {"csv": "text/csv", "json": "application/json", "html": "text/html", "txt": "text/plain"}
_tasks: set[asyncio.Task[None]] = set()


def _registers(handlers: dict[str, Any], name: str) -> Callable[[Handler], Handler]:
    def register(handler: Handler) -> Handler:
        handlers[name] = handler
        return handler

    return register


action, opener = partial(_registers, ACTIONS), partial(_registers, OPENERS)


def one(selector: str, within: Element = None) -> Element:
    """The first match, or None."""
    return (within or js.document).querySelector(selector) or None


def every(selector: str, within: Element = None) -> list[Element]:
    return list((within or js.document).querySelectorAll(selector))


def data(element: Element, name: str) -> str:
    """A data attribute; empty if there is none."""
    return str(element.getAttribute(f"data-{name}") or "")


def write(element: Element, markup: str) -> None:
    """Leaves unchanged content alone, so that a screen reader does not say it again."""
    if getattr(element, "written", "") != markup:
        element.innerHTML = element.written = str(markup)


@cache
def _language(code: str) -> Language:
    return Language(code, json.loads(import_module(f"catalogue_{code}").JSON))


def language() -> Language:
    return _language(js.document.documentElement.lang)


def say(phrase: Phrase) -> str:
    return language().say(phrase)


def notify(phrase: Phrase, *, done: bool = False) -> None:
    """`done` marks good news, which must not look like a warning."""
    notice = one("#notice")
    if notice and (notice.textContent or phrase):
        notice.textContent = say(phrase)
        notice.classList.toggle("done", done)
        if phrase:
            notice.scrollIntoView(options(block="nearest"))


def offer_undo(said: Phrase, undo: Callable[[], None]) -> None:
    """Say what was lost, beside a button that calls `undo`."""
    js.aeronoise.offerUndo(say(said), create_once_callable(undo))


def undoable(said: Phrase) -> None:
    """Before the form is overwritten: offer to put it back as it is now."""
    js.aeronoise.undoable(say(said))


def texts() -> dict[str, str]:
    """The form's input, as its address holds it."""
    return dict(json.loads(js.aeronoise.inputs()))


def put(values: Mapping[str, str]) -> None:
    """Type into the form on the user's behalf. These are then no longer example figures."""
    marks = texts().get("example", "").split(",")
    for name, text in values.items():
        js.aeronoise.put(name, text)
    if "example" not in values and any(marks):
        js.aeronoise.put("example", ",".join(name for name in marks if name not in values))
    js.aeronoise.remember()


def go(page: str, values: Mapping[str, str], keep: str = "") -> None:
    """`keep` is "add" to carry on what is in progress there, or "replace" to start anew."""
    js.aeronoise.go(page, json.dumps({name: v for name, v in values.items() if v}), keep)


def _finished(task: asyncio.Task[None]) -> None:
    _tasks.discard(task)
    if not task.cancelled():
        task.result()  # A fault of ours goes to the console.


def spawn(work: Coroutine[Any, Any, None]) -> asyncio.Task[None]:
    """Runs at once up to its first real wait, so that a quick answer is there before the paint."""
    eager: dict[str, Any] = {"eager_start": True}
    task = asyncio.Task(work, loop=asyncio.get_event_loop(), **eager)
    _tasks.add(task)
    task.add_done_callback(_finished)
    return task


async def read_file(file: Element, offset: int, size: int) -> bytes:
    try:
        return bytes((await file.slice(offset, offset + size).arrayBuffer()).to_bytes())
    except JsException:
        raise InputError(
            t("The file cannot be read. It may have moved: choose it again.")
        ) from None


async def load(package: str) -> None:
    """numpy, openpyxl, or another of the loader's archives."""
    try:
        await js.aeronoise.load(package)
    except JsException:
        message = t("A part of the calculator could not be downloaded. Check your connection.")
        raise InputError(message) from None


def download(name: str, content: str | bytes) -> None:
    raw = content.encode(errors="replace") if isinstance(content, str) else content
    kind = _TYPES.get(name.rpartition(".")[2], "application/octet-stream")
    link = js.document.createElement("a")
    link.href = js.URL.createObjectURL(js.Blob.new(to_js([raw]), options(type=kind)))
    link.download = name
    link.click()


def print_paper(markup: str) -> None:
    write(one("#paper"), markup)
    js.print()


def options(**values: object) -> Any:
    """A plain JavaScript object."""
    return js.JSON.parse(json.dumps(values))
