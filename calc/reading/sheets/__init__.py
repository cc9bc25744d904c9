"""The tables in a file, whichever program saved it. A file of another kind is named as such.

Start here, then see `delimited` for text, `workbooks` for .xlsx and `open_document` for .ods.
`shapes` finds a table whose headings say nothing to us.
"""

import re
from dataclasses import dataclass

from calc.errors import InputError
from calc.reading.sheets.delimited import (
    MOST_BYTES,
    MOST_ROWS,
    NOT_A_TABLE,
    SEPARATORS,
    TOO_LARGE,
    TOO_LONG,
    Line,
    decode,
    export,
    join,
    split,
)
from calc.text import t

__all__ = [
    "MOST_BYTES",
    "MOST_ROWS",
    "SEPARATORS",
    "TOO_LARGE",
    "TOO_LONG",
    "Line",
    "SheetText",
    "decode",
    "export",
    "file_sheets",
    "file_texts",
    "is_open_document",
    "is_workbook",
    "join",
    "split",
]

_OLD_EXCEL = t(
    "This is an old Excel file (.xls), or one with a password. Save it as .xlsx, .ods or CSV, "
    "without a password."
)
_NUMBERS = t("This is a file of Apple’s Numbers. Export it from there as Excel or CSV.")
_PHOTO = t("This is a photo, not a table. Use “Heights from photos” on the test’s page.")
# By the first bytes. The first pattern that fits decides.
_OTHER_KINDS = (
    (rb"\xd0\xcf\x11\xe0|.{0,200}urn:schemas-microsoft-com:office|.{0,60}<\?mso-", _OLD_EXCEL),
    (rb"PK\x03\x04.{26}(Index/|Data/|Metadata/)", _NUMBERS),
    (rb"\xff\xd8\xff|....ftyp(hei|mif1|avif)", _PHOTO),
)


def is_workbook(data: bytes) -> bool:
    return data.startswith(b"PK\x03\x04")


def is_open_document(data: bytes) -> bool:
    """An .ods file. Its first member names its type, unless it was packed again."""
    return is_workbook(data) and (b"vnd.oasis" in data[:200] or b"META-INF/manifest.xml" in data)


@dataclass(frozen=True)
class SheetText:
    """A sheet without its `hidden_rows`, which are counted. A text file is one without a name."""

    name: str
    text: str
    hidden_rows: int = 0
    is_hidden: bool = False
    is_open: bool = False
    hidden_columns: frozenset[int] = frozenset()


def file_sheets(data: bytes) -> list[SheetText]:
    """The tables in a file. Raises `InputError`."""
    for pattern, message in _OTHER_KINDS:
        if re.match(pattern, data, re.DOTALL):
            raise InputError(message)
    if len(data) > MOST_BYTES:
        raise InputError(TOO_LARGE)
    if is_workbook(data):
        return _workbook_sheets(data)
    text = decode(data)
    if re.search(r"[\0-\x08]", text):
        raise InputError(NOT_A_TABLE)
    return [SheetText("", text)]


def file_texts(data: bytes) -> list[str]:
    """Of the sheets in sight: the one that was open when the file was saved, then the others."""
    in_sight = (sheet for sheet in file_sheets(data) if not sheet.is_hidden)
    return [sheet.text for sheet in sorted(in_sight, key=lambda sheet: not sheet.is_open)]


def _workbook_sheets(data: bytes) -> list[SheetText]:
    from calc.reading.sheets.archives import opened, visible_text

    with opened(data) as archive:
        if is_open_document(data):
            from calc.reading.sheets import open_document

            found = open_document.sheets(archive)
        else:
            from calc.reading.sheets import workbooks

            found = workbooks.sheets(data)
        return [
            SheetText(
                s.name, *visible_text(s), s.is_hidden, s.is_open, frozenset(s.hidden_columns())
            )
            for s in found
        ]
