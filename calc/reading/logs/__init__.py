"""A sound level meter's log as times and levels. Of its rows, only what is needed is kept.

Start at `files`, which opens one. `layout` finds its columns.
"""

import codecs
import math
import re
from array import array
from collections.abc import Iterable, Sequence
from dataclasses import dataclass

from calc.errors import InputError, excerpt
from calc.reading.account import Account
from calc.reading.clocks import DAY_S, clock
from calc.reading.logs import layout as log_layout
from calc.reading.logs.layout import Column, Layout, Rows, number
from calc.reading.logs.quantities import Averaging
from calc.text import t

MOST_ROWS = 1_000_000
HEAD_BYTES = 1 << 18
_NOT_OVERLOADED = {"", "0", "0.0", "0,0", "-", "--", "no", "non", "nein", "false", "faux", "falsch"}

TOO_LONG = t(
    "A log may have a million lines at most: over 27 hours at 10 lines a second. Cut out the part "
    "that you need."
)
NO_LOG = t(
    "This is neither sound nor a meter’s log. A log needs a column of times and a column of "
    "levels, such as LASmax."
)
UNCALIBRATED = t(
    "This log is not calibrated: its figures are not sound levels. Calibrate the meter or the "
    "app, and measure again."
)
_NO_TIMES = t("This log has levels but no times. Export it with a column of times.")


@dataclass(frozen=True)
class Log:
    """`columns` and `values` are by averaging; a missing value is NaN.

    With `of_day`, the times are those of the clock. `app` names the phone app that wrote it.
    """

    times: "array[float]"
    columns: dict[Averaging, Column]
    values: dict[Averaging, "array[float]"]
    overloads: list[int]
    of_day: bool
    app: str
    account: Account | None = None


def usable(layout: Layout) -> dict[Averaging, Column]:
    """The best A-weighted column of each averaging. Raises `InputError` if there is none."""
    named = {column.quantity.weighting for column in layout.levels}
    if "A" not in named and "uncalibrated" in named:
        raise InputError(UNCALIBRATED)
    if "A" not in named and named != {""}:
        wrong = next(column for column in layout.levels if column.quantity.weighting)
        letter = wrong.quantity.weighting
        heading = excerpt(wrong.heading) or f"dB({letter})"
        message = t(
            "This log is {weighting}-weighted ({column}). The rules need dB(A), which cannot be "
            "worked out from it. Set the meter to A and Slow.",
            weighting=letter,
            column=heading,
        )
        raise InputError(message)
    columns = [c for c in layout.levels if c.quantity.weighting == ("A" if "A" in named else "")]
    # Beside an NTi's columns for each interval, its maxima and means are those since the start.
    if any(column.heading.endswith("_dt") for column in columns):
        columns = [
            c
            for c in columns
            if c.heading.endswith("_dt")
            or not (c.quantity.maximum or c.quantity.averaging == "mean")
        ]
    ranked = sorted(columns, key=lambda c: (c.quantity.maximum, -c.index))
    return {column.quantity.averaging: column for column in ranked}


class Collector:
    """Takes the rows of a log, from its first sample on."""

    def __init__(self, layout: Layout) -> None:
        self.layout, self._columns = layout, usable(layout)
        places = (layout.time, layout.date, layout.overload)
        self.width = 1 + max(*(c.index for c in self._columns.values()), *(p or 0 for p in places))
        self._times = array("d")
        self._values = {averaging: array("f") for averaging in self._columns}
        self._overloads: list[int] = []
        self._elapsed_s, self._of_day = 0.0, False

    def take(self, rows: Iterable[Sequence[str]]) -> None:
        """A row without a time, such as a summary or a repeated header, is no sample."""
        wanted = [(c.index, self._values[name].append) for name, c in self._columns.items()]
        overload = self.layout.overload
        for row in rows:
            if len(row) < self.width:
                row = [*row, *[""] * (self.width - len(row))]
            if not math.isfinite(time := self._time(row)):
                continue
            if overload is not None and row[overload].strip().lower() not in _NOT_OVERLOADED:
                self._overloads.append(len(self._times))
            self._times.append(time)
            for index, keep in wanted:
                keep(number(row[index]))
        if len(self._times) > MOST_ROWS:
            raise InputError(TOO_LONG)

    def _time(self, row: Sequence[str]) -> float:
        layout = self.layout
        if layout.time is None:
            return 0 if math.isfinite(number(row[layout.levels[0].index])) else math.nan
        if layout.unit_s:
            time = number(row[layout.time]) * layout.unit_s
            if not layout.lengths or math.isnan(time):
                return time
            self._elapsed_s += time
            return self._elapsed_s
        text = row[layout.time]
        if not (found := clock(text if layout.date is None else f"{row[layout.date]} {text}")):
            return math.nan
        date, seconds, whole = found
        self._of_day |= whole or bool(date)
        return seconds

    def log(self) -> Log:
        if self.layout.time is None and len(self._times) > 1:
            raise InputError(_NO_TIMES)
        of_day = self._of_day or self.layout.unit_s == DAY_S
        app = self.layout.app
        return Log(self._times, self._columns, self._values, self._overloads, of_day, app)


def encoding_of(head: bytes) -> str:
    """The figures and names that matter are ASCII, so any 8-bit text may be read as UTF-8."""
    if head.startswith((codecs.BOM_UTF16_LE, codecs.BOM_UTF16_BE)):
        return "utf-16"
    start = head[:200]
    if start.count(0) * 3 > len(start):
        return "utf-16-be" if start[::2].count(0) > start[1::2].count(0) else "utf-16-le"
    return "utf-8-sig"


def head_text(head: bytes) -> str | None:
    """None if the file is no text."""
    text = head.decode(encoding_of(head), errors="replace")
    start = text[:2000].rstrip("\0")
    return text if 200 * len(re.findall(r"[\0-\x08]", start)) <= len(start) else None


def text_layout(text: str) -> tuple[str, Layout] | None:
    """The separator and the layout of the log that starts with this text."""
    heads = log_layout.split_head(text)
    for find in (log_layout.find_layout, log_layout.headerless_layout):
        for separator, rows in heads:
            layout = find(rows)
            # Spaces also part a date from its time and a heading from its unit.
            if layout and layout.time is not None and (separator != " " or layout.is_aligned):
                return separator, layout
    return None


def report(tables: Iterable[Rows]) -> Log:
    """What has no column of times: the figures of one measurement. Raises `InputError`."""
    tables = list(tables)
    for rows in (*map(log_layout.summary_rows, tables), *tables):
        layout = log_layout.find_layout(rows)
        if layout and any(column.quantity.weighting for column in layout.levels):
            collector = Collector(layout)
            collector.take(rows[layout.first :])
            return collector.log()
    raise InputError(NO_LOG)
