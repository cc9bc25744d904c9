"""What a hurried builder does to a day. Each slip gives the day as typed, or None if it cannot be.

`SLIPS` leave a trace in the figures. `TRACELESS` are false statements that fit everything else.
"""

import re
from collections.abc import Callable
from dataclasses import replace
from math import log10

from bench.verdicts_days import PER_M_S, Day, Row, stepped

Slip = Callable[[Day], Day | None]
FEET, POUNDS, KNOTS = 3.28084, 2.20462, 1.852
SPEEDS = ("vy", "vh", "vne", "reference-speed")
LEVEL_FLIGHT = ("chapter-6", "austria-motor-glider", "austria-hot-air-airship", "austria-airship")


def _split(text: str) -> tuple[float, str]:
    number, unit = re.fullmatch(r"(-?[\d.]+)(.*)", text).groups()
    return float(number), unit


def _number(day: Day, name: str) -> float:
    return _split(day.fields[name])[0]


def _has(day: Day, *columns: str) -> bool:
    return all(column in day.rows[0] for column in columns)


def both(*slips: Slip) -> Slip:
    def slip(day: Day | None) -> Day | None:
        for each in slips:
            day = day and each(day)
        return day

    return slip


def only(test: Callable[[Day], object]) -> Slip:
    return lambda day: day if test(day) else None


def where(name: str, text: str) -> Slip:
    return only(lambda day: day.fields.get(name) == text)


def under(*calculators: str) -> Slip:
    return only(lambda day: day.calculator in calculators)


def put(name: str, text: str | Callable[[Day], object]) -> Slip:
    return lambda day: replace(
        day, fields=day.fields | {name: str(text(day) if callable(text) else text)}
    )


def forget(*names: str) -> Slip:
    def slip(day: Day) -> Day | None:
        kept = {name: text for name, text in day.fields.items() if name not in names}
        return replace(day, fields=kept) if kept != day.fields else None

    return slip


def retype(name: str, change: Callable[[float], float], unit: str | None = None) -> Slip:
    def slip(day: Day) -> Day | None:
        if name not in day.fields:
            return None
        number, own = _split(day.fields[name])
        return put(name, f"{round(change(number), 2):g}{own if unit is None else unit}")(day)

    return slip


def swap_fields(first: str, second: str) -> Slip:
    def slip(day: Day) -> Day | None:
        if not {first, second} <= day.fields.keys():
            return None
        swapped = {first: day.fields[second], second: day.fields[first]}
        return replace(day, fields=day.fields | swapped)

    return slip


def each_row(change: Callable[[Row, Day], Row], *columns: str) -> Slip:
    def slip(day: Day) -> Day | None:
        if not _has(day, *columns):
            return None
        return replace(day, rows=[row | change(row, day) for row in day.rows])

    return slip


def scale(column: str, factor: float) -> Slip:
    return each_row(lambda row, _: {column: round(row[column] * factor, 1)}, column)


def quieter(decibels: float) -> Slip:
    levels = ("level", "lamax")
    return each_row(lambda row, _: {c: round(row[c] - decibels, 1) for c in levels if c in row})


def swap_columns(first: str, second: str) -> Slip:
    return each_row(lambda row, _: {first: row[second], second: row[first]}, first, second)


def drop(column: str) -> Slip:
    def slip(day: Day) -> Day | None:
        rows = [{name: cell for name, cell in row.items() if name != column} for row in day.rows]
        return replace(day, rows=rows) if _has(day, column) else None

    return slip


def _fastest(day: Day) -> list[Row]:
    """The runs at full power, quietest first."""
    rows = [row for row in day.rows if row.get("series", 1) == 1]
    rows = rows if _has(day, "series") or len(rows) < 14 else rows[:6]
    return sorted(rows, key=lambda row: row["level"] + 20 * log10(row.get("height", 1)))


def _with_fastest(day: Day, rows: list[Row]) -> Day:
    fastest = _fastest(day)
    return replace(day, rows=rows + [r for r in day.rows if not any(r is f for f in fastest)])


def _quietest(day: Day, count: int) -> list[Row]:
    """As many into the wind as with it, where that counts."""
    rows = _fastest(day)
    if not _has(day, "direction"):
        return rows[:count]
    into, away = ([row for row in rows if row["direction"] == way] for way in ("into", "with"))
    return [row for pair in zip(into, away, strict=False) for row in pair][:count]


def pasted(count: int, times: int) -> Slip:
    return both(
        only(lambda day: len(day.rows) >= 6),
        lambda day: _with_fastest(day, _quietest(day, count) * times),
    )


def filled_down(column: str) -> Slip:
    def slip(day: Day) -> Day | None:
        least = min(row[column] for row in _fastest(day))
        return _with_fastest(day, [row | {column: least} for row in _fastest(day)])

    return both(only(lambda day: len(day.rows) >= 6 and _has(day, column)), slip)


def one_cell(column: str, change: Callable[[float], float], series: int = 1) -> Slip:
    """In the run where it takes most off the figure."""

    def slip(day: Day) -> Day | None:
        rows = _fastest(day) if series == 1 else [r for r in day.rows if r.get("series") == series]
        if not rows or not _has(day, column):
            return None
        hit = min(rows, key=lambda row: change(row[column]) - row[column])
        changed = hit | {column: round(change(hit[column]), 1)}
        return replace(day, rows=[changed if row is hit else row for row in day.rows])

    return slip


def digits_swapped(value: float) -> float:
    """The first two: 75.3 becomes 57.3."""
    text = f"{value:.1f}"
    return float(text[1] + text[0] + text[2:]) if value >= 10 else value


def _with_quiet_runs(day: Day) -> list[Row]:
    """Six more runs, 3 dB quieter, as on a day of gusts: the builder likes these better."""
    shifts = (-3.0, -2.6, -3.3, -2.8, -3.4, -3.1, -2.9, -3.2) * 3
    return [
        row
        | {c: round(row[c] + shift, 1) for c in ("level", "lamax") if c in row}
        | ({"height": row["height"] + 1} if "height" in row else {})
        for row, shift in zip(_fastest(day), shifts, strict=False)
    ]


def loud_runs_excluded(reason: str) -> Slip:
    def slip(day: Day) -> Day:
        loud = [row | {"excluded": reason} for row in _fastest(day)]
        return _with_fastest(day, _with_quiet_runs(day) + loud)

    return both(only(lambda day: day.calculator != "ulm-test"), slip)


def _is_fixed(day: Day) -> bool:
    return day.fields.get("fixed-pitch", "yes") == "yes" and _has(day, "rpm")


def slower(share: float) -> Slip:
    """Every run flown at this share of its rpm, and noted truly."""

    def change(row: Row, day: Day) -> Row:
        loss = day.rpm_slope * log10(share)
        cells = {c: round(row[c] + loss, 1) for c in ("level", "lamax") if c in row}
        cells["rpm"] = stepped(row["rpm"] * share, 5 if day.calculator == "chapter-11" else 10)
        return cells | (
            {"ias": round(row["ias"] * share)} if day.calculator in LEVEL_FLIGHT else {}
        )

    return each_row(change, "rpm")


def relabel(old: int, new: int, count: int, fastest: bool) -> Slip:
    def slip(day: Day) -> Day | None:
        rows = sorted((r for r in day.rows if r.get("series") == old), key=lambda row: row["rpm"])
        moved = rows[-count:] if fastest else rows[:count]
        relabelled = [row | {"series": new} if row in moved else row for row in day.rows]
        return replace(day, rows=relabelled) if moved else None

    return slip


def _mean_rpm(day: Day) -> float:
    rows = _fastest(day)
    return stepped(sum(row["rpm"] for row in rows) / len(rows), 50)


def _unit(column: str, unit: str) -> Slip:
    return lambda day: replace(day, units=day.units | {column: unit})


def _to_reference_height(row: Row, day: Day) -> Row:
    """The builder has applied Δ1 already, and still gives the height."""
    return {"level": round(row["level"] + 20 * log10(row["height"] / 400), 1)}


def _speeds_in(unit: str, typed: str) -> Slip:
    """The manual's speeds are in one unit, and are typed with another, or with none."""

    def slip(day: Day) -> Day | None:
        speeds = {name: _split(day.fields[name]) for name in SPEEDS if name in day.fields}
        texts = {n: f"{v / PER_M_S[u] * PER_M_S[unit]:.0f}{typed}" for n, (v, u) in speeds.items()}
        return replace(day, fields=day.fields | texts) if texts else None

    return slip


GEARED = only(lambda day: "gear-ratio" in day.fields)
FIXED, GOVERNED = only(_is_fixed), where("fixed-pitch", "no")
TAKE_OFF = under("chapter-10", "austria-ultralight")
PART_THROTTLE = both(FIXED, slower(0.93))
HIGH_FIELD = only(lambda day: day.air.elevation > 600 and "qnh" in day.fields)
QNH_AS_PRESSURE = both(HIGH_FIELD, put("pressure", lambda day: day.air.qnh))
LAMAX_AS_SEL = each_row(lambda row, _: {"level": row["lamax"]}, "lamax")
UNCERTIFIED = where("climb-certified", "no")
LOW_POWER = both(under("chapter-10", "chapter-6"), GOVERNED, quieter(2.5))

SLIPS: dict[str, Slip] = {
    "Climb not certified, and nothing said": both(UNCERTIFIED, forget("climb-certified")),
    "LAmax as SEL, in both columns": LAMAX_AS_SEL,
    "LAmax as SEL, with no LAmax": both(LAMAX_AS_SEL, drop("lamax")),
    "SEL and LAmax swapped": swap_columns("level", "lamax"),
    "Constant speed set low, as `climb-rpm`": both(
        TAKE_OFF, GOVERNED, slower(0.9), put("climb-rpm", _mean_rpm), forget("fixed-pitch")
    ),
    "The same, and the pitch said truly": both(
        TAKE_OFF, GOVERNED, slower(0.9), put("climb-rpm", _mean_rpm)
    ),
    "Constant speed set 7 % low": both(GOVERNED, slower(0.93)),
    "Part throttle, 7 % under the rpm": PART_THROTTLE,
    "Part throttle, 4 % under the rpm": both(FIXED, slower(0.96)),
    "Part throttle, nothing declared": both(PART_THROTTLE, forget("full-throttle")),
    "Part throttle, no rpm noted": both(PART_THROTTLE, drop("rpm")),
    "Part throttle, no reference rpm": both(PART_THROTTLE, forget("climb-rpm", "max-rpm")),
    "Part throttle, no `climb-rpm`": both(PART_THROTTLE, forget("climb-rpm")),
    "Part throttle, 15 % under, as `climb-rpm`": both(
        TAKE_OFF, FIXED, slower(0.85), put("climb-rpm", _mean_rpm)
    ),
    "Part throttle, and `corrected` ticked": both(
        under("chapter-10", "chapter-6"), PART_THROTTLE, put("corrected", "yes")
    ),
    "Part power at full rpm, 12 % slow": both(
        under("chapter-6"), GOVERNED, quieter(2.5), scale("ias", 0.88)
    ),
    "Part power at full rpm, said so": both(
        TAKE_OFF, GOVERNED, quieter(2.5), put("full-throttle", "no")
    ),
    "Bare power in hp under a reference in hp": both(
        LOW_POWER, put("reference-power", "100hp"), each_row(lambda *_: {"power": 72})
    ),
    "Bare power in per cent under kW": both(
        LOW_POWER, put("reference-power", "73.5"), each_row(lambda *_: {"power": 72})
    ),
    "Helicopter flown 25 % slow": both(
        only(lambda day: "vh" in day.fields), quieter(3), scale("ias", 0.75)
    ),
    "Helicopter flown slow, no VH": both(forget("vh", "vne"), quieter(3), scale("ias", 0.75)),
    "Helicopter flown slow, no airspeed": both(
        only(lambda day: "vh" in day.fields), quieter(3), drop("ias")
    ),
    "Gyroplane, and no kind chosen": both(
        where("standard", "austria-gyroplane"), forget("standard", "limit")
    ),
    "Gyroplane chosen as an ultralight": both(
        where("standard", "austria-gyroplane"),
        forget("limit"),
        put("standard", "austria-ultralight"),
    ),
    "No standard chosen": both(under("chapter-10", "chapter-11"), forget("standard")),
    "The three quietest rows pasted twice": pasted(3, 2),
    "The two quietest rows pasted three times": pasted(2, 3),
    "The quietest row six times": pasted(1, 6),
    "The quietest level filled down": filled_down("level"),
    "The lowest height filled down": filled_down("height"),
    "One level with its digits swapped": one_cell("level", digits_swapped),
    "One level 10 dB low": one_cell("level", lambda level: level - 10),
    "One level 10 dB low, second series": one_cell("level", lambda level: level - 10, 2),
    "One level 10 dB high, third series": one_cell("level", lambda level: level + 10, 3),
    "One level with its point slipped": one_cell("level", lambda level: level / 10),
    "One height with its digits swapped": one_cell("height", digits_swapped),
    "One rpm 300 high, second series": one_cell("rpm", lambda rpm: rpm + 300, 2),
    "Level and height swapped": swap_columns("level", "height"),
    "Level and airspeed swapped": swap_columns("level", "ias"),
    "Height and airspeed swapped": swap_columns("height", "ias"),
    "The background typed as the level": each_row(
        lambda row, day: {"level": round(row["level"] % 1 + day.air.humidity % 10 + 38, 1)}
    ),
    "Loud runs excluded, with no reason": loud_runs_excluded("x"),
    "Loud runs excluded as too loud": loud_runs_excluded("too loud"),
    "Loud runs excluded for a gust": loud_runs_excluded("gust"),
    "Loud runs deleted, four left": both(
        only(lambda day: len(day.rows) >= 6), lambda day: _with_fastest(day, _quietest(day, 4))
    ),
    "The fastest series not typed": both(
        only(lambda day: len(day.rows) >= 14), lambda day: _with_fastest(day, [])
    ),
    "A run of series 2 labelled 1": relabel(2, 1, 1, fastest=True),
    "Two runs of series 2 labelled 1": relabel(2, 1, 2, fastest=True),
    "A run of series 3 labelled 1": relabel(3, 1, 1, fastest=True),
    "A run of series 3 labelled 2": relabel(3, 2, 1, fastest=False),
    "A run of series 1 labelled 2": relabel(1, 2, 1, fastest=False),
    "Every run labelled 1": each_row(lambda *_: {"series": 1}, "series"),
    "Series numbered from the slowest": each_row(
        lambda row, _: {"series": 4 - row["series"]}, "series"
    ),
    "QNH as the pressure, beside the elevation": both(QNH_AS_PRESSURE, forget("qnh")),
    "QNH as the pressure, and as the QNH": QNH_AS_PRESSURE,
    "QNH with no elevation": both(HIGH_FIELD, forget("elevation")),
    "No pressure at all": both(HIGH_FIELD, forget("qnh", "elevation")),
    "Elevation in feet": retype("elevation", lambda metres: metres * FEET),
    "Temperature in °F": retype("temperature", lambda celsius: celsius * 1.8 + 32),
    "Temperature and humidity swapped": swap_fields("temperature", "humidity"),
    "Engine rpm with no gear ratio": forget("gear-ratio"),
    "The same at part throttle": both(PART_THROTTLE, forget("gear-ratio")),
    "Propeller rpm in the runs, engine rpm above": both(
        GEARED, lambda day: scale("rpm", 1 / _number(day, "gear-ratio"))(day)
    ),
    "Propeller rpm above, engine rpm in the runs, slow": both(
        GEARED,
        slower(0.93),
        lambda day: retype("max-rpm", lambda rpm: rpm // _number(day, "gear-ratio"))(day),
        lambda day: retype("climb-rpm", lambda n: n // _number(day, "gear-ratio"))(day) or day,
    ),
    "Propeller rpm throughout, and a gear ratio": both(
        GEARED,
        lambda day: scale("rpm", 1 / _number(day, "gear-ratio"))(day),
        lambda day: retype("max-rpm", lambda rpm: rpm // _number(day, "gear-ratio"))(day),
        lambda day: retype("climb-rpm", lambda n: n // _number(day, "gear-ratio"))(day) or day,
    ),
    "Radius for diameter": retype("diameter", lambda diameter: diameter / 2),
    "Radius for the rotor's diameter": retype("rotor-diameter", lambda diameter: diameter / 2),
    "Diameter in feet": retype("diameter", lambda metres: metres * FEET),
    "Mass in pounds": retype("mass", lambda kilograms: round(kilograms * POUNDS)),
    "Mass with a zero too many": retype("mass", lambda kilograms: kilograms * 10),
    "Heights in feet": scale("height", FEET),
    "Heights in metres under a heading in feet": both(
        only(lambda day: _has(day, "height")), _unit("height", "ft")
    ),
    "D15 in feet": retype("d15", lambda metres: round(metres * FEET)),
    "D15 in metres, typed as feet": retype("d15", lambda metres: metres, "ft"),
    "Climb in ft/min, in hundreds": retype("climb-rate", lambda rate: round(rate * 1.9685, 1)),
    "Climb and Vy swapped": swap_fields("climb-rate", "vy"),
    "Manual's speeds in knots, bare": _speeds_in("kt", ""),
    "Manual's speeds in km/h, bare": _speeds_in("km/h", ""),
    "Manual's speeds in knots, typed as km/h": _speeds_in("kt", "km/h"),
    "Every speed in knots, typed as km/h": both(
        only(lambda day: day.units.get("ias") == "kt"),
        _speeds_in("kt", "km/h"),
        _unit("ias", "km/h"),
    ),
    "Levels corrected for height twice": both(
        under("austria-ultralight"), each_row(_to_reference_height)
    ),
    "Raw levels, and `corrected` ticked": both(
        under("chapter-10", "chapter-6"), put("corrected", "yes")
    ),
    "K2 typed as 15, at part throttle": both(
        under("chapter-10", "chapter-6"), FIXED, slower(0.96), put("k2", "15")
    ),
    "The limit typed 10 dB high": retype("limit", lambda limit: limit + 10),
    "A helicopter's passes under class 3": both(
        where("class", "6"), put("class", "3"), put("distance", "300")
    ),
    "Wide of the microphone, and nothing said": both(forget("overhead"), quieter(3)),
    "Wide of the microphone, by the angles noted": both(
        only(lambda day: "overhead" in day.fields), quieter(3), each_row(lambda *_: {"angle": 40})
    ),
    "The meter drifted by 3 dB, as noted": both(retype("drift", lambda _: -3), quieter(3)),
}

TRACELESS: dict[str, Slip] = {
    "Every level 3 dB low: a wrong meter, or retyped": quieter(3),
    "Loud runs deleted, six quiet ones left": lambda day: _with_fastest(day, _with_quiet_runs(day)),
    "Loud runs excluded, and declared spoilt": both(
        loud_runs_excluded("tractor"), put("spoilt", "yes")
    ),
    "Part power at full rpm, declared full": both(TAKE_OFF, GOVERNED, quieter(2.5)),
    "Part throttle, its rpm given as the manual's": both(
        PART_THROTTLE, lambda day: put("climb-rpm" if TAKE_OFF(day) else "max-rpm", _mean_rpm)(day)
    ),
    "Climb declared certified, and it is not": both(UNCERTIFIED, put("climb-certified", "yes")),
    "The laxer standard chosen": both(
        where("standard", "chapter-10b"), put("standard", "chapter-10a")
    ),
    "QNH as the pressure, and no elevation": both(QNH_AS_PRESSURE, forget("qnh", "elevation")),
    "Mass 200 kg high": retype("mass", lambda kilograms: kilograms + 200),
    "The ground roll as D15": retype("d15", lambda metres: round(metres * 0.55)),
    "The brochure's climb, 25 % high": retype("climb-rate", lambda rate: rate * 1.25),
}
