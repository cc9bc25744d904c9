"""The parts of which the tests make their plans."""

from collections.abc import Mapping, Sequence
from math import ceil, floor, radians, tan
from typing import Any

from calc.answer import Need
from calc.answer.plan import FlightPath
from calc.fields import Field
from calc.procedure.judging.conditions import (
    NO_PRECIPITATION,
    Condition,
    Range,
    around,
    asks,
    drift_label,
)
from calc.reading.units import FT, KM_H, KT, M_S, RPM, M, convert
from calc.rules import chapter_10
from calc.text import Num, Phrase, metres, symbols, t

Given = Mapping[str, Any]
Target = tuple[Phrase, Phrase]


def lacking(given: Given, *fields: Field) -> tuple[Need, ...]:
    return asks(*(field for field in fields if field.name not in given))


def _both(first: Phrase, second: Phrase) -> Phrase:
    return symbols("{a} ({b})", a=first, b=second)


def span(bounds: Range, unit: str) -> Phrase:
    return symbols("{low}–{high}", low=bounds[0], high=Num(bounds[1], unit=unit))


def heights(target_m: float, window: Range, offset_deg: float | None = None) -> list[Target]:
    """The window is rounded inwards, so that every height in it counts."""
    inwards = ceil(window[0]), floor(window[1])
    feet = ceil(convert(window[0], M, FT)), floor(convert(window[1], M, FT))
    aim = _both(metres(target_m, 0), Num(convert(target_m, M, FT), 0, "ft"))
    found: list[Target] = [
        (t("Height over the microphone"), aim),
        (t("Heights that count"), _both(span(inwards, "m"), span(feet, "ft"))),
    ]
    if offset_deg:
        sideways = metres(floor(window[0] * tan(radians(offset_deg))))
        found.append((t("Sideways offset"), t("at most {value}", value=sideways)))
    return found


def speed(m_s: float, tolerance_km_h: float | None = None) -> Target:
    km_h = Num(convert(m_s, M_S, KM_H), 0, "km/h")
    said = _both(km_h, Num(convert(m_s, M_S, KT), 0, "kt"))
    if tolerance_km_h:
        said = symbols("{a} ±{b}", a=said, b=Num(tolerance_km_h, unit="km/h"))
    return t("Airspeed"), said


def power(setting: Phrase, rpm: float | None) -> Target:
    return t("Power"), (setting, Num(rpm, 0, RPM.label)) if rpm else setting


def runs(count: int, both_ways: bool = False) -> Target:
    if both_ways:
        return t("Runs"), t("at least {count}, half of them into wind", count=count)
    return t("Runs"), t("at least {count}", count=count)


def limits(day: Sequence[Condition], drift_db: float, strictly: bool = False) -> tuple[Phrase, ...]:
    return (NO_PRECIPITATION, *(each.label for each in day), drift_label(drift_db, strictly))


def level_path(height_m: float, window: Range) -> FlightPath:
    reach = 1.5 * window[1]
    return FlightPath(((0, height_m), (2 * reach, height_m)), reach, window)


def climb_path(d15: float, climbed_m: float, target_m: float, window: Range) -> FlightPath:
    """The reference take-off, and the same gradient moved to pass the microphone at the target."""
    end, screen = chapter_10.MICROPHONE_DISTANCE_M, chapter_10.SCREEN_HEIGHT_M
    gradient, beyond = (climbed_m - screen) / (end - d15), 200.0
    # The lift-off point is not known; the path to the 15 m screen is only sketched.
    start = ((0.0, 0.0), (0.6 * d15, 0.0), (d15, screen))
    reference = (*start, (end + beyond, climbed_m + gradient * beyond))
    if abs(target_m - climbed_m) < 1:
        return FlightPath(reference, end, window, from_brakes=True)
    run_in = min(end, max(target_m - screen, 0) / gradient)
    flown = tuple((end + x, target_m + gradient * x) for x in (-run_in, beyond))
    return FlightPath(flown, end, window, reference, from_brakes=True)


def climb_targets(given: Given, tolerance_km_h: float, setting: Phrase) -> Sequence[Target]:
    """The speed and the power of a climb."""
    fixed = given.get("fixed-pitch") == "yes"
    rpm = given.get("climb-rpm") or (None if fixed else given.get("max-rpm"))
    vy = speed(given["vy"], tolerance_km_h) if "vy" in given else (t("Airspeed"), "Vy")
    return vy, power(setting, rpm)


def window_around(target_m: float, share: float) -> Range:
    return around(target_m, target_m * share)
