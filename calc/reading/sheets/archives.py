"""What .xlsx and .ods files share: both are zip archives, and may be damaged or swollen."""

import io
import zipfile
from collections.abc import Iterator
from contextlib import contextmanager

from calc.errors import InputError
from calc.reading.sheets.delimited import MOST_BYTES, TOO_LARGE
from calc.text import t

MOST_COLUMNS = 100
_MOST_UNPACKED_BYTES = 20 * MOST_BYTES


@contextmanager
def opened(data: bytes) -> Iterator[zipfile.ZipFile]:
    """Whatever goes wrong while the workbook is being read becomes an `InputError`."""
    try:
        with zipfile.ZipFile(io.BytesIO(data)) as archive:
            if sum(member.file_size for member in archive.infolist()) > _MOST_UNPACKED_BYTES:
                raise InputError(TOO_LARGE)
            yield archive
    except InputError:
        raise
    except Exception as error:  # zipfile, the XML parser and openpyxl each have their own.
        message = t("This workbook cannot be read. Save it again as .xlsx, or as CSV.")
        raise InputError(message) from error
