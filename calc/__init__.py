"""The core: every formula, limit and reader. It knows no browser and no template.

Start at `calculators`. Every limit is named in `standards`, and worked out in `rules`.
"""

import sys
from importlib.machinery import ModuleSpec, PathFinder


class _FormerModules:
    """Asked last, so `calc.former` is loaded only for a module that is no longer where it was."""

    @staticmethod
    def find_spec(name: str, path: object = None, target: object = None) -> ModuleSpec | None:
        if not name.startswith(("calc.", "aeronoise.")) or name.startswith("calc.former"):
            return None
        from calc import former

        return former.module_spec(name)


def keep_former_names(module_name: str) -> None:
    """For a module that has lost public names: `calc.former` says where they are now."""
    module = sys.modules[module_name]

    def moved(name: str) -> object:
        folders = vars(module).get("__path__", [])
        is_asked_by_import = name.startswith("__") and name != "__all__"
        has_table = PathFinder.find_spec("former", __path__)  # A page does not download it.
        if is_asked_by_import or not has_table or PathFinder.find_spec(name, folders):
            raise AttributeError(f"module {module_name!r} has no attribute {name!r}")
        from calc import former

        return former.attribute(module, name)

    vars(module)["__getattr__"] = moved


sys.meta_path.append(_FormerModules)
