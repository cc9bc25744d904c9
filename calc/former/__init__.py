"""Keeps what releases 1.0 and 1.1 let a program import where it was, as the same object.

Start at `table`. Nothing in the project imports this package, and no page downloads it. Its other
modules hold released functions that the product itself no longer calls.
"""

import sys
from importlib import import_module
from importlib.abc import Loader
from importlib.machinery import ModuleSpec
from types import ModuleType

from calc.former.table import MODULES, NAMES


def _homes(module_name: str) -> dict[str, str]:
    moved = NAMES.get(module_name, {})
    return {name: home for home, names in moved.items() for name in names.split()}


def attribute(module: ModuleType, name: str) -> object:
    """A name that the module no longer has. `__all__` lets `import *` find them too."""
    homes = _homes(module.__name__)
    if name == "__all__":
        return [*(each for each in vars(module) if not each.startswith("_")), *homes]
    if name not in homes:
        raise AttributeError(f"module {module.__name__!r} has no attribute {name!r}")
    return getattr(import_module(homes[name]), name)


class _Loader(Loader):
    def exec_module(self, module: ModuleType) -> None:
        if home := MODULES.get(module.__name__):
            sys.modules[module.__name__] = import_module(home)
        else:
            vars(module).update({name: attribute(module, name) for name in _homes(module.__name__)})


def module_spec(name: str) -> ModuleSpec | None:
    return ModuleSpec(name, _Loader()) if name in MODULES or name in NAMES else None
