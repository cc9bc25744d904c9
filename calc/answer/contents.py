"""What a text demands of a report, and which of that the user has not given."""

from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass
from typing import Any

from calc.answer import Need
from calc.fields import Field
from calc.sources import Clause
from calc.text import t

# Whatever the text demands, a report without these says of no aircraft, day or place what it found.
ESSENTIAL = ("registration", "date", "place")
# Other columns that give the same figure, and the field that stands for it in all runs.
_INSTEAD = {
    "airspeed": (("ias", "tas"), ""),
    "power": (("power-percent",), "full-throttle"),
    "offset": (("angle",), "overhead"),
    "pressure": ((), "qnh"),
}


@dataclass(frozen=True)
class Contents:
    """`items` name fields, or columns of the runs.

    Each of `only_if` names one more item, then the field and the value that call for it.
    """

    clause: Clause
    items: tuple[str, ...]
    only_if: tuple[tuple[str, str, str], ...] = ()


def of_each_run(column: Field) -> Need:
    return Need(t("{label} of each run", label=column.label), "runs", column.name)


def missing(
    contents: Contents, fields: Sequence[Field], values: Mapping[str, Any]
) -> Iterator[Need]:
    """A column is given if every run has it, or if the field of its name holds for all runs."""
    by_name = {field.name: field for field in fields}
    columns = {column.name: column for column in getattr(by_name.get("runs"), "columns", ())}
    runs = [run for run in values.get("runs", ()) if not run.excluded]
    called_for = (item for item, field, value in contents.only_if if values.get(field) == value)
    essential = (name for name in ESSENTIAL if name in by_name)

    def in_every_run(*names: str) -> bool:
        cells = [columns[name].parameter for name in names if name in columns]
        return bool(runs) and all(any(getattr(r, c) is not None for c in cells) for r in runs)

    for name in dict.fromkeys((*essential, *contents.items, *called_for)):
        others, field = _INSTEAD.get(name, ((), ""))
        if in_every_run(name, *others) or values.get(field, "no") != "no":
            continue
        if name not in by_name:
            yield of_each_run(columns[name])
        elif values.get(name, "") == "":
            yield Need(by_name[name].label, name)
