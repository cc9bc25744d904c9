"""What a browser needs to know of a compressed file, since it only decodes whole files, at a rate
that it must be told, and stops without a word where it cannot go on.

AAC (in m4a or bare), mp3 and Ogg are cut into short files. Of others, the length is checked.
"""

import re
import struct
from dataclasses import replace

from calc.audio.formats import aac, matroska, mp4, ogg, streams
from calc.audio.formats.frames import Frames, Integers, Outline
from calc.reading.boxes import box
from calc.reading.recordings import Recording

__all__ = ["Frames", "Integers", "frames_of", "outline_of"]

# The place of the rate in the header of some simple containers, and how it is written.
_SIMPLE = {b"RIFF": (b"fmt ", 12, "<I"), b"caff": (b"desc", 12, ">d"), b".snd": (b".snd", 16, ">I")}
_FLAC_HEADER = re.compile(rb"fLaC[\0\x80]\0\0\x22.{10}(.{8})", re.DOTALL)
_FLAC_HEADER_BYTES, _SEARCH_BYTES = 26, 1 << 21
_TAG_BYTES = 1 << 16
_HIGH_RATES = (88200, 96000, 176400, 192000)
# These may hold mp3 frames, but among other things.
_FOREIGN = (b"0&\xb2u", b"FLV", b"riff", b"wvpk", b"G", b"\0\0\1\xba")


async def outline_of(recording: Recording) -> Outline:
    """Go by what the file holds, never by its name."""
    head = await recording.read(0, 512)
    if mp4.is_mp4(head):
        track = await mp4.sound_track(recording)
        found = await _of_mp4(recording, track) if track else Outline()
        is_short = bool(track and await mp4.ends_early(recording, track))
        return replace(found, damaged=found.damaged or is_short or await mp4.is_joined(recording))
    if head.startswith(b"OggS"):
        return await ogg.outline(recording)
    if head.startswith(matroska.MAGIC):
        return await matroska.outline(recording)
    if head.startswith((b"FORM", b"#!AMR", *_SIMPLE, *_FOREIGN)):
        damaged = _misfits(head, recording.size) or _declared_end(head) > recording.size
        return Outline(_simple_rate(head), damaged=damaged)
    start = await streams.after_tags(recording)
    if await recording.read(start, 4) == b"fLaC":
        return await _of_flac(recording)
    return await streams.outline(recording, start)


async def frames_of(recording: Recording) -> Frames | None:
    """None where the format is another, or the file is not as it should be."""
    return (await outline_of(recording)).frames


async def _of_mp4(recording: Recording, track: mp4.Track) -> Outline:
    if found := await aac.in_mp4(recording, track):
        return found
    # The description has only 16 bits for the rate.
    rate = int.from_bytes(box(track.table, b"stsd")[40:42])
    rate = track.per_second if track.per_second in _HIGH_RATES else rate
    return Outline(ogg.OPUS_RATE if mp4.codec(track.table) == b"Opus" else rate, track.seconds)


async def _of_flac(recording: Recording) -> Outline:
    """Each header states the length of its own sound alone, so joined files are searched for."""
    found = []
    for offset in range(0, recording.size, _SEARCH_BYTES):
        data = await recording.read(offset, _SEARCH_BYTES + _FLAC_HEADER_BYTES - 1)
        found += [int.from_bytes(each) for each in _FLAC_HEADER.findall(data)]
    rates, counts = [each >> 44 for each in found], [each % 2**36 for each in found]
    if not found or not all(rates):
        return Outline()
    seconds = sum(count / rate for count, rate in zip(counts, rates, strict=True))
    return Outline(rates[0], seconds if all(counts) else None, padding_s=0.01)


def _misfits(head: bytes, file_size: int) -> bool:
    """Whether the file is cut off, or goes on well after its declared end."""
    if not head.startswith((b"FORM", b"RIFF")) or head[8:12] == b"AVI ":
        return False
    declared = 8 + int.from_bytes(head[4:8], "big" if head.startswith(b"FORM") else "little")
    return not -1 <= file_size - declared < _TAG_BYTES


def _declared_end(head: bytes) -> int:
    """Of the sound in a Wave64, Sun or CAF file; 0 or less where it is left open."""
    if head.startswith(b"riff"):
        return int.from_bytes(head[16:24], "little", signed=True)
    if head.startswith(b".snd"):
        return int.from_bytes(head[8:12], signed=True)
    if head.startswith(b"caff") and (at := head.find(b"data")) > 0:
        return int.from_bytes(head[at + 4 : at + 12], signed=True)
    return 0


def _simple_rate(head: bytes) -> int:
    """0 if it is not found."""
    if head.startswith(b"#!AMR"):
        return 16000 if head.startswith(b"#!AMR-WB") else 8000
    try:
        if head.startswith(b"FORM"):
            exponent, top = struct.unpack_from(">HI", head, head.index(b"COMM") + 16)
            return int(top >> 16414 - exponent)
        name, offset, kind = _SIMPLE[head[:4]]
        return int(struct.unpack_from(kind, head, head.index(name) + offset)[0])
    except (KeyError, ValueError, OverflowError, struct.error):
        return 0
