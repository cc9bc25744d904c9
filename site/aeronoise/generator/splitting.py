"""Shares out the Python modules among archives, by what imports them.

| Archive | Holds | Comes |
|---|---|---|
| library, app | What the calculators with an early answer import | Before Python starts |
| catalogue_fr… | One language | When a page is in it |
| rest | All else that we can import without numpy or openpyxl | For any other page, or a button |
| more-library | What is left | With numpy or openpyxl |

`page/loading.py` finds a module in its archive, and waits for one that has not come.
"""

import json
import re
from collections import defaultdict

from aeronoise import catalogues
from aeronoise.generator import early, precompile
from aeronoise.generator.downloads import Files
from calc.text import ENGLISH, LANGUAGES

# Imported inside functions of the standard library, to report a fault or to warn.
_LAZY = ("copy", "warnings", "traceback", "linecache", "_colorize", "annotationlib")
_AT_START = re.compile(r"sitecustomize|encodings\.|pyscript|calc\.former")


def _module(path: str) -> str:
    return path.rpartition(".")[0].removesuffix("/__init__").replace("/", ".")


def _first_imports(library: Files, pyscript: Files) -> list[str]:
    named = re.findall(r"(?m)^(?:from|import) ([\w.]+)", b"\n".join(pyscript.values()).decode())
    return [
        *_LAZY,
        *sorted(set(named) & set(map(_module, library))),
        "aeronoise.page.loading",
        "aeronoise.page.app",
        *(f"calc.calculators.{name.replace('-', '_')}" for name in early.NAMES),
    ]


def _catalogues() -> Files:
    """As modules, so that one that has not come is waited for like any other."""
    files = {}
    for code in LANGUAGES:
        text = json.dumps(catalogues.language(code).catalogue, ensure_ascii=False, sort_keys=True)
        files[f"catalogue_{code}.py"] = f"JSON = {text!r}".encode()
    return files


def parts(pyodide: Files, library: Files, own: Files, pyscript: Files) -> dict[str, Files]:
    """Each archive's files, by its name. `library` is compiled already."""
    first, later = precompile.stages(
        pyodide, own, _first_imports(library, pyscript), sorted(map(_module, own))
    )

    def home(path: str) -> str:
        name = _module(path)
        if name in first.modules or _AT_START.match(name) or name == f"catalogue_{ENGLISH.code}":
            return "library" if path in library else "app"
        if name.startswith("catalogue_"):
            return name
        return "rest" if name in later.modules else "more-library"

    ours = precompile.compiled(pyodide, "calculators", own | pyscript | _catalogues())
    found: dict[str, Files] = defaultdict(dict)
    homes = {}
    for path, data in (library | ours).items():
        if _module(path) in later.frozen:
            continue
        found[archive := home(path)][path] = data
        if archive not in ("library", "app"):
            homes[_module(path)] = archive
    found["app"]["homes.json"] = json.dumps(homes, sort_keys=True).encode()
    found["library"]["dataclass-methods"] = first.methods
    found["rest"]["dataclass-methods"] = later.methods
    return dict(sorted(found.items()))
