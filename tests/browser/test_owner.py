"""What an aircraft's owner meets on a phone: few taps, few words, and a small floating card."""

import re

import pytest
from playwright.sync_api import expect

from calc.calculators import NAMES, load
from calc.text import LANGUAGES
from tests.browser.test_screens import BROKEN_WORDS
from tests.browser.visit import NO_WEBASSEMBLY

MOST_WORDS, MOST_TAPS, MOST_FLOATING_PX = 170, 3, 110
COUNT_TAPS = """addEventListener("pointerdown", () => {
    sessionStorage.taps = Number(sessionStorage.taps ?? 0) + 1;
}, true)"""
# All that is in sight from the header to the footer. Of a menu that is its chosen line.
WORDS = """() => {
    const count = (text) => text.split(/\\s+/).filter((each) => /[\\p{L}\\d]/u.test(each)).length;
    const menus = [...document.querySelectorAll("select")].filter((each) => each.checkVisibility());
    const shut = menus.flatMap((menu) => [...menu.options].filter((each) => !each.selected));
    return count(document.body.innerText) - count(shut.map((each) => each.text).join(" "));
}"""
FLOATING = """() => [...document.querySelectorAll("#page *")]
    .filter((each) => /sticky|fixed/.test(getComputedStyle(each).position) && !each.closest("form"))
    .map((each) => each.offsetHeight).filter(Boolean)"""
SETTLED = "() => new Promise((done) => requestAnimationFrame(() => requestAnimationFrame(done)))"
CESSNA = {"mass": "1111", "level": "69", "built": "1998"}


@pytest.mark.parametrize(
    ("door", "numbers", "replies", "said", "hours"),
    [
        ("germany", CESSNA | {"level": "73,3"}, [], "Ja, ", "13:00–15:00"),
        ("germany", CESSNA | {"mass": "1.111", "level": "73,3"}, [], "Ja, ", "13:00–15:00"),
        ("germany", CESSNA, ["Kapitel 10", "Kilogramm"], "Nein, ", "13:00–15:00"),
        ("austria", {"mass": "750", "level": "70"}, ["Kapitel 10.4 b)"], "Ja, ", "12:30–14:30"),
        ("austria", {"mass": "472", "level": "58"}, ["Ultraleicht"], "Ja, ", "12:30–14:30"),
    ],
)
def test_from_the_home_page_to_yes_or_no_with_the_hours_and_no_python(
    visit, door, numbers, replies, said, hours
):
    site = visit()
    site.context.add_init_script(f"{NO_WEBASSEMBLY}; {COUNT_TAPS}")
    page = site.page
    page.goto(site.base + "de/")
    page.locator(f'.doors a[data-page$="{door}-hours"]').click()
    site.type(**numbers)
    for reply in replies:
        expect(page.locator("#headline .summary")).to_contain_text("Vorläufig")
        page.locator("#headline").get_by_role("button", name=reply).click()
    expect(page.locator("#headline .summary")).to_have_text(re.compile(f"^{said}"))
    expect(page.locator("#headline .summary")).to_be_in_viewport()
    expect(page.locator("#headline table")).to_contain_text(hours)
    assert int(page.evaluate("sessionStorage.taps")) == 1 + len(replies) <= MOST_TAPS
    page.reload()
    expect(page.locator("#headline .summary")).to_have_text(re.compile(f"^{said}"))


def test_a_stated_unit_goes_with_the_saved_aircraft_and_lapses_with_its_number(site):
    page = site.go("germany-hours", CESSNA | {"standard": "chapter-10"})
    site.press("Kilograms")
    expect(page.locator("#headline .summary")).to_have_text("No, the quiet hours do not bind you.")
    site.press("Save as an aircraft")
    site.type(name="D-EABC")
    site.press("Save")
    expect(page.locator(".standings li").last).to_contain_text("No, the quiet hours do not bind")
    site.press("Germany’s quiet hours")
    expect(page.locator("#headline .summary")).to_contain_text("No, ")
    site.type(mass="2450", level="73")
    site.press("Pounds")
    expect(page.locator("#headline .summary")).to_contain_text("Yes, ")
    expect(page.locator("[data-unit=mass]")).to_have_value("lb")


ANSWERED = [
    ("germany-hours", {"standard": "chapter-10b", "mass": "750", "level": "70", "built": "1978"}),
    ("germany-hours", {"standard": "chapter-10b", "mass": "750", "level": "65.3", "built": "1978"}),
    ("germany-hours", {"mass": "750", "level": "75", "built": "1978"}),
    ("austria-hours", {"standard": "chapter-10b", "mass": "750", "level": "75"}),
    ("austria-hours", {"standard": "austria-paraglider", "mass": "150", "level": "58"}),
    ("austria-hours", {"standard": "aeroplane", "mass": "900", "level": "80"}),
    ("noise-limit", {"standard": "austria-ultralight", "mass": "600", "level": "68"}),
    ("noise-limit", {"standard": "aeroplane", "mass": "900", "level": "70"}),
]


@pytest.mark.parametrize("language", LANGUAGES)
def test_an_answered_page_has_few_words(site, language):
    counts = []
    for name, inputs in ANSWERED:
        page = site.go(name, inputs, language)
        expect(page.locator("#details .basis").last).to_be_visible()
        counts.append(page.evaluate(WORDS))
    assert min(counts) > 80 and max(counts) <= MOST_WORDS, counts


@pytest.mark.parametrize("language", LANGUAGES)
def test_whatever_floats_is_small(site, language):
    """Each example's card is small enough to float. A taller one stays in its place."""
    heights = {}
    for name in NAMES:
        definition = load(name).definition
        marked = {**definition.example, "example": ",".join(definition.example)}
        page = site.go(name, {} if definition.samples else marked, language)
        if definition.samples:
            page.locator("[data-action=samples]").click()
        page.locator("#headline [data-verdict]").wait_for(state="attached", timeout=120_000)
        page.evaluate(SETTLED)
        heights[name] = page.evaluate(FLOATING)
    tall = {name: px for name, px in heights.items() if not px or sum(px) > MOST_FLOATING_PX}
    assert tall == {}
    page = site.go("minimum-height", {"level": 60, "height": 100, "cruise-height": 90}, language)
    expect(page.locator(".outcome")).to_have_attribute("data-tall", "")
    assert page.evaluate(FLOATING) == []


def test_a_point_for_thousands_is_echoed_once_and_travels_as_it_is(site):
    page = site.go("germany-hours", {"mass": "1.043", "level": "75"}, "de")
    expect(site.field("mass")).to_have_value("1.043")
    expect(page.get_by_text("wurde als 1043")).to_have_count(1)
    expect(page.locator("#headline .warned")).to_have_count(0)


def test_a_certificate_that_names_only_the_chapter_gets_a_way_on(site):
    page = site.go("austria-hours", {"standard": "chapter-10", "mass": "1043kg", "level": "72.1"})
    expect(page.locator("#headline .ask")).to_contain_text("4 November 1999")


def test_the_rule_in_full_breaks_no_word(site):
    page = site.go("germany-hours", {"mass": "750", "level": "75"}, "de")
    page.get_by_text("Die ganze Regel").click()
    expect(page.get_by_text("Überlandflug", exact=True)).to_be_visible()
    assert page.evaluate(BROKEN_WORDS) == []
