"""The rpm, speed and distance from the sound, against simulated flights whose truth is known."""

import asyncio

import numpy as np
import pytest
from pytest import approx

from calc.audio.day.ear import picture_of
from calc.calculators.passes import passes
from calc.text import ENGLISH
from tests.audio.days import runs
from tests.audio.outdoors import CESSNA, ROTAX, aeroplane, heard, log_of, outdoors

GEARED = {"blades": 3, "rpm": 5200, "gear_ratio": 2.43}


def flight(aircraft=ROTAX, **how):
    return outdoors((22, aeroplane(aircraft, **how), 68), seconds=44)


@pytest.fixture(scope="module")
def geared():
    return flight()


@pytest.mark.parametrize("aircraft", [CESSNA, ROTAX])
@pytest.mark.parametrize("rough", [0.88, 1.12])
def test_a_steady_flight_in_the_tachometers_figures(aircraft, rough):
    given = {"blades": aircraft.blades, "gear_ratio": aircraft.gear_ratio}
    answer = heard(flight(aircraft), rpm=aircraft.rpm * rough, **given)
    assert answer.values["pass_1_rpm"] == approx(aircraft.rpm, rel=0.002)
    assert answer.values["pass_1_speed_kmh"] == approx(3.6 * aircraft.speed_m_s, rel=0.02)
    assert answer.values["pass_1_distance_m"] == approx(120, rel=0.04)
    (row,) = runs(answer)
    assert float(row["heard-rpm"]) == approx(aircraft.rpm, rel=0.002)
    assert float(row["heard-distance"]) == approx(120, rel=0.04)


def test_it_changes_no_level(geared):
    without = heard(geared).values
    assert "pass_1_rpm" not in without and without.items() < heard(geared, **GEARED).values.items()


def assert_no_figure(answer):
    assert answer.values["passes"] == 1 and "No rpm" in ENGLISH.say(answer.advice)
    assert not {"pass_1_rpm", "pass_1_speed_kmh", "pass_1_distance_m"} & set(answer.values)
    assert not {"heard-rpm", "heard-distance"} & set(runs(answer)[0])


@pytest.mark.parametrize("unsteady", [{"cut": 0.1}, {"cut": 0.04}, {"wander": 0.015}])
def test_an_unsteady_flight_gives_no_figure(unsteady):
    assert_no_figure(heard(flight(**unsteady), **GEARED))


@pytest.mark.parametrize("slip", [{"gear_ratio": 2.27}, {"blades": 2}, {"rpm": 4100}])
def test_a_wrong_figure_gives_no_rpm_rather_than_a_wrong_one(geared, slip):
    assert_no_figure(heard(geared, **GEARED | slip))


def test_what_is_lacking_for_an_rpm_is_said(geared):
    assert "Rough rpm" in ENGLISH.say(heard(geared, blades=3).advice)
    log = log_of(70 - 10 * np.log10(1 + np.arange(-40, 40) ** 2 / 9))
    assert "no rpm" in ENGLISH.say(passes(recording=log, **GEARED).advice)


def test_the_real_aeroplane_as_an_independent_trial_heard_it(shared):
    """That found 84.8 to 85.1 Hz, 36 to 39 m/s and 130 to 161 m. The truth is not known."""
    values = passes(recording=shared / "outdoors/small-plane.mp3", blades=2, rpm=2400).values
    assert 84.8 <= values["pass_1_rpm"] / 30 <= 85.1
    assert (
        36 <= values["pass_1_speed_kmh"] / 3.6 <= 39 and 130 <= values["pass_1_distance_m"] <= 161
    )


def test_the_pictures_curves_fall_as_doppler_says_and_lie_on_its_tones(geared):
    shown = asyncio.run(picture_of(geared, heard(geared).events[0], 10, 34))
    brightness = np.frombuffer(shown.pixels, np.uint8).reshape(shown.height, -1, 4).sum(axis=2)
    times, heights = np.array(shown.curves[0]).T
    # 12 s off, the line of sight is still 18° from the track.
    assert heights[0] / heights[-1] == approx((340 + 28.5) / (340 - 28.5), rel=0.01)
    rows = ((1 - heights) * shown.height).astype(int)
    columns = ((times - 10) / 24 * (shown.width - 1)).astype(int)
    assert brightness[rows, columns].mean() > brightness[rows - 4, columns].mean() + 100
