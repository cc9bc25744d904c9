"""WAV files of every kind, sound or damaged."""

import struct
import tracemalloc

import numpy as np
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st
from pytest import approx

from calc.audio.formats.files import MemoryRecording
from calc.errors import InputError
from tests.audio.signals import (
    RATE,
    chunk,
    convert,
    encode,
    fmt,
    measured,
    refused,
    riff,
    said,
    silence,
    sine,
    wav,
)

TONE = sine(120, 0.5, 997)
SOUND = encode(TONE)
DATA = chunk(b"data", SOUND)
TAGS = chunk(b"LIST", b"INFO" + chunk(b"ISFT", b"~" * 40))


def assert_whole(answer, seconds=0.5, within=0.03):
    assert answer.values["laeq_db"] == approx(120, abs=within)
    assert answer.values["duration_s"] == approx(seconds, abs=1e-9)


@pytest.mark.parametrize("order", "<>")
@pytest.mark.parametrize("extensible", [False, True])
@pytest.mark.parametrize(("tag", "bits"), [*((1, n) for n in range(8, 65, 8)), (3, 32), (3, 64)])
def test_every_sample_format(order, extensible, tag, bits):
    three = np.column_stack((sine(125, 0.5, 300), TONE, sine(90, 0.5, 5000)))
    file = wav(three, RATE, bits, tag, order, bits if extensible else None)
    answer = measured(file, channel=2)
    assert_whole(answer)
    assert "missing" not in said(answer) and "clipped" not in said(answer)


@pytest.mark.parametrize("bits", [12, 20])
def test_bits_that_do_not_fill_their_bytes(bits):
    assert_whole(measured(riff(fmt(bits=bits), chunk(b"data", encode(TONE, bits + 4)))))


@pytest.mark.parametrize("order", "<>")
@pytest.mark.parametrize("shift", [0, 8])
def test_24_bits_at_either_end_of_32(order, shift):
    data = chunk(b"data", (np.round(TONE * 2**23) * 2**shift).astype(order + "i4").tobytes(), order)
    plain = chunk(b"fmt ", struct.pack(order + "HHIIHH", 1, 1, RATE, 4 * RATE, 4, 24), order)
    for header in (plain, fmt(bits=32, order=order, valid=24)):
        assert_whole(measured(riff(header, data, order=order)))


@pytest.mark.parametrize("magic", [b"RF64", b"BW64"])
def test_64_bit_sizes(magic):
    sizes = chunk(b"ds64", struct.pack("<QQQI", 0, len(SOUND), len(TONE), 0))
    answer = measured(riff(sizes, fmt(), chunk(b"data", SOUND, size=0xFFFFFFFF), TAGS, magic=magic))
    assert_whole(answer)
    assert "missing" not in said(answer)


@pytest.mark.parametrize("codec", ["pcm_alaw", "pcm_mulaw", "pcm_u8", "pcm_s24le", "pcm_s64le"])
def test_we_read_what_ffmpeg_reads(tmp_path, codec):
    sweep = np.geomspace(1e-4, 0.9, RATE) * np.sin(np.arange(RATE) * 0.3)
    coded = convert(wav(sweep), tmp_path / "coded.wav", "-c:a", codec, "-rf64", "always")
    file = MemoryRecording("coded.wav", coded.read_bytes())
    plain = convert(file, tmp_path / "plain.wav", "-c:a", "pcm_f64le")
    assert measured(coded).export.rows == measured(plain).export.rows


@pytest.mark.parametrize(("tag", "codes", "size"), [(7, b"\x80\0", 32124), (6, b"\xaa\x2a", 32256)])
def test_the_largest_g711_codes(tag, codes, size):
    """They stand for 8031 of 8192 (µ-law) and 4032 of 4096 (A-law)."""
    coded = measured(riff(fmt(tag, bits=8), chunk(b"data", codes * 2000)))
    plain = measured(wav(np.tile([size, -size], 2000) / 32768))
    assert coded.values["laeq_db"] == approx(plain.values["laeq_db"], abs=1e-6)
    assert "clipped" in said(coded)


@pytest.mark.parametrize("size", [0, 0xFFFFFFFF, 0x7FFFFFFF])
@pytest.mark.parametrize("after", [b"", TAGS])
def test_a_size_that_was_never_filled_in(size, after):
    answer = measured(riff(fmt(), chunk(b"data", SOUND, size=size), after))
    assert_whole(answer)
    assert "Sound may be missing" in said(answer)


def test_a_file_cut_off_in_the_middle_of_a_sample():
    answer = measured(riff(fmt(), DATA)[: -len(SOUND) // 2 + 1])
    assert_whole(answer, 0.25)
    assert "Sound may be missing" in said(answer)


def test_more_sound_than_the_header_declares():
    answer = measured(riff(fmt(), chunk(b"data", SOUND, size=len(SOUND) // 2)))
    assert "goes on after its declared end" in said(answer)


@pytest.mark.parametrize("pad", [b"\0", b" ", b""])
def test_odd_chunks_with_or_without_their_pad_byte(pad):
    odd = chunk(b"note", b"abc", pad=pad)
    answer = measured(riff(odd, odd, fmt(), odd, DATA, odd))
    assert_whole(answer)
    assert "missing" not in said(answer)


def test_harmless_oddities():
    wrong_frame = chunk(b"fmt ", struct.pack("<HHIIHH", 1, 1, RATE, 2 * RATE, 16, 16))
    for file in (
        riff(DATA, fmt()),
        riff(fmt(), DATA) + b"ID3" + bytes(5000),
        riff(wrong_frame, DATA),
    ):
        answer = measured(file)
        assert_whole(answer)
        assert "missing" not in said(answer)


@pytest.mark.parametrize(
    ("file", "words"),
    [
        (b"", "is empty"),
        (riff(fmt(), chunk(b"data", b"")), "no sound"),
        (riff(fmt(), chunk(b"data", b""), TAGS), "no sound"),
        (riff(fmt(), chunk(b"data", SOUND[:20])), "too short"),
        (b"RIFF", "header"),
        (riff(fmt(), DATA)[:30], "header"),
        (riff(DATA), "header"),
        (riff(fmt(channels=0), DATA), "header"),
        (riff(fmt(3, bits=16), DATA), "header"),
        (riff(fmt(rate=0), DATA), "sample rate"),
        (riff(fmt(rate=7999), DATA), "sample rate"),
        (riff(fmt(rate=384_000), DATA), "sample rate"),
        (wav(silence(1)), "is silent"),
        (wav(silence(1) + 0.25, bits=8, tag=1), "is silent"),
        (wav(np.append(TONE, np.nan)), "NaN"),
        (wav(np.append(TONE, -np.inf)), "infinite"),
        (wav(np.append(TONE, 1e300), bits=64), "absurd"),
        ("Höhe;Pegel\n100;72\n".encode(), "not a sound file"),
        (b"%PDF-1.7\n\xff\0", "not a sound file"),
        (b"#EXTM3U\n#EXTINF:1,\nother.wav\n", "not a sound file"),
    ],
    ids=lambda value: value if isinstance(value, str) else "",
)
def test_a_refusal_names_its_cause(file, words):
    refused("recording", words, measured, file)


class Endless:
    """A huge file that takes no memory: a header, and then one second over and over."""

    name = "long.wav"

    def __init__(self, seconds, rate=8000, channels=1):
        self.second = encode(np.repeat(sine(120, 1, 1000, rate), channels))
        length = seconds * len(self.second)
        self.head = riff(fmt(1, channels, rate), chunk(b"data", b"", size=length % 2**32))
        self.size, self.reads = len(self.head) + length, []

    async def read(self, offset, size):
        self.reads.append((offset, size))
        head, size = self.head[offset : offset + size], min(size, self.size - offset)
        start = max(offset - len(self.head), 0) % len(self.second)
        sound = self.second * (size // len(self.second) + 2)
        return head + sound[start : start + size - len(head)]


def peak_bytes(call, *args):
    tracemalloc.start()
    try:
        return call(*args), tracemalloc.get_traced_memory()[1]
    finally:
        tracemalloc.stop()


def test_more_than_four_hours_is_refused_unread():
    file = Endless(4 * 3600 + 1)
    refused("recording", "4 hours", measured, file)
    assert sum(size for _, size in file.reads) < 1000


def test_four_hours_take_little_memory():
    answer, peak = peak_bytes(measured, Endless(4 * 3600))
    assert_whole(answer, 4 * 3600)
    assert peak < 20e6
    assert len(answer.export.rows) <= 6000 and len(answer.chart.plots[0].points) <= 400


def test_a_size_that_wrapped_round_at_4_gib():
    answer = measured(Endless(4 * 3600, 192_000), start=4 * 3600 - 1)
    assert_whole(answer, 1)
    assert "missing" not in said(answer)


def test_sound_is_read_once_in_order_and_in_small_blocks():
    file = Endless(20, 48_000, 6)
    measured(file)
    blocks = [(offset, size) for offset, size in file.reads if size > 512]
    assert [offset for offset, _ in blocks[1:]] == [sum(block) for block in blocks[:-1]]
    assert sum(blocks[-1]) == file.size and max(size for _, size in blocks) <= 2**21


def answers_or_refuses(data):
    def attempt():
        try:
            return measured(Undecodable("take.wav", data)).values
        except InputError as error:
            assert error.field and str(error)
            return {}

    values, peak = peak_bytes(attempt)
    assert np.isfinite(list(values.values())).all() and peak < 64e6


class Undecodable(MemoryRecording):
    async def decode(self, longest_s):
        raise InputError("no decoder")


SHORT = TONE[:600]
SEEDS = [
    riff(chunk(b"bext", b"0dBFS = 128.1 dBSPL"), fmt(), chunk(b"data", encode(SHORT)), TAGS),
    riff(chunk(b"ds64", bytes(28)), fmt(7, bits=8), chunk(b"data", SOUND[:999], size=0)),
    wav(np.column_stack((SHORT, SHORT)), bits=32, tag=1, order=">", valid=24)._data,
    wav(SHORT, bits=64)._data,
]
PATCHES = st.binary(min_size=1, max_size=4) | st.sampled_from([bytes(4), b"\xff" * 4, b"data"])


@pytest.mark.filterwarnings("error")
@settings(max_examples=400)
@given(
    st.sampled_from(SEEDS),
    st.lists(st.tuples(st.integers(0, 100), PATCHES, st.integers(0, 4)), max_size=4),
    st.none() | st.integers(0, 2000),
)
def test_fuzzed_files(seed, patches, cut):
    data = bytearray(seed)
    for position, patch, replaced in patches:
        data[position : position + (replaced and len(patch))] = patch
    answers_or_refuses(bytes(data[:cut]))


@pytest.mark.filterwarnings("error")
@settings(max_examples=300)
@given(
    st.sampled_from([1, 3, 6, 7]),
    st.integers(1, 3) | st.sampled_from([9, 2000]),
    st.integers(8000, 20_000) | st.sampled_from([1, 192_000]),
    st.sampled_from([8, 32, 64]) | st.integers(0, 72),
    st.binary(min_size=1, max_size=50),
    st.none() | st.integers(0, 2**32 - 1),
)
def test_fuzzed_formats_and_samples(tag, channels, rate, bits, pattern, size):
    data = chunk(b"data", pattern * 500, size=size)
    answers_or_refuses(riff(fmt(tag, channels, rate, bits), data))


def test_a_maze_of_empty_chunks_is_given_up():
    refused("recording", "header", measured, riff(chunk(b"JUNK", b"") * 500_000))
