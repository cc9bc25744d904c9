"""How a sound's A-weighted energy is shared among wide bands, whatever its loudness."""

from dataclasses import dataclass

import numpy as np

from calc.audio.formats.samples import Floats
from calc.audio.listening.excerpt import weighted_spectra
from calc.audio.meter.envelopes import middle_of, smoothed

# Third-octaves from 80 Hz to 8 kHz. The first 13 end at 1.6 kHz.
_EDGES_HZ = np.geomspace(80, 8000, 21)
_LOW = 13


@dataclass(frozen=True)
class Timbre:
    """`is_high` says that it adds next to nothing under 1.6 kHz, where every aircraft is loud."""

    shares: Floats
    is_high: bool

    def likeness(self, other: "Timbre") -> float:
        """1 for the same shares, 0 if they have no band in common."""
        return float(np.sqrt(self.shares * other.shares).sum())


def timbre_of(top: Floats, quiet: Floats, rate: int) -> Timbre:
    """Of the seconds around a maximum, less the background. A brief intruder does not change it."""
    bands, background = _bands(top, rate), _bands(quiet, rate).mean(axis=0)
    low, whole = middle_of(bands[:, :_LOW].sum(axis=1)), bands.sum(axis=1).mean()
    is_high = low < whole / 4 and low < max(4 * background[:_LOW].sum(), whole / 100)
    usual = middle_of(bands)
    # Doppler shift and another rpm move a tone into the next band.
    own = smoothed(np.maximum(usual - background, usual / 10), 1) + 1e-30
    return Timbre(own / own.sum(), bool(is_high))


def _bands(samples: Floats, rate: int) -> Floats:
    """In frames of a tenth of a second or so."""
    size = 1 << (rate // 12).bit_length()
    totals = np.cumsum(weighted_spectra(samples, size, size, rate), axis=1)
    return np.diff(totals.take(np.round(_EDGES_HZ * size / rate).astype(int), axis=1, mode="clip"))
