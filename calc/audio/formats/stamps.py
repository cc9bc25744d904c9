"""When each file of a split recording begins, and so their order and the gaps between them."""

import re
import struct
from collections.abc import Sequence
from dataclasses import dataclass
from itertools import pairwise

from calc.reading.clocks import DAY_S

# The place of OriginationDate, OriginationTime and TimeReference in `bext`. EBU Tech 3285.
_BEXT_CLOCK, _BEXT_COUNT = slice(320, 338), 338
_DATE_AND_TIME = re.compile(
    r"(?<!\d)(?:19|20)(\d\d)\D?([01]\d)\D?([0-3]\d)\D{0,4}([0-2]\d)\D?([0-5]\d)\D?([0-5]\d)"
)
# A stamp in whole seconds can be a second off at each end. A count of samples is exact.
_CLOCK_SLACK_S, _COUNT_SLACK_S = 2.0, 0.05


@dataclass(frozen=True)
class Stamp:
    """A file's start by the `clock`, date included, and as `counted` in samples since midnight."""

    clock_s: float | None = None
    counted_s: float | None = None


@dataclass(frozen=True)
class Seam:
    """What lies between a file and the next: a gap, nothing, or less than nothing (an overlap).

    `gap_s` is None where no stamp tells.
    """

    earlier: int
    later: int
    gap_s: float | None


def stamp_of(name: str, bext: bytes, rate: int) -> Stamp:
    """From a WAV file's `bext` chunk, else from a date and time in the name."""
    count = struct.unpack_from("<Q", bext, _BEXT_COUNT)[0] if len(bext) >= _BEXT_COUNT + 8 else None
    clock_s = _clock_s(bext[_BEXT_CLOCK].decode("latin-1")) or _clock_s(name)
    return Stamp(clock_s, None if count is None else count / rate)


def _clock_s(text: str) -> float | None:
    if not (found := _DATE_AND_TIME.search(text)):
        return None
    year, month, day, hours, minutes, seconds = map(int, found.groups())
    # Days since a 1 March, which spares the browser the download of `datetime`.
    days = (year - (month < 3)) * 1461 // 4 + (153 * ((month + 9) % 12) + 2) // 5 + day
    return days * DAY_S + 3600 * hours + 60 * minutes + seconds


def seams(stamps: Sequence[Stamp], lengths_s: Sequence[float]) -> list[Seam]:
    """From the first file to the last. Without stamps, the order stays as it is.

    A clock by which the files overlap is not believed: editors write the time of saving there.
    """
    clock = _telling([each.clock_s for each in stamps])
    counted = _telling([each.counted_s for each in stamps])
    if clock and min(_gaps(clock, _order(clock), lengths_s, _CLOCK_SLACK_S)) < 0:
        clock = None
    order = _order(clock or counted or range(len(stamps)))
    found = [_gaps(clock, order, lengths_s, _CLOCK_SLACK_S)] if clock else []
    if counted:
        slack_s = _COUNT_SLACK_S if any(each % 1 for each in counted) else _CLOCK_SLACK_S
        found.append(_gaps(counted, order, lengths_s, slack_s))
    gaps: list[float | None] = [None] * (len(order) - 1)
    if found:
        gaps = [_agreed(each[0], each[-1]) for each in zip(*found, strict=True)]
    return [Seam(*pair, gap_s) for pair, gap_s in zip(pairwise(order), gaps, strict=True)]


def are_simultaneous(stamps: Sequence[Stamp], lengths_s: Sequence[float]) -> bool:
    """Whether the files are the tracks of one take: stamped alike, and alike in length."""
    return bool(stamps[0].counted_s) and len(set(stamps)) == len(set(lengths_s)) == 1


def _telling(starts: Sequence[float | None]) -> list[float] | None:
    """A stamp that all the files share was copied from one to the others."""
    known = [each for each in starts if each is not None]
    return known if len(known) == len(starts) and len(set(known)) > 1 else None


def _order(starts: Sequence[float]) -> list[int]:
    return sorted(range(len(starts)), key=starts.__getitem__)


def _gaps(
    starts: Sequence[float], order: Sequence[int], lengths_s: Sequence[float], slack_s: float
) -> list[float]:
    gaps = (starts[b] - starts[a] - lengths_s[a] for a, b in pairwise(order))
    return [each if abs(each) > slack_s else 0 for each in gaps]


def _agreed(by_clock_s: float, by_count_s: float) -> float:
    """A count starts anew at midnight or with each file, and may stand still during a pause."""
    is_near = abs(by_clock_s - by_count_s) <= 2 * _CLOCK_SLACK_S
    return by_count_s if by_count_s and is_near else by_clock_s
