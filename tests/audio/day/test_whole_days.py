"""Gaps, closing tones, silence, and what a test is told of the day."""

import numpy as np
import pytest
from pytest import approx

from calc.calculators.lamax import lamax
from calc.calculators.passes import passes
from calc.procedure import origins
from tests.audio.days import DAY, SLOW_LOSS_DB, doubts, flyby, mixed, of_passes, runs, text_file
from tests.audio.signals import FULL_SCALE, RATE, measured, said, sine, wav


def with_dropout(start_s, seconds):
    samples = mixed(70, (23, flyby(70)))
    samples[round(start_s * RATE) : round((start_s + seconds) * RATE)] = 0
    return wav(samples)


@pytest.mark.parametrize(("start_s", "seconds"), [(34, 3), (35, 0.1), (31, 9), (35, 35)])
def test_a_dropout_in_a_pass_is_a_gap(start_s, seconds):
    file = with_dropout(start_s, seconds)
    answer = passes(recording=file, full_scale=FULL_SCALE)
    assert [each.split()[0] for each in doubts(answer)] == ["cut-off"]
    alone = measured(file)
    assert "cut-off" in doubts(alone)[0] and "drops out" in said(alone)
    assert of_passes(answer, "lamax_db") == approx([alone.values["lamax_db"]])


def test_a_dropout_elsewhere_harms_nothing():
    file = with_dropout(10, 3)
    assert doubts(passes(recording=file, full_scale=FULL_SCALE)) == doubts(measured(file)) == [""]


def log(levels, heading="LASmax"):
    lines = (f"10:{n // 60:02}:{n % 60:02},{level:.1f}" for n, level in enumerate(levels))
    return text_file("\n".join((f"Time,{heading}", *lines)))


@pytest.mark.parametrize("after", [0, 1, 2, 3])
def test_a_tone_at_the_very_end_of_a_log_is_a_calibration(after):
    def tone(level):
        return [*(level + np.array([-2, -0.6, -0.2, -0.1])), *[level] * 7]

    flown = np.maximum(42, 71.5 - 10 * np.log10(1 + np.arange(-60, 60) ** 2 / 4))
    fading = np.maximum(42, 94 - 4.34 * np.arange(1, 15))
    levels = [*[42] * 5, *tone(94), *fading, *flown, *tone(94.7), *(fading[:after] + 0.7)]
    answer = passes(recording=log(levels), calibrator_level=94)
    assert of_passes(answer, "lamax_db") == approx([71.5])
    assert answer.values["drift_db"] == approx(0.7) and answer.verdict == "invalid"


@pytest.mark.parametrize("after_s", [0, 0.5, 1.5])
def test_and_so_is_one_at_the_very_end_of_a_recording(after_s):
    samples = mixed(46 + after_s, (0, sine(94, 6)), (10, flyby(70)), (40, sine(94.7, 6)))
    values = passes(recording=wav(samples), calibrator_level=94).values
    assert values["passes"] == 1 and values["drift_db"] == approx(0.7, abs=0.01)


def test_a_wavering_pass_counts_once():
    wavering = [66, 67, 71, 69, 68, 68, 68, 67, 68, 68, 61, 60, 65, 60, 66, 64, 66, 64, 63, 72, 70]
    wavering += [65, 59, 57, 54, 58, 65, 67, 69, 66, 67, 66, 68, 65]
    assert passes(recording=log([*[45] * 40, *wavering, *[45] * 40], "LAeq")).values["passes"] == 1


def test_a_log_of_the_calibrator_alone_shows_no_level_of_silence():
    values = passes(recording=log([94] * 10)).values
    assert (values["passes"], values["tones"]) == (0, 1)
    assert not [key for key in values if key.endswith("_db")]


def test_a_day_in_two_files_has_one_calibration_and_one_drift():
    first = wav(mixed(45, (2, sine(94, 6)), (15, flyby(70))), name="take-1.wav")
    second = wav(mixed(45, (5, flyby(72)), (36, sine(94.3, 6))), name="take-2.wav")
    answer = passes(recording=[first, second], calibrator_level=94)
    assert of_passes(answer, "lamax_db") == approx([70 - SLOW_LOSS_DB, 72 - SLOW_LOSS_DB], abs=0.03)
    assert [row["drift"] for row in runs(answer)] == ["0.3", "0.3"]
    assert [name for name, _ in answer.listings[1].rows] == ["take-1.wav", "take-2.wav"]


@pytest.mark.parametrize(("calculator", "row"), [(passes, 1), (lamax, 0)])
def test_a_run_brings_its_trace_and_the_days_tones(calculator, row):
    """On the rise, Slow is about a second behind the sound."""
    run = runs(calculator(recording=DAY, calibrator_level=94))[row]
    trace = origins.trace_in(run["trace"])
    top = int(np.argmax(trace))
    assert trace[top] == approx(75 - SLOW_LOSS_DB, abs=0.05)
    assert trace[top - 6] == approx(75 - 10 * np.log10(1 + (6.2 / 2) ** 2), abs=0.6)
    assert [each.split("=")[1] for each in run["calibrations"].split()] == ["94", "94.2"]


def test_the_reference_files(shared):
    files = shared / "cases/files"
    assert doubts(passes(recording=files / "dropout.wav", full_scale=100)) == ["cut-off"]
    assert doubts(lamax(recording=files / "dropout.wav", full_scale=100)) == ["cut-off"]
    answer = passes(recording=files / "tone-then-stop.csv", calibrator_level=94)
    assert of_passes(answer, "lamax_db") == approx([71.5, 68.5, 70]) and answer.verdict == "invalid"
