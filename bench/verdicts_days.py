"""One simulated day of each test, flown as its text prescribes. `TESTS` lists them."""

from collections.abc import Callable
from dataclasses import replace
from functools import partial
from math import asin, log2, log10, pi, sqrt, tan
from random import Random

from bench.verdicts_air import (
    ISA,
    WARM,
    Air,
    State,
    carries_treble,
    not_too_dry,
    weather,
)
from bench.verdicts_aircraft import annex_c_or_e_limit, any_engine, chapter_6_limit, take_off_limit
from bench.verdicts_pilot import (
    CLIMB_SCATTER,
    DECLARED,
    LEVEL_SCATTER,
    Day,
    Row,
    altimeter,
    any_cockpit,
    directions,
    is_scattered,
    of_the_day,
    photographed,
    stepped,
    until_valid,
)

# The guide's series: runs, mean rpm over the maximum, the scatter of the rpm and of the level.
GUIDE_SERIES = ((6, 0.985, 0.02, LEVEL_SCATTER), (4, 0.931, 0.011, 1.17), (4, 0.853, 0.031, 1.6))
# The ranges of Vy in m/s and of D15 in m.
CLIMBS = {
    "aeroplane": ((30, 45), (220, 560)),
    "ultralight": ((20, 36), (150, 450)),
    "gyroplane": ((24, 32), (250, 500)),
    "paraglider": ((10, 14), (80, 200)),
}


def take_off(rng: Random, excess: float, kind: str, fixed: bool, geared: bool) -> Day:
    """Chapter 10 for an "aeroplane"; Annex B for the other kinds."""
    icao, air, cockpit = kind == "aeroplane", weather(rng), any_cockpit(rng)
    limit, fields = take_off_limit(rng, kind)
    top, screw, engine = any_engine(rng, geared, float(fields["mass"]))
    speeds, distances = CLIMBS[kind]
    vy, vy_text = cockpit.in_manual(rng.uniform(*speeds))
    d15, climb = rng.randrange(*distances, 10), round(vy * rng.uniform(0.09, 0.26), 1)
    height = (2500 - d15) * tan(asin(climb / vy)) + 15
    height = height if icao else min(height, 450)
    rpm = stepped(top * rng.uniform(0.86, 0.96), 50) if fixed else top
    reference = State(ISA, height, rpm, vy / sqrt(ISA.density(height)), ISA.full_power(height))
    constant = limit + excess - screw.level(reference)
    low, high = (0.8 * height, 1.2 * height) if icao else (75, 150)
    aim = height * rng.uniform(0.9, 1.08) if icao else rng.uniform(90, 135)
    rpm_step = 10 if icao else cockpit.rpm_step
    rotor = rng.randrange(330, 400, 10)

    def fly() -> Row | None:
        h = aim * rng.gauss(1, 0.04 if icao else 0.08)
        speed = (vy + rng.gauss(0, 0.9)) / sqrt(air.density(h))
        torque = air.full_power(h) / air.density(h) * ISA.density(height) / reference.power
        unloaded = sqrt(torque) * (speed / reference.speed) ** 0.25
        n = rpm * (unloaded * rng.gauss(1, 0.006) if fixed else rng.gauss(0.997, 0.004))
        level = screw.level(State(air, h, n, speed, air.full_power(h) * n / rpm))
        row = {
            "level": round(constant + level + rng.gauss(0, CLIMB_SCATTER), 1),
            "height": photographed(rng, h),
            "ias": cockpit.ias(air, h, speed),
            "rpm": stepped(n, rpm_step),
        }
        row |= {"rotor-rpm": stepped(rng.gauss(rotor, 5), 5)} if kind == "gyroplane" else {}
        return row if abs(cockpit.in_m_s(row["ias"]) - vy) * 3.6 <= (9 if icao else 5.001) else None

    rows = [row for _ in range(6) for row in until_valid(fly, low, high)]
    fields |= engine | of_the_day(rng, air, rows) | {"full-throttle": "yes"}
    fields |= {"d15": f"{d15}", "climb-rate": f"{climb}", "vy": vy_text}
    fields |= {"fixed-pitch": "yes", "climb-rpm": f"{rpm}"} if fixed else {"fixed-pitch": "no"}
    if icao:
        fields |= altimeter(air)
    else:
        del fields["diameter"]
    if icao and cockpit.rpm_step == 50:
        fields |= {"tachometer": "mechanical", "rpm-checked": "yes"}
    return Day(
        "chapter-10" if icao else "austria-ultralight",
        fields,
        rows,
        air,
        excess,
        units={"ias": cockpit.speed_unit},
        rpm_slope=screw.mach_slope + 3 * screw.power_slope,
        scattered=is_scattered(rows, low, high),
    )


def overflight(rng: Random, excess: float, name: str, series: int = 1, labels: bool = True) -> Day:
    """Level flight at 300 m: Chapter 6, Annex C or Annex E."""
    air, cockpit = weather(rng, not_too_dry), any_cockpit(rng)
    icao, hot_air = name == "chapter-6", name == "austria-hot-air-airship"
    limit, fields, facts = (
        chapter_6_limit(rng, cockpit) if icao else annex_c_or_e_limit(rng, hot_air)
    )
    fixed = series > 1 or not icao or rng.random() < 0.6
    top, screw, engine = any_engine(rng, series == 1 and rng.random() < 0.4, float(fields["mass"]))
    speeds = (50, 80) if icao else (6, 10) if hot_air else (28, 42)
    cruise, cruise_text = cockpit.in_manual(rng.uniform(*speeds))
    low, high = (260, 340) if hot_air else (270, 310)

    def state(air: Air, height: float, share: float) -> State:
        thinner = air.density(height) / WARM.density(300)
        power = thinner * share**3 if fixed else air.full_power(height) / WARM.full_power(300)
        return State(air, height, top * share, cruise * (power / thinner) ** (1 / 3), power)

    constant = limit + excess - screw.level(state(WARM, 300, 1))

    def fly(number: int, direction: str) -> Row | None:
        _, mean, rpm_scatter, scatter = GUIDE_SERIES[number - 1]
        share = rng.gauss(mean, rpm_scatter) if fixed else rng.gauss(0.997, 0.004)
        now = state(air, rng.gauss(298, 15 if hot_air else 6), share)
        row = {
            "level": round(constant + screw.level(now) + rng.gauss(0, scatter), 1),
            "height": photographed(rng, now.height),
            "direction": direction,
            "ias": cockpit.ias(air, now.height, now.speed * rng.gauss(1, 0.015)),
            "rpm": stepped(now.rpm, cockpit.rpm_step),
        }
        row |= {"series": number} if series > 1 else {}
        # No text bounds the rpm. The pilot keeps within what the guide's own runs do.
        return row if share <= 1.01 and abs(share - mean) <= max(0.03, 1.3 * rpm_scatter) else None

    rows = [
        row
        for number in range(1, series + 1)
        for direction in directions(GUIDE_SERIES[number - 1][0])
        for row in until_valid(partial(fly, number, direction), low, high)
    ]
    fields |= engine | of_the_day(rng, air, rows) | altimeter(air)
    fields |= {"reference-speed": cruise_text} | ({"windscreen": "yes"} if air.wind > 3 else {})
    facts |= {"fixed-pitch": "yes" if fixed else "no"}
    return Day(
        name,
        fields,
        rows,
        air,
        excess,
        facts,
        {"ias": cockpit.speed_unit},
        lambda rpm: constant + screw.level(state(WARM, 300, rpm / top)) - limit,
        screw.mach_slope + 3 * screw.power_slope,
        is_scattered(rows, low, high),
        limit=limit,
        labels=() if labels else tuple(row.pop("series") for row in rows),
    )


def on_to_the_limit(rng: Random, excess: float, labels: bool) -> Day:
    return replace(overflight(rng, excess, "chapter-6", 3, labels), goes_on=True)


def corrected_series(rng: Random, excess: float) -> Day:
    """The guide's way into `rpm-limit`: corrected levels, with the first series at maximum rpm."""
    day = overflight(rng, excess, "chapter-6", 3)
    top = float(day.fields["max-rpm"])

    def corrected(row: Row) -> Row:
        level = day.limit + day.excess_at(top if row["series"] == 1 else row["rpm"])
        level += rng.gauss(0, GUIDE_SERIES[row["series"] - 1][3])
        return {"series": row["series"], "rpm": row["rpm"], "level": round(level, 1)}

    rows = [corrected(row) for row in day.rows if 270 <= row["height"] <= 310]
    fields = {name: day.fields[name] for name in ("mass", "max-rpm", "d15", "climb-rate", "vy")}
    return replace(
        day,
        calculator="rpm-limit",
        fields=fields | {"runs-ok": "yes"},
        rows=rows,
        facts={"climb-certified": day.facts["climb-certified"]},
        scattered=is_scattered([row | {"height": 300} for row in rows], 270, 310),
    )


def helicopter(rng: Random, excess: float) -> Day:
    """Chapter 11, at the speed that keeps the advancing tip's Mach number."""
    cockpit, mass = any_cockpit(rng), rng.randrange(450, 2000, 10)
    standard, knee = rng.choice((("chapter-11-1", 788), ("chapter-11-2", 1417)))
    limit = 82 + 3 * max(0, log2(mass / knee))
    vh, vh_text = cockpit.in_manual(rng.uniform(42, 65))
    vne, vne_text = cockpit.in_manual(vh * rng.uniform(1, 1.2))
    disc_loading = (9 + mass / 130) * rng.uniform(0.9, 1.25)
    diameter = round(2 * sqrt(mass / disc_loading / pi), 1)
    rotor = round(rng.uniform(190, 220) * 60 / (pi * diameter))
    tip, reference = pi * diameter * rotor / 60, min(0.9 * vh, 0.9 * vne)
    mach = (tip + reference) / WARM.sound_speed(150)
    air = weather(rng, carries_treble)
    target = mach * air.sound_speed(150) - tip
    slope, duration = rng.uniform(40, 110), rng.uniform(9, 12.5)

    def fly(direction: str) -> Row | None:
        h, speed, turning = rng.gauss(150, 6), rng.gauss(target, 0.9), rng.gauss(1, 0.004)
        headwind = sqrt(air.wind**2 - air.crosswind**2) * (1 if direction == "into" else -1)
        source = slope * log10((tip * turning + speed) / air.sound_speed(h) / mach)
        path = 20 * log10(h / 150) + (air.absorption(500) * h - WARM.absorption(500) * 150) / 100
        peak = limit + excess - duration + source + 10 * log10(air.density(h) / WARM.density(150))
        peak += rng.gauss(0, CLIMB_SCATTER) - path
        lasting = duration + 10 * log10(h / 150 * reference / (speed - headwind))
        row = {
            "level": round(peak + lasting, 1),
            "height": photographed(rng, h),
            "lamax": round(peak + rng.gauss(0, 0.6), 1),
            "direction": direction,
            "ias": cockpit.ias(air, h, speed),
            "rpm": stepped(rotor * turning, 5),
        }
        off = abs(cockpit.in_m_s(row["ias"]) / sqrt(air.density(h)) - target) * 3.6
        adjustment = 12.5 * log10(row["height"] / 150) + 10 * log10(target / reference)
        held = off <= 4.9 and abs(row["rpm"] / rotor - 1) <= 0.01 and abs(adjustment) <= 1.98
        return row if held else None

    rows = [row for way in directions(6) for row in until_valid(partial(fly, way), 135, 165)]
    fields = {"mass": f"{mass}", "standard": standard, "vh": vh_text, "vne": vne_text}
    fields |= {"rotor-diameter": f"{diameter}", "rotor-rpm": f"{rotor}"}
    return Day(
        "chapter-11",
        fields | of_the_day(rng, air, rows, 15) | altimeter(air),
        rows,
        air,
        excess,
        units={"ias": cockpit.speed_unit},
        rpm_slope=slope,
        scattered=is_scattered(rows, 135, 165, 12.5),
    )


def airship(rng: Random, excess: float) -> Day:
    """Annex D: six runs at the highest rpm, and two slower series of four."""
    air, cockpit = weather(rng, carries_treble), any_cockpit(rng)
    mass = rng.randrange(2000, 8000, 50)
    top, screw, engine = any_engine(rng, rng.random() < 0.5, mass)
    cruise, duration = rng.uniform(20, 30), rng.uniform(11, 14)
    constant = 90 + excess - duration - screw.level(State(WARM, 300, top, cruise, 1))

    def fly(number: int, direction: str) -> Row | None:
        aim = top * (1.1 - number / 10)
        h, rpm = rng.gauss(300, 15), aim * rng.gauss(0.998, 0.005)
        speed = cruise * rpm / top * rng.gauss(1, 0.02)
        power = air.density(h) / WARM.density(300) * (rpm / top) ** 3
        peak = constant + screw.level(State(air, h, rpm, speed, power))
        peak += rng.gauss(0, LEVEL_SCATTER)
        headwind = sqrt(air.wind**2 - air.crosswind**2) * (1 if direction == "into" else -1)
        row = {
            "level": round(peak + duration + 10 * log10(h / 300 * cruise / (speed - headwind)), 1),
            "height": photographed(rng, h),
            "lamax": round(peak + rng.gauss(0, 0.6), 1),
            "series": number,
            "rpm": stepped(rpm, 10),
            "direction": direction,
            "ias": cockpit.ias(air, h, speed),
        }
        return row if abs(row["rpm"] / aim - 1) <= 0.01 else None

    rows = [
        row
        for number, count in ((1, 6), (2, 4), (3, 4))
        for direction in directions(count)
        for row in until_valid(partial(fly, number, direction), 260, 340)
    ]
    return Day(
        "austria-airship",
        {"mass": f"{mass}"} | engine | of_the_day(rng, air, rows, 15),
        rows,
        air,
        excess,
        units={"ias": cockpit.speed_unit},
        rpm_slope=screw.mach_slope + 3 * screw.power_slope,
        scattered=is_scattered(rows, 260, 340, 13.5),
    )


def ulm(rng: Random, excess: float, ulm_class: int) -> Day:
    """The French test has no limit: here `excess` is over 65 dB(A) at 300 m."""
    air, cockpit = weather(rng, most_wind=3), any_cockpit(rng)
    vh, vh_text = cockpit.in_manual(rng.uniform(36, 50))

    def excess_at(height: float) -> float:
        return excess - 22 * log10(height / 300)

    def heard(height: float) -> Row:
        level = 65 + excess_at(height) - 20 * log10(14 / (14 - air.wind))
        level += rng.gauss(0, CLIMB_SCATTER)
        return {"level": round(level, 1), "height": photographed(rng, height), "wind": air.wind}

    # The order does not say whether 0.9 Vh is true or indicated, and pilots read it either way.
    speed = 0.9 * vh / rng.choice((1, sqrt(air.density(150))))

    def fly(direction: str) -> Row:
        h = min(175, max(125, rng.gauss(150, 10)))
        ias = cockpit.ias(air, h, rng.gauss(speed, 0.9))
        return heard(h) | {"direction": direction, "ias": ias}

    if ulm_class == 6:
        rows, fields = [fly(direction) for direction in directions(2)], {"vh": vh_text}
    else:
        rows, fields = [heard(rng.uniform(10, 70))], {"distance": f"{rng.randint(292, 308)}"}
    noted = of_the_day(rng, air, rows)
    fields |= {name: noted[name] for name in ("temperature", "background", "drift", *DECLARED)}
    fields |= {"class": f"{ulm_class}"}
    units = {"ias": cockpit.speed_unit}
    return Day("ulm-test", fields, rows, air, excess, altimeter(air), units, excess_at)


def _take_offs(name: str, kind: str) -> dict[str, Callable[[Random, float], Day]]:
    return {
        f"{name}, {pitch}, {drive}": partial(take_off, kind=kind, fixed=fixed, geared=geared)
        for pitch, fixed in (("fixed pitch", True), ("constant speed", False))
        for drive, geared in (("direct", False), ("geared", True))
    }


TESTS: dict[str, Callable[[Random, float], Day]] = {
    "ulm-test, class 3": partial(ulm, ulm_class=3),
    "ulm-test, class 6": partial(ulm, ulm_class=6),
    "chapter-6, one series": partial(overflight, name="chapter-6"),
    "chapter-6, three labelled": partial(overflight, name="chapter-6", series=3),
    "chapter-6, three unlabelled": partial(overflight, name="chapter-6", series=3, labels=False),
    "rpm-limit, by link, labelled": partial(on_to_the_limit, labels=True),
    "rpm-limit, by link, unlabelled": partial(on_to_the_limit, labels=False),
    "rpm-limit, typed": corrected_series,
    **_take_offs("chapter-10", "aeroplane"),
    **_take_offs("austria-ultralight", "ultralight"),
    "austria-ultralight, gyroplane": partial(take_off, kind="gyroplane", fixed=True, geared=True),
    "austria-ultralight, paraglider": partial(take_off, kind="paraglider", fixed=True, geared=True),
    "chapter-11": helicopter,
    "austria-motor-glider": partial(overflight, name="austria-motor-glider"),
    "austria-airship": airship,
    "austria-hot-air-airship": partial(overflight, name="austria-hot-air-airship"),
}
