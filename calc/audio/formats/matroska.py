"""The rate and the length of the first sound track of a Matroska or WebM file. RFC 9559.

The length is taken from its first and last blocks: a browser's recorder states none.
"""

import struct
from collections.abc import Iterator

from calc.audio.formats.frames import Outline
from calc.audio.formats.ogg import OPUS_RATE
from calc.reading.recordings import Recording

MAGIC, CLUSTER = b"\x1aE\xdf\xa3", b"\x1fC\xb6u"
_SEGMENT, _INFO, _TRACKS, _ENTRY, _AUDIO, _GROUP = 0x18538067, 0x1549A966, 0x1654AE6B, 174, 225, 160
_OPENED = (_SEGMENT, _INFO, _TRACKS, _AUDIO, _GROUP, int.from_bytes(CLUSTER))
_SCALE, _NUMBER, _CODEC, _RATE, _PLAYED_RATE = 0x2AD7B1, 0xD7, 0x86, 0xB5, 0x78B5
_TIME, _BLOCKS = 0xE7, (0xA3, 0xA1)
_PEEK_BYTES, _STRAY_BYTES = 1 << 21, 1024
# A block may hold several frames.
_LONGEST_BLOCK_S = 1


async def outline(recording: Recording) -> Outline:
    head = await recording.read(0, _PEEK_BYTES)
    try:
        entries = (dict(_elements(body)) for name, body in _elements(head) if name == _ENTRY)
        track = next(each for each in entries if each[_CODEC].startswith(b"A_"))
        written = track.get(_PLAYED_RATE, track[_RATE])
        (rate,) = struct.unpack(">d" if len(written) == 8 else ">f", written)
        rate, number = OPUS_RATE if b"OPUS" in track[_CODEC] else int(rate), track[_NUMBER][0]
    except (StopIteration, LookupError, ValueError, OverflowError, struct.error):
        return Outline()
    scale = next((int.from_bytes(body) for name, body in _elements(head) if name == _SCALE), 10**6)
    tail = await recording.read(max(0, recording.size - _PEEK_BYTES), _PEEK_BYTES)
    first = next(_times(head, number), None)
    clusters = [CLUSTER + each for each in tail.split(CLUSTER)[1:]]
    last = max((time for each in clusters for time in _times(each, number)), default=None)
    damaged = _misfits(head, recording.size) or any(map(_is_broken, clusters))
    if first is None or last is None:
        return Outline(rate, damaged=damaged)
    return Outline(rate, (last - first) * scale / 1e9, _LONGEST_BLOCK_S, damaged=damaged)


def _misfits(head: bytes, file_size: int) -> bool:
    """Whether the file is cut off, or goes on after its declared end."""
    at = head.find(_SEGMENT.to_bytes(4)) + 4
    start, size = _size(head, at)
    is_unknown = size + 1 == 1 << 7 * (start - at)
    return not is_unknown and not 0 <= file_size - start - size < _STRAY_BYTES


def _is_broken(cluster: bytes) -> bool:
    """No element's name is longer than four bytes, or starts with a zero."""
    return any(not 0 < name < 1 << 32 for name, _ in _elements(cluster))


def _size(data: bytes, at: int) -> tuple[int, int]:
    """Where an element's body starts, and its length."""
    start = at + 9 - data[at].bit_length()
    return start, int.from_bytes(data[at:start]) % (1 << 7 * (start - at))


def _times(data: bytes, number: int) -> Iterator[int]:
    cluster = 0
    for name, body in _elements(data):
        if name == _TIME:
            cluster = int.from_bytes(body[:8])
        elif name in _BLOCKS and body[:1] == bytes([0x80 | number]):
            yield cluster + int.from_bytes(body[1:3], signed=True)


def _elements(data: bytes) -> Iterator[tuple[int, bytes]]:
    """Those that hold others are stepped into, since they need not state their size."""
    at = 0
    while at < len(data) and (middle := at + 9 - data[at].bit_length()) < len(data):
        name, (start, size) = int.from_bytes(data[at:middle]), _size(data, middle)
        if name in _OPENED:
            at = start
        else:
            yield name, data[start : start + size]
            at = start + size
