"""The slips that any test's runs can show. `calc.answer.opening` decides which are asked about."""

from collections.abc import Iterator, Sequence
from statistics import median, mode

from calc.answer import Need, Slip, Supposed
from calc.copying import replace
from calc.fields import Field
from calc.procedure import origins
from calc.procedure import runs as columns
from calc.procedure.corrections import Correction, signed_db
from calc.procedure.judging.spoilt import is_unticked
from calc.procedure.judging.validity import Rated, in_use, outliers
from calc.procedure.runs import Run, run_names
from calc.rules import austria, chapter_6
from calc.rules.confidence import mean
from calc.sources import Clause
from calc.text import Num, Phrase, t

# The figures of a run that nobody flies twice alike.
_FLOWN = ("level", "height", "rpm", "ias", "tas", "airspeed", "offset", "angle", "lamax")
_TELLING, _FILLED_DOWN, _NEARLY_A_SERIES = 3, 4, 5
_UNEVEN_DB = 1.0  # A run that is 12 % lower than the others is so much louder.
# Under one in a hundred of the levels in EASA's database of light propeller aircraft are lower.
_QUIETEST_DB = 49.0
# A flyover lasts for seconds, so its SEL lies at least so far over its LAmax.
_LEAST_DURATION_DB, _FAR_FROM_APPROXIMATION_DB = 3.0, 3.0
# Beyond the error of the fit and that of a tachometer or a photo together.
_HEARD_RPM_SHARE, _HEARD_DISTANCE_FACTOR = 0.04, 1.5


def about(
    key: str,
    column: Field,
    runs: Sequence[Run],
    question: Phrase,
    clause: Clause,
    *truths: Supposed,
) -> Slip:
    """A slip in one column of some runs. Without `truths`, it is asked about beside any pass."""
    return Slip(
        key,
        t("{label} of run {runs}: right as typed", label=column.label, runs=run_names(runs)),
        clause,
        Need(column.label, "runs", column.name, question),
        repr([(run.level, getattr(run, column.parameter)) for run in runs]),
        truths or None,
    )


def louder(flown: Sequence[Run], db: float, only: Sequence[Run] | None = None) -> Supposed:
    """The runs with so much added to their levels, or to the levels of some."""

    def lifted(run: Run) -> Run:
        own = None if run.corrected_level is None else run.corrected_level + db
        return run.but(level=run.level + db, corrected_level=own)

    chosen = {id(run) for run in (flown if only is None else only)}
    return {"runs": [lifted(run) if id(run) in chosen else run for run in flown]}


def in_runs(
    rated: Sequence[Rated], corrections: Sequence[Correction], clause: Clause, exposure: bool
) -> Iterator[Slip]:
    flown, used = [each.run for each in rated], in_use(rated)
    runs = [each.run for each in used]
    yield from _repeated(flown, used, clause)
    yield from _filled_down(flown, [each.run for each in used if not each.slower], clause)
    yield from _one_height(flown, [each for each in used if not each.slower], clause)
    yield from _outlying(rated, clause)
    yield from strays(used)
    yield from _changed(flown, runs, clause)
    yield from _unticked(rated, clause)
    yield from _heard_otherwise(runs, clause)
    yield from _implausible(used, corrections)
    if exposure:
        yield from _no_exposure(runs, clause)
    if len(levels := [each.level for each in used if not each.slower]) > 2:
        yield from too_quiet(runs, mean(levels), clause)


def _copies(runs: Sequence[Run], names: Sequence[str]) -> list[Run]:
    """Those that repeat an earlier run's figures. A time of its own sets a run apart."""
    seen, copies = set(), []
    for run in runs:
        figures = repr([run.time, *(getattr(run, name) for name in names)])
        copies += [run] if figures in seen else []
        seen.add(figures)
    return copies


def _repeated(flown: Sequence[Run], used: Sequence[Rated], clause: Clause) -> Iterator[Slip]:
    """Two runs can share a level and one more figure by chance, but not thrice, nor three."""
    runs = [each.run for each in used]
    given = [name for name in _FLOWN if all(run.gives(name, itself=True) for run in runs)]
    copies = _copies(runs, given)
    if not copies or max(len(copies), len(given)) < _TELLING:
        copies = _copies(runs, given[:2])
        if len(copies) < max(len(runs) / 2, 2):
            return
    question = t(
        "Runs that repeat the figures of earlier ones: {runs}. Were they flown, or pasted twice?",
        runs=run_names(copies),
    )
    ids = {id(run) for run in copies}
    truth = {"runs": [run for run in flown if id(run) not in ids]}
    # Without its copies, a series of so few runs would be taken for a part of the next.
    own = sum(not each.slower and id(each.run) not in ids for each in used)
    truths = (truth,) if own >= chapter_6.FEWEST_RUNS else ()
    slip = about("repeated", columns.LEVEL, copies, question, clause, *truths)
    yield replace(slip, label=t("Each row is a run of its own"), reply=t("They are separate runs"))


def _filled_down(flown: Sequence[Run], runs: Sequence[Run], clause: Clause) -> Iterator[Slip]:
    """One level in row after row, while the other figures differ.

    A meter that shows whole decibels can give that, so there it counts only beside a narrow pass.
    """
    level = mode(run.level for run in runs)
    same = [run for run in runs if run.level == level]
    others = {(run.height, run.rpm) for run in same if not run.time}
    if len(others) >= _FILLED_DOWN and len(same) >= min(len(runs), _NEARLY_A_SERIES):
        question = t(
            "Run {runs}: each has the same level. Was each measured?", runs=run_names(same)
        )
        truths = () if level % 1 else (louder(flown, _UNEVEN_DB, same),)
        slip = about("same-level", columns.LEVEL, same, question, clause, *truths)
        yield replace(slip, faint=bool(truths))


def _one_height(flown: Sequence[Run], used: Sequence[Rated], clause: Clause) -> Iterator[Slip]:
    """One height in every row, while the levels differ. It may be the loudest run's alone."""
    runs, levels = [each.run for each in used], [each.level for each in used]
    if len(runs) < _FILLED_DOWN or any(run.height != runs[0].height or run.photo for run in runs):
        return
    if (lift := max(levels) - mean(levels)) >= _UNEVEN_DB:
        question = t("Every run has the same height. Was each one measured?")
        truth = louder(flown, lift, runs)
        yield replace(
            about("same-height", columns.HEIGHT, runs, question, clause, truth), faint=True
        )


def too_quiet(runs: Sequence[Run], level: float, clause: Clause) -> Iterator[Slip]:
    if level < _QUIETEST_DB:
        question = t(
            "That is quieter than almost any certified aircraft. Are the levels the maxima, as "
            "the meter showed them, with no correction?"
        )
        yield about("too-quiet", columns.LEVEL, runs, question, clause)


def _outlying(rated: Sequence[Rated], clause: Clause) -> Iterator[Slip]:
    flown = [each.run for each in rated]
    for place, by in outliers(rated).items():
        run = flown[place]
        question = t(
            "Run {run} lies {by} from the others. Are its figures right?",
            run=run.run,
            by=Num(by, 1, "dB", signed=True),
        )
        truth = louder(flown, -by, [run])
        yield about(f"outlier-{place + 1}", columns.LEVEL, [run], question, clause, truth)


def strays(used: Sequence[Rated]) -> Iterator[Slip]:
    """Runs beyond a tolerance that is ours, and not the text's."""
    for condition in {c.key: c for each in used for c in each.strays}.values():
        off = [(e.run, c.stray(e.run)) for e in used for c in e.strays if c.key == condition.key]
        runs, shares = [run for run, _ in off], [share or 0 for _, share in off]
        question = t(
            "{what} is {share} of the prescribed one in run {runs}. Was it flown as prescribed? If "
            "not, fly it again.",
            what=condition.measure,
            share=Num(100 * max(shares, key=lambda share: abs(share - 1)), 0, "%"),
            runs=run_names(runs),
        )
        yield Slip(
            f"{condition.key}-off",
            t("Run {runs} was flown as prescribed", runs=run_names(runs)),
            condition.clause,
            Need(condition.measure, "runs", "", question, condition.replies),
            repr([round(share, 3) for share in shares]),
            reply=t("Flown as prescribed"),
        )


def _changed(flown: Sequence[Run], runs: Sequence[Run], clause: Clause) -> Iterator[Slip]:
    """Figures that were changed by hand after they were measured."""
    if not (edited := [run for run in runs if origins.changed(run)]):
        return
    question = t(
        "Runs changed by hand after they were measured: {runs}. Do the changes stand?",
        runs=run_names(edited),
    )
    truth = {"runs": [run.but(**origins.changed(run)) for run in flown]}
    yield replace(
        about("changed", columns.LEVEL, edited, question, clause, truth),
        label=t("The changes to run {runs} are meant", runs=run_names(edited)),
        figures=repr([(r.level, r.lamax, r.height, r.background, r.drift) for r in edited]),
    )


def _unticked(rated: Sequence[Rated], clause: Clause) -> Iterator[Slip]:
    """A clean pass that was unticked with no reason, and is louder than those that were kept."""
    kept = [each.run.level for each in rated if each.valid and not each.slower]
    left = [e.run for e in rated if is_unticked(e.run) and not e.run.doubt and not e.run.spoilt]
    if not kept or not (loud := [run for run in left if run.level > median(kept)]):
        return
    question = t(
        "Loud passes that were unticked: {runs}. Did another sound spoil them?",
        runs=run_names(loud),
    )
    lift = mean([*kept, *(run.level for run in loud)]) - mean(kept)
    truth = louder([each.run for each in rated], lift)
    yield replace(
        about("unticked", columns.LEVEL, loud, question, clause, truth),
        label=t("Run {runs} was spoilt by another sound", runs=run_names(loud)),
        reply=t("Another sound spoilt them"),
        faint=True,
    )


def _heard_otherwise(runs: Sequence[Run], clause: Clause) -> Iterator[Slip]:
    """The sound is a second witness, and never more: it feeds no figure."""

    def factor(typed: float | None, heard: float | None) -> float:
        return max(typed / heard, heard / typed) if typed and heard else 1

    if off := [r for r in runs if factor(r.rpm, r.heard_rpm) > 1 + _HEARD_RPM_SHARE]:
        question = t(
            "Run {run} sounds like {heard}, not {typed}. Check that, and the order of the rows.",
            run=off[0].run,
            heard=Num(off[0].heard_rpm or 0, 0, columns.RPM.units[0].label),
            typed=Num(off[0].rpm or 0, 0),
        )
        yield about("heard-rpm", columns.RPM, off, question, clause)
    if off := [r for r in runs if factor(r.height, r.heard_distance) > _HEARD_DISTANCE_FACTOR]:
        question = t(
            "Run {run} sounds like {heard}, not {typed}. Check that, and the order of the rows.",
            run=off[0].run,
            heard=Num(off[0].heard_distance or 0, 0, "m"),
            typed=Num(off[0].height, 0, "m"),
        )
        yield about("heard-distance", columns.HEIGHT, off, question, clause)


def _implausible(used: Sequence[Rated], corrections: Sequence[Correction]) -> Iterator[Slip]:
    """A correction that adds too much makes no pass. One that takes too much off may."""
    for index, correction in enumerate(corrections):
        amounts = [done.db for each in used if not each.slower and (done := each.applied[index])]
        amount = mean(amounts or [0])
        if abs(amount) > correction.plausible_db:
            question = t(
                "{symbol} is {amount}, which is implausibly much. {cause}",
                symbol=correction.title,
                amount=signed_db(amount),
                cause=correction.cause,
            )
            yield Slip(
                f"correction-{index}",
                t("{label}: right as typed", label=correction.title),
                correction.clause,
                Need(correction.title, "runs", question=question),
                f"{amount:.1f}",
                None if amount < 0 else (),
            )


def _no_exposure(runs: Sequence[Run], clause: Clause) -> Iterator[Slip]:
    if low := [run for run in runs if run.lamax and run.level < run.lamax + _LEAST_DURATION_DB]:
        question = t(
            "Runs whose SEL is hardly over their LAmax: {runs}. A flyover’s is some 10 dB higher. "
            "Is that column really the SEL?",
            runs=run_names(low),
        )
        yield about("not-sel", columns.EXPOSURE, low, question, clause)
    elif apart := [run for run in runs if _from_approximation(run) < -_FAR_FROM_APPROXIMATION_DB]:
        question = t(
            "Runs whose SEL does not fit their LAmax and duration: {runs}.", runs=run_names(apart)
        )
        yield about("sel-and-duration", columns.EXPOSURE, apart, question, clause)


def _from_approximation(run: Run) -> float:
    if not run.lamax or not run.duration:
        return 0
    return run.level - austria.approximate_exposure_db(run.lamax, run.duration)
