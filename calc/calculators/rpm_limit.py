"""The propeller speed at which an aeroplane meets Chapter 6."""

from collections.abc import Sequence
from dataclasses import dataclass, replace
from typing import Any, Unpack, cast

from calc.answer import Answer
from calc.calculator import Definition
from calc.calculators import performance_correction as climb
from calc.errors import InputError
from calc.fields import Words
from calc.figures import MASS, MORE
from calc.procedure import carried, conclusion, record, series
from calc.procedure import runs as columns
from calc.procedure.conclusion import Procedure, assess
from calc.procedure.corrections import propeller
from calc.procedure.corrections.propeller import PropellerRecord
from calc.procedure.judging import consents, engine, figures, flight, whole_test
from calc.procedure.judging.validity import Rated, counted, rate
from calc.procedure.runs import Run
from calc.procedure.texts import level_flight, rpm_curve
from calc.procedure.texts.guide_example import GUIDE_RUNS
from calc.reading.sheets import join
from calc.rules import chapter_6
from calc.sources import Note, chapter
from calc.standards import limit_for
from calc.table import Table
from calc.text import t

RUNS_OK = record.question(
    "runs-ok",
    t("Corrected and valid under Chapter 6?"),
    "",
    t("The Chapter 6 test corrects and checks runs, and leads here"),
)

GUIDE_AEROPLANE = {"mass": "750", "max-rpm": "3100", **climb.GUIDE_EXAMPLE}


@dataclass(frozen=True, kw_only=True)
class SeriesRun:
    """A run whose level is already corrected to the reference conditions."""

    series: str
    rpm: float
    level: float
    run: str = ""
    excluded: str = ""


def climb_correction(
    d15: float | None,
    engines: float,
    climb_rate: float | None,
    vy: float | None,
    certified: str | None,
) -> climb.Performance:
    """None is applied on figures that are not certified. Guide, part 1, § 1.1."""
    if certified != "no":
        return climb.performance(d15, engines, climb_rate, vy)
    said = t("No performance correction is applied, since the climb is not certified.")
    return replace(climb.performance(None, engines, None, None), warnings=(said,))


def _make_run(number: int, *, height_correction: str = "", **cells: Any) -> Run:
    """Of a table with both, as the guide's has, the corrected level is the one."""
    if "corrected_level" in cells:
        cells["level"] = cells.pop("corrected_level")
    if height_correction or "source" in cells:
        message = t(
            "These levels are as measured. Open the table in the Chapter 6 test, which leads here."
        )
        raise InputError(message)
    return columns.make_run(number, **cells)


# This and the source are only there to tell such a table by.
_DELTA_1 = Words(name="height-correction", label="Δ1", headers="Δ1", fold=MORE, carried=True)
_TABLE = Table(
    name="runs",
    label=t("Runs"),
    hint=t(
        "Four runs or more at each power setting. Levels already corrected to 300 m and the "
        "reference conditions"
    ),
    required=True,
    columns=(
        columns.main_column(columns.SERIES, required=False),
        *map(columns.main_column, (columns.RPM, columns.LEVEL)),
        columns.RUN,
        replace(columns.HEIGHT, required=False, fold=columns.RUN.fold),
        *(columns.CORRECTED_LEVEL, columns.DOUBT),
        *(_DELTA_1, columns.SOURCE),
        columns.EXCLUDED,
    ),
    row=_make_run,
    tells_bare=True,
)
_NOTES = (
    Note(
        "ours",
        t(
            "The guide fits a parabola to three series. We use least squares for more and a "
            "line for two, and never go below the slowest series, nor limit the speed unless "
            "a slower series itself meets the limit."
        ),
    ),
    series.FROM_SPEEDS,
    flight.TOLERANCES,
)


@Definition(
    name="rpm-limit",
    title=t("Propeller speed limit"),
    purpose=t("The highest rpm at which an aeroplane meets Chapter 6."),
    fields=(
        _TABLE,
        MASS,
        replace(propeller.MAX_RPM, required=True, fold=""),
        RUNS_OK,
        replace(propeller.GEAR_RATIO, fold=MORE),
        *(*climb.OPTIONAL_FIELDS, series.CLIMB_CERTIFIED, *consents.OF_THE_RUNS, carried.OPEN),
    ),
    formulas=(climb.FORMULA, rpm_curve.CURVE),
    example={
        "runs": join([("series", "rpm", "level"), *((r[0], r[3], r[5]) for r in GUIDE_RUNS)]),
        **GUIDE_AEROPLANE,
        RUNS_OK.name: "yes",
    },
    notes=(*_NOTES, *conclusion.NOTES),
)
def rpm_limit(
    *,
    runs: Sequence[Run | SeriesRun],
    mass: float,
    d15: float | None = None,
    engines: float | None = None,
    climb_rate: float | None = None,
    vy: float | None = None,
    climb_certified: str | None = None,
    runs_ok: str | None = None,
    open: str | None = None,
    **noted: Unpack[PropellerRecord],
) -> Answer:
    """The tachometer mark that meets the limit. Without one, the results hold no `rpm_limit`."""
    flown = record.filled(cast(Sequence[Run], runs), noted)  # The table reads any row as a Run.
    limit = limit_for("chapter-6", mass)
    performance = climb_correction(d15, engines or 1, climb_rate, vy, climb_certified)
    noted, warnings = flight.readings(flown, noted)
    max_rpm, height = noted["max_rpm"], replace(level_flight.HEIGHT, optional=True)
    is_applied = bool(performance.step.numbers)
    label = t("Runs corrected and valid under Chapter 6")
    procedure = Procedure(
        table=flight.as_read(_TABLE, noted),
        conditions=(flight.rpm(max_rpm, flight.UNCORRECTED_RPM, rpm_curve.CLAUSE), height),
        corrections=(),
        checks=(
            *carried.checks(open, chapter(6)),
            whole_test.declared("runs-ok", label, chapter(6), runs_ok, field=RUNS_OK),
            series.performance_check(is_applied, climb_certified, performance.step.clause),
        ),
        fewest_runs=chapter_6.FEWEST_RUNS,
        validity=chapter(6),
        limit=limit,
        results=(performance.result,),
        steps=(performance.step,),
        warnings=(*warnings, *performance.warnings),
        notes=_NOTES,
        noted=noted,
        unknowns=(
            *series.performance_unknowns(
                is_applied, climb_certified, bool(d15 or engines), performance.step.clause
            ),
            *figures.mass_unit(mass, noted, chapter(6)),
        ),
    )

    def prepare(runs: Sequence[Run]) -> tuple[Procedure, list[Rated]]:
        if all(run.excluded for run in runs):
            raise InputError(t("Every run is excluded."), "runs")
        fastest, *others = series.grouped(
            runs, max_rpm, procedure.rate, chapter_6.FEWEST_RUNS, False
        )
        groups = [procedure.rate(fastest), *(rate(each, (height,), ()) for each in others)]
        kept = [counted(groups[0]), *([e for e in group if e.valid] for group in groups[1:])]
        used = [[each.run for each in group] for group in kept if group]
        speed = procedure.table.columns[1].label
        outcome, so_far = rpm_curve.fitted(used, noted, performance.result.value, limit, speed)
        slips = (
            *engine.short_though_corrected(runs, used[0], max_rpm, noted, rpm_curve.CLAUSE),
            *engine.slips(runs, noted, rpm_curve.CLAUSE),
            *figures.performance(performance.result.value, climb_rate, vy, mass, chapter(6)),
            *figures.mass(mass, chapter(6)),
        )
        return (
            replace(procedure, outcome=lambda _: outcome, so_far=so_far, slips=slips),
            series.in_order(runs, groups),
        )

    answer = assess(prepare, flown)
    if answer.verdict != "invalid":
        return answer
    unlabelled = series.labels_unknown(flown, chapter_6.FEWEST_RUNS)
    return replace(answer, unknowns=(*unlabelled, *answer.unknowns))
