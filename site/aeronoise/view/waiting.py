"""What the page says of the input itself. The early answer is made from these too."""

from collections.abc import Container

from aeronoise.view import words
from aeronoise.view.markup import Html, h
from calc.calculator import Definition
from calc.text import Language, Phrase, labelled


def line(labels: Phrase, language: Language) -> Html:
    return h("p", language.say(labelled(words.STILL_NEEDED, labels)))


def still_needed(definition: Definition, missing: Container[str], language: Language) -> Html:
    """The card of a form that lacks these fields."""
    labels = tuple(each.label for each in definition.fields if each.name in missing)
    return h("div.card.waiting", line(labels, language))


def example_marks(definition: Definition, names: Container[str]) -> Phrase:
    """What to say where these fields still hold the example's figures."""
    marked = [each for each in definition.fields if not each.carried and each.name in names]
    if not marked or len(marked) >= len(definition.example):
        return words.EXAMPLE if marked else ""
    return labelled(words.EXAMPLE, tuple(each.label for each in marked))
