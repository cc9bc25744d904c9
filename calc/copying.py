"""A quicker `dataclasses.replace`: each keystroke copies answers, runs and checks."""

from dataclasses import fields
from functools import cache
from typing import TYPE_CHECKING, Any

__all__ = ["replace"]


@cache
def _names(kind: Any) -> frozenset[str]:
    return frozenset(each.name for each in fields(kind))


if TYPE_CHECKING:  # So that mypy checks each change against the fields.
    from dataclasses import replace
else:

    def replace(original: Any, /, **changes: Any) -> Any:
        """For a dataclass that does nothing more when it is made. Cached properties are dropped."""
        names, held = _names(type(original)), vars(original)
        if not changes.keys() <= names:
            raise TypeError(f"{type(original).__name__} has no field {min(changes.keys() - names)}")
        if len(held) > len(names):
            held = {name: held[name] for name in names}
        copy = object.__new__(type(original))
        vars(copy).update(held, **changes)
        return copy
