"""Which of an aircraft's figures follow the user from one calculator into the next.

Figures are texts by `Field.aircraft` key. Those that travel together are always one aircraft's.
"""

from collections.abc import Collection, Mapping, Sequence

from calc.fields import Choice, Field

Texts = Mapping[str, str]


def _held(fields: Sequence[Field], texts: Texts) -> dict[str, str]:
    return {f.aircraft: texts[f.name] for f in fields if f.aircraft and texts.get(f.name)}


def to_fill(fields: Sequence[Field], texts: Texts, figures: Texts) -> dict[str, str]:
    """By field name. A form takes none if it holds anything but choices that agree with them."""
    choices = {field.name: field for field in fields if isinstance(field, Choice)}
    held = _held(fields, texts)
    if texts.keys() - choices.keys() or any(figures.get(k, v) != v for k, v in held.items()):
        return {}
    wanted = [f for f in fields if f.aircraft in figures.keys() - held.keys() and not f.carried]
    values = {field.name: figures[field.aircraft] for field in wanted}
    # Under a standard that this calculator does not know, a level would mean something else.
    for name in values.keys() & choices.keys():
        if values[name] not in (option.value for option in choices[name].options):
            return {}
    return values


def to_carry(
    fields: Sequence[Field], texts: Texts, typed: Collection[str], before: Texts
) -> dict[str, str]:
    """What follows from here, given the names of the fields that were `typed` into.

    The figures from `before` go along only while nothing on the form speaks of another aircraft.
    """
    if any(field.carried and texts.get(field.name) for field in fields):
        return {}  # What is open about these figures could not go with them.
    examples = texts.get("example", "").split(",")
    held = _held(fields, texts)
    own = {
        field.aircraft: held[field.aircraft]
        for field in fields
        if field.aircraft in held
        and field.name not in examples
        and (field.name in typed or before.get(field.aircraft) == held[field.aircraft])
    }
    # The way in opens a calculator by a link that holds the user's own choice of standard.
    chosen = {f.aircraft for f in fields if isinstance(f, Choice) and f.name not in examples}
    is_foreign = held.keys() - own.keys() - chosen
    if is_foreign or any(before.get(key, text) != text for key, text in held.items()):
        return own
    here = {field.aircraft for field in fields}
    return {key: text for key, text in before.items() if key not in here} | held
