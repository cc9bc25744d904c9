"""Sources that move past a microphone, simulated. Nothing here uses Aeronoise."""

from dataclasses import dataclass

import numpy as np
from numpy.typing import NDArray

Floats = NDArray[np.float64]
Random = np.random.Generator

RATE = 16_000
SOUND_M_S, MICROPHONE_M = 340.0, 1.2
HEARD_S, EMITTED_S = 44, 64


@dataclass(frozen=True)
class Aircraft:
    """`firings` come in each turn of the engine. `hiss_db` is the noise over the tones."""

    blades: int
    rpm: float
    gear_ratio: float = 1
    firings: float = 2
    engine_db: float = -3
    hiss_db: float = -8
    speed_m_s: float = 35


def any_aircraft(random: Random) -> Aircraft:
    gear = float(random.choice([1, 1, 2.27, 2.43, 2.58, 3.47]))
    return Aircraft(
        blades=int(random.choice([2, 2, 3])),
        rpm=random.uniform(2200, 3200) if gear == 1 else random.uniform(4800, 6400),
        gear_ratio=gear,
        firings=float(random.choice([2, 3] if gear == 1 else [1, 2, 2])),
        engine_db=random.uniform(-10, 4),
        hiss_db=random.uniform(-14, 0),
        speed_m_s=random.uniform(18, 65),
    )


def wavering(random: Random, count: int, period_s: float) -> Floats:
    """A smooth random curve with an rms of about 1."""
    coarse = np.convolve(
        random.standard_normal(int(8 * count / RATE / period_s) + 18), np.hanning(16)
    )
    inner = coarse[15:-15] / np.sqrt((np.hanning(16) ** 2).sum())
    return np.interp(np.linspace(0, len(inner) - 1, count), np.arange(len(inner)), inner)


def _harmonics(random: Random, turns: Floats, strengths: Floats) -> Floats:
    spectrum = np.zeros(4097, complex)
    spectrum[1 : len(strengths) + 1] = strengths * np.exp(
        2j * np.pi * random.random(len(strengths))
    )
    table = np.fft.irfft(spectrum)
    return np.asarray(table[(turns % 1 * len(table)).astype(np.intp)] / table.std())


def running(random: Random, aircraft: Aircraft, rpm: Floats) -> Floats:
    """The propeller's harmonics, the engine's half orders and hiss, for an rpm at each sample."""
    turns = np.cumsum(rpm) / 60 / RATE
    orders = np.arange(1, 25)
    blades = orders ** -random.uniform(0.9, 1.6) * random.lognormal(0, 0.3, len(orders))
    halves = np.arange(1, 49)
    fired = np.where(halves % (2 * aircraft.firings), 0.12, 1) * np.minimum(1, 4 / halves)
    hiss = np.convolve(random.standard_normal(len(rpm)), 0.8 ** np.arange(24), "same")
    return np.asarray(
        _harmonics(random, turns * aircraft.blades / aircraft.gear_ratio, blades)
        + _harmonics(random, turns / 2, fired * random.lognormal(0, 0.4, len(halves)))
        * 10 ** (aircraft.engine_db / 20)
        + hiss / hiss.std() * 10 ** (aircraft.hiss_db / 20 - 0.3)
    )


def moved(
    random: Random, source: Floats, speed_m_s: float, distance_m: float, flies: bool = True
) -> Floats:
    """`EMITTED_S` of a source as heard for `HEARD_S`, with its closest point in the middle.

    It has Doppler shift, spreading and absorption. Low and high sound scintillate each in its own
    way. One that flies is also heard off the ground, and is louder in some direction.
    """
    left = np.linspace(-EMITTED_S / 2, EMITTED_S / 2, 4000)
    now = (np.arange(HEARD_S * RATE) / RATE - HEARD_S / 2) + distance_m / SOUND_M_S
    place = np.arange(len(source)) / RATE - EMITTED_S / 2
    heard = np.zeros(len(now))
    for offset_m, share in ((-MICROPHONE_M, 1), (MICROPHONE_M, 0.7))[: 1 + flies]:
        path = np.hypot(distance_m + offset_m, speed_m_s * left)
        heard += share * np.interp(np.interp(now, left + path / SOUND_M_S, left), place, source)
    along = np.interp(now, left + path / SOUND_M_S, speed_m_s * left)
    far = np.hypot(distance_m, along)
    low = np.convolve(heard, np.hanning(15) / np.hanning(15).sum(), "same")
    low_db, high_db = (wavering(random, len(now), 0.7) * rms_db for rms_db in (1, 1.5))
    heard = low * 10 ** (low_db / 20) + (heard - low) * 10 ** ((high_db - 0.015 * far) / 20)
    lobe = 1 + flies * random.uniform(-0.5, 0.3) * along / far
    return np.asarray(heard * lobe / far * np.minimum(1, 6 * np.hanning(len(now))))


def flown(
    random: Random, aircraft: Aircraft, distance_m: float, wander: float = 0, cut: float = 0
) -> Floats:
    """The rpm may `wander` by a share (rms), or be `cut` by one just after overhead."""
    count = EMITTED_S * RATE
    after = np.clip((np.arange(count) / RATE - EMITTED_S / 2 - 1) / 1.5, 0, 1)
    rpm = aircraft.rpm * (1 + wander * wavering(random, count, 5) - cut * after)
    return moved(random, running(random, aircraft, rpm), aircraft.speed_m_s, distance_m)


def looped(random: Random, clip: Floats, seconds: float) -> Floats:
    """From anywhere in the clip, with its seams faded over."""
    seam = min(RATE // 2, len(clip) // 20)
    fade = np.sin(np.linspace(0, np.pi / 2, seam))
    loop = np.concatenate((clip[:seam] * fade + clip[-seam:] * fade[::-1], clip[seam:-seam]))
    return np.resize(np.roll(loop, random.integers(len(loop))), int(seconds * RATE))


def repitched(clip: Floats, factor: float) -> Floats:
    return np.interp(np.arange(0, len(clip) - 1, factor), np.arange(len(clip)), clip)
