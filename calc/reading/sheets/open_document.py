"""Sheets of an .ods workbook as text. odfpy would be one more download for these few elements."""

import re
from collections.abc import Iterator
from xml.etree.ElementTree import Element, fromstring

from calc.reading.numbers import write_number
from calc.reading.sheets.archives import MOST_COLUMNS, opened
from calc.reading.sheets.delimited import DITTO, MOST_BYTES, MOST_ROWS, join

_OFFICE, _TABLE, _TEXT = (
    f"{{urn:oasis:names:tc:opendocument:xmlns:{name}:1.0}}" for name in ("office", "table", "text")
)


def sheet_texts(data: bytes) -> list[str]:
    """The sheet that was open when the workbook was saved, then the others."""
    with opened(data) as archive:
        sheets = fromstring(archive.read("content.xml")).iter(f"{_TABLE}table")
        active = None
        if "settings.xml" in archive.namelist():
            settings = fromstring(archive.read("settings.xml")).iter()
            active = next((s.text for s in settings if "ActiveTable" in s.attrib.values()), None)
        ordered = sorted(sheets, key=lambda sheet: sheet.get(f"{_TABLE}name") != active)
        return [join(_rows(sheet)) for sheet in ordered]


def _count(element: Element, name: str, most: int) -> int:
    """Empty cells are repeated to the sheet's very edge, which is a million rows away."""
    return min(int(element.get(f"{_TABLE}number-{name}", 1)), most)


def _rows(sheet: Element) -> Iterator[list[str]]:
    """Ends early once the text is too large to be read anyway."""
    merged_until: dict[int, int] = {}
    number = size = 0
    for row in sheet.iter(f"{_TABLE}table-row"):
        cells: list[str] = []
        for cell in row:
            # A covered cell may still hold what it held before the merge.
            text = _cell(cell) if cell.tag == f"{_TABLE}table-cell" else ""
            if text and (height := _count(cell, "rows-spanned", MOST_ROWS)) > 1:
                merged_until[len(cells)] = number + height
            cells += [text] * _count(cell, "columns-repeated", MOST_COLUMNS - len(cells))
        while cells and not cells[-1] and len(cells) - 1 not in merged_until:
            cells.pop()
        for _ in range(_count(row, "rows-repeated", MOST_ROWS + 1)):
            yield [c or DITTO * (merged_until.get(i, 0) > number) for i, c in enumerate(cells)]
            number += 1
            size += sum(map(len, cells)) + len(cells) + 1
            if size > MOST_BYTES + 1:
                return


def _cell(cell: Element) -> str:
    shown = "\n".join(map(_words, cell.findall(f"{_TEXT}p")))
    kind, value = cell.get(f"{_OFFICE}value-type"), cell.get(f"{_OFFICE}value")
    if value is None or kind not in ("float", "percentage") or re.match(r"#[A-Z]|Err:", shown):
        return shown
    if kind == "percentage":
        return f"{write_number(float(value) * 100)} %"
    # What is shown may be rounded, and may end in a unit that the value does not hold.
    unit = re.split(r"[0-9#]", shown)[-1].strip()
    return f"{write_number(float(value))} {unit}".strip()


def _words(element: Element) -> str:
    own = " " if element.tag in (f"{_TEXT}s", f"{_TEXT}tab", f"{_TEXT}line-break") else element.text
    return (own or "") + "".join(_words(child) + (child.tail or "") for child in element)
