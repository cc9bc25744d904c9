"""An answer's inputs said back with their units, so that a wrong unit cannot go unseen."""

from collections.abc import Mapping, Sequence

from calc.fields import Field, Number
from calc.text import Num, Phrase, symbols, t

_PLAIN_NAMES = {
    "H": t("height"),
    "V": t("wind"),
    "D15": t("take-off distance"),
    "RC": t("rate of climb"),
    "Vy": t("climb speed"),
    "VH": t("level speed"),
    "VNE": t("never-exceed speed"),
}


def echo(fields: Sequence[Field], given: Mapping[str, object]) -> Phrase:
    """Of the numbers that were read: those in sight, and any that could be in another unit."""
    typed = [
        (field, field.said(*field.as_typed(given[field.name], [])))
        for field in fields
        if isinstance(field, Number) and field.name in given and not field.report_only
        if not field.fold or len(field.units) > 1
    ]
    said = {field.name: _named(field, value) for field, value in typed}
    by_symbol = {field.symbol: value for field, value in typed}
    if "Lm" in by_symbol and "H" in by_symbol:
        said["level"] = t("{level} at {height}", level=by_symbol["Lm"], height=by_symbol["H"])
        del said["height"]
    return t("from {inputs}", inputs=tuple(said.values())) if said else ""


def _named(field: Number, value: Num) -> Phrase:
    """The mass and the level are told by their units. No figure goes by its symbol alone."""
    if name := _PLAIN_NAMES.get(field.symbol):
        return symbols("{name} {value}", name=name, value=value)
    if field.name in ("mass", "level"):
        return value
    return symbols("{value} ({name})", value=value, name=field.label)
