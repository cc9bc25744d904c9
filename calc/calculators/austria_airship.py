"""Annex D of the ZLZV: propeller-driven airships."""

from collections.abc import Sequence
from dataclasses import replace
from typing import Any, Unpack

from calc import standards
from calc.answer import Answer, Check, Need, Result, Step
from calc.answer.contents import Contents
from calc.answer.plan import Plan
from calc.answer.tasks import REPORT
from calc.calculator import Definition
from calc.errors import InputError
from calc.fields import Words, for_report
from calc.figures import MASS
from calc.procedure import conclusion, grouping, planning, record, series
from calc.procedure import runs as columns
from calc.procedure.conclusion import Procedure, assess
from calc.procedure.corrections import (
    NOT_NEEDED,
    height_correction,
    propeller,
)
from calc.procedure.corrections.propeller import PropellerRecord
from calc.procedure.judging import conditions, consents, flight, whole_test
from calc.procedure.judging.validity import Rated, rate
from calc.procedure.runs import Run
from calc.procedure.texts import airship_mach as mach
from calc.procedure.texts import guide_example, level_flight, zlzv
from calc.rules import austria
from calc.sources import Clause, Note, annex
from calc.text import Num, Phrase, symbols, t

_NAME = "austria-airship"


def _d(number: str) -> Clause:
    return annex("D", 2, number)


def _make_run(number: int, **cells: Any) -> Run:
    if "level" not in cells:
        if "lamax" not in cells or "duration" not in cells:
            message = t("Row {row} needs its SEL, or else LAmax and duration.", row=str(number))
            raise InputError(message, cell=(number, "level"))
        cells["level"] = austria.approximate_exposure_db(cells["lamax"], cells["duration"])
    return columns.make_run(number, **cells)


_TABLE = replace(
    columns.run_table(
        *(replace(columns.EXPOSURE, required=False), columns.HEIGHT),
        *(
            columns.main_column(each, required=False)
            for each in (columns.LAMAX, columns.SERIES, columns.RPM, columns.DIRECTION)
        ),
        *(for_report(replace(each, fold=columns.TAS.fold)) for each in columns.SPEED_COLUMNS),
        *(columns.OFFSET, columns.ANGLE, columns.POWER, columns.POWER_PERCENT, columns.DURATION),
        *(
            columns.BACKGROUND,
            *columns.WEATHER[:-1],
            for_report(columns.PRESSURE),
            columns.READINGS,
        ),
    ),
    hint=t(
        "As measured. In place of the SEL, give LAmax and the duration between the 10 dB-down times"
    ),
    row=_make_run,
)
_USUAL = zlzv.airship_height(austria.LEVEL_HEIGHT_M, annex("D", 1, "5.7"))
_DAY = (
    *conditions.austrian_weather(_d("2.2.2")),
    conditions.absorption_at_8_khz(_d("2.2.2")),
    conditions.background(austria.AIRSHIP_BACKGROUND_MARGIN_DB, _d("4.4.4"), exposure=True),
)
_HEIGHT = height_correction(austria.AIRSHIP_HEIGHT_FACTOR, austria.LEVEL_HEIGHT_M, _d("5.4.1"))
_NOTES = (
    Note(
        "ours",
        t(
            "Annex D’s Mach number lacks the 60 that turns rpm into revolutions a second. We add "
            "it."
        ),
    ),
    Note(
        "ours",
        t(
            "K is fitted by least squares to the valid runs of all series. A slower series must "
            "keep within ±2 % of its own median rpm, and lie over 1 % below the one before."
        ),
    ),
    conditions.ABSORPTION_SECOND_HAND,
    conditions.METRIC_GOVERNS,
    flight.TOLERANCES,
)


def _plan(given: planning.Given) -> Plan:
    height = given.get("test-height", austria.LEVEL_HEIGHT_M)
    window = zlzv.airship_window(height)
    label, setting = planning.power(t("maximum continuous"), given.get("max-rpm"))
    return Plan(
        targets=(
            *planning.heights(height, window, austria.MOST_OFFSET_DEG),
            (t("Airspeed"), t("steady, in level flight")),
            (label, symbols("{setting} ±1 %", setting=setting) if "max-rpm" in given else setting),
            planning.runs(austria.FEWEST_RUNS, both_ways=True),
            (t("Slower series"), t("two, of four runs each")),
        ),
        limits=planning.limits(_DAY, austria.MOST_TAPE_DRIFT_DB),
        path=planning.level_path(height, window),
        limit=standards.to_beat({"mass": MASS.low, **given}, _NAME),
    )


@Definition(
    name=_NAME,
    title=t("Airship"),
    purpose=t("ZLZV Annex D: sound exposure in level flight at 300 m."),
    fields=(
        _TABLE,
        for_report(MASS),
        zlzv.AIRSHIP_EDITION,
        zlzv.AGREED_HEIGHT,
        *(
            mach.MAX_RPM,
            propeller.GEAR_RATIO,
            for_report(propeller.DIAMETER),
            propeller.REFERENCE_POWER,
        ),
        *(for_report(each) if each in record.AIR_PRESSURE else each for each in record.WEATHER),
        *(*zlzv.TAPE_SETUP, record.OVERHEAD, *consents.OF_THE_RUNS, consents.HEIGHT),
        *record.AIRCRAFT,
        for_report(
            Words(
                name="heaviness",
                label=t("Static heaviness"),
                fold=record.AIRCRAFT_FOLD,
                task=REPORT,
            )
        ),
        *record.PARTICULARS,
    ),
    formulas=(symbols("LAE,R = LAE + 13.5 log(HT / 300) + Δ2"), mach.FORMULA),
    example={
        "runs": "level;height;series;rpm;lamax;direction\n"
        "85.2;305;1;1990;72.8;into\n84.8;310;1;1995;72.7;with\n85.6;292;1;2000;73.8;into\n"
        "85.1;298;1;1985;72.7;with\n85.4;301;1;2005;73.3;into\n84.9;308;1;1990;73.1;with\n"
        "82.6;300;2;1800;70.2;into\n82.2;306;2;1805;70.1;with\n82.9;295;2;1795;71.1;into\n"
        "82.4;302;2;1800;70.0;with\n79.5;298;3;1600;67.4;into\n79.1;305;3;1595;67.3;with\n"
        "79.8;294;3;1605;67.4;into\n79.3;301;3;1600;67.2;with",
        "mass": "4000",
        "max-rpm": "2000",
        "diameter": "2.2",
        **guide_example.DAY,
        "temperature": "28",
    },
    example_source=guide_example.MADE_UP,
    notes=(
        *_NOTES,
        zlzv.AGREED_WINDOW,
        zlzv.ANNEXES_UNCHANGED,
        standards.AIRSHIPS_UNCHANGED,
        *conclusion.NOTES,
    ),
    setup=(
        t(
            "Flight: level at 300 m, measured to the lowest point, at maximum continuous power, in "
            "the loudest configuration and heavier than neutral. Add two slower series of four "
            "runs."
        ),
        zlzv.GROUND_PLATE,
        level_flight.SITE,
        level_flight.TRACKING,
        t("Under “Other readings”, note each run’s torque and manifold pressure."),
        zlzv.UNMANNED,
    ),
    document=t("Noise test report"),
    plan=_plan,
    contents=Contents(
        _d("6.1"),
        (
            *record.REPORT_ITEMS,
            "registration",
            "heaviness",
            "wind-direction",
            "pressure",
            "readings",
        ),
    ),
)
def austria_airship(
    *,
    runs: Sequence[Run],
    mass: float,
    edition: str = "2022",
    test_height: float | None = None,
    heaviness: str = "",
    **noted: Unpack[PropellerRecord],
) -> Answer:
    """The mean LAE of the fastest series at 300 m and the reference tip Mach number."""
    flown = record.filled(runs, noted)
    noted, warnings = flight.readings(flown, noted)
    max_rpm = noted.get("max_rpm")
    # The Mach numbers that are shown take the diameter, less the gearing. No level depends on it.
    diameter = noted["diameter"] / noted.get("gear_ratio", 1) if "diameter" in noted else None
    allowed = zlzv.airship_height(test_height, _USUAL.clause) if test_height else _USUAL
    overhead = conditions.offset(
        austria.MOST_OFFSET_DEG, annex("D", 1, "5.6"), noted.get("overhead")
    )
    common = (allowed, overhead, *_DAY)
    prescribed = annex("D", 1, "4.2")

    def prepare(runs: Sequence[Run]) -> tuple[Procedure, list[Rated]]:
        fastest, *others = grouping.by_series(runs, max_rpm, 2 * austria.AIRSHIP_RPM_TOLERANCE)
        powered = flight.power(fastest, noted, prescribed, lambda _: False)
        demands = (*common, mach.steady(max_rpm), powered)
        as_flown = (_HEIGHT, replace(_HEIGHT, apply=lambda _: NOT_NEEDED))
        slower = [
            rate(each, (*common, mach.steady(mach.median_rpm(each), 2)), as_flown)
            for each in others
        ]
        enough = mach.slower_speeds(fastest, slower) >= austria.SLOWER_SERIES
        at_height = rate(fastest, demands, (_HEIGHT,))
        fitted = [each for group in (at_height, *slower) for each in group] if enough else []
        k = mach.slope([(each.run, each.level) for each in fitted if each.valid])
        # Without other series the condition is open, unless a run is known to need their K.
        due = any(mach.too_slow(each.run, max_rpm) for each in at_height if each.valid)
        label = t("Two slower series of four valid runs each")
        counts = tuple(Num(sum(each.valid for each in group)) for group in slower)
        met = enough if others or due else None
        slope = t("Slope of the height-corrected SEL on log M")
        procedure = Procedure(
            table=flight.as_read(_TABLE, noted),
            conditions=demands,
            corrections=(_HEIGHT, mach.correction(k, max_rpm, diameter)),
            checks=(
                Check("slower-series", label, _d("6.2.3"), met, counts, (Need(label, "runs"),)),
                zlzv.tape_drift(noted, _d("4.4.3"), runs),
                *whole_test.declarations(
                    noted,
                    weather=_d("2.2.2"),
                    site=_d("2.2.1"),
                    equipment=_d("4"),
                    flight=prescribed,
                ),
                *consents.to_height(runs, _USUAL, allowed, noted, _d("4.4.4")),
            ),
            fewest_runs=austria.FEWEST_RUNS,
            validity=_d("6.2"),
            balance=annex("D", 1, "5.4"),
            limit=standards.limit_for(_NAME, mass, edition),
            results=()
            if k is None
            else (Result("k", k, t("Slope K of level on tip speed"), Num(k, 1)),),
            steps=() if k is None else (Step("K", slope, "", Num(k, 1), _d("5.5.2")),),
            warnings=(*warnings, *_doubts(k), *series.label_warnings(runs)),
            notes=(*_NOTES, zlzv.AGREED_WINDOW) if test_height else _NOTES,
            noted=noted,
        )
        return procedure, series.in_order(runs, [procedure.rate(fastest), *slower])

    return zlzv.with_data_sheet(assess(prepare, flown), _NAME, mass, edition, noted)


def _doubts(k: float | None) -> tuple[Phrase, ...]:
    """Such a slope corrects nothing, so a run that needs it keeps the test open."""
    said = t("The fitted level does not rise with rpm throughout. Check the runs.")
    return (said,) if k is not None and k <= 0 else ()
