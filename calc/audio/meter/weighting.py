"""Frequency weighting A and the exponential time weightings of IEC 61672-1."""

import math
from functools import lru_cache

import numpy as np
from numpy.typing import NDArray

from calc.audio.formats.samples import Floats

F1, F2, F3, F4 = 20.598997, 107.652649, 737.862231, 12194.217148
A1000_DB = -2.000
SLOW_S, FAST_S = 1.0, 0.125

# The slowest pole, F1, has died away by 150 dB after this long.
_RINGING_S = 0.16
# numpy transforms several rows at once much faster than one after the other.
_ROWS = 4
_LONGEST_TRANSFORM = 1 << 17


def a_gain(hertz: Floats) -> Floats:
    """The A curve as a factor on pressure.

    >>> (20 * np.log10(a_gain(np.array([100.0, 10_000.0])))).round(1).tolist()
    [-19.1, -2.5]
    """
    f2 = hertz**2
    poles = (f2 + F1**2) * np.sqrt((f2 + F2**2) * (f2 + F3**2)) * (f2 + F4**2)
    gain: Floats = F4**2 * f2**2 / poles * 10 ** (-A1000_DB / 20)
    return gain


def _impulse_response(rate: int, taps: int) -> Floats:
    """The minimum-phase filter whose magnitude is the A curve, right up to half the rate.

    The cepstrum gives a minimum phase, but not across the curve's zeros at 0 Hz. So those and
    the low poles are laid down directly, and it supplies only the smooth remainder.
    """
    size = 2 * taps
    hertz = np.linspace(rate / size, rate / 2, taps, dtype=np.float64)
    delay = np.exp(-2j * np.pi * hertz / rate)
    high_pass = np.ones_like(delay)
    for pole in (F1, F1, F2, F3):
        high_pass *= (1 - delay) / (1 - math.exp(-2 * math.pi * pole / rate) * delay)
    remainder = np.log(a_gain(hertz) / np.abs(high_pass))
    cepstrum = np.fft.irfft(np.concatenate((remainder[:1], remainder)))
    cepstrum[1:taps] *= 2
    cepstrum[taps + 1 :] = 0
    response = np.exp(np.fft.rfft(cepstrum)) * np.concatenate(([0], high_pass))
    return np.fft.irfft(response)[:taps]


@lru_cache(maxsize=4)
def _spectrum(rate: int, taps: int, size: int) -> NDArray[np.complex128]:
    return np.fft.rfft(_impulse_response(rate, taps), size)


class AFilter:
    """A weighting by overlap-save FFT, in blocks of up to `most` samples.

    It keeps nothing from one block to the next, so channels can share it and its work space.
    """

    def __init__(self, rate: int) -> None:
        self.taps = 1 << math.ceil(math.log2(rate * _RINGING_S))
        self._size = min(8 * self.taps, _LONGEST_TRANSFORM)
        self._hop = self._size - self.taps
        self.most = _ROWS * self._hop
        self._spectrum = _spectrum(rate, self.taps, self._size)
        self._input = np.empty(self.taps + self.most)
        self._spectra = np.empty((_ROWS, self._size // 2 + 1), np.complex128)
        self._output = np.empty((_ROWS, self._size))
        self._squares = np.empty((_ROWS, self._hop))

    def squares(self, before: Floats, samples: Floats) -> Floats:
        """The squared weighted samples, good until the next call. `before` is `taps` long."""
        rows, end = -(-len(samples) // self._hop), self.taps + len(samples)
        self._input[: self.taps], self._input[self.taps : end] = before, samples
        self._input[end:] = 0
        # Not sliding_window_view: its nominal size overflows in 32-bit WebAssembly.
        windows = np.ndarray((rows, self._size), np.float64, self._input, 0, (8 * self._hop, 8))
        spectra = np.fft.rfft(windows, out=self._spectra[:rows])
        spectra *= self._spectrum
        weighted = np.fft.irfft(spectra, out=self._output[:rows])
        np.square(weighted[:, self.taps :], out=self._squares[:rows])
        return self._squares.reshape(-1)[: len(samples)]


class Average:
    """An exponential average that starts from silence, fed with mean squares `step_s` apart.

    A call may cover about 50 s of Fast; beyond that the weights would overflow.
    """

    def __init__(self, constant_s: float, step_s: float) -> None:
        self._rate, self._last = step_s / constant_s, 0.0
        self._growth = np.empty(0)

    def __call__(self, squares: Floats) -> Floats:
        if len(self._growth) < len(squares):
            self._growth = np.exp(self._rate * np.arange(1, len(squares) + 1))
        growth = self._growth[: len(squares)]
        gained = -math.expm1(-self._rate) * np.cumsum(squares * growth)
        averages: Floats = (self._last + gained) / growth
        self._last = float(averages[-1])
        return averages
