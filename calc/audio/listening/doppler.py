"""The straight, even flight that best explains how the tones of a sound move.

On a logarithmic axis of frequency, Doppler shift moves a whole spectrum without changing it. So no
tone need be picked out: the best curve is the one that lines the frames up.

1. Pairs of frames are cross-correlated once, and a grid of curves is scored by look-up.
2. The sound is resampled to the time at which it left, which holds its tones still and sharp.
3. What shift each frame has left is measured, and the curve refitted, until it settles.

An rpm that drifts slowly looks like another Doppler curve, so a good fit does not prove a steady
flight. `scatter` shows only what no such curve can explain.
"""

from dataclasses import dataclass

import numpy as np

from calc.audio.formats.samples import Floats
from calc.audio.listening.excerpt import LOW_RATE, Excerpt, spectra
from calc.audio.meter.envelopes import middle_of, smoothed

SOUND_M_S = 340.0
RATE = LOW_RATE // 2
REST_HZ = RATE / 8192
_FRAME, _HOP = 2048, 1536
_STEP = 0.002
_AXIS_HZ = 35 * np.exp(_STEP * np.arange(1920))
_TRANSFORM = 2304
# Noise alone seldom stands higher over its own floor. No one tone may outvote the others.
_NOISE_DB, _MOST_DB = 5, 15
_FLOOR_HZ = 24
_LAGS = (2, 3, 5, 8)
_MACHS = np.concatenate(([0.001, 0.008, 0.016], np.arange(0.025, 0.27, 0.0125)))
_MACH_RANGE = (0.0005, 0.3)
_PASSING_S = 0.5 * 1.45 ** np.arange(10)
_OFFSETS_S = np.arange(-4, 2.6, 0.5)
_LEAST_FRAMES = 12
_REACH, _ROUNDS = 10, 3


@dataclass(frozen=True)
class Fit:
    """`passing_s` is distance over speed. The sound from the closest point arrives at `closest_s`.

    `clarity` is how well the frames line up, and `still` how well they do without any shift.
    `scatter` is the share by which the pitch strays from the curve (rms). `at_rest` is the mean
    spectrum without the shift, in dB over its floor, in steps of `REST_HZ`.
    """

    mach: float
    passing_s: float
    closest_s: float
    clarity: float
    still: float
    scatter: float
    at_rest: Floats


def shift(mach: Floats | float, passing_s: Floats | float, since_s: Floats) -> Floats:
    """The logarithm of heard over true pitch, so long after the closest point is heard.

    >>> np.exp(shift(0.1, 3, np.array([-1e4, 0, 1e4]))).round(3).tolist()
    [1.111, 1.0, 0.909]
    """
    late, squeeze = since_s + mach * passing_s, 1 - mach**2
    found: Floats = np.log((1 - mach * late / np.sqrt(late**2 + passing_s**2 * squeeze)) / squeeze)
    return found


def fit(sound: Excerpt, top_s: float, start_s: float, end_s: float) -> Fit | None:
    """Of the sound between two times, which is loudest at `top_s`. None if that is too short."""
    start_s, end_s = max(start_s, sound.start_s), min(end_s, sound.end_s)
    first, last = (round((each - sound.start_s) * LOW_RATE) for each in (start_s, end_s))
    low = sound.low[first:last]
    if len(low) / 2 < _FRAME + _LEAST_FRAMES * _HOP:
        return None
    tones = _tones(low[::2])
    curve = _searched(tones, top_s - start_s)
    for _ in range(_ROUNDS):
        emitted, heard_s = _as_emitted(low, curve)
        sharp = _tones(emitted)
        times = heard_s.take(_HOP * np.arange(len(sharp)) + _FRAME // 2, mode="clip")
        before, (curve, scatter) = curve, _refitted(curve, times, *_strays(sharp))
        if np.ptp(_shifts(curve, times) - _shifts(before, times)) < _STEP / 2:
            break
    mach, passing_s, closest_s = curve.tolist()
    at_rest = _at_rest(_as_emitted(low, curve)[0])
    return Fit(
        mach, passing_s, start_s + closest_s, _agreement(sharp), _agreement(tones), scatter, at_rest
    )


def strongest_hz(at_rest: Floats, count: int) -> tuple[float, ...]:
    """The tallest tone in each of so many equal bands from 50 Hz to 950 Hz, if it has one."""
    bands = np.array_split(np.arange(round(50 / REST_HZ), round(950 / REST_HZ)), count)
    tallest = (int(band[at_rest[band].argmax()]) for band in bands)
    return tuple(place * REST_HZ for place in tallest if at_rest[place] > _NOISE_DB - 1)


def _over_floor(power: Floats, bin_hz: float) -> Floats:
    """In dB. The floor is a mean of levels, which tones lift far less than one of powers."""
    level: Floats = 10 * np.log10(power + 1e-9 * power.max() + 1e-30)
    return level - smoothed(level, round(_FLOOR_HZ / bin_hz))


def _tones(samples: Floats) -> Floats:
    """What stands out of each frame on the logarithmic axis, with mean 0 and length 1."""
    bin_hz = RATE / _FRAME / 2
    over = _over_floor(spectra(samples, _FRAME, _HOP, 2 * _FRAME), bin_hz)
    over = np.clip(over - _NOISE_DB, 0, _MOST_DB)
    place = _AXIS_HZ / bin_hz
    below = place.astype(np.intp)
    tones = over[:, below] * (below + 1 - place) + over[:, below + 1] * (place - below)
    # A low tone covers many places of the axis, and says little about a shift.
    tones *= _AXIS_HZ**0.25
    tones -= smoothed(tones, 60)
    unit: Floats = tones / (np.sqrt((tones**2).sum(axis=1, keepdims=True)) + 1e-9)
    return unit


def _agreement(tones: Floats) -> float:
    """The correlation of the first half's tones with the second's: 0 for noise, 1 at most."""
    early, late = (half.sum(axis=0) for half in np.array_split(tones, 2))
    return float(early @ late / (np.sqrt((early @ early) * (late @ late)) + 1e-9))


class _Pairs:
    """The cross-correlations of all frames that lie one of the `lags` apart."""

    def __init__(self, tones: Floats, lags: tuple[int, ...]) -> None:
        self._times = (_HOP * np.arange(len(tones)) + _FRAME / 2) / RATE
        self._earlier = np.concatenate([np.arange(len(tones) - lag) for lag in lags])
        self._later = np.concatenate([np.arange(lag, len(tones)) for lag in lags])
        transforms = np.fft.rfft(tones.astype(np.float32), _TRANSFORM, norm="ortho")
        table = np.fft.irfft(transforms[self._earlier] * transforms[self._later].conj())
        self._table = table[:, : _TRANSFORM - len(_AXIS_HZ)].copy()

    def scores(self, curves: Floats) -> Floats:
        shifts = shift(curves[:, :1], curves[:, 1:2], self._times - curves[:, 2:])
        places = (shifts / _STEP).astype(np.float32)
        falls = (places[:, self._earlier] - places[:, self._later] + 0.5).astype(np.intp)
        rows = self._table.shape[1] * np.arange(len(self._table))
        total: Floats = self._table.take(rows + falls).sum(axis=1)
        return total


def _searched(tones: Floats, top_s: float) -> Floats:
    """A curve is its Mach number, its passing time and the time of its closest point.

    Near frames forgive a coarse grid. Far ones then tell the speed, on a finer one.
    """
    near, grid = _Pairs(tones, _LAGS), _grid(_MACHS, _PASSING_S, top_s + _OFFSETS_S)
    rough = np.concatenate([near.scores(part) for part in np.array_split(grid, 8)])
    far = _Pairs(tones, (*_LAGS[::2], len(tones) // 4, len(tones) // 2, 2 * len(tones) // 3))
    curves = grid[np.argsort(rough)[-4:]]
    steps = _grid(
        np.linspace(-0.018, 0.018, 13), np.array([-0.2, 0, 0.2]), np.array([-0.3, 0, 0.3])
    )
    for scale in (1, 0.4):
        around = np.concatenate([each + scale * steps * (1, each[1], 1) for each in curves])
        around[:, 0] = around[:, 0].clip(*_MACH_RANGE)
        curves = around[np.argsort(far.scores(around))[-2:]]
    best: Floats = curves[-1]
    return best


def _grid(*axes: Floats) -> Floats:
    return np.stack(np.meshgrid(*axes), axis=-1).reshape(-1, len(axes))


def _as_emitted(low: Floats, curve: Floats) -> tuple[Floats, Floats]:
    """The sound as it left the source, at `RATE`, and when each sample was heard."""
    mach, passing_s, closest_s = curve
    ends = np.array([0, len(low) / LOW_RATE]) - closest_s + mach * passing_s
    squeeze = 1 - mach**2
    first, last = (ends - mach * np.sqrt(ends**2 + passing_s**2 * squeeze)) / squeeze
    left = np.arange(first, last, 1 / RATE)
    heard_s = closest_s + left + mach * (np.sqrt(passing_s**2 + left**2) - passing_s)
    return np.interp(heard_s * LOW_RATE, np.arange(len(low)), low), heard_s


def _strays(tones: Floats) -> tuple[Floats, Floats]:
    """The shift of each frame against all the others, and how sure that is."""
    others = tones.sum(axis=0) - tones
    inner = others[:, _REACH:-_REACH] / (np.sqrt((others**2).sum(axis=1, keepdims=True)) + 1e-9)
    lags = range(2 * _REACH + 1)
    match = np.array([np.einsum("ij,ij->i", tones[:, n : n + inner.shape[1]], inner) for n in lags])
    best, frames = match[1:-1].argmax(axis=0) + 1, np.arange(len(tones))
    left, top, right = (match[best + side, frames] for side in (-1, 0, 1))
    between = ((right - left) / np.maximum(4 * top - 2 * (left + right), 1e-9)).clip(-1, 1)
    return (best - _REACH + between) * _STEP, np.maximum(top, 1e-3) ** 2


def _shifts(curve: Floats, times: Floats) -> Floats:
    return shift(curve[0], curve[1], times - curve[2])


def _refitted(curve: Floats, times: Floats, strays: Floats, sure: Floats) -> tuple[Floats, float]:
    """By damped least squares, in which a frame counts less the further it lies off."""
    pitch, weights = _shifts(curve, times) + strays, sure / sure.sum()
    for _ in range(5):
        scales = np.array([0.02, 0.3 * curve[1], 0.7])
        here = _shifts(curve, times)
        slopes = [(_shifts(curve + step / 100, times) - here) * 100 for step in np.diag(scales)]
        design, off = np.stack([*slopes, np.ones_like(times)], axis=1), pitch - here
        weighted = design.T * weights
        step = np.linalg.solve(weighted @ design + 1e-8 * np.eye(4), weighted @ off)
        curve = curve + step[:3].clip(-1, 1) * scales
        curve[:2] = curve[0].clip(*_MACH_RANGE), curve[1].clip(0.3, 30)
        off = off - design @ step
        weights = sure / (1 + (off / (3 * middle_of(np.abs(off)) + _STEP / 4)) ** 2)
        weights /= weights.sum()
    return curve, float(np.sqrt((sure * np.minimum(off**2, 1e-4)).sum() / sure.sum()))


def _at_rest(emitted: Floats) -> Floats:
    """Each second counts alike, however loud."""
    over = _over_floor(spectra(emitted, 4096, 2048, 8192), REST_HZ)
    mean: Floats = over.mean(axis=0)
    return mean
