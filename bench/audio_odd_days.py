"""Days on which the passes are not all alike, or not alone. Nothing here uses Aeronoise.

They have the backgrounds and aircraft of `audio_outdoors`. Cars and gusts are simulated.
"""

from dataclasses import replace

import numpy as np

from bench import audio_flights as flights
from bench import audio_outdoors as outdoors
from bench.audio_days import BACKGROUND_DB
from bench.audio_flights import EMITTED_S, RATE, Floats, Random
from bench.audio_outdoors import Material, Outdoors

# For each pass, its height over the usual one and its rpm over the usual; then the other sounds.
_USUAL = (1, 1)
DAYS = {
    "one pass": ((_USUAL,), ("gust", "car", "driving")),
    "two heights": (((0.4, 1),) * 3 + (_USUAL,) * 3, ()),
    "two rpms": (((1, 1.15),) * 3 + ((1, 0.85),) * 3, ("gust",)),
    "one low run": ((_USUAL,) * 4 + ((0.35, 1.05),), ("car",)),
    "one high run": (((0.4, 1),) * 4 + (_USUAL,), ("gust",)),
    "a road": ((_USUAL,) * 3, ("car",) * 4),
    "gusts": ((_USUAL,) * 3, ("gust",) * 4),
}
_AIRCRAFT = ("simulated", "helicopter", "simulated")


def car(random: Random) -> Floats:
    """Tyres without a tone, loudest near 1 kHz, at 12 to 28 m/s and 15 to 60 m."""
    hertz = np.fft.rfftfreq(EMITTED_S * RATE, 1 / RATE) / random.uniform(700, 1200)
    spectrum = np.fft.rfft(random.standard_normal(EMITTED_S * RATE)) / np.hypot(1, hertz**2)
    speed_m_s, distance_m = random.uniform(12, 28), random.uniform(15, 60)
    return flights.moved(random, np.fft.irfft(spectrum), speed_m_s, distance_m, flies=False)


def gust(random: Random) -> Floats:
    """The recorded wind, swelling and fading within 12 to 35 s."""
    sound = flights.looped(random, outdoors.clip("wind"), random.uniform(12, 35))
    ragged = 10 ** (flights.wavering(random, len(sound), 2) * 2 / 20)
    return np.asarray(sound * ragged * np.hanning(len(sound)) ** 1.5)


def _other(random: Random, material: Material, kind: str) -> Floats:
    if kind == "driving":
        return outdoors.engine(random, outdoors.clip(str(random.choice(material.engines))), kind)
    return car(random) if kind == "car" else gust(random)


def name_of(seed: int) -> str:
    return list(DAYS)[seed % len(DAYS)]


def day(seed: int, material: Material) -> Outdoors:
    """The quietest pass is 15 to 24 dB over the background.

    The other sounds are from 8 dB over the background to 3 dB over that pass.
    """
    random = np.random.default_rng(seed)
    runs, others = DAYS[name_of(seed)]
    name, kind = (str(random.choice(each)) for each in (material.backgrounds, _AIRCRAFT))
    aircraft = flights.any_aircraft(random)
    usual_m = min(random.uniform(190, 300), 8 * aircraft.speed_m_s)
    least_db = BACKGROUND_DB + random.uniform(15, 22)
    times = random.permutation(np.cumsum(random.uniform(50, 70, len(runs) + len(others))))
    samples = outdoors.background(random, material, name, times.max() + 45)
    louder_db = np.array([40 * np.log10(rpm) - 22 * np.log10(height) for height, rpm in runs])
    levels = least_db + louder_db - louder_db.min() + random.uniform(0, 2, len(runs))
    passes, engines = [], []
    for (height, rpm), level_db, time_s in zip(runs, levels, times, strict=False):
        today = replace(aircraft, rpm=aircraft.rpm * rpm)
        sound = outdoors.one_pass(random, material, kind, today, usual_m * height)
        passes.append(outdoors.placed(samples, sound, kind, level_db, time_s))
    for other, time_s in zip(others, times[len(runs) :], strict=True):
        sound, level_db = _other(random, material, other), random.uniform(53, least_db + 3)
        engines.append(outdoors.placed(samples, sound, other, level_db, time_s))
    return Outdoors(samples, name, passes, engines)
