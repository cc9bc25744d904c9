"""The calculators that do one formula."""

from math import log10

import pytest
from pytest import approx

from calc.calculators import load
from tests.calculators.flights import FAULTLESS, met, refusal, rows, said

minimum_height = load("minimum-height")
REPORT = {"level": 72, "height": 100, "wind": 2}
CLIMB = {"d15": 228, "climb-rate": 8.63, "vy": 33.3}
PHOTO = {"span": 9.5, "image-width": 6000, "focal-length": 50, "sensor-width": 36}


def test_minimum_height_is_shown_rounded_up():
    answer = minimum_height(**REPORT)
    assert answer.values["min_height_m"] == approx(239.36, abs=0.005)
    assert answer.values["reference_level_db"] == approx(73.339, abs=0.0005)
    assert said((answer.results[0].shown, answer.results[0].aside)) == "240 m, 790 ft"
    assert {said(step.clause.place) for step in answer.steps} == {"annex § 4.3", "5005(f)"}


@pytest.mark.parametrize(("height", "shown"), [(80, "150 m"), (150, "150 m"), (150.1, "151 m")])
def test_the_pilot_never_reads_less_than_150_m(height, shown):
    answer = minimum_height(level=65, height=height, wind=0)
    assert said(answer.results[0].shown) == shown
    assert answer.values["min_height_m"] == approx(height)


def test_planned_height_and_altitude():
    answer = minimum_height(**REPORT, cruise_height=300, elevation="1000ft")
    assert answer.values["level_at_cruise_db"] == approx(72 + 20 * log10(14 / 12) - 22 * log10(3))
    assert answer.values["altitude_m"] == approx(239.36 + 304.8, abs=0.005)
    plans = [minimum_height(level=65, height=200, cruise_height=h) for h in (199.9, 200, 200.1)]
    assert [each.verdict for each in plans] == ["exceeds", "meets", "meets"]
    plans = [minimum_height(level=65, height=80, cruise_height=h) for h in (149.9, 150, 150.1)]
    assert [met(each, "floor") for each in plans] == [False, True, True]


@pytest.mark.parametrize("name", ["minimum-height", "wind-correction"])
def test_wind_over_3_m_s_is_not_valid(name):
    answers = [load(name).answer(REPORT | {"wind": wind}) for wind in (2.99, 3, 3.01)]
    assert [each.verdict for each in answers] == [None, None, "invalid"]


def test_no_wind_is_not_counted_as_met():
    answer = minimum_height(level=72, height=100)
    assert met(answer, "wind") is None
    assert "calm is assumed" in said(answer.warnings)


@pytest.mark.parametrize(
    ("name", "given", "key", "expected"),
    [
        ("wind-correction", {"level": 72, "wind": 2}, "correction_db", "1.339"),
        ("reference-height", CLIMB, "reference_height_m", "624.6"),
        ("reference-height", CLIMB | {"rule": "austria"}, "reference_height_m", "450.0"),
        (
            "performance-correction",
            {"d15": 500, "climb-rate": 4.07, "vy": 41.7},
            "correction_db",
            "-0.17",
        ),
        ("photo-height", PHOTO | {"span-on-image": 800}, "height_m", "100.16"),
        ("helicopter-speed", {"vh": "200km/h", "vne": "220km/h"}, "speed_kmh", "180.0"),
        ("helicopter-speed", {"vh": "220km/h", "vne": "190km/h"}, "speed_kmh", "171.0"),
        ("helicopter-speed", {"vh": "280km/h", "vne": "300km/h"}, "speed_kmh", "246.0"),
        ("helicopter-speed", {"vh": "300km/h", "vne": "290km/h"}, "speed_kmh", "250.5"),
    ],
)
def test_figures(name, given, key, expected):
    decimals = len(expected.partition(".")[2])
    assert f"{load(name).answer(given).values[key]:.{decimals}f}" == expected


@pytest.mark.parametrize(("engines", "d15"), [(1, 610), (2, 825)])
def test_the_take_off_distance_where_none_is_certified(engines, d15):
    answer = load("performance-correction")(climb_rate=4, vy=40, engines=engines)
    assert answer.values["correction_db"] == approx(49.6 - 20 * log10((3500 - d15) / 10 + 15))
    assert f"{d15} m" in said(answer.warnings)


@pytest.mark.parametrize(("db", "warned"), [(-5.01, 1), (-4.99, 0), (4.99, 0), (5.01, 1)])
def test_a_correction_beyond_5_db_warns_and_is_not_capped(db, warned):
    climb = (10 ** ((49.6 - db) / 20) - 15) * 40 / 3000
    answer = load("performance-correction")(d15=500, climb_rate=climb, vy=40)
    assert (answer.values["correction_db"], len(answer.warnings)) == (approx(db), warned)


@pytest.mark.parametrize(
    ("changes", "verdict"),
    [
        ({"level": 71.9}, "meets"),
        ({"level": 72}, "meets"),
        ({"level": 72.1}, "exceeds"),
        ({"mass": 1999}, "exceeds"),
        ({"mass": 2000}, "exceeds"),
        ({"mass": 2001}, None),
        ({"movements": 19999}, None),
        ({"movements": 20000}, None),
        ({"movements": 20001}, "exceeds"),
        ({"controlled": "yes"}, None),
        ({"standard": None, "limit": 83}, "meets"),
    ],
)
def test_austrias_barred_hours(changes, verdict):
    given = {"standard": "chapter-6", "mass": 1500, "level": 75} | changes
    answer = load("austria-hours").answer(given)
    assert answer.verdict == verdict
    assert answer.values["margin_db"] == approx(given.get("limit", 80) - given["level"])


STEEP = FAULTLESS["chapter-10"][1] | {"runs": rows("chapter-10"), "climb-rate": 29.99}


@pytest.mark.parametrize(
    ("name", "given", "field", "words"),
    [
        ("minimum-height", REPORT | {"level": "loud"}, "level", "from 30 to 140 dB(A)"),
        ("minimum-height", REPORT | {"level": float("nan")}, "level", "not a number"),
        ("minimum-height", REPORT | {"level": "1e999"}, "level", "out of range"),
        ("minimum-height", REPORT | {"level": True}, "level", "not a number"),
        ("minimum-height", REPORT | {"height": 0}, "height", "from 0.5 to 3,000 m"),
        ("minimum-height", REPORT | {"height": " "}, "height", "needed"),
        ("minimum-height", REPORT | {"height": "100 kg"}, "height", "Use m, ft"),
        ("minimum-height", REPORT | {"wind": 14}, "wind", "from 0 to 13.99 m/s"),
        ("minimum-height", REPORT | {"wind": -1}, "wind", "out of range"),
        ("reference-height", CLIMB | {"climb-rate": 40}, "climb-rate", "under the airspeed"),
        ("reference-height", CLIMB | {"climb-rate": 33.3}, "climb-rate", "under the airspeed"),
        ("reference-height", CLIMB | {"rule": "faa"}, "rule", "icao, austria"),
        ("performance-correction", CLIMB | {"engines": 1.5}, "engines", "whole number"),
        ("chapter-6", {"runs": rows("chapter-6"), "mass": 600, "vy": 30}, "climb-rate", "both"),
        ("chapter-10", STEEP, "climb-rate", "This climb reaches"),
        ("photo-height", PHOTO | {"span-on-image": 9000}, "span-on-image", "longer"),
    ],
)
def test_bad_input_names_its_field(name, given, field, words):
    error = refusal(name, given)
    assert error.field == field
    assert words in said(error.message)


def test_an_unlikely_value_asks_about_the_unit():
    answer = load("reference-height").answer(CLIMB | {"vy": 120})
    assert "120 m/s is unusual. Is the unit right?" in said(answer.warnings)


def test_a_misspelt_keyword_is_not_ignored():
    with pytest.raises(TypeError, match="cruise_height"):
        minimum_height(**REPORT, cruise=300)
