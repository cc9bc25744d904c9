"""Sequences in which input could be lost, mixed up or misread."""

import re

from playwright.sync_api import expect

from tests.browser.test_tables import CLIMB, RUNS, TEXT, assert_the_guides_level, cells, paste

# 50 mm × 10 m over 5 mm on the sensor, and 1.2 m of tripod.
PHOTO_FIGURES = {
    "span": "10",
    "span-on-image": "500",
    "image-width": "3600",
    "focal-length": "50",
    "sensor-width": "36",
}


def column(site, name):
    return cells(site, name).evaluate_all("cells => cells.map(cell => cell.value)")


def own_test(site, runs=TEXT):
    """A Chapter 10 test that the user has worked on."""
    site.go("chapter-10", {**CLIMB, "runs": runs})
    site.type(mass="590")


def add_from(site, name, inputs=None):
    page = site.go(name, inputs)
    if inputs is None:
        page.locator("[data-example]").click()
    page.get_by_text("Add as a run to").click()
    site.press("Chapter 10")
    expect(site.field("d15")).to_be_visible()


def test_an_edited_example_table_stays_marked_until_it_is_claimed(site):
    page = site.fresh("ulm-test")
    page.locator("[data-example]").click()
    cells(site, "level").first.fill("75")
    site.field("class").select_option("2")
    expect(page.locator("#headline .example")).to_contain_text("Runs")
    site.press("These figures are my own")
    expect(page.locator("#headline .example")).to_have_count(0)


def test_example_figures_are_not_saved_as_a_real_aircraft(site):
    page = site.fresh("minimum-height")
    page.locator("[data-example]").click()
    site.type(level="78")
    site.press("Save as an aircraft")
    expect(site.message("height")).to_contain_text("Example")
    site.type(name="X")
    site.press("Save")
    expect(page.locator("#fleet h2")).to_have_text("X (example)")


def test_a_span_does_not_carry_over_to_the_next_recording(site):
    page = site.fresh("lamax")
    page.locator("[data-example]").click()
    page.get_by_text("Part of the recording").click()
    expect(site.result("lamax_db")).to_be_visible()
    site.type(end="9")
    site.field("recording").set_input_files({"name": "b.wav", "mimeType": "", "buffer": b"x"})
    expect(site.field("end")).to_be_empty()


def test_pasted_columns_with_a_gap_stay_in_step(site):
    site.go("chapter-10", CLIMB)
    paste(cells(site, "level").first, "70\r\n\r\n72\r\n")
    paste(cells(site, "height").first, "300\r\n310\r\n320\r\n")
    assert column(site, "level")[:3] == ["70", "", "72"]
    assert column(site, "height")[:3] == ["300", "310", "320"]


def test_runs_pasted_with_a_header_go_under_those_there_are(site):
    own_test(site, "\n".join(TEXT.splitlines()[:5]))
    rows = "".join(f"\n{height / 0.3048:.4f}\t{level}" for level, height in RUNS[4:])
    paste(cells(site, "level").nth(4), "Height (ft)\tLevel" + rows)
    assert_the_guides_level(site)


def test_a_level_and_a_height_make_one_run_and_nothing_else_changes(site):
    own_test(site)
    add_from(site, "lamax")
    add_from(site, "photo-height", PHOTO_FIGURES)
    assert column(site, "height")[5:] == ["411.9", "101.2", ""]
    expect(site.field("mass")).to_have_value("590")
    expect(site.page.locator("#headline .example")).to_contain_text("Runs")


def test_back_shows_the_test_as_it_is_now(site):
    own_test(site)
    add_from(site, "photo-height", PHOTO_FIGURES)
    site.page.go_back()
    expect(site.field("span")).to_be_visible()
    site.page.go_back()
    expect(cells(site, "height").nth(6)).to_have_value("101.2")


def test_playing_with_the_example_does_not_cost_the_test(site):
    own_test(site)
    site.page.locator("[data-example]").click()
    site.type(mass="700")
    site.go("rules")
    site.go("chapter-10")
    expect(site.field("mass")).to_have_value("590")


def test_back_undoes_clear(site):
    own_test(site)
    site.press("Clear")
    expect(site.field("mass")).to_be_empty()
    site.page.go_back()
    assert_the_guides_level(site)


def test_an_embeds_preview_does_not_publish_the_test(site):
    own_test(site)
    page = site.go("embed")
    page.get_by_label("What to show").select_option("chapter-10")
    preview = page.locator("#embed-preview iframe")
    preview.scroll_into_view_if_needed()
    preview.content_frame.locator("[name=vy]").fill("30")
    expect(preview.content_frame.locator("html")).to_have_attribute("data-python", "ready")
    assert 'data-values="vy=30"' in page.locator("#embed-script").input_value()
    site.go("chapter-10")
    expect(site.field("vy")).to_have_value("33.3")


def test_undo_brings_back_a_cleared_test_for_good(site):
    own_test(site)
    site.press("Clear")
    expect(site.field("mass")).to_be_empty()
    site.press("Undo")
    assert_the_guides_level(site)
    site.go("rules")
    site.go("chapter-10")
    expect(site.field("mass")).to_have_value("590")


def test_undo_brings_back_what_the_example_replaced_and_ends_with_typing(site):
    page = site.fresh("minimum-height")
    site.type(level="70", height="90")
    page.locator("[data-example]").click()
    site.press("Undo")
    expect(site.field("height")).to_have_value("90")
    site.press("Clear")
    expect(page.locator("#undo")).to_contain_text("cleared")
    site.type(level="7")
    expect(page.locator("#undo")).to_be_empty()


def test_undo_brings_back_a_test_that_working_on_a_link_replaced(site):
    own_test(site)
    site.go("chapter-10", {"mass": "800"})
    site.type(d15="300", vy="30")
    site.press("Undo")
    expect(site.field("mass")).to_have_value("590")
    assert_the_guides_level(site)


def test_undo_brings_back_runs_that_were_pasted_over(site):
    own_test(site)
    paste(cells(site, "level").first, "level\theight\n50\t300")
    assert column(site, "level")[:2] == ["50", ""]
    site.press("Undo")
    assert_the_guides_level(site)


def test_the_address_of_a_test_catches_up_with_typing_and_a_reload_need_not_wait(visit, host):
    site = visit(host.url).open("en/chapter-10/")
    page = site.page
    site.field("mass").press_sequentially("750")
    expect(page).to_have_url(re.compile("mass=750$"))
    site.field("d15").press_sequentially("420")
    site.field("d15").blur()
    assert "d15=420" in page.evaluate("location.href")
    host.latency_s = 1  # The pause in typing ends while the reload is under way.
    site.field("vy").press_sequentially("38")
    page.reload()
    expect(site.field("vy")).to_have_value("38")
