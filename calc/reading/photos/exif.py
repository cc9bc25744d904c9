"""What a photo says of its lens. Pillow would weigh more in the browser than all our code."""

import re
import struct
from contextlib import suppress
from dataclasses import dataclass, field, replace

from calc import keep_former_names
from calc.reading.boxes import Read
from calc.reading.photos import heif

keep_former_names(__name__)

_MAKE, _MODEL, _EXIF_DIRECTORY, _TAKEN, _TAKEN_FRACTION = 0x10F, 0x110, 0x8769, 0x9003, 0x9291
_FOCAL_LENGTH, _FOCAL_LENGTH_35, _DIGITAL_ZOOM = 0x920A, 0xA405, 0xA404
_WIDTH, _HEIGHT, _PLANE_RESOLUTION, _PLANE_UNIT = 0xA002, 0xA003, 0xA20E, 0xA210
_TEXT, _SHORT, _LONG, _RATIONAL = 2, 3, 4, 5
_MM_BY_UNIT = {2: 25.4, 3: 10.0, 4: 1.0, 5: 0.001}
HEAD_BYTES = 1 << 20


@dataclass(frozen=True)
class Lens:
    focal_length_mm: float | None = None
    equivalent_mm: float | None = None


@dataclass(frozen=True)
class Shot:
    """A photo's tags. `size` is in pixels, long side first. `taken` sorts in order of capture."""

    lens: Lens = field(default_factory=Lens)
    zoom: float = 1.0
    camera: str = ""
    size: tuple[int, int] | None = None
    pixel_mm: float | None = None
    taken: str = ""


async def read_shot(read: Read) -> Shot:
    """Of a JPEG, HEIC or PNG. Absent or damaged data give nothing."""
    head = await read(0, HEAD_BYTES)
    if heif.is_heif(head):
        with suppress(struct.error, IndexError):
            meta = await heif.read_meta(read)
            shot = _shot(await heif.read_exif(read, meta))
            return replace(shot, size=_long_first(heif.picture_size(meta)) or shot.size)
    return marked_shot(head)


def marked_shot(head: bytes) -> Shot:
    """By the mark that stands before the Exif data, wherever that is."""
    found = re.search(rb"(?:Exif\0\0|eXIf)(?=II\*\0|MM\0\*)", head)
    return _shot(head[found.end() :]) if found else Shot()


def _long_first(size: tuple[float, float] | None) -> tuple[int, int] | None:
    return (int(max(size)), int(min(size))) if size and all(size) else None


def _shot(tiff: bytes) -> Shot:
    order = "<" if tiff.startswith(b"II") else ">"
    numbers: dict[int, float] = {}
    texts: dict[int, str] = {}
    try:
        _read_directory(tiff, order, struct.unpack_from(order + "I", tiff, 4)[0], numbers, texts)
        _read_directory(tiff, order, int(numbers[_EXIF_DIRECTORY]), numbers, texts)
    except (struct.error, KeyError):
        return Shot()
    resolution = numbers.get(_PLANE_RESOLUTION)
    unit_mm = _MM_BY_UNIT.get(int(numbers.get(_PLANE_UNIT, 2)))
    is_dated = re.fullmatch(r"[12]\d{3}:\d\d:\d\d \d\d:\d\d:\d\d", texts.get(_TAKEN, ""))
    return Shot(
        Lens(numbers.get(_FOCAL_LENGTH) or None, numbers.get(_FOCAL_LENGTH_35) or None),
        zoom=max(numbers.get(_DIGITAL_ZOOM, 1), 1),
        camera=f"{texts.get(_MAKE, '')} {texts.get(_MODEL, '')}".strip(),
        size=_long_first((numbers.get(_WIDTH, 0), numbers.get(_HEIGHT, 0))),
        pixel_mm=unit_mm / resolution if unit_mm and resolution else None,
        taken=f"{texts[_TAKEN]}.{texts.get(_TAKEN_FRACTION, '')}" if is_dated else "",
    )


def _read_directory(
    tiff: bytes, order: str, directory: int, numbers: dict[int, float], texts: dict[int, str]
) -> None:
    (count,) = struct.unpack_from(order + "H", tiff, directory)
    for entry in range(directory + 2, directory + 2 + 12 * count, 12):
        tag, kind, length, value = struct.unpack_from(order + "HHII", tiff, entry)
        if kind == _SHORT:
            numbers[tag] = struct.unpack_from(order + "H", tiff, entry + 8)[0]
        elif kind == _LONG:
            numbers[tag] = value
        elif kind == _RATIONAL and tag in (_FOCAL_LENGTH, _DIGITAL_ZOOM, _PLANE_RESOLUTION):
            above, below = struct.unpack_from(order + "II", tiff, value)
            numbers[tag] = above / below if below else 0
        elif kind == _TEXT:
            start = value if length > 4 else entry + 8
            texts[tag] = tiff[start : start + min(length, 60)].decode("latin-1").strip("\0 ")
