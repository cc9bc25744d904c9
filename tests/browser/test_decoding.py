"""The page hears what the command hears, or says truly why it cannot."""

import subprocess

import pytest
from playwright.sync_api import expect

from calc.calculators.lamax import lamax
from calc.calculators.passes import passes
from tests.audio.days import flyby, mixed, short_day
from tests.audio.formats.packings import PACKINGS, assert_alike, packed
from tests.audio.signals import FFMPEG, RATE, convert, noise, said, sine, wav


def in_page(site, *paths, page="passes"):
    site.fresh(page)
    site.field("recording").set_input_files(paths)
    expect(site.page.locator("#headline :is([data-verdict], .bad)")).to_be_visible(timeout=120_000)
    return site.values() or site.message("recording").inner_text()


def says(site, words):
    return words in " ".join(site.page.locator("main").text_content().split())


@pytest.mark.parametrize("name", PACKINGS)
def test_every_packing(site, tmp_path, name):
    """The day outlasts two pieces."""
    path = packed(name, tmp_path)
    found, refusal = in_page(site, path), PACKINGS[name].refusal
    if refusal and isinstance(found, str):
        assert refusal in found
        return
    expected = passes(recording=path)
    assert_alike(found, expected.values)
    for words in ("holds no sound above", "Lossy", "may be missing"):
        assert says(site, words) == (words in said(expected)), words


def test_over_five_minutes_in_fragments_and_trimmed(site, tmp_path):
    sounds = (2, sine(94, 6, rate=8000)), (30, flyby(79, rate=8000)), (350, flyby(85, rate=8000))
    day = convert(wav(mixed(400, *sounds, rate=8000), 8000), tmp_path / "day.m4a")
    for before, after, times in (("0", "200000000", (42, 362)), ("-75", "0", (287,))):
        copy = ["-itsoffset", before, "-i", day, "-c", "copy", "-frag_duration", after]
        subprocess.run(
            [FFMPEG, "-v", "error", *copy, path := tmp_path / f"{after}.m4a"], check=True
        )
        found = in_page(site, path)
        assert_alike(found, passes(recording=path).values)
        assert found["passes"] == len(times)
        assert found[f"pass_{len(times)}_time_s"] == pytest.approx(times[-1] + 0.8, abs=0.2)


@pytest.mark.parametrize("suffix", ["m4a", "mp3", "ogg", "flac", "webm"])
def test_damage_is_never_passed_over(site, tmp_path, suffix):
    path = convert(wav(noise(100, 9)), tmp_path / f"a.{suffix}")
    data, third = bytearray(path.read_bytes()), path.stat().st_size // 3
    data[third : 2 * third] = bytes(third)
    path.write_bytes(data)
    found = in_page(site, path, page="lamax")
    assert "damaged" in found if isinstance(found, str) else says(site, "may be missing")


def test_the_real_compressed_files(site, shared):
    paths = [*(shared / "audio/compressed").iterdir(), *(shared / "outdoors").glob("*plane*")]
    for path in (each for each in paths if each.suffix != ".amr"):
        assert_alike(in_page(site, path, page="lamax"), lamax(recording=path).values)


@pytest.mark.parametrize(("suffix", "codec"), [("wav", "pcm_s24le"), ("flac", "flac")])
def test_a_day_in_two_files(site, tmp_path, suffix, codec):
    day, cut = short_day(), 55 * RATE
    first = convert(wav(day[:cut]), tmp_path / f"day 1.{suffix}", "-c:a", codec)
    second = convert(wav(day[cut:]), tmp_path / f"day 2.{suffix}", "-c:a", codec)
    assert_alike(in_page(site, second, first), passes(recording=wav(day)).values)
    site.press("Listen: Pass 2")
    expect(site.page.locator("audio")).to_have_js_property("readyState", 4)
