"""The one path from runs to a verdict, which every calculator that judges runs takes."""

from collections.abc import Callable, Sequence
from dataclasses import dataclass, field

from calc import keep_former_names
from calc.answer import Answer, Chart, Check, Link, Result, Slip, Step, Unknown
from calc.answer.opening import is_glance, is_trial
from calc.copying import replace
from calc.procedure import listings
from calc.procedure.corrections import Correction
from calc.procedure.judging import cautions, provisional, suspicions, validity
from calc.procedure.judging.conditions import Condition
from calc.procedure.judging.sample import Sample, mean_level, sample
from calc.procedure.judging.validity import Rated
from calc.procedure.judging.verdict import judge, way_on, within_so_far
from calc.procedure.judging.whole_test import MASS_SHARE
from calc.procedure.record import Record
from calc.procedure.runs import Run
from calc.sources import Clause, Note
from calc.standards import ROUNDING, Limit
from calc.table import Table
from calc.text import Phrase, t

keep_former_names(__name__)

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
    no confidence interval. `noted` holds the user's declarations. `unknowns` and `slips` are the
    text's own, beside those of any runs. Not every text has `omission_needs_consent`.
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
    unknowns: tuple[Unknown, ...] = ()
    slips: tuple[Slip, ...] = ()
    omission_needs_consent: bool = True

    def rate(self, runs: Sequence[Run]) -> list[Rated]:
        return validity.rate(runs, self.conditions, self.corrections)


# The procedure for some runs, and those runs rated under it, in the order of the table.
Prepare = Callable[[Sequence[Run]], tuple[Procedure, Sequence[Rated]]]


def assess(prepare: Prepare, runs: Sequence[Run]) -> Answer:
    """The answer to a test: its runs are rated, its checks made, and its outcome judged.

    Where valid runs are excluded, the test is worked out a second time with them.
    """
    procedure, rated = prepare(runs)
    answer = _answer(procedure, rated)
    if is_trial():
        return answer
    needs_height = any(each.name == "height" and each.required for each in procedure.table.columns)
    back = [
        replace(run, excluded="") if each.left_out and (run.placed or not needs_height) else run
        for run, each in zip(runs, rated, strict=False)
    ]
    if back == list(runs):
        return answer
    if answer.verdict == "invalid" and not answer.results[0].shown:
        return answer
    return _beside(answer, _judged(*prepare(back))[0])


def _beside(answer: Answer, with_all: Answer) -> Answer:
    """The answer, with the figure that it would have if no valid run were left out."""
    first, other = answer.results[0], with_all.results[0]
    label = t("{label}, with the excluded runs", label=other.label)
    result = replace(other, key=f"with_excluded_{other.key}", label=label)
    answer = replace(answer, results=(*answer.results, result))
    said: Phrase
    if not other.shown:
        return answer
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


def _judged(p: Procedure, rated: Sequence[Rated]) -> tuple[Answer, Sample]:
    """The outcome with its checks and its verdict. An invalid test has no result to act on."""
    own = p.outcome(rated) if p.outcome else mean_level(rated, p.limit, p.validity)
    drawn = sample(rated, p.fewest_runs, p.validity, p.balance, p.bounded)
    demanded = provisional.all_checks(
        *(rated, p.conditions, p.corrections, p.checks, p.fewest_runs, p.validity, p.noted),
        exposure=p.limit.unit == "dB SEL",
        omission_needs_consent=p.omission_needs_consent,
    )
    checks = (*demanded, *drawn.checks, *own.checks)
    so_far = p.so_far if p.outcome else within_so_far(p.limit)
    verdict, summary = judge(checks, own.verdict, own.summary, so_far)
    if verdict == "invalid":
        results = tuple(replace(r, shown="", aside="") if _is_earned(r) else r for r in own.results)
        own = replace(own, results=results, advice=way_on(checks, drawn.to_fly), warnings=())
    else:
        own = replace(own, advice=(*drawn.to_fly, *own.advice))
    results = (*own.results, *drawn.results, *p.results)
    judged = replace(own, results=results, verdict=verdict, summary=summary, checks=checks)
    return replace(judged, so_far=so_far), drawn


def _is_earned(result: Result) -> bool:
    """Whether it would read as a pass or a permission, which only a valid test can give."""
    return bool(result.better) or result.key == "margin_db"


def _answer(p: Procedure, rated: Sequence[Rated]) -> Answer:
    own, drawn = _judged(p, rated)
    if is_trial():
        return replace(own, slips=tuple(suspicions.strays(validity.in_use(rated))))
    flown, exposure = [each.run for each in rated], p.limit.unit == "dB SEL"
    answer = replace(
        own,
        caveats=(*p.limit.caveats, *own.caveats),
        warnings=(
            *p.limit.warnings,
            *p.warnings,
            *own.warnings,
            *cautions.run_warnings(rated),
            *cautions.day_warnings(flown, p.noted),
        ),
        links=(*p.links, *own.links),
        runs=validity.states(rated),
        tally=drawn.tally,
        unknowns=p.unknowns,
        slips=(
            *suspicions.in_runs(rated, p.corrections, p.validity, exposure),
            *own.slips,
            *p.slips,
        ),
    )
    return answer if is_glance() else _laid_out(answer, p, rated, drawn)


def _laid_out(own: Answer, p: Procedure, rated: Sequence[Rated], drawn: Sample) -> Answer:
    """With its steps, notes, charts and tables."""
    corrected, measured, export = listings.listings(p.table, rated, p.corrections)
    tables = (corrected, measured) if p.corrections else (listings.with_status(measured, rated),)
    notes = (*p.notes, *own.notes, *(NOTES if p.bounded else ()), *p.limit.notes)
    return replace(
        own,
        steps=(
            *p.steps,
            *listings.correction_steps(rated, p.corrections),
            *own.steps,
            *drawn.steps,
            *p.limit.steps,
        ),
        notes=tuple(note for note in notes if note != MASS_SHARE or "test_mass" in p.noted),
        more_charts=p.charts,
        listings=(*own.listings, *tables, *listings.sources(rated)),
        export=export,
    )
