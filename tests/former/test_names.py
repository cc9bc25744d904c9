"""Every name that a release let a program import is where it was."""

import json
import subprocess
import sys
from importlib import import_module

import pytest

from calc.former.table import MODULES, NAMES
from tests.support import ROOT


@pytest.mark.parametrize("release", ["1.0", "1.1"])
def test_every_released_name_imports(release):
    released = json.loads((ROOT / "tests/released" / release / "names.json").read_text("utf-8"))
    modules = {name: import_module(name) for name in released}
    gone = [
        f"{module}.{name}"
        for module, names in released.items()
        for name in names.split()
        if not hasattr(modules[module], name)
    ]
    assert gone == []


def test_a_moved_module_is_the_same_object_and_keeps_its_own_name():
    for old, new in MODULES.items():
        assert import_module(old) is import_module(new)
        assert import_module(old).__spec__.name == new


@pytest.mark.parametrize("old", [old for old in NAMES if not old.startswith("aeronoise.page")])
def test_a_moved_name_is_the_same_object_also_through_a_star(old):
    starred = {}
    exec(f"from {old} import *", starred)
    for home, names in NAMES[old].items():
        for name in names.split():
            assert getattr(import_module(old), name) is getattr(import_module(home), name)
            assert starred[name] is getattr(import_module(home), name)


def test_what_never_existed_is_still_missing():
    with pytest.raises(ModuleNotFoundError):
        import_module("calc.no_such_module")
    assert not hasattr(import_module("calc.audio.day"), "no_such_name")


def run(program):
    return subprocess.run([sys.executable, "-c", program], capture_output=True, text=True).stdout


def test_each_way_to_import_works_in_a_new_process():
    program = (
        "import calc.table_text; from calc import plan; from calc.audio import wav; "
        "from calc.procedure.rating import rate; from calc.audio.day import survey; "
        "print(calc.table_text.__name__, plan.__name__, wav.__name__, rate.__name__, "
        "callable(survey))"
    )
    assert run(program) == "calc.table.editing calc.answer.plan calc.audio.formats.wav rate True\n"


def test_the_product_itself_never_loads_the_table():
    program = (
        "import sys, aeronoise.terminal; from calc.calculators import NAMES, example_input, load; "
        "[load(name).answer(example_input(name)) for name in NAMES]; "
        "print('calc.former' in sys.modules)"
    )
    assert run(program) == "False\n"
