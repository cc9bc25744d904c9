"""A long compressed recording cut into short ones, for a browser, which only decodes whole files.

AAC (in m4a or bare), mp3 and Ogg are runs of frames or pages that can be decoded from anywhere.
"""

import re
import struct
from collections.abc import Callable
from dataclasses import dataclass

import numpy as np
from numpy.typing import NDArray

from calc.audio.formats import mp4
from calc.reading.recordings import Recording

Integers = NDArray[np.int64]
# From the bytes and a place in them: a frame's length, rate and samples; None if none starts there.
_Parser = Callable[[bytes, int], tuple[int, int, int] | None]

_AAC_RATES = (96000, 88200, 64000, 48000, 44100, 32000, 24000, 22050, 16000, 12000, 11025, 8000)
_MP3_KBIT = (
    (0, 8, 16, 24, 32, 40, 48, 56, 64, 80, 96, 112, 128, 144, 160),
    (0, 32, 40, 48, 56, 64, 80, 96, 112, 128, 160, 192, 224, 256, 320),
)
_SCAN_BYTES, _LONGEST_HEADER = 1 << 20, 300
# A decoder needs this much before it is right, and a resampler a little after.
_RUN_UP_S = 0.4


@dataclass(frozen=True)
class Frames:
    """Where each frame lies in the file, and the sample with which it `ends`.

    A piece starts with the `preamble`. AAC from an m4a gets the `adts` header before each frame.
    """

    rate: int
    offsets: Integers
    sizes: Integers
    ends: Integers
    preamble: bytes = b""
    adts: int = 0

    async def piece(self, recording: Recording, start: int, stop: int) -> tuple[bytes, int]:
        """A file that holds these samples, and the sample with which it ends."""
        margin = int(_RUN_UP_S * self.rate)
        first, last = np.searchsorted(self.ends, (start - margin, stop + margin)).tolist()
        frames = slice(max(0, first - 1), last + 1)
        offsets, sizes = self.offsets[frames], self.sizes[frames]
        # In a video, pictures lie between the runs of sound.
        breaks = np.flatnonzero(offsets[1:] != (offsets + sizes)[:-1]) + 1
        parts = [self.preamble]
        for places, lengths in zip(np.split(offsets, breaks), np.split(sizes, breaks), strict=True):
            data = await recording.read(int(places[0]), int(lengths.sum()))
            if not self.adts:
                parts.append(data)
                continue
            for at, size in zip((places - places[0]).tolist(), lengths.tolist(), strict=True):
                parts += (self.adts | (size + 7) << 13).to_bytes(7), data[at : at + size]
        return b"".join(parts), int(self.ends[frames][-1])


async def frames_of(recording: Recording) -> Frames | None:
    """None where the format is another, or the file is not as it should be."""
    head = await recording.read(0, 512)
    if mp4.is_mp4(head):
        try:
            return _indexed((await mp4.tracks(recording)).get(b"soun", b""), recording.size)
        except (ValueError, IndexError, struct.error):
            return None
    if head.startswith(b"OggS"):
        return await _ogg(recording, head)
    start = 0
    if head.startswith(b"ID3") and len(head) > 10:
        start = 10 + sum(byte << 7 * place for place, byte in enumerate(head[9:5:-1]))
    for parse in (_adts_frame, _mp3_frame):
        if found := await _scanned(recording, start, parse):
            offsets, sizes, rates, samples = np.array(found, np.int64).T
            # An encoder's first frame may be its table of contents, which would mislead a decoder.
            return Frames(int(rates[0]), offsets[1:], sizes[1:], samples[1:].cumsum())
    return None


async def _scanned(
    recording: Recording, at: int, parse: _Parser
) -> list[tuple[int, int, int, int]] | None:
    """Frames must follow each other up to the tags at the end of the file."""
    found: list[tuple[int, int, int, int]] = []
    data, base = b"", at
    while at < recording.size:
        if at + _LONGEST_HEADER > base + len(data) < recording.size:
            data, base = await recording.read(at, _SCAN_BYTES), at
        if not (frame := parse(data, at - base)) or at + frame[0] > recording.size:
            break
        found.append((at, *frame))
        at += frame[0]
    return found if len(found) > 3 and recording.size - at < 1 << 16 else None


def _adts_frame(data: bytes, at: int) -> tuple[int, int, int] | None:
    header = int.from_bytes(data[at : at + 7])
    size, rate = header >> 13 & 0x1FFF, header >> 34 & 15
    if header >> 40 & 0xFFF6 != 0xFFF0 or size < 8 or rate >= len(_AAC_RATES):
        return None
    return size, _AAC_RATES[rate], 1024 * (1 + (header & 3))


def _mp3_frame(data: bytes, at: int) -> tuple[int, int, int] | None:
    header = int.from_bytes(data[at : at + 4])
    version, bitrate, rate = header >> 19 & 3, header >> 12 & 15, header >> 10 & 3
    if header >> 16 & 0xFFE6 != 0xFFE2 or version == 1 or bitrate in (0, 15) or rate == 3:
        return None
    hertz = (44100, 48000, 32000)[rate] // {3: 1, 2: 2, 0: 4}[version]
    samples = 1152 if version == 3 else 576
    return (
        125 * samples * _MP3_KBIT[version == 3][bitrate] // hertz + (header >> 9 & 1),
        hertz,
        samples,
    )


def _ogg_page(data: bytes, at: int) -> tuple[int, int, int] | None:
    """Its length, its stream, and the sample with which it ends."""
    if data[at : at + 4] != b"OggS" or len(data) < at + 27:
        return None
    position, stream, _, _, count = struct.unpack_from("<qIIIB", data, at + 6)
    return 27 + count + sum(data[at + 27 : at + 27 + count]), stream, position


async def _ogg(recording: Recording, head: bytes) -> Frames | None:
    vorbis = re.search(rb"\x01vorbis.{5}(....)", head, re.DOTALL)
    rate = int.from_bytes(vorbis[1], "little") if vorbis else 48000 * (b"OpusHead" in head)
    if not rate or not (found := await _scanned(recording, 0, _ogg_page)):
        return None
    offsets, sizes, streams, ends = np.array(found, np.int64).T
    first = int((ends > 0).argmax())
    if not first or (streams != streams[0]).any() or (np.diff(ends[first:]) < 0).any():
        return None
    preamble = await recording.read(0, int(offsets[first]))
    return Frames(rate, offsets[first:], sizes[first:], ends[first:], preamble)


def _indexed(table: bytes, file_size: int) -> Frames | None:
    """By an MP4 track's tables: of frames' sizes, of chunks' places, and of frames in a chunk."""
    # In `esds`, the decoder's settings follow a tag of 4, its 13 bytes, and a tag of 5.
    pattern = rb"esds.{8,40}?\x04\x80{0,3}.@.{12}\x05\x80{0,3}.(..)"
    found = re.search(pattern, mp4.box(table, b"stsd"), re.DOTALL)
    if not found:
        return None
    settings = int.from_bytes(found[1])
    kind, rate, channels = settings >> 11, settings >> 7 & 15, settings >> 3 & 15
    # Plain AAC, and the two High Efficiency kinds, which a decoder finds within it.
    if kind not in (2, 5, 29) or not 0 < channels < 8:
        return None

    def entries(name: bytes, skip: int, kind: str = ">u4") -> Integers:
        return np.frombuffer(mp4.box(table, name)[skip:], kind).astype(np.int64)

    sizes, runs = entries(b"stsz", 12), entries(b"stsc", 8).reshape(-1, 3)
    chunks = np.concatenate((entries(b"stco", 8), entries(b"co64", 8, ">u8")))
    counts = runs[np.searchsorted(runs[:, 0], np.arange(1, len(chunks) + 1), "right") - 1, 1]
    if not len(sizes) or counts.sum() != len(sizes) or sizes.max() > 8000:
        return None
    before, chunk_of = (
        sizes.cumsum() - sizes,
        np.repeat(np.arange(len(chunks)), counts.astype(np.intp)),
    )
    offsets = chunks[chunk_of] + before - before[(counts.cumsum() - counts)[chunk_of]]
    if (offsets + sizes).max() > file_size:
        return None
    adts = 0xFFF1 << 40 | 1 << 38 | rate << 34 | channels << 30 | 0x7FF << 2
    ends = 1024 * np.arange(1, len(sizes) + 1, dtype=np.int64)
    return Frames(_AAC_RATES[rate], offsets, sizes, ends, adts=adts)
