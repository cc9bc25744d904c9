"""Where the sound lies in a WAV file and how it is coded. No size in the file is trusted."""

import struct
from dataclasses import dataclass, replace
from typing import Literal

from calc.errors import InputError
from calc.reading.recordings import Recording
from calc.text import Text, t

Coding = Literal["integer", "float", "a-law", "mu-law"]

_ORDERS = {b"RIFF": "<", b"RF64": "<", b"BW64": "<", b"RIFX": ">"}
_CODINGS: dict[int, Coding] = {1: "integer", 3: "float", 6: "a-law", 7: "mu-law"}
_WIDTHS = {"integer": range(1, 9), "float": (4, 8), "a-law": (1,), "mu-law": (1,)}
_EXTENSIBLE = 0xFFFE
_UNSET = 0xFFFFFFFF
_NAMES = (
    *(b"fmt ", b"data", b"ds64", b"fact", b"bext", b"LIST", b"JUNK", b"PAD ", b"iXML"),
    *(b"cue ", b"id3 ", b"ID3 ", b"smpl", b"PEAK"),
)
_MOST_CHUNKS = 1000
_PEEK = 1 << 16
_STRAY_BYTES = 1024
_DESCRIPTION_BYTES, _BEXT_BYTES = 256, 346

_DAMAGED = t("The header of this WAV file is damaged or cut off.")
MAY_BE_MISSING = t("The file is cut off or was not closed properly. Sound may be missing.")
_LEFT_OUT = t("The file goes on after its declared end. Sound may be missing.")


@dataclass(frozen=True)
class Encoding:
    """Each sample has a `slot` of bytes, of which it fills `width`, after `skip`."""

    coding: Coding
    order: str
    rate: int
    channels: int
    slot: int
    width: int
    skip: int = 0

    @property
    def frame(self) -> int:
        return self.channels * self.slot


@dataclass(frozen=True)
class Wav:
    """`description` is the text of the `bext` chunk, where meters write their full scale.

    `bext` is that chunk up to its time stamps.
    """

    encoding: Encoding
    offset: int
    frames: int
    description: str
    warnings: tuple[Text, ...]
    bext: bytes = b""


def is_wav(head: bytes) -> bool:
    """Whether a file that starts so is a WAV file, or what is left of one."""
    return head[:4] in _ORDERS and b"WAVE".startswith(head[8:12])


async def read_wav(recording: Recording, head: bytes) -> Wav | None:
    """The layout of a WAV file; None if it wraps a codec, such as ADPCM. Raises `InputError`."""
    order = _ORDERS[head[:4]]
    bodies: dict[bytes, bytes] = {}
    offset, length, position = 0, 0, 12
    warnings: tuple[Text, ...] = ()
    for _ in range(_MOST_CHUNKS):
        header = await _bytes(recording, position, 8)
        if not _likeness(header, order, recording.size - position):
            break
        name, size = struct.unpack(order + "4sI", header)
        position += 8
        if name == b"data" and not offset:
            if size in (0, _UNSET) and len(bodies.get(b"ds64", b"")) >= 16:
                (size,) = struct.unpack_from("<Q", bodies[b"ds64"], 8)
            size, warnings = await _sound_length(recording, order, position, size)
            offset, length = position, size
        elif name in (b"fmt ", b"ds64", b"bext") and name not in bodies:
            bodies[name] = await _bytes(recording, position, min(size, _BEXT_BYTES))
        position = await _after(recording, order, position, size)
    if not offset or len(bodies.get(b"fmt ", b"")) < 16:
        raise InputError(_DAMAGED)
    encoding = _encoding(bodies[b"fmt "], order)
    if encoding is None:
        return None
    frames = length // encoding.frame
    if encoding.width < encoding.slot:
        encoding = await _justified(recording, encoding, offset, frames)
    bext = bodies.get(b"bext", b"")
    return Wav(
        encoding, offset, frames, bext[:_DESCRIPTION_BYTES].decode("latin-1"), warnings, bext
    )


async def _bytes(recording: Recording, offset: int, size: int) -> bytes:
    return await recording.read(offset, size) if offset < recording.size else b""


def _likeness(header: bytes, order: str, room: int) -> int:
    """How much these bytes look like the head of a chunk: 2 surely, 1 possibly, 0 not at all."""
    if len(header) < 8:
        return 0
    name, size = struct.unpack_from(order + "4sI", header)
    if name in _NAMES:
        return 2
    return int(all(32 <= letter < 127 for letter in name) and size <= room - 8)


async def _after(recording: Recording, order: str, position: int, size: int) -> int:
    """Where the next chunk starts. Some writers leave out the pad byte after an odd size."""
    end = position + size
    if size % 2 == 0:
        return end
    ahead, room = await _bytes(recording, end, 9), recording.size - end
    return end + (_likeness(ahead[1:], order, room - 1) >= _likeness(ahead, order, room))


async def _sound_length(
    recording: Recording, order: str, offset: int, declared: int
) -> tuple[int, tuple[Text, ...]]:
    """How many bytes of sound there really are, and what to say if the header is wrong."""
    there = recording.size - offset
    if declared == _UNSET or declared > there:
        return there - await _trailer(recording, order, there), (MAY_BE_MISSING,)
    # Past 4 GiB, a plain RIFF writer's size wraps round.
    length = declared + (there - declared) // 2**32 * 2**32 if declared else 0
    end = await _after(recording, order, offset, length)
    ahead, left = await _bytes(recording, end, 8), recording.size - end
    likeness = _likeness(ahead, order, left)
    if not length and left > 0 and likeness < 2:
        return there - await _trailer(recording, order, there), (MAY_BE_MISSING,)
    stray = left > _STRAY_BYTES and not likeness and not ahead.startswith(b"ID3")
    return length, (_LEFT_OUT,) if stray else ()


async def _trailer(recording: Recording, order: str, there: int) -> int:
    """The length of the chunks that end the file. Taken for sound, they would be a loud click."""
    tail = await _bytes(recording, recording.size - min(there, _PEEK), _PEEK)
    for start in sorted(found for name in _NAMES if (found := tail.rfind(name)) >= 0):
        position = start
        while _likeness(tail[position : position + 8], order, len(tail) - position):
            (size,) = struct.unpack_from(order + "I", tail, position + 4)
            position += 8 + size + size % 2
        if position - len(tail) in (0, 1):
            return len(tail) - start
    return 0


def _encoding(fmt: bytes, order: str) -> Encoding | None:
    tag, channels, rate, byte_rate, frame, bits = struct.unpack_from(order + "HHIIHH", fmt)
    valid_bits = bits
    if tag == _EXTENSIBLE:
        if len(fmt) < 28:
            raise InputError(_DAMAGED)
        valid_bits, _, first, second = struct.unpack_from(order + "HIHH", fmt, 18)
        tag = first or second  # Big-endian writers differ on where in the GUID it goes.
    if tag not in _CODINGS:
        return None
    coding, slot = _CODINGS[tag], (bits + 7) // 8
    if coding == "integer" and slot == 3 and frame == 4 * channels:
        slot = 4
    consistent = frame == channels * slot or byte_rate == rate * channels * slot
    if not channels or slot not in _WIDTHS[coding] or not consistent:
        raise InputError(_DAMAGED)
    width = 3 if (coding, slot, valid_bits) == ("integer", 4, 24) else slot
    return Encoding(coding, order, rate, channels, slot, width)


async def _justified(
    recording: Recording, encoding: Encoding, offset: int, frames: int
) -> Encoding:
    """24 bits in 32 belong at the top, but ALSA puts them at the bottom: 48 dB apart."""
    probe = b""
    for quarter in range(4):
        start = frames * quarter // 4 * encoding.frame
        probe += await _bytes(
            recording, offset + start, min(_PEEK, frames * encoding.frame - start)
        )
    low, high = (0, 3) if encoding.order == "<" else (3, 0)
    if any(probe[low::4]) and set(probe[high::4]) <= {0, 255}:
        return replace(encoding, skip=int(encoding.order == ">"))
    return replace(encoding, width=4)
