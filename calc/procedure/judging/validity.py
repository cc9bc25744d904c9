"""Why a run does not count: it breaks a condition, it is excluded, or it stands twice."""

from collections.abc import Sequence
from dataclasses import dataclass
from statistics import median

from calc.answer import RunState
from calc.copying import replace
from calc.errors import InputError
from calc.procedure.corrections import Applied, Correction
from calc.procedure.judging.conditions import Condition
from calc.procedure.judging.spoilt import is_spoilt
from calc.procedure.runs import Run
from calc.procedure.runs import run_names as run_names
from calc.sources import Note
from calc.text import Num, Phrase, labelled, t

VALID_RUNS = Note(
    "ours",
    t(
        "A run that breaks a condition is left out of the mean. The test stands if enough valid "
        "runs remain."
    ),
)
# An outlier is this far from the median, in dB and in median deviations, among so many runs.
# The guide's slower series scatter twice as much as its fastest.
_OUTLIER_DB, _SLOWER_OUTLIER_DB, _OUTLIER_DEVIATIONS, _OUTLIER_AMONG = 3.0, 4.0, 5.0, 4


@dataclass(frozen=True)
class Rated:
    """A `slower` run is of another series, and no part of the test's level.

    `unknown` are the conditions for which it lacks a value. A `repeat` copies an earlier row. It
    `strays` beyond a tolerance of ours. `series` counts from 0, the fastest.
    """

    run: Run
    applied: tuple[Applied | None, ...]
    broken: tuple[Condition, ...]
    slower: bool = False
    unknown: tuple[Condition, ...] = ()
    repeat: bool = False
    strays: tuple[Condition, ...] = ()
    series: int = 0

    @property
    def level(self) -> float:
        return self.run.level + sum(each.db for each in self.applied if each)

    @property
    def valid(self) -> bool:
        return not self.broken and not self.run.excluded and not self.repeat

    @property
    def left_out(self) -> bool:
        """Excluded by the user, though nothing shows it to be invalid."""
        is_faulty = self.broken or self.strays or self.repeat
        return bool(self.run.excluded) and not is_faulty and not is_spoilt(self.run)


def _amounts(run: Run, corrections: Sequence[Correction]) -> tuple[Applied | None, ...]:
    return tuple(each.apply(run) if run.placed else None for each in corrections)


def corrected(rated: Rated, corrections: Sequence[Correction]) -> Rated:
    """For corrections that depend on which runs are valid."""
    return replace(rated, applied=_amounts(rated.run, corrections))


def rate(
    runs: Sequence[Run], conditions: Sequence[Condition], corrections: Sequence[Correction]
) -> list[Rated]:
    rated, seen = [], set()
    for run in runs:
        holds = [(condition, condition.holds(run)) for condition in conditions]
        # The same moment of the same file, or the same row under the same number.
        identity = (run.source, run.time, run.level) if run.source and run.time else run.run and run
        rated.append(
            Rated(
                run,
                _amounts(run, corrections),
                tuple(condition for condition, met in holds if met is False),
                unknown=tuple(condition for condition, met in holds if met is None),
                repeat=bool(identity) and identity in seen,
                strays=tuple(c for c, met in holds if met and c.stray(run) is not None),
            )
        )
        if not run.excluded:
            seen.add(identity)
    return rated


def counted(rated: Sequence[Rated]) -> list[Rated]:
    """The runs that make the level: the valid ones, or for an indication all that are left."""
    kept = [each for each in rated if not each.run.excluded and not each.slower]
    if not kept:
        raise InputError(t("Every run is excluded."), "runs")
    return [each for each in kept if each.valid] or kept


def in_use(rated: Sequence[Rated]) -> list[Rated]:
    """Those, and the valid runs of slower series."""
    return counted(rated) + [each for each in rated if each.slower and each.valid]


def names(rated: Sequence[Rated]) -> Phrase:
    return run_names([each.run for each in rated])


def status(rated: Rated) -> Phrase:
    if is_spoilt(rated.run):
        return labelled(t("Not valid"), rated.run.excluded)
    if rated.run.excluded:
        return labelled(t("Excluded"), rated.run.excluded)
    if rated.repeat:
        return t("Repeats an earlier row")
    if rated.broken:
        return labelled(t("Not met"), tuple(condition.label for condition in rated.broken))
    return t("Valid, in a slower series") if rated.slower else t("Valid")


def outliers(rated: Sequence[Rated]) -> dict[int, float]:
    """How far each valid run that stands out lies from its series, by its place. It counts."""
    found: dict[int, float] = {}
    for series in {each.series for each in rated}:
        levels = {n: e.level for n, e in enumerate(rated) if e.valid and e.series == series}
        if len(levels) >= _OUTLIER_AMONG:
            middle = median(levels.values())
            scatter = median(abs(level - middle) for level in levels.values())
            far = _SLOWER_OUTLIER_DB if series else _OUTLIER_DB
            far = max(far, min(_OUTLIER_DEVIATIONS * scatter, 1.5 * far))
            found |= {n: db - middle for n, db in levels.items() if abs(db - middle) > far}
    return found


def states(rated: Sequence[Rated]) -> tuple[RunState, ...]:
    odd = outliers(rated)

    def state(place: int, each: Rated) -> RunState:
        if place in odd:
            by = Num(odd[place], 1, "dB", signed=True)
            return RunState(True, t("Counts, but lies {by} from the others", by=by), True)
        if not each.valid or each.slower:
            return RunState(each.valid, status(each))
        unsure = each.run.doubt or any(not condition.optional for condition in each.unknown)
        return RunState(True, t("Counts so far") if unsure else t("Counts"))

    return tuple(state(place, each) for place, each in enumerate(rated))
