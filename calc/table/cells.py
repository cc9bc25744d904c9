"""Reading the cells of a table's rows, so that each message says which cell it is about."""

from collections.abc import Callable, Mapping, Sequence

from calc.errors import InputError, excerpt
from calc.fields import MISSING, Field, Number, Remark, Words
from calc.reading.units import Unit
from calc.table.headers import PLACEHOLDERS
from calc.table.rows import LABEL, Grid, Row, run_numbers
from calc.text import Phrase, Text, t

Waiver = Callable[[str, Mapping[str, object]], bool]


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


def read_rows(
    columns: Sequence[Field], grid: Grid, waived: Waiver, remarks: list[Remark]
) -> list[tuple[int, dict[str, object]]]:
    """Each row's number, and its values by parameter. A column makes each kind of remark once."""
    first_of_kind: dict[tuple[str, object], Remark] = {}
    rows = []
    for position, (number, row) in enumerate(
        zip(run_numbers(grid.rows), grid.rows, strict=True), 1
    ):
        values: dict[str, object] = {}
        for column in (each for each in columns if each.required or each.name in row.cells):
            own: list[Remark] = []
            try:
                cell = row.cells.get(column.name)
                value = read_cell(column, cell, grid.units.get(column.name), own)
                if value is not None:
                    values[column.parameter] = value
                elif column.required and not waived(column.name, row.cells):
                    raise InputError(MISSING)
            except InputError as error:
                message = _in_cell(position, number, row, column, error.message)
                raise InputError(message, cell=(position, column.name)) from None
            for remark in own:
                kind = (column.name, getattr(remark.message, "template", ""))
                said = _in_cell(position, number, row, column, remark.message)
                first_of_kind.setdefault(kind, Remark(said))
        rows.append((number, values))
    remarks.extend(first_of_kind.values())
    return rows
