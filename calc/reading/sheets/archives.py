"""What .xlsx and .ods files share: both are zip archives of sheets, and may be damaged."""

import io
import re
import warnings
import zipfile
from collections.abc import Callable, Collection, Iterator, Sequence
from contextlib import contextmanager
from dataclasses import dataclass

from calc.errors import InputError
from calc.reading.sheets.delimited import DITTO, MOST_BYTES, TOO_LARGE, join
from calc.text import Phrase, t

MOST_COLUMNS = 200
_UNPACKED = 20


@dataclass(frozen=True, eq=False)
class Sheet:
    """Its `rows` are read as they are asked for, once, and include the `hidden_rows` (from 0).

    They include the `hidden_columns` too. It `is_open` if it was in sight when the workbook was
    saved.
    """

    name: str
    rows: Iterator[Sequence[str]]
    hidden_rows: Callable[[], Collection[int]] = tuple
    is_hidden: bool = False
    is_open: bool = False
    hidden_columns: Callable[[], Collection[int]] = tuple


def as_unit(shown: str) -> str:
    """What a format shows after a figure, unless that is mere punctuation, as in "65,-"."""
    return shown.strip() if re.search(r"[^\W\d]|[°%'′]", shown) else ""


@contextmanager
def opened(
    data: bytes, most_bytes: int = _UNPACKED * MOST_BYTES, too_large: Phrase = TOO_LARGE
) -> Iterator[zipfile.ZipFile]:
    """Whatever goes wrong while the workbook is being read becomes an `InputError`."""
    try:
        with zipfile.ZipFile(io.BytesIO(data)) as archive, warnings.catch_warnings(action="ignore"):
            if sum(member.file_size for member in archive.infolist()) > most_bytes:
                raise InputError(too_large)
            yield archive
    except InputError:
        raise
    except Exception as error:  # zipfile, the XML parser and openpyxl each have their own.
        message = t("This workbook cannot be read. Save it again as .xlsx, or as CSV.")
        raise InputError(message) from error


def visible_text(sheet: Sheet) -> tuple[str, int]:
    """The sheet with its hidden rows left empty, and how many of those held anything.

    It ends early once the text is too large to be read anyway.
    """
    hidden, count, size = sheet.hidden_rows(), 0, 0
    rows: list[list[str]] = []
    # A cell that is merged downwards from a hidden row is still in sight.
    reaching: dict[int, str] = {}
    for number, row in enumerate(sheet.rows):
        if number in hidden:
            count += any(cell not in ("", DITTO) for cell in row)
            reaching |= {index: cell for index, cell in enumerate(row) if cell != DITTO}
            rows.append([])
        else:
            rows.append([reaching.get(i, c) if c == DITTO else c for i, c in enumerate(row)])
            reaching = {}
        size += sum(map(len, rows[-1])) + max(len(rows[-1]), 1)
        if size > MOST_BYTES + 1:
            break
    return join(rows), count
