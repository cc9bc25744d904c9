"""Which sheets, rows and columns of a file of runs are read, and what is said of that."""

import json
from itertools import accumulate

import pytest
from pytest import approx

from aeronoise.command import main
from calc.calculators import load
from calc.errors import InputError
from calc.reading.account import UnclearError
from calc.reading.picks import Picks
from calc.text import ENGLISH
from tests.reading.sheets.workbook_files import (
    HIDDEN_COLUMN,
    cell,
    open_document,
    row,
    stored,
    xlsx,
)

CLIMB = load("chapter-10")
TABLE = CLIMB.definition.field_named("runs")
HEADER = ("level", "height")
# Part 1, § 2.1.1 of the ECAC guide, which makes 61.4 dB(A) of them.
RUNS = [(65.5, 422.6), (65.3, 417.1), (65.2, 424.6), (65.7, 401.9), (64.7, 407.0), (65.6, 411.9)]
GUIDE = {"mass": 600, "d15": 228, "climb_rate": 8.63, "vy": 33.3, "standard": "chapter-10b"}
GUIDE |= {"test_height": 420, "corrected": "yes", "temperature": 18, "humidity": 60}
DRAFT = [HEADER, *((level + 5, height) for level, height in RUNS)]
STRAY = (74, 420)
FOLDED = f'<table:table-row-group table:display="false">{row(STRAY)}</table:table-row-group>'


def runs(content, columns="", sheet=""):
    found = TABLE.read(TABLE.opened(content, columns, sheet), [])
    return [(run.level, round(run.height, 1)) for run in found]


def line(content, **picks):
    return ENGLISH.say(TABLE.open_file(content, Picks(**picks)).account.line)


def text(header, pattern="{};{}"):
    return "\n".join([header, *(pattern.format(*run) for run in RUNS)]).encode()


HIDING = {
    "sheet.xlsx": (
        xlsx({"Notes": [("windy",)], "old": DRAFT, "Final": [HEADER, *RUNS]}, hidden=["old"]),
        "6 rows of sheet “Final”: Level in dB(A), Height in m. Not used: sheets “Notes”, “old” (h",
    ),
    "sheet.ods": (open_document(DRAFT, [HEADER, *RUNS], hidden=[0]), "sheet “S0” (hidden)"),
    "row.xlsx": (xlsx({"Runs": [HEADER, STRAY, *RUNS]}, hidden_rows=[2]), "used: 1 hidden row."),
    "rows.ods": (open_document([HEADER, *RUNS, row(STRAY, 2, "filter")]), "2 hidden rows"),
    "group.ods": (open_document([HEADER, FOLDED, *RUNS]), "1 hidden row"),
    "column.xlsx": (
        xlsx({"Runs": [("LAmax", *HEADER), *((74, *run) for run in RUNS)]}, hidden_columns="A"),
        "Not used: “LAmax” (hidden)",
    ),
}


@pytest.mark.parametrize("kind", HIDING)
def test_what_is_hidden_is_passed_over_and_named(kind):
    content, words = HIDING[kind]
    answer = CLIMB(runs=content, **GUIDE)
    assert answer.values["level_db"] == approx(61.4, abs=0.05)
    assert words in ENGLISH.say(answer.read.line)


@pytest.mark.parametrize(
    "name", ["hidden-sheet.xlsx", "hidden-row.xlsx", "false-in-excluded.ods", "zero-as-dash.ods"]
)
def test_the_workbooks_that_release_1_1_misread(shared, name):
    answer = CLIMB(runs=shared / "cases/files" / name, **GUIDE)
    assert answer.values["level_db"] == approx(61.4, abs=0.05)
    assert "rows of sheet “" in ENGLISH.say(answer.read.line)


@pytest.mark.parametrize("kind", ["xlsx", "ods"])
def test_a_needed_column_that_is_hidden_is_asked_about(kind):
    rows = [("LAmax", "Anzeige", "height"), *((74, *run) for run in RUNS)]
    is_ods = kind == "ods"
    content = (
        open_document([HIDDEN_COLUMN, *rows]) if is_ods else xlsx({"a": rows}, (), (), (), "A")
    )
    with pytest.raises(UnclearError, match="“LAmax” is hidden"):
        runs(content)
    assert runs(content, "level=Anzeige") == RUNS and runs(content, "level=A")[0][0] == 74


LEVELS = [level for level, _ in RUNS]
NO_RUNS = {
    "constant": [94] * 6,
    "latitude": [48.12341 + n / 1e4 for n in range(6)],
    "held maximum": list(accumulate(LEVELS, max)),
    "running mean": [round(total / n, 2) for n, total in enumerate(accumulate(LEVELS), 1)],
}


@pytest.mark.parametrize("kind", NO_RUNS)
def test_a_level_that_its_figures_belie_is_asked_about(kind):
    rows = [(each, *run) for each, run in zip(NO_RUNS[kind], RUNS, strict=True)]
    content = xlsx({"Runs": [("Level", "Anzeige", "height"), *rows]})
    with pytest.raises(UnclearError, match="“Anzeige” is more likely the level than “Level”"):
        runs(content)
    assert runs(content, "level=Anzeige") == RUNS
    assert runs(xlsx({"Runs": [("Anzeige", "Level", "height"), *rows]})) == RUNS


def test_a_form_for_each_run_and_a_table_on_its_side():
    forms = {
        f"Run {n}": [("Test of 3 May",), ("LAmax:", level, "dB(A)"), ("Height", h / 0.3048, "ft")]
        for n, (level, h) in enumerate([*RUNS, STRAY])
    }
    forms["Mean"] = forms.pop("Run 6")
    assert runs(xlsx(forms)) == RUNS
    assert runs(xlsx({"Runs": list(zip(HEADER, *RUNS, strict=True))})) == RUNS


def test_settings_above_a_table_are_no_form():
    with pytest.raises(UnclearError):
        runs(text("Level;94\nHeight;420\nAnzeige;Abstand"))


@pytest.mark.parametrize(
    ("header", "pattern"),
    [
        ("Background;Aircraft;\nLAmax;{};height", "45;{};{}"),
        ("dB(C);dB(A);\nLevel;{};height", "75;{};{}"),
        ("Microphone;Aircraft;\nheight;level;{}", "1.2;{};{}"),
    ],
)
def test_a_merged_cell_can_make_a_column_anothers(header, pattern):
    assert runs(text(header.format("height" if "1.2" in pattern else "LAmax"), pattern)) == RUNS
    with pytest.raises(UnclearError, match="No column was found"):
        runs(text(header.format("Anzeige"), pattern))


def test_a_hidden_sheet_is_read_only_on_request():
    content = xlsx({"Notes": [("windy",)], "old": [HEADER, *RUNS]}, hidden=["old"])
    with pytest.raises(UnclearError, match="Only the hidden sheet “old”"):
        runs(content)
    assert runs(content, sheet="old") == RUNS


def test_a_cell_that_is_merged_down_from_a_hidden_row_still_holds():
    rows = [HEADER, (65, 300), (66, 400), (67, None)]
    assert runs(xlsx({"Runs": rows}, hidden_rows=[3], merged=["B3:B4"])) == [(65, 300), (67, 400)]


def test_a_sheet_for_each_run_gives_every_run():
    sheets = {f"Run {n}": [HEADER, run] for n, run in enumerate(RUNS)}
    sheets["Run 5"] = [("Höhe (ft)", "Pegel"), (411.9 / 0.3048, 65.6)]
    assert runs(xlsx(sheets)) == RUNS


def test_of_sheets_that_may_be_drafts_one_is_read_and_the_others_are_pointed_out():
    content = xlsx({"Day 1": [HEADER, *RUNS[:3]], "Day 2": [HEADER, *RUNS[3:]]})
    assert "There are runs in “Day 2” too" in ENGLISH.say(CLIMB(runs=content, **GUIDE).warnings)
    assert runs(content) == RUNS[:3] and runs(content, sheet="Day 1; 2") == RUNS


@pytest.mark.parametrize(
    ("name", "shown"),
    [
        ("excluded", cell(0, "FALSE")),
        ("excluded", stored("boolean", "false", "☐")),
        ("wind", cell(0, "- ")),
        ("wind", cell(0, "0,-")),
    ],
)
def test_an_ods_cell_counts_as_stored_and_not_as_shown(name, shown):
    found = TABLE.read(open_document([(*HEADER, name), (*RUNS[0], shown)]), [])
    assert getattr(found[0], name) in ("", 0)


@pytest.mark.parametrize(
    "header",
    [
        "L [dB(A)];h [m]",
        "Lmax dB(A);H/m",
        "P1 (A, Slow) LASmax [dB];Hauteur H (m)",
        "Ch1: LAmax;Height h",
        "Niveau Lm (dBA);Hauteur\n(dBA);(m)",
        "Niveau;Survol\n;Hauteur",
        "Niveau;Survol\n;Hauteur\ndB(A);m",
        "XL2 LASmax;Flyover height",
    ],
)
def test_headings_with_a_prefix_or_a_symbol(header):
    assert runs(text(header)) == RUNS


def test_a_word_that_is_merged_over_several_columns_is_their_title():
    rows = [("Niveau", "Survol"), (None, "Hauteur (m)", "Vent (m/s)"), (65.5, 422.6, 2)]
    (run,) = TABLE.read(xlsx({"Feuil1": rows}, merged=["A1:A2", "B1:C1"]), [])
    assert (run.level, run.height, run.wind, run.run) == (65.5, 422.6, 2, "1")


@pytest.mark.parametrize(
    "header",
    [
        "P1 (A, Fast) LAmax;h",
        "Background LAmax;h",
        "level;Height HR",
        "level;v [m/s]",
        "P1 (A, Slow) LASmax [dB];GPS height (m)",
    ],
)
def test_any_other_prefix_or_symbol_is_asked_about(header):
    with pytest.raises(UnclearError, match="No column was found") as caught:
        runs(text(header))
    assert caught.value.asks and caught.value.account.first_rows[0] == ("65.5", "422.6")


def test_n_is_a_number_unless_its_unit_makes_it_a_speed():
    (run,) = TABLE.read("N;level;height;n [1/min]\n7;65;400;2400", [])
    assert (run.run, run.rpm) == ("7", 2400)


FEET = "\n".join(f"{level};{height / 0.3048:.2f}" for level, height in RUNS).replace(".", ",")
PICKED = {
    "by heading": (text("Anzeige;Abstand"), "level=Anzeige; height=abstand"),
    "by letter": (text("Test run of 3 May\nX;Y"), "level=A, height=b"),
    "under a title": (text("Noise test;\nPegel (dB);Höhe (m)"), "level=Pegel; height=Höhe"),
    "no header": (text(""), "level=A; height=B"),
    "one is enough": (text("Anzeige;Höhe"), "level=Anzeige"),
    "a heading before a letter": (text("B;A"), "level=B; height=A"),
    "the letter all the same": (text("B;A"), "level=$A; height=$B"),
    "of two that fit": (text("level;height;LAmax", "{};{};99"), "level=A"),
    "a guess taken back": (text("level;height;wind", "{};{};gusty"), "wind="),
    "the heading's unit": (f"Anzeige;Alt [ft]\n{FEET}", "level=A; height=Alt"),
    "a unit under it": (f"Anzeige;Alt\ndB;ft\n{FEET}", "level=Anzeige; height=Alt"),
    "a unit of the pick's": (f"Anzeige;Alt\n{FEET}", "level=A; height (ft)=B"),
}


@pytest.mark.parametrize("kind", PICKED)
def test_the_user_says_which_column_is_which(kind):
    content, columns = PICKED[kind]
    assert runs(content, columns) == RUNS
    assert runs(str(TABLE.opened(content, columns))) == RUNS


@pytest.mark.parametrize(
    ("columns", "words"),
    [
        ("level=Z", "There is no column “Z”"),
        ("loudness=A", "not one of the choices: level"),
        ("level A", "Write it as in level=B"),
        ("level=A; height=A", "named twice"),
        ("level=dB", "A, C are all headed"),
    ],
)
def test_a_bad_pick_is_named(columns, words):
    with pytest.raises(InputError, match=f"columns: .*{words}"):
        runs(text("dB;height;dB", "{};{};1"), columns)


def test_a_pick_against_its_heading_is_pointed_out():
    answer = CLIMB(runs=text("LCpeak;height"), columns="level=A", **GUIDE)
    assert "“LCpeak” is not the level" in ENGLISH.say(answer.warnings)


def test_the_line_gives_the_units_that_the_figures_are_read_in():
    assert line(b"Pegel;Alt;Pilot\n65;1300 ft;Eva\n66;400;Eva", columns="height=B") == (
        "Read 2 rows: Level in dB(A) from “Pegel”, Height in ft, m from “Alt”. Not used: “Pilot”."
    )


def test_the_command_asks_then_reads_says_and_saves(tmp_path, capsys):
    file, saved, report = (str(tmp_path / name) for name in ("runs.csv", "test.json", "r.html"))
    (tmp_path / "runs.csv").write_bytes(text("Anzeige;Abstand"))
    command = ["chapter-10", *(f"--{k.replace('_', '-')}={v}" for k, v in GUIDE.items())]
    assert main([*command, "--runs", file]) == 2
    assert "Columns: A Anzeige, B Abstand" in capsys.readouterr().err
    command += ["--runs", file, "--columns", "level=Anzeige; height=B"]
    assert main([*command, "--save", saved, "--report", report]) == 0
    said = "Read 6 rows: Level in dB(A) from “Anzeige”, Height in m from “Abstand”."
    assert said in capsys.readouterr().out and said in (tmp_path / "r.html").read_text("utf-8")
    main([*command, "--json"])
    read = json.loads(capsys.readouterr().out)["read"]
    assert read["columns"][1] == {
        "name": "height",
        "heading": "Abstand",
        "letter": "B",
        "unit": "m",
    }
    assert main(["chapter-10", "--open", saved]) == 0 and "61.4 dB(A)" in capsys.readouterr().out
