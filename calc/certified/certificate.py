"""A noise certificate's figures, and whether its level is of the kind that a limit is set in."""

from dataclasses import replace

from calc.answer import SUSPECT, Check, Need, Reply
from calc.errors import InputError
from calc.fields import Choice, Number, Option
from calc.figures import MORE
from calc.sources import Clause
from calc.standards import STANDARDS, Limit, limit_for, own_limit
from calc.text import Phrase, t

_UNITS = {"lamax": "dB(A)", "sel": "dB SEL", "epnl": "EPNdB"}
MEASURE = Choice(
    name="measure",
    label=t("Kind of level"),
    hint=t("Chapter 11 and propeller airships need a sound exposure level"),
    fold=MORE,
    aircraft="measure",
    options=(
        Option("lamax", t("Maximum level, dB(A)")),
        Option("sel", t("Sound exposure level, dB SEL")),
        Option("epnl", t("Effective perceived noise level, EPNdB")),
    ),
)
BUILT = Number(
    name="built",
    label=t("Year built"),
    hint=t("Of this aircraft, not of its type"),
    required=True,
    aircraft="built",
    low=1900,
    high=2100,
    whole=True,
    grouped=False,
)
_MAY_BE_A_MAXIMUM = t("The limit is in dB SEL: a maximum level in dB(A) does not count.")
_IS_IT_SEL = Need(
    MEASURE.label,
    MEASURE.name,
    question=t(
        "Is this a sound exposure level (SEL)? A maximum level is lower, and does not count."
    ),
    replies=(
        Reply(t("Yes, an SEL"), ((MEASURE.name, "sel"),)),
        Reply(t("No, a maximum level"), ((MEASURE.name, "lamax"),)),
    ),
)
_WHICH_KIND = Need(
    MEASURE.label,
    MEASURE.name,
    question=t("Level and limit must be of one kind. In which unit are both?"),
    replies=tuple(Reply(unit, ((MEASURE.name, kind),)) for kind, unit in _UNITS.items()),
)


def suits(standard: str, measure: str | None) -> bool:
    """Whether a level of this kind can be compared with the standard's limit."""
    return measure is None or _UNITS[measure] == STANDARDS[standard].unit


def limit_of(
    standard: str | None, mass: float, edition: str, own: float | None, measure: str | None
) -> Limit:
    """The standard's limit, or without one the user's own. Raises `InputError`."""
    if standard is None:
        if own is None:
            raise InputError(t("Choose the standard, or enter the limit."), "standard")
        return own_limit(own, _UNITS[measure or "lamax"])
    if measure and not suits(standard, measure):
        message = t(
            "This standard’s limit is in {unit}. A level in {other} cannot be compared with it.",
            unit=STANDARDS[standard].unit,
            other=_UNITS[measure],
        )
        raise InputError(message, MEASURE.name)
    return limit_for(standard, mass, edition, own)


def like_with_like(
    standard: str | None, measure: str | None, clause: Clause
) -> tuple[tuple[Check, ...], tuple[Phrase, ...]]:
    """The check and the caveat on the kind of level. A dB(A) is taken on trust, as it is asked."""
    label = t("Level and limit are of the same kind")
    need = _IS_IT_SEL if standard else _WHICH_KIND
    check = Check("measure", label, clause, None, needs=(need,), rank=SUSPECT)
    if measure:
        return (replace(check, met=True, detail=_UNITS[measure]),), ()
    if standard is None:
        return (check,), ()
    return ((), ()) if suits(standard, "lamax") else ((check,), (_MAY_BE_A_MAXIMUM,))
