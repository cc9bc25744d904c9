"""What the calculator answers, warns of and hands on."""

import asyncio
import gc
import math
import subprocess
import sys
import weakref
from hashlib import sha256

import numpy as np
import pytest
from pytest import approx

from calc.audio.formats.files import MemoryRecording
from calc.calculator import read_fields
from calc.calculators import load
from calc.calculators.lamax import lamax
from calc.reading.recordings import TooLongError
from calc.text import ENGLISH
from tests.audio.days import runs
from tests.audio.signals import (
    FULL_SCALE,
    RATE,
    chunk,
    encode,
    event,
    fmt,
    measured,
    noise,
    refused,
    riff,
    said,
    shaped,
    silence,
    sine,
    wav,
)

EVENT = wav(event())


def met(answer):
    return {check.key: check.met for check in answer.checks}


def links(answer):
    return {link.page: dict(link.values) for link in answer.links}


def test_a_level_event_worked_by_hand():
    """Slow covers the way to a new mean square as 1 − e^(−t): here between 0.001 and 1."""
    answer = measured(EVENT)
    rise, fall = 5 - math.log(0.9 / 0.999), 15 - math.log(0.099 / 0.999)
    exposure = 80 + 10 * math.log10(10 + 15 * 0.001)
    expected = {
        "lamax_db": 80,
        "lamax_time_s": 15,
        "lafmax_db": 80,
        "lae_db": exposure,
        "laeq_db": exposure - 10 * math.log10(25),
        "event_start_s": rise,
        "event_end_s": fall,
        "lae_event_db": 80 + 10 * math.log10(15 - rise + (fall - 15) * 0.001),
        "background_db": 50,
        "margin_db": 30,
    }
    assert {key: answer.values[key] for key in expected} == approx(expected, abs=0.011)
    assert answer.results[0].key == "lamax_db" and not answer.warnings
    assert met(answer) == {
        **dict.fromkeys(("clipping", "whole-event", "background"), True),
        **dict.fromkeys(("calibrator", "drift")),
    }


def test_the_levels_are_handed_on():
    found = links(measured(EVENT))
    handed = found.pop("minimum-height")
    assert (handed["level"], handed["open"]) == ("80", "calibrator drift")
    assert handed["as-measured"] == "level=80" and handed["source"].startswith("take.wav, SHA-256")
    source = f"take.wav, SHA-256 {sha256(EVENT._data).hexdigest()}"
    assert len(found) == 8
    for page in found:
        (row,) = runs(measured(EVENT), page)
        levels = ("90", "80") if page in ("chapter-11", "austria-airship") else ("80", None)
        assert (row["level"], row.get("lamax"), row["background"]) == (*levels, "50")
        assert (row["time"], row["source"]) == ("0:00:15", source)


@pytest.mark.parametrize(
    ("level", "has_after", "rate", "still_open"),
    [
        (94, True, RATE, ""),
        (None, True, RATE, "measurement"),
        (94, False, RATE, "drift"),
        (94, True, 16_000, "measurement"),
    ],
    ids=["sound", "assumed level", "no second tone", "no treble"],
)
def test_a_minimum_height_is_as_final_as_its_recording(level, has_after, rate, still_open):
    tone = wav(sine(94, 3))
    sound = np.concatenate(
        [sine(db, seconds, rate=rate) for db, seconds in ((50, 10), (80, 5), (50, 10))]
    )
    found = lamax(
        recording=wav(sound, rate),
        calibrator=tone,
        calibrator_level=level,
        calibrator_after=tone if has_after else None,
    )
    handed = links(found)["minimum-height"]
    assert handed["open"] == still_open
    height = load("minimum-height").answer(handed | {"height": "100", "wind": "0"})
    assert height.provisional == bool(still_open)


def test_the_chart_keeps_a_brief_peak_and_marks_the_event():
    sound = noise(50, 120, 8000)
    sound[500_000:500_400] += sine(100, 0.05, rate=8000)
    answer = measured(wav(sound, 8000))
    plots = {plot.style: plot.points for plot in answer.chart.plots}
    found = answer.values
    assert len(plots["curve"]) <= 400 and plots["mark"][0] in plots["curve"]
    assert plots["mark"][0] == approx((62.55, 100 - 13.1), abs=0.1)
    assert [time for time, _ in plots["dots"]] == [found["event_start_s"], found["event_end_s"]]
    assert plots["guide"][0][1] == found["background_db"]


def test_the_history_adds_up_at_a_rate_with_no_whole_milliseconds():
    export = measured(wav(sine(80, 20.05, rate=22_050), 22_050)).export
    assert ENGLISH.say(export.header) == "Time (s), LASmax (dB(A)), LAFmax (dB(A)), LAeq (dB(A))"
    assert [row[0] for row in export.rows] == [*(n / 10 for n in range(1, 201)), 20.05]
    assert export.rows[-1][1:] == approx((80, 80, 80), abs=0.02)


def test_without_calibration_there_is_no_sound_level():
    answer = lamax(recording=EVENT)
    assert answer.values["lamax_dbfs"] == approx(80 - FULL_SCALE, abs=0.01)
    assert [key for key in answer.values if key.endswith("_db")] == ["margin_db"]
    assert "not a sound level" in said(answer) and not answer.links
    shown = [each.shown for each in answer.results] + [step.outcome for step in answer.steps]
    assert "dB(A)" not in ENGLISH.say((*shown, answer.chart.y_label, *answer.export.header))


@pytest.mark.parametrize(
    ("name", "text"), [("a_FS128.1dB(PK)_00.wav", b""), ("a.wav", b"0dBFS = 128.1 dBSPL\0")]
)
def test_a_full_scale_in_the_file_is_offered_and_not_applied(name, text):
    file = riff(fmt(), chunk(b"data", encode(sine())), chunk(b"bext", text))
    answer = lamax(recording=MemoryRecording(name, file))
    assert "lamax_db" not in answer.values and "128.1 dB" in said(answer)
    assert links(answer) == {"lamax": {"full-scale": "128.1"}}


@pytest.mark.parametrize(
    "sound",
    [
        shaped((0, 80), (10, 40)),
        shaped((0, 40), (10, 80)),
        shaped((0, 72), (5, 80), (15, 40)),
        shaped((0, 40), (5, 80), (15, 72)),
        np.concatenate((silence(0.2), shaped((0, 80), (10, 40)))),
    ],
    ids=["starts loudest", "ends loudest", "starts high", "ends high", "after a codec's silence"],
)
def test_an_event_that_is_not_whole(sound):
    answer = measured(wav(sound))
    assert "not whole" in said(answer) and met(answer)["whole-event"] is False
    assert "lae_event_db" not in answer.values and "chapter-11" not in links(answer)
    assert "background" not in links(answer)["ulm-test"]["runs"]


def test_a_slammed_door_is_pointed_out_and_can_be_left_out():
    sound = event()
    sound[2 * RATE : 2 * RATE + 2400] += noise(112, 0.1)
    file = wav(sound)
    assert "short, sharp sound at 2.1 s" in said(measured(file))
    narrowed = measured(file, start=2.2)
    assert narrowed.values["lamax_db"] == approx(80, abs=0.01) and not narrowed.warnings
    assert narrowed.values["lamax_time_s"] == approx(15, abs=0.011)
    assert measured(file, start="2,1", end="4.9 s").values["lafmax_db"] < 50.01
    assert measured(file, end=1.999).values["lafmax_db"] == approx(50, abs=0.01)


def test_two_events():
    assert "more than one loud event" in said(measured(wav(np.tile(event(), 2))))


def test_digital_silence_is_no_background():
    answer = measured(wav(np.concatenate((silence(3), sine(80, 5), silence(4)))))
    assert "background_db" not in answer.values and met(answer)["background"] is None


def test_a_span_outside_the_recording():
    refused("start", "ends at 25", measured, EVENT, start=25)
    refused("end", "after the start", measured, EVENT, start=5, end=5)
    refused("recording", "silent between", measured, wav(np.append(sine(), silence(2))), start=2)
    assert measured(EVENT, end="1 min").values["duration_s"] == 25


@pytest.mark.parametrize(("bits", "tag"), [(8, 1), (16, 1), (24, 1), (32, 3)])
@pytest.mark.parametrize(("hertz", "ceiling"), [(5000, 1), (100, 1), (1000, 0.5)])
def test_clipping(bits, tag, hertz, ceiling):
    loud = np.clip(sine(131, 1, hertz), -1, 1) * ceiling
    answer = measured(wav(np.concatenate((sine(100, 6), loud, sine(100, 6))), RATE, bits, tag))
    assert "clipped at 6.0 s: the true level is higher" in said(answer)
    assert answer.verdict == "invalid" and not answer.links


def test_what_is_not_clipping():
    nearly_full = wav(sine(126.9, 1, 50), bits=16, tag=1)
    few_steps = wav(sine(60, 1, 50), bits=16, tag=1)
    float_over_one = wav(np.concatenate((sine(126.985, 6), sine(140, 1), sine(126.985, 6))))
    for file in (nearly_full, few_steps, float_over_one):
        assert met(measured(file))["clipping"]


def test_channels_are_never_averaged():
    file = wav(np.column_stack((silence(25), event())))
    answer = measured(file)
    assert answer.values["lamax_db"] == approx(80, abs=0.01)
    assert said(answer) == "Channel 2, the loudest, was used."
    assert not measured(file, channel=2).warnings
    refused("channel", "Channel 1 is silent", measured, file, channel=1)
    refused("channel", "last is 2", measured, file, channel=3)


def test_the_loudest_channel_is_the_loudest_in_db_a():
    file = wav(np.column_stack((sine(100, 2, 30), sine(80))))
    assert measured(file).values["channel"] == 2
    assert measured(file, channel=1).values["laeq_db"] < 61


def test_among_many_channels_one_must_be_named():
    file = wav(np.column_stack([sine(60 + n, 0.1) for n in range(1, 13)]))
    refused("channel", "Choose a channel", measured, file)
    assert measured(file, channel=11).values["laeq_db"] == approx(71, abs=0.02)


def test_a_low_rate_loses_high_frequencies():
    assert "no sound above 4 kHz" in said(measured(wav(sine(rate=8000), 8000)))


class Decoding:
    """Like a browser's file: it really waits, and decodes by itself. It is not hashable."""

    name, size, __hash__ = "memo.m4a", 100, None

    def __init__(self, too_long=False):
        self.calls, self.too_long = [], too_long

    async def read(self, offset, size):
        await asyncio.sleep(0)
        return b"\0\0\0\x20ftypM4A "

    async def decode(self, longest_s):
        self.calls.append("decode")
        if self.too_long:
            raise TooLongError
        return Decoded(self.calls)


class Decoded:
    rate, channels, frames = RATE, 1, 25 * RATE

    def __init__(self, calls):
        self.calls, self.sound = calls, event().astype("<f4")

    async def samples(self, channel, start, count):
        await asyncio.sleep(0)
        self.calls.append(start)
        return self.sound[start : start + count].tobytes()


def solving(file, **given):
    return lamax.solve(read_fields(lamax.definition.fields, {"recording": file, **given}))


def test_a_new_level_reads_nothing_again_and_a_new_span_decodes_nothing_again():
    file = Decoding()
    assert "Lossy" in said(asyncio.run(solving(file)))
    calls = list(file.calls)
    answer = asyncio.run(solving(file, **{"full-scale": "120"}))
    assert answer.values["lamax_db"] == approx(70, abs=0.01) and file.calls == calls
    asyncio.run(solving(file, start="3"))
    assert len(file.calls) > len(calls) and file.calls.count("decode") == 1


def test_a_cancelled_scan_leaves_nothing_behind():
    file = Decoding()
    work = solving(file)
    while len(file.calls) < 3:
        work.send(None)
    work.close()
    assert asyncio.run(solving(file)).values["lae_dbfs"] == approx(90 - FULL_SCALE, abs=0.02)


def test_what_is_remembered_goes_with_the_recording():
    file = Decoding()
    file.calls = type("Calls", (list,), {})()
    calls = weakref.ref(file.calls)
    asyncio.run(solving(file))
    del file
    gc.collect()
    assert calls() is None


def test_a_decoder_that_finds_it_too_long():
    refused("recording", "15 minutes", asyncio.run, solving(Decoding(too_long=True)))


def test_the_example_is_a_clean_flyover():
    given = dict(lamax.definition.example)
    for name, make in lamax.definition.samples.items():
        assert make() == make()
        given[name] = MemoryRecording(given[name], make())
    answer = lamax.answer(given)
    assert 60 < answer.values["lamax_db"] < 75 and answer.values["margin_db"] > 15
    assert not answer.warnings and len(answer.links) == 9


def test_the_definition_loads_without_numpy():
    code = "import sys, calc.calculators.lamax, calc.calculators.passes; "
    code += "print({'numpy', 'subprocess'} & set(sys.modules))"
    done = subprocess.run([sys.executable, "-c", code], capture_output=True, text=True, check=True)
    assert done.stdout == "set()\n"
