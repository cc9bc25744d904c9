"""What was found in recordings, as plain numbers. Levels are in dB re a mean square of 1."""

from dataclasses import dataclass

from calc.reading.account import Account
from calc.reading.clocks import DAY_S, write_clock
from calc.text import Text


@dataclass(frozen=True)
class Event:
    """From the first rise above LAmax − 10 dB to the last fall below it.

    `interrupted` says that the level spends a good while under that line in between.
    """

    start_s: float
    end_s: float
    lae: float
    interrupted: bool


@dataclass(frozen=True)
class Levels:
    """One channel over one span. There is no `event` unless the span holds the whole of it.

    `curve` is the Slow level against time, thinned for a chart. A row of `history` holds the end
    of an interval, the highest Slow and Fast levels in it, and its LAeq. From `dropout_s` on,
    some of the event's sound is missing.
    """

    start_s: float
    end_s: float
    lamax: float
    lamax_s: float
    lafmax: float
    lafmax_s: float
    lae: float
    laeq: float
    event: Event | None
    background: float | None
    clipped_s: float | None
    curve: tuple[tuple[float, float], ...]
    history: tuple[tuple[float, float, float, float], ...]
    dropout_s: float | None = None


@dataclass(frozen=True)
class Flyover:
    """`written_full_scale_db` is what a meter wrote into the file or its name.

    The `levels` leave out the `tones`, unless there is nothing else. `passes` counts the events.
    At `intruder_s`, another sound adds to the loudest. For its `trace`, see `Pass`.
    """

    levels: Levels
    channel: int
    channels: int
    rate: int
    written_full_scale_db: float | None
    warnings: tuple[Text, ...]
    lossy: bool = False
    tones: tuple["TimedTone", ...] = ()
    passes: int = 0
    intruder_s: float | None = None
    trace: tuple[float, ...] = ()

    @property
    def is_tone(self) -> bool:
        return any(each.start_s <= self.levels.lamax_s <= each.end_s + 0.1 for each in self.tones)


@dataclass(frozen=True)
class Tone:
    """A calibrator's tone: its unweighted level, and how far that moves while it sounds."""

    level: float
    hertz: float
    duration_s: float
    spread_db: float
    clipped: bool


@dataclass(frozen=True)
class Tones:
    """The tone on each channel of a calibrator file that has one."""

    by_channel: dict[int, Tone]
    channels: int
    warnings: tuple[Text, ...]


@dataclass(frozen=True)
class TimedTone:
    """A calibrator's tone within a longer file. One in a log is A-weighted, and has no pitch."""

    start_s: float
    end_s: float
    tone: Tone


@dataclass(frozen=True)
class Flight:
    """The straight, even flight whose Doppler shift fits a pass's tones.

    `is_steady` says that the pitch keeps to the curve well enough for speed and distance.
    """

    speed_m_s: float
    distance_m: float
    is_steady: bool = False


@dataclass(frozen=True)
class Propeller:
    """`rpm` is rough, and the tachometer's: `gear_ratio` of its turns make one of the propeller."""

    blades: int
    rpm: float
    gear_ratio: float = 1


@dataclass(frozen=True)
class Pass:
    """`start_s` and `end_s` are its 10 dB-down times, and `faults` keys of `procedure.doubts`.

    `trace` is the Slow level each second, with the maximum in its middle. `cleared` are the faults
    that the user dismissed. `unlikely` is the key of the reason why it was not taken for a pass.
    """

    time_s: float
    start_s: float
    end_s: float
    lamax: float
    lae: float | None
    background: float | None
    faults: tuple[str, ...] = ()
    trace: tuple[float, ...] = ()
    cleared: tuple[str, ...] = ()
    unlikely: str = ""
    intruder_s: float | None = None
    flight: Flight | None = None
    rpm: float | None = None

    @property
    def steady_flight(self) -> Flight | None:
        """Only tones that were recognised as the propeller's vouch for a speed and a distance."""
        return self.flight if self.rpm and self.flight and self.flight.is_steady else None


@dataclass(frozen=True)
class Track:
    """The channel of a recording that was measured; see `Flyover`."""

    channel: int
    channels: int
    rate: int
    written_full_scale_db: float | None
    warnings: tuple[Text, ...]
    lossy: bool


@dataclass(frozen=True)
class Logged:
    """What a log's levels rest on. `clock_s` is the time of day at its start, if it has one."""

    column: str
    doubts: tuple[str, ...]
    app: str
    clock_s: float | None


@dataclass(frozen=True)
class Day:
    """A whole recording or log. `others` are the loud sounds that were not taken for a pass.

    `highest` and `background` leave the tones out. `origin` is the channel that was measured, or
    how the log was read.
    """

    passes: tuple[Pass, ...]
    others: tuple[Pass, ...]
    tones: tuple[TimedTone, ...]
    highest: float
    background: float | None
    curve: tuple[tuple[float, float], ...]
    duration_s: float
    origin: Track | Logged
    sha256: str = ""
    read: Account | None = None

    @property
    def clock_s(self) -> float | None:
        return self.origin.clock_s if isinstance(self.origin, Logged) else None

    def time(self, time_s: float) -> str:
        """The time of day where a log has one, and otherwise the time from the beginning."""
        return write_clock(time_s if self.clock_s is None else (self.clock_s + time_s) % DAY_S)
