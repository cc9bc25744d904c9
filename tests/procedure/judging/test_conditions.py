"""Every condition of every text: under, on and over its threshold, and with no value."""

from math import radians, tan

import pytest

from calc.calculators import load
from tests.calculators.flights import FAULTLESS, RATED, TWO_WAY, fly, met, rows, said, slower

ANNEX_C = ["chapter-6", "austria-motor-glider", "austria-hot-air-airship"]
AIRSHIPS = ["austria-airship", "austria-hot-air-airship"]
ULM = ["ulm-test", "ulm-test 6"]
MOST, LEAST = (True, True, False), (False, True, True)
UNDER, ABOVE = (True, False, False), (False, False, True)
KNOT = 1.852
TEN_DEGREES = tan(radians(10))

# Procedures, check, input, threshold, unit, and the outcomes under, on and over it. Where a text
# prints a bound in two units, the threshold is the wider one.
THRESHOLDS = [
    (ANNEX_C[:2], "height", "height", 270, "", LEAST),
    (ANNEX_C[:2], "height", "height", 310, "", MOST),
    (AIRSHIPS[:1], "height", "height", 260, "", LEAST),
    (AIRSHIPS[1:], "height", "height", 984 - 131, "ft", LEAST),
    (AIRSHIPS, "height", "height", 340, "", MOST),
    (["chapter-10"], "height", "height", 240, "", LEAST),
    (["chapter-10"], "height", "height", 360, "", MOST),
    (["chapter-11"], "height", "height", 492 - 50, "ft", LEAST),
    (["chapter-11"], "height", "height", 492 + 50, "ft", MOST),
    (["austria-ultralight"], "height", "height", 246, "ft", LEAST),
    (["austria-ultralight"], "height", "height", 150, "", MOST),
    (["ulm-test 6"], "height", "height", 120, "", LEAST),
    (["ulm-test 6"], "height", "height", 180, "", MOST),
    *(
        ([case], "offset", "offset", side * FAULTLESS[case][0]["height"] * TEN_DEGREES, "", ends)
        for case in RATED
        for side, ends in ((1, MOST), (-1, LEAST))
    ),
    (["chapter-10"], "airspeed", "airspeed", 108 - 5 * KNOT, "km/h", LEAST),
    (["chapter-10"], "airspeed", "airspeed", 108 + 5 * KNOT, "km/h", MOST),
    (["austria-ultralight"], "airspeed", "airspeed", 108 - 3 * KNOT, "km/h", LEAST),
    (["austria-ultralight"], "airspeed", "airspeed", 108 + 3 * KNOT, "km/h", MOST),
    (["chapter-11"], "airspeed", "airspeed", 180 - 3 * KNOT, "km/h", LEAST),
    (["chapter-11"], "airspeed", "airspeed", 180 + 3 * KNOT, "km/h", MOST),
    (["chapter-11"], "corrections", "height", 150 * 10 ** (2 / 12.5), "", MOST),
    (["chapter-11"], "corrections", "height", 150 / 10 ** (2 / 12.5), "", LEAST),
    (["austria-airship"], "rpm", "rpm", 1980, "", LEAST),
    (["austria-airship"], "rpm", "rpm", 2020, "", MOST),
    (RATED, "temperature", "temperature", 2, "", LEAST),
    (RATED, "temperature", "temperature", 35, "", MOST),
    (RATED, "humidity", "humidity", 20, "", LEAST),
    (RATED, "humidity", "humidity", 95, "", MOST),
    (ANNEX_C, "dryness", "humidity", 60 - 40 * (25 - 2) / (35 - 2), "", LEAST),
    (RATED, "wind", "wind", 19, "km/h", MOST),
    (RATED, "crosswind", "crosswind", 5, "kt", MOST),
    ([*ANNEX_C, "chapter-10"], "rpm", "rpm", 0.8 * 2500, "", LEAST),
    ([*ANNEX_C, "chapter-10"], "rpm", "rpm", 1.25 * 2500, "", MOST),
    (["chapter-10", "chapter-11"], "drift", "drift", 0.5, "", MOST),
    (["chapter-10", "chapter-11"], "drift", "drift", -0.5, "", LEAST),
    (ANNEX_C, "drift", "drift", 1.5, "", MOST),
    (["chapter-10", "austria-ultralight"], "background", "background", 65 - 10, "", MOST),
    (["chapter-11", "austria-airship"], "background", "background", 70 - 15, "", MOST),
    (ANNEX_C, "background", "background", 62 - 3, "", MOST),
    (["austria-ultralight", "austria-airship"], "drift", "drift", 0.75, "", MOST),
    (["austria-ultralight", "austria-airship"], "drift", "drift", -0.75, "", LEAST),
    (["austria-hot-air-airship"], "mass", "test_mass", 0.6 * 600, "", LEAST),
    (ULM, "wind", "wind", 3, "", MOST),
    (ULM, "temperature", "temperature", 0, "", ABOVE),
    (ULM, "background", "background", 72 - 10, "", MOST),
    (ULM, "drift", "drift", 0.5, "", UNDER),
    (ULM, "drift", "drift", -0.5, "", ABOVE),
    (["ulm-test"], "distance", "distance", 290, "", LEAST),
    (["ulm-test"], "distance", "distance", 310, "", MOST),
]
EACH = [(case, *rest) for cases, *rest in THRESHOLDS for case in cases]


def about(threshold, unit=""):
    return [f"{threshold + step:.11f}{unit}" for step in (-0.01, 0, 0.01)]


@pytest.mark.parametrize("case", FAULTLESS)
def test_a_faultless_test_leaves_nothing_open(case):
    answer = fly(case)
    assert {check.met for check in answer.checks} == {True}
    assert answer.verdict == ("meets" if case in RATED else None)
    assert len(answer.warnings) == (case == "chapter-6")  # It has no figures for the climb.


@pytest.mark.parametrize(("case", "key", "name", "threshold", "unit", "outcomes"), EACH)
def test_under_on_and_over(case, key, name, threshold, unit, outcomes):
    for value, outcome in zip(about(threshold, unit), outcomes, strict=True):
        answer = fly(case, **{name: value})
        assert met(answer, key) is outcome, value
        assert outcome or answer.verdict == "invalid"


@pytest.mark.parametrize(
    ("case", "key", "name"),
    sorted(
        {row[:3] for row in EACH if row[2] not in ("height", "crosswind")}
        | {(case, "dryness", "temperature") for case in ANNEX_C}
        | {(case, "direction", "direction") for case in TWO_WAY}
        | {("chapter-11", key, "rotor_rpm") for key in ("airspeed", "corrections")}
        | {("chapter-11", "background", "lamax"), ("chapter-11", "absorption", "humidity")}
        | {(case, "correction-data", "diameter") for case in ("chapter-6", "chapter-10")}
        | {("austria-airship", "rpm", "max_rpm")}
    ),
)
def test_a_missing_value_is_not_checked_and_is_asked_for(case, key, name):
    answer = fly(case, others=[], **{name: None})
    assert met(answer, key) is None
    assert said(answer.summary).startswith("Provisional.")
    asked = {"airspeed": "ias", "offset": "overhead"}.get(name, name.replace("_", "-"))
    assert asked in {need.column or need.field for need in answer.needed}


def test_one_run_without_a_value_leaves_the_condition_open():
    runs = rows("chapter-10")
    del runs[3]["wind"]
    assert met(fly("chapter-10", runs), "wind") is None


@pytest.mark.parametrize("case", FAULTLESS)
@pytest.mark.parametrize(
    ("key", "name", "bad"),
    [
        ("precipitation", "precipitation", "yes"),
        ("site", "site_ok", "no"),
        ("equipment", "equipment_ok", "no"),
        ("flight", "flight_ok", "no"),
    ],
)
def test_what_the_user_vouches_for(case, key, name, bad):
    answer = fly(case, **{name: bad})
    assert (met(answer, key), answer.verdict) == (False, "invalid")
    assert met(fly(case, **{name: None}), key) is None


@pytest.mark.parametrize(
    ("key", "threshold", "outcomes"),
    [("wind", 3, MOST), ("temperature", 0, ABOVE), ("background", 50, MOST), ("drift", 0.5, UNDER)],
)
def test_the_check_in_normal_flight(key, threshold, outcomes):
    for value, outcome in zip(about(threshold), outcomes, strict=True):
        answer = load("ulm-check").answer({"level": 60, key: value})
        assert (met(answer, key), answer.verdict) == (outcome, "meets" if outcome else "invalid")
    assert met(load("ulm-check")(level=60), key) is None


def test_a_take_off_is_no_normal_flight():
    assert load("ulm-check")(level=60, normal_flight="no").verdict == "invalid"


@pytest.mark.parametrize("case", ["chapter-11", "austria-airship"])
def test_absorption_at_8_khz(case):
    # At 20 °C, δ = 0.064656 RH and α = 0.7094 + 18.375 η: α = 10 at δ = 2.2576, so RH = 34.917.
    assert met(fly(case, temperature=20, humidity=34.91), "absorption") is False
    assert met(fly(case, temperature=20, humidity=34.92), "absorption") is True


@pytest.mark.parametrize("case", ANNEX_C)
def test_a_windscreen_is_needed_above_11_km_h(case):
    found = [met(fly(case, windscreen="no", wind=v), "windscreen") for v in about(6, "kt")]
    assert found == [True, True, False]
    assert met(fly(case, windscreen=None, wind="12km/h"), "windscreen") is None


@pytest.mark.parametrize("case", [*RATED, "ulm-test 6"])
def test_number_of_runs(case):
    fewest = {"chapter-6": 4, "ulm-test 6": 2}.get(case, 6)
    short, enough, more = (fly(case, rows(case, fewest + extra)) for extra in (-1, 0, 1))
    assert [met(each, "runs") for each in (short, enough, more)] == [False, True, True]
    assert short.verdict == "invalid"
    assert "still to fly: 1." in said(short.advice)


@pytest.mark.parametrize("case", RATED)
def test_confidence_interval(case):
    # Six runs at ±d have s = d √(6/5), so the interval is t d / √5, with t = 2.015048373333.
    for interval, outcome in zip((1.49, 1.5, 1.51), MOST, strict=True):
        runs, spread = rows(case), interval * 5**0.5 / 2.015048373333
        for index, run in enumerate(runs):
            run["level"] += spread * (-1) ** index
        answer = fly(case, runs)
        assert answer.values["confidence_db"] == pytest.approx(interval)
        assert met(answer, "confidence") is outcome
    assert answer.verdict == "invalid"
    assert "further runs: about 1." in said(answer.advice)


@pytest.mark.parametrize("case", [case for case in TWO_WAY if case in RATED])
@pytest.mark.parametrize(
    ("directions", "outcome", "advice"),
    [
        ("iiiwww", True, ""),
        ("iiiiww", False, "add with the wind: 2"),
        ("iiwwww", False, "add into wind: 2"),
        ("iiiww?", None, ""),
        ("iiiiw?", False, "add with the wind"),
        ("iiiwww?", False, "odd number"),
        ("???????", None, "odd number"),
    ],
)
def test_as_many_runs_into_wind_as_with_it(case, directions, outcome, advice):
    named = {"i": "into", "w": "with", "?": None}
    answer = fly(case, [rows(case, 1, direction=named[each])[0] for each in directions])
    assert met(answer, "direction") is outcome
    assert advice in said(answer.advice)


def test_class_6_flies_once_each_way():
    assert fly("ulm-test 6", direction="into").verdict == "invalid"


def test_a_run_that_breaks_a_condition_drops_out_of_the_mean():
    gusty = rows("austria-ultralight", 1, level=90, wind=9)
    answer = fly("austria-ultralight", rows("austria-ultralight") + gusty)
    assert answer.values["level_db"] == pytest.approx(fly("austria-ultralight").values["level_db"])
    assert (answer.verdict, answer.values["valid_runs"]) == ("meets", 6)
    assert "do not count: 7." in said(answer.warnings)
    assert fly("austria-ultralight", rows("austria-ultralight", 5) + gusty).verdict == "invalid"


def test_an_excluded_run_stays_in_the_report_with_its_reason():
    runs = rows("chapter-10", excluded="no") + rows("chapter-10", 1, level=90, excluded="too loud")
    answer = fly("chapter-10", runs)
    assert answer.values["valid_runs"] == 6
    assert said(answer.listings[0].rows[6][-1]) == "Excluded: too loud"
    assert "consent. You excluded: 7." in said(answer.next_need.question)


def test_the_days_weather_holds_for_runs_that_have_none():
    given = {"runs": rows("chapter-10", wind=None), "wind": "11kt"} | FAULTLESS["chapter-10"][1]
    assert met(load("chapter-10").answer(given), "wind") is False


def test_chapter_10_aims_at_the_reference_height_unless_it_is_limited():
    reference = 15 + (2500 - 300) * 4 / (30**2 - 4**2) ** 0.5
    found = [fly("chapter-10", test_height=None, height=h) for h in about(1.2 * reference)]
    assert tuple(met(answer, "height") for answer in found) == MOST


def test_lower_heights_that_the_annexes_allow():
    assert met(fly("austria-ultralight", height=60, flown_lower="yes"), "height")
    assert not met(fly("austria-ultralight", height=151, flown_lower="yes"), "height")
    for case in AIRSHIPS:
        assert met(fly(case, height=200, test_height=200), "height")
        assert not met(fly(case, height=241, test_height=200), "height")


@pytest.mark.parametrize(
    ("rpm", "outcome"), [(494.9, None), (495, True), (505, True), (505.1, None)]
)
def test_rotor_speed(rpm, outcome):
    answer = fly("chapter-11", rpm=rpm)
    assert (met(answer, "rotor"), len(answer.warnings)) == (outcome, outcome is None)


@pytest.mark.parametrize(
    ("others", "outcome"),
    [
        (slower(1800, 82) + slower(1600, 79, 3), False),
        (slower(1800, 82) + slower(1600, 79, 4), True),
        (slower(1800, 82) + slower(1600, 79, 5), True),
        (slower(1800, 82), False),
        (slower(1999, 82) + slower(1998, 79), False),
        (slower(1800, 82) + slower(1799, 79), False),
        ([], None),
    ],
)
def test_the_airships_slower_series(others, outcome):
    assert met(fly("austria-airship", others=others), "slower-series") is outcome


def test_an_airship_whose_mach_correction_is_due_cannot_pass_without_k():
    assert fly("austria-airship", others=[], temperature=30).verdict == "invalid"
