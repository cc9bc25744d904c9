"""A spectrogram of an event, with the fitted Doppler curve laid on its strongest tones.

The axis is linear up to 1 kHz, where a propeller's tones are, and squeezed above, where birds are.
"""

import numpy as np

from calc.answer.events import Picture
from calc.audio.formats.samples import Floats
from calc.audio.listening import doppler
from calc.audio.listening.excerpt import RATE, Excerpt, spectra
from calc.audio.meter.history import quantile

_WIDTH, _HEIGHT, _FRAME = 300, 240, 4096
_KNEE_HZ, _KNEE = 1000, 0.72
_MARKED_HZ = (200, 400, 600, 800, 1000, 4000)
_DEPTH_DB = 38
_CURVES = 3
# From silent to loud, ever lighter, so that it reads without colour too.
_COLOURS = np.array([(8, 8, 24), (60, 24, 110), (170, 50, 110), (245, 130, 70), (255, 245, 190)])


def picture(sound: Excerpt, fit: doppler.Fit | None) -> Picture:
    marks = zip(_MARKED_HZ, _height(np.array(_MARKED_HZ, float)).tolist(), strict=True)
    curves = _curves(sound, fit) if fit else ()
    return Picture(
        sound.start_s, sound.end_s, _WIDTH, _HEIGHT, _pixels(sound), tuple(marks), curves
    )


def _height(hertz: Floats) -> Floats:
    """From 0 at the foot to 1 at the top."""
    above: Floats = np.log(np.maximum(hertz / _KNEE_HZ, 1)) / np.log(RATE / 2 / _KNEE_HZ)
    return _KNEE * np.minimum(hertz / _KNEE_HZ, 1) + (1 - _KNEE) * above


def _pixels(sound: Excerpt) -> bytes:
    samples = np.pad(sound.samples, (_FRAME // 2, _FRAME // 2 + _WIDTH))
    power = spectra(samples, _FRAME, max(1, len(sound.samples) // _WIDTH))[:_WIDTH]
    hertz = np.linspace(0, RATE / 2, power.shape[1], dtype=np.float64)
    starts = np.searchsorted(_height(hertz), np.arange(_HEIGHT) / _HEIGHT)
    # Tilted by 3 dB an octave, or the lowest tone would outshine all the rest.
    level = 10 * np.log10(np.maximum.reduceat(power * hertz, starts, axis=1).T[::-1] + 1e-30)
    shade = (1 + (level - quantile(level.ravel(), 0.997)) / _DEPTH_DB).clip(0, 1) * (
        len(_COLOURS) - 1
    )
    channels = [np.interp(shade, np.arange(len(_COLOURS)), each) for each in _COLOURS.T]
    return np.stack([*channels, np.full_like(shade, 255)], axis=-1).astype(np.uint8).tobytes()


def _curves(sound: Excerpt, fit: doppler.Fit) -> tuple[tuple[tuple[float, float], ...], ...]:
    times = np.linspace(sound.start_s, sound.end_s, 60)
    factors = np.exp(doppler.shift(fit.mach, fit.passing_s, times - fit.closest_s))
    return tuple(
        tuple(zip(times.tolist(), _height(hertz * factors).tolist(), strict=True))
        for hertz in doppler.strongest_hz(fit.at_rest, _CURVES)
    )
