"""The pages of an Ogg file that holds Vorbis, Opus or FLAC. RFC 3533 and RFC 7845."""

import struct
from dataclasses import dataclass, field

import numpy as np

from calc.audio.formats.frames import Frames, Integers, Outline, ReadingAhead
from calc.reading.recordings import Recording

_HEADER_BYTES, _MOST_SEGMENTS, _FIRST_PACKET_BYTES = 27, 255, 40
_BEGINS, _ENDS = 2, 4
_SEARCH_BYTES = 1 << 16
OPUS_RATE = 48000


@dataclass
class _Stream:
    """Each of its `pages` has its offset, its size, and the sample with which it ends."""

    serial: int
    rate: int
    skipped: int
    pages: list[tuple[int, int, int]] = field(default_factory=list)
    has_end_mark: bool = False


async def outline(recording: Recording) -> Outline:
    """Files that were joined form a chain of streams. Only a single one can be cut."""
    chain, damaged = await _chain(recording)
    links = [(each, ends) for each in chain if len(ends := _ends(each))]
    if not links:
        return Outline()
    first = links[0][0]
    # The count of samples need not start at zero, so the first page's length is not known.
    counted_s = sum(float(ends[-1] - ends[0] - each.skipped) / each.rate for each, ends in links)
    page_s = sum(_longest_page(each, ends) / each.rate for each, ends in links)
    frames = await _frames(recording, first) if len(links) == 1 and not damaged else None
    is_cut_off = not all(each.has_end_mark for each in chain)
    return Outline(first.rate, counted_s, 2 * page_s, frames, damaged or is_cut_off)


def _longest_page(stream: _Stream, ends: Integers) -> int:
    return int(np.diff(ends).max(initial=stream.rate + stream.skipped))


def _ends(stream: _Stream) -> Integers:
    return np.array([end for _, _, end in stream.pages if end > 0], np.int64)


async def _frames(recording: Recording, stream: _Stream) -> Frames | None:
    offsets, sizes, ends = np.array(stream.pages, np.int64).T
    first = int(np.flatnonzero(ends == 0).max(initial=-1)) + 1
    if not 0 < first < len(ends) or (np.diff(_ends(stream)) < 0).any():
        return None
    headers = [await recording.read(offset, size) for offset, size, _ in stream.pages[:first]]
    # A page on which no packet ends has the position −1.
    ends = np.maximum.accumulate(np.maximum(ends[first:], _ends(stream)[0]))
    offsets, sizes = offsets[first:], sizes[first:]
    return Frames(stream.rate, offsets, sizes, ends, b"".join(headers), skipped=stream.skipped)


async def _chain(recording: Recording) -> tuple[list[_Stream], bool]:
    """The first sound of each link, and whether anything but pages lies between its pages."""
    chain: list[_Stream] = []
    file, at, damaged, is_open, lost = ReadingAhead(recording), 0, False, True, False
    while len(page := await file.read(at, _HEADER_BYTES + _MOST_SEGMENTS)) > _HEADER_BYTES:
        if not page.startswith(b"OggS"):
            found = (await file.read(at, _SEARCH_BYTES)).find(b"OggS")
            at, lost = at + (found if found > 0 else _SEARCH_BYTES - 3), True
            continue
        flags, end, serial, _, _, count = struct.unpack_from("<BqIIIB", page, 5)
        size = _HEADER_BYTES + count + sum(page[_HEADER_BYTES : _HEADER_BYTES + count])
        if flags & _BEGINS and is_open:
            packet = await file.read(at + _HEADER_BYTES + count, _FIRST_PACKET_BYTES)
            if stream := _stream(serial, packet):
                chain.append(stream)
                is_open, lost = False, False
        is_open |= not flags & _BEGINS
        if chain and chain[-1].serial == serial and at + size <= recording.size:
            chain[-1].pages.append((at, size, end))
            chain[-1].has_end_mark |= bool(flags & _ENDS)
        at, damaged = at + size, damaged or lost
    return chain, damaged


def _stream(serial: int, packet: bytes) -> _Stream | None:
    """By the codec's first header."""
    rate, skipped = 0, 0
    if packet.startswith(b"OpusHead"):
        rate, skipped = OPUS_RATE, int.from_bytes(packet[10:12], "little")
    elif packet.startswith(b"\x01vorbis"):
        rate = int.from_bytes(packet[12:16], "little")
    elif packet.startswith(b"\x7fFLAC"):
        rate = int.from_bytes(packet[27:30]) >> 4
    return _Stream(serial, rate, skipped) if rate else None
