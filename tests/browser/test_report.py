"""A recording's passes on their way to paper."""

from hashlib import sha256

from playwright.sync_api import expect

from tests.audio.days import DAY
from tests.procedure.recorded import AIRCRAFT


def test_levels_retyped_in_the_page_lose_the_files_credit(site):
    page = site.page
    page.set_viewport_size({"width": 1200, "height": 800})
    site.go("chapter-10", AIRCRAFT | {"runs": "height\n300\n305\n310", "registration": "OE-7123"})
    site.give("recording", "day.wav", DAY._data)
    site.press("94 dB")
    site.press("Use these passes")
    levels, paper = page.locator('.run [data-column="level"]'), page.locator("#paper")
    expect(levels.first).to_have_value("69.4")
    site.press("Print the report")
    expect(paper).to_contain_text(sha256(DAY._data).hexdigest())
    expect(paper.locator(".traces figure")).to_have_count(3)
    for row, level in enumerate(("66.4", "71.4", "68.4")):
        levels.nth(row).fill(level)
    expect(page.locator(".run").first).to_contain_text("Changed by hand: it was 69.4")
    site.press("Print the report")
    expect(paper).to_contain_text("66.4 by hand (measured: 69.4)")
    expect(paper).not_to_contain_text("SHA-256")
