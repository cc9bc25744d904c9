"""The passes of a recorded day: which are found, their figures, and their flags."""

import math
from hashlib import sha256

import numpy as np
import pytest
from pytest import approx

from bench import audio_days
from calc.audio.formats.files import MemoryRecording
from calc.calculators.lamax import lamax
from calc.calculators.passes import passes
from calc.text import ENGLISH
from tests.audio.days import (
    DAY,
    SLOW_LOSS_DB,
    doubts,
    flyby,
    mixed,
    nearby,
    of_passes,
    runs,
    short_day,
)
from tests.audio.signals import (
    FULL_SCALE,
    RATE,
    convert,
    measured,
    noise,
    refused,
    said,
    shaped,
    silence,
    sine,
    wav,
)

LEVELS = [level - SLOW_LOSS_DB for level in (70, 75, 72)]


def found(samples, **values):
    return passes(recording=wav(samples), **(values or {"calibrator_level": 94}))


def test_a_day_worked_by_hand():
    """The 10 dB-down times hold 2τ·atan(3) of a pass's 2τ·π/2, a little more as Slow reads low."""
    answer = passes(recording=DAY, calibrator_level=94)
    assert of_passes(answer, "lamax_db") == approx(LEVELS, abs=0.03)
    assert of_passes(answer, "time_s") == approx([25.7, 55.7, 85.7], abs=0.1)
    exposure = 10 * math.log10(4 * math.atan(3.2))
    assert of_passes(answer, "lae_db") == approx([x + exposure for x in (70, 75, 72)], abs=0.1)
    assert answer.values["drift_db"] == approx(0.2, abs=0.005)
    quiet = measured(wav(noise(40, 10))).values["background_db"]
    assert answer.values["background_db"] == approx(quiet, abs=0.5)
    assert of_passes(answer, "background_db") == approx([quiet] * 3, abs=0.5)
    assert not answer.warnings and not answer.provisional and doubts(answer) == [""] * 3


def test_the_chart_numbers_the_passes_and_marks_the_tones():
    chart = passes(recording=DAY, calibrator_level=94, leave_out="2").chart
    plots = {plot.style: plot for plot in chart.plots}
    assert plots["dots"].tags == ("1", "3") and plots["crosses"].tags == ("2",)
    assert [level for _, level in plots["mark"].points] == approx([94, 94.2], abs=0.05)


def assert_found(made):
    file = wav(made.samples, made.rate)
    answer = passes(recording=file, full_scale=audio_days.FULL_SCALE_DB)
    assert answer.values["passes"] == len(made.passes) and answer.values["tones"] == len(made.tones)
    for flown, time_s, level in zip(
        made.passes, of_passes(answer, "time_s"), of_passes(answer, "lamax_db"), strict=True
    ):
        assert flown.start_s < time_s < flown.end_s
        span = {"start": flown.start_s - 3, "end": flown.end_s}
        alone = lamax(recording=file, full_scale=audio_days.FULL_SCALE_DB, **span)
        assert level == approx(alone.values["lamax_db"], abs=0.05)


@pytest.mark.parametrize("seed", [1, 2])
def test_days_of_doppler_tones(seed):
    assert_found(audio_days.day(seed, [], 8000, count=5, furthest_s=90))


@pytest.mark.parametrize("kind", ["door", "shout", "calls", "knocks"])
def test_a_noise_is_no_pass_and_flags_only_the_pass_that_it_falls_in(kind):
    between = found(short_day((36, nearby(kind, 85))))
    assert of_passes(between, "lamax_db") == approx(LEVELS, abs=0.03) and not between.warnings
    inside = found(short_day((55.5, nearby(kind, 80))))
    assert doubts(inside) == ["", "disturbed", ""] and "Pass 2. Another sound" in said(inside)
    assert of_passes(inside, "lamax_db")[::2] == approx(LEVELS[::2], abs=0.03)


def test_the_tail_of_a_loud_door_does_not_draw_it_into_the_next_pass():
    answer, clean = found(short_day((41, nearby("door", 105)))), found(short_day())
    for key in ("lamax_db", "lae_db"):
        assert of_passes(answer, key) == approx(of_passes(clean, key), abs=0.1)


def test_clipped_faint_and_cut_off_passes_are_flagged_and_the_others_stand():
    sounds = (0, flyby(80)[12 * RATE :]), (30, flyby(133)), (70, flyby(49.5)), (110, flyby(70))
    samples = mixed(160, *sounds, (147, flyby(75)), background=42)
    answer = passes(recording=wav(samples, bits=24, tag=1), full_scale=FULL_SCALE)
    assert doubts(answer) == ["cut-off", "clipped", "faint", "", "cut-off"]
    assert answer.verdict is None
    assert of_passes(answer, "lamax_db")[3] == approx(70 - SLOW_LOSS_DB, abs=0.03)


@pytest.mark.parametrize(("hertz", "level"), [(1000, 114), (250, 124), (251.2, 94)])
def test_the_first_tone_calibrates_unweighted(hertz, level):
    answer = found(short_day(before=level, after=level - 0.3, hertz=hertz), calibrator_level=level)
    assert of_passes(answer, "lamax_db") == approx(LEVELS, abs=0.03)
    assert answer.values["drift_db"] == approx(-0.3, abs=0.005)


def test_a_tone_between_the_passes_counts_towards_the_drift():
    answer = found(short_day((36, sine(94.7, 4))))
    assert answer.values["passes"] == 3 and answer.values["drift_db"] == approx(0.7, abs=0.01)
    assert answer.verdict == "invalid" and [row["drift"] for row in runs(answer)] == ["0.7"] * 3


def test_a_pass_after_the_last_tone_has_no_drift():
    sounds = (2, sine(94, 6)), (13, flyby(70)), (38, sine(94.1, 4)), (45, flyby(70))
    assert [row["drift"] for row in runs(found(mixed(75, *sounds)))] == ["0.1", ""]


def test_a_calibrator_switched_through_its_levels():
    answer = found(short_day((8, sine(114, 3))))
    assert answer.values["drift_db"] == approx(0.2, abs=0.005) and "not used" in said(answer)
    assert of_passes(answer, "lamax_db") == approx(LEVELS, abs=0.03)


def test_a_tone_that_sags_is_no_pass_and_spoils_every_level():
    sagging = shaped((0, 94), (1, 94), (4, 90), (8, 90))
    answer = found(mixed(45, (2, sagging), (15, flyby(70))))
    assert answer.verdict == "invalid" and "automatic gain" in said(answer)
    assert doubts(answer) == ["gain"]


def test_handling_the_calibrator_is_no_pass():
    answer = found(mixed(50, (1, noise(75, 5, seed=1)), (6, sine(94, 6)), (20, flyby(70))))
    assert of_passes(answer, "time_s") == approx([32.7], abs=0.1)


@pytest.mark.parametrize("hertz", [225, 250, 1000, 1100])
def test_an_aircraft_at_a_calibrators_pitch_is_no_tone(hertz):
    sound = audio_days.doppler(np.random.default_rng(11), 8000, hertz)
    samples = mixed(50, (5, audio_days.at_level(sound, 8000, 85)), rate=8000)
    answer = passes(recording=wav(samples, 8000), full_scale=FULL_SCALE)
    assert (answer.values["passes"], answer.values["tones"]) == (1, 0)


def test_other_ways_to_calibrate():
    file = wav(mixed(40, (8, flyby(70))))
    tones = {"calibrator": wav(sine(94)), "calibrator_after": wav(sine(93.9))}
    for given in ({"full_scale": FULL_SCALE}, {**tones, "calibrator_level": 94}):
        answer = passes(recording=file, **given)
        assert of_passes(answer, "lamax_db") == approx(LEVELS[:1], abs=0.03)
    assert answer.values["drift_db"] == approx(-0.1, abs=0.005)


def test_a_level_that_was_only_assumed_travels_as_a_doubt():
    answer = passes(recording=DAY)
    assert answer.provisional and doubts(answer) == ["assumed-level"] * 3
    loud = found(short_day(before=114, after=114), full_scale=FULL_SCALE)
    assert of_passes(loud, "lamax_db") == approx(LEVELS, abs=0.03) and not loud.warnings


def test_without_calibration_nothing_reaches_a_test():
    answer = passes(recording=wav(mixed(40, (8, flyby(70)))), calibrator_level=94)
    assert answer.values["pass_1_lamax_dbfs"] == approx(LEVELS[0] - FULL_SCALE, abs=0.03)
    assert not [key for key in answer.values if key.endswith("_db")] and not answer.links
    assert "not a sound level" in said(answer) and "lamax" not in answer.export.header


def test_the_channel_with_the_calibrator_is_the_microphone():
    file = wav(np.column_stack((noise(90, 110), short_day(), silence(110))))
    answer = passes(recording=file, calibrator_level=94)
    assert answer.values["channel"] == 2 and "Channel 2" in said(answer)
    assert of_passes(answer, "lamax_db") == approx(LEVELS, abs=0.03)
    refused("channel", "Channel 3 is silent", passes, recording=file, channel=3)


def test_digital_silence_makes_no_pass_of_the_background():
    samples = np.concatenate((silence(3), noise(40, 20), silence(3), mixed(40, (8, flyby(70)))))
    assert found(samples, full_scale=FULL_SCALE).values["passes"] == 1
    assert (
        found(np.tile(np.append(flyby(70), silence(20)), 2), full_scale=130).values["passes"] == 2
    )


def test_a_compressed_day_carries_that_doubt(tmp_path):
    path = convert(DAY, tmp_path / "day.m4a", "-aac_coder", "fast")
    answer = passes(recording=path, calibrator_level=94)
    assert of_passes(answer, "lamax_db") == approx(LEVELS, abs=0.3)
    assert doubts(answer) == ["lossy"] * 3
    assert runs(answer)[0]["source"].endswith(sha256(path.read_bytes()).hexdigest())


def test_adding_and_leaving_out():
    file = wav(short_day((38, nearby("door", 80))))
    answer = passes(recording=file, calibrator_level=94, add="0:40, 56", leave_out="1; 1:26")
    assert of_passes(answer, "time_s") == approx([25.7, 38.2, 55.7, 85.7], abs=0.2)
    assert [bool(row["excluded"]) for row in runs(answer)] == [True, False, False, True]
    assert ENGLISH.say(answer.listings[0].rows[0][-1]) == "Pass left out"
    for field, text, words in (
        ("add", "soon", "not a time"),
        ("add", "2:00", "ends at 0:01:50"),
        ("add", "5", "is the calibrator"),
        ("leave-out", "4", "neither"),
        ("leave-out", "1:10", "neither"),
    ):
        refused(field, words, passes.answer, {"recording": file, field: text})


def test_the_source_is_the_whole_files_hash():
    file = MemoryRecording("Tag\n1.wav", DAY._data + b"LIST\4\0\0\0INFO")
    source = runs(passes(recording=file))[0]["source"]
    assert source == f"Tag1.wav, SHA-256 {sha256(file._data).hexdigest()}"


@pytest.mark.parametrize("hertz", [1000, 250])
@pytest.mark.parametrize("start_s", [0, 24])
def test_lamax_never_takes_a_tone_for_the_flyover(hertz, start_s):
    file = wav(mixed(34, (start_s, sine(94, 10, hertz)), (0 if start_s else 10, flyby(70))))
    for given in ({"full_scale": FULL_SCALE}, {"calibrator_level": 94}):
        answer = lamax(recording=file, **given)
        assert answer.values["lamax_db"] == approx(LEVELS[0], abs=0.03)
        assert answer.values["lafmax_db"] < 70.1 and "tone at" in said(answer)


def test_lamax_hands_no_tone_on():
    answer = measured(wav(mixed(12, (1, sine(94, 10)))))
    assert "tone, not a flyover" in said(answer) and not answer.links


def test_lamax_points_to_passes_and_hands_on_its_doubts():
    answer = lamax(recording=DAY, calibrator=wav(sine(94)))
    assert answer.values["lamax_db"] == approx(LEVELS[1], abs=0.03)
    assert answer.links[0].page == "passes" and "more than one loud event" in said(answer)
    assert doubts(answer) == ["disturbed assumed-level"] and runs(answer)[0]["drift"] == "0.2"
