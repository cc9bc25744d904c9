"""The sheets of an .xlsx workbook. The only user of openpyxl, which a page loads on demand."""

import io
import re
from collections.abc import Iterator
from functools import lru_cache, partial
from typing import Any

import openpyxl
from openpyxl.utils.cell import coordinate_to_tuple

from calc import keep_former_names
from calc.reading.numbers import write_number
from calc.reading.sheets.archives import MOST_COLUMNS, Sheet, as_unit
from calc.reading.sheets.delimited import DITTO, MOST_ROWS

_PIECE_BYTES = 1 << 20
_MERGED = re.compile(rb"""mergeCell\s+ref=["']([A-Z]+[0-9]+):([A-Z]+[0-9]+)""")
_ROW = re.compile(rb"<(?:\w+:)?row\b([^>]*)>")
_COLUMNS = re.compile(rb"<(?:\w+:)?col\b([^>]*)>")
_BOUND = re.compile(rb"""\bm(?:in|ax)=["'](\d+)""")
_NUMBER = re.compile(rb"""\br=["'](\d+)""")
_HIDDEN = re.compile(rb"""\bhidden=["'](?:1|true)|\b(?:ht|width)=["']0["']""")


def sheets(data: bytes, plain: bool = False) -> list[Sheet]:
    """To be read within `opened`. `plain` rows know no units and no merged cells, and are quick."""
    book = openpyxl.load_workbook(io.BytesIO(data), read_only=True, data_only=True)
    for sheet in book.worksheets:
        sheet.reset_dimensions()  # Some programs state a size that leaves rows out.
    return [
        Sheet(
            sheet.title,
            _plain_rows(sheet) if plain else _rows(sheet),
            partial(_hidden_rows, sheet),
            is_hidden=sheet.sheet_state != "visible",
            is_open=sheet is book.active,
            hidden_columns=partial(_hidden_columns, sheet),
        )
        for sheet in book.worksheets
    ]


def _plain_rows(sheet: Any) -> Iterator[list[str]]:
    for row in sheet.iter_rows(values_only=True):
        yield ["" if value is None else str(value) for value in row[:MOST_COLUMNS]]


def _rows(sheet: Any) -> Iterator[list[str]]:
    """With `DITTO` in each cell that is merged with a filled one above it."""
    merged = _merged(sheet)
    merged_until: dict[int, int] = {}
    for number, row in enumerate(sheet.iter_rows(), 1):
        cells = [_cell(cell) for cell in row[:MOST_COLUMNS]]
        for index in (index for index, last in merged_until.items() if number <= last):
            cells += [""] * (index + 1 - len(cells))
            cells[index] = DITTO
        for index, cell in enumerate(cells):
            if cell and (number, index + 1) in merged:
                merged_until[index] = min(merged[number, index + 1], number + MOST_ROWS)
        yield cells


def _found(sheet: Any, pattern: re.Pattern[bytes], until: bytes = b"") -> Iterator[Any]:
    """In the sheet's XML: openpyxl tells neither merged cells nor hidden rows as it streams."""
    rest = b""
    with sheet._get_source() as source:
        while piece := source.read(_PIECE_BYTES):
            whole, end, rest = (rest + piece).rpartition(b">")
            yield from pattern.findall(whole + end)
            if until and until in whole:
                return


def _merged(sheet: Any) -> dict[tuple[int, int], int]:
    """The last row of each, by the row and the column of its first cell."""
    corners = ([coordinate_to_tuple(c.decode()) for c in each] for each in _found(sheet, _MERGED))
    return {first: last[0] for first, last in corners}


def _hidden_rows(sheet: Any) -> set[int]:
    hidden, number = set(), 0
    for attributes in _found(sheet, _ROW):
        number = int(stated[1]) if (stated := _NUMBER.search(attributes)) else number + 1
        if _HIDDEN.search(attributes):
            hidden.add(number - 1)
    return hidden


def _hidden_columns(sheet: Any) -> set[int]:
    hidden = filter(_HIDDEN.search, _found(sheet, _COLUMNS, until=b"sheetData"))
    spans = ([int(bound) for bound in _BOUND.findall(each)] for each in hidden)
    return {n for span in spans if span for n in range(min(span) - 1, min(max(span), MOST_COLUMNS))}


def _cell(cell: Any) -> str:
    value = cell.value
    if isinstance(value, bool) or not isinstance(value, int | float):
        return "" if value is None else str(value)
    scale, unit = _shown_unit(cell.number_format)
    return f"{write_number(value * scale)} {unit}".strip()


@lru_cache(maxsize=64)
def _shown_unit(number_format: str) -> tuple[int, str]:
    """A format such as 0" ft" shows a unit that the value does not hold; a bare % also scales."""
    first, literal = number_format.split(";", 1)[0], r'"([^"]*)"|\\(.)'
    *figures, suffix = re.split(r"[0#?]|General", first)
    if "%" in re.sub(literal, "", suffix):
        return 100, "%"
    unit = "".join(quoted + escaped for quoted, escaped in re.findall(literal, suffix))
    return 1, as_unit(unit) if figures else ""


keep_former_names(__name__)
