"""The files of a split recording laid end to end, with silence wherever sound is missing.

Whoever measures takes digital silence for a gap, so no pass is joined across one.
"""

from collections.abc import Sequence
from dataclasses import dataclass
from itertools import combinations
from typing import Protocol

import numpy as np

from calc.audio.formats.samples import Floats
from calc.audio.formats.stamps import Seam, Stamp, are_simultaneous, seams
from calc.errors import excerpt
from calc.reading.clocks import write_clock
from calc.reading.recordings import Recording
from calc.reading.several import overlapping, parts_of, repeated, skips_a_file, stem, strangers
from calc.text import Num, Text, t

# What stands for a gap whose length nothing tells.
_BREAK_S = 1
# Sound that goes straight on does not change by 6 dB from one fifth of a second to the next.
_EDGE_S, _JUMP = 0.2, 4
_CODING_DELAY_S = 0.2


class Part(Protocol):
    """One file's sound."""

    @property
    def rate(self) -> int: ...
    @property
    def channels(self) -> int: ...
    @property
    def frames(self) -> int: ...
    @property
    def stamp(self) -> Stamp: ...
    @property
    def settings(self) -> object: ...

    async def block(
        self, recording: Recording, channels: tuple[int, ...], start: int, count: int
    ) -> Floats: ...


@dataclass(frozen=True)
class Joined:
    """The `parts`, and the frame at which each `starts`, are in the order of the files."""

    parts: tuple[Part, ...]
    starts: tuple[int, ...]
    warnings: tuple[Text, ...]

    @property
    def frames(self) -> int:
        return max(at + part.frames for at, part in zip(self.starts, self.parts, strict=True))

    async def block(
        self, recording: Recording, channels: tuple[int, ...], start: int, count: int
    ) -> Floats:
        block = np.zeros((len(channels), count))
        for file, part, at in zip(parts_of(recording), self.parts, self.starts, strict=True):
            first, stop = max(start, at), min(start + count, at + part.frames)
            if first < stop:
                found = await part.block(file, channels, first - at, stop - first)
                block[:, first - start : stop - start] = found
        return block


async def join(files: Sequence[Recording], parts: Sequence[Part]) -> Joined:
    """Raises `InputError` if the files are not of one recording."""
    _refuse_strangers(files, parts)
    stamps, lengths_s = [each.stamp for each in parts], [p.frames / p.rate for p in parts]
    if are_simultaneous(stamps, lengths_s):
        raise overlapping(files[0], files[1])
    starts, warnings = [0] * len(parts), []
    for seam in seams(stamps, lengths_s):
        earlier = parts[seam.earlier]
        gap_s = await _gap_s(seam, files, parts)
        starts[seam.later] = starts[seam.earlier] + earlier.frames + round(gap_s * earlier.rate)
        warnings.append(_said(seam, files, gap_s, starts[seam.later] / earlier.rate))
    return Joined(tuple(parts), tuple(starts), tuple(filter(None, warnings)))


def _refuse_strangers(files: Sequence[Recording], parts: Sequence[Part]) -> None:
    for (file, part), (other_file, other) in combinations(zip(files, parts, strict=True), 2):
        is_as_long = abs(part.frames / part.rate - other.frames / other.rate) < _CODING_DELAY_S
        if is_as_long and file.name != other_file.name and stem(file.name) == stem(other_file.name):
            raise repeated(file, other_file)
        if part.rate != other.rate:
            rates = Num(part.rate, 0, "Hz"), Num(other.rate, 0, "Hz")
            cause = t("their sample rates differ ({rates})", rates=rates)
        elif part.channels != other.channels:
            cause = t("they have different numbers of channels")
        elif part.settings != other.settings:
            cause = t("their formats or ranges differ")
        else:
            continue
        raise strangers(file, other_file, cause)


async def _gap_s(seam: Seam, files: Sequence[Recording], parts: Sequence[Part]) -> float:
    """By the stamps; without any, by the names and by the sound on both sides."""
    one, other = files[seam.earlier], files[seam.later]
    if seam.gap_s is not None:
        if seam.gap_s < 0:
            raise overlapping(one, other)
        return seam.gap_s
    before = await _edge(one, parts[seam.earlier], at_end=True)
    after = await _edge(other, parts[seam.later], at_end=False)
    jumps = max(before, after) > _JUMP * min(before, after)
    return _BREAK_S if jumps or skips_a_file(one.name, other.name) else 0


async def _edge(file: Recording, part: Part, at_end: bool) -> float:
    """The power of the steps from sample to sample, in which the wind's rumble hardly counts."""
    count = min(part.frames, int(_EDGE_S * part.rate))
    channels = tuple(range(1, part.channels + 1))
    block = await part.block(file, channels, (part.frames - count) * at_end, count)
    return float((np.diff(block) ** 2).mean())


def _said(seam: Seam, files: Sequence[Recording], gap_s: float, start_s: float) -> Text | None:
    """Nothing where the stamps show that one file goes straight on from the other."""
    one, other = excerpt(files[seam.earlier].name), excerpt(files[seam.later].name)
    time = write_clock(start_s)
    if seam.gap_s:
        return t(
            "“{other}” begins at {time}, {gap} after the end of “{one}”. Nothing was recorded in "
            "between.",
            one=one,
            other=other,
            time=time,
            gap=Num(gap_s, unit="s"),
        )
    if gap_s:
        return t(
            "“{other}” begins at {time} and does not go straight on from “{one}”. Check that no "
            "file is missing: the times leave the gap out.",
            one=one,
            other=other,
            time=time,
        )
    if seam.gap_s is None:
        return t(
            "“{other}” was taken to go straight on from “{one}”, at {time}. No time stamp confirms "
            "it.",
            one=one,
            other=other,
            time=time,
        )
    return None
