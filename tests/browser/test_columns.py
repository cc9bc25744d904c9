"""The line on what was read from a file, and the dialog that puts it right."""

from playwright.sync_api import expect

from tests.browser.test_tables import CLIMB, RUNS, paste
from tests.reading.logs.test_logs import MAXIMA, table
from tests.reading.sheets.workbook_files import xlsx
from tests.support import MARKUP

UNKNOWN = "Anzeige;Abstand;Pilot\n" + "\n".join(f"{level};{h};{MARKUP}" for level, h in RUNS)


def choose(site, **names):
    dialog = site.page.get_by_role("dialog")
    for heading, name in names.items():
        dialog.get_by_label(heading).select_option(name)
    site.press("Use these columns")
    expect(dialog).to_be_hidden()


def assert_the_guides_level(site):
    expect(site.result("level_db")).to_have_text("61.4 dB(A)")


def test_unknown_headings_are_asked_about_once(site):
    page = site.go("chapter-10", CLIMB)
    site.give("table", "runs.csv", UNKNOWN.encode())
    expect(page.get_by_role("dialog")).to_contain_text(MARKUP[:10])
    choose(site, Anzeige="level", Abstand="height")
    assert_the_guides_level(site)
    expect(page.locator(".read")).to_contain_text("Height in m from “Abstand”. Not used: “Pilot”.")
    site.give("table", "more.csv", UNKNOWN.rpartition("\n")[0].encode())
    expect(page.locator(".read")).to_contain_text("Read 5 rows")
    expect(page.locator(".read")).to_contain_text("as you chose last time")
    page.locator('[data-column="level"]').first.fill("66")
    expect(page.locator(".read")).to_be_hidden()


def test_pasted_cells_are_asked_about_too(site):
    page = site.go("chapter-10", CLIMB)
    paste(page.locator('[data-column="level"]').first, UNKNOWN.replace(";", "\t"))
    choose(site, Anzeige="level", Abstand="height")
    assert_the_guides_level(site)


def test_another_sheet_can_be_chosen_and_the_report_names_it(site):
    page = site.go("chapter-10", CLIMB)
    draft = [("level", "height"), *((level + 5, height) for level, height in RUNS)]
    site.give("table", "runs.xlsx", xlsx({"Draft": draft, "Final": [draft[0], *RUNS]}))
    expect(page.locator(".read")).to_contain_text("There are runs in “Final” too")
    site.press("Change")
    page.get_by_label("Final").check()
    page.get_by_label("Draft").uncheck()
    choose(site)
    assert_the_guides_level(site)
    page.evaluate("dispatchEvent(new Event('beforeprint'))")
    expect(page.locator("#paper")).to_contain_text("of sheet “Final”")


def test_a_logs_columns_are_asked_about_and_hold_for_such_logs_only(site):
    def give(text):
        file = {"name": "log.csv", "mimeType": "text/csv", "buffer": text.encode()}
        site.field("recording").set_input_files(file)

    page = site.go("passes")
    give(table("Zeit,Anzeige,Mittel"))
    choose(site, Anzeige="lasmax")
    expect(page.locator(".read")).to_contain_text("LASmax in dB(A) from “Anzeige”")
    assert round(site.value("pass_2_lamax_db"), 1) == MAXIMA[1]
    give(table())
    expect(page.locator(".read")).to_contain_text("Time, LASmax in dB(A), LAeq in dB(A).")
    give(table("Zeit,Anzeige,Mittel") + "\n")
    expect(page.locator(".read")).to_contain_text("as you chose last time")
