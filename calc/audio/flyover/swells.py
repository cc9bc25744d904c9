"""Where the passes are in a level history: the swells that last, and stand clear of the rest.

A door, a knock or a shout is told from an aircraft by its length alone, since a log has no more.
"""

import math
from dataclasses import dataclass, replace

import numpy as np

from calc.audio.formats.samples import Floats
from calc.audio.meter.envelopes import highest_near, opened, run_around, runs
from calc.audio.meter.history import SILENCE, History, averaged, cells, level, levels, quantile
from calc.audio.meter.weighting import SLOW_S

_CELL_S = 0.25
# Any sound that lasts so long can be a pass. One that swells and fades may be shorter.
LASTING_S, _BRIEFEST_S, _BLIP_S = 3.75, 2.6, 1.25
# Peaks this near are one pass, and so are those at twice as much with only a dip between them.
_APART_S, _DIP_DB = 11, 6
_PROMINENCE_DB, _WAVERING_DB = 3, 7
# The rise that makes a pass: over a steady background, and over any.
_LEAST_RISE_DB, _SURE_RISE_DB = 5.5, 10.5
_NARROW_S, _BROAD_S = 14, 25
# How far to look for the background. An airship needs the second.
_NEAR_S, _FAR_S = 45, 150


@dataclass(frozen=True)
class Swell:
    """The rows around the top of a pass, which hold its maximum."""

    first: int
    last: int


@dataclass(frozen=True)
class _Peak:
    """In cells. It spans the upper half of its `rise`, and no more than the top 6 dB."""

    cell: int
    first: int
    last: int
    top: float
    rise: float
    floor: float


def find_swells(history: History) -> list[Swell]:
    size = history.rows(_CELL_S)
    cell_s = size * history.step_s
    heard = _unsilenced(_unbroken(history, size))
    lasting, brief = (opened(heard, math.ceil(s / cell_s)) for s in (LASTING_S, _BLIP_S))
    peaks = _peaks(lasting, brief, heard, cell_s)
    peaks += [
        peak
        for peak in _peaks(brief, brief, heard, cell_s)
        if _swells_and_fades(brief, heard, peak, cell_s)
    ]
    needed = _needed_rise(lasting, peaks, cell_s)
    peaks.sort(key=lambda each: each.cell)
    clear = {peak for peak in peaks if _is_clear(peak, needed, cell_s)}
    for order in (peaks, peaks[::-1]):
        clear |= _in_a_train(order, clear, lasting, cell_s)
    return [
        Swell(peak.first * size, min((peak.last + 1) * size, len(history)) - 1)
        for peak in _merged(clear, lasting, cell_s)
    ]


def _is_clear(peak: _Peak, needed_db: float, cell_s: float) -> bool:
    """The broader a swell is, the more it is like the background's own swings."""
    width_s = (peak.last - peak.first) * cell_s
    if width_s < _NARROW_S:
        return peak.rise >= min(needed_db, _SURE_RISE_DB - 1.2)
    return peak.rise >= (min(needed_db, _SURE_RISE_DB) if width_s < _BROAD_S else _SURE_RISE_DB + 1)


def _in_a_train(
    peaks: list[_Peak], clear: set[_Peak], lasting: Floats, cell_s: float
) -> set[_Peak]:
    """Between close passes the background is never heard: that before the first must do for all."""
    found: set[_Peak] = set()
    cell, floor = 0, math.inf
    for peak in peaks:
        between = lasting[min(cell, peak.cell) : max(cell, peak.cell) + 1]
        if len(between) * cell_s > _NEAR_S or between.min() < floor + _PROMINENCE_DB:
            floor = math.inf
        if peak in clear or peak.top > floor + _SURE_RISE_DB:
            found.add(peak)
            cell, floor = peak.cell, min(floor, peak.floor)
    return found


def _unbroken(history: History, size: int) -> Floats:
    """Each cell's mean; or, so that quick raps fall out, its quietest 0.1 s if that is far less."""
    width = min(history.rows(0.1), len(history))
    tenths = np.convolve(history.mean, np.ones(width) / width, "same")
    quietest = np.minimum.reduceat(tenths, np.arange(0, len(history), size))
    mean = cells(history.mean, size)
    return np.where(mean > 10 * quietest, quietest, mean)


def _unsilenced(mean_squares: Floats) -> Floats:
    """Levels, in which a pause of digital silence does not make the background an event."""
    sounding = mean_squares[mean_squares > 1e4 * SILENCE]
    if len(sounding) < 0.7 * len(mean_squares):
        return np.maximum(levels(mean_squares), level(mean_squares.max()) - 100)
    return np.maximum(levels(mean_squares), level(quantile(sounding, 0.02)))


def _peaks(curve: Floats, fine: Floats, heard: Floats, cell_s: float) -> list[_Peak]:
    # A door on top of a gust must not make a pass of it.
    calm = np.where(heard > curve + _WAVERING_DB, curve, heard)
    slow = levels(averaged(10 ** (calm / 10), SLOW_S, cell_s))
    tops = runs(curve == highest_near(curve, math.ceil(_APART_S / 2 / cell_s)))
    found = []
    for start, stop in tops:
        cell, top = (start + stop - 1) // 2, float(curve[start])
        loudest = float(np.clip(slow[start : stop + math.ceil(1 / cell_s)].max(), top, top + 4))
        found += _as_peaks(curve, fine, cell, loudest, cell_s)
    return found


def _as_peaks(curve: Floats, fine: Floats, cell: int, loudest: float, cell_s: float) -> list[_Peak]:
    """A top as it stands over the near background and, unless that is plain, over the far one."""
    near, far = (math.ceil(reach_s / cell_s) for reach_s in (_NEAR_S, _FAR_S))
    found = _as_peak(curve, fine, cell, near, loudest)
    if found and found[0].rise > _SURE_RISE_DB + 1:
        return found
    # Seen from afar, a swing of the background is high too, but it is high half the time.
    if loudest > quantile(curve[max(0, cell - far) : cell + far], 0.5) + _SURE_RISE_DB - 1:
        found += _as_peak(curve, fine, cell, far, loudest)
    return found


def _as_peak(curve: Floats, fine: Floats, cell: int, reach: int, loudest: float) -> list[_Peak]:
    rise, floor = _rise(curve, fine, cell, reach, loudest)
    if rise < _LEAST_RISE_DB:
        return []
    top = float(curve[cell])
    line = top - min(6, rise / 2 - 1)
    before, after = (_descent(side[:reach], line) for side in (curve[cell::-1], curve[cell:]))
    return [_Peak(cell, cell - before, cell + after, top, rise, floor)]


def _descent(side: Floats, line: float) -> int:
    """How far one side of a peak stays over the line, without climbing the next peak."""
    higher = np.flatnonzero(side > side[0])
    own = side[: side[: higher[0]].argmin() + 1] if len(higher) else side
    return run_around(own >= line, 0)[1]


def _rise(
    curve: Floats, fine: Floats, cell: int, reach: int, loudest: float
) -> tuple[float, float]:
    """How far a peak would stand over the background without its neighbours' skirts under it.

    With it comes the background on its quieter side.
    """
    top, dips, floors = curve[cell], [], []
    for side, around in (
        (curve[cell::-1][:reach], fine[cell::-1][:reach]),
        (curve[cell:][:reach], fine[cell:][:reach]),
    ):
        higher = np.flatnonzero(side > top)
        dip = float(side[: higher[0] if len(higher) else None].min())
        if top - dip >= _PROMINENCE_DB:
            dips.append(dip)
            floors.append(quantile(around, 0.05))
        elif len(higher) or len(side) == reach:
            return 0, 0
    if not dips:
        return 0, 0
    floor = sum(floors) / len(floors)
    own = 10 ** (loudest / 10) - 10 ** (sum(dips) / len(dips) / 10) + 10 ** (floor / 10)
    # Background between two lulls, as when the calibrator covers the microphone, is no event.
    usual = quantile(curve[max(0, cell - 6 * reach) : cell + 6 * reach], 0.15)
    rise = level(own) - max(floor, usual - 3)
    is_cut_off = len(dips) == 1
    return 0 if is_cut_off and rise < _SURE_RISE_DB + 1.5 else rise, max(min(floors), usual - 20)


def _swells_and_fades(brief: Floats, heard: Floats, peak: _Peak, cell_s: float) -> bool:
    low = max(0, peak.cell - math.ceil(30 / cell_s))
    near = slice(low, 2 * peak.cell - low + 1)

    def width_s(curve: Floats, under_db: float) -> float:
        first, last = run_around(curve[near] >= peak.top - under_db, peak.cell - low)
        return (last + 1 - first) * cell_s

    around = math.ceil(_BLIP_S / cell_s)
    if heard[max(0, peak.cell - around) : peak.cell + around].max() > peak.top + _WAVERING_DB:
        return False  # It is the foot of something much briefer.
    # A background that is swelling too may hide its foot.
    depths = (min(depth, peak.top - peak.floor - 4.5) for depth in (10, 7))
    return any(
        _BRIEFEST_S + cell_s / 2 <= width_s(heard, depth) < 3 * LASTING_S
        and width_s(brief, depth / 4) < 0.8 * width_s(heard, depth)
        for depth in depths
    )


def _needed_rise(lasting: Floats, peaks: list[_Peak], cell_s: float) -> float:
    """The livelier the background is between the peaks, the more."""
    between, reach = np.ones(len(lasting), bool), math.ceil(_BROAD_S / cell_s)
    for peak in peaks:
        between[peak.first : peak.last + 1] = False
        if peak.rise >= _SURE_RISE_DB:
            low = max(0, peak.cell - reach)
            skirt = lasting[low : peak.cell + reach] > peak.floor + 1
            first, last = run_around(skirt, peak.cell - low)
            between[low + first : low + last + 1] = False
    swing = (lasting - opened(lasting, math.ceil(90 / cell_s)))[between]
    return _LEAST_RISE_DB + 3 * quantile(swing, 0.7) if len(swing) else _SURE_RISE_DB


def _merged(peaks: set[_Peak], lasting: Floats, cell_s: float) -> list[_Peak]:
    kept: list[_Peak] = []
    for peak in sorted(peaks, key=lambda each: (each.cell, each.top, each.rise)):
        if not kept or not _are_one(kept[-1], peak, lasting, cell_s):
            kept.append(peak)
            continue
        lower, higher = sorted((kept[-1], peak), key=lambda each: each.top)
        both = (lower, higher) if lower.top > higher.top - _DIP_DB else (higher,)
        first, last = min(each.first for each in both), max(each.last for each in both)
        kept[-1] = replace(higher, first=first, last=last)
    return kept


def _are_one(earlier: _Peak, later: _Peak, lasting: Floats, cell_s: float) -> bool:
    apart_s = (later.cell - earlier.cell) * cell_s
    dip = min(earlier.top, later.top) - lasting[earlier.cell : later.cell + 1].min()
    overlap = later.first <= earlier.last and dip < _PROMINENCE_DB
    return bool(overlap or apart_s < _APART_S or (apart_s < 2 * _APART_S - 2 and dip < _DIP_DB))
