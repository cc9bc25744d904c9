"""How well `passes` listens, on days over real outdoor sound.

Run it as `python -m bench.audio_listening`. It exits with 1 if a target is missed.
`audio_outdoors` says what is real and what simulated.
"""

import argparse
import sys
from collections import Counter
from dataclasses import replace

import numpy as np

from bench import audio_days, audio_flights, audio_odd_days, audio_outdoors
from bench.audio_flights import RATE, Floats
from bench.audio_outdoors import HELD_OUT, SHARED, TUNED_ON, Material, Outdoors
from calc.answer import Answer
from calc.audio.formats.files import MemoryRecording
from calc.calculators.passes import passes

LIFT_DB = 0.5
FLIGHTS = {"steady": (0, 0), "rpm wanders 0.5 %": (0.005, 0), "throttle cut 5 %": (0, 0.05)}


def heard(samples: Floats, **more: float) -> Answer:
    file = MemoryRecording("day.wav", audio_days.as_wav(samples, RATE))
    return passes(recording=file, full_scale=audio_days.FULL_SCALE_DB, **more)


def logged(samples: Floats) -> Answer:
    """As a meter would log the same sound: LASmax and LAeq each second."""
    squares = audio_days.weighted(samples, RATE) / audio_days.amplitude(0) ** 2
    seconds = len(squares) // 100
    slow = audio_days.slow_of(squares)[: 100 * seconds].reshape(-1, 100).max(axis=1)
    mean = squares[: 100 * seconds].reshape(-1, 100).mean(axis=1)
    rows = enumerate(zip(10 * np.log10(slow), 10 * np.log10(mean), strict=True), 1)
    text = "Time (s),LASmax,LAeq\n" + "".join(f"{n},{a:.1f},{b:.1f}\n" for n, (a, b) in rows)
    return passes(recording=MemoryRecording("day.csv", text.encode()))


def tally(made: Outdoors, answer: Answer) -> Counter[str]:
    ticked = [each for each in answer.events if each.ticked]
    count = Counter({"flown": len(made.passes), "ticked": len(ticked)})
    for flown in made.passes:
        own = next((e for e in ticked if flown.start_s <= e.time_s <= flown.end_s + 1), None)
        is_flagged = own is not None and own.cleared is not None
        count["found"] += own is not None
        if own and not flown.intruder:
            count.update({"clean": 1, "clean flagged": is_flagged})
        if own and flown.lift_db >= LIFT_DB:
            count.update({"lifted": 1, "lifted flagged": is_flagged})
    for engine in made.engines:
        is_ticked = any(engine.start_s <= each.time_s <= engine.end_s + 1 for each in ticked)
        count.update({engine.kind: 1, f"{engine.kind} ticked": is_ticked})
    count["false"] = count["ticked"] - count["found"]
    return count


def line(label: str, part: int, whole: int, least: float = 0, most: float = 100) -> bool:
    share = 100 * part / max(whole, 1)
    is_met = least <= share <= most
    target = f"at least {least} %" if least else f"at most {most} %" if most < 100 else ""
    print(
        f"  {label:44}{part:4} of {whole:<4}{share:6.1f} %  {target}{'' if is_met else ': MISSED'}"
    )
    return is_met


def show(count: Counter[str], has_targets: bool) -> bool:
    rows = (
        ("passes ticked", "found", "flown", 98, 100),
        ("ticked events that are no pass", "false", "ticked", 0, 2),
        ("standing engines ticked", "standing ticked", "standing", 0, 100),
        ("driving engines ticked", "driving ticked", "driving", 0, 100),
        (f"intruders that add {LIFT_DB} dB or more, flagged", "lifted flagged", "lifted", 90, 100),
        ("clean passes called disturbed", "clean flagged", "clean", 0, 2),
    )
    met = [
        line(label, count[part], count[whole], *bounds[: 2 * has_targets])
        for label, part, whole, *bounds in rows
    ]
    return all(met)


def days(material: Material, number: int) -> bool:
    """A log is held to no target: it cannot tell a loud vehicle, or hear a bird."""
    of_sound: Counter[str] = Counter()
    of_logs: Counter[str] = Counter()
    for seed in range(material.first_seed, material.first_seed + number):
        made = audio_outdoors.day(seed, material)
        of_sound.update(tally(made, heard(made.samples)))
        of_logs.update(tally(made, logged(made.samples)))
    print(f" {number} days as recordings")
    is_met = show(of_sound, has_targets=True)
    print(" The same days as logs of one line a second")
    show(of_logs, has_targets=False)
    return is_met


def odd_days(material: Material, number: int) -> None:
    """No target: a simulated car or gust, or a run at another height, can be like anything."""
    counts: dict[str, Counter[str]] = {name: Counter() for name in audio_odd_days.DAYS}
    for seed in range(material.first_seed, material.first_seed + number):
        made = audio_odd_days.day(seed, material)
        counts[audio_odd_days.name_of(seed)].update(tally(made, heard(made.samples)))
    print(f" {number} odd days as recordings")
    for name, count in counts.items():
        print(f"  {name:14}{count['found']} of {count['flown']} passes ticked,", end=" ")
        print(f"and {count['false']} other sounds")


def flight_errors(seed: int, material: Material, wander: float, cut: float) -> list[float]:
    """Of rpm, speed and distance, in %. NaN where no figure is given. The rough rpm is 10 % off."""
    random = np.random.default_rng(seed)
    aircraft, distance_m = audio_flights.any_aircraft(random), random.uniform(75, 200)
    sound = audio_flights.flown(random, aircraft, distance_m, wander, cut)
    name = material.backgrounds[seed % len(material.backgrounds)]
    samples = audio_outdoors.background(random, material, name, audio_flights.HEARD_S)
    samples += audio_days.at_level(sound, RATE, audio_days.BACKGROUND_DB + random.uniform(15, 30))
    rough = replace(aircraft, rpm=aircraft.rpm * random.uniform(0.9, 1.1))
    answer = heard(samples, blades=rough.blades, rpm=rough.rpm, gear_ratio=rough.gear_ratio)
    truths = {"rpm": aircraft.rpm, "speed_kmh": 3.6 * aircraft.speed_m_s, "distance_m": distance_m}
    numbers = range(1, int(answer.values["passes"]) + 1)
    own = max(numbers, key=lambda n: answer.values[f"pass_{n}_lamax_db"], default=0)
    return [
        100 * abs(answer.values.get(f"pass_{own}_{k}", np.nan) / v - 1) for k, v in truths.items()
    ]


def rpms(material: Material, number: int) -> bool:
    """A pass without a figure counts as missed."""
    is_met = True
    for name, unsteadiness in FLIGHTS.items():
        count = number if name == "steady" else number // 3
        seeds = range(material.first_seed, material.first_seed + count)
        errors = np.array([flight_errors(seed, material, *unsteadiness) for seed in seeds]).T
        print(f" Simulated flights at 75 to 200 m, {name}")
        least = 95 if name == "steady" else 0
        is_met &= line("rpm within 1 %", int((errors[0] <= 1).sum()), count, least)
        for label, row in zip(("rpm", "speed", "distance"), errors, strict=True):
            given = row[~np.isnan(row)]
            off = (
                f"; off by {np.median(given):.2f} %, at worst {given.max():.2f} %"
                if len(given)
                else ""
            )
            print(f"  {label} given for {len(given)}{off}")
    return is_met


def main() -> int:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("parts", nargs="*", default=["tuned-on", "held-out"])
    parser.add_argument("--days", type=int, default=40)
    parser.add_argument("--odd-days", type=int, default=28)
    parser.add_argument("--flights", type=int, default=60)
    options = parser.parse_args()
    if not (SHARED / "outdoors").is_dir():
        print(f"There is no outdoor sound in {SHARED}, so listening is not measured.")
        return 0
    met = []
    for name, material in (("tuned-on", TUNED_ON), ("held-out", HELD_OUT)):
        if name in options.parts:
            print(f"{name}: {', '.join((*material.backgrounds, *material.engines))}")
            met += [days(material, options.days)] if options.days else []
            if options.odd_days:
                odd_days(material, options.odd_days)
            met += [rpms(material, options.flights)] if options.flights else []
    return int(not all(met))


if __name__ == "__main__":
    sys.exit(main())
