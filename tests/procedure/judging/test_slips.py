"""A slip never ends in a final pass, and one reply settles the question about it."""

from math import log10

import pytest
from pytest import approx

from calc.calculators import load
from tests.calculators.days import (
    CHAPTER_10,
    DAY,
    GUIDE_SERIES,
    HELICOPTER,
    ULTRALIGHT,
    column,
    guides_limit,
    replied,
    state,
    table,
)
from tests.calculators.flights import asked, met, said

LEVEL_FLIGHT = {
    "runs": table(
        level=[72.6, 72.1, 73.0, 72.2, 72.8, 72.3],
        height=[298, 304, 291, 302, 295, 300],
        direction=["into", "with"] * 3,
        airspeed="250km/h",
        rpm=[2700, 2705, 2695, 2700, 2700, 2705],
    ),
    **{"mass": "750", "climb-rate": "1500ft/min", "vy": "90kt", "d15": "350"},
    **{"reference-speed": "250km/h", "max-rpm": "2700", "diameter": "1.75", **DAY},
}


def test_climb_figures_that_nobody_called_certified_are_open_while_they_decide():
    test = load("chapter-6")
    answer = test.answer(LEVEL_FLIGHT)
    assert (state(answer), asked(answer)) == ("meets?", ["climb-certified"])
    found = [test.answer(LEVEL_FLIGHT | {"climb-certified": said}) for said in ("yes", "no")]
    assert [(state(each), each.values["level_db"]) for each in found] == [
        ("meets", approx(67.5, abs=0.05)),
        ("exceeds", approx(72.5, abs=0.1)),
    ]
    assert state(test.answer(LEVEL_FLIGHT | {"mass": "1200"})) == "meets"


def test_a_take_off_distance_that_was_left_out_is_open_while_it_decides():
    given = LEVEL_FLIGHT | {"climb-certified": "yes", "d15": None, "mass": "625"}
    answer = load("chapter-6").answer(given)
    assert asked(answer) == ["d15"]
    assert not replied("chapter-6", given, answer).provisional


def test_a_maximum_level_typed_as_an_exposure():
    given = HELICOPTER | {"runs": column(HELICOPTER, level=[73.1, 72.6, 73.8, 72.5, 73.2, 72.2])}
    answer = load("chapter-11").answer(given)
    assert (state(answer), asked(answer), answer.warnings) == ("meets?", ["level"], ())
    assert state(load("chapter-11").answer(HELICOPTER)) == "exceeds"

    airship = load("austria-airship")
    example = dict(airship.definition.example)
    runs = [row.cells for row in airship.definition.fields[0].grid(example["runs"]).rows]
    slipped = airship.answer(example | {"runs": [run | {"level": run["lamax"]} for run in runs]})
    assert state(slipped) == "meets?"
    assert "slip" in dict(slipped.links[0].values)["open"]

    sheet = {"standard": "chapter-11-2", "mass": 620, "level": 73}
    assert asked(load("austria-data-sheet")(**sheet)) == ["measure"]
    assert state(load("austria-data-sheet")(**sheet, measure="sel")) == "meets"
    (link,) = airship.answer(example).links
    assert state(load(link.page).answer(dict(link.values))) == "meets"


def test_a_speed_in_the_climb_with_no_word_on_the_pitch():
    given = CHAPTER_10 | {"fixed-pitch": None, "climb-rpm": "2500", "max-rpm": "2700"}
    given["runs"] = column(given, level=[72.6, 72.1, 73.0, 72.2, 72.8, 72.3], rpm=2500, power=110)
    given["reference-power"] = "119"
    test = load("chapter-10")
    assert (state(test.answer(given)), asked(test.answer(given))) == ("meets?", ["fixed-pitch"])
    variable = test.answer(given | {"fixed-pitch": "no", "climb-rpm": None})
    assert (state(variable), variable.values["level_db"]) == ("exceeds", approx(78.2, abs=0.05))
    assert state(test.answer(given | {"mass": "1400"})) == "meets"
    assert asked(test.answer(given | {"mass": "1400", "max-rpm": "2850"})) == ["fixed-pitch"]


def test_a_run_of_the_second_series_does_not_dilute_the_first():
    rpms = (3070, 3050, 3020, 3100, 3000, 3020, 2960, 2850, 2890, 2870, 2600, 2600, 2680, 2680)
    levels = (71.9, 72.2, 72.1, 71.6, 71.8, 72.3, 68.1, 66.6, 66.5, 66.4, 62.9, 64.1, 62.9, 62.3)
    for labels in ("11111122223333", [None] * 14):
        answer = guides_limit(zip(labels, rpms, levels, strict=True), mass=850)
        assert (answer.values["rpm_limit"], state(answer)) == (3050, "meets")


def test_swapped_digits_are_open_until_that_run_is_confirmed():
    runs = [(series, rpm, 57.3 if db == 67.3 else db) for series, rpm, db in GUIDE_SERIES]
    answer = guides_limit(runs)
    assert (state(answer), answer.warnings) == ("meets?", ())
    assert said(answer.next_need.question).startswith("Run 8 lies")
    (confirmed,) = answer.next_need.replies[-1].values
    settled = guides_limit(runs, confirmed=confirmed[1])
    assert (state(settled), settled.values["rpm_limit"]) == ("meets", 3050)
    assert [c.declared for c in settled.checks if c.key.startswith("slip-")] == [True]
    another = [(series, rpm, 57.1 if db == 57.3 else db) for series, rpm, db in runs]
    assert guides_limit(another, confirmed=confirmed[1]).provisional
    assert guides_limit(GUIDE_SERIES).values["rpm_limit"] == 3000


@pytest.mark.parametrize("rated", ["100hp", "74.57"])
def test_a_bare_power_that_fits_two_units_is_asked_about_once(rated):
    given = CHAPTER_10 | {"fixed-pitch": "no", "climb-rpm": None, "max-rpm": "2400"}
    given |= {"reference-power": rated, "runs": column(given, power="88")}
    answer = load("chapter-10").answer(given)
    assert (state(answer), asked(answer)) == ("meets?", ["power"])
    assert state(replied("chapter-10", given, answer)) == "meets"
    for cell in ("88 hp", "88 %"):
        true = load("chapter-10").answer(given | {"runs": column(given, power=cell)})
        assert (state(true), true.values["level_db"]) == ("exceeds", approx(75.5, abs=0.05))


def test_a_bare_mass_from_a_manual_in_feet():
    given = CHAPTER_10 | {"full-throttle": "yes", "pressure": "1013", "mass": "1320"}
    assert state(load("chapter-10").answer(given)) == "meets"
    answer = load("chapter-10").answer(given | {"d15": "1312ft"})
    assert asked(answer) == ["mass"]
    assert state(replied("chapter-10", given | {"d15": "1312ft"}, answer, 0)) == "exceeds"


def test_what_the_text_demands_is_asked_for():
    answer = load("austria-ultralight").answer(ULTRALIGHT | {"runs": column(ULTRALIGHT, rpm=None)})
    assert asked(answer) == ["rpm"]
    passes = table(level=[71, 72], height=[150, 155], direction=["into", "with"], airspeed="80km/h")
    helicopter = {"class": "6", "runs": passes, **DAY}
    assert asked(load("ulm-test").answer(helicopter)) == ["vh"]
    assert state(load("ulm-test").answer(helicopter | {"vh": "150km/h"})) == "invalid"
    assert asked(load("ulm-test").answer(helicopter | {"vh": "112km/h"})) == ["runs"]


@pytest.mark.parametrize(
    "sign", [{"runs": column(ULTRALIGHT, rotor_rpm=370)}, {"aircraft-type": "Gyro"}]
)
def test_a_gyroplane_is_not_held_against_an_ultralights_limit(sign):
    given = ULTRALIGHT | {"mass": "600"} | sign
    test = load("austria-ultralight")
    assert asked(test.answer(given)) == ["standard"]
    assert asked(test.answer(given | {"standard": "austria-ultralight"})) == ["standard"]
    assert state(test.answer(given | {"limit": "66"})) == "meets"


@pytest.mark.parametrize("copies", [[0, 1, 2, 0, 1, 2], [0] * 6, [0, 1, 2, 3, 4, 4]])
def test_repeated_rows_are_open_until_they_are_called_separate_runs(copies):
    given = ULTRALIGHT | {"mass": "500", "runs": [ULTRALIGHT["runs"][n] for n in copies]}
    answer = load("austria-ultralight").answer(given)
    assert (state(answer), answer.warnings) == ("meets?", ())
    assert state(replied("austria-ultralight", given, answer)) == "meets"


def test_a_repeated_row_that_changes_nothing_is_not_asked_about():
    given = ULTRALIGHT | {"runs": ULTRALIGHT["runs"] + ULTRALIGHT["runs"][:1]}
    assert state(load("austria-ultralight").answer(given)) == "meets"


def test_levels_that_were_lowered_by_hand():
    measured = [f"level={run['level'] + 3:.1f}" for run in ULTRALIGHT["runs"]]
    given = ULTRALIGHT | {"runs": column(ULTRALIGHT, as_measured=measured)}
    assert "changed by hand" in said(load("austria-ultralight").answer(given).next_need.question)


@pytest.mark.parametrize(("file", "open_"), [("day.wav", ["method-consent"]), ("LOG.CSV", [])])
def test_annex_b_wants_its_levels_read_from_a_meter(file, open_):
    given = ULTRALIGHT | {"runs": column(ULTRALIGHT, source=f"{file}, SHA-256 {'0' * 64}")}
    assert asked(load("austria-ultralight").answer(given)) == open_
    assert state(load("austria-ultralight").answer(given | {"method-consent": "yes"})) == "meets"


@pytest.mark.parametrize(
    ("heard", "open_"),
    [
        ({"heard_rpm": 5300, "heard_distance": 140}, []),
        ({"heard_rpm": [5250] * 5 + [4900]}, ["rpm"]),
        ({"heard_distance": [115] * 5 + [200]}, ["height"]),
    ],
)
def test_the_sound_is_a_witness_and_feeds_nothing(heard, open_):
    test = load("austria-ultralight")
    answer = test.answer(ULTRALIGHT | {"runs": column(ULTRALIGHT, **heard)})
    assert (asked(answer), answer.values) == (open_, test.answer(ULTRALIGHT).values)


def test_an_rpm_that_falls_short_is_asked_about_where_it_could_make_the_pass():
    # 4 % is worth 250 log(1 / 0.96) = 4.5 dB at most, and the limit at 520 kg is 5 dB away.
    given = ULTRALIGHT | {"climb-rpm": "5470"}
    assert asked(load("austria-ultralight").answer(given)) == ["rpm"]
    assert f"{250 * log10(5470 / 5250):.1f} dB" in said(
        load("austria-ultralight").answer(given).next_need.question
    )
    assert state(load("austria-ultralight").answer(given | {"mass": "520"})) == "meets"


def test_a_qnh_typed_as_the_pressure_at_a_high_field():
    given = CHAPTER_10 | {"full-throttle": "yes", "mass": "780", "elevation": "900"}
    assert asked(load("chapter-10").answer(given | {"pressure": "1018"})) == ["pressure"]
    assert state(load("chapter-10").answer(given | {"qnh": "1018"})) == "exceeds"


@pytest.mark.parametrize(
    ("name", "given", "open_"),
    [
        ("austria-ultralight", ULTRALIGHT | {"climb-rpm": None}, "climb-rpm"),
        ("austria-ultralight", ULTRALIGHT | {"max-rpm": "6600"}, "climb-rpm"),
        ("austria-ultralight", ULTRALIGHT | {"climb-rate": "9"}, "vy"),
        ("austria-ultralight", ULTRALIGHT | {"runs": column(ULTRALIGHT, level=70.4)}, "level"),
        ("austria-ultralight", ULTRALIGHT | {"runs": column(ULTRALIGHT, level=59)}, "level"),
        (
            "chapter-6",
            LEVEL_FLIGHT | {"climb-certified": "yes", "vy": "90km/h", "d15": 900, "mass": 600},
            "vy",
        ),
        ("chapter-6", LEVEL_FLIGHT | {"climb-certified": "no", "mass": 6500}, "mass"),
        (
            "chapter-10",
            CHAPTER_10 | {"corrected": "yes", "climb-rpm": "2480", "mass": "780"},
            "corrected",
        ),
        (
            "ulm-test",
            {"class": 3, "distance": 300, "runs": "level;height\n52;82.9", **DAY},
            "level",
        ),
    ],
)
def test_other_slips_that_leave_a_trace(name, given, open_):
    answer = load(name).answer(given)
    assert (answer.provisional, asked(answer)) == (True, [open_])


def test_a_mechanical_tachometer_needs_an_independent_device():
    given = CHAPTER_10 | {"full-throttle": "yes", "mass": "900", "tachometer": "mechanical"}
    found = [load("chapter-10").answer(given | {"rpm-checked": s}) for s in (None, "yes", "no")]
    assert [met(each, "tachometer") for each in found] == [None, True, False]


@pytest.mark.parametrize(
    ("slip", "words"),
    [
        ({"vy": "110"}, "Is the unit right?"),
        ({"runs": column(ULTRALIGHT, height=["387", "361", "410", "377", "354", "397"])}, "in ft"),
        ({"runs": column(ULTRALIGHT, level=[70.9, 61.6, 70.2, 71.1, 71.8, 70.6])}, "Run 2 lies"),
        ({"runs": column(ULTRALIGHT, rpm=2160)}, "as the tachometer shows it"),
    ],
)
def test_a_slip_that_voids_a_test_is_its_way_on(slip, words):
    answer = load("austria-ultralight").answer(ULTRALIGHT | slip)
    assert state(answer) == "invalid"
    assert words in said(answer.advice[0])


def test_the_cause_is_what_strikes_the_most_runs():
    runs = [*ULTRALIGHT["runs"], ULTRALIGHT["runs"][0] | {"height": 160}]
    answer = load("austria-ultralight").answer(ULTRALIGHT | {"runs": runs, "background": "65"})
    assert "Not met: Background" in said(answer.summary)


def test_a_rotor_speed_in_per_cent():
    given = HELICOPTER | {"mass": "2500kg"}
    assert state(load("chapter-11").answer(given)) == "meets"
    in_runs = given | {"runs": column(given, rpm=100), "rotor-consent": "yes"}
    assert state(load("chapter-11").answer(in_runs)) == "invalid"
    assert asked(load("chapter-11").answer(in_runs | {"rotor-rpm": "100"})) == ["rotor-rpm"]


def test_level_runs_that_are_slow_at_full_rpm():
    given = LEVEL_FLIGHT | {"climb-certified": "yes", "reference-speed": "280km/h", "mass": "900"}
    assert asked(load("chapter-6").answer(given)) == ["ias"]


def test_nothing_is_to_be_marked_on_the_tachometer_while_the_limit_is_provisional():
    found = [guides_limit(GUIDE_SERIES, open=keys).advice for keys in ("wind", None)]
    assert ["indelibly" in said(advice) for advice in found] == [False, True]


def test_a_geared_aeroplane_of_a_bare_1320():
    given = CHAPTER_10 | {
        "runs": column(CHAPTER_10, rpm=[5830, 5840, 5820] * 2),
        "gear-ratio": 2.43,
    }
    given |= {"climb-rpm": "5830", "full-throttle": "yes", "pressure": "1013"}
    found = [load("chapter-10").answer(given | {"mass": m}) for m in ("1320", "1320kg", "1320lb")]
    assert list(map(state, found)) == ["meets?", "meets", "exceeds"]


def test_levels_that_were_corrected_for_height_before_they_were_typed():
    heights = [96, 131, 104, 140, 88, 122]
    at_450_m = [66.2, 66.5, 65.9, 66.3, 66.0, 66.4]
    heard = [round(db + 20 * log10(450 / h), 1) for db, h in zip(at_450_m, heights, strict=True)]
    given = ULTRALIGHT | {"full-throttle": "yes", "climb-rate": "6.5"}
    honest, hurried = (
        load("austria-ultralight").answer(given | {"runs": column(given, level=db, height=heights)})
        for db in (heard, at_450_m)
    )
    assert state(honest) == "exceeds"
    assert (state(hurried), asked(hurried)) == ("meets?", ["level"])


def test_a_climb_speed_in_knots_that_was_typed_as_km_h():
    given = LEVEL_FLIGHT | {"climb-certified": "yes", "climb-rate": "3.6", "mass": "820"}
    assert state(load("chapter-6").answer(given | {"vy": "75kt"})) == "exceeds"
    answer = load("chapter-6").answer(given | {"vy": "75km/h"})
    assert (state(answer), asked(answer)) == ("meets?", ["vy"])


def test_levels_that_were_corrected_for_height_already_are_asked_about():
    heights = [130, 100, 125, 95, 108, 135]
    runs = column(ULTRALIGHT, level=[64.1, 64.0, 64.3, 63.9, 64.2, 64.4], height=heights)
    given = ULTRALIGHT | {"runs": runs, "full-throttle": "yes"}
    answer = load("austria-ultralight").answer(given)
    assert (state(answer), met(answer, "slip-corrected-twice")) == ("meets?", None)
    assert state(replied("austria-ultralight", given, answer)) == "meets"


def test_a_row_of_means_is_one_open_item_and_its_number_settles_it():
    rows = ["70.9;118;5250", "71.6;110;5270", "70.2;125;5230", "71.1;115;5260", "71.7;107;5240"]
    rows = ["level;height;rpm;ias (km/h)", *(f"{row};110" for row in (*rows, "71.1;115;5250"))]
    test, given = load("austria-ultralight"), ULTRALIGHT | {"full-throttle": "yes"}
    answer = test.answer(given | {"runs": "\n".join(rows)})
    assert [each.key for each in answer.checks if each.met is None] == ["measurement-mean"]
    numbered = "\n".join(f"{number or 'run'};{row}" for number, row in enumerate(rows))
    assert state(test.answer(given | {"runs": numbered})) == "meets"


def test_labels_are_asked_for_where_our_parting_leaves_a_slower_series_short():
    """The run at 312 m is void, and the one at 2,600 rpm lies between the slower series."""
    flown = {
        "level": [71.5, 70.3, 70.5, 71.1, 70.5, 68.9, 64.2, 61.8, 67.7, 65.6],
        "height": [306, 291, 296, 292, 291, 298, 298, 309, 298, 297, 312, 308, 300, 287, 303],
        "rpm": [3000, 2950, 2950, 3000, 2950, 2900, 2700, 2700, 2750, 2750],
        "direction": [*["into", "with"] * 5, "into", "into", "with", "into", "with"],
        "airspeed": ["250km/h"] * 15,
    }
    flown["level"] += [57.7, 60.6, 59.8, 58.9, 58.3]
    flown["rpm"] += [2500, 2450, 2600, 2500, 2400]
    given = LEVEL_FLIGHT | {"max-rpm": "2950", "mass": "600", "climb-certified": "no"}
    assert "series" in asked(load("chapter-6").answer(given | {"runs": table(**flown)}))
    labelled = table(series=[1] * 6 + [2] * 4 + [3] * 5, **flown)
    answer = load("chapter-6").answer(given | {"runs": labelled})
    assert state(answer) == "exceeds" and 2700 <= answer.values["rpm_limit"] < 2950


@pytest.mark.parametrize(
    ("name", "given", "kilograms"),
    [
        # 1,450 kg at 5.34 m/s would take 170 kW, which no 1.6 m propeller at 2,400 rpm takes up.
        ("chapter-10", CHAPTER_10 | {"full-throttle": "yes", "diameter": "1.6"}, 658),
        ("chapter-6", LEVEL_FLIGHT | {"climb-certified": "no"}, 750),
        ("chapter-11", HELICOPTER | {"standard": "chapter-11-1"}, 620),
    ],
)
def test_a_bare_mass_that_the_other_figures_contradict(name, given, kilograms):
    pounds = given | {"mass": f"{kilograms * 2.20462:.0f}"}
    answer = load(name).answer(pounds)
    assert (state(answer), asked(answer)) == ("meets?", ["mass"])
    assert [state(replied(name, pounds, answer, n)) for n in (0, 1)] == ["meets", "exceeds"]


def test_a_mass_keeps_its_unit_on_the_way_to_the_next_page():
    def handed_on(mass):
        answer = load("noise-limit").answer({"standard": "chapter-6", "mass": mass, "level": "70"})
        return {dict(link.values)["mass"] for link in answer.links}

    assert [handed_on(each) for each in ("1100kg", "1100", "750kg")] == [
        {"1100kg"},
        {"1100"},
        {"750"},
    ]


def test_one_height_in_every_row_is_asked_about_where_the_loudest_run_would_fail():
    runs = column(ULTRALIGHT, level=[70.2, 71.0, 69.6, 70.4, 72.0, 69.9], height=108)
    given, test = ULTRALIGHT | {"runs": runs, "full-throttle": "yes"}, load("austria-ultralight")
    answer = test.answer(given)
    assert (state(answer), asked(answer)) == ("meets?", ["height"])
    assert state(replied("austria-ultralight", given, answer)) == "meets"
    assert state(test.answer(given | {"mass": "570"})) == "meets"


def test_less_evidence_of_a_second_correction_will_do_where_the_typed_levels_are_at_the_limit():
    heights = [114, 135, 121, 109, 116, 128]
    runs = column(ULTRALIGHT, level=[71.4, 71.6, 71.0, 72.3, 71.2, 72.4], height=heights)
    given, test = ULTRALIGHT | {"runs": runs, "full-throttle": "yes"}, load("austria-ultralight")
    assert asked(test.answer(given | {"mass": "600"})) == ["level"]
    assert state(test.answer(given | {"mass": "525"})) == "meets"


def test_one_whole_level_in_every_row_is_asked_about_only_beside_a_narrow_pass():
    given = ULTRALIGHT | {"runs": column(ULTRALIGHT, level=71), "full-throttle": "yes"}
    answer = load("austria-ultralight").answer(given)
    assert (state(answer), met(answer, "slip-same-level")) == ("meets?", None)
    assert state(load("austria-ultralight").answer(given | {"mass": "500"})) == "meets"


def test_two_runs_pasted_three_times_are_asked_about_beside_a_slower_series():
    runs = table(
        level=[67.1, 66.8] * 3 + [64.9, 63.9, 62.3, 61.0],
        height=[291, 301] * 3 + [290, 303, 298, 308],
        direction=["into", "with"] * 5,
        airspeed="240km/h",
        rpm=[2590, 2610] * 3 + [2510, 2520, 2510, 2500],
        series=[1] * 6 + [2] * 4,
    )
    given = LEVEL_FLIGHT | {"runs": runs, "mass": "900", "climb-certified": "no"}
    answer = load("chapter-6").answer(given)
    assert (state(answer), met(answer, "slip-repeated")) == ("meets?", None)
