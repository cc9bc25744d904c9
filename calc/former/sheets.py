"""Sheets as bare texts. The product reads `file_sheets`, which also knows their names."""

from calc.reading.sheets import file_sheets, is_open_document
from calc.reading.sheets.delimited import DITTO


def file_texts(data: bytes) -> list[str]:
    """The tables in a file as texts: the sheet that was open, the others, and the hidden ones."""
    found = sorted(file_sheets(data), key=lambda sheet: (sheet.is_hidden, not sheet.is_open))
    return [sheet.text for sheet in found]


def sheet_texts(data: bytes, ditto: str = "") -> list[str]:
    """Of an .xlsx or .ods workbook. `ditto` fills each cell that is merged with one above it."""
    mark = DITTO if is_open_document(data) else ditto
    return [text.replace(DITTO, mark) for text in file_texts(data)]
