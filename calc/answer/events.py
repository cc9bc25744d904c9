"""What a day's recording holds, as an answer lists it."""

from dataclasses import dataclass

from calc.text import Phrase


@dataclass(frozen=True)
class Event:
    """A pass, or without a `number` a sound that was not taken for one.

    `time` is `time_s`, that of its maximum, as a field takes it. It is heard on `channel`, which
    is 0 for a log. `reason` says why it was not taken for a pass. `cleared` is None unless it has
    a doubt that listening can clear. `intruder_s` is when the other sound is heard.
    """

    start_s: float
    end_s: float
    time_s: float = 0
    time: str = ""
    number: int = 0
    ticked: bool = False
    level: Phrase = ""
    figures: tuple[Phrase, ...] = ()
    flags: tuple[Phrase, ...] = ()
    channel: int = 0
    reason: Phrase = ""
    cleared: bool | None = None
    intruder_s: float | None = None


@dataclass(frozen=True)
class Picture:
    """A spectrogram. `pixels` are RGBA, row by row from the top.

    Heights run from 0 at the foot to 1. `marks` give those of some frequencies, and `curves` those
    of the fitted tones against time.
    """

    start_s: float
    end_s: float
    width: int
    height: int
    pixels: bytes
    marks: tuple[tuple[int, float], ...]
    curves: tuple[tuple[tuple[float, float], ...], ...]
