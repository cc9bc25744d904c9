"""What a text demands of a report, and which of that the user has not given."""

from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass
from typing import Any

from calc.answer import Need
from calc.fields import Field
from calc.sources import Clause
from calc.text import t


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
    for name in (*contents.items, *called_for):
        column = columns.get(name)
        if column and runs and all(getattr(run, column.parameter) is not None for run in runs):
            continue
        if name not in by_name:
            yield of_each_run(columns[name])
        elif values.get(name, "") == "":
            yield Need(by_name[name].label, name)
