"""Workbooks for tests, with the elements that LibreOffice writes."""

import io
import zipfile
from xml.sax.saxutils import escape

_SPACES = " ".join(
    f'xmlns:{name}="urn:oasis:names:tc:opendocument:xmlns:{name}:1.0"'
    for name in ("office", "table", "text", "config")
)
_TO_THE_EDGE = '<table:table-cell table:number-columns-repeated="16000"/>'
_TO_THE_BOTTOM = (
    f'<table:table-row table:number-rows-repeated="1048000">{_TO_THE_EDGE}</table:table-row>'
)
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


def row(values, repeated=1):
    cells = "".join(each if str(each).startswith("<") else cell(each) for each in values)
    opening = f'<table:table-row table:number-rows-repeated="{repeated}">'
    return f"{opening}{cells}{_TO_THE_EDGE}</table:table-row>"


def open_document(*sheets, active=0):
    tables = "".join(
        f'<table:table table:name="S{index}">'
        + "".join(each if isinstance(each, str) else row(each) for each in rows)
        + f"{_TO_THE_BOTTOM}</table:table>"
        for index, rows in enumerate(sheets)
    )
    body = f"<office:body><office:spreadsheet>{tables}</office:spreadsheet></office:body>"
    item = f'<config:config-item config:name="ActiveTable">S{active}</config:config-item>'
    with zipfile.ZipFile(file := io.BytesIO(), "w") as archive:
        archive.writestr("mimetype", "application/vnd.oasis.opendocument.spreadsheet")
        for name, content in (("content", body), ("settings", item)):
            root = f"office:document-{name}"
            archive.writestr(f"{name}.xml", f"<{root} {_SPACES}>{content}</{root}>")
    return file.getvalue()
