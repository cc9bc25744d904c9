"""A saved aircraft, and the file that holds several."""

import re
from collections.abc import Mapping, Sequence
from dataclasses import dataclass, replace

from calc import figures
from calc.answer import Answer
from calc.calculator import Reading, read_fields
from calc.certified.certificate import BUILT, MEASURE
from calc.certified.unknown_standard import standard_or_less
from calc.errors import InputError
from calc.fields import Field, Words
from calc.procedure.carried import OPEN
from calc.reading.documents import DAMAGED, read_document, texts_of, write_document
from calc.text import Phrase, t

KIND, VERSION = "aircraft", 1
MOST_AIRCRAFT = 1000
_RETYPESET = str.maketrans("“”„\xa0", '""" ')


def _figures(fold: Phrase, *fields: Field) -> tuple[Field, ...]:
    return tuple(replace(each, name=each.aircraft, required=False, fold=fold) for each in fields)


NAME = Words(
    name="name",
    label=t("Name"),
    hint=t("Its registration, for instance"),
    required=True,
    longest=60,
)
# One noise report's figures. They belong together, and are never mixed with another report's.
NOISE = _figures("", figures.LEVEL, figures.HEIGHT, figures.WIND)
# What was still open in the test that the report came from.
DOUBT = replace(OPEN, aircraft=OPEN.name)
REPORT_KEYS = tuple(each.name for each in (*NOISE, DOUBT))
# Likewise a certificate's: a level means nothing under another standard.
_CERTIFICATE = ("standard", figures.CERTIFIED_LEVEL.aircraft, MEASURE.name)
FIELDS = (
    NAME,
    *NOISE,
    DOUBT,
    *_figures(
        t("Noise certificate"),
        standard_or_less("", "chapter-10", "chapter-11", "aeroplane"),
        *(figures.MASS, figures.CERTIFIED_LEVEL, BUILT, MEASURE),
    ),
    *_figures(
        t("Performance"),
        *(figures.D15, figures.CLIMB_RATE, figures.VY, figures.ENGINES),
        *(figures.MAX_RPM, figures.VH, figures.VNE, figures.SPAN),
    ),
)


@dataclass(frozen=True)
class Aircraft:
    """`figures` are texts by field name, each with its unit as it was typed."""

    name: str
    figures: Mapping[str, str]

    @property
    def noise(self) -> dict[str, str]:
        return {name: self.figures[name] for name in REPORT_KEYS if name in self.figures}

    def minimum_height(self) -> Answer | None:
        """None without a noise report's figures."""
        from calc.calculators.minimum_height import minimum_height

        return minimum_height.answer(self.noise) if self.noise else None

    def updated(self, newer: "Aircraft") -> "Aircraft":
        """With the newer figures, and those of its own that they do not replace."""
        held, given = self.figures, newer.figures
        is_other = any(held[k] != given[k] for k in _CERTIFICATE if k in held and k in given)
        dropped = (*(REPORT_KEYS if newer.noise else ()), *(_CERTIFICATE if is_other else ()))
        kept = {name: text for name, text in held.items() if name not in dropped}
        return Aircraft(newer.name, kept | dict(given))


def read_aircraft(texts: Mapping[str, str]) -> Reading:
    """Every field's value or error. A level and its height come together or not at all."""
    noisy = any(texts.get(each.name, "").strip() for each in NOISE)
    paired = (figures.LEVEL.name, figures.HEIGHT.name) if noisy else ()
    fields = tuple(replace(f, required=True) if f.name in paired else f for f in FIELDS)
    return read_fields(fields, texts)


def make_aircraft(texts: Mapping[str, str]) -> Aircraft:
    """Raises `InputError`, naming the field."""
    reading = read_aircraft(texts)
    for error in reading.errors.values():
        raise error
    given = {name: texts[name].strip() for name in reading.values if name != NAME.name}
    return Aircraft(str(reading.values[NAME.name]), given)


def write_fleet(fleet: Sequence[Aircraft]) -> str:
    entries = [{"name": each.name, **each.figures} for each in fleet]
    return write_document(KIND, VERSION, {"aircraft": entries})


def read_fleet(data: bytes) -> list[Aircraft]:
    """All of a file's aircraft, or `InputError`: never a part of them."""
    entries = read_document(data, KIND, VERSION).get("aircraft")
    if not isinstance(entries, list):
        raise InputError(DAMAGED)
    if len(entries) > MOST_AIRCRAFT:
        raise InputError(t("This file has more than {count} aircraft.", count=MOST_AIRCRAFT))
    return [entry_aircraft(number, texts_of(entry)) for number, entry in enumerate(entries, 1)]


def read_pasted_fleet(text: str) -> list[Aircraft]:
    """As `read_fleet`, from text that may have passed through a message or a notes app."""
    if not (found := re.search(r"(?s)\{.*", text[: text.rfind("}") + 1])):
        raise InputError(t("Paste the whole of the copied text into the box first."))
    try:
        return read_fleet(found[0].encode(errors="replace"))
    except InputError:
        return read_fleet(found[0].translate(_RETYPESET).encode(errors="replace"))


def entry_aircraft(number: int, texts: Mapping[str, str]) -> Aircraft:
    """The aircraft that a file lists. An error names the aircraft and the key."""
    known = tuple(each.name for each in FIELDS)
    try:
        for key in texts:
            if key not in known:
                raise InputError(t("Unknown key. The keys are: {keys}.", keys=known), key[:40])
        return make_aircraft(texts)
    except InputError as error:
        name = texts.get(NAME.name, "").strip()[: NAME.longest] or f"#{number}"
        message = t(
            "Aircraft “{name}”, key “{key}”: {message}",
            name=name,
            key=error.field,
            message=error.message,
        )
        raise InputError(message) from None


def merged(fleet: Sequence[Aircraft], incoming: Sequence[Aircraft]) -> list[Aircraft]:
    """Both fleets. Where a name is taken by other figures, the newcomer gets a number."""
    result = {each.name: each for each in fleet}
    for aircraft in incoming:
        name, number = aircraft.name, 1
        while name in result and result[name].figures != aircraft.figures:
            number += 1
            name = f"{aircraft.name[: NAME.longest - 8]} ({number})"
        result[name] = replace(aircraft, name=name)
    return list(result.values())


def taken_back(
    fleet: Sequence[Aircraft], before: Sequence[Aircraft], after: Sequence[Aircraft]
) -> list[Aircraft]:
    """The fleet without the change from `before` to `after`. Changes made since then stay."""
    result = [each for each in fleet if each in before or each not in after]
    for place, lost in enumerate(before):
        if lost not in after and lost not in result:
            result.insert(place, merged(result, [lost])[-1])
    return result
