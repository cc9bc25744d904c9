"""One pass over a recording, as a sound level meter would hear it."""

import numpy as np
from numpy.typing import NDArray

from calc.audio.formats.samples import Floats
from calc.audio.meter.history import History
from calc.audio.meter.overload import clipped_at
from calc.audio.meter.sound import Sound
from calc.audio.meter.weighting import FAST_S, SLOW_S, AFilter, Average
from calc.reading.recordings import Recording

_ROW_MS = (10, 20, 50, 100)
_MOST_ROWS = 150_000
_WELL_BEYOND = 1.2


class Meter:
    """The history of one channel between two frames, in a bounded number of rows.

    The averages advance every millisecond. A row keeps the highest `slow` and `fast` mean square
    of its `row_s`, and its `energy`: the squared weighted signal, integrated over seconds. Its
    `ripple` is the mean of the square of that signal's 2 ms means, which tells a tone from noise.
    The `opening` is the samples of the first two seconds.
    """

    def __init__(self, sound: Sound, first: int, last: int) -> None:
        self._sound, self._frame = sound, first
        self.start_s, self.end_s = first / sound.rate, last / sound.rate
        span_ms = -(-(last - first) * 1000 // sound.rate)
        self._row_ms = next(ms for ms in _ROW_MS if span_ms <= ms * _MOST_ROWS)
        self.row_s = self._row_ms / 1000
        rows = -(-span_ms // self._row_ms)
        self.energy, self.slow, self.fast, self.ripple = np.zeros((4, rows))
        self._slow, self._fast = Average(SLOW_S, 0.001), Average(FAST_S, 0.001)
        self._row = 0
        self.lowest, self.highest = np.inf, -np.inf
        self.clipped_s: float | None = None
        self.opening = np.empty(0)

    def hear(self, samples: Floats, squares: Floats, edges: NDArray[np.intp]) -> None:
        """Take in a block, whose milliseconds start at the samples `edges`."""
        self._watch_range(samples)
        if not self._row:
            self.opening = samples[: 2 * self._sound.rate].copy()
        cells = np.zeros(-(-len(edges) // self._row_ms) * self._row_ms)
        cells[: len(edges)] = np.add.reduceat(squares, edges) * (1000 / self._sound.rate)
        shape = (-1, self._row_ms)
        rows = slice(self._row, self._row + len(cells) // self._row_ms)
        self.energy[rows] = cells.reshape(shape).sum(axis=1) / 1000
        self.slow[rows] = self._slow(cells).reshape(shape).max(axis=1)
        self.fast[rows] = self._fast(cells).reshape(shape).max(axis=1)
        pairs = (cells[::2] + cells[1::2]) / 2
        self.ripple[rows] = (pairs**2).reshape(-1, self._row_ms // 2).mean(axis=1)
        self._row, self._frame = rows.stop, self._frame + len(samples)

    def history(self) -> History:
        ends = self.start_s + np.arange(1, len(self.slow) + 1) * self.row_s
        times = np.minimum(ends, self.end_s)
        return History(times, self.row_s, self.energy / self.row_s, self.slow, self.fast)

    def _watch_range(self, samples: Floats) -> None:
        lowest, highest = float(samples.min()), float(samples.max())
        peak, record = max(highest, -lowest), max(self.highest, -self.lowest)
        self.lowest, self.highest = min(self.lowest, lowest), max(self.highest, highest)
        limits = self._sound.limits
        # What looked like the end of the range was not, if the sound later goes well beyond it.
        rail = np.inf if limits.headroom else limits.ceiling
        if peak > _WELL_BEYOND * record and record < rail:
            self.clipped_s = None
        if self.clipped_s is None and peak >= min(record, rail):
            sample = clipped_at(samples, peak, limits)
            if sample is not None:
                self.clipped_s = (self._frame + sample) / self._sound.rate


async def listen(
    recording: Recording, sound: Sound, channels: tuple[int, ...], first: int, last: int
) -> list[Meter]:
    """A meter for each channel, run from frame `first` up to `last`.

    The averages start from silence, so nothing before `first` lingers in them. The A filter needs
    a run-up, though: without one, wind rumble or a DC offset would start with a click.
    """
    weighting = AFilter(sound.rate)
    meters = [Meter(sound, first, last) for _ in channels]
    lead = min(first, weighting.taps)
    block_ms = (weighting.most - 1) * 10 // sound.rate * 100
    before: Floats | None = None
    done_ms, start = 0, first
    while start < last:
        # Each millisecond starts at its own sample, so no rate makes the clock drift.
        clock_ms = np.arange(done_ms, done_ms + block_ms + 1, dtype=np.int64)
        edges = first + clock_ms * sound.rate // 1000
        end = min(int(edges[-1]), last)
        if before is None:
            block = await sound.block(recording, channels, start - lead, end - start + lead)
            before, block = _run_up(block, lead, weighting.taps), block[:, lead:]
        else:
            block = await sound.block(recording, channels, start, end - start)
        cells = (edges[edges < end] - start).astype(np.intp)
        for meter, earlier, samples in zip(meters, before, block, strict=True):
            meter.hear(samples, weighting.squares(earlier, samples), cells)
        before, start, done_ms = block[:, -weighting.taps :], end, done_ms + block_ms
    return meters


def _run_up(block: Floats, lead: int, taps: int) -> Floats:
    """The `taps` samples that the filter hears before the span, which starts at `lead`.

    Where the file has none, or they are so loud that the filter would ring on into the span, the
    sound that follows is mirrored through its first point instead.
    """

    def mirrored(samples: Floats, count: int) -> Floats:
        return np.pad(samples[: taps + 1], (count, 0), "reflect", reflect_type="odd")[:taps]

    rows = []
    for row in block:
        loud = lead > 0 and np.ptp(row[:lead]) > 2 * np.ptp(row[lead : lead + taps])
        rows.append(mirrored(row[lead:], taps) if loud else mirrored(row, taps - lead))
    return np.array(rows)
