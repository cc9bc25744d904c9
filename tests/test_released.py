"""What releases 1.0 and 1.1 offered and wrote, as kept in tests/released, still works."""

import json

import pytest
from pytest import approx

from aeronoise.command import main
from calc.calculators import load
from calc.saved.test_file import read_test
from calc.table import Table
from calc.table.editing import partial_grid
from tests.support import ROOT

FOLDER = ROOT / "tests" / "released"
RELEASES = ("1.0", "1.1")
CALCULATORS = {
    (release, name): then
    for release in RELEASES
    for name, then in json.loads((FOLDER / release / "calculators.json").read_text("utf-8")).items()
}
EXAMPLES = sorted(path for release in RELEASES for path in (FOLDER / release / "tests").iterdir())
FINISHED = json.loads((FOLDER / "1.1" / "finished.json").read_text("utf-8"))
# A level flight has these checks only where something is measured, or a correction is demanded.
ONLY_WITH_DATA = {"airspeed", "correction-data", "power"}
# Final in 1.1, though they lack what their text demands.
NOT_EARNED = {"austria-ultralight": "rpm", "ulm-test-class-6": "vh"}


def assert_as_then(then, results, verdict):
    assert {key: results.get(key) for key in then["results"]} == approx(then["results"])
    assert verdict == then["verdict"]


def assert_links_work(links):
    """Of 1.1's links, each has the answer that it led to, or None if it was only a part."""
    for page, values, *outcome in (link for link in links if link[0] != "aircraft"):
        calculator = load(page)
        for name, text in values.items():
            field = calculator.definition.field_named(name)
            assert not isinstance(field, Table) or not partial_grid(field, text).skipped
        if outcome != [None]:
            answer = calculator.answer(values)
            then = outcome[0] if outcome else {"results": {}, "verdict": "meets"}
            assert_as_then(then, answer.values, answer.verdict)


def opened(name, flags, capsys, tmp_path):
    report = tmp_path / "report.html"
    assert main([name, *flags, "--json", "--report", str(report)]) == 0
    printed, errors = capsys.readouterr()
    assert errors == ""
    return json.loads(printed), report.read_text("utf-8")


@pytest.mark.parametrize(("release", "name"), CALCULATORS)
def test_every_field_and_column_is_taken_and_no_new_one_is_required(release, name):
    definition, then = load(name).definition, CALCULATORS[release, name]
    assert set(then["fields"].split()) <= {field.name for field in definition.fields}
    assert {f.name for f in definition.fields if f.required} <= set(then["required"].split())
    if "columns" in then:
        columns = definition.field_named("runs").columns
        assert set(then["columns"].split()) <= {column.name for column in columns}


@pytest.mark.parametrize(
    ("release", "name"), [key for key, then in CALCULATORS.items() if "inputs" in then]
)
def test_its_links_give_the_same_answers(release, name):
    then = CALCULATORS[release, name]
    answer = load(name).answer(then["inputs"])
    assert_as_then(then, answer.values, answer.verdict)
    assert set(then["checks"].split()) - ONLY_WITH_DATA <= {check.key for check in answer.checks}
    assert_links_work(then["links"])


@pytest.mark.parametrize("path", EXAMPLES, ids=lambda path: f"{path.parts[-3]}-{path.name}")
def test_its_saved_tests_and_exports_open_whole(path, capsys, tmp_path):
    then, flags = CALCULATORS[path.parts[-3], path.stem], ["--open", str(path)]
    if path.suffix == ".csv":
        flags = [f"--{name}={text}" for name, text in (then["inputs"] | {"runs": path}).items()]
    answer, report = opened(path.stem, flags, capsys, tmp_path)
    assert_as_then(then, answer["results"], answer["verdict"])
    assert path.suffix == ".csv" or "F-JÉAN" in report


@pytest.mark.parametrize("exported", [False, True], ids=["saved", "exported"])
@pytest.mark.parametrize("case", FINISHED)
def test_a_finished_test_stays_finished(case, exported, capsys, tmp_path):
    path, then = FOLDER / "1.1" / "finished" / f"{case}.json", FINISHED[case]
    name, _ = read_test(path.read_bytes())
    flags = ["--open", str(path), *["--runs", str(path.with_suffix(".csv"))] * exported]
    answer, report = opened(name, flags, capsys, tmp_path)
    assert_as_then(then, answer["results"], answer["verdict"])
    lacking = [need["column"] or need["field"] for need in answer["needed"]]
    if case in NOT_EARNED:
        assert NOT_EARNED[case] in lacking
    else:
        assert answer["provisional"] == then["provisional"]
    assert ("example-day.wav" in report) == case.startswith("recorded")
    assert_links_work(then["links"])


@pytest.mark.parametrize(("name", "first_db"), [("chapter-10", 65.4), ("chapter-11", 73.2)])
def test_exported_passes_give_each_test_its_own_level(name, first_db):
    header, *lines = (FOLDER / "1.1" / "passes.csv").read_text("utf-8").splitlines()
    text = "\n".join([f"{header},height", *(f"{line},150" for line in lines)])
    runs = load(name).definition.field_named("runs").read(text, [])
    assert (len(runs), runs[0].level, runs[0].time) == (6, first_db, "0:00:27")
