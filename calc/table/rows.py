"""Which lines under a header are runs, and the number that each run goes by."""

import re
from collections.abc import Mapping, Sequence
from dataclasses import dataclass, replace

from calc.errors import InputError
from calc.reading.sheets.delimited import DITTO, MOST_ROWS, TOO_LONG, Line
from calc.reading.units import Unit
from calc.table.headers import Header, key
from calc.text import Phrase, t

# The column that names a run.
LABEL = "run"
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


def _first(line: Line) -> str:
    return next(filter(None, line.cells))


def _is_no_run(body: Sequence[Line], index: int) -> bool:
    """A comment or a summary. `#1` is a run, `#N/A` a failed cell, and a series can be “max”."""
    first = _first(body[index])
    if re.match(r"#\s*[^\W\d]", first) and not first.isupper():
        return True
    if not _SUMMARY.fullmatch(key(first)):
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


def grid_of(header: Header, body: Sequence[Line]) -> Grid:
    """Raises `InputError` where the cells of a line cannot be told apart."""
    repeated = [line.cells for line in header.lines]
    body = [line for line in body if line.cells not in repeated]
    skipped, rows = list(header.unused), []
    if any(DITTO in line.cells for line in body):
        body, continuing = _unmerged(header, body)
        skipped += map(_not_used, continuing)
    if len(body) > MOST_ROWS:
        raise InputError(TOO_LONG)
    width, places = max(map(len, repeated)), header.places
    for index, line in enumerate(body):
        if line.swallows_rows:
            message = t(
                "Line {line} opens a quotation mark. Close or remove it.", line=str(line.number)
            )
            raise InputError(message)
        if _is_no_run(body, index):
            skipped.append(_not_used(line))
            continue
        # Within the header's own empty cells, what stands beside the table is a jotting.
        if any(line.cells[width:]):
            message = t(
                "Line {line} has more cells than the header. With decimal commas, separate "
                "the cells by semicolons.",
                line=str(line.number),
            )
            raise InputError(message)
        cells = {places[i].name: cell for i, cell in enumerate(line.cells) if cell and i in places}
        if cells.keys() - {LABEL}:
            rows.append(Row(cells, line.number))
        elif cells:
            skipped.append(_not_used(line))
    return Grid(tuple(rows), header.units, tuple(skipped))
