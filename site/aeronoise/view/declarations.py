"""What a tester declares, in one block: its content, and one button that confirms all of it."""

import json

from aeronoise.view import parts
from aeronoise.view.markup import Html, fragment, h
from calc.answer.tasks import AS_PRESCRIBED
from calc.calculator import Definition
from calc.fields import Choice
from calc.text import Language, t

# The set-up says what these stand for.
_OF_THE_SETUP = ("site-ok", "equipment-ok", "flight-ok")


def declared(definition: Definition) -> list[Choice]:
    choices = {each.name: each for each in definition.fields if isinstance(each, Choice)}
    return [choices[name] for name in AS_PRESCRIBED if name in choices]


def statement(definition: Definition, language: Language) -> Html:
    say, fields = language.say, declared(definition)

    def line(field: Choice) -> Html:
        answer = h("b", say(field.label_of(AS_PRESCRIBED[field.name])))
        return h("li", say(field.label), " ", answer, h("small", say(field.hint)))

    texts = [(each.name, AS_PRESCRIBED[each.name]) for each in fields]
    return fragment(
        h("p.lead-in", say(t("Was the test made like this?"))),
        parts.sentences("terms", definition.setup, language),
        h("ul.terms", (line(each) for each in fields if each.name not in _OF_THE_SETUP)),
        h(
            "button.declare",
            say(t("Yes, I declare all of this")),
            type="button",
            data_reply=json.dumps(texts),
            aria_pressed="false",
        ),
    )
