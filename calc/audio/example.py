"""A synthesised flyover, calibrator tone and test day, as 16-bit WAV files. Always the same."""

import random

import numpy as np

from calc.audio.formats.samples import Floats, as_wav

_RATE = 24_000
_FULL_SCALE_DB = 106
_HEIGHT_M, _SPEED_M_S, _SOUND_M_S = 100, 33, 340
_BLADE_HZ = 95
_TABLE = 4096


def flyover() -> bytes:
    """30 s: a propeller's harmonics and hiss pass 100 m overhead, above a quiet field."""
    return as_wav(_aircraft(_HEIGHT_M, seed=1) + _amplitude(42) * _noise(30 * _RATE, seed=2), _RATE)


def day() -> bytes:
    """Under four minutes: the calibrator, six passes and a slammed door, the calibrator."""
    parts = [np.zeros(2 * _RATE), _tone(94), np.zeros(4 * _RATE)]
    for number, height_m in enumerate((100, 104, 97, 101, 95, 103)):
        fade = np.minimum(1, np.hanning(30 * _RATE) * 4)
        parts += _aircraft(height_m, seed=number) * fade, np.zeros(3 * _RATE)
    parts[8][_RATE : _RATE + 2400] = _amplitude(78) * _noise(2400, seed=7)
    sound = np.concatenate((*parts, _tone(94.1), np.zeros(2 * _RATE)))
    return as_wav(sound + np.resize(_amplitude(42) * _noise(30 * _RATE, seed=8), len(sound)), _RATE)


def _aircraft(height_m: float, seed: int) -> Floats:
    time = np.arange(30 * _RATE) / _RATE
    # The path changes slowly, so it is worked out coarsely, by the time the sound leaves.
    left = np.linspace(-5, 30, 3500)
    distance = np.hypot(height_m, _SPEED_M_S * (left - 14))
    heard = left + distance / _SOUND_M_S
    gusts = 1 + 0.06 * np.sin(1.3 * left) + 0.04 * np.sin(3.1 * left + 1)
    strength = np.interp(time, heard, gusts * (_HEIGHT_M / distance) ** 1.5)
    turn = 2 * np.pi * np.arange(_TABLE) / _TABLE
    pulse = np.sum([np.sin(order * turn + order**2) / order for order in range(1, 25)], axis=0)
    phase = np.interp(time, heard, left) * _BLADE_HZ % 1
    propeller = pulse[(phase * (_TABLE - 1)).astype(np.intp)]
    aircraft = _amplitude(74) * propeller + _amplitude(62) * _noise(len(time), seed)
    heard_there: Floats = strength * aircraft
    return heard_there


def calibrator() -> bytes:
    """6 s of 1 kHz at 94 dB, through the same recorder."""
    return as_wav(_tone(94), _RATE)


def _tone(level_db: float) -> Floats:
    time = np.arange(6 * _RATE) / _RATE
    tone: Floats = _amplitude(level_db) * np.sqrt(2) * np.sin(2 * np.pi * 1000 * time)
    return tone


def _amplitude(level_db: float) -> float:
    return float(10 ** ((level_db - _FULL_SCALE_DB) / 20))


def _noise(count: int, seed: int) -> Floats:
    """Dull noise with a mean square of 1. numpy.random would be one more thing to load."""
    white = np.frombuffer(random.Random(seed).randbytes(count + 8), np.uint8) - 127.5
    total = np.cumsum(white)
    dull: Floats = total[8:] - total[:-8]
    return dull / float(dull.std())
