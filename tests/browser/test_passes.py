"""A whole day's recording or log in the page, and its way into a test."""

from hashlib import sha256

import numpy as np
import pytest
from playwright.sync_api import expect

from calc.calculators.passes import passes
from tests.audio.days import DAY, flyby, mixed, nearby, short_day
from tests.audio.outdoors import CESSNA, aeroplane, bang, outdoors
from tests.audio.signals import convert, noise, sine, wav


def outcome(site):
    expect(site.page.locator("#headline :is([data-verdict], .bad)")).to_be_visible(timeout=120_000)
    return site.values() or site.message("recording").inner_text()


def choose(site, file):
    site.field("recording").set_input_files(
        {"name": file.name, "mimeType": "", "buffer": file._data}
    )
    return outcome(site)


def cells(page, column):
    return page.locator(f'.run [data-column="{column}"]')


def test_three_taps_from_a_test_and_back_with_its_heights_kept(site):
    page = site.fresh("chapter-10")
    cells(page, "height").nth(0).fill("101")
    cells(page, "height").nth(1).fill("102")
    site.give("recording", "day.wav", DAY._data)
    expect(site.result("passes")).to_contain_text("3")
    site.press("94 dB")
    page.get_by_role("checkbox", name="Pass 2").uncheck()
    expect(site.result("passes")).to_contain_text("of which 1 left out")
    expect(page.get_by_role("checkbox", name="Pass 2")).to_be_focused()
    site.press("Use these passes")
    for row, (level, height) in enumerate((("69.4", "101"), ("74.4", ""), ("71.4", "102"))):
        expect(cells(page, "level").nth(row)).to_have_value(level)
        expect(cells(page, "height").nth(row)).to_have_value(height)
    cells(page, "height").nth(0).fill("103")
    assert site.field("runs").input_value().count(sha256(DAY._data).hexdigest()) == 3


def test_the_first_missing_height_is_ready_to_be_typed(site):
    page = site.fresh("chapter-11")
    site.give("recording", "day.wav", DAY._data)
    site.press("Use these passes")
    expect(cells(page, "level").first).to_have_value("77.1")
    expect(cells(page, "height").first).to_be_focused()
    expect(cells(page, "height").first).to_be_in_viewport()


def test_listening_and_adding(site):
    page = site.fresh("passes")
    assert choose(site, wav(short_day((38, nearby("door", 80)))))["passes"] == 3
    site.press("Listen: Pass 1")
    # Its 10 dB-down times are 13 s apart, and three more are played on each side.
    expect(page.locator(".events audio")).to_have_js_property("readyState", 4)
    assert page.locator(".events audio").evaluate("a => a.duration") == pytest.approx(19, abs=1)
    page.get_by_text("Other sounds").click()
    expect(page.get_by_text("Too brief for a pass").first).to_be_visible()
    page.get_by_role("checkbox", name="0:00:38").click()
    expect(page.get_by_role("checkbox", name="Pass 2 0:00:38")).to_be_checked()
    expect(page.locator(".chart .tag")).to_have_text(["1", "2", "3", "4"])


def test_a_pass_is_heard_and_seen_and_then_its_doubt_can_be_cleared(site):
    site.fresh("passes")
    page = site.go("passes", {"full-scale": "125", "blades": "2", "rpm": "2400"})
    found = choose(site, outdoors((20, aeroplane(), 70), (20.5, bang(), 68), seconds=45))
    assert found["pass_1_rpm"] == pytest.approx(CESSNA.rpm, rel=0.002)
    clear = page.get_by_role("button", name="I heard no other sound")
    expect(page.locator(".events .flag")).to_be_visible()
    expect(clear).to_be_hidden()
    site.press("Listen: Pass 1")
    expect(page.locator(".spectrogram polyline")).to_have_count(3)
    painted = "c => new Set(c.getContext('2d').getImageData(0, 0, 300, 240).data).size"
    assert page.locator(".spectrogram canvas").evaluate(painted) > 100
    clear.click()
    expect(page.locator(".events .flag")).to_have_count(0)
    expect(site.field("listened")).to_have_value("0:00:20")
    page.locator(".events").get_by_role("button", name="Undo").click()
    expect(page.locator(".events .flag")).to_be_visible()


def test_another_pages_example_calibrates_nothing_here(site):
    site.fresh("passes")
    site.fresh("lamax").locator("[data-example]").click()
    assert "lamax_db" in outcome(site)
    site.go("passes")
    assert "pass_1_lamax_dbfs" in choose(site, wav(mixed(40, (8, flyby(70)))))


def test_every_shared_log_reads_as_on_the_command_line(site, shared):
    for path in sorted((shared / "meters").glob("*/*.*")):
        site.fresh("passes")
        site.field("recording").set_input_files(path)
        assert outcome(site) == pytest.approx(passes(recording=path).values), path.name


@pytest.mark.parametrize("name", ["a.m4a", "a.mp3", "a.ogg"])
def test_a_long_compressed_file_is_decoded_in_pieces(site, tmp_path, name):
    """The pieces must join without a click, which would flag a pass or move its level."""
    sounds = [(start, flyby(70, rate=8000)) for start in range(20, 290, 45)]
    samples = mixed(320, (2, sine(94, 6, rate=8000)), *sounds, rate=8000)
    path = convert(wav(samples, 8000), tmp_path / name)
    site.fresh("passes")
    site.field("recording").set_input_files(path)
    found, expected = outcome(site), passes(recording=path).values
    assert found["passes"] == 6 and not site.page.locator(".events .flag").count()
    for number in range(1, 7):
        for key, within in (("lamax_db", 0.05), ("time_s", 0.3)):
            name = f"pass_{number}_{key}"
            assert found[name] == pytest.approx(expected[name], abs=within)


def test_what_a_browser_cannot_decode_is_named_with_the_way_on(site, tmp_path):
    long = convert(wav(np.zeros(8000), 8000), tmp_path / "a.flac", "-af", "apad=whole_dur=1000")
    apple = convert(wav(noise(90, 1)), tmp_path / "a.m4a", "-c:a", "alac")
    for path, words in ((long, "Convert it to WAV, m4a"), (apple, "is Apple Lossless")):
        site.fresh("passes")
        site.field("recording").set_input_files(path)
        assert words in outcome(site)
