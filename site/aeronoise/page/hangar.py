"""The saved aircraft in the browser's storage, and filling a calculator from one."""

import json
from collections.abc import Sequence
from typing import TYPE_CHECKING

import js

from aeronoise.page import browser, live
from aeronoise.page.browser import Element, one
from aeronoise.view import words
from aeronoise.view.markup import fragment, h
from calc.errors import InputError
from calc.fields import Choice
from calc.procedure import origins
from calc.text import Num, t

if TYPE_CHECKING:
    from calc.saved.aircraft import Aircraft

KEY = "aircraft"


def stored() -> "list[Aircraft]":
    """Read afresh each time, since another tab may have written. Raises `InputError`."""
    if not (text := js.aeronoise.recall(KEY)):
        return []
    from calc.saved.aircraft import read_fleet

    return read_fleet(text.encode(errors="replace"))


def _readable() -> "list[Aircraft]":
    try:
        return stored()
    except InputError:
        return []


def store(fleet: "Sequence[Aircraft]") -> None:
    """All of it, or nothing and `InputError`."""
    from calc.saved.aircraft import write_fleet

    if not js.aeronoise.keep(KEY, write_fleet(fleet) if fleet else ""):
        raise InputError(
            t("Not saved: this browser’s storage is full or switched off. Nothing was changed.")
        )
    store_heights()


def store_heights() -> None:
    """Work out what the home page shows before Python has started."""
    heights = []
    for aircraft in _readable():
        if answer := aircraft.minimum_height():
            first = answer.results[0]
            assert isinstance(first.shown, Num) and isinstance(first.aside, Num)
            heights.append(
                {
                    "name": aircraft.name,
                    "inputs": aircraft.noise,
                    "metres": first.shown.value,
                    "feet": first.aside.value,
                    "floor": first.key != "min_height_m",
                    "invalid": answer.verdict == "invalid",
                    "provisional": answer.provisional,
                    "calm": "wind" not in aircraft.noise,
                    "doubted": "open" in aircraft.noise,
                    "warned": bool(words.other_warnings(answer) or answer.caveats),
                }
            )
    text = json.dumps(heights) if heights else ""
    # A height that could not be replaced must not stay.
    if text != js.aeronoise.recall("heights") and not js.aeronoise.keep("heights", text):
        js.aeronoise.keep("heights", "")
    js.aeronoise.showHeights(text)


def offer() -> None:
    """List the aircraft that have figures for this calculator. The home page shows them anyway."""
    keys = {each.aircraft for each in live.shown().definition.fields}
    names = [each.name for each in _readable() if keys & each.figures.keys()]
    menu = one("#pick-aircraft")
    menu.hidden = not names or bool(one("[data-brief]"))
    prompt = h("option", menu.getAttribute("aria-label"), value="")
    browser.write(menu, fragment(prompt, (h("option", name, value=name) for name in names)))


def pick(menu: Element) -> None:
    """A figure that the aircraft lacks is emptied, so that two aircraft are never mixed."""
    for aircraft in _readable():
        if aircraft.name == menu.value:
            values = {}
            for field in live.shown().definition.fields:
                text = aircraft.figures.get(field.aircraft, "")
                suits = not isinstance(field, Choice) or text in (o.value for o in field.options)
                if field.aircraft or field in (*origins.FROM_FILES, origins.AS_WORKED_OUT):
                    values[field.name] = text if suits else ""
            browser.put(values)
            live.refresh()
