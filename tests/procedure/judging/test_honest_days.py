"""A test that was flown as prescribed ends final, and nothing else is asked."""

from math import log10, sqrt

import pytest
from pytest import approx

from aeronoise.view import paper, plain, screen
from calc.calculators import NAMES, load
from calc.text import ENGLISH
from tests.calculators.days import (
    CHAPTER_10,
    DAY,
    GUIDE_AEROPLANE,
    GUIDE_SERIES,
    HELICOPTER,
    ULTRALIGHT,
    column,
    guides_limit,
    state,
    table,
)
from tests.calculators.flights import FAULTLESS, RATED, asked, fly, met, rows, said


def density(field_hpa, celsius, height):
    """Over 1.225 kg/m³, from the gas law, with the air's weight summed metre by metre."""
    pascal = 100 * field_hpa
    for metre in range(round(height)):
        pascal -= 9.80665 * pascal / (287.053 * (celsius + 273.15 - 0.0065 * (metre + 0.5)))
    return pascal / (287.053 * (celsius + 273.15 - 0.0065 * height)) / 1.225


def test_full_throttle_is_the_prescribed_power_whatever_the_gauge_says():
    given = ULTRALIGHT | {"runs": column(ULTRALIGHT, power=64), "reference-power": "73.5"}
    test = load("austria-ultralight")
    assert state(test.answer(given)) == "meets?"
    declared = test.answer(given | {"full-throttle": "yes"})
    assert (state(declared), declared.values["level_db"]) == ("meets", approx(59.7, abs=0.05))
    assert state(test.answer(given | {"full-throttle": "no"})) == "invalid"


def test_full_throttle_stands_in_for_a_power_gauge():
    test = load("chapter-10")
    assert asked(test.answer(CHAPTER_10)) == ["full-throttle"]
    assert asked(test.answer(CHAPTER_10 | {"full-throttle": "no"})) == ["power-percent"]
    given = CHAPTER_10 | {"full-throttle": "yes"}
    answer = test.answer(given)
    assert state(answer) == "exceeds"
    assert [check.declared for check in answer.checks if check.key == "power"] == [True]
    assert asked(test.answer(given | {"mass": "800"})) == ["pressure"]
    assert asked(test.answer(given | {"mass": "800", "qnh": "1013"})) == ["elevation"]
    assert state(test.answer(given | {"mass": "1000"})) == "meets"


@pytest.mark.parametrize("air", [{"pressure": "898.75"}, {"qnh": "1013.25", "elevation": "1000"}])
def test_the_power_correction_from_the_airs_density(air):
    given = CHAPTER_10 | {"runs": column(CHAPTER_10, height=330), "full-throttle": "yes"}
    without, corrected = (load("chapter-10").answer(given | each) for each in ({}, air))
    reference = density(1013.25, 15, without.values["reference_height_m"])
    added = 17 * log10((reference - 0.117) / (density(898.75, 17, 330) - 0.117))
    assert corrected.values["level_db"] - without.values["level_db"] == approx(added, abs=0.002)


def test_the_helicopters_speed_is_the_days():
    test, cool = load("chapter-11"), HELICOPTER | {"temperature": "20"}
    answer = test.answer(cool)
    assert state(answer) == "invalid"
    assert "145.4 km/h" in said(answer.summary)
    assert "153" not in said(tuple(result.shown for result in answer.results))
    figures = {"vh": 170 / 3.6, "vne": 190 / 3.6, "rotor-diameter": 7.6, "rotor-rpm": 520}
    assert "145 km/h" in said(test.definition.plan(figures | {"temperature": 20}).targets)
    indicated = 145.4 * sqrt(density(900, 20, 150))
    plan = test.definition.plan(figures | {"temperature": 20, "pressure": 900})
    assert f"{indicated:.0f} km/h" in said(plan.targets)
    flown = cool | {"runs": column(cool, airspeed=None, ias=f"{indicated:.0f}km/h")}
    assert asked(test.answer(flown)) == ["pressure"]
    assert state(test.answer(flown | {"pressure": "900"})) == "exceeds"


SCATTERED = table(
    series=list("11111122223333"),
    level=[67.0, 69.7, 71.0, 71.2, 70.9, 70.4, 66.2, 66.2, 65.7, 66.7, 63.8, 62.0, 63.3, 62.5],
    height=[300, 299, 304, 303, 299, 305, 298, 295, 300, 293, 305, 304, 301, 288],
    direction=["with", "into"] * 7,
    airspeed=[56.1, 58.1, 59.2, 60.1, 59.6, 58.7, 55.5, 55.3, 55, 55.7, 52.2, 52.1, 51.1, 51.5],
    rpm=[2900, 3004, 3058, 3107, 3079, 3033, 2867, 2857, 2844, 2879, 2695, 2690, 2641, 2659],
)


def test_labels_stand_with_the_guides_own_scatter():
    given = {name.replace("_", "-"): value for name, value in GUIDE_AEROPLANE.items()}
    given |= {"runs": SCATTERED, "reference-speed": 60, "diameter": 1.5, **DAY, "temperature": 25}
    answer = load("chapter-6").answer(given | {"climb-certified": "yes"})
    assert (state(answer), answer.values["valid_runs"]) == ("exceeds", 6)
    faster = guides_limit([(s, 2950 if rpm == 2920 else rpm, db) for s, rpm, db in GUIDE_SERIES])
    assert (state(faster), faster.values["rpm_limit"]) == ("meets", 3000)


def test_two_labels_at_one_speed_are_one_series():
    runs = [("ab"[n % 2] if s == "1" else s, *run) for n, (s, *run) in enumerate(GUIDE_SERIES)]
    assert guides_limit(runs).values == guides_limit(GUIDE_SERIES).values


def test_flying_closer_to_the_prescription_does_no_harm():
    found = [fly("chapter-6", rpm=rpm, power=61, fixed_pitch="no") for rpm in (2500, 2460)]
    assert [state(each) for each in found] == ["meets", "meets"]
    assert found[0].values["level_db"] == approx(62 + 17 * log10(70 / 61))


@pytest.mark.parametrize("case", ["chapter-6", "chapter-10"])
def test_a_tolerance_of_ours_asks_and_does_not_fail(case):
    answer = fly(case, level=53, rpm=2500 * 0.87)
    assert (state(answer), met(answer, "rpm")) == ("meets?", True)


@pytest.mark.parametrize("reason", ["tractor drove past", "un chien aboie", "Traktor", "a bird"])
@pytest.mark.parametrize("case", ["chapter-10", "austria-ultralight", "ulm-test"])
def test_a_run_that_another_sound_spoilt_needs_no_consent(case, reason):
    answer = fly(case, rows(case) + rows(case, 1, level=84, excluded=reason))
    assert (answer.provisional, answer.values) == (False, fly(case).values)
    assert f"Not valid: {reason}" in said(answer.listings[0].rows[-1])


def test_only_a_text_that_says_so_asks_for_consent_and_one_reply_settles_it():
    def left_out(case, **more):
        return fly(case, rows(case) + rows(case, 1, excluded="did not like it"), **more)

    assert not left_out("ulm-test").provisional
    assert asked(left_out("chapter-10")) == ["exclusion-consent"]
    assert not left_out("chapter-10", spoilt="yes").provisional


def test_an_unticked_event_needs_no_consent_but_a_loud_one_that_decides_is_asked_about():
    def unticked(level):
        event = {"level": level, "source": "day.csv", "excluded": "Unticked in the recording"}
        return load("austria-ultralight").answer(
            ULTRALIGHT | {"runs": [*ULTRALIGHT["runs"], event]}
        )

    assert [state(unticked(level)) for level in (58, 71.5, 76)] == ["meets", "meets", "meets?"]


def test_true_airspeed_is_held_against_vy_as_indicated():
    given = CHAPTER_10 | {"temperature": "26", "full-throttle": "yes", "mass": "1000"}
    true = given | {"runs": column(given, airspeed=None, tas="147km/h")}
    assert 147 * sqrt(density(935, 26, 330)) == approx(136.4, abs=0.1)
    assert asked(load("chapter-10").answer(true)) == ["pressure"]
    assert state(load("chapter-10").answer(true | {"pressure": "935"})) == "meets"
    assert state(load("chapter-10").answer(true | {"pressure": "1020"})) == "invalid"
    bare = given | {"runs": column(given, airspeed="147km/h"), "pressure": "935"}
    assert state(load("chapter-10").answer(bare)) == "invalid"


def test_an_indicated_airspeed_and_its_true_one_give_the_same_level():
    given = CHAPTER_10 | {"temperature": "30", "pressure": "900", "full-throttle": "yes"}
    true = 130 / sqrt(density(900, 30, 330))
    levels = [
        load("chapter-10")
        .answer(given | {"runs": column(given, airspeed=None, height=330, **speed)})
        .values["level_db"]
        for speed in ({"ias": "130km/h"}, {"tas": f"{true:.2f}km/h"})
    ]
    assert levels[0] == approx(levels[1], abs=0.002)


def test_annex_c_corrects_the_rpm_only_if_the_authority_demands_it():
    runs = table(
        level=[63.6, 63.1, 64.0, 63.2, 63.8, 63.3],
        height=[298, 304, 291, 302, 295, 300],
        direction=["into", "with"] * 3,
        airspeed="100km/h",
        rpm=[4400, 4410, 4390, 4400, 4400, 4410],
    )
    given = {"runs": runs, "mass": 525, "edition": "2007", "max-rpm": 4500, **DAY}
    given |= {"reference-speed": "100km/h", "diameter": 1.0, "temperature": 28}
    test = load("austria-motor-glider")
    found = [test.answer(given | {"source-correction": said}) for said in (None, "yes", "no")]
    assert [(state(each), round(each.values["level_db"], 1)) for each in found] == [
        ("exceeds?", 65.2),
        ("exceeds", 65.2),
        ("meets", 63.5),
    ]
    no_data = given | {"diameter": None, "reference-speed": None}
    assert asked(test.answer(no_data)) == ["source-correction"]
    assert state(test.answer(no_data | {"mass": 1200})) == "meets"


@pytest.mark.parametrize("case", RATED)
def test_a_wind_under_the_crosswind_limit_needs_no_crosswind(case):
    found = [asked(fly(case, crosswind=None, wind=wind)) for wind in (0, "5kt", "5.1kt", None)]
    assert found == [[], [], ["crosswind"], ["wind"]]


@pytest.mark.parametrize("case", RATED)
def test_a_measured_offset_outranks_the_word_on_it(case):
    assert state(fly(case, offset=None, overhead="yes")) == "meets"
    assert state(fly(case, offset=None, overhead="no")) == "invalid"
    assert state(fly(case, offset=None, angle=10, overhead="no")) == "meets"
    assert state(fly(case, offset="10.1°", overhead="yes")) == "invalid"


GUIDE_6 = """N°\tHT (m)\tRégime (tr/min)\t(LAmax) TEST (dBA)\t(LAmax) REF (dBA)
101\t300.0\t2985\t70.5\t72.4\n102\t294.3\t3045\t71.1\t71.0\n103\t300.7\t2973\t69.6\t71.8
104\t300.8\t3115\t72.4\t72.5\n105\t303.2\t3079\t71.7\t71.8\n106\t296.5\t3115\t73.3\t73.2
201\t308.8\t2920\t67.5\t67.8\n202\t295.9\t2873\t67.5\t67.3\n203\t307.9\t2850\t66.4\t66.6
204\t297.7\t2900\t65.2\t65.1\n301\t294.3\t2550\t62.3\t63.0\n302\t288.3\t2685\t62.5\t62.1
303\t298.7\t2738\t63.7\t63.7\n304\t288.5\t2610\t60.4\t60.0"""
GUIDE_10 = """N°\tHT (m)\t(LAmax) HT (dBA)\n1\t422.6\t65.5\n2\t417.1\t65.3\n3\t424.6\t65.2
4\t401.9\t65.7\n5\t407.0\t64.7\n6\t411.9\t65.6"""


def test_the_guides_tables_paste_as_printed():
    found = load("chapter-6")(runs=GUIDE_6, **GUIDE_AEROPLANE).values
    assert (found["level_db"], found["rpm_limit"]) == (approx(71.9, abs=0.1), 3000)
    assert load("rpm-limit")(runs=GUIDE_6, **GUIDE_AEROPLANE).values["rpm_limit"] == 3000
    climb = {"mass": 600, "d15": 228, "vy": 33.3, "climb_rate": 8.63, "test_height": 420}
    day = {"temperature": 20, "humidity": 60, "pressure": 900, "full_throttle": "yes"}
    answer = load("chapter-10")(runs=GUIDE_10, corrected="yes", **climb, **day)
    assert said(answer.results[0].shown) == "61.4 dB(A)"
    assert not {"diameter", "rpm", "fixed-pitch"} & set(asked(answer))


def invalid_answers():
    yield from ((case.split()[0], fly(case, precipitation="yes", drift=None)) for case in FAULTLESS)
    yield "rpm-limit", guides_limit(GUIDE_SERIES[3:])
    yield "minimum-height", load("minimum-height")(level=72, height=100, wind=4, open="drift")
    yield "ulm-check", load("ulm-check")(level=60, wind=4)


@pytest.mark.parametrize(
    ("name", "answer"), list(invalid_answers()), ids=lambda each: f"{each}"[:24]
)
def test_an_invalid_answer_has_one_state_its_cause_and_the_way_on(name, answer):
    assert (state(answer), answer.needed, answer.links) == ("invalid", (), ())
    assert answer.advice
    shown = screen.headline(answer, ENGLISH) + screen.details(answer, ENGLISH)
    shown += plain.as_text(answer, ENGLISH) + paper.report(
        load(name).definition, {}, answer, ENGLISH
    )
    for words in ("rovisional", "Fly at least", "mark it indelibly", "annexed", "Meets"):
        assert words not in said(str(shown))


@pytest.mark.parametrize("name", [n for n in NAMES if load(n).definition.example_source])
def test_the_example_of_a_test_is_a_finished_one(name):
    answer = load(name).answer(load(name).definition.example)
    assert state(answer) in ("meets", "exceeds", "None")
    assert not answer.warnings
