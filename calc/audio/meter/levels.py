"""The figures that a meter's history yields."""

import numpy as np

from calc.audio.meter.dropouts import dropouts, touches
from calc.audio.meter.findings import Event, Levels
from calc.audio.meter.hearing import Meter
from calc.audio.meter.history import SILENCE, History, levels
from calc.audio.meter.history import level as level

_SETTLING_S = 0.5
_LULL_S = 2.0
_CHART_BUCKETS = 198
_CHART_DEPTH_DB = 70
_HISTORY_STEPS_S = (0.1, 0.2, 0.5, 1, 2, 5)
_MOST_HISTORY_ROWS = 6000


def summarise(meter: Meter) -> Levels | None:
    """The levels of a channel; None if it is silent."""
    if meter.lowest == meter.highest:
        return None
    return levels_of(meter.history(), meter.start_s, meter.clipped_s)


def levels_of(history: History, start_s: float, clipped_s: float | None) -> Levels | None:
    """The levels of a recording's history, or of a part that begins at `start_s`."""
    if history.slow.max() <= SILENCE:
        return None
    slowest, fastest = int(history.slow.argmax()), int(history.fast.argmax())
    end_s, energy = float(history.times[-1]), float(history.mean.sum()) * history.step_s
    dropout_s = _dropout_s(history)
    return Levels(
        start_s=start_s,
        end_s=end_s,
        lamax=level(history.slow[slowest]),
        lamax_s=float(history.times[slowest]),
        lafmax=level(history.fast[fastest]),
        lafmax_s=float(history.times[fastest]),
        lae=level(energy),
        laeq=level(energy / (end_s - start_s)),
        event=_event(history) if dropout_s is None else None,
        background=background(history),
        clipped_s=clipped_s,
        curve=curve(history),
        history=_rows(history, start_s),
        dropout_s=dropout_s,
    )


def _dropout_s(history: History) -> float | None:
    """When sound is first missing from the loudest event."""
    above = np.flatnonzero(history.slow >= history.slow.max() / 10)
    inside = (gap for gap in dropouts(history) if touches(history, [gap], above[0], above[-1]))
    return next((float(history.times[start]) for start, _ in inside), None)


def _event(history: History) -> Event | None:
    """ZLZV Annex D, part 2, 3.2 and 3.4.

    Slow rises from silence in every span, so the quiet before the event is judged by the
    energy of the first second.
    """
    line, ends, step_s = history.slow.max() / 10, history.times, history.step_s
    above = np.flatnonzero(history.slow >= line)
    first, last = int(above[0]), int(above[-1])
    if history.mean[: history.rows(1)].sum() * step_s >= line or last == len(ends) - 1:
        return None
    return Event(
        start_s=float(ends[first]) - step_s,
        end_s=float(ends[last]),
        lae=level(history.mean[first : last + 1].sum() * step_s),
        interrupted=(last + 1 - first - len(above)) * step_s > _LULL_S,
    )


def background(history: History) -> float | None:
    """LAF90. Digital silence is no background: a little is skipped, and much leaves it unknown."""
    settled = round(_SETTLING_S / history.step_s)
    sounding = history.mean[settled:] > SILENCE
    if len(sounding) < max(settled, 1) or sounding.mean() < 0.9:
        return None
    fast = np.sort(history.fast[settled:][sounding])
    return level(fast[len(fast) // 10])


def curve(history: History) -> tuple[tuple[float, float], ...]:
    """The lowest and the highest point of each stretch, so that no peak is lost.

    The steepest part of Slow's rise from silence is left out: it would only stretch the axis.
    """
    ends = history.times
    size = -(-len(ends) // _CHART_BUCKETS)
    first = min(round(_SETTLING_S / history.step_s), int(history.slow.argmax()) // 4)
    kept = {first, len(ends) - 1}
    for start in range(first, len(ends), size):
        stretch = history.slow[start : start + size]
        kept |= {start + int(stretch.argmin()), start + int(stretch.argmax())}
    rows = sorted(kept)
    shown = levels(history.slow[rows])
    shown = np.maximum(shown, shown.max() - _CHART_DEPTH_DB)
    return tuple(zip(ends[rows].tolist(), shown.tolist(), strict=True))


def _rows(history: History, start_s: float) -> tuple[tuple[float, float, float, float], ...]:
    ends = history.times
    sizes = (round(step_s / history.step_s) for step_s in _HISTORY_STEPS_S)
    size = next(size for size in sizes if len(ends) <= size * _MOST_HISTORY_ROWS)
    starts = np.arange(0, len(ends), size)
    times = np.maximum.reduceat(ends, starts)
    durations = np.diff(times, prepend=start_s)
    slow, fast = (
        levels(np.maximum.reduceat(each, starts)) for each in (history.slow, history.fast)
    )
    equivalent = levels(np.add.reduceat(history.mean, starts) * history.step_s / durations)
    return tuple(
        zip(times.tolist(), slow.tolist(), fast.tolist(), equivalent.tolist(), strict=True)
    )
