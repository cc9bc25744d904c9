"""The day's speed of a Chapter 11 test."""

import pytest
from pytest import approx

from calc.calculators import load
from tests.calculators.flights import refusal, said

speed = load("helicopter-speed")
SPEEDS = {"vh": "170km/h", "vne": "190km/h"}
ROTOR = {"rotor-diameter": "7.6", "rotor-rpm": "520"}


# The tips run at 206.93 m/s and VR is 42.5 m/s. Their sum goes as √(T / 298.15 K).
@pytest.mark.parametrize(("temperature", "km_h"), [(20, 145.4), (25, 153.0), (35, 167.9)])
def test_the_days_speed_comes_first_and_the_reference_keeps_its_key(temperature, km_h):
    answer = speed.answer(SPEEDS | ROTOR | {"temperature": temperature})
    assert answer.values == approx({"day_speed_kmh": km_h, "speed_kmh": 153}, abs=0.05)
    first = answer.results[0]
    assert said(first.label) == f"At {temperature} °C, fly at this airspeed"
    assert said(first.shown) == f"{km_h} km/h"
    assert not answer.provisional and not answer.caveats


@pytest.mark.parametrize("given", [{}, ROTOR, {"temperature": "25"}])
def test_without_the_day_it_says_that_its_figure_is_for_25_degrees(given):
    answer = speed.answer(SPEEDS | given)
    assert (answer.values, answer.provisional) == (approx({"speed_kmh": 153}), False)
    assert "25 °C" in said(answer.results[0].label)


def test_another_temperature_asks_for_the_rotor():
    answer = speed.answer(SPEEDS | {"temperature": "20", "rotor-rpm": "520"})
    assert [need.field for need in answer.needed] == ["rotor-diameter"]
    assert "25 °C" in said(answer.results[0].label)


@pytest.mark.parametrize("slip", [{"rotor-rpm": "2700"}, {"rotor-diameter": "3.8"}])
def test_an_engines_speed_or_a_radius_is_refused(slip):
    error = refusal("helicopter-speed", SPEEDS | ROTOR | {"temperature": "20"} | slip)
    assert "blade tips" in said(error.message)


@pytest.mark.parametrize(
    ("given", "words"), [({"temperature": "1"}, "2 to 35"), ({"vh": "90km/h"}, "over 2 dB")]
)
def test_a_day_on_which_the_test_would_not_count_is_named(given, words):
    assert words in said(speed.answer(SPEEDS | ROTOR | {"temperature": "3"} | given).caveats)
