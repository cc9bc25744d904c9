"""The run table, as a field: from typed, pasted or saved cells to checked rows.

Start at `Table`, below. It reads the `headers`, then the `rows`, then their `cells`.
Of a file, `opening` first settles the sheet and the columns.
"""

import os
from collections.abc import Callable, Iterable
from dataclasses import asdict, dataclass, is_dataclass
from functools import cached_property
from typing import Any

from calc.errors import InputError
from calc.fields import Field, Remark
from calc.reading import sheets
from calc.reading.picks import NO_PICKS, Picks
from calc.table.cells import BARE, Waiver, read_rows
from calc.table.headers import PLACEHOLDERS, best_split, find_header, lacking
from calc.table.means import questioned
from calc.table.names import Names, names_of
from calc.table.rows import NO_ROWS, Grid, Opened, Row, grid_of
from calc.text import symbols, t

__all__ = ["PLACEHOLDERS", "Grid", "Row", "Table", "as_recording"]


def as_recording(content: str | bytes) -> InputError | None:
    """The refusal for what has failed as a table because it is sound or a meter's log."""
    from calc.reading.kinds import kind_of

    kind = kind_of(content if isinstance(content, bytes) else content.encode(errors="replace"))
    way = t(
        "Use “{button}” on the test’s page, or the command “aeronoise passes”.",
        button=t("Runs from a recording or a log"),
    )
    if kind == "sound":
        return InputError(t("This is a recording, not a table of runs. {way}", way=way))
    if kind == "log":
        return InputError(t("This is a meter’s log, not a table of runs. {way}", way=way))
    return None


@dataclass(frozen=True, kw_only=True)
class Table(Field):
    """Takes text, a file's bytes, a path object, or rows as mappings or dataclasses.

    `row` makes a row's value from its number and cells. Columns with a `fold` are shown on request.
    Where `waived` says so of a column's name and a row's cells, a required cell may be empty.
    If it `tells_bare`, `row` also gets `bare`: the columns whose figure had no unit anywhere.
    """

    columns: tuple[Field, ...]
    row: Callable[..., object]
    blank_rows: int = 6
    waived: Waiver = lambda name, cells: False
    tells_bare: bool = False

    def read(self, given: object, remarks: list[Remark]) -> tuple[object, ...]:
        grid = self._grid_of(self.opened(given), remarks)
        if not grid.rows:
            raise InputError(NO_ROWS)
        if len(grid.rows) > sheets.MOST_ROWS:
            raise InputError(sheets.TOO_LONG)
        remarks.extend(map(Remark, grid.skipped))
        rows = read_rows(self.columns, grid, self.waived, remarks, self.tells_bare)
        return tuple(self.row(number, **values) for number, values in rows)

    def opened(self, given: object, columns: str = "", sheet: str = "") -> object:
        picks = Picks(columns, sheet)
        if isinstance(given, os.PathLike):
            with open(given, "rb") as file:  # noqa: PTH123
                given = file.read(sheets.MOST_BYTES + 1)
        if isinstance(given, bytes) or (picks and isinstance(given, str)):
            return self.open_file(given, picks)
        if picks:
            message = t("Columns and sheets can be chosen only in a file or a text.")
            raise InputError(message, "columns" if columns else "sheet")
        return given

    def open_file(
        self, content: str | bytes, picks: Picks = NO_PICKS, partial: bool = False
    ) -> Opened:
        """A `partial` table may lack columns. Raises `InputError`, or its kind `UnclearError`."""
        from calc.table.opening import open_table

        data = content if isinstance(content, bytes) else content.encode(errors="replace")
        try:
            return open_table(self.columns, sheets.file_sheets(data), picks, partial)
        except InputError as error:
            raise (None if picks else as_recording(data)) or error from None

    def text_of(self, file: bytes) -> str:
        """The table in a file as it stands, faults and all. Of a workbook, the likeliest sheet."""
        if not (texts := [text for text in sheets.file_texts(file) if text.strip()]):
            raise InputError(NO_ROWS)
        return max(texts, key=lambda text: min(best_split(self._names, text)[0], 2))

    def has_header(self, text: str) -> bool:
        return best_split(self._names, text)[0] > 0

    def grid(self, text: str, partial: bool = False) -> Grid:
        """Raises `InputError` where the columns cannot be told. A `partial` one may lack some."""
        if len(text.encode(errors="replace")) > sheets.MOST_BYTES:
            raise InputError(sheets.TOO_LARGE)
        header, body = find_header(self._names, text)
        if (message := lacking(self.columns, header)) and not (partial and header.places):
            if header.places and header.unused:
                message = symbols("{needs} {unused}", needs=message, unused=header.unused)
            raise InputError(message)
        return grid_of(header, body)

    @cached_property
    def _names(self) -> Names:
        return names_of(self.columns)

    def _grid_of(self, given: object, remarks: list[Remark]) -> Grid:
        if isinstance(given, str):
            try:
                grid = self.grid(given)
            except InputError as error:
                raise as_recording(given) or error from None
        elif isinstance(given, Iterable):
            return Grid(tuple(map(self._given_row, given)), {})
        elif isinstance(given, Opened):
            grid = given.grid
        else:
            raise TypeError(f"{self.name} takes text, bytes, a path or rows")
        grid, questions = questioned(self.columns, grid)
        remarks.extend(questions)
        return grid

    def _given_row(self, given: Any) -> Row:
        cells = asdict(given) if is_dataclass(given) and not isinstance(given, type) else given
        named = {name.replace("_", "-"): v for name, v in cells.items() if v not in (None, "")}
        if self.tells_bare:
            named.pop(BARE, None)
        if unknown := sorted(named.keys() - {column.name for column in self.columns}):
            raise InputError(t("These columns are not used: {columns}.", columns=tuple(unknown)))
        return Row(named)
