"""Measure a recording once, and remember the outcome for as long as the recording lives."""

import weakref
from dataclasses import dataclass, field, replace

import numpy as np

from calc.audio.flyover.likelihood import Evidence, reasons
from calc.audio.flyover.passes import Span, find_passes, other_sounds
from calc.audio.flyover.shape import shape_of
from calc.audio.formats.hashing import Hashing
from calc.audio.formats.samples import Floats, as_wav
from calc.audio.listening.excerpt import AROUND_S, excerpt
from calc.audio.listening.intruders import intruder_s
from calc.audio.meter.findings import Flyover, Levels, Pass, Tones
from calc.audio.meter.hearing import Meter, listen
from calc.audio.meter.history import History
from calc.audio.meter.levels import levels_of, summarise
from calc.audio.meter.overload import clipped_at, flattened_at
from calc.audio.meter.sound import LONGEST_DECODED_S, SHORTEST_S, Sound, open_sound
from calc.audio.meter.tone import find_tones
from calc.audio.meter.tone_search import tones_in
from calc.errors import InputError
from calc.reading.recordings import Recording
from calc.text import Num, t

# All channels are measured to find the loudest. Beyond this many, the user must name one.
MOST_CHANNELS = 8
LONGEST_CALIBRATOR_S = 15 * 60
_REMEMBERED = 16
# Clipping that matters to a maximum is this near to it.
_BEFORE_S, _AFTER_S = 7, 5


@dataclass
class _Memory:
    """`flyovers` are keyed by channel, first frame and last frame; `tones` by their channels."""

    sound: Sound
    flyovers: dict[tuple[int, int, int], Flyover | None] = field(default_factory=dict)
    tones: dict[tuple[int, ...], Tones] = field(default_factory=dict)
    sha256: str = ""


# Keyed by identity, since a recording need not be hashable.
_memories: dict[int, _Memory] = {}


async def _memory(recording: Recording, longest_decoded_s: float = LONGEST_DECODED_S) -> _Memory:
    key = id(recording)
    if key not in _memories:
        sound = await open_sound(recording, longest_decoded_s)
        weakref.finalize(recording, _memories.pop, key, None)
        _memories[key] = _Memory(sound)
    return _memories[key]


async def opened_sound(recording: Recording, longest_decoded_s: float) -> Sound:
    """A compressed file is decoded once, whoever asks. Raises `InputError`."""
    return (await _memory(recording, longest_decoded_s)).sound


async def sha256_of(recording: Recording) -> str:
    memory = await _memory(recording)
    memory.sha256 = memory.sha256 or await Hashing(recording).digest()
    return memory.sha256


async def measure(
    recording: Recording, channel: int | None, start_s: float | None, end_s: float | None
) -> Flyover:
    """The levels of the channel asked for, else of the loudest. Raises `InputError`."""
    memory = await _memory(recording)
    sound = memory.sound
    channels, span = channels_of(sound, channel), _span(sound, start_s, end_s)
    known = memory.flyovers
    found = {each: known[each, *span] for each in channels if (each, *span) in known}
    if missing := tuple(each for each in channels if each not in found):
        meters = await listen(recording, sound, missing, *span)
        for each, meter in zip(missing, meters, strict=True):
            found[each] = known[each, *span] = await _flyover(recording, sound, each, meter)
        for oldest in list(known)[:-_REMEMBERED]:
            del known[oldest]
    sounding = [flyover for each in channels if (flyover := found[each])]
    if not sounding and len(channels) < sound.channels:
        raise InputError(t("Channel {number} is silent.", number=str(channel)), "channel")
    if not sounding and span != (0, sound.frames):
        raise InputError(t("The recording is silent between the start and the end."))
    if not sounding:
        raise InputError(t("The recording is silent."))
    return max(sounding, key=lambda each: each.levels.lamax)


async def _flyover(
    recording: Recording, sound: Sound, channel: int, meter: Meter
) -> Flyover | None:
    """Without the calibrator's tones, unless there is little else."""
    if not (levels := summarise(meter)):
        return None
    tones = await tones_in(recording, sound, channel, meter)
    shape = (channel, sound.channels, sound.rate, sound.full_scale_db, sound.warnings, sound.lossy)
    spans = [(each.start_s, each.end_s) for each in tones]
    toned = sum(end - start for start, end in spans) / (meter.end_s - meter.start_s)
    if toned > 0.99:
        return Flyover(levels, *shape, tuple(tones))
    clear = meter.history().without(spans)
    passes = find_passes(clear, spans)
    between = None
    if tones and (passes or other_sounds(clear, ()) or toned < 1 / 3):
        between = _between_tones(clear, spans, max(passes, key=lambda p: p.lamax, default=None))
    levels = between or levels
    if levels.clipped_s is None:
        times = (levels.lamax_s, levels.start_s, levels.end_s)
        clipped_s = await clipped_around(recording, sound, channel, *times, tops=bool(between))
        levels = replace(levels, clipped_s=clipped_s)
    loudest = next((each for each in passes if abs(each.time_s - levels.lamax_s) < 1), None)
    other_s = await _intruder_s(recording, sound, channel, levels) if loudest else None
    trace = loudest.trace if loudest else ()
    return Flyover(levels, *shape, tuple(tones), _likely_count(clear, passes), other_s, trace)


def _likely_count(history: History, events: list[Pass]) -> int:
    """By their levels alone: it only decides whether to point the user to all the passes."""
    return reasons([Evidence(each, shape_of(history, each)) for each in events]).count("")


async def _intruder_s(
    recording: Recording, sound: Sound, channel: int, levels: Levels
) -> float | None:
    if not (event := levels.event):
        return None
    start_s = max(levels.start_s, levels.lamax_s - AROUND_S)
    end_s = min(levels.end_s, levels.lamax_s + AROUND_S)
    around = await excerpt(recording, sound, channel, start_s, end_s)
    return intruder_s(around, event.start_s, levels.lamax_s, event.end_s)


def _between_tones(clear: History, tones: list[Span], loudest: Pass | None) -> Levels | None:
    """Of the stretch that holds the loudest pass, or without one the loudest sound."""
    time_s = loudest.time_s if loudest else float(clear.times[clear.slow.argmax()])
    first = max((clear.row_at(end) + 1 for _, end in tones if end < time_s), default=0)
    stop = min((clear.row_at(start) for start, _ in tones if start > time_s), default=len(clear))
    part = clear[first:stop]
    return levels_of(part, float(part.times[0]) - part.step_s, None) if len(part) > 1 else None


async def samples_between(
    recording: Recording, sound: Sound, channel: int, start_s: float, end_s: float
) -> Floats:
    first = min(max(0, round(start_s * sound.rate)), sound.frames - 1)
    count = max(1, min(round(end_s * sound.rate), sound.frames) - first)
    samples: Floats = (await sound.block(recording, (channel,), first, count))[0]
    return samples


async def audible(recording: Recording, channel: int, start_s: float, end_s: float) -> bytes:
    """A part of a recording as a WAV file, turned up: one with headroom is too quiet to hear."""
    sound = (await _memory(recording)).sound
    samples = await samples_between(recording, sound, channel, start_s, end_s)
    samples -= samples.mean()
    return as_wav(samples * (0.7 / max(float(np.abs(samples).max()), 1e-9)), sound.rate)


async def clipped_around(
    recording: Recording,
    sound: Sound,
    channel: int,
    time_s: float,
    start_s: float,
    end_s: float,
    tops: bool = True,
) -> float | None:
    """When the sound around a maximum is clipped. Without `tops`, a meter has looked for those."""
    start_s, end_s = max(start_s, time_s - _BEFORE_S), min(end_s, time_s + _AFTER_S)
    samples = await samples_between(recording, sound, channel, start_s, end_s)
    at = clipped_at(samples, float(np.abs(samples).max()), sound.limits) if tops else None
    if at is None:
        at = flattened_at(samples, sound.rate, sound.limits)
    return None if at is None else start_s + at / sound.rate


async def measure_tones(recording: Recording, channel: int | None) -> Tones:
    """The calibrator's tone on every channel that has one. Raises `InputError`."""
    memory = await _memory(recording)
    sound = memory.sound
    if sound.frames > LONGEST_CALIBRATOR_S * sound.rate:
        raise InputError(t("A calibrator recording may last 15 minutes at most."))
    channels = channels_of(sound, channel if sound.channels > MOST_CHANNELS else None)
    if channels not in memory.tones:
        tones = await find_tones(recording, sound, channels)
        memory.tones[channels] = Tones(tones, sound.channels, sound.warnings)
    if not memory.tones[channels].by_channel:
        raise InputError(t("No steady tone was found. Record the calibrator for about 10 seconds."))
    return memory.tones[channels]


def channels_of(sound: Sound, asked: int | None) -> tuple[int, ...]:
    """Those to be measured. Raises `InputError`."""
    if asked is None and sound.channels <= MOST_CHANNELS:
        return tuple(range(1, sound.channels + 1))
    if asked is None or asked > sound.channels:
        message = t("Choose a channel. The file’s last is {number}.", number=str(sound.channels))
        raise InputError(message, "channel")
    return (asked,)


def _span(sound: Sound, start_s: float | None, end_s: float | None) -> tuple[int, int]:
    first = round((start_s or 0) * sound.rate)
    last = sound.frames if end_s is None else min(round(end_s * sound.rate), sound.frames)
    if sound.frames - first < SHORTEST_S * sound.rate:
        duration = Num(sound.frames / sound.rate, unit="s")
        raise InputError(t("The recording ends at {time}. Start earlier.", time=duration), "start")
    if last - first < SHORTEST_S * sound.rate:
        raise InputError(t("The end must come after the start."), "end")
    return first, last
