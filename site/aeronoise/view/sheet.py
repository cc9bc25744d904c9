"""What every printed sheet is made of: its head, its sections and its lines of entries."""

from collections.abc import Collection, Iterable, Mapping

from aeronoise.view.markup import Content, Html, h
from calc.errors import InputError
from calc.fields import Choice, Field, Number
from calc.text import Language, Phrase, t
from calc.version import VERSION


def as_typed(field: Field, text: str) -> Phrase:
    """A field's value in the unit that it was typed in; the bare text if it cannot be read."""
    try:
        if isinstance(field, Number) and text.strip():
            return field.said(*field.as_typed(text, []))
        if isinstance(field, Choice) and (text.strip() or field.default):
            return field.label_of(field.read(text.strip() or field.default, []))
    except InputError:
        pass
    return text


def sheet(
    title: Phrase, subject: Phrase, language: Language, *content: Content, style: str = ""
) -> Html:
    under = h("p", f"{language.say(subject)} · " if subject else None, f"Aeronoise {VERSION}")
    head = h("header", h("h1", language.say(title)), under)
    return h(f"article.paper.{style}" if style else "article.paper", head, content)


def section(title: Phrase, language: Language, *content: Content) -> Html:
    return h("section", h("h2", language.say(title)), content)


def entries(
    fields: Iterable[Field],
    texts: Mapping[str, str],
    language: Language,
    missing: Collection[str] = (),
) -> Html:
    def entry(field: Field) -> Html:
        value = language.say(as_typed(field, texts.get(field.name, "")))
        return h(
            "div",
            h("dt", language.say(field.label)),
            h("dd", h("i", language.say(t("missing"))) if field.name in missing else value),
        )

    return h("dl.entries", map(entry, fields))
