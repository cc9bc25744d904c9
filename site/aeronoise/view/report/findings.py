"""What was found: the result, the conditions and declarations, and how it was worked out."""

from collections.abc import Iterable, Iterator, Sequence
from dataclasses import replace

from aeronoise.view import parts, words
from aeronoise.view.chart import chart
from aeronoise.view.glossary import legend, named
from aeronoise.view.markup import Html, fragment, h
from aeronoise.view.report.paragraphs import Paragraph, lines_of, row, sentence
from calc.answer import Answer, Chart, Check, Need, Step
from calc.answer.origins import changes
from calc.text import Language, Phrase, labelled, symbols, t

_MARKS = {True: "✓", False: "✗", None: "?"}
_CHART_LINES = 14


def result(answer: Answer, language: Language, example: Sequence[Phrase]) -> Paragraph:
    """`example` is its mark, then where its figures are from."""
    say = language.say
    shown = [replace(each, label=named(each.label)) for each in answer.results if each.shown]
    verdict = words.verdict(answer)
    outcome = h(
        f"div.outcome.{parts.tone(answer)}",
        (
            h(tag, say(each))
            for tag, each in zip(("p.example", "p.caveat"), example, strict=False)
            if each
        ),
        (h("p.caveat" if each in answer.caveats else "p.summary", say(each)) for each in verdict),
        parts.results(shown, language, marked=False),
    )
    lead = h("div.lead", outcome, chart(answer.chart, language) if answer.chart else None)
    lines = 1.4 * len(shown) + sum(lines_of(say(each), 0.4) for each in (*example, *verdict))
    return Paragraph(fragment(lead, parts.basis(answer, language)), max(lines, _CHART_LINES) + 3)


def wanted(title: Phrase, needs: Sequence[Need], language: Language) -> Iterator[Paragraph]:
    if labels := [need.label for need in needs]:
        content = fragment(h("b", language.say(title)), parts.sentences("wanted", labels, language))
        yield Paragraph(content, 1 + lines_of(language.say(tuple(labels)), 0.8))


def remarks(answer: Answer, language: Language) -> Iterator[Paragraph]:
    """What a reader of the first page must not miss."""
    if runs := tuple(
        {each.run: 0 for each in answer.origins if each.row and each.kind == "changed"}
    ):
        said = t("Figures were changed by hand after measuring, in these runs: {runs}.", runs=runs)
        yield sentence(said, language, "p.warning")
    among_the_fields = changes(answer.origins)
    for warning in dict.fromkeys((*among_the_fields, *words.other_warnings(answer))):
        yield sentence(warning, language, "p.warning")
    for advice in answer.advice:
        yield sentence(advice, language)


def charts(drawn: Iterable[Chart], language: Language) -> Iterator[Paragraph]:
    return (Paragraph(chart(each, language), _CHART_LINES) for each in drawn)


def _condition(label: Phrase, detail: Phrase, status: Html, cited: str, say: Language) -> Paragraph:
    text, more = say.say(label), say.say(detail)
    content = h(
        "dl.condition",
        h("dt", text, h("span.detail", f" ({more})") if more else None),
        h("dd", status),
        h("dd.aside", cited),
    )
    return Paragraph(content, max(lines_of(text + more, 0.5), lines_of(cited, 0.38)) + 0.2)


def _detail(check: Check) -> Phrase:
    return tuple(map(named, check.detail)) if isinstance(check.detail, tuple) else check.detail


def _is_declaration(check: Check) -> bool:
    return check.declared and check.met is True


def conditions(checks: Sequence[Check], language: Language) -> Iterator[Paragraph]:
    """All but those that only the tester's word meets."""
    say = language.say
    for check in (each for each in checks if not _is_declaration(each)):
        said = f"{_MARKS[check.met]} {say(words.STATUS[check.met])}"
        status = h("b" if check.met else "b.open" if check.met is None else "b.unmet", said)
        yield _condition(check.label, _detail(check), status, say(check.clause.cited), language)


def declarations(
    checks: Sequence[Check], cleared: Iterable[tuple[Phrase, Phrase]], language: Language
) -> Iterator[Paragraph]:
    """With no tick, and never called met."""
    status = h("i", language.say(t("declared")))
    for check in filter(_is_declaration, checks):
        cited = language.say(check.clause.cited)
        yield _condition(check.label, _detail(check), status, cited, language)
    for label, detail in cleared:
        yield _condition(label, detail, status, "", language)


def signature(statement: Sequence[Phrase], tester: str, language: Language) -> Paragraph:
    say = language.say
    lines = (t("Place and date"), labelled(t("Signature"), tester) if tester else t("Signature"))
    content = fragment(
        (h("p.statement", say(each)) for each in statement if each),
        h("div.signature", (h("p", say(each)) for each in lines)),
        h(
            "small",
            say(t("What follows is Aeronoise’s own account of the method, and is not signed.")),
        ),
    )
    return Paragraph(content, 9)


def step(worked: Step, language: Language) -> Paragraph:
    say = language.say
    names = " · ".join(say(labelled(symbol, name)) for symbol, name in legend(worked))
    numbers = symbols("{a} → ", a=worked.numbers) if worked.numbers else "→ "
    title = row(say(named(worked.title)), "", say(worked.clause.cited), "step")
    content = fragment(
        title.content,
        h("p.formula", say(worked.formula)) if worked.formula else None,
        h("p.formula", say(numbers), h("b", say(worked.outcome))),
        h("small", names) if names else None,
    )
    return Paragraph(content, 3 + 0.8 * lines_of(names, 1.2))


def notes(answer: Answer, language: Language) -> Iterator[Paragraph]:
    for note in answer.notes:
        kind, text = language.say(words.NOTE_KINDS[note.kind]), language.say(note.text)
        yield Paragraph(h("p", h("b", kind, ". "), text), 0.9 * lines_of(kind + text))
