"""Short test days, and what an answer says of them."""

import csv
import io

import numpy as np

from bench import audio_days
from calc.audio.formats.files import MemoryRecording
from tests.audio.signals import RATE, noise, sine, wav

# Slow lags a pass whose mean square is 1 / (1 + (t / 2 s)²), and tops out this much under it
# (by numerical integration).
SLOW_LOSS_DB = 0.565


def flyby(level, seconds=24, rate=RATE):
    """Two tones whose A-weightings cancel, at their loudest in the middle."""
    time = np.arange(seconds * rate) / rate - seconds / 2
    sound = sine(level - 3.01, seconds, 947, rate) + sine(level - 3.01, seconds, 1056, rate)
    return sound / np.hypot(1, time / 2) * np.minimum(1, 4 * np.hanning(len(time)))


def nearby(kind, level, rate=RATE):
    sound = audio_days.noise_nearby(np.random.default_rng(1), rate, kind)
    return audio_days.at_level(sound, rate, level - 5)  # Their full scale is 5 dB lower.


def mixed(seconds, *sounds, background=40, rate=RATE):
    """Each sound is given with the time at which it starts."""
    samples = noise(background, seconds, rate)
    for start_s, sound in sounds:
        audio_days.add(samples, sound, start_s, rate)
    return samples


def short_day(*more, before=94, after=94.2, hertz=1000):
    """Passes of 70, 75 and 72 dB at 25, 55 and 85 s, between two tones."""
    tones = (2, sine(before, 6, hertz)), (102, sine(after, 6, hertz))
    passes = (13, flyby(70)), (43, flyby(75)), (73, flyby(72))
    return mixed(110, *tones, *passes, *more)


DAY = wav(short_day(), name="day.wav")


def text_file(text, name="log.csv", encoding="utf-8"):
    return MemoryRecording(name, text.encode(encoding))


def of_passes(answer, key):
    values = answer.values
    return [values[f"pass_{n}_{key}"] for n in range(1, int(values["passes"]) + 1)]


def runs(answer, page="chapter-10"):
    """The rows that the link to a test holds."""
    (link,) = (each for each in answer.links if each.page == page)
    return list(csv.DictReader(io.StringIO(dict(link.values)["runs"])))


def doubts(answer, page="chapter-10"):
    return [row.get("doubt", "") for row in runs(answer, page)]
