"""Run tables and whole tests."""

import io
import json

import openpyxl
import pytest
from playwright.sync_api import expect

from calc.calculators import load
from tests.support import MARKUP

AEROPLANE = {"mass": "750", "max-rpm": "3100", "d15": "500", "climb-rate": "4.07", "vy": "41.7"}
CLIMB = {k: v for k, v in load("chapter-10").definition.example.items() if k != "runs"}
# Part 1, § 2.1.1 of the ECAC guide.
RUNS = [(65.5, 422.6), (65.3, 417.1), (65.2, 424.6), (65.7, 401.9), (64.7, 407.0), (65.6, 411.9)]
PRINTED = ["61.8", "61.4", "61.5", "61.5", "60.6", "61.6"]
TEXT = "level;height\n" + "\n".join(f"{level};{height}" for level, height in RUNS)


def cells(site, column):
    return site.page.locator(f'[data-column="{column}"]')


def paste(cell, text):
    cell.evaluate(
        """(cell, text) => {
            const clipboardData = new DataTransfer();
            clipboardData.setData("text/plain", text);
            const options = {clipboardData, bubbles: true, cancelable: true};
            cell.dispatchEvent(new ClipboardEvent("paste", options));
        }""",
        text,
    )


def assert_the_guides_level(site):
    expect(site.result("level_db")).to_have_text("61.4 dB(A)")
    rows = site.page.locator('[data-fold="listing-0"] tbody tr')
    expect(rows.locator("td:nth-last-child(2)")).to_have_text(PRINTED)


def test_the_guides_chapter_6_file_gives_3000_rpm(site, shared):
    site.go("rpm-limit", AEROPLANE)
    site.give("table", "runs.csv", (shared / "data/ecac-chapter-6-runs.csv").read_bytes())
    expect(site.result("rpm_limit")).to_have_text("3,000 rpm")
    expect(site.result("level_at_limit_db")).to_have_text("69.3 dB(A)")


def test_runs_typed_with_the_next_key(site):
    page = site.go("chapter-10", CLIMB)
    cells(site, "level").first.focus()
    for value in (value for run in RUNS for value in (*run, 33.3, 2550)):
        page.keyboard.insert_text(str(value).replace(".", ","))
        page.keyboard.press("Enter")
    assert_the_guides_level(site)
    expect(cells(site, "level")).to_have_count(7)
    page.locator("[data-column-unit=height]").select_option("ft")
    site.press("Convert “Height” from m to ft")
    expect(cells(site, "height").first).to_have_value("1386.5")
    assert_the_guides_level(site)


@pytest.mark.parametrize("header", ["", "Niveau (dB(A))\tHauteur (m)\r\n"])
def test_runs_pasted_from_a_spreadsheet(site, header):
    site.go("chapter-10", CLIMB)
    rows = "".join(f"{level}\t{height}\r\n".replace(".", ",") for level, height in RUNS)
    paste(cells(site, "level").first, header + rows)
    assert_the_guides_level(site)


@pytest.mark.parametrize("encoding", ["utf-8-sig", "utf-16", "cp1252"])
def test_a_german_file_in_feet(site, encoding):
    site.go("chapter-10", CLIMB)
    rows = [f"{height / 0.3048:.2f};{level}".replace(".", ",") for level, height in RUNS]
    text = "\r\n".join(["Lärmmessung;", ";", "Höhe [ft];Pegel [dB(A)]", *rows, ";"])
    site.give("table", "läufe.csv", text.encode(encoding))
    assert_the_guides_level(site)
    cells(site, "level").first.fill("65,50")
    assert_the_guides_level(site)


def workbook():
    book, out = openpyxl.Workbook(), io.BytesIO()
    for row in [("Test of 3 May",), (), ("Level", "Height (m)"), *RUNS]:
        book.active.append(row)
    book.save(out)
    return out.getvalue()


def test_a_workbook(visit):
    site = visit().open("en/")
    site.go("chapter-10", CLIMB)
    assert not [each for each in site.requests if "openpyxl" in each or "numpy" in each]
    site.give("table", "runs.xlsx", workbook())
    assert_the_guides_level(site)


def test_a_bad_cell_is_named_and_marked(site):
    site.go("chapter-10", {**CLIMB, "runs": TEXT})
    cells(site, "height").nth(2).fill("high")
    expect(site.message("runs")).to_contain_text("Row 3, Height")
    expect(cells(site, "height").nth(2)).to_have_attribute("aria-invalid", "true")
    assert site.values() == {}


@pytest.mark.parametrize(
    ("content", "said"),
    [
        pytest.param(b"level;height\n" + b"65;400\n" * 1001, "more than 1,000 rows", id="rows"),
        pytest.param(b"x" * 1_000_001, "larger than 1 MB", id="bytes"),
        pytest.param(b"\x89PNG\0\0\0\1" * 9, "not a table", id="picture"),
    ],
)
def test_a_refused_file_leaves_the_table_alone(site, content, said):
    site.go("chapter-10", {**CLIMB, "runs": TEXT})
    site.give("table", "other.csv", content)
    expect(site.message("runs")).to_contain_text(said)
    assert_the_guides_level(site)


def test_an_excluded_run_makes_the_test_invalid_and_stays_in_the_report(site):
    page = site.go("chapter-10", {**CLIMB, "runs": TEXT, "registration": MARKUP})
    site.press("All columns")
    cells(site, "excluded").nth(1).fill("=tractor")
    expect(page.locator("[data-verdict]")).to_have_attribute("data-verdict", "invalid")
    expect(page.locator(".advice")).to_contain_text("Valid runs still to fly: 1")
    assert ",'=tractor," in site.download("Export as CSV").decode()
    site.press("Print the report")
    page.emulate_media(media="print")
    report = page.locator("#paper")
    for said in ("Not valid: =tractor", MARKUP, "not valid", "7 May 2013", "Aeronoise 1."):
        expect(report).to_contain_text(said)
    expect(report.get_by_role("figure", name="Corrected level of each run")).to_be_visible()
    expect(page.locator("form")).to_be_hidden()


def test_a_field_sheet_needs_no_input(site):
    page = site.fresh("chapter-11")
    site.press("Print the field sheet")
    expect(page.locator("#paper")).to_contain_text("135 to 165 m")
    expect(page.locator("#paper .blank table").first).to_contain_text("SEL")


def test_a_test_survives_a_reload_and_a_new_visit_and_a_file(visit):
    site = visit().open("en/")
    page = site.go("chapter-10", {**CLIMB, "runs": TEXT, "mass": "1"})
    site.type(mass="600")
    page.reload()
    assert_the_guides_level(site.ready())
    site.open("en/").go("chapter-10")
    assert_the_guides_level(site)
    saved = site.download("Save this test")
    site.press("Clear")
    assert site.values() == {}
    site.go("chapter-6")
    site.give("test", "newer.json", json.dumps(json.loads(saved) | {"version": 99}).encode())
    expect(page.locator("#notice")).to_contain_text("newer version")
    site.give("test", "saved.json", saved)
    assert_the_guides_level(site)


def test_chapter_6_hands_its_series_on(site):
    page = site.fresh("chapter-6")
    page.locator("[data-example]").click()
    level = site.value("level_db")
    site.press("Find the propeller speed limit")
    expect(site.result("rpm_limit")).to_be_visible()
    expect(page.locator('[data-fold="listing-0"] tbody tr').first).to_contain_text(f"{level:.2f}")
    expect(page.locator("#headline .example")).to_be_visible()


def test_a_ulm_test_becomes_an_aircraft(site):
    page = site.go(
        "ulm-test", {"class": "3", "runs": "level;height;wind\n72;100;2", "registration": "59-AB"}
    )
    site.press("Save as an aircraft")
    site.press("Save")
    expect(page.locator("#fleet")).to_contain_text("59-AB")
    expect(page.locator("#fleet .figure")).to_have_text("240 m 790 ft")
