"""The bytes of a WAV file as numbers, with full scale at 1."""

import struct
from functools import cache
from typing import TypeAlias

import numpy as np
from numpy.typing import NDArray

from calc.audio.formats.wav import Coding, Encoding

Floats: TypeAlias = NDArray[np.float64]


def unpack(data: bytes, encoding: Encoding, channel: int, into: Floats) -> None:
    """Fill `into` with one channel, counted from 0, of as many whole frames."""
    width, offset = encoding.width, channel * encoding.slot + encoding.skip

    def view(kind: str, buffer: bytes = data) -> NDArray[np.int64]:
        return np.ndarray(len(into), encoding.order + kind, buffer, offset, (encoding.frame,))

    if encoding.coding == "float":
        with np.errstate(invalid="ignore"):
            into[:] = view(f"f{width}")
    elif width == 1:
        into[:] = _byte_values(encoding.coding)[view("u1")]
    elif width in (2, 4, 8):
        np.multiply(view(f"i{width}"), 2.0 ** (1 - 8 * width), out=into)
    else:
        # Read each sample as the top of a wider integer, and shift its neighbour's bytes out.
        wider = 4 if width == 3 else 8
        pad = bytes(wider - width)
        whole = view(f"i{wider}", pad + data if encoding.order == "<" else data + pad)
        np.multiply(whole >> 8 * len(pad), 2.0 ** (1 - 8 * width), out=into)


def as_wav(samples: Floats, rate: int) -> bytes:
    """A 16-bit WAV file of one channel."""
    data = np.round(samples * 32767).astype("<i2").tobytes()
    layout = struct.pack("<4sIHHIIHH", b"fmt ", 16, 1, 1, rate, 2 * rate, 2, 16)
    body = b"WAVE" + layout + struct.pack("<4sI", b"data", len(data)) + data
    return struct.pack("<4sI", b"RIFF", len(body)) + body


@cache
def _byte_values(coding: Coding) -> Floats:
    """What each byte stands for: unsigned PCM, or the two laws of ITU-T G.711."""
    byte = np.arange(256)
    if coding == "integer":
        return (byte - 128) / 128
    code = byte ^ (0x55 if coding == "a-law" else 0xFF)
    segment, step = code >> 4 & 7, code & 15
    if coding == "a-law":
        size = np.where(segment, (2 * step + 33) << segment, 4 * step + 2) * 4
    else:
        size = (((2 * step + 33) << segment) - 33) * 4
    return np.where(byte & 0x80, size, -size) / 32768
