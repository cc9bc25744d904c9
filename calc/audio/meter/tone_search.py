"""The calibrator's tones within a longer recording, or within a log."""

import numpy as np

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
    history, size = meter.history(), sound.rate // WINDOWS_PER_S
    rows = history.rows(1 / WINDOWS_PER_S)
    mean = cells(history.mean, rows)
    even = (cells(meter.ripple, rows) < (1 + _RIPPLE) * mean**2) & (mean > SILENCE)
    if _is_test_signal(levels(mean), float(even.mean())):
        return []
    if even.mean() > 0.9 and len(mean) > 10 and np.ptp(levels(mean[1:-1])) < _LEVEL_DB:
        # It never changes, so its opening tells all.
        opening = list(filter(_is_on_pitch, tonal(meter.opening, 0, sound.rate, sound.limits)))
        tone = steady_tone(opening)
        return [TimedTone(meter.start_s, meter.end_s, tone)] if tone else []
    first, total = round(meter.start_s * sound.rate), round(meter.end_s * sound.rate)
    wanted = np.zeros(len(even), bool)
    for start, stop in runs(even):
        middle = first + (start + stop) // 2 * size
        if stop - start >= WINDOWS_PER_S and middle + size <= total:
            probe = await tonal_windows(recording, sound, (channel,), middle, 1)
            if any(map(_is_on_pitch, probe[channel])):
                wanted[max(0, start - _FADE_WINDOWS) : stop + _FADE_WINDOWS] = True
    found: list[TimedTone] = []
    count = min(len(wanted), (total - first) // size)
    for start, stop in runs(wanted[:count]):
        frame = first + start * size
        windows = (await tonal_windows(recording, sound, (channel,), frame, stop - start))[channel]
        for piece in _pieces(list(filter(_is_on_pitch, windows))):
            start_s, end_s = ((frame + n * size) / sound.rate for n in _extent(piece))
            tone = steady_tone(piece)
            # A tone that goes on beyond what was looked at swells or fades, as no calibrator does.
            ends = (piece[0], 0, start > 0), (piece[-1], stop - start - 1, stop < count)
            fades = any(window.index == end and goes_on for window, end, goes_on in ends)
            if (
                tone
                and (not fades or tone.spread_db < _LEVEL_DB)
                and _is_a_calibrators(piece, tone, history, start_s, end_s)
            ):
                found.append(TimedTone(start_s, end_s, tone))
    return found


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
        held = slow[start:stop]
        middle = quantile(held, 0.5)
        spread = float(held.max()) - quantile(held, 0.25)
        if (stop - start + width) * history.step_s < _PLATEAU_S or spread > _PLATEAU_DB:
            continue
        # Slow takes seconds to settle, so the tone began well before it read level.
        first, last = max(0, start - history.rows(6)), min(stop + history.rows(2), len(slow))
        rows = first + np.flatnonzero(levels(history.mean[first:last]) >= middle - 1)
        if not len(rows):
            continue
        start_s, end_s = (float(history.times[n]) for n in (rows[0], rows[-1]))
        start_s, end_s = start_s - 2 * history.step_s, end_s + history.step_s
        is_whole_log = rows[0] < history.rows(_EDGE_S) and rows[-1] >= len(slow) - width
        if is_whole_log and abs(off_nominal_db(middle, None, True)) > 1:
            continue
        is_new = not found or start_s > found[-1].end_s - 2 * history.step_s
        if is_new and False not in _steep_edges(history, start_s, end_s, middle):
            tone = Tone(middle, 0, (stop - start) * history.step_s, spread, False)
            found.append(TimedTone(start_s, end_s, tone))
    return found
