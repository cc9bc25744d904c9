"""Adding runs to a table that is still text, and may still be incomplete."""

from calc.fields import Number
from calc.reading.numbers import split_number
from calc.table import Grid, Row, Table
from calc.table.rows import written


def partial_grid(table: Table, text: str) -> Grid:
    """Whichever of the table's columns the text has. Raises `InputError` if it has none."""
    return table.grid(text, partial=True) if text.strip() else Grid((), {})


def as_text(table: Table, grid: Grid) -> str:
    return written(table.columns, grid)


def joined(table: Table, first: Grid, more: Grid) -> Grid:
    """The rows of both. A column of `more` that states no unit is in that of `first`.

    A single row that completes a run, as a height completes a level, joins the first such run.
    """
    used = {name for row in first.rows for name in row.cells}
    units = {**first.units, **{name: unit for name, unit in more.units.items() if name not in used}}
    bases = {c.name: c.units[0] for c in table.columns if isinstance(c, Number)}

    def cell(name: str, text: object) -> object:
        unit = more.units.get(name)
        differs = unit and unit != units.get(name, bases[name]) and not split_number(str(text))[1]
        return f"{text} {unit.symbol}" if unit and differs else text

    rows = list(first.rows)
    for row in more.rows:
        cells = {name: cell(name, text) for name, text in row.cells.items()}
        free = (n for n, other in enumerate(rows) if not cells.keys() & other.cells.keys())
        if len(more.rows) == 1 and (index := next(free, None)) is not None:
            rows[index] = Row({**rows[index].cells, **cells})
        else:
            rows.append(Row(cells))
    return Grid(tuple(rows), units)
