"""Workbooks for tests, as .xlsx and with the elements that LibreOffice writes in .ods."""

import io
import zipfile
from xml.sax.saxutils import escape

import openpyxl

_SPACES = " ".join(
    f'xmlns:{name}="urn:oasis:names:tc:opendocument:xmlns:{name}:1.0"'
    for name in ("office", "style", "table", "text", "config")
)
_TO_THE_EDGE = '<table:table-cell table:number-columns-repeated="16000"/>'
_TO_THE_BOTTOM = (
    f'<table:table-row table:number-rows-repeated="1048000">{_TO_THE_EDGE}</table:table-row>'
)
HIDDEN_COLUMN = '<table:table-column table:visibility="collapse"/>'
COVERED = "<table:covered-table-cell/>"


def cell(value, shown=None, kind="float", **numbers):
    """`numbers` are attributes such as rows_spanned."""
    more = "".join(f' table:number-{n.replace("_", "-")}="{v}"' for n, v in numbers.items())
    if isinstance(value, str):
        more += ' office:value-type="string"'
    else:
        more += f' office:value-type="{kind}" office:value="{value}"'
    return (
        f"<table:table-cell{more}><text:p>{shown or escape(str(value))}</text:p></table:table-cell>"
    )


def row(values, repeated=1, visibility="visible"):
    cells = "".join(each if str(each).startswith("<") else cell(each) for each in values)
    opening = (
        f'<table:table-row table:number-rows-repeated="{repeated}" table:visibility="{visibility}">'
    )
    return f"{opening}{cells}{_TO_THE_EDGE}</table:table-row>"


def open_document(*sheets, active=0, hidden=()):
    tables = "".join(
        f'<table:table table:name="S{index}" table:style-name="{index not in hidden}">'
        + "".join(each if isinstance(each, str) else row(each) for each in rows)
        + f"{_TO_THE_BOTTOM}</table:table>"
        for index, rows in enumerate(sheets)
    )
    style = '<style:table-properties table:display="false"/>'
    body = f'<style:style style:name="False">{style}</style:style>'
    body += f"<office:body><office:spreadsheet>{tables}</office:spreadsheet></office:body>"
    item = f'<config:config-item config:name="ActiveTable">S{active}</config:config-item>'
    with zipfile.ZipFile(file := io.BytesIO(), "w") as archive:
        archive.writestr("mimetype", "application/vnd.oasis.opendocument.spreadsheet")
        for name, content in (("content", body), ("settings", item)):
            root = f"office:document-{name}"
            archive.writestr(f"{name}.xml", f"<{root} {_SPACES}>{content}</{root}>")
    return file.getvalue()


def xlsx(sheets, hidden=(), hidden_rows=(), merged=(), hidden_columns=""):
    """`sheets` are rows by name. Hidden rows and columns, and merged cells, are the last's."""
    book = openpyxl.Workbook()
    book.remove(book.active)
    for name, rows in sheets.items():
        sheet = book.create_sheet(name)
        sheet.sheet_state = "hidden" if name in hidden else "visible"
        for each in rows:
            sheet.append(each)
    for number in hidden_rows:
        sheet.row_dimensions[number].hidden = True
    for letter in hidden_columns:
        sheet.column_dimensions[letter].hidden = True
    for cells in merged:
        sheet.merge_cells(cells)
    book.save(file := io.BytesIO())
    return file.getvalue()


def stored(kind, value, shown):
    """An .ods cell of a time, a date or a boolean."""
    opening = f'<table:table-cell office:value-type="{kind}" office:{kind}-value="{value}">'
    return f"{opening}<text:p>{shown}</text:p></table:table-cell>"
