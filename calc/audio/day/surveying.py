"""Go through a whole day's recording or log once, and remember it for as long as the file lives."""

import weakref
from collections.abc import Sequence
from dataclasses import dataclass, field, replace

from calc.audio.day import progress
from calc.audio.day.ear import Ear, Heard
from calc.audio.flyover.jumps import has_jump
from calc.audio.flyover.likelihood import Evidence, reasons, worth_hearing
from calc.audio.flyover.measuring import channels_of, opened_sound
from calc.audio.flyover.passes import Span, find_passes, other_sounds, pass_near
from calc.audio.flyover.shape import shape_of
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

_MOST_OTHERS = 40


@dataclass(frozen=True)
class _Survey:
    """A report has no `history`. `overloads` are a log's.

    `added` passes are by the time asked for, and what was `heard` by the time of its maximum.
    """

    day: Day
    history: History | None = None
    sound: Sound | None = None
    overloads: Sequence[float] = ()
    added: dict[float, Pass] = field(default_factory=dict)
    heard: dict[float, Heard] = field(default_factory=dict)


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
    found = await _remembered(recording, channel, picks)
    passes = list(found.day.passes)
    for time_s in sorted(added):
        if not any(each.start_s - 1 <= time_s <= each.end_s + 1 for each in passes):
            if time_s not in found.added:
                found.added[time_s] = await _added(recording, found, time_s)
            if all(abs(each.time_s - found.added[time_s].time_s) > 1 for each in passes):
                passes.append(found.added[time_s])
    others = (o for o in found.day.others if all(abs(o.time_s - p.time_s) > 1 for p in passes))
    passes.sort(key=lambda each: each.time_s)
    if propeller and found.heard:
        passes = [_with_rpm(each, found.heard[each.time_s], propeller) for each in passes]
    return replace(found.day, passes=tuple(passes), others=tuple(others))


def _with_rpm(event: Pass, heard: Heard, propeller: Propeller) -> Pass:
    """Half a Doppler curve does not show whether the flight was steady."""
    return event if "cut-off" in event.faults else replace(event, rpm=heard.rpm(propeller))


async def _remembered(recording: Recording, channel: int | None, picks: Picks) -> _Survey:
    if id(recording) not in _surveys:
        weakref.finalize(recording, _surveys.pop, id(recording), None)
    known = _surveys.setdefault(id(recording), {})
    if (channel, picks) not in known:
        hashing = Hashing(recording)
        log = await read_log(hashing, picks)
        found = _of_log(log) if log else await _of_sound(recording, hashing, channel)
        day = replace(found.day, sha256=await hashing.digest(), read=log.account if log else None)
        known[channel, picks] = replace(found, day=day)
    return known[channel, picks]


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
    event = _event_near(day, history, time_s)
    if found.sound and isinstance(day.origin, Track):
        ear = Ear(recording, found.sound, day.origin.channel, _spans(day.tones))
        return await _as_heard(ear, event, found.heard)
    return _as_logged(event, history, found.overloads)


def _event_near(day: Day, history: History, time_s: float) -> Pass:
    """One that is listed comes back as it was measured."""
    listed = min(day.others, key=lambda each: abs(each.time_s - time_s), default=None)
    if listed and abs(listed.time_s - time_s) <= 1:
        return replace(listed, unlikely="")
    return pass_near(history, time_s, day.passes)


def _spans(tones: Sequence[TimedTone]) -> list[Span]:
    return [(each.start_s, each.end_s) for each in tones]


def _day(
    whole: History,
    clear: History,
    tones: Sequence[TimedTone],
    origin: Track | Logged,
    events: Sequence[Pass],
) -> Day:
    """`clear` is the history without its tones. The loudest other sounds come first."""
    unlikely = [each for each in events if each.unlikely]
    others = sorted((*unlikely, *other_sounds(clear, events)), key=lambda each: -each.lamax)
    return Day(
        passes=tuple(each for each in events if not each.unlikely),
        others=tuple(others[:_MOST_OTHERS]),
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
    clear = whole.without(_spans(tones))
    evidence = [Evidence(each, shape_of(clear, each)) for each in find_passes(clear, _spans(tones))]
    events = [
        replace(each.event, unlikely=reason) if reason else _as_logged(each.event, clear, overloads)
        for each, reason in zip(evidence, reasons(evidence), strict=True)
    ]
    return _Survey(_day(whole, clear, tones, origin, events), clear, overloads=overloads)


def _as_logged(event: Pass, history: History, overloads: Sequence[float]) -> Pass:
    clipped = any(event.start_s <= time_s <= event.end_s for time_s in overloads)
    return _with_faults(event, clipped, has_jump(history, event))


def _with_faults(event: Pass, clipped: bool, disturbed: bool) -> Pass:
    faults = (*["clipped"] * clipped, *event.faults, *["disturbed"] * disturbed)
    return replace(event, faults=tuple(dict.fromkeys(faults)))


async def _of_sound(recording: Recording, hashing: Hashing, asked: int | None) -> _Survey:
    sound = await opened_sound(recording, LONGEST_WAV_S)
    channel, whole, clear, tones = await _microphone(recording, hashing, sound, asked)
    track = Track(
        channel, sound.channels, sound.rate, sound.full_scale_db, sound.warnings, sound.lossy
    )
    heard: dict[float, Heard] = {}
    events = await _listened_to(Ear(recording, sound, channel, _spans(tones)), clear, heard)
    return _Survey(_day(whole, clear, tones, track, events), clear, sound, heard=heard)


async def _microphone(
    recording: Recording, hashing: Hashing, sound: Sound, asked: int | None
) -> tuple[int, History, History, list[TimedTone]]:
    """Its channel, its history with and without the tones, and those."""
    channels = channels_of(sound, asked)
    meters = await listen(hashing, sound, channels, 0, sound.frames)
    sounding = []
    for channel, meter in zip(channels, meters, strict=True):
        if meter.lowest < meter.highest and meter.slow.max() > SILENCE:
            tones, whole = await tones_in(recording, sound, channel, meter), meter.history()
            sounding.append((channel, whole, whole.without(_spans(tones)), tones))
    if not sounding and len(channels) < sound.channels:
        raise InputError(t("Channel {number} is silent.", number=str(asked)), "channel")
    if not sounding:
        raise InputError(t("The recording is silent."))
    # A channel that the calibrator was not put on, such as a commentary, is not the microphone.
    return max(sounding, key=lambda each: (bool(each[3]), each[2].slow.max()))


async def _listened_to(ear: Ear, history: History, heard: dict[float, Heard]) -> list[Pass]:
    """A glance at every event, and a close hearing of those that could be passes."""
    found, evidence = find_passes(history, ear.tones), []
    for done, event in enumerate(found):
        progress.report(done / len(found) / 3)
        evidence.append(Evidence(event, shape_of(history, event), await ear.glance(event, history)))
    places = [place for place, is_worth in enumerate(worth_hearing(evidence)) if is_worth]
    for done, place in enumerate(places):
        progress.report((1 + 2 * done / len(places)) / 3)
        event = await _as_heard(ear, found[place], heard)
        evidence[place] = replace(evidence[place], event=event)
    return [
        replace(each.event, unlikely=reason) if reason else await _as_heard(ear, each.event, heard)
        for each, reason in zip(evidence, reasons(evidence), strict=True)
    ]


async def _as_heard(ear: Ear, event: Pass, heard: dict[float, Heard]) -> Pass:
    """Each event is listened to once."""
    if event.time_s not in heard:
        heard[event.time_s] = await ear.hear(event)
    found = heard[event.time_s]
    event = _with_faults(event, found.is_clipped, found.intruder_s is not None)
    return replace(event, intruder_s=found.intruder_s, flight=found.flight)
