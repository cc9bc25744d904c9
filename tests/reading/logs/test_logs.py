"""Meters' logs: the samples, plain tables, and both as spreadsheets save them again."""

import io
import math
import zipfile
from datetime import datetime, timedelta

import numpy as np
import openpyxl
import pytest
from pytest import approx

from calc.audio.formats.files import MemoryRecording
from calc.calculators.passes import passes
from calc.reading.kinds import kind_of
from tests.audio.days import DAY, doubts, of_passes, runs, text_file
from tests.audio.signals import measured, refused, said

START = datetime(2026, 5, 31, 23, 59, 0)


def meter(step_s=1.0, tones=()):
    """Rows of LASmax, LAFmax and LAeq, with passes of 70 and 75 dB at 40 and 90 s, by the ms."""
    time = np.arange(130_000) / 1000
    power = 10**4.2 + sum(
        10**top / (1 + ((time - at) / 2) ** 2) ** 1.5 for at, top in ((40, 7), (90, 7.5))
    )
    for start_s, level in tones:
        power[(time > start_s) & (time < start_s + 9)] = 10 ** (level / 10)
    rows = (-1, round(1000 * step_s))

    def highest(constant_s):
        padded = np.concatenate((np.full(2000, power[0]), power))[::10]
        decay = np.exp(-np.arange(2000) / 100 / constant_s)
        average = np.convolve(np.pad(padded, (2000, 0), "edge"), decay / decay.sum())[2200:15200]
        return average.reshape(-1, rows[1] // 10).max(axis=1)

    columns = highest(1), highest(0.125), power.reshape(rows).mean(axis=1)
    return np.round(10 * np.log10(np.column_stack(columns)), 1)


ROWS = meter()
MAXIMA = [ROWS[:65, 0].max(), ROWS[65:, 0].max()]


def table(
    header="Time,LASmax,LAeq", stamp="%Y-%m-%d %H:%M:%S", columns=(0, 2), rows=ROWS, step_s=1
):
    def time(n):
        return (
            stamp(n * step_s)
            if callable(stamp)
            else f"{START + timedelta(seconds=n * step_s):{stamp}}"
        )

    lines = (",".join([time(n), *(str(row[c]) for c in columns)]) for n, row in enumerate(rows))
    return "\n".join([header, *lines]).lstrip() + "\n"


def read(text, **values):
    return passes(recording=text_file(text), **values)


@pytest.mark.parametrize(
    ("pattern", "column", "levels", "doubt"),
    [
        ("larson-davis/*", "LASmax", [73.9, 76.1, 72.3], ""),
        ("nti-xl2/*001*Log.txt", "LASmax_dt", [94.8], ""),
        ("nti-xl2/*001*Report.txt", "LASmax", [94.8], "summary"),
        ("nti-xl2/*003*Report.txt", "LASmax", [90.4], "summary"),
        ("cirrus/*general*", "LASMax", [37.8], "summary"),
        ("svantek/*", "LAeq (TH) [dB]", [71.58, 69.62, 73.52], "estimated"),
        ("norsonic/*", "LAeq [dB]", [77.1, 75.2], "estimated"),
        ("openoise/*", "dB(A)", [67.9, 69.9, 66.8], "estimated app"),
        ("decibel-x/*", "Leq (dB-A)", [78.4, 76.9], "estimated app"),
        ("phyphox/*", "Sound pressure level (dB)", [80.93, 82.74], "estimated weighting app"),
    ],
)
def test_the_samples(shared, pattern, column, levels, doubt):
    """Where Slow is estimated, the figures are the peaks of a quicker reading, which lie higher."""
    (path,) = (shared / "meters").glob(pattern)
    answer = passes(recording=path)
    under = np.array(levels) - of_passes(answer, "lamax_db")
    assert (
        all(under > 0) and all(under < 2) if "estimated" in doubt else under == approx(0, abs=1e-3)
    )
    assert column in [answer.read.headings[each.index] for each in answer.read.taken]
    assert set(doubts(answer)) == {doubt}
    assert answer.provisional == bool(doubt) and ("class 1" in said(answer)) == ("app" in doubt)
    assert kind_of(path.read_bytes()) == "log"
    refused("recording", "is a meter’s log", measured, path)


@pytest.mark.parametrize(
    ("pattern", "highest", "tolerance"),
    [
        ("nti-xl2/*003*Log.txt", 90.4, 0),
        ("cirrus/*0250ms*", 37.2, 0),
        ("cirrus/*1000ms*", 37.18, 0),
        ("noise-sentry/*", 92.95, 0.005),
        ("noisecapture/*", 63.18, 1),
    ],
)
def test_the_samples_without_an_aircraft(shared, pattern, highest, tolerance):
    (path,) = (shared / "meters").glob(pattern)
    assert passes(recording=path).values["highest_db"] == approx(highest, abs=tolerance + 1e-6)


def test_a_plain_log_across_midnight():
    answer = read(table(), leave_out="0:00:30")
    assert of_passes(answer, "lamax_db") == approx(MAXIMA) and doubts(answer) == ["", ""]
    assert of_passes(answer, "time_s") == [40, 90]
    assert [(row["time"], bool(row["excluded"])) for row in runs(answer)] == [
        ("23:59:40", False),
        ("0:00:30", True),
    ]
    # The whole of 1 / (1 + (t / τ)²)^1.5 is 2τ, and 90 % of it lies within 10 dB of Slow's top.
    assert of_passes(answer, "lae_db") == approx(
        [x + 10 * math.log10(3.6) for x in (70, 75)], abs=0.2
    )


def german(text):
    return text.replace(",", ";").replace(".", ",")


RESAVED = {
    "semicolons": lambda: german(table()),
    "tabs and CR": lambda: table().replace(",", "\t").replace("\n", "\r"),
    "spaces": lambda: table(stamp="%H:%M:%S").replace(",", "  "),
    "quoted commas": lambda: "\n".join(
        '"' + line.replace(";", '","') + '"' for line in german(table()).splitlines()
    ),
    "title, blank lines, mean": lambda: (
        "Flugplatz Höhe\n\n" + table().replace("\n", "\n\n") + "Mean,60,59"
    ),
    "day first": lambda: table(stamp="%d.%m.%y %H:%M:%S"),
    "month first, 12 hours": lambda: table(stamp="%m/%d/%Y %I:%M:%S %p"),
    "month by name": lambda: table(stamp="%d %b %Y %H:%M:%S"),
    "ISO with a zone": lambda: table(stamp="%Y-%m-%dT%H:%M:%S.000+02:00"),
    "date apart": lambda: table("Datum,Uhrzeit,LASmax,LAeq", "%d.%m.%y,%H:%M:%S"),
    "no date": lambda: table(stamp="%H:%M:%S"),
    "seconds lost": lambda: table(stamp="%d/%m/%Y %H:%M"),
    "hours lost": lambda: table(stamp="%M:%S.0"),
    "days since 1900": lambda: table(stamp=lambda s: f"{46173 + (86340 + s) / 86400:.8f}"),
    "ms since 1970": lambda: table(stamp=lambda s: str(1780271940000 + 1000 * s)),
    "stopwatch": lambda: table("t (s),LAS max (dB),Leq dB(A)", str),
    "newest first": lambda: (
        "Time,LASmax,LAeq\n" + "\n".join(table(stamp="%H:%M:%S").split()[:0:-1])
    ),
    "settings above": lambda: "Weighting,A\nResponse,Slow\n" + table("Time,Max,Leq"),
}


@pytest.mark.parametrize("kind", RESAVED)
def test_a_log_that_was_saved_again_reads_the_same(kind):
    assert read(RESAVED[kind]()).values == approx(read(table()).values, abs=0.01)


@pytest.mark.parametrize("encoding", ["utf-8-sig", "utf-16", "utf-16-be", "cp1252"])
def test_and_so_in_any_encoding(encoding):
    file = text_file("Meßstelle: Süd\r\n" + table().replace("\n", "\r\n"), encoding=encoding)
    assert passes(recording=file).values == read(table()).values


def test_and_as_a_workbook_or_zipped():
    book, files = openpyxl.Workbook(), [io.BytesIO(), io.BytesIO()]
    book.active.append(["Time", "LASmax", "LAeq"])
    for second, (slow, _, mean) in enumerate(ROWS.tolist()):
        book.active.append([START + timedelta(seconds=second), slow, mean])
    book.save(files[0])
    with zipfile.ZipFile(files[1], "w") as archive:
        archive.writestr("log.csv", table())
    for file in files:
        assert (
            passes(recording=MemoryRecording("log", file.getvalue())).values == read(table()).values
        )


@pytest.mark.parametrize("step_s", [0.1, 0.25, 1])
@pytest.mark.parametrize(("heading", "column"), [("LAeq", 2), ("LAFmax", 1), ("dB(A)", 2)])
def test_slow_is_estimated_and_said_to_be(step_s, heading, column):
    answer = read(table(f"s,{heading}", "{:.2f}".format, (column,), meter(step_s), step_s))
    assert of_passes(answer, "lamax_db") == approx(MAXIMA, abs=0.8)
    assert "estimate" in said(answer) and answer.provisional and doubts(answer) == ["estimated"] * 2


def test_an_estimated_lae_matters_to_a_test_of_lae_alone():
    answer = read(table("Time,LASmax", columns=(0,)))
    assert of_passes(answer, "lae_db") == approx(of_passes(read(table()), "lae_db"), abs=0.3)
    assert doubts(answer) == ["", ""] and doubts(answer, "chapter-11") == ["estimated-lae"] * 2


@pytest.mark.parametrize("header", ["time,level", "Temps,Niveau (dB)", ""])
def test_a_level_that_names_no_weighting_is_in_doubt(header):
    answer = read(table(header, str, (0,)))
    assert of_passes(answer, "lamax_db") == approx(MAXIMA)
    assert doubts(answer) == ["estimated weighting"] * 2


def test_a_tone_in_a_log_gives_the_drift_and_changes_no_level():
    text = table(rows=meter(tones=((5, 93.8), (112, 94.0))))
    answer = read(text)
    assert of_passes(answer, "lamax_db") == approx(MAXIMA) and not answer.warnings
    assert answer.values["drift_db"] == approx(0.2, abs=0.01)
    assert doubts(read(text, calibrator_level=114)) == ["gain"] * 2
    assert "not used" in said(read(text, full_scale=120))


def test_an_overload_or_a_gap_flags_its_pass():
    lines = [f"{line},{'Yes' * (n == 41)}" for n, line in enumerate(table().splitlines())]
    del lines[89:92]
    assert doubts(read("\n".join(["Time,LASmax,LAeq,Overload", *lines[1:]]))) == [
        "clipped",
        "cut-off",
    ]


@pytest.mark.parametrize(
    ("text", "words"),
    [
        (table("Time,LCSmax,LCeq"), "C-weighted"),
        (table("Time,SPL C Slow,Main LCeq"), "C-weighted"),
        (table("Time,LZFmax,Leq"), "Z-weighted"),
        (table("Time,Level dB(C),Leq dB(C)"), "C-weighted"),
        ("Frequency weighting: C\n" + table("Time,Max,Leq"), "C-weighted"),
        (table("", "%H:%M:%S", (0,)).replace("\n", ",dBC\n"), "C-weighted"),
        (table("Time,LASmax (dBFS),LAeq (dBFS)"), "not calibrated"),
        (table(rows=ROWS - 70), "not calibrated"),
        (table(step_s=60), "60\xa0s apart"),
        (table(stamp="%Y-%m-%d 10:00"), "do not advance"),
        (table("Time,LCpeak,Temperature"), "names a sound level"),
        ("LASmax\n" + "\n".join(map(str, ROWS[:, 0])), "no times"),
        ("Dear pilot,\nthank you.", "neither sound nor"),
        ("PK\3\4 and no more", "cannot be read"),
    ],
    ids=range(14),
)
def test_refusals(text, words):
    refused("recording", words, read, text)


def test_far_too_long_a_log_is_refused_by_its_beginning():
    file = text_file(table() * 200)
    file.size, file.read, reads = 10**9, None, []

    async def counted(offset, size):
        reads.append(size)
        return file._data[offset : offset + size]

    file.read = counted
    refused("recording", "a million lines", passes, recording=file)
    assert sum(reads) < 10**6


def test_what_is_sound_what_is_a_log_and_what_is_neither():
    assert kind_of(DAY._data[:100]) == "sound" and kind_of(table("t,LCeq,x").encode()) == "log"
    for text in (
        "level,height\n" + "71,100\n" * 9,
        "time,lamax\n0:00:27,65\n0:01:00,64\n0:01:33,66",
        "",
    ):
        assert kind_of(text.encode()) is None
