"""Seeded test days over real outdoor sound. Nothing here uses Aeronoise.

Real: the backgrounds, one aeroplane's pass, the loops of engines and helicopters, birds, voices
and a dog. Simulated: every other aeroplane, all movement, gusts, doors, shouts and knocks.
"""

from dataclasses import dataclass, replace
from functools import cache
from pathlib import Path

import numpy as np

from bench import audio_flights as flights
from bench.audio_days import BACKGROUND_DB, add, amplitude, at_level, decoded, noise_nearby, slow
from bench.audio_flights import EMITTED_S, RATE, Aircraft, Floats, Random

SHARED = Path(__file__).resolve().parents[2] / "shared"


@dataclass(frozen=True)
class Material:
    """`birds` is which half of that recording."""

    backgrounds: tuple[str, ...]
    engines: tuple[str, ...]
    helicopter: int
    birds: int
    first_seed: int


TUNED_ON = Material(("birds", "wind", "city"), ("car-engine", "compressor"), 0, 0, 0)
HELD_OUT = Material(("storm", "summer-night", "coffee-shop", "birds"), ("motorbike",), 1, 1, 5000)


@dataclass(frozen=True)
class Happening:
    """It is within 10 dB of its maximum from `start_s` to `end_s`. An intruder adds `lift_db`."""

    kind: str
    start_s: float
    end_s: float
    level_db: float
    intruder: str = ""
    lift_db: float = 0


@dataclass(frozen=True)
class Outdoors:
    samples: Floats
    background: str
    passes: list[Happening]
    engines: list[Happening]


@cache
def clip(name: str) -> Floats:
    return decoded(next(SHARED.glob(f"outdoors/{name}.*")), RATE)


@cache
def _helicopter(number: int) -> Floats:
    return decoded(sorted(SHARED.glob("audio/helicopter/*.ogg"))[number], RATE)


def _own(material: Material, name: str) -> Floats:
    return np.array_split(clip(name), 2)[material.birds] if name == "birds" else clip(name)


def background(random: Random, material: Material, name: str, seconds: float) -> Floats:
    """At an LAeq of 45 dB. Wind and traffic come and go by 4 dB rms, the others by 1 dB."""
    sound = flights.looped(random, _own(material, name), seconds)
    swing_db = 4 if name in ("wind", "city") else 1
    gain = 10 ** (flights.wavering(random, len(sound), 8) * swing_db / 20)
    mean = slow(_own(material, name), RATE)[:-400].mean() * (gain**2).mean()
    return np.asarray(sound * gain * amplitude(BACKGROUND_DB) / np.sqrt(mean))


def one_pass(
    random: Random, material: Material, kind: str, aircraft: Aircraft, height_m: float
) -> Floats:
    if kind == "real aeroplane":
        return flights.repitched(clip("small-plane"), random.uniform(0.95, 1.05))
    speed_m_s, height_m = np.array([aircraft.speed_m_s, height_m]) * random.uniform(0.88, 1.12, 2)
    if kind == "helicopter":
        loop = flights.looped(random, _helicopter(material.helicopter), EMITTED_S)
        return flights.moved(random, loop, speed_m_s, height_m)
    today = replace(aircraft, speed_m_s=speed_m_s, rpm=aircraft.rpm * random.uniform(0.95, 1.02))
    return flights.flown(random, today, height_m, wander=random.uniform(0, 0.005))


def engine(random: Random, loop: Floats, kind: str) -> Floats:
    """One that stands for 10 to 35 s, or drives past at 3 to 22 m/s and 8 to 40 m."""
    loop = flights.repitched(loop, random.uniform(1, 1.8))
    if kind == "driving":
        source = flights.looped(random, loop, EMITTED_S)
        return flights.moved(random, source, random.uniform(3, 22), random.uniform(8, 40), False)
    sound = flights.looped(random, loop, random.uniform(10, 35))
    edge = np.minimum(np.arange(len(sound)), np.arange(len(sound))[::-1]) / RATE
    return np.asarray(sound * np.minimum(1, edge / random.uniform(0.2, 2)))


INTRUDERS = ("bird", "dog", "voices", "door", "shout", "knocks")


def intruder(random: Random, material: Material, kind: str) -> Floats:
    if kind == "dog":
        return flights.repitched(clip("dog"), random.uniform(0.8, 1.25))
    if kind not in ("bird", "voices"):
        return noise_nearby(random, RATE, kind)
    whole, size = _own(material, "birds" if kind == "bird" else "coffee-shop"), int(1.5 * RATE)
    tries = [whole[start : start + size] for start in random.integers(0, len(whole) - size, 4)]
    loudest = max(tries, key=lambda each: float(np.diff(each).std()))
    return np.asarray(loudest * np.hanning(size) ** 0.2)


def placed(
    samples: Floats, sound: Floats, kind: str, level_db: float, middle_s: float
) -> Happening:
    sound = at_level(sound, RATE, level_db)
    start_s, own = middle_s - len(sound) / RATE / 2, slow(sound, RATE)
    add(samples, sound, start_s, RATE)
    loud = start_s + np.flatnonzero(own > own.max() / 10) / 100
    return Happening(kind, loud[0], loud[-1], level_db)


def intruded(
    random: Random, samples: Floats, flown: Happening, sound: Floats, kind: str
) -> Happening:
    """Within 2 s of the maximum, and from 9 dB under it to 3 dB over."""
    first = int((flown.start_s - 4) * RATE)
    part = samples[first : int(flown.end_s * RATE)]
    before = slow(part, RATE)
    sound = at_level(sound, RATE, flown.level_db + random.uniform(-9, 3))
    add(part, sound, max(0, before.argmax() / 100 + random.uniform(-2.5, 1)), RATE)
    lift_db = 10 * np.log10(slow(part, RATE).max() / before.max())
    return replace(flown, intruder=kind, lift_db=float(lift_db))


def day(seed: int, material: Material) -> Outdoors:
    """Six passes of one aircraft, 15 to 33 dB over the background; two of them with an intruder.

    Between them an engine stands once and drives past once, from 8 dB over the background to 3 dB
    over the passes.
    """
    random = np.random.default_rng(seed)
    name = material.backgrounds[seed % len(material.backgrounds)]
    kind = ("simulated", "real aeroplane", "simulated", "helicopter", "simulated")[seed % 5]
    aircraft = flights.any_aircraft(random)
    height_m = min(random.uniform(75, 300), 7 * aircraft.speed_m_s)
    least_db = BACKGROUND_DB + random.uniform(15, 27)
    slots = ["pass"] * 6 + ["standing", "driving", "nothing"]
    random.shuffle(slots)
    times = np.cumsum(random.uniform(50, 70, len(slots)))
    samples = background(random, material, name, times[-1] + 45)
    passes, engines = [], []
    for slot, time_s in zip(slots, times, strict=True):
        if slot == "pass":
            sound = one_pass(random, material, kind, aircraft, height_m)
            passes.append(placed(samples, sound, kind, least_db + random.uniform(0, 6), time_s))
        elif slot != "nothing":
            sound = engine(random, clip(str(random.choice(material.engines))), slot)
            level_db = random.uniform(BACKGROUND_DB + 8, least_db + 6)
            engines.append(placed(samples, sound, slot, level_db, time_s))
    for place in random.choice(len(passes), 2, replace=False):
        what = str(random.choice(INTRUDERS))
        sound = intruder(random, material, what)
        passes[place] = intruded(random, samples, passes[place], sound, what)
    return Outdoors(samples, name, passes, engines)
