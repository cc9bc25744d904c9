"""Some seconds of a recording at a rate of our own, and their spectra."""

import math
from dataclasses import dataclass

import numpy as np
from numpy.typing import NDArray

from calc.audio.formats.samples import Floats
from calc.audio.meter.sound import Sound
from calc.audio.meter.weighting import a_gain
from calc.reading.recordings import Recording

RATE = 16_000
# Tones are followed under 2 kHz. The rate is twice what they need, so as to interpolate well.
LOW_RATE, _LOW_HZ = 8000, 2000
# So much is heard on each side of a maximum.
AROUND_S = 12
_HOP_S = 5


@dataclass(frozen=True)
class Excerpt:
    """`samples` are at `RATE`. `low` is their part under 2 kHz, at `LOW_RATE`."""

    start_s: float
    samples: Floats
    low: Floats

    @property
    def end_s(self) -> float:
        return self.start_s + len(self.samples) / RATE


async def excerpt(
    recording: Recording, sound: Sound, channel: int, start_s: float, end_s: float
) -> Excerpt:
    """As much of the span as the recording has. Resampled in blocks, which overlap by a second."""
    first = min(max(0, round(start_s * sound.rate)), sound.frames - 1)
    seconds = max(0, min(end_s * sound.rate, sound.frames) - first) / sound.rate
    hop_s = max(1, min(_HOP_S, math.ceil(seconds)))
    wide, low = [], []
    for done_s in range(0, max(1, math.ceil(seconds)), hop_s):
        begin, block = (
            first + done_s * sound.rate - sound.rate // 2,
            np.zeros((hop_s + 1) * sound.rate),
        )
        start, stop = max(0, begin), min(begin + len(block), sound.frames)
        (samples,) = await sound.block(recording, (channel,), start, stop - start)
        block[start - begin : stop - begin] = samples - samples.mean()
        spectrum = np.fft.rfft(block, norm="forward")
        wide.append(_middle(spectrum, hop_s, RATE))
        low.append(_middle(spectrum[: _LOW_HZ * (hop_s + 1)], hop_s, LOW_RATE))
    return Excerpt(
        first / sound.rate,
        np.concatenate(wide)[: int(seconds * RATE)],
        np.concatenate(low)[: int(seconds * LOW_RATE)],
    )


def _middle(spectrum: NDArray[np.complex128], hop_s: int, rate: int) -> Floats:
    block: Floats = np.fft.irfft(spectrum, (hop_s + 1) * rate, norm="forward")
    return block[rate // 2 : -rate // 2]


def spectra(samples: Floats, size: int, hop: int, padded: int = 0) -> Floats:
    """The power in each bin of each Hann frame, a row for each frame."""
    samples = np.ascontiguousarray(np.pad(samples, (0, max(0, size - len(samples)))))
    # Not sliding_window_view: its nominal size overflows in 32-bit WebAssembly.
    shape = ((len(samples) - size) // hop + 1, size)
    frames = np.ndarray(shape, np.float64, samples, 0, (8 * hop, 8))
    transformed = np.fft.rfft(frames * np.hanning(size), padded or size)
    power: Floats = transformed.real**2 + transformed.imag**2
    return power


def weighted_spectra(samples: Floats, size: int, hop: int) -> Floats:
    """Likewise with the A weighting, of samples at `RATE`."""
    gains = a_gain(np.linspace(0, RATE / 2, size // 2 + 1, dtype=np.float64))
    return spectra(samples, size, hop) * np.square(gains)
