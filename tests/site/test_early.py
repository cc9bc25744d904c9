"""The build derives the early answer from the Python, or stops."""

import math

import pytest

from aeronoise.generator import early
from aeronoise.generator.downloads import BuildError
from aeronoise.generator.early import answers
from calc.calculators import load
from calc.rules import france
from calc.text import ENGLISH


def derived():
    """Afresh, and leaving nothing behind for a later build."""
    answers.outcomes.cache_clear()
    try:
        return early.program(load("wind-correction"), ENGLISH)
    finally:
        answers.outcomes.cache_clear()


def test_a_changed_limit_or_formula_reaches_the_page(monkeypatch):
    before = derived()
    monkeypatch.setattr(france, "MOST_WIND_M_S", 4.25)
    monkeypatch.setattr(france, "wind_correction_db", lambda wind: 1.375 * wind)
    assert "1.375" not in before
    assert '["*",1.375,["get","wind"]]' in derived()
    assert '4.250000001,["get","wind"]' in derived()


def halved(wind):
    while wind > 1:
        wind = wind / 2
    return wind


def forgiving(wind):
    try:
        return float(wind)
    except Exception:
        return 0.0


@pytest.mark.parametrize(
    "formula",
    [
        lambda wind: math.erf(wind),
        lambda wind: round(wind, 1),
        lambda wind: wind % 2,
        lambda wind: {0.0: 0.0}.get(wind, 1.0),
        lambda wind: len(f"{wind}"),
        lambda wind: wind.real,
        halved,
        forgiving,
    ],
)
def test_what_the_translator_does_not_know_stops_the_build_and_is_named(monkeypatch, formula):
    monkeypatch.setattr(france, "wind_correction_db", formula)
    with pytest.raises(BuildError, match=r"wind-correction can have no early.*test_early\.py:\d+"):
        derived()
    assert france.log10 is math.log10
