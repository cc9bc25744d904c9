"""The run table on the page. Its text is what counts; the grid is a way to edit that text."""

from collections.abc import Callable
from dataclasses import replace
from functools import partial

import js

from aeronoise.page import browser, live, units
from aeronoise.page.browser import Element, data, every, one
from aeronoise.page.column_units import aircraft_units, followed_units, recalled_units
from aeronoise.page.fields import FILLED_RUNS, REVEALERS
from aeronoise.view import grid as view
from aeronoise.view.markup import fragment, h
from calc.answer.origins import changes
from calc.calculators import load
from calc.errors import InputError
from calc.fields import Number
from calc.reading import sheets
from calc.reading.numbers import split_number
from calc.reading.units import Unit
from calc.table import Grid, Row, Table, as_recording
from calc.table.editing import as_text, joined, partial_grid
from calc.table.means import confirmed, questioned
from calc.table.rows import LABEL
from calc.text import t

# Beyond this a grid of inputs is slow on a phone, and the table is edited as text.
_MOST_ROWS = 100
# The states that the rows show. Most keystrokes change none of them.
_painted: list[object] = []
# Each may ask about a pasted text first, and then has it pasted by the function that it was given.
PASTE_GUARDS: list[Callable[[str, Callable[[str], None]], bool]] = []


def table_of(name: str) -> Table | None:
    """The table of a calculator, if it has one."""
    return next((f for f in load(name).definition.fields if isinstance(f, Table)), None)


def _table() -> Table:
    table = table_of(live.shown().definition.name)
    assert table is not None
    return table


def _shows_everything() -> bool:
    return bool(one('[data-action="columns"][aria-pressed="true"]'))


def _follow_units() -> None:
    drawn = live.shown().drawn
    if "units" in drawn and drawn["units"] != aircraft_units():
        draw()


def _read(table: Table) -> Grid:
    """As far as the text goes: runs from a recording have no heights yet."""
    return questioned(table.columns, partial_grid(table, one(f"#f-{table.name}").value))[0]


def draw(keep_text_open: bool = False) -> None:
    """Lay the text out as a grid, or show the text where that cannot be done."""
    if not (frame := one(".grid")):
        return
    table = _table()
    live.shown().drawn["units"] = aircraft_units()
    try:
        found: Grid | None = _read(table)
    except InputError:
        found = None
    # A needed column may hide among those that are not understood, and an edit would drop them.
    if found and found.skipped and not _is_complete(table, one(f"#f-{table.name}").value):
        found = None
    frame.hidden = found is None or len(found.rows) > _MOST_ROWS
    one(f"#f-{table.name}").closest("details").open = keep_text_open or frame.hidden
    if found is None or frame.hidden:
        return
    followed, asked = followed_units(table, found), data(frame, "asked").split()
    recalled = {k: unit for k, unit in recalled_units(table, found).items() if k not in followed}
    found = replace(found, units={**found.units, **recalled, **followed})
    markup = view.editor(table, found, browser.language(), _shows_everything(), asked, recalled)
    frame.innerHTML = str(markup)
    _painted.clear()
    # A cell with a unit of its own is shown in its column's.
    for name, unit in _menus(table).items():
        if any(split_number(str(row.cells.get(name, "")))[1] for row in found.rows):
            for cell in every(f'[data-column="{name}"]', frame):
                units.convert_input(cell, _number_column(name), unit, unit)
    js.aeronoise.summariseRuns()
    _show_states()


def _is_complete(table: Table, text: str) -> bool:
    try:
        table.grid(text)
    except InputError:
        return False
    return True


def reveal(name: str) -> Element:
    """Show a column. Gives its first empty cell in a run, or else its first cell."""
    cell = f'[data-column="{name}"]:not([type=hidden])'
    if not one(f".run {cell}"):
        frame = one(".grid")
        frame.dataset.asked = f"{data(frame, 'asked')} {name}"
        draw()
    empty = f'{FILLED_RUNS}:not([data-has~="{name}"])'
    return one(f"{empty} {cell}") or one(f".run {cell}")


def _show_states() -> None:
    """Whether each run counts, and how many are still to fly."""
    if not (tally := one(".grid:not([hidden]) .tally")):
        return
    now = live.shown()
    browser.write(tally, fragment(browser.say(now.tally)))
    origins = now.answer.origins if now.answer else ()
    changed = [changes(origins, row) for row in range(1, len(now.states) + 1)]
    if _painted == [now.states, changed]:
        return
    _painted[:] = [now.states, changed]
    runs, states = every(FILLED_RUNS), now.states
    # A fault of the whole day is spelt out at the first run only.
    is_shared = len({each.said if each else "" for each in states}) == 1
    for index, run in enumerate(runs):
        state = states[index] if len(states) == len(runs) else None
        said = fragment()
        if state:
            tone = "outlier" if state.outlier else "counts" if state.counts else "void"
            tone += ".again" if tone == "void" and is_shared and index else ""
            remarks = (h("span.changed", browser.say(each)) for each in changed[index])
            said = fragment(h(f"span.{tone}", browser.say(state.said)), remarks)
        browser.write(one(".state", run), said)


live.WATCHERS.extend((_follow_units, _show_states))


def _menus(table: Table) -> dict[str, Unit]:
    """The unit that each column's menu shows."""
    chosen = {data(menu, "column-unit"): menu.value for menu in every("[data-column-unit]")}
    numbers = (c for c in table.columns if isinstance(c, Number) and c.name in chosen)
    return {column.name: column.unit(chosen[column.name]) for column in numbers}


def _number_column(name: str) -> Number:
    return next(c for c in _table().columns if c.name == name and isinstance(c, Number))


def _cells(run: Element) -> list[Element]:
    return every("[data-column]:not([type=hidden])", run)


def next_run(run: Element) -> Element:
    """The row after this one, which is added if there is none."""
    while (after := run.nextElementSibling) and after.matches(".removed"):
        run = after
    if not after:
        table, last = _table(), every(".grid .run")[-1]
        names = [data(cell, "column") for cell in _cells(last)]
        columns = [column for column in table.columns if column.name in names]
        kept = [data(cell, "column") for cell in every("[type=hidden]", last)]
        number = max(int(data(each, "number")) for each in every(".grid [data-number]")) + 1
        blank = Grid((), _menus(table))
        row = view.run_row(number, Row({}), columns, blank, browser.language(), kept)
        run.insertAdjacentHTML("afterend", str(row))
        js.aeronoise.summariseRuns()
    return run.nextElementSibling


def _show_offers() -> None:
    changed = every(".grid [data-from]")
    offers = (units.offer(menu, _number_column(data(menu, "column-unit"))) for menu in changed)
    browser.write(one(".grid .offers"), fragment(offers))


def edited(control: Element) -> None:
    """After input in the grid, whose text the script has already written."""
    if name := data(control, "column-unit"):
        live.shown().drawn[f"unit of {name}"] = control.value
        label = browser.say(_number_column(name).unit(control.value).label)
        for caption in every(f'[data-unit-of="{name}"]'):
            caption.textContent = one("input", caption.closest("label")).placeholder = label
        # A run that came back now would be read in another unit than it was typed in.
        for removed in every(".grid .removed"):
            removed.remove()
        js.aeronoise.summariseRuns()
    else:
        run = control.closest(".run")
        next_run(run)
        if data(control, "column") == LABEL:
            one(".count", run).textContent = control.value.strip()[:3] or data(run, "number")
        if not one(f'{FILLED_RUNS}:not([data-has~="height"])') and (note := one("#measured-runs")):
            browser.write(note, "")  # It asked for the heights.
    _show_offers()


@browser.action("convert-column")
def _convert(button: Element) -> None:
    menu = one(f'[data-column-unit="{data(button, "name")}"]')
    units.convert_inputs(menu, _number_column(data(button, "name")))
    menu.focus()
    edited(menu)
    live.refresh()


def _write_text() -> None:
    js.aeronoise.gridToText(one(".grid"))
    js.aeronoise.summariseRuns()
    js.aeronoise.remember()


def replace_text(text: str) -> None:
    """Put another table in the place of the one that is there."""
    for panel in every(".run-photos"):
        panel.remove()
    browser.put({_table().name: text})
    draw()
    live.refresh()


def paste(event: Element) -> None:
    """Several cells pasted into one."""
    text, cell = event.clipboardData.getData("text").rstrip("\r\n"), event.target
    if "\t" not in text and "\n" not in text:
        return
    event.preventDefault()
    try:
        is_long = text.count("\n") > 10
        if is_long and not _is_complete(_table(), text) and (other := as_recording(text)):
            raise other
        if len(text) > sheets.MOST_BYTES:
            raise InputError(sheets.TOO_LARGE)
        if text.count("\n") > sheets.MOST_ROWS:
            raise InputError(sheets.TOO_LONG)
        if not any(asks(text, partial(_paste_table, cell=cell)) for asks in PASTE_GUARDS):
            (_paste_table if _table().has_header(text) else _paste_cells)(text, cell)
    except InputError as error:
        complain(error)


def _paste_table(text: str, cell: Element) -> None:
    """Under the runs that are there, unless those are the example's or are pasted over."""
    table, texts = _table(), browser.texts()
    is_example = table.name in texts.get("example", "").split(",")
    keeps = not is_example and not data(cell.closest(".run"), "has")
    first = Grid(_read(table).rows if keeps else (), _menus(table))
    pasted = partial_grid(table, text)
    if not keeps:
        _replaces_runs()
    replace_text(as_text(table, joined(table, first, pasted)))
    if pasted.skipped:
        browser.write(
            one(f"#m-{table.name}"),
            fragment(h("p.remark", browser.say(each)) for each in pasted.skipped),
        )


def _paste_cells(text: str, cell: Element) -> None:
    """From this cell on, as a spreadsheet does. An empty line keeps its place."""
    run = cell.closest(".run")
    start = _cells(run).index(cell)
    lines = [line.split("\t") for line in text.splitlines()]
    if any(any(line[len(_cells(run)) - start :]) for line in lines):
        raise InputError(
            t("You pasted more columns than fit here. Paste them with their header line.")
        )
    if data(run, "has"):
        browser.undoable(t("Pasted."))
    for line in lines:
        for control, value in zip(_cells(run)[start:], line, strict=False):
            column = next(c for c in _table().columns if c.name == data(control, "column"))
            chosen = view.chosen(column, value.strip())
            control.removeAttribute("data-shown")
            if control.tagName == "SELECT" and chosen not in (o.value for o in control.options):
                control.add(js.Option.new(chosen))
            control.value = chosen
        run = next_run(run)
    for menu in every(".grid [data-from]"):
        menu.removeAttribute("data-from")
    _show_offers()
    _write_text()
    live.refresh()


def complain(error: InputError) -> None:
    """What was refused has changed nothing, so the table and its answer stay."""
    browser.write(
        one(f"#m-{_table().name}"), h("p.error", browser.say(error.message), role="alert")
    )


def replace_runs(text: str) -> None:
    """As `replace_text`, but it can be undone."""
    _replaces_runs()
    replace_text(text)


def _replaces_runs() -> None:
    if browser.texts().get(_table().name):
        browser.undoable(t("Your runs were replaced."))


@browser.action("columns")
def _toggle_columns(button: Element) -> None:
    button.setAttribute("aria-pressed", str(not _shows_everything()).lower())
    draw()


@browser.action("remove-row")
def _remove_row(button: Element) -> None:
    run = button.closest(".run")
    next_run(run)
    number = data(run, "number")
    note = view.removed_row(one(".count", run).textContent or number, number, browser.language())
    run.insertAdjacentHTML("afterend", str(note))
    removed = run.nextElementSibling
    removed.run = run
    _swap(run, removed)


@browser.action("restore-row")
def _restore_row(button: Element) -> None:
    removed = button.closest(".removed")
    _swap(removed, removed.run)


def _swap(old: Element, new: Element) -> None:
    old.replaceWith(new)
    _painted.clear()
    one("button", new).focus(browser.options(preventScroll=True))
    _write_text()
    live.refresh()


@browser.action("keep-row")
def _keep_row(button: Element) -> None:
    table = _table()
    replace_text(as_text(table, confirmed(_read(table), int(data(button, "row")))))
    one('[data-action="columns"]').focus(browser.options(preventScroll=True))


REVEALERS["runs"] = reveal
