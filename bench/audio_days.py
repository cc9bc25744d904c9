"""Seeded test days whose passes are known. Nothing here uses Aeronoise."""

import io
import wave
from dataclasses import dataclass
from pathlib import Path

import av
import numpy as np
from numpy.typing import NDArray

Floats = NDArray[np.float64]

FULL_SCALE_DB = 125
BACKGROUND_DB = 45
SHAPES = ("distance", "bell", "abrupt", "clip", "faded clip")


@dataclass(frozen=True)
class Flown:
    """Between `start_s` and `end_s` it is within 10 dB of its maximum, at `time_s`."""

    time_s: float
    start_s: float
    end_s: float
    kind: str
    over_db: float


@dataclass(frozen=True)
class Made:
    samples: Floats
    rate: int
    passes: list[Flown]
    tones: list[float]
    noises: list[float]


def amplitude(level_db: float) -> float:
    return float(10 ** ((level_db - FULL_SCALE_DB) / 20))


def weighted(samples: Floats, rate: int) -> Floats:
    """The A-weighted mean square of every 10 ms, by one FFT and the standard's formula."""
    size = -(-(len(samples) + rate // 4) // 2**15) * 2**15
    size = next(n for n in range(size, 2 * size + 1, 2**15) if 30**30 % n == 0)
    f2 = np.fft.rfftfreq(size, 1 / rate) ** 2
    poles = (f2 + 20.6**2) * np.sqrt((f2 + 107.7**2) * (f2 + 737.9**2)) * (f2 + 12194**2)
    heard = np.fft.irfft(np.fft.rfft(samples, size) * 1.2589 * 12194**2 * f2**2 / poles)
    hop = rate // 100
    return np.asarray((heard[: len(samples) // hop * hop] ** 2).reshape(-1, hop).mean(axis=1))


def slow_of(squares: Floats) -> Floats:
    decay = np.exp(-np.arange(1500) / 100) * (1 - np.exp(-0.01))
    return np.convolve(squares, decay)[: len(squares) + 400]


def slow(samples: Floats, rate: int) -> Floats:
    """The Slow mean square every 10 ms, until 4 s after the end."""
    return slow_of(weighted(samples, rate))


def at_level(samples: Floats, rate: int, lamax_db: float) -> Floats:
    return samples * amplitude(lamax_db) / float(np.sqrt(slow(samples, rate).max()))


def decoded(path: Path, rate: int) -> Floats:
    """The first channel."""
    with av.open(path) as file:
        resampler = av.AudioResampler("dblp", None, rate)
        frames = (each for frame in file.decode(audio=0) for each in resampler.resample(frame))
        return np.concatenate([each.to_ndarray()[0] for each in frames], dtype=np.float64)


def clips(folder: Path, rate: int) -> list[Floats]:
    return [decoded(path, rate) for path in sorted(folder.glob("*.ogg"))]


def doppler(random: np.random.Generator, rate: int, source_hz: float = 0) -> Floats:
    """A tone, or a propeller's harmonics, flown past. Some go through 250 Hz or 1 kHz."""
    speed, height = random.uniform(20, 60), random.uniform(50, 180)
    left = np.linspace(-24, 22, 4000)
    distance = np.hypot(height, speed * left)
    heard, time = left + distance / 340, np.arange(-20 * rate, 20 * rate) / rate
    source_hz = source_hz or random.choice(
        [random.uniform(70, 400), 225, 250, 280, 900, 1000, 1100]
    )
    phase = 2 * np.pi * source_hz * np.interp(time, heard, left)
    orders = range(1, 1 + min(random.choice([1, 3, 6]), int(0.35 * rate / source_hz)))
    sound = sum(np.sin(n * phase + random.uniform(0, 6.3)) / n for n in orders)
    strength = (height / distance) ** random.uniform(1, 1.5) * np.minimum(1, np.hanning(4000) * 3)
    return np.asarray(sound * np.interp(time, heard, strength))


def helicopter(random: np.random.Generator, rate: int, clip: Floats, shape: str) -> Floats:
    """The clip as it is, or repeated under the envelope of a pass."""
    if shape.endswith("clip"):
        return clip * np.hanning(len(clip)) if shape == "faded clip" else clip
    time = np.arange(-20 * rate, 20 * rate) / rate
    width_s = random.uniform(1.5, 4.5)
    if shape == "bell":
        envelope = np.exp(-((time / width_s / 1.5) ** 2) / 2)
    else:
        envelope = np.minimum(1, np.hanning(len(time)) * 3) / np.hypot(1, time / width_s)
    if shape == "abrupt":
        envelope[time > random.uniform(1.5, 4)] = 0
    return np.asarray(np.resize(np.roll(clip, random.integers(len(clip))), len(time)) * envelope)


def noise_nearby(random: np.random.Generator, rate: int, kind: str = "") -> Floats:
    kind = kind or random.choice(["door", "shout", "calls", "knocks"])
    if kind == "door":
        return random.standard_normal(rate) * np.exp(
            -np.arange(rate) / rate / random.uniform(0.03, 0.15)
        )
    if kind == "knocks":
        time = np.arange(int(rate * random.uniform(0.25, 0.6))) / rate
        knock = (np.sin(1000 * time) + random.standard_normal(len(time)) / 3) * np.exp(-time / 0.02)
        return np.tile(knock, random.integers(1, 10))
    time = np.arange(int(rate * random.uniform(0.4, 2 if kind == "shout" else 1.2))) / rate
    phase = 2 * np.pi * random.uniform(200, 420) * (time + 0.01 * np.sin(5 * time))
    shout = sum(np.sin(n * phase) / n for n in range(1, 7)) * np.hanning(len(time)) ** 0.3
    return np.asarray(shout) if kind == "shout" else np.tile(np.pad(shout, (0, rate // 2)), 3)


def tone(level_db: float, hertz: float, seconds: float, rate: int) -> Floats:
    return (
        amplitude(level_db)
        * 2**0.5
        * np.sin(2 * np.pi * hertz * np.arange(int(seconds * rate)) / rate)
    )


def background(random: np.random.Generator, seconds: int, rate: int) -> tuple[Floats, Floats]:
    """Dull noise, and its level each second: a slow swing of up to ±4 dB, and gusts of up to ±2."""
    knots = np.arange(seconds + 1)
    swing = random.uniform(0, 4) * np.sin(
        2 * np.pi * knots / random.uniform(40, 400) + random.uniform(0, 6)
    )
    gusts = random.uniform(-1, 1, seconds // 6 + 2) * random.uniform(0, 2)
    level_db = BACKGROUND_DB + swing + np.interp(knots, 6 * np.arange(len(gusts)), gusts)
    loop = np.convolve(
        random.standard_normal(23 * rate), np.ones(random.choice([1, 4, 12])), "same"
    )
    loop *= amplitude(0) / np.sqrt(slow(loop, rate)[500:2000].mean())
    gain = np.interp(np.arange(seconds * rate) / rate, knots, 10 ** (level_db / 20))
    return np.resize(loop, len(gain)) * gain, level_db


def add(samples: Floats, sound: Floats, start_s: float, rate: int) -> None:
    first = round(start_s * rate)
    samples[first : first + len(sound)] += sound[: len(samples) - first]


def day(
    seed: int, real: list[Floats], rate: int = 16000, count: int = 0, furthest_s: float = 300
) -> Made:
    """Passes 12 to 40 dB over the background and 25 s to 5 min apart, with tones and noises.

    Close neighbours are within 12 dB of each other, or one's skirt would bury the other.
    """
    random = np.random.default_rng(seed)
    count = count or int(random.integers(6, 15))
    gaps = 25 * (furthest_s / 25) ** (random.random(count) ** 2)
    gaps[0] = random.uniform(45, 60)
    times = gaps.cumsum()
    samples, level_db = background(random, int(times[-1]) + 50, rate)
    passes: list[Flown] = []
    for gap, time_s in zip(gaps, times, strict=True):
        over_db = random.choice([12, 40, random.uniform(12, 40), random.uniform(12, 40)])
        if passes and gap < 32:
            over_db = np.clip(over_db, passes[-1].over_db - 12, passes[-1].over_db + 12)
        kind = str(random.choice(SHAPES)) if real and random.random() < 0.6 else "doppler"
        clip = real[random.integers(len(real))] if real else np.empty(0)
        sound = doppler(random, rate) if kind == "doppler" else helicopter(random, rate, clip, kind)
        sound = at_level(sound, rate, level_db[int(time_s)] + over_db)
        start_s, own = time_s - len(sound) / rate / 2, slow(sound, rate)
        add(samples, sound, start_s, rate)
        loud = start_s + np.flatnonzero(own > own.max() / 10) / 100
        passes.append(Flown(start_s + own.argmax() / 100, loud[0], loud[-1], kind, over_db))
    hertz, wide = random.choice([1000, 1000, 250, 251.2]), np.flatnonzero(gaps[1:] > 70)
    tones = [3.0, *(times[wide[:1]] + 25), times[-1] + 30]
    for start_s in tones:
        add(
            samples,
            tone(94 if hertz == 1000 else 114, hertz, random.uniform(5, 15), rate),
            start_s,
            rate,
        )
    taken = [(p.start_s - 12, p.end_s + 6) for p in passes] + [(s - 6, s + 17) for s in tones]
    noises: list[float] = []
    for time_s in random.uniform(0, times[-1] + 40, 2 * count):
        if not any(start < time_s < end for start, end in taken):
            sound = at_level(
                noise_nearby(random, rate), rate, BACKGROUND_DB + random.uniform(8, 40)
            )
            add(samples, sound, time_s, rate)
            noises.append(time_s)
            taken.append((time_s - 8, time_s + 8))
    return Made(samples, rate, passes, tones, noises)


def as_wav(samples: Floats, rate: int) -> bytes:
    """Of 24 bits. The samples have a column for each channel."""
    whole = np.round(np.clip(samples, -1, 1 - 2**-23) * 2**23).astype("<i4")
    content = io.BytesIO()
    with wave.open(content, "wb") as file:
        file.setparams((samples.size // len(samples), 3, rate, 0, "NONE", ""))
        file.writeframes(whole.reshape(-1, 1).view("u1")[:, :3].tobytes())
    return content.getvalue()


def write(path: Path, samples: Floats, rate: int) -> Path:
    path.write_bytes(as_wav(samples, rate))
    return path
