"""The nested boxes of ISO/IEC 14496-12, of which MP4, m4a, QuickTime and HEIC files are made."""

import struct
from collections.abc import Awaitable, Callable, Iterator

# Bytes of a file from an offset; fewer at its end.
Read = Callable[[int, int], Awaitable[bytes]]
_MOST_PASSED = 1000


def _header(data: bytes, at: int, room: int) -> tuple[bytes, int, int]:
    """A box's name, the length of its header and its own. The last is 0 if it is no box."""
    if len(data) - at < 8:
        return b"", 0, 0
    size, name = struct.unpack_from(">I4s", data, at)
    if size == 1 and len(data) - at >= 16:
        (size,) = struct.unpack_from(">Q", data, at + 8)
        return name, 16, size if size >= 16 else 0
    return name, 8, size if size >= 8 else room * (size == 0)


def boxes(data: bytes) -> Iterator[tuple[bytes, bytes]]:
    """The name and the body of each."""
    at = 0
    while (found := _header(data, at, len(data) - at))[2]:
        name, header, size = found
        yield name, data[at + header : at + size]
        at += size


def box(data: bytes, *path: bytes) -> bytes:
    """The body of the first box on this path; empty if there is none."""
    for wanted in path:
        data = next((body for name, body in boxes(data) if name == wanted), b"")
    return data


async def find_box(
    read: Read, file_size: int, wanted: bytes, most_bytes: int, at: int = 0
) -> tuple[range, bytes] | None:
    """The next outermost box of this name: its place, and its body up to `most_bytes`."""
    for _ in range(_MOST_PASSED):
        if at >= file_size:
            break
        name, header, size = _header(await read(at, 16), 0, file_size - at)
        if size < max(header, 1):
            break
        if name == wanted:
            return range(at, at + size), await read(at + header, min(size - header, most_bytes))
        at += size
    return None
