"""Whether the recorder ran out of range."""

from dataclasses import dataclass

import numpy as np
from numpy.typing import NDArray

from calc.audio.formats.samples import Floats
from calc.audio.formats.wav import Encoding
from calc.audio.meter.history import quantile

_FEWEST_SAMPLES = 3
# A rounded crest can repeat a value too, but it is reached in steps of a few quanta.
_STEEP_QUANTA = 8
# A sine's kurtosis is 1.5. Clipping it by 2 dB, which takes 1 dB off its level, leaves 1.36.
_SQUARED = 1.42
_WINDOWS_PER_S = 10
_BINS = 40
# The sound that the loudest is compared with has between these parts of its power.
_WEAKER = (1.4, 4)
# Noise has a kurtosis of 3, and its peaks grow as its level does. A tone that rises out of noise
# still makes them grow 0.7 times as fast.
_FLAT_NOISE, _HELD = 2.3, 0.4

Rows = NDArray[np.intp]


@dataclass(frozen=True)
class Range:
    """Samples from `ceiling` up are at full scale. With `headroom` they may rightly exceed 1."""

    ceiling: float = 0.999
    quantum: float = 2.0**-15
    headroom: bool = False


def range_of(encoding: Encoding) -> Range:
    if encoding.coding in ("a-law", "mu-law"):
        return Range(0.98, 1 / 32)
    if encoding.width == 1:
        return Range(127 / 128, 1 / 128)
    return Range(headroom=encoding.coding == "float")


def clipped_at(samples: Floats, peak: float, limits: Range) -> int | None:
    """The first sample that is stuck at full scale, or on a flat top at the samples' `peak`."""
    if peak >= limits.ceiling and not (limits.headroom and peak > 1):
        stuck = np.flatnonzero(np.abs(samples) >= limits.ceiling)
        if len(stuck) >= _FEWEST_SAMPLES:
            return int(stuck[0])
    tops = np.flatnonzero(np.abs(samples[1:-2]) == peak) + 1
    flat = (samples[tops] == samples[tops + 1]) & (samples[tops] == samples[tops + 2])
    steep = np.abs(samples[tops] - samples[tops - 1]) > _STEEP_QUANTA * limits.quantum
    found = tops[flat & steep]
    return int(found[0]) if len(found) else None


def is_squared(samples: Floats, limits: Range) -> bool:
    """Whether a wave is squarer than a sine, as no sound in the air is."""
    wave = samples - samples.mean()
    squares = wave**2
    power = float(squares.mean())
    crossings = np.count_nonzero(np.diff(wave > 0))
    # Too few waves, or too few samples in each, do not show their shape.
    if not 12 < crossings < 0.4 * len(wave) or power < (_STEEP_QUANTA * limits.quantum) ** 2:
        return False
    return float((squares**2).mean()) < _SQUARED * power**2


def flattened_at(samples: Floats, rate: int, limits: Range) -> int | None:
    """The loudest place of a sound that was clipped before it was resampled or compressed.

    Its flat tops are gone. What is left is a squarer wave where it is loudest, a heap of samples
    at one value, and peaks that stay there while the level moves.
    """
    size = rate // _WINDOWS_PER_S
    if len(samples) < 4 * size:
        return None
    windows = samples[: len(samples) // size * size].reshape(-1, size)
    power = np.einsum("ij,ij->i", windows, windows) / size
    order = np.argsort(-power)
    loudest = order[: max(3, min(_WINDOWS_PER_S, len(order) // 6))]
    if power[loudest[-1]] < (_STEEP_QUANTA * limits.quantum) ** 2:
        return None
    is_flattened = _is_held_at_a_heap(windows, power, loudest, limits) or _is_squeezed(
        windows, power, loudest, limits
    )
    return int(order[0]) * size if is_flattened else None


def _is_held_at_a_heap(windows: Floats, power: Floats, loudest: Rows, limits: Range) -> bool:
    """Slight clipping, as long as the coder has kept the shape of the wave."""
    loud = np.abs(windows[loudest]).ravel()
    if not (rail := _heap(loud, limits)):
        return False
    near = np.flatnonzero(power > power[loudest[0]] / 16)
    share = (np.abs(windows[near]) > 0.93 * rail).mean(axis=1) / (loud > 0.93 * rail).mean()
    weaker = near[(share > 0.15) & (share < 0.7)]
    if len(weaker) < 3:
        return is_squared(windows[loudest[0]], limits)
    fall_db = 10 * np.log10(power[loudest].mean() / quantile(power[weaker], 0.5))
    # The upper samples of the heap, and as large a part of the weaker windows' smaller heap.
    top = 1 - float((loud > 0.93 * rail).mean()) / 10
    peaks = quantile(loud, top), quantile(np.abs(windows[weaker]).ravel(), top)
    return bool(fall_db > 0.6 and 20 * np.log10(peaks[0] / peaks[1]) < fall_db / 2)


def _is_squeezed(windows: Floats, power: Floats, loudest: Rows, limits: Range) -> bool:
    """Heavy clipping, however coarse the coder: the crests shrink as the level rises.

    The heaviest leaves nothing weaker to compare with, and is told by its square wave alone.
    """
    first = max(0, int(loudest[0]) - _WINDOWS_PER_S // 2)
    is_square = is_squared(windows[first : first + _WINDOWS_PER_S].ravel(), limits) or is_squared(
        windows[loudest].ravel(), limits
    )
    top = quantile(power[loudest], 0.5)
    weaker = np.flatnonzero((power < top / _WEAKER[0]) & (power > top / _WEAKER[1]))
    if len(weaker) < _WINDOWS_PER_S // 2:
        return is_square
    kurtosis, weaker_kurtosis = (_kurtosis(windows[each]) for each in (loudest, weaker))
    if is_square:
        return weaker_kurtosis > 1.1 * kurtosis
    peak, weaker_peak = (_peak(windows[each]) for each in (loudest, weaker))
    growth = np.log(peak / weaker_peak) / np.log(top / quantile(power[weaker], 0.5)) * 2
    return bool(kurtosis < _FLAT_NOISE and growth < _HELD)


def _kurtosis(windows: Floats) -> float:
    squares = windows**2
    return quantile((squares**2).mean(axis=1) / squares.mean(axis=1) ** 2, 0.5)


def _peak(windows: Floats) -> float:
    return quantile(np.array([quantile(np.abs(each), 0.99) for each in windows]), 0.5)


def _heap(sizes: Floats, limits: Range) -> float | None:
    """A value near the top that is much commoner than some below it."""
    highest = quantile(sizes, 0.9995) * 1.02
    if highest < _BINS * 4 * limits.quantum:
        return None
    counts = np.bincount((sizes * (_BINS / highest)).astype(np.intp), minlength=_BINS)[:_BINS]
    counts = counts[:-1] + counts[1:]
    start = _BINS // 2
    valleys = np.minimum.accumulate(counts[start - 4 :])[4:]
    excess = (counts[start:] - 1.15 * valleys) / np.sqrt(counts[start:] + 1)
    best = int(excess.argmax())
    return (start + best + 1) * highest / _BINS if excess[best] > 6 else None
