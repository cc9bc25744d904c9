"""What a browser downloads to run Python: PyScript, Pyodide, and the archives that it loads."""

import json
import re
from dataclasses import dataclass
from pathlib import Path

import deflate

from aeronoise import catalogues
from aeronoise.generator import precompile, splitting
from aeronoise.generator.downloads import (
    Files,
    Pin,
    pypi_package,
    remembered,
    unzipped,
    zipped,
)
from aeronoise.generator.node import npm_package
from aeronoise.generator.numpy_wheel import numpy_files

PYSCRIPT = Pin(
    "@pyscript/core", "0.7.31", "b2ca1a0c0956aebd990a7c8524cca1eb061444a8319a7264d2f31ef30bea276a"
)
PYODIDE = Pin(
    "pyodide", "314.0.8", "9a52704e0ae5b07aaacb8e4fed9f1658e8024694a078695ea45ac79dee4cefcb"
)
OPENPYXL = Pin(
    "openpyxl", "3.1.5", "5282c12b107bffeef825f4617dc029afaf41d0ea60823bbb665ef3079dc79de2"
)
ET_XMLFILE = Pin(
    "et_xmlfile", "2.0.0", "7a91720bc756843502c3b7504c77b8fe44217c85c537d85037f0f536151b2caa"
)

_ENCODINGS = re.compile(r"encodings/(__init__|aliases|ascii|latin_1|cp437|cp1252|utf_.*)\.py")
# Servers, terminals, developers' tools, and what the rest of the library can do without.
_NEVER = re.compile(
    r"(_pyrepl|multiprocessing|unittest|http|xmlrpc|wsgiref|pdb|bdb|pydoc|doctest|pickletools"
    r"|mailbox|imaplib|smtplib|ftplib|poplib|optparse|_pyio|_pydatetime|_pydecimal"
    r"|_?ssl|bz2|lzma|compression/zstd"
    r"|logging/(config|handlers)|asyncio/(windows_\w+|proactor_events|__main__|tools)|html/parser"
    r"|concurrent/(interpreters|futures/(process|interpreter)))\b"
)
_NUMPY_UNUSED = re.compile(
    r"numpy/(f2py|testing|_pyinstaller|_core/include|.*/lib/|_core/lib/)|.*\.(pyi|pxd|a)$"
)
# No page uses a former name, but Python asks for one whenever a package's module lies in another
# archive than the package.
_NO_FORMER_NAMES = b"""
def attribute(module, name): raise AttributeError(name)
def module_spec(name): return None
"""
_INTERPRETER = f"""export const version = "{PYODIDE.version}";
export const loadPyodide = () => globalThis.aeronoise.loadPyodide();
"""


@dataclass(frozen=True)
class Runtime:
    """`modules` are scripts by file name; `archives` are gzipped, by the loader's name for each.

    The loader unpacks the archives itself, so it matters neither whether a host compresses nor
    which types it knows.
    """

    modules: Files
    archives: Files
    settings: dict[str, object]
    licences: Files


def packed(kind: str, data: bytes) -> bytes:
    """gzip, which libdeflate makes 4 % smaller than zlib does."""
    return remembered(f"deflate-{kind}", data, lambda: bytes(deflate.gzip_compress(data, 12)))


def _own_code() -> Files:
    core, package = catalogues.CORE, catalogues.PACKAGE
    paths = [path for path in core.rglob("*.py") if not path.is_relative_to(core / "former")]
    paths.append(package / "__init__.py")
    paths += [path for folder in ("view", "page") for path in (package / folder).rglob("*.py")]
    return {
        path.relative_to((core if path.is_relative_to(core) else package).parent).as_posix(): (
            path.read_bytes()
        )
        for path in paths
    } | {"calc/former.py": _NO_FORMER_NAMES}


def _standard_library(pyodide: Files) -> Files:
    sources = {
        name: data
        for name, data in unzipped(pyodide["python_stdlib.zip"]).items()
        if not _NEVER.match(name) and (not name.startswith("encodings/") or _ENCODINGS.match(name))
    }
    sources["sitecustomize.py"] = Path(__file__).with_name("browser_startup.py").read_bytes()
    return precompile.compiled(pyodide, "standard library", sources)


def _licences(files: Files) -> Files:
    found = re.compile(r"(?i)licen[cs]e|copying")
    return {n: data for n, data in files.items() if ".dist-info/" in n and found.search(n)}


def prepare(numpy_wheel: Path | None) -> Runtime:
    pyodide = npm_package(PYODIDE, "pyodide", "python_stdlib.zip", "package.json")
    package = npm_package(PYSCRIPT, "dist/core", "dist/error-", "src/stdlib/pyscript/", "LICENSE")
    chunks = {Path(name).name: data for name, data in package.items() if name.endswith(".js")}
    # PyScript would compile its Python package at every start. Ours comes first on the path.
    pyscript = {n.removeprefix("src/stdlib/"): d for n, d in package.items() if n.endswith(".py")}
    numpy = numpy_files(numpy_wheel)
    workbooks = pypi_package(OPENPYXL) | pypi_package(ET_XMLFILE)
    parts = splitting.parts(pyodide, _standard_library(pyodide), _own_code(), pyscript)
    used_numpy = {name: data for name, data in numpy.items() if not _NUMPY_UNUSED.match(name)}
    archives = {
        "wasm": pyodide["pyodide.asm.wasm"],
        **{name: zipped(files) for name, files in parts.items()},
        "numpy": zipped(precompile.compiled(pyodide, "numpy", used_numpy)),
        "openpyxl": zipped(precompile.compiled(pyodide, "openpyxl", workbooks)),
    }
    return Runtime(
        modules={
            **chunks,
            "pyodide.js": pyodide["pyodide.mjs"],
            "pyodide.asm.js": pyodide["pyodide.asm.mjs"],
            "interpreter.js": _INTERPRETER.encode(),
        },
        archives={name: packed(name, data) for name, data in archives.items()},
        settings={
            "pyscript": sorted(chunks),
            "lock": {"info": json.loads(pyodide["pyodide-lock.json"])["info"], "packages": {}},
        },
        licences={"PyScript/LICENSE": package["LICENSE"], **_licences(numpy | workbooks)},
    )
