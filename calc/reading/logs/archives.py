"""Logs that come zipped: workbooks, NoiseCapture's tracks, and an app's zipped CSV."""

import json
import re
import zipfile
from collections.abc import Iterator, Sequence
from dataclasses import replace

from calc.errors import InputError
from calc.reading import logs
from calc.reading.logs import Collector, Log
from calc.reading.logs.intake import separator_of
from calc.reading.logs.layout import Column, Layout, cells_of
from calc.reading.logs.quantities import Quantity
from calc.reading.logs.sheets import read_sheets
from calc.reading.picks import NO_PICKS, Picks
from calc.reading.recordings import Recording
from calc.reading.sheets.archives import Sheet as Sheet
from calc.reading.sheets.archives import opened
from calc.text import t

MOST_BYTES = 30_000_000
_MOST_UNPACKED_BYTES = 300_000_000
_TOO_LARGE = t("A workbook or a zipped log may have 30 MB at most. Save the log as CSV.")


async def read_archive(recording: Recording, picks: Picks = NO_PICKS) -> Log:
    """Raises `InputError`."""
    if recording.size > MOST_BYTES:
        raise InputError(_TOO_LARGE)
    data = await recording.read(0, recording.size)
    with opened(data, _MOST_UNPACKED_BYTES, _TOO_LARGE) as archive:
        if "track.geojson" in archive.namelist():
            return _track(archive)
        log = await read_sheets(_sheets(archive, data), picks, recording)
        return replace(log, app="phyphox") if "meta/device.csv" in archive.namelist() else log


def _track(archive: zipfile.ZipFile) -> Log:
    if "meta.properties" in archive.namelist():
        settings = archive.read("meta.properties")
        if re.search(rb"(?m)^gain_calibration=-?0([.,]0*)?\s*$", settings):
            raise InputError(logs.UNCALIBRATED)
    headings = ("leq_utc", "leq_mean")
    points = (each["properties"] for each in json.loads(archive.read("track.geojson"))["features"])
    rows = [[str(each.get(name)) for name in headings] for each in points]
    level = Column(1, headings[1], Quantity("A", "mean"))
    layout = Layout(0, (level,), 0, unit_s=0.001, app="NoiseCapture", headings=headings)
    collector = Collector(layout)
    collector.take(rows)
    return collector.log()


def _sheets(archive: zipfile.ZipFile, data: bytes) -> list[Sheet]:
    """The texts in a plain archive count as its sheets."""
    names = archive.namelist()
    if "xl/workbook.xml" in names:
        from calc.reading.sheets import workbooks

        return workbooks.sheets(data, plain=True)
    if "content.xml" in names:
        from calc.reading.sheets import open_document

        return open_document.sheets(archive)
    texts = (name for name in names if name.lower().endswith((".csv", ".txt", ".tsv")))
    return [Sheet(name, _lines(archive, name)) for name in texts if "__MACOSX" not in name]


def _lines(archive: zipfile.ZipFile, name: str) -> Iterator[Sequence[str]]:
    text = logs.head_text(archive.read(name)) or ""
    separator, _ = separator_of(text[: logs.HEAD_BYTES])
    yield from (cells_of(line, separator) for line in text.splitlines())
