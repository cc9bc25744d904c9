"""Mocks of what hosts and browsers are documented to do."""

import re
from urllib.parse import urljoin

import pytest
from playwright.sync_api import expect

from tests.browser.visit import EXAMPLE, NO_WEBASSEMBLY

RETURN_TO_TAB = "document.dispatchEvent(new Event('visibilitychange'))"


def as_netlify(path, html):
    """Links become absolute, lose .html, and take single quotes."""

    def pretty(link):
        address = urljoin(f"/club/noise/{path}", link[2].decode())
        return link[1] + f"href='{re.sub(r'(index)?[.]html$', '', address)}'".encode()

    return re.sub(rb'(<a [^>]*?)href="([^"]*)"', pretty, html)


def as_cloudflare(path, html):
    return html.replace(b"</body>", b"<script defer data-cf-beacon='{\"ray\":1}'></script></body>")


@pytest.mark.parametrize("change", [as_netlify, as_cloudflare])
def test_a_host_that_changes_the_pages_still_goes_offline(visit, host, change):
    host.headers = {}
    host.rewrite = lambda path, data: change(path, data) if path.endswith("index.html") else data
    page = (host.folder / "en/index.html").read_bytes()
    assert change("en/index.html", page) != page
    site = visit(host.url, service_workers="allow")
    site.page.goto(host.url + "en/rules/")
    expect(site.page.get_by_text("Ready offline")).to_be_visible()
    host.stop()
    site.page.goto(host.url + "fr/#level=72&height=100&wind=2")
    expect(site.result("min_height_m")).to_contain_text("240 m")


def test_a_changed_asset_is_refused_and_not_fetched_at_each_return(visit, host):
    host.rewrite = lambda path, data: data + b" " if "numpy" in path else data
    site = visit(host.url, service_workers="allow")
    site.page.goto(host.url + "en/offline/")
    expect(site.page.locator("html")).to_have_attribute("data-offline", "no")
    site.page.wait_for_timeout(1000)
    host.sent.clear()
    for script in (RETURN_TO_TAB, "dispatchEvent(new Event('online'))", "location.reload()"):
        site.page.evaluate(script)
        site.page.wait_for_timeout(2000 if "reload" in script else 500)
    expect(site.page.locator("html")).to_have_attribute("data-offline", "no")
    assert {path for path, _ in host.sent} == {"sw.js"}
    host.rewrite = lambda path, data: data
    site.press("Save for offline use now")
    expect(site.page.locator("html")).to_have_attribute("data-offline", "ready")
    assert not host.has_sent("en/index.html")


def test_a_link_is_followed_where_the_address_may_not_be_changed(visit):
    site = visit()
    site.context.add_init_script(
        "history.pushState = () => { throw new DOMException('too many', 'SecurityError') }"
    )
    site.open("en/minimum-height/?embed").page.locator(".tools [data-example]").click()
    expect(site.result("min_height_m")).to_contain_text("240 m")
    site.press("Clear")
    expect(site.field("level")).to_have_value("")
    site.page.goto(site.base + "en/rules/")
    site.page.get_by_role("link", name="Use offline").click()
    expect(site.page.locator("h1")).to_have_text("Use offline")


def test_lasting_storage_is_asked_for_once_when_something_is_first_saved(visit):
    site, asked = visit(), []
    site.context.expose_function("noteAsking", lambda: asked.append(True))
    site.context.add_init_script(f"{NO_WEBASSEMBLY}; navigator.storage.persist = noteAsking")
    page = site.page
    page.goto(site.base + "en/minimum-height/#level=72")
    page.locator("[data-unit=height]").select_option("ft")
    page.goto(site.base + "en/chapter-10/")
    assert not asked
    for mass in ("600", "650"):
        site.type(mass=mass)
        page.reload()
        expect(site.field("mass")).to_have_value(mass)
    assert asked == [True]


def test_a_download_has_its_type_and_opens_again_with_txt_added(site):
    page = site.go("ulm-test", {"class": "3", "runs": "level;height;wind\n72;100;2"})
    page.evaluate(
        """() => {
            const real = URL.createObjectURL;
            window.types = [];
            URL.createObjectURL = (blob) => (types.push(blob.type), real(blob));
        }"""
    )
    site.download("Export as CSV")
    saved = site.download("Save this test")
    assert page.evaluate("types") == ["text/csv", "application/json"]
    site.fresh("ulm-test")
    assert ".txt" in page.locator('[data-opens="test"]').get_attribute("accept").split(",")
    site.give("test", "ulm-test.json.txt", saved)
    expect(site.result("min_height_m")).to_contain_text("240 m")


def test_only_the_report_is_printed(site):
    page = site.go("minimum-height", EXAMPLE)
    page.evaluate("dispatchEvent(new Event('beforeprint'))")
    page.emulate_media(media="print")
    expect(page.locator("#paper")).to_contain_text("240")
    expect(page.locator("main")).to_be_hidden()


@pytest.mark.parametrize("name", ["", "minimum-height", "offline"])
def test_the_frame_and_the_headline_hold_at_320_px_and_twice_the_text_size(site, name):
    site.page.set_viewport_size({"width": 320, "height": 568})
    page = site.go(name, {"level": "84", "height": "150", "cruise-height": "200"}, "de")
    page.evaluate("document.documentElement.style.fontSize = '200%'")
    try:
        if name != "offline":
            expect(page.locator(".outcome")).to_have_css("position", "static")
        beyond = page.evaluate(
            """[...document.querySelectorAll("header *, footer *, h1, .outcome *")]
            .filter((each) => each.getBoundingClientRect().right > 320 && !each.closest("svg"))
            .map((each) => each.outerHTML)"""
        )
        assert beyond == []
    finally:
        page.evaluate("document.documentElement.style.fontSize = ''")
