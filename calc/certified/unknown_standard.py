"""What an owner may know of the standard, and the standards that this leaves."""

from collections.abc import Sequence
from dataclasses import replace

from calc import keep_former_names
from calc.certified.certificate import suits
from calc.fields import Choice, Option
from calc.standards import STANDARDS, standard_field
from calc.text import Phrase, t

PARTLY_KNOWN: dict[str, tuple[Phrase, tuple[str, ...]]] = {
    "unknown": (t("I don’t know"), tuple(STANDARDS)),
    "aeroplane": (
        t("I don’t know: an aeroplane"),
        ("chapter-6", "chapter-10a", "chapter-10b"),
    ),
    "chapter-10": (t("Chapter {number}, either limit", number=10), ("chapter-10a", "chapter-10b")),
    "chapter-11": (
        t("Chapter {number}, either limit", number=11),
        ("chapter-11-1", "chapter-11-2"),
    ),
}
_NUMBERS = {
    "chapter-6": "6",
    "chapter-10": "10",
    "chapter-10a": "10.4\xa0a)",
    "chapter-10b": "10.4\xa0b)",
    "chapter-11-1": "11.4.1",
    "chapter-11-2": "11.4.2",
}


def standard_or_less(prefix: str | tuple[str, ...], *partly: str, default: str = "") -> Choice:
    """A choice among the standards whose names start so, and among these ways of not knowing."""
    field = standard_field(prefix, default)
    vague = (Option(name, PARTLY_KNOWN[name][0]) for name in partly)
    return replace(field, options=(*field.options, *vague))


def could_be(standard: str) -> tuple[str, ...]:
    """The standards that a choice leaves."""
    return PARTLY_KNOWN[standard][1] if standard in PARTLY_KNOWN else (standard,)


def that_could_apply(
    names: Sequence[str], mass: float, edition: str, measure: str | None
) -> list[str]:
    """Those that cover the mass and the kind of level. Where none does, one that can say why."""
    suiting = [name for name in names if suits(name, measure)] or list(names)
    scales = {name: STANDARDS[name].scales.get(edition) for name in suiting}
    return [name for name, s in scales.items() if not s or s.covers(mass)] or suiting[:1]


def method(standard: str) -> str:
    """The same for standards that measure alike."""
    return next((m for m in ("chapter-10", "chapter-11") if standard.startswith(m)), standard)


def short_label(standard: str) -> Phrase:
    """An ICAO standard by its number alone."""
    if standard in _NUMBERS:
        return t("Chapter {number}", number=_NUMBERS[standard])
    return STANDARDS[standard].label


keep_former_names(__name__)
