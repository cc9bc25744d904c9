"""The boxes of an MP4, m4a or QuickTime file, as far as they describe its sound."""

import struct
from collections.abc import Iterator

from calc.reading.recordings import Recording

_MOST_BOXES = 1000
_MOST_INDEX_BYTES = 1 << 26


def is_mp4(head: bytes) -> bool:
    return head[4:8] in (b"ftyp", b"moov", b"mdat", b"wide")


def _header(data: bytes, at: int, room: int) -> tuple[bytes, int, int]:
    """A box's name, the length of its header and its own. The last is 0 if it is no box."""
    if len(data) - at < 8:
        return b"", 0, 0
    size, name = struct.unpack_from(">I4s", data, at)
    if size == 1 and len(data) - at >= 16:
        (size,) = struct.unpack_from(">Q", data, at + 8)
        return name, 16, size if size >= 16 else 0
    return name, 8, size if size >= 8 else room * (size == 0)


def _boxes(data: bytes) -> Iterator[tuple[bytes, bytes]]:
    at = 0
    while (found := _header(data, at, len(data) - at))[2]:
        name, header, size = found
        yield name, data[at + header : at + size]
        at += size


def box(data: bytes, *path: bytes) -> bytes:
    """The body of the first box on this path; empty if there is none."""
    for wanted in path:
        data = next((body for name, body in _boxes(data) if name == wanted), b"")
    return data


async def tracks(recording: Recording) -> dict[bytes, bytes]:
    """The first sample table of each kind of track, such as `soun` and `vide`."""
    at = 0
    for _ in range(_MOST_BOXES):
        name, header, size = _header(await recording.read(at, 16), 0, recording.size - at)
        if not size or at + size > recording.size:
            break
        if name == b"moov" and size < _MOST_INDEX_BYTES:
            index = await recording.read(at + header, size - header)
            media = [box(body, b"mdia") for name, body in _boxes(index) if name == b"trak"]
            return {box(m, b"hdlr")[8:12]: box(m, b"minf", b"stbl") for m in reversed(media)}
        at += size
    return {}


def codec(table: bytes) -> bytes:
    """The four letters that name a track's coding."""
    return box(table, b"stsd")[12:16]
