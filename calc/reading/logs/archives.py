"""Logs that come zipped: workbooks, NoiseCapture's tracks, and an app's zipped CSV."""

import io
import json
import re
import warnings
import zipfile
from collections.abc import Iterable, Iterator, Sequence
from dataclasses import replace
from itertools import chain, islice
from typing import Any

from calc.errors import InputError
from calc.reading import logs
from calc.reading.logs import Collector, Log
from calc.reading.logs import layout as log_layout
from calc.reading.logs.layout import Column, Layout
from calc.reading.logs.quantities import Quantity
from calc.reading.recordings import Recording
from calc.reading.sheets import delimited
from calc.text import t

MOST_BYTES = 30_000_000
_MOST_UNPACKED_BYTES = 300_000_000
_MOST_COLUMNS = 200
_ROWS_AT_ONCE = 500
_TOO_LARGE = t("A workbook or a zipped log may have 30 MB at most. Save the log as CSV.")
_DAMAGED = t("This workbook or archive cannot be read. Save the log as CSV.")

Sheet = Iterator[Sequence[str]]


async def read_archive(recording: Recording) -> Log:
    """Raises `InputError`."""
    if recording.size > MOST_BYTES:
        raise InputError(_TOO_LARGE)
    data = await recording.read(0, recording.size)
    try:
        with zipfile.ZipFile(io.BytesIO(data)) as archive, warnings.catch_warnings(action="ignore"):
            if sum(member.file_size for member in archive.infolist()) > _MOST_UNPACKED_BYTES:
                raise InputError(_TOO_LARGE)
            if "track.geojson" in archive.namelist():
                return _track(archive)
            log = await _best(_sheets(archive, data), recording)
            return replace(log, app="phyphox") if "meta/device.csv" in archive.namelist() else log
    except InputError:
        raise
    except Exception as error:  # zipfile, openpyxl and their parsers have errors of every kind.
        raise InputError(_DAMAGED) from error


def _track(archive: zipfile.ZipFile) -> Log:
    if "meta.properties" in archive.namelist():
        settings = archive.read("meta.properties")
        if re.search(rb"(?m)^gain_calibration=-?0([.,]0*)?\s*$", settings):
            raise InputError(logs.UNCALIBRATED)
    level = Column(1, "leq_mean", Quantity("A", "mean"))
    collector = Collector(Layout(0, (level,), 0, unit_s=0.001, app="NoiseCapture"))
    points = (each["properties"] for each in json.loads(archive.read("track.geojson"))["features"])
    collector.take((str(each.get("leq_utc")), str(each.get("leq_mean"))) for each in points)
    return collector.log()


def _sheets(archive: zipfile.ZipFile, data: bytes) -> Iterator[Sheet]:
    names = archive.namelist()
    if "xl/workbook.xml" in names:
        import openpyxl

        book = openpyxl.load_workbook(io.BytesIO(data), read_only=True, data_only=True)
        yield from map(_rows, book.worksheets)
    elif "content.xml" in names:
        from calc.reading.sheets import open_document

        for text in open_document.sheet_texts(data):
            if len(text) >= delimited.MOST_BYTES:  # The reader has stopped there.
                raise InputError(t("This log is too long for .ods. Save it as CSV."))
            yield _lines(text)
    else:
        texts = (name for name in names if name.lower().endswith((".csv", ".txt", ".tsv")))
        yield from (_lines(logs.head_text(archive.read(name)) or "") for name in texts)


def _rows(sheet: Any) -> Sheet:
    sheet.reset_dimensions()  # Some programs state a size that leaves rows out.
    for row in sheet.iter_rows(values_only=True):
        yield ["" if value is None else str(value) for value in row[:_MOST_COLUMNS]]


def _lines(text: str) -> Sheet:
    separator, _ = logs.text_layout(text[: logs.HEAD_BYTES]) or (";", None)
    return (log_layout.cells_of(line, separator) for line in text.splitlines())


async def _best(found: Iterable[Sheet], recording: Recording) -> Log:
    """The longest table of times and levels; failing that, a report."""
    heads = [(list(islice(sheet, log_layout.HEAD_ROWS)), sheet) for sheet in found]
    timed = [
        (layout, head, sheet)
        for head, sheet in heads
        if (layout := log_layout.find_layout(head)) and layout.time is not None
    ]
    if not timed:
        return logs.report(head for head, _ in heads)
    layout, head, sheet = max(timed, key=lambda each: len(each[1]) - each[0].first)
    collector, rows = Collector(layout), chain(head[layout.first :], sheet)
    while some := list(islice(rows, _ROWS_AT_ONCE)):
        collector.take(some)
        await recording.read(0, 1)  # A page gets its turn, and can cancel.
    return collector.log()
