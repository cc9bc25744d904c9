"""From the home page to an answer at 360 px, counting the taps."""

import json

import pytest
from playwright.sync_api import expect

from aeronoise.generator.routes import KINDS
from calc.text import LANGUAGES
from tests.browser.test_accessibility import unfold, violations
from tests.support import ROOT

TEST, HOURS = "Plan and report a noise test", "Fly during an airfield’s quiet hours"
PAPERS, LISTS = ("noise-report", "noise-certificate"), ("calculators", "noise-test")
PAGES = (*(kind.name for kind in KINDS), *PAPERS, *LISTS)
FREE, BOUND = "No, the quiet hours", "Yes, the quiet hours"
MEASURED = "I must have my aircraft’s noise measured"
# Counts what the page itself sees of a finger, and of a menu.
COUNT = """() => {
    if (window.taps === undefined) {
        const count = () => window.taps++;
        document.addEventListener("pointerdown", count, true);
        document.addEventListener("change", (e) => e.target.options && count(), true);
    }
    window.taps = 0;
}"""


def start(site, name=""):
    site.fresh("")
    site.go(name).evaluate(COUNT)
    return site.page


def answer(site, *choices):
    for choice in choices:
        site.page.locator(f'main :is(a, summary):text-is("{choice}"):visible').first.click()


def taps(site):
    return site.page.evaluate("taps")


def test_the_home_page_has_three_doors_under_the_pilots_calculator(site):
    page = start(site)
    expect(page.locator(".heading").get_by_role("link", name="My aircraft")).to_be_in_viewport()
    doors = page.locator(".doors a").evaluate_all("all => all.map(each => each.dataset.page)")
    assert doors == ["en/germany-hours", "en/austria-hours", "en/noise-test", "en/embed"]


@pytest.mark.parametrize(
    ("country", "choice", "figures", "said"),
    [
        ("In Germany", "Chapter 10", {"level": "69.5", "built": "2012"}, FREE),
        ("In Germany", "Chapter 6", {"level": "69.5", "built": "2012"}, BOUND),
        ("In Germany", HOURS, {"level": "75", "built": "2012"}, BOUND),
        ("In Austria", "Chapter 10.4 a)", {"level": "75"}, FREE),
        ("In Austria", "Chapter 10.4 b)", {"level": "75"}, BOUND),
        ("In Austria", HOURS, {"level": "75"}, "depends on"),
    ],
)
def test_an_aeroplane_owner_makes_three_choices(site, country, choice, figures, said):
    page = start(site, "calculators")
    answer(site, "Aeroplane", country, choice)
    site.type(mass="1000 kg", **figures)
    expect(page.locator("#headline .summary")).to_contain_text(said)
    expect(page.locator("#headline .summary")).to_be_in_viewport()
    assert taps(site) == 3


@pytest.mark.parametrize(
    ("kind", "country", "name", "field", "value"),
    [
        ("Aeroplane", "In France", "chapter-10", "standard", "chapter-10b"),
        ("Motor glider", "In Austria", "chapter-10", "standard", "chapter-10b"),
        ("Helicopter", "Elsewhere, or I don’t know", "chapter-11", "standard", "chapter-11-2"),
        ("Gyroplane", "In France", "ulm-test", "class", "4"),
        ("Paramotor", "In Austria", "austria-ultralight", "standard", "austria-paraglider"),
    ],
)
def test_a_builder_reaches_his_test(site, kind, country, name, field, value):
    site.fresh(name)
    page = start(site, "calculators")
    answer(site, kind, country, TEST)
    expect(page.locator("html")).to_have_attribute("data-page", f"en/{name}")
    expect(site.field(field)).to_have_value(value)
    assert taps(site) == 3


def test_the_way_in_leads_back_to_a_test_in_progress(site):
    stored = json.loads((ROOT / "tests/released/1.0/aircraft-storage.json").read_text("utf-8"))
    site.page.evaluate("stored => Object.assign(localStorage, stored)", stored)
    page = start(site)
    expect(page.locator("#in-progress a b")).to_have_text(["Chapter 10 test"])
    answer(site, MEASURED, "Aeroplane")
    expect(page.locator(".resumed:visible")).to_have_count(1)
    answer(site, TEST)
    expect(site.field("mass")).to_have_value("600")
    expect(site.field("standard")).to_have_value("chapter-10a")
    site.fresh("chapter-10")
    expect(site.go("").locator("#in-progress")).to_be_hidden()


def test_the_questions_need_no_script(visit):
    site = visit(java_script_enabled=False)
    site.page.goto(site.base + "de/calculators/")
    answer(site, "Flugzeug", "In Deutschland", "Kapitel 6")
    expect(site.page).to_have_url(site.base + "de/germany-hours/#standard=chapter-6")


def test_the_questions_work_in_the_single_file(visit, dist):
    site = visit((dist / "aeronoise-offline.html").as_uri())
    site.page.goto(site.base + "#page=en")
    answer(site, MEASURED, "Weight-shift ultralight", "In France")
    expect(site.field("class")).to_have_value("2")


@pytest.mark.parametrize(
    ("name", "paper", "back"),
    [
        ("", "noise-report", "Enter my numbers"),
        ("germany-hours", "noise-certificate", "Germany’s quiet hours"),
    ],
)
def test_the_drawing_is_one_tap_away_and_loses_nothing(site, name, paper, back):
    page = site.fresh(name)
    site.type(level="72")
    page.locator(".where a").click()
    expect(page.locator("html")).to_have_attribute("data-page", f"en/{paper}")
    page.get_by_role("link", name=back).click()
    expect(site.field("level")).to_have_value("72")


@pytest.mark.parametrize("name", ["guide-aeroplane", *PAPERS, *LISTS])
def test_axe(site, name):
    page = site.go(name)
    page.evaluate("document.querySelectorAll('details').forEach(e => e.removeAttribute('name'))")
    unfold(page)
    assert violations(page) == []


@pytest.mark.parametrize("language", LANGUAGES)
def test_nothing_overflows_at_320_px_and_200_percent(site, language):
    site.page.set_viewport_size({"width": 320, "height": 568})
    wide = []
    for name in PAGES:
        wide += site.go(name, language=language).evaluate(
            """() => {
                const root = document.documentElement;
                root.style.fontSize = "200%";
                for (const fold of document.querySelectorAll("details")) {
                    fold.removeAttribute("name");
                    fold.open = true;
                }
                const wide = [...document.querySelectorAll("main *")].filter(
                    (each) => each.getBoundingClientRect().right > root.clientWidth);
                root.style.fontSize = "";
                return wide.map((each) => `${root.dataset.page} ${each.textContent}`);
            }"""
        )
    assert wide == []
