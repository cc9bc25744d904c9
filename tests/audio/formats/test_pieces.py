"""What containers state, held against what was put into them."""

import asyncio
import random
from contextlib import suppress

import numpy as np
import pytest
from pytest import approx

from calc.audio.formats import ffmpeg
from calc.audio.formats.files import FileRecording, MemoryRecording
from calc.audio.formats.pieces import outline_of
from calc.calculators.passes import passes
from calc.errors import InputError
from calc.reading.recordings import TooLongError
from tests.audio.days import SLOW_LOSS_DB, of_passes
from tests.audio.formats.packings import PACKINGS, PASSES, packed
from tests.audio.signals import convert, measured, noise, said, wav

# Slow reaches its top this long after the sound (by numerical integration).
SLOW_LAG_S = 0.76


def flown(played):
    """The time in the file and the level of each pass that it holds."""
    found, done_s = [], 0
    for start_s, end_s in played:
        found += [(done_s + at - start_s, level) for at, level in PASSES if start_s < at < end_s]
        done_s += end_s - start_s
    return np.array(found).T, done_s


@pytest.mark.parametrize("name", PACKINGS)
def test_the_command_hears_what_was_packed_and_the_outline_agrees(tmp_path, name):
    file = FileRecording(packed(name, tmp_path))
    (times, levels), seconds = flown(PACKINGS[name].played)
    answer, outline = passes(recording=file, full_scale=130), asyncio.run(outline_of(file))
    assert of_passes(answer, "time_s") == approx(times + SLOW_LAG_S, abs=0.2)
    assert of_passes(answer, "lamax_db") == approx(levels - SLOW_LOSS_DB, abs=0.6)
    assert answer.values["duration_s"] == approx(seconds, abs=0.2) and "missing" not in said(answer)
    assert outline.allows(seconds)
    if outline.seconds:
        assert not outline.allows(seconds - 5) and not outline.allows(seconds + 5)
        assert outline.rate == ffmpeg.decode_file(file.path, 100).rate


def short(folder, suffix, *options):
    return convert(wav(noise(100, 6)), folder / f"a.{suffix}", *options).read_bytes()


@pytest.mark.parametrize(
    "kind",
    [
        "m4a -movflags +faststart",
        "m4a -frag_duration 1000000",
        "flac",
        "webm",
        "aiff",
        "wav -c:a mp3",
        "mp4 -c:a mp3 -movflags +faststart",
        "mp3",
        "aac",
        "ogg",
        "opus",
        "caf",
        "w64",
        "au",
    ],
)
def test_a_file_that_is_cut_off_is_not_taken_for_all(tmp_path, kind):
    whole = short(tmp_path, *kind.split())
    assert "missing" not in said(measured(whole))
    assert "Sound may be missing" in said(measured(whole[: len(whole) * 3 // 5]))


@pytest.mark.parametrize(
    ("kind", "mark", "before"),
    [
        ("mp3 -ar 48000 -b:a 64k", b"\xff\xfb\x54", 0),
        ("ogg", b"OggS", 0),
        ("opus", b"OggS", 0),
        ("m4a -frag_duration 1000000 -movflags +dash+global_sidx", b"moof", 4),
    ],
)
def test_nor_is_one_that_ends_cleanly_but_early(tmp_path, kind, mark, before):
    """The page goes by the outline alone, and must still be able to cut the file."""
    whole = short(tmp_path, *kind.split())
    part = whole[: whole.index(mark, len(whole) // 2) - before]
    outline = asyncio.run(outline_of(MemoryRecording("a", part)))
    assert outline.damaged and outline.frames
    assert "Sound may be missing" in said(measured(part))
    if kind.startswith(("mp3", "ogg")):
        assert "Sound may be missing" in said(measured(part + whole))


def test_nor_is_an_m4a_that_states_a_greater_length(tmp_path):
    data = bytearray(short(tmp_path, "m4a"))
    at = data.rindex(b"mdhd") + 20
    data[at : at + 4] = (2 * int.from_bytes(data[at : at + 4])).to_bytes(4)
    assert "Sound may be missing" in said(measured(bytes(data)))


@pytest.mark.parametrize("suffix", ["mp3", "aac", "ogg", "opus", "flac", "mka"])
def test_nor_is_one_with_a_hole(tmp_path, suffix):
    whole = bytearray(short(tmp_path, suffix))
    third = len(whole) // 3
    whole[third : 2 * third] = bytes(third)
    assert "Sound may be missing" in said(measured(bytes(whole)))


@pytest.mark.parametrize("suffix", ["m4a", "webm", "aiff"])
def test_nor_is_the_first_of_two_that_were_joined(tmp_path, suffix):
    answer = measured(2 * short(tmp_path, suffix))
    assert answer.values["duration_s"] > 11.9 or "Sound may be missing" in said(answer)


@pytest.mark.parametrize(
    "kind",
    ["m4a", "m4a -frag_duration 1000000", "mp3", "aac", "ogg", "webm", "flac", "aiff", "caf"],
)
def test_no_damaged_header_raises_anything_else(tmp_path, kind):
    whole, chance = short(tmp_path, *kind.split(), "-t", "2"), random.Random(0)
    places = [*range(900), *range(-900, 0)]
    for _ in range(60):
        data = bytearray(whole)
        for at in chance.sample(places, 8):
            data[at] = chance.choice((0, 1, 127, 255))
        file = MemoryRecording("a", bytes(data[: chance.choice((None, chance.randrange(1, 999)))]))
        assert asyncio.run(outline_of(file)).rate >= 0
        with suppress(InputError, TooLongError):
            assert asyncio.run(file.decode(60)).frames > 0
