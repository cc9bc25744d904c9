"""Where a meter's log keeps its times and its levels, told from its first rows alone."""

import csv
import math
import re
from collections import Counter
from collections.abc import Sequence
from dataclasses import dataclass, replace
from itertools import pairwise

from calc.reading.clocks import clock
from calc.reading.logs.quantities import Quantity, completed, quantity
from calc.reading.units import folded

Rows = Sequence[Sequence[str]]

HEAD_ROWS = 400
_SEPARATORS = ("\t", ";", ",", "|", " ")
_WITH_UNIT = re.compile(r"['\s]*([-+]?\d+(?:\.\d*)?(?:e[-+]?\d+)?)\s*(?:db.{0,6}|m?s|sec)?\s*")
_GROUPED = re.compile(r"\s*(\d{1,3}([.,'’\s])\d{3}(?:\2\d{3})*)(?:(?!\2)[.,](\d+))?\s*")
_TIME = re.compile(r"time|zeit|temps|heure|date|datum|elapsed|utc|se[ck]|minut|^(t|s|ms)\b|^t_")
_LENGTH = re.compile(r"response|duration|dauer|duree|interval")
_TIMER = re.compile(r"timer|remain|duration|dauer|duree")
_DATE = re.compile(r"\d{1,4}[-/. ]+\w{1,9}[-/., ]+\d{1,4}|[^\W\d]{3,9}\.? \d\d?,? \d{4}")
_ENDS_A_SYMBOL = re.compile(r"(?i)[sf] ?max\b.*")
_OVERLOAD = re.compile(r"overload|\bovl|^over$|ubersteuer|surcharge")
_APPS = {
    "Decibel X": r"response time \(seconds\)|recorded value \(db|decibel ?x",
    "phyphox": r"phyphox|(?m:^(?=.*(time|zeit) \(s\))"
    r".*(sound pressure level|schalldruckpegel) \(db\))",
    "OpeNoise": r"openoise|datatime\W+db\(a\)",
    "NoiseCapture": r"noisecapture",
    "NIOSH": r"niosh ?(slm|sound level)",
    "iOS": r"iphone|ipad",
    "Android": r"android",
}


@dataclass(frozen=True)
class Column:
    index: int
    heading: str
    quantity: Quantity
    is_picked: bool = False


@dataclass(frozen=True)
class Layout:
    """The samples start at row `first`.

    Their `time` is a clock's, or with `unit_s` a number. With `lengths` it is each row's length.
    It `is_aligned` if its header has as many cells as its rows. `headings` are those of all
    the columns, and `sample` is the first rows under them.
    """

    first: int
    levels: tuple[Column, ...]
    time: int | None
    date: int | None = None
    unit_s: float | None = None
    lengths: bool = False
    overload: int | None = None
    app: str = ""
    is_aligned: bool = True
    headings: tuple[str, ...] = ()
    sample: Rows = ()


def number(cell: str) -> float:
    """With either decimal mark, and perhaps thousands marks or a unit. NaN if there is none."""
    try:
        return float(cell.replace(",", "."))
    except ValueError:
        if grouped := _GROUPED.fullmatch(cell):
            return float(f"{grouped[1].replace(grouped[2], '')}.{grouped[3] or 0}")
        found = _WITH_UNIT.fullmatch(folded(cell).replace(",", ".").replace("−", "-"))
        return float(found[1]) if found else math.nan


def head_lines(text: str) -> list[str]:
    return re.split(r"\r\n?|\n", text, maxsplit=HEAD_ROWS)[:HEAD_ROWS]


def split_head(text: str) -> list[tuple[str, Rows]]:
    """The first rows of a text under each separator."""
    lines = head_lines(text)
    return [(each, [cells_of(line, each) for line in lines]) for each in _SEPARATORS]


def cells_of(line: str, separator: str, most: int = -1) -> list[str]:
    """A line at a time, so that a stray quotation mark spoils no other. `most` may be exceeded."""
    if '"' not in line:
        return line.split(None if separator == " " else separator, most)
    try:
        return next(csv.reader([line], delimiter=separator, skipinitialspace=True))
    except csv.Error:
        return []


def _cell(row: Sequence[str], index: int) -> str:
    return row[index].strip() if index < len(row) else ""


def _has_number(row: Sequence[str], index: int) -> bool:
    return math.isfinite(number(_cell(row, index)))


def text_of(rows: Rows) -> str:
    return "\n".join(" ".join(row) for row in rows)


def find_layout(rows: Rows) -> Layout | None:
    """By the header that names most levels and has figures under them."""
    found = []
    for at, row in enumerate(rows):
        named = {index: cell.strip() for index, cell in enumerate(row) if _is_name(cell)}
        groups = _groups(rows[at - 1], row) if at and named else {}
        counts = Counter(named.values())
        each = (_column(n, name, groups.get(n, ""), counts[name] > 1) for n, name in named.items())
        columns = list(filter(None, each))
        if columns and (layout := _under(rows, at, columns, bool(groups))):
            found.append(layout)
            if layout.time is not None and len(found) > 3:
                break
    return max(reversed(found), key=_merit, default=None)


def _groups(above: Sequence[str], row: Sequence[str]) -> dict[int, str]:
    """The cells that are merged over a header, by each column that they reach over.

    A title or a setting is none: it starts in the first column, over a heading of its own.
    """
    starts = [index for index, cell in enumerate(above) if cell.strip()]
    if not any(starts) or any(map(_has_figure, above)) or any(map(clock, (*above[:3], *row[:3]))):
        return {}
    names = [cell.strip() for cell in row if cell.strip()]
    has_repeats = len(set(names)) < len(names) and len(starts) > 1
    if _cell(above, 0) and _cell(row, 0) and not has_repeats:
        return {}
    spans = pairwise((*starts, len(row)))
    return {n: _cell(above, start) for start, end in spans for n in range(start, end)}


def _column(index: int, heading: str, group: str, is_repeated: bool) -> Column | None:
    """The cell over a heading says what that leaves open, as "dB(C)" does over "Max"."""
    held = own = quantity(heading)
    both = f"{group} {heading}".strip()
    if group and own and not _is_unit(heading):
        held = (not own.weighting and quantity(both)) or completed(own, group)
        heading = both if is_repeated or held != own else heading
    elif group and _ENDS_A_SYMBOL.fullmatch(heading):
        held, heading = quantity(both), both
    return Column(index, heading, held) if held else None


def _merit(layout: Layout) -> tuple[bool, int]:
    return layout.time is not None, len(layout.levels)


def _is_name(cell: str) -> bool:
    return cell.strip(" #([\ufeff")[:1].isalpha()


def _under(rows: Rows, at: int, columns: list[Column], is_grouped: bool) -> Layout | None:
    """The layout whose header is the row `at`, if that is one, perhaps with the row above."""
    below = range(at + 1, len(rows))
    first = next((n for n in below if any(_has_number(rows[n], c.index) for c in columns)), None)
    if first is None or not _is_header(rows, at, first, columns):
        return None
    headings, body = full_headings(rows, at, first), rows[first:]
    preamble = text_of(rows[: at - is_grouped])
    if is_grouped:
        headings = [each.strip() or _cell(rows[at - 1], n) for n, each in enumerate(headings)]
    levels = tuple(
        replace(
            c,
            quantity=completed(c.quantity, headings[c.index], _beside(body[0], c.index), preamble),
        )
        for c in columns
        if any(_has_number(row, c.index) for row in body)
    )
    layout = timed(first, levels, headings, body, text_of(rows[: at + 1]))
    named = {each.index: each.heading for each in columns}
    own = (named.get(n) or _cell(rows[at], n) or each.strip() for n, each in enumerate(headings))
    return replace(layout, is_aligned=len(rows[at]) == len(rows[first]), headings=tuple(own))


def _is_header(rows: Rows, at: int, first: int, columns: list[Column]) -> bool:
    """It is neither a title over the header nor the units under it, and is as wide as the rows."""
    between, above = rows[at + 1 : first], rows[at - 1] if at else ()
    is_title = any(_names_level(_cell(row, c.index)) for row in between for c in columns)
    is_units = all(_is_unit(c.heading) for c in columns) and any(
        _cell(above, c.index)[:1] == "L" for c in columns
    )
    return not (is_title or is_units or len(rows[at]) < sum(map(_has_figure, rows[first])))


def full_headings(rows: Rows, at: int, first: int) -> list[str]:
    """Those of the row `at`, each with what stands between it and the `first` figures."""
    between = [row for row in rows[at + 1 : first][:3] if not any(map(_has_figure, row))]
    width = max(map(len, rows[at : first + 1]))
    return [" ".join(_cell(row, n) for row in (rows[at], *between)) for n in range(width)]


def _has_figure(cell: str) -> bool:
    return bool(re.fullmatch(r"[\d\s:.,/Ee+-]*\d\s*", cell))


def _is_unit(heading: str) -> bool:
    return bool(re.fullmatch(r"\W*db\W*[acz]?\W*", heading.lower()))


def _names_level(cell: str) -> bool:
    return not _is_unit(cell) and bool(re.match(r"L[ACZ]", cell)) and quantity(cell) is not None


def _beside(row: Sequence[str], index: int) -> str:
    """Simple meters write their setting after each value."""
    return " ".join(row[index : index + 3])


def headerless_layout(rows: Rows) -> Layout | None:
    """A time and one figure in each row, under no header that names them as something else."""
    for at, row in enumerate(rows[:-5]):
        figures = [index for index in range(len(row)) if _has_number(row, index)]
        has_clock = any(map(clock, row))
        if len(figures) == 2 - has_clock and all(
            _has_number(later, figures[-1]) for later in rows[at : at + 5]
        ):
            named = at > 0 and len(rows[at - 1]) == len(row) and _is_name(rows[at - 1][-1])
            if named or re.search(r"[;\t|]", "".join(row)):
                return None
            preamble = text_of(rows[:at])
            held = completed(Quantity(), _beside(row, figures[-1]), preamble)
            headings = ["time" if index == figures[0] else "" for index in range(len(row))]
            layout = timed(at, (Column(figures[-1], "", held),), headings, rows[at:], preamble)
            return replace(layout, headings=("",) * len(row))
    return None


def timed(
    first: int,
    levels: tuple[Column, ...],
    headings: Sequence[str],
    body: Rows,
    top: str,
    time: int | None = None,
) -> Layout:
    """The layout with these levels. Its column of times is found, unless that is given."""
    names = [folded(each).strip() for each in headings]
    sample = [row for row in body if all(_has_number(row, c.index) for c in levels[:1])] or body
    others = [n for n in range(len(names)) if n not in {each.index for each in levels}]
    layout = Layout(
        first,
        levels,
        None,
        overload=next((n for n in others if _OVERLOAD.search(names[n])), None),
        app=next((name for name, sign in _APPS.items() if re.search(sign, folded(top))), ""),
        headings=tuple(each.strip() for each in headings),
        sample=body,
    )
    places = others if time is None else [time]
    if clocks := [n for n in places if clock(_cell(sample[0], n))]:
        time = max(clocks, key=lambda n: _clock_merit(sample, n, names[n]))
        dates = (n for n in others if n != time and _DATE.fullmatch(_cell(sample[0], n)))
        return replace(layout, time=time, date=next(dates, None))
    for index in places:
        values = [each for row in sample if math.isfinite(each := number(_cell(row, index)))]
        lengths = bool(_LENGTH.search(names[index]))
        is_named = index == time or _TIME.search(names[index])
        if values and (lengths or (is_named and len(set(values)) > 1)):
            unit_s = _unit_s(names[index], values)
            return replace(layout, time=index, unit_s=unit_s, lengths=lengths)
    return layout


def _clock_merit(sample: Rows, index: int, heading: str) -> tuple[bool, int, bool]:
    """A date such as 14.05.26 has no colon and hardly moves. A timer may count down."""
    moves = min(3, len({_cell(row, index) for row in sample}))
    return ":" in sample[0][index], moves, not _TIMER.search(heading)


def _unit_s(heading: str, values: list[float]) -> float:
    """A spreadsheet's times are in days, and a computer's may be in milliseconds since 1970."""
    if re.search(r"(?<![a-z])ms\b|milli", heading) or values[0] > 1e11:
        return 0.001
    if re.search(r"(?<![a-z])min", heading):
        return 60
    steps = sorted(abs(later - earlier) for earlier, later in pairwise(values))
    return 86400 if steps and steps[len(steps) * 3 // 4] < 0.0008 and steps[-1] else 1


def summary_rows(rows: Rows) -> Rows:
    """A report that lists a name and a value in each row, turned into a header and one row."""
    short = (row for row in rows if len(row) > 1 and not _has_number(row, 2))
    pairs = (sorted(row[:2], key=_is_name, reverse=True) for row in short)
    return list(zip(*(pair for pair in pairs if _is_name(pair[0])), strict=True))
