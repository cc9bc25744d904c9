"""A figure keeps its origin through links, exports and saved tests, until it is changed by hand."""

import pytest
from pytest import approx

from aeronoise import catalogues
from aeronoise.view import paper
from aeronoise.view.plain import as_csv, as_json
from calc.calculators import load
from calc.procedure import origins
from calc.procedure.links import Measured, as_export, level_values, measured_links, source_of
from calc.procedure.pairing import with_runs
from calc.saved.test_file import read_test, write_test
from calc.table.editing import as_text, partial_grid
from calc.text import ENGLISH, LANGUAGES
from tests.procedure.recorded import AIRCRAFT, HASH, PASSES, recorded, retyped, words_of


def kinds(answer, column):
    return [each.kind for each in answer.origins if each.row and each.field.name == column]


def printed(name, texts):
    return words_of(paper.report(load(name).definition, texts, load(name).answer(texts), ENGLISH))


def test_levels_retyped_lower_lose_the_files_credit():
    texts = AIRCRAFT | {"runs": recorded()}
    assert HASH in printed("chapter-10", texts) and "by hand (" not in printed("chapter-10", texts)
    for row, each in enumerate(PASSES):
        texts["runs"] = retyped(texts["runs"], row, level=f"{each.lamax - 3:.1f}")
    _, reopened = read_test(write_test("chapter-10", texts).encode())
    report = printed("chapter-10", reopened)
    assert HASH not in report
    assert "62.4 by hand (measured: 65.4)" in report
    assert "changed by hand after measuring, in these runs: 1, 2, 3, 4, 5, 6" in report
    listed = as_json(load("chapter-10").answer(reopened), ENGLISH)["origins"]
    first = next(each for each in listed if (each["field"], each["row"]) == ("level", 1))
    assert (first["origin"], first["value"], first["original"]) == ("changed", 62.4, 65.4)


@pytest.mark.parametrize(
    ("cells", "changed"),
    [
        ({"level": "65,40"}, {}),
        ({"level": "65.3"}, {"level": 65.4}),
        ({"background": "30"}, {"background": 40.6}),
        ({"background": ""}, {"background": 40.6}),
        ({"drift": "0.09"}, {"drift": 0.1}),
        ({"height": "997.4 ft", "photo": origins.photo_cell(304.02, "a=1.jpg")}, {}),
        ({"height": "304 ft", "photo": origins.photo_cell(304.02)}, {"height": 304}),
    ],
)
def test_what_counts_as_a_change(cells, changed):
    text = retyped(recorded(), 0, **cells)
    assert (
        origins.changed(load("chapter-10").definition.field_named("runs").read(text, [])[0])
        == changed
    )
    answer = load("chapter-10").answer(AIRCRAFT | {"runs": text})
    assert {o.field.name: o.original for o in answer.origins if o.kind == "changed"} == changed


@pytest.mark.parametrize("code", LANGUAGES)
def test_an_export_keeps_all_that_was_carried(code):
    text = retyped(recorded(), 1, level="60", photo="height=296 IMG_7.jpg", cleared="disturbed")
    answer = load("chapter-10").answer(AIRCRAFT | {"runs": text})
    table = load("chapter-10").definition.field_named("runs")
    before, after = (
        table.read(text, []),
        table.read(as_csv(answer.export, catalogues.language(code)), []),
    )
    for column in (each for each in table.columns if each.carried):
        assert getattr(after[1], column.parameter) == getattr(before[1], column.parameter)
    assert origins.changed_level(after[1]) == 64.9
    assert after[1].heard_rpm == 2496


@pytest.mark.parametrize(
    ("name", "own", "other"), [("chapter-10", 65.4, 73.4), ("chapter-11", 73.4, 65.4)]
)
def test_exported_passes_are_held_against_the_level_that_the_test_takes(name, own, other):
    table = load(name).definition.field_named("runs")
    text = as_text(table, partial_grid(table, as_csv(as_export(PASSES[:1]), ENGLISH).decode()))
    (kept,) = table.read(retyped(text, 0, table, height="150"), [])
    (swapped,) = table.read(retyped(text, 0, table, height="150", level=str(other)), [])
    assert (origins.changed_level(kept), origins.changed_level(swapped)) == (None, own)


def test_a_background_typed_first_stays_typed_and_measuring_again_undoes_a_change():
    text = recorded(typed="height;background\n" + "300;35\n" * 6)
    assert set(kinds(load("chapter-10").answer(AIRCRAFT | {"runs": text}), "background")) == {
        "typed"
    }
    again = recorded(typed=retyped(recorded(), 2, level="50"))
    assert set(kinds(load("chapter-10").answer(AIRCRAFT | {"runs": again}), "level")) == {
        "measured"
    }


def test_a_photos_height_completes_a_recorded_run():
    table, photo = load("chapter-10").definition.field_named("runs"), load("photo-height")
    link = next(
        each for each in photo.answer(photo.definition.example).links if each.page == "chapter-10"
    )
    (one,) = measured_links([("chapter-10", "")], PASSES[:1], "")
    grids = (partial_grid(table, dict(each.values)["runs"]) for each in (one, link))
    text = as_text(table, with_runs(table, *grids, ENGLISH, anew=True)[0])
    answer = load("chapter-10").answer(AIRCRAFT | {"runs": text})
    assert kinds(answer, "height") == kinds(answer, "level") == ["measured"]


def test_a_file_that_is_only_named_gets_no_credit():
    text = retyped(recorded(), 0, **{"as-measured": "level=nan"})
    assert kinds(load("chapter-10").answer(AIRCRAFT | {"runs": text}), "level")[:2] == [
        "typed",
        "measured",
    ]
    assert "Named only" in printed("chapter-10", AIRCRAFT | {"runs": text})


def test_a_level_handed_to_the_minimum_height():
    texts = dict(level_values(PASSES[0])) | {"height": "100", "wind": "2"}
    assert HASH in printed("minimum-height", texts)
    changed = printed("minimum-height", texts | {"level": "60"})
    assert HASH not in changed and "Changed by hand: it was 65.4 dB(A)" in changed


def test_a_level_handed_to_the_data_sheet():
    test = load("austria-ultralight")
    (link,) = (
        e for e in test.answer(test.definition.example).links if e.page == "austria-data-sheet"
    )
    texts = dict(link.values)
    assert "Worked out" in printed(link.page, texts)
    assert f"Changed by hand: it was {float(texts['level']):.1f}" in printed(
        link.page, texts | {"level": "50"}
    )


def test_a_trace_is_kept_to_a_quarter_of_a_decibel_even_beside_a_bang():
    levels = [70 - abs(second) * 0.93 for second in range(-20, 21)]
    assert origins.trace_in(origins.trace_cell(levels, 70)) == approx(levels, abs=0.25)
    assert origins.trace_in(origins.trace_cell([*levels[:-2], 110, 104], 70)) == approx(
        levels[:-2], abs=0.25
    )


def test_the_longest_cells_can_be_read_back():
    files = [" + ".join([each] * 30) for each in ("n" * 200, HASH)]
    tones = tuple((f"10:{minute:02}:00", 114.25) for minute in range(60))
    run = Measured(
        lamax=70,
        lae=None,
        background=None,
        drift=None,
        time="1",
        source=source_of(*files),
        trace=(70,) * 999,
        calibrations=tones,
    )
    table = load("chapter-10").definition.field_named("runs")
    (read,) = table.read(recorded([run], "height\n300"), [])
    assert origins.calibrations_in(read.calibrations)[::15] == [tones[0], tones[-1]]


def test_the_maximum_beside_an_exposure_is_held_too():
    table = load("chapter-11").definition.field_named("runs")
    (link,) = measured_links([("chapter-11", "")], PASSES[:1], "")
    (run,) = table.read(retyped(dict(link.values)["runs"], 0, table, height="150", lamax="70"), [])
    assert origins.changed(run) == {"lamax": 65.4}
