"""What is printed: a report, a field sheet and a cockpit card."""

from aeronoise.view import parts, words
from aeronoise.view.field_sheet import field_sheet as field_sheet
from aeronoise.view.markup import Html, fragment, h
from aeronoise.view.report import report as report
from aeronoise.view.sheet import as_typed as as_typed
from calc.answer import Answer
from calc.answer.echo import echo
from calc.saved.aircraft import NOISE, Aircraft
from calc.text import Language
from calc.version import VERSION


def height_card(aircraft: Aircraft, answer: Answer, language: Language) -> Html:
    """An aircraft's minimum height, with the figures that it comes from."""
    first = answer.results[0]
    return fragment(
        h("p.label", language.say(first.label)),
        parts.figure(first, language, marked=False),
        (h("p.summary", language.say(each)) for each in words.verdict(answer)),
        (h("p.caution", language.say(warning)) for warning in words.other_warnings(answer)),
        h("p.given", language.say(echo(NOISE, aircraft.noise))),
    )


def cockpit_card(aircraft: Aircraft, answer: Answer, language: Language) -> Html:
    return h(
        "article.paper.cockpit",
        h("h1", aircraft.name),
        height_card(aircraft, answer, language),
        parts.sentences("advice", answer.advice, language),
        parts.basis(answer, language),
        h("p.basis", f"Aeronoise {VERSION}"),
    )


def document(title: str, body: Html, styles: str, language: Language) -> str:
    """A file that stands on its own."""
    head = h(
        "head",
        h("meta", charset="utf-8"),
        h("meta", name="viewport", content="width=device-width, initial-scale=1"),
        h("title", title),
        h("style", Html(styles)),
    )
    return "<!doctype html>\n" + h("html", head, h("body", h("main", body)), lang=language.code)
