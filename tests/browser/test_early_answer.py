"""The answer that needs no Python, and what a visit costs."""

import json

import pytest
from playwright.sync_api import expect

from aeronoise.generator.early import NAMES
from tests.browser.visit import EXAMPLE, NO_WEBASSEMBLY, SAVE_DATA
from tests.support import ROOT

BUDGET = 40_000
VALUES = "level=72&height=100&wind=2"
# The pilot's example is worked in the README; the next two are the ECAC guide's.
WORKED = {
    "minimum-height": ("min_height_m", "240 m 790 ft"),
    "wind-correction": ("reference_level_db", "73.3 dB(A)"),
    "reference-height": ("reference_height_m", "624.6 m 2,049 ft"),
    "performance-correction": ("correction_db", "−0.17 dB"),
    # At 750 kg Anlage 2 gives 72.25, 10.4 a) 79.15 and 10.4 b) 74.25.
    "germany-hours": ("margin_db", "7.8 dB 7 dB needed"),
    "austria-hours": ("margin_db", "8.9 dB 8 dB needed"),
    "noise-limit": ("margin_db", "2.7 dB"),
    "helicopter-speed": ("day_speed_kmh", "145.4 km/h 78.5 kt"),
}
OWNERS_PAGES = ("de/germany-hours/", "de/austria-hours/", "fr/noise-limit/", "fr/helicopter-speed/")
BOXES = """(selectors) => [...document.querySelectorAll(selectors)].map((each) => {
    const {x, y, width, height} = each.getBoundingClientRect();
    const said = each.matches('.outcome, .after') ? each.textContent : each.className;
    return [said, x, y + scrollY, width, height];
})"""


def state(page):
    return page.locator("html").get_attribute("data-python")


@pytest.mark.parametrize(
    ("page", "in_place"),
    [("fr/", "form, .outcome, .after, footer"), ("de/minimum-height/", "form, .outcome, .results")],
)
def test_python_takes_over_and_nothing_moves(visit, page, in_place):
    site = visit()
    site.page.route("**/wasm.*", lambda route: None)
    fleet = json.dumps((ROOT / "tests/released/1.0/aircraft.json").read_text("utf-8"))
    if "minimum-height" in page:
        site.context.add_init_script(f"localStorage.setItem('aeronoise.aircraft', {fleet})")
    site.page.goto(f"{site.base}{page}#level=66&height=260")
    site.page.locator("[data-unit=height]").select_option("ft")
    expect(site.result("height_to_fly_m")).to_have_text("150 m 500 ft")
    expect(site.page.locator("#headline .open")).to_be_visible()
    expect(site.page.locator("#details .advice")).to_be_visible()
    expect(site.page.locator(".formulas")).to_be_hidden()
    expect(site.page.locator("html")).to_have_attribute("data-offline", "no")
    assert state(site.page) == "loading"
    boxes, values = site.page.evaluate(BOXES, in_place), site.values()
    site.page.unroute_all(behavior="ignoreErrors")
    site.ready().page.wait_for_timeout(600)  # The menu of aircraft is filled a moment later.
    assert site.page.evaluate(BOXES, in_place) == boxes
    assert site.values() == pytest.approx(values, rel=1e-12)
    assert site.page.locator(".chart").count() == ("minimum-height" in page)


def test_the_styles_that_come_later_change_nothing(visit, dist):
    (sheet,) = dist.glob("assets/styles.*.css")
    site = visit()
    site.context.add_init_script(SAVE_DATA)
    for name in ("", *NAMES):
        for inputs in ("", f"#{VALUES}&d15=500&climb-rate=4&vy=40&mass=900&vh=50&vne=60"):
            site.page.goto("about:blank")
            page = site.open(f"en/{name}/".replace("//", "/") + inputs).page
            page.evaluate("document.querySelectorAll('details').forEach((d) => (d.open = true))")
            expect(page.get_by_text("Not saved for offline use")).to_be_visible()
            boxes = page.evaluate(BOXES, "body *")
            page.add_style_tag(url=f"{site.base}assets/{sheet.name}")
            after = page.evaluate(BOXES, "body *")
            assert [pair for pair in zip(boxes, after, strict=True) if pair[0] != pair[1]] == []


def test_doubtful_input_gets_no_figure_until_python_has_judged_it(visit):
    site = visit()
    site.page.route("**/wasm.*", lambda route: None)
    site.page.goto(site.base + "en/minimum-height/")
    expect(site.page.locator("#headline")).to_contain_text("Still needed")
    doubts = [{"open": "wind"}, {"level": "110"}, {"level": "loud"}, {"level": "104"}]
    for doubt in [*doubts, {"wind": "3.1"}, {"height": "1,650"}]:
        site.go("minimum-height", EXAMPLE)
        expect(site.result("min_height_m")).to_be_visible()
        site.go("minimum-height", EXAMPLE | doubt)
        expect(site.page.get_by_text("is on its way")).to_be_visible()
        assert site.values() == {}
    site.page.unroute_all(behavior="ignoreErrors")
    expect(site.ready().message("height")).to_contain_text("two ways")


@pytest.mark.parametrize(
    ("lack", "said"),
    [(NO_WEBASSEMBLY, "Lockdown Mode"), ("delete window.DecompressionStream", "too old")],
)
def test_where_python_cannot_run_each_answers_offline_and_from_a_disk(visit, host, lack, said):
    site = visit(host.url, service_workers="allow")
    site.context.add_init_script(f"{lack}; delete Object.hasOwn; delete AbortSignal.timeout")
    site.page.goto(host.url + "en/")
    expect(site.page.get_by_text("Ready offline")).to_be_visible()
    assert not host.has_sent(".bin")
    host.stop()
    site.allowed.append(disk := (host.folder / "aeronoise-offline.html").as_uri())
    for address in (host.url, disk):
        site.page.goto(address)
        expect(site.page.get_by_text(said)).to_be_visible()
        for name in NAMES:
            site.go(name).locator(".tools [data-example]").click()
            key, shown = WORKED[name]
            expect(site.result(key)).to_have_text(shown)
            expect(site.page.locator("#headline .example")).to_have_text("Example figures")
        expect(site.page.get_by_text("still gives its answer")).to_be_visible()
        expect(site.page.get_by_role("button", name="Print")).to_be_hidden()
        site.type(vh="1")
        expect(site.page.get_by_text("need the full check")).to_be_visible()
        expect(site.page.get_by_text("Check: Maximum level speed")).to_be_visible()
        expect(site.page.get_by_text("is on its way")).to_be_hidden()


@pytest.mark.parametrize(
    "page", ["fr/", "fr/minimum-height/", "de/reference-height/", *OWNERS_PAGES]
)
def test_an_answer_fits_the_budget(visit, host, page):
    host.compress = True
    site = visit(host.url, service_workers="allow")
    site.context.add_init_script(SAVE_DATA)
    site.open(page).page.locator(".tools [data-example]").click()
    expect(site.page.locator("#headline [data-verdict]")).to_be_visible()
    # Longer than the wait before an offline copy is fetched.
    site.page.wait_for_timeout(2000)
    assert state(site.page) == "ready"
    assert 10_000 < host.bytes_sent < BUDGET


def test_an_embed_by_the_released_script_is_typed_into_within_the_budget(visit, host, club_page):
    released = (ROOT / "tests/released/1.0/site/embed.js").read_bytes()
    host.compress, host.rewrite = True, lambda path, data: released if path == "embed.js" else data
    site = visit(host.url, service_workers="allow")
    page = club_page(site, f'<script src="{host.url}embed.js" data-lang="fr"></script>')
    inside = page.locator("iframe").content_frame
    expect(inside.locator("html")).to_have_attribute("data-python", "ready")
    # 7 is out of range, and 328 m unusual until it is said to be in feet.
    for name, text in {"level": "72,0", "wind": "2", "height": "328"}.items():
        inside.locator(f"[name={name}]").press_sequentially(text, delay=150)
    expect(inside.locator("html")).to_have_attribute("data-python", "loading")
    inside.locator("[data-unit=height]").select_option("ft")
    expect(inside.locator("[data-result=min_height_m]")).to_have_text("240 m 790 ft")
    page.wait_for_timeout(3500)
    expect(inside.locator("html")).to_have_attribute("data-python", "ready")
    assert host.bytes_sent < BUDGET
    inside.locator("[name=level]").fill("7")
    expect(inside.locator("#m-level")).to_contain_text("140", timeout=90_000)
    assert not host.has_sent("sw.js")


def test_another_calculators_embed_waits_for_its_visitor(visit, host):
    site = visit(host.url).open("en/ulm-check/?embed")
    assert not host.has_sent(".bin")
    site.type(level="60")
    expect(site.page.locator("#headline [data-result]")).to_be_visible(timeout=90_000)


def test_with_save_data_a_button_loads_python_and_the_copy_comes_on_request(visit, host):
    site = visit(host.url, service_workers="allow")
    site.context.add_init_script(SAVE_DATA)
    page = site.open("en/#level=72&height=100").page
    page.get_by_text("calm is assumed").last.click()
    expect(site.field("wind")).to_be_focused()
    page.keyboard.type("2")
    assert not host.has_sent(".bin")
    site.press("Save as an aircraft")
    expect(page).to_have_url(f"{host.url}en/aircraft/#{VALUES}", timeout=90_000)
    site.go("offline").wait_for_timeout(2000)
    assert not host.has_sent("sw.js")
    site.press("Save for offline use now")
    expect(page.locator("html")).to_have_attribute("data-offline", "ready")
    host.stop()
    site.open(f"en/minimum-height/#{VALUES}").press("Chart and details")
    expect(page.locator(".chart")).to_be_visible(timeout=90_000)
