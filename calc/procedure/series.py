"""Tests flown in several series: the fastest makes the level, and the slower ones a curve."""

from collections.abc import Callable, Iterator, Sequence
from math import inf

from calc.answer import FEEDS, Check, Need, Reply, Unknown
from calc.copying import replace
from calc.figures import CLIMB_RATE, D15, ENGINES, VY
from calc.procedure import grouping, record
from calc.procedure import runs as columns
from calc.procedure.judging import engine, whole_test
from calc.procedure.judging.validity import Rated
from calc.procedure.runs import Run
from calc.rules.chapter_6 import SLOWER_SERIES_RUNS
from calc.rules.confidence import mean
from calc.rules.series import FULL_SPEED, parting_speed
from calc.sources import Clause, Note, guide
from calc.standards import Limit
from calc.text import Phrase, t

FROM_SPEEDS = Note(
    "ours",
    t(
        "A series’ label stands while a run’s rpm is within 9 % of that series. Two labels at one "
        "speed are one series. Without labels, the order of the runs and their rpm decide."
    ),
)
CLIMB_CERTIFIED = record.question(
    "climb-certified",
    t("Are the rate of climb and Vy certified?"),
    t("Performance correction"),
    t("If not, the guide applies no correction"),
)


_NOT_CERTIFIED = Reply(t("They are not certified"), ((CLIMB_CERTIFIED.name, "no"),))
_PLAUSIBLE_D15_M = (150.0, 900.0)
_CLEARLY_LOUDER_DB = 1.0


def grouped(
    runs: Sequence[Run],
    max_rpm: float | None,
    at_full_speed: Callable[[Sequence[Run]], Sequence[Rated]],
    fewest: int,
    corrected: bool,
) -> list[list[Run]]:
    """The series, fastest first. Without labels, they are parted so that no quiet runs dilute the
    fastest; where runs are `corrected` to the full speed, neither are loud ones parted from it.
    """
    fastest, *others = grouping.by_series(runs, max_rpm)
    speeds = [run.rpm for run in fastest if run.rpm and not run.excluded]
    if not speeds or grouping.is_labelled(runs):
        return [fastest, *others]

    def level(some: Sequence[Run], count: int = fewest) -> float:
        levels = [each.level for each in at_full_speed(some) if each.valid]
        return mean(levels) if len(levels) >= count else -inf

    edge = FULL_SPEED * min(max(speeds), max_rpm or inf)
    near = [group for group in others if (grouping.mean_rpm(group) or 0) >= edge]
    if corrected and near:
        pooled, own = fastest + [run for group in near for run in group], level(fastest)
        # A series that is slower still shows that these were meant as series of their own.
        are_strays = sum(map(len, near)) < fewest
        if own == -inf or are_strays or (len(near) == len(others) and level(pooled) > own):
            return [pooled, *others[len(near) :]]
    if least := parting_speed(speeds, fewest):
        upper = [run for run in fastest if (run.rpm or inf) >= least]
        lower = [run for run in fastest if (run.rpm or inf) < least]
        if level(upper) - _CLEARLY_LOUDER_DB > level(lower, 1) > -inf:
            return [upper, lower, *others]
    return [fastest, *others]


def uneven(slower: Sequence[Sequence[Rated]]) -> bool:
    """Whether one series is short of runs that another has to spare."""
    counts = [sum(each.valid for each in group) for group in slower]
    return bool(counts) and min(counts) < SLOWER_SERIES_RUNS <= mean(counts)


def labels_unknown(runs: Sequence[Run], fewest: int) -> Iterator[Unknown]:
    """For a test that falls short as we have parted it: the usual plans, flown in their order."""
    count, slower = len(runs), SLOWER_SERIES_RUNS
    if grouping.is_labelled(runs) or count < fewest + slower:
        return
    plans = [
        [1] * (count - more * slower) + [2 + n // slower for n in range(more * slower)]
        for more in (2, 1)
        if count - more * slower >= fewest
    ]
    answers = tuple(
        {"runs": [replace(run, series=str(n)) for run, n in zip(runs, plan, strict=True)]}
        for plan in plans
    )
    question = t("The speeds run into each other. Which series was each run meant for?")
    need = Need(columns.SERIES.label, "runs", columns.SERIES.name, question)
    yield Unknown("series", t("Each run’s series is known"), guide(1, "1.3.1"), need, answers)


def in_order(runs: Sequence[Run], series: Sequence[Sequence[Rated]]) -> list[Rated]:
    """The rated series, fastest first, back in the order of the table."""
    places = {id(run): place for place, run in enumerate(runs)}
    rated = [
        replace(each, slower=n > 0, series=n) for n, group in enumerate(series) for each in group
    ]
    return sorted(rated, key=lambda each: places[id(each.run)])


def valid_level(series: Sequence[Rated]) -> float | None:
    levels = [each.level for each in series if each.valid]
    return mean(levels) if levels else None


def none_louder(level: float, slower: Sequence[Sequence[Rated]], limit: Limit) -> tuple[Check, ...]:
    """A pass at one speed is not earned while a slower one is over the limit."""
    levels = [found for group in slower if (found := valid_level(group)) is not None]
    if not levels or limit.margin(level) < 0:
        return ()
    return (under_the_limit(levels, limit),)


def under_the_limit(levels: Sequence[float], limit: Limit) -> Check:
    label = t("No slower series over the limit")
    return Check("slower-levels", label, guide(1, "1.3.1"), limit.margin(max(levels)) >= 0)


def performance_check(applied: bool, certified: str | None, clause: Clause) -> Check:
    """The correction can raise a level, so it may be left out only where the guide says so."""
    label = t("Performance correction applied, or the climb not certified")
    question = t("Give the rate of climb and Vy, if they are certified.")
    rate, speed = whole_test.asks(CLIMB_RATE, VY)
    needs = (replace(rate, question=question, replies=(_NOT_CERTIFIED,)), speed)
    met = applied or certified == "no" or None
    return Check("performance", label, clause, met, "", needs, certified == "no", FEEDS)


def performance_unknowns(
    applied: bool, certified: str | None, has_d15: bool, clause: Clause
) -> Iterator[Unknown]:
    """Of a correction that is applied. The number of engines says that no D15 is certified."""
    if applied and certified is None:
        question = t("Are the rate of climb and Vy certified? If not, no correction is applied.")
        label, need = t("The climb figures are certified"), engine.choice(CLIMB_CERTIFIED, question)
        yield Unknown("climb-certified", label, clause, need, ({"climb_certified": "no"},))
    if applied and not has_d15:
        question = t("Give the take-off distance, if one is certified.")
        replies = (Reply(t("None is, and it has one engine"), ((ENGINES.name, "1"),)),)
        need, label = (
            Need(D15.label, D15.name, "", question, replies),
            t("Take-off distance given, or none certified"),
        )
        yield Unknown("d15", label, clause, need, tuple({"d15": each} for each in _PLAUSIBLE_D15_M))


def label_warnings(runs: Sequence[Run]) -> tuple[Phrase, ...]:
    if len({run.series for run in runs}) < 2 or any(run.rpm for run in runs):
        return ()
    return (t("A run with no propeller speed counts as flown at full speed, whatever its series."),)
