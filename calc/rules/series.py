"""Which runs form a series. No text says, so this is our reading.

Labels stand while they are plausible. Without any, the order of the runs and their speeds decide.
"""

from collections.abc import Sequence
from itertools import combinations, pairwise
from statistics import median

from calc.rules.chapter_6 import SLOWER_SERIES_RUNS
from calc.rules.confidence import mean

# Shares of the speed. The guide's fastest series spans 4.6 %, and its next starts 5.8 % down.
FULL_SPEED, _AT_MAXIMUM = 0.95, 0.98
_WIDE_GAP, _CLEAR_GAP, _NEAR = 0.03, 0.02, 0.05
_CLEAR_OF_SCATTER = 4
_FEWEST = 3
# The guide's series spread over as much as 7 %, and their means lie 5 % apart or more.
PLAUSIBLE, _ONE_SPEED = 0.09, 0.02
_MOST_SERIES, _MOST_RUNS_IN_ORDER = 4, 30
_SPREAD = 1.3  # From end to end, in what is plausible on one side.
_UNPAIRED = 3


def by_label(
    labels: Sequence[str], rpms: Sequence[float], plausible: float = PLAUSIBLE
) -> list[list[int]] | None:
    """The places of each series' runs, fastest series first; None if the labels name no series.

    Two labels at one speed are one series. A run with no label, or whose speed is not `plausible`
    for its own, joins the series that is nearest in speed.

    >>> by_label("aaaabbbb", [3100, 2950, 3050, 3080, 2900, 2850, 2890, 2960])
    [[0, 1, 2, 3], [4, 5, 6, 7]]
    """
    flown: dict[str, list[float]] = {}
    for label, rpm in zip(labels, rpms, strict=True):
        flown.setdefault(label, []).append(rpm)
    flown.pop("", None)
    speeds: list[list[float]] = []
    series_of = {}
    for label in sorted(flown, key=lambda each: -median(flown[each])):
        if not speeds or not _are_one_speed(speeds[-1], flown[label], plausible):
            speeds.append([])
        speeds[-1] += flown[label]
        series_of[label] = len(speeds) - 1
    series: list[list[int]] = [[] for _ in speeds]
    for place, (label, rpm) in enumerate(zip(labels, rpms, strict=True)):
        off = [abs(rpm / median(each) - 1) for each in speeds]
        stands = label and off[series_of[label]] <= plausible
        series[series_of[label] if stands else off.index(min(off))].append(place)
    first, *others = found = [places for places in series if places]
    if _are_series([[rpms[n] for n in places] for places in found], plausible):
        return found
    return _parted_anew(first, sorted(n for places in others for n in places), rpms, plausible)


def _parted_anew(
    first: list[int], rest: list[int], rpms: Sequence[float], plausible: float
) -> list[list[int]] | None:
    """The fastest series keeps its label, if only those of the slower ones are no good."""
    fastest, slower = [rpms[n] for n in first], [rpms[n] for n in rest]
    if not rest or not _are_series([fastest], plausible) or max(slower) > median(fastest):
        return None
    others = [[rest[n] for n in places] for places in by_speed(slower, None, None)]
    is_apart = not _are_one_speed(fastest, [rpms[n] for n in others[0]], plausible)
    return [first, *others] if is_apart else None


def _are_one_speed(faster: Sequence[float], slower: Sequence[float], plausible: float) -> bool:
    """Too few runs for a series of their own may lie twice as far apart."""
    are_whole = min(len(faster), len(slower)) >= SLOWER_SERIES_RUNS
    gap = min(_ONE_SPEED * (1 if are_whole else 2), plausible / 2)
    return mean(slower) >= (1 - gap) * mean(faster)


def by_order(rpms: Sequence[float]) -> list[list[int]] | None:
    """The same, if the runs were flown one whole series after the other; else None.

    Runs are flown in pairs, into wind and with it, so a series of an even length is likelier.

    >>> by_order([3100, 2900, 3050, 3010, 2920, 2850, 2873, 2900])
    [[0, 1, 2, 3], [4, 5, 6, 7]]
    """

    def scatter(blocks: Sequence[range]) -> float:
        centres = [mean(rpms[block.start : block.stop]) for block in blocks]
        pairs = zip(blocks, centres, strict=True)
        total = sum((rpms[n] - centre) ** 2 for block, centre in pairs for n in block)
        return total * (_UNPAIRED if any(len(block) % 2 for block in blocks) else 1)

    count, least = len(rpms), SLOWER_SERIES_RUNS
    if not least <= count <= _MOST_RUNS_IN_ORDER:
        return None
    for cuts in range(min(count // least, _MOST_SERIES) - 1, -1, -1):
        ends = combinations(range(least, count - least + 1), cuts)
        ways = ([range(a, b) for a, b in pairwise((0, *each, count))] for each in ends)
        best = min((way for way in ways if min(map(len, way)) >= least), key=scatter)
        best.sort(key=lambda block: -mean(rpms[block.start : block.stop]))
        speeds = [rpms[block.start : block.stop] for block in best]
        are_apart = all(mean(b) < (1 - _WIDE_GAP) * mean(a) for a, b in pairwise(speeds))
        if are_apart and _are_series(speeds, PLAUSIBLE):
            return [list(block) for block in best]
    return None


def by_speed(rpms: Sequence[float], maximum: float | None, wide: float | None) -> list[list[int]]:
    """The same from the speeds alone, unless these run into each other and the order tells more.

    A series that is a run short does not borrow one from across a wide gap:

    >>> by_speed([2500, 2510, 2490, 2505, 2495, 2250, 2260, 2245], 2500, None)
    [[0, 1, 2, 3, 4], [5, 6, 7]]
    """
    speeds = series_speeds(rpms, maximum, wide)
    shortest = min(map(len, speeds))
    gap = _WIDE_GAP * (1 if shortest >= SLOWER_SERIES_RUNS else 2)
    is_clear = shortest > 1 and all(b[0] < (1 - gap) * a[-1] for a, b in pairwise(speeds))
    in_order = None if wide or (is_clear and len(speeds) > 1) else by_order(rpms)
    return in_order or [[n for n, rpm in enumerate(rpms) if rpm in each] for each in speeds]


def _are_series(series: Sequence[Sequence[float]], plausible: float) -> bool:
    """Whether each is one speed with its scatter. The speeds are in the order flown.

    A slower series of four is never two: its runs can fall into pairs by chance.

    >>> by_label("aaaabbbb", [2700, 2750, 2700, 2650, 2450, 2300, 2450, 2300])
    [[0, 1, 2, 3], [4, 5, 6, 7]]
    """
    return all(
        max(speeds) - min(speeds) <= _SPREAD * plausible * median(speeds)
        and ((is_slower and len(speeds) <= SLOWER_SERIES_RUNS) or not _are_two_speeds(speeds))
        for is_slower, speeds in enumerate(series)
    )


def _are_two_speeds(flown: Sequence[float]) -> bool:
    """Two tight groups too far apart for any scatter, or half as far and one after the other."""
    speeds = sorted(flown, reverse=True)
    for cut in range(2, len(speeds) - 1):
        gap = speeds[cut - 1] - speeds[cut]
        spread = max(speeds[0] - speeds[cut - 1], speeds[cut] - speeds[-1])
        changes = sum((a > speeds[cut]) != (b > speeds[cut]) for a, b in pairwise(flown))
        in_turn = changes == 1 and max(cut, len(speeds) - cut) >= SLOWER_SERIES_RUNS
        if gap > max(_WIDE_GAP * (1 if in_turn else 2) * speeds[0], _CLEAR_OF_SCATTER * spread):
            return True
    return False


def series_speeds(
    rpms: Sequence[float], maximum: float | None, wide: float | None = None
) -> list[list[float]]:
    """The speeds in series, fastest first.

    A series ends 5 % under the top speed, at a gap of 3 % (or `wide`), and at one of 2 % that
    stands clear of the scatter. Stray runs join the series next to them.

    >>> series_speeds([3115, 2973, 3045, 2920, 2850, 2873, 2738, 2685, 2610], 3100)
    [[3115, 3045, 2973], [2920, 2873, 2850], [2738, 2685, 2610]]
    """
    speeds = sorted(rpms, reverse=True)
    top = min(speeds[0], maximum or speeds[0])
    scatter = median([a - b for a, b in pairwise(speeds)] or [0])
    pieces = [[speeds[0]]]
    for above, rpm in pairwise(speeds):
        gap = 1 - rpm / above
        apart = gap > (wide or _WIDE_GAP) or (
            gap > _CLEAR_GAP and above - rpm > _CLEAR_OF_SCATTER * scatter
        )
        if (apart and rpm < _AT_MAXIMUM * top) or rpm < FULL_SPEED * top <= above:
            pieces.append([])
        pieces[-1].append(rpm)
    fastest, *slower = _without_strays(pieces)
    rest = [rpm for piece in slower for rpm in piece]
    if len(rest) >= 2 * SLOWER_SERIES_RUNS and min(map(len, slower)) < SLOWER_SERIES_RUNS:
        slower = _whole_series(rest)
    return [fastest, *slower]


def _whole_series(speeds: list[float]) -> list[list[float]]:
    """Scattered speeds, parted at their widest gaps so that each series has its four runs."""
    if (least := parting_speed(speeds, SLOWER_SERIES_RUNS, SLOWER_SERIES_RUNS)) is None:
        return [speeds]
    upper, lower = [rpm for rpm in speeds if rpm >= least], [rpm for rpm in speeds if rpm < least]
    return _whole_series(upper) + _whole_series(lower)


def _without_strays(pieces: list[list[float]]) -> list[list[float]]:
    """A stray that would join the fastest series must be all but as fast, or it would dilute it."""
    joins = []
    for index, (upper, lower) in enumerate(pairwise(pieces)):
        gap = 1 - lower[0] / upper[-1]
        one_is_stray = (len(upper) < _FEWEST) != (len(lower) < _FEWEST)
        close = gap <= _WIDE_GAP and lower[-1] >= FULL_SPEED * upper[0]
        if one_is_stray and (gap <= _NEAR if index else close):
            joins.append((gap, index))
    if not joins:
        return pieces
    _, at = min(joins)
    return _without_strays([*pieces[:at], pieces[at] + pieces[at + 1], *pieces[at + 2 :]])


def parting_speed(rpms: Sequence[float], above: int, below: int = _FEWEST) -> float | None:
    """The least speed above the widest gap, if one series could be two of at least so many runs.

    >>> parting_speed([3100, 3090, 3070, 3050, 3000, 2985, 2970], 4), parting_speed([3100] * 8, 4)
    (3050, None)
    """
    speeds = sorted(rpms, reverse=True)
    places = range(above, len(speeds) - below + 1)
    if not (at := max(places, key=lambda n: speeds[n - 1] - speeds[n], default=0)):
        return None
    apart = 1 - median(speeds[at:]) / median(speeds[:at])
    return speeds[at - 1] if apart > _CLEAR_GAP and speeds[at] < speeds[at - 1] else None
