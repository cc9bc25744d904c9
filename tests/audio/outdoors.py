"""Simulated aircraft, vehicles and noises, put together as a recording or a log."""

from dataclasses import replace

import numpy as np

from bench import audio_days, audio_flights
from bench.audio_flights import EMITTED_S, RATE, Aircraft
from calc.audio.formats.files import MemoryRecording
from calc.calculators.passes import passes
from calc.text import ENGLISH

CESSNA = Aircraft(blades=2, rpm=2550, speed_m_s=40)
ROTAX = Aircraft(blades=3, rpm=5500, gear_ratio=2.43, engine_db=2, speed_m_s=30)


def aeroplane(aircraft=CESSNA, distance_m=120, seed=0, **unsteady):
    return audio_flights.flown(np.random.default_rng(seed), aircraft, distance_m, **unsteady)


def engine(seconds):
    idling = replace(CESSNA, blades=1, rpm=1500)
    return audio_flights.running(np.random.default_rng(2), idling, np.full(seconds * RATE, 1500))


def tractor():
    return audio_flights.moved(np.random.default_rng(3), engine(EMITTED_S), 7, 20, flies=False)


def gust():
    random = np.random.default_rng(4)
    rumble = np.convolve(random.standard_normal(24 * RATE), np.ones(12), "same")
    return rumble * np.hanning(len(rumble)) ** 2


def bird(seconds=5):
    time = np.arange(round(seconds * RATE)) / RATE
    return np.sin(2 * np.pi * (4000 * time + 12 * np.sin(50 * time))) * np.hanning(len(time)) ** 0.3


def bang():
    return audio_days.noise_nearby(np.random.default_rng(1), RATE, "door")


def outdoors(*sounds, seconds):
    """Each sound is given with the time of its middle and its LAmax, over a hiss of 42 dB(A)."""
    samples = np.random.default_rng(0).standard_normal(seconds * RATE) * audio_days.amplitude(42)
    for middle_s, sound, level_db in sounds:
        start_s = middle_s - len(sound) / RATE / 2
        sound = audio_days.at_level(sound, RATE, level_db)[max(0, round(-start_s * RATE)) :]
        audio_days.add(samples, sound, max(0, start_s), RATE)
    return MemoryRecording("day.wav", audio_days.as_wav(samples, RATE))


def heard(file, **more):
    return passes(recording=file, full_scale=audio_days.FULL_SCALE_DB, **more)


def log_of(levels):
    """A line each second, as a meter logs a sound of these levels."""
    lines, slow = ["Time (s),LASmax,LAeq"], 10 ** (levels[0] / 10)
    for second, level in enumerate(levels):
        before, slow = slow, slow / np.e + (1 - 1 / np.e) * 10 ** (level / 10)
        lines.append(f"{second},{10 * np.log10(max(before, slow)):.1f},{level:.1f}")
    return MemoryRecording("log.csv", "\n".join(lines).encode())


def ticked_s(answer):
    return [each.time_s for each in answer.events if each.ticked]


def reason_near(answer, time_s):
    return ENGLISH.say(min(answer.events, key=lambda each: abs(each.time_s - time_s)).reason)
