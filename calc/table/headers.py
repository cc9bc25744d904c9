"""Finding a table's header, and the column and unit that each of its headings names."""

import re
from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from functools import lru_cache
from itertools import zip_longest

from calc.errors import InputError, excerpt
from calc.fields import Field, Number
from calc.reading.sheets.delimited import DITTO, SEPARATORS, Line, split
from calc.reading.units import Unit, find_unit, folded
from calc.text import Phrase, t

# What people write in a cell for which they have no value.
PLACEHOLDERS = frozenset(("-", "--", "–", "—", "n/a", "na", "k.a.", "n.c."))
_WITHIN_LINES = 50
_BRACKETS = str.maketrans("（）［］", "()[]")
_FIGURE = re.compile(r"[-+]?[.,]?\d(?!/min)")
# What meters and people add to a name without changing its sense. Anything else might.
_ASIDE = re.compile(r"(?i)_dt\b|[(\[](?:ch ?\d|p\d|th|sr|slow|agl|[, ])+[)\]]")
_METRIC = re.compile(r"(?i)(.+?)[\s(\[]+(l[_ ]?p?a[_ ]?s?[ ,_]?max|lae|sel)\b[)\]]?(.*)")
# A symbol in brackets before its qualifier, as in "(LAmax) TEST".
_BRACKETED = re.compile(r"^[(\[]([^\W\d][\w ,]*)[)\]][\s_]*(?=\w)")
# After a name, these say "as measured", and those say "brought to the reference conditions".
_QUALIFIED = re.compile(
    r"(?i)(.+?)[\s_,(\[]+(?:(test|ht|meas(?:ured)?|mesur[ée]e?|gemessen|raw|brut)"
    r"|r[ée]f|corr(?:ected|ig[ée])?|korr(?:igiert)?)(?![^\W_])\.?[)\]]?(.*)"
)
# Alone these are the aircraft's, but under "wind" they are the wind's.
_OF_ANYTHING = re.compile(r"speed|vitesse|geschwindigkeit|direction|richtung|sens")

Names = Mapping[str, Field]


@lru_cache(maxsize=1024)
def key(name: str) -> str:
    """A name without what people vary freely.

    >>> key("Vitesse du vent"), key("L_Amax")
    ('vitessevent', 'lamax')
    """
    return re.sub(r"[\W_]", "", re.sub(r" d[eu] ", " ", folded(name)))


def names_of(columns: Sequence[Field]) -> Names:
    """Each column under the key of every name that it has."""
    others = {key(name): c for c in columns for name in c.headers.split("|") if name}
    return others | {key(column.name): column for column in columns}


def taker(names: Names, column: Field, unit: str) -> Field:
    """The column, or its twin where the unit is one of the twin's."""
    twin = names.get(key(column.twin)) if isinstance(column, Number) and column.twin else None
    suits = unit and isinstance(twin, Number) and find_unit(unit, twin.units[0].kind)
    return twin if twin and suits else column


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


def match(names: Names, heading: str) -> tuple[Field, str] | None:
    """The column that a heading names, and the unit that it states."""
    heading = _ASIDE.sub("", heading[:80].translate(_BRACKETS)).strip()
    heading = _BRACKETED.sub(r"\1 ", heading)
    return _match_qualified(names, heading) or _match_name(names, heading)


def _match_qualified(names: Names, heading: str) -> tuple[Field, str] | None:
    if not (found := _QUALIFIED.fullmatch(heading)):
        return None
    name, as_measured, unit = found.groups()
    if not (named := _match_name(names, name + unit)) or not isinstance(named[0], Number):
        return None
    if as_measured:
        return named
    corrected = names.get(key(f"corrected-{named[0].name}"))
    return (corrected, named[1]) if corrected else None


def _match_name(names: Names, heading: str) -> tuple[Field, str] | None:
    # In "Level (SEL)" it is the metric that tells which level is meant.
    if (metric := _METRIC.fullmatch(heading)) and names.get(key(metric[1])) is names.get("level"):
        heading = metric[2] + metric[3]
    cuts = [found.start() for found in re.finditer(r"[\s(\[_/,°%'′]|$", heading)]
    for cut in reversed(cuts):
        column, rest = names.get(key(heading[:cut])), heading[cut:].strip()
        # A unit of signs alone, such as (°), must not pass for a part of the name.
        signs = r"[(\[°%'′]\W*$" if isinstance(column, Number) else r"[(\[]\W*$"
        if column is None or re.search(signs, heading[:cut]):
            continue
        unit = re.sub(r"^(in|en) (?=\S)", "", rest.lstrip("/").strip(" _,()[]"))
        column = taker(names, column, unit)
        is_unit = isinstance(column, Number) and find_unit(unit, column.units[0].kind)
        if not unit or is_unit or rest[0] in "([":
            return column, unit
    return None


def best_split(names: Names, text: str) -> tuple[int, list[Line], int]:
    """How many columns the best header names, all the lines, and which of them it is."""
    head = "\n".join(re.split(r"\r\n?|\n", text, maxsplit=200)[:200])
    best, start, chosen = 0, 0, SEPARATORS[0]
    for separator in SEPARATORS:
        for index, line in enumerate(split(head, separator)[:_WITHIN_LINES]):
            words = [c for c in line.cells[:100] if c.lstrip("([")[:1].isalpha() or c == "#"]
            found = len({named[0].name for cell in words if (named := match(names, cell))})
            if found > best:
                best, start, chosen = found, index, separator
        if best > 1:
            break
    return best, split(text, chosen), start


def _is_ruling(line: Line) -> bool:
    """A line of dashes, or the fence around a table that was pasted from a message."""
    return bool(re.fullmatch(r"[-–—=:]{2,}|```\w*", "".join(line.cells)))


def find_header(names: Names, text: str) -> tuple[Header, list[Line]]:
    """The header, of one line or of two, and the lines under it. It may name no column."""
    _, lines, start = best_split(names, text)
    first, *body = [line for line in lines[start:] if not _is_ruling(line)] or [Line(1, ())]
    if body and (headings := _stacked(names, first, body[0])):
        return _header(names, headings, first, body[0]), body[1:]
    is_titled = start and not any(map(_FIGURE.match, lines[start - 1].cells))
    if is_titled and (headings := _stacked(names, lines[start - 1], first)):
        # A title above the header may group its columns, but may not take any away.
        kept = (match(names, a) or not _is_required(names, b) for a, b in _pairs(headings, first))
        if all(kept):
            return _header(names, headings, lines[start - 1], first), body
    return _header(names, first.cells, first), body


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
    if (
        is_own
        and (column := _number(names, top))
        and find_unit(under.strip("()[]"), column.units[0].kind)
    ):
        return f"{column.name} ({under})"
    name, unit = re.findall(r"(?s)([^(\[]*)(.*)", under.translate(_BRACKETS))[0]
    both = f"{top} {under}"
    for heading in (both, f"{name} {top} {unit}"):
        if match(names, heading) and (is_own or name.strip()):
            return heading
    above, below = match(names, top), match(names, under)
    if above and below and above[0] is below[0]:
        return top if above[1] else under
    if _OF_ANYTHING.fullmatch(key(name)) and key(top) in ("wind", "vent"):
        return both
    if above and is_own:
        return both if isinstance(above[0], Number) else top
    return under


def held_twice(column: Field) -> Phrase:
    return t("Two columns hold “{column}”. Keep one.", column=column.label)


def _header(names: Names, headings: Sequence[str], *lines: Line) -> Header:
    places: dict[int, Field] = {}
    units: dict[str, Unit] = {}
    unknown = []
    for index, heading in enumerate(headings):
        column, unit = match(names, heading) or (None, "")
        if column is None:
            unknown += [excerpt(heading)] if heading else []
        elif any(column is other for other in places.values()):
            raise InputError(held_twice(column))
        else:
            places[index] = column
            if unit and isinstance(column, Number):
                units[column.name] = column.unit(unit)
    return Header(lines, places, units, tuple(unknown))
