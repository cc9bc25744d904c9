"""A test's runs from a recording or a log: the way there from the test's page, and the way back."""

from typing import TYPE_CHECKING

import js
from pyodide.ffi import create_once_callable

from aeronoise.page import browser, fields, live, sound
from aeronoise.page.browser import Element, every, one, say
from aeronoise.view.markup import fragment, h
from calc.text import Phrase, t

if TYPE_CHECKING:
    from calc.table import Table

# What to say once the test's page is there.
_arrival: list[Phrase] = []


@browser.opener("recording")
async def _open(*files: Element) -> None:
    js.aeronoise.remember()  # This is now the test in progress, even if it came by a link.
    sound.carry("recording", *files)
    # Another day's calibrator must not calibrate this recording.
    sound.carry("calibrator", None)
    sound.carry("calibrator-after", None)
    browser.go("passes", {"test": live.shown().definition.name})


def merged(table: "Table", held: str, more: str) -> str:
    """The text of a table once more runs have joined it. Raises `InputError`."""
    from calc.procedure.pairing import with_runs
    from calc.table.editing import as_text, partial_grid

    runs = partial_grid(table, more)
    # Elsewhere the button says "Add as a run", and does.
    anew = live.shown().definition.name != "passes"
    grid, remark = with_runs(table, partial_grid(table, held), runs, browser.language(), anew)
    _arrival[:] = [remark] if remark or not anew else []
    return as_text(table, grid)


def _arrived() -> None:
    """Show the runs, with the first height that is missing ready to be typed."""
    if not _arrival or not (note := one("#measured-runs")):
        return
    remark = _arrival.pop()
    heights = (
        one('[data-column="height"]', run)
        for run in every(".grid .run")
        if js.aeronoise.isFilled(run)
    )
    empty = next((cell for cell in heights if cell and not cell.value), None)
    said = t("The passes are in. Each needs its height.") if empty else t("The passes are in.")
    browser.write(note, fragment(h("p", say(said)), h("p.remark", say(remark)) if remark else None))

    def show() -> None:
        fields.unfold(note)
        (empty or note).focus(browser.options(preventScroll=True))
        (note if remark else empty or note).scrollIntoView(browser.options(block="center"))

    # The router has yet to scroll to the top of the new page. No key may come between the two, or
    # the first height would be lost and the others land a row too high.
    js.queueMicrotask(create_once_callable(show))


live.WATCHERS.append(_arrived)
