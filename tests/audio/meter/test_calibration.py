"""Calibrator recordings as they come from the field. The flyover is always 80 dB(A)."""

import numpy as np
import pytest
from pytest import approx

from calc.calculators.lamax import lamax
from tests.audio.signals import event, noise, refused, said, shaped, silence, sine, wav

FLYOVER = wav(event(), bits=24, tag=1)


def calibrated(tone, level=94, recording=FLYOVER, **values):
    calibrator = wav(tone) if isinstance(tone, np.ndarray) else tone
    return lamax(recording=recording, calibrator=calibrator, calibrator_level=level, **values)


def assert_right(answer):
    assert answer.values["lamax_db"] == approx(80, abs=0.02)
    assert answer.links and answer.verdict is None


def assert_distrusted(answer, words):
    assert words in said(answer) and "cannot be trusted" in said(answer)
    assert not answer.links and answer.verdict == "invalid"


@pytest.mark.parametrize(
    ("hertz", "level"), [(1000, 94), (250, 124), (251.19, 114), (31.5, 94), (8000, 104.3)]
)
def test_any_frequency_is_taken_unweighted(hertz, level):
    answer = calibrated(sine(level, 3, hertz), level)
    assert_right(answer)
    assert not answer.warnings


@pytest.mark.parametrize(
    ("rate", "bits", "tag"), [(44_100, 16, 1), (8000, 16, 1), (192_000, 64, 3)]
)
def test_another_depth_or_rate_gives_the_same_level(rate, bits, tag):
    assert_right(calibrated(wav(sine(94, 2, 1000, rate), rate, bits, tag)))


def test_handling_noise_and_silence_around_the_tone():
    bump = np.clip(noise(128, 0.7), -1, 1)
    parts = (silence(8), bump, silence(0.33), sine(94, 3), noise(110, 1.5), silence(5))
    assert_right(calibrated(np.concatenate(parts)))


def test_a_knock_an_offset_rumble_and_hum():
    tone = np.concatenate((silence(6), sine(94, 4))) + 0.1 + sine(80, 10, 50) + sine(100, 10, 3)
    tone[190_000:190_500] += noise(115, 1)[:500]
    assert_right(calibrated(tone))


def test_a_calibrator_that_is_put_on_and_taken_off_while_it_sounds():
    assert_right(calibrated(shaped((0, 60), (1.5, 60), (2.5, 94), (12, 94), (13, 55), (14, 55))))


@pytest.mark.parametrize(
    "corners",
    [
        [(0, 94), (10, 93)],
        [(0, 94), (2, 88)],
        [(0, 91), (8, 94)],
        [(0, 100), (0.6, 94), (8, 94)],
        [(0, 94), (1, 94), (1.01, 91), (2, 91)],
        [(0, 94), (8.5, 94), (8.51, 93), (10, 93)],
        [(0, 94), (4, 94), (4.01, 97), (8, 97)],
        [(0, 94), (2, 94), (2.3, 64), (10, 64)],
    ],
    ids=["sag", "dive", "climb", "attack", "step", "late step", "step up", "noise suppression"],
)
def test_automatic_gain(corners):
    assert_distrusted(calibrated(shaped(*corners)), "automatic gain")


@pytest.mark.parametrize("ceiling", [1, 0.4])
def test_a_clipped_tone(ceiling):
    tone = np.clip(sine(130, 2, 250), -1, 1) * ceiling
    assert_distrusted(calibrated(wav(tone, bits=16, tag=1), 124), "clipped")


@pytest.mark.parametrize("sound", [noise(94, 3), silence(3), sine(94, 0.5), sine(94, 0.05)])
def test_no_steady_tone(sound):
    refused("calibrator", "No steady tone", calibrated, sound)


def test_a_second_calibrator_gives_the_drift():
    answer = calibrated(sine(94), calibrator_after=wav(sine(93.51)))
    assert answer.values["drift_db"] == approx(-0.49, abs=0.001)
    assert_right(answer)
    assert_distrusted(calibrated(sine(94), calibrator_after=wav(sine(94.501))), "drifted by +0.50")


def test_errors_of_the_second_calibrator():
    refused("calibrator-after", "tone", calibrated, sine(), calibrator_after=wav(noise(94, 2)))
    refused("calibrator", "first", lamax, recording=FLYOVER, calibrator_after=wav(sine()))


def test_94_db_is_never_assumed_silently():
    answer = calibrated(sine(94), None)
    assert_right(answer)
    assert "taken as 94 dB" in said(answer)


def test_the_calibrator_wins_over_a_full_scale():
    answer = calibrated(sine(94), full_scale=120)
    assert_right(answer)
    assert "not used: the calibrator gives 130.0 dB" in said(answer)


def test_a_calibration_that_contradicts_the_meter_or_common_sense():
    named = wav(event(), name="Audio_FS130.0dB(PK)_00.wav")
    assert not calibrated(sine(114), 114, named).warnings
    assert "taken as 110.0 dB, but the meter wrote 130.0" in said(calibrated(sine(114), 94, named))
    assert "unusual" in said(calibrated(sine(40)))


def test_each_channel_has_its_own_gain():
    stereo = wav(np.column_stack((event() / 4, event())))
    tones = np.column_stack((sine() / 4, sine()))
    for channel in (None, 1, 2):
        assert_right(calibrated(tones, recording=stereo, channel=channel))


@pytest.mark.parametrize("crosstalk", [0, 0.001])
def test_a_tone_on_the_other_channel_is_not_used(crosstalk):
    stereo = wav(np.column_stack((event() / 4, event())))
    tones = np.column_stack((sine(), sine() * crosstalk))
    refused("calibrator", "tone is on channel 1", calibrated, tones, recording=stereo)


def test_a_stereo_calibrator_for_a_mono_recording():
    answer = calibrated(np.column_stack((silence(2), sine())))
    assert_right(answer)
    assert "channel 2 is the same microphone" in said(answer)
