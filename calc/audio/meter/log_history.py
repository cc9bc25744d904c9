"""A meter's log as a level history. Where it has no Slow maximum, that is estimated."""

import math

import numpy as np
from numpy.typing import NDArray

from calc.audio.formats.samples import Floats
from calc.audio.meter.envelopes import highest_near
from calc.audio.meter.findings import Logged, Pass
from calc.audio.meter.history import History, averaged, level, levels, quantile
from calc.audio.meter.weighting import SLOW_S
from calc.errors import InputError, excerpt
from calc.reading.account import UnclearError
from calc.reading.clocks import DAY_S
from calc.reading.kinds import LONGEST_STEP_S
from calc.reading.logs import UNCALIBRATED, Log, source_of
from calc.reading.logs.quantities import Averaging
from calc.text import Num, Phrase, t

# Beyond these, a figure is a meter's filler for "no value".
_LOWEST_DB, _HIGHEST_DB = 0, 200
_QUIETEST_MAXIMUM_DB = 15
_LONGEST_ESTIMATED_STEP_S = 2.1
# Slow read this often misses its maximum by under 0.1 dB.
_LONGEST_SAMPLED_STEP_S = 0.51
_SLOW_DECAY_DB_S = 10 / math.log(10) / SLOW_S
_MOST_READINGS = 50


def _squares(log: Log) -> dict[Averaging, Floats]:
    """Mean squares, NaN where a value is missing. Columns that are mostly that are dropped."""
    found = {name: np.array(values, float).round(4) for name, values in log.values.items()}
    given = np.concatenate([each[np.isfinite(each)] for each in found.values()])
    if not len(given):
        raise InputError(t("This log has a header but no levels."))
    if quantile(given, 0.25) < _LOWEST_DB or given.max() < _QUIETEST_MAXIMUM_DB:
        raise _refusal(log, UNCALIBRATED)
    for values in found.values():
        values[~((values > _LOWEST_DB) & (values < _HIGHEST_DB))] = np.nan
    counts = {name: int(np.isfinite(values).sum()) for name, values in found.items()}
    most = max(counts.values())
    if not most:
        raise _refusal(log, UNCALIBRATED)
    return {name: 10 ** (found[name] / 10) for name in found if 2 * counts[name] > most}


def _source(log: Log, squares: dict[Averaging, Floats]) -> Averaging:
    if (name := source_of({name: log.columns[name] for name in squares})) is None:
        raise _refusal(log, t("This log has no column of maximum or mean levels, such as LASmax."))
    return name


def _refusal(log: Log, message: Phrase) -> InputError:
    """Another column may do better."""
    return UnclearError(message, log.account, asks=False) if log.account else InputError(message)


def _logged(log: Log, source: Averaging, start_s: float, doubts: list[str]) -> Logged:
    column = log.columns[source]
    doubts += ["weighting"] * (not column.quantity.weighting) + ["app"] * bool(log.app)
    heading = excerpt(column.heading) or str(column.index + 1)
    return Logged(heading, tuple(doubts), log.app, start_s % DAY_S if log.of_day else None)


def _is_report(log: Log) -> bool:
    steps = np.diff(log.times)
    if log.is_summaries or not len(steps):
        return True
    is_irregular = len(steps) < 2 or steps.max() > 1.2 * steps.min()
    return bool(len(steps) < _MOST_READINGS and is_irregular and steps.min() > LONGEST_STEP_S)


def readings(log: Log) -> tuple[list[Pass], Logged] | None:
    """Of a report, each row of which sums up one measurement; None if the log is a history."""
    if not _is_report(log):
        return None
    squares = _squares(log)
    source = _source(log, squares)
    if not log.columns[source].quantity.maximum and len(log.times) == 1:
        source = "fast" if "fast" in squares else source
    if source == "mean" or (source == "fast" and not log.columns[source].quantity.maximum):
        raise InputError(t("This summary has no maximum level. Export LASmax, or the whole log."))
    times = [(time - log.times[0]) % DAY_S for time in log.times]
    exposures = squares.get("exposure", np.full(len(times), np.nan))
    found = [
        Pass(time, time, time, level(most), level(exposure) if exposure > 0 else None, None, faults)
        for row, (time, most, exposure) in enumerate(
            zip(times, squares[source], exposures, strict=True)
        )
        for faults in [("clipped",) * (row in log.overloads)]
        if most > 0
    ]
    doubts = ["summary", *["estimated"] * (source != "slow")]
    return found, _logged(log, source, log.times[0], doubts)


def log_history(log: Log) -> tuple[History, Logged, list[float]]:
    """With the times at which the meter was overloaded. Raises `InputError`."""
    squares = _squares(log)
    source = _source(log, squares)
    rows, times = _in_order(log, np.flatnonzero(np.isfinite(squares[source])))
    step_s = _step_s(times)
    if _take_turns(np.array(log.times)[rows], squares[source][rows]):
        message = t(
            "The lines of several channels seem to take turns in this log. Export only the one "
            "in dB(A)."
        )
        raise _refusal(log, message)
    is_maximum = log.columns[source].quantity.maximum
    values = squares[source][rows]
    is_slow = source == "slow" or (
        source == "" and not log.app and (is_maximum or _could_be_slow(values, step_s))
    )
    if step_s > (LONGEST_STEP_S if is_slow and is_maximum else _LONGEST_ESTIMATED_STEP_S):
        message = t(
            "The lines of this log are {step} apart, too far to follow a pass. Log LASmax every "
            "second, or more often.",
            step=Num(step_s, unit="s"),
        )
        raise _refusal(log, message)

    def column(name: Averaging, otherwise: Floats) -> Floats:
        found = squares[name][rows] if name in squares else otherwise
        return np.where(np.isfinite(found), found, otherwise)

    mean = column("mean", _unaveraged(values, step_s, is_maximum) if is_slow else values)
    slow = values if is_slow else _estimated_slow(mean, step_s)
    measured = source == "slow" and (is_maximum or step_s <= _LONGEST_SAMPLED_STEP_S)
    doubts = ["estimated"] * (not measured) + ["estimated-lae"] * ("mean" not in squares)
    # Times that start near zero are kept. Others count from the first line.
    start_s = float(times[0]) if log.of_day or not 0 <= times[0] < LONGEST_STEP_S else 0
    history = History(times - start_s, step_s, mean, slow, column("fast", mean))
    overloaded = np.zeros(len(log.times), bool)
    overloaded[log.overloads] = True
    return history, _logged(log, source, start_s, doubts), history.times[overloaded[rows]].tolist()


def _in_order(log: Log, rows: NDArray[np.intp]) -> tuple[NDArray[np.intp], Floats]:
    """The rows from first to last, and a rising time for each."""
    stamps = np.array(log.times)
    steps = np.diff(stamps[rows])
    if (steps < 0).sum() > (steps > 0).sum():
        rows, steps = rows[::-1], -steps[::-1]
    if len(steps) > 2 and steps[-1] == 0 and steps[:-1].all():
        rows, steps = rows[:-1], steps[:-1]  # A summary that repeats the last time.
    if not (steps > 0).any():
        raise _refusal(log, t("The times in this log do not advance. Export it with its seconds."))
    if (steps < 0).sum() > 3 + len(steps) / 100:
        raise _refusal(log, t("The lines of this log are not in the order of time. Sort them."))
    usual = quantile(steps[steps > 0], 0.5)
    for back in np.flatnonzero(steps < 0):
        # A clock goes round at midnight, and one without hours every hour. A stopwatch restarts.
        rounds = (steps[back] + turn for turn in (3600, DAY_S // 2, DAY_S))
        pause = usual if steps[back] > -60 else steps[back] + DAY_S if log.of_day else 60
        steps[back] = next((step for step in rounds if 0 < step < 60 + usual), pause)
    times = stamps[rows[0]] + np.concatenate(([0], np.cumsum(steps)))
    return rows, _spread(times, usual) if not steps.all() else times


def _take_turns(stamps: Floats, squares: Floats) -> bool:
    """Lines share their times, and each is more like one a few lines back than like the last."""
    if len(stamps) < _MOST_READINGS or (np.diff(stamps) == 0).mean() < 0.4:
        return False
    heard = levels(squares)
    last, *earlier = (np.abs(heard[back:] - heard[:-back]).mean() for back in range(1, 9))
    return bool(last > 2 * min(earlier) + 0.5)


def _spread(times: Floats, usual_s: float) -> Floats:
    """Lines that share a time, since it was saved without its last digits, divide it among them."""
    starts = np.flatnonzero(np.diff(times, prepend=-np.inf))
    counts = np.diff(starts, append=len(times))
    full = max(quantile(counts.astype(float), 0.5), counts.max() if len(counts) < 5 else 1)
    places = np.arange(len(times)) - np.repeat(starts, counts)
    places[: counts[0]] += max(0, int(full) - counts[0])
    spread: Floats = times + usual_s * places / np.maximum(np.repeat(counts, counts), full)
    return spread


def _step_s(times: Floats) -> float:
    steps = np.diff(times)
    return max(float(steps[steps <= 2.5 * quantile(steps, 0.5)].mean()), 0.001)


def _could_be_slow(values: Floats, step_s: float) -> bool:
    """Slow cannot fall faster than 4.3 dB a second, nor waver much."""
    falls = -np.diff(levels(values))
    return bool((falls > 1.1 * _SLOW_DECAY_DB_S * step_s + 0.15).sum() <= len(falls) // 1000)


def _estimated_slow(mean: Floats, step_s: float) -> Floats:
    """The meter is taken to have settled on the first level."""
    start = mean[0] * np.exp(-np.minimum(np.arange(1, len(mean) + 1) * step_s / SLOW_S, 200))
    slow: Floats = averaged(mean, SLOW_S, step_s) + start
    return slow


def _unaveraged(slow: Floats, step_s: float, is_maximum: bool) -> Floats:
    """The sound that made Slow move so. A falling row's maximum is the end of the one before."""
    ends = np.minimum(slow, np.append(slow[1:], slow[-1])) if is_maximum else slow
    if is_maximum:
        crests = np.flatnonzero((slow[1:-1] > slow[:-2]) & (slow[1:-1] > slow[2:])) + 1
        ends[crests] = (slow[crests] + slow[crests + 1]) / 2
    # Over less than half a second, a log's rounding would swamp the change.
    lag = math.ceil(0.45 / step_s)
    kept = math.exp(-lag * step_s / SLOW_S)
    earlier = np.pad(ends, (lag, 0), "edge")[: len(ends)]
    mean = (ends - kept * earlier) / (1 - kept)
    quietest = -highest_near(-slow, math.ceil(15 / step_s))
    return np.maximum(np.where(mean < 0.1 * ends, 0, mean), quietest)
