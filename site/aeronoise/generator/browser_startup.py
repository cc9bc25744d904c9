"""The browser's `sitecustomize`: the first code to run there. It makes the imports quicker.

It reaches into the standard library of the pinned Pyodide. Never import it here.
"""

from __future__ import annotations

import gc
import marshal
import zipimport

TYPE_CHECKING = False
if TYPE_CHECKING:
    from typing import Any

_methods: dict[str, bytes] = {}


def _file_name(self: zipimport.zipimporter, fullname: str) -> str:
    """zipimport loads each module a second time just to learn this."""
    leaf = fullname.rpartition(".")[2] + "/__init__" * self.is_package(fullname)
    return f"{self.archive}/{self.prefix}{leaf}.pyc"


def learn_methods(archive: Any) -> None:
    """Take in the methods that the build has compiled for an archive's dataclasses."""
    _methods.update(marshal.loads(archive.get_data("dataclass-methods")))


def _speed_up_dataclasses() -> None:
    import dataclasses

    process = vars(dataclasses)["_process_class"]

    def run_precompiled(source: str, *scopes: Any) -> None:
        """Each dataclass writes its methods as source. The build has compiled those it saw."""
        exec(marshal.loads(_methods[source]) if source in _methods else source, *scopes)

    def process_named(cls: type, *options: Any) -> Any:
        """A dataclass without a docstring would work one out from its signature."""
        cls.__doc__ = cls.__doc__ or cls.__name__
        return process(cls, *options)

    vars(dataclasses).update(exec=run_precompiled, _process_class=process_named)


# A start makes much that lasts and little garbage. The page switches collection on again.
gc.disable()
# This comes before any import from the archive, or that import is a slow one.
zipimport.zipimporter.get_filename = _file_name  # type: ignore[method-assign]
learn_methods(__spec__.loader)
_speed_up_dataclasses()
