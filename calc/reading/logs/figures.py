"""What a column's own figures show it to be, whatever it is called."""

import math
import re
from collections.abc import Callable, Iterator, Mapping, Sequence
from functools import cache, partial
from itertools import islice, pairwise, permutations

from calc.reading.logs.layout import Column
from calc.text import Phrase, t

Figures = Sequence[float]

# With fewer rows than this, a real level may look like anything.
_FEWEST_ROWS = 20
_ROWS_BETWEEN_RESETS, _BETWEEN_RESETS_S = 30, 25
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


def never_drops(figures: Figures, step_s: float) -> bool:
    """Whether it falls no faster than a mean since the start can: by 10 lg((n + 1) / n) at row n.

    Nor does a held maximum or a summed exposure. A real level soon falls faster, and a reset does
    so once, at a stroke. A reset in the quiet shows only later, and gently.
    """
    rounding = 1.01 if all(each.is_integer() for each in _spread(figures)) else 0.11
    count, most, last, was_gentle = 0, -math.inf, 0.0, False
    for figure in _given(figures):
        count += 1
        if figure == last and count > _SETTLED_ROWS:
            continue
        total = figure + 10 * math.log10(count)
        if total > most:
            most = total
        elif total < most - rounding:
            is_gentle = last - figure < 1 + rounding
            is_early = count < _ROWS_BETWEEN_RESETS and (is_gentle or not was_gentle)
            if is_early or (is_gentle and count * step_s < _BETWEEN_RESETS_S):
                return False
            count, most, was_gentle = 1, figure, is_gentle
        last = figure
    return len(figures) >= _FEWEST_ROWS


def _stays_up(figures: Figures) -> bool:
    """As neither a pass does that is cut off on its rise, nor a tone that is merely switched on."""
    some = _spread(figures)
    raised = sum(min(some) + 3 < later <= earlier for earlier, later in pairwise(some))
    return raised >= _FEWEST_ROWS and len(set(map(round, some))) > 3


def swings(figures: Figures) -> bool:
    some = _spread(figures)
    return bool(some) and max(some) - min(some) > _SWING_DB


def _rows(seconds: float, step_s: float) -> int:
    return max(1, round(seconds / step_s))


def _reach(step_s: float) -> int:
    return max(4, _rows(_SWING_S, step_s))


def _steep(figures: Figures, step_s: float, sign: int) -> list[int]:
    """The first rows, a second apart, at which it has risen (1) or fallen (-1) as a pass does."""
    reach = _reach(step_s)
    rows = range(reach, len(figures), _rows(1, step_s))
    swung = (n for n in rows if _SWING_DB < sign * (figures[n] - figures[n - reach]) < 100)
    return list(islice((n for n in swung if _is_steady(figures[n - reach : n + 1])), _SWINGS))


def _is_steady(swing: Figures) -> bool:
    """Unlike a chirp or a bark, it gets from one end to the other step by step."""
    shares = [
        (swing[(len(swing) - 1) * n // 4] - swing[0]) / (swing[-1] - swing[0]) for n in (1, 2, 3)
    ]
    return all(abs(share - n / 4) < 0.25 for n, share in enumerate(shares, 1))


def _lead(figures: Figures, other: Figures, rows: Sequence[int], back: int) -> float:
    """How far it usually is, at these rows, above what the `other` was so many rows `back`."""
    found = sorted(lead for n in rows if abs(lead := figures[n] - other[n - back]) < 100)
    return found[len(found) // 2] if len(found) > 2 else math.nan


def _stands_still(figures: Figures, other: Figures, falls: Sequence[int], reach: int) -> bool:
    """At the top of a pass, for as long as the `other` takes to fall steeply."""
    on_top = (n for n in falls if figures[n] > other[n - reach] - 1)
    held = sum(len(set(figures[n - reach : n + 1])) == 1 for n in on_top)
    return held >= max(2, len(falls) / 10)


def _lags(
    column: Column,
    other: Column,
    columns: Mapping[Column, Figures],
    step_s: float,
    steep: Callable[[Column, int], list[int]],
) -> bool:
    """A moving mean is under a true level on the way up, and over it on the way down.

    A row's own mean is ahead of Slow, and another microphone's is off by the same both ways. A
    maximum that is held for some seconds stays over its own level by more than Slow falls in a row.
    """
    held, peer = column.quantity, other.quantity
    figures, others = columns[column], columns[other]

    def lead(sign: int, back: int = 0) -> float:
        return _lead(figures, others, steep(other, sign), back)

    if held.maximum and _stands_still(figures, others, steep(other, -1), _reach(step_s)):
        return True
    if held.averaging == peer.averaging == "slow" and held.maximum and not peer.maximum:
        return lead(-1) > _SLOW_DECAY_DB_S * step_s + 1 and lead(1) < 1
    if (held.averaging, peer.averaging) in (("mean", "slow"), ("mean", "mean"), ("", "slow")):
        return (rising := lead(1)) < -1 and lead(-1) > rising + 3
    if held.averaging in ("mean", "") and not held.maximum and peer.averaging != "exposure":
        # The other may be a second ahead by its nature: Fast is of Slow, and a sample of a mean.
        back = _rows(1, step_s)
        return (rising := lead(1, back)) < 0 and lead(-1, back) > max(rising + 3, 0)
    return False


def _names_a_longer_time(heading: str, step_s: float) -> bool:
    """As "LAeq10s" does in a log of each second."""
    found = re.search(r"(?i)(?:eq|max)[ _,(]{0,2}(\d+) ?(s|m)(?:ec)?(?![a-z])", heading)
    return bool(found and int(found[1]) * (1 if found[2] in "sS" else 60) > max(2 * step_s, 2))


def is_flat(column: Column, figures: Figures) -> bool:
    """Whether nothing but its heading, and that vaguely, speaks for a level."""
    is_vague = not column.quantity.averaging and len(figures) >= _FEWEST_ROWS
    return is_constant(figures) or (is_vague and not swings(figures))


def is_plausible(level: float) -> bool:
    return 20 < level < 140


def could_be_level(figures: Figures) -> bool:
    """It lies where levels do, and comes and goes."""
    is_within = all(map(is_plausible, figures))
    return is_within and swings(figures) and max(figures) - figures[-1] > _SWING_DB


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


def _since_the_start(columns: Mapping[Column, Figures], step_s: float) -> list[Column]:
    """Beside a level that comes and goes, never to drop is proof enough."""
    found = [column for column, each in columns.items() if never_drops(each, step_s)]
    if any(swings(each) for column, each in columns.items() if column not in found):
        return found
    return [column for column in found if _stays_up(columns[column])]


def _lagging(columns: Mapping[Column, Figures], step_s: float) -> list[Column]:
    if not 0 < step_s <= _SWING_S / 2:
        return []
    steep = cache(lambda column, sign: _steep(columns[column], step_s, sign))
    found = [c for c, other in permutations(columns, 2) if _lags(c, other, columns, step_s, steep)]
    return found + [c for c in columns if _names_a_longer_time(c.heading, step_s)]


def set_aside(columns: Mapping[Column, Figures], step_s: float) -> dict[Column, Phrase]:
    """The columns that are no level of their own row, each with the reason."""
    tests: list[tuple[Callable[[Mapping[Column, Figures]], list[Column]], Phrase]] = [
        (_coordinates, t("a coordinate")),
        (_sparse, t("mostly empty")),
        (_constants, t("constant")),
        (partial(_since_the_start, step_s=step_s), t("since the start")),
        (partial(_lagging, step_s=step_s), t("over several rows")),
    ]
    aside: dict[Column, Phrase] = {}
    for find, reason in tests:
        left = {column: each for column, each in columns.items() if column not in aside}
        aside |= dict.fromkeys(find(left), reason)
    return aside
