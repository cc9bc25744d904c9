"""My aircraft."""

import json

import pytest
from playwright.sync_api import expect

from tests.support import MARKUP, ROOT

STORE = "localStorage.getItem('aeronoise.aircraft')"


def names(site):
    return site.page.locator("#fleet h2")


def file_of(*aircraft, version=1):
    return json.dumps(
        {"format": "aeronoise-aircraft", "version": version, "aircraft": aircraft}
    ).encode()


def test_save_from_a_calculator_and_fill_others(site):
    page = site.go("minimum-height", {"level": "72", "height": "328.084ft", "wind": "2"})
    site.press("Save as an aircraft")
    site.type(name=MARKUP)
    site.press("Save")
    site.save_aircraft(MARKUP, **{"d15": "228", "climb-rate": "8.63", "vy": "33.3", "mass": "600"})
    site.save_aircraft("Other", level="80", height="50")
    expect(names(site)).to_have_text([MARKUP, "Other"])
    site.fresh("reference-height").locator("#pick-aircraft").select_option(MARKUP)
    expect(site.result("reference_height_m")).to_contain_text("624.6 m")
    site.fresh("minimum-height").locator("#pick-aircraft").select_option(MARKUP)
    assert site.value("min_height_m") == pytest.approx(239.36, abs=0.005)
    page.locator("#pick-aircraft").select_option("Other")
    expect(site.field("wind")).to_be_empty()
    # A noise report's level is no certified level.
    site.fresh("noise-limit").locator("#pick-aircraft").select_option(MARKUP)
    expect(site.field("mass")).to_have_value("600")
    expect(site.field("level")).to_be_empty()


def test_edit_print_and_delete(site):
    site.save_aircraft("One")
    site.press("Edit")
    site.type(name="Two", wind="0")
    site.press("Save")
    expect(names(site)).to_have_text(["Two"])
    site.press("Cockpit card")
    expect(site.page.locator("#paper .figure")).to_have_text("209 m 690 ft")
    site.press("Delete")
    expect(names(site)).to_have_count(0)


def test_saved_aircraft_come_before_an_empty_form(site):
    site.go("aircraft")
    expect(site.field("name")).to_be_visible()
    site.save_aircraft("One")
    expect(site.field("name")).to_be_hidden()
    site.go("rules")
    expect(site.go("aircraft").locator("#fleet .figure")).to_be_in_viewport()
    expect(site.field("name")).to_be_hidden()
    site.press("Edit")
    expect(site.field("name")).to_be_focused()


def test_deleting_and_overwriting_can_be_undone(site):
    for name in ("One", "Two"):
        site.save_aircraft(name)
    before = site.page.evaluate(STORE)
    site.page.get_by_role("button", name="Delete").first.click()
    expect(names(site)).to_have_text(["Two"])
    site.press("Undo")
    expect(names(site)).to_have_text(["One", "Two"])
    site.save_aircraft("One", level="80", height="50")
    assert site.page.evaluate(STORE) != before
    site.press("Undo")
    assert site.page.evaluate(STORE) == before
    expect(site.go("").locator("#saved-heights .metres")).to_have_text(["240 m", "240 m"])


def test_the_home_page_shows_the_height_without_python_and_then_recomputes_it(visit):
    site = visit().open("en/")
    site.save_aircraft(MARKUP)
    page = site.page
    page.evaluate(
        """const key = "aeronoise.heights";
        localStorage.setItem(key, localStorage.getItem(key).replace("240", "111"))"""
    )
    held = []
    page.route("**/wasm.*", lambda route: held.append(route))
    page.goto(site.base + "en/")
    expect(page.locator("#saved-heights .figure")).to_have_text("111 m 790 ft")
    expect(page.locator("#saved-heights .name")).to_have_text(MARKUP)
    expect(page.locator("html")).to_have_attribute("data-python", "loading")
    page.unroute_all(behavior="ignoreErrors")
    site.ready()
    expect(page.locator("#saved-heights .figure")).to_have_text("240 m 790 ft")
    page.locator("#saved-heights a").click()
    expect(site.result("min_height_m")).to_contain_text("240 m")


def test_export_and_import_lose_nothing(site):
    site.save_aircraft("One")
    exported = site.download("Export")
    site.page.evaluate("localStorage.clear()")
    site.save_aircraft("One", level="80", height="50")
    site.give("aircraft", "mine.json", exported)
    expect(names(site)).to_have_text(["One", "One (2)"])


@pytest.mark.parametrize(
    ("content", "said"),
    [
        pytest.param(file_of({"name": "A"})[:-5], "damaged", id="cut"),
        pytest.param(file_of({"name": "A"}, version=2), "newer version", id="newer"),
        pytest.param(
            file_of({"name": "A"}, {"name": "B", "mass": "x"}), "“B”, key “mass”", id="wrong"
        ),
        pytest.param(b" " * 5_000_001, "larger than 5 MB", id="oversized"),
    ],
)
def test_a_refused_file_changes_nothing(site, content, said):
    site.save_aircraft("One")
    before = site.page.evaluate(STORE)
    site.give("aircraft", "other.json", content)
    expect(site.page.locator("#notice")).to_contain_text(said)
    assert site.page.evaluate(STORE) == before


def test_a_full_store_keeps_what_it_has_and_what_was_typed(site):
    site.save_aircraft("One")
    site.page.evaluate(
        """for (let size = 1 << 22, n = 0; size; )
            try { localStorage.setItem("filler" + n++, "x".repeat(size)); } catch { size >>= 1; }"""
    )
    site.save_aircraft("Two")
    expect(site.page.locator("#notice")).to_contain_text("Not saved")
    expect(site.field("name")).to_have_value("Two")
    expect(names(site)).to_have_text(["One"])


def test_a_store_from_a_newer_version_is_not_overwritten(site):
    newer = file_of({"name": "A"}, version=2).decode()
    site.page.evaluate("text => localStorage.setItem('aeronoise.aircraft', text)", newer)
    site.save_aircraft("One")
    expect(site.page.locator("#fleet")).to_contain_text("left as they are")
    assert site.page.evaluate(STORE) == newer
    assert site.download("Export").decode() == newer


def test_two_tabs_both_save(visit):
    site = visit().open("en/aircraft/")
    first, site.page = site.page, site.context.new_page()
    site.open("en/aircraft/").save_aircraft("Second tab")
    site.page = first
    expect(names(site)).to_have_text(["Second tab"])
    site.save_aircraft("First tab")
    expect(names(site)).to_have_text(["Second tab", "First tab"])


def test_with_storage_denied_all_else_works(visit):
    site = visit()
    site.context.add_init_script(
        """for (const name of ["localStorage", "indexedDB"]) Object.defineProperty(window, name, {
            configurable: true, get() { throw new DOMException("denied", "SecurityError"); }})"""
    )
    site.open("en/minimum-height/#level=72&height=100&wind=2")
    expect(site.result("min_height_m")).to_contain_text("240 m")
    site.save_aircraft("One")
    expect(site.page.locator("#notice")).to_contain_text("Not saved")


def test_the_storage_of_release_1_0_opens_whole(site):
    stored = json.loads((ROOT / "tests/released/1.0/aircraft-storage.json").read_text("utf-8"))
    site.page.evaluate("stored => Object.assign(localStorage, stored)", stored)
    page = site.go("aircraft")
    expect(names(site)).to_have_text(["F-JÉAN", "No wind", "OE-CAB", "Helicopter", "Too heavy"])
    cards = page.locator("#fleet .card")
    expect(cards.nth(1)).to_contain_text("Provisional")
    expect(cards.nth(2)).to_contain_text("No, the quiet hours do not bind you")
    expect(cards.nth(3).locator("[data-standing]")).to_contain_text("Provisional")
    cards.nth(2).get_by_role("button", name="Germany’s quiet hours").click()
    site.type(built="2004")
    expect(site.result("margin_db")).to_contain_text("2.0 dB")
    heights = site.go("").locator("#saved-heights .caveat")
    expect(heights.nth(0)).to_be_hidden()
    expect(heights.nth(1)).to_contain_text("Provisional. No wind was given", use_inner_text=True)
    assert page.evaluate(STORE) == stored["aeronoise.aircraft"]


def test_a_test_left_open_stays_provisional_until_it_is_declared_complete(site):
    site.save_aircraft("One", level="72", height="100", wind="2", open="drift")
    site.press("Edit")
    site.press("Save")
    expect(site.go("").locator("#saved-heights .caveat")).to_be_visible()
    expect(site.go("aircraft").locator("#fleet")).to_contain_text("Provisional")
    site.press("The test is now complete")
    expect(site.page.locator("#fleet")).not_to_contain_text("Provisional")
    expect(site.go("").locator("#saved-heights .caveat")).to_be_hidden()


def test_saved_does_not_look_like_a_refusal(site):
    notice, colour = site.page.locator("#notice"), "e => getComputedStyle(e).backgroundColor"
    site.save_aircraft("One")
    expect(notice).to_contain_text("is saved")
    saved = notice.evaluate(colour)
    site.give("aircraft", "other.json", b"?")
    expect(notice).to_contain_text("damaged")
    assert notice.evaluate(colour) != saved


def test_aircraft_are_carried_over_as_text(site):
    site.context.grant_permissions(["clipboard-read", "clipboard-write"])
    site.save_aircraft("One")
    site.page.get_by_text("Carry them over as text").click()
    site.press("Copy as text")
    expect(site.page.locator("#carry-notice")).to_contain_text("Copied")
    copied = site.page.evaluate("navigator.clipboard.readText()")
    site.reset()
    site.go("aircraft").get_by_text("Carry them over as text").click()
    site.page.locator("#carried").fill(copied)
    site.press("Import the pasted text")
    expect(names(site)).to_have_text(["One"])


def test_the_picker_takes_a_file_that_a_phone_has_renamed(site):
    picker = site.go("aircraft").locator('[data-opens="aircraft"]')
    assert {".txt", "text/plain"} <= set(picker.get_attribute("accept").split(","))
    site.give("aircraft", "aeronoise-aircraft.json.txt", file_of({"name": "A"}))
    expect(names(site)).to_have_text(["A"])
