"""What is printed: a report, a field sheet and a cockpit card."""

from collections.abc import Iterator, Mapping, Sequence
from dataclasses import replace
from itertools import groupby

from aeronoise.view import parts, words
from aeronoise.view.chart import chart
from aeronoise.view.field_sheet import field_sheet as field_sheet
from aeronoise.view.markup import Content, Html, fragment, h
from aeronoise.view.sheet import as_typed as as_typed
from aeronoise.view.sheet import entries, section, sheet
from calc.answer import Answer, Listing, Need
from calc.calculator import Definition
from calc.figures import MORE
from calc.saved.aircraft import NOISE, Aircraft
from calc.table import Table
from calc.text import Language, Phrase, symbols, t
from calc.version import VERSION

_MOST_COLUMNS = 9
# What a report opens with, of the fields that its test has.
_OPENING = ("registration", "aircraft-type", "serial", "mass", "class", "standard", "date", "place")


def _inputs(
    definition: Definition, texts: Mapping[str, str], answer: Answer, language: Language
) -> Iterator[Html]:
    """What was given, and a line to fill in by hand for each item that the report lacks."""
    lacking = {need.field for need in answer.missing}
    fields = [
        each
        for each in definition.fields
        if not isinstance(each, Table) and not each.carried
        if not (definition.setup and each.name in _OPENING)
        if as_typed(each, texts.get(each.name, "")) or each.name in lacking
    ]
    fields = [replace(each, fold="") if each.fold == MORE else each for each in fields]
    folds = list(dict.fromkeys(each.fold for each in fields))
    fields.sort(key=lambda each: (bool(each.fold), folds.index(each.fold)))
    for fold, group in groupby(fields, lambda each: each.fold):
        yield section(fold or t("Main figures"), language, entries(group, texts, language, lacking))


def _opening(
    definition: Definition, texts: Mapping[str, str], answer: Answer, language: Language
) -> Html:
    """Which aircraft, when and where."""
    by_name = {each.name: each for each in definition.fields}
    fields = (by_name[name] for name in _OPENING if name in by_name)
    lacking = {need.field for need in answer.missing}
    return h("div.opening", entries(fields, texts, language, lacking))


def _wanted(title: Phrase, needs: Sequence[Need], language: Language) -> Html:
    labels = [need.label for need in needs]
    return (
        section(title, language, parts.sentences("wanted", labels, language)) if needs else Html()
    )


def _fitted(listing: Listing, language: Language) -> Iterator[Html]:
    """A listing, cut into tables that fit the width of the paper."""
    count = len(listing.header) - 1
    pieces = -(-count // _MOST_COLUMNS)
    width = -(-count // pieces)
    for start in range(1, count + 1, width):
        header, *rows = (
            (row[0], *row[start : start + width]) for row in (listing.header, *listing.rows)
        )
        yield parts.listing(Listing(listing.title, header, tuple(rows)), language)


def report(
    definition: Definition,
    texts: Mapping[str, str],
    answer: Answer,
    language: Language,
    example: Phrase = "",
) -> Html:
    say = language.say
    shown = [result for result in answer.results if result.shown]
    outcome = h(
        f"div.outcome.{parts.tone(answer)}",
        h("p.example", say(example)) if example else None,
        (
            h("p.caveat" if p in answer.caveats else "p.summary", say(p))
            for p in words.verdict(answer)
        ),
        parts.results(shown, language, marked=False),
    )
    missing: Phrase = words.MISSING
    if definition.contents:
        missing = symbols("{a} ({b})", a=missing, b=definition.contents.clause.cited)
    more_charts = [chart(each, language) for each in answer.more_charts]
    sections: list[tuple[Phrase, object, Content]] = [
        *((each.title, each, _fitted(each.to_read or each, language)) for each in answer.listings),
        (words.CONDITIONS, answer.checks, [parts.checks(answer.checks, language), more_charts]),
        (words.STEPS, answer.steps, parts.steps(answer.steps, language)),
        (words.NOTES, answer.notes, parts.notes(answer.notes, language)),
    ]
    title = definition.document or definition.title
    return sheet(
        symbols("{a} – {b}", a=title, b=t("provisional")) if answer.provisional else title,
        "" if title == definition.title else definition.title,
        language,
        _opening(definition, texts, answer, language) if definition.setup else None,
        h("div.lead", outcome, chart(answer.chart, language) if answer.chart else None),
        parts.basis(answer, language),
        _wanted(words.STILL_NEEDED, () if words.one_line(answer) else answer.needed, language),
        _wanted(missing, answer.missing, language),
        parts.sentences("warnings", words.other_warnings(answer), language),
        parts.sentences("advice", answer.advice, language),
        # A data sheet's listing already holds all its input.
        _inputs(definition, texts, answer, language)
        if definition.setup or not definition.document
        else None,
        (section(title, language, content) for title, present, content in sections if present),
        h("p.signature", say(t("Place, date and signature"))) if definition.document else None,
    )


def height_card(aircraft: Aircraft, answer: Answer, language: Language) -> Html:
    """An aircraft's minimum height, with the figures that it comes from."""
    first = answer.results[0]
    given = tuple(
        symbols("{name} {value}", name=symbol, value=as_typed(each, aircraft.noise[each.name]))
        for symbol, each in zip(("Lm", "H", "V"), NOISE, strict=False)
        if each.name in aircraft.noise
    )
    return fragment(
        h("p.label", language.say(first.label)),
        parts.figure(first, language, marked=False),
        (h("p.summary", language.say(each)) for each in words.verdict(answer)),
        (h("p.caution", language.say(warning)) for warning in words.other_warnings(answer)),
        h("p.given", " · ".join(map(language.say, given))),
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
