"""A chosen file as a recording: read piece by piece, and decoded by the browser if it is no WAV."""

from dataclasses import dataclass

import js
from pyodide.ffi import to_js

from aeronoise.page import browser
from aeronoise.page.browser import Element
from calc.reading.recordings import Decoded, Recording
from calc.reading.several import Several

# Smaller reads look for headers, anywhere in the file, and say nothing of progress.
_HEADER_BYTES = 100_000

_recordings: dict[str, tuple[list[Element], Recording]] = {}
_examples: list[Element] = []


@dataclass
class _Progress:
    """One file's `share` of the bar, which starts at `first`."""

    first: float = 0
    share: float = 1
    _next: int = 0

    def __call__(self, start: int, count: int, total: int) -> None:
        """Only going straight on is progress, and the bar never goes back."""
        if start == self._next and (bar := browser.one(".working progress")):
            reached = self.first + self.share * start / max(total, 1)
            bar.value = bar.reached = min(max(reached, getattr(bar, "reached", 0)), 1)
        self._next = start + count


class ChosenFile:
    def __init__(self, file: Element, shows_progress: bool = True) -> None:
        self.file, self._shows_progress = file, shows_progress
        self.name: str = file.name
        self.size: int = file.size
        self.progress = _Progress()

    async def read(self, offset: int, size: int) -> bytes:
        if size > _HEADER_BYTES and self._shows_progress:
            self.progress(offset, size, self.size)
        data = await browser.read_file(self.file, offset, size)
        if not offset and data.startswith(b"PK\x03\x04"):
            await browser.load("openpyxl")  # A meter's log may be a workbook.
        return data

    async def decode(self, longest_s: float) -> Decoded:
        from aeronoise.page import decoding

        # A recording of its own, since what is remembered of this one must not keep it alive.
        source = decoding.Source(self.file, ChosenFile(self.file, False), self.progress)
        return await decoding.decode(source, longest_s)


def chosen(name: str) -> Recording | None:
    """The same object for as long as the files are the same, so that none is measured twice."""
    control = browser.one(f"#f-{name}")
    files = list(control.files)
    # Files follow the user from page to page, but an example's must not pass for the user's own.
    is_example = files and files[0] in _examples
    if is_example and name not in browser.texts().get("example", "").split(","):
        control.value, files = "", []
        js.aeronoise.keepFiles(control)
    if not files:
        return None
    if name not in _recordings or _recordings[name][0] != files:
        _recordings[name] = files, _as_one(files)
    return _recordings[name][1]


def _as_one(files: list[Element]) -> Recording:
    parts = [ChosenFile(each) for each in files]
    if len(parts) == 1:
        return parts[0]
    several = Several(parts)
    for part in parts:
        part.progress = _Progress(several.parts.index(part) / len(parts), 1 / len(parts))
    return several


def choose(name: str, file_name: str, content: bytes) -> None:
    """Put a file that we made into a file input."""
    transfer, control = js.DataTransfer.new(), browser.one(f"#f-{name}")
    transfer.items.add(js.File.new(to_js([content]), file_name))
    control.files = transfer.files
    _examples[:] = [*_examples[-3:], control.files.item(0)]
    js.aeronoise.keepFiles(control)


def carry(name: str, *files: Element | None) -> None:
    """Have these files chosen, or none, in the field of this name on the next page that has one."""
    control, transfer = js.document.createElement("input"), js.DataTransfer.new()
    for file in filter(None, files):
        transfer.items.add(file)
    control.type, control.name = "file", name
    control.files = transfer.files
    js.aeronoise.keepFiles(control)
