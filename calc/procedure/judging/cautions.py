"""The warnings of a test: runs that do not count or stand out, and corrections that look wrong."""

from collections.abc import Mapping, Sequence

from calc.procedure import record
from calc.procedure.corrections import Correction, signed_db
from calc.procedure.judging.validity import Rated, counted, names, outliers
from calc.procedure.runs import Run
from calc.reading.bearings import bearings
from calc.text import Phrase, t


def run_warnings(rated: Sequence[Rated]) -> list[Phrase]:
    warnings: list[Phrase] = []
    if (broken := [e for e in rated if e.broken]) and any(each.valid for each in rated):
        warnings.append(
            t("Runs that break a condition and do not count: {runs}.", runs=names(broken))
        )
    if excluded := [each for each in rated if each.left_out]:
        warnings.append(needs_consent(names(excluded)))
    if twice := [each for each in rated if each.repeat]:
        said = t("These runs stand in the table twice, and count once: {runs}.", runs=names(twice))
        warnings.append(said)
    figures = [
        (each.run.level, each.run.height) for each in rated if each.valid and each.run.placed
    ]
    if len({height for _, height in figures}) > 1 and 2 * len(set(figures)) <= len(figures):
        warnings.append(t("Several runs have the same level and height. Were rows pasted twice?"))
    if odd := [rated[place] for place in outliers(rated)]:
        said = t(
            "Runs that stand out from the others: {runs}. They count: look for a slip in their "
            "figures.",
            runs=names(odd),
        )
        warnings.append(said)
    return warnings


def needs_consent(excluded: Phrase) -> Phrase:
    return t(
        "Leaving out a valid run needs the authority’s consent. You excluded: {runs}.",
        runs=excluded,
    )


def correction_warnings(rated: Sequence[Rated], corrections: Sequence[Correction]) -> list[Phrase]:
    warnings: list[Phrase] = []
    used = counted(rated)
    for index, correction in enumerate(corrections):
        if (lacking := [each for each in used if not each.applied[index]]) and correction.needs:
            said = t(
                "{symbol} is not applied to {count} of {total} runs. It needs: {inputs}.",
                symbol=correction.symbol,
                count=len(lacking),
                total=len(used),
                inputs=tuple(
                    each.label
                    for each in correction.needs
                    if getattr(lacking[0].run, each.parameter, None) is None
                ),
            )
            warnings.append(said)
        greatest = max((done.db for e in used if (done := e.applied[index])), key=abs, default=0)
        if abs(greatest) > correction.plausible_db:
            said = t(
                "{symbol} is {amount}, which is implausibly much. {cause}",
                symbol=correction.symbol,
                amount=signed_db(greatest),
                cause=correction.cause,
            )
            warnings.append(said)
    return warnings


def day_warnings(runs: Sequence[Run], noted: Mapping[str, object]) -> list[Phrase]:
    """Of values for the whole day that have no effect. `runs` have been filled with them."""
    warnings: list[Phrase] = []
    if overruled := tuple(
        column.label
        for column in record.DAY_COLUMNS
        if column.parameter in noted
        and all(getattr(run, column.parameter) != noted[column.parameter] for run in runs)
    ):
        said = t("Each run’s own value counts, and not the day’s: {values}.", values=overruled)
        warnings.append(said)
    if "track" in noted and not all(
        run.wind is not None and bearings(run.wind_direction or "") for run in runs
    ):
        warnings.append(
            t("The track gives the crosswind only with the wind and its direction in degrees.")
        )
    return warnings


def exposure_warnings(runs: Sequence[Run]) -> tuple[Phrase, ...]:
    """A flyover lasts for seconds, so its SEL is well over its LAmax."""
    if low := tuple(run.run for run in runs if run.lamax and run.level <= run.lamax):
        said = t(
            "Runs whose SEL is not over their LAmax: {runs}. Are the two swapped?", runs=low[:20]
        )
        return (said,)
    return ()
