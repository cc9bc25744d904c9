"""Which columns, sheets and lines of a log are read: by their figures, or on the user's word."""

import asyncio
from datetime import timedelta

import numpy as np
import pytest
from pytest import approx

from calc.audio.formats.ffmpeg import decode_file
from calc.audio.formats.files import MemoryRecording
from calc.calculators.passes import passes
from calc.errors import InputError
from calc.reading.account import UnclearError
from calc.reading.logs.figures import set_aside
from calc.reading.logs.layout import Column
from calc.reading.logs.quantities import quantity
from calc.text import ENGLISH
from tests.audio.days import doubts, of_passes
from tests.reading.logs.test_logs import MAXIMA, ROWS, START, read, table
from tests.reading.sheets import workbook_files
from tests.reading.sheets.workbook_files import open_document, xlsx

SLOW, _, MEAN = ROWS.T
COUNT = np.arange(1, len(ROWS) + 1)
# The whole of 1 / (1 + (t / τ)²)^1.5 is 2τ, and 90 % of it lies within 10 dB of Slow's top.
EXPOSURES = [top + 10 * np.log10(3.6) for top in (70, 75)]


def since_the_start(levels):
    return 10 * np.log10(np.cumsum(10 ** (levels / 10)) / COUNT[: len(levels)])


def moving(levels, rows):
    power = np.pad(10 ** (levels / 10), (rows - 1, 0), "edge")
    return 10 * np.log10(np.convolve(power, np.ones(rows) / rows, "valid"))


def log(columns):
    rows = np.column_stack(list(columns.values()))
    return table(",".join(["Time", *columns]), "%H:%M:%S", range(len(columns)), rows)


def line(answer):
    return ENGLISH.say(answer.read.line)


def assert_both_passes(answer):
    assert of_passes(answer, "lamax_db") == approx(MAXIMA)
    assert of_passes(answer, "lae_db") == approx(EXPOSURES, abs=0.4)


def unclear(given, **picks):
    with pytest.raises(UnclearError) as caught:
        (read if isinstance(given, str) else read_file)(given, **picks)
    return caught.value


def read_file(content, **picks):
    return passes(recording=MemoryRecording("log", content), **picks)


FALSE_FRIENDS = {
    "running mean": ("LAeq", since_the_start(MEAN).round(1), "since the start"),
    "in whole decibels": ("LAeq", since_the_start(MEAN).round(), "since the start"),
    "reset on the way": (
        "LAeq",
        np.concatenate([since_the_start(MEAN[:65]), since_the_start(MEAN[65:])]).round(1),
        "since the start",
    ),
    "moving mean": ("LAeq", moving(MEAN, 10).round(1), "over several rows"),
    "held maximum": ("LASmax", np.maximum.accumulate(SLOW), "since the start"),
    "held since the calibrator": ("LASmax", np.where(COUNT < 3, 93.9, 94), "since the start"),
    "held for ten seconds": (
        "LASmax",
        np.array([SLOW[max(0, n - 10) : n].max() for n in COUNT]),
        "over several rows",
    ),
    "latitude": ("lat", (48.1234 + COUNT / 1e4).round(4), "a coordinate"),
    "alarm setting": ("LASmax", np.full(len(ROWS), 85), "constant"),
}


@pytest.mark.parametrize("kind", FALSE_FRIENDS)
def test_a_column_shows_in_its_figures_what_it_is_not(kind):
    heading, figures, reason = FALSE_FRIENDS[kind]
    answer = read(log({heading: figures, "LAS": SLOW, "Leq dB(A)": MEAN}))
    assert_both_passes(answer)
    assert f"Not used: “{heading}” ({reason})" in line(answer)


def test_and_so_where_the_newest_line_comes_first():
    header, *rows = log({"LAeq": since_the_start(MEAN).round(1), "LASmax": SLOW}).splitlines()
    assert_both_passes(read("\n".join([header, *reversed(rows)])))


@pytest.mark.parametrize("real", ["dB(A)", "LAF"])
@pytest.mark.parametrize(
    ("heading", "kind"), [("LAeq", "moving mean"), ("LAFmax", "held for ten seconds")]
)
def test_so_it_does_beside_a_level_that_is_not_known_to_be_slow(real, heading, kind):
    answer = read(log({heading: FALSE_FRIENDS[kind][1], real: MEAN}))
    assert of_passes(answer, "lamax_db") == approx(MAXIMA, abs=0.5)
    assert f"“{heading}” (over several rows)" in line(answer)


def test_a_moving_mean_alone_shows_in_its_heading():
    assert "over several rows" in str(unclear(log({"LAeq10s": moving(MEAN, 10).round(1)})))


def test_a_mean_alone_that_is_reset_in_the_quiet_is_refused():
    heard = np.tile(MEAN[:64], 6) + np.random.default_rng(0).normal(0, 0.5, 384)
    means = np.concatenate([since_the_start(each) for each in heard.reshape(6, -1)])
    assert "(since the start)" in str(unclear(log({"LAeq": means.round(1)})))


@pytest.mark.parametrize("step_s", [0.1, 0.5, 1])
@pytest.mark.parametrize("name", ["birds.ogg", "small-plane.mp3", "summer-night.ogg"])
def test_no_true_column_of_real_sound_is_set_aside(shared, name, step_s):
    sound = decode_file(str(shared / "outdoors" / name), 200)
    power = np.diff(np.frombuffer(asyncio.run(sound.samples(0, 0, sound.frames)), "<f4")) ** 2
    fine = power[: len(power) // 441 * 441].reshape(-1, 441).mean(axis=1) * 1e9 + 1e3
    times, size = np.arange(1000) * 441 / sound.rate, round(step_s * sound.rate / 441)

    def rows(constant_s):
        decay = np.exp(-times / constant_s)
        heard = np.convolve(np.pad(fine, (999, 0), "edge"), decay / decay.sum(), "valid")
        return heard[: len(heard) // size * size].reshape(-1, size)

    slow, fast = rows(1), rows(0.125)
    columns = {"LASmax": slow.max(1), "LAS": slow[:, -1], "LAeq": rows(1e-6).mean(1)}
    columns |= {"LAFmax": fast.max(1), "LAF": fast[:, -1], "dB(A)": slow[:, -1]}
    logged = {
        Column(0, heading, quantity(heading)): (10 * np.log10(each)).round(1).tolist()
        for heading, each in columns.items()
    }
    assert not set_aside(logged, step_s)


def test_a_constant_beside_figures_that_come_and_go_is_asked_about():
    text = log({"Level dB(A)": np.full(len(ROWS), 85), "Anzeige": SLOW})
    assert "“Anzeige” is more likely the level" in str(unclear(text))
    assert_both_passes(read(text, columns="lasmax=Anzeige"))


@pytest.mark.parametrize(
    "header",
    [
        ",C Fast,,A Slow,\nTime,Max,Leq,Max,Leq",
        'Time,"Profile 1 (C, Fast)",,"Profile 2 (A, Slow)",\n,Lmax,Leq,Lmax,Leq',
        "Time,LC,,LA,\n,Smax,eq,Smax,eq",
        "Time,LCSmax,LCeq,Terminal 1 LASmax,Time history LAeq",
    ],
)
def test_a_merged_cell_or_a_prefix_says_what_a_heading_leaves_open(header):
    rows = np.column_stack((SLOW + 6, MEAN + 6, SLOW, MEAN))
    answer = read(table(header, columns=range(4), rows=rows))
    assert_both_passes(answer)
    assert doubts(answer) == ["", ""]


@pytest.mark.parametrize("written", ["1,{:03}.5", "1.{:03},5", "1\u00a0{:03},5"])
def test_seconds_with_thousands_marks(written):
    def stamp(n):
        return f"{940.5 + n}" if n < 60 else f'"{written.format(n - 60)}"'

    assert_both_passes(read(table(stamp=stamp)))


def test_lines_whose_times_cannot_be_read_are_not_dropped_silently():
    text = table(stamp=lambda n: str(n) if n < 60 else "####")
    assert "70 lines of this log have a level, but no time" in str(unclear(text))


@pytest.mark.parametrize("kind", ["running mean", "held maximum"])
@pytest.mark.parametrize("columns", ["", "lasmax=B"])
def test_such_a_column_alone_is_refused_even_on_the_users_word(kind, columns):
    heading, figures, _ = FALSE_FRIENDS[kind]
    assert "(since the start)" in str(unclear(log({heading: figures}), columns=columns))


def test_a_log_that_ends_on_the_rise_is_no_held_maximum():
    assert read(table(rows=ROWS[:41])).values["highest_db"] == approx(SLOW[40])


def test_two_microphones_are_asked_about_and_two_profiles_that_agree_are_not():
    text = log({"Ch1 LASmax": SLOW - 3, "Ch2 LASmax": SLOW})
    assert "Both “Ch1 LASmax” and “Ch2 LASmax”" in str(unclear(text))
    assert_both_passes(read(text, columns="lasmax=Ch2 LASmax"))
    assert_both_passes(read(log({"P1 LASmax": SLOW, "P2 LASmax": SLOW})))


@pytest.mark.parametrize(
    "columns", ["lasmax=Anzeige; laeq=Mittel", "LASmax=b, laeq=C", "time=Uhr; lasmax=$B; laeq=C"]
)
def test_unknown_headings_are_the_users_to_name(columns):
    text = "Messung\n" + table("Uhr,Anzeige,Mittel", str).replace(",", ";").replace(".", ",")
    assert unclear(text).account.headings == ("Uhr", "Anzeige", "Mittel")
    answer = read(text, columns=columns if "time" in columns else f"{columns}; time=A")
    assert_both_passes(answer)
    assert doubts(answer) == ["", ""] and "LASmax in dB(A) from “Anzeige”" in line(answer)


def test_the_users_word_does_not_overrule_a_heading():
    assert "C-weighted" in str(unclear(table("Time,LCSmax,LAeq"), columns="lasmax=B"))
    assert doubts(read(table("Time,LAFmax", columns=(1,)), columns="lasmax=B"))[0] == "estimated"
    assert (
        doubts(read(table("Time,X", columns=(0,)), columns="level=X"))[0] == "estimated weighting"
    )


def test_a_summarys_lines_can_be_picked():
    answer = read("LASmax;71,5\nLAFmax;74,0\nLAE;79,0\n", columns="lasmax=; lafmax=LAFmax")
    assert of_passes(answer, "lamax_db") == approx([74])


def records(lines, opening=""):
    stamps = (f"{START + timedelta(seconds=n):%H:%M:%S}" for n in range(len(ROWS)))
    each = zip(COUNT, stamps, SLOW, MEAN, strict=True)
    return opening + "".join(
        lines.format(n=n, at=at, slow=s, mean=m, c=s + 6) for n, at, s, m in each
    )


RECORDS = {
    "profiles": records(
        "// Record No, {n}\nDT, 31/05/2026, {at}\nP1, 1, {c}, {c}, 0\nP2, 1, {slow}, {mean}, 0\n",
        "// Profile 1, C, FAST\n// Profile 2, A, SLOW\n"
        "// SLM results, profile 1, TIME, MAX, LEQ, OVL\n"
        "// SLM results, profile 2, TIME, MAX, LEQ, OVL\n",
    ),
    "a name on each line": records("Address,{n}\nStart Time,{at}\nLAeq,{mean}\nLASmax,{slow}\n\n"),
    "a database's export": records(
        "{at},slm,site,x,y,LCpeak,{c}\n{at},slm,site,x,y,LASmax,{slow}\n"
        "{at},slm,site,x,y,LAeq,{mean}\n",
        "time,device,site,a,b,field,value\n",
    ),
    "a line for each weighting": records(
        "{at},C,{c},{c}\n{at},A,{slow},{mean}\n", "Time,Weighting,LSmax,Leq\n"
    ),
    "one value to a row": records(
        "{at};LCSmax;{c}\n{at};LASmax;{slow}\n{at};LAeq;{mean}\n", "Time;Quantity;Value\n"
    ),
}


@pytest.mark.parametrize("kind", RECORDS)
def test_several_lines_to_a_record(kind):
    answer = read(RECORDS[kind])
    assert_both_passes(answer)
    assert doubts(answer) == ["", ""] and answer.read.rows == len(ROWS)


def test_channels_that_take_turns_are_not_mixed():
    text = records("{at},1,{c}\n{at},2,{slow}\n", "Time,Channel,LASmax\n")
    assert "could be the level" in str(unclear(text))
    assert_both_passes(read(text, columns="lasmax=Channel 2 LASmax"))
    assert "take turns" in str(unclear(records("{at},{c}\n{at},{slow}\n", "Time,LASmax\n")))


def sheet(first=0, last=None, stamp=lambda s: START + timedelta(seconds=s), lower=0):
    rows = enumerate(ROWS[first:last].tolist(), first)
    return [
        ("Time", "LASmax", "LAeq"),
        *((stamp(n), s - lower, m - lower) for n, (s, _, m) in rows),
    ]


OVERVIEW = [
    ("Start", "LASmax", "LAeq"),
    *((START + timedelta(minutes=n), 80, 60) for n in range(99)),
]
WORKBOOKS = {
    "a sheet for each": {"Overview": OVERVIEW, "Run 1": sheet(0, 58), "Run 2": sheet(70)},
    "each from zero": {"Run 1": sheet(0, 60, int), "Run 2": sheet(65, None, lambda s: s - 65)},
    "a stopwatch for each": {
        "Run 1": sheet(0, 60, lambda s: timedelta(seconds=s)),
        "Run 2": sheet(65, None, lambda s: timedelta(seconds=s - 65)),
    },
    "a coarser copy": {"Fine": sheet(), "Coarse": sheet()[::2]},
    "days since 1900": {
        "Run 1": sheet(0, 58),
        "Run 2": sheet(70, None, lambda s: 46173 + (86340 + s) / 86400),
    },
    "a copy": {"Log": sheet(), "Log (2)": sheet()},
    "a hidden draft": {"old": sheet(lower=5), "Log": sheet()},
}


@pytest.mark.parametrize("kind", WORKBOOKS)
def test_a_workbook_gives_every_run_once(kind):
    answer = read_file(xlsx(WORKBOOKS[kind], hidden=["old"]))
    assert_both_passes(answer)
    assert all(f"“{name}”" in line(answer) for name in WORKBOOKS[kind])


def test_twenty_one_sheets_give_their_ten_runs():
    sheets = {"Overview": OVERVIEW}
    for run in range(10):
        sheets[f"{run} global"] = [("LAeq", 60 + run), ("LASmax", 99)]
        sheets[f"{run} profile"] = sheet(
            10, 65, lambda s, run=run: START + timedelta(minutes=5 * run, seconds=s), lower=run / 2
        )
    expected = [MAXIMA[0] - run / 2 for run in range(10)]
    assert of_passes(read_file(xlsx(sheets)), "lamax_db") == approx(expected)


def test_a_summary_in_each_sheet_gives_each_run():
    sheets = {f"Run {n}": [("LASmax", 70 + n), ("LAE", 80 + n)] for n in range(3)}
    assert of_passes(read_file(xlsx(sheets)), "lamax_db") == approx([70, 71, 72])


def test_sheets_of_the_same_time_and_hidden_ones_are_asked_about():
    both = xlsx({"Left": sheet(lower=3), "Right": sheet()})
    assert "not parts of one log" in str(unclear(both))
    assert_both_passes(read_file(both, sheet="right"))
    hidden = xlsx({"Notes": [("windy",)], "Log": sheet()}, hidden=["Log"])
    assert "Only the hidden sheet “Log”" in str(unclear(hidden))
    assert "“Log” (hidden)" in line(read_file(hidden, sheet="2"))
    with pytest.raises(InputError, match=r"no sheet “Centre”\. There are: Left, Right"):
        read_file(both, sheet="Centre")


@pytest.mark.parametrize("asked", ["", "1; 2"])
def test_a_run_that_was_logged_at_another_step_is_neither_dropped_nor_mixed_in(asked):
    content = xlsx({"Run 1": sheet(0, 58), "Run 2": sheet(70)[::2]})
    assert "not parts of one log" in str(unclear(content, sheet=asked))


def test_a_hidden_column_gives_lamax_only_on_request():
    content = xlsx({"Log": sheet()}, hidden_columns="B")
    assert "“LASmax” is hidden" in str(unclear(content))
    answer = read_file(content, columns="lasmax=B")
    assert_both_passes(answer)
    assert "from “LASmax” (hidden)" in line(answer)


def test_hiding_the_top_of_a_pass_does_not_lower_it():
    answer = read_file(xlsx({"Log": sheet()}, hidden_rows=range(90, 95)))
    assert_both_passes(answer)
    assert "130 rows of sheet “Log”, 5 of them hidden" in line(answer)


def test_an_ods_files_times_count_as_stored_and_not_as_shown():
    def stamp(second):
        return workbook_files.stored("time", f"PT10H{second // 60:02}M{second % 60:02}S", "10:00")

    assert_both_passes(read_file(open_document(sheet(stamp=stamp))))


@pytest.mark.parametrize(
    "name",
    [
        "openoise-3.txt",
        "running-laeq.txt",
        "running-lasmax.csv",
        "latitude.csv",
        "sheet-per-run.xlsx",
        "records.csv",
    ],
)
def test_the_logs_that_release_1_1_misread(shared, name):
    answer = passes(recording=shared / "cases/files" / name)
    assert of_passes(answer, "lamax_db") == approx([71.5, 68.5, 70.0], abs=0.1)
    if name != "latitude.csv":  # Its level names no time weighting, so LAE is only estimated.
        assert of_passes(answer, "lae_db") == approx([79.0, 76.0, 77.5], abs=0.2)


def test_and_the_one_whose_times_are_shown_as_minutes(shared):
    answer = passes(recording=shared / "cases/files/times-as-minutes.ods")
    assert of_passes(answer, "lamax_db") == approx([72, 74, 73])


def test_a_timer_that_counts_down_is_not_the_time():
    def stamp(second):
        return f"{timedelta(seconds=200 - second)},{timedelta(hours=10, seconds=second)}"

    assert of_passes(read(table("Timer,Time,LASmax,LAeq", stamp)), "time_s") == [40, 90]
