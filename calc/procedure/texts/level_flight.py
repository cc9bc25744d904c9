"""Annex C, part 2 of the ZLZV: level passes at 300 m. Annex E and Chapter 6 borrow it."""

from collections.abc import Sequence

from calc.answer.contents import Contents
from calc.answer.plan import Plan
from calc.copying import replace
from calc.procedure import air, planning, record, runs
from calc.procedure.conclusion import Procedure
from calc.procedure.corrections import (
    NOT_NEEDED,
    Applied,
    Correction,
    declared,
    height_correction,
    propeller,
)
from calc.procedure.corrections.propeller import PropellerRecord, Reference
from calc.procedure.judging import conditions, consents, engine, flight, whole_test
from calc.procedure.judging.conditions import Condition, Range
from calc.procedure.runs import Run
from calc.procedure.texts import guide_example
from calc.rules import austria
from calc.rules.rounding import under, within
from calc.sources import Clause, Note, annex
from calc.standards import Limit
from calc.text import Phrase, symbols, t

COLUMNS = (
    *(runs.LEVEL, runs.HEIGHT, runs.main_column(runs.DIRECTION, required=False)),
    *(*runs.SPEED_COLUMNS, runs.main_column(runs.RPM, required=False)),
    *(runs.OFFSET, runs.ANGLE, runs.POWER, runs.POWER_PERCENT, runs.CORRECTED_LEVEL),
    *(runs.BACKGROUND, *runs.WEATHER, runs.READINGS),
)
TABLE = runs.run_table(*COLUMNS)
FIELDS = (
    *record.WEATHER_WITH_PRESSURE,
    *(*record.SETUP, record.OVERHEAD, record.WINDSCREEN),
    replace(propeller.REFERENCE_SPEED, asked=True),
    *(replace(each, asked=True) for each in (propeller.MAX_RPM, propeller.GEAR_RATIO)),
    *(*propeller.FIELDS[2:], propeller.FIXED_PITCH),
    declared.question(t("For height, rpm and power, as the ECAC guide’s REF column is")),
    *(*consents.OF_THE_RUNS, consents.METHOD),
    *record.AIRCRAFT,
    *record.PARTICULARS,
)
CONTENTS = Contents(
    annex("C", 2, "5.1"),
    (*record.REPORT_ITEMS, "registration", "maker-data", "wind-direction", "pressure", "readings"),
)
FORMULAS = (symbols("Lref = Ltest + ΔB + Δ1 + Δ2 + Δ3"), symbols("Δ1 = 20 log(HT / 300)"))
EXAMPLE_RUNS = (
    "level;height;direction;ias (km/h);rpm\n62.4;296;into;96;2490\n61.8;304;with;98;2500\n"
    "62.9;288;into;97;2510\n62.1;299;with;95;2480\n62.6;293;into;97;2500\n61.7;307;with;96;2490"
)
EXAMPLE = {
    "runs": EXAMPLE_RUNS,
    **{"max-rpm": "2500", "diameter": "1.6", "reference-speed": "100km/h"},
    **{**guide_example.DAY, "pressure": "990"},
}
FLIGHT = t(
    "Flight: level at 300 m and a steady speed, at maximum continuous power and rpm, at maximum "
    "take-off mass, in cruise configuration."
)
SITE = t(
    "Site: level, with short grass and unfrozen ground, and no obstacle within 75° of the "
    "vertical. Measure the weather 1.2 m above the ground, the wind as a 30 s mean."
)
MICROPHONE = t(
    "Microphone: 1.2 m above the ground, on a class 1 meter set to A and Slow. Calibrate before "
    "and after each series, and measure the background first."
)
TRACKING = t(
    "Measure height and offset independently of the aircraft’s instruments, by photograph for "
    "instance."
)
READINGS = t("Under “Other readings”, note each run’s air temperature aloft and manifold pressure.")
NOTES = (
    Note("ours", t("We read the “distance law” of Annex C as 20 log(H / 300).")),
    Note(
        "ours",
        t(
            "Annex C names no formula for the background, tip Mach and power corrections. We "
            "subtract the background’s energy, and take the other two from Chapter 10."
        ),
    ),
    Note(
        "ours",
        t("A run under 3 dB above the background is mostly background, and does not count."),
    ),
    propeller.TRUE_AIRSPEED,
    flight.TOLERANCES,
    conditions.METRIC_GOVERNS,
    whole_test.DRIFT_UNNAMED,
)
_EQUAL_ENERGY_DB = 3.0
_NOT_DEMANDED = Applied(0.0, t("The authority does not demand it"))


def _c(number: str) -> Clause:
    return annex("C", 2, number)


def _humid_enough(run: Run) -> bool | None:
    if run.temperature is None or run.humidity is None:
        return None
    return austria.humid_enough(run.temperature, run.humidity)


def _audible(run: Run) -> bool | None:
    if run.background is None:
        return None
    return within(run.level - run.background, low=_EQUAL_ENERGY_DB)


def _is_masked(run: Run) -> bool:
    return run.background is not None and under(
        run.level - run.background, austria.BACKGROUND_MARGIN_DB
    )


def _background(run: Run) -> Applied | None:
    if run.background is None or not _audible(run):
        return None
    if not _is_masked(run):
        return NOT_NEEDED
    numbers = symbols("10 log(1 − 10^(({b} − {level}) / 10))", b=run.background, level=run.level)
    return Applied(austria.background_correction_db(run.level, run.background), numbers)


def _windscreen(fitted: str | None) -> Condition:
    def holds(run: Run) -> bool | None:
        above = conditions.either_m_s(austria.WINDSCREEN_ABOVE_KM_H, austria.WINDSCREEN_ABOVE_KT)
        if fitted == "yes" or (run.wind is not None and within(run.wind, high=above)):
            return True
        return None if fitted is None or run.wind is None else False

    needs = (runs.WIND,) if fitted else (runs.WIND, record.WINDSCREEN)
    label = t("Windscreen in wind above 11 km/h")
    return Condition("windscreen", label, _c("3.3.6"), holds, needs=needs)


_WEATHER = (
    *conditions.austrian_weather(_c("2.2.2")),
    Condition(
        "dryness",
        t("Humidity not below the line from 2 °C and 60 % to 35 °C and 20 %"),
        _c("2.2.2"),
        _humid_enough,
        needs=conditions.AIR,
    ),
)
_HEARD = Condition(
    "background",
    t("Background 10 dB under the maximum level, or else corrected for"),
    _c("3.4.3"),
    _audible,
    needs=(runs.BACKGROUND,),
)
HEIGHT = conditions.height(
    austria.MOTOR_GLIDER_HEIGHT_M, annex("C", 1, "5.5"), austria.MOTOR_GLIDER_HEIGHT_FT
)


def corrections(noted: PropellerRecord) -> tuple[Correction, ...]:
    reference = Reference(
        noted,
        noted.get("max_rpm"),
        noted.get("reference_speed"),
        austria.REFERENCE_TEMPERATURE_C,
        austria.LEVEL_HEIGHT_M,
    )

    def needs_no_power_correction(run: Run) -> bool:
        """4.1.2 waives it at the reference Mach number too, but not the flight at full power: a
        run that is short of that is corrected, and so counts as it would at another speed.
        """
        share = flight.power_share(run, noted.get("reference_power"))
        if noted.get("fixed_pitch") == "yes" or (share is None and not run.power):
            return True
        return share is not None and within(share, *conditions.around(1, austria.POWER_TOLERANCE))

    at_source = [
        propeller.mach_correction(reference, _c("4.1.2")),
        propeller.power_correction(noted, _c("4.1.3"), needs_no_power_correction),
    ]
    if noted.get("source_correction") == "no":
        at_source = [replace(each, apply=lambda _: _NOT_DEMANDED, needs=()) for each in at_source]
    formula = symbols("ΔB = 10 log(1 − 10^((Lb − Ltest) / 10))")
    return (
        Correction("ΔB", t("Background correction"), formula, _c("3.4.3"), _background),
        _TO_300_M,
        *at_source,
    )


_TO_300_M = height_correction(austria.HEIGHT_FACTOR, austria.LEVEL_HEIGHT_M, _c("4.2.1"))


def procedure(
    flown: Sequence[Run], noted: PropellerRecord, limit: Limit, *, letter: str, height: Condition
) -> Procedure:
    """Part 2 of Annex C, with the flight that part 1 of annex `letter` prescribes."""
    weather, prescribed = _c("2.2.2"), annex(letter, 1, "5.7")
    noted, warnings = flight.readings(flown, noted)
    *_, for_power = ours = corrections(noted)
    masked = [r for r in flown if _audible(r) and _is_masked(r) and not r.excluded]
    is_corrected = noted.get("source_correction") != "no"
    drift, drifting = whole_test.unbounded_drift(flown, noted, _c("3.4.2"))
    at_speed = flight.rpm(
        noted.get("max_rpm"),
        flight.CORRECTED_RPM if is_corrected else flight.UNCORRECTED_RPM,
        prescribed,
    )

    def power_is_corrected(run: Run) -> bool:
        return run.placed and bool((done := for_power.apply(run)) and done.db)

    by_density = [run for run in flown if run.ias and not declared.holds_all(run, noted)]
    return Procedure(
        table=flight.as_read(TABLE, noted),
        conditions=(
            height,
            conditions.offset(
                austria.MOST_OFFSET_DEG, annex(letter, 1, "5.6"), noted.get("overhead")
            ),
            at_speed,
            flight.power(flown, noted, prescribed, power_is_corrected),
            flight.level_speed(noted, prescribed),
            *_WEATHER,
            _windscreen(noted.get("windscreen")),
            _HEARD,
        ),
        corrections=declared.corrections(ours, flown, noted),
        checks=(
            drift,
            *whole_test.declarations(
                noted, weather=weather, site=_c("2.2.1"), equipment=_c("3"), flight=prescribed
            ),
            *declared.checks(flown, noted, _c("4.1.1")),
            *consents.to_method(masked, noted, _c("3.4.3" if masked else "4.1.1")),
        ),
        fewest_runs=austria.FEWEST_RUNS,
        validity=_c("5.2"),
        balance=weather,
        limit=limit,
        warnings=(*warnings, *_subtracted(masked)),
        notes=NOTES,
        noted=noted,
        unknowns=(
            *air.pressure_unknown(by_density if is_corrected else (), noted, _c("4.1.2")),
            *engine.own_factors(noted, _c("4.1.1")),
        ),
        slips=(
            *drifting,
            *engine.slips(flown, noted, prescribed),
            *engine.short_of_the_speed(flown, noted, prescribed),
            *air.pressure_slips(noted, weather),
            *declared.slips(flown, noted, _TO_300_M),
        ),
    )


def _subtracted(masked: Sequence[Run]) -> tuple[Phrase, ...]:
    said = t(
        "Runs less than 10 dB above the background: {runs}. We subtracted its energy; the "
        "authority must accept that method.",
        runs=runs.run_names(masked),
    )
    return (said,) if masked else ()


def plan(given: planning.Given, height_m: float, window: Range, fewest: int) -> Plan:
    steady = (t("Airspeed"), t("steady, in level flight"))
    return Plan(
        targets=(
            *planning.heights(height_m, window, austria.MOST_OFFSET_DEG),
            planning.speed(given["reference-speed"]) if "reference-speed" in given else steady,
            planning.power(t("maximum continuous"), given.get("max-rpm")),
            planning.runs(fewest, both_ways=True),
        ),
        limits=planning.limits((*_WEATHER, _HEARD), austria.MOST_TAPE_DRIFT_DB),
        path=planning.level_path(height_m, window),
    )
