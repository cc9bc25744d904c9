"""Files on a disk, and the formats that go through ffmpeg."""

import os
import subprocess

import numpy as np
import pytest
from pytest import approx

from calc.audio.formats.files import MemoryRecording
from tests.audio.signals import (
    FFMPEG,
    convert,
    measured,
    noise,
    refused,
    said,
    silence,
    sine,
    wav,
)

STEREO = wav(np.column_stack((silence(3, 48_000), sine(110, 3, rate=48_000))), 48_000, 16, 1)


def test_a_path_or_its_text(tmp_path):
    path = tmp_path / "Überflug 1.mp3"
    path.write_bytes(STEREO._data)
    assert measured(path).values == measured(str(path)).values == measured(STEREO).values


def test_what_is_no_file(tmp_path):
    refused("recording", "no file “gone.wav”", measured, tmp_path / "gone.wav")
    refused("recording", "no file", measured, "a\0b")
    refused("recording", "not an ordinary file", measured, tmp_path)
    with pytest.raises(TypeError, match="path or a Recording"):
        measured(5)


def test_a_pipe_is_not_waited_for(tmp_path):
    os.mkfifo(tmp_path / "pipe.wav")
    refused("recording", "not an ordinary file", measured, tmp_path / "pipe.wav")


def test_a_file_that_shrinks():
    file = MemoryRecording("take.wav", STEREO._data[:-1000])
    file.size += 1000
    refused("recording", "changed while", measured, file)


def test_no_program_is_needed(monkeypatch, tmp_path):
    path = convert(STEREO, tmp_path / "memo.m4a")
    monkeypatch.setenv("PATH", str(tmp_path))
    assert measured(path, start=0.5, end=2.5).values["laeq_db"] == approx(110, abs=0.5)


@pytest.mark.parametrize("kind", ["flac", "aiff", "m4a", "mp3", "ogg", "webm"])
def test_other_formats(tmp_path, kind):
    answer = measured(convert(STEREO, tmp_path / f"-take:1.{kind}"), start=0.5, end=2.5)
    lossy = kind not in ("flac", "aiff")
    assert answer.values["laeq_db"] == approx(110, abs=0.5 if lossy else 0.01)
    assert answer.values["channel"] == 2
    assert ("Lossy" in said(answer)) == lossy and "missing" not in said(answer)


def test_a_codec_inside_a_wav_held_in_memory(tmp_path):
    answer = measured(
        convert(STEREO, tmp_path / "a.wav", "-c:a", "adpcm_ima_wav").read_bytes(), end=2
    )
    assert answer.values["laeq_db"] == approx(110, abs=0.05) and "Lossy" in said(answer)


def test_damaged_compressed_files(tmp_path):
    whole = convert(wav(noise(100, 3), bits=16, tag=1), tmp_path / "take.flac").read_bytes()
    assert "Sound may be missing" in said(measured(whole[: len(whole) // 2]))
    refused("recording", "could be decoded", measured, whole[:30])
    refused("recording", "could be decoded", measured, bytes(range(256)) * 20)


@pytest.mark.parametrize("stated", [True, False])
def test_more_than_15_minutes_compressed(tmp_path, stated):
    """A FLAC file written to a pipe does not state its duration."""
    path = tmp_path / "long.flac"
    command = [FFMPEG, "-v", "error", "-f", "lavfi", "-i", "anullsrc=r=8000:cl=mono", "-t", "910"]
    target = path if stated else "-"
    piped = subprocess.run([*command, "-f", "flac", target], check=True, capture_output=True).stdout
    refused("recording", "15 minutes", measured, path if stated else piped)
