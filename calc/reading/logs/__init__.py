"""A sound level meter's log as times and levels. Of its rows, only what is needed is kept.

Start at `files`, which opens one. `layout` finds its columns by their headings, `figures` rules
some out by their values, and `picking` puts the user's word in the place of either.
"""

import codecs
import math
import re
from array import array
from collections.abc import Iterable, Iterator, Mapping, Sequence
from dataclasses import dataclass, replace
from functools import lru_cache
from itertools import compress, islice, pairwise
from operator import itemgetter, not_

from calc.errors import InputError, excerpt
from calc.reading.account import Account, UnclearError, not_by_its_figures
from calc.reading.clocks import DAY_S, clocks
from calc.reading.logs import figures
from calc.reading.logs import layout as log_layout
from calc.reading.logs.layout import Column, Layout, Rows, number
from calc.reading.logs.picking import account_of
from calc.reading.logs.quantities import Averaging, quantity
from calc.text import Phrase, t

MOST_ROWS = 1_000_000
HEAD_BYTES = 1 << 18
_MOST_CANDIDATES, _HEAD_STEPS, _ROWS_AT_ONCE = 16, 400, 300
_MOST_SUMMARIES = 10
# However long a log is, it holds a thousand or so different levels.
_level = lru_cache(maxsize=4096)(number)
_NOT_OVERLOADED = {"", "0", "0.0", "0,0", "-", "--", "no", "non", "nein", "false", "faux", "falsch"}

TOO_LONG = t(
    "A log may have a million lines at most: over 27 hours at 10 lines a second. Cut out the part "
    "that you need."
)
NO_LOG = t(
    "This is neither sound nor a meter’s log. A log needs a column of times and a column of "
    "levels, such as LASmax."
)
NO_LEVEL = t("No heading in this file names a sound level that can be used, such as LASmax.")
UNCALIBRATED = t(
    "This log is not calibrated: its figures are not sound levels. Calibrate the meter or the "
    "app, and measure again."
)
_NO_TIMES = t("This log has no times beside its levels. Export it with a time on each line.")


@dataclass(frozen=True)
class Log:
    """`columns` and `values` are by averaging; a missing value is NaN.

    With `of_day`, the times are those of the clock. `app` names the phone app that wrote it.
    It `is_summaries` if each row is known to sum up a measurement of its own.
    """

    times: "array[float]"
    columns: dict[Averaging, Column]
    values: dict[Averaging, "array[float]"]
    overloads: list[int]
    of_day: bool
    app: str
    account: Account | None = None
    is_summaries: bool = False


def _check_weighting(levels: Sequence[Column]) -> None:
    named = {column.quantity.weighting for column in levels}
    if "A" not in named and "uncalibrated" in named:
        raise InputError(UNCALIBRATED)
    if named - {""} and "A" not in named:
        wrong = next(column for column in levels if column.quantity.weighting)
        letter = wrong.quantity.weighting
        heading = excerpt(wrong.heading) or f"dB({letter})"
        message = t(
            "This log is {weighting}-weighted ({column}). The rules need dB(A), which cannot be "
            "worked out from it. Set the meter to A and Slow.",
            weighting=letter,
            column=heading,
        )
        raise InputError(message)


def _candidates(levels: Sequence[Column]) -> list[Column]:
    """The columns that may be in dB(A), the likeliest first."""
    columns = [each for each in levels if each.quantity.weighting in ("A", "")]
    # Beside an NTi's columns for each interval, its maxima and means are those since the start.
    if any(each.heading.endswith("_dt") for each in columns):
        summed = (c for c in columns if c.quantity.maximum or c.quantity.averaging == "mean")
        since = [c for c in summed if not c.heading.endswith("_dt") and not c.is_picked]
        columns = [each for each in columns if each not in since]
    return sorted(columns, key=_merit)[:_MOST_CANDIDATES]


def _merit(column: Column) -> tuple[bool, bool, bool]:
    return not column.is_picked, not column.quantity.weighting, not column.quantity.maximum


def usable(layout: Layout) -> dict[Averaging, Column]:
    """The best A-weighted column of each averaging. Raises `InputError` if there is none."""
    _check_weighting([each for each in layout.levels if each.is_picked])
    if not any(each.is_picked for each in layout.levels):
        _check_weighting(layout.levels)
    columns = _candidates(layout.levels)
    if any(each.quantity.weighting for each in columns):
        columns = [each for each in columns if each.quantity.weighting or each.is_picked]
    return {column.quantity.averaging: column for column in reversed(columns)}


def source_of(columns: Mapping[Averaging, Column]) -> Averaging | None:
    """The column that comes nearest to a Slow maximum. One that may be it beats an estimate."""
    maybe_slow = "" in columns and columns[""].quantity.maximum
    order: tuple[Averaging, ...] = ("slow", "" if maybe_slow else "mean", "mean", "fast", "")
    return next((name for name in order if name in columns), None)


class Collector:
    """Takes the rows of a log, from its first sample on. Raises `InputError`."""

    def __init__(self, layout: Layout) -> None:
        self.layout = layout
        if not self._usable(layout.levels, {}):
            raise UnclearError(NO_LEVEL, account_of(layout, (), {}))
        self._values = {column: array("f") for column in _candidates(layout.levels)}
        places = (layout.time, layout.date, layout.overload)
        self.width = 1 + max(*(c.index for c in self._values), *(p or 0 for p in places))
        self._times = array("d")
        self._overloads: list[int] = []
        self._untimed = 0
        self._elapsed_s, self._of_day, self.day = 0.0, False, ""

    @property
    def rows(self) -> int:
        return len(self._times)

    @property
    def step_s(self) -> float:
        """The usual time from one row to the next; 0 if there is none."""
        steps = sorted(abs(b - a) for a, b in pairwise(self._times[:_HEAD_STEPS]))
        if steps and not steps[len(steps) // 2]:  # Several rows share each time.
            return sum(steps) / len(steps)
        return steps[len(steps) // 2] if steps else 0

    def take(self, rows: Iterable[Sequence[str]]) -> None:
        """A row without a time, such as a summary or a repeated header, is no sample."""
        remaining = iter(rows)
        while some := list(islice(remaining, _ROWS_AT_ONCE)):
            self._take(some)

    def _take(self, rows: Rows) -> None:
        width, overload = self.width, self.layout.overload
        full = [row if len(row) >= width else [*row, *[""] * (width - len(row))] for row in rows]
        times = self._times_of(full)
        is_sample = list(map(math.isfinite, times))
        samples = list(compress(full, is_sample))
        if len(samples) < len(full):
            others = list(compress(full, map(not_, is_sample)))
            levels = _numbers(others, next(iter(self._values)).index)
            self._untimed += sum(map(figures.is_plausible, levels))
        if overload is not None:
            marks = enumerate((row[overload].strip().lower() for row in samples), self.rows)
            self._overloads += (at for at, mark in marks if mark not in _NOT_OVERLOADED)
        self._times.extend(compress(times, is_sample))
        for column, values in self._values.items():
            values.extend(_numbers(samples, column.index))
        if self.rows > MOST_ROWS:
            raise InputError(TOO_LONG)

    def _times_of(self, rows: Rows) -> list[float]:
        layout = self.layout
        if layout.time is None:
            levels = _numbers(rows, layout.levels[0].index)
            return [0 if math.isfinite(each) else math.nan for each in levels]
        texts = [row[layout.time] for row in rows]
        if layout.unit_s:
            times = [each * layout.unit_s for each in map(number, texts)]
            return list(map(self._after, times)) if layout.lengths else times
        if layout.date is not None:
            texts = [f"{row[layout.date]} {text}" for row, text in zip(rows, texts, strict=True)]
        found = list(clocks(texts))
        self.day = self.day or next((each[0] for each in found if each), "")
        self._of_day = self._of_day or any(each[0] or each[2] for each in found if each)
        return [each[1] if each else math.nan for each in found]

    def _after(self, length_s: float) -> float:
        if math.isnan(length_s):
            return length_s
        self._elapsed_s += length_s
        return self._elapsed_s

    def log(self) -> Log:
        """Of the columns that its figures leave."""
        layout = self.layout
        order = -1 if runs_backwards(self._times) else 1
        aside = figures.set_aside({c: v[::order] for c, v in self._values.items()}, self.step_s)
        columns = self._usable([each for each in layout.levels if each not in aside], aside)
        account = account_of(layout, columns.values(), aside, self.rows)
        if not columns:
            raise UnclearError(_no_level(aside), account)
        if layout.time is None and self.rows > 1:
            raise UnclearError(_NO_TIMES, account, asks=bool(account.unused))
        if self._untimed > _MOST_SUMMARIES + self.rows / 20:
            message = t(
                "{count} lines of this log have a level, but no time that can be read. Export it "
                "with a time on each line.",
                count=self._untimed,
            )
            raise UnclearError(message, account, asks=False)
        self._check_rivals(columns, aside, account)
        values = {averaging: self._values[column] for averaging, column in columns.items()}
        of_day = self._of_day or layout.unit_s == DAY_S
        return Log(self._times, columns, values, self._overloads, of_day, layout.app, account)

    def _usable(
        self, levels: Sequence[Column], aside: Mapping[Column, Phrase]
    ) -> dict[Averaging, Column]:
        try:
            return usable(replace(self.layout, levels=tuple(levels)))
        except InputError as error:
            raise UnclearError(
                error.message, account_of(self.layout, (), aside), asks=False
            ) from None

    def _check_rivals(
        self, columns: dict[Averaging, Column], aside: dict[Column, Phrase], account: Account
    ) -> None:
        """Two that LAmax could come from, such as those of two microphones, are asked about."""
        source = source_of(columns)
        if source is None or (best := columns[source]).is_picked:
            return
        for other, values in self._values.items():
            is_rival = other.quantity == best.quantity and other not in aside
            if is_rival and not figures.agree(values, self._values[best]):
                message = t(
                    "Both “{one}” and “{other}” could be the level. Choose one.",
                    one=excerpt(best.heading),
                    other=excerpt(other.heading),
                )
                raise UnclearError(message, account)
        if figures.is_flat(best, self._values[best]) and (name := self._livelier(account)):
            raise UnclearError(not_by_its_figures(best.heading, name), account)

    def _livelier(self, account: Account) -> str:
        """A heading that says nothing to us, over figures that look like levels."""
        for index in account.unused:
            heading = account.headings[index]
            rows = [row for row in self.layout.sample if index < len(row)]
            is_word = re.match(r"(?!L[ACZ])[^\W\d]", heading) and not quantity(heading)
            if is_word and figures.could_be_level(list(_numbers(rows, index))):
                return heading
        return ""


def runs_backwards(times: Sequence[float]) -> bool:
    """Some apps write the newest line first."""
    steps = [later - earlier for earlier, later in pairwise(times[:_HEAD_STEPS])]
    return sum(step < 0 for step in steps) > sum(step > 0 for step in steps)


def _numbers(rows: Rows, index: int) -> Iterator[float]:
    return map(_level, map(itemgetter(index), rows))


def _no_level(aside: Mapping[Column, Phrase]) -> Phrase:
    column, reason = next(iter(aside.items()))
    return t(
        "The column “{column}” ({reason}) is not the level of each moment. Export one that is, "
        "such as LASmax for each second.",
        column=excerpt(column.heading),
        reason=reason,
    )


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
    return layout_among(log_layout.split_head(text))


def layout_among(heads: Sequence[tuple[str, Rows]]) -> tuple[str, Layout] | None:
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
