"""Where a HEIC photo keeps its Exif item, which may be anywhere in the file. ISO/IEC 23008-12."""

import io
import struct

from calc.reading.boxes import Read, box, boxes, find_box

_MOST_BYTES, _LARGEST_FILE_BYTES = 1 << 20, 1 << 32
_MOST_PIECES = 20


def is_heif(head: bytes) -> bool:
    return head[4:8] == b"ftyp"


async def read_meta(read: Read) -> dict[bytes, bytes]:
    """The boxes that describe the file's items, by type."""
    found = await find_box(read, _LARGEST_FILE_BYTES, b"meta", _MOST_BYTES)
    return dict(boxes(found[1][4:])) if found else {}


def picture_size(meta: dict[bytes, bytes]) -> tuple[int, int] | None:
    """Of the largest item: the others are its tiles and thumbnails."""
    properties = boxes(box(meta.get(b"iprp", b""), b"ipco"))
    sizes = [struct.unpack_from(">II", body, 4) for kind, body in properties if kind == b"ispe"]
    return max(sizes, key=lambda size: size[0] * size[1], default=None)


def _exif_item(iinf: bytes) -> int | None:
    for _, entry in boxes(iinf[8 if iinf[0] else 6 :]):
        width = 4 if entry[0] > 2 else 2
        if entry[6 + width : 10 + width] == b"Exif":
            return int.from_bytes(entry[4 : 4 + width])
    return None


def _extents(iloc: bytes, wanted: int) -> tuple[bool, list[tuple[int, int]]]:
    """Whether an item lies in the box `idat`, and the offset and length of each piece."""
    source = io.BytesIO(iloc)

    def take(size: int) -> int:
        return int.from_bytes(*struct.unpack(f"{size}s", source.read(size)))

    version = take(4) >> 24
    (offset_size, length_size), (base_size, index_size) = divmod(take(1), 16), divmod(take(1), 16)
    id_size = 4 if version > 1 else 2
    for _ in range(take(id_size)):
        item, method = take(id_size), take(2 if version else 0) & 15
        take(2)
        base, pieces = take(base_size), []
        for _ in range(min(take(2), _MOST_PIECES)):
            take(index_size if version else 0)
            pieces.append((base + take(offset_size), take(length_size)))
        if item == wanted:
            return method == 1, pieces
    return False, []


async def read_exif(read: Read, meta: dict[bytes, bytes]) -> bytes:
    """From the TIFF header on; empty if there is none."""
    if not meta.keys() >= {b"iinf", b"iloc"} or (item := _exif_item(meta[b"iinf"])) is None:
        return b""
    is_inside, pieces = _extents(meta[b"iloc"], item)
    data = b""
    for offset, length in pieces:
        size = min(length or _MOST_BYTES, _MOST_BYTES)
        inside = meta.get(b"idat", b"")[offset : offset + size]
        data += inside if is_inside else await read(offset, size)
    return data[4 + int.from_bytes(data[:4]) :]
