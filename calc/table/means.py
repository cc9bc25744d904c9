"""A spreadsheet's last row is often the mean of those above. Unlabelled, it looks like a run."""

import re
from collections.abc import Sequence
from dataclasses import dataclass, replace

from calc.errors import InputError
from calc.fields import Field, Number, Remark
from calc.table.rows import LABEL, Grid, Row, run_numbers
from calc.text import t

# The column of a run's doubts, and the key in `procedure/doubts.py` that keeps a test provisional.
_DOUBT, _MEAN = "doubt", "mean"


@dataclass(frozen=True)
class Question(Remark):
    """Asks whether the row at this position, from 1, is a run."""

    position: int = 0


def _is_doubted(row: Row) -> bool:
    return _MEAN in str(row.cells.get(_DOUBT, "")).split()


def _figure(column: Number, row: Row, grid: Grid) -> tuple[float, int]:
    """A cell's number as it is written, and how many decimals it has."""
    number, _ = column.as_typed(row.cells.get(column.name), [], grid.units.get(column.name))
    return number, len(re.sub(r"^[^.]*\.|0+$", "", f"{number:.6f}"))


def _signs(columns: Sequence[Field], grid: Grid) -> int:
    """How much speaks for a row of means; 0 if anything speaks against it.

    Each column that varies and ends in its mean is a sign, and so are surplus decimals.
    """
    if len(grid.rows) < 3:
        return 0
    *above, last = grid.rows
    signs = 0
    for column in (each for each in columns if each.name in last.cells or each.name == "level"):
        if not isinstance(column, Number):
            return 0
        try:
            figure, decimals = _figure(column, last, grid)
            others = [_figure(column, row, grid) for row in above if column.name in row.cells]
        except InputError:
            return 0
        numbers = [number for number, _ in others]
        # A level is read to the tenth, even where that is a zero which is not written.
        half_step = 0.5 * 10 ** -max(decimals, column.name == "level")
        if not numbers or abs(sum(numbers) / len(numbers) - figure) > half_step + 1e-9:
            return 0
        if len(set(numbers)) > 1:
            signs += 1 + (decimals > max(1, *(places for _, places in others)))
    return signs


def questioned(columns: Sequence[Field], grid: Grid) -> tuple[Grid, list[Question]]:
    """The rows that may be means. They still count, since a real run can equal the mean.

    One sign alone is common among real runs, and is only asked about. With more, the row is given
    a doubt as well, which stays with it whatever becomes of the rows above.
    """
    rows, signs = list(grid.rows), _signs(columns, grid)
    if signs > 1 and any(column.name == _DOUBT for column in columns):
        rows[-1] = replace(rows[-1], cells={**rows[-1].cells, _DOUBT: _MEAN})
    places = [n for n, row in enumerate(rows, 1) if _is_doubted(row) or (signs and n == len(rows))]
    return replace(grid, rows=tuple(rows)), [_question(rows, position) for position in places]


def _question(rows: Sequence[Row], position: int) -> Question:
    said = t(
        "Row {row} is the mean of the rows above it. Remove it, unless it is a run: then give it "
        "its number in a column “run”.",
        row=str(run_numbers(rows)[position - 1]),
    )
    # A doubt keeps the test open by itself, and no reply but the run's number would lift it.
    return Question(said, position=position, suspect=not _is_doubted(rows[position - 1]))


def confirmed(grid: Grid, position: int) -> Grid:
    """With the row at this position declared a run."""
    rows = list(grid.rows)
    cells = {LABEL: str(run_numbers(rows)[position - 1]), **rows[position - 1].cells}
    if doubts := [key for key in str(cells.pop(_DOUBT, "")).split() if key != _MEAN]:
        cells[_DOUBT] = " ".join(doubts)
    rows[position - 1] = Row(cells)
    return replace(grid, rows=tuple(rows))
