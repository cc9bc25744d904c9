"""From the rows of one text or one sheet to a log, by way of its records and the user's picks."""

from collections.abc import Iterable, Sequence
from dataclasses import replace
from itertools import islice

from calc.errors import InputError
from calc.reading.account import UnclearError
from calc.reading.logs import NO_LEVEL, NO_LOG, Collector, Log, layout_among, report
from calc.reading.logs import layout as log_layout
from calc.reading.logs.layout import Layout, Rows
from calc.reading.logs.picking import account_of, by_shape, picked
from calc.reading.logs.records import find_records
from calc.reading.picks import Picks
from calc.reading.sheets import shapes


class Intake:
    """Made from the `head` of a table, it then takes all its rows. Raises `InputError`."""

    def __init__(self, head: Rows, picks: Picks, guessed: Layout | None = None) -> None:
        self._records = find_records(head)
        if self._records:
            head, guessed = list(replace(self._records).joined(head)), None
        layout = _layout(head, guessed or _guessed(head), picks)
        self.collector, self._to_skip = Collector(layout), layout.first

    @property
    def width(self) -> int:
        """How many cells of a row it looks at; -1 for all."""
        return -1 if self._records else self.collector.width

    @property
    def lines_of_a_row(self) -> int:
        return len(self._records.widths) if self._records else 1

    def take(self, rows: Iterable[Sequence[str]]) -> None:
        """The first call must reach as far as the first sample."""
        rows = self._records.joined(rows) if self._records else rows
        self.collector.take(islice(rows, self._to_skip, None))
        self._to_skip = 0


def _guessed(head: Rows) -> Layout | None:
    named = log_layout.find_layout(head)
    if named and named.time is not None:
        return named
    return log_layout.headerless_layout(head) or named


def _layout(head: Rows, guessed: Layout | None, picks: Picks) -> Layout:
    if guessed and guessed.time is not None and not picks.columns:
        return guessed
    if not (layout := guessed or by_shape(head)):
        raise InputError(NO_LOG)
    if picks.columns:
        return picked(head, layout, picks)
    if not any(each.quantity.weighting for each in layout.levels):
        account = account_of(layout, layout.levels[:1], {})
        message = NO_LOG if layout.time is None else NO_LEVEL
        raise UnclearError(message, account, asks=len(account.filled) > 1)
    return layout


def separator_of(text: str) -> tuple[str, Layout | None]:
    """Of the log that starts with this text, with its layout if its headings give one."""
    heads = log_layout.split_head(text)
    likeliest = shapes.separator_of(heads)
    found = None if find_records(dict(heads)[likeliest]) else layout_among(heads)
    return found or (likeliest, None)


def summary(tables: Iterable[Rows], picks: Picks) -> Log | None:
    """The figures of one measurement, if that is what these rows are. Raises `InputError`."""
    if picks.columns:
        return next(filter(None, (_picked_summary(rows, picks) for rows in tables)), None)
    try:
        return report(tables)
    except InputError as error:
        if error.message is NO_LOG:
            return None
        raise


def _picked_summary(rows: Rows, picks: Picks) -> Log | None:
    """Of one that has a name and a value in each row, where the picks are for those names."""
    turned = log_layout.summary_rows(rows)
    if not log_layout.find_layout(turned):
        return None
    try:
        intake = Intake(turned, picks)
    except InputError:
        return None
    intake.take(turned)
    return intake.collector.log()
