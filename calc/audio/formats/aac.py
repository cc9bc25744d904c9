"""AAC: the frames of an MP4 track, and the rate at which they are played. ISO/IEC 14496-3."""

import re
from dataclasses import replace

import numpy as np

from calc.audio.formats import mp4
from calc.audio.formats.frames import Frames, Integers, Outline
from calc.reading.boxes import box
from calc.reading.recordings import Recording

RATES = (96000, 88200, 64000, 48000, 44100, 32000, 24000, 22050, 16000, 12000, 11025, 8000)
FRAME = 1024

# In `esds`, the decoder's settings follow a tag of 4, its 13 bytes, and a tag of 5.
_SETTINGS = rb"esds.{8,40}?\x04\x80{0,3}.@.{12}\x05\x80{0,3}.(..)"
# Plain AAC, and the two High Efficiency kinds, which a decoder finds within it.
_KINDS = (2, 5, 29)
_MOST_ADTS_BYTES = 8000
_PROBED_FRAMES = 15
_FILL, _END, _HIGH_BAND = "110", "111", ("1101", "1110")


async def in_mp4(recording: Recording, track: mp4.Track) -> Outline | None:
    """None if the track holds another coding, or its tables are not as they should be."""
    found = re.search(_SETTINGS, box(track.table, b"stsd"), re.DOTALL)
    settings = int.from_bytes(found[1]) if found else 0
    kind, rate, channels = settings >> 11, settings >> 7 & 15, settings >> 3 & 15
    has_short_frames = kind == 2 and settings & 4
    if kind not in _KINDS or rate >= len(RATES) or not 0 < channels < 8 or has_short_frames:
        return None
    try:
        listed = mp4.frames_in(track)
    except (ValueError, IndexError):
        return None
    there = (listed[:, 0] >= 0) & (listed[:, 0] + listed[:, 1] <= recording.size)
    offsets, sizes, durations = listed[np.logical_and.accumulate(there)].T
    if not len(sizes) or sizes.max() > _MOST_ADTS_BYTES:
        return None
    ends = FRAME * np.arange(1, len(sizes) + 1, dtype=np.int64)
    adts = 0xFFF1 << 40 | 1 << 38 | rate << 34 | channels << 30 | 0x7FF << 2
    kept = _kept(track, durations, RATES[rate])
    seconds = sum(each.stop - each.start for each in kept) / RATES[rate]
    frames = Frames(RATES[rate], offsets, sizes, ends, adts=adts, kept=kept)
    frames = await at_played_rate(recording, frames)
    return Outline(frames.rate, seconds, frames=frames, damaged=not there.all()) if kept else None


def _kept(track: mp4.Track, durations: Integers, rate: int) -> tuple[range, ...]:
    """The edits in samples. A frame may be given more time than it fills."""
    starts = durations.cumsum() - durations

    def sample(tick: int) -> int:
        frame = int(np.searchsorted(starts, tick, "right")) - 1
        return FRAME * frame + min(FRAME, (tick - int(starts[frame])) * rate // track.per_second)

    return tuple(filter(None, (range(sample(e.start), sample(e.stop)) for e in track.edits)))


async def at_played_rate(recording: Recording, frames: Frames) -> Frames:
    """High Efficiency AAC has twice the rate that it declares. Often only its frames show it."""
    if frames.rate > 48000:
        return frames
    places = np.linspace(0, len(frames.sizes) - 1, _PROBED_FRAMES).astype(np.intp)
    probed = [await recording.read(int(frames.offsets[n]), int(frames.sizes[n])) for n in places]
    if 2 * sum(map(_has_high_band, probed)) < len(probed):
        return frames
    kept = tuple(range(2 * each.start, 2 * each.stop) for each in frames.kept)
    return replace(frames, rate=2 * frames.rate, ends=2 * frames.ends, kept=kept)


def _has_high_band(frame: bytes) -> bool:
    """Whether the fill elements that end a frame hold spectral band replication.

    They are sought from the end, as all that comes before them takes a decoder to read.
    """
    bits = f"{int.from_bytes(frame):0{8 * len(frame)}b}".rstrip("0").removesuffix(_END)
    ends, seen = [len(bits)], set()
    while ends:
        end = ends.pop()
        for count in range(min(270, end // 8)):
            header = _FILL + (f"{count:04b}" if count < 15 else f"1111{count - 14:08b}")
            if bits.endswith(header, 0, start := end - 8 * count) and start not in seen:
                if count and bits.startswith(_HIGH_BAND, start):
                    return True
                seen.add(start)
                ends.append(start - len(header))
    return False
