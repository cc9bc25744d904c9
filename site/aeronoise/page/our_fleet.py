"""Judges an aircraft of an embedded fleet where the early answer is not sure of it."""

import json

from aeronoise.page import browser
from aeronoise.page.browser import say
from aeronoise.view import paper, parts
from aeronoise.view.markup import Html, fragment, h
from calc.calculator import read_fields
from calc.calculators.minimum_height import minimum_height
from calc.errors import InputError
from calc.fields import Remark
from calc.saved.aircraft import REPORT_KEYS, Aircraft
from calc.text import Phrase, labelled


def _line(style: str, name: str, said: InputError | Remark) -> Html:
    label: Phrase = minimum_height.definition.field_named(name).label
    return h(f"p.{style}", say(labelled(label, said.message)))


def judged(texts: str) -> str:
    """JSON of static/modules/fleet.js's `Judged`, from that of an aircraft's texts."""
    figures = {key: text for key, text in json.loads(texts).items() if key in REPORT_KEYS}
    reading = read_fields(minimum_height.definition.fields, figures)
    if reading.errors:
        message = fragment(_line("error", *each) for each in reading.errors.items())
        card = h("div.card.bad", message)
    else:
        answer = minimum_height.answer(figures)
        remarks = fragment(
            _line("remark", name, each) for name, some in reading.remarks.items() for each in some
        )
        is_invalid = answer.verdict == "invalid"
        message = fragment(remarks, h("p.error", say(answer.summary)) if is_invalid else None)
        height = paper.height_card(Aircraft("", figures), answer, browser.language())
        card = h(f"div.card.{parts.tone(answer)}", height)
    return json.dumps({"card": card, "message": message, "isGood": not reading.errors})
