"""Writes an answer's details: what has changed, and during typing only what is in sight."""

import asyncio
from collections.abc import Callable
from dataclasses import dataclass, field

import js

from aeronoise.page import browser
from aeronoise.page.browser import Element, data, one
from aeronoise.view.markup import Html
from aeronoise.view.screen import Block

Outline = Callable[[], list[Block]]
PAUSE_S = 0.4


@dataclass
class Details:
    """`written` holds each block's markup and element, and `folds` the ones that the user moved."""

    written: dict[str, tuple[Html, Element]] = field(default_factory=dict)
    folds: dict[str, bool] = field(default_factory=dict)
    later: tuple[asyncio.TimerHandle, Outline] | None = None

    def stop(self) -> None:
        """Nothing more is drawn of the last answer."""
        if self.later:
            self.later[0].cancel()
        self.later = None

    def catch_up(self) -> None:
        """Draw what was put off."""
        if self.later:
            self.write(self.later[1])

    def replace(self, markup: Html) -> None:
        """With markup that comes in one piece."""
        self.stop()
        for key in list(self.written):
            self._remove(key)
        browser.write(one("#details"), markup)

    def write(self, outline: Outline, is_typing: bool = False) -> None:
        self.stop()
        if not self._write_blocks(outline(), is_typing):
            self.later = asyncio.get_event_loop().call_later(PAUSE_S, self.catch_up), outline

    def _write_blocks(self, blocks: list[Block], is_typing: bool) -> bool:
        """False if any was put off."""
        place = one("#details")
        is_in_sight = not is_typing or _is_in_sight(place)
        if not self.written:
            place.innerHTML, place.written = "", "in blocks"
        for key in self.written.keys() - dict(blocks).keys():
            self._remove(key)
        last, is_whole = None, True
        for key, block in blocks:
            if callable(block) and is_typing and (not is_in_sight or self._is_shut(key)):
                is_whole = False
            else:
                self._write(key, block() if callable(block) else block, last, place)
            last = self.written[key][1] if key in self.written else last
        return is_whole

    def _is_shut(self, key: str) -> bool:
        if key not in self.written:
            return False
        markup, element = self.written[key]
        return markup.startswith("<details") and not element.open

    def _remove(self, key: str) -> None:
        markup, element = self.written.pop(key)
        fold = _fold_of(markup, element)
        if fold and (key in self.folds or fold.open != (data(fold, "opened") == "yes")):
            self.folds[key] = fold.open
        element.remove()

    def _write(self, key: str, markup: Html, last: Element, place: Element) -> None:
        if key in self.written:
            if self.written[key][0] == markup:
                return
            self._remove(key)
        (last or place).insertAdjacentHTML("afterend" if last else "afterbegin", str(markup))
        element = last.nextElementSibling if last else place.firstElementChild
        self.written[key] = markup, element
        if key in self.folds and (fold := _fold_of(markup, element)):
            fold.open = self.folds[key]


def _fold_of(markup: str, element: Element) -> Element:
    if markup.startswith("<details"):
        return element
    return one("[data-fold]", element) if "data-fold=" in markup else None


def _is_in_sight(element: Element) -> bool:
    box = element.getBoundingClientRect()
    return bool(box.bottom > 0 and box.top < js.innerHeight)
