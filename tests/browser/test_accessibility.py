"""axe-core on every page, the keyboard, and the narrowest screen."""

import pytest
from playwright.sync_api import expect

from aeronoise.generator.downloads import Pin
from aeronoise.generator.node import npm_package
from calc.calculators import NAMES, load
from calc.fields import Number
from calc.text import LANGUAGES

AXE = Pin("axe-core", "4.14.1", "e6b0ce02b84d892e2e33e403485e7f3d6c29e2be6df65daf44d89ba564139745")
TAGS = ["wcag2a", "wcag2aa", "wcag21a", "wcag21aa", "wcag22aa"]
OTHER_PAGES = ("", "aircraft", "rules", "offline", "embed")


def violations(page):
    """In the light and in the dark."""
    if page.evaluate("typeof axe") == "undefined":
        page.evaluate(npm_package(AXE, "axe.min.js")["axe.min.js"].decode())
    found = []
    for scheme in ("light", "dark"):
        page.emulate_media(color_scheme=scheme)
        found += page.evaluate(
            """async (values) => {
                const options = {runOnly: values, resultTypes: ["violations"], iframes: false};
                const {violations} = await axe.run(options);
                return violations.flatMap(v => v.nodes.map(n => [v.id, n.html, n.failureSummary]));
            }""",
            TAGS,
        )
    return found


def unfold(page):
    page.evaluate("document.querySelectorAll('details').forEach(fold => fold.open = true)")


def with_result(site, name, language="en"):
    page = site.go(name, language=language)
    if name in (*NAMES, ""):
        page.locator("[data-example]").click()
        expect(page.locator("[data-verdict]")).to_be_visible()
    unfold(page)
    return page


@pytest.mark.parametrize("name", NAMES)
def test_axe_with_a_result_and_with_an_error(site, name):
    page = with_result(site, name)
    assert violations(page) == []
    number = next(each for each in load(name).definition.fields if isinstance(each, Number))
    site.field(number.name).fill("wrong")
    expect(site.message(number.name)).to_contain_text("not a number")
    if page.locator(".grid").count():
        site.press("All columns")
    assert violations(page) == []


@pytest.mark.parametrize("name", OTHER_PAGES)
def test_axe_on_the_other_pages(site, name):
    site.save_aircraft("Windy", level="72", height="100", wind="5")
    site.save_aircraft("Calm")
    page = with_result(site, name)
    if name == "aircraft":
        site.press("Save")
    assert violations(page) == []


def test_axe_on_a_clubs_fleet_in_its_colour(visit, host, club_dist):
    host.folder = club_dist
    page = visit(host.url).page
    page.goto(host.url + "fr/fleet/")
    assert violations(page) == []


@pytest.mark.parametrize("colour", ["ffff00", "00ff00", "000000"])
def test_axe_on_an_embed_in_any_colour(visit, colour):
    site = visit().open(f"en/minimum-height/?embed&colour={colour}#level=72&height=100")
    assert violations(site.page) == []


@pytest.mark.parametrize("language", LANGUAGES)
def test_nothing_scrolls_sideways_at_320_px(site, language):
    site.save_aircraft("W" * 60)
    site.page.set_viewport_size({"width": 320, "height": 568})
    wide = {}
    for name in (*NAMES, *OTHER_PAGES):
        page = with_result(site, name, language)
        if page.locator(".grid").count():
            page.locator('[data-action="columns"]').click()
        if scrolling := page.evaluate(
            """[document.documentElement, ...document.querySelectorAll("main div, main ul")]
            .filter(e => e.scrollWidth > e.clientWidth + 1 && e.clientWidth > 1)
            .map(e => e.tagName + "." + e.className)"""
        ):
            wide[name] = scrolling
    assert wide == {}


def test_the_height_by_keyboard_alone_is_announced(site):
    page = site.fresh("minimum-height")
    page.locator("h1").focus()
    for key in (
        "Tab",
        "Tab",
        "Tab",
        *"72",
        "Tab",
        *"100",
        "Tab",
        "Tab",
        "2",
        "Tab",
        "Tab",
        "Enter",
        "Tab",
        *"200",
    ):
        page.keyboard.press(key)
    announced = page.get_by_role("status").filter(has=site.result("min_height_m"))
    expect(announced).to_contain_text("240 m")
    expect(announced).to_contain_text("too low")


def test_the_headline_never_hides_the_focused_field(site):
    page = with_result(site, "chapter-10")
    page.locator("h1").focus()
    for _ in range(45):
        page.keyboard.press("Tab")
        assert page.evaluate(
            """() => {
                const {left, top, width, height} = document.activeElement.getBoundingClientRect();
                const y = top + Math.min(height / 2, 20);
                const over = document.elementFromPoint(left + width / 2, y);
                return !over?.closest(".outcome");
            }"""
        )


def test_a_headline_that_appears_leaves_the_field_in_sight(site):
    page = site.fresh("germany-hours", "de")
    site.field("standard").select_option("chapter-10b")
    site.type(mass="1000", level="69,5", built="2012")
    expect(site.result("margin_db")).to_be_visible()
    page.wait_for_timeout(200)
    box, card = site.field("built").bounding_box(), page.locator("#headline > .card").bounding_box()
    assert box["y"] + box["height"] <= card["y"]
