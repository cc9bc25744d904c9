"""A whole Chapter 6 test: level flight at 300 m."""

from collections.abc import Sequence
from typing import Unpack, cast

from calc.answer import Answer, Link, Result
from calc.answer.opening import CONFIRMED
from calc.answer.plan import Plan
from calc.calculator import Definition
from calc.calculators import performance_correction as climb
from calc.calculators.rpm_limit import GUIDE_AEROPLANE, RUNS_OK, climb_correction
from calc.copying import replace
from calc.figures import MASS
from calc.procedure import air, carried, conclusion, grouping, planning, record, series
from calc.procedure import runs as columns
from calc.procedure.conclusion import Procedure, assess
from calc.procedure.corrections import NOT_NEEDED, Applied, Correction, declared
from calc.procedure.corrections.propeller import PropellerRecord
from calc.procedure.judging import engine, figures, whole_test
from calc.procedure.judging.validity import Rated, counted, rate
from calc.procedure.runs import Run
from calc.procedure.texts import guide_example, level_flight, rpm_curve
from calc.procedure.texts.guide_example import GUIDE_RUNS
from calc.reading.numbers import write_number
from calc.reading.sheets import join
from calc.rules import austria
from calc.rules import chapter_6 as rule
from calc.rules.confidence import mean
from calc.sources import Note, appendix, chapter, icao
from calc.standards import limit_for, to_beat
from calc.text import symbols, t

_TABLE = columns.run_table(*level_flight.COLUMNS, columns.SERIES)
_APPENDIX = appendix(3)
_READ_IN_ICAO = {
    "offset": icao("6.5.2"),
    **dict.fromkeys(("temperature", "humidity", "dryness", "wind", "crosswind"), _APPENDIX),
}
_NOTES = (
    Note(
        "unconfirmed",
        t(
            "Chapter 6’s height and corrections are taken from Austria’s Annex C. ICAO is said to "
            "ask four runs; the US rule asks six."
        ),
    ),
    *level_flight.NOTES,
    whole_test.MASS_SHARE,
    series.FROM_SPEEDS,
)
_SLOWER = Note(
    "ours",
    t(
        "The level is that of the fastest series. A slower one is corrected to its own mean rpm "
        "and airspeed, and not for power."
    ),
)


def _plan(given: planning.Given) -> Plan:
    window = austria.MOTOR_GLIDER_HEIGHT_M
    plan = level_flight.plan(given, austria.LEVEL_HEIGHT_M, window, rule.FEWEST_RUNS)
    return replace(plan, limit=to_beat(given, "chapter-6"))


@Definition(
    name="chapter-6",
    title=t("Chapter 6 test"),
    purpose=t("Propeller aeroplanes: level flight at 300 m."),
    fields=(
        *(_TABLE, MASS, *climb.OPTIONAL_FIELDS, series.CLIMB_CERTIFIED),
        *(*level_flight.FIELDS, record.TEST_MASS),
    ),
    formulas=(
        symbols("Lref = Ltest + ΔB + Δ1 + Δ2 + Δ3 + ΔdB"),
        level_flight.FORMULAS[1],
        climb.FORMULA,
    ),
    example={
        "runs": join(
            [
                ("series", "run", "height", "rpm", "level", "corrected-level", "direction"),
                *((*run, ("into", "with")[n % 2]) for n, run in enumerate(GUIDE_RUNS)),
            ]
        ),
        **GUIDE_AEROPLANE,
        **guide_example.DAY,
    },
    example_source=guide_example.PARTLY_MADE_UP,
    notes=(*_NOTES, _SLOWER, *conclusion.NOTES),
    setup=(
        level_flight.FLIGHT,
        t("For a propeller speed limit, add two slower series of four runs. Note each rpm."),
        level_flight.MICROPHONE,
        level_flight.SITE,
        level_flight.TRACKING,
        level_flight.READINGS,
    ),
    document=t("Noise test report"),
    plan=_plan,
    contents=level_flight.CONTENTS,
)
def chapter_6(
    *,
    runs: Sequence[Run],
    mass: float,
    d15: float | None = None,
    engines: float | None = None,
    climb_rate: float | None = None,
    vy: float | None = None,
    climb_certified: str | None = None,
    **noted: Unpack[PropellerRecord],
) -> Answer:
    """The mean level of the fastest series at 300 m, with the performance correction."""
    flown = record.filled(runs, noted)
    performance = climb_correction(d15, engines or 1, climb_rate, vy, climb_certified)
    step, db = performance.step, performance.result.value
    applied = Applied(db, step.numbers) if step.numbers else None
    for_climb = Correction("ΔdB", step.title, step.formula, step.clause, lambda _: applied)
    limit = limit_for("chapter-6", mass)

    def in_series(runs: Sequence[Run]) -> tuple[Procedure, list[list[Rated]]]:
        base = level_flight.procedure(runs, noted, limit, letter="C", height=level_flight.HEIGHT)
        read = cast(PropellerRecord, base.noted)
        base = _as_icao(replace(base, corrections=(*base.corrections, for_climb)))
        fastest, *others = series.grouped(
            runs, read.get("max_rpm"), base.rate, rule.FEWEST_RUNS, True
        )
        groups = [base.rate(fastest), *(_rate_slower(each, runs, base, read) for each in others)]
        procedure = replace(
            base,
            table=replace(base.table, columns=(*base.table.columns, columns.SERIES)),
            checks=(
                *whole_test.weighed(noted, mass, chapter(6)),
                *base.checks,
                series.performance_check(applied is not None, climb_certified, step.clause),
                *series.none_louder(mean([e.level for e in counted(groups[0])]), groups[1:], limit),
            ),
            fewest_runs=rule.FEWEST_RUNS,
            validity=_APPENDIX,
            balance=_APPENDIX,
            unknowns=(
                *series.performance_unknowns(
                    applied is not None, climb_certified, bool(d15 or engines), step.clause
                ),
                *figures.mass_unit(mass, read, step.clause, climb_rate, vy),
                *base.unknowns,
            ),
            slips=(
                *base.slips,
                *engine.short_though_corrected(
                    runs, fastest, read.get("max_rpm"), read, step.clause
                ),
                *figures.performance(db, climb_rate, vy, mass, step.clause),
                *figures.mass(mass, step.clause),
            ),
            results=(performance.result,),
            warnings=(*base.warnings, *performance.warnings, *series.label_warnings(runs)),
            notes=(*_NOTES, _SLOWER) if others else _NOTES,
        )
        return procedure, groups

    as_flown = in_series(flown)

    def prepare(runs: Sequence[Run]) -> tuple[Procedure, list[Rated]]:
        procedure, groups = as_flown if runs is flown else in_series(runs)
        return procedure, series.in_order(runs, groups)

    answer = assess(prepare, flown)
    procedure, groups = as_flown
    if answer.verdict == "invalid" or (answer.verdict == "exceeds" and series.uneven(groups[1:])):
        unlabelled = series.labels_unknown(flown, rule.FEWEST_RUNS)
        answer = replace(answer, unknowns=(*unlabelled, *answer.unknowns))
    if answer.verdict == "invalid":
        return answer
    if rule.FEWEST_RUNS <= answer.values["valid_runs"] < rule.FEWEST_RUNS_US:
        answer = replace(answer, warnings=(*answer.warnings, t("Your authority may ask six runs.")))
    if not any(e.valid for group in groups[1:] for e in group):
        return answer
    max_rpm = cast(PropellerRecord, procedure.noted).get("max_rpm")
    numbers = {"mass": mass, "max-rpm": max_rpm, "d15": d15, "engines": engines}
    numbers |= {"climb-rate": climb_rate, "vy": vy, "gear-ratio": noted.get("gear_ratio")}
    values = {name: write_number(value, 6) for name, value in numbers.items() if value is not None}
    said = {"climb-certified": climb_certified, "exclusion-consent": noted.get("exclusion_consent")}
    values |= {name: text for name, text in said.items() if text}
    values |= {
        "runs": _corrected_table(groups, max_rpm, db),
        RUNS_OK.name: "yes",
        **carried.values(answer),
    }
    # There a series has one rpm for all its runs, so rows that were flown apart can look alike.
    if not any(slip.key == "repeated" for slip in answer.slips):
        values[CONFIRMED.name] = "repeated"
    label = t("Find the propeller speed limit")
    link = Link(label, "rpm-limit", tuple(values.items()), carries=True)
    limited = _speed_limit(groups, procedure) if answer.verdict == "exceeds" else ()
    return replace(answer, results=(*answer.results, *limited), links=(link,))


def _speed_limit(groups: Sequence[Sequence[Rated]], procedure: Procedure) -> tuple[Result, ...]:
    """The mark at which the aeroplane would meet its limit, where whole series show one."""
    noted = cast(PropellerRecord, procedure.noted)
    used = [[e.run.but(level=e.level) for e in group if e.valid] for group in groups]
    if "max_rpm" not in noted or min(map(len, used)) < rule.SLOWER_SERIES_RUNS:
        return ()
    if not all(run.rpm for group in used[1:] for run in group):
        return ()
    found, _ = rpm_curve.fitted(used, noted, 0, procedure.limit, "")
    if found.verdict != "meets" or not all(check.met for check in found.checks):
        return ()
    return (replace(found.results[0], label=t("It meets the limit up to")),)


def _as_icao(procedure: Procedure) -> Procedure:
    """The conditions that Annex C shares with ICAO's own text cite that."""
    cited = tuple(
        replace(each, clause=_READ_IN_ICAO.get(each.key, each.clause))
        for each in procedure.conditions
    )
    return replace(procedure, conditions=cited)


def _rate_slower(
    runs: Sequence[Run], flown: Sequence[Run], procedure: Procedure, noted: PropellerRecord
) -> list[Rated]:
    demands = [
        each for each in procedure.conditions if each.key not in ("rpm", "power", "airspeed")
    ]
    own = noted.copy()
    own.pop("reference_speed", None)
    kept = [each.run for each in rate(runs, demands, ()) if each.valid]
    if (rpm := grouping.mean_rpm(kept)) is not None:
        own["max_rpm"] = rpm
    if speeds := [speed for run in kept if (speed := air.true_airspeed(run))]:
        own["reference_speed"] = mean(speeds)
    *others, for_power = level_flight.corrections(own)
    ours = (*others, replace(for_power, apply=lambda _: NOT_NEEDED))
    return rate(
        runs, demands, (*declared.corrections(ours, flown, noted), procedure.corrections[-1])
    )


def _corrected_table(
    groups: Sequence[Sequence[Rated]], max_rpm: float | None, climb_db: float
) -> str:
    """Each run at the speed that it was corrected to, and without the performance correction."""
    rows = []
    for number, group in enumerate(groups, 1):
        flown = grouping.mean_rpm([each.run for each in group if each.valid] or [group[0].run])
        rpm = write_number((max_rpm if number == 1 else None) or flown or 0, 4)
        rows += [
            (
                str(number),
                e.run.run,
                rpm,
                write_number(e.level - climb_db, 4),
                e.run.excluded,
            )
            for e in group
            if e.valid or (e.left_out and e.run.placed)
        ]
    table = [("series", "run", "rpm", "level", "excluded"), *rows]
    return join([row[:-1] for row in table] if all(not row[-1] for row in rows) else table)
