"""Go through a whole day's recording or log once, and remember it for as long as the file lives."""

import weakref
from collections.abc import Sequence
from dataclasses import dataclass, field, replace

from calc.audio.flyover.measuring import channels_of, clipped_around, opened_sound
from calc.audio.flyover.passes import find_passes, other_sounds, pass_near
from calc.audio.formats.hashing import Hashing
from calc.audio.meter import levels
from calc.audio.meter.findings import Day, Logged, Pass, Propeller, TimedTone, Track
from calc.audio.meter.hearing import listen
from calc.audio.meter.history import SILENCE, History, level
from calc.audio.meter.log_history import log_history, readings
from calc.audio.meter.sound import LONGEST_WAV_S, Sound
from calc.audio.meter.tone_search import plateaus, tones_in
from calc.errors import InputError
from calc.reading.logs import Log
from calc.reading.logs.files import read_log
from calc.reading.picks import NO_PICKS, Picks
from calc.reading.recordings import Recording
from calc.text import t


@dataclass(frozen=True)
class _Survey:
    """A report has no `history`. `overloads` are a log's, and `added` passes are by their time."""

    day: Day
    history: History | None = None
    sound: Sound | None = None
    overloads: Sequence[float] = ()
    added: dict[float, Pass] = field(default_factory=dict)


# Keyed by identity, since a recording need not be hashable; then by what was asked for.
_surveys: dict[int, dict[tuple[int | None, Picks], _Survey]] = {}


async def survey(
    recording: Recording,
    channel: int | None,
    added: Sequence[float] = (),
    propeller: Propeller | None = None,
    picks: Picks = NO_PICKS,
) -> Day:
    """With a pass at each of the `added` times that has none. Raises `InputError`."""
    if id(recording) not in _surveys:
        weakref.finalize(recording, _surveys.pop, id(recording), None)
    known = _surveys.setdefault(id(recording), {})
    if (channel, picks) not in known:
        hashing = Hashing(recording)
        log = await read_log(hashing, picks)
        found = _of_log(log) if log else await _of_sound(recording, hashing, channel)
        day = replace(found.day, sha256=await hashing.digest(), read=log.account if log else None)
        known[channel, picks] = replace(found, day=day)
    found = known[channel, picks]
    passes = list(found.day.passes)
    for time_s in sorted(added):
        if not any(each.start_s - 1 <= time_s <= each.end_s + 1 for each in passes):
            if time_s not in found.added:
                found.added[time_s] = await _added(recording, found, time_s)
            if all(abs(each.time_s - found.added[time_s].time_s) > 1 for each in passes):
                passes.append(found.added[time_s])
    others = (o for o in found.day.others if all(abs(o.time_s - p.time_s) > 1 for p in passes))
    passes.sort(key=lambda each: each.time_s)
    return replace(found.day, passes=tuple(passes), others=tuple(others))


async def _added(recording: Recording, found: _Survey, time_s: float) -> Pass:
    day, history = found.day, found.history
    if history is None:
        raise InputError(t("A summary has no levels against time: nothing can be added."), "add")
    if time_s > day.duration_s + 1:
        message = t(
            "The file ends at {time}. Enter an earlier time.", time=day.time(day.duration_s)
        )
        raise InputError(message, "add")
    if any(tone.start_s <= time_s <= tone.end_s for tone in day.tones):
        message = t("The sound at {time} is the calibrator, not a pass.", time=day.time(time_s))
        raise InputError(message, "add")
    near = pass_near(history, time_s, day.passes)
    if found.sound and isinstance(day.origin, Track):
        return await _with_clipping(recording, found.sound, day.origin.channel, near)
    return _with_overload(near, found.overloads)


def _day(whole: History, clear: History, tones: Sequence[TimedTone], origin: Track | Logged) -> Day:
    """`clear` is the history without its tones."""
    passes = find_passes(clear, [(each.start_s, each.end_s) for each in tones])
    return Day(
        passes=tuple(passes),
        others=tuple(other_sounds(clear, passes)),
        tones=tuple(tones),
        highest=level(clear.slow.max()),
        background=levels.background(clear),
        curve=levels.curve(whole),
        duration_s=float(whole.times[-1]),
        origin=origin,
    )


def _of_log(log: Log) -> _Survey:
    if report := readings(log):
        passes, origin = report
        highest, last_s = max(each.lamax for each in passes), passes[-1].time_s
        return _Survey(Day(tuple(passes), (), (), highest, None, (), last_s, origin))
    whole, origin, overloads = log_history(log)
    tones = plateaus(whole)
    clear = whole.without((each.start_s, each.end_s) for each in tones)
    day = _day(whole, clear, tones, origin)
    passes = [_with_overload(each, overloads) for each in day.passes]
    return _Survey(replace(day, passes=tuple(passes)), clear, overloads=overloads)


def _with_overload(found: Pass, overloads: Sequence[float]) -> Pass:
    clipped = any(found.start_s <= time_s <= found.end_s for time_s in overloads)
    return replace(found, faults=("clipped", *found.faults)) if clipped else found


async def _of_sound(recording: Recording, hashing: Hashing, asked: int | None) -> _Survey:
    sound = await opened_sound(recording, LONGEST_WAV_S)
    channels = channels_of(sound, asked)
    heard = []
    for channel, meter in zip(
        channels, await listen(hashing, sound, channels, 0, sound.frames), strict=True
    ):
        if meter.lowest < meter.highest and meter.slow.max() > SILENCE:
            tones = await tones_in(recording, sound, channel, meter)
            whole = meter.history()
            clear = whole.without((each.start_s, each.end_s) for each in tones)
            heard.append((channel, whole, clear, tones))
    if not heard and len(channels) < sound.channels:
        raise InputError(t("Channel {number} is silent.", number=str(asked)), "channel")
    if not heard:
        raise InputError(t("The recording is silent."))
    # A channel that the calibrator was not put on, such as a commentary, is not the microphone.
    channel, whole, clear, tones = max(heard, key=lambda each: (bool(each[3]), each[2].slow.max()))
    track = Track(
        channel, sound.channels, sound.rate, sound.full_scale_db, sound.warnings, sound.lossy
    )
    day = _day(whole, clear, tones, track)
    passes = [await _with_clipping(recording, sound, channel, each) for each in day.passes]
    return _Survey(replace(day, passes=tuple(passes)), clear, sound)


async def _with_clipping(recording: Recording, sound: Sound, channel: int, found: Pass) -> Pass:
    span = (found.start_s, found.end_s)
    clipped_s = await clipped_around(recording, sound, channel, found.time_s, *span)
    return found if clipped_s is None else replace(found, faults=("clipped", *found.faults))
