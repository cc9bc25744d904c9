"""mp3 and bare AAC (ADTS): frames with no index, and tags wherever files were joined."""

import re
from collections.abc import Callable
from dataclasses import replace
from typing import NamedTuple

import numpy as np

from calc.audio.formats import aac
from calc.audio.formats.frames import Frames, Outline, ReadingAhead
from calc.reading.recordings import Recording

_MP3_KBIT = (
    (0, 8, 16, 24, 32, 40, 48, 56, 64, 80, 96, 112, 128, 144, 160),
    (0, 32, 40, 48, 56, 64, 80, 96, 112, 128, 160, 192, 224, 256, 320),
)
_MP3_DECODER_DELAY = 529
_HEADER_BYTES, _SEARCH_BYTES = 56, 1 << 15
_FRAMES_IN_A_ROW = 4
_CONTENTS = re.compile(rb".{6}\0{7,32}(Xing|Info|VBRI)", re.DOTALL)


class _Frame(NamedTuple):
    size: int
    rate: int
    samples: int
    channels: int


_Parser = Callable[[bytes], _Frame | None]


async def after_tags(recording: Recording) -> int:
    file, at = ReadingAhead(recording), 0
    while size := _tag_size(await file.read(at, _HEADER_BYTES)):
        at += size
    return at


async def outline(recording: Recording, start: int) -> Outline:
    """A file whose rate or channels change on the way cannot be cut."""
    file = ReadingAhead(recording)
    for parse in (_adts_frame, _mp3_frame):
        first = await _next_frame(file, start, parse)
        found, damaged = await _scanned(recording, first, parse)
        if first is not None and found:
            break
    else:
        return Outline()
    offsets, sizes, rates, samples, channels = np.array(found, np.int64).T
    seconds, ends = float((samples / rates).sum()), samples.cumsum()
    frames = Frames(int(rates[0]), offsets, sizes, ends, kept=(range(ends[-1]),))
    if parse is _adts_frame:
        frames = await aac.at_played_rate(recording, frames)
    else:
        frames = replace(frames, kept=(_unpadded(await recording.read(first, 200), frames),))
        seconds -= (int(ends[-1]) - len(frames.kept[0])) / frames.rate
    changes = np.ptp(rates) or np.ptp(channels)
    return Outline(frames.rate, seconds, frames=None if changes else frames, damaged=damaged)


async def _scanned(
    recording: Recording, at: int | None, parse: _Parser
) -> tuple[list[tuple[int, ...]], bool]:
    """Each frame of sound with its place, and whether any are lost between or after them.

    An encoder's first frame may be its table of contents, which would mislead a decoder.
    """
    found: list[tuple[int, ...]] = []
    file, damaged, promised = ReadingAhead(recording), False, 0
    while at is not None and at < recording.size:
        header = await file.read(at, _HEADER_BYTES)
        if (frame := parse(header)) and at + frame.size <= recording.size:
            if parse is _adts_frame or not (contents := _CONTENTS.match(header)):
                found.append((at, *frame))
            else:
                damaged |= len(found) < promised
                promised = len(found) + _stated_frames(header[contents.start(1) :])
            at += frame.size
        elif size := _tag_size(header):
            at += size
        else:
            lost, at = at, await _next_frame(file, at + 1, parse, recording.size)
            damaged |= bool(frame) or at is not None or recording.size - lost > _SEARCH_BYTES
    return found, damaged or len(found) < promised


def _stated_frames(contents: bytes) -> int:
    """The fewest that a table of contents promises. Some encoders count its own frame too."""
    if contents.startswith(b"VBRI"):
        return int.from_bytes(contents[14:18]) - 1
    return int.from_bytes(contents[8:12]) - 1 if int.from_bytes(contents[4:8]) & 1 else 0


def _tag_size(header: bytes) -> int:
    """Of ID3, in both versions, and of APE."""
    if header.startswith(b"ID3") and len(header) > 10:
        size = sum(byte << 7 * place for place, byte in enumerate(header[9:5:-1]))
        return 10 + size + 10 * bool(header[5] & 0x10)
    if header.startswith(b"APETAGEX"):
        return 32 + int.from_bytes(header[12:16], "little")
    return 128 * header.startswith(b"TAG")


async def _next_frame(file: ReadingAhead, start: int, parse: _Parser, stop: int = 0) -> int | None:
    """Where several frames follow each other, as chance would not have them."""
    for base in range(start, max(stop, start + 1), _SEARCH_BYTES):
        for sync in re.finditer(b"\xff", await file.read(base, _SEARCH_BYTES)):
            if await _run_on(file, base + sync.start(), parse):
                return base + sync.start()
    return None


async def _run_on(file: ReadingAhead, at: int, parse: _Parser) -> bool:
    for _ in range(_FRAMES_IN_A_ROW):
        if not (frame := parse(await file.read(at, _HEADER_BYTES))):
            return False
        at += frame.size
    return True


def _unpadded(first: bytes, frames: Frames) -> range:
    """LAME's table of contents says how many samples the encoder put before and after."""
    total = int(frames.ends[-1])
    found = re.search(rb"(?:LAME|Lav[cf]).{17}(...)", first, re.DOTALL)
    if not found or not _CONTENTS.match(first):
        return range(total)
    before, after = divmod(int.from_bytes(found[1]), 1 << 12)
    return range(before + _MP3_DECODER_DELAY, total - max(0, after - _MP3_DECODER_DELAY))


def _adts_frame(data: bytes) -> _Frame | None:
    header = int.from_bytes(data[:7])
    size, rate = header >> 13 & 0x1FFF, header >> 34 & 15
    if header >> 40 & 0xFFF6 != 0xFFF0 or size < 8 or rate >= len(aac.RATES):
        return None
    return _Frame(size, aac.RATES[rate], aac.FRAME * (1 + (header & 3)), header >> 30 & 7)


def _mp3_frame(data: bytes) -> _Frame | None:
    header = int.from_bytes(data[:4])
    version, bitrate, rate = header >> 19 & 3, header >> 12 & 15, header >> 10 & 3
    if header >> 16 & 0xFFE6 != 0xFFE2 or version == 1 or bitrate in (0, 15) or rate == 3:
        return None
    hertz = (44100, 48000, 32000)[rate] // {3: 1, 2: 2, 0: 4}[version]
    samples = 1152 if version == 3 else 576
    size = 125 * samples * _MP3_KBIT[version == 3][bitrate] // hertz + (header >> 9 & 1)
    return _Frame(size, hertz, samples, 1 if header >> 6 & 3 == 3 else 2)
