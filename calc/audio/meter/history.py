"""A-weighted level against time: what a recording and a meter's log both come down to."""

import math
from collections.abc import Iterable
from dataclasses import dataclass

import numpy as np

from calc.audio.formats.samples import Floats
from calc.audio.meter.weighting import FAST_S, SLOW_S, Average

# Under the quietest step of a 32-bit integer file, over the rounding noise of the FFT.
SILENCE = 1e-22
_NEGLIGIBLE = 0.003
_AROUND_S = 20


@dataclass(frozen=True)
class History:
    """Mean squares in rows of about `step_s`, which end at `times`.

    `slow` and `fast` are the highest in each row, and `mean` is the row's own.
    """

    times: Floats
    step_s: float
    mean: Floats
    slow: Floats
    fast: Floats

    def __len__(self) -> int:
        return len(self.times)

    def __getitem__(self, rows: slice) -> "History":
        return History(
            self.times[rows], self.step_s, self.mean[rows], self.slow[rows], self.fast[rows]
        )

    def rows(self, seconds: float) -> int:
        """How many rows last so long; at least one."""
        return max(1, round(seconds / self.step_s))

    def row_at(self, time_s: float) -> int:
        return min(int(np.searchsorted(self.times, time_s)), len(self) - 1)

    def without(self, spans: Iterable[tuple[float, float]]) -> "History":
        """As if these spans had been as quiet as their surroundings. They leave no tail."""
        gone = np.zeros(len(self), bool)
        parts = [slice(self.row_at(start), self.row_at(end) + 1) for start, end in spans]
        if not parts:
            return self
        for part in parts:
            gone[part] = True
        mean, reach = self.mean.copy(), self.rows(_AROUND_S)
        for part in parts:
            near = slice(max(0, part.start - reach), part.stop + reach)
            around = self.mean[near][~gone[near]]
            mean[part] = quantile(around, 0.25) if len(around) else 0

        def cleared(measured: Floats, constant_s: float) -> Floats:
            tail = averaged(self.mean * gone, constant_s, self.step_s)
            tail[1:] = np.maximum(tail[1:], tail[:-1])
            tainted = gone | (tail > _NEGLIGIBLE * measured)
            return np.where(tainted, averaged(mean, constant_s, self.step_s), measured)

        slow, fast = cleared(self.slow, SLOW_S), cleared(self.fast, FAST_S)
        return History(self.times, self.step_s, mean, slow, fast)


def level(mean_square: float) -> float:
    return 10 * math.log10(max(mean_square, SILENCE))


def levels(mean_squares: Floats) -> Floats:
    return 10 * np.log10(np.maximum(mean_squares, SILENCE))


def quantile(values: Floats, share: float) -> float:
    """numpy's own would load its masked arrays."""
    place = int(share * len(values))
    return float(np.partition(values, place)[place])


def averaged(mean_squares: Floats, constant_s: float, step_s: float) -> Floats:
    """The exponential average at the end of each row, from silence."""
    average, most = Average(constant_s, step_s), max(1, int(300 * constant_s / step_s))
    starts = range(0, len(mean_squares), most)
    return np.concatenate([average(mean_squares[start : start + most]) for start in starts])


def cells(values: Floats, size: int) -> Floats:
    """The means of `size` rows at a time. The last may be of fewer."""
    starts = np.arange(0, len(values), size)
    means: Floats = np.add.reduceat(values, starts) / np.diff(starts, append=len(values))
    return means
