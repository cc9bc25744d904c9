"""Test sounds, and WAV files built byte by byte without any of our own code."""

import struct
import subprocess

import imageio_ffmpeg
import numpy as np
import pytest

from calc.audio.formats.files import MemoryRecording
from calc.calculators.lamax import lamax
from calc.errors import InputError
from calc.text import ENGLISH

RATE = 24_000
FULL_SCALE = 130
GUID_TAIL = bytes.fromhex("00001000800000aa00389b71")

FFMPEG = imageio_ffmpeg.get_ffmpeg_exe()


def sine(level=94, seconds=2, hertz=1000, rate=RATE):
    """A tone of this unweighted level, in a recorder whose peak range is FULL_SCALE."""
    time = np.arange(round(seconds * rate)) / rate
    return 10 ** ((level - FULL_SCALE) / 20) * np.sqrt(2) * np.sin(2 * np.pi * hertz * time)


def noise(level, seconds, rate=RATE, seed=0):
    white = np.random.default_rng(seed).standard_normal(round(seconds * rate))
    return 10 ** ((level - FULL_SCALE) / 20) * white


def silence(seconds, rate=RATE):
    return np.zeros(round(seconds * rate))


def shaped(*corners, hertz=1000, rate=RATE):
    """A tone whose level runs straight from each (time, level) to the next."""
    times, levels = zip(*corners, strict=True)
    tone = sine(FULL_SCALE, times[-1], hertz, rate)
    return tone * 10 ** ((np.interp(np.arange(len(tone)) / rate, times, levels) - FULL_SCALE) / 20)


def event():
    """50 dB, then 80 dB for ten seconds, then 50 dB again."""
    return np.concatenate((sine(50, 5), sine(80, 10), sine(50, 10)))


def chunk(name, body, order="<", size=None, pad=b"\0"):
    size = len(body) if size is None else size
    return struct.pack(order + "4sI", name, size) + body + pad * (len(body) % 2)


def fmt(tag=1, channels=1, rate=RATE, bits=16, order="<", valid=None):
    """With `valid` bits, an extensible header."""
    frame = channels * ((bits + 7) // 8)
    head = tag if valid is None else 0xFFFE
    body = struct.pack(order + "HHIIHH", head, channels, rate, rate * frame, frame, bits)
    if valid is not None:
        body += struct.pack(order + "HHII", 22, valid, 0, tag) + GUID_TAIL
    return chunk(b"fmt ", body, order)


def riff(*chunks, order="<", magic=None):
    body = b"WAVE" + b"".join(chunks)
    return chunk(magic or {"<": b"RIFF", ">": b"RIFX"}[order], body, order, pad=b"")


def encode(samples, bits=16, tag=1, order="<"):
    samples = np.ravel(samples)
    if tag == 3:
        return samples.astype(f"{order}f{bits // 8}").tobytes()
    top = 2.0 ** (bits - 1)
    whole = np.clip(np.round(samples * top), -top, top - 1).astype("<i8")
    if bits == 8:
        return (whole + 128).astype("u1").tobytes()
    octets = whole.view("u1").reshape(-1, 8)[:, : bits // 8]
    return (octets if order == "<" else octets[:, ::-1]).tobytes()


def wav(samples, rate=RATE, bits=32, tag=3, order="<", valid=None, name="take.wav"):
    """A recording of the samples, which have a column for each channel."""
    channels = 1 if samples.ndim == 1 else samples.shape[1]
    data = chunk(b"data", encode(samples, bits, tag, order), order)
    header = fmt(tag, channels, rate, bits, order, valid)
    return MemoryRecording(name, riff(header, data, order=order))


def measured(recording, **values):
    if isinstance(recording, bytes):
        recording = MemoryRecording("take.wav", recording)
    return lamax(recording=recording, full_scale=FULL_SCALE, **values)


def said(answer):
    return " ".join(map(ENGLISH.say, answer.warnings)).replace("\xa0", " ")


def refused(field, words, call, *args, **values):
    with pytest.raises(InputError, match=words) as caught:
        call(*args, **values)
    assert caught.value.field == field


def convert(recording, target, *options):
    """The recording as ffmpeg writes it to the target path."""
    source = target.with_name("source.wav")
    source.write_bytes(recording._data)
    subprocess.run([FFMPEG, "-v", "error", "-y", "-i", source, *options, target], check=True)
    return target
