"""A last look at a test's answers, each with the way to change it."""

from collections.abc import Iterator

from aeronoise.view import declarations, parts, words
from aeronoise.view.markup import Html, fragment, h
from calc.answer import Need
from calc.answer.tasks import AS_PRESCRIBED, TITLES, task_of
from calc.calculator import Definition, Reading
from calc.fields import Choice, Field, Number
from calc.text import Language, Phrase, labelled, t


def _value(field: Field, reading: Reading) -> Phrase:
    """As it was typed, with its unit."""
    if field.name in reading.errors:
        return t("Needs a look")
    value = reading.values[field.name]
    if isinstance(field, Number):
        return field.said(*field.as_typed(reading.given[field.name], []))
    if isinstance(field, Choice):
        return field.label_of(str(value))
    return str(len(value) if isinstance(value, tuple) else value)


def _rows(
    definition: Definition, task: str, reading: Reading
) -> Iterator[tuple[Field, Phrase, Phrase]]:
    """Declarations that were all made are one row."""
    declared = declarations.declared(definition)
    are_made = all(reading.values.get(f.name) == AS_PRESCRIBED[f.name] for f in declared)
    for field in definition.fields:
        if task_of(field) != task or field.carried:
            continue
        if are_made and field in declared:
            if field is declared[0]:
                yield field, t("Made as prescribed"), t("Declared")
        elif field.name in reading.values or (field.name in reading.errors and not field.required):
            yield field, field.label, _value(field, reading)


def answers(
    definition: Definition, reading: Reading, missing: tuple[Need, ...], language: Language
) -> Html:
    say = language.say

    def row(field: Field, label: Phrase, value: Phrase) -> Html:
        content = h("small", say(label)), " ", h("span", say(value))
        return h(
            "li",
            h("button.link", content, type="button", data_action="to-field", data_name=field.name),
        )

    groups = ((title, list(_rows(definition, task, reading))) for task, title in TITLES.items())
    return fragment(
        (
            (h("h3", say(title)), h("ul.answers", (row(*each) for each in rows)))
            for title, rows in groups
            if rows
        ),
        lacking(missing, language),
    )


def lacking(missing: tuple[Need, ...], language: Language) -> Html:
    if not missing:
        return Html()
    title = h("summary", language.say(labelled(words.MISSING, len(missing))))
    return h("details", title, parts.needed("", missing, language))
