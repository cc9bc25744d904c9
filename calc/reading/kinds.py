"""Tells a sound file or a meter's log from other files, so that a refusal can name it."""

import re
from itertools import pairwise
from typing import Literal

from calc.errors import InputError
from calc.reading import logs
from calc.reading.account import UnclearError
from calc.reading.logs.files import read_log
from calc.reading.recordings import Decoded

# No meter that follows a flyover writes its lines further apart.
LONGEST_STEP_S = 10
_FEW_ROWS = 30
_SOUND = re.compile(
    rb"(RIF[FX]|RF64|BW64)....(WAVE|AVI )|FORM....AIF|ID3[\2-\4]|OggS\0|fLaC|caff\0|#!AMR"
    rb"|\x1aE\xdf\xa3|....ftyp(?!hei|mif|msf|avif|hev)|\xff[\xe2\xe3\xf0-\xf3\xf8-\xfb]",
    re.DOTALL,
)


def is_sound(head: bytes) -> bool:
    """Whether a file that starts so is in a usual format for sound or video."""
    return bool(_SOUND.match(head))


class _Held:
    name = ""

    def __init__(self, data: bytes) -> None:
        self.size, self._data = len(data), data

    async def read(self, offset: int, size: int) -> bytes:
        return self._data[offset : offset + size]

    async def decode(self, longest_s: float) -> Decoded:
        raise InputError(logs.NO_LOG)


def kind_of(data: bytes) -> Literal["sound", "log"] | None:
    """By a file's first bytes; a workbook must be whole. A table of runs is no log.

    >>> kind_of(b"time;LASmax\\n0;41\\n1;42\\n2;44"), kind_of(b"time;level\\n9:05;71\\n9:25;72")
    ('log', None)
    """
    if is_sound(data):
        return "sound"
    held = _Held(data if data.startswith(b"PK") else data[: logs.HEAD_BYTES])
    try:
        read_log(held).send(None)
    except StopIteration as done:
        return "log" if done.value and _is_a_meters(done.value) else None
    except UnclearError as error:
        if error.asks and error.account.rows < _FEW_ROWS:
            return None
    except InputError:
        pass
    # It may have been refused for its weighting.
    found = logs.text_layout(logs.head_text(data[: logs.HEAD_BYTES]) or "")
    return "log" if found and found[1].levels[0].quantity.weighting else None


def _is_a_meters(log: logs.Log) -> bool:
    steps = sorted(abs(later - earlier) for earlier, later in pairwise(log.times))
    if len(steps) < 2:
        return len(log.columns) > 2
    if not any(column.heading for column in log.columns.values()):
        return False
    # Runs at 9:05 and 9:10 can be read as five seconds apart, but they are few.
    few = len(steps) < _FEW_ROWS and not log.of_day and steps[len(steps) // 2] > 1
    return steps[-1] > 0 and steps[len(steps) // 2] <= LONGEST_STEP_S and not few
