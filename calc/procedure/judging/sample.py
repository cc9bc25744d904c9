"""The valid runs as a sample: their number, mean and scatter, and what is still to fly."""

from collections.abc import Sequence
from dataclasses import dataclass

from calc.answer import Answer, Chart, Check, Need, Plot, Result, Step
from calc.answer.opening import is_glance
from calc.procedure.judging.validity import Rated, counted
from calc.procedure.judging.verdict import against, compare
from calc.procedure.judging.whole_test import balance
from calc.rules import confidence
from calc.rules.rounding import within
from calc.sources import Clause
from calc.standards import Limit
from calc.text import Num, Phrase, symbols, t

_RUNS = (Need(t("Runs"), "runs"),)


@dataclass(frozen=True)
class Sample:
    """`to_fly` says in sentences what is lacking, and `tally` in one line."""

    checks: tuple[Check, ...]
    to_fly: tuple[Phrase, ...]
    tally: Phrase
    results: tuple[Result, ...]
    steps: tuple[Step, ...]


def sample(
    rated: Sequence[Rated], fewest: int, clause: Clause, both_ways: Clause | None, bounded: bool
) -> Sample:
    """`bounded` says that the text bounds the confidence interval."""
    valid = [each.run for each in rated if each.valid and not each.slower]
    checks: list[Check] = []
    to_fly: list[Phrase] = []
    results: list[Result] = []
    steps: list[Step] = []
    if fewest > 1:
        label = t("At least {count} valid runs", count=fewest)
        checks.append(Check("runs", label, clause, len(valid) >= fewest, Num(len(valid)), _RUNS))
    if len(valid) < fewest:
        to_fly.append(t("Valid runs still to fly: {count}.", count=fewest - len(valid)))
    if bounded:
        levels = [each.level for each in counted(rated)]
        interval, steps = _interval(levels, clause)
        most = confidence.MOST_INTERVAL_DB
        narrow = None if interval is None or not valid else within(interval, high=most)
        label = t("90 % confidence interval within ±{interval}", interval=Num(most, unit="dB"))
        shown = "" if interval is None else _plus_minus(interval)
        checks.append(Check("confidence", label, clause, narrow, shown, _RUNS))
        if narrow is False:
            to_fly.extend(_for_the_interval(levels, fewest))
        if interval is not None:
            results.append(Result("confidence_db", interval, t("90 % confidence interval"), shown))
        results.append(Result("valid_runs", len(valid), t("Valid runs"), Num(len(valid))))
    if both_ways:
        check, advice = balance(valid, both_ways)
        checks.append(check)
        to_fly.extend(advice)
    so_far = t("Runs that count: {count}.", count=len(valid))
    tally = symbols("{a} {b}", a=so_far, b=to_fly[0] if to_fly else t("That is enough."))
    return Sample(tuple(checks), tuple(to_fly), tally, tuple(results), tuple(steps))


def _for_the_interval(levels: Sequence[float], fewest: int) -> list[Phrase]:
    needed = confidence.runs_needed(confidence.standard_deviation(levels))
    if needed is None:
        return [t("The runs scatter too widely for more of them to help. Find the cause.")]
    said = t(
        "At this scatter, the confidence interval needs further runs: about {count}.",
        count=needed - len(levels),
    )
    return [said] if needed > fewest else []


def _plus_minus(value: float) -> Phrase:
    return symbols("±{value}", value=Num(value, 2, "dB"))


def _interval(levels: Sequence[float], clause: Clause) -> tuple[float | None, list[Step]]:
    if len(levels) < 2:
        return None, []
    deviation = confidence.standard_deviation(levels)
    interval = confidence.interval_db(deviation, len(levels))
    student = Num(confidence.student_t(len(levels) - 1), 3)
    numbers = symbols("{t} × {s} / √{n}", t=student, s=Num(deviation, 3), n=len(levels))
    formula = symbols("t(0.95; n − 1) × s / √n")
    title = t("90 % confidence interval")
    return interval, [Step(title, formula, numbers, _plus_minus(interval), clause)]


def mean_level(rated: Sequence[Rated], limit: Limit, clause: Clause) -> Answer:
    """The outcome of most tests: the mean of the corrected levels, against a limit."""
    levels = [each.level for each in counted(rated)]
    level = confidence.mean(levels)
    shown = limit.as_compared(level)
    numbers = symbols("{total} / {n}", total=Num(sum(levels), 2), n=len(levels))
    verdict, summary = compare(level, limit)
    return Answer(
        results=(Result("level_db", level, t("Corrected level"), shown), *against(level, limit)),
        verdict=verdict,
        summary=summary,
        steps=(Step(t("Mean of the runs"), symbols("L = Σ Lref / n"), numbers, shown, clause),),
        chart=None if is_glance() else _chart([e for e in rated if not e.slower], level, limit),
    )


def _chart(rated: Sequence[Rated], level: float, limit: Limit) -> Chart:
    ends = (0.5, len(rated) + 0.5)
    points = [
        (each.valid, (float(n), each.level)) for n, each in enumerate(rated, 1) if each.run.placed
    ]
    plots = [
        Plot(t("Valid runs"), "dots", tuple(point for valid, point in points if valid)),
        Plot(t("Runs that do not count"), "crosses", tuple(p for valid, p in points if not valid)),
        Plot(t("Mean"), "curve", tuple((x, level) for x in ends)),
    ]
    if limit.db is not None:
        plots.append(Plot(t("Limit"), "limit", tuple((x, limit.db) for x in ends)))
    y_label = symbols("{label} ({unit})", label=t("Level"), unit=limit.unit)
    return Chart(t("Corrected level of each run"), t("Run"), y_label, tuple(plots), whole_x=True)
