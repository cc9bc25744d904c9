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
    wide, low = [], []
    for done_s in range(0, max(1, math.ceil(seconds)), _HOP_S):
        begin = first + done_s * sound.rate - sound.rate // 2
        block = np.zeros((_HOP_S + 1) * sound.rate, np.float32)
        start, stop = max(0, begin), min(begin + len(block), sound.frames)
        (samples,) = await sound.block(recording, (channel,), start, stop - start)
        block[start - begin : stop - begin] = samples - samples.mean()
        spectrum = np.fft.rfft(block, norm="forward")
        wide.append(_middle(spectrum, RATE))
        low.append(_middle(spectrum[: _LOW_HZ * (_HOP_S + 1)], LOW_RATE))
    return Excerpt(
        first / sound.rate,
        np.concatenate(wide)[: int(seconds * RATE)],
        np.concatenate(low)[: int(seconds * LOW_RATE)],
    )


def _middle(spectrum: NDArray[np.complex128], rate: int) -> Floats:
    block = np.fft.irfft(spectrum, (_HOP_S + 1) * rate, norm="forward")
    return block[rate // 2 : -rate // 2].astype(np.float64)


def spectra(samples: Floats, size: int, hop: int, padded: int = 0) -> Floats:
    """The power in each bin of each Hann frame, a row for each frame."""
    samples = np.ascontiguousarray(np.pad(samples, (0, max(0, size - len(samples)))))
    # Not sliding_window_view: its nominal size overflows in 32-bit WebAssembly.
    shape = ((len(samples) - size) // hop + 1, size)
    frames = np.ndarray(shape, np.float64, samples, 0, (8 * hop, 8))
    # Single precision is nearly twice as fast, and ample where no level is measured.
    tapered = np.multiply(frames, np.hanning(size), dtype=np.float32)
    transformed = np.fft.rfft(tapered, padded or size, norm="forward")
    power: Floats = np.square(np.abs(transformed), dtype=np.float64)
    return power


def weighted_spectra(samples: Floats, size: int, hop: int, rate: int = RATE) -> Floats:
    """Likewise, with the A weighting."""
    gains = a_gain(np.linspace(0, rate / 2, size // 2 + 1, dtype=np.float64))
    return spectra(samples, size, hop) * np.square(gains)
