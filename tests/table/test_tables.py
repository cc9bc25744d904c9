"""Run tables as spreadsheets save them, and as we export them."""

import csv
import io

import openpyxl
import pytest
from hypothesis import given
from hypothesis import strategies as st

from aeronoise.view.plain import as_csv
from calc.calculators import load
from calc.errors import InputError
from calc.reading import sheets
from calc.text import Language
from tests.calculators.flights import FAULTLESS, VOUCHED, calculator_of, fly, rows, said

TABLE = load("chapter-6").definition.field_named("runs")
RUNS = [(72.4, 304.8, 2985), (71, 274.32, 3045)]
HEADER = "run,level,height,rpm\n"
PLAIN = HEADER + "1,72.4,304.8,2985\n2,71,274.32,3045\n"
SAVED = {
    "English": 'Run,Level (dB(A)),Height (ft),RPM\r\n1,72.4,1000,"2,985"\r\n2,71,900,"3,045"\r\n',
    "French": "Essai du 3 août;;;\r\n;;;\r\nN°;Niveau (dB(A));Hauteur (m);Régime (tr/min)\r\n"
    "1;72,4;304,8;2\xa0985\r\n;;;\r\n2;71;274,32;3\xa0045\r\nMoyenne;71,7;289,56;3\xa0015\r\n",
    "German": "sep=;\r\nÜberflug;Pegel [dB];Höhe [Fuß];Drehzahl in U/min\r\n"
    "1;72,4;1000;2.985\r\n2;71;900;3.045\r\n",
    "tabs": PLAIN.replace(",", "\t").replace(".", ",").replace("\n", "\r"),
    "spaces": PLAIN.replace(",", "   "),
    "quoted commas": 'level,height,rpm\n"72,4","304,8",2985\n71,"274,32",3045',
    "units below": "level;height;rpm\n-;[ft];1/min\n72.4;1000;2985\n71;900;3045",
    "foot mark": "level;height ';rpm\n72.4;1000;2985\n71;900;3045",
    "markdown": "```\n|level|height|rpm|\n|---|:-:|--|\n|72.4|304.8|2985|\n|71|274.32|3045|\n```",
    "numbered with #": HEADER + "#1,72.4,304.8,2985\n# second day\n#2,71,274.32,3045",
    "summaries": PLAIN + "Ø,71.7,290,3015\nMax,72.4,305,3045\nÉcart-type,1,21,42",
    "series called max": "series,level,height,rpm\nmax,72.4,304.8,2985\nmax,71,274.32,3045",
    "header repeated": PLAIN.replace("\n2,", f"\n{HEADER}2,"),
    "remark of two lines": 'level,height,rpm,note\n72.4,304.8,2985,"gust,\nthen calm"\n'
    "71,274.32,3045",
}


def read(given, remarks=None):
    runs = TABLE.read(given, [] if remarks is None else remarks)
    return [(run.level, round(run.height, 6), run.rpm) for run in runs]


def refused(given):
    with pytest.raises(InputError) as caught:
        read(given)
    return said(caught.value.message)


def workbook(*tables, formats=None):
    book = openpyxl.Workbook()
    for table in tables:
        sheet = book.create_sheet()
        for row in table:
            sheet.append(row)
    for cell, shown_as in (formats or {}).items():
        sheet[cell].number_format = shown_as
    book.save(file := io.BytesIO())
    return file.getvalue()


@pytest.mark.parametrize("kind", SAVED)
def test_any_layout_in_any_encoding(kind):
    assert read(SAVED[kind]) == RUNS
    for encoding in ("utf-8", "utf-8-sig", "utf-16", "utf-16-le", "utf-16-be", "cp1252"):
        assert read(SAVED[kind].encode(encoding)) == RUNS


def test_one_stray_byte_does_not_garble_the_rest():
    assert sheets.decode("Höhe".encode() + b" \xe9") == "Höhe é"


def test_what_is_not_used_is_said():
    remarks = []
    read("level;height;offset kg;pilot\n70;300;5;Eva\nMean;300;;", remarks)
    assert said(tuple(remark.message for remark in remarks)) == (
        "These columns are not used: offset kg, pilot., Line 3 is not a run, and is not used."
    )


def test_a_dash_is_no_value():
    (run,) = TABLE.read("level;height;wind;direction;humidity%\n70;300;-;n/a;65", [])
    assert (run.wind, run.direction, run.humidity) == (None, None, 65)


@pytest.mark.parametrize(
    ("given", "words"),
    [
        (PLAIN.replace("71", "loud"), "Row 2, Level: “loud” is not a number"),
        ("Title\n\n" + PLAIN.replace("274.32", "0"), "Row 2 (line 5), Height: 0 is out of range"),
        (PLAIN.replace("71", ""), "Row 2, Level: This value is needed"),
        ("level;height\n70;300\n#N/A;300", "Row 2, Level: “#N/A” is not a number"),
        ("level,height\n72,4,304,8", "Line 2 has more cells"),
        ('level;height;note\n70;300;"gust\n71;301;\n72;302;', "Line 2 opens a quotation mark"),
        ("level;height;LAmax\n70;300;71", "Two columns"),
        ("level;height (kg)\n70;300", "not a unit"),
        ("level;height;offset (kg)\n70;300;5", "not a unit"),
        ("70;300\n71;301", "header line"),
        ("level;rpm\n70;3000", "No column was found for: Height."),
        (HEADER, "no rows"),
        (b"", "no rows"),
        (b"\x89PNG\r\n\x1a\n\0\0\0\rIHDR", "not a table"),
        (b"PK\x03\x04 and no more", "workbook cannot be read"),
    ],
)
def test_errors_say_where(given, words):
    assert words in refused(given)


def test_the_largest_table():
    assert len(read("level;height" + "\n70;300" * 1000)) == 1000
    assert "1,000 rows" in refused("level;height" + "\n70;300" * 1001)
    assert read(PLAIN.ljust(1_000_000, "\n").encode()) == RUNS
    for too_large in (text := PLAIN.ljust(1_000_001, "\n"), text.encode()):
        assert "1 MB" in refused(too_large)


def test_a_workbook_gives_the_sheet_that_has_our_columns():
    runs = [["Messung"], [], [None, "Pegel", "Höhe", "Drehzahl"], *([None, *run] for run in RUNS)]
    assert read(workbook([["Notes"], ["windy"]], runs)) == RUNS


def test_a_workbooks_number_formats_hold_units():
    table = [["level", "height", "humidity", "wind"], [70, 1000, 0.65, 1.125], [70, 300, 65, 1]]
    formats = {"A2": "#,##0.0_ ;[Red]-0.0", "B2": '0" ft"', "C2": "0%", "C3": 'General" %"'}
    runs = TABLE.read(workbook(table, formats=formats | {"B3": 'General\\ "ft"'}), [])
    found = [(run.height, run.humidity, run.wind) for run in runs]
    assert found == [(pytest.approx(304.8), 65, 1.125), (pytest.approx(91.44), 65, 1)]


@given(st.text("=+-@ \t\r\n,;\"'a1", max_size=8), st.sampled_from(".,"))
def test_no_exported_text_can_become_a_formula(text, mark):
    saved = sheets.export([["a", text, "b"], [text]], mark).decode("utf-8-sig")
    for separator in ",;\t":
        lines = csv.reader(io.StringIO(saved, newline=""), delimiter=separator)
        assert not [c for line in lines for c in line if c.lstrip().startswith(tuple("=+-@"))]


@pytest.mark.parametrize("code", ["en", "de"])
@pytest.mark.parametrize("case", FAULTLESS)
def test_an_export_opens_again(case, code):
    runs = rows(case, level=70.125) + rows(case, 1, run="=1+1", excluded="car; 2,5 s")
    answer = fly(case, runs)
    saved = as_csv(answer.export, Language(code))
    again = calculator_of(case).answer(VOUCHED | FAULTLESS[case][1] | {"runs": saved})
    assert b"'=1+1" in saved
    assert again.values == pytest.approx(answer.values)
    assert [check.met for check in again.checks] == [check.met for check in answer.checks]
