"""What takes the place of a few functions of the core while it runs on unknown numbers."""

import sys
from collections.abc import Callable, Iterator
from contextlib import ExitStack, contextmanager
from dataclasses import replace
from inspect import isfunction
from typing import Any
from unittest.mock import patch

from aeronoise.generator.early.tracing import (
    Expression,
    Unknown,
    Untranslatable,
    ask,
    choice,
    explore,
    expression_of,
    fold,
    mark,
    node,
    standing_in,
    traced_math,
)
from calc.answer import Chart, Listing
from calc.answer.misreadings import in_kilograms, is_bare
from calc.reading.numbers import write_number
from calc.standards import STANDARDS, Limit, Standard, tenths_or_finer
from calc.text import Num


def _either(question: Expression, yes: Any, no: Any) -> Any:
    if isinstance(yes, Num):
        if replace(yes, value=0, digits=0) != replace(no, value=0, digits=0):
            raise Untranslatable("a figure whose unit depends on the input")
        digits = _either(question, yes.digits, no.digits)
        return replace(yes, value=_either(question, yes.value, no.value), digits=digits)
    if (one := expression_of(yes)) == (other := expression_of(no)):
        return yes
    return Unknown(choice(question, one, other))


def _on_one_path(function: Callable[..., Any]) -> Callable[..., Any]:
    """The function itself still runs, but its branches go into the figure that it returns.

    Otherwise the paths through each of a dozen standards would multiply.
    """
    known: dict[str, Any] = {}

    def joined(*given: Any) -> Any:
        figures = [
            (each.db, each.unit, each.digits) if type(each) is Limit else each for each in given
        ]
        if (key := repr(figures)) not in known:
            known[key] = fold(explore(lambda: function(*given)), lambda leaf: leaf, _either)
        return known[key]

    return joined


def _joined(standard: Standard) -> Standard:
    scales = {name: replace(s, at=_on_one_path(s.at)) for name, s in standard.scales.items()}
    return replace(standard, scales=scales)


def _written(value: float, decimals: int = 10) -> str:
    """As `write_number`, for a figure of 1,000 or more. No early answer shows a smaller one's."""
    return mark(node("fixed", expression_of(value), float(decimals), "", ".", 0.0))


def _left_to_python() -> Iterator[object]:
    """A calculator's own chart and folded table are no part of the early answer."""
    for name, module in list(sys.modules.items()):
        if name.startswith("calc.calculators."):
            for each in filter(isfunction, vars(module).values()):
                if each.__module__ == name and each.__annotations__.get("return") in (
                    Chart,
                    Listing,
                ):
                    yield each


@contextmanager
def traced_core() -> Iterator[None]:
    """The calculators must be loaded already. A field's text is taken to be its name."""
    stand_ins: dict[int, object] = {id(each): lambda *_: None for each in _left_to_python()}
    stand_ins[id(tenths_or_finer)] = _on_one_path(tenths_or_finer)
    stand_ins[id(write_number)] = _written
    stand_ins[id(in_kilograms)] = lambda link, _: link
    stand_ins[id(is_bare)] = lambda name: ask(("==", ("get", f"{name} symbol"), ""))
    with traced_math("calc"), standing_in("calc", stand_ins), ExitStack() as patches:
        patches.enter_context(patch.dict(STANDARDS, {n: _joined(s) for n, s in STANDARDS.items()}))
        for method in (Limit.margin, Limit.as_compared):
            patches.enter_context(patch.object(Limit, method.__name__, _on_one_path(method)))
        yield
