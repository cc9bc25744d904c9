"""A chosen file as a recording: read piece by piece, and decoded by the browser if it is no WAV."""

import asyncio
import math
from dataclasses import dataclass
from typing import TYPE_CHECKING

import js
from pyodide.ffi import JsException, to_js

from aeronoise.page import browser
from aeronoise.page.browser import Element
from calc.errors import InputError, excerpt
from calc.reading.recordings import Recording, TooLongError
from calc.reading.several import Several
from calc.text import Phrase, t

if TYPE_CHECKING:
    from calc.audio.formats.pieces import Frames

# decodeAudioData resamples to its context's rate, so the rate must be ours to choose.
_DECODED_RATE = 48000
# The browser decodes a whole file at once, at 23 MB a minute of stereo. A longer one gets cut up,
# where its format allows. One that tells no duration must at least be small.
_WHOLE_S, _LONGEST_WHOLE_S, _PIECE_S = 5 * 60, 15 * 60, 30
_MOST_BYTES_UNTIMED = 30_000_000
_PROBE_S = 5
# Smaller reads look for headers, anywhere in the file, and say nothing of progress.
_HEADER_BYTES = 100_000

_recordings: dict[str, tuple[list[Element], Recording]] = {}
_examples: list[Element] = []


def _progress(share: float) -> None:
    """It never goes back, although a few places are read a second time."""
    if bar := browser.one(".working progress"):
        bar.value = bar.reached = min(max(share, getattr(bar, "reached", 0)), 1)


async def _decoded(content: Element, rate: int, refusal: Phrase) -> Element:
    try:
        return await js.OfflineAudioContext.new(1, 1, rate).decodeAudioData(content)
    except (JsException, AttributeError):
        raise InputError(refusal) from None


@dataclass
class _Decoded:
    buffer: Element
    rate: int
    channels: int
    frames: int

    async def samples(self, channel: int, start: int, count: int) -> bytes:
        _progress(start / self.frames)
        await asyncio.sleep(0)
        return bytes(self.buffer.getChannelData(channel).subarray(start, start + count).to_bytes())


class _InPieces:
    """Only the piece that was last asked for is held decoded."""

    def __init__(self, file: "ChosenFile", frames: "Frames", refusal: Phrase) -> None:
        # A file of its own, since what is remembered of a recording must not keep it alive.
        self._file, self._frames, self._refusal = ChosenFile(file.file, False), frames, refusal
        # High Efficiency AAC holds twice the rate that its frames declare.
        self._scale = 2 if frames.rate <= 24000 else 1
        self.rate, self.frames = frames.rate * self._scale, int(frames.ends[-1]) * self._scale
        self.channels, self._held, self._first = 0, range(0), 0
        self._buffer: Element = None

    async def load(self, start: int, stop: int) -> None:
        content, end = await self._frames.piece(
            self._file, start // self._scale, stop // self._scale
        )
        buffer = await _decoded(to_js(content).buffer, self.rate, self._refusal)
        self.channels = self.channels or buffer.numberOfChannels
        # Decoders drop their first samples, each in its own way, so a piece is placed by its end.
        first = end * self._scale - buffer.length
        if buffer.numberOfChannels != self.channels or first - start > self.rate:
            raise InputError(self._refusal)
        self._buffer, self._first, self._held = buffer, first, range(start, stop + 1)

    async def samples(self, channel: int, start: int, count: int) -> bytes:
        _progress(start / self.frames)
        await asyncio.sleep(0)
        if start not in self._held or start + count not in self._held:
            # Measuring asks for block after block; anything else is a brief look.
            ahead = _PIECE_S * self.rate if start in self._held else 0
            await self.load(start, start + max(count, ahead))
        at = start - self._first
        held = self._buffer.getChannelData(channel).subarray(max(at, 0), max(at + count, 0))
        return bytes(held.to_bytes()).rjust(4 * count, b"\0")


class ChosenFile:
    def __init__(self, file: Element, shows_progress: bool = True) -> None:
        self.file, self._shows_progress = file, shows_progress
        self.name: str = file.name
        self.size: int = file.size
        self._read_to = 0

    async def read(self, offset: int, size: int) -> bytes:
        if size > _HEADER_BYTES and self._shows_progress:
            # Only reading straight on is progress: an m4a's index lies at its very end.
            if offset == self._read_to:
                _progress(offset / max(self.size, 1))
            self._read_to = offset + size
        data = await browser.read_file(self.file, offset, size)
        if not offset and data.startswith(b"PK\x03\x04"):
            await browser.load("openpyxl")  # A meter's log may be a workbook.
        return data

    async def decode(self, longest_s: float) -> _Decoded | _InPieces:
        from calc.audio.formats.pieces import frames_of

        duration, name, refusal = await self._duration(), excerpt(self.name), await self._refusal()
        # The duration of an mp3 is a guess from its first frames.
        if duration > longest_s + 1 and longest_s <= _LONGEST_WHOLE_S:
            raise TooLongError
        is_long = duration > _WHOLE_S or not duration
        if is_long and (frames := await frames_of(ChosenFile(self.file, False))):
            pieces = _InPieces(self, frames, refusal)
            if pieces.frames > (longest_s + 1) * pieces.rate:
                raise TooLongError
            await pieces.load(0, pieces.rate)
            return pieces
        if duration > _LONGEST_WHOLE_S + 1:
            message = t(
                "“{name}” is too long for a browser in this format. Convert it to WAV, m4a (AAC), "
                "mp3 or ogg, or cut it into parts of 15 minutes.",
                name=name,
            )
            raise InputError(message)
        if not duration and self.size > _MOST_BYTES_UNTIMED:
            message = t(
                "“{name}” does not say how long it is, and is too large to try. Convert it to WAV.",
                name=name,
            )
            raise InputError(message)
        buffer = await _decoded(await self.file.arrayBuffer(), _DECODED_RATE, refusal)
        if buffer.duration > longest_s + 1:
            raise TooLongError
        return _Decoded(buffer, _DECODED_RATE, buffer.numberOfChannels, buffer.length)

    async def _refusal(self) -> Phrase:
        """What to say if the browser cannot decode the file."""
        from calc.audio.formats.containers import contents

        name, unseen = excerpt(self.name), ChosenFile(self.file, False)
        if await contents(unseen, await unseen.read(0, 512)) == "apple-lossless":
            return t(
                "“{name}” is Apple Lossless, which this browser cannot decode. Convert it to WAV, "
                "or try Safari.",
                name=name,
            )
        return t(
            "This browser cannot decode “{name}”. It may be damaged, or not be sound. Try WAV.",
            name=name,
        )

    async def _duration(self) -> float:
        """From the file's header, without decoding it; 0 if that does not tell."""
        player, known = js.Audio.new(), asyncio.Event()
        player.preload = "metadata"
        player.onloadedmetadata = player.onerror = lambda _: known.set()
        player.src = address = js.URL.createObjectURL(self.file)
        try:
            await asyncio.wait_for(known.wait(), _PROBE_S)
        except TimeoutError:
            return 0
        finally:
            player.onloadedmetadata = player.onerror = None
            js.URL.revokeObjectURL(address)
        return float(player.duration) if math.isfinite(player.duration) else 0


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
    return Several([ChosenFile(each) for each in files]) if files[1:] else ChosenFile(files[0])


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
