"""A whole Chapter 11 test: a light helicopter's flyover."""

from collections.abc import Callable, Iterator, Sequence
from math import pi
from typing import Unpack, cast

from calc import standards
from calc.answer import Answer, Check, Result, Slip
from calc.answer.contents import Contents, of_each_run
from calc.answer.plan import Plan
from calc.calculator import Definition
from calc.calculators.helicopter_speed import (
    FORMULA,
    ROTOR_DIAMETER,
    ROTOR_RPM,
    TIP_M_S,
    helicopter_speed,
)
from calc.copying import replace
from calc.fields import Field
from calc.figures import MASS, VH, VNE
from calc.procedure import air, conclusion, planning, record
from calc.procedure import runs as columns
from calc.procedure.conclusion import Procedure, assess
from calc.procedure.corrections import Applied, Correction, absent, height_correction, ratio
from calc.procedure.judging import conditions, consents, figures, whole_test
from calc.procedure.judging.either_limit import either_limit
from calc.procedure.judging.validity import Rated, counted, names
from calc.procedure.record import Record
from calc.procedure.runs import Run
from calc.procedure.texts import guide_example, level_flight
from calc.reading.units import KM_H, KT, M_S, RPM, convert
from calc.rules import austria
from calc.rules import chapter_11 as rule
from calc.rules.confidence import mean
from calc.rules.rounding import within
from calc.sources import Note, annex, appendix, chapter, guide, icao
from calc.text import Num, Phrase, symbols, t

_CLAUSE = chapter(11)
_FOLD = t("Rotor and corrections")
_WEATHER = annex("D", 2, "2.2.2")
_TABLE = columns.run_table(
    *(columns.EXPOSURE, columns.HEIGHT),
    *(
        columns.main_column(each, required=False)
        for each in (columns.LAMAX, columns.DIRECTION, columns.IAS, columns.ROTOR_RPM)
    ),
    *(columns.TAS, columns.AIRSPEED, columns.OFFSET, columns.ANGLE),
    *(columns.BACKGROUND, *columns.WEATHER),
)
_FLIGHT = icao("11.6.4–11.6.9")
_STRICTER, _LAXER = "chapter-11-2", "chapter-11-1"
_WINDOW = conditions.around(rule.HEIGHT_M, rule.HEIGHT_TOLERANCE_M)
_DAY = (
    *conditions.austrian_weather(_WEATHER),
    conditions.absorption_at_8_khz(_WEATHER),
    conditions.background(rule.BACKGROUND_MARGIN_DB, _CLAUSE, exposure=True),
)
_VH, _VNE = (replace(each, required=False) for each in (VH, VNE))
_DIAMETER, _ROTOR_RPM = (replace(e, fold=_FOLD, asked=True) for e in (ROTOR_DIAMETER, ROTOR_RPM))
_NOT_UNSTEADY = 0.25  # No rotor flies so far off its speed: that is another unit.
_MOST_KG_PER_M2 = 27  # On the rotor's disc: about twice what a two-seater carries.
_AIR = ("temperature", *(each.name for each in record.AIR_PRESSURE))
_NOTES = (
    Note(
        "unconfirmed",
        t("For Chapter 11 we take the bounds of the weather from Austria’s Annex D."),
    ),
    standards.WHICH_STANDARD,
    conditions.ABSORPTION_SECOND_HAND,
    whole_test.DRIFT_FROM_US,
    conditions.METRIC_GOVERNS,
)


def _speed_to_fly(given: planning.Given) -> planning.Target:
    """The day's speed as soon as the day is known, and as the indicator shows it if it can be."""
    speed = convert(
        helicopter_speed(vh=given["vh"], vne=given["vne"]).values["speed_kmh"], KM_H, M_S
    )
    label = t("True airspeed at 25 °C; it changes with the temperature")
    if not planning.lacking(given, _DIAMETER, _ROTOR_RPM, columns.TEMPERATURE):
        warmth = Num(given["temperature"], unit="°C")
        speed = rule.adjusted_speed_m_s(
            speed, given["rotor-diameter"], given["rotor-rpm"], warmth.value
        )
        label = t("True airspeed at {temperature}", temperature=warmth)
        day = cast(Record, {name: given[name] for name in _AIR if name in given})
        (run,) = record.filled([Run(level=0, height=rule.HEIGHT_M, tas=speed)], day)
        if run.pressure or run.derived_pressure:
            speed = air.indicated_airspeed(run) or speed
            label = t("Indicated airspeed at {temperature}", temperature=warmth)
    return label, planning.speed(speed, rule.SPEED_TOLERANCE_KM_H)[1]


def _plan(given: planning.Given) -> Plan:
    targets = planning.heights(rule.HEIGHT_M, _WINDOW, austria.MOST_OFFSET_DEG)
    if not (needs := planning.lacking(given, VH, VNE)):
        targets.append(_speed_to_fly(given))
    rpm = Num(given["rotor-rpm"], 0, RPM.label) if "rotor-rpm" in given else t("the highest normal")
    targets.append((columns.ROTOR_RPM.label, symbols("{rpm} ±1 %", rpm=rpm)))
    return Plan(
        targets=(*targets, planning.runs(rule.FEWEST_RUNS, both_ways=True)),
        limits=planning.limits(_DAY, rule.MOST_DRIFT_DB),
        path=planning.level_path(rule.HEIGHT_M, _WINDOW),
        needs=needs,
        limit=standards.to_beat(given, _STRICTER, _LAXER),
    )


@Definition(
    name="chapter-11",
    title=t("Chapter 11 test"),
    purpose=t("Helicopters up to 3,175 kg: level flight at 150 m."),
    fields=(
        _TABLE,
        MASS,
        standards.standard_field("chapter-11", required=False),
        *(_VH, _VNE, _DIAMETER, _ROTOR_RPM),
        *(*record.WEATHER_WITH_PRESSURE, *record.SETUP, record.OVERHEAD, record.TEST_MASS),
        *(*consents.OF_THE_RUNS, consents.ROTOR),
        *(*record.AIRCRAFT, *record.PARTICULARS),
    ),
    formulas=(FORMULA, symbols("SELref = SEL + 12.5 log(HT / 150) + 10 log(VRA / VR)")),
    example={
        "runs": "level;height;direction;lamax;ias (km/h);rpm\n79.8;152;into;69.2;148;520\n"
        "79.1;148;with;68.8;150;521\n80.2;145;into;69.9;147;519\n79.4;155;with;68.6;149;520\n"
        "79.9;150;into;69.4;148;522\n79.0;158;with;68.3;151;520",
        "mass": "620",
        "standard": "chapter-11-2",
        "vh": "170km/h",
        "vne": "190km/h",
        **{"rotor-diameter": "7.6", "rotor-rpm": "520"},
        **{**guide_example.DAY, "temperature": "25", "pressure": "1010"},
    },
    example_source=guide_example.MADE_UP,
    notes=(*_NOTES, *conclusion.NOTES),
    setup=(
        t(
            "Flight: level at 150 m and the reference airspeed, at maximum take-off mass. With "
            "the authority’s consent, an amateur-built helicopter may let the rotor speed vary."
        ),
        t("Meter: note the SEL and the LAmax of each pass. Calibrate before and after."),
        level_flight.SITE,
        level_flight.TRACKING,
    ),
    document=t("Noise test report"),
    plan=_plan,
    contents=Contents(_CLAUSE, (*record.REPORT_ITEMS, "maker-data", "vh", "vne", "test-mass")),
)
def chapter_11(
    *,
    runs: Sequence[Run],
    mass: float,
    standard: str | None = None,
    vh: float | None = None,
    vne: float | None = None,
    rotor_diameter: float | None = None,
    rotor_rpm: float | None = None,
    **noted: Unpack[Record],
) -> Answer:
    """The mean SEL at 150 m, against limit 11.4.1 or, where none is named, the stricter 11.4.2."""
    speed = None if vh is None or vne is None else helicopter_speed(vh=vh, vne=vne)
    reference = convert(speed.values["speed_kmh"], KM_H, M_S) if speed else None

    def adjusted(run: Run) -> float | None:
        if not reference or not rotor_diameter or not rotor_rpm or run.temperature is None:
            return None
        return max(
            rule.adjusted_speed_m_s(reference, rotor_diameter, rotor_rpm, run.temperature), 1
        )

    def speed_error(run: Run) -> float | None:
        target, flown = adjusted(run), air.true_airspeed(run)
        return flown - target if target and flown else None

    inputs = {_VH: vh, _VNE: vne, _DIAMETER: rotor_diameter, _ROTOR_RPM: rotor_rpm}
    corrections = (
        height_correction(rule.HEIGHT_FACTOR, rule.HEIGHT_M, _CLAUSE),
        _speed_correction(adjusted, reference, absent(inputs)),
    )

    def total_correction(run: Run) -> float | None:
        amounts = [done.db for each in corrections if run.placed and (done := each.apply(run))]
        return sum(amounts) if len(amounts) == len(corrections) else None

    tolerance = conditions.either_m_s(rule.SPEED_TOLERANCE_KM_H, rule.SPEED_TOLERANCE_KT)
    flown = record.filled(runs, noted)
    days = [each for each in map(adjusted, flown) if each]
    results = _speeds(speed, mean(days) if days else None)
    base = Procedure(
        table=_TABLE,
        conditions=(
            conditions.height(_WINDOW, _CLAUSE, rule.HEIGHT_FT),
            conditions.offset(austria.MOST_OFFSET_DEG, _FLIGHT, noted.get("overhead")),
            conditions.bounded(
                "airspeed",
                t("True airspeed within ±5 km/h of the day’s speed"),
                _FLIGHT,
                speed_error,
                conditions.around(0, tolerance),
                results[0].shown if days else "",
                needs=(columns.IAS, *corrections[1].needs),
            ),
            conditions.bounded(
                "corrections",
                t("Corrections within ±2 dB in all"),
                _FLIGHT,
                total_correction,
                conditions.around(0, rule.MOST_CORRECTION_DB),
                needs=corrections[1].needs,
            ),
            *_DAY,
        ),
        corrections=corrections,
        checks=(
            *whole_test.weighed(noted, mass, _FLIGHT),
            *whole_test.declarations(
                noted, weather=_WEATHER, site=_CLAUSE, equipment=_CLAUSE, flight=_CLAUSE
            ),
        ),
        fewest_runs=rule.FEWEST_RUNS,
        validity=appendix(4, "6.3.1"),
        balance=_FLIGHT,
        limit=standards.limit_for(standard or _STRICTER, mass),
        results=results,
        steps=speed.steps if speed else (),
        unknowns=(
            *air.pressure_unknown([r for r in flown if r.ias and not r.tas], noted, _FLIGHT),
            *figures.in_pounds_if(_overloads(mass, rotor_diameter), mass, noted, _CLAUSE),
        ),
        slips=(*air.pressure_slips(noted, _WEATHER), *_odd_tip(rotor_diameter, rotor_rpm)),
        notes=_NOTES,
        noted=noted,
    )

    def prepare(runs: Sequence[Run]) -> tuple[Procedure, list[Rated]]:
        rated = base.rate(runs)
        rotor, warnings = _rotor(counted(rated), rotor_rpm, noted.get("rotor_consent"))
        drift = whole_test.drift(runs, noted, rule.MOST_DRIFT_DB, _CLAUSE)
        checks = (rotor, drift, *base.checks)
        return replace(base, checks=checks, warnings=base.warnings + warnings), rated

    return either_limit(assess(prepare, flown), standard, _STRICTER, _LAXER, mass, _CLAUSE)


def _speeds(at_25: Answer | None, of_the_day: float | None) -> tuple[Result, ...]:
    """Once the day's speed is known, it is the one that is shown."""
    if at_25 is None or of_the_day is None:
        return at_25.results if at_25 else ()
    km_h, knots = (convert(of_the_day, M_S, unit) for unit in (KM_H, KT))
    label = t("True airspeed for the day")
    day = Result("day_speed_kmh", km_h, label, Num(km_h, 1, "km/h"), Num(knots, 1, "kt"))
    return (day, *(replace(each, shown="", aside="") for each in at_25.results))


def _overloads(mass: float, diameter: float | None) -> bool:
    return diameter is not None and mass / (pi * diameter**2 / 4) > _MOST_KG_PER_M2


def _odd_tip(diameter: float | None, rpm: float | None) -> Iterator[Slip]:
    """A rotor speed in per cent, or a radius, gives a wrong speed for the day."""
    if diameter and rpm and not within(tip := pi * diameter * rpm / 60, *TIP_M_S):
        question = t(
            "The rotor’s tips would run at {speed}. Give its diameter, and its speed in rpm, not "
            "in per cent.",
            speed=Num(tip, 0, "m/s"),
        )
        slip = figures.of_field("rotor-tip", _ROTOR_RPM, question, (diameter, rpm), _FLIGHT)
        yield replace(slip, truths=None)


def _speed_correction(
    adjusted: Callable[[Run], float | None], reference: float | None, lacking: tuple[Field, ...]
) -> Correction:
    def apply(run: Run) -> Applied | None:
        speed = adjusted(run)
        if speed is None or reference is None:
            return None
        return ratio(rule.SPEED_FACTOR, convert(speed, M_S, KM_H), convert(reference, M_S, KM_H))

    formula = symbols("Δ2 = 10 log(VRA / VR); VRA = (π D N / 60 + VR) × c / c(25 °C) − π D N / 60")
    needs = (*lacking, columns.TEMPERATURE)
    cause = t("Is the reference rotor speed the rotor’s, and not the engine’s?")
    title = t("Airspeed correction")
    return Correction("Δ2", title, formula, _CLAUSE, apply, needs, rule.MOST_CORRECTION_DB, cause)


def _rotor(
    used: Sequence[Rated], rotor_rpm: float | None, consent: str | None
) -> tuple[Check, tuple[Phrase, ...]]:
    """The guide's allowance is advice to the authority, and so the authority's to give."""
    label = t("Rotor speed within ±1 %, or the authority’s consent")
    window = conditions.around(1, rule.ROTOR_TOLERANCE)
    shares = [(e, e.run.rpm / rotor_rpm) for e in used if e.run.rpm and rotor_rpm]
    off = [(each, share) for each, share in shares if not within(share, *window)]
    if not off:
        needs = () if rotor_rpm else whole_test.asks(_ROTOR_RPM)
        needs += (of_each_run(columns.ROTOR_RPM),) * any(e.run.rpm is None for e in used)
        return Check("rotor", label, _FLIGHT, None if needs else True, "", needs), ()
    worst = Num(100 * max((share - 1 for _, share in off), key=abs), 1, "%", signed=True)
    if any(abs(share - 1) > _NOT_UNSTEADY for _, share in off):
        said = t("Type each run’s rotor speed in rpm, as the reference one is.")
        return Check("rotor", label, _FLIGHT, False, worst), (said,)
    said = t(
        "Runs with the rotor off its speed, by up to {share}: {runs}. The ECAC guide allows for "
        "an unsteady rotor, not for another speed, and only with the authority’s consent.",
        share=worst,
        runs=names([each for each, _ in off]),
    )
    check = whole_test.declared("rotor", label, guide(2, "1.2"), consent, field=consents.ROTOR)
    return replace(check, detail=worst), (said,)
