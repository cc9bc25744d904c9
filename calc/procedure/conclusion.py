"""The one path from runs to a verdict, which every calculator that judges runs takes."""

from collections.abc import Callable, Sequence
from dataclasses import dataclass, field, replace

from calc.answer import Answer, Chart, Check, Link, Result, Step
from calc.procedure import listings
from calc.procedure.corrections import Correction
from calc.procedure.judging import cautions, provisional, validity
from calc.procedure.judging.conditions import MASS_SHARE, Condition
from calc.procedure.judging.sample import mean_level, sample
from calc.procedure.judging.validity import Rated
from calc.procedure.judging.verdict import judge, next_steps, within_so_far
from calc.procedure.record import Record
from calc.procedure.runs import Run
from calc.sources import Clause, Note
from calc.standards import ROUNDING, Limit
from calc.table import Table
from calc.text import Phrase, t

NOTES = (
    ROUNDING,
    validity.VALID_RUNS,
    Note(
        "unconfirmed",
        t(
            "The confidence interval is Student’s t × s / √n. We could not check this method "
            "against the ICAO manual."
        ),
    ),
)


@dataclass(frozen=True, kw_only=True)
class Procedure:
    """One text's demands on one aircraft.

    `checks` are those on the test as a whole. `validity` is the clause on the number of runs and
    their mean; `balance` the one that asks for as many runs into wind as with it, if any.
    `results`, `steps`, `warnings`, `notes` and `links` are what the text adds to the answer.

    The outcome is the mean level against `limit`, unless `outcome` makes another of the rated
    runs; `so_far` is then what to say of a provisional pass. Without `bounded`, the text asks for
    no confidence interval. `noted` holds the user's declarations.
    """

    table: Table
    conditions: tuple[Condition, ...]
    corrections: tuple[Correction, ...]
    checks: tuple[Check, ...]
    fewest_runs: int
    validity: Clause
    limit: Limit
    balance: Clause | None = None
    results: tuple[Result, ...] = ()
    steps: tuple[Step, ...] = ()
    warnings: tuple[Phrase, ...] = ()
    notes: tuple[Note, ...] = ()
    links: tuple[Link, ...] = ()
    charts: tuple[Chart, ...] = ()
    outcome: Callable[[Sequence[Rated]], Answer] | None = None
    so_far: Phrase = ""
    bounded: bool = True
    noted: Record = field(default_factory=Record)

    def rate(self, runs: Sequence[Run]) -> list[Rated]:
        return validity.rate(runs, self.conditions, self.corrections)


# The procedure for some runs, and those runs rated under it, in the order of the table.
Prepare = Callable[[Sequence[Run]], tuple[Procedure, Sequence[Rated]]]


def conclude(procedure: Procedure, runs: Sequence[Run], slower: Sequence[Rated] = ()) -> Answer:
    """`slower` runs belong to other series: they are listed, but are no part of the level."""
    others = [replace(each, slower=True) for each in slower]
    return assess(lambda flown: (procedure, [*procedure.rate(flown), *others]), runs)


def assess(prepare: Prepare, runs: Sequence[Run]) -> Answer:
    """As `conclude`, where the procedure depends on the runs.

    Where valid runs are excluded, the test is worked out a second time with them.
    """
    procedure, rated = prepare(runs)
    answer = _answer(procedure, rated)
    needs_height = any(each.name == "height" and each.required for each in procedure.table.columns)
    back = [
        replace(run, excluded="") if each.left_out and (run.placed or not needs_height) else run
        for run, each in zip(runs, rated, strict=False)
    ]
    if back == list(runs):
        return answer
    return _beside(answer, _answer(*prepare(back)))


def _beside(answer: Answer, with_all: Answer) -> Answer:
    """The answer, with the figure that it would have if no valid run were left out."""
    first, other = answer.results[0], with_all.results[0]
    label = t("{label}, with the excluded runs", label=other.label)
    result = replace(other, key=f"with_excluded_{other.key}", label=label)
    answer = replace(answer, results=(*answer.results, result))
    said: Phrase
    if with_all.verdict == answer.verdict:
        if first.key == "level_db" or other.shown == first.shown:
            return answer
        said = t("With the excluded runs it is {figure}.", figure=other.shown)
    elif with_all.verdict == "exceeds":
        said = t("With the excluded runs it is {figure}: over the limit.", figure=other.shown)
    elif with_all.verdict == "invalid":
        said = t("With the excluded runs it is {figure}, and not valid.", figure=other.shown)
    elif with_all.verdict == "meets":
        said = t("With the excluded runs it is {figure}: within the limit.", figure=other.shown)
    else:
        said = t("With the excluded runs it is {figure}, and valid.", figure=other.shown)
    return replace(answer, caveats=(said, *answer.caveats), warnings=(said, *answer.warnings))


def _answer(p: Procedure, rated: Sequence[Rated]) -> Answer:
    own = p.outcome(rated) if p.outcome else mean_level(rated, p.limit, p.validity)
    drawn = sample(rated, p.fewest_runs, p.validity, p.balance, p.bounded)
    checks = provisional.all_checks(
        rated,
        p.conditions,
        p.corrections,
        p.checks,
        p.fewest_runs,
        p.validity,
        p.noted,
        exposure=p.limit.unit == "dB SEL",
    )
    advice = (*drawn.to_fly, *next_steps([*checks, *own.checks]), *own.advice)
    checks += (*drawn.checks, *own.checks)
    so_far = p.so_far if p.outcome else within_so_far(p.limit)
    verdict, summary = judge(checks, own.verdict, own.summary, so_far)
    corrected, measured, export = listings.listings(p.table, rated, p.corrections)
    tables = (corrected, measured) if p.corrections else (listings.with_status(measured, rated),)
    notes = (*p.notes, *own.notes, *(NOTES if p.bounded else ()), *p.limit.notes)
    return Answer(
        results=(*own.results, *drawn.results, *p.results),
        verdict=verdict,
        summary=summary,
        caveats=(*p.limit.caveats, *own.caveats),
        warnings=(
            *p.limit.warnings,
            *p.warnings,
            *own.warnings,
            *cautions.run_warnings(rated),
            *cautions.correction_warnings(rated, p.corrections),
            *cautions.day_warnings([each.run for each in rated], p.noted),
        ),
        advice=advice,
        steps=(
            *p.steps,
            *listings.correction_steps(rated, p.corrections),
            *own.steps,
            *drawn.steps,
            *p.limit.steps,
        ),
        checks=tuple(checks),
        notes=tuple(note for note in notes if note != MASS_SHARE or "test_mass" in p.noted),
        chart=own.chart,
        more_charts=p.charts,
        listings=(*own.listings, *tables, *listings.sources(rated)),
        export=export,
        links=(*p.links, *own.links),
        runs=validity.states(rated),
        tally=drawn.tally,
    )
