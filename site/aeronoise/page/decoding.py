"""Compressed sound through the browser's decoder: in pieces where it can be cut, else whole.

Either way, what comes out is held against what the container states.
"""

import asyncio
import math
import weakref
from collections.abc import Callable
from contextlib import suppress
from dataclasses import dataclass, replace

import js
from pyodide.ffi import JsException, to_js

from aeronoise.page.browser import Element
from calc.audio.formats.containers import contents
from calc.audio.formats.frames import PADDING_S, Frames, Outline, within
from calc.audio.formats.pieces import outline_of
from calc.errors import InputError, excerpt
from calc.reading.clocks import write_clock
from calc.reading.recordings import Decoded, Recording, TooLongError
from calc.text import t

# decodeAudioData resamples to its context's rate. This one serves where the file's is not known.
_USUAL_RATE = 48000
# Decoded, a minute of stereo takes 23 MB. A file that tells no duration must at least be small.
_PIECE_S, _LONGEST_WHOLE_S, _MOST_BYTES_UNTIMED = 30, 15 * 60, 30_000_000
_PROBE_S = 5


@dataclass(frozen=True)
class Source:
    """`progress` is told of each stretch that is asked for, and of the length of the whole."""

    file: Element
    recording: Recording
    progress: Callable[[int, int, int], None]

    @property
    def name(self) -> str:
        return excerpt(self.recording.name)


async def decode(source: Source, longest_s: float) -> Decoded:
    """Raises `TooLongError` or `InputError`."""
    outline = await outline_of(source.recording)
    if outline.seconds is None:
        outline = replace(outline, seconds=await _played_s(source.file), slack_s=math.inf)
    if (outline.seconds or 0) > longest_s + 1:
        raise TooLongError
    if outline.frames:
        try:
            return await _InPieces(source, outline.frames, outline.damaged).opened()
        except InputError:
            if (outline.seconds or 0) > _LONGEST_WHOLE_S + 1:
                raise
    whole = await _Whole(source, outline).opened()
    if whole.frames > (longest_s + 1) * whole.rate:
        raise TooLongError
    return whole


class _InPieces:
    """Only the piece that was last asked for is held decoded."""

    def __init__(self, source: Source, frames: Frames, damaged: bool) -> None:
        self._source, self._frames, self._kept = source, frames, frames.kept
        self.rate, self.channels, self.frames, self.damaged = frames.rate, 0, 0, damaged
        self._buffer: Element = None
        self._first, self._held = 0, range(0)

    async def opened(self) -> "_InPieces":
        start = self._kept[0].start if self._kept else int(self._frames.ends[0])
        await self._load(start, start + self.rate)
        self._kept = self._kept or (range(self._first, int(self._frames.ends[-1])),)
        self.frames = sum(map(len, self._kept))
        return self

    async def _load(self, start: int, stop: int) -> None:
        content, end = await self._frames.piece(self._source.recording, start, stop)
        buffer = await _decoded(self._source, to_js(content).buffer, self.rate)
        self.channels = self.channels or buffer.numberOfChannels
        # Decoders drop their first samples, each in its own way, so a piece is placed by its end.
        first = end - buffer.length
        dropped = PADDING_S * self.rate + self._frames.skipped
        if buffer.numberOfChannels != self.channels or first > max(start, dropped):
            raise await _undecodable(self._source)
        self._buffer, self._first, self._held = buffer, first, range(start, stop + 1)

    async def samples(self, channel: int, start: int, count: int) -> bytes:
        await _breathe(self._source, start, count, self.frames)
        return b"".join(
            [await self._of(channel, each) for each in within(self._kept, start, count)]
        )

    async def _of(self, channel: int, wanted: range) -> bytes:
        if wanted.start not in self._held or wanted.stop not in self._held:
            # Measuring asks for block after block; anything else is a brief look.
            ahead = _PIECE_S * self.rate if wanted.start in self._held else 0
            await self._load(wanted.start, max(wanted.stop, wanted.start + ahead))
        start, stop = (max(0, each - self._first) for each in (wanted.start, wanted.stop))
        return _floats(self._buffer, channel, start, stop).rjust(4 * len(wanted), b"\0")


class _Whole:
    """So that a day of many files fits, only the last few to be used stay decoded."""

    def __init__(self, source: Source, outline: Outline) -> None:
        self._source, self._outline = source, outline
        self.rate, self.damaged = outline.rate or _USUAL_RATE, outline.damaged
        self.channels = self.frames = 0

    async def opened(self) -> "_Whole":
        source, stated_s = self._source, self._outline.seconds
        _refuse_too_large(source, stated_s)
        buffer = await self._buffer()
        if stated_s and not self._outline.allows(buffer.duration):
            message = t(
                "This browser finds {found} of sound in “{name}”, where the file states {stated}. "
                "It is damaged, or was joined or trimmed in a way that the browser does not "
                "follow. Convert it to WAV.",
                found=write_clock(buffer.duration),
                name=source.name,
                stated=write_clock(stated_s),
            )
            raise InputError(message)
        self.channels, self.frames = buffer.numberOfChannels, buffer.length
        return self

    async def _buffer(self) -> Element:
        buffer = _buffers.pop(self, None)
        if buffer is None:
            while sum(each.duration for each in _buffers.values()) > _LONGEST_WHOLE_S:
                del _buffers[next(iter(_buffers))]
            buffer = await _decoded(self._source, await self._source.file.arrayBuffer(), self.rate)
        _buffers[self] = buffer
        return buffer

    async def samples(self, channel: int, start: int, count: int) -> bytes:
        await _breathe(self._source, start, count, self.frames)
        return _floats(await self._buffer(), channel, start, start + count)


_buffers: weakref.WeakKeyDictionary[_Whole, Element] = weakref.WeakKeyDictionary()


def _refuse_too_large(source: Source, stated_s: float | None) -> None:
    if stated_s and stated_s > _LONGEST_WHOLE_S + 1:
        message = t(
            "“{name}” is too long for a browser in this format. Convert it to WAV, m4a (AAC), "
            "mp3 or ogg, or cut it into parts of 15 minutes.",
            name=source.name,
        )
        raise InputError(message)
    if not stated_s and source.recording.size > _MOST_BYTES_UNTIMED:
        message = t(
            "“{name}” does not say how long it is, and is too large to try. Convert it to WAV.",
            name=source.name,
        )
        raise InputError(message)


async def _breathe(source: Source, start: int, count: int, frames: int) -> None:
    """The page gets its turn, and can cancel."""
    source.progress(start, count, frames)
    await asyncio.sleep(0)


def _floats(buffer: Element, channel: int, start: int, stop: int) -> bytes:
    return bytes(buffer.getChannelData(channel).subarray(start, stop).to_bytes())


async def _decoded(source: Source, content: Element, rate: int) -> Element:
    try:
        return await js.OfflineAudioContext.new(1, 1, rate).decodeAudioData(content)
    except (JsException, AttributeError):
        raise await _undecodable(source) from None


async def _undecodable(source: Source) -> InputError:
    if await contents(source.recording, await source.recording.read(0, 512)) == "apple-lossless":
        message = t(
            "“{name}” is Apple Lossless, which this browser cannot decode. Convert it to WAV, "
            "or try Safari.",
            name=source.name,
        )
    else:
        message = t(
            "This browser cannot decode “{name}”: it does not know the format, or the file is "
            "damaged. Convert it to WAV.",
            name=source.name,
        )
    return InputError(message)


async def _played_s(file: Element) -> float | None:
    """How long the browser's player takes the file to be, without decoding it."""
    player, known = js.Audio.new(), asyncio.Event()
    player.preload = "metadata"
    player.onloadedmetadata = player.onerror = lambda _: known.set()
    player.src = address = js.URL.createObjectURL(file)
    try:
        with suppress(TimeoutError):
            await asyncio.wait_for(known.wait(), _PROBE_S)
    finally:
        player.onloadedmetadata = player.onerror = None
        js.URL.revokeObjectURL(address)
    return float(player.duration) if math.isfinite(player.duration) else None
