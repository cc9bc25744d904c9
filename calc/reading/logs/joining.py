"""A meter's log that was split into several files, as one."""

from array import array
from collections.abc import Awaitable, Callable, Sequence
from dataclasses import replace
from itertools import pairwise

from calc.errors import InputError, excerpt
from calc.reading.clocks import DAY_S
from calc.reading.logs import MOST_ROWS, TOO_LONG, Log
from calc.reading.recordings import Recording
from calc.reading.several import of_file, overlapping, refuse_repeats, strangers
from calc.text import t

# Where each file counts its time from zero, nothing says that one goes straight on from another.
_BREAK_S = 60


async def read_several(
    files: Sequence[Recording], read: Callable[[Recording], Awaitable[Log | None]]
) -> Log | None:
    """None if they are all sound. Raises `InputError`."""
    await refuse_repeats(files)
    logs = [await _named(file, read) for file in files]
    found = [(file, log) for file, log in zip(files, logs, strict=True) if log]
    if not found:
        return None
    if len(found) < len(files):
        raise strangers(found[0][0], files[logs.index(None)], t("one is a log, the other sound"))
    for (file, log), (other_file, other) in pairwise(found):
        if _settings(log) != _settings(other):
            raise strangers(file, other_file, t("their columns differ"))
    return end_to_end(_in_order(found))


async def _named(file: Recording, read: Callable[[Recording], Awaitable[Log | None]]) -> Log | None:
    try:
        log = await read(file)
    except InputError as error:
        error.message = of_file(file, error.message)
        raise
    if log and (len(log.times) < 2 or log.times[0] == log.times[-1]):
        message = t(
            "“{name}” has no levels against time, so it cannot be joined to other files.",
            name=excerpt(file.name),
        )
        raise InputError(message)
    return log and forwards(log)


def forwards(log: Log) -> Log:
    """Some apps write the newest line first."""
    head = log.times[:100]
    if sum(b < a for a, b in pairwise(head)) <= sum(b > a for a, b in pairwise(head)):
        return log
    values = {name: column[::-1] for name, column in log.values.items()}
    overloads = [len(log.times) - 1 - row for row in log.overloads]
    return replace(log, times=log.times[::-1], values=values, overloads=overloads)


def _settings(log: Log) -> object:
    return {name: each.quantity for name, each in log.columns.items()}, log.of_day, log.app


def _in_order(found: list[tuple[Recording, Log]]) -> list[Log]:
    """By their times where those run on from file to file; otherwise as they are."""
    by_time = sorted(found, key=lambda each: each[1].times[0])
    for (file, log), (other_file, other) in pairwise(by_time):
        if other.times[0] < _end(log):
            if log.of_day:
                raise overlapping(file, other_file)
            return [log for _, log in found]
    logs = [log for _, log in by_time]
    # A clock goes round at midnight: the day begins after the longest pause.
    pauses = [(log.times[0] - logs[n - 1].times[-1]) % DAY_S for n, log in enumerate(logs)]
    first = pauses.index(max(pauses)) if logs[0].of_day else 0
    return logs[first:] + logs[:first]


def _end(log: Log) -> float:
    return log.times[-1] + DAY_S * (log.of_day and log.times[-1] < log.times[0])


def end_to_end(logs: list[Log]) -> Log:
    times, overloads = array("d"), list[int]()
    values = {name: array("f") for name in logs[0].values}
    for log in logs:
        restarts = not log.of_day and times and log.times[0] < times[-1]
        shift_s = times[-1] + _BREAK_S - log.times[0] if restarts else 0
        skip = int(bool(times) and log.times[0] == times[-1])  # A line that both files hold.
        overloads += (len(times) + row - skip for row in log.overloads)
        times.extend(time + shift_s for time in log.times[skip:])
        for name, column in values.items():
            column += log.values[name][skip:]
    if len(times) > MOST_ROWS:
        raise InputError(TOO_LONG)
    account = logs[0].account and replace(logs[0].account, rows=len(times))
    return replace(logs[0], times=times, values=values, overloads=overloads, account=account)
