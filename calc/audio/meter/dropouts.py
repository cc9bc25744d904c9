"""Stretches in which a recorder lost its sound. They are gaps, and no lulls."""

from calc.audio.meter.envelopes import runs
from calc.audio.meter.history import SILENCE, History, averaged, quantile
from calc.audio.meter.weighting import SLOW_S

# 40 dB under the quiet of the day. A lossy coder leaves a little in place of zeros.
_LOST = 1e-4
_EDGE_S = 0.25
LONGEST_BRIDGE_S = 15


def dropouts(history: History) -> list[tuple[int, int]]:
    """The rows at which each starts and stops.

    A generator's burst between silences has no background, and so has lost nothing.
    """
    sounding = history.mean[history.mean > max(SILENCE, 1e-9 * history.slow.max())]
    if len(sounding) < history.rows(3):
        return []
    quiet = quantile(sounding, 0.2)
    if quiet > history.slow.max() / 4:
        return []
    edge = history.rows(_EDGE_S)

    def is_abrupt(start: int, stop: int) -> bool:
        sides = history.mean[max(0, start - edge) : start], history.mean[stop : stop + edge]
        return any(len(side) and side.max() > quiet / 10 for side in sides)

    return [run for run in runs(history.mean < _LOST * quiet) if is_abrupt(*run)]


def bridged(history: History, gaps: list[tuple[int, int]]) -> History:
    """As if the quieter side of each gap had gone on: to find a pass by, never to measure it."""
    if not gaps:
        return history
    mean, edge = history.mean.copy(), history.rows(_EDGE_S)
    for start, stop in gaps:
        sides = history.mean[max(0, start - edge) : start], history.mean[stop : stop + edge]
        if all(map(len, sides)) and stop - start <= history.rows(LONGEST_BRIDGE_S):
            mean[start:stop] = min(side.mean() for side in sides)
    slow = history.slow + averaged(mean - history.mean, SLOW_S, history.step_s)
    return History(history.times, history.step_s, mean, slow, history.fast)


def touches(history: History, gaps: list[tuple[int, int]], first: int, last: int) -> bool:
    """Whether sound is missing from these rows, or from the rise that leads to them."""
    return any(start <= last + 1 and stop >= first - history.rows(1) for start, stop in gaps)
