"""Logs that give each moment several lines, such as one for each profile or channel.

The lines of a record are laid side by side, so that it reads like any other row.
"""

import math
import re
from collections.abc import Iterable, Iterator, Sequence
from dataclasses import dataclass, field
from itertools import pairwise, takewhile

from calc.reading.clocks import clock
from calc.reading.logs.layout import Rows, number

_FEWEST_RECORDS, _MOST_LINES, _TAG_WITHIN = 4, 40, 16
_NUMBERED = re.compile(r"(?i)chan|^ch\b|kanal|voie|profil|mi[ck]")


@dataclass
class Records:
    """The lines of a record are told apart by the cell at `place`, which holds a tag.

    `widths` are those of the lines, by tag. `header` replaces the rows `above` the first record.
    """

    place: int
    widths: dict[str, int]
    above: int
    header: list[Sequence[str]]
    _seen: int = 0
    _lines: dict[str, Sequence[str]] = field(default_factory=dict)

    def joined(self, rows: Iterable[Sequence[str]]) -> Iterator[Sequence[str]]:
        """Takes all the rows of the file, in as many parts as they come in."""
        opening, *_, closing = self.widths
        for row in rows:
            self._seen += 1
            if self._seen == 1:
                yield from self.header
            if self._seen > self.above and (tag := _tag(row, self.place)) in self.widths:
                self._lines = {tag: row} if tag == opening else self._lines | {tag: row}
                if tag == closing:
                    yield self._row()

    def _row(self) -> list[str]:
        lines = ((self._lines.pop(tag, ()), width) for tag, width in self.widths.items())
        filled = ([*line, *[""] * width][:width] for line, width in lines)
        return [cell for line in filled for at, cell in enumerate(line) if at != self.place]


def _tag(row: Sequence[str], place: int) -> str:
    return row[place].strip() if place < len(row) else ""


def _trimmed(row: Sequence[str]) -> list[str]:
    cells = [cell.strip() for cell in row]
    while cells and not cells[-1]:
        cells.pop()
    return cells


def find_records(rows: Rows) -> Records | None:
    """From a file's first rows; None if each of them is a record of its own."""
    filled = [at for at, row in enumerate(rows[:-1]) if any(row)]
    for place in range(_TAG_WITHIN):
        tags = [_tag(rows[at], place) for at in filled]
        if not (cycle := _cycle(tags)):
            continue
        start, length = cycle
        lines = [_trimmed(rows[at]) for at in filled[start : start + length]]
        above = [_trimmed(row) for row in rows[: filled[start]]]
        if _are_one_moment(lines, above, place):
            header = [name for line in lines for name in _headings(line, above, place)]
            widths = {_tag(line, place): len(line) for line in lines}
            return Records(place, widths, len(above), [*_settings(above), header])
    return None


def _cycle(tags: Sequence[str]) -> tuple[int, int] | None:
    """Where the tags start to repeat until the end, and after how many."""
    for length in range(2, min(_MOST_LINES, len(tags) // _FEWEST_RECORDS) + 1):
        start = len(tags) - length
        while start and tags[start - 1] == tags[start - 1 + length]:
            start -= 1
        one = tags[start : start + length]
        if len(tags) - start >= _FEWEST_RECORDS * length and all(one) and len(set(one)) == length:
            return start, length
    return None


def _are_one_moment(lines: Rows, above: Rows, place: int) -> bool:
    """Tags are words, or numbers under a heading such as "Channel". Their times agree."""
    heading = next((_tag(row, place) for row in reversed(above) if row), "")
    are_words = all(re.search(r"[^\W\d]", _tag(line, place)) for line in lines)
    stamps = [[cell for cell in line if clock(cell)] for line in lines]
    if place and not any(stamps):
        stamps = [list(line[:1]) for line in lines]
    are_apart = all(stamps) and any(a != b for a, b in pairwise(stamps))
    return bool(are_words or _NUMBERED.search(heading)) and not are_apart


def _profile(text: str) -> str:
    found = re.search(r"(?i)\b(?:p|profile?|ch|channel) ?(\d+)\b", text)
    return found[1] if found else ""


def _settings(above: Rows) -> Rows:
    """Without what holds for one profile only, and the headings."""
    return [[" ".join(row)] for row in above if len(row) < 4 and not _profile(" ".join(row))]


def _headings(line: Sequence[str], above: Rows, place: int) -> list[str]:
    """Of one line of a record: its tag, its profile's settings, and its names in the legend."""
    tag = line[place]
    own = [row for row in above if _profile(tag) and _profile(" ".join(row)) == _profile(tag)]
    told = [_after_profile(row) for row in own]
    setting = next((f" ({', '.join(each)})" for each in told if _is_setting(each)), "")
    legends = [["", *each] for each in told if not _is_setting(each)]
    legends = legends or [[*row] for row in above if len(row) >= len(line) > 2 and _is_words(row)]
    names = [*(legends[-1] if legends else ()), *[""] * len(line)][: len(line)]
    if tag.isdecimal():
        tag = f"{names[place]} {tag}"
    return [
        f"{tag}{setting} {name}".strip() if _is_tagged(cell, index, place) else name or tag
        for index, (cell, name) in enumerate(zip(line, names, strict=True))
        if index != place
    ]


def _is_tagged(cell: str, index: int, place: int) -> bool:
    """Before the tag, the first cell and any words are the whole record's."""
    return not clock(cell) and (index > place or (index > 0 and math.isfinite(number(cell))))


def _after_profile(row: Sequence[str]) -> list[str]:
    start = next((at for at, cell in enumerate(row, 1) if _profile(cell)), len(row))
    return list(takewhile(bool, row[start:]))


def _is_setting(cells: Sequence[str]) -> bool:
    """As in "Profile 1, A, SLOW"."""
    return bool(cells) and cells[0].lower() in ("a", "c", "z", "lin")


def _is_words(cells: Sequence[str]) -> bool:
    return all(cell and math.isnan(number(cell)) for cell in cells)
