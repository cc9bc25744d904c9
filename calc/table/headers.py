"""Finding a table's header, of one line or of two, and the column under each of its headings."""

import re
from collections.abc import Iterable, Mapping, Sequence
from dataclasses import dataclass, replace
from itertools import zip_longest

from calc.errors import InputError, excerpt
from calc.fields import Field, Number
from calc.reading.sheets import shapes
from calc.reading.sheets.delimited import DITTO, SEPARATORS, Line, split
from calc.reading.units import Unit, folded
from calc.table.names import Match, is_unit_of, plain_brackets
from calc.table.names import Names as Names
from calc.table.names import key as key
from calc.table.names import match as match
from calc.table.names import names_of as names_of
from calc.text import Phrase, t

# What people write in a cell for which they have no value.
PLACEHOLDERS = frozenset(("-", "--", "–", "—", "n/a", "na", "k.a.", "n.c."))
_WITHIN_LINES = 50
_FIGURE = re.compile(r"[-+]?[.,]?\d(?!/min)")
# Alone these are the aircraft's, but under "wind" they are the wind's.
_OF_ANYTHING = re.compile(r"speed|vitesse|geschwindigkeit|direction|richtung|sens")
_NOT_THE_AIRCRAFTS = {
    "level": r"background|ambi[ae]n|\bfond\b|residu|hintergrund|umgebung|[ck]alib|etalon|limit"
    r"|grenzwert|db\W{0,2}[cz]\b|\b[cz]\W?(weight|bewert)|\bfast\b|peak",
    "height": r"^mi[ck]|anemo|\bmast|cloud|nuage|wolke",
}


@dataclass(frozen=True)
class Header:
    """`places` are the columns by their index in a line; `unknown` are the other headings."""

    lines: tuple[Line, ...]
    places: Mapping[int, Field]
    units: Mapping[str, Unit]
    unknown: tuple[str, ...]

    @property
    def unused(self) -> tuple[Phrase, ...]:
        said = t("These columns are not used: {columns}.", columns=self.unknown[:20])
        return (said,) if self.unknown else ()


@dataclass(frozen=True)
class Parted:
    """A table cut into the `lines` of its header, the `headings` that they make, and its `body`."""

    lines: tuple[Line, ...]
    headings: Sequence[str]
    body: list[Line]


def find_header(names: Names, text: str) -> tuple[Header, list[Line]]:
    """The header and the lines under it. It may name no column."""
    _, lines, start = best_split(names, text)
    found = parted(names, lines, start)
    return header_of(found, matches(names, found)), found.body


def _head(text: str) -> str:
    return "\n".join(re.split(r"\r\n?|\n", text, maxsplit=200)[:200])


def best_split(names: Names, text: str) -> tuple[int, list[Line], int]:
    """How many columns the best header names, all the lines, and which of them it is."""
    head, best, start, chosen = _head(text), 0, 0, SEPARATORS[0]
    for separator in SEPARATORS:
        for index, line in enumerate(split(head, separator)[:_WITHIN_LINES]):
            words = [c for c in line.cells[:100] if c.lstrip("([")[:1].isalpha() or c == "#"]
            found = len({named[0].name for cell in words if (named := match(names, cell))})
            if found > best:
                best, start, chosen = found, index, separator
        if best > 1:
            break
    return best, split(text, chosen), start


def parted_by_shape(names: Names, text: str) -> Parted:
    """By its figures, for a table whose headings are not known. It may have none."""
    head = _head(text)
    splits = ((each, [line.cells for line in split(head, each)]) for each in SEPARATORS)
    lines = [line for line in split(text, shapes.separator_of(splits)) if not _is_ruling(line)]
    rows = [line.cells for line in lines]
    first = shapes.first_figures(rows)
    start = 0 if first is None else shapes.header_above(rows, first)
    if start is not None:
        return parted(names, lines, start)
    blank = Line(0, ("",) * len(rows[first or 0]))
    return Parted((blank,), blank.cells, lines[first:])


def _is_ruling(line: Line) -> bool:
    """A line of dashes, or the fence around a table that was pasted from a message."""
    return bool(re.fullmatch(r"[-–—=:]{2,}|```\w*", "".join(line.cells)))


def parted(names: Names, lines: Sequence[Line], start: int) -> Parted:
    """The header is the line at `start`, perhaps with the one under it or above it."""
    first, *body = [line for line in lines[start:] if not _is_ruling(line)] or [Line(1, ())]
    is_titled = start and not any(map(_FIGURE.match, lines[start - 1].cells))
    if is_titled and any(others := _of_something_else(names, lines[start - 1], first)):
        own = (f"{a} {b}".strip() if a else b for a, b in _pairs(others, first))
        first, is_titled = replace(first, cells=tuple(own)), False
    if body and (headings := _stacked(names, first, body[0])):
        if len(body) > 1 and _holds_units(body[1]):
            with_units = _stacked(names, Line(0, tuple(headings)), body[1])
            return Parted((first, *body[:2]), with_units or headings, body[2:])
        return Parted((first, body[0]), headings, body[1:])
    if body and _holds_units(body[0]):
        return Parted((first, body[0]), first.cells, body[1:])
    if is_titled and (headings := _stacked(names, lines[start - 1], first)):
        # A title above the header may group its columns, but may not take any away.
        kept = (match(names, a) or not _is_required(names, b) for a, b in _pairs(headings, first))
        tells = any(match(names, a) != match(names, b) for a, b in _pairs(headings, first))
        if tells and all(kept):
            return Parted((lines[start - 1], first), headings, body)
    return Parted((first,), first.cells, body)


def _holds_units(line: Line) -> bool:
    return shapes.holds_units(line.cells) and bool(set(line.cells) - {"", *PLACEHOLDERS})


def _of_something_else(names: Names, upper: Line, lower: Line) -> list[str]:
    """The merged cell over each heading where that makes it another's, as "Background" does."""
    found, group = [], ""
    is_title = sum(map(bool, upper.cells)) == 1 and upper.cells[0]
    for top, under in _pairs(upper.cells, lower):
        group, column = top or group, _number(names, under)
        words = _NOT_THE_AIRCRAFTS.get(column.name) if column and not is_title else None
        found.append(group if words and re.search(words, folded(group)) else "")
    return found


def turned(names: Names, text: str) -> Parted | None:
    """Of a table with its headings down the side, such as a form for one run.

    A setting above a table is no such heading, so no line may start with a figure.
    """
    for separator in SEPARATORS[:-1]:
        rows = [_with_unit(_trimmed(line.cells)) for line in split(text, separator)]
        needed = [row for row in rows if len(row) > 1 and _is_required(names, row[0])]
        if needed and not any(_FIGURE.match(row[0]) for row in rows if len(row) > 1):
            width = len(needed[0])
            kept = (row for row in rows if 1 < len(row) <= width)
            first, *body = (Line(0, cells) for cells in zip_longest(*kept, fillvalue=""))
            return Parted((first,), first.cells, body)
    return None


def _trimmed(cells: Sequence[str]) -> Sequence[str]:
    filled = [index for index, cell in enumerate(cells) if cell]
    return cells[filled[0] : filled[-1] + 1]


def _with_unit(row: Sequence[str]) -> list[str]:
    """A unit in a cell of its own, before or after the figures, joins the heading."""
    name, *values = row
    for at in (-1, 0) if len(values) > 1 else ():
        if _holds_units(Line(0, (values[at],))):
            return [f"{name.rstrip(' :')} ({values.pop(at).strip('[]')})", *values]
    return [name.rstrip(" :"), *values]


def _pairs(cells: Sequence[str], line: Line) -> "zip_longest[tuple[str, str]]":
    return zip_longest(cells[:100], line.cells[:100], fillvalue="")


def _number(names: Names, heading: str) -> Number | None:
    column, _ = match(names, heading) or (None, "")
    return column if isinstance(column, Number) else None


def _is_required(names: Names, heading: str) -> bool:
    return bool((column := _number(names, heading)) and column.name in ("level", "height"))


def _stacked(names: Names, upper: Line, lower: Line) -> list[str]:
    """The headings that two lines make together; none unless both are lines of a header."""
    if any(
        _FIGURE.match(under) and _number(names, top) for top, under in _pairs(upper.cells, lower)
    ):
        return []
    headings, group, adds = [], "", False
    for top, under in _pairs(upper.cells, lower):
        group = top or group
        if under.lower() in ("", DITTO, top.lower(), *PLACEHOLDERS):
            headings.append(top)
        else:
            headings.append(heading := _heading(names, group, under, is_own=bool(top)))
            adds = adds or bool(_number(names, heading))
    return headings if adds else []


def _heading(names: Names, top: str, under: str, is_own: bool) -> str:
    """`top` stands over this cell, or to the left, from where a merged cell may reach over it."""
    if is_own and (column := _number(names, top)) and is_unit_of(column, under.strip("()[]")):
        return f"{column.name} ({under})"
    name, unit = re.findall(r"(?s)([^(\[]*)(.*)", plain_brackets(under))[0]
    both = f"{top} {under}"
    above, below = match(names, top), match(names, under)
    # A word such as "Pass" over several columns is their title, whatever it names alone.
    if above and not isinstance(above[0], Number) and _number(names, under):
        return under
    for heading in (both, f"{name} {top} {unit}"):
        if match(names, heading) and (is_own or name.strip()):
            return heading
    if above and below and above[0] is below[0]:
        return top if above[1] else under
    if _OF_ANYTHING.fullmatch(key(name)) and key(top) in ("wind", "vent"):
        return both
    if above and is_own:
        return both if isinstance(above[0], Number) else top
    return under


def matches(names: Names, table: Parted) -> dict[int, Match]:
    """By the index of each heading that is known. Of two for one column, an empty one gives way."""
    found = {n: named for n, each in enumerate(table.headings) if (named := match(names, each))}

    def is_filled(index: int) -> bool:
        return any(any(line.cells[index : index + 1]) for line in table.body)

    def gives_way(index: int) -> bool:
        rivals = [n for n, (column, _) in found.items() if column is found[index][0] and n != index]
        return any(map(is_filled, rivals)) and not is_filled(index)

    return {index: named for index, named in found.items() if not gives_way(index)}


def held_twice(column: Field) -> Phrase:
    return t("Two columns hold “{column}”. Keep one.", column=column.label)


def header_of(table: Parted, found: Mapping[int, Match]) -> Header:
    """Raises `InputError` where two headings are for one column, or a unit does not suit."""
    places: dict[int, Field] = {}
    units: dict[str, Unit] = {}
    for index, (column, unit) in sorted(found.items()):
        if any(column is other for other in places.values()):
            raise InputError(held_twice(column))
        places[index] = column
        if unit and isinstance(column, Number):
            units[column.name] = column.unit(unit)
    unknown = (excerpt(each) for n, each in enumerate(table.headings) if each and n not in found)
    return Header(table.lines, places, units, tuple(unknown))


def lacking(columns: Iterable[Field], header: Header) -> Phrase:
    """What to say of a header without all the columns that are required; empty if it has them."""
    found = {column.name for column in header.places.values()}
    if labels := tuple(c.label for c in columns if c.required and c.name not in found):
        if found:
            return t("No column was found for: {columns}.", columns=labels)
    elif found:
        return ""
    return t("The table needs a header line that names these columns: {columns}.", columns=labels)
