"""The calculators on the command line."""

import json
import os
import shlex
import subprocess
import sys
from pathlib import Path

import pytest
from pytest import approx

from aeronoise.command import main
from calc.calculators import NAMES, load
from calc.version import VERSION

HEIGHT = "minimum-height --level 72 --height 100 --wind 2"
TESTS = [name for name in NAMES if load(name).definition.setup]


@pytest.fixture
def run(capsys, tmp_path, monkeypatch):
    """Runs a command line in an empty folder, for its exit code, output and errors."""
    monkeypatch.chdir(tmp_path)

    def run(line, *more):
        try:
            code = main([*shlex.split(line), *map(str, more)])
        except SystemExit as stop:
            code = stop.code
        return code, *capsys.readouterr()

    return run


@pytest.fixture
def answer(run):
    def answer(line, *more):
        code, out, errors = run(line, *more, "--json")
        assert (code, errors) == (0, "")
        return json.loads(out)

    return answer


def test_readable_text(run):
    code, out, _ = run(HEIGHT)
    assert code == 0
    assert out.startswith("Fly at least this high above the ground: 240 m (790 ft)\n")
    assert all(words in out for words in ("239.36 m", "§ 4.3", "2012", "not a certificate"))


@pytest.mark.parametrize(
    ("line", "key", "value", "tolerance"),
    [
        (HEIGHT, "min_height_m", 239.36, 0.005),
        (
            "minimum-height --level 72,0 --height 328.084ft --wind 7,2 km/h",
            "min_height_m",
            239.36,
            0.005,
        ),
        (f"{HEIGHT} --elevation -10ft", "altitude_m", 239.36 - 3.048, 0.005),
        (
            "reference-height --d15 228 --climb-rate 8.63 --vy 33.3",
            "reference_height_m",
            624.6,
            0.05,
        ),
        (
            "performance-correction --d15 500 --climb-rate 4.07 --vy 41.7",
            "correction_db",
            -0.17,
            0.005,
        ),
        ("noise-limit --standard chapter-10a --mass 3,000lb", "limit_db", 87.6, 0.05),
    ],
)
def test_worked_examples(answer, line, key, value, tolerance):
    assert answer(line)["results"][key] == approx(value, abs=tolerance)


def test_the_guides_tables(answer, shared):
    line = "rpm-limit --mass 750 --max-rpm 3100 --d15 500 --climb-rate 4.07 --vy 41.7 --runs"
    found = answer(line, shared / "data" / "ecac-chapter-6-runs.csv")["results"]
    assert (found["rpm_limit"], round(found["level_at_limit_db"], 1)) == (3000, 69.3)
    line = "chapter-10 --mass 600 --d15 228 --climb-rate 8.63 --vy 33.3 --standard chapter-10b"
    line += " --weather-window inside --test-height 420 --runs"
    found = answer(line, shared / "data" / "ecac-chapter-10-runs.csv")
    levels = [round(row[-2], 1) for row in found["tables"][0]["rows"]]
    assert levels == [61.8, 61.4, 61.5, 61.5, 60.6, 61.6]
    assert round(found["results"]["level_db"], 1) == 61.4


@pytest.mark.parametrize("name", NAMES)
def test_every_calculator_has_help_and_an_example_in_the_public_shape(run, answer, name):
    code, out, _ = run(f"{name} --help")
    assert code == 0
    assert all(f"--{field.name}" in out for field in load(name).definition.fields)
    found = answer(f"{name} --example")
    assert {type(value) for value in found["results"].values()} in ({float}, {int, float})
    assert found["verdict"] in ("meets", "exceeds", None)
    assert {check["status"] for check in found["checks"]} <= {"met", "not checked"}
    assert found["warnings"][0] == "Example figures"
    assert found["steps"]
    assert all(step["outcome"] and step["clause"] for step in found["steps"])


@pytest.mark.parametrize(
    ("flags", "verdict"), [("--level 70", "exceeds"), ("--level 60 --wind 5", "invalid")]
)
def test_any_verdict_is_an_answer(answer, flags, verdict):
    assert answer(f"ulm-check {flags}")["verdict"] == verdict


@pytest.mark.parametrize(
    ("line", "named"),
    [
        ("minimum-height", ["--level", "--height"]),
        ("minimum-height --level NaN --height 0 --wind 14", ["--level", "--height", "--wind"]),
        ("minimum-height --level 72 --height 100 200", ["200"]),
        (f"{HEIGHT} --hight 3", ["--hight"]),
        ("reference-height --example --climb-rate 40", ["--climb-rate"]),
        ("chapter-10 --example --runs absent.csv", ["--runs", "absent.csv"]),
        ("chapter-10 --example --runs .", ["--runs"]),
        ("chapter-10 --open absent.json", ["--open"]),
        *(
            (f"chapter-10 --example {flag} absent/file", [flag])
            for flag in ("--report", "--csv", "--save", "--field-sheet")
        ),
        ("chapter-7", ["chapter-7"]),
    ],
)
def test_bad_input_exits_with_2_and_is_named(run, line, named):
    code, out, errors = run(line)
    assert (code, out) == (2, "")
    assert all(words in errors for words in named)


@pytest.mark.parametrize(
    ("rows", "words"),
    [
        (["70;300", "x;300"], "Row 2, Level"),
        (["70;300"] * 1001, "1,000 rows"),
        (["x" * 10**6], "1 MB"),
    ],
    ids=["cell", "rows", "bytes"],
)
def test_a_bad_table(run, rows, words):
    Path("runs.csv").write_text("\n".join(["level;height", *rows]))
    code, _, errors = run("chapter-6 --mass 600 --runs runs.csv")
    assert code == 2
    assert errors.startswith("aeronoise chapter-6: --runs: ")
    assert words in errors


@pytest.mark.parametrize("name", TESTS)
def test_report_and_field_sheet(run, answer, name):
    found = answer(f"{name} --example --registration '<F-JÉAN>' --report report.html")
    assert run(f"{name} --field-sheet sheet.html") == (0, "", "")
    report, sheet = (
        Path(f"{n}.html").read_text("utf-8").replace("\xa0", " ") for n in ("report", "sheet")
    )
    for words in ("&lt;F-JÉAN&gt;", VERSION, "Example figures", "Measuring equipment"):
        assert words in report
    assert all(edition in report for edition in found["editions"])
    assert found["checks"]
    assert all(check["label"] in report for check in found["checks"])
    of_the_day = ("precipitation", "temperature", "humidity", "wind", "crosswind", "background")
    assert all(check["label"] in sheet for check in found["checks"] if check["key"] in of_the_day)


@pytest.mark.parametrize("name", [n for n in NAMES if "runs" in load(n).definition.example])
def test_exported_runs_give_the_same_answer(answer, name):
    first = answer(f"{name} --example --csv runs.csv")["results"]
    assert answer(f"{name} --example --runs runs.csv")["results"] == approx(first)


def test_a_saved_test_holds_its_runs_and_flags_override_it(run, answer):
    Path("runs.csv").write_text("Niveau;Hauteur;Vent\n72;100;2", "utf-16")
    assert run("ulm-test --runs runs.csv --save test.json")[0] == 2
    Path("runs.csv").unlink()
    found = answer("ulm-test --open test.json --class 3")
    assert found["results"]["min_height_m"] == approx(239.36, abs=0.005)
    assert not found["warnings"]
    code, _, errors = run("chapter-6 --open test.json")
    assert (code, "holds a test for ulm-test" in errors) == (2, True)


def test_a_saved_example_stays_marked_until_it_is_replaced(run, answer):
    run("ulm-check --example --save test.json")
    assert answer("ulm-check --open test.json --level 60")["warnings"] == ["Example figures"]
    own = "--level 60 --wind 1 --temperature 10 --background 30"
    assert answer(f"ulm-check --open test.json {own}")["warnings"] == []


def test_a_misspelt_field_in_a_saved_test_is_pointed_out(run):
    run("ulm-check --level 60 --wind 5 --save test.json")
    Path("test.json").write_text(Path("test.json").read_text().replace("wind", "wnd"))
    assert "not used: wnd" in run("ulm-check --open test.json")[2]


def test_as_a_process_on_an_ascii_terminal_with_the_table_piped_in():
    done = subprocess.run(
        [
            sys.executable,
            "-X",
            "importtime",
            "-m",
            "aeronoise",
            "ulm-test",
            "--class=3",
            "--runs=-",
        ],
        input=b"level,height,wind\n72,100,2",
        capture_output=True,
        env=os.environ | {"PYTHONIOENCODING": "ascii"},
    )
    assert (done.returncode, b"240 m" in done.stdout) == (0, True)
    imported = {line.split("|")[-1].strip() for line in done.stderr.decode().splitlines()}
    assert "calc.table" in imported
    assert not imported & {"numpy", "openpyxl", "jinja2", "babel"}
