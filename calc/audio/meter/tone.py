"""The steady tone in a calibrator recording, among handling noise and silence."""

from dataclasses import dataclass

import numpy as np

from calc.audio.formats.samples import Floats
from calc.audio.meter.findings import Tone
from calc.audio.meter.history import level
from calc.audio.meter.overload import Range, clipped_at, is_squared
from calc.audio.meter.sound import Sound
from calc.reading.recordings import Recording

WINDOWS_PER_S = 5
_BLOCK_FRAMES = 1 << 18
# A Hann window spreads a sine over this many bins on each side, to within 0.001 dB.
_SKIRT = 3
_LOWEST_BIN = 4
# The share of a window's power that makes it a tone. Even a square wave has this much.
_PURITY = 0.75
_FADING_DB = 0.1
_LONGEST_FADE = 2 * WINDOWS_PER_S
_FAINT_DB = 20


@dataclass(frozen=True, slots=True)
class Window:
    """A fifth of a second that one frequency dominates."""

    index: int
    level: float
    hertz: float
    clipped: bool


async def find_tones(
    recording: Recording, sound: Sound, channels: tuple[int, ...]
) -> dict[int, Tone]:
    """The tone of each channel that holds one for a second or more."""
    total = sound.frames // (sound.rate // WINDOWS_PER_S)
    heard = await tonal_windows(recording, sound, channels, 0, total)
    return {channel: tone for channel in channels if (tone := steady_tone(heard[channel]))}


async def tonal_windows(
    recording: Recording, sound: Sound, channels: tuple[int, ...], frame: int, total: int
) -> dict[int, list[Window]]:
    """Those that are tones, of the `total` windows from this frame on."""
    size = sound.rate // WINDOWS_PER_S
    most = _BLOCK_FRAMES // size
    heard: dict[int, list[Window]] = {channel: [] for channel in channels}
    for done in range(0, total, most):
        count = min(most, total - done)
        block = await sound.block(recording, channels, frame + done * size, count * size)
        for channel, samples in zip(channels, block, strict=True):
            heard[channel] += tonal(samples, done, sound.rate, sound.limits)
    return heard


def tonal(sound: Floats, first: int, rate: int, limits: Range) -> list[Window]:
    """Only the tone's own band is measured, unweighted, so hum and rumble do not add to it."""
    size = rate // WINDOWS_PER_S
    windows = sound[: len(sound) // size * size].reshape(-1, size)
    taper = np.sin(np.pi * np.arange(size) / size) ** 2
    spectra = np.fft.rfft((windows - windows.mean(axis=1, keepdims=True)) * taper)
    powers = (spectra.real**2 + spectra.imag**2) * (2 / (size * np.sum(taper**2)))
    found = []
    for index, (samples, power) in enumerate(zip(windows, powers, strict=True), first):
        top = _LOWEST_BIN + int(power[_LOWEST_BIN:].argmax())
        bins = np.arange(top - _SKIRT, min(top + _SKIRT + 1, len(power)))
        band, peak = float(power[bins].sum()), float(np.abs(samples).max())
        rest = float(power[_LOWEST_BIN:].sum())
        if band > _PURITY * rest and power[top] >= power[top - 1] and np.ptp(samples):
            hertz = float((power[bins] * bins).sum()) / band * rate / size
            clipped = clipped_at(samples, peak, limits) is not None or is_squared(samples, limits)
            found.append(Window(index, level(band), hertz, clipped))
    return found


def steady_tone(windows: list[Window]) -> Tone | None:
    stretches = _stretches(windows)
    if not stretches:
        return None
    # Mains hum in the pauses may last longer than the calibrator, but it is not as loud.
    loudest = max(stretches, key=lambda stretch: _middle(stretch).level)
    model = _middle(loudest)
    tone = [each for stretch in stretches for each in stretch if _same_pitch(each, model)]
    # A calibrator is faintly heard while it is off the microphone. If it is faint for long,
    # noise suppression may have turned it down, and that must show in the spread.
    loud = [each for each in tone if each.level > model.level - _FAINT_DB]
    kept = [_unfaded(each) for each in _stretches(loud if 3 * len(loud) > 2 * len(tone) else tone)]
    steady = [each for stretch in kept for each in stretch]
    if not steady:
        return None
    smoothed = [value for stretch in kept for value in _without_knocks(stretch)]
    return Tone(
        level=_middle(steady).level,
        hertz=model.hertz,
        duration_s=len(steady) / WINDOWS_PER_S,
        spread_db=max(smoothed) - min(smoothed),
        clipped=2 * sum(each.clipped for each in steady) > len(steady),
    )


def _same_pitch(one: Window, other: Window) -> bool:
    return abs(one.hertz - other.hertz) <= 1 + 0.01 * other.hertz


def _stretches(windows: list[Window]) -> list[list[Window]]:
    """The unbroken runs at one pitch that last a second or more."""
    runs: list[list[Window]] = []
    for each in windows:
        if runs and runs[-1][-1].index == each.index - 1 and _same_pitch(each, runs[-1][-1]):
            runs[-1].append(each)
        else:
            runs.append([each])
    return [run for run in runs if len(run) >= WINDOWS_PER_S]


def _middle(windows: list[Window]) -> Window:
    return sorted(windows, key=lambda each: each.level)[len(windows) // 2]


def _unfaded(stretch: list[Window]) -> list[Window]:
    """Without the rise at its start and the fall at its end, as long as they are brief."""
    for _ in ("start", "end"):
        most = min(_LONGEST_FADE, len(stretch) // 3)
        fade = 0
        while fade < most and stretch[fade + 1].level - stretch[fade].level > _FADING_DB:
            fade += 1
        stretch = stretch[fade:][::-1]
    return stretch


def _without_knocks(stretch: list[Window]) -> list[float]:
    """The levels, each replaced by the median of itself and its neighbours."""
    levels = [each.level for each in (stretch[0], *stretch, stretch[-1])]
    return [sorted(levels[start : start + 3])[1] for start in range(len(stretch))]
