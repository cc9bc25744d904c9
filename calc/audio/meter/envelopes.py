"""Curves of levels with their brief excursions taken off, and stretches within them."""

import numpy as np
from numpy.typing import NDArray

from calc.audio.formats.samples import Floats


def _running(values: Floats, width: int, pick: np.ufunc) -> Floats:
    """The extreme of each `width` neighbours that the values hold in full."""
    reach = 1
    while reach < width:
        step = min(reach, width - reach)
        values, reach = pick(values[:-step], values[step:]), reach + step
    return values


def highest_near(values: Floats, reach: int) -> Floats:
    return _running(np.pad(values, reach, "edge"), 2 * reach + 1, np.maximum)


def opened(values: Floats, width: int) -> Floats:
    """The highest curve under the values that has no peak narrower than `width`.

    >>> opened(np.array([0.0, 9, 0, 5, 6, 5, 0]), 3).tolist()
    [0.0, 0.0, 0.0, 5.0, 5.0, 5.0, 0.0]
    """
    width = min(width, len(values))
    lowest = np.pad(_running(values, width, np.minimum), width - 1, constant_values=-np.inf)
    return _running(lowest, width, np.maximum)


def run_around(holds: NDArray[np.bool_], index: int) -> tuple[int, int]:
    """The first and the last place of the unbroken run of truths that `index` is taken to be in."""
    before, after = np.flatnonzero(~holds[:index]), np.flatnonzero(~holds[index + 1 :])
    first = int(before[-1]) + 1 if len(before) else 0
    return first, index + int(after[0]) if len(after) else len(holds) - 1


def runs(holds: NDArray[np.bool_]) -> list[tuple[int, int]]:
    """Where each run of truths starts and stops."""
    edges = np.flatnonzero(np.diff(holds, prepend=False, append=False)).tolist()
    return list(zip(edges[::2], edges[1::2], strict=True))


def smoothed(values: Floats, reach: int) -> Floats:
    """The mean of each value and of `reach` on each side, along the last axis."""
    margins = [*[(0, 0)] * (values.ndim - 1), (reach + 1, reach)]
    totals = np.cumsum(np.pad(values, margins, "edge"), axis=-1)
    width = 2 * reach + 1
    means: Floats = (totals[..., width:] - totals[..., :-width]) / width
    return means


def middle_of(values: Floats) -> Floats:
    """The median along the first axis. numpy's own would load its masked arrays."""
    middle: Floats = np.partition(values, len(values) // 2, axis=0)[len(values) // 2]
    return middle


def running_middle(values: Floats, reach: int) -> Floats:
    """It follows a step, and passes over what lasts no longer than `reach`.

    >>> running_middle(np.array([0.0, 9, 0, 0, 5, 5, 5]), 1).tolist()
    [0.0, 0.0, 0.0, 0.0, 5.0, 5.0, 5.0]
    """
    places = np.arange(-reach, reach + 1)[:, None] + np.arange(len(values))
    return middle_of(values.take(places, mode="clip"))
