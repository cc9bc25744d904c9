"""Which events are ticked as passes, and what becomes of the others."""

import numpy as np
import pytest
from pytest import approx

from calc.calculators.passes import passes
from calc.text import ENGLISH
from tests.audio.days import of_passes, runs
from tests.audio.outdoors import (
    ROTAX,
    aeroplane,
    bird,
    engine,
    gust,
    heard,
    log_of,
    outdoors,
    reason_near,
    ticked_s,
    tractor,
)
from tests.audio.signals import said

SECONDS = np.arange(600)


@pytest.fixture(scope="module")
def day():
    flown = (25, aeroplane(), 70), (150, aeroplane(seed=1), 72)
    others = (55, bird(), 62), (85, tractor(), 74), (120, engine(14), 60), (190, gust(), 54)
    return outdoors(*flown, *others, seconds=215)


def test_only_the_passes_are_ticked_and_reach_a_test(day):
    answer = heard(day)
    assert ticked_s(answer) == approx([25, 150], abs=2.5)
    assert (answer.values["passes"], answer.values["left_out"]) == (2, 0)
    assert [row.get("excluded") for row in runs(answer)] == [None, None]


@pytest.mark.parametrize(
    ("time_s", "words"), [(55, "bird"), (85, "vehicle"), (120, "stands"), (190, "pitch")]
)
def test_each_other_sound_has_its_reason(day, time_s, words):
    answer = heard(day)
    assert words in reason_near(answer, time_s) and words in ENGLISH.say(answer.listings[-1].rows)


def test_a_loud_one_is_pointed_out_and_comes_back_as_it_was(day):
    (loud,) = (each for each in heard(day).events if abs(each.time_s - 85) < 5)
    assert f"not ticked: {loud.time}." in said(heard(day))
    answer = heard(day, add=loud.time)
    assert of_passes(answer, "lamax_db") == approx([70, 74, 72], abs=0.1)
    assert "not ticked" not in said(answer)


def test_to_leave_out_what_is_no_pass_changes_nothing(day):
    assert heard(day, leave_out="0:56").values == heard(day).values


def test_leaving_out_the_loudest_pass_is_pointed_out(day):
    assert "loudest pass is left out" in said(heard(day, leave_out="2"))
    assert "loudest" not in said(heard(day, leave_out="1"))


def test_a_quiet_pass_that_is_heard_to_fly_stays_beside_loud_ones():
    flown = [(22 + 80 * n, aeroplane(ROTAX, seed=n), db) for n, db in enumerate((80, 58, 79))]
    assert len(ticked_s(heard(outdoors(*flown, seconds=210)))) == 3


@pytest.mark.parametrize(
    "sound", [bird(), tractor(), engine(14)], ids=["bird", "tractor", "engine"]
)
def test_a_file_without_an_aircraft_has_no_pass(sound):
    assert heard(outdoors((25, sound, 70), seconds=50)).values["passes"] == 0


def logged(*mean_squares):
    return passes(recording=log_of(10 * np.log10(10**4.2 + sum(mean_squares))))


def going_past(time_s, level_db, passing_s=3):
    return 10 ** (level_db / 10) / (1 + ((SECONDS - time_s) / passing_s) ** 2)


def held(start_s, seconds, level_db):
    return 10 ** (level_db / 10) * ((SECONDS - start_s) // seconds == 0)


FLOWN = [going_past(time_s, db) for time_s, db in ((100, 71), (250, 69), (400, 73))]


@pytest.mark.parametrize(
    ("other", "words"),
    [
        (held(490, 25, 72), "stands"),
        (held(498, 5, 72), "Does not swell"),
        (going_past(500, 72, passing_s=0.9), "Unlike"),
        (going_past(500, 53), "quieter"),
    ],
)
def test_a_log_goes_by_shape_width_and_level(other, words):
    answer = logged(*FLOWN, other)
    assert ticked_s(answer) == approx([100, 250, 400], abs=1) and words in reason_near(answer, 502)


@pytest.mark.parametrize("level_db", [61, 90])
def test_in_a_log_no_level_alone_unticks_a_clear_pass(level_db):
    """The skirts of the others bring the background to 45 dB there."""
    assert len(ticked_s(logged(*FLOWN, going_past(520, level_db)))) == 4


def test_a_bird_that_sings_all_day_is_no_pass_with_or_without_one():
    song = [held(start_s, 4, 56 + start_s % 3) for start_s in range(10, 580, 14)]
    assert ticked_s(logged(*song)) == []
    assert ticked_s(logged(*song, going_past(300, 72))) == approx([300], abs=1)


def test_real_birdsong(shared):
    answer = passes(recording=shared / "cases/files/birdsong.csv")
    assert of_passes(answer, "lamax_db") == approx([71.5]) and ticked_s(answer) == approx(
        [220], abs=1
    )
    assert len(runs(answer)) == 1
    assert passes(recording=shared / "outdoors/birds.ogg").values["passes"] == 0


@pytest.mark.parametrize(("usual", "odd"), [((240, 64), (80, 74)), ((80, 74), (240, 64))])
def test_a_run_at_another_height_is_a_run(usual, odd):
    runs = enumerate((usual, usual, odd, usual, usual))
    flown = [(30 + 65 * n, aeroplane(distance_m=m, seed=n), db) for n, (m, db) in runs]
    assert len(ticked_s(heard(outdoors(*flown, seconds=330)))) == 5


def test_a_loud_gust_beside_a_lone_pass_is_none():
    brief = gust()[::2]
    answer = heard(outdoors((30, aeroplane(distance_m=220), 66), (100, brief, 62), seconds=130))
    assert ticked_s(answer) == approx([30], abs=3)
    assert "pitch" in reason_near(answer, 100)
