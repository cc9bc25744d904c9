"""A calculator's answer to every input at once, and where that answer is sure."""

from dataclasses import dataclass, replace
from functools import cache
from typing import Any
from unittest.mock import patch

from aeronoise.generator.early.texts import X
from aeronoise.generator.early.tracing import (
    Expression,
    Tree,
    Unknown,
    Untranslatable,
    ask,
    choice,
    explore,
    expression_of,
    fold,
    followed,
    mark,
    pruned,
)
from aeronoise.view import words
from calc.answer import Answer, Step
from calc.answer.leading import leading
from calc.answer.opening import is_trial
from calc.calculator import Calculator, Reading
from calc.errors import InputError
from calc.fields import Choice, Field, Number, Remark
from calc.reading.numbers import split_number
from calc.standards import OWN_LIMIT
from calc.text import Phrase


@dataclass(frozen=True)
class Unsure:
    """An outcome that is left to Python. `why` holds no figure."""

    why: Phrase = ""


@dataclass(frozen=True, eq=False)
class _AnyUnit:
    """Whichever unit was typed. It can be named, and nothing else."""

    label: str

    def __eq__(self, other: object) -> bool:
        raise Untranslatable("a question about the typed unit")


def is_read(field: Field) -> bool:
    """A limit of the user's own is rare, and would double the paths under every standard."""
    return isinstance(field, Number | Choice) and field.name != OWN_LIMIT.name


def value_in(field: Number, symbol: str) -> Expression:
    """The value of a plain number in that unit; None where it draws a refusal or a remark."""
    spelling = split_number(f"1{symbol}")[1]

    def read() -> Expression:
        remarks: list[Remark] = []
        try:
            value = field.read("a number", remarks)
        except InputError:
            return None
        return None if remarks else expression_of(value)

    with patch("calc.fields.split_number", return_value=((X,), spelling)):
        value = fold(explore(read), lambda leaf: leaf, choice)
    if value is None:
        raise Untranslatable(f"the way that {field.name} is read")
    return value


def _value(field: Field) -> object:
    if isinstance(field, Number):
        return Unknown(("get", field.name))
    assert isinstance(field, Choice)
    # A form leaves the default out.
    *others, last = (option.value for option in field.options if option.value != field.default)
    return next((each for each in others if ask(("==", ("get", field.name), each))), last)


def _as_typed(field: Number, *_: object) -> tuple[Any, Any]:
    number, unit = Unknown(("get", f"{field.name} typed")), mark(("get", f"{field.name} unit"))
    return number, _AnyUnit(unit) if len(field.units) > 1 else field.units[0]


def _in_sight(answer: Answer) -> Answer:
    """Without what only the chart and the folds show, so that more paths end alike."""
    cited = dict.fromkeys(step.clause for step in answer.steps)
    return replace(
        answer,
        chart=None,
        notes=(),
        listings=tuple(filter(None, [leading(answer)])),
        steps=tuple(Step("", "", "", "", clause) for clause in cited),
        checks=tuple(replace(check, detail="") for check in answer.checks),
        links=tuple(replace(link, values=()) for link in answer.links),
    )


def _explored_once(calculator: Calculator[...]) -> Calculator[...]:
    """`opening` tries a calculator again and again, and reads only the verdict and the results."""
    trees: dict[tuple[bool, str], Tree[Answer | InputError]] = {}

    def run(values: dict[str, object]) -> Answer | InputError:
        try:
            answer = calculator.__wrapped__(**values)
        except InputError as error:
            return error
        if not isinstance(answer, Answer):
            raise Untranslatable("a calculator that waits")
        return Answer(results=answer.results, verdict=answer.verdict) if is_trial() else answer

    def function(**values: object) -> Answer:
        if (key := (is_trial(), repr(values))) not in trees:
            tree = explore(lambda: run(values))
            trees[key] = pruned(tree, repr) if is_trial() else tree
        if isinstance(outcome := followed(trees[key]), InputError):
            raise InputError(outcome.message, outcome.field)
        return outcome

    return Calculator(calculator.definition, function)


def _outcome(calculator: Calculator[...]) -> Answer | Unsure:
    values = {
        each.name: _value(each)
        for each in calculator.definition.fields
        if is_read(each) and (each.required or ask(("has", each.name)))
    }
    reading = Reading(values, {}, {name: [] for name in values}, {name: name for name in values})
    try:
        calculator.solve(reading).send(None)
    except InputError:
        return Unsure()
    except StopIteration as done:
        answer: Answer = done.value
        if answer.verdict == "invalid":
            return Unsure(answer.summary)
        return Unsure() if words.other_warnings(answer) else _in_sight(answer)
    raise Untranslatable("a calculator that waits")


@cache  # The same in every language.
def outcomes(calculator: Calculator[...]) -> Tree[Answer | Unsure]:
    """For numbers that `value_in` has passed, and choices. Other fields count as empty."""
    quicker = _explored_once(calculator)
    with patch.object(Number, "as_typed", _as_typed):
        return pruned(explore(lambda: _outcome(quicker)), repr)


def sure(tree: Tree[Answer | Unsure]) -> Expression:
    def is_answer(leaf: Answer | Unsure) -> Expression:
        return float(isinstance(leaf, Answer))

    return fold(tree, is_answer, choice)
