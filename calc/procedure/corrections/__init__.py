"""What is added to a run's level, and what each correction needs for that.

Start at `Correction`, below. `propeller` has those for tip Mach number and power.
"""

from collections.abc import Callable, Mapping
from dataclasses import dataclass
from math import inf
from typing import Any

from calc.fields import Field
from calc.procedure.runs import Run
from calc.rules.chapter_10 import ratio_correction_db
from calc.sources import Clause
from calc.text import Num, Phrase, symbols, t

NOT_APPLIED = t("not applied")


@dataclass(frozen=True)
class Applied:
    """A correction's amount for one run, and its formula with that run's numbers."""

    db: float
    numbers: Phrase


NOT_NEEDED = Applied(0.0, t("None is needed"))


def ratio(factor: float, above: float, below: float, digits: int | None = None) -> Applied:
    numbers = symbols("{k} log({a} / {b})", k=factor, a=Num(above, digits), b=Num(below, digits))
    return Applied(ratio_correction_db(factor, above, below), numbers)


@dataclass(frozen=True)
class Correction:
    """`apply` gives None where an input is lacking.

    `needs` are the columns that it reads, and the fields that it would read but that are empty.
    Beyond `plausible_db`, a slip is likelier than the flight: `cause` says which.
    """

    symbol: str
    title: Phrase
    formula: Phrase
    clause: Clause
    apply: Callable[[Run], Applied | None]
    needs: tuple[Field, ...] = ()
    plausible_db: float = inf
    cause: Phrase = ""


def absent(inputs: Mapping[Any, float | None]) -> tuple[Field, ...]:
    return tuple(field for field, value in inputs.items() if value is None)


def height_correction(
    factor: float, reference_m: float, clause: Clause, plausible_db: float = 5
) -> Correction:
    return Correction(
        "Δ1",
        t("Height correction"),
        symbols("Δ1 = {k} log(HT / HR)", k=factor),
        clause,
        lambda run: ratio(factor, run.height, reference_m),
        plausible_db=plausible_db,
        cause=t("Are the heights in the right unit, and is the reference height right?"),
    )


def signed_db(value: float) -> Num:
    return Num(value, 2, "dB", signed=True)
