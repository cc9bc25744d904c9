"""Inputs that could get a verdict which they have not earned, and the answers that are due."""

from math import log10

import pytest
from pytest import approx

from aeronoise.view import paper, plain, screen
from calc.calculators import NAMES, load
from calc.procedure import carried
from calc.text import ENGLISH
from tests.calculators.flights import FAULTLESS, RATED, asked, fly, met, refusal, rows, said

ANNEX_C = ["chapter-6", "austria-motor-glider", "austria-hot-air-airship"]
AUSTRIAN = [case for case in RATED if case.startswith("austria")]
GUIDE_AS_MEASURED = """series,height,rpm,level
1,300.0,2985,70.5\n1,294.3,3045,71.1\n1,300.7,2973,69.6\n1,300.8,3115,72.4\n1,303.2,3079,71.7
1,296.5,3115,73.3\n2,308.8,2920,67.5\n2,295.9,2873,67.5\n2,307.9,2850,66.4\n2,297.7,2900,65.2
3,294.3,2550,62.3\n3,288.3,2685,62.5\n3,298.7,2738,63.7\n3,288.5,2610,60.4"""
GUIDE_CLIMB = {"d15": 500, "climb_rate": 4.07, "vy": 41.7, "max_rpm": 3100}
STEEP = {"mass": 472.5, "d15": 150, "climb_rate": 7, "vy": 28}


def six(level, **cells):
    """Six runs whose mean is `level`, both ways."""
    steps = (-0.1, 0.1, 0, -0.1, 0.1, 0)
    return [{"level": level + step, **cells} for step in steps]


def follow(answer, page):
    (link,) = (each for each in answer.links if each.page == page)
    return load(page).answer(dict(link.values))


def on_paper(name, answer, texts=None):
    return said(paper.report(load(name).definition, texts or {}, answer, ENGLISH))


def test_what_was_open_before_the_link_to_the_rpm_limit_is_open_after_it():
    test = load("chapter-6")(runs=GUIDE_AS_MEASURED, mass=850, **GUIDE_CLIMB)
    limit = follow(test, "rpm-limit")
    assert limit.provisional
    assert "No rpm limit is needed" not in said(limit.summary)
    assert "Data for every correction" in said(tuple(need.label for need in limit.needed))
    corrected = load("rpm-limit").definition.example["runs"]
    found = load("rpm-limit")(runs=corrected, mass=850, runs_ok="yes", **GUIDE_CLIMB)
    assert (found.values["rpm_limit"], found.provisional) == (3050, False)


def test_a_final_test_leads_to_a_final_rpm_limit_and_typed_runs_do_not():
    runs = rows("chapter-6", level=69) + rows("chapter-6", 4, rpm=2200, level=65, power=40)
    limit = follow(fly("chapter-6", runs), "rpm-limit")
    assert (limit.values["rpm_limit"], limit.provisional) == (2400, False)
    typed = dict(load("rpm-limit").definition.example) | {"runs-ok": None}
    assert asked(load("rpm-limit").answer(typed)) == ["runs-ok"]


def test_the_rpm_limit_needs_its_runs_and_its_interval():
    def limit(*series):
        runs = [{"rpm": rpm, "level": level} for rpm, levels in series for level in levels]
        return load("rpm-limit")(runs=runs, mass=750, max_rpm=3100)

    slower = (2900, [66.5] * 4), (2650, [62] * 4)
    assert limit((3100, [72] * 4), *slower).verdict == "meets"
    assert limit((3100, [72]), (2900, [66.5]), (2650, [62])).verdict == "invalid"
    assert met(limit((3100, [60, 84, 60, 84]), *slower), "confidence") is False
    assert met(limit((3100, [72] * 4), (2900, [66.5] * 3), slower[1]), "slower-series") is False


@pytest.mark.parametrize("case", [*ANNEX_C, "chapter-10"])
@pytest.mark.parametrize("pitch", ["yes", "no"])
@pytest.mark.parametrize("share", [0.5, 0.6, 1.34])
def test_a_declaration_does_not_save_runs_at_another_power(case, pitch, share):
    answer = fly(case, power=70 * share, fixed_pitch=pitch)
    assert (met(answer, "flight"), met(answer, "power"), answer.verdict) == (True, False, "invalid")


@pytest.mark.parametrize("case", ["austria-ultralight", "austria-airship"])
def test_nor_where_the_text_corrects_no_power(case):
    found = [fly(case, power=kw, reference_power=100) for kw in (64.9, 89.9, 90)]
    assert [(each.verdict, each.provisional) for each in found] == [
        ("invalid", False),
        ("meets", True),
        ("meets", False),
    ]
    weak = rows(case, 3, power=50) + rows(case, 3, power=100)
    assert fly(case, weak).verdict == "invalid"


def test_a_waived_power_correction_does_not_waive_the_flight():
    assert [fly("chapter-6", power=kw, fixed_pitch="yes").provisional for kw in (62.9, 63)] == [
        True,
        False,
    ]


def test_nor_runs_at_another_rpm_speed_or_mass():
    assert fly("austria-ultralight", rpm=1990, max_rpm=2500, fixed_pitch="no").verdict == "invalid"
    assert fly("austria-ultralight", rpm=2290, max_rpm=2500, fixed_pitch="no").provisional
    assert fly("austria-ultralight", rpm=2300, fixed_pitch="yes", climb_rpm=2350).verdict == "meets"
    assert fly("ulm-test 6", airspeed="90km/h", vh="150km/h").verdict == "invalid"
    assert fly("ulm-test 6", airspeed="135km/h", vh="150km/h").verdict is None
    for case in FAULTLESS.keys() - {"austria-airship", "austria-hot-air-airship"}:
        found = [met(fly(case, mass=450, test_mass=kg), "mass") for kg in (404, 405, 472, 473)]
        assert found == [False, True, True, False], case


FIXED_PITCH = {"runs": six(69.3, height=330, airspeed=36, rpm=2350), "standard": "chapter-10b"}
FIXED_PITCH |= {"mass": 750, "d15": 400, "climb_rate": 5.34, "vy": 36, "max_rpm": 2700}
FIXED_PITCH |= {"diameter": 1.8, "temperature": 15, "humidity": 70, "weather_window": "inside"}


def test_a_fixed_pitch_propeller_is_not_corrected_to_its_red_line():
    test = load("chapter-10")
    answer = test(**FIXED_PITCH, fixed_pitch="yes", climb_rpm=2350)
    assert (answer.values["level_db"], answer.verdict) == (approx(69.3, abs=0.01), "meets")
    unsaid = test(**FIXED_PITCH)
    assert unsaid.values["level_db"] == approx(78.1, abs=0.05)
    assert "implausibly much. A fixed-pitch propeller" in said(unsaid.warnings)
    assert "fixed-pitch" in {need.field for need in unsaid.needed}
    assert "climb-rpm" in {need.field for need in test(**FIXED_PITCH, fixed_pitch="yes").needed}
    assert test(**FIXED_PITCH, fixed_pitch="no").verdict == "exceeds"


@pytest.mark.parametrize("given", [{"fixed-pitch": "no", "climb-rpm": 2350}, {"climb-rpm": 2800}])
def test_a_speed_in_the_climb_that_cannot_be(given):
    fields = {name.replace("_", "-"): value for name, value in FIXED_PITCH.items()}
    assert refusal("chapter-10", fields | given).field == "climb-rpm"


@pytest.mark.parametrize("case", [*ANNEX_C, "chapter-10"])
def test_tachometer_readings_are_typed_as_read(case):
    direct = fly(case, rpm=2400).values["level_db"]
    read = {"rpm": 2400 * 2.43, "max_rpm": 2500 * 2.43}
    assert fly(case, **read, gear_ratio=2.43).values["level_db"] == approx(direct)
    assert fly(case, rpm=2400 * 2.43, gear_ratio=2.43).values["level_db"] == approx(direct)
    for slip in (read, {"rpm": 2400, "max_rpm": 2500 * 2.43}, {"rpm": 2400 * 2.43}):
        answer = fly(case, **slip)
        harmless = answer.verdict == "meets" and answer.values["level_db"] >= direct
        assert harmless or "gear ratio" in said(answer.warnings)


@pytest.mark.parametrize("case", FAULTLESS)
def test_a_drift_of_6_db_voids_every_test(case):
    assert fly(case, drift=6).verdict == "invalid"
    runs = rows(case)
    runs[0]["drift"] = -6
    assert fly(case, runs).verdict == "invalid"
    assert met(fly(case, rows(case, drift=0.1), others=[], drift=None), "drift")


def test_a_slow_rotor_is_the_authoritys_to_allow():
    found = [fly("chapter-11", rpm=425, rotor_consent=said) for said in (None, "yes", "no")]
    assert [(each.verdict, each.provisional) for each in found] == [
        ("meets", True),
        ("meets", False),
        ("invalid", False),
    ]


def test_every_run_at_full_rpm_counts_whatever_its_label():
    runs = six(89.5, height=300, series="morning", rpm=2000)
    runs += six(91.5, height=300, series="evening", rpm=1999)
    runs += [{"level": db, "height": 300, "rpm": n} for db, n in [(87, 1800), (84, 1600)] * 4]
    answer = load("austria-airship")(runs=runs, mass=4000, max_rpm=2000, temperature=25)
    assert (answer.values["level_db"], answer.verdict) == (approx(90.5, abs=0.02), "exceeds")
    assert answer.values["valid_runs"] == 12
    two_days = rows("chapter-6", level=67.5, series="a") + rows("chapter-6", level=69.5, rpm=2499)
    assert fly("chapter-6", two_days).values["level_db"] == approx(68.5)


def test_slow_runs_do_not_count_whatever_their_label():
    runs = rows("chapter-6", level=69, series="1") + rows(
        "chapter-6", level=62, rpm=2200, series="1"
    )
    assert fly("chapter-6", runs).values["level_db"] == approx(69)


def test_an_exclusion_that_changes_the_verdict_shows_both_levels():
    runs = [{"level": level, "height": 100} for level in (73, 72.9) * 3]
    runs.append({"level": 75.5, "height": 100, "excluded": "too loud"})
    answer = load("austria-ultralight")(runs=runs, **STEEP)
    to_450 = 20 * log10(100 / 450)
    assert answer.values["level_db"] == approx(72.95 + to_450)
    assert answer.values["with_excluded_level_db"] == approx((6 * 72.95 + 75.5) / 7 + to_450)
    assert met(answer, "exclusion-consent") is None
    both = "With the excluded runs it is 60.3 dB(A): over the limit."
    assert both in said(screen.headline(answer, ENGLISH))
    assert both in plain.as_json(answer, ENGLISH)["summary"]
    assert both in on_paper("austria-ultralight", answer)


@pytest.mark.parametrize("case", RATED)
def test_an_exclusion_is_open_until_the_consent_is_declared(case):
    runs = rows(case) + rows(case, 1, excluded="too loud")
    found = [fly(case, runs, exclusion_consent=said) for said in (None, "yes", "no")]
    assert [met(each, "exclusion-consent") for each in found] == [None, True, False]
    assert not fly(case, rows(case) + rows(case, 1, excluded="gust", wind=9)).provisional
    unplaced = fly(case, rows(case) + rows(case, 1, excluded="no photo", height=None))
    assert met(unplaced, "exclusion-consent") is None
    assert "nan" not in on_paper(case.split()[0], unplaced).split()


def test_a_low_flight_needs_a_background_that_demands_it():
    def low(level, **more):
        runs = six(level, height=10)
        return load("austria-ultralight")(runs=runs, **STEEP, flown_lower="yes", **more)

    assert low(92.1, background=35).verdict == "invalid"
    assert "74.6 dB(A)" in said(tuple(check.detail for check in low(92.1, background=35).checks))
    assert [met(low(92.1, background=db), "low-flight") for db in (64.5, 64.7)] == [False, True]
    assert met(low(92.1), "low-flight") is None
    assert met(low(92.1, background=70), "height-consent") is None


@pytest.mark.parametrize("case", ["chapter-10", "austria-airship", "austria-hot-air-airship"])
def test_another_height_is_open_until_the_consent_is_declared(case):
    found = [fly(case, height=200, test_height=200, height_consent=s) for s in (None, "yes", "no")]
    assert [met(each, "height-consent") for each in found] == [None, True, False]


def test_austrias_limit_of_60_26_and_the_end_of_its_class():
    limit = load("noise-limit")
    assert limit(standard="austria-ultralight", mass=475, level=60.3).verdict == "exceeds"
    for standard, heaviest in (("austria-ultralight", 650), ("austria-paraglider", 475)):
        assert limit(standard=standard, mass=heaviest, level=59).verdict == "meets"
        for mass in (heaviest + 1, 2000):
            given = {"standard": standard, "mass": mass}
            assert refusal("noise-limit", given | {"level": 69}).field == "mass"
            assert refusal("austria-data-sheet", given | {"level": 69}).field == "mass"
    assert "seaplane" in said(fly("austria-ultralight", mass=601).caveats)


@pytest.mark.parametrize("case", AUSTRIAN)
def test_an_unconfirmed_edition_or_limit_is_said_beside_the_verdict(case):
    for edition in ("2007", "2022"):
        test = fly(case, edition=edition)
        for answer in (test, follow(test, "austria-data-sheet")):
            assert "2007" in plain.as_json(answer, ENGLISH)["summary"]
            assert "2007" in screen.headline(answer, ENGLISH)
    assert "you entered" in said(fly("austria-ultralight", limit=75).caveats)


def test_a_self_launching_motor_glider_is_sent_to_chapter_6_or_10():
    answer = fly("austria-motor-glider", self_launching="yes")
    assert (answer.verdict, [link.page for link in answer.links]) == (
        "invalid",
        ["chapter-6", "chapter-10"],
    )
    assert "Chapter 6 or 10" in said(fly("austria-motor-glider").caveats)
    assert "Chapter 6 or 10" not in said(fly("austria-motor-glider", self_launching="no").caveats)


def guides_climb(**changes):
    test = load("chapter-10")
    as_measured = {"corrected": None, "diameter": None, "pressure": None}
    return test.answer(dict(test.definition.example) | as_measured | changes)


def test_the_weather_decides_the_window():
    dry = {"temperature": 3, "humidity": 21}
    assert guides_climb(**dry).values["level_db"] == approx(63.06, abs=0.005)
    assert guides_climb(temperature=20, humidity=60).values["level_db"] == approx(61.4, abs=0.05)
    chosen = guides_climb(**dry, **{"weather-window": "inside"})
    assert chosen.values["level_db"] == approx(61.4, abs=0.05)
    assert chosen.values["level_by_weather_db"] == approx(63.06, abs=0.005)
    close = fly("chapter-10", level=72.2, height=260, **dry, weather_window="inside")
    assert (close.verdict, asked(close)) == ("meets", ["weather-window"])
    assert chosen.more_charts[0].plots[-1].points == ((3, 21),)


@pytest.mark.parametrize("height", [260, 360])
def test_with_neither_weather_nor_choice_the_louder_reading_counts(height):
    def level(choice):
        blind = {"temperature": None, "humidity": None, "height": height}
        return fly("chapter-10", weather_window=choice, **blind).values["level_db"]

    assert level(None) == approx(max(level("inside"), level("outside")))
    assert level("inside") != approx(level("outside"))


def test_whether_the_choice_of_standard_decides():
    # At 600 kg, 10.4 a) is 76 and b) is 70.8.
    found = [fly("chapter-10", level=73, standard=s) for s in ("chapter-10a", "chapter-10b", None)]
    assert [(each.verdict, each.provisional) for each in found] == [
        ("meets", False),
        ("exceeds", False),
        ("exceeds", True),
    ]
    assert "70.8 dB(A)" in said(found[0].caveats)
    assert not fly("chapter-10", standard=None).provisional


def test_a_bound_that_is_met_in_the_unit_that_the_text_prints():
    assert fly("austria-ultralight", height="246ft").values["valid_runs"] == 6
    assert fly("austria-motor-glider", crosswind="5kt").values["valid_runs"] == 6


def test_crosswind_from_the_winds_direction_and_the_track():
    def across(direction, **more):
        given = {"wind": "10kt", "crosswind": None, "wind_direction": direction, "track": 270}
        return met(fly("chapter-10", **given | more), "crosswind")

    # 5 kt of 10 blow across at 30°. "SO" is 135° or 225°, and either is too much.
    directions = ("300", "301°", "WNW", "90", "SO", "variable")
    assert [across(each) for each in directions] == [True, False, True, True, False, None]
    assert across("360", crosswind=0) is False


@pytest.mark.parametrize("case", AUSTRIAN)
def test_doubt_reaches_the_data_sheet_and_its_paper(case):
    assert not follow(fly(case), "austria-data-sheet").provisional
    sheet = follow(fly(case, site_ok=None), "austria-data-sheet")
    printed = on_paper("austria-data-sheet", sheet)
    assert sheet.provisional
    assert "Meets" not in printed
    assert all(each in printed for each in ("Provisional", "Site as prescribed", ", provisional"))


def test_doubt_reaches_a_saved_aircraft():
    assert dict(fly("ulm-test", drift=None).links[0].values)["open"] == "drift"
    assert "open" not in dict(fly("ulm-test").links[0].values)


@pytest.mark.parametrize("name", [name for name in NAMES if load(name).definition.plan])
def test_every_open_check_has_a_name_to_travel_by_and_a_field_to_go_to(name):
    definition = load(name).definition
    bare = {f.name: definition.example[f.name] for f in definition.fields if f.required}
    bare["test-height"] = definition.example.get("test-height")
    answer = load(name).answer(bare)
    assert answer.provisional
    for need in answer.needed:
        field = definition.field_named(need.field)
        assert not need.column or need.column in {column.name for column in field.columns}
    keys = carried.values(answer)["open"].split()
    assert [key for key in keys if carried.name_of(key) == key] in ([], ["normal-flight"])


@pytest.mark.parametrize("case", FAULTLESS)
def test_a_doubt_about_a_level_keeps_the_test_open_and_an_app_voids_it(case):
    for doubt in ("estimated", "something else"):
        assert fly(case, doubt=doubt).provisional
    assert met(fly(case, doubt="app"), "equipment") is False


def test_the_same_pass_counts_once():
    runs = [
        row | {"source": "day.wav", "time": str(n)} for n, row in enumerate(rows("chapter-10", 3))
    ]
    answer = fly("chapter-10", runs * 2)
    assert (answer.values["valid_runs"], answer.verdict) == (3, "invalid")


def test_an_outlier_is_pointed_out_and_counts():
    answer = fly("chapter-10", rows("chapter-10") + rows("chapter-10", 1, level=69))
    assert [state.outlier for state in answer.runs] == [False] * 6 + [True]
    assert answer.values["valid_runs"] == 7


def test_a_provisional_pass_is_not_headed_as_a_pass():
    open_, final = fly("chapter-10", wind=None), fly("chapter-10")
    for show in (screen.headline, plain.as_text, lambda a, _: on_paper("chapter-10", a)):
        assert "Provisional" in show(open_, ENGLISH)
        assert "Meets" not in show(open_, ENGLISH)
        assert "Meets the limit" in show(final, ENGLISH)
        assert "rovisional" not in show(final, ENGLISH)
    data = plain.as_json(open_, ENGLISH)
    assert (data["verdict"], data["provisional"]) == ("meets", True)
    assert [(need["label"], need["field"]) for need in data["needed"]] == [("Wind", "wind")]
    assert plain.as_json(final, ENGLISH)["provisional"] is False


REPORT_ITEMS = {
    "ulm-test": "date place aircraft-type engine propeller mass max-rpm vh equipment terrain sky "
    "remarks",
    "austria-ultralight": "equipment wind-direction pressure terrain remarks aircraft-type serial "
    "engine propeller registration modifications power maker-data",
    "austria-motor-glider": "equipment wind-direction pressure terrain remarks aircraft-type "
    "serial engine propeller registration modifications readings maker-data",
    "austria-airship": "equipment wind-direction pressure terrain remarks aircraft-type serial "
    "engine propeller registration modifications heaviness airspeed readings",
}


@pytest.mark.parametrize("case", REPORT_ITEMS)
def test_a_report_lists_what_its_text_demands_and_was_not_given(case):
    def missing(answer):
        return {need.column or need.field for need in answer.missing}

    assert missing(fly(case)) == {*REPORT_ITEMS[case].split(), "registration", "date", "place"}
    assert "terrain" not in missing(fly(case, terrain="grass"))
    printed = on_paper(case, fly(case))
    assert "Terrain and vegetation" in printed.split("Missing from the report")[1].split("</ul>")[0]


def test_the_report_of_a_check_in_normal_flight():
    missing = {need.field for need in load("ulm-check")(level=60, date="3 May").missing}
    assert missing == {"place", "aircraft-type", "registration", "equipment", "terrain", "sky"} | {
        "background"
    }


def test_the_french_report_labels_its_figures_and_states_its_duties():
    for level in (60, 72):
        printed = on_paper("ulm-test", fly("ulm-test", level=level))
        for label in ("level Lm", "height H", "wind V", "level Lr", "height h"):
            assert f"{label}</dt>" in printed
        assert "annexed to the technical file" in printed
        assert "calls for new measurements" in printed


def test_a_gyroplanes_rotor_speed_reaches_the_report():
    gyroplane = {"standard": "austria-gyroplane", "edition": "2007"}
    assert "rotor-rpm" in {need.column for need in fly("austria-ultralight", **gyroplane).missing}
    answer = fly("austria-ultralight", rotor_rpm=387, **gyroplane)
    assert ">387<" in on_paper("austria-ultralight", answer)


def test_figures_that_are_not_certified_earn_no_performance_correction():
    assert fly("chapter-6", climb_rate=6, vy=36, d15=400).values["level_db"] == approx(62)
    assert met(fly("chapter-6", climb_certified=None), "performance") is None


def test_a_measurement_with_nothing_to_hold_it_against_is_not_met():
    assert asked(fly("chapter-6", power=35, reference_power=None)) == ["reference-power"]
    assert fly("austria-ultralight", rpm=3000, max_rpm=5800).verdict == "invalid"
    assert asked(fly("austria-ultralight", rpm=3000, max_rpm=None, fixed_pitch=None)) == [
        "fixed-pitch"
    ]
    assert asked(fly("austria-ultralight", rpm=3000, max_rpm=None)) == ["max-rpm"]
    assert asked(fly("ulm-test 6", airspeed=17, vh=None)) == ["vh"]


def test_slips_that_would_remove_the_mach_correction():
    assert fly("chapter-6", rpm=2380, airspeed=180).verdict == "invalid"
    geared = fly("chapter-6", level=67, rpm=2420, gear_ratio=2.43)
    assert "leave the ratio out" in said(geared.next_need.question)
    for case in ("chapter-6", "chapter-10"):
        assert met(fly(case, rpm=2300, k2=0), "method-consent") is None


def test_the_propellers_own_speeds_beside_the_tachometers():
    own = {"fixed_pitch": "yes", "max_rpm": 2387, "climb_rpm": 2200, "gear_ratio": 2.43}
    assert fly("austria-ultralight", rpm=2200 * 2.43, **own).verdict == "meets"


def test_two_levels_noted_in_the_same_minute_are_two_runs():
    noted = {"source": "a meter", "time": "10:30"}
    runs = rows("ulm-test", level=70, **noted) + rows("ulm-test", level=75, **noted)
    assert fly("ulm-test", runs).values["measured_level_db"] == 75


def test_an_estimated_lae_bears_only_on_a_test_that_rates_it():
    found = [fly(case, doubt="estimated-lae").provisional for case in ("chapter-10", "chapter-11")]
    assert found == [False, True]


def test_an_answer_repeats_its_inputs_in_the_units_that_they_were_typed_in():
    assert (
        said(load("minimum-height")(level=71, height="110ft").inputs) == "from 71 dB(A) at 110 ft"
    )
    assert "1,300 lb, take-off distance 300 m" in said(fly("chapter-10", mass="1300lb").inputs)


def test_the_report_shows_the_runs_in_their_own_units_and_programs_get_the_first():
    answer = fly("chapter-10", airspeed="110km/h", wind="4kt")
    printed = on_paper("chapter-10", answer)
    assert 'data-heading="Airspeed (km/h)">110<' in printed
    assert 'data-heading="Wind (kt)">4<' in printed
    assert "Airspeed (m/s)" in plain.as_json(answer, ENGLISH)["tables"][1]["header"]
