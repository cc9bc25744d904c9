"""A whole Chapter 10 test: take-off noise."""

from collections.abc import Iterator, Sequence
from functools import lru_cache
from typing import Unpack

from calc import standards
from calc.answer import Answer, Check, Need, Result, Slip, Step, Unknown
from calc.answer.contents import Contents
from calc.answer.opening import is_trial
from calc.answer.plan import Plan
from calc.answer.tasks import PLAN
from calc.calculator import Definition
from calc.calculators import reference_height
from calc.copying import replace
from calc.errors import InputError
from calc.fields import Number
from calc.figures import CLIMB_RATE, D15, LENGTHS, MASS, VY
from calc.procedure import air, conclusion, planning, record
from calc.procedure import runs as columns
from calc.procedure.conclusion import Procedure, assess
from calc.procedure.corrections import Correction, declared, propeller
from calc.procedure.corrections.propeller import PropellerRecord, Reference
from calc.procedure.judging import conditions, consents, engine, figures, flight, whole_test
from calc.procedure.judging.conditions import Condition
from calc.procedure.judging.either_limit import either_limit
from calc.procedure.judging.validity import Rated, corrected, counted, rate
from calc.procedure.runs import Run
from calc.procedure.texts import guide_example
from calc.procedure.texts import weather_window as weather
from calc.procedure.texts.level_flight import SITE, TRACKING
from calc.reading.units import KM_H, KT, M_S, convert
from calc.rules import chapter_10 as rule
from calc.rules.confidence import mean
from calc.sources import Note, appendix, chapter, guide
from calc.text import decibels, metres, symbols, t

_CLAUSE = chapter(10)
_STRICTER, _LAXER = "chapter-10b", "chapter-10a"
_FLIGHT_PATH = appendix(6, "2.3.5")
_TABLE = columns.run_table(
    *(*columns.TAKE_OFF, columns.CORRECTED_LEVEL, columns.BACKGROUND, *columns.WEATHER)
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
    whole_test.DRIFT_FROM_US,
    propeller.TRUE_AIRSPEED,
    propeller.FROM_DENSITY,
    flight.FIXED_PITCH_CLIMB,
    flight.TOLERANCES,
    whole_test.MASS_SHARE,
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
    plan = replace(plan, limit=standards.to_beat(given, _STRICTER, _LAXER))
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
            hint=t("If the authority set one; otherwise the reference height"),
            task=PLAN,
            units=LENGTHS,
            low=15,
            high=3000,
        ),
        *(*propeller.IN_THE_CLIMB, *propeller.FIELDS[2:]),
        declared.question(t("For air, rpm and power, but not for height, as the ECAC guide’s are")),
        *(*record.WEATHER_WITH_PRESSURE, weather.FIELD, *record.SETUP),
        *(propeller.FULL_THROTTLE, record.OVERHEAD, propeller.RPM_CHECKED, record.TEST_MASS),
        *(*consents.OF_THE_RUNS, consents.HEIGHT, consents.METHOD),
        *(*record.AIRCRAFT, *record.PARTICULARS),
    ),
    formulas=(
        reference_height.FORMULA,
        symbols("Lref = Ltest + ΔM + Δ1 + Δ2 + Δ3"),
        symbols("Δ1 = 22 log(HT / HR)"),
    ),
    example={
        "runs": "level;height;ias (km/h);rpm\n65.5;422.6;120;2550\n65.3;417.1;122;2560\n"
        "65.2;424.6;118;2540\n65.7;401.9;121;2550\n64.7;407.0;119;2530\n65.6;411.9;120;2560",
        "standard": "chapter-10b",
        "mass": "600",
        **reference_height.GUIDE_EXAMPLE,
        **{"test-height": "420", "height-consent": "yes", "corrected": "yes"},
        **{"fixed-pitch": "yes", "climb-rpm": "2550", "diameter": "1.7", "full-throttle": "yes"},
        **{**guide_example.DAY, "pressure": "1005"},
    },
    example_source=guide_example.PARTLY_MADE_UP,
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
        t("Rpm: with a mechanical tachometer, measure it with an independent device, to ±1 %."),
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
    flown = record.filled(runs, noted)
    noted, warnings = flight.readings(flown, noted)
    rpm, its_field = flight.climb_rpm(noted)
    rpm_field = its_field if rpm or "fixed_pitch" in noted else propeller.FIXED_PITCH
    prescribed = Reference(
        noted, rpm, vy, rule.REFERENCE_TEMPERATURE_C, reference.value, rpm_field, indicated=True
    )
    common = Procedure(
        table=flight.as_read(_TABLE, noted),
        conditions=(),
        corrections=(),
        checks=(),
        fewest_runs=rule.FEWEST_RUNS,
        validity=_CLAUSE,
        limit=limit,
        results=(reference,),
        steps=tuple(steps),
        warnings=warnings,
        noted=noted,
    )

    def prepare(runs: Sequence[Run]) -> tuple[Procedure, list[Rated]]:
        at_source = _at_source(runs, prescribed)
        demands = _demands(runs, prescribed, test_height, at_source[-1])
        bare = rate(runs, demands, ())
        used = [each.run for each in counted(bare)]
        window = weather.window(weather_window, used, reference.value)
        for_air, for_height = weather.corrections(window, used, reference.value)
        ours = (for_air, for_height, *at_source)
        procedure = replace(
            common,
            conditions=demands,
            corrections=declared.corrections(ours, runs, noted, for_height.symbol),
            checks=(weather.check(window, used), *_checks(runs, prescribed, mass, test_height)),
        )
        rated = [corrected(each, procedure.corrections) for each in bare]
        if is_trial():
            return procedure, rated
        procedure = replace(
            procedure,
            notes=_notes(noted, all(map(window.inside, used))),
            charts=weather.charts(used),
            unknowns=(
                *_unknowns(used, noted),
                *figures.mass_unit(mass, noted, _CLAUSE, climb_rate, vy),
            ),
            slips=(
                *weather.slips(window, used),
                *declared.slips(runs, noted, for_height),
                *declared.twice(runs, used, for_height, limit.db),
                *_slips(runs, prescribed, climb_rate, mass),
            ),
        )
        if window.contradicted(used):
            by_weather = weather.corrections(replace(window, chosen=None), used, reference.value)
            others = declared.corrections((*by_weather, *at_source), used, noted, for_height.symbol)
            procedure = _with_other_level(
                procedure, mean([e.level for e in rate(used, (), others)])
            )
        return procedure, rated

    return either_limit(assess(prepare, flown), standard, _STRICTER, _LAXER, mass, _CLAUSE)


def _at_source(runs: Sequence[Run], prescribed: Reference) -> tuple[Correction, Correction]:
    """Δ2 and Δ3."""
    cause = propeller.WRONG_RPM if flight.knows_pitch(prescribed.record) else flight.BELOW_RED_LINE
    return (
        propeller.mach_correction(prescribed, appendix(6), cause),
        propeller.take_off_power(runs, prescribed, appendix(6)),
    )


def _demands(
    runs: Sequence[Run], prescribed: Reference, test_height: float | None, for_power: Correction
) -> tuple[Condition, ...]:
    """Levels that are corrected already leave rpm and power to the user's word."""
    noted, vy = prescribed.record, prescribed.airspeed or 0
    of_the_engine = (
        flight.in_the_climb(noted, flight.CORRECTED_RPM, _CLAUSE),
        flight.take_off_power(runs, noted, _CLAUSE, for_power),
    )
    by_word = all(declared.holds_all(run, noted) for run in runs)
    return (
        _height(test_height or prescribed.height),
        conditions.offset(rule.MOST_OFFSET_DEG, _FLIGHT_PATH, noted.get("overhead")),
        conditions.climb_speed(vy, rule.SPEED_TOLERANCE_KM_H, _CLAUSE, rule.SPEED_TOLERANCE_KT),
        *(replace(each, optional=by_word) for each in of_the_engine),
        *_DAY,
    )


def _checks(
    runs: Sequence[Run], prescribed: Reference, mass: float, test_height: float | None
) -> Iterator[Check]:
    """Those on the test as a whole."""
    noted, usual = prescribed.record, _height(prescribed.height)
    yield whole_test.drift(runs, noted, rule.MOST_DRIFT_DB, _CLAUSE)
    yield from whole_test.weighed(noted, mass, _CLAUSE)
    yield from whole_test.declarations(
        noted, weather=_CLAUSE, site=_CLAUSE, equipment=_CLAUSE, flight=_CLAUSE
    )
    if noted.get("tachometer") == "mechanical":
        label, said = t("Rpm measured by an independent device, to ±1 %"), noted.get("rpm_checked")
        clause = appendix(6, "2.3.7")
        yield whole_test.declared("tachometer", label, clause, said, field=propeller.RPM_CHECKED)
    yield from declared.checks(runs, noted, _CLAUSE)
    allowed = _height(test_height) if test_height else usual
    yield from consents.to_height(runs, usual, allowed, noted, guide(1, "2.1"))
    yield from consents.to_method((), noted, appendix(6))


def _unknowns(used: Sequence[Run], noted: PropellerRecord) -> Iterator[Unknown]:
    to_correct = [run for run in used if not declared.holds_all(run, noted)]
    at_full_throttle = noted.get("full_throttle") == "yes"
    by_density = [
        run
        for run in used
        if (run.tas and not run.ias) or (run in to_correct and (run.ias or at_full_throttle))
    ]
    yield from engine.pitch_unknown(to_correct, noted, _CLAUSE, corrected=True)
    yield from air.pressure_unknown(by_density, noted, _CLAUSE)
    yield from engine.own_factors(noted, appendix(6))


def _slips(
    runs: Sequence[Run], prescribed: Reference, climb_rate: float, mass: float
) -> Iterator[Slip]:
    noted = prescribed.record
    yield from engine.slips(runs, noted, _CLAUSE)
    if flight.knows_pitch(noted):
        yield from engine.short_though_corrected(runs, runs, prescribed.rpm, noted, _CLAUSE)
    yield from air.pressure_slips(noted, _CLAUSE)
    yield from figures.climb(climb_rate, prescribed.airspeed or 1, mass, _CLAUSE)
    yield from figures.mass(mass, _CLAUSE)


def _notes(noted: PropellerRecord, inside: bool) -> tuple[Note, ...]:
    unused = () if noted.get("full_throttle") == "yes" else (propeller.FROM_DENSITY,)
    return (*(n for n in _NOTES if n not in unused), *(() if inside else weather.OUTSIDE_NOTES))


@lru_cache(maxsize=8)
def _height(target_m: float) -> Condition:
    window = planning.window_around(target_m, rule.HEIGHT_TOLERANCE)
    return replace(
        conditions.height(window, _FLIGHT_PATH),
        label=t("Height within ±20 % of the target"),
        detail=conditions.from_to(window, "m", 1),
    )


def _with_other_level(procedure: Procedure, level: float) -> Procedure:
    label = t("Level by the day’s weather")
    return replace(
        procedure,
        results=(*procedure.results, Result("level_by_weather_db", level, label, decibels(level))),
    )
