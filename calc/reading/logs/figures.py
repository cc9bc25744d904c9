"""What a column's own figures show it to be, whatever it is called."""

import math
from collections.abc import Callable, Iterator, Mapping, Sequence
from functools import partial
from itertools import islice, pairwise, permutations

from calc.reading.logs.layout import Column
from calc.text import Phrase, t

Figures = Sequence[float]

# With fewer rows than this, a real level may look like anything.
_FEWEST_ROWS = 20
_ROWS_BETWEEN_RESETS = 30
# From here on a mean hardly moves, and a row that repeats the last one tells nothing new.
_SETTLED_ROWS = 1000
_LOOKED_AT = 2000
_SWING_DB, _SWING_S, _SWINGS = 5, 4, 60
_SLOW_DECAY_DB_S = 10 / math.log(10)


def _given(figures: Figures) -> Iterator[float]:
    """Beyond these, a figure is a meter's filler for "no value"."""
    return (each for each in figures if 0 < each < 200)


def _spread(figures: Figures) -> list[float]:
    """Some from all over the column."""
    return list(_given(figures[:: 1 + len(figures) // _LOOKED_AT]))


def is_coordinate(figures: Figures) -> bool:
    """Finer than any meter reads, and yet it stays within a degree."""
    some = [each for each in figures[:: 1 + len(figures) // _LOOKED_AT] if math.isfinite(each)]
    is_fine = any(abs(100 * each - round(100 * each)) > 0.005 for each in some)
    return is_fine and len(some) > 2 and max(some) - min(some) < 1 and max(map(abs, some)) < 90


def is_constant(figures: Figures) -> bool:
    given = (each for each in figures if math.isfinite(each))
    first = next(given, 0)
    return len(figures) >= _FEWEST_ROWS and all(each == first for each in given)


def never_drops(figures: Figures) -> bool:
    """Whether it falls no faster than a mean since the start can: by 10 lg((n + 1) / n) at row n.

    Nor does a held maximum or a summed exposure. A real level soon falls faster, and a reset does
    so once, at a stroke.
    """
    rounding = 1.01 if all(each.is_integer() for each in _spread(figures)) else 0.11
    count, most, last = 0, -math.inf, 0.0
    for figure in _given(figures):
        count += 1
        if figure == last and count > _SETTLED_ROWS:
            continue
        total = figure + 10 * math.log10(count)
        if total > most:
            most = total
        elif total < most - rounding:
            if count < _ROWS_BETWEEN_RESETS or last - figure < 1 + rounding:
                return False
            count, most = 1, figure
        last = figure
    return len(figures) >= _FEWEST_ROWS


def _stays_up(figures: Figures) -> bool:
    """As neither a pass does that is cut off on its rise, nor a tone that is merely switched on."""
    some = _spread(figures)
    raised = sum(min(some) + 3 < later <= earlier for earlier, later in pairwise(some))
    return raised >= _FEWEST_ROWS and len(set(map(round, some))) > 3


def _swings(figures: Figures) -> bool:
    some = _spread(figures)
    return bool(some) and max(some) - min(some) > _SWING_DB


def _lead(figures: Figures, other: Figures, step_s: float, sign: int) -> float:
    """How far it is usually above the `other` while that rises (1) or falls (-1) steeply."""
    reach = max(1, round(_SWING_S / step_s))
    rows = range(reach, len(other), max(1, round(1 / step_s)))
    swings = (n for n in rows if sign * (other[n] - other[n - reach]) > _SWING_DB)
    going_on = (n for n in swings if sign * (other[n] - other[n - 1]) > 0)
    leads = (lead for n in going_on if abs(lead := figures[n] - other[n]) < 100)
    found = sorted(islice(leads, _SWINGS))
    return found[len(found) // 2] if len(found) > 2 else math.nan


def _lags(column: Column, other: Column, columns: Mapping[Column, Figures], step_s: float) -> bool:
    """A moving mean is under a true level on the way up, and over it on the way down.

    A row's own mean is ahead of Slow, and another microphone's is off by the same both ways. A
    maximum that is held for some seconds stays over its own level by more than Slow falls in a row.
    """
    held, peer = column.quantity, other.quantity

    def lead(sign: int) -> float:
        return _lead(columns[column], columns[other], step_s, sign)

    if held.averaging == peer.averaging == "slow" and held.maximum and not peer.maximum:
        return lead(-1) > _SLOW_DECAY_DB_S * step_s + 1 and lead(1) < 1
    if (held.averaging, peer.averaging) in (("mean", "slow"), ("mean", "mean"), ("", "slow")):
        return (rising := lead(1)) < -1 and lead(-1) > rising + 3
    return False


def agree(figures: Figures, other: Figures) -> bool:
    return not any(abs(a - b) > 0.15 for a, b in zip(figures, other, strict=True))


def _coordinates(columns: Mapping[Column, Figures]) -> list[Column]:
    return [column for column, each in columns.items() if is_coordinate(each)]


def _sparse(columns: Mapping[Column, Figures]) -> list[Column]:
    counts = {column: len(_spread(each)) for column, each in columns.items()}
    return [column for column in columns if 2 * counts[column] < max(counts.values())]


def _constants(columns: Mapping[Column, Figures]) -> list[Column]:
    """Unless they all are, as in a log of the calibrator alone."""
    found = [column for column, each in columns.items() if is_constant(each)]
    return found if len(found) < len(columns) else []


def _since_the_start(columns: Mapping[Column, Figures]) -> list[Column]:
    """Beside a level that comes and goes, never to drop is proof enough."""
    found = [column for column, each in columns.items() if never_drops(each)]
    if any(_swings(each) for column, each in columns.items() if column not in found):
        return found
    return [column for column in found if _stays_up(columns[column])]


def _lagging(columns: Mapping[Column, Figures], step_s: float) -> list[Column]:
    pairs = permutations(columns, 2) if 0 < step_s <= _SWING_S / 2 else ()
    return [column for column, other in pairs if _lags(column, other, columns, step_s)]


def set_aside(columns: Mapping[Column, Figures], step_s: float) -> dict[Column, Phrase]:
    """The columns that are no level of their own row, each with the reason."""
    tests: list[tuple[Callable[[Mapping[Column, Figures]], list[Column]], Phrase]] = [
        (_coordinates, t("a coordinate")),
        (_sparse, t("mostly empty")),
        (_constants, t("constant")),
        (_since_the_start, t("since the start")),
        (partial(_lagging, step_s=step_s), t("over several rows")),
    ]
    aside: dict[Column, Phrase] = {}
    for find, reason in tests:
        left = {column: each for column, each in columns.items() if column not in aside}
        aside |= dict.fromkeys(find(left), reason)
    return aside
