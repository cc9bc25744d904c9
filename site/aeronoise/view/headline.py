"""The head of an answer: a small card that stays in sight, and what must be read with it."""

import json
from dataclasses import replace

from aeronoise.view import parts, words
from aeronoise.view.markup import Html, fragment, h
from calc.answer import Answer, Listing, Need, Reply, Result
from calc.answer.leading import leading
from calc.text import Language, Phrase, labelled, symbols, t


def headline(answer: Answer, language: Language, example: Phrase = "") -> Html:
    """`example` says which inputs are the example's."""
    return fragment(_card(answer, language, example), _beneath(answer, language))


def left_over(answer: Answer) -> Answer:
    """Without what the headline shows: the figure, or else the table and what to do about it."""
    figure, table = _figure(answer), leading(answer)
    return replace(
        answer,
        results=tuple(each for each in answer.results if each is not figure),
        listings=tuple(each for each in answer.listings if each is not table),
        advice=() if table else answer.advice,
    )


def replies(need: Need, language: Language) -> Html:
    """Buttons that settle a need. static/modules/outcome.js works them, with or without Python."""

    def button(reply: Reply) -> Html:
        texts = json.dumps(reply.values, ensure_ascii=False)
        return h("button", language.say(reply.label), type="button", data_reply=texts)

    return h("div.actions", map(button, need.replies)) if need.replies else Html()


def question(need: Need, language: Language) -> Html:
    """Where no reply settles it, a button leads to its field."""
    asked = h("p", language.say(need.question or need.label), tabindex=-1)
    way = parts.to_field(need, language) if need.field else None
    return h("div.ask", asked, replies(need, language) or way)


def next_thing(answer: Answer) -> Phrase:
    """What a provisional answer asks for first."""
    if not (need := answer.next_need):
        return ""
    if line := words.one_line(answer):
        return line
    said = t("Next: {thing}", thing=need.label)
    return said if answer.summary else symbols("{a}. {b}", a=words.PROVISIONAL, b=said)


def _figure(answer: Answer) -> Result | None:
    return None if leading(answer) else next((r for r in answer.results if r.shown), None)


def _card(answer: Answer, language: Language, example: Phrase) -> Html:
    """It floats over the form, so it holds no control that could crowd the form's own.

    A tap on its warnings, or on the next thing, merely leads there.
    """
    say, figure = language.say, _figure(answer)
    warnings = words.on_the_page(answer)
    return h(
        f"div.card.{parts.tone(answer)}",
        h("p.example" if example == words.EXAMPLE else "p.example.partly", say(example))
        if example
        else None,
        [h("p.label", say(figure.label)), parts.figure(figure, language)] if figure else None,
        h("p.summary", say(answer.summary)) if answer.summary else None,
        _open(answer, language),
        h("p.warned", say(labelled(t("Warnings"), len(warnings))), data_action="warnings")
        if warnings
        else None,
        data_verdict=answer.verdict or "",
        data_provisional=answer.provisional,
    )


def _open(answer: Answer, language: Language) -> Html | None:
    if not (need := answer.next_need):
        return None
    said = language.say(next_thing(answer))
    if need.question or not need.field:
        return h("p.open", said, data_to_question=bool(need.question))
    place = {"data_name": need.field, "data_column": need.column or None}
    return h("p.open", said, data_action="to-field", **place)


def _beneath(answer: Answer, language: Language) -> Html | None:
    say, need, table = language.say, answer.next_need, leading(answer)
    advice = () if need else answer.advice  # It assumes the result.
    content = fragment(
        question(need, language) if need and need.question else None,
        [_table(table, language), parts.sentences("advice", advice, language)] if table else None,
        (h("p.caveat", say(caveat)) for caveat in answer.caveats),
        h("p.given", say(answer.inputs)) if words.has_short_inputs(answer) else None,
    )
    return h("div.beneath", content) if content else None


def _table(table: Listing, language: Language) -> Html:
    """Two columns explain themselves, and need no headings."""
    say = language.say
    headings = h("thead", h("tr", (h("th", say(each), scope="col") for each in table.header)))
    rows = (
        h("tr", h("th", say(first), scope="row"), (h("td", say(cell)) for cell in rest))
        for first, *rest in table.rows
    )
    caption = h("caption", say(table.title))
    return h("table", caption, headings if len(table.header) > 2 else None, h("tbody", rows))
