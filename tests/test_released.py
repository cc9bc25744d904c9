"""What release 1.0 offered and wrote, as kept in tests/released, still works."""

import json

import pytest
from pytest import approx

from aeronoise.command import main
from calc.calculators import load
from tests.support import ROOT

FOLDER = ROOT / "tests" / "released" / "1.0"
CALCULATORS = json.loads((FOLDER / "calculators.json").read_text("utf-8"))


@pytest.mark.parametrize("name", CALCULATORS)
def test_every_field_and_column_is_taken_and_no_new_one_is_required(name):
    definition, then = load(name).definition, CALCULATORS[name]
    assert set(then["fields"].split()) <= {field.name for field in definition.fields}
    assert {f.name for f in definition.fields if f.required} <= set(then["required"].split())
    if "columns" in then:
        columns = definition.field_named("runs").columns
        assert set(then["columns"].split()) <= {column.name for column in columns}


def assert_as_then(name, results, verdict):
    then = CALCULATORS[name]
    assert {key: results.get(key) for key in then["results"]} == approx(then["results"])
    assert verdict == then["verdict"]


@pytest.mark.parametrize("name", [name for name in CALCULATORS if "inputs" in CALCULATORS[name]])
def test_its_links_give_the_same_answers(name):
    then = CALCULATORS[name]
    answer = load(name).answer(then["inputs"])
    assert_as_then(name, answer.values, answer.verdict)
    assert set(then["checks"].split()) <= {check.key for check in answer.checks}
    for page, values in then["links"]:
        assert page == "aircraft" or load(page).answer(values).verdict == "meets"


@pytest.mark.parametrize("path", sorted((FOLDER / "tests").iterdir()), ids=lambda path: path.name)
def test_its_saved_tests_and_exports_open_whole(path, capsys, tmp_path):
    name, report = path.stem, tmp_path / "report.html"
    flags = ["--open", str(path)] if path.suffix == ".json" else ["--example", "--runs", str(path)]
    assert main([name, *flags, "--json", "--report", str(report)]) == 0
    printed, errors = capsys.readouterr()
    answer = json.loads(printed)
    assert_as_then(name, answer["results"], answer["verdict"])
    assert errors == ""
    assert path.suffix != ".json" or "F-JÉAN" in report.read_text("utf-8")
