"""What is still open: each item with its question and its replies, or with the way to its field."""

from collections.abc import Sequence

from aeronoise.view.headline import replies
from aeronoise.view.markup import Html, h
from aeronoise.view.parts import to_field
from calc.answer import Need
from calc.text import Language


def question(need: Need, language: Language) -> Html:
    asked = h("p", language.say(need.question or need.label))
    return h("div.ask", asked, replies(need, language) or to_field(need, language))


def open_items(needs: Sequence[Need], language: Language, key: str = "") -> Html:
    items = (
        h("li", (question if need.question or need.replies else to_field)(need, language))
        for need in needs
    )
    return h("ul.needed", items, id=key or None)
