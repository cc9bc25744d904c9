"""A whole Chapter 10 test: take-off noise."""

from collections.abc import Sequence
from dataclasses import replace
from typing import Unpack

from calc import standards
from calc.answer import Answer, Need, Result, Step
from calc.answer.contents import Contents
from calc.answer.plan import Plan
from calc.answer.tasks import PLAN
from calc.calculator import Definition
from calc.calculators import reference_height
from calc.errors import InputError
from calc.fields import Number
from calc.figures import CLIMB_RATE, D15, LENGTHS, MASS, VY
from calc.procedure import conclusion, planning, record
from calc.procedure import runs as columns
from calc.procedure.conclusion import Procedure, assess
from calc.procedure.corrections import propeller
from calc.procedure.corrections.propeller import PropellerRecord, Reference
from calc.procedure.judging import conditions, consents, flight
from calc.procedure.judging.conditions import Condition
from calc.procedure.judging.either_limit import with_choice
from calc.procedure.judging.validity import Rated, corrected, counted, rate
from calc.procedure.runs import Run
from calc.procedure.texts import weather_window as weather
from calc.procedure.texts.level_flight import SITE, TRACKING
from calc.reading.units import KM_H, KT, M_S, convert
from calc.rules import chapter_10 as rule
from calc.rules.confidence import mean
from calc.sources import chapter
from calc.text import decibels, metres, symbols, t

_CLAUSE = chapter(10)
_STRICTER, _LAXER = "chapter-10b", "chapter-10a"
_TABLE = columns.run_table(
    *(columns.LEVEL, columns.HEIGHT, columns.AIRSPEED, columns.OFFSET, columns.RPM, columns.POWER),
    *(columns.BACKGROUND, *columns.WEATHER),
)
_DAY = (
    conditions.temperature(rule.TEMPERATURE_C, _CLAUSE),
    conditions.humidity(rule.HUMIDITY_PERCENT, _CLAUSE),
    conditions.wind(rule.MOST_WIND_KT, KT, _CLAUSE, convert(rule.MOST_WIND_KM_H, KM_H, M_S)),
    conditions.crosswind(
        rule.MOST_CROSSWIND_KT, KT, _CLAUSE, convert(rule.MOST_CROSSWIND_KM_H, KM_H, M_S)
    ),
    conditions.background(rule.BACKGROUND_MARGIN_DB, _CLAUSE),
)
_NOTES = (
    weather.SECOND_HAND,
    standards.WHICH_STANDARD,
    conditions.DRIFT_FROM_US,
    propeller.TRUE_AIRSPEED,
    flight.FIXED_PITCH_CLIMB,
    flight.TOLERANCES,
    conditions.MASS_SHARE,
    conditions.METRIC_GOVERNS,
)


def _reference(d15: float, climb_rate: float, vy: float) -> tuple[Result, list[Step]]:
    reference, steps = reference_height.reference(d15, climb_rate, vy, "icao")
    if doubt := reference_height.too_steep(reference.value):
        raise InputError(doubt, CLIMB_RATE.name)
    return reference, steps


def _plan(given: planning.Given) -> Plan:
    targets = (
        *planning.climb_targets(given, rule.SPEED_TOLERANCE_KM_H, t("take-off power")),
        planning.runs(rule.FEWEST_RUNS),
    )
    plan = Plan(targets=targets, limits=planning.limits(_DAY, rule.MOST_DRIFT_DB))
    if needs := planning.lacking(given, D15, CLIMB_RATE, VY):
        return replace(plan, needs=needs)
    try:
        reference, _ = _reference(given["d15"], given["climb-rate"], given["vy"])
    except InputError as error:
        return replace(plan, needs=(Need(error.message, error.field),))
    target = given.get("test-height", reference.value)
    window = planning.window_around(target, rule.HEIGHT_TOLERANCE)
    heights = planning.heights(target, window, rule.MOST_OFFSET_DEG)
    if "test-height" in given:
        heights.append((reference.label, metres(reference.value, 0)))
    path = planning.climb_path(given["d15"], reference.value, target, window)
    return replace(plan, targets=(*heights, *targets), path=path)


@Definition(
    name="chapter-10",
    title=t("Chapter 10 test"),
    purpose=t("Propeller aeroplanes: take-off noise."),
    fields=(
        _TABLE,
        standards.standard_field("chapter-10", required=False),
        *(MASS, D15, CLIMB_RATE, VY),
        Number(
            name="test-height",
            label=t("Limited test height"),
            hint=t("If the authority set one; otherwise the target is HR"),
            task=PLAN,
            units=LENGTHS,
            low=15,
            high=3000,
        ),
        *(*record.WEATHER, weather.FIELD, *record.SETUP, record.TEST_MASS),
        *(propeller.FIXED_PITCH, propeller.CLIMB_RPM, *propeller.FIELDS),
        *(
            consents.EXCLUSION,
            consents.HEIGHT,
            consents.METHOD,
            *record.AIRCRAFT,
            *record.PARTICULARS,
        ),
    ),
    formulas=(
        reference_height.FORMULA,
        symbols("Lref = Ltest + ΔM + Δ1 + Δ2 + Δ3"),
        symbols("Δ1 = 22 log(HT / HR)"),
    ),
    example={
        "runs": "level;height\n65.5;422.6\n65.3;417.1\n65.2;424.6\n"
        "65.7;401.9\n64.7;407.0\n65.6;411.9",
        "standard": "chapter-10b",
        "mass": "600",
        **reference_height.GUIDE_EXAMPLE,
        "weather-window": "inside",
        "test-height": "420",
    },
    notes=(*_NOTES, *weather.OUTSIDE_NOTES, *conclusion.NOTES),
    setup=(
        t(
            "Flight: climb over the microphone at Vy and take-off power, at maximum take-off mass, "
            "passing it at the reference height or the limited test height."
        ),
        t(
            "Microphone: upside down, 7 mm above a white metal plate of 40 cm that lies flat on "
            "the ground. A reading from a tripod is not a Chapter 10 reading. Meter set to A and "
            "Slow, calibrated before and after."
        ),
        SITE,
        TRACKING,
    ),
    document=t("Noise test report"),
    plan=_plan,
    contents=Contents(_CLAUSE, (*record.REPORT_ITEMS, "wind-direction", "power")),
)
def chapter_10(
    *,
    runs: Sequence[Run],
    mass: float,
    d15: float,
    climb_rate: float,
    vy: float,
    standard: str | None = None,
    weather_window: str | None = None,
    test_height: float | None = None,
    **noted: Unpack[PropellerRecord],
) -> Answer:
    """The mean level at the reference height, against limit 10.4 a) or the stricter b)."""
    reference, steps = _reference(d15, climb_rate, vy)
    limit = standards.limit_for(standard or _STRICTER, mass)
    allowed, usual = _height(test_height or reference.value), _height(reference.value)
    flown = record.filled(runs, noted)
    noted, warnings = flight.readings(flown, noted)
    if standard is None:
        warnings += (t("No standard was chosen, so the stricter limit 10.4 b) is used."),)
    rpm, rpm_field = flight.climb_rpm(noted)
    prescribed = Reference(noted, rpm, vy, rule.REFERENCE_TEMPERATURE_C, reference.value, rpm_field)
    pitch_known = "fixed_pitch" in noted or "climb_rpm" in noted
    at_source = (
        propeller.mach_correction(
            prescribed, _CLAUSE, propeller.WRONG_RPM if pitch_known else flight.BELOW_RED_LINE
        ),
        propeller.power_correction(noted, _CLAUSE),
    )

    def prepare(runs: Sequence[Run]) -> tuple[Procedure, list[Rated]]:
        demands = (
            allowed,
            conditions.offset(rule.MOST_OFFSET_DEG, _CLAUSE),
            conditions.climb_speed(vy, rule.SPEED_TOLERANCE_KM_H, _CLAUSE, rule.SPEED_TOLERANCE_KT),
            _speed(flight.rpm(rpm, flight.CORRECTED_RPM, _CLAUSE, rpm_field), pitch_known),
            flight.power(runs, noted, _CLAUSE, lambda _: True, optional=False),
            *_DAY,
        )
        bare = rate(runs, demands, ())
        used = [each.run for each in counted(bare)]
        window = weather.window(weather_window, used, reference.value)
        corrections = (*weather.corrections(window, used, reference.value), *at_source)
        procedure = Procedure(
            table=flight.as_read(_TABLE, noted),
            conditions=demands,
            corrections=corrections,
            checks=(
                weather.check(window, used),
                conditions.drift(runs, noted, rule.MOST_DRIFT_DB, _CLAUSE),
                *conditions.weighed(noted, mass, _CLAUSE),
                *conditions.declarations(
                    noted, weather=_CLAUSE, site=_CLAUSE, equipment=_CLAUSE, flight=_CLAUSE
                ),
                *consents.to_height(runs, usual, allowed, noted, _CLAUSE),
                *consents.to_method((), noted, _CLAUSE),
            ),
            fewest_runs=rule.FEWEST_RUNS,
            validity=_CLAUSE,
            limit=limit,
            results=(reference,),
            steps=tuple(steps),
            warnings=warnings,
            notes=_NOTES if all(map(window.inside, used)) else _NOTES + weather.OUTSIDE_NOTES,
            charts=weather.charts(used),
            noted=noted,
        )
        if window.contradicted(used):
            by_weather = weather.corrections(replace(window, chosen=None), used, reference.value)
            level = mean([each.level for each in rate(used, (), (*by_weather, *at_source))])
            procedure = _with_other_level(procedure, level)
        return procedure, [corrected(each, corrections) for each in bare]

    return with_choice(assess(prepare, flown), standard, _STRICTER, _LAXER, mass, _CLAUSE)


def _height(target_m: float) -> Condition:
    window = planning.window_around(target_m, rule.HEIGHT_TOLERANCE)
    return replace(
        conditions.height(window, _CLAUSE),
        label=t("Height within ±20 % of the target"),
        detail=conditions.from_to(window, "m", 1),
    )


def _speed(condition: Condition, pitch_known: bool) -> Condition:
    """A run far from the red line may be right for a fixed pitch, so it is open until we know."""
    if pitch_known:
        return condition
    needs = (*condition.needs, propeller.FIXED_PITCH)
    return replace(condition, holds=lambda run: condition.holds(run) or None, needs=needs)


def _with_other_level(procedure: Procedure, level: float) -> Procedure:
    label = t("Level by the day’s weather")
    said = t(
        "Temperature and humidity contradict your choice of weather window. By them, the level "
        "is {level}.",
        level=decibels(level),
    )
    return replace(
        procedure,
        results=(*procedure.results, Result("level_by_weather_db", level, label, decibels(level))),
        warnings=(said, *procedure.warnings),
    )
