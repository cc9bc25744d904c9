"""A club's fleet as one tag, made without a command line."""

import json

import pytest
from playwright.sync_api import expect

from tests.browser.test_accessibility import violations
from tests.browser.visit import NO_WEBASSEMBLY
from tests.support import MARKUP

MAKER = "en/embed/#show=our-fleet"
# 100 × 10^((Lm + 20 log(1 / (1 − V / 14)) − 65) / 22), rounded up, and never under 150 m.
FLEET = {
    "F-JABC": (("72", "100", "2"), "240 m"),
    MARKUP: (("75", "100", "2"), "328 m"),
    "A & B #1=2": (("60,5", "100", "0"), "150 m"),
}
COUNT_TAPS = "window.taps = 0; addEventListener('pointerdown', () => taps++, true)"


def stored(*aircraft):
    text = json.dumps({"format": "aeronoise-aircraft", "version": 1, "aircraft": aircraft})
    return f"if (window === top) localStorage.setItem('aeronoise.aircraft', {json.dumps(text)})"


def type_row(page, *texts):
    """With the keypad's "next" key between the boxes."""
    for text in texts:
        page.keyboard.type(text)
        page.keyboard.press("Enter")


def copied(site):
    site.context.grant_permissions(["clipboard-read", "clipboard-write"])
    site.press("Copy")
    expect(site.page.get_by_text("Copied")).to_be_visible()
    return site.page.evaluate("navigator.clipboard.readText()")


def tag(site, values, more=""):
    attributes = f'data-calculator="our-fleet" data-values="{values}" {more}'
    return f'<script src="{site.base}embed.js" {attributes}></script>'


@pytest.mark.parametrize(("way", "most_taps"), [("typed", 3), ("saved", 5)])
def test_from_the_home_page_to_a_tag_with_three_aircraft(visit, host, club_page, way, most_taps):
    """The journey may take ten taps."""
    site = visit(host.url, has_touch=True)
    page = site.page
    site.context.add_init_script(COUNT_TAPS)
    if way == "saved":
        keys = ("name", "level", "height", "wind")
        fleet = [dict(zip(keys, (n, *texts), strict=True)) for n, (texts, _) in FLEET.items()]
        site.context.add_init_script(stored({"name": "No report", "mass": "600"}, *fleet))
    page.goto(host.url + "en/")
    page.locator(".doors a[data-page$=embed]").tap()
    if way == "saved":
        expect(page.locator("#saved-fleet label")).to_have_text(list(FLEET))
        for name in FLEET:
            page.get_by_label(name, exact=True).tap()
    else:
        page.get_by_label("Name or registration").tap()
        for name, (texts, _) in FLEET.items():
            type_row(page, name, *texts)
    expect(page.locator("#embed-preview iframe").content_frame.locator("li h2")).to_have_count(3)
    code = copied(site)
    assert page.evaluate("taps") == most_taps

    reader = visit(host.url)
    host.compress = True
    page.close()
    host.sent.clear()
    inside = club_page(reader, code).locator("iframe").content_frame
    expect(inside.locator("li h2")).to_have_text(list(FLEET))
    expect(inside.locator("li .figure b")).to_have_text([height for _, height in FLEET.values()])
    expect(inside.get_by_text("never a permission")).to_be_visible()
    expect(reader.page.locator("iframe")).not_to_have_css("height", "640px")
    assert host.bytes_sent < 40_000


def test_no_tag_is_copied_while_an_aircraft_is_wrong_and_a_reload_loses_nothing(visit):
    site = visit()
    page, code = site.page, site.page.locator("#embed-script")
    page.goto(site.base + MAKER)
    site.press("Copy")
    expect(page.get_by_text("Add an aircraft first")).to_be_visible()
    type_row(page, "One", "72", "100", "2", "Two", "720")
    site.press("Copy")
    row = page.locator("#typed-fleet > li").nth(1)
    expect(row).to_contain_text("Still needed: Test height H")
    type_row(page, "100", "2")
    expect(row).to_contain_text("Measured level Lm: 720 is out of range", timeout=90_000)
    site.press("Copy")
    expect(page.get_by_text("Copied")).to_be_hidden()
    assert "Two" not in code.input_value()
    page.reload()
    expect(row.get_by_label("Measured level")).to_have_value("720")
    row.get_by_label("Measured level").fill("75")
    assert "name=One&amp;level=72&amp;height=100&amp;wind=2&amp;name=Two&amp;level=75" in copied(
        site
    )


def test_python_judges_what_the_early_answer_is_not_sure_of(visit, club_page):
    site = visit()
    values = (
        "name=Calm&level=72&height=100"
        "&name=Open&level=72&height=100&wind=2&open=drift"
        "&name=Windy&level=72&height=100&wind=5"
        "&name=Slip&level=720&height=100"
    )
    cards = club_page(site, tag(site, values)).locator("iframe").content_frame.locator("li > .card")
    expect(cards.nth(1)).to_contain_text("240 m", timeout=90_000)
    for place, words in enumerate(["No wind was given", "Provisional", "3 m/s", "out of range"]):
        expect(cards.nth(place)).to_contain_text(words)
    expect(cards.nth(2)).to_contain_class("bad")
    expect(cards.nth(3).locator(".figure")).to_have_count(0)


def test_without_python_a_sandboxed_fleet_shows_no_figure_that_is_not_sure(visit, club_page):
    site = visit()
    site.context.add_init_script(NO_WEBASSEMBLY)
    values = "name=Good&level=72&height=100m&wind=2&name=Windy&level=72&height=100&wind=5"
    frame = club_page(site, tag(site, values, "data-sandbox")).locator("iframe").content_frame
    expect(frame.locator("li .figure b")).to_have_text(["240 m"])
    expect(frame.locator("li").nth(1).get_by_text("need the full check")).to_be_visible()


@pytest.mark.parametrize("name", ["embed", "our-fleet", "not-stored"])
def test_axe_and_the_narrowest_screen(visit, name):
    site = visit(viewport={"width": 320, "height": 568})
    site.context.add_init_script(stored({"name": "W" * 60, "level": "72", "height": "100"}))
    fleet = f"name={'W' * 60}&level=72&height=100&name=Unfinished"
    site.page.goto(f"{site.base}de/{name}/#show=our-fleet&{fleet}")
    assert violations(site.page) == []
    assert site.page.evaluate("document.documentElement.scrollWidth") == 320
