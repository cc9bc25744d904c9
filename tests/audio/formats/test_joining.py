"""A day that the recorder split into several files is one day."""

import json
import struct
from hashlib import sha256

import numpy as np
import pytest
from pytest import approx

from aeronoise.command import main
from calc.audio.formats.files import MemoryRecording
from calc.calculators.passes import passes
from tests.audio.days import DAY, doubts, of_passes, runs, short_day
from tests.audio.signals import RATE, chunk, convert, encode, fmt, refused, riff, said, wav

SOUND = short_day()
NOON_S = 12 * 3600


def part(name, start_s, end_s, counted_s=None, clock="", scale="", sound=SOUND):
    """With `counted_s` or a `clock`, it has a `bext` chunk as EBU Tech 3285 lays it out."""
    data = chunk(b"data", encode(sound[round(start_s * RATE) : round(end_s * RATE)], 32, 3))
    count = round((counted_s or 0) * RATE)
    bext = struct.pack("<256s64x18sQ256x", scale.encode(), clock.encode(), count)
    stamped = chunk(b"bext", bext) if counted_s is not None or clock or scale else b""
    return MemoryRecording(name, riff(stamped, fmt(3, bits=32), data))


def day(*files):
    return passes(recording=files, calibrator_level=94)


@pytest.fixture(scope="module")
def whole():
    return passes(recording=DAY, calibrator_level=94).values


def test_one_calibration_and_one_drift_though_split_in_a_tone_and_in_a_pass(whole):
    files = part("day 10.wav", 55.3, 110), part("day 8.wav", 0, 5), part("day 9.wav", 5, 55.3)
    answer = day(*files)
    assert answer.values == approx(whole) and answer.values["drift_db"] == approx(0.2, abs=0.01)
    assert doubts(answer) == ["", "", ""]
    assert "“day 10.wav” was taken to go straight on from “day 9.wav”, at 0:00:55" in said(answer)
    for file in files:
        assert file.name in runs(answer)[0]["source"]
        assert sha256(file._data).hexdigest() in runs(answer)[0]["source"]


@pytest.mark.parametrize(
    ("first", "second"),
    [
        ({"counted_s": NOON_S + 0.25}, {"counted_s": NOON_S + 55.55}),
        ({"counted_s": NOON_S}, {"counted_s": NOON_S + 56}),  # Whole seconds, as an XL2 writes.
        ({"clock": "2026-05-3123:59:30"}, {"clock": "2026-06-0100-00-25"}),
        (
            {"clock": "2026-12-3123:59:30", "counted_s": 86370.5},
            {"clock": "2027-01-0100:00:25", "counted_s": 25.8},
        ),
    ],
)
def test_time_stamps_beat_names(whole, first, second):
    answer = day(part("1.wav", 55.3, 110, **second), part("2.wav", 0, 55.3, **first))
    assert answer.values == approx(whole) and ".wav" not in said(answer)


@pytest.mark.parametrize(
    "files",
    [
        (part("morning.wav", 0, 40), part("afternoon.wav", 40, 110)),
        (part("take (2).wav", 40, 110), part("take.wav", 0, 40)),
        (part("b.wav", 40, 110, NOON_S), part("a.wav", 0, 40, NOON_S)),
        (  # An editor saved the second half first.
            part("a.wav", 0, 40, 0, "2026-06-0120:00:05"),
            part("b.wav", 40, 110, 0, "2026-06-0120:00:01"),
        ),
    ],
)
def test_where_no_stamp_tells_the_order(whole, files):
    assert day(*files).values == approx(whole)


@pytest.mark.parametrize(
    "files",
    [
        (part("a.wav", 0, 54, NOON_S + 0.5), part("b.wav", 57, 110, NOON_S + 57.5)),
        (part("20260601_120000.wav", 0, 54), part("20260601_120057.wav", 57, 110)),
        (  # A time code that runs only while recording.
            part("a.wav", 0, 54, 0.5, "2026-06-0112:00:00"),
            part("b.wav", 57, 110, 54.5, "2026-06-0112:00:57"),
        ),
    ],
)
def test_a_known_gap_keeps_its_length_and_cuts_the_pass(whole, files):
    answer = day(*files)
    assert "begins at 0:00:57, 3 s after the end of" in said(answer)
    assert of_passes(answer, "time_s")[-1] == approx(whole["pass_3_time_s"])
    assert answer.values["passes"] == 3 and "cut-off" in doubts(answer)[1]


@pytest.mark.parametrize(
    "files",
    [
        (part("ZOOM0001.WAV", 0, 53), part("ZOOM0003.WAV", 57, 110)),
        (part("ZOOM0001.WAV", 0, 54), part("ZOOM0002.WAV", 70, 110)),
    ],
)
def test_a_gap_that_only_the_names_or_the_sound_show(files):
    answer = day(*files)
    assert "does not go straight on" in said(answer) and "cut-off" in doubts(answer)[1]


FIRST = part("a.wav", 0, 4, NOON_S + 0.5, scale="0dBFS = 128.1 dBSPL")
PLAIN = part("a.wav", 0, 4)


@pytest.mark.parametrize(
    ("one", "other", "words"),
    [
        (PLAIN, PLAIN, "the same recording"),
        (PLAIN, part("copy.wav", 0, 4), "the same recording"),
        (PLAIN, wav(SOUND[:RATE], 48000), "rates differ \\(24,000.Hz, 48,000.Hz"),
        (PLAIN, wav(np.column_stack((SOUND[:RATE],) * 2)), "numbers of channels"),
        (FIRST, part("b.wav", 4, 9, scale="0dBFS = 108.1 dBSPL"), "ranges differ"),
        (part("a.wav", 0, 4, 9.5), part("b.wav", 3, 9, 12.5), "overlap in time"),
        (part("Tr1.wav", 0, 4, 9.5), part("Tr2.wav", 4, 8, 9.5), "overlap in time"),
        (part("20260601_120000.wav", 0, 4), part("20260602_120004.wav", 4, 9), "over 4 hours"),
        (PLAIN, MemoryRecording("b.wav", b""), "b.wav: The file is empty"),
    ],
)
def test_files_that_do_not_belong_together(one, other, words):
    refused("recording", words, day, one, other)


@pytest.mark.parametrize("between", [(), ("--recording",)])
def test_on_the_command_line(tmp_path, monkeypatch, capsys, whole, between):
    monkeypatch.chdir(tmp_path)
    files = part("b.wav", 40, 110), part("a.wav", 0, 40)
    for file in files:
        (tmp_path / file.name).write_bytes(file._data)
    given = ["--recording", "b.wav", *between, "a.wav", "--calibrator-level", "94"]
    assert main(["passes", *given, "--json", "--report", "day.html"]) == 0
    assert json.loads(capsys.readouterr().out)["results"] == approx(whole)
    report = (tmp_path / "day.html").read_text("utf-8")
    assert all(sha256(file._data).hexdigest() in report for file in files)


def test_compressed_parts_and_a_copy_in_another_format(tmp_path, whole):
    first = convert(part("", 0, 55.3), tmp_path / "a1.flac")
    second = convert(part("", 55.3, 110), tmp_path / "a2.flac")
    assert day(second, str(first)).values == approx(whole, abs=0.02)
    refused(
        "recording", "same recording", day, first, convert(part("", 0, 55.3), tmp_path / "a1.aiff")
    )
