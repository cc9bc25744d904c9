"""Where each figure of the input came from.

A measured figure travels with a copy of itself, in a carried column or field. While the two agree
the figure has the file's credit, and once they differ it was changed by hand. The copy guards
against slips and forgetting, not against forgery: the file's SHA-256 lets anyone measure again.
"""

import re
from collections.abc import Callable, Iterator, Mapping, Sequence
from dataclasses import dataclass
from math import nan
from typing import Any, Literal

from calc.fields import Choice, Field, Number
from calc.reading.numbers import write_number
from calc.text import Num, Phrase, labelled, t

Kind = Literal["measured", "typed", "declared", "worked-out", "changed"]
# Gives the value of a run's cell, or of a field, by its name in Python.
Lookup = Callable[[str], Any]

KINDS: dict[Kind, Phrase] = {
    "measured": t("Measured from a file"),
    "typed": t("Typed"),
    "declared": t("Declared"),
    "worked-out": t("Worked out"),
    "changed": t("Changed by hand"),
}
_PAIR = re.compile(r"([a-z-]+)=(-?\d{1,6}(?:\.\d+)?)(?!\S)")
# Each carried copy, with what holds the name of its file. A photo's stands after its height.
_COPIES = (("as_measured", "source"), ("photo", ""), ("as_worked_out", ""))
# Less than the last digit that is written. A height may have been rounded in another unit.
_SAME, _SAME_HEIGHT_M = 0.004, 0.1


@dataclass(frozen=True)
class Origin:
    """Of a field, or with a `row` (from 1) of a cell of the runs. Values are in its first unit.

    `original` is what a changed figure was at first, and `source` the file that gave it.
    """

    field: Field
    kind: Kind
    value: float | str | None
    row: int = 0
    run: str = ""
    original: float | None = None
    source: str = ""

    def figure(self, value: float) -> Num:
        assert isinstance(self.field, Number)
        is_level = self.field.name in ("level", "lamax", "background") and round(value, 1) == value
        return Num(value, 1 if is_level else None, self.field.units[0].label)

    @property
    def said(self) -> Phrase:
        """In a few words, to stand beside the figure."""
        if self.original is None:
            return KINDS[self.kind]
        if self.value is None:
            return t("Removed by hand: it was {figure}", figure=self.figure(self.original))
        return t("Changed by hand: it was {figure}", figure=self.figure(self.original))


def copy_of(figures: Mapping[str, float | None]) -> str:
    """The text that `figures_in` reads.

    >>> copy_of({"level": 69.4, "background": None, "drift": -0.05})
    'level=69.4 drift=-0.05'
    """
    given = {name: value for name, value in figures.items() if value is not None}
    return " ".join(f"{name}={write_number(value, 4)}" for name, value in given.items())


def figures_in(copy: str | None) -> dict[str, float]:
    return {name: float(value) for name, value in _PAIR.findall(copy or "")}


def without_figures(copy: str) -> str:
    return _PAIR.sub("", copy).strip()


def differs(name: str, value: float | None, original: float) -> bool:
    same = _SAME_HEIGHT_M if name == "height" else _SAME
    return value is None or not abs(value - original) <= same


def _originals(lookup: Lookup) -> dict[str, tuple[Kind, float, str]]:
    """How each figure that has a copy was found, its value then, and the file."""
    found: dict[str, tuple[Kind, float, str]] = {}
    for name, file in _COPIES:
        if copy := lookup(name):
            kind: Kind = "worked-out" if name == "as_worked_out" else "measured"
            source = (lookup(file) or "") if file else without_figures(copy)
            found |= {key: (kind, value, source) for key, value in figures_in(copy).items()}
    return found


def _of_figures(
    fields: Mapping[str, Field], lookup: Lookup, row: int = 0, run: str = ""
) -> Iterator[Origin]:
    originals = _originals(lookup)
    for parameter, field in fields.items():
        value = lookup(parameter)
        value = None if value is nan else value  # The height of a run that needs none.
        if isinstance(field, Number) and field.name in originals:
            kind, original, source = originals[field.name]
            if differs(field.name, value, original):
                yield Origin(field, "changed", value, row, run, original, source)
            else:
                yield Origin(field, kind, value, row, run, source=source)
        elif value is not None:
            yield Origin(
                field, "typed" if isinstance(field, Number) else "declared", value, row, run
            )


def _figures(fields: Sequence[Field]) -> dict[str, Field]:
    return {f.parameter: f for f in fields if isinstance(f, Number | Choice) and not f.carried}


def origins(
    fields: Sequence[Field], values: Mapping[str, Any], every_run: bool = True
) -> Iterator[Origin]:
    """Of each number and choice that was given, before anything is worked out from it.

    Unless of `every_run`, only of those that have a copy, and so can have been changed.
    """
    by_parameter = {field.parameter: values.get(field.name) for field in fields}
    yield from _of_figures(_figures(fields), by_parameter.get)
    table = next((field for field in fields if field.name == "runs"), None)
    columns = _figures(getattr(table, "columns", ()))
    for row, run in enumerate(values.get("runs", ()), 1):
        if every_run or _originals(vars(run).get):
            yield from _of_figures(columns, vars(run).get, row, run.run or str(row))


def changes(found: Sequence[Origin], row: int = 0) -> tuple[Phrase, ...]:
    """What was changed by hand in a row of the runs, or among the fields."""
    changed = (each for each in found if each.kind == "changed" and each.row == row)
    return tuple(labelled(each.field.label, each.said) for each in changed)
