"""The propeller speed limit, and the way to it from a Chapter 6 test."""

from math import log10
from statistics import mean

import numpy as np
import pytest
from pytest import approx

from aeronoise.view.plain import as_csv
from calc.calculators import load
from calc.calculators.rpm_limit import GUIDE_AEROPLANE
from calc.procedure.texts.guide_example import GUIDE_RUNS
from calc.text import ENGLISH
from tests.calculators.flights import fly, refusal, rows, said

rpm_limit = load("rpm-limit")
GUIDE = {"mass": 750, "max_rpm": 3100, "d15": 500, "climb_rate": 4.07, "vy": 41.7}


def series(*points):
    return [{"series": n, "rpm": rpm, "level": db} for n, (rpm, db) in enumerate(points, 1)] * 4


def questions(answer):
    return tuple(need.question for need in answer.needed)


def limited(*points):
    """Against a limit of 70 dB(A)."""
    return rpm_limit(runs=series(*points), mass=750, max_rpm=points[0][0])


def test_the_guides_example(shared):
    answer = rpm_limit(runs=shared / "data" / "ecac-chapter-6-runs.csv", **GUIDE)
    assert (answer.values["rpm_limit"], answer.values["limit_db"]) == (3000, 70)
    assert said(answer.results[1].shown) == "69.3 dB(A)"
    listed = answer.listings[0].rows
    assert [row[2].value for row in listed] == approx([3100, 2886, 2646], abs=0.5)
    assert [row[3].value for row in listed] == approx([71.9, 66.6, 62.0], abs=0.1)
    assert answer.verdict == "meets"


@pytest.mark.parametrize(
    ("points", "expected"),
    [
        ([(3000, 70.04)], 3000),
        ([(3000, 70.05)], None),
        ([(3000, 72), (2600, 68)], 2800),
        ([(3000, 72.04), (2600, 68.04)], 2800),
        ([(3000, 72.06), (2600, 68.06)], 2750),
        ([(3020, 70.1), (2620, 66.1)], 3000),
        ([(3000, 74), (2600, 70)], 2600),
        ([(3000, 74), (2610, 70)], None),
        ([(3000, 75), (2800, 73), (2600, 71)], None),
        ([(3100, 75), (2810, 72), (2800, 73)], None),
    ],
)
def test_down_the_marks_but_never_beyond_what_was_measured(points, expected):
    answer = limited(*points)
    assert answer.values.get("rpm_limit") == expected
    assert answer.verdict == ("meets" if expected else "exceeds")


def test_least_squares_beyond_three_series():
    points = [(3100, 74), (2950, 70.2), (2800, 68.9), (2650, 65), (2500, 64.2)]
    curve = np.poly1d(np.polyfit(*zip(*points, strict=True), 2))
    mark = next(rpm for rpm in range(3050, 2500, -50) if curve(rpm) < 70.05)
    found = limited(*points).values
    assert (found["rpm_limit"], found["level_at_limit_db"]) == (mark, approx(curve(mark)))


def test_doubtful_series_are_pointed_out():
    assert "does not rise" in said(questions(limited((3000, 72), (2800, 66), (2600, 68))))
    far = rpm_limit(runs=series((2700, 69)), mass=750, max_rpm=3100)
    assert "flown at 2,700" in said(questions(far))


def test_no_pass_while_a_slower_series_is_over_the_limit():
    assert limited((3000, 69), (2800, 72)).verdict == "invalid"
    loud = rows("chapter-6", 4, rpm=2200, level=69)
    assert fly("chapter-6", rows("chapter-6") + loud).verdict == "invalid"


def test_a_few_quiet_runs_near_the_maximum_do_not_dilute_the_fastest_series():
    runs = series((3100, 71)) + [{"rpm": 2980, "level": 66}] * 2
    answer = rpm_limit(runs=runs, mass=750, max_rpm=3100)
    assert (answer.values["valid_runs"], answer.verdict) == (4, "invalid")


def test_a_geared_engine_gets_its_limit_in_the_tachometers_figures():
    # 72 dB at 5,800 and 68 at 5,000: the line reaches 70 at 5,400.
    runs = series((5800, 72), (5000, 68))
    for maximum in (5800, 5800 / 2.43):
        found = rpm_limit(runs=runs, mass=750, max_rpm=maximum, gear_ratio=2.43).values
        assert (found["rpm_limit"], found["propeller_rpm"]) == (5400, approx(5400 / 2.43))


def test_a_table_of_excluded_runs_gives_no_curve():
    runs = [{"rpm": 3000, "level": 70, "excluded": "rain"}]
    assert refusal("rpm-limit", {"runs": runs, "mass": 750, "max-rpm": 3100}).field == "runs"


def test_chapter_6_hands_over_its_series_with_the_climb_counted_once():
    chapter_6 = load("chapter-6")
    names = ("series", "run", "height", "rpm", "level")
    table = [[float(cell) for cell in run[:5]] for run in GUIDE_RUNS]
    given = GUIDE_AEROPLANE | {"runs": [dict(zip(names, r, strict=False)) for r in GUIDE_RUNS]}
    climb = 49.6 - 20 * log10(3000 * 4.07 / 41.7 + 15)
    levels = [
        mean(db + 20 * log10(h / 300) for s, _, h, _, db in table if s == number) + climb
        for number in (1, 2, 3)
    ]
    test = chapter_6.answer(given)
    (link,) = test.links
    answer = load(link.page).answer(dict(link.values))
    assert test.values["level_db"] == approx(levels[0])
    assert [row[3].value for row in answer.listings[0].rows] == approx(levels, abs=1e-3)
    curve = np.poly1d(np.polyfit([3100, 2885.75, 2645.75], levels, 2))
    assert curve(3050) > 70.05 > curve(3000)
    assert answer.values["rpm_limit"] == 3000


def test_only_valid_runs_of_a_valid_test_are_handed_over():
    fast, slow = rows("chapter-6", series="max"), rows("chapter-6", 4, series="slow", rpm=2300)
    slow[0] |= {"wind": 9}
    answer = fly("chapter-6", fast + slow)
    assert dict(answer.links[0].values)["runs"].count(";2300;") == 3
    assert "do not count: 7." in said(answer.warnings)
    assert said(answer.listings[0].rows[-1][-1]) == "Valid, in a slower series"
    assert not fly("chapter-6", fast[:2] + slow).links


def test_an_excluded_run_does_not_decide_which_series_is_fastest():
    fast, slow = rows("chapter-6", series="1"), rows("chapter-6", series="2", rpm=2400, level=55)
    slow[0] |= {"rpm": 9000, "excluded": "tachometer"}
    assert fly("chapter-6", fast + slow).values["level_db"] == approx(62)


def test_series_that_run_into_each_other_do_not_dilute_the_fastest():
    rpms = (3100, 3090, 3070, 3050, 3000, 2985, 2970, 2950, 2800, 2790, 2780, 2770)
    levels = (71.6, 71.3, 71.2, 70.9, 68.6, 68.4, 68.2, 67.9, 65, 65, 65, 65)
    runs = [{"rpm": rpm, "level": level} for rpm, level in zip(rpms, levels, strict=True)]
    answer = rpm_limit(runs=runs, mass=750, max_rpm=3100)
    assert [row[3].value for row in answer.listings[0].rows] == approx([71.25, 68.275, 65])
    assert answer.values["rpm_limit"] == 3050  # The parabola gives 69.97 there.


def test_scattered_slower_runs_still_make_whole_series():
    rpms = (3097, 3085, 3061, 3076, 2844, 2911, 2911, 2884, 2770, 2589, 2803, 2520)
    runs = [{"rpm": rpm, "level": 72 - (3100 - rpm) / 50} for rpm in rpms]
    answer = rpm_limit(runs=runs, mass=750, max_rpm=3100)
    assert [row[1].value for row in answer.listings[0].rows] == [4, 4, 4]
    assert answer.verdict == "meets"


def test_chapter_6_keeps_corrected_runs_near_the_maximum_where_they_are_louder():
    runs = rows("chapter-6", 4) + rows("chapter-6", 4, rpm=2415)
    answer = fly("chapter-6", runs)
    assert answer.values["valid_runs"] == 8
    assert answer.values["level_db"] == approx(fly("austria-motor-glider", runs).values["level_db"])
    by_turns = [row | {"rpm": 2500 - 60 * (n % 2)} for n, row in enumerate(rows("chapter-6"))]
    assert fly("chapter-6", by_turns).values["valid_runs"] == 6


def test_a_valid_test_stays_valid_through_its_link():
    runs = rows("chapter-6", rpm=2360, level=66) + rows("chapter-6", 4, rpm=2150, level=63)
    runs[0]["rpm"] = None
    test = fly("chapter-6", runs)
    answer = rpm_limit.answer(dict(test.links[0].values))
    assert answer.verdict == "meets"
    assert answer.listings[0].rows[0][3].value == approx(test.values["level_db"], abs=1e-3)


def test_a_tests_export_is_not_taken_for_corrected_levels():
    exported = as_csv(fly("chapter-6").export, ENGLISH)
    error = refusal("rpm-limit", {"runs": exported, "mass": 750, "max-rpm": 2500})
    assert (error.field, "Chapter 6 test" in str(error)) == ("runs", True)


def test_levels_from_a_phone_app_give_no_limit():
    runs = [run | {"doubt": "app"} for run in series((3100, 69))]
    assert rpm_limit(runs=runs, mass=750, max_rpm=3100).verdict == "invalid"
