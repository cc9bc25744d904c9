"""Levels that the user has corrected already, as those of the ECAC guide's tables are."""

from collections.abc import Iterator, Sequence

from calc.answer import Check, Need, Reply, Slip
from calc.copying import replace
from calc.fields import Choice
from calc.procedure import record, runs
from calc.procedure.corrections import NOT_NEEDED, Applied, Correction
from calc.procedure.record import Record
from calc.procedure.runs import Run, run_names
from calc.rules.confidence import mean, standard_deviation
from calc.sources import Clause
from calc.text import Phrase, symbols, t

_LABEL = t("Are the levels corrected already?")
_HELD = Applied(0.0, t("In the level already"))
# No approved correction for the source or the air takes so much off a level.
_FLATTERING_DB = 2.0
# Correcting for height draws measured levels together. By chance it seldom spreads them so much.
_SPREADING, _LEAST_SPREAD_DB, _TELLING_RUNS = 1.8, 0.5, 5
# Corrected levels lie about at the limit, so less evidence will do where the typed ones do.
_ABOUT_THE_LIMIT_DB, _SPREADING_THERE, _LEAST_SPREAD_THERE_DB = 4.0, 1.15, 0.3


def question(hint: Phrase) -> Choice:
    """`hint` says which corrections such levels hold."""
    return replace(
        record.question("corrected", _LABEL, record.CORRECTIONS_FOLD, hint), default="no"
    )


def holds_all(run: Run, noted: Record) -> bool:
    """Whether the run's level needs no correction for its source."""
    return run.corrected_level is not None or noted.get("corrected") == "yes"


def corrections(
    ours: Sequence[Correction], flown: Sequence[Run], noted: Record, still_due: str = ""
) -> tuple[Correction, ...]:
    """Ours, but for what the levels hold. A level in the column of its own holds them all.

    `still_due` is the symbol of one that levels declared as `corrected` do not hold.
    """
    if not any(holds_all(run, noted) for run in flown):
        return tuple(ours)

    def unless_held(correction: Correction) -> Correction:
        def apply(run: Run) -> Applied | None:
            is_due = run.corrected_level is None and correction.symbol == still_due
            return _HELD if holds_all(run, noted) and not is_due else correction.apply(run)

        return replace(correction, apply=apply)

    def difference(run: Run) -> Applied:
        if run.corrected_level is None:
            return NOT_NEEDED
        numbers = symbols("{a} − {b}", a=run.corrected_level, b=run.level)
        return Applied(run.corrected_level - run.level, numbers)

    held = tuple(map(unless_held, ours))
    if all(run.corrected_level is None for run in flown):
        return held
    formula = symbols("Δ = Lref − Ltest")
    return (
        *held,
        Correction("Δ", t("The tester’s own corrections"), formula, ours[-1].clause, difference),
    )


def checks(flown: Sequence[Run], noted: Record, clause: Clause) -> tuple[Check, ...]:
    if not any(holds_all(run, noted) for run in flown):
        return ()
    label = t("The levels were corrected by an approved method")
    return (Check("corrected", label, clause, True, declared=True),)


def slips(flown: Sequence[Run], noted: Record, for_height: Correction) -> Iterator[Slip]:
    if noted.get("corrected") == "yes":
        said = t("With our corrections the verdict is another. Do your levels really hold them?")
        replies = (Reply(t("They are as measured"), (("corrected", "no"),)),)
        yield Slip(
            "corrected",
            t("The levels hold their corrections"),
            for_height.clause,
            Need(_LABEL, "corrected", "", said, replies),
            repr([run.level for run in flown]),
            ({"corrected": None},),
            faint=True,
        )
    yield from _flattering(flown, for_height)


def _flattering(flown: Sequence[Run], for_height: Correction) -> Iterator[Slip]:
    """A corrected level that lies well under the measured one at the reference height."""

    def flatters(run: Run) -> bool:
        if run.corrected_level is None or run.excluded or not (done := for_height.apply(run)):
            return False
        return run.corrected_level < run.level + done.db - _FLATTERING_DB

    if low := [run for run in flown if run.placed and flatters(run)]:
        said = t(
            "Runs whose corrected level is far under the measured one: {runs}. Is it right?",
            runs=run_names(low),
        )
        column = runs.CORRECTED_LEVEL
        truth = [replace(run, corrected_level=None) if run in low else run for run in flown]
        yield Slip(
            "corrected-levels",
            t("{label}: right as typed", label=column.label),
            for_height.clause,
            Need(column.label, "runs", column.name, said),
            repr([(run.level, run.corrected_level) for run in low]),
            ({"runs": truth},),
        )


def twice(
    flown: Sequence[Run], used: Sequence[Run], for_height: Correction, limit_db: float | None = None
) -> Iterator[Slip]:
    """Levels that do not fall with the height may have been corrected for it already."""
    measured = [run for run in used if run.corrected_level is None and not run.source]
    due = {id(run): done.db for run in measured if (done := for_height.apply(run))}
    if len(due) < _TELLING_RUNS or max(due.values()) > -_FLATTERING_DB:
        return
    typed = [run.level for run in measured]
    before = standard_deviation(typed)
    after = standard_deviation([run.level + due[id(run)] for run in measured])
    by_chance = max(_SPREADING * before, _LEAST_SPREAD_DB)
    if limit_db is not None and mean(typed) <= limit_db + _ABOUT_THE_LIMIT_DB:
        by_chance = max(_SPREADING_THERE * before, _LEAST_SPREAD_THERE_DB)
    if after <= by_chance:
        return
    said = t(
        "The higher runs are no quieter than the lower ones. Are the levels as the meter showed "
        "them, with no correction for height?"
    )
    truth = [run.but(level=run.level - due.get(id(run), 0)) for run in flown]
    yield Slip(
        "corrected-twice",
        t("{label}: right as typed", label=runs.LEVEL.label),
        for_height.clause,
        Need(runs.LEVEL.label, "runs", runs.LEVEL.name, said),
        repr([(run.level, run.height) for run in measured]),
        ({"runs": truth},),
        faint=True,
    )
