"""Where a table is and what parts its cells, told from its figures when its headings do not say."""

import re
from collections import Counter
from collections.abc import Iterable, Sequence

Rows = Sequence[Sequence[str]]

_FIGURE = re.compile(r"['\s]*[-+−]?[.,]?\d[-+\d\s:.,/']*([Ee][-+]?\d+|T[-+\d:.Z]+|[^\d;|\t]{0,6})")
_UNIT = re.compile(r"(?i)[(\[].*[)\]]|-?|db\W*a?\W*|m|ft|s|m/s|km/h|kt|%|°[cf]?|rpm|\w+/min|kw|hpa")
_LOOKED_AT = 200


def _figures(row: Sequence[str]) -> int:
    return sum(bool(_FIGURE.fullmatch(cell)) for cell in row)


def _usual(rows: Rows) -> tuple[int, int]:
    """The commonest number of figures in a row that has any, and how many rows have it."""
    counts = Counter(filter(None, map(_figures, rows[:_LOOKED_AT])))
    return max(counts.items(), key=lambda each: each[::-1], default=(0, 0))


def separator_of(splits: Iterable[tuple[str, Rows]]) -> str:
    """The first that parts most rows into several cells; commas and spaces must come last."""
    splits = list(splits)
    for separator, rows in splits:
        with_digits = [row for row in rows[:_LOOKED_AT] if re.search(r"\d", "".join(row))]
        if 2 * sum(len(row) > 1 and _figures(row) > 0 for row in with_digits) >= len(with_digits):
            return separator
    return splits[0][0]


def first_figures(rows: Rows) -> int | None:
    """The row at which the table's figures begin. A title or a setting above has fewer."""
    usual, _ = _usual(rows)
    least = max(min(usual, 2), (usual + 1) // 2, 1)
    return next((at for at, row in enumerate(rows) if _figures(row) >= least), None)


def header_above(rows: Rows, first: int) -> int | None:
    """The row of headings over that one, past a row of units; None if there is none."""
    filled = [at for at in range(first) if any(cell.strip() for cell in rows[at])][-2:]
    least = min(2, sum(map(bool, rows[first])))
    wordy = [at for at in filled if sum(bool(cell.strip()) for cell in rows[at]) >= least]
    if len(wordy) == 2 and holds_units(rows[wordy[1]]):
        return wordy[0]
    return wordy[-1] if wordy else None


def holds_units(row: Sequence[str]) -> bool:
    """Whether this is a row of units, as under a row of headings."""
    return all(_UNIT.fullmatch(cell.strip()) for cell in row)
