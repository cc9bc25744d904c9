"""The parts of an answer as HTML, for the page and the report to arrange."""

from collections.abc import Callable, Hashable, Sequence
from functools import partial

from aeronoise.view import words
from aeronoise.view.glossary import legend
from aeronoise.view.markup import Html, fragment, h
from calc.answer import Answer, Check, Listing, Need, Result, Step
from calc.sources import Note
from calc.text import Language, Num, Phrase, labelled, t

_MARKS = {True: ("met", "✓"), False: ("unmet", "✗"), None: ("unchecked", "?")}
_LONG_CELL = 24  # Beyond this, a word may be broken to fit.
_last: dict[Hashable, tuple[Language, object, Html]] = {}


def _kept(place: Hashable, language: Language, source: object, make: Callable[[], Html]) -> Html:
    """Most of an answer is as it was a keystroke ago, and comparing is quicker than writing."""
    if (found := _last.get(place)) is None or found[0] is not language or found[1] != source:
        found = _last[place] = language, source, make()
    return found[2]


def tone(answer: Answer) -> str:
    """The colour of the verdict. Green is only for a pass that leaves nothing open."""
    statuses = {check.met for check in answer.checks}
    if answer.verdict in ("exceeds", "invalid") or False in statuses:
        return "bad"
    return "good" if answer.verdict == "meets" and None not in statuses else "plain"


def figure(result: Result, language: Language, marked: bool = True) -> Html:
    """`marked` figures carry the attributes that programs look for, which must be unique."""
    key, value = (result.key, repr(result.value)) if marked else (None, None)
    return h(
        "span.figure",
        h("b", language.say(result.shown)),
        [" ", h("span.aside", language.say(result.aside))] if result.aside else None,
        data_result=key,
        data_value=value,
        hidden=not result.shown,
    )


def results(shown: Sequence[Result], language: Language, marked: bool = True) -> Html:
    rows = [
        h("div", h("dt", language.say(each.label)), h("dd", figure(each, language, marked)))
        for each in shown
    ]
    return h("dl.results", rows) if rows else Html()


def sentences(kind: str, phrases: Sequence[Phrase], language: Language) -> Html:
    items = [h("li", language.say(phrase)) for phrase in phrases]
    return h(f"ul.{kind}", items) if items else Html()


def needed(title: Phrase, needs: Sequence[Need], language: Language, key: str = "") -> Html:
    """Each item that has a field leads to it."""
    items = [h("li", to_field(need, language)) for need in needs]
    heading = h("h3", language.say(title)) if title else None
    return h("div", heading, h("ul.needed", items), id=key or None) if items else Html()


def to_field(need: Need, language: Language) -> Html:
    label = language.say(need.label)
    if not need.field:
        return fragment(label)
    place = {"data_name": need.field, "data_column": need.column or None}
    return h("button.link", label, type="button", data_action="to-field", **place)


def onward(language: Language) -> Html:
    button = h("button.main", language.say(t("Continue")), type="button", data_continue=True)
    return h("div.actions.onward.if-paged", button)


def listing(table: Listing, language: Language) -> Html:
    """Each cell carries its heading, for screens on which the columns do not fit."""
    headings = [language.say(each) for each in table.header]

    def cell(phrase: Phrase, heading: str) -> Html:
        is_number = isinstance(phrase, Num | float | int)
        text = language.say(phrase)
        tag = "td.number" if is_number else "td.long" if len(text) > _LONG_CELL else "td"
        return h(tag, text, data_heading=heading)

    def line(first: Phrase, *rest: Phrase) -> Html:
        name = h("th", language.say(first), scope="row", data_heading=headings[0])
        return h("tr", name, map(cell, rest, headings[1:]))

    lines = (
        _kept((headings[-1], n), language, (row, headings), partial(line, *row))
        for n, row in enumerate(table.rows)
    )
    head = h("thead", h("tr", (h("th", each, scope="col") for each in headings)))
    return h("table", head, h("tbody", lines))


def checks(conditions: Sequence[Check], language: Language) -> Html:
    def item(check: Check) -> Html:
        style, mark = _MARKS[check.met]
        return h(
            f"li.{style}",
            h("span.mark", mark, aria_hidden="true"),
            h(
                "span",
                language.say(check.label),
                " – ",
                h("b", language.say(words.STATUS[check.met])),
                f" ({language.say(check.detail)})" if check.detail else None,
                h("small", language.say(check.clause.cited)),
            ),
            data_check=check.key,
        )

    return h(
        "ul.checks",
        (_kept(("check", n), language, c, partial(item, c)) for n, c in enumerate(conditions)),
    )


def steps(worked: Sequence[Step], language: Language) -> Html:
    def item(step: Step) -> Html:
        names = tuple(labelled(symbol, name) for symbol, name in legend(step))
        return h(
            "li",
            h("b", language.say(step.title)),
            h("small", language.say(step.clause.cited)),
            (h("p.formula", language.say(part)) for part in (step.formula, step.numbers) if part),
            h("p.formula", "→ ", h("b", language.say(step.outcome))),
            h("small", language.say(names)) if names else None,
        )

    return h(
        "ol.steps",
        (_kept(("step", n), language, s, partial(item, s)) for n, s in enumerate(worked)),
    )


def notes(reservations: Sequence[Note], language: Language) -> Html:
    def item(note: Note) -> Html:
        kind = language.say(words.NOTE_KINDS[note.kind])
        return h("li", h("b", kind, ". "), language.say(note.text))

    return _kept("notes", language, reservations, lambda: h("ul.notes", map(item, reservations)))


def basis(answer: Answer, language: Language) -> Html:
    cited = (f"{language.say(edition)}. " for edition in words.editions(answer))
    return h("p.basis", fragment(cited), h("b", language.say(words.NO_CERTIFICATE)))
