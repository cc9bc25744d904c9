"""Compressed sound as a run of frames or pages, which can be decoded from anywhere."""

from collections.abc import Iterator
from dataclasses import dataclass

import numpy as np
from numpy.typing import NDArray

from calc.reading.recordings import Recording

Integers = NDArray[np.int64]

# Codecs pad their sound, and decoders differ in how much of that they take off again.
PADDING_S = 0.25
# A decoder needs this much before it is right.
_RUN_UP_S = 0.4
_AHEAD_BYTES = 1 << 16


@dataclass(frozen=True)
class Frames:
    """Where each frame lies in the file, and the sample with which it `ends`.

    A piece starts with the `preamble`. AAC from an m4a gets the `adts` header before each frame.
    `kept` are the stretches that are played, one after the other: a file may hide its codec's
    padding, or what was trimmed. It is empty where only decoding shows at which sample the sound
    starts. A decoder drops `skipped` samples of every piece.
    """

    rate: int
    offsets: Integers
    sizes: Integers
    ends: Integers
    preamble: bytes = b""
    adts: int = 0
    kept: tuple[range, ...] = ()
    skipped: int = 0

    async def piece(self, recording: Recording, start: int, stop: int) -> tuple[bytes, int]:
        """A file that holds these samples, and the sample with which it ends."""
        margin = int(_RUN_UP_S * self.rate) + self.skipped
        first, last = np.searchsorted(self.ends, (start - margin, stop + margin)).tolist()
        frames = slice(max(0, first - 1), last + 1)
        offsets, sizes = self.offsets[frames], self.sizes[frames]
        parts, file = [self.preamble], ReadingAhead(recording)
        for offset, size in zip(offsets.tolist(), sizes.tolist(), strict=True):
            header = (self.adts | (size + 7) << 13).to_bytes(7) if self.adts else b""
            parts += header, await file.read(offset, size)
        return b"".join(parts), int(self.ends[frames][-1])


@dataclass(frozen=True)
class Outline:
    """What a container states of its sound. A `rate` of 0 and `seconds` of None are not known.

    The sound may last `slack_s` longer, and `padding_s` more or less.
    `damaged` says that some of it is lost. `frames` are there
    if it can be cut.
    """

    rate: int = 0
    seconds: float | None = None
    slack_s: float = 0
    frames: Frames | None = None
    damaged: bool = False
    padding_s: float = PADDING_S

    def lacks_some(self, decoded_s: float) -> bool:
        return self.seconds is not None and decoded_s < self.seconds - self.padding_s

    def allows(self, decoded_s: float) -> bool:
        """Whether a decoder that found so much sound has found all of it, and no more."""
        is_more = (
            self.seconds is not None and decoded_s > self.seconds + self.slack_s + self.padding_s
        )
        return not is_more and not self.lacks_some(decoded_s)


def within(kept: tuple[range, ...], start: int, count: int) -> Iterator[range]:
    """The samples that are played from `start` on, as places among all that are decoded.

    >>> list(within((range(10, 20), range(50, 60)), 8, 5))
    [range(18, 20), range(50, 53)]
    """
    for stretch in kept:
        if found := stretch[max(start, 0) : max(start + count, 0)]:
            yield found
        start -= stretch.stop - stretch.start


class ReadingAhead:
    """Makes many small reads few: in a browser, each takes a millisecond."""

    def __init__(self, recording: Recording) -> None:
        self._recording, self._start, self._data = recording, 0, b""

    async def read(self, offset: int, size: int) -> bytes:
        if offset >= self._recording.size:
            return b""
        end = min(offset + size, self._recording.size)
        if offset < self._start or end > self._start + len(self._data):
            self._data = await self._recording.read(offset, max(size, _AHEAD_BYTES))
            self._start = offset
        return self._data[offset - self._start : end - self._start]
