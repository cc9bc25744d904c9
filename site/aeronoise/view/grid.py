"""The run table as a form: a row of inputs for each run, or a card where there are many columns."""

import re
from collections.abc import Collection, Sequence

from aeronoise.view.markup import Html, fragment, h
from calc.errors import InputError
from calc.fields import REPORT_ONLY, Choice, Field, Number
from calc.reading.numbers import split_number
from calc.reading.units import Unit
from calc.table import Grid, Row, Table
from calc.table.cells import read_cell
from calc.table.rows import LABEL, run_numbers
from calc.text import Language, labelled, t

_MOST_SIDE_BY_SIDE = 5
_LONGEST_NUMBER = 3
# Nobody needs these at hand to finish a table, so holding values does not unfold them.
_QUIET = ("time", "drift")
_FROM_A_RECORDING = ("background", "lamax", "duration")
EMPTY = Grid((), {})


def _is_quiet(column: Field, grid: Grid) -> bool:
    """A cell that will be refused is never out of sight."""
    rows = [row for row in grid.rows if column.name in row.cells]
    if column.name == LABEL:
        return all(len(str(row.cells[LABEL])) <= _LONGEST_NUMBER for row in rows)
    is_measured = column.name in _FROM_A_RECORDING and all("source" in row.cells for row in rows)
    if not (column.carried or column.name in _QUIET or is_measured):
        return False
    try:
        for row in rows:
            read_cell(column, row.cells[column.name], grid.units.get(column.name), [])
    except InputError:
        return False
    return True


def _used(grid: Grid) -> set[str]:
    return {name for row in grid.rows for name in row.cells}


def shown_columns(
    table: Table, grid: Grid, everything: bool, asked: Collection[str] = ()
) -> list[Field]:
    """The main columns, those that were asked for, and each other that holds a value to work on."""
    used = _used(grid)
    return [
        column
        for column in table.columns
        if (not column.carried and (everything or not column.fold or column.name in asked))
        or (column.name in used and not _is_quiet(column, grid))
    ]


def keypad(field: Field) -> str:
    """Decimal keypads have no minus."""
    return "decimal" if isinstance(field, Number) and field.low >= 0 else "text"


def _unit(column: Number, grid: Grid) -> Unit:
    return grid.units.get(column.name, column.units[0])


def _purpose(column: Field, language: Language) -> Html | None:
    return h("small.for-report", language.say(REPORT_ONLY)) if column.report_only else None


def _heading(column: Field, grid: Grid, language: Language, is_recalled: bool) -> Html:
    label = h("span", language.say(column.label), _purpose(column, language))
    if not isinstance(column, Number):
        return h("div.fixed", label, h("small"))
    unit = _unit(column, grid)
    if len(column.units) == 1 and unit == column.units[0]:
        return h("div.fixed", label, h("small", language.say(unit.label)))
    options = (
        h("option", language.say(each.label), value=each.symbol, selected=each == unit)
        for each in dict.fromkeys((*column.units, unit))
    )
    menu = h(
        "select",
        options,
        data_column_unit=column.name,
        data_was=unit.symbol,
        data_official=column.official,
        data_recalled=is_recalled,
        aria_label=language.say(t("Unit of “{label}”", label=column.label)),
        aria_describedby=f"r-column-{column.name}" if is_recalled else None,
    )
    return h("div", label, menu)


def _recalled(column: Number, grid: Grid, language: Language) -> Html:
    said = t("In {unit}, as you chose last time.", unit=_unit(column, grid).label)
    return h("p.recalled", language.say(labelled(column.label, said)), id=f"r-column-{column.name}")


def chosen(column: Field, text: str) -> str:
    """The option that a text stands for. Any other text stays, to be refused in words."""
    try:
        return column.read(text, []) if text and isinstance(column, Choice) else text
    except InputError:
        return text


def _cell(column: Field, text: str, grid: Grid, language: Language) -> Html:
    caption = [language.say(column.label)]
    unit = language.say(_unit(column, grid).label) if isinstance(column, Number) else ""
    if isinstance(column, Choice):
        options = {"": "", **{each.value: language.say(each.label) for each in column.options}}
        text = chosen(column, text)
        options.setdefault(text, text)
        items = (h("option", label, value=v, selected=v == text) for v, label in options.items())
        control = h("select", items, data_column=column.name)
    else:
        if isinstance(column, Number) and re.fullmatch(r"-?\d+\.\d+", text):
            text = text.replace(".", language.decimal_mark)
        control = h(
            "input",
            value=text,
            data_column=column.name,
            data_needed=column.required,
            inputmode=keypad(column),
            placeholder=unit or None,
        )
    if isinstance(column, Number):
        caption += [
            " ",
            h("small", unit, data_unit_of=column.name),
        ]
    return h("label", h("span", caption, _purpose(column, language)), control)


def _kept_cell(name: str, row: Row, grid: Grid) -> Html:
    """Out of sight there is no menu, so the cell itself holds the unit of its column."""
    text = str(row.cells.get(name, ""))
    readings, own_unit = split_number(text)
    if name in grid.units and readings and not own_unit:
        text += f" {grid.units[name].symbol}"
    return h("input", type="hidden", value=text, data_column=name)


def _foot(name: str, row: Row, columns: Sequence[Field], language: Language) -> Html:
    """When the run was flown, how it stands, and the way to its height."""
    names = {column.name for column in columns}
    time = h("small", str(row.cells["time"])) if "time" in row.cells.keys() - names else None
    picker = h(
        "input",
        type="file",
        accept="image/*",
        data_opens="run-photos",
        aria_label=language.say(labelled(name, t("Height from a photo"))),
    )
    photo = h("label.button", language.say(t("Height from a photo")), picker, data_aid=True)
    return h("div.foot", time, h("span.state"), photo if "height" in names else None)


def run_row(
    number: int,
    row: Row,
    columns: Sequence[Field],
    grid: Grid,
    language: Language,
    kept: Sequence[str] = (),
) -> Html:
    """`kept` names the columns that travel with the row out of sight."""
    label = str(row.cells.get(LABEL, number))
    name = language.say(t("Row {row}", row=label))
    remove = h(
        "button.remove",
        "×",
        type="button",
        data_action="remove-row",
        aria_label=language.say(t("Remove row {row}", row=label)),
    )
    return h(
        "div.run",
        h("span.count", label if len(label) <= _LONGEST_NUMBER else "", aria_hidden="true"),
        h("span.line", aria_hidden="true", data_empty=language.say(t("Add a run"))),
        (_cell(c, str(row.cells.get(c.name, "")), grid, language) for c in columns),
        remove,
        _foot(name, row, columns, language),
        (_kept_cell(each, row, grid) for each in kept),
        role="group",
        aria_label=name,
        data_number=number,
        data_has=" ".join(each for each in row.cells if each != LABEL),
    )


def removed_row(label: str, number: str, language: Language) -> Html:
    """Stands in the place of a deleted run."""
    undo = h("button", language.say(t("Undo")), type="button", data_action="restore-row")
    said = language.say(t("Row {row} is removed.", row=label))
    return h("div.removed", h("span", said, role="status"), undo, data_number=number)


def editor(
    table: Table,
    grid: Grid,
    language: Language,
    everything: bool = False,
    asked: Collection[str] = (),
    recalled: Collection[str] = (),
) -> Html:
    """There is always an empty row at the end. `recalled` columns have a remembered unit."""
    columns, used = shown_columns(table, grid, everything, asked), _used(grid)
    shown = {column.name for column in columns}
    kept = [c for c in table.columns if c.name in (used | {LABEL, "photo"}) - shown]
    unseen = tuple(c.label for c in kept if not c.carried and c.name not in (LABEL, "time"))
    rows = [*grid.rows, *[Row({})] * max(1, table.blank_rows - len(grid.rows))]
    layout = f"columns-{len(columns)}" if len(columns) <= _MOST_SIDE_BY_SIDE else "cards"
    headings = (_heading(c, grid, language, c.name in recalled) for c in columns)
    also = t("Also given, under “All columns”: {columns}.", columns=unseen)
    return fragment(
        h(
            f"div.{layout}",
            h("div.head", h("span.count"), headings),
            (
                _recalled(column, grid, language)
                for column in columns
                if column.name in recalled and isinstance(column, Number)
            ),
            h("div.offers"),
            (
                run_row(number, row, columns, grid, language, [each.name for each in kept])
                for number, row in zip(run_numbers(rows), rows, strict=True)
            ),
        ),
        h("p.tally"),
        h("small.also", language.say(also)) if unseen else None,
    )
