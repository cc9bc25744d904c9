"""What was read from a table or a log and what was passed over: for one line, and to put right."""

import re
from collections.abc import Iterator, Sequence
from dataclasses import dataclass

from calc.errors import InputError, excerpt
from calc.reading.picks import letter
from calc.reading.units import folded
from calc.text import Phrase, symbols, t

FIRST_ROWS = 5
_MOST_NAMED = 5
_DECIBELS = re.compile(r" ?[(\[]db\W*a?\W*$")


@dataclass(frozen=True)
class Taken:
    """The column at `index`, and what it was taken for."""

    index: int
    name: str
    label: Phrase
    unit: Phrase = ""


@dataclass(frozen=True, kw_only=True)
class Account:
    """`menu` holds each name that a column can be given, with its label.

    `set_aside` are the columns that their own figures ruled out, with the reason. `sheets` are
    those that were read, of `all_sheets`. `hidden_rows` were passed over, unless `reads_hidden`.
    """

    headings: tuple[str, ...]
    first_rows: tuple[tuple[str, ...], ...]
    menu: tuple[tuple[str, Phrase], ...]
    taken: tuple[Taken, ...] = ()
    rows: int = 0
    set_aside: tuple[tuple[int, Phrase], ...] = ()
    sheets: tuple[str, ...] = ()
    all_sheets: tuple[str, ...] = ()
    hidden_sheets: tuple[str, ...] = ()
    hidden_rows: int = 0
    reads_hidden: bool = False
    hidden_columns: frozenset[int] = frozenset()

    @property
    def other_sheets(self) -> list[str]:
        return [name for name in self.all_sheets if name not in self.sheets]

    @property
    def filled(self) -> list[int]:
        """The columns that have a heading or show anything."""
        columns = enumerate(zip(self.headings, *self.first_rows, strict=True))
        return [index for index, cells in columns if any(cells)]

    @property
    def unused(self) -> list[int]:
        taken = {each.index for each in self.taken}
        return [index for index in self.filled if index not in taken]

    @property
    def line(self) -> Phrase:
        rows = t("1 row") if self.rows == 1 else t("{count} rows", count=self.rows)
        if self.sheets:
            rows = t("{rows} of {sheets}", rows=rows, sheets=self._sheets(self.sheets))
        if self.hidden_rows and self.reads_hidden:
            rows = t("{rows}, {count} of them hidden", rows=rows, count=self.hidden_rows)
        said = t("Read {rows}: {columns}.", rows=rows, columns=tuple(map(self._said, self.taken)))
        if passed_over := tuple(self._passed_over()):
            return t("{read} Not used: {rest}.", read=said, rest=passed_over)
        return said

    def _column(self, index: int) -> Phrase:
        heading = self.headings[index]
        said = _quoted(heading) if heading else t("column {letter}", letter=letter(index))
        return t("{column} (hidden)", column=said) if index in self.hidden_columns else said

    def _said(self, taken: Taken) -> Phrase:
        what = taken.label
        if taken.unit:
            what = t("{label} in {unit}", label=taken.label, unit=taken.unit)
        is_plain = _DECIBELS.sub("", folded(self.headings[taken.index])) == taken.name
        if is_plain and taken.index not in self.hidden_columns:
            return what
        return t("{what} from {column}", what=what, column=self._column(taken.index))

    def _sheets(self, names: Sequence[str]) -> Phrase:
        said = [
            t("{sheet} (hidden)", sheet=_quoted(name))
            if name in self.hidden_sheets
            else _quoted(name)
            for name in names
        ]
        if len(said) == 1:
            return t("sheet {name}", name=said[0])
        return t("sheets {names}", names=_some(said))

    def _passed_over(self) -> Iterator[Phrase]:
        reasons = dict(self.set_aside)
        columns: list[Phrase] = [
            symbols("{column} ({reason})", column=self._column(index), reason=reason)
            for index, reason in reasons.items()
        ]
        columns += [self._column(index) for index in self.unused if index not in reasons]
        if columns:
            yield _some(columns)
        if (count := self.hidden_rows) and not self.reads_hidden:
            yield t("1 hidden row") if count == 1 else t("{count} hidden rows", count=count)
        if self.other_sheets:
            yield self._sheets(self.other_sheets)


def _quoted(name: str) -> Phrase:
    return t("“{name}”", name=excerpt(name))


def _some(names: Sequence[Phrase]) -> Phrase:
    if len(names) <= _MOST_NAMED + 1:
        return tuple(names)
    some, count = tuple(names[:_MOST_NAMED]), len(names) - _MOST_NAMED
    return t("{names} and {count} more", names=some, count=count)


def unread(
    headings: Sequence[str], rows: Sequence[Sequence[str]], menu: Sequence[tuple[str, Phrase]]
) -> Account:
    """Of columns of which none is taken yet. Each row gets a cell under every heading."""
    shown = [row for row in rows if any(row)][:FIRST_ROWS]
    width = max(map(len, (headings, *shown)))
    top, *under = (
        tuple(" ".join(cell.split()) for cell in (*row, *[""] * (width - len(row))))
        for row in (headings, *shown)
    )
    return Account(headings=top, first_rows=tuple(under), menu=tuple(menu))


def is_hidden_column(heading: str) -> Phrase:
    return t("The column “{name}” is hidden. Choose it if you mean it.", name=excerpt(heading))


def not_by_its_figures(heading: str, other: str) -> Phrase:
    return t(
        "By their figures, “{other}” is more likely the level than “{one}”. Choose one.",
        one=excerpt(heading),
        other=excerpt(other),
    )


class UnclearError(InputError):
    """A refusal that other picks may lift. It `asks` for them where they very likely will."""

    def __init__(self, message: Phrase, account: Account, field: str = "", asks: bool = True):
        super().__init__(message, field)
        self.args = (message, account, field, asks)
        self.account, self.asks = account, asks
