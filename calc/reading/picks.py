"""The user's word on which sheets to read and which column is which, for tables and logs alike."""

import re
from collections.abc import Collection, Sequence
from dataclasses import dataclass

from calc.errors import InputError, excerpt
from calc.reading.units import folded
from calc.text import t


@dataclass(frozen=True)
class Pick:
    """`place` is a heading or a letter; without one, no column is taken for this `name`."""

    name: str
    place: str
    unit: str = ""


@dataclass(frozen=True)
class Picks:
    """As typed: `columns` is "level=Anzeige; height (ft)=B; wind=", and `sheet` "Day 1; Day 2"."""

    columns: str = ""
    sheet: str = ""

    def __bool__(self) -> bool:
        return bool(self.columns.strip() or self.sheet.strip())

    def of_columns(self, names: Collection[str]) -> list[Pick]:
        """Raises `InputError` where one is ill written, or is not for one of these names."""
        found = [_pick(part) for part in _parts(self.columns)]
        for each in found:
            if each.name not in names:
                message = t(
                    "“{text}” is not one of the choices: {choices}.",
                    text=excerpt(each.name),
                    choices=tuple(names),
                )
                raise InputError(message, "columns")
            if sum(other.name == each.name for other in found) > 1:
                raise InputError(t("“{name}” is named twice.", name=each.name), "columns")
        return found

    def of_sheets(self, names: Sequence[str]) -> list[int]:
        """The places of the sheets asked for, by name or by number from 1. Raises `InputError`."""
        if self.sheet.strip() and not any(names):
            raise InputError(t("This file has no sheets to choose from."), "sheet")
        is_one = _plain(self.sheet) in map(_plain, names)
        asked = [self.sheet] if is_one and self.sheet.strip() else _parts(self.sheet)
        return sorted({_sheet(each, names) for each in asked})


NO_PICKS = Picks()


def _plain(text: str) -> str:
    return " ".join(folded(text).split())


def _parts(text: str) -> list[str]:
    """Commas also part them, where another name and its equals sign follow."""
    parts = re.split(r";|,(?=\s*[\w-]+\s*(?:\([^=]*\))?\s*=)", text)
    return [part.strip() for part in parts if part.strip()]


def _pick(text: str) -> Pick:
    if not (found := re.fullmatch(r"(?s)([\w-]+)\s*(?:[(\[]([^=]*)[)\]])?\s*=\s*(.*)", text)):
        message = t(
            "“{text}” does not say which column is which. Write it as in {example}.",
            text=excerpt(text),
            example="level=B",
        )
        raise InputError(message, "columns")
    name, unit, place = found.groups("")
    return Pick(name.lower().replace("_", "-"), place.strip(), unit)


def _sheet(asked: str, names: Sequence[str]) -> int:
    numbers = [f"{sign}{n}" for n in range(1, len(names) + 1) for sign in ("", "$")]
    if _plain(asked) in (plain := list(map(_plain, names))):
        return plain.index(_plain(asked))
    if asked in numbers:
        return numbers.index(asked) // 2
    message = t(
        "There is no sheet “{name}”. There are: {names}.",
        name=excerpt(asked),
        names=tuple(map(excerpt, names)),
    )
    raise InputError(message, "sheet")


def letter(index: int) -> str:
    """A column as a spreadsheet calls it.

    >>> letter(0), letter(25), letter(26)
    ('A', 'Z', 'AA')
    """
    return (letter(index // 26 - 1) if index > 25 else "") + chr(ord("A") + index % 26)


def place_of(index: int, headings: Sequence[str]) -> str:
    """What names this column and no other in a pick: its heading if that will do."""
    heading = _plain(headings[index])
    is_own = heading and list(map(_plain, headings)).count(heading) == 1
    return heading if is_own and not re.search(r"[;=$]", heading) else f"${letter(index)}"


def places(picks: Sequence[Pick], headings: Sequence[str]) -> dict[int, Pick]:
    """The picks by the index of their columns. Raises `InputError`."""
    found: dict[int, Pick] = {}
    for pick in (each for each in picks if each.place):
        index = _index(pick.place, headings)
        if found.setdefault(index, pick) is not pick:
            raise InputError(t("“{name}” is named twice.", name=excerpt(pick.place)), "columns")
    return found


def _index(place: str, headings: Sequence[str]) -> int:
    """A heading, whole or without its unit, comes before a letter. `$H` is always the letter."""
    whole = list(map(_plain, headings))
    for names in (whole, [re.sub(r" ?[(\[].*", "", each) for each in whole]):
        fitting = [index for index, name in enumerate(names) if name == _plain(place)]
        if len(fitting) > 1:
            message = t(
                "The columns {letters} are all headed “{name}”. Name one by its letter.",
                letters=tuple(map(letter, fitting)),
                name=excerpt(place),
            )
            raise InputError(message, "columns")
        if fitting:
            return fitting[0]
    letters = [letter(index) for index in range(len(headings))]
    if (asked := place.upper().removeprefix("$")) in letters:
        return letters.index(asked)
    raise InputError(t("There is no column “{name}”.", name=excerpt(place)), "columns")
