"""Listening to the events of one channel of a recording: a glance at each, or a close hearing."""

from collections.abc import Sequence
from dataclasses import dataclass

import numpy as np

from calc.answer.events import Event, Picture
from calc.audio.flyover.measuring import clipped_around, opened_sound, samples_between
from calc.audio.listening import doppler
from calc.audio.listening.excerpt import AROUND_S, Excerpt, excerpt
from calc.audio.listening.intruders import intruder_s
from calc.audio.listening.picture import picture
from calc.audio.listening.rpm import heard_rpm
from calc.audio.listening.timbre import Timbre, timbre_of
from calc.audio.meter.findings import Flight, Pass, Propeller
from calc.audio.meter.history import SILENCE, History, cells
from calc.audio.meter.sound import LONGEST_WAV_S, Sound
from calc.reading.recordings import Recording

_LEAST_AROUND_S = 6
_LEAST_MACH = 0.005
# Noise lines up to 0.1 or so, and tones to 0.9.
_TONES, _CLEAR_TONES = 0.6, 0.85
# The share by which the pitch may stray: for an rpm, and for a speed and a distance.
_RPM_SCATTER, _FLIGHT_SCATTER = 0.002, 0.0015
# Beyond this, too little of the curve is heard to tell the speed from the distance.
_LONGEST_PASSING_S = 6


@dataclass(frozen=True)
class Heard:
    """There is a `fit` only for tones that fall in pitch."""

    is_clipped: bool
    intruder_s: float | None
    fit: doppler.Fit | None

    @property
    def flight(self) -> Flight | None:
        if not (fit := self.fit):
            return None
        speed_m_s = fit.mach * doppler.SOUND_M_S
        is_steady = fit.scatter < _FLIGHT_SCATTER and fit.passing_s < _LONGEST_PASSING_S
        return Flight(speed_m_s, speed_m_s * fit.passing_s, is_steady)

    def rpm(self, propeller: Propeller) -> float | None:
        fit = self.fit
        is_steady = fit and fit.clarity > _CLEAR_TONES and fit.scatter < _RPM_SCATTER
        return heard_rpm(fit.at_rest, propeller) if fit and is_steady else None


@dataclass(frozen=True)
class Ear:
    """`tones` are the spans of the calibrator, which are no part of any event."""

    recording: Recording
    sound: Sound
    channel: int
    tones: Sequence[tuple[float, float]] = ()

    async def glance(self, event: Pass, history: History) -> Timbre:
        """Slow lags, so the sound that makes a maximum comes before it."""
        source = self.recording, self.sound, self.channel
        top = max(event.start_s, event.time_s - 3.5), min(event.end_s, event.time_s + 1.5)
        quiet_s = self._quiet_s(history, event.time_s)
        quiet = await samples_between(*source, quiet_s, quiet_s + 1)
        return timbre_of(await samples_between(*source, *top), quiet, self.sound.rate)

    async def hear(self, event: Pass) -> Heard:
        """A pass that is not whole has edges of its own, and a graver doubt."""
        sound = await self._around(event.time_s)
        span = event.start_s, event.time_s, event.end_s
        other_s = None if "cut-off" in event.faults else intruder_s(sound, *span)
        source = self.recording, self.sound, self.channel
        clipped_s = await clipped_around(*source, event.time_s, event.start_s, event.end_s)
        return Heard(clipped_s is not None, other_s, _falling(sound, *span))

    async def _around(self, time_s: float) -> Excerpt:
        """No further than the nearest tones."""
        start_s = max([time_s - AROUND_S, *(end for _, end in self.tones if end <= time_s)])
        end_s = min([time_s + AROUND_S, *(start for start, _ in self.tones if start >= time_s)])
        return await excerpt(self.recording, self.sound, self.channel, start_s, end_s)

    def _quiet_s(self, history: History, time_s: float) -> float:
        """The start of a second of background within a minute."""
        near, size = (
            history[history.row_at(time_s - 60) : history.row_at(time_s + 60) + 1],
            history.rows(1),
        )
        means, starts = cells(near.mean, size), near.times[::size]
        usable = means > SILENCE
        for start_s, end_s in self.tones:
            usable &= (starts < start_s - 1) | (starts > end_s)
        order = np.argsort(np.where(usable, means, np.inf))
        return float(starts[order[usable.sum() // 10]])


def _falling(sound: Excerpt, start_s: float, top_s: float, end_s: float) -> doppler.Fit | None:
    reach_s = max(_LEAST_AROUND_S, end_s - start_s)
    fit = doppler.fit(sound, top_s, top_s - reach_s, top_s + reach_s)
    falls = fit and fit.mach > _LEAST_MACH and fit.clarity > max(_TONES, fit.still + 0.1)
    return fit if falls else None


async def picture_of(recording: Recording, event: Event, start_s: float, end_s: float) -> Picture:
    """Of a span around an event of an answer. Raises `InputError`."""
    source = recording, await opened_sound(recording, LONGEST_WAV_S), event.channel
    around = await excerpt(*source, event.time_s - AROUND_S, event.time_s + AROUND_S)
    fit = _falling(around, event.start_s, event.time_s, event.end_s)
    return picture(await excerpt(*source, start_s, end_s), fit)
