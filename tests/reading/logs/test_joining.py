"""A meter's log in several files."""

import math

import pytest
from pytest import approx

from calc.calculators.passes import passes
from tests.audio.days import DAY, doubts, of_passes, text_file
from tests.audio.signals import refused

# Tones of 94.0 and 94.3 dB, and between them passes of 70, 75 and 72 dB.
TOPS = {60: 70, 150: 75, 240: 72}


def level(second):
    if 5 <= second < 15 or 285 <= second < 295:
        return 94.0 if second < 100 else 94.3
    flown = (top - 10 * math.log10(1 + ((second - at) / 3) ** 2) for at, top in TOPS.items())
    return max(45 + second % 3 / 10, *flown)


def log(name, first, stop, clock_s=36000, heading="LASmax", step=1):
    def time(second):
        at = (clock_s + second) % 86400
        return (
            f"{at // 3600:02}:{at // 60 % 60:02}:{at % 60:02}" if clock_s > 0 else clock_s + second
        )

    rows = (f"{time(each)};{level(each):.1f}" for each in range(first, stop)[::step])
    return text_file("\n".join((f"Time{'' if clock_s > 0 else ' (s)'};{heading}", *rows)), name)


def day(*files):
    return passes(recording=files, calibrator_level=94)


@pytest.mark.parametrize(
    ("clock_s", "step"), [(36000, 1), (86400 - 100, 1), (86400 - 151, 1), (0, 1), (36000, -1)]
)
def test_the_times_give_the_order_and_a_pass_may_span_two_files(clock_s, step):
    answer = day(
        log("a.csv", 151, 300, clock_s, step=step), log("b.csv", 0, 151, clock_s, step=step)
    )
    assert of_passes(answer, "lamax_db") == approx([70, 75, 72])
    assert of_passes(answer, "time_s") == approx([60, 150, 240], abs=1)
    assert answer.values["drift_db"] == approx(0.3, abs=0.01) and doubts(answer) == [""] * 3


@pytest.mark.parametrize(
    "files",
    [
        (log("a.csv", 0, 149), log("b.csv", 190, 300)),
        (log("a.csv", 0, 149, 0), log("b.csv", 190, 300, -190)),
    ],
)
def test_no_pass_is_joined_across_a_gap(files):
    answer = day(*files)
    assert of_passes(answer, "lamax_db")[::2] == approx([70, 72]) and "cut-off" in doubts(answer)[1]


@pytest.mark.parametrize(
    ("other", "words"),
    [
        (log("b.csv", 0, 151), "same recording"),
        (log("b.csv", 100, 300), "overlap in time"),
        (log("b.csv", 151, 300, heading="LAeq"), "columns differ"),
        (log("b.csv", 151, 300, heading="LCSmax"), "b.csv: This log is C-weighted"),
        (log("b.csv", 151, 152), "cannot be joined"),
        (DAY, "one is a log"),
    ],
)
def test_logs_that_do_not_belong_together(other, words):
    refused("recording", words, day, log("a.csv", 0, 151), other)
