"""Runs the browser's own Python under Node, to compile what it would compile at every start."""

import json
from collections.abc import Sequence
from dataclasses import dataclass

from aeronoise.generator.downloads import (
    BuildError,
    Files,
    progress,
    remembered,
    scratch,
    unzipped,
    zipped,
)
from aeronoise.generator.node import node

# Left to itself, Pyodide reads its folder from a stack trace, and misreads one with parentheses.
_RUNNER = """
import { readFileSync, writeFileSync } from "node:fs";
import { loadPyodide } from "./pyodide.mjs";
const env = { PYTHONHASHSEED: "0", PYTHONNODEBUGRANGES: "1" };
const python = await loadPyodide({ env, indexURL: process.cwd() });
python.FS.writeFile("/in.zip", readFileSync("in.zip"));
try {
  python.runPython(readFileSync("job.py", "utf8"));
} catch (error) {
  console.error(error.message);
  process.exit(1);
}
writeFileSync("out", python.FS.readFile("/out"));
"""

# The header marks each .pyc as never to be checked against a source, so it holds no date.
_COMPILE = """
import importlib.util, marshal, warnings, zipfile
warnings.simplefilter("ignore")
header = importlib.util.MAGIC_NUMBER + (1).to_bytes(4, "little") + bytes(8)
with zipfile.ZipFile("/in.zip") as sources, zipfile.ZipFile("/out", "w") as out:
    for name in sources.namelist():
        code = compile(sources.read(name), name, "exec", dont_inherit=True, optimize=2)
        out.writestr(zipfile.ZipInfo(name + "c"), header + marshal.dumps(code))
"""

# A module that needs numpy or openpyxl fails here, and so belongs to no stage.
_TRACE = """
import ast, dataclasses, json, marshal, sys, zipfile
def record(source, *scopes):
    methods[source] = marshal.dumps(compile(source, "<string>", "exec", dont_inherit=True))
    exec(source, *scopes)
def imported_anywhere(module):
    for node in ast.walk(ast.parse(module.__loader__.get_source(module.__name__))):
        if isinstance(node, ast.Import):
            yield from (each.name for each in node.names)
        elif isinstance(node, ast.ImportFrom) and not node.level:
            yield from (f"{{node.module}}.{{each.name}}" for each in node.names)
def can_import(name):
    try:
        return __import__(name)
    except ImportError:
        return None
dataclasses.exec = record
del sys.modules["_colorize"]  # Pyodide has imported it, and its dataclasses, already.
sys.path.append("/in.zip")
found = {{}}
def is_frozen(name):
    return getattr(getattr(sys.modules[name], "__spec__", None), "origin", "") == "frozen"
def note(stage):
    found[stage + "/modules"] = " ".join(sorted(sys.modules))
    found[stage + "/frozen"] = " ".join(sorted(filter(is_frozen, list(sys.modules))))
    found[stage + "/methods"] = marshal.dumps(methods)
methods = {{}}
for name in {first}:
    __import__(name)
note("first")
methods = {{}}
for name in filter(can_import, {later}):
    for each in imported_anywhere(sys.modules[name]):
        can_import(each)
note("later")
with zipfile.ZipFile("/out", "w") as out:
    for name, data in found.items():
        out.writestr(zipfile.ZipInfo(name), data)
"""


@dataclass(frozen=True)
class Stage:
    """The modules that are loaded by its end, and the methods that dataclasses compiled in it.

    The `frozen` ones are part of the interpreter, which never looks for their files.
    """

    modules: frozenset[str]
    frozen: frozenset[str]
    methods: bytes


def _run(pyodide: Files, kind: str, job: str, files: Files) -> bytes:
    archive = zipped(files)

    def make() -> bytes:
        progress(f"Preparing Python for the browser: {kind}")
        with scratch() as folder:
            extra = {"run.mjs": _RUNNER.encode(), "job.py": job.encode(), "in.zip": archive}
            for name, data in (pyodide | extra).items():
                (folder / name).write_bytes(data)
            if node(["run.mjs"], folder):
                raise BuildError(f"Pyodide failed under Node while preparing the {kind}")
            return (folder / "out").read_bytes()

    return remembered(kind, pyodide["package.json"] + (_RUNNER + job).encode() + archive, make)


def compiled(pyodide: Files, kind: str, files: Files) -> Files:
    """The files, with each .py replaced by its .pyc."""
    sources = {name: data for name, data in files.items() if name.endswith(".py")}
    others = {name: data for name, data in files.items() if name not in sources}
    return others | unzipped(_run(pyodide, kind, _COMPILE, sources))


def stages(
    pyodide: Files, files: Files, first: Sequence[str], later: Sequence[str]
) -> tuple[Stage, Stage]:
    """Start Python and import `first`. Then import `later`, and all that their functions would."""
    job = _TRACE.format(first=json.dumps(list(first)), later=json.dumps(list(later)))
    found = unzipped(_run(pyodide, "imports", job, files))

    def stage(name: str) -> Stage:
        modules, frozen = (found[f"{name}/{key}"].decode().split() for key in ("modules", "frozen"))
        return Stage(frozenset(modules), frozenset(frozen), found[f"{name}/methods"])

    return stage("first"), stage("later")


def trace(pyodide: Files, files: Files, modules: Sequence[str]) -> tuple[set[str], bytes]:
    """The top-level names of all that importing these modules loads, and its `Stage.methods`."""
    stage, _ = stages(pyodide, files, modules, ())
    return {name.partition(".")[0] for name in stage.modules}, stage.methods
