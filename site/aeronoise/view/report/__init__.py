"""An answer on paper. A test's follows the order of a test house's report, and can be signed.

Start at `report`, below. `paragraphs` numbers and lays out what the other modules write.
"""

from collections.abc import Iterator, Mapping, Sequence
from dataclasses import replace
from typing import cast

from aeronoise.view import words
from aeronoise.view.markup import Html, h
from aeronoise.view.report import evidence, findings
from aeronoise.view.report import particulars as given
from aeronoise.view.report.paragraphs import Paragraph, Section, numbered, sentence, tables
from aeronoise.view.report.particulars import Particulars
from aeronoise.view.sheet import sheet
from calc.answer import Answer
from calc.answer.contents import ESSENTIAL
from calc.calculator import Definition, read_fields
from calc.procedure.runs import Run
from calc.text import Language, Phrase, symbols, t

_OF_A_TEST = t(
    "I carried out this test. The figures that were typed or changed by hand, and the "
    "declarations, are my own. To the best of my knowledge they are true and complete."
)
_OF_A_SHEET = t("To the best of my knowledge, the entries above are true and complete.")


def report(
    definition: Definition,
    texts: Mapping[str, str],
    answer: Answer,
    language: Language,
    example: Phrase = "",
) -> Html:
    runs = cast(Sequence[Run], read_fields(definition.fields, texts).values.get("runs", ()))
    typed_tones = () if any(getattr(run, "calibrations", "") for run in runs) else given.TYPED_TONES
    entered = Particulars(definition.fields, texts, answer, language, given.EXPECTED + typed_tones)
    result = [
        findings.result(answer, language, (example, definition.example_source) if example else ()),
        *_lacking(definition, answer, language),
        *findings.remarks(answer, language),
    ]
    body = _test(entered, result, runs) if definition.setup else _other(definition, entered, result)
    sections = (
        *body,
        Section(words.CONDITIONS, list(findings.conditions(answer.checks, language))),
        _declarations(definition, entered, runs),
        Section(words.STEPS, [findings.step(each, language) for each in answer.steps], "ours"),
        Section(words.NOTES, list(findings.notes(answer, language)), "ours"),
    )
    title, unready = definition.document or definition.title, _unready(answer)
    state = t("provisional") if answer.provisional else t("draft") if unready else ""
    return sheet(
        symbols("{a} – {b}", a=title, b=state) if state else title,
        "" if title == definition.title else definition.title,
        language,
        h("p.unready", language.say(unready)) if unready else None,
        numbered(sections, texts.get("registration", "").strip()[:40], language),
        style="report",
    )


def _unready(answer: Answer) -> Phrase:
    lacking = tuple(need.label for need in answer.missing if need.field in ESSENTIAL)
    return t("Not ready to sign. Missing: {items}.", items=lacking) if lacking else ""


def _lacking(definition: Definition, answer: Answer, language: Language) -> Iterator[Paragraph]:
    if not words.one_line(answer):
        yield from findings.wanted(words.STILL_NEEDED, answer.needed, language)
    if contents := definition.contents:
        title = symbols("{a} ({b})", a=words.MISSING, b=contents.clause.cited)
        demanded = [need for need in answer.missing if need.field not in ESSENTIAL]
        yield from findings.wanted(title, demanded, language)


def _listings(answer: Answer, language: Language) -> list[Section]:
    listings = sorted(answer.listings, key=lambda each: each.title != t("Runs as measured"))
    sections = [Section(e.title, list(tables(e.to_read or e, language))) for e in listings]
    if answer.runs and sections:
        first, *others = sections
        notes = evidence.not_measured(answer, language)
        return [replace(first, paragraphs=[*first.paragraphs, *notes]), *others]
    return sections


def _what_was_read(answer: Answer, language: Language) -> list[Paragraph]:
    return [sentence(answer.read.line, language)] if answer.read else []


def _test(entered: Particulars, result: list[Paragraph], runs: Sequence[Run]) -> list[Section]:
    answer, language, under = entered.answer, entered.language, entered.under
    origins = [*evidence.origins_of_runs(answer, language), *_what_was_read(answer, language)]
    return [
        Section(given.OPENING, [*under(given.OPENING), *result]),
        *(Section(each, under(each)) for each in (given.AIRFRAME, given.ENGINE, given.PERFORMANCE)),
        Section(
            given.INSTRUMENTS, [*under(given.INSTRUMENTS), *evidence.calibrations(runs, language)]
        ),
        Section(given.SITE, [*under(given.SITE), *findings.charts(answer.more_charts, language)]),
        Section(given.CONDUCT, under(given.CONDUCT)),
        *_listings(answer, language),
        Section(t("Where the runs’ figures came from"), origins),
        Section(t("Runs left out"), list(evidence.left_out(runs, answer, language))),
        Section(t("Level traces"), list(evidence.traces(runs, language))),
    ]


def _other(definition: Definition, entered: Particulars, result: list[Paragraph]) -> list[Section]:
    """A data sheet's listing holds its input already, but not where the level came from."""
    answer, language = entered.answer, entered.language
    fields = (f for f in definition.fields if f.name == "level" or not definition.document)
    figures = [
        *entered.entries(fields),
        *evidence.files_of_fields(answer, language),
        *_what_was_read(answer, language),
    ]
    return [
        Section(t("Result"), [*result, *findings.charts(answer.more_charts, language)]),
        Section(t("Main figures"), figures),
        *_listings(answer, language),
    ]


def _declarations(definition: Definition, entered: Particulars, runs: Sequence[Run]) -> Section:
    """The signature comes before our own sections, so that nobody signs for our readings."""
    answer, language = entered.answer, entered.language
    cleared = evidence.cleared(runs) if definition.setup else ()
    declared = list(findings.declarations(answer.checks, cleared, language))
    if not definition.document:
        return Section(t("Declarations"), declared)
    statement = (_OF_A_TEST if definition.setup else _OF_A_SHEET, _unready(answer))
    signature = findings.signature(statement, entered.texts.get("tester", "").strip(), language)
    return Section(t("Declarations and signature"), [*declared, signature])
