"""The Python that a page does not start with comes when it is wanted."""

import pytest
from playwright.sync_api import expect

from calc.calculators import NAMES
from tests.browser.visit import SAVE_DATA

LINK = "minimum-height/#level=72&height=100&wind=2"
MOST_BYTES = 5_500_000
IMPORT_ALL = """
import js
from aeronoise.page import loading
await js.aeronoise.load("numpy")
await js.aeronoise.load("openpyxl")
failed = []
for name in [each for each in loading._homes if each.startswith(("calc.", "aeronoise."))]:
    try:
        exec("from {} import {}".format(*name.rsplit(".", 1)))
    except ImportError as error:
        failed.append(error.name or str(error))
" ".join(sorted(set(failed)))
"""


@pytest.fixture
def thrifty(visit, host):
    """A visit that fetches nothing ahead, with Python up on the pilot's page."""
    site = visit(host.url)
    site.context.add_init_script(SAVE_DATA)
    site.open(f"fr/{LINK}").page.evaluate("aeronoise.startPython()")
    expect(site.page.locator(".chart")).to_be_visible(timeout=90_000)
    return site


def hold(site, part):
    """The file does not arrive until the returned function is called."""
    site.page.route(f"**/{part}.*", lambda route: None)
    return lambda: site.page.unroute_all(behavior="ignoreErrors")


@pytest.mark.parametrize("address", [f"de/{LINK}", "de/chapter-10/"])
def test_python_is_ready_within_its_bytes(visit, host, address):
    host.compress = True
    site = visit(host.url)
    site.context.add_init_script(SAVE_DATA)
    site.open(address).page.evaluate("aeronoise.startPython()")
    site.page.wait_for_function("() => aeronoise.hasPython", timeout=90_000)
    assert 3_000_000 < host.bytes_sent < MOST_BYTES
    assert host.has_sent("assets/rest.") == ("chapter-10" in address)
    assert not host.has_sent("catalogue_fr")


def test_a_page_waits_for_its_code_and_keeps_what_is_typed(thrifty):
    release = hold(thrifty, "rest")
    page = thrifty.go("ulm-test", {"class": "3"})
    expect(page.locator(".starting progress")).to_be_visible()
    for column, text in {"level": "72", "height": "100", "wind": "2"}.items():
        page.locator(f"[data-column={column}]").first.fill(text)
    release()
    expect(thrifty.result("min_height_m")).to_contain_text("240 m")


def test_another_language_has_the_early_answer_until_its_catalogue_comes(thrifty, host):
    release = hold(thrifty, "catalogue_de")
    page = thrifty.go("minimum-height", {"level": "75", "height": "100", "wind": "2"}, "de")
    expect(thrifty.result("min_height_m")).to_contain_text("328 m")
    release()
    expect(page.locator(".chart")).to_contain_text("Höhe")
    assert not host.has_sent("assets/rest.")


def test_a_button_waits_for_its_code_and_says_if_that_does_not_come(thrifty, host):
    page = thrifty.page
    page.evaluate("() => { window.print = () => {}; }")
    host.fault = lambda path: "missing" if "rest." in path else None
    page.locator("[data-action=report]").click()
    expect(page.locator("#notice")).to_contain_text("connexion")
    thrifty.type(level="75")
    expect(thrifty.result("min_height_m")).to_contain_text("328 m")
    host.fault = lambda path: None
    page.locator("[data-action=report]").click()
    expect(page.locator("#paper")).to_contain_text("328")


def test_an_import_that_nothing_foresaw_pauses_the_page_and_leaves_no_old_answer(thrifty):
    """Another tab saves the first aircraft, whose reader this one did not start with."""
    release = hold(thrifty, "rest")
    thrifty.page.evaluate(
        """() => {
            const aircraft = [{name: "F-JABC", level: "75", height: "100", wind: "2"}];
            aeronoise.keep("aircraft",
                JSON.stringify({format: "aeronoise-aircraft", version: 1, aircraft}));
            dispatchEvent(new StorageEvent("storage"));
        }"""
    )
    expect(thrifty.page.locator("[data-result]")).to_have_count(0)
    thrifty.type(level="69")
    release()
    expect(thrifty.result("min_height_m")).to_contain_text("175 m")
    expect(thrifty.page.locator("#pick-aircraft")).to_contain_text("F-JABC")


def test_every_calculator_opens_without_numpy_or_the_rest_of_the_library(thrifty, host):
    for name in NAMES:
        thrifty.go(name)
        expect(thrifty.ready().page.locator("#headline > *").first).to_be_attached()
    assert not host.has_sent("more-library")


def test_every_later_module_of_ours_can_be_imported(site):
    run = "code => aeronoise.pyimport('pyodide.code').eval_code_async(code)"
    # Only the command decodes sound and pictures with these.
    assert set(site.page.evaluate(run, IMPORT_ALL).split()) <= {"av", "PIL"}
