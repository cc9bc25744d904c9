"""Sound that a codec has been through: what it hides, what it is called, and cutting it up."""

import asyncio
import subprocess

import numpy as np
import pytest
from pytest import approx

from bench import audio_days
from calc.audio.formats.files import FileRecording
from calc.audio.formats.pieces import frames_of
from calc.calculators.passes import passes
from tests.audio.days import doubts, mixed
from tests.audio.signals import FFMPEG, convert, measured, noise, refused, said, sine, wav

PICTURE = ("-f", "lavfi", "-i", "color=s=32x32:r=5:d=3", "-c:v", "mpeg4")
CODINGS = {
    "resampled.wav": ("-ar", "44100"),
    "a.m4a": ("-aac_coder", "fast"),
    "a.opus": ("-compression_level", "0"),
}


def flyover(over_db, seed):
    """Its peaks go so far over a recorder's range, which ends at 0.4 of the file's."""
    sound = audio_days.doppler(np.random.default_rng(seed), 24000)
    sound = mixed(40, (0, sound / abs(sound).max() * 10 ** (over_db / 20)), background=90)
    return wav(0.4 * np.clip(sound, -1, 1))


@pytest.mark.parametrize("name", CODINGS)
@pytest.mark.parametrize("seed", [0, 1])
def test_clipping_is_named_after_its_flat_tops_are_gone(tmp_path, name, seed):
    path = convert(flyover(6, seed), tmp_path / name, *CODINGS[name])
    answer = measured(path)
    assert "clipped" in said(answer) and answer.verdict == "invalid" and not answer.links
    assert "clipped" in doubts(passes(recording=path, full_scale=130))[0]
    assert "clipped" not in said(measured(convert(flyover(-1, seed), path, *CODINGS[name])))


@pytest.mark.parametrize("name", CODINGS)
@pytest.mark.parametrize("hertz", [35, 120])
def test_so_it_is_where_the_whole_pass_is_a_square_wave(tmp_path, name, hertz):
    sound = 30 * audio_days.doppler(np.random.default_rng(2), 24000, hertz)[12 * 24000 : 28 * 24000]
    path = convert(wav(0.4 * np.clip(sound, -1, 1)), tmp_path / name, *CODINGS[name])
    assert "clipped" in said(measured(path))


@pytest.mark.parametrize("over_db", [-1, 9, 20, 30])
def test_so_it_is_in_a_real_pass(tmp_path, shared, over_db):
    sound = audio_days.decoded(shared / "outdoors/small-plane.mp3", 48000)[16 * 48000 : 36 * 48000]
    sound = np.clip(sound / abs(sound).max() * 10 ** (over_db / 20), -1, 1)
    path = convert(wav(0.4 * sound, 48000), tmp_path / "a.ogg", "-ar", "32000")
    assert ("clipped" in said(measured(path))) == (over_db > 0)


def test_so_it_is_in_a_calibrators_tone(tmp_path):
    tone = convert(wav(0.4 * np.clip(sine(133), -1, 1)), tmp_path / "tone.wav", "-ar", "44100")
    assert "tone is clipped" in said(measured(wav(noise(80, 2)), calibrator=tone))


@pytest.mark.parametrize(
    ("name", "codec", "lossy"),
    [
        ("a.m4a", "alac", False),
        ("a.mov", "pcm_s16le", False),
        ("a.mov", "pcm_s24be", False),
        ("a.caf", "alac", False),
        ("a.mkv", "pcm_s16le", False),
        ("a.avi", "pcm_s16le", False),
        ("a.ogg", "flac", False),
        ("a.mov", "aac", True),
        ("a.mkv", "aac", True),
    ],
)
def test_the_codec_decides_what_is_lossy(tmp_path, name, codec, lossy):
    answer = measured(convert(wav(noise(100, 1)), tmp_path / name, "-c:a", codec))
    assert ("Lossy" in said(answer)) == lossy


@pytest.mark.parametrize("kind", ["mp4", "mov", "mkv", "avi"])
def test_a_video_without_sound(tmp_path, kind):
    subprocess.run([FFMPEG, "-v", "error", *PICTURE, tmp_path / f"a.{kind}"], check=True)
    refused("recording", "no sound track", measured, tmp_path / f"a.{kind}")
    refused("recording", "no sound track", passes, recording=tmp_path / f"a.{kind}")


@pytest.mark.parametrize("name", ["a.m4a", "a.mp4", "a.aac", "a.mp3", "a.ogg", "a.opus"])
def test_a_piece_decodes_alone_and_in_its_place(tmp_path, name):
    """A burst from 5 to 5.5 s is there, but for the codec's delay."""
    source = wav(mixed(9, (5, sine(110, 0.5, 440, 48000)), rate=48000), 48000)
    file = FileRecording(convert(source, tmp_path / name, *(PICTURE if "mp4" in name else ())))
    frames = asyncio.run(frames_of(file))
    content, end = asyncio.run(frames.piece(file, 4 * 48000, 6 * 48000))
    (tmp_path / "piece").write_bytes(content)
    command = [FFMPEG, "-v", "fatal", "-i", tmp_path / "piece", "-f", "f32le", "-"]
    samples = np.frombuffer(subprocess.check_output(command), "<f4")
    loud = end - len(samples) + np.flatnonzero(abs(samples) > 0.07)
    assert (loud[0] / 48000, loud[-1] / 48000) == approx((5, 5.5), abs=0.03)
    assert len(samples) < 6 * 48000 and frames.ends[-1] / frames.rate == approx(9, abs=0.1)
