"""A whole test as one form, under its list of tasks."""

import re

import pytest
from playwright.sync_api import expect

from aeronoise import catalogues
from calc.calculators import NAMES, load
from calc.text import LANGUAGES

GUIDE = {"mass": "600", "d15": "228", "climb-rate": "8.63", "vy": "33.3"}
RUNS = "level;height\n" + "\n".join(["61.5;620", "61.2;630"] * 3)
WHOLE_TESTS = [name for name in NAMES if load(name).definition.plan]


def states(page):
    return dict(
        page.locator(".task-list button").evaluate_all(
            "all => all.map(each => [each.dataset.task, each.querySelector('.tag').textContent])"
        )
    )


def printed(site, label):
    site.press(label)
    return site.page.locator("#paper")


def pages_of(page):
    page.emulate_media(media="print")
    count = len(re.findall(rb"/Type\s*/Page\b", page.pdf(prefer_css_page_size=True)))
    page.emulate_media(media="screen")
    return count


def test_each_task_shows_its_state(site):
    page = site.fresh("chapter-10")
    assert set(states(page).values()) == {"Not started", "Cannot start yet"}
    site.type(mass="600")
    assert states(page)["aircraft"] == "Incomplete"
    site.type(**GUIDE)
    assert (states(page)["aircraft"], states(page)["plan"]) == ("Completed", "Ready to print")
    site.go("chapter-10", {**GUIDE, "runs": RUNS})
    assert [states(page)[task] for task in ("day", "result")] == ["Not started", "Provisional"]
    page.locator("[data-task=day]").click()
    site.type(wind="9")
    assert [states(page)[task] for task in ("day", "result")] == ["Needs a look"] * 2


def test_each_thing_still_needed_leads_to_its_field(site):
    page = site.go("chapter-10", {**GUIDE, "runs": RUNS})
    expect(page.locator("#headline .summary")).to_contain_text("Provisional")
    page.get_by_text("Also open").click()
    needed = page.locator("#needed")
    needed.get_by_role("button", name="Calibration drift").click()
    expect(site.field("drift")).to_be_focused()
    page.keyboard.type("0.1")
    expect(needed).not_to_contain_text("Calibration drift")
    needed.get_by_role("button", name="Indicated airspeed of each run").click()
    expect(page.locator(".grid [data-column=ias]").first).to_be_focused()


def test_the_finished_runs_are_judged_while_another_is_half_typed(site):
    page = site.go("chapter-10", {**GUIDE, "runs": "level;height\n61.5;620\n65;300\n61.2;"})
    expect(page.locator(".grid .run").nth(1)).to_contain_text("Height within ±20 % of the target")
    expect(page.locator(".table")).to_contain_text("Runs that count: 1. Rows to complete: 1.")
    expect(page.locator("#headline")).to_have_text("Still needed: Height of run 3")


def test_what_is_open_in_a_test_is_open_on_its_data_sheet_after_a_change(site):
    page = site.fresh("austria-ultralight")
    page.locator("[data-example]").click()
    site.type(drift="")
    site.press("Data sheet for the certificate")
    site.type(registration="OE-7123")
    expect(page.locator("#headline .summary")).to_contain_text("Provisional")
    expect(printed(site, "Print")).to_contain_text("Calibration drift")


@pytest.mark.parametrize("language", LANGUAGES)
def test_every_field_sheet_is_one_page(site, language):
    label = catalogues.language(language).catalogue.get("Print the field sheet")
    for name in WHOLE_TESTS:
        page = site.go(name, load(name).definition.example, language)
        printed(site, label or "Print the field sheet")
        assert pages_of(page) == 1, name
