"""Figures that travel together are one aircraft's, and the user's own."""

import pytest

from calc.calculators import load
from calc.saved.following import to_carry, to_fill

CLIMB, LIMIT, HEIGHT = (
    load(name).definition.fields for name in ("reference-height", "germany-hours", "minimum-height")
)
BEFORE = {"mass": "600", "vy": "33"}


@pytest.mark.parametrize(
    ("texts", "typed", "carried"),
    [
        pytest.param({"vy": "33", "d15": "228"}, ["d15"], BEFORE | {"d15": "228"}, id="added"),
        pytest.param({"vy": "40"}, ["vy"], {"vy": "40"}, id="another aircraft"),
        pytest.param({"climb-rate": "5", "d15": "228"}, ["d15"], {"d15": "228"}, id="a link"),
        pytest.param({"vy": "33", "example": "vy"}, [], {}, id="the example"),
        pytest.param({}, ["vy"], {"mass": "600"}, id="emptied"),
    ],
)
def test_what_is_carried_on(texts, typed, carried):
    assert to_carry(CLIMB, texts, typed, BEFORE) == carried


def test_figures_with_something_open_stay_behind():
    fields = load("austria-data-sheet").definition.fields
    assert to_carry(fields, {"level": "60", "open": "wind"}, ["level"], {}) == {}


@pytest.mark.parametrize(
    ("texts", "standard", "filled"),
    [
        ({}, "chapter-6", {"standard": "chapter-6", "mass": "600"}),
        ({"standard": "chapter-6"}, "chapter-6", {"mass": "600"}),
        ({"standard": "chapter-10b"}, "chapter-6", {}),
        ({"level": "70"}, "chapter-6", {}),
        ({}, "chapter-11-1", {}),
    ],
)
def test_what_is_filled_in(texts, standard, filled):
    assert to_fill(LIMIT, texts, {**BEFORE, "standard": standard}) == filled


def test_a_certified_level_is_no_noise_reports_level():
    assert to_fill(HEIGHT, {}, {"certified-level": "70"}) == {}
