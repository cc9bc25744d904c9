"""Another sound within a pass: found, not invented, and cleared by one who has listened."""

import numpy as np
import pytest
from pytest import approx

from bench import audio_days
from bench.audio_flights import RATE
from calc.calculators.lamax import lamax
from calc.calculators.passes import passes
from calc.text import ENGLISH
from tests.audio.days import doubts, of_passes, runs
from tests.audio.outdoors import aeroplane, bang, bird, heard, outdoors
from tests.audio.signals import refused, said

# These files hold nothing over 8 kHz.
CLEAN, DISTURBED = ["narrow"], ["disturbed narrow"]


def with_intruder(sound, level_db, time_s=21.5):
    return outdoors((22, aeroplane(), 70), (time_s, sound, level_db), seconds=44)


def other_sound(answer):
    return next(check for check in answer.checks if check.key == "other-sound")


@pytest.mark.parametrize("sound", [bird(1), bang()], ids=["bird", "bang"])
def test_a_sound_that_is_quieter_than_the_aircraft_and_lifts_its_level(sound):
    file = with_intruder(sound, 66)
    answer = heard(file)
    assert answer.values["pass_1_lamax_db"] > 70.4 and doubts(answer) == DISTURBED
    assert answer.events[0].intruder_s == approx(21.5, abs=0.7) and not other_sound(answer).met
    alone = lamax(recording=file, full_scale=audio_days.FULL_SCALE_DB)
    assert doubts(alone) == DISTURBED and "Another sound" in said(alone)


def test_a_bird_that_adds_nothing_is_no_doubt():
    answer = heard(with_intruder(bird(1), 50))
    assert answer.values["pass_1_lamax_db"] == approx(70, abs=0.1) and doubts(answer) == CLEAN


def test_the_check_claims_only_what_can_be_detected():
    check = other_sound(heard(outdoors((22, aeroplane(), 70), seconds=44)))
    assert check.met and ENGLISH.say(check.label) == "No sudden other sound detected"


def test_a_pass_with_two_lobes_is_clean():
    time = np.arange(24 * RATE) / RATE - 12
    lobes = 1 / (1 + time**2) * np.sqrt(1 - 0.8 * np.exp(-((time / 0.35) ** 2)))
    hiss = np.convolve(np.random.default_rng(5).standard_normal(len(time)), np.ones(4), "same")
    assert doubts(heard(outdoors((15, hiss * lobes, 70), seconds=30))) == CLEAN


def test_one_who_has_listened_clears_the_doubt_and_that_is_said():
    file = with_intruder(bang(), 66)
    answer = heard(file, listened="1")
    assert doubts(answer) == CLEAN and runs(answer)[0]["cleared"] == "disturbed"
    assert other_sound(answer).met and other_sound(answer).declared
    assert "You listened" in ENGLISH.say(answer.listings[0].rows[0])
    assert answer.values == heard(file).values
    refused("listened", "neither", heard, file, listened="2")


def test_listening_clears_no_other_doubt():
    answer = heard(outdoors((22, aeroplane(), 70), seconds=23), listened="1")
    assert doubts(answer) == ["cut-off narrow"] and "cleared" not in runs(answer)[0]


@pytest.mark.parametrize(
    ("name", "level", "is_flagged"),
    [("outdoors/plane-and-bird.flac", 72.1, True), ("cases/files/two-lobes.wav", 70, False)],
)
def test_reference_recordings(shared, name, level, is_flagged):
    answer = passes(recording=shared / name, full_scale=100)
    assert of_passes(answer, "lamax_db") == approx([level], abs=0.05)
    assert ("disturbed" in doubts(answer)[0]) == is_flagged == (not other_sound(answer).met)
