"""The passes in a level history, each with its figures and its faults. No wording, no chart."""

import math
from collections.abc import Sequence
from dataclasses import replace
from itertools import pairwise

import numpy as np

from calc.audio.flyover.swells import LASTING_S, Swell, find_swells
from calc.audio.formats.samples import Floats
from calc.audio.meter.dropouts import LONGEST_BRIDGE_S, bridged, dropouts, touches
from calc.audio.meter.envelopes import highest_near, opened, run_around, runs
from calc.audio.meter.findings import Pass
from calc.audio.meter.history import SILENCE, History, level, levels, quantile
from calc.rules.rounding import margin_db

MARGIN_DB = 10
# Slow lags behind the sound, so its maximum can come this long after the top.
_LAG_S = 1.5
_FALL_S, _BACKGROUND_S = 6, 30
_ADDED_WITHIN_S = 5
_HANDLING_S, _LONGEST_HANDLING_S = 2, 15
# A log's pause parts it in two. A shorter gap only leaves a pass incomplete.
_PAUSE_S = 30
_MOST_OTHERS = 12
_TRACE_S = 20

Span = tuple[float, float]


def find_passes(history: History, tones: Sequence[Span] = ()) -> list[Pass]:
    """All that could be one by its level. `history` is without its `tones`."""
    gaps = dropouts(history)
    found = []
    for part in _unbroken_parts(bridged(history, gaps), gaps):
        swells = [each for each in find_swells(part) if not _is_handling(part, each, tones)]
        swells = _each_once(part, swells)
        valleys = [_valley(part, *pair) for pair in pairwise(swells)]
        limits = pairwise((0, *valleys, len(part) - 1))
        found += [_measured(part, swell, *next(limits)) for swell in swells]
    return [_with_gaps(history, gaps, each) for each in found]


def pass_near(history: History, time_s: float, passes: Sequence[Pass]) -> Pass:
    """The loudest moment within a few seconds, taken for a pass between the others."""
    earlier = (history.row_at(each.end_s) + 1 for each in passes if each.end_s < time_s)
    later = (history.row_at(each.start_s) for each in passes if each.start_s > time_s)
    row = history.row_at(time_s)
    low, high = min(max(earlier, default=0), row), max(min(later, default=len(history) - 1), row)
    first = max(low, history.row_at(time_s - _ADDED_WITHIN_S))
    last = min(high, history.row_at(time_s + _ADDED_WITHIN_S))
    top = first + int(history.slow[first : last + 1].argmax())
    start = max(low, top - history.rows(_BACKGROUND_S))
    around = history.slow[start : min(high, top + history.rows(_BACKGROUND_S)) + 1]
    upper = (around >= history.slow[top] / 4) & (around <= history.slow[top])
    first, last = run_around(upper, top - start)
    swell = Swell(start + first, max(top, start + last - history.rows(_LAG_S)))
    return _with_gaps(history, dropouts(history), _measured(history, swell, low, high))


def other_sounds(history: History, passes: Sequence[Pass]) -> list[Pass]:
    """The most striking of what was not taken for a pass, in the order of time."""
    size = history.rows(0.5)
    slow = levels(np.maximum.reduceat(history.slow, np.arange(0, len(history), size)))
    per_s = 1 / (size * history.step_s)
    rise = slow - opened(slow, math.ceil(30 * per_s))
    striking = (slow == highest_near(slow, math.ceil(_ADDED_WITHIN_S * per_s))) & (rise > 5)
    for each in passes:
        striking[history.row_at(each.start_s) // size : history.row_at(each.end_s) // size + 1] = 0
    tops = sorted((start for start, _ in runs(striking)), key=lambda cell: -rise[cell])
    times = sorted(float(history.times[cell * size]) for cell in tops[:_MOST_OTHERS])
    found = (pass_near(history, time_s, passes) for time_s in times)
    return [replace(o, unlikely="brief" if _is_brief(history, o) else "slight") for o in found]


def _unbroken_parts(history: History, gaps: list[tuple[int, int]]) -> list[History]:
    """Between the pauses of a log, and the gaps of a recording that are too long to bridge."""
    pauses = (np.flatnonzero(np.diff(history.times) > _PAUSE_S) + 1).tolist()
    long = [gap for gap in gaps if gap[1] - gap[0] > history.rows(LONGEST_BRIDGE_S)]
    breaks = [(0, 0), *sorted([*long, *zip(pauses, pauses, strict=True)]), (len(history), 0)]
    return [history[start:stop] for (_, start), (stop, _) in pairwise(breaks) if stop > start]


def _is_brief(history: History, found: Pass) -> bool:
    """Whether it fails to stay within 10 dB of its maximum for even a few seconds."""
    top, reach = history.row_at(found.time_s), history.rows(LASTING_S)
    lasting = opened(history.mean[max(0, top - reach) : top + reach], history.rows(2.5))
    return level(lasting.max()) < found.lamax - MARGIN_DB


def _is_handling(history: History, swell: Swell, tones: Sequence[Span]) -> bool:
    """What is loud right beside a tone is the calibrator being put on or taken off."""
    first_s, last_s = history.times[swell.first], history.times[swell.last]
    return bool(last_s - first_s < _LONGEST_HANDLING_S) and any(
        first_s < end_s + _HANDLING_S and last_s > start_s - _HANDLING_S for start_s, end_s in tones
    )


def _valley(history: History, earlier: Swell, later: Swell) -> int:
    start = min(earlier.last + history.rows(_LAG_S), later.first)
    return start + int(history.slow[start : later.first + 1].argmin())


def _top(history: History, swell: Swell) -> int:
    rows = slice(swell.first, swell.last + history.rows(_LAG_S) + 1)
    return swell.first + int(history.slow[rows].argmax())


def _each_once(history: History, swells: list[Swell]) -> list[Swell]:
    """Two swells whose maxima have no valley between them are one."""
    kept = swells[:1]
    for swell in swells[1:]:
        first, last = sorted((_top(history, kept[-1]), _top(history, swell)))
        between = history.slow[first : last + 1]
        if between.min() > min(between[0], between[-1]) / 1.5:
            kept[-1] = Swell(min(kept[-1].first, swell.first), max(kept[-1].last, swell.last))
        else:
            kept.append(swell)
    return kept


def _measured(whole: History, swell: Swell, low: int, high: int) -> Pass:
    """Within the rows from `low` to `high`, which are its own."""
    start, end, met = _room(whole, swell, low, high)
    room = whole[start : end + 1]
    top = _top(room, Swell(min(max(0, swell.first - start), len(room) - 1), swell.last - start))
    maximum = float(room.slow[top])
    first, last = (start + row for row in _down_times(room, top, maximum / 10))
    background = _background(whole, first, last)
    # An aircraft would have faded by then, so what keeps the level up is the background.
    lingers = bool({first, last} & {start, end} - {low, high, *met})
    is_near = background is not None and margin_db(MARGIN_DB, level(maximum) - background) < 0
    if is_faint := lingers or is_near:
        first, last = (start + row for row in _down_times(room, top, _faint_line(room, top)))
    faults = {
        "faint": is_faint,
        "cut-off": first == low or last == high or _lacks_a_part(whole, first, last, maximum),
        "disturbed": bool(met & {first, last}),
    }
    keys = tuple(key for key, holds in faults.items() if holds)
    return _figures(whole, first, start + top, last, background, keys)


def _figures(
    history: History,
    first: int,
    top: int,
    last: int,
    background: float | None,
    faults: tuple[str, ...],
) -> Pass:
    event, time_s = history[first : last + 1], float(history.times[top])
    reach = int(min(_TRACE_S, time_s - history.times[0], history.times[-1] - time_s))
    seconds = [history.row_at(time_s + second - 1e-6) for second in range(-reach, reach + 1)]
    return Pass(
        time_s=time_s,
        start_s=max(0, float(event.times[0]) - event.step_s),
        end_s=float(event.times[-1]),
        lamax=level(history.slow[top]),
        lae=level(float(event.mean.sum()) * event.step_s),
        background=background,
        faults=faults,
        trace=tuple(levels(history.slow[seconds]).tolist()),
    )


def _with_gaps(history: History, gaps: list[tuple[int, int]], found: Pass) -> Pass:
    """A pass that lost some of its sound has the figures of what is left."""
    first, last = history.row_at(found.start_s), history.row_at(found.end_s)
    if not touches(history, gaps, first, last):
        return found
    top = first + int(history.slow[first : last + 1].argmax())
    faults = tuple(dict.fromkeys(("cut-off", *found.faults)))
    return _figures(history, first, top, last, found.background, faults)


def _faint_line(room: History, top: int) -> float:
    """The 10 dB-down times are lost in the background: just above it must do."""
    maximum = float(room.slow[top])
    quietest = max(room.slow[: top + 1].min(), room.slow[top:].min())
    return min(max(maximum / 10, 1.5 * float(quietest)), maximum / 1.5)


def _lacks_a_part(history: History, first: int, last: int, maximum: float) -> bool:
    """Whether the file begins within the pass, or a log skips some lines of it."""
    # In a recording, Slow starts from silence however loud the first second is.
    if first < history.rows(3) and history.mean[: history.rows(1)].mean() >= maximum / 10:
        return True
    steps = np.diff(history.times[first : last + 1])
    return bool((steps > max(0.6, 1.8 * history.step_s)).any())


def _room(history: History, swell: Swell, low: int, high: int) -> tuple[int, int, set[int]]:
    """The rows within which a pass must fade, and which of the two meet another sound."""
    reach = 3 * (swell.last - swell.first) // 2 + history.rows(_FALL_S)
    limits = max(low, swell.first - reach), min(high, swell.last + reach)
    before, after = max(swell.first, limits[0]), min(swell.last + history.rows(_LAG_S), limits[1])
    start = before - _until_another(history.slow[limits[0] : before + 1][::-1])
    end = after + _until_another(history.slow[after : limits[1] + 1])
    return start, max(start, end), {start, end} - set(limits)


def _until_another(side: Floats) -> int:
    """How far Slow goes from a pass before it climbs to some other sound."""
    climbs = np.flatnonzero(side > 4 * np.minimum.accumulate(side))
    return int(side[: climbs[0]].argmin()) if len(climbs) else max(0, len(side) - 1)


def _down_times(history: History, top: int, line: float) -> tuple[int, int]:
    """Slow's first rise above the line and its last fall below it, while the aircraft is near."""
    above = history.slow >= line
    lasting = opened(history.slow, history.rows(LASTING_S))
    near = lasting >= max(line * 0.6, 3 * quantile(lasting, 0.1))
    start, end = run_around(above | near, top)
    rows = np.flatnonzero(above[start : end + 1])
    return (start + int(rows[0]), start + int(rows[-1])) if len(rows) else (top, top)


def _background(history: History, first: int, last: int) -> float | None:
    """LAF90 of the half minutes before and after."""
    reach = history.rows(_BACKGROUND_S)
    rows = np.concatenate(
        (np.arange(max(0, first - reach), first), np.arange(last + 1, len(history))[:reach])
    )
    if len(rows) < history.rows(3):
        rows = np.arange(max(0, first - reach), min(last + reach, len(history)))
    sounding = rows[history.mean[rows] > SILENCE]
    if len(sounding) < 0.7 * len(rows):
        return None
    # The highest Fast level of a long row says little of its quiet.
    quiet = history.fast if history.step_s <= 0.125 else history.mean
    return level(quantile(quiet[sounding], 0.1))
