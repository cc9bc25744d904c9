"""Whether the column that is headed as the level is one, by its figures and those beside it."""

import math
from collections.abc import Iterable, Iterator, Sequence
from itertools import accumulate

from calc.reading.numbers import split_number
from calc.reading.sheets.delimited import Line

_FEWEST_RUNS = 4
_LOWEST_DB, _HIGHEST_DB = 30, 140
_ROUNDING_DB = 0.06


def likelier_level(body: Sequence[Line], level: int, unused: Iterable[int]) -> int | None:
    """An unused column of levels that vary, where ours is constant or only sums that one up.

    Real runs are too few to show more: their levels may well rise from each to the next.
    """
    lines = [line for line in body if _figure(line, level) > 0]
    own = [_figure(line, level) for line in lines]
    for index in unused if len(own) >= _FEWEST_RUNS else ():
        other = [_figure(line, index) for line in lines]
        is_level = all(_LOWEST_DB <= each <= _HIGHEST_DB for each in other)
        if is_level and not _agree(own, other) and any(_agree(own, s) for s in _sums(own, other)):
            return index
    return None


def _figure(line: Line, index: int) -> float:
    numbers, _ = split_number("".join(line.cells[index : index + 1]))
    return numbers[0] if numbers else math.nan


def _sums(own: Sequence[float], levels: Sequence[float]) -> Iterator[Sequence[float]]:
    """A constant, the held maximum, and the two kinds of running mean."""
    if len(set(levels)) > 2:
        yield [own[0]] * len(own)
        yield list(accumulate(levels, max))
        yield [total / count for count, total in enumerate(accumulate(levels), 1)]
        powers = accumulate(10 ** (each / 10) for each in levels)
        yield [10 * math.log10(total / count) for count, total in enumerate(powers, 1)]


def _agree(figures: Sequence[float], others: Sequence[float]) -> bool:
    return all(abs(a - b) < _ROUNDING_DB for a, b in zip(figures, others, strict=True))
