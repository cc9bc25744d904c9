"""Reading the cells of a table's rows, so that each message says which cell it is about."""

from collections.abc import Callable, Mapping, Sequence

from calc.errors import InputError, excerpt
from calc.fields import MISSING, Field, Number, Remark, Words
from calc.reading.numbers import split_number
from calc.reading.units import Unit
from calc.table.headers import PLACEHOLDERS, held_twice
from calc.table.names import Names, key, taker
from calc.table.rows import LABEL, Grid, Row, run_numbers
from calc.text import Phrase, Text, t

Waiver = Callable[[str, Mapping[str, object]], bool]
# The keyword under which a row is told which of its figures had no unit.
BARE = "bare"


def read_cell(column: Field, cell: object, unit: Unit | None, remarks: list[Remark]) -> object:
    """None where the cell holds no value. Raises `InputError`."""
    if cell is None or (not isinstance(column, Words) and str(cell).lower() in PLACEHOLDERS):
        return None
    if isinstance(column, Number):
        return column.read(cell, remarks, unit)
    return column.read(cell, remarks)


def _in_cell(position: int, number: int, row: Row, column: Field, message: Phrase) -> Text:
    """A row is called by its run's number, which is what the page shows beside it."""
    name = excerpt(str(row.cells.get(LABEL, number)))
    place = t("Row {row}", row=name)
    if row.line > position + 1:
        place = t("Row {row} (line {line})", row=name, line=str(row.line))
    return t("{row}, {column}: {message}", row=place, column=column.label, message=message)


def _taker(names: Names, column: Field, cell: object) -> Field:
    return taker(names, column, split_number(cell)[1]) if isinstance(cell, str) else column


def _is_bare(column: Field, cell: object, unit: Unit | None) -> bool:
    """A number from Python is in the documented unit, so only a text can be bare."""
    is_figure = isinstance(column, Number) and isinstance(cell, str)
    return is_figure and unit is None and not split_number(str(cell))[1]


def read_rows(
    columns: Sequence[Field],
    grid: Grid,
    waived: Waiver,
    remarks: list[Remark],
    tells_bare: bool = False,
) -> list[tuple[int, dict[str, object]]]:
    """Each row's number, and its values by parameter. A column makes each kind of remark once."""
    names = {key(column.name): column for column in columns}
    first_of_kind: dict[tuple[str, object], Remark] = {}
    rows = []
    for position, (number, row) in enumerate(
        zip(run_numbers(grid.rows), grid.rows, strict=True), 1
    ):
        values: dict[str, object] = {}
        bare = []
        for column in (each for each in columns if each.required or each.name in row.cells):
            own: list[Remark] = []
            cell, unit = row.cells.get(column.name), grid.units.get(column.name)
            reader = _taker(names, column, cell)
            try:
                value = read_cell(reader, cell, unit, own)
                if value is None and column.required and not waived(column.name, row.cells):
                    raise InputError(MISSING)
                if value is not None and values.setdefault(reader.parameter, value) != value:
                    raise InputError(held_twice(reader))
            except InputError as error:
                message = _in_cell(position, number, row, column, error.message)
                raise InputError(message, cell=(position, column.name)) from None
            if value is not None and _is_bare(column, cell, unit):
                bare.append(column.name)
            for remark in own:
                kind = (column.name, getattr(remark.message, "template", ""))
                said = _in_cell(position, number, row, column, remark.message)
                first_of_kind.setdefault(kind, Remark(said, suspect=remark.suspect))
        rows.append((number, {**values, BARE: tuple(bare)} if tells_bare else values))
    remarks.extend(first_of_kind.values())
    return rows
