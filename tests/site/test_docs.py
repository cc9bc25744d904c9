"""The examples in the README and the docs are run as they stand."""

import doctest
import re
import shlex
import shutil
from pathlib import Path

import pytest

from aeronoise.command import main
from aeronoise.manual import manual
from calc.calculators import load
from calc.saved.aircraft import read_fleet
from calc.saved.test_file import read_test
from tests.browser.hosting import POLICY
from tests.support import ROOT

PAGES = [ROOT / "README.md", *sorted((ROOT / "docs").glob("*.md"))]


def blocks(kind):
    found = re.compile(rf"(?ms)^```{kind}\n(.*?)^```")
    return [block for page in PAGES for block in found.findall(page.read_text("utf-8"))]


COMMANDS = [
    line
    for block in blocks("sh")
    for line in block.replace("\\\n", " ").splitlines()
    if line.startswith("aeronoise ")
]


@pytest.fixture(scope="module")
def recordings():
    samples = load("lamax").definition.samples
    files = {"flyover.wav": samples["recording"](), "tone.wav": samples["calibrator"]()}
    return files | {"ZOOM0001.WAV": files["tone.wav"], "ZOOM0002.WAV": files["flyover.wav"]}


@pytest.fixture
def desk(tmp_path, monkeypatch, recordings):
    """A folder with the files that the examples name."""
    monkeypatch.chdir(tmp_path)
    for name, data in recordings.items():
        (tmp_path / name).write_bytes(data)
    (tmp_path / "runs.csv").write_text(blocks("csv")[0], "utf-8")
    shutil.copy(ROOT / "docs/club.toml", tmp_path)


@pytest.mark.parametrize("command", COMMANDS)
def test_a_command(command, desk, capsys):
    words = shlex.split(command, comments=True)[1:]
    assert main(words) == 0
    said = capsys.readouterr().out
    promised = command.partition("  # ")[2]
    assert promised in said
    written = [name for name in words if name.endswith((".html", ".json"))]
    assert said or written
    assert all(Path(name).stat().st_size for name in written)


@pytest.mark.parametrize("code", blocks("python"))
def test_python(code, desk):
    example = doctest.DocTestParser().get_doctest(code, {}, "docs", None, 0)
    if example.examples:
        assert doctest.DocTestRunner().run(example).failed == 0
    else:
        exec(code, {})


def test_the_files_shown():
    fleet, test = (block.encode() for block in blocks("json"))
    assert round(read_fleet(fleet)[0].minimum_height().values["min_height_m"], 2) == 239.36
    name, fields = read_test(test)
    assert round(load(name).answer(fields).values["min_height_m"], 2) == 239.36


def test_the_policy_shown_is_the_one_that_the_browser_tests_run_under():
    assert POLICY in (ROOT / "docs/hosting.md").read_text("utf-8")


def test_the_list_of_calculators_is_current():
    assert (ROOT / "docs/calculators.md").read_text("utf-8") == manual() + "\n", "run `make docs`"


@pytest.mark.parametrize("page", PAGES, ids=lambda page: page.name)
def test_links_lead_somewhere(page):
    targets = re.findall(r'(?:\]\(|src=")(?!https:)([^)"#]+)', page.read_text("utf-8"))
    assert [target for target in targets if not (page.parent / target).exists()] == []
