"""The run grid: what it keeps out of sight, deleting a run, and how each run stands."""

import csv

from playwright.sync_api import expect

from tests.browser.test_keeping_input import column, own_test
from tests.browser.test_tables import CLIMB, RUNS, TEXT, assert_the_guides_level, cells, paste
from tests.reading.sheets.workbook_files import open_document

MAIN = ["level", "height", "ias", "rpm"]
RECORDED = "level;background;drift;time;source;doubt\n" + "\n".join(
    f'{level};40;0.1;10:0{n}:00;"day.wav; {n}";estimated' for n, (level, _) in enumerate(RUNS)
)


def rows(site):
    return list(csv.DictReader(site.field("runs").input_value().splitlines(), delimiter=";"))


def in_sight(site):
    controls = site.page.locator(".run").first.locator("[data-column]:visible")
    return controls.evaluate_all("all => all.map(each => each.dataset.column)")


def numbers(site):
    return site.page.locator('.run:not([data-has=""]) .count').all_text_contents()


def need(site, column):
    """As an item of what is still needed does."""
    site.page.evaluate(
        """column => {
            const button = document.body.appendChild(document.createElement("button"));
            Object.assign(button.dataset, {action: "to-field", name: "runs", column});
            button.click();
            button.remove();
        }""",
        column,
    )


def test_runs_from_a_recording_are_a_plain_grid_that_loses_nothing(site):
    own_test(site, RECORDED)
    assert in_sight(site) == MAIN
    expect(site.page.locator(".run").nth(2)).to_contain_text("10:02:00")
    expect(site.page.locator(".also")).to_contain_text("Background, Calibration drift")
    paste(cells(site, "height").first, "\n".join(str(height) for _, height in RUNS))
    cells(site, "level").nth(1).fill("")
    cells(site, "level").nth(1).fill("65.3")
    site.press("All columns")
    assert {"time", "drift"} <= set(in_sight(site))
    assert not {"source", "doubt"} & set(in_sight(site))
    cells(site, "height").first.fill("422.60")
    site.press("All columns")
    assert_the_guides_level(site)
    assert [(r["source"], r["doubt"], r["time"], r["drift"]) for r in rows(site)] == [
        (f"day.wav; {n}", "estimated", f"10:0{n}:00", "0.1") for n in range(6)
    ]


def test_a_refused_cell_is_never_out_of_sight(site):
    own_test(site, "level;height;drift\n65;400;much")
    expect(cells(site, "drift").first).to_be_visible()
    expect(cells(site, "drift").first).to_have_attribute("aria-invalid", "true")


def test_a_column_for_the_report_says_so(site):
    own_test(site)
    site.press("All columns")
    expect(cells(site, "time").first).to_have_accessible_name("Time For the report only")


def test_a_deleted_run_comes_back_and_the_others_keep_their_numbers(site):
    own_test(site)
    site.press("Remove row 2")
    assert numbers(site) == ["1", "3", "4", "5", "6"]
    listed = site.page.locator('[data-fold="listing-0"] tbody tr > :first-child')
    expect(listed).to_have_text(["1", "3", "4", "5", "6"])
    cells(site, "level").first.fill("65.50")
    site.press("Undo")
    assert_the_guides_level(site)
    assert "run" not in rows(site)[0]


def test_numbers_outlast_an_emptied_row_and_a_redraw(site):
    own_test(site)
    for name in ("level", "height"):
        cells(site, name).nth(2).fill("")
    site.go("rules")
    site.go("chapter-10")
    assert numbers(site) == ["1", "2", "4", "5", "6"]
    cells(site, "level").nth(5).fill("65")
    cells(site, "height").nth(5).fill("high")
    expect(site.message("runs")).to_contain_text("Row 7, Height")
    assert in_sight(site) == MAIN


def test_each_run_says_how_it_stands_while_another_is_half_typed(site):
    page = site.go("chapter-10", {**CLIMB, "runs": "level;height\n65.5;422.6\n65.3;100"})
    cells(site, "level").nth(2).fill("65")
    runs = page.locator(".run")
    expect(runs.nth(0).locator(".counts")).to_be_visible()
    expect(runs.nth(1).locator(".void")).to_contain_text("eight")
    expect(runs.nth(2).locator(".counts")).to_have_count(0)
    expect(page.locator(".tally")).to_contain_text("Runs that count: 1.")


def test_what_is_needed_leads_to_its_first_empty_cell(site):
    own_test(site)
    need(site, "offset")
    expect(cells(site, "offset").first).to_be_focused()
    assert in_sight(site) == [*MAIN, "offset"]
    cells(site, "offset").first.fill("33")
    need(site, "offset")
    expect(cells(site, "offset").nth(1)).to_be_focused()


def test_a_row_of_means_is_questioned_until_it_is_called_a_run(site):
    site.go("chapter-10", CLIMB)
    site.give("table", "runs.csv", f"{TEXT}\n65.33;414.2".encode())
    expect(site.message("runs")).to_contain_text("Row 7 is the mean")
    cells(site, "level").first.fill("66.5")
    expect(site.message("runs")).to_contain_text("Row 7 is the mean")
    site.press("It is a run")
    expect(site.message("runs")).to_be_empty()
    assert column(site, "level")[6] == "65.33"


def test_an_ods_file_with_the_ending_that_a_phone_added(site):
    site.go("chapter-10", CLIMB)
    assert ".txt" in site.page.locator('[data-opens="table"]').get_attribute("accept").split(",")
    site.give("table", "runs.ods.txt", open_document([("Level", "Height"), *RUNS]))
    assert_the_guides_level(site)


def test_a_log_is_named_whether_it_is_opened_or_pasted(site):
    log = "Time\tLASmax\n" + "\n".join(f"10:00:{s:02}\t{42 + s % 7}" for s in range(60))
    for give in (
        lambda: site.give("table", "log.txt", log.encode()),
        lambda: paste(cells(site, "level").first, log),
    ):
        site.go("rules")
        site.go("chapter-10", CLIMB)
        give()
        expect(site.message("runs")).to_contain_text("a meter’s log, not a table of runs")
        expect(site.field("runs")).to_be_empty()


def test_a_bad_table_is_refused_in_words_on_a_first_visit(visit):
    """The other tests share a page, which has loaded the whole standard library by and by."""
    site = visit().open("en/chapter-10/")
    site.go("chapter-10", {**CLIMB, "runs": TEXT})
    cells(site, "height").nth(2).fill("high")
    expect(site.message("runs")).to_contain_text("Row 3, Height")
    site.give("table", "day.wav", b"RIFF\0\0\0\0WAVEfmt ")
    expect(site.message("runs")).to_contain_text("a recording, not a table of runs")


def test_a_file_can_be_dropped_on_the_grid(site):
    site.go("chapter-10", CLIMB)
    dropped = site.page.evaluate_handle(
        """text => {
            const data = new DataTransfer();
            data.items.add(new File([text], "runs.csv"));
            return data;
        }""",
        TEXT,
    )
    cells(site, "level").first.dispatch_event("drop", {"dataTransfer": dropped})
    assert_the_guides_level(site)
