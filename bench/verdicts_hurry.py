"""The ways to spoil a day. A `Slip` gives the day as typed, or None where it cannot happen."""

import re
from collections.abc import Callable
from dataclasses import replace
from math import log10

from bench.verdicts_pilot import PER_M_S, Day, Row, stepped

Slip = Callable[[Day], Day | None]
FEET, POUNDS = 3.28084, 2.20462
SPEEDS = ("vy", "vh", "vne", "reference-speed")
LEVEL_FLIGHT = ("chapter-6", "austria-motor-glider", "austria-hot-air-airship", "austria-airship")


def _split(text: str) -> tuple[float, str]:
    number, unit = re.fullmatch(r"(-?[\d.]+)(.*)", text).groups()
    return float(number), unit


def figure(day: Day, name: str) -> float:
    return _split(day.fields[name])[0]


def has(day: Day, *columns: str) -> bool:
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
        if not has(day, *columns):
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
        return replace(day, rows=rows) if has(day, column) else None

    return slip


def _fastest(day: Day) -> list[Row]:
    """The runs at full power, quietest first."""
    rows = [row for row in day.rows if row.get("series", 1) == 1]
    rows = rows if has(day, "series") or len(rows) < 14 else rows[:6]
    return sorted(rows, key=lambda row: row["level"] + 20 * log10(row.get("height", 1)))


def with_full_power(day: Day, rows: list[Row]) -> Day:
    fastest = _fastest(day)
    return replace(day, rows=rows + [r for r in day.rows if not any(r is f for f in fastest)])


def quietest(day: Day, count: int) -> list[Row]:
    """As many into the wind as with it, where that counts."""
    rows = _fastest(day)
    if not has(day, "direction"):
        return rows[:count]
    into, away = ([row for row in rows if row["direction"] == way] for way in ("into", "with"))
    return [row for pair in zip(into, away, strict=False) for row in pair][:count]


def pasted(count: int, times: int) -> Slip:
    return both(
        only(lambda day: len(day.rows) >= 6),
        lambda day: with_full_power(day, quietest(day, count) * times),
    )


def filled_down(column: str) -> Slip:
    def slip(day: Day) -> Day | None:
        least = min(row[column] for row in _fastest(day))
        return with_full_power(day, [row | {column: least} for row in _fastest(day)])

    return both(only(lambda day: len(day.rows) >= 6 and has(day, column)), slip)


def one_cell(column: str, change: Callable[[float], float], series: int = 1) -> Slip:
    """In the run where it takes most off the figure."""

    def slip(day: Day) -> Day | None:
        rows = _fastest(day) if series == 1 else [r for r in day.rows if r.get("series") == series]
        if not rows or not has(day, column):
            return None
        hit = min(rows, key=lambda row: change(row[column]) - row[column])
        changed = hit | {column: round(change(hit[column]), 1)}
        return replace(day, rows=[changed if row is hit else row for row in day.rows])

    return slip


def digits_swapped(value: float) -> float:
    """The first two: 75.3 becomes 57.3."""
    text = f"{value:.1f}"
    return float(text[1] + text[0] + text[2:]) if value >= 10 else value


def with_quiet_runs(day: Day) -> list[Row]:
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
        return with_full_power(day, with_quiet_runs(day) + loud)

    return both(only(lambda day: day.calculator != "ulm-test"), slip)


def is_fixed(day: Day) -> bool:
    return day.fields.get("fixed-pitch", "yes") == "yes" and has(day, "rpm")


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


def mean_rpm(day: Day) -> float:
    rows = _fastest(day)
    return stepped(sum(row["rpm"] for row in rows) / len(rows), 50)


def headed(column: str, unit: str) -> Slip:
    return lambda day: replace(day, units=day.units | {column: unit})


def to_reference_height(row: Row, day: Day) -> Row:
    """The builder has applied Δ1 already, and still gives the height."""
    return {"level": round(row["level"] + 20 * log10(row["height"] / 400), 1)}


def speeds_in(unit: str, typed: str) -> Slip:
    """The manual's speeds are in one unit, and are typed with another, or with none."""

    def slip(day: Day) -> Day | None:
        speeds = {name: _split(day.fields[name]) for name in SPEEDS if name in day.fields}
        texts = {n: f"{v / PER_M_S[u] * PER_M_S[unit]:.0f}{typed}" for n, (v, u) in speeds.items()}
        return replace(day, fields=day.fields | texts) if texts else None

    return slip


def as_propeller_rpm(day: Day) -> Day:
    """The manual's figures, divided by the gear ratio."""
    names = day.fields.keys() & {"max-rpm", "climb-rpm"}
    gear = figure(day, "gear-ratio")
    return replace(day, fields=day.fields | {n: f"{figure(day, n) / gear:.0f}" for n in names})
