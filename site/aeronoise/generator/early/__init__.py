"""The early answer: what a page can say before Python is there, derived from that very Python.

The calculator, its fields and the views run on unknown numbers (`tracing`). What they would write
goes into the page as expressions, which static/modules/early-answer.js evaluates.
"""

import json
import re
import traceback
from collections import Counter
from collections.abc import Callable
from dataclasses import dataclass
from math import floor
from typing import Any

from aeronoise.generator.downloads import BuildError
from aeronoise.generator.early import answers
from aeronoise.generator.early.answers import Unsure
from aeronoise.generator.early.stand_ins import traced_core
from aeronoise.generator.early.texts import for_unknowns, text_of, written
from aeronoise.generator.early.tracing import Expression, Untranslatable, ask, mark
from aeronoise.view import screen, waiting, words
from aeronoise.view.markup import Html, h
from calc.answer import Answer
from calc.calculator import Calculator
from calc.fields import Choice, Field, Number
from calc.reading.units import convert
from calc.text import Language, Phrase, labelled, t

NAMES = (
    *("minimum-height", "wind-correction", "reference-height", "performance-correction"),
    *("germany-hours", "austria-hours", "noise-limit", "helicopter-speed"),
)
_FOLD = re.compile(r"<details\b.*?</details>", re.DOTALL)
_SHORTEST_SHARED = 24


@dataclass(frozen=True)
class _Fields:
    """The names of the fields that the browser finds to be so."""

    so: str

    def __contains__(self, name: object) -> bool:
        return ask(("has", f"{name} {self.so}"))


def _field(field: Field, language: Language) -> dict[str, object]:
    """One that is left to Python gets neither units nor options, so any text in it is unsure."""
    described: dict[str, object] = {"name": field.name, "required": field.required}
    described["unread"] = _unsure(language, field=field)
    if not answers.is_read(field):
        return described
    if isinstance(field, Number):
        units = {"": field.units[0]} | {unit.symbol: unit for unit in field.units}
        described["units"] = {
            symbol: [
                language.say(unit.label),
                answers.value_in(field, symbol),
                floor(convert(field.low, field.units[0], unit)),
            ]
            for symbol, unit in units.items()
        }
    elif isinstance(field, Choice):
        described["options"] = [option.value for option in field.options]
    return described


def _example(language: Language) -> Phrase:
    """The headline tells three cases apart: no example figures, all, and some."""
    said = ("get", "example")
    if ask(("==", said, "")):
        return ""
    return words.EXAMPLE if ask(("==", said, language.say(words.EXAMPLE))) else mark(said)


def _unsure(language: Language, why: Phrase = "", field: Field | None = None) -> Html:
    """Where Python fails, the field in doubt is all the help that there will be."""
    coming = t("The full check of these figures is on its way.")
    failed = t("These figures need the full check. Look over each number and its unit.")
    return h(
        "div.card.unsure",
        h("p.summary", language.say(why)) if why else None,
        h("p.if-coming", language.say(coming)),
        h("p.if-failed", language.say(failed)),
        h("p.if-failed", language.say(labelled(t("No answer yet. Check"), field.label)))
        if field
        else None,
    )


def _program(calculator: Calculator[...], language: Language, brief: bool) -> dict[str, Any]:
    definition, tree = calculator.definition, answers.outcomes(calculator)

    def headline(outcome: Answer | Unsure) -> str | None:
        if isinstance(outcome, Unsure):
            return None
        return screen.headline(outcome, language, _example(language))

    def details(outcome: Answer | Unsure) -> str | None:
        """The chart and the folds are left to Python."""
        if isinstance(outcome, Unsure):
            return None
        view = screen.brief if brief else screen.details
        return _FOLD.sub("", view(outcome, language))

    def refusal(outcome: Answer | Unsure) -> str | None:
        return _unsure(language, outcome.why) if isinstance(outcome, Unsure) else None

    return {
        "fields": [_field(each, language) for each in definition.fields],
        "aircraft": [] if brief else [each.aircraft for each in definition.fields if each.aircraft],
        "unread": _unsure(language),
        "waiting": written(lambda: waiting.still_needed(definition, _Fields("missing"), language)),
        "example": written(
            lambda: language.say(waiting.example_marks(definition, _Fields("example")))
        ),
        "sure": answers.sure(tree),
        "unsure": text_of(tree, refusal),
        "headline": text_of(tree, headline),
        "details": text_of(tree, details),
    }


def _walk(value: Any, at_expression: Callable[[Any], Any]) -> Any:
    """The program's frame is of dicts and lists, and its expressions are tuples."""
    if isinstance(value, dict):
        return {key: _walk(each, at_expression) for key, each in value.items()}
    if isinstance(value, list):
        return [_walk(each, at_expression) for each in value]
    if isinstance(value, tuple):
        return at_expression(value)
    return int(value) if isinstance(value, float) and value.is_integer() else value


def _compact(program: dict[str, Any]) -> str:
    """As JSON, with each expression that is used twice written once, in `shared`."""
    uses: Counter[Expression] = Counter()
    shared: list[Any] = []
    places: dict[Expression, int] = {}

    def count(expression: tuple[Expression, ...]) -> None:
        uses[expression] += 1
        if uses[expression] == 1:
            _walk(list(expression), count)

    def write(expression: tuple[Expression, ...]) -> Any:
        if expression not in places:
            whole = _walk(list(expression), write)
            if uses[expression] == 1 or len(str(whole)) < _SHORTEST_SHARED:
                return whole
            places[expression] = len(shared)
            shared.append(whole)
        return ["#", places[expression]]

    _walk(program, count)
    whole = _walk(program, write) | {"shared": shared}
    return json.dumps(whole, ensure_ascii=False, allow_nan=False, separators=(",", ":"))


def program(calculator: Calculator[...], language: Language, brief: bool = False) -> Html:
    """JSON that may stand in a script element. Raises `BuildError`."""
    try:
        with traced_core():
            found = _program(calculator, for_unknowns(language), brief)
    except Untranslatable as error:
        *_, place = (
            each
            for each in traceback.extract_tb(error.__traceback__)
            if not each.filename.endswith("tracing.py")
        )
        raise BuildError(
            f"{calculator.definition.name} can have no early answer: {error}, at "
            f"{place.filename}:{place.lineno}: {place.line}"
        ) from None
    # Without a bracket, no host can take a part of this for the page's own markup.
    return Html(_compact(found).replace("<", "\\u003c"))
