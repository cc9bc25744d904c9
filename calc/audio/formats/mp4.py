"""The first sound track of an MP4, m4a or QuickTime file: its frames, and which are played."""

import re
import struct
from array import array
from dataclasses import dataclass

import numpy as np

from calc.audio.formats.frames import Integers, ReadingAhead
from calc.reading.boxes import box, boxes, find_box
from calc.reading.recordings import Recording

_MOST_INDEX_BYTES = 1 << 26
_MOST_FRAMES = 3_000_000
_MOST_ROUNDING_S = 0.25
_APPLE_PADDING = rb"iTunSMPB.{16} \w{8} ([0-9A-F]{8}) \w{8} ([0-9A-F]{16})"


@dataclass(frozen=True)
class Track:
    """Times are in ticks, `per_second` of them.

    `edits` are the stretches that are played. `fragments` has the offset, the size and the
    duration of each frame that the sample `table` does not list, because it was written later.
    By `lost_s` the stated length exceeds that of the frames.
    """

    table: bytes
    per_second: int
    edits: tuple[range, ...]
    fragments: Integers
    lost_s: float = 0

    @property
    def seconds(self) -> float:
        return sum(each.stop - each.start for each in self.edits) / self.per_second


def is_mp4(head: bytes) -> bool:
    return head[4:8] in (b"ftyp", b"moov", b"mdat", b"wide")


async def _index(recording: Recording) -> bytes:
    found = await find_box(recording.read, recording.size, b"moov", _MOST_INDEX_BYTES)
    return found[1] if found else b""


async def is_joined(recording: Recording) -> bool:
    """Whether another file follows, whose sound no decoder will find."""
    read = ReadingAhead(recording).read
    first = await find_box(read, recording.size, b"moov", 0)
    return bool(first and await find_box(read, recording.size, b"moov", 0, first[0].stop))


async def ends_early(recording: Recording, track: Track) -> bool:
    """Whether its headers promise more than it holds, as when its last fragments are lost."""
    read, size = ReadingAhead(recording).read, recording.size
    data = await find_box(read, size, b"mdat", 0)
    if data and data[0].stop > size:
        return True
    if segments := await find_box(read, size, b"sidx", _MOST_INDEX_BYTES):
        place, body = segments
        entries = range(32 if body[:1] == b"\1" else 24, len(body) - 11, 12)
        if place.stop + sum(int.from_bytes(body[n : n + 4]) % 2**31 for n in entries) > size:
            return True
    return track.lost_s > _MOST_ROUNDING_S


def _by_kind(index: bytes) -> dict[bytes, bytes]:
    found = [body for name, body in boxes(index) if name == b"trak"]
    return {box(each, b"mdia", b"hdlr")[8:12]: each for each in reversed(found)}


async def tracks(recording: Recording) -> dict[bytes, bytes]:
    """The first sample table of each kind of track, such as `soun` and `vide`."""
    found = _by_kind(await _index(recording))
    return {kind: box(each, b"mdia", b"minf", b"stbl") for kind, each in found.items()}


def codec(table: bytes) -> bytes:
    """The four letters that name a track's coding."""
    return box(table, b"stsd")[12:16]


async def sound_track(recording: Recording) -> Track | None:
    """None if there is none, or if its boxes are not as they should be."""
    index = await _index(recording)
    track = _by_kind(index).get(b"soun", b"")
    try:
        table = box(track, b"mdia", b"minf", b"stbl")
        per_second = _after_dates(box(track, b"mdia", b"mdhd"))
        fragments = await _fragments(recording, index, _after_dates(box(track, b"tkhd")))
        listed = _entries(table, b"stts").reshape(-1, 2).prod(axis=1)
        ticks = int(listed.sum() + fragments[:, 2].sum())
        edits = _edits(index, track, per_second, ticks)
        lost_s = _stated_s(index, track) - ticks / per_second
    except (ValueError, IndexError, ZeroDivisionError, OverflowError, struct.error):
        return None
    return Track(table, per_second, edits, fragments, lost_s) if edits else None


def frames_in(track: Track) -> Integers:
    """The offset, size and duration of every frame. Raises `ValueError` or `IndexError`.

    The tables give the frames' sizes and durations, the chunks' places, and the frames in a chunk.
    """
    table = track.table
    same_size, count = struct.unpack_from(">II", box(table, b"stsz").ljust(12, b"\0"), 4)
    if not count:
        return track.fragments
    repeats, durations = _entries(table, b"stts").reshape(-1, 2).T
    runs = _entries(table, b"stsc").reshape(-1, 3)
    chunks = np.concatenate((_entries(table, b"stco"), _entries(table, b"co64", ">u8")))
    counts = runs[np.searchsorted(runs[:, 0], np.arange(1, len(chunks) + 1), "right") - 1, 1]
    if not count == counts.sum() == repeats.sum() <= _MOST_FRAMES:
        raise ValueError("the tables disagree")
    sizes = np.full(count, same_size, np.int64) if same_size else _entries(table, b"stsz")[1:]
    before = sizes.cumsum() - sizes
    chunk_of = np.repeat(np.arange(len(chunks)), counts.astype(np.intp))
    offsets = chunks[chunk_of] + before - before[(counts.cumsum() - counts)[chunk_of]]
    listed = np.column_stack((offsets, sizes, np.repeat(durations, repeats.astype(np.intp))))
    return np.concatenate((listed, track.fragments))


def _entries(table: bytes, name: bytes, kind: str = ">u4") -> Integers:
    return np.frombuffer(box(table, name)[8:], kind).astype(np.int64)


def _after_dates(header: bytes) -> int:
    """The time scale of `mvhd` and `mdhd`, or the track's number in `tkhd`."""
    return int(struct.unpack_from(">I", header, 20 if header[0] else 12)[0])


def _stated_s(index: bytes, track: bytes) -> float:
    """The track's own length, or that of all its fragments if there is no other track."""

    def ticks(header: bytes, at: int) -> int:
        found = header[at : at + (8 if header[:1] == b"\1" else 4)]
        return int.from_bytes(found) if found.strip(b"\xff") else 0

    media = box(track, b"mdia", b"mdhd")
    own_s = ticks(media, 24 if media[0] else 16) / _after_dates(media)
    whole_s = ticks(box(index, b"mvex", b"mehd"), 4) / _after_dates(box(index, b"mvhd"))
    return max(own_s, whole_s if len(_by_kind(index)) == 1 else 0)


def _edits(index: bytes, track: bytes, per_second: int, ticks: int) -> tuple[range, ...]:
    """A trim only changes this list. Empty edits, which delay the sound, are passed over."""
    listed, scale = box(track, b"edts", b"elst"), per_second / _after_dates(box(index, b"mvhd"))
    entries = struct.iter_unpack(">Qq4x" if listed[:1] == b"\1" else ">Ii4x", listed[8:])
    edits = [(start, round(length * scale)) for length, start in entries if start >= 0]
    if not edits and (padding := re.search(_APPLE_PADDING, index, re.DOTALL)):
        edits = [(int(padding[1], 16), int(padding[2], 16))]
    if edits and box(index, b"mvex"):
        edits = [(edits[0][0], 0)]  # The list was written before the fragments were.
    found = (range(start, min(start + (length or ticks), ticks)) for start, length in edits)
    return tuple(filter(None, found if edits else [range(ticks)]))


async def _fragments(recording: Recording, index: bytes, number: int) -> Integers:
    defaults = {
        int.from_bytes(body[4:8]): struct.unpack_from(">II", body, 12)
        for name, body in boxes(box(index, b"mvex"))
        if name == b"trex"
    }
    frames, read, at = array("q"), ReadingAhead(recording).read, 0
    while defaults and (found := await find_box(read, recording.size, b"moof", 1 << 22, at)):
        place, body = found
        if (at := place.stop) > recording.size:
            break
        _add_fragment(frames, place.start, body, defaults, number)
    return np.array(frames, np.int64).reshape(-1, 3)


def _add_fragment(
    frames: "array[int]", start: int, body: bytes, defaults: dict[int, tuple[int, ...]], number: int
) -> None:
    """Unless it says otherwise, each track's data follow those of the one before."""
    at = start
    for part in (part for name, part in boxes(body) if name == b"traf"):
        flags, track = struct.unpack_from(">II", header := box(part, b"tfhd"))
        given = _optional(header, 8, flags, {1: "Q", 2: "I", 8: "I", 0x10: "I"})
        base = at = given.get(1, start if flags & 0x20000 else at)
        duration, size = defaults.get(track, (0, 0))
        for run in (run for name, run in boxes(part) if name == b"trun"):
            offset, found = _run(run, given.get(8, duration), given.get(0x10, size))
            at = at if offset is None else base + offset
            for each_duration, each_size in found:
                if track == number:
                    frames.extend((at, each_size, each_duration))
                at += each_size
        if len(frames) > 3 * _MOST_FRAMES:
            raise ValueError("too many frames")


def _run(run: bytes, duration: int, size: int) -> tuple[int | None, list[tuple[int, int]]]:
    """Where its data start, and the duration and size of each of its frames."""
    flags, count = struct.unpack_from(">II", run)
    if count > _MOST_FRAMES:
        raise ValueError("too many frames")
    first, width = 8 + 4 * (flags & 5).bit_count(), 4 * (flags & 0xF00).bit_count()
    rows = (
        _optional(run, first + n * width, flags, {0x100: "I", 0x200: "I"}) for n in range(count)
    )
    found = [(row.get(0x100, duration), row.get(0x200, size)) for row in rows]
    return _optional(run, 8, flags, {1: "i"}).get(1), found


def _optional(data: bytes, at: int, flags: int, kinds: dict[int, str]) -> dict[int, int]:
    """The fields that are there, by the flag that announces each."""
    present = [flag for flag in kinds if flags & flag]
    values = struct.unpack_from(">" + "".join(kinds[flag] for flag in present), data, at)
    return dict(zip(present, values, strict=True))
