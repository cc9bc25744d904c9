"""Which lines under a header are runs, and the number that each run goes by."""

import re
from collections.abc import Mapping, Sequence
from dataclasses import dataclass, replace
from typing import TYPE_CHECKING

from calc.errors import InputError
from calc.fields import Field
from calc.reading.sheets.delimited import DITTO, MOST_ROWS, TOO_LONG, Line, join
from calc.reading.units import Unit
from calc.table.headers import Header
from calc.table.names import key
from calc.text import Phrase, t

if TYPE_CHECKING:
    from calc.reading.account import Account

# The column that names a run.
LABEL = "run"
NO_ROWS = t("The table has no rows. Enter at least one run.")
_SUMMARY = re.compile(
    r"(mean|average|median|total|moyenne|mittel|durchschnitt|gesamt|std|standard|ecarttype)\w*"
    r"|sum|somme|summe|avg|moy|mw|ø|σ|min|max|minimum|maximum"
)


@dataclass(frozen=True)
class Row:
    """The cells that hold anything, by column name. `line` is its place in the text."""

    cells: Mapping[str, object]
    line: int = 0


@dataclass(frozen=True)
class Grid:
    """A table whose columns are known but whose cells are still as typed."""

    rows: tuple[Row, ...]
    units: Mapping[str, Unit]
    skipped: tuple[Phrase, ...] = ()


@dataclass(frozen=True)
class Opened:
    """A table that was read from a file. As a text, it reads the same again without any picks."""

    text: str
    grid: Grid
    account: "Account"

    def __str__(self) -> str:
        return self.text


def written(columns: Sequence[Field], grid: Grid) -> str:
    """As a text under our own headings: of the columns that are required or used."""
    names = [c.name for c in columns if c.required or any(c.name in r.cells for r in grid.rows)]
    units = {name: f" ({unit.symbol})" for name, unit in grid.units.items()}
    rows = ([str(row.cells.get(name, "")) for name in names] for row in grid.rows)
    return join([[name + units.get(name, "") for name in names], *rows])


def run_numbers(rows: Sequence[Row]) -> list[int]:
    """A row without a number of its own takes the next one that is free.

    >>> run_numbers([Row({}), Row({"run": "4"}), Row({}), Row({"run": "A"}), Row({"run": "5"})])
    [1, 4, 6, 7, 5]
    """
    labels = [str(row.cells.get(LABEL, "")) for row in rows]
    own = [int(label) if label.isdecimal() and len(label) < 7 else None for label in labels]
    taken, numbers, last = set(own), [], 0
    for number in own:
        if number is None:
            number = last + 1
            while number in taken:
                number += 1
        numbers.append(number)
        last = max(last, number)
    return numbers


def is_summary(name: str) -> bool:
    return bool(_SUMMARY.fullmatch(key(name)))


def _first(line: Line) -> str:
    return next(filter(None, line.cells))


def _is_no_run(body: Sequence[Line], index: int) -> bool:
    """A comment or a summary. `#1` is a run, `#N/A` a failed cell, and a series can be “max”."""
    first = _first(body[index])
    if re.match(r"#\s*[^\W\d]", first) and not first.isupper():
        return True
    if not is_summary(first):
        return False
    neighbours = (*body[max(index - 1, 0) : index], *body[index + 1 : index + 2])
    return all(_first(line) != first for line in neighbours)


def _unmerged(header: Header, body: Sequence[Line]) -> tuple[list[Line], list[Line]]:
    """The lines with their merged cells filled in, and those that only continue a run.

    A level that is merged over two lines was measured once, and must not count twice.
    """
    level = next((i for i, column in header.places.items() if column.name == "level"), None)
    lines, continuing, above = [], [], dict[int, str]()
    for line in body:
        cells = {i: above.get(i, "") if c == DITTO else c for i, c in enumerate(line.cells)}
        own = {i for i, cell in enumerate(line.cells) if cell not in ("", DITTO)}
        if level is not None and line.cells[level : level + 1] == (DITTO,):
            continuing += [line] if own & header.places.keys() else []
        elif own:
            lines.append(replace(line, cells=tuple(cells.values())))
        above = cells
    return lines, continuing


def _not_used(line: Line) -> Phrase:
    return t("Line {line} is not a run, and is not used.", line=str(line.number))


def _check_cut(line: Line, width: int) -> None:
    """Within the header's own empty cells, what stands beside the table is a jotting."""
    if any(line.cells[width:]):
        message = t(
            "Line {line} has more cells than the header. With decimal commas, separate "
            "the cells by semicolons.",
            line=str(line.number),
        )
        raise InputError(message)


def _check_quotes(line: Line) -> None:
    if line.swallows_rows:
        message = t(
            "Line {line} opens a quotation mark. Close or remove it.", line=str(line.number)
        )
        raise InputError(message)


def grid_of(header: Header, body: Sequence[Line]) -> Grid:
    """Raises `InputError` where the cells of a line cannot be told apart."""
    repeated = [line.cells for line in header.lines]
    body = [line for line in body if line.cells not in repeated]
    passed_over: list[Line] = []
    if any(DITTO in line.cells for line in body):
        body, passed_over = _unmerged(header, body)
    if len(body) > MOST_ROWS:
        raise InputError(TOO_LONG)
    width, places, rows = max(map(len, repeated)), header.places, []
    for index, line in enumerate(body):
        _check_quotes(line)
        if _is_no_run(body, index):
            passed_over.append(line)
            continue
        _check_cut(line, width)
        cells = {places[i].name: cell for i, cell in enumerate(line.cells) if cell and i in places}
        if cells.keys() - {LABEL}:
            rows.append(Row(cells, line.number))
        elif cells:
            passed_over.append(line)
    return Grid(tuple(rows), header.units, (*header.unused, *map(_not_used, passed_over)))
