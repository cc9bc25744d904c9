"""One short day as ffmpeg writes it in many containers, and as people then trim and join it."""

import struct
import subprocess
from collections.abc import Callable
from dataclasses import dataclass
from functools import cache
from pathlib import Path
from tempfile import TemporaryDirectory

from pytest import approx

from tests.audio.days import flyby, mixed
from tests.audio.signals import FFMPEG, sine, wav

RATE, SECONDS = 16000, 70
# Each pass's time and level. They differ, so that none can stand in for another.
PASSES = ((20, 80), (40, 74), (58, 77))
AAC, OPUS = "-c:a aac -aac_coder fast", "-c:a libopus -compression_level 0"
MP3, VORBIS = "-c:a libmp3lame -compression_level 9", "-c:a libvorbis"
VIDEO = f"-f lavfi -i color=s=32x32:r=2:d={SECONDS + 3} -c:v mpeg4"
ID3V1 = "-write_id3v1 1 -metadata title=day"


@dataclass(frozen=True)
class Packing:
    """Each of the `parts` is written with its options, and then they are joined byte to byte.

    A `remux` copies the result, with its options before and after the input, and `edit` changes
    its bytes. `played` are the stretches of the day that it holds, and `refusal` is what a browser
    may say instead of an answer.
    """

    suffix: str
    parts: tuple[str, ...]
    remux: tuple[str, str] | None = None
    edit: Callable[[bytes], bytes] = bytes
    played: tuple[tuple[float, float], ...] = ((0, SECONDS),)
    refusal: str = ""


def _halves(suffix, options, second="", **more):
    return Packing(suffix, (f"{options} -t 30", f"{options} -ss 30 {second}"), **more)


def _copied(before="", after="", suffix="m4a", coding=AAC, **more):
    return Packing(suffix, (coding,), (before, after), **more)


def _edited(*played):
    """With this edit list, as QuickTime leaves it. ffmpeg puts the index last, and counts in ms."""

    def edit(data):
        rows = (struct.pack(">III", 1000 * (b - a), 1024 + a * RATE, 1 << 16) for a, b in played)
        data, at = bytearray(data), data.rindex(b"elst") + 8
        data[at : at + 16] = len(played).to_bytes(4) + b"".join(rows)
        for name in (b"moov", b"trak", b"edts", b"elst"):
            at = data.rindex(name) - 4
            struct.pack_into(
                ">I", data, at, int.from_bytes(data[at : at + 4]) + 12 * len(played) - 12
            )
        return data

    return Packing("m4a", (f"{AAC} -movie_timescale 1000",), edit=edit, played=played)


def _with_high_band(data):
    """Bare AAC with an empty fill element of spectral band replication in each frame.

    That is all that announces High Efficiency AAC there. Decoders then double the rate.
    """
    frames, at = [], 0
    while at < len(data):
        header = int.from_bytes(data[at : at + 7])
        size = header >> 13 & 0x1FFF
        bits = "".join(f"{byte:08b}" for byte in data[at + 7 : at + size]).rstrip("0")
        bits = bits[:-3] + "110" + "0010" + "1101" + "0" * 12 + "111"
        body = int(bits + "0" * (-len(bits) % 8), 2).to_bytes(-(-len(bits) // 8))
        frames += (header + (len(body) + 7 - size << 13)).to_bytes(7), body
        at += size
    return b"".join(frames)


_LATE = ((30, SECONDS),)
_PARTLY = "where the file states"
PACKINGS = {
    "m4a at 16 kHz": Packing("m4a", (AAC,)),
    "m4a in stereo": Packing(
        "m4a", (f"{AAC} -ar 44100 -af pan=stereo|c0=0.1*c0|c1=c0 -movflags +faststart",)
    ),
    "m4a with no edit list": _copied(after="-use_editlist 0"),
    "fragments after a first run": _copied(after="-frag_duration 30000000"),
    "fragments only": _copied(after="-frag_duration 2000000 -movflags +empty_moov"),
    "fragments for DASH": _copied(after="-frag_duration 5000000 -movflags +dash+delay_moov"),
    "fragments of one frame": _copied(after="-movflags +frag_every_frame+empty_moov"),
    "video in fragments": Packing(
        "mp4", (f"{VIDEO} {AAC} -movflags +frag_keyframe+omit_tfhd_offset",)
    ),
    "video": Packing("mov", (f"{VIDEO} {AAC}",)),
    "trimmed by an edit list": _copied("-itsoffset -30", played=_LATE),
    "trimmed, in fragments": _copied(
        "-itsoffset -30",
        "-frag_duration 5000000 -movflags +delay_moov -use_editlist 1",
        played=_LATE,
    ),
    "trimmed at both ends": _edited((10, 50)),
    "a pass cut out": _edited((0, 30), (50, 70)),
    "delayed by an edit list": _copied("-itsoffset 12"),
    "mp3 in mp4": Packing("mp4", (MP3,)),
    "mp3 in mp4, trimmed": _copied("-itsoffset -30", "", "mp4", MP3, played=_LATE, refusal=_PARTLY),
    "Opus in mp4": Packing("mp4", (OPUS,)),
    "FLAC in mp4 fragments": Packing(
        "mp4", ("-c:a flac -frag_duration 30000000",), refusal=_PARTLY
    ),
    "PCM in mov": Packing("mov", ("-c:a pcm_s24le",), refusal="cannot decode"),
    "Apple Lossless": Packing("m4a", ("-c:a alac",), refusal="Apple Lossless"),
    "bare AAC": Packing("aac", (AAC,)),
    "High Efficiency AAC": Packing("aac", (AAC,), edit=_with_high_band),
    "bare AAC, joined": _halves("aac", f"{AAC} -ar 32000 -write_id3v2 1 -metadata title=day"),
    "mp3": Packing("mp3", (f"{MP3} -ar 44100",)),
    "mp3 at 8 kHz": Packing("mp3", (f"{MP3} -ar 8000",)),
    "mp3 of varying bit rate, no contents": Packing("mp3", (f"{MP3} -q:a 1 -write_xing 0",)),
    "mp3s joined": _halves("mp3", f"{MP3} -ar 48000"),
    "mp3s joined, with both tags": _halves("mp3", f"{MP3} -ar 44100 {ID3V1}", "-b:a 96k"),
    "mp3s of two rates joined": _halves("mp3", MP3, "-ar 32000", refusal=_PARTLY),
    "Opus": Packing("opus", (OPUS,)),
    "Opus that starts late": Packing("opus", (f"{OPUS} -output_ts_offset 4000",)),
    "Opus chained": _halves("opus", OPUS, refusal=_PARTLY),
    "Vorbis": Packing("ogg", (VORBIS,)),
    "Vorbis that starts late": Packing("ogg", (f"{VORBIS} -output_ts_offset 100",)),
    "Vorbis chained": _halves("ogg", VORBIS, refusal=_PARTLY),
    "FLAC in Ogg": Packing("oga", ("-c:a flac",)),
    "FLAC": Packing("flac", ("-ar 22050",)),
    "FLAC at 96 kHz": Packing("flac", ("-ar 96000 -compression_level 0",)),
    "FLACs joined": _halves("flac", "", refusal=_PARTLY),
    "WebM as a browser records it": Packing("webm", (f"{OPUS} -live 1",)),
    "WebM that starts late": Packing("webm", (f"{VORBIS} -output_ts_offset 100",)),
    "Matroska video": Packing("mkv", (f"{VIDEO} {AAC}",)),
    "AIFF": Packing("aiff", ("",), refusal="cannot decode"),
    "mp3 in WAV": Packing("wav", (MP3,), refusal="cannot decode"),
    "transport stream": Packing("ts", (AAC,), refusal="cannot decode"),
}


@cache
def _day():
    passes = ((time_s - 12, flyby(level, rate=RATE)) for time_s, level in PASSES)
    tone = 1, sine(94, 5, rate=RATE)
    return wav(mixed(SECONDS, tone, *passes, background=55, rate=RATE), RATE)._data


@cache
def _coded(options, suffix):
    with TemporaryDirectory() as folder:
        (source := Path(folder, "source.wav")).write_bytes(_day())
        return _ffmpeg("", source, options, Path(folder, f"coded.{suffix}"))


def _ffmpeg(before, source, after, target):
    command = [FFMPEG, "-v", "error", "-y", *before.split(), "-i", source, *after.split(), target]
    subprocess.run(command, check=True)
    return target.read_bytes()


def packed(name, folder):
    packing = PACKINGS[name]
    path = folder / f"day.{packing.suffix}"
    path.write_bytes(packing.edit(b"".join(_coded(each, packing.suffix) for each in packing.parts)))
    if packing.remux:
        before, after = packing.remux
        _ffmpeg(before, path.rename(path.with_stem("coded")), f"-c copy {after}", path)
    return path


def assert_alike(found, expected, background_db=0.1):
    """Levels within 0.1 dB and times within 0.1 s."""
    assert isinstance(found, dict), found
    assert found.get("passes") == expected.get("passes")
    for key in (key for key in expected if key.endswith(("_db", "_dbfs", "_s"))):
        within = background_db if "background" in key else 0.1
        assert found[key] == approx(expected[key], abs=within), (key, found[key], expected[key])
