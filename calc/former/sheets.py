"""Sheets as bare texts. The product reads `file_sheets`, which also knows their names."""

from calc.reading.sheets import file_texts, is_open_document
from calc.reading.sheets.delimited import DITTO


def sheet_texts(data: bytes, ditto: str = "") -> list[str]:
    """Of an .xlsx or .ods workbook. `ditto` fills each cell that is merged with one above it."""
    mark = DITTO if is_open_document(data) else ditto
    return [text.replace(DITTO, mark) for text in file_texts(data)]
