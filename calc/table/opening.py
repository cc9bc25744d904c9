"""A file as a table of runs: which sheets and columns are read, and the account of that."""

import math
import re
from collections.abc import Mapping, Sequence
from dataclasses import replace
from itertools import zip_longest

from calc.errors import InputError, excerpt
from calc.fields import Field, Number
from calc.reading.account import (
    Account,
    Taken,
    UnclearError,
    is_hidden_column,
    not_by_its_figures,
    unread,
)
from calc.reading.logs.quantities import named_weighting, quantity
from calc.reading.numbers import split_number
from calc.reading.picks import Pick, Picks, letter, places
from calc.reading.sheets import SheetText
from calc.reading.sheets.delimited import DITTO
from calc.reading.units import find_unit
from calc.table import headers
from calc.table.figures import likelier_level
from calc.table.headers import PLACEHOLDERS, Parted
from calc.table.names import Match, Names, key, names_of, stated_unit, taker
from calc.table.rows import NO_ROWS, Grid, Opened, Row, grid_of, is_summary, written
from calc.text import Phrase, labelled, t


def open_table(
    columns: Sequence[Field], sheets: Sequence[SheetText], picks: Picks, partial: bool
) -> Opened:
    """A `partial` table may lack columns. Raises `InputError`, which may be an `UnclearError`."""
    reader = _Reader(columns, sheets, picks, partial)
    chosen, also_fitting = reader.chosen_sheets()
    grids, accounts = zip(*map(reader.read, chosen), strict=True)
    grid = _one_under_another([each.name for each in chosen], grids)
    if also_fitting:
        said = t(
            "Only the sheet “{name}” was read. There are runs in {others} too.",
            name=excerpt(chosen[0].name),
            others=tuple(t("“{name}”", name=excerpt(each.name)) for each in also_fitting[:20]),
        )
        grid = replace(grid, skipped=(said, *grid.skipped))
    account = replace(
        accounts[0],
        rows=len(grid.rows),
        sheets=tuple(each.name for each in chosen if each.name),
        hidden_rows=sum(each.hidden_rows for each in chosen),
    )
    return Opened(written(columns, grid), grid, account)


class _Reader:
    def __init__(
        self, columns: Sequence[Field], sheets: Sequence[SheetText], picks: Picks, partial: bool
    ) -> None:
        self._columns, self._sheets, self._partial = columns, sheets, partial
        self._names = names_of(columns)
        self._menu = [(each.name, each.label) for each in columns if not each.carried]
        self._picks = picks.of_columns([name for name, _ in self._menu])
        self._asked = picks.of_sheets([each.name for each in sheets])

    def chosen_sheets(self) -> tuple[list[SheetText], list[SheetText]]:
        """Those to read, and the others in sight that hold runs.

        Unless each holds one run, they may be drafts of one another, so only one is read.
        """
        asked = [self._sheets[index] for index in self._asked]
        if not (filled := [each for each in asked or self._sheets if each.text.strip()]):
            raise InputError(NO_ROWS)
        if asked or len(self._sheets) == 1:
            return filled, []
        runs = {each: self._count_runs(each) for each in filled}
        fitting = [each for each in filled if runs[each] and not each.is_hidden]
        if fitting and all(runs[each] == 1 for each in fitting):
            return [each for each in fitting if not is_summary(each.name)] or fitting, []
        if fitting:
            first = max(fitting, key=lambda each: (runs[each] > 1, each.is_open))
            return [first], [each for each in fitting if each is not first]
        if hidden := next((each for each in filled if runs[each]), None):
            message = t(
                "Only the hidden sheet “{name}” holds runs. Choose it if you mean it.",
                name=excerpt(hidden.name),
            )
            raise UnclearError(message, self.read(hidden)[1], "sheet")
        return [max(filled, key=lambda each: (not each.is_hidden, *self._promise(each)))], []

    def _count_runs(self, sheet: SheetText) -> int:
        """A sheet that has our columns but a fault is not passed over: it counts as many runs."""
        try:
            return len(self.read(sheet, partial=False)[0].rows)
        except UnclearError as error:
            taken = {each.name for each in error.account.taken}
            return 2 * all(each.name in taken for each in self._columns if each.required)

    def _promise(self, sheet: SheetText) -> tuple[int, int, bool]:
        named = min(headers.best_split(self._names, sheet.text)[0], 2)
        return named, min(sum(map(str.isdigit, sheet.text[:5000])), 20), sheet.is_open

    def read(self, sheet: SheetText, partial: bool = True) -> tuple[Grid, Account]:
        table = self._parted(sheet.text)
        if not self._is_whole(table) and (other := self._turned(sheet.text)):
            table, sheet = other, replace(sheet, hidden_columns=frozenset())
        found = _in_sight(headers.matches(self._names, table), sheet.hidden_columns)
        account = self._account(sheet, table, found)
        try:
            found, remarks = _picked(self._names, found, self._picks, table)
            account = self._account(sheet, table, found)
            header = headers.header_of(table, found)
        except InputError as error:
            raise UnclearError(error.message, account, error.field) from None
        lacking = headers.lacking(self._columns, header)
        if lacking and not (found and partial and self._partial):
            spare = (row[index] for row in account.first_rows for index in account.unused)
            may_be_there = any(split_number(cell)[0] for cell in spare) or bool(
                account.other_sheets
            )
            raise UnclearError(lacking, account, asks=may_be_there)
        if question := self._question(table, found, account):
            raise UnclearError(question, account)
        try:
            grid = grid_of(replace(header, unknown=()), table.body)
        except InputError as error:
            raise UnclearError(error.message, account, asks=False) from None
        return replace(grid, skipped=(*remarks, *grid.skipped)), account

    def _question(self, table: Parted, found: Mapping[int, Match], account: Account) -> Phrase:
        """About a needed column that was only guessed, if it is hidden or its figures belie it."""
        picked = {each.name for each in self._picks}
        for index, (column, _) in found.items():
            if column.name in picked or not column.required:
                continue
            if index in account.hidden_columns:
                return is_hidden_column(account.headings[index])
            if column.name == "level":
                other = likelier_level(table.body, index, account.unused)
                if other is not None:
                    name = account.headings[other] or letter(other)
                    return not_by_its_figures(account.headings[index], name)
        return ""

    def _is_whole(self, table: Parted) -> bool:
        """Whether it has all the columns that are required, and its lines reach them."""
        found = {c.name: n for n, (c, _) in headers.matches(self._names, table).items()}
        places = [found.get(each.name, math.inf) for each in self._columns if each.required]
        return max(places, default=0) < max(
            (len(each.cells) for each in table.body), default=math.inf
        )

    def _turned(self, text: str) -> Parted | None:
        table = headers.turned(self._names, text)
        return table if table and self._is_whole(table) else None

    def _parted(self, text: str) -> Parted:
        """One known word may well stand in a title, and a heading of two words may be cut up."""
        count, lines, start = headers.best_split(self._names, text)
        named = headers.parted(self._names, lines, start)
        if count > 1 and self._is_whole(named):
            return named
        shaped = headers.parted_by_shape(self._names, text)
        is_same_cut = set(named.lines) <= {*shaped.lines, *shaped.body}
        return named if count > 1 and is_same_cut else shaped

    def _account(self, sheet: SheetText, table: Parted, found: Mapping[int, Match]) -> Account:
        taken = (
            Taken(index, column.name, column.label, _unit_said(column, unit, table, index))
            for index, (column, unit) in sorted(found.items())
        )
        return replace(
            unread(_as_shown(table), [line.cells for line in table.body], self._menu),
            taken=tuple(taken),
            sheets=(sheet.name,) if sheet.name else (),
            all_sheets=tuple(each.name for each in self._sheets if each.name and each.text.strip()),
            hidden_sheets=tuple(each.name for each in self._sheets if each.is_hidden),
            hidden_columns=sheet.hidden_columns,
        )


def _in_sight(found: Mapping[int, Match], hidden: frozenset[int]) -> dict[int, Match]:
    """Of two headings for one column, a hidden one gives way."""
    seen = {column.name for index, (column, _) in found.items() if index not in hidden}
    return {n: each for n, each in found.items() if n not in hidden or each[0].name not in seen}


def _as_shown(table: Parted) -> list[str]:
    """Each heading in the user's own words."""
    stacks = zip_longest(*(line.cells for line in table.lines), fillvalue="")
    return [
        " ".join(dict.fromkeys(cell for cell in stack if cell not in ("", DITTO, *PLACEHOLDERS)))
        for stack in stacks
    ]


def _unit_said(column: Field, spelling: str, table: Parted, index: int) -> Phrase:
    """Those that its figures are read in: a cell's own, or else the heading's, or the first."""
    if not isinstance(column, Number):
        return ""
    cells = (cell for line in table.body for cell in line.cells[index : index + 1])
    own = (unit for numbers, unit in map(split_number, cells) if numbers)
    spellings = dict.fromkeys(each or spelling or column.units[0].symbol for each in own)
    units = (find_unit(each, column.units[0].kind) for each in spellings)
    labels = tuple(dict.fromkeys(unit.label for unit in units if unit))
    return labels[0] if len(labels) == 1 else labels or ""


def _picked(
    names: Names, guessed: Mapping[int, Match], picks: Sequence[Pick], table: Parted
) -> tuple[dict[int, Match], list[Phrase]]:
    """The guesses with the user's picks in their place, and what speaks against a pick."""
    named = {each.name for each in picks}
    found = {index: each for index, each in guessed.items() if each[0].name not in named}
    shown, remarks = _as_shown(table), list[Phrase]()
    for index, pick in _places(picks, table).items():
        column = names[key(pick.name)]
        unit = pick.unit or stated_unit(names, column, shown[index])
        found[index] = taker(names, column, unit), unit
        if pick.name == "level" and _is_another_level(column, shown[index]):
            said = t(
                "By its heading, “{heading}” is not the level that this test needs.",
                heading=excerpt(shown[index]),
            )
            remarks.append(said)
    return found, remarks


def _places(picks: Sequence[Pick], table: Parted) -> dict[int, Pick]:
    """Of a header of two lines, a pick may name both parts of a heading, or either."""
    shown = _as_shown(table)
    for line in reversed(table.lines):
        pairs = zip_longest(line.cells, shown, fillvalue="")
        asked = {key(each.place) for each in picks}
        shown = [cell if cell and key(cell) in asked else whole for cell, whole in pairs]
    return places(picks, shown)


def _is_another_level(column: Field, heading: str) -> bool:
    if named_weighting(heading) not in ("A", "") or re.search(r"(?i)peak|min\b", heading):
        return True
    if not (held := quantity(heading)) or not isinstance(column, Number):
        return False
    if column.units[0].kind == "exposure":
        return held.maximum or held.averaging not in ("exposure", "")
    return held.averaging not in ("slow", "")


def _one_under_another(sheets: Sequence[str], grids: Sequence[Grid]) -> Grid:
    """Where their headings differ in a unit, it goes into the cells."""
    if len(grids) == 1:
        return grids[0]
    units = {n: u for n, u in grids[0].units.items() if all(g.units.get(n) == u for g in grids)}

    def cell(grid: Grid, name: str, text: object) -> object:
        numbers, own = split_number(str(text))
        unit = None if name in units or own or not numbers else grid.units.get(name)
        return f"{text} {unit.symbol}" if unit else text

    rows = (
        Row({name: cell(grid, name, text) for name, text in row.cells.items()})
        for grid in grids
        for row in grid.rows
    )
    named = zip(map(excerpt, sheets), grids, strict=True)
    skipped = (labelled(sheet, said) for sheet, grid in named for said in grid.skipped)
    return Grid(tuple(rows), units, tuple(skipped))
