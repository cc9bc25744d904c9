"""How a sound's A-weighted energy is shared among wide bands, whatever its loudness."""

from dataclasses import dataclass

import numpy as np

from calc.audio.formats.samples import Floats
from calc.audio.listening.excerpt import RATE, Excerpt, weighted_spectra
from calc.audio.meter.envelopes import middle_of, smoothed

_FRAME = 2048
# Third-octaves from 80 Hz to 8 kHz. The first 13 end at 1.6 kHz.
_EDGES = np.round(np.geomspace(80, RATE / 2, 21) * _FRAME / RATE).astype(int)[:-1]
_LOW = 13


@dataclass(frozen=True)
class Timbre:
    """`is_high` says that it adds next to nothing under 1.6 kHz, where every aircraft is loud."""

    shares: Floats
    is_high: bool

    def likeness(self, other: "Timbre") -> float:
        """1 for the same shares, 0 if they have no band in common."""
        return float(np.sqrt(self.shares * other.shares).sum())


def timbre_of(top: Excerpt, quiet: Excerpt) -> Timbre:
    """Of the seconds around a maximum, less the background. A brief intruder does not change it."""
    bands, background = _bands(top), _bands(quiet).mean(axis=0)
    low, whole = middle_of(bands[:, :_LOW].sum(axis=1)), bands.sum(axis=1).mean()
    is_high = low < whole / 4 and low < max(4 * background[:_LOW].sum(), whole / 100)
    usual = middle_of(bands)
    # Doppler shift and another rpm move a tone into the next band.
    own = smoothed(np.maximum(usual - background, usual / 10), 1) + 1e-30
    return Timbre(own / own.sum(), bool(is_high))


def _bands(sound: Excerpt) -> Floats:
    return np.add.reduceat(weighted_spectra(sound.samples, _FRAME, _FRAME), _EDGES, axis=1)
