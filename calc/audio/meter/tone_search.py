"""The calibrator's tones within a longer recording, or within a log."""

from collections.abc import Awaitable, Callable
from dataclasses import replace

import numpy as np
from numpy.typing import NDArray

from calc.audio.formats.samples import Floats
from calc.audio.meter.calibration import off_nominal_db
from calc.audio.meter.envelopes import runs
from calc.audio.meter.findings import TimedTone, Tone
from calc.audio.meter.hearing import Meter
from calc.audio.meter.history import SILENCE, History, cells, level, levels, quantile
from calc.audio.meter.sound import Sound
from calc.audio.meter.tone import WINDOWS_PER_S, Window, steady_tone, tonal, tonal_windows
from calc.reading.recordings import Recording

_PITCHES_HZ = (1000, 250)
_OFF_PITCH = 0.03
# A calibrator holds its pitch better than any aircraft that is heard for as long.
_WANDER = 0.003
_SHORTEST_S = 1.5
# The variance of a tone's 2 ms means over their square. White noise has four times as much.
_RIPPLE = 0.008
_STEP_DB, _LEVEL_DB, _MOST_SAG_DB = 8, 0.5, 15
_EDGE_S, _FADE_WINDOWS = 2, 3 * WINDOWS_PER_S
_PLATEAU_DB, _PLATEAU_S, _QUIETEST_DB = 0.25, 3, 80


async def tones_in(
    recording: Recording, sound: Sound, channel: int, meter: Meter
) -> list[TimedTone]:
    """Only where the meter heard something as even as a tone is the sound looked at again."""
    history = meter.history()
    rows = history.rows(1 / WINDOWS_PER_S)
    mean = cells(history.mean, rows)
    even = (cells(meter.ripple, rows) < (1 + _RIPPLE) * mean**2) & (mean > SILENCE)
    if _is_test_signal(levels(mean), float(even.mean())):
        return []
    if even.mean() > 0.9 and len(mean) > 10 and np.ptp(levels(mean[1:-1])) < _LEVEL_DB:
        return _unchanging_tone(sound, meter)
    size, first = sound.rate // WINDOWS_PER_S, round(meter.start_s * sound.rate)
    count = min(len(even), (round(meter.end_s * sound.rate) - first) // size)

    async def on_pitch(start: int, stop: int) -> list[Window]:
        heard = await tonal_windows(
            recording, sound, (channel,), first + start * size, stop - start
        )
        return [replace(w, index=start + w.index) for w in heard[channel] if _is_on_pitch(w)]

    found: list[TimedTone] = []
    for start, stop in await _worth_a_look(even[:count], on_pitch):
        open_ends = {start, stop - 1} - {0, count - 1}
        for piece in _pieces(await on_pitch(start, stop)):
            start_s, end_s = ((first + n * size) / sound.rate for n in _extent(piece))
            tone = _unfading_tone(piece, open_ends)
            if tone and _is_a_calibrators(piece, tone, history, start_s, end_s):
                found.append(TimedTone(start_s, end_s, tone))
    return found


def _unchanging_tone(sound: Sound, meter: Meter) -> list[TimedTone]:
    """Of a file that never changes, the opening tells all."""
    opening = list(filter(_is_on_pitch, tonal(meter.opening, 0, sound.rate, sound.limits)))
    tone = steady_tone(opening)
    return [TimedTone(meter.start_s, meter.end_s, tone)] if tone else []


async def _worth_a_look(
    even: NDArray[np.bool_], on_pitch: Callable[[int, int], Awaitable[list[Window]]]
) -> list[tuple[int, int]]:
    """The even seconds whose middle is at a calibrator's pitch, with room for its fades."""
    wanted = np.zeros(len(even), bool)
    for start, stop in runs(even):
        middle = (start + stop) // 2
        if stop - start >= WINDOWS_PER_S and await on_pitch(middle, middle + 1):
            wanted[max(0, start - _FADE_WINDOWS) : stop + _FADE_WINDOWS] = True
    return runs(wanted)


def _unfading_tone(piece: list[Window], open_ends: set[int]) -> Tone | None:
    """One that goes on beyond what was looked at, and moves, swells as no calibrator does."""
    tone = steady_tone(piece)
    goes_on = {piece[0].index, piece[-1].index} & open_ends
    return tone if tone and (not goes_on or tone.spread_db < _LEVEL_DB) else None


def _is_test_signal(heard: Floats, share: float) -> bool:
    """A generator's tone that never stops, and swells in the middle."""
    ends = heard[:2].max(), heard[-3:].max()
    return share > 0.9 and bool(heard.max() > max(ends) + 10)


def _is_on_pitch(window: Window) -> bool:
    return any(abs(window.hertz / pitch - 1) < _OFF_PITCH for pitch in _PITCHES_HZ)


def _extent(piece: list[Window]) -> tuple[int, int]:
    """With the window on each side, in which the tone starts and stops."""
    return piece[0].index - 1, piece[-1].index + 2


def _goes_on(last: Window, window: Window) -> bool:
    """A knock does not end a tone, but a step to another level or pitch does."""
    same = abs(window.level - last.level) < _STEP_DB and abs(window.hertz - last.hertz) < 100
    return same and window.index - last.index <= WINDOWS_PER_S


def _pieces(windows: list[Window]) -> list[list[Window]]:
    pieces: list[list[Window]] = []
    for window in windows:
        if pieces and _goes_on(pieces[-1][-1], window):
            pieces[-1].append(window)
        else:
            pieces.append([window])
    return [piece for piece in pieces if len(piece) >= _SHORTEST_S * WINDOWS_PER_S]


def _is_a_calibrators(
    piece: list[Window], tone: Tone, history: History, start_s: float, end_s: float
) -> bool:
    """It holds its level; or, as automatic gain leaves it, it starts and stops abruptly."""
    pitches = np.array([window.hertz for window in piece])
    if quantile(pitches, 0.9) - quantile(pitches, 0.1) > _WANDER * tone.hertz:
        return False
    inside = history.mean[history.row_at(start_s) : history.row_at(end_s) + 1]
    heard = level(quantile(inside, 0.5))
    edges = _steep_edges(history, start_s, end_s, level(quantile(inside, 0.25)))
    if tone.spread_db < _LEVEL_DB and tone.duration_s > len(piece) / WINDOWS_PER_S / 2:
        return edges != [False, False] or heard > level(quantile(history.mean, 0.1)) + 20
    return True in edges and False not in edges and tone.spread_db < _MOST_SAG_DB


def _steep_edges(history: History, start_s: float, end_s: float, heard: float) -> list[bool | None]:
    """Whether it is much quieter just before, and just after. None at an end of the file."""
    reach, first, last = history.rows(_EDGE_S), history.row_at(start_s), history.row_at(end_s)
    sides = (history.mean[max(0, first - reach) : first], history.mean[last + 1 :][:reach])

    def is_steep(side: Floats) -> bool | None:
        if len(side) >= reach / 2 and level(quantile(side, 0.2)) < heard - _STEP_DB:
            return True
        return False if len(side) == reach else None

    return [is_steep(side) for side in sides]


def plateaus(history: History) -> list[TimedTone]:
    """A log has no pitch. A tone in it is a loud level that holds, between steep edges."""
    slow, width = levels(history.slow), history.rows(1)
    flat = np.zeros(len(slow), bool)
    flat[width:] = np.abs(slow[width:] - slow[:-width]) < _PLATEAU_DB
    found: list[TimedTone] = []
    for start, stop in runs(flat & (slow > _QUIETEST_DB)):
        plateau = _plateau(history, slow[start:stop], start)
        if plateau and (not found or plateau.start_s > found[-1].end_s - 2 * history.step_s):
            found.append(plateau)
    return found


def _plateau(history: History, held: Floats, start: int) -> TimedTone | None:
    """`held` are the Slow levels from the row `start` on, each like that of a second before."""
    middle, spread = quantile(held, 0.5), float(held.max()) - quantile(held, 0.25)
    if (len(held) + history.rows(1)) * history.step_s < _PLATEAU_S or spread > _PLATEAU_DB:
        return None
    # Slow takes seconds to settle, so the tone began well before it read level.
    first, last = max(0, start - history.rows(6)), start + len(held) + history.rows(2)
    rows = first + np.flatnonzero(levels(history.mean[first:last]) >= middle - 1)
    if not len(rows):
        return None
    is_whole_log = rows[0] < history.rows(_EDGE_S) and rows[-1] >= len(history) - history.rows(1)
    if is_whole_log and abs(off_nominal_db(middle, None, True)) > 1:
        return None
    start_s = float(history.times[rows[0]]) - 2 * history.step_s
    end_s = float(history.times[rows[-1]]) + history.step_s
    if False in _steep_edges(history, start_s, end_s, middle):
        return None
    return TimedTone(start_s, end_s, Tone(middle, 0, len(held) * history.step_s, spread, False))
