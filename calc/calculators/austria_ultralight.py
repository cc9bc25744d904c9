"""Annex B of the ZLZV: ultralights, powered hang gliders and paragliders, and gyroplanes."""

import re
from collections.abc import Sequence
from typing import Unpack

from calc import standards
from calc.answer import Answer, Check, Need, Slip, Unknown
from calc.answer.contents import Contents
from calc.answer.plan import Plan
from calc.calculator import Definition
from calc.calculators import reference_height
from calc.copying import replace
from calc.errors import InputError
from calc.figures import CLIMB_RATE, D15, MASS, MORE, VY, require_climb_under_airspeed
from calc.procedure import air, conclusion, planning, record
from calc.procedure import runs as columns
from calc.procedure.conclusion import Procedure, assess
from calc.procedure.corrections import declared, height_correction, propeller
from calc.procedure.corrections.propeller import PropellerRecord
from calc.procedure.judging import conditions, consents, engine, figures, flight, whole_test
from calc.procedure.judging.validity import Rated
from calc.procedure.runs import Run
from calc.procedure.texts import guide_example, level_flight, zlzv
from calc.rules import austria, chapter_10
from calc.rules.confidence import mean
from calc.rules.rounding import under
from calc.sources import Note, annex
from calc.text import Num, decibels, symbols, t

_FLIGHT, _WEATHER, _BACKGROUND = (
    annex("B", 1, "4.2.1"),
    annex("B", 2, "2.2.2"),
    annex("B", 2, "4.4.5"),
)
_TABLE = columns.run_table(
    *(*columns.TAKE_OFF, columns.FREE_ROTOR, columns.BACKGROUND, *columns.WEATHER)
)
_KIND = standards.standard_field(
    ("austria-ultralight", "austria-paraglider", "austria-gyroplane"), "austria-ultralight"
)
_GYROPLANE = re.compile(r"(?i)gyro|autogire|tragschrauber")
_HEIGHT = conditions.height(austria.ULTRALIGHT_HEIGHT_M, _FLIGHT, austria.ULTRALIGHT_HEIGHT_FT)
_DAY = (
    *conditions.austrian_weather(_WEATHER),
    conditions.background(austria.BACKGROUND_MARGIN_DB, _BACKGROUND),
)
_ENGINE = tuple(
    replace(each, fold=t("Engine and propeller"))
    for each in (*propeller.IN_THE_CLIMB, propeller.REFERENCE_POWER)
)
_NOTES = (
    conditions.METRIC_GOVERNS,
    flight.TOLERANCES,
    flight.FIXED_PITCH_CLIMB,
    whole_test.MASS_SHARE,
    Note(
        "ours",
        t(
            "The background demands a flight under 75 m only if, by 20 log of the height, the "
            "level at 75 m would be less than 10 dB above it."
        ),
    ),
)
_AIM_M = 110.0  # Near the middle of the window.
_PLAUSIBLE_HEIGHT_DB = 16  # From 75 m to the highest reference height it is 15.6 dB.


def _plan(given: planning.Given) -> Plan:
    window = austria.ULTRALIGHT_HEIGHT_M
    plan = Plan(
        targets=(
            *planning.heights(_AIM_M, window, austria.MOST_OFFSET_DEG),
            *planning.climb_targets(
                given, austria.SPEED_TOLERANCE_KM_H, t("the highest permitted")
            ),
            planning.runs(austria.FEWEST_RUNS),
        ),
        limits=planning.limits(_DAY, austria.MOST_TAPE_DRIFT_DB),
        needs=planning.lacking(given, D15, CLIMB_RATE, VY),
        limit=standards.to_beat(given, _KIND.default),
    )
    if plan.needs:
        return plan
    try:
        require_climb_under_airspeed(given["climb-rate"], given["vy"])
    except InputError as error:
        return replace(plan, needs=(Need(error.message, error.field),))
    climbed = chapter_10.reference_height_m(given["d15"], given["climb-rate"], given["vy"])
    return replace(plan, path=planning.climb_path(given["d15"], climbed, _AIM_M, window))


@Definition(
    name="austria-ultralight",
    title=t("Ultralight or gyroplane"),
    purpose=t("ZLZV Annex B: in the climb. Also powered hang gliders and paragliders."),
    fields=(
        _TABLE,
        *(MASS, D15, CLIMB_RATE, VY),
        _KIND,
        replace(standards.EDITION, fold=MORE),
        standards.OWN_LIMIT,
        *(*_ENGINE, *record.WEATHER, *zlzv.TAPE_SETUP),
        *(propeller.FULL_THROTTLE, record.OVERHEAD, record.TEST_MASS),
        record.question("flown-lower", t("Flown under 75 m because of the background?")),
        *(*consents.OF_THE_RUNS, consents.HEIGHT, consents.METHOD),
        *(*record.AIRCRAFT, *record.PARTICULARS),
    ),
    formulas=(reference_height.FORMULA, symbols("Lref = Ltest + 20 log(HT / min(HR; 450))")),
    example={
        "runs": "level;height;ias (km/h);rpm\n70.9;118;110;5250\n71.6;110;112;5270\n"
        "70.2;125;108;5230\n71.1;115;111;5260\n71.8;108;109;5250\n70.6;121;110;5240",
        "mass": "472.5",
        "d15": "250",
        "climb-rate": "5.5",
        "vy": "110km/h",
        **{"fixed-pitch": "yes", "climb-rpm": "5250", "gear-ratio": "2.43", "full-throttle": "yes"},
        **guide_example.DAY,
    },
    example_source=guide_example.MADE_UP,
    notes=(
        *_NOTES,
        standards.NOT_ROUNDED_UP,
        zlzv.ANNEXES_UNCHANGED,
        standards.GYROPLANE_2022,
        *conclusion.NOTES,
    ),
    setup=(
        t(
            "Flight: a steady climb at Vy, maximum power and rpm, passing the microphone at 75 to "
            "150 m. Start at maximum take-off mass, and top up every half hour."
        ),
        zlzv.GROUND_PLATE,
        level_flight.SITE,
        level_flight.TRACKING,
        t("Attach the flight manual’s pages on take-off and climb to the report."),
        t("Since 2022 an ultralight helicopter follows Chapter 11."),
        zlzv.UNMANNED,
    ),
    document=t("Noise test report"),
    plan=_plan,
    contents=Contents(
        annex("B", 2, "6.1"),
        (
            *(*record.REPORT_ITEMS, "registration", "maker-data"),
            *("wind-direction", "pressure", "power", "offset"),
        ),
        only_if=(("rotor-rpm", "standard", "austria-gyroplane"),),
    ),
)
def austria_ultralight(
    *,
    runs: Sequence[Run],
    mass: float,
    d15: float,
    climb_rate: float,
    vy: float,
    standard: str | None = None,
    edition: str = "2022",
    limit: float | None = None,
    flown_lower: str = "no",
    **noted: Unpack[PropellerRecord],
) -> Answer:
    """The mean level at the reference height, which is 450 m at most."""
    reference, steps = reference_height.reference(d15, climb_rate, vy, "austria")
    found = standards.limit_for(standard or _KIND.default, mass, edition, limit)
    flown = record.filled(runs, noted)
    noted, warnings = flight.readings(flown, noted)
    rpm = flight.climb_rpm(noted)[0] if flight.knows_pitch(noted) else None
    allowed = _HEIGHT
    if flown_lower == "yes":
        allowed = conditions.height_up_to(austria.ULTRALIGHT_HEIGHT_M[1], _BACKGROUND)
    speed = (vy, austria.SPEED_TOLERANCE_KM_H, _FLIGHT, austria.SPEED_TOLERANCE_KT)
    to_reference = height_correction(
        austria.HEIGHT_FACTOR, reference.value, annex("B", 2, "5.2"), _PLAUSIBLE_HEIGHT_DB
    )

    def prepare(runs: Sequence[Run]) -> tuple[Procedure, list[Rated]]:
        procedure = Procedure(
            table=flight.as_read(_TABLE, noted),
            conditions=(
                allowed,
                conditions.climb_speed(*speed),
                conditions.offset(
                    austria.MOST_OFFSET_DEG, annex("B", 2, "2.3.4"), noted.get("overhead")
                ),
                flight.uncorrected_rpm(runs, noted, _FLIGHT),
                flight.take_off_power(runs, noted, _FLIGHT, None),
                *_DAY,
            ),
            corrections=(to_reference,),
            checks=(
                zlzv.tape_drift(noted, annex("B", 2, "4.4.3"), runs),
                *whole_test.weighed(noted, mass, annex("B", 2, "2.3.2")),
                *whole_test.declarations(
                    noted,
                    weather=_WEATHER,
                    site=annex("B", 2, "2.2.1"),
                    equipment=annex("B", 2, "4"),
                    flight=annex("B", 2, "2.3.2"),
                ),
                *consents.to_recording(runs, noted, annex("B", 2, "4.4.6")),
            ),
            fewest_runs=austria.FEWEST_RUNS,
            validity=annex("B", 2, "6.2"),
            limit=found,
            results=(reference,),
            steps=tuple(steps),
            warnings=warnings,
            unknowns=(
                *engine.pitch_unknown(runs, noted, _FLIGHT, corrected=False),
                *engine.climb_rpm_unknown(runs, noted, _FLIGHT),
                *air.pressure_unknown([r for r in runs if r.tas and not r.ias], noted, _FLIGHT),
            ),
            slips=(
                *engine.short_of_the_rpm(runs, runs, rpm, _FLIGHT),
                *engine.slips(runs, noted, _FLIGHT),
                *figures.climb(climb_rate, vy, mass, _FLIGHT),
                *air.pressure_slips(noted, _WEATHER),
            ),
            notes=_NOTES,
            noted=noted,
        )
        rated = procedure.rate(runs)
        low = [each.run for each in rated if each.valid and not _HEIGHT.holds(each.run)]
        consent = consents.to_height(low, _HEIGHT, allowed, noted, _BACKGROUND)
        checks = (*_demanded(low), *procedure.checks, *consent)
        valid = [each.run for each in rated if each.valid]
        twice = declared.twice(runs, valid, to_reference, found.db)
        return replace(procedure, checks=checks, slips=(*procedure.slips, *twice)), rated

    answer = _of_its_kind(assess(prepare, flown), standard, flown, noted)
    return zlzv.with_data_sheet(answer, standard or _KIND.default, mass, edition, noted, limit)


def _of_its_kind(
    answer: Answer, chosen: str | None, flown: Sequence[Run], noted: PropellerRecord
) -> Answer:
    """A rotor speed or a type's name can tell of a gyroplane, which has a limit of its own."""
    has_rotor = any(run.rotor_rpm for run in flown)
    if chosen == "austria-gyroplane" or not (
        has_rotor or _GYROPLANE.search(noted.get("aircraft_type", ""))
    ):
        return answer
    question = t("This looks like a gyroplane, which has a limit of its own. Which kind is it?")
    need, clause = engine.choice(_KIND, question), annex("B", 1, "1")
    gyroplane = {"standard": "austria-gyroplane"}
    if chosen is None:
        unknown = Unknown("standard", t("The standard is known"), clause, need, (gyroplane,))
        return replace(answer, unknowns=(unknown, *answer.unknowns))
    need = replace(need, replies=need.replies[-1:])
    slip = Slip("kind", t("It is no gyroplane"), clause, need, chosen, (gyroplane,))
    return replace(answer, slips=(replace(slip, reply=slip.label), *answer.slips))


def _demanded(low: Sequence[Run]) -> tuple[Check, ...]:
    """Whether the background really left no choice but to fly these runs under the window."""
    if not low:
        return ()
    label = t("Under 75 m only where the background demands it")
    backgrounds = [run.background for run in low if run.background is not None]
    if len(backgrounds) < len(low):
        return (
            Check("low-flight", label, _BACKGROUND, None, "", whole_test.asks(record.BACKGROUND)),
        )
    lowest = austria.ULTRALIGHT_HEIGHT_M[0]
    at_lowest = mean(
        [
            run.level + chapter_10.ratio_correction_db(austria.HEIGHT_FACTOR, run.height, lowest)
            for run in low
        ]
    )
    margin = at_lowest - mean(backgrounds)
    detail = t(
        "at 75 m the level would be {level}, {margin} above it",
        level=decibels(at_lowest),
        margin=Num(margin, 1, "dB"),
    )
    met = under(margin, austria.BACKGROUND_MARGIN_DB)
    return (Check("low-flight", label, _BACKGROUND, met, detail),)
