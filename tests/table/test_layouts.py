"""Run tables as clubs and meters lay them out, and the files that are taken for one."""

import pytest

from calc.calculators import load
from calc.errors import InputError
from calc.table.editing import as_text
from calc.table.means import confirmed, questioned
from tests.calculators.flights import said
from tests.reading.sheets import workbook_files
from tests.reading.sheets.workbook_files import COVERED, cell, open_document, row

ULM, CLIMB, HELICOPTER = (
    load(name).definition.field_named("runs") for name in ("ulm-test", "chapter-10", "chapter-11")
)


def xlsx(rows, *merged):
    return workbook_files.xlsx({"Sheet": rows}, merged=merged)


def height_m(runs):
    return load("ulm-test").answer({"class": "3", "runs": runs}).values["min_height_m"]


def read(given, table=CLIMB):
    remarks = []
    return table.read(given, remarks), said(tuple(each.message for each in remarks))


def refused(given):
    with pytest.raises(InputError) as caught:
        read(given)
    return said(caught.value.message)


HEADER = ("Essai", "Niveau", "Hauteur", "Vent")
MERGED_WIND = {
    "xlsx": xlsx([HEADER, (1, 71, 98, 2.5), (2, 72, 105), (3, 71.5, 101)], "D2:D4"),
    "ods": open_document(
        [HEADER, (1, 71, 98, cell(2.5, rows_spanned=3)), (2, 72, 105, COVERED), (3, 71.5, 101)]
    ),
}


@pytest.mark.parametrize("kind", MERGED_WIND)
def test_a_merged_cell_holds_for_each_of_its_runs(kind):
    assert height_m(MERGED_WIND[kind]) == pytest.approx(261.24, abs=0.005)


def test_a_run_that_is_two_lines_tall_counts_once():
    rows = [("level", "height", "wind"), (70, 300, 1), (None, None, 2), (71, 310, 1), ()]
    runs, remarks = read(xlsx(rows, "A2:A3", "B2:B3", "A4:A5", "B4:B5", "C4:C5"))
    assert [run.level for run in runs] == [70, 71]
    assert remarks == "Line 3 is not a run, and is not used."


TWO_LINES = [HEADER, (None, "dB(A)", "m", "vitesse (m/s)", "direction"), (1, 72.1, 100, 2, "NO")]
HEADERS = {
    "merged": xlsx(TWO_LINES, "A1:A2", "D1:E1"),
    "as text": "Essai;Niveau;Hauteur;Vent;\n;dB(A);m;vitesse (m/s);direction\n1;72,1;100;2;NO",
    "groups above": "Mesure;;Vent;\nNiveau;Hauteur;Direction;Vitesse [km/h]\n72,1;100;NO;7,2",
    "German": "Pegel;Höhe;Wind;\nLAmax;in m;Richtung;Geschwindigkeit\n72,1;100;NW;2",
    "units twice": "Run;Level [dB];Height [m];Wind\n0;dB;m;（m/s）\n1;72.1;100;2",
    "a title": "Wind;;\nLevel;Height;Wind\n72.1;100;2",
    "channel": "Run;LASmax (Ch1, P1) [dB];Height [m];Wind [m/s]\n1;72,1;100;2",
    "interval": "Run\tLASmax_dt\tHeight\tWind\n1\t72.1\t100\t2",
    "metric after the name": "Niveau LAmax [dB];Height (AGL) [m];Wind\n72.1;100;2",
}


@pytest.mark.parametrize("kind", HEADERS)
def test_headers_of_two_lines_and_of_meters(kind):
    assert height_m(HEADERS[kind]) == pytest.approx(241.87, abs=0.005)


@pytest.mark.parametrize(
    "header",
    [
        "LAFmax;height",
        "LCSmax (Ch1, P1) [dB];height",
        "Level (LAFmax) [dB];height",
        "Level (SEL);height",
        "level;height (MSL) [ft]",
        "level;height\ndB;yards",
    ],
)
def test_another_quantity_is_never_taken_for_ours(header):
    with pytest.raises(InputError):
        read(f"{header}\n70;300")


@pytest.mark.parametrize(
    "header",
    [
        "LAmax;LAE;height",
        "LASmax_dt;LAE_dt;height",
        "Level (LAmax);Level (SEL);height",
        "LASmax (Ch1, P1) [dB];SEL (Ch1, P1) [dB];height",
        "Niveau;;Hauteur\nLAmax;SEL;m",
    ],
)
def test_each_test_takes_its_own_of_two_levels(header):
    text = f"{header}\n70;81;150"
    assert read(text)[0][0].level == 70
    (run,), _ = read(text, HELICOPTER)
    assert (run.level, run.lamax) == (81, 70)


def test_an_ods_files_repeats_formats_and_comments():
    comment = "<office:annotation><text:p>gust 9</text:p></office:annotation><text:p>"
    formatted = cell(1000, "1.000 ft"), cell(0.65, "65 %", "percentage")
    runs = [
        ["level", "height", "humidity", "wind", "crosswind"],
        row([], repeated=3),
        row([70.04, *formatted, cell(2, columns_repeated=2)], repeated=2),
        [cell(71.26, "71,3"), cell("300").replace("<text:p>", comment)],
    ]
    found, _ = read(open_document([["Notes"]], runs))
    assert [(r.level, round(r.height, 6), r.humidity, r.wind, r.crosswind) for r in found] == [
        *[(70.04, 304.8, 65, 2, 2)] * 2,
        (71.26, 300, None, None, None),
    ]


def test_of_an_ods_file_the_open_sheet_comes_first():
    sheets = [[("level", "height"), (level, 300), (72, 310)] for level in (70, 71)]
    assert read(open_document(*sheets, active=1))[0][0].level == 71


@pytest.mark.parametrize(
    ("content", "words"),
    [
        pytest.param(b"\xd0\xcf\x11\xe0\xa1\xb1\x1a\xe1" + bytes(600), "old Excel file", id="xls"),
        pytest.param(b"RIFF\0\0\0\0WAVEfmt " + bytes(2_000_000), "a recording, not", id="wav"),
        pytest.param(b"\0\0\0\x20ftypM4A " + bytes(99), "aeronoise passes", id="m4a"),
        pytest.param(b"\xff\xd8\xff\xe1" + bytes(99), "Heights from photos", id="jpeg"),
        pytest.param(open_document([("level",)])[:-30], "cannot be read", id="cut ods"),
        pytest.param(
            open_document([("level", "height"), row([70, 300], repeated=10**6)]),
            "more than 1,000 rows",
            id="endless ods",
        ),
    ],
)
def test_another_kind_of_file_is_named_with_the_way_on(content, words):
    assert words in refused(content)


@pytest.mark.parametrize("seconds", [60, 2000, 80_000])
def test_a_meters_log_is_named_whatever_its_size(seconds):
    lines = (f"{s // 3600:02}:{s // 60 % 60:02}:{s % 60:02};{42 + s % 7}.5" for s in range(seconds))
    log = "Time;LASmax\n" + "\n".join(lines)
    for given in (log, log.encode("utf-16")):
        assert "a meter’s log, not a table of runs" in refused(given)


def test_the_sample_logs_are_named(shared):
    logs = [path for path in (shared / "meters").rglob("*.*") if path.suffix != ".md"]
    assert len(logs) > 10
    assert [path.name for path in logs if "a meter’s log" not in refused(path)] == []


FIVE = "level;height\n65.5;422\n65.3;417\n65.2;424\n65.7;402\n64.7;407\n"


@pytest.mark.parametrize("last", ["65.28;414.4", "65,3;414", "65.3;414.4 m"])
def test_an_unlabelled_row_of_means_is_questioned_and_doubted(last):
    runs, remarks = read(FIVE + last)
    assert "Row 6 is the mean" in remarks
    assert [run.doubt for run in runs] == [None] * 5 + ["mean"]


@pytest.mark.parametrize(
    "text",
    [
        FIVE + "65.3;416",
        FIVE + "65;414",
        "level;height" + "\n70;300" * 6,
        "run;level;height\n1;70;300\n2;72;310\n3;71;305",
    ],
)
def test_a_real_run_is_not(text):
    runs, remarks = read(text)
    assert (remarks, runs[-1].doubt) == ("", None)


def test_a_mean_in_one_column_alone_is_only_asked_about():
    runs, remarks = read("level;height\n70;300\n70.4;300\n70.2;300")
    assert "Row 3 is the mean" in remarks
    assert runs[-1].doubt is None


def test_a_run_that_equals_the_mean_can_be_kept():
    grid, (question,) = questioned(CLIMB.columns, CLIMB.grid(FIVE + "65.3;414"))
    runs, remarks = read(as_text(CLIMB, confirmed(grid, question.position)))
    assert (len(runs), runs[-1].doubt, remarks) == (6, None, "")


def test_an_added_run_never_takes_anothers_number():
    runs, _ = read("run;level;height\n1;70;300\n3;71;300\n4;72;300\n;75;300")
    assert [run.run for run in runs] == ["1", "3", "4", "5"]
