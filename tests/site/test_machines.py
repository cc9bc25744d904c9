"""The command and the build on machines unlike ours."""

import os
import re
import subprocess
import sys
import tempfile

from aeronoise.generator import precompile
from aeronoise.generator.node import npm_package
from aeronoise.generator.runtime import PYODIDE


def test_redirected_output_keeps_its_signs_under_a_windows_code_page():
    said = subprocess.check_output(
        [sys.executable, "-m", "aeronoise", "performance-correction", "--example"],
        env=os.environ | {"PYTHONIOENCODING": "cp1252"},
    ).decode()
    assert "ΔdB" in said
    assert "?" not in said


def test_python_is_compiled_under_a_temporary_folder_with_parentheses(tmp_path, monkeypatch):
    (folder := tmp_path / "Temp (x86)").mkdir()
    pyodide = npm_package(PYODIDE, "pyodide", "python_stdlib.zip", "package.json")
    monkeypatch.setattr(tempfile, "tempdir", str(folder))
    monkeypatch.setattr(precompile, "remembered", lambda kind, key, make: make())
    assert list(precompile.compiled(pyodide, "sample", {"a.py": b"a = 1"})) == ["a.pyc"]


def test_firefox_115_loses_only_the_refinements_that_ask_for_has(dist):
    """It drops a whole rule for one selector that it does not know."""
    sheets = [each.read_text("utf-8") for each in dist.glob("assets/*.css")]
    assert len(sheets) == 2
    for rule in re.findall(r"[^{};]+(?={)", "".join(sheets)):
        flat, inner = rule.replace(":has(", "HAS("), 1
        while inner:  # A comma within brackets parts no selectors.
            flat, inner = re.subn(r"\(([^()]*)\)", lambda found: found[1].replace(",", " "), flat)
        assert len({"HAS" in each for each in flat.split(",")}) == 1, rule
