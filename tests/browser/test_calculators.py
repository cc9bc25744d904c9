"""The calculators as a pilot uses them."""

import re

import pytest
from playwright.sync_api import expect

from calc.calculators import NAMES, example_input, load
from tests.browser.visit import EXAMPLE
from tests.support import MARKUP


def test_three_numbers_give_the_height_in_sight_of_the_fields(site):
    page = site.fresh("minimum-height")
    site.type(**EXAMPLE)
    assert site.value("min_height_m") == pytest.approx(239.36, abs=0.005)
    expect(site.result("min_height_m")).to_have_text("240 m 790 ft")
    for shown in (site.field("level"), site.field("wind"), site.result("min_height_m")):
        expect(shown).to_be_in_viewport(ratio=1)
    expect(page).to_have_url(site.base + "en/minimum-height/#level=72&height=100&wind=2")


@pytest.mark.parametrize("language", ["en", "fr", "de"])
@pytest.mark.parametrize("name", ["austria-motor-glider", "austria-hot-air-airship"])
def test_the_tallest_headlines_are_on_the_first_screen(site, name, language):
    page = site.fresh(name, language)
    page.locator("[data-example]").click()
    expect(page.locator("#headline .caveat")).to_have_count(1)
    page.evaluate("new Promise((done) => requestAnimationFrame(() => setTimeout(done)))")
    expect(page.locator("#headline > .card")).to_be_in_viewport(ratio=1)


@pytest.mark.parametrize("name", NAMES)
def test_browser_and_cpython_agree_on_the_example(site, name):
    page = site.fresh(name)
    page.locator("[data-example]").click()
    expect(page.locator("#headline .example")).to_have_text("Example figures")
    expected = load(name).answer(example_input(name))
    # The recording's FFT is in single precision.
    assert site.values() == pytest.approx(
        expected.values, abs=1e-3 if name in ("lamax", "passes") else 1e-9
    )
    expect(page.locator("[data-verdict]")).to_have_attribute("data-verdict", expected.verdict or "")


def test_the_guides_examples(site):
    site.go("reference-height", {"d15": "228", "climb-rate": "8.63", "vy": "33.3"})
    expect(site.result("reference_height_m")).to_contain_text("624.6 m")
    site.go("performance-correction", {"d15": "500", "climb-rate": "4.07", "vy": "41.7"})
    expect(site.result("correction_db")).to_have_text("−0.17 dB")


def test_the_floor_is_what_a_quiet_aircraft_must_fly(site):
    page = site.go(
        "minimum-height", {"level": "66", "height": "80", "wind": "0", "elevation": "1000ft"}
    )
    expect(page.locator("#headline .figure")).to_have_text("150 m 500 ft")
    assert site.value("min_height_m") == pytest.approx(80 * 10 ** (1 / 22))
    expect(site.result("altitude_m")).to_have_text("455 m 1,500 ft")
    expect(site.field("elevation")).to_be_visible()


@pytest.mark.parametrize(
    ("name", "text", "said"),
    [
        ("level", "loud", "not a number"),
        ("level", "NaN", "from 30 to 140"),
        ("level", MARKUP, "<img"),
        ("height", "0", "from 0.5 to 3,000"),
        ("height", "1,650", "two ways"),
        ("wind", "14", "from 0 to 13.99"),
    ],
)
def test_bad_input_is_told_at_its_field_and_takes_the_old_result_away(site, name, text, said):
    page = site.go("minimum-height", EXAMPLE)
    site.field(name).fill(text)
    expect(site.message(name)).to_contain_text(said)
    expect(site.field(name)).to_have_value(text)
    expect(site.field(name)).to_have_attribute("aria-invalid", "true")
    assert site.values() == {}
    assert page.locator("main img").count() == 0
    site.field(name).fill(EXAMPLE[name])
    expect(site.message(name)).to_be_empty()
    expect(site.result("min_height_m")).to_be_visible()


def test_an_unlikely_speed_asks_for_its_unit(site):
    site.go("reference-height", {"d15": "228", "climb-rate": "8.63", "vy": "120"})
    expect(site.message("vy")).to_contain_text("Is the unit right?")
    site.press("I meant km/h")
    expect(site.message("vy")).to_be_empty()
    assert site.value("reference_height_m") == pytest.approx(624.0, abs=0.05)
    site.type(climb_rate="40")
    expect(site.message("climb-rate")).to_contain_text("under the airspeed")


@pytest.mark.parametrize("text", ["1e3", "１０００", "1'000", "1 000,0", "304.8 m"])
def test_the_menus_unit_holds_however_the_number_is_written(site, text):
    page = site.fresh("minimum-height")
    page.locator("[data-unit=height]").select_option("ft")
    site.type(level="65", height=text)
    assert site.value("min_height_m") == pytest.approx(304.8)


def test_commas_and_typed_units(site):
    page = site.fresh("minimum-height")
    site.type(level="72,0", height="328,084 ft", wind="7,2km/h")
    page.keyboard.press("Tab")
    assert site.value("min_height_m") == pytest.approx(239.36, abs=0.005)
    expect(page.locator("[data-unit=wind]")).to_have_value("km/h")


def test_example_figures_stay_marked_until_each_is_replaced(site):
    page = site.fresh("minimum-height")
    page.locator("[data-example]").click()
    site.type(level="70", height="90")
    expect(page.locator(".example")).to_contain_text("Example figures: Test wind V")
    site.type(wind="1")
    expect(page.locator(".example")).to_have_count(0)


def test_moving_between_pages_and_languages_keeps_python_and_the_input(site):
    page = site.go("minimum-height", {**EXAMPLE, "level": "72.5"})
    page.evaluate("window.unmoved = true")
    page.get_by_role("link", name="FR, Français").click()
    expect(page.locator("html")).to_have_attribute("lang", "fr")
    expect(site.field("level")).to_have_value("72,5")
    expect(site.result("reference_level_db")).to_have_text("73,8 dB(A)")
    page.locator("footer").get_by_role("link", name="Tous les calculateurs").click()
    page.locator('a[data-page="fr/wind-correction"]').click()
    expect(page).to_have_url(re.compile("/fr/wind-correction/"))
    page.go_back()
    page.go_back()
    expect(site.result("reference_level_db")).to_have_text("73,8 dB(A)")
    assert page.evaluate("window.unmoved")


def test_an_unknown_choice_in_a_link_is_refused_not_replaced(site):
    site.go("reference-height", {"d15": "228", "climb-rate": "8.63", "vy": "33.3", "rule": MARKUP})
    expect(site.message("rule")).to_contain_text("not one of the choices")
    assert site.values() == {}


def test_an_opened_fold_stays_open_while_typing(site):
    page = site.go("minimum-height", EXAMPLE)
    page.get_by_text("How this was calculated").click()
    site.type(level="")
    site.type(level="73")
    expect(page.locator(".steps")).to_contain_text("73 + 20 log(14 / (14 − 2))")
    expect(page.locator(".steps")).to_be_visible()


def test_the_home_page_answers_and_leads_on(site):
    page = site.fresh("")
    site.type(**EXAMPLE)
    expect(site.result("min_height_m")).to_be_in_viewport()
    site.press("Chart and details")
    expect(page.locator("html")).to_have_attribute("data-page", "en")
    expect(page.get_by_role("img", name="Level on the ground against height")).to_be_in_viewport()
