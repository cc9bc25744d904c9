"""Sheets of an .xlsx workbook as text. The only user of openpyxl, which a page loads on demand."""

import io
import re
import warnings
from itertools import islice
from typing import Any

import openpyxl
from openpyxl.utils.cell import coordinate_to_tuple

from calc.reading.numbers import write_number
from calc.reading.sheets.archives import MOST_COLUMNS, opened
from calc.reading.sheets.delimited import MOST_ROWS, join

_ROWS_OF_A_SHEET = 1 << 20
_MERGED = re.compile(rb"""mergeCell\s+ref=["']([A-Z]+[0-9]+):([A-Z]+[0-9]+)""")


def sheet_texts(data: bytes, ditto: str = "") -> list[str]:
    """The sheet that was open when the workbook was saved, then the others.

    `ditto` is written into each cell that is merged with a filled one above it.
    """
    with opened(data), warnings.catch_warnings(action="ignore"):
        book = openpyxl.load_workbook(io.BytesIO(data), read_only=True, data_only=True)
        sheets = sorted(book.worksheets, key=lambda sheet: sheet is not book.active)
        return [_text(sheet, ditto) for sheet in sheets]


def _text(sheet: Any, ditto: str) -> str:
    sheet.reset_dimensions()  # Some programs state a size that leaves rows out.
    found = islice(sheet.iter_rows(), _ROWS_OF_A_SHEET)
    rows = [[_cell(cell) for cell in row[:MOST_COLUMNS]] for row in found]
    for top, bottom, column in _merged(sheet) if ditto else ():
        if top <= len(rows) and any(rows[top - 1][column - 1 : column]):
            for row in rows[top : min(bottom, top + MOST_ROWS)]:
                row += [""] * (column - len(row))
                row[column - 1] = ditto
    return join(rows)


def _merged(sheet: Any) -> list[tuple[int, int, int]]:
    """Top row, bottom row and left column of each. A sheet that is read as a stream hides them."""
    with sheet._get_source() as source:
        ranges = _MERGED.findall(source.read())[: 10 * MOST_ROWS]
    corners = ([coordinate_to_tuple(corner.decode()) for corner in each] for each in ranges)
    return [(top, bottom, left) for (top, left), (bottom, _) in corners]


def _cell(cell: Any) -> str:
    value = cell.value
    if isinstance(value, bool) or not isinstance(value, int | float):
        return "" if value is None else str(value)
    # A format such as 0" ft" shows a unit that the value does not hold; a bare % also scales it.
    suffix = re.split(r"[0#?]|General", cell.number_format.split(";")[0])[-1]
    literal = r'"([^"]*)"|\\(.)'
    if "%" in re.sub(literal, "", suffix):
        return f"{write_number(value * 100)} %"
    unit = "".join(quoted + escaped for quoted, escaped in re.findall(literal, suffix))
    return f"{write_number(value)} {unit.strip()}".strip()
