"""With the server stopped, from a disk, and from one build to the next."""

import json
from urllib.request import urlopen

import pytest
from playwright.sync_api import expect

from calc.calculators import NAMES
from calc.text import LANGUAGES
from tests.browser.test_tables import CLIMB, assert_the_guides_level, workbook

LINK = "en/minimum-height/#level=72&height=100&wind=2"


def kept(visit, host):
    site = visit(host.url, service_workers="allow").open(LINK)
    expect(site.page.get_by_text("Ready offline")).to_be_visible()
    return site


def cached_builds(site):
    return site.page.evaluate("caches.keys()")


def use_both_extras(site):
    site.go("chapter-10", CLIMB)
    site.give("table", "runs.xlsx", workbook())
    assert_the_guides_level(site)
    site.go("lamax").locator("[data-example]").click()
    expect(site.result("lamax_db")).to_be_visible()


def test_after_one_visit_everything_works_with_the_server_stopped(visit, host):
    site = kept(visit, host)
    host.stop()
    site.context.new_cdp_session(site.page).send("Network.clearBrowserCache")
    site.open("?from=home-screen")
    expect(site.page.get_by_text("Ready offline")).to_be_visible()
    for language in LANGUAGES:
        for name in (*NAMES, "aircraft", "rules", "offline"):
            page = site.go(name, language=language)
            expect(page.locator("html")).to_have_attribute("data-page", f"{language}/{name}")
    use_both_extras(site)
    site.open(LINK.replace("en/", "de/").replace("/#", "#"))
    expect(site.result("min_height_m")).to_contain_text("240 m")


def test_the_pilots_pages_are_kept_before_python_has_arrived(visit, host):
    host.fault = lambda path: "stall" if "wasm." in path else None
    site = visit(host.url, service_workers="allow")
    site.page.goto(host.url + LINK)
    expect(site.page.get_by_text("The pilot’s page works offline")).to_be_visible()
    assert not host.has_sent("numpy")
    host.stop()
    site.context.new_cdp_session(site.page).send("Network.clearBrowserCache")
    site.page.goto(host.url + "#level=75&height=100&wind=2")
    expect(site.result("min_height_m")).to_contain_text("328 m")
    expect(site.page.get_by_text("still gives its answer")).to_be_visible()
    site.go("wind-correction", {"level": "72", "wind": "2"}, "de")
    expect(site.result("reference_level_db")).to_have_text("73,3 dB(A)")


def test_a_page_that_is_not_stored_yet_says_so_and_comes_with_the_network(visit, host):
    host.fault = lambda path: "stall" if "wasm." in path else None
    site = visit(host.url, service_workers="allow")
    page, link = site.page, host.url + "fr/chapter-10/#mass=600"
    page.goto(host.url + LINK)
    expect(page.get_by_text("The pilot’s page works offline")).to_be_visible()
    site.context.set_offline(True)
    page.get_by_role("link", name="Rules and sources").click()
    expect(page.locator("h1")).to_have_text("No connection")
    page.goto(host.url + "licences.txt")
    page.locator("main li a").first.click()
    site.type(level="75", height="100", wind="2")
    expect(site.result("min_height_m")).to_contain_text("328 m")
    page.goto(link)
    expect(page.locator("html")).to_have_attribute("data-page", "fr/not-stored")
    site.context.set_offline(False)
    page.locator("[data-retry]").click()
    expect(site.field("mass")).to_have_value("600")


def test_a_build_that_cannot_be_fetched_whole_is_not_called_ready(visit, host):
    host.fault = lambda path: "cut" if path == "de/rules/index.html" else None
    site = visit(host.url, service_workers="allow").open(LINK)
    expect(site.page.get_by_text("Not saved for offline use")).to_be_visible()
    host.fault = lambda path: None
    site.page.evaluate("dispatchEvent(new Event('online'))")
    expect(site.page.get_by_text("Ready offline")).to_be_visible()


def test_a_newer_build_that_cannot_be_fetched_whole_leaves_the_older_one(visit, host, club_dist):
    site = visit(host.url, service_workers="allow")
    site.page.goto(host.url + "en/rules/")
    expect(site.page.get_by_text("Ready offline")).to_be_visible()
    version = site.page.locator("#version").inner_text()
    # In the middle of an upload: one page is still the older build's.
    older = (host.folder / "de/rules/index.html").read_bytes()
    host.rewrite = lambda path, data: older if path == "de/rules/index.html" else data
    host.folder = club_dist
    state = site.page.evaluate(
        """async () => {
            const {installing} = await (await navigator.serviceWorker.ready).update();
            return new Promise((done) => (installing.addEventListener("statechange",
                () => done(installing.state))));
        }"""
    )
    assert state == "redundant"
    host.stop()
    site.page.goto(host.url + "en/offline/")
    expect(site.page.locator("html")).to_have_attribute("data-offline", "ready")
    expect(site.page.locator("#version")).to_have_text(version)


def test_an_evicted_file_ends_the_promise(visit, host):
    site = kept(visit, host)
    host.stop()
    site.page.evaluate(
        "async path => (await caches.open((await caches.keys())[0])).delete(path)",
        host.url + "fr/index.html",
    )
    site.page.reload()
    expect(site.page.get_by_text("Not saved for offline use")).to_be_visible()


def test_a_newer_build_is_offered_and_loses_no_input(visit, host, club_dist):
    site = kept(visit, host)
    page, version = site.page, site.page.locator("#version").inner_text()
    site.save_aircraft("Mine")
    site.go("minimum-height")
    host.folder = club_dist
    page.reload()
    site.ready().type(level="75")
    expect(page.get_by_text("A newer version is ready")).to_be_visible()
    expect(page.locator("#version")).to_have_text(version)
    site.press("Update")
    expect(page.locator("#version")).not_to_have_text(version)
    expect(site.result("min_height_m")).to_contain_text("328 m")
    expect(page.locator("#pick-aircraft")).to_contain_text("Mine")
    expect(page.get_by_text("Ready offline")).to_be_visible()
    assert len(cached_builds(site)) == 1


@pytest.mark.parametrize(
    "disturbance",
    [
        "document.dispatchEvent(new Event('visibilitychange'))",
        "fetch(document.querySelector('link[rel=icon]').href)",
    ],
    ids=["a return to the tab", "a request"],
)
def test_an_update_comes_through_on_a_busy_page(visit, host, club_dist, disturbance):
    site = visit(host.url, service_workers="allow")
    page = site.page
    page.goto(host.url + "en/rules/")
    expect(page.get_by_text("Ready offline")).to_be_visible()
    version = page.locator("#version").inner_text()
    host.folder = club_dist
    page.reload()
    page.evaluate(
        f"""addEventListener("click", () =>
            setTimeout(clearInterval, 600, setInterval(() => {disturbance}, 3)))"""
    )
    site.press("Update")
    expect(page.locator("#version")).not_to_have_text(version)


def test_the_site_can_be_installed(visit):
    site = visit().open("en/")
    found = site.context.new_cdp_session(site.page).send("Page.getAppManifest")
    manifest = json.loads(found["data"])
    assert not found["errors"]
    assert manifest["display"] == "standalone"
    for icon in manifest["icons"]:
        with urlopen(site.base + icon["src"]) as response:
            width = int.from_bytes(response.read()[16:20])
        assert icon["sizes"] == f"{width}x{width}"


def test_the_single_file_alone_on_a_disk(site, visit, tmp_path):
    page = site.go("offline")
    with page.expect_download() as started:
        page.get_by_role("link", name="Download the file").click()
    file = tmp_path / "mes fichiers" / "bruit (1).html"
    started.value.save_as(file)
    assert file.stat().st_size <= 15_000_000
    disk = visit(file.as_uri()).open("#page=fr/minimum-height&level=72&height=100&wind=2")
    expect(disk.result("reference_level_db")).to_have_text("73,3 dB(A)")
    disk.type(level="75")
    expect(disk.page).to_have_url(disk.base + "#page=fr/minimum-height&level=75&height=100&wind=2")
    use_both_extras(disk)
    disk.page.go_back()
    assert_the_guides_level(disk)


def test_a_copied_site_leads_into_the_single_file(visit, host):
    disk = visit(host.folder.as_uri() + "/").open("de/wind-correction/index.html#level=72&wind=2")
    assert "aeronoise-offline.html#page=de/wind-correction" in disk.page.url
    expect(disk.result("reference_level_db")).to_have_text("73,3 dB(A)")
