"""The runs laid out: their tables, and the worked steps of their corrections."""

from collections.abc import Callable, Iterator, Sequence
from itertools import compress
from math import isnan

from calc.answer import Listing, Step
from calc.answer.origins import figures_in
from calc.copying import replace
from calc.fields import Choice, Field, Number
from calc.procedure import origins
from calc.procedure.corrections import NOT_APPLIED, Correction, signed_db
from calc.procedure.judging.validity import Rated, counted, names, status
from calc.procedure.runs import EXCLUDED, RUN, SOURCE, Run
from calc.reading.units import Unit, convert
from calc.rules.rounding import SLACK, half_up
from calc.table import Table
from calc.text import Num, Phrase, labelled, symbols, t

_LEVELS = ("level", "lamax", "corrected-level")
_UNCHECKED = t("Named only, since their levels came without a copy of what was measured")


def correction_steps(rated: Sequence[Rated], corrections: Sequence[Correction]) -> list[Step]:
    """Each correction, worked for the first run that it changes."""
    steps = []
    for index, correction in enumerate(corrections):
        cases = [(each.run, done) for each in counted(rated) if (done := each.applied[index])]
        if cases:
            run, applied = next((case for case in cases if case[1].db), cases[0])
            title = t("{title}, for run {run}", title=correction.title, run=run.run)
            step = Step(
                title, correction.formula, applied.numbers, signed_db(applied.db), correction.clause
            )
        else:
            step = Step(correction.title, correction.formula, "", NOT_APPLIED, correction.clause)
        steps.append(step)
    return steps


def with_status(listing: Listing, rated: Sequence[Rated]) -> Listing:
    """For a test whose runs are not corrected one by one."""
    rows = tuple((*row, status(each)) for row, each in zip(listing.rows, rated, strict=True))
    to_read = listing.to_read and with_status(listing.to_read, rated)
    return Listing(listing.title, (*listing.header, t("Status")), rows, to_read)


def heading(column: Field, unit: Unit | None = None) -> Phrase:
    if not isinstance(column, Number):
        return column.label
    return symbols("{label} ({unit})", label=column.label, unit=(unit or column.units[0]).label)


def _cell(column: Field, run: Run) -> Phrase:
    value = getattr(run, column.parameter)
    if isinstance(column, Choice) and value:
        return column.label_of(value)
    if isinstance(value, float) and column.name in _LEVELS and half_up(value) == value:
        return Num(value, 1)
    return "" if value is None or (isinstance(value, float) and isnan(value)) else value


def _outcome(rated: Rated, show: Callable[[float, int], Phrase], nothing: str) -> list[Phrase]:
    known = rated.run.placed or not rated.applied
    amounts = [show(done.db, 2) if done else nothing for done in rated.applied]
    return [*amounts, show(rated.level, 1) if known else nothing, status(rated)]


def _as_typed(column: Field, rated: Sequence[Rated]) -> Unit | None:
    """The other unit in which all of a column's values are round, if they are not in its first."""
    if not isinstance(column, Number) or len(column.units) == 1:
        return None
    values = [value for e in rated if isinstance(value := _cell(column, e.run), float)]
    for unit in column.units:
        amounts = (convert(value, column.units[0], unit) for value in values)
        if all(abs(amount - half_up(amount, 2)) < SLACK for amount in amounts):
            return None if unit == column.units[0] else unit
    return None


def _beside(value: Phrase, measured: Phrase) -> Phrase:
    return t("{value} by hand (measured: {was})", value=value, was=measured)


def _in_unit(column: Field, unit: Unit | None, value: Phrase) -> Phrase:
    if unit and isinstance(column, Number) and isinstance(value, float):
        return convert(value, column.units[0], unit)
    return value


def _measured(
    columns: Sequence[tuple[Field, Unit | None]], rated: Sequence[Rated], to_read: bool = False
) -> Listing:
    """In the one `to_read`, a figure that was changed by hand has the measured one beside it."""

    def cells(run: Run) -> Iterator[Phrase]:
        changed = origins.changed(run) if to_read else {}
        for column, unit in columns:
            value = _in_unit(column, unit, _cell(column, run))
            if (was := changed.get(column.name)) is None:
                yield value
            else:
                shown = Num(was, 1) if column.name == "level" else _in_unit(column, unit, was)
                yield _beside("–" if value == "" else value, shown)

    return Listing(
        t("Runs as measured"),
        (RUN.label, *(heading(column, unit) for column, unit in columns)),
        tuple((each.run.run, *cells(each.run)) for each in rated),
    )


def _is_used(column: Field, rated: Sequence[Rated]) -> bool:
    given = (e.run for e in rated if getattr(e.run, column.parameter, None) is not None)
    return any(_cell(column, run) != "" for run in given)


def _corrected(rated: Sequence[Rated], corrections: Sequence[Correction], unit: Phrase) -> Listing:
    """People get each correction's name with its symbol, and the units."""

    def marked(row: tuple[Phrase, ...], run: Run) -> tuple[Phrase, ...]:
        measured = origins.changed_level(run)
        return row if measured is None else (row[0], _beside(row[1], Num(measured, 1)), *row[2:])

    title = t("Runs as corrected")
    rows = tuple((e.run.run, Num(e.run.level, 1), *_outcome(e, Num, "–")) for e in rated)
    measured, corrected = (
        symbols("{a} ({b})", a=each, b=unit) for each in (t("Measured"), t("Corrected"))
    )
    named = (symbols("{a} {b} (dB)", a=each.title, b=each.symbol) for each in corrections)
    to_read = Listing(
        title,
        (RUN.label, measured, *named, corrected, t("Status")),
        tuple(marked(row, each.run) for row, each in zip(rows, rated, strict=True)),
    )
    header = (RUN.label, t("Measured"), *(each.symbol for each in corrections))
    return Listing(title, (*header, t("Corrected"), t("Status")), rows, to_read)


def listings(
    table: Table, rated: Sequence[Rated], corrections: Sequence[Correction]
) -> tuple[Listing, Listing, Listing]:
    """The runs as corrected, as measured, and both in one table for export."""
    changed = {name for each in rated for name in origins.changed(each.run)}
    columns = [
        column
        for column in table.columns
        if column.name not in (RUN.name, EXCLUDED.name)
        if column.name in changed or _is_used(column, rated)
    ]
    whole = _measured([(column, None) for column in columns], rated)
    seen = [column for column in columns if not column.carried]
    as_typed = [_as_typed(column, rated) for column in seen]
    in_sight = (True, *(not column.carried for column in columns))
    header, *rows = (tuple(compress(row, in_sight)) for row in (whole.header, *whole.rows))
    measured = Listing(whole.title, header, tuple(rows))
    if changed or any(as_typed):
        to_read = _measured(list(zip(seen, as_typed, strict=True)), rated, to_read=True)
        measured = replace(measured, to_read=to_read)
    outcome: tuple[Phrase, ...] = (
        *(correction.symbol for correction in corrections),
        t("Corrected"),
        t("Status"),
    )
    export = Listing(
        table.label,
        (*whole.header, EXCLUDED.label, *outcome),
        tuple(
            (*row, each.run.excluded, *_outcome(each, half_up, ""))
            for row, each in zip(whole.rows, rated, strict=True)
        ),
    )
    level = next(c for c in table.columns if isinstance(c, Number) and c.name == "level")
    return _corrected(rated, corrections, level.units[0].label), measured, export


def sources(rated: Sequence[Rated]) -> tuple[Listing, ...]:
    """The files that levels were read from, if any were. A changed level is no longer a file's."""
    files: dict[tuple[str, bool], list[Rated]] = {}
    for each in rated:
        if (source := each.run.source) and origins.changed_level(each.run) is None:
            files.setdefault((source, "level" in figures_in(each.run.as_measured)), []).append(each)
    rows = tuple(
        (source, names(runs) if is_kept else labelled(_UNCHECKED, names(runs)))
        for (source, is_kept), runs in files.items()
    )
    return (Listing(t("Recordings"), (SOURCE.label, t("Runs")), rows),) if rows else ()
