"""The guide's printed examples, and each procedure worked here from its text."""

from math import asin, log10, pi, sqrt, tan
from statistics import linear_regression, mean, stdev

import pytest
from pytest import approx

from calc.calculators import load
from calc.procedure.runs import Run
from tests.calculators.flights import fly, refusal, rows, said

T_5 = 2.0150484  # Student's t for six runs, from tables.


def sound(celsius, height):
    return 20.0468 * sqrt(celsius - 0.65 * height / 100 + 273.15)


def helical(rpm, speed, celsius, height):
    return sqrt((pi * 1.8 * rpm / 60) ** 2 + speed**2) / sound(celsius, height)


def flown(case, names, table):
    runs = rows(case, len(table))
    return [run | dict(zip(names, row, strict=True)) for run, row in zip(runs, table, strict=True)]


def assert_rated(answer, levels, limit, verdict):
    assert answer.values["level_db"] == approx(mean(levels), abs=1e-4)
    assert answer.values["confidence_db"] == approx(T_5 * stdev(levels) / sqrt(6), abs=1e-4)
    assert answer.values["limit_db"] == approx(limit)
    assert answer.verdict == verdict
    assert all(check.met for check in answer.checks)


def test_the_guides_chapter_10_example():
    heights = (422.6, 417.1, 424.6, 401.9, 407.0, 411.9)
    levels = (65.5, 65.3, 65.2, 65.7, 64.7, 65.6)
    answer = load("chapter-10")(
        runs=[Run(level=level, height=h) for level, h in zip(levels, heights, strict=True)],
        **{"mass": 600, "d15": 228, "climb_rate": 8.63, "vy": 33.3, "test_height": 420},
        **{"standard": "chapter-10b", "weather_window": "inside"},
    )
    listed = answer.listings[0].rows
    assert said(tuple(row[3] for row in listed)) == "−3.73, −3.86, −3.69, −4.21, −4.09, −3.98"
    assert said(tuple(row[-2] for row in listed)) == "61.8, 61.4, 61.5, 61.5, 60.6, 61.6"
    assert said(answer.results[0].shown) == "61.4 dB(A)"
    assert [said(row[4]) for row in listed] == ["–"] * 6  # The guide gives nothing for Δ2.


PROPELLER_COLUMNS = ("level", "height", "rpm", "power", "airspeed")


def test_chapter_10_with_every_correction():
    table = [
        (70.1, 290, 2400, 64, 29.5),
        (70.6, 281, 2410, 65, 30.2),
        (69.8, 305, 2390, 63, 30.9),
        (70.9, 276, 2420, 66, 29.1),
        (70.3, 298, 2405, 64, 30.0),
        (69.5, 312, 2380, 62, 31.0),
    ]
    reference = (2500 - 300) * tan(asin(4 / 30)) + 15
    # At 30 °C and 80 %, δ is far over 6.5, so η is 0.2.
    alpha = 10 ** (2.05 * log10(0.5) + 1.1394e-3 * 30 - 1.916984)
    alpha += 0.2 * 10 ** (log10(500) + 8.42994e-3 * 30 - 2.755624)
    levels = [
        level
        + 0.01 * (height * alpha - 0.2 * reference)
        + 20 * log10(height / reference)
        + 150 * log10(helical(2500, 30, 15, reference) / helical(rpm, speed, 30, height))
        + 17 * log10(70 / power)
        for level, height, rpm, power, speed in table
    ]
    runs = flown("chapter-10", PROPELLER_COLUMNS, table)
    answer = fly("chapter-10", runs, weather_window="outside", temperature=30, humidity=80)
    assert_rated(answer, levels, 78.71 + 35.70 * log10(0.6), "exceeds")


@pytest.mark.parametrize(
    ("case", "fields", "added", "limit", "verdict"),
    [
        ("austria-motor-glider", {"mass": 750, "source_correction": "yes"}, 0, 66, "meets"),
        ("austria-hot-air-airship", {"mass": 600, "source_correction": "yes"}, 0, 64, "exceeds"),
        (
            "chapter-6",
            {"mass": 900, "d15": 400, "climb_rate": 3, "vy": 35, "climb_certified": "yes"},
            49.6 - 20 * log10((3500 - 400) * 3 / 35 + 15),
            72,
            "meets",
        ),
    ],
)
def test_level_flight_with_every_correction(case, fields, added, limit, verdict):
    table = [
        (62.1, 290, 2400, 60, 48),
        (62.6, 281, 2410, 61, 49),
        (61.8, 305, 2390, 59, 47),
        (62.9, 276, 2420, 62, 50),
        (62.3, 298, 2405, 60, 48),
        (61.5, 309, 2380, 58, 46),
    ]
    levels = [
        10 * log10(10 ** (level / 10) - 10 ** (55 / 10))
        + 20 * log10(height / 300)
        + 180 * log10(helical(2500, 50, 25, 300) / helical(rpm, speed, 20, height))
        + 12 * log10(70 / power)
        + added
        for level, height, rpm, power, speed in table
    ]
    runs = flown(case, PROPELLER_COLUMNS, table)
    accepted = fields | {"method_consent": "yes"}
    assert fly(case, runs, temperature=20, background=55, **fields).provisional
    answer = fly(case, runs, temperature=20, background=55, k2=180, k3=12, **accepted)
    assert_rated(answer, levels, limit, verdict)
    assert "subtracted its energy" in said(answer.warnings)


def glider_level(**changes):
    return fly("austria-motor-glider", **changes).values["level_db"]


@pytest.mark.parametrize(
    ("power", "added"),
    [(62.9, 17 * log10(70 / 62.9)), (63, 0), (77, 0), (77.1, 17 * log10(70 / 77.1))],
)
def test_annex_c_corrects_power_beyond_10_percent_and_never_at_fixed_pitch(power, added):
    # So fast that the Mach number is neither close nor, with the default K2, corrected.
    assert glider_level(rpm=2600, power=power) == approx(62 + added)
    assert glider_level(rpm=2600, power=power, fixed_pitch="yes") == approx(62)
    assert glider_level(power=power) == approx(62 + added)


def test_annex_c_subtracts_the_background_only_within_10_db():
    assert [glider_level(background=db) for db in (51.9, 52)] == approx([62, 62])
    assert glider_level(background=52.1) == approx(10 * log10(10**6.2 - 10**5.21))


def test_only_a_measured_k2_lowers_a_level():
    ratio = helical(2500, 50, 25, 300) / helical(2600, 50, 25, 300)
    assert glider_level(rpm=2600, k2=100) == approx(62 + 100 * log10(ratio))


def test_chapter_11_with_every_correction():
    table = [(80.1, 140), (79.6, 158), (80.4, 145), (79.2, 163), (79.9, 150), (80.6, 137)]
    reference, tip = 0.9 * 200 / 3.6, pi * 7.5 * 500 / 60
    adjusted = (tip + reference) * sqrt(288.15 / 298.15) - tip
    levels = [
        level + 12.5 * log10(height / 150) + 10 * log10(adjusted / reference)
        for level, height in table
    ]
    runs = flown("chapter-11", ("level", "height"), table)
    changes = {"temperature": 15, "airspeed": adjusted, "mass": 1576, "standard": "chapter-11-1"}
    assert_rated(fly("chapter-11", runs, **changes), levels, 85, "meets")


def test_chapter_11_takes_the_stricter_limit_where_none_is_named():
    answer = fly("chapter-11", mass=2834, standard=None)
    assert answer.values["limit_db"] == approx(85)
    assert "11.4.2" in said(answer.steps[-1].clause.cited)


@pytest.mark.parametrize(
    ("climb", "reference", "verdict"),
    [(4, 15 + 2200 * tan(asin(4 / 30)), "exceeds"), (7, 450, "meets")],
)
def test_annex_b(climb, reference, verdict):
    table = [(70.9, 118), (71.6, 110), (70.2, 125), (71.1, 115), (71.8, 108), (70.6, 121)]
    levels = [level + 20 * log10(height / reference) for level, height in table]
    runs = flown("austria-ultralight", ("level", "height"), table)
    answer = fly("austria-ultralight", runs, climb_rate=climb, power=30)
    assert_rated(answer, levels, 60, verdict)


def test_annex_d_with_k_fitted_to_its_series():
    fastest = [(85.2, 305, 1990), (84.8, 330, 1995), (85.6, 272, 2000)]
    fastest += [(85.1, 298, 1985), (85.4, 301, 2005), (84.9, 308, 1990)]
    second = [(82.6, 300, 1800), (82.2, 326, 1805), (82.9, 275, 1795), (82.4, 302, 1800)]
    third = [(79.5, 298, 1600), (79.1, 305, 1595), (79.8, 294, 1605), (79.3, 301, 1600)]

    def at_300(level, height, _):
        return level + 13.5 * log10(height / 300)

    def log_mach(_, height, rpm, celsius=30):
        return log10(pi * 2.2 * rpm / 60 / sound(celsius, height))

    every = fastest + second + third
    k = linear_regression([log_mach(*r) for r in every], [at_300(*r) for r in every]).slope
    levels = [at_300(*r) + k * (log_mach(0, 300, 2000, 25) - log_mach(*r)) for r in fastest]
    runs = [
        run | {"series": name}
        for name, table in (("c", third), ("a", fastest), ("b", second))
        for run in flown("austria-airship", ("level", "height", "rpm"), table)
    ]
    answer = fly("austria-airship", runs, others=[], temperature=30)
    assert answer.values["k"] == approx(k)
    assert_rated(answer, levels, 90, "meets")


def test_annex_d_never_corrects_a_faster_tip():
    assert fly("austria-airship", temperature=15).values["level_db"] == approx(85)


def test_annex_d_takes_lamax_and_duration_for_the_exposure():
    answer = fly("austria-airship", level=None, lamax=72, duration=40)
    assert answer.values["level_db"] == approx(72 + 10 * log10(40 / 2))
    assert refusal("austria-airship", {"runs": "lamax;height\n72;300"}).cell == (1, "level")


def test_the_french_take_off_uses_the_run_that_gives_the_greatest_height():
    runs = flown("ulm-test", ("level", "height", "wind"), [(86, 30, 0), (85, 40, 2.5), (95, 50, 4)])
    height = 40 * 10 ** ((85 + 20 * log10(14 / 11.5) - 65) / 22)
    assert fly("ulm-test", runs).values["min_height_m"] == approx(height)


def test_the_french_helicopter_test_and_its_saved_aircraft():
    runs = flown("ulm-test 6", ("level", "height", "wind"), [(71, 140, 1), (74, 170, 2)])
    height = 155 * 10 ** ((72.5 + 20 * log10(14 / 12.5) - 65) / 22)
    answer = fly("ulm-test 6", runs, registration="F-JABC", vh="150km/h", airspeed="135km/h")
    assert "135.0 km/h" in said(tuple(step.outcome for step in answer.steps))
    assert answer.values["min_height_m"] == approx(height)
    saved = {"level": "72.5", "height": "155", "wind": "1.5", "name": "F-JABC"}
    assert dict(answer.links[0].values) == saved
    assert not fly("ulm-test 6", runs, precipitation="yes").links


def test_the_check_in_normal_flight_has_no_wind_correction():
    found = [load("ulm-check")(level=level, wind=3).verdict for level in (64.9, 65, 65.04, 65.05)]
    assert found == ["meets", "meets", "meets", "exceeds"]


def test_the_data_sheet_gets_the_tests_figures_and_its_limit():
    test = fly("austria-ultralight", standard="austria-gyroplane", limit=66, registration="OE-XYZ")
    sheet = load("austria-data-sheet").answer(dict(test.links[0].values))
    boxes = {row[0]: said(row[2]) for row in sheet.listings[0].rows}
    level = 65 + 20 * log10(100 / (15 + 2200 * tan(asin(4 / 30))))
    assert list(boxes) == [str(number) for number in range(4, 18)]
    assert [boxes[n] for n in ("4", "9", "16")] == ["OE-XYZ", "450 kg", "–"]
    assert boxes["17"] == f"{level:.1f} dB(A)"
    assert sheet.values["limit_db"] == 66
    assert not fly("austria-ultralight", precipitation="yes").links
