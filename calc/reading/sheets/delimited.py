"""Delimited text: from bytes to text, from text to cells, and back."""

import codecs
import csv
import io
import re
from collections.abc import Iterable, Sequence
from dataclasses import dataclass

from calc.errors import InputError
from calc.reading.numbers import write_number
from calc.text import t

MOST_BYTES = 1_000_000
MOST_ROWS = 1000
SEPARATORS = ("\t", ";", ",", "|", " ")
# Stands for a cell that is merged with the one above it.
DITTO = "〃"

TOO_LARGE = t("The table is larger than 1 MB.")
TOO_LONG = t("The table has more than {count} rows.", count=MOST_ROWS)
NOT_A_TABLE = t("This file is not a table. Save it as CSV or as .xlsx.")


@dataclass(frozen=True)
class Line:
    """It `swallows_rows` where an open quotation mark has drawn rows of figures into a cell."""

    number: int
    cells: tuple[str, ...]
    swallows_rows: bool = False


def decode(data: bytes) -> str:
    """The text of a file in UTF-8, UTF-16 or Windows-1252.

    >>> decode("Höhe".encode("cp1252")), decode("Höhe".encode("utf-16-be"))
    ('Höhe', 'Höhe')
    """
    head = data[:200]
    try:
        if data.startswith((codecs.BOM_UTF16_LE, codecs.BOM_UTF16_BE)):
            text = data.decode("utf-16")
        elif head.count(0) * 3 > len(head):
            big_endian = head[::2].count(0) > head[1::2].count(0)
            text = data.decode("utf-16-be" if big_endian else "utf-16-le")
        else:
            text = re.sub(r"[\udc80-\udcff]+", _as_windows, data.decode(errors="surrogateescape"))
    except UnicodeDecodeError:
        raise InputError(NOT_A_TABLE) from None
    return text.lstrip("\ufeff").rstrip("\x1a\0")


def _as_windows(stray: re.Match[str]) -> str:
    """Only the bytes that are no UTF-8, so that one of them does not garble a whole file."""
    return stray[0].encode(errors="surrogateescape").decode("cp1252")


def split(text: str, separator: str) -> list[Line]:
    """The lines that hold anything, with their cells trimmed."""
    source = io.StringIO(text.lstrip("\ufeff"), newline=None)
    reader = csv.reader(source, delimiter=separator, skipinitialspace=True)
    lines, number = [], 1
    try:
        for row in reader:
            if any(cells := tuple(map(str.strip, row))):
                lines.append(Line(number, cells, _hold_rows(row, separator)))
            number = reader.line_num + 1
    except csv.Error as error:
        raise InputError(NOT_A_TABLE) from error
    return lines


def _hold_rows(cells: Sequence[str], separator: str) -> bool:
    inner = (part for cell in cells if "\n" in cell for part in cell.split("\n")[1:])
    return any(sum(c.strip()[:1].isdigit() for c in part.split(separator)) > 1 for part in inner)


def join(rows: Iterable[Sequence[str]], separator: str = ";") -> str:
    """The text that `split` reads back."""
    out = io.StringIO()
    csv.writer(out, delimiter=separator, lineterminator="\n").writerows(rows)
    return out.getvalue().rstrip("\n")


def export(rows: Iterable[Sequence[str | float]], decimal_mark: str) -> bytes:
    """A CSV file that Excel opens by double-click, and in which no text can become a formula.

    >>> export([["=1+1", -1.5]], ",").decode()
    "\\ufeff'=1+1;-1,5\\n"
    """

    def cell(value: str | float) -> str:
        if isinstance(value, str):
            # A spreadsheet set to the other separator starts a new cell after it.
            return re.sub(r'(^|[,;\t\r\n])(?=[\s"]*[=+\-@＝＋－＠])', r"\1'", value)
        return write_number(value, 4).replace(".", decimal_mark)

    text = join(([cell(value) for value in row] for row in rows), ",;"[decimal_mark == ","])
    return f"\ufeff{text}\n".encode()
