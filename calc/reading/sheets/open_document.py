"""The sheets of an .ods workbook. odfpy would be one more download for these few elements."""

import re
from collections.abc import Iterator
from dataclasses import dataclass, replace
from functools import partial
from xml.etree.ElementTree import Element, fromstring, iterparse
from zipfile import ZipFile

from calc import keep_former_names
from calc.reading.numbers import write_number
from calc.reading.sheets.archives import MOST_COLUMNS, Sheet, as_unit
from calc.reading.sheets.delimited import DITTO, MOST_ROWS

_OFFICE, _STYLE, _TABLE, _TEXT = (
    f"{{urn:oasis:names:tc:opendocument:xmlns:{name}:1.0}}"
    for name in ("office", "style", "table", "text")
)
_ROWS_OF_A_SHEET = 1 << 20
_DURATION = re.compile(r"P(?:(\d+)D)?T(?:(\d+)H)?(?:(\d+)M)?(?:(\d+)(\.\d+)?S)?")


@dataclass(frozen=True)
class _Rows:
    """Equal rows, stored once. `tall` gives the height of each cell that is merged downwards."""

    cells: list[str]
    count: int
    is_hidden: bool
    tall: dict[int, int]


def sheets(archive: ZipFile) -> list[Sheet]:
    """To be read within `opened`."""
    found, rows, hiding = [], list[_Rows](), set()
    active = _active(archive)
    for _, element in iterparse(archive.open("content.xml")):
        if element.tag == f"{_TABLE}table-row":
            rows.append(_stored(element))
            element.clear()
        elif element.tag == f"{_TABLE}table-row-group" and _is_folded(element):
            first = len(rows) - len(list(element.iter(f"{_TABLE}table-row")))
            rows[first:] = [replace(each, is_hidden=True) for each in rows[first:]]
        elif element.tag == f"{_STYLE}style":
            if any(map(_is_folded, element)):
                hiding.add(element.get(f"{_STYLE}name"))
        elif element.tag == f"{_TABLE}table":
            name = element.get(f"{_TABLE}name", "")
            is_hidden = element.get(f"{_TABLE}style-name") in hiding
            # Empty rows are repeated to the sheet's very edge, which is a million rows away.
            while rows and not any(rows[-1].cells) and rows[-1].count > MOST_ROWS:
                rows.pop()
            hidden_rows, columns = partial(_hidden, rows), partial(_hidden_columns, element)
            found.append(Sheet(name, _each(rows), hidden_rows, is_hidden, name == active, columns))
            rows = []
    return found


def _is_folded(element: Element) -> bool:
    return element.get(f"{_TABLE}display") == "false"


def _is_hidden(element: Element) -> bool:
    return element.get(f"{_TABLE}visibility", "visible") != "visible"


def _hidden_columns(table: Element) -> set[int]:
    flags: list[bool] = []
    for each in table.iter(f"{_TABLE}table-column"):
        flags += [_is_hidden(each)] * _count(each, "columns-repeated", MOST_COLUMNS - len(flags))
    return {index for index, is_hidden in enumerate(flags) if is_hidden}


def _active(archive: ZipFile) -> str | None:
    if "settings.xml" not in archive.namelist():
        return None
    settings = fromstring(archive.read("settings.xml")).iter()
    return next((each.text for each in settings if "ActiveTable" in each.attrib.values()), None)


def _count(element: Element, name: str, most: int) -> int:
    return min(int(element.get(f"{_TABLE}number-{name}", 1)), most)


def _stored(row: Element) -> _Rows:
    cells: list[str] = []
    tall = {}
    for cell in row:
        # A covered cell may still hold what it held before the merge.
        text = _cell(cell) if cell.tag == f"{_TABLE}table-cell" else ""
        if text and (height := _count(cell, "rows-spanned", MOST_ROWS)) > 1:
            tall[len(cells)] = height
        cells += [text] * _count(cell, "columns-repeated", MOST_COLUMNS - len(cells))
    while cells and not cells[-1]:
        cells.pop()
    return _Rows(cells, _count(row, "rows-repeated", _ROWS_OF_A_SHEET), _is_hidden(row), tall)


def _numbered(stored: list[_Rows]) -> Iterator[tuple[int, _Rows]]:
    each = (rows for rows in stored for _ in range(rows.count))
    return zip(range(_ROWS_OF_A_SHEET), each, strict=False)


def _hidden(stored: list[_Rows]) -> set[int]:
    return {number for number, rows in _numbered(stored) if rows.is_hidden}


def _each(stored: list[_Rows]) -> Iterator[list[str]]:
    """With `DITTO` in each cell that is merged with a filled one above it."""
    merged_until: dict[int, int] = {}
    for number, rows in _numbered(stored):
        cells = list(rows.cells)
        for index in (index for index, end in merged_until.items() if number < end):
            cells += [""] * (index + 1 - len(cells))
            cells[index] = cells[index] or DITTO
        merged_until |= {index: number + height for index, height in rows.tall.items()}
        yield cells


def _cell(cell: Element) -> str:
    """The stored value. What is shown may be rounded, cut short, or a dash for zero."""
    shown = "\n".join(map(_words, cell.findall(f"{_TEXT}p")))
    kind = cell.get(f"{_OFFICE}value-type")
    value = cell.get(f"{_OFFICE}{kind}-value") or cell.get(f"{_OFFICE}value")
    if value is None or re.match(r"#[A-Z]|Err:", shown):
        return shown
    if kind == "percentage":
        return f"{write_number(float(value) * 100)} %"
    if kind in ("float", "currency"):
        return f"{write_number(float(value))} {_shown_unit(shown)}".strip()
    if kind == "time" and (duration := _DURATION.fullmatch(value)):
        days, hours, minutes, seconds = (int(part or 0) for part in duration.groups()[:4])
        return f"{24 * days + hours:02}:{minutes:02}:{seconds:02}{duration[5] or ''}"
    if kind == "date":
        return value.replace("T", " ")
    return value.capitalize() if kind == "boolean" else shown


def _shown_unit(shown: str) -> str:
    *figures, suffix = re.split(r"[0-9#]", shown)
    return as_unit(suffix) if figures else ""


def _words(element: Element) -> str:
    own = " " if element.tag in (f"{_TEXT}s", f"{_TEXT}tab", f"{_TEXT}line-break") else element.text
    return (own or "") + "".join(_words(child) + (child.tail or "") for child in element)


keep_former_names(__name__)
