"""Simulated aircraft: their engines, their manuals' figures and their limits by the texts."""

from math import log10, pi
from random import Random

from bench.verdicts_air import Propeller, propeller
from bench.verdicts_pilot import Cockpit, stepped


def any_engine(rng: Random, geared: bool, mass: float) -> tuple[int, Propeller, dict[str, str]]:
    """The heavier the aircraft, the larger and slower its propeller."""
    if mass < 300:
        gear, top, diameter = 2.68, rng.randrange(7800, 8601, 100), rng.uniform(1.2, 1.4)
    elif geared and mass > 1000:  # A diesel: 100 hp would not lift it.
        gear, top, diameter = 1.69, 3900, rng.uniform(1.87, 2.1)
    elif geared:
        gear, top = rng.choice((2.27, 2.43, 2.58)), rng.choice((5500, 5800))
        diameter = rng.uniform(1.6, 1.85) + min(0.4, mass / 8000)
    else:
        gear, top = 1, rng.randrange(2500, 3301 if mass < 800 else 2801, 50)
        diameter = rng.uniform(0.66 if mass < 800 else 0.74, 0.84) * 340 * 60 / (pi * top)
    screw = propeller(rng, top, gear, round(diameter, 2))
    fields = {"max-rpm": f"{top}", "diameter": f"{screw.diameter}"}
    return top, screw, fields | ({"gear-ratio": f"{gear}"} if geared else {})


def aeroplane_mass(rng: Random) -> float:
    """Most amateur-built aeroplanes have two seats, and a few have four."""
    return stepped(rng.triangular(400, 1350, 600), 5)


def between(mass: float, light: tuple[float, float], heavy: tuple[float, float]) -> float:
    share = min(1, max(0, (mass - light[0]) / (heavy[0] - light[0])))
    return light[1] + share * (heavy[1] - light[1])


def take_off_limit(rng: Random, kind: str) -> tuple[float, dict[str, str]]:
    if kind == "gyroplane":
        limit = rng.randint(63, 68)
        mass = rng.choice((560, 600))
        return limit, {"mass": f"{mass}", "standard": "austria-gyroplane", "limit": f"{limit}"}
    if kind == "paraglider":
        return 60, {"mass": f"{rng.randrange(120, 220, 5)}", "standard": "austria-paraglider"}
    if kind == "ultralight":
        mass = rng.choice((450, 472.5, 525, 560, 600))
        return between(mass, (472.5, 60), (570, 70)), {"mass": f"{mass}"}
    mass = aeroplane_mass(rng)
    standard, limit = rng.choice(
        (
            ("chapter-10a", max(76, 83.23 + 32.67 * log10(mass / 1000))),
            ("chapter-10b", max(70, 78.71 + 35.70 * log10(mass / 1000))),
        )
    )
    return limit, {"mass": f"{mass}", "standard": standard}


def chapter_6_limit(rng: Random, cockpit: Cockpit) -> tuple[float, dict[str, str], dict[str, str]]:
    """The most that may be measured, which is the limit less the performance correction."""
    mass, d15 = aeroplane_mass(rng), rng.randrange(280, 650, 10)
    vy, vy_text = cockpit.in_manual(rng.uniform(32, 45))
    climb, certified = round(vy * rng.uniform(0.08, 0.19), 1), rng.choice(("yes", "no"))
    correction = 49.6 - 20 * log10((3500 - d15) * climb / vy + 15) if certified == "yes" else 0
    fields = {"mass": f"{mass}", "d15": f"{d15}", "climb-rate": f"{climb}", "vy": vy_text}
    limit = between(mass, (600, 68), (1500, 80))
    return limit - correction, fields, {"climb-certified": certified}


def annex_c_or_e_limit(rng: Random, hot_air: bool) -> tuple[float, dict[str, str], dict[str, str]]:
    mass = rng.randrange(600, 1100, 10) if hot_air else rng.randrange(380, 850, 5)
    fields = {"test-mass": f"{round(mass * rng.uniform(0.65, 0.95))}"} if hot_air else {}
    fields = fields or {"edition": "2007", "self-launching": "no"}
    facts = {"source-correction": rng.choice(("yes", "no"))}
    return between(mass, (600, 64), (1500, 76)), fields | {"mass": f"{mass}"}, facts
