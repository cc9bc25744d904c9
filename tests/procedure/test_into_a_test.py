"""Passes on their way into a test's run table: by link and by CSV, beside what is typed there."""

import pytest
from pytest import approx

from aeronoise.view.plain import as_csv
from calc.calculators import load
from calc.calculators.passes import passes
from calc.procedure.links import ALL_TESTS, LAE_TESTS
from calc.procedure.pairing import with_runs
from calc.table.editing import as_text, partial_grid
from calc.text import ENGLISH, Language
from tests.audio.days import DAY, of_passes, text_file
from tests.reading.logs.test_logs import table as log

TABLE = load("chapter-10").definition.field_named("runs")


def linked(page="chapter-10", **values):
    answer = passes(recording=DAY, **{"calibrator_level": 94} | values)
    return next(dict(link.values)["runs"] for link in answer.links if link.page == page)


def merged(held, more, table=TABLE):
    grid, remark = with_runs(table, partial_grid(table, held), partial_grid(table, more), ENGLISH)
    return as_text(table, grid), remark


def column(text, name):
    return [row.cells.get(name, "") for row in partial_grid(TABLE, text).rows]


def with_heights(csv, separator=","):
    header, *lines = csv.decode().splitlines()
    return "\n".join([f"{header}{separator}height", *(f"{line}{separator}150" for line in lines)])


@pytest.mark.parametrize("page", dict(ALL_TESTS))
@pytest.mark.parametrize("language", [ENGLISH, Language("de")], ids=["en", "de"])
def test_each_test_reads_its_own_level_by_link_and_by_csv(page, language):
    answer, table = passes(recording=DAY, leave_out="2"), load(page).definition.field_named("runs")
    expected = of_passes(answer, "lae_db" if page in dict(LAE_TESTS) else "lamax_db")
    saved = with_heights(as_csv(answer.export, language), ";" if language.code == "de" else ",")
    by_link, _ = merged(
        "height\n150\n150\n150", linked(page, calibrator_level=None, leave_out="2"), table
    )
    for text in (saved, by_link):
        runs = table.read(text, [])
        assert [run.level for run in runs] == approx(expected, abs=0.051)
        assert [bool(run.excluded) for run in runs] == [False, True, False]
        assert {run.doubt for run in runs} == {"assumed-level"} and runs[0].time == "0:00:26"


def test_an_estimate_keeps_a_test_open_and_an_app_fails_its_equipment():
    def checks(text):
        runs = with_heights(as_csv(passes(recording=text_file(text)).export, ENGLISH))
        answer = load("ulm-test").answer({"class": "3", "runs": runs})
        return [check.met for check in answer.checks]

    sound = checks(log())
    assert checks(log("Time,LAeq", columns=(2,))).count(None) == sound.count(None) + 1
    assert checks("Decibel X\n" + log()).count(False) == sound.count(False) + 1


def test_typed_heights_go_to_the_ticked_passes_in_order():
    text, remark = merged("height (ft)\n300\n310", linked(leave_out="2"))
    assert column(text, "height") == ["300", "", "310"] and "(ft)" in text and not remark
    assert column(text, "time") == ["0:00:26", "0:00:56", "0:01:26"]


def test_with_a_height_for_every_pass_an_unticked_one_keeps_its_own():
    text, _ = merged("height\n100\n101\n102", linked(leave_out="1"))
    assert column(text, "height") == ["100", "101", "102"]


def test_uneven_counts_are_pointed_out():
    text, remark = merged("height\n100\n101", linked())
    assert column(text, "height") == ["100", "101", ""] and "check that" in ENGLISH.say(remark)


def test_whole_runs_stay_as_they_are():
    text, _ = merged("level;height\n60;100", linked())
    assert column(text, "height") == ["100", "", "", ""] and column(text, "level")[0] == "60"


def test_coming_back_brings_the_same_rows_up_to_date():
    first, _ = merged(
        "height;excluded\n100;gust\n101\n102", linked(calibrator_level=None, leave_out="3")
    )
    text, _ = merged(first, linked(calibrator_level=114, leave_out="2", add="40"))
    assert column(text, "height") == ["100", "", "101", "102"]
    assert column(text, "excluded") == ["gust", "Unticked in the recording", "", ""]
    assert column(text, "level")[0] == "89.4" and "assumed-level" not in text


def test_a_pass_that_is_added_twice_is_pointed_out():
    one = partial_grid(TABLE, "\n".join(linked().splitlines()[:2]))
    grid, remark = with_runs(TABLE, one, one, ENGLISH, anew=True)
    assert len(grid.rows) == 2 and "twice" in ENGLISH.say(remark)
