"""The rpm, from the comb of a propeller's tones once the Doppler shift is taken out.

The engine's firing makes a second comb, which a geared drive sets beside the first. Both are scored
together, since the propeller's alone is easily mistaken for its neighbour.
"""

from collections.abc import Callable

import numpy as np
from numpy.typing import NDArray

from calc.audio.formats.samples import Floats
from calc.audio.listening.doppler import REST_HZ
from calc.audio.meter.findings import Propeller

_FACTORS = np.exp(np.arange(-0.18, 0.18, 0.0002))
# In each turn: one to six cylinders, of two or four strokes.
_FIRINGS = (1, 1.5, 2, 3)
_LOWEST_HZ, _HIGHEST_HZ = 30, 1900
_TEETH, _ENGINE_TEETH = 10, 4
# A tone counts from the first of these heights over the floor, and fully from the second.
_FAINT_DB, _CLEAR_DB = 1.5, 6
_APART = 0.015
_RATIOS = (1, 2 / 3, 3 / 4, 4 / 5, 5 / 4, 4 / 3, 3 / 2)


def heard_rpm(at_rest: Floats, propeller: Propeller) -> float | None:
    """As the tachometer shows it. None unless one comb is clear, and the engine's agrees."""
    rpms = propeller.rpm * _FACTORS
    blade_hz = rpms / 60 / propeller.gear_ratio * propeller.blades
    teeth = _teeth(at_rest, blade_hz, _TEETH)
    if not teeth.size:
        return None
    scores = _weight(teeth).mean(axis=1) + _engine(at_rest, rpms, _weight) / 2
    best = int(scores.argmax())
    elsewhere = np.abs(rpms / rpms[best] - 1) > _APART
    is_whole = _presence(teeth[best, :6]).mean() > 0.55
    is_alone = scores[elsewhere].max() < 0.85 * scores[best]
    if not is_whole or not is_alone or _is_borrowed(at_rest, float(blade_hz[best])):
        return None
    if _engine_disagrees(at_rest, rpms, float(blade_hz[best]), elsewhere):
        return None
    return float(rpms[np.where(elsewhere, -np.inf, teeth.sum(axis=1)).argmax()])


def _teeth(at_rest: Floats, spacing_hz: Floats, count: int) -> Floats:
    """The heights at the first audible multiples of each spacing."""
    first = int(_LOWEST_HZ / spacing_hz.mean()) + 1
    orders = np.arange(first, min(first + count, int(_HIGHEST_HZ / spacing_hz.max()) + 1))
    heights: Floats = np.interp(
        np.outer(spacing_hz, orders) / REST_HZ, np.arange(len(at_rest)), at_rest
    )
    return heights


def _presence(heights_db: Floats) -> Floats:
    return ((heights_db - _FAINT_DB) / (_CLEAR_DB - _FAINT_DB)).clip(0, 1)


def _weight(heights_db: Floats) -> Floats:
    """Many tones count for more than one tall one."""
    weights: Floats = np.sqrt(np.maximum(heights_db - _FAINT_DB, 0))
    return weights


def _engine(at_rest: Floats, rpms: Floats, count: Callable[[Floats], Floats]) -> Floats:
    """The score of the best firing comb at each rpm."""
    combs = (count(_teeth(at_rest, rpms / 60 * each, _ENGINE_TEETH)) for each in _FIRINGS)
    scores: Floats = np.max([comb.sum(axis=1) for comb in combs], axis=0) / _ENGINE_TEETH
    return scores


def _is_borrowed(at_rest: Floats, blade_hz: float) -> bool:
    """Whether it owes its teeth to a better comb at a simple ratio: the rough rpm was far off."""
    own, *others = (
        _weight(_teeth(at_rest, np.array([blade_hz * ratio]), _TEETH)).sum() for ratio in _RATIOS
    )
    return bool(max(others) > 1.1 * own)


def _engine_disagrees(
    at_rest: Floats, rpms: Floats, blade_hz: float, elsewhere: NDArray[np.bool_]
) -> bool:
    """Whether the tones that are not the propeller's tell another rpm: a wrong gear ratio."""
    hertz = np.arange(len(at_rest)) * REST_HZ
    off_hz = np.abs(hertz - np.round(hertz / blade_hz) * blade_hz)
    engine = _engine(np.where(off_hz < 2 + 0.004 * hertz, 0, at_rest), rpms, _presence)
    here = _engine(at_rest, rpms, _presence)[~elsewhere].max()
    return bool(engine[elsewhere].max() > max(0.7, here + 0.2))
