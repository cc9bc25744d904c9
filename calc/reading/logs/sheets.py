"""Which sheets of a workbook make its log. A sheet for each run gives every run."""

from array import array
from collections.abc import Mapping, Sequence
from contextlib import suppress
from dataclasses import dataclass, replace
from itertools import combinations, islice

from calc.errors import InputError, excerpt
from calc.reading.account import Account, UnclearError, is_hidden_column
from calc.reading.clocks import DAY_S
from calc.reading.logs import NO_LOG, Log, source_of
from calc.reading.logs.intake import Intake, summary
from calc.reading.logs.joining import end_to_end, forwards
from calc.reading.logs.layout import HEAD_ROWS, Rows
from calc.reading.picks import Picks
from calc.reading.recordings import Recording
from calc.reading.sheets.archives import Sheet
from calc.text import t

_ROWS_AT_ONCE = 500
# Up to this step a sheet follows a flyover, and within this ratio two steps are the same.
_FINE_S, _SAME_STEP = 10, 1.5
_SUMMARIES_APART_S = 60


@dataclass(frozen=True)
class _Part:
    """`day` is the date of its first row as it is written, if it has one."""

    sheet: Sheet
    log: Log
    day: str = ""
    step_s: float = 0


async def read_sheets(sheets: Sequence[Sheet], picks: Picks, recording: Recording) -> Log:
    """Raises `InputError`."""
    asked = [sheets[index] for index in picks.of_sheets([each.name for each in sheets])]
    in_sight = asked or [each for each in sheets if not each.is_hidden]
    try:
        parts = await _parts(in_sight, picks, recording, bool(asked))
    except InputError as error:
        if isinstance(error, UnclearError):
            error.account = _among(error.account, sheets)
        raise await _in_hidden(sheets, picks, recording) or error from None
    assert parts[0].log.account
    account = replace(
        _among(parts[0].log.account, sheets),
        rows=sum(len(each.log.times) for each in parts),
        sheets=tuple(each.sheet.name for each in parts),
        # A hidden row of a log is a moment that was heard all the same.
        hidden_rows=sum(len(each.sheet.hidden_rows()) for each in parts),
        reads_hidden=True,
    )
    _check_parts(parts, account)
    return replace(_joined(parts), account=account)


def _among(account: Account, sheets: Sequence[Sheet]) -> Account:
    hidden = tuple(each.name for each in sheets if each.is_hidden)
    return replace(account, all_sheets=tuple(each.name for each in sheets), hidden_sheets=hidden)


async def _in_hidden(sheets: Sequence[Sheet], picks: Picks, file: Recording) -> InputError | None:
    """The question to ask if the log is in a hidden sheet."""
    try:
        hidden = [each for each in sheets if each.is_hidden and not picks.sheet]
        first, *_ = await _parts(hidden, picks, file, is_asked=False)
    except InputError:
        return None
    assert first.log.account
    message = t(
        "Only the hidden sheet “{name}” holds a log. Choose it if you mean it.",
        name=excerpt(first.sheet.name),
    )
    account = replace(_among(first.log.account, sheets), sheets=(first.sheet.name,))
    return UnclearError(message, account, "sheet")


async def _parts(
    sheets: Sequence[Sheet], picks: Picks, recording: Recording, is_asked: bool
) -> list[_Part]:
    """The sheets that are like the best one, each read to its end; failing any, the summaries."""
    heads = {sheet: list(islice(sheet.rows, HEAD_ROWS)) for sheet in sheets}
    intakes, refusals = _intakes(heads, picks)
    timed = {s: each for s, each in intakes.items() if each.collector.step_s}
    if not timed:
        is_timed = any(_shows_history(each) for each in refusals)
        if not is_timed and (summaries := _summaries(heads, intakes, picks)):
            return summaries
        raise max(refusals, key=_promise, default=InputError(NO_LOG))
    best = max(timed.values(), key=_merit)
    parts = []
    for sheet, intake in timed.items():
        if is_asked or _is_like(intake, best):
            while rows := list(islice(sheet.rows, _ROWS_AT_ONCE)):
                intake.take(rows)
                await recording.read(0, 1)  # A page gets its turn, and can cancel.
            parts.append(_part(sheet, intake))
    read = {each.sheet for each in parts}
    others = {s: each for s, each in timed.items() if s not in read}
    alike = {s: each for s, each in others.items() if _merit(each)[:2] == _merit(best)[:2]}
    return _in_order(_without_copies([*parts, *_at_other_times(alike, parts)]))


def _at_other_times(intakes: Mapping[Sheet, Intake], parts: Sequence[_Part]) -> list[_Part]:
    """A sheet of another step mostly repeats what was read. If not, it may hold a run."""
    found = []
    spans = [forwards(each.log).times for each in parts if each.log.of_day]
    for sheet, intake in intakes.items():
        with suppress(InputError):
            part = _part(sheet, intake)
            middle = part.log.times[len(part.log.times) // 2]
            if part.log.of_day and spans and not any(_is_within(middle, each) for each in spans):
                found.append(part)
    return found


def _is_within(time_s: float, times: Sequence[float]) -> bool:
    return (time_s - times[0]) % DAY_S < (times[-1] - times[0]) % DAY_S


def _intakes(
    heads: Mapping[Sheet, Rows], picks: Picks
) -> tuple[dict[Sheet, Intake], list[InputError]]:
    """Of each sheet that has levels, with its head taken in; and why the others have none."""
    intakes, refusals = {}, []
    for sheet, head in heads.items():
        try:
            intakes[sheet] = Intake(head, picks)
            intakes[sheet].take(head)
        except InputError as error:
            refusals.append(_of_sheet(error, sheet))
    return intakes, refusals


def _of_sheet(error: InputError, sheet: Sheet) -> InputError:
    if isinstance(error, UnclearError):
        error.account = replace(error.account, sheets=(sheet.name,))
    return error


def _part(sheet: Sheet, intake: Intake) -> _Part:
    collector = intake.collector
    try:
        log = collector.log()
        if intake.lines_of_a_row == 1:
            log = _with_hidden(log, frozenset(sheet.hidden_columns()))
    except InputError as error:
        raise _of_sheet(error, sheet) from None
    return _Part(sheet, log, collector.day, collector.step_s)


def _with_hidden(log: Log, hidden: frozenset[int]) -> Log:
    """LAmax comes from a hidden column only on the user's word."""
    assert log.account
    account, source = replace(log.account, hidden_columns=hidden), source_of(log.columns)
    if source is not None and (best := log.columns[source]).index in hidden and not best.is_picked:
        raise UnclearError(is_hidden_column(best.heading), account)
    return replace(log, account=account)


def _promise(error: InputError) -> tuple[int, int]:
    """Of the sheets that were refused, the one to speak of has times and many rows."""
    if not isinstance(error, UnclearError):
        return -1, 0
    return len(error.account.taken), len(error.account.first_rows)


def _shows_history(error: InputError) -> bool:
    """A log that was refused for its weighting is not made up for by a summary."""
    return isinstance(error, UnclearError) and not error.asks and _promise(error) >= (1, 5)


def _merit(intake: Intake) -> tuple[bool, bool, bool, int, float]:
    collector = intake.collector
    held = [each.quantity for each in collector.layout.levels if each.quantity.weighting == "A"]
    has_slow = any(each.averaging == "slow" for each in held)
    is_fine = collector.step_s <= _FINE_S
    return (
        bool(held),
        is_fine,
        has_slow and collector.step_s <= 2,
        collector.rows,
        -collector.step_s,
    )


def _is_like(intake: Intake, best: Intake) -> bool:
    steps = intake.collector.step_s, best.collector.step_s
    return _merit(intake)[:2] == _merit(best)[:2] and _are_same_step(*steps)


def _are_same_step(*steps_s: float) -> bool:
    return max(steps_s) <= _SAME_STEP * min(steps_s)


def _summaries(
    heads: Mapping[Sheet, Rows], intakes: dict[Sheet, Intake], picks: Picks
) -> list[_Part]:
    """One measurement in each sheet, of those with the same columns as the first."""
    parts = []
    for sheet, head in heads.items():
        intake = intakes.get(sheet)
        if intake and (picks.columns or intake.collector.layout.time is not None):
            parts.append(_part(sheet, intake))
        elif log := summary([head], picks):
            parts.append(_Part(sheet, log))
    return [each for each in parts if each.log.columns == parts[0].log.columns]


def _without_copies(parts: Sequence[_Part]) -> list[_Part]:
    levels = [[values.tobytes() for values in each.log.values.values()] for each in parts]
    return [each for at, each in enumerate(parts) if levels[at] not in levels[:at]]


def _in_order(parts: list[_Part]) -> list[_Part]:
    """Day by day as the sheets come, and within a day by the clock."""
    if len(parts) == 1:
        return parts
    parts = [replace(each, log=forwards(each.log)) for each in parts]
    # A stopwatch that is started for each run is written like a clock.
    if all(not each.day and each.log.times[0] <= 2 * each.step_s for each in parts):
        return [replace(each, log=replace(each.log, of_day=False)) for each in parts]
    parts = [_from_midnight(each) for each in parts]
    if not all(each.log.of_day for each in parts):
        return parts
    days = list(dict.fromkeys(each.day for each in parts))
    return sorted(parts, key=lambda each: (days.index(each.day), each.log.times[0]))


def _from_midnight(part: _Part) -> _Part:
    """A spreadsheet's days carry the date within the time."""
    days = part.log.times[0] // DAY_S
    if not (days and part.log.of_day):
        return part
    times = array("d", (each - days * DAY_S for each in part.log.times))
    return replace(part, log=replace(part.log, times=times), day=str(days))


def _joined(parts: Sequence[_Part]) -> Log:
    """With the columns that they all have."""
    if len(parts) == 1:
        return parts[0].log
    logs = [each.log for each in parts]
    names = [name for name in logs[0].columns if all(name in log.columns for log in logs)]
    first = replace(
        logs[0],
        columns={name: logs[0].columns[name] for name in names},
        values={name: logs[0].values[name] for name in names},
    )
    if all(len(log.times) == 1 for log in logs):
        return _as_summaries([first, *logs[1:]])
    return end_to_end([first, *logs[1:]])


def _as_summaries(logs: Sequence[Log]) -> Log:
    """Without clocks of their own they are set a minute apart, since a pass goes by its time."""
    if len({log.times[0] for log in logs}) < len(logs):
        apart = (array("d", [_SUMMARIES_APART_S * at]) for at in range(len(logs)))
        logs = [replace(log, times=at, of_day=False) for log, at in zip(logs, apart, strict=True)]
    return replace(end_to_end(list(logs)), is_summaries=True)


def _kind(log: Log) -> object:
    source = source_of(log.columns)
    return log.of_day, None if source is None else log.columns[source].quantity


def _check_parts(parts: Sequence[_Part], account: Account) -> None:
    """Sheets of the same time, as of two microphones, would give each pass twice."""
    for one, other in combinations(parts, 2):
        is_within = _is_within(other.log.times[0], one.log.times)
        overlaps = one.log.of_day and one.day == other.day and is_within
        is_alike = _kind(one.log) == _kind(other.log) and _are_same_step(one.step_s, other.step_s)
        if overlaps or not is_alike:
            message = t(
                "The sheets “{one}” and “{other}” are not parts of one log. Choose which to read.",
                one=excerpt(one.sheet.name),
                other=excerpt(other.sheet.name),
            )
            raise UnclearError(message, replace(account, sheets=(one.sheet.name,)), "sheet")
