"""The French order's test under set conditions, which yields a ULM's minimum height."""

from collections.abc import Iterator, Sequence
from dataclasses import replace
from math import inf
from typing import Unpack

from calc.answer import Answer, Check, Link, Need, Result, Slip, Step
from calc.answer.contents import Contents
from calc.answer.opening import CONFIRMED
from calc.answer.plan import FlightPath, Plan
from calc.answer.tasks import DAY
from calc.calculator import Definition
from calc.calculators import minimum_height
from calc.fields import Choice, Number, Option, for_report
from calc.figures import HEIGHT, LENGTHS, LEVEL, MASS, MAX_RPM, MORE, VH, WIND
from calc.procedure import carried, planning, record
from calc.procedure import runs as columns
from calc.procedure.conclusion import Procedure, assess
from calc.procedure.judging import conditions, consents, suspicions, validity, whole_test
from calc.procedure.judging.validity import Rated
from calc.procedure.record import Record
from calc.procedure.runs import Run
from calc.procedure.texts import guide_example, ulm
from calc.reading.numbers import write_number
from calc.reading.units import KM_H, M_S, convert
from calc.rules import france
from calc.rules.confidence import mean
from calc.rules.rounding import within
from calc.sources import Note
from calc.sources import france as clause
from calc.standards import Limit
from calc.text import Num, decibels, metres, symbols, t

_CLASS_6 = t("Class 6; otherwise for the report only")
_SPEEDS = (replace(columns.IAS, fold=columns.AIRSPEED.fold), columns.AIRSPEED)
_TABLE = replace(
    columns.run_table(
        *(columns.LEVEL, columns.HEIGHT, columns.main_column(ulm.WIND_COLUMN, required=False)),
        *(replace(each, hint=_CLASS_6) for each in (columns.DIRECTION, *_SPEEDS)),
        *(columns.BACKGROUND, columns.TEMPERATURE),
    ),
    hint=t("Classes 1 to 5: one take-off. Class 6: two passes, into wind and with it"),
    blank_rows=2,
)
_DISTANCE = Number(
    name="distance",
    label=t("Distance from brake release"),
    hint=t("To the microphone. In class 6, for the report only"),
    fold=record.SETUP_FOLD,
    task=DAY,
    asked=True,
    units=LENGTHS,
    low=10,
    high=3000,
)
_DISTANCES = conditions.around(france.DISTANCE_M, france.DISTANCE_TOLERANCE_M)
_PASS_HEIGHTS = conditions.around(france.PASS_HEIGHT_M, france.PASS_TOLERANCE_M)
# At 1,200 m on a hot day, an indicator reads some 10 % under the true speed.
_THIN_AIR = 0.07
_APART_DB = 6.0
_SPEED_TOLERANCE, _NEVER_THE_SPEED = 0.1, 0.25
_SPEED = Note(
    "ours",
    t(
        "The order gives the speed of 0.9 VH no tolerance. We ask about a pass that is 10 % over "
        "or 17 % under it, and fail one that is 25 % off."
    ),
)
_DUTIES = (
    t("This report is to be annexed to the technical file (§ 4.4)."),
    t("Any modification that can bear on the aircraft’s noise calls for new measurements (§ 4.4)."),
)
_LOUDEST = Note(
    "ours",
    t(
        "The order asks for one take-off. Of several, we use the one that gives the greatest "
        "height."
    ),
)
_MEANS = Note("ours", t("For class 6, H and V are the means of the passes, as Lm is."))
_CLASSES = (
    t("1: paramotor"),
    t("2: weight-shift"),
    t("3: three-axis"),
    t("4: gyroplane"),
    t("5: airship"),
    t("6: helicopter"),
)


def _plan(given: planning.Given) -> Plan:
    limits = ulm.LIMITS
    if "class" not in given:
        return Plan(targets=(), limits=limits, needs=(Need(t("ULM class"), "class"),))
    if given["class"] == "6":
        speed = france.PASS_SHARE_OF_VH * given.get("vh", 0)
        targets = (
            *planning.heights(france.PASS_HEIGHT_M, _PASS_HEIGHTS),
            planning.speed(speed)
            if speed
            else (t("Airspeed"), t("90 % of the maximum level speed")),
            planning.runs(2, both_ways=True),
        )
        path = planning.level_path(france.PASS_HEIGHT_M, _PASS_HEIGHTS)
        return Plan(targets=targets, limits=limits, path=path, needs=planning.lacking(given, VH))
    targets = (
        (_DISTANCE.label, conditions.from_to(_DISTANCES, "m")),
        (t("Height over the microphone"), t("as it comes: measure it on a photo")),
        (t("Airspeed"), t("that of the best rate of climb")),
        planning.power(t("full engine speed"), given.get("max-rpm")),
        (t("Runs"), t("one take-off")),
    )
    sketch = ((0.0, 0.0), (120.0, 0.0), (360.0, 55.0))
    path = FlightPath(sketch, france.DISTANCE_M, from_brakes=True)
    return Plan(targets=targets, limits=limits, path=path)


@Definition(
    name="ulm-test",
    title=t("French ULM test"),
    purpose=t("From the test flight to the minimum height and its report."),
    fields=(
        Choice(
            name="class",
            label=t("ULM class"),
            required=True,
            options=tuple(Option(str(n), label) for n, label in enumerate(_CLASSES, 1)),
        ),
        _TABLE,
        *ulm.WEATHER,
        *(_DISTANCE, *record.SETUP, record.TEST_MASS, CONFIRMED),
        for_report(consents.EXCLUSION),
        replace(MASS, required=False, hint=t("For the report, and for the mass in the test")),
        for_report(
            replace(
                MAX_RPM,
                label=t("Maximum engine speed"),
                required=False,
                aircraft="",
                usual=(500, 12000),
            )
        ),
        replace(VH, required=False, hint=_CLASS_6, fold=MORE, asked=True, asked_if=("class", "6")),
        *record.IDENTITY,
        *record.PARTICULARS,
    ),
    formulas=minimum_height.FORMULAS[:2],
    example={
        "class": "3",
        "runs": "level;height;wind\n72;100;2",
        "temperature": "18",
        "distance": "300",
        "background": "42",
        "drift": "0.1",
        **{"precipitation": "no", "site-ok": "yes", "equipment-ok": "yes", "flight-ok": "yes"},
    },
    example_source=guide_example.MADE_UP,
    notes=(
        *(*minimum_height.NOTES, validity.VALID_RUNS, whole_test.MASS_SHARE),
        *(_LOUDEST, _MEANS, _SPEED),
    ),
    setup=(
        t(
            "Classes 1 to 5: run up, roll and take off at maximum mass and full engine speed, and "
            "climb at the best rate over the microphone, 300 m from brake release."
        ),
        t(
            "Class 6: two level passes at 150 m and 0.9 VH, at maximum mass in cruise "
            "configuration, one into wind and one with it."
        ),
        *ulm.SETUP,
    ),
    document=t("Noise measurement report"),
    plan=_plan,
    contents=Contents(
        clause("4.4"),
        (*ulm.REPORT_ITEMS, "wind", "engine", "propeller", "mass", "max-rpm", "vh", "remarks"),
    ),
)
def ulm_test(
    *,
    class_: str,
    runs: Sequence[Run],
    distance: float | None = None,
    mass: float | None = None,
    max_rpm: float | None = None,
    vh: float | None = None,
    **noted: Unpack[Record],
) -> Answer:
    """The minimum height. The test has no pass or fail, so its verdict is `invalid` or None."""
    helicopter = class_ == "6"
    flight = clause("4.2.1" if helicopter else "4.1.1")
    demands: tuple[conditions.Condition, ...] = ulm.CONDITIONS
    if helicopter:
        demands += (conditions.height(_PASS_HEIGHTS, clause("4.2.2")), _pass_speed(vh))

    def outcome(rated: Sequence[Rated]) -> Answer:
        used = [each.run for each in validity.counted(rated)]
        return _with_height(_passes(used, vh) if helicopter else _take_off(used, distance))

    def prepare(runs: Sequence[Run]) -> tuple[Procedure, list[Rated]]:
        procedure = Procedure(
            table=_TABLE,
            conditions=demands,
            corrections=(),
            checks=(*whole_test.weighed(noted, mass, flight), *ulm.checks(noted, flight, runs)),
            fewest_runs=2 if helicopter else 1,
            validity=clause("4.2.2" if helicopter else "4.1.2"),
            limit=Limit(None, notes=()),
            balance=clause("4.2.2") if helicopter else None,
            notes=(*minimum_height.NOTES, validity.VALID_RUNS, whole_test.MASS_SHARE),
            outcome=outcome,
            bounded=False,
            omission_needs_consent=False,
            slips=tuple(suspicions.too_quiet(runs, _at_150_m(runs), flight)),
            noted=noted,
        )
        return procedure, procedure.rate(runs)

    answer = assess(prepare, record.filled(runs, noted))
    if answer.verdict:
        return answer
    found = answer.values
    saved = {"level": "measured_level_db", "height": "test_height_m", "wind": "wind_m_s"}
    figures = {name: write_number(found[key], 6) for name, key in saved.items() if key in found}
    figures |= {"name": noted.get("registration", ""), **carried.values(answer)}
    link = Link(t("Save as an aircraft"), "aircraft", tuple(figures.items()), carries=True)
    return replace(answer, links=(link,))


def _at_150_m(runs: Sequence[Run]) -> float:
    """The loudest run's level, as it would be heard from the lowest height that may be flown."""
    kept = [run for run in runs if run.placed and not run.excluded]
    return max((france.ground_level_db(r.level, r.height, 150) for r in kept), default=inf)


def _pass_speed(vh: float | None) -> conditions.Condition:
    """The order does not say which kind of speed VH is, so it is taken to be the runs' kind."""

    def share(run: Run) -> float | None:
        speed = run.ias or run.airspeed
        return speed / (france.PASS_SHARE_OF_VH * vh) if speed and vh else None

    return conditions.as_prescribed(
        "airspeed",
        t("Flown at 90 % of the maximum level speed"),
        clause("4.2.1"),
        share,
        (1 - _SPEED_TOLERANCE - _THIN_AIR, 1 + _SPEED_TOLERANCE),
        conditions.around(1, _NEVER_THE_SPEED),
        (columns.IAS,) if vh else (VH, columns.IAS),
        columns.AIRSPEED.label,
    )


def _with_height(own: Answer) -> Answer:
    """§ 4.3, from the measured figures."""
    found = own.values
    answer = minimum_height.height_answer(
        found["measured_level_db"], found["test_height_m"], found.get("wind_m_s")
    )
    label = t("Minimum flight height h")
    named = (replace(r, label=label) if r.key == "min_height_m" else r for r in answer.results)
    heights = (replace(r, better=-1) if r.key.endswith("_m") else r for r in named)
    return replace(
        own,
        results=(*heights, *own.results),
        summary=answer.summary,
        warnings=(*own.warnings, *answer.warnings),
        advice=answer.advice,
        duties=_DUTIES,
        steps=(*own.steps, *answer.steps),
        chart=answer.chart,
    )


def _measured(level: float, height: float, wind: float | None) -> tuple[Result, ...]:
    results = (
        Result("measured_level_db", level, LEVEL.label, decibels(level)),
        Result("test_height_m", height, HEIGHT.label, metres(height, 1)),
    )
    if wind is None:
        return results
    return (*results, Result("wind_m_s", wind, WIND.label, Num(wind, unit="m/s")))


def _take_off(used: Sequence[Run], distance: float | None) -> Answer:
    """§ 4.1."""

    def minimum(run: Run) -> float:
        return france.minimum_height_m(
            run.level + france.wind_correction_db(run.wind or 0), run.height
        )

    run = max(used, key=minimum)
    label = t("Microphone {range} from brake release", range=conditions.from_to(_DISTANCES, "m"))
    placed = None if distance is None else within(distance, *_DISTANCES)
    several = t("Run {run} gives the greatest height, and is the one used.", run=run.run)
    return Answer(
        results=_measured(run.level, run.height, run.wind),
        warnings=(several,) if len(used) > 1 else (),
        checks=(Check("distance", label, clause("4.1.2"), placed, "", whole_test.asks(_DISTANCE)),),
        notes=(_LOUDEST,) if len(used) > 1 else (),
    )


def _passes(used: Sequence[Run], vh: float | None) -> Answer:
    """§ 4.2."""
    level = mean([run.level for run in used])
    winds = [run.wind for run in used if run.wind is not None]
    numbers = symbols("{total} / {n}", total=level * len(used), n=len(used))
    steps = [
        Step(LEVEL.label, symbols("Lm = Σ L / n"), numbers, Num(level, 2, "dB(A)"), clause("4.2.2"))
    ]
    if vh is not None:
        speed = convert(vh, M_S, KM_H)
        prescribed = Num(france.PASS_SHARE_OF_VH * speed, 1, "km/h")
        numbers = symbols("0.9 × {vh}", vh=speed)
        steps.append(
            Step(t("Reference airspeed"), symbols("0.9 VH"), numbers, prescribed, clause("4.2.1"))
        )
    return Answer(
        results=_measured(
            level, mean([run.height for run in used]), mean(winds) if winds else None
        ),
        slips=tuple(_apart(used)),
        steps=tuple(steps),
        notes=(_MEANS, _SPEED),
    )


def _apart(used: Sequence[Run]) -> Iterator[Slip]:
    """Two passes are too few to show an outlier, but not to disagree."""
    levels = [france.ground_level_db(r.level, r.height, france.PASS_HEIGHT_M) for r in used]
    if (spread := max(levels) - min(levels)) > _APART_DB:
        question = t("The passes lie {db} apart. Are their levels right?", db=Num(spread, 1, "dB"))
        yield suspicions.about("apart", columns.LEVEL, used, question, clause("4.2.2"))
