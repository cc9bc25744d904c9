"""The parts of which the tests make their plans."""

from collections.abc import Iterator, Mapping, Sequence
from contextlib import suppress
from dataclasses import dataclass
from math import floor, radians, tan
from typing import Any

from calc.answer import Need
from calc.answer.misreadings import asked_about
from calc.answer.plan import FlightPath, Plan, inwards
from calc.answer.tasks import AIRCRAFT, PLAN, task_of
from calc.calculator import Definition, Reading
from calc.copying import replace
from calc.errors import InputError
from calc.fields import Field, Number
from calc.figures import VY
from calc.procedure.judging.conditions import Condition, Range, around
from calc.procedure.judging.whole_test import NO_PRECIPITATION, asks, drift_label
from calc.reading.units import FT, KM_H, KT, M_S, MPH, RPM, M, Unit, convert
from calc.rules import chapter_10
from calc.text import Num, Phrase, Text, metres, symbols, t

Given = Mapping[str, Any]
Target = tuple[Phrase, Phrase]
# The first of these that is given sets the unit of its kind.
_SETTING_UNITS = ("vy", "vh", "reference-speed", "vne", "test-height", "d15")


def lacking(given: Given, *fields: Field) -> tuple[Need, ...]:
    return asks(*(field for field in fields if field.name not in given))


@dataclass(frozen=True)
class _InUnits(Text):
    """A figure that has other wordings, for those who think in these units."""

    others: tuple[tuple[Unit, Phrase], ...] = ()


def _in_units(usual: Text, others: Mapping[Unit, Phrase]) -> Phrase:
    return _InUnits(usual.template, usual.values, usual.translated, tuple(others.items()))


def plan_of(definition: Definition, reading: Reading) -> Plan:
    """The plan, in the units that the aircraft's figures were typed in."""
    assert definition.plan is not None
    plan = definition.plan(reading.values)
    units = typed_units(definition.fields, reading.given).values()

    def worded(value: Phrase) -> Phrase:
        others = value.others if isinstance(value, _InUnits) else ()
        return next((other for unit, other in others if unit in units), value)

    path = replace(plan.path, unit=FT) if plan.path and FT in units else plan.path
    targets = tuple((label, worded(value)) for label, value in plan.targets)
    return replace(plan, targets=targets, path=path, doubts=tuple(_doubts(definition, reading)))


def _doubts(definition: Definition, reading: Reading) -> Iterator[Need]:
    """An unusual figure of the aircraft's would send the pilot to the wrong height."""
    read = (each for each in definition.fields if each.name in reading.values)
    for field in (each for each in read if task_of(each) in (AIRCRAFT, PLAN)):
        for remark in (each for each in reading.remarks[field.name] if each.suspect):
            yield asked_about(field, reading.given[field.name], remark)


def typed_units(fields: Sequence[Field], texts: Mapping[str, object]) -> dict[str, Unit]:
    """By kind: the unit in which the user gave the aircraft's airspeed, and its distances."""
    units: dict[str, Unit] = {}
    setting = [each for each in fields if each.name in _SETTING_UNITS and each.name in texts]
    for field in sorted(setting, key=lambda each: _SETTING_UNITS.index(each.name)):
        assert isinstance(field, Number)
        with suppress(InputError):
            units.setdefault(field.units[0].kind, field.as_typed(texts[field.name], [])[1])
    return units


def _both(first: Phrase, second: Phrase) -> Text:
    return symbols("{a} ({b})", a=first, b=second)


def _lengths(in_metres: Phrase, in_feet: Phrase) -> Phrase:
    return _in_units(_both(in_metres, in_feet), {FT: _both(in_feet, in_metres)})


def span(bounds: Range, unit: str) -> Phrase:
    return symbols("{low}–{high}", low=bounds[0], high=Num(bounds[1], unit=unit))


def heights(target_m: float, window: Range, offset_deg: float | None = None) -> list[Target]:
    """The window is rounded inwards, so that every height in it counts."""
    aim = _lengths(metres(target_m, 0), Num(convert(target_m, M, FT), 0, "ft"))
    counting = _lengths(span(inwards(window, M), "m"), span(inwards(window, FT), "ft"))
    found: list[Target] = [
        (t("Height over the microphone"), aim),
        (t("Heights that count"), counting),
    ]
    if offset_deg:
        aside_m = window[0] * tan(radians(offset_deg))
        in_metres, in_feet = (
            t("at most {value}", value=Num(floor(convert(aside_m, M, unit)), unit=unit.label))
            for unit in (M, FT)
        )
        found.append((t("Sideways offset"), _in_units(in_metres, {FT: in_feet})))
    return found


def speed(m_s: float, tolerance_km_h: float | None = None) -> Target:
    """A tolerance is rounded down, so that every speed within it counts."""

    def figure(unit: Unit) -> Num:
        return Num(convert(m_s, M_S, unit), 0, unit.label)

    def within(said: Phrase, unit: Unit) -> Text:
        if not tolerance_km_h:
            return symbols("{a}", a=said)
        tenths = floor(10 * convert(tolerance_km_h, KM_H, unit) + 1e-9)
        return symbols("{a} ±{b}", a=said, b=Num(tenths / 10, unit=unit.label))

    usual = within(_both(figure(KM_H), figure(KT)), KM_H)
    return t("Airspeed"), _in_units(usual, {u: within(figure(u), u) for u in (KM_H, KT, MPH)})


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
    vy = speed(given["vy"], tolerance_km_h) if "vy" in given else (t("Airspeed"), VY.label)
    return vy, power(setting, rpm)


def window_around(target_m: float, share: float) -> Range:
    return around(target_m, target_m * share)
