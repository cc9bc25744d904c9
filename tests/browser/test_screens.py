"""A test on a phone: one short screen for each task."""

import pytest
from playwright.sync_api import expect

from aeronoise.view.tasks import has_tasks
from calc.answer.tasks import TITLES
from calc.calculators import NAMES, load
from tests.browser.test_accessibility import violations
from tests.browser.test_tasks import GUIDE, RUNS
from tests.browser.test_text_size import FAULTS

TESTS = [name for name in NAMES if has_tasks(load(name).definition)]
SCREENS = ("tasks", *TITLES, "answers")
FINISHED = dict(load("chapter-10").definition.example)
# Words that run out of their box, or that a line ends in the middle of, other than at a hyphen.
BROKEN_WORDS = """() => {
    const texts = document.createTreeWalker(document.querySelector("main"), NodeFilter.SHOW_TEXT);
    const range = new Range(), broken = [];
    while (texts.nextNode()) {
        const node = texts.currentNode, parent = node.parentElement;
        if (!parent.checkVisibility() || parent.closest(".run > label")) continue;
        const holder = parent.closest("div, p, li, button").getBoundingClientRect();
        for (const {0: word, index} of node.data.matchAll(/\\p{L}{2,}/gu)) {
            range.setStart(node, index + (node.data[index - 1] === "\\u00ad"));
            range.setEnd(node, index + word.length);
            const boxes = [...range.getClientRects()].filter(box => box.width);
            if (new Set(boxes.map(box => Math.round(box.top))).size > 1) broken.push(word);
            if (holder.width && boxes.some(box => box.right > holder.right + 2)) broken.push(word);
        }
    }
    return broken;
}"""


@pytest.fixture
def site(site):
    return site.in_screens()


def expect_screen(page, name):
    expect(page.locator(".work")).to_have_attribute("data-screen", name)


def show(page, name):
    page.evaluate("name => aeronoise.showScreen(name)", name)


def without(*names):
    return {name: text for name, text in FINISHED.items() if name not in names}


def faults_of_the_screen(page):
    found = page.evaluate(BROKEN_WORDS)
    if (height := page.evaluate("document.documentElement.scrollHeight")) > 2.5 * 640:
        found.append(f"{height} px")
    return found


@pytest.mark.parametrize("name", TESTS)
def test_no_screen_is_long_or_breaks_a_word(site, name):
    definition = load(name).definition
    half = {k: v for k, v in definition.example.items() if definition.field_named(k).required}
    faults = []
    full, stormy = definition.example, {**definition.example, "wind": "12"}
    for inputs, language in (({}, "de"), (half, "fr"), (half, "de"), (full, "fr"), (stormy, "de")):
        page = site.go(name, inputs, language) if inputs else site.fresh(name, language)
        for screen in SCREENS:
            show(page, screen)
            found = faults_of_the_screen(page)
            if (count := page.locator("[data-continue]:visible").count()) != (screen != "answers"):
                found.append(f"{count} times Continue")
            faults += [f"{language} {screen}: {each}" for each in found]
    assert faults == []


@pytest.mark.parametrize("name", ["chapter-10", "chapter-6"])
def test_axe_and_large_text_on_each_screen(site, name):
    example = load(name).definition.example
    page = site.go(name, {k: v for k, v in example.items() if k != "wind"}, "de")
    for screen in SCREENS:
        show(page, screen)
        assert violations(page) == [], screen
        page.evaluate("document.documentElement.style.fontSize = '200%'")
        faults = page.evaluate(FAULTS)
        page.evaluate("document.documentElement.style.fontSize = ''")
        assert faults == [], screen


def test_back_and_reload_keep_the_place_and_the_input(visit):
    site = visit(in_screens=True).open("en/chapter-10/")
    page = site.page
    site.type(**GUIDE)
    site.press("Continue")
    site.press("Continue")
    page.locator(".run [data-column=level]").first.fill("61")
    page.reload()
    expect_screen(page, "runs")
    expect(page.locator(".run [data-column=level]").first).to_have_value("61")
    page.get_by_role("link", name="FR, Français").click()
    expect(page.get_by_role("heading", name="Survols")).to_be_visible()
    for screen in ("runs", "plan", "aircraft"):
        page.go_back()
        expect(page.locator("html")).to_have_attribute("lang", "en")
        expect_screen(page, screen)
    expect(site.field("mass")).to_have_value("600")
    assert "61" in site.field("runs").input_value()


def test_a_half_filled_link_asks_only_what_is_open(site):
    page = site.go("chapter-10", without("wind"))
    expect_screen(page, "result")
    site.press("All tasks")
    site.press("Continue")
    expect_screen(page, "day")
    expect(site.field("crosswind")).to_be_hidden()
    # Over the crosswind's limit of 5 kt, and under the wind's of 10.
    site.type(wind="4")
    site.type(crosswind="1")
    site.press("Continue")
    expect_screen(page, "result")
    expect(page.locator("#headline .card")).to_have_class("card good")


def test_a_choice_brings_its_own_question_and_can_be_taken_back(site):
    page = site.fresh("chapter-10")
    for answer, climb, top in (("Yes", 1, 0), ("No", 0, 1), ("I don’t know", 0, 0)):
        site.press(answer)
        expect(page.get_by_role("button", name=answer, pressed=True)).to_be_visible()
        expect(page.locator("[name=climb-rpm]:visible")).to_have_count(climb)
        expect(page.locator("[name=max-rpm]:visible")).to_have_count(top)
    expect(site.field("fixed-pitch")).to_have_value("")


def test_continue_stays_at_a_refused_figure(site):
    page = site.fresh("chapter-10")
    site.type(mass="heavy")
    site.press("Continue")
    expect(site.field("mass")).to_be_focused()
    site.type(mass="")
    site.press("Continue")
    expect_screen(page, "plan")


def test_an_open_declaration_leads_to_its_content(site):
    page = site.go("chapter-10", without("site-ok"))
    expect(page.locator("#headline [data-reply]")).to_have_count(0)
    page.locator("#headline .open").click()
    expect(page.locator(".declaration .terms").first).to_contain_text("short grass")
    page.get_by_role("group", name="Site as prescribed?").get_by_text("No", exact=True).click()
    site.press("Continue")
    expect(page.locator("#headline .card")).to_have_attribute("data-verdict", "invalid")


def test_each_answer_leads_to_its_field_and_back(site):
    page = site.go("chapter-10", FINISHED)
    show(page, "answers")
    site.press("Humidity 60 %")
    expect(site.field("humidity")).to_be_focused()
    site.type(humidity="55")
    for screen in ("result", "report", "answers"):
        site.press("Continue")
        expect_screen(page, screen)
    expect(page.locator("#answers")).to_contain_text("55 %")


def test_a_run_of_many_columns_is_a_line_until_it_is_tapped(site):
    page = site.go("chapter-6", load("chapter-6").definition.example)
    show(page, "runs")
    second = page.locator(".run").nth(1)
    expect(second.locator(".line")).to_contain_text("71.1 dB(A) · 294.3 m · With wind")
    second.locator(".line").click()
    second.locator("[data-column=level]").fill("71.3")
    page.locator(".run .line").first.click()
    expect(second.locator(".line")).to_contain_text("71.3 dB(A)")


def test_a_fault_of_the_whole_day_is_spelt_out_at_one_run(site):
    page = site.go("chapter-6", {**load("chapter-6").definition.example, "wind": "12"})
    show(page, "runs")
    expect(page.locator(".run .void")).to_have_count(14)
    expect(page.locator(".run .void:visible")).to_have_text(["Not met: Wind at most 19 km/h"])
    page.locator(".run .line").nth(2).click()
    expect(page.locator(".run.open .void")).to_be_visible()


def test_the_gear_ratio_is_asked_before_any_rpm(site):
    page = site.fresh("chapter-10")
    site.press("Yes")
    expect(site.field("climb-rpm")).to_be_visible()
    names = page.locator(".here input:visible").evaluate_all("all => all.map(each => each.name)")
    assert names.index("gear-ratio") < names.index("climb-rpm")


def test_the_whole_form_is_kept_for_those_who_ask_and_for_a_wide_screen(site):
    page = site.go("chapter-10", {**GUIDE, "runs": RUNS})
    page.set_viewport_size({"width": 1000, "height": 640})
    expect(page.locator("[name=mass]:visible, [name=wind]:visible")).to_have_count(2)
    page.set_viewport_size({"width": 360, "height": 640})
    site.press("All tasks")
    site.press("Show the whole form")
    site.go("ulm-test")
    expect(page.locator("[name=class]:visible, [name=wind]:visible")).to_have_count(2)
    assert page.evaluate("localStorage.getItem('aeronoise.whole-form')")
    site.press("Show one task at a time")
    expect(site.field("wind")).to_be_hidden()


def test_the_columns_follow_the_aircrafts_units_and_keep_them_in_sight(site):
    page = site.go("chapter-10", {**GUIDE, "vy": "65kt", "d15": "750ft"})
    show(page, "runs")
    expect(page.locator("[data-column-unit=ias]")).to_have_value("kt")
    expect(page.locator("[data-column-unit=height]")).to_have_value("ft")
    page.locator(".run input").first.click()
    page.keyboard.type("61\n2050\n65\n2500\n" * 9)
    assert site.field("runs").input_value().startswith("level;height (ft);ias (kt);rpm\n")
    expect(page.locator("[data-column-unit=ias]")).to_be_in_viewport(ratio=1)


def test_a_doubt_about_a_unit_stands_on_the_plan_and_on_its_sheet(site):
    page = site.go("chapter-10", {"mass": "750", "d15": "420", "climb-rate": "4.6", "vy": "75"})
    show(page, "plan")
    expect(page.locator("#plan .ask")).to_contain_text("75 m/s is unusual")
    site.press("Print the field sheet")
    expect(page.locator("#paper")).to_contain_text("75 m/s is unusual")
    site.press("I meant kt")
    expect(page.locator("#plan")).to_contain_text("75 kt")
    expect(page.locator("#plan .ask")).to_have_count(0)


def test_the_day_does_not_ask_what_every_run_has_even_while_one_is_void(site):
    rows = (f"65.{n};{25 if n == 2 else 410 + n};38;0.1" for n in range(6))
    runs = "\n".join(("level;height;background;drift", *rows))
    page = site.go("chapter-10", without("background", "drift", "humidity") | {"runs": runs})
    expect(page.locator("#headline .summary")).to_contain_text("broken by run 3")
    show(page, "day")
    expect(site.field("humidity")).to_be_visible()
    expect(site.field("background")).to_be_hidden()
    expect(site.field("drift")).to_be_hidden()


def test_a_report_printed_straight_after_a_keystroke_is_whole(site):
    page = site.go("chapter-10", FINISHED)
    show(page, "runs")
    paper = page.evaluate("""() => {
        const cell = document.querySelector("[data-column=level]");
        cell.value = "66.2";
        cell.dispatchEvent(new Event("input", {bubbles: true}));
        dispatchEvent(new Event("beforeprint"));
        return document.querySelector("#paper").textContent;
    }""")
    assert "Runs as corrected" in paper and "66.2" in paper
