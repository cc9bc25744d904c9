"""The warnings of a test: runs that do not count, and values that have no effect."""

from collections.abc import Mapping, Sequence

from calc import keep_former_names
from calc.procedure import record
from calc.procedure.judging.validity import Rated, names
from calc.procedure.runs import Run
from calc.reading.bearings import bearings
from calc.text import Phrase, t

keep_former_names(__name__)


def run_warnings(rated: Sequence[Rated]) -> list[Phrase]:
    warnings: list[Phrase] = []
    if (broken := [e for e in rated if e.broken]) and any(each.valid for each in rated):
        warnings.append(
            t("Runs that break a condition and do not count: {runs}.", runs=names(broken))
        )
    if twice := [each for each in rated if each.repeat]:
        said = t("These runs stand in the table twice, and count once: {runs}.", runs=names(twice))
        warnings.append(said)
    return warnings


def needs_consent(excluded: Phrase) -> Phrase:
    return t(
        "Leaving out a valid run needs the authority’s consent. You excluded: {runs}.",
        runs=excluded,
    )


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
