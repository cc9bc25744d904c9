"""From the home page to the end at 360 px, counting every tap and every figure that is typed."""

from hashlib import sha256

import pytest
from playwright.sync_api import expect

from aeronoise.catalogues import language
from calc.calculators import load
from calc.text import Text
from tests.browser.test_screens import faults_of_the_screen
from tests.browser.test_tasks import pages_of
from tests.browser.test_way_in import MEASURED, TEST


class Hand:
    """Does nothing but what a finger can, and finds each control by its words in one language.

    The keyboard's "next" key is part of typing. A tap into a box counts, and the browser's own
    print dialog does not.
    """

    def __init__(self, site, code):
        self.page, self.language, self.taps, self.figures = site.page, language(code), 0, 0

    def said(self, english):
        return self.language.say(Text(english))

    def tap(self, target):
        if isinstance(target, str):
            words = self.said(target) if target in self.language.catalogue else target
            target = self.page.locator("main").get_by_text(words, exact=True)
            target = target.locator("visible=true")
        self.taps += 1
        target.first.click()

    def go_on(self):
        """From a screen that is short, and has no broken word."""
        assert faults_of_the_screen(self.page) == []
        self.tap("Continue")

    def choose(self, menu, value):
        """One tap opens a menu, and one picks."""
        self.taps += 2
        menu.select_option(value)

    def give(self, picker, name, content):
        """One tap opens the phone's files, and one picks."""
        with self.page.expect_file_chooser() as asked:
            self.tap(picker)
        self.taps += 1
        asked.value.set_files({"name": name, "mimeType": "", "buffer": content})

    def type(self, *figures):
        self.figures += len(figures)
        self.write(*figures)

    def write(self, *texts):
        self.page.keyboard.type("".join(f"{text}\n" for text in texts))


@pytest.fixture(params=["fr", "de"])
def hand(site, request):
    site.in_screens().fresh("", request.param)
    return Hand(site, request.param)


def to_chapter_10(site, hand):
    for choice in (MEASURED, "Aeroplane", TEST):
        hand.tap(choice)
    hand.tap(site.field("mass"))


def test_a_pilot_types_three_numbers_and_reads_the_height(site, hand):
    """Nothing is opened, chosen or pressed. Only the first box must be entered."""
    for name in ("level", "height", "wind"):
        expect(site.field(name)).to_be_in_viewport(ratio=1)
    hand.tap(site.field("level"))
    hand.type(72, 100, 2)
    expect(site.result("min_height_m")).to_have_text("240 m 790 ft")
    expect(site.result("min_height_m")).to_be_in_viewport(ratio=1)


def test_a_builder_who_knows_no_chapter_prints_the_plan(site, hand):
    """The guide's aeroplane, from a manual in feet a minute and knots."""
    to_chapter_10(site, hand)
    hand.type(600, 228, 1699, 64.73)
    hand.choose(site.page.locator("[data-unit=climb-rate]"), "ft/min")
    hand.choose(site.page.locator("[data-unit=vy]"), "kt")
    hand.go_on()
    # The guide's 624.6 m, 20 % either side of it, and 70 + 15 log(600 / 570) / log(1500 / 570).
    figures = ("625 m", "500–749 m", "65 kt", "70,8 dB(A)")
    for figure in figures:
        expect(site.page.locator("#plan")).to_contain_text(figure)
    hand.tap("Print the field sheet")
    for figure in figures:
        expect(site.page.locator("#paper")).to_contain_text(figure)
    assert pages_of(site.page) == 1
    assert hand.taps <= 10


def test_a_builder_takes_a_calibrated_recording_to_a_final_report(site, hand):
    """The example day: six passes at about 100 m, by an aeroplane that climbs to that height."""
    page, recording = site.page, load("passes").definition.samples["recording"]()
    to_chapter_10(site, hand)
    hand.type(1100, 800, 1.65, 33)
    hand.write("")  # There is no gearbox.
    hand.tap("No")
    hand.tap(site.field("max-rpm"))
    hand.type(2850, 1.7)
    hand.go_on()
    hand.go_on()

    hand.give(page.locator("[data-opens=recording]"), "day.wav", recording)
    expect(site.result("passes")).to_contain_text("6", timeout=120_000)
    hand.tap("94 dB")
    expect(page.locator("[data-action=follow]:visible")).to_have_count(1)
    assert faults_of_the_screen(page) == []
    hand.tap(page.locator("[data-action=follow]:visible"))
    expect(page.locator(".run [data-column=height]").first).to_be_focused()
    for run, height in enumerate((100, 104, 97, 101, 95, 103)):
        hand.type(height, 32.5 + run % 3 / 2, 2840 + 5 * run)
    hand.go_on()

    expect(site.field("background")).to_be_hidden()
    hand.tap(site.field("temperature"))
    hand.type(18, 60, 2, 270, 1005)
    for from_the_recording in ("background", "drift"):
        expect(site.field(from_the_recording)).to_be_hidden()
    hand.go_on()
    expect(page.locator(".declaration")).to_contain_text("7 mm")
    hand.tap("Yes, I declare all of this")
    hand.go_on()
    expect(page.locator("#headline .card")).to_have_attribute("data-verdict", "meets")
    expect(page.locator("#headline [data-provisional]")).to_have_count(0)
    hand.go_on()

    hand.tap(site.field("registration"))
    hand.write("F-PABC", "3.5.2026", "Muret", "Jodel D140", "17", "O-360", "Sensenich 76", "none")
    hand.write("The builder", "The pilot", "Short grass", "Class 1 meter", "none")
    hand.go_on()
    expect(page.locator("#answers")).to_contain_text("F-PABC")
    expect(page.locator("#answers details")).to_have_count(0)  # The report lacks nothing.
    assert faults_of_the_screen(page) == []
    hand.tap("Print the report")
    expect(page.locator("#paper h1")).to_have_text(hand.said("Noise test report"))
    expect(page.locator("#paper")).to_contain_text(sha256(recording).hexdigest())
    assert hand.taps <= 25
    assert hand.figures <= 30
