"""The style sheets and scripts as a browser gets them: joined and minified by esbuild."""

import json
from collections.abc import Iterable, Mapping

from aeronoise import catalogues
from aeronoise.generator.downloads import (
    BuildError,
    Files,
    Pin,
    remembered,
    scratch,
    zipped,
)
from aeronoise.generator.node import node, npm_package

ESBUILD = Pin(
    "esbuild-wasm", "0.28.2", "61594de12ce998652be2aa0ab72dda54bfa49407fb37ee3464468a2aac306baa"
)
STATIC = catalogues.PACKAGE / "static"
_STYLES = (
    "site",
    "home",
    "guide",
    "form",
    "grid",
    "columns",
    "tasks",
    "screens",
    "outcome",
    "listing",
    "answer",
    "passes",
    "paper",
    "club",
)
# A page with an early answer has no use for these until Python is there.
_LATER_STYLES = {"grid", "columns", "tasks", "screens", "listing", "passes", "paper", "club"}
# These share one scope. The modules follow them, and then the page starts.
_SCRIPTS = (
    "store",
    "source",
    "form",
    "drafts",
    "saved",
    "router",
    "loader",
    "embedding",
    "main",
)
# The targets are the oldest browsers that get an early answer.
_RUNNER = """
const esbuild = require("./esbuild/lib/main.js");
const options = {
  entryPoints: JSON.parse(process.argv[2]), outdir: ".", write: false, bundle: true, minify: true,
  format: "iife", charset: "utf8", target: ["chrome88", "firefox84", "safari14.1"],
  supported: { destructuring: true },
};
esbuild.build(options).then(({ outputFiles }) => {
  const named = outputFiles.map(({ path, text }) => [require("path").basename(path), text]);
  require("fs").writeFileSync("out.json", JSON.stringify(Object.fromEntries(named)));
}, () => process.exit(1));
"""


def _joined(folder: str, suffix: str, names: Iterable[str]) -> str:
    return "".join((STATIC / folder / f"{name}{suffix}").read_text("utf-8") for name in names)


def _sources() -> tuple[Files, Files]:
    """What becomes a file of the site, and what those import."""
    modules = {
        path.relative_to(STATIC).as_posix(): path.read_bytes()
        for path in sorted([*STATIC.glob("modules/*.js"), *STATIC.glob("worker/*.js")])
    }
    in_page = ("scripts.js", *(name for name in modules if name.startswith("modules/")))
    imports = "".join(f'import "./{name}";' for name in in_page)
    entries = {
        "styles.css": _joined("styles", ".css", _STYLES),
        "first.css": _joined("styles", ".css", (n for n in _STYLES if n not in _LATER_STYLES)),
        "early.js": _joined("scripts", ".js", ["early"]),
        "app.js": f"{imports}window.aeronoise.start();",
        "sw.js": 'import "./worker/worker.js";',
    }
    modules["scripts.js"] = _joined("scripts", ".js", _SCRIPTS).encode()
    return {name: text.encode() for name, text in entries.items()}, modules


def bundles() -> dict[str, str]:
    """By file name. Each script still needs `with_settings`."""
    entries, imported = _sources()
    files = {f"in/{name}": data for name, data in (entries | imported).items()}
    files["run.cjs"] = _RUNNER.encode()

    def make() -> bytes:
        tool = npm_package(ESBUILD, "bin/", "lib/main.js", "wasm_exec", "esbuild.wasm", "package.")
        with scratch() as folder:
            for name, data in (files | {f"esbuild/{n}": d for n, d in tool.items()}).items():
                (folder / name).parent.mkdir(parents=True, exist_ok=True)
                (folder / name).write_bytes(data)
            if node(["run.cjs", json.dumps([f"in/{name}" for name in entries])], folder):
                raise BuildError("esbuild could not bundle the scripts and style sheets")
            return (folder / "out.json").read_bytes()

    return dict(json.loads(remembered("bundles", ESBUILD.sha256.encode() + zipped(files), make)))


def with_settings(code: str, settings: Mapping[str, object]) -> str:
    """The script, in a scope where `SETTINGS` holds what only the build knows."""
    written = json.dumps(settings, separators=(",", ":"))
    return f'(()=>{{"use strict";const SETTINGS={written};{code}}})();\n'
