"""The kinds of input. A field reads typed text and Python values alike, and checks them."""

import keyword
import math
import re
from dataclasses import dataclass, field, replace
from functools import cached_property
from typing import TypeVar

from calc.errors import InputError, excerpt
from calc.reading.numbers import split_number
from calc.reading.units import COUNT, Unit, convert, find_unit, folded
from calc.rules.rounding import within
from calc.text import Num, Phrase, Text, symbols, t

MISSING = t("This value is needed.")
READ_AS = t("“{text}” was read as {value}.")


@dataclass(frozen=True)
class Remark:
    """Something to tell the user about a value that was accepted.

    `units` are those in which the same number would be a usual value. A `suspect` one points
    at a slip.
    """

    message: Phrase
    units: tuple[Unit, ...] = ()
    suspect: bool = field(default=False, kw_only=True)


@dataclass(frozen=True, kw_only=True)
class Field:
    """What every kind of input has.

    `fold` is the title under which a rarely used field is folded away. `aircraft` is the key of
    the saved aircraft's figure that fills it. `headers` are the other names, separated by `|`,
    that it may have as a column. `belongs_to` names a file field: the page empties this one when
    that file is replaced. A `report_only` value bears on no result and no check. A `carried` one
    comes with a link or a file and is not typed, so the page keeps it out of sight. `task`
    is the part of a whole test that asks for it; see `calc.answer.tasks`. A test has it `asked`
    before any run shows whether it bears; with `asked_if`, once that field has that value. A
    `minor` one bears only beside others of its fold, so its value alone does not open that.
    """

    name: str
    label: Phrase
    hint: Phrase = ""
    required: bool = False
    fold: Phrase = ""
    aircraft: str = ""
    headers: str = ""
    belongs_to: str = ""
    report_only: bool = False
    carried: bool = False
    task: str = ""
    asked: bool = False
    asked_if: tuple[str, str] | None = None
    minor: bool = False

    @cached_property
    def parameter(self) -> str:
        """Its name in Python."""
        return self.name.replace("-", "_") + "_" * keyword.iskeyword(self.name)

    def read(self, given: object, remarks: list[Remark]) -> object:
        """The checked value. Raises `InputError`."""
        raise NotImplementedError

    def opened(self, given: object, columns: str = "", sheet: str = "") -> object:
        """What `read` is handed. A table opens its file here, and keeps the `account` of that."""
        return given


F = TypeVar("F", bound=Field)
REPORT_ONLY = t("For the report only")


def for_report(field: F, hint: Phrase = "") -> F:
    """The field, saying that it changes nothing but the report."""
    said = symbols("{a}. {b}", a=REPORT_ONLY, b=hint) if hint else REPORT_ONLY
    return replace(field, report_only=True, hint=said)


@dataclass(frozen=True, kw_only=True)
class Number(Field):
    """`units` is the menu. The first is that of a bare number, of the ranges and of the value.

    A value outside `usual` is accepted with a question. `presets` are offered at one tap.
    `symbol` names it where an answer repeats its inputs. An `official` figure is copied from a
    report that gives it in the first unit, so no other unit is remembered for it. As a column, it
    hands a figure in a unit of another kind, such as a power in %, to the column named `twin`.
    """

    low: float
    high: float
    units: tuple[Unit, ...] = (COUNT,)
    usual: tuple[float, float] = (-math.inf, math.inf)
    whole: bool = False
    presets: tuple[str, ...] = ()
    symbol: str = ""
    official: bool = False
    grouped: bool = True
    twin: str = ""

    def said(self, number: float, unit: Unit) -> Num:
        return Num(number, unit=unit.label, grouped=self.grouped)

    def read(self, given: object, remarks: list[Remark], unit: Unit | None = None) -> float:
        number, unit = self.as_typed(given, remarks, unit)
        value = convert(number, unit, self.units[0])
        if self.whole and not value.is_integer():
            raise InputError(t("Enter a whole number {range}.", range=self.allowed(unit)))
        if not within(value, *self.usual):
            remarks.append(self._doubt(number, unit))
        return value

    def as_typed(
        self, given: object, remarks: list[Remark], unit: Unit | None = None
    ) -> tuple[float, Unit]:
        """The one number in range that was meant, and the unit that it is in."""
        text = str(given)
        readings, spelling = split_number(text)
        if readings and not isinstance(given, str):
            readings = readings[:1]  # Python writes no thousands marks.
        unit = self.unit(spelling) if spelling else unit or self.units[0]
        if not readings:
            message = t(
                "“{text}” is not a number. Enter one {range}.",
                text=excerpt(text),
                range=self.allowed(unit),
            )
            raise InputError(message)
        if self.whole:
            readings = readings[-1:]  # A count has no decimals, so 20.000 is thousands.
        fitting = [n for n in readings if self._fits(n, unit, self.low, self.high)]
        if not fitting:
            message = t(
                "{text} is out of range. Enter a value {range}.",
                text=excerpt(text),
                range=self.allowed(unit),
            )
            raise InputError(message)
        if len(fitting) > 1:
            message = t(
                "“{text}” can be read two ways. Type {large} for thousands, or {small} for "
                "decimals.",
                text=excerpt(text),
                large=format(fitting[1], ".0f"),
                small=format(fitting[0], ".4f"),
            )
            raise InputError(message)
        if len(readings) > 1:
            meant = Num(fitting[0], 3, unit.label)
            meant_as = meant if fitting[0] == readings[0] else f"{fitting[0]:.0f} {unit.symbol}"
            values = (("text", excerpt(text)), ("value", meant_as))
            remarks.append(Remark(replace(READ_AS, values=values)))
        return fitting[0], unit

    def unit(self, spelling: str) -> Unit:
        """The unit that is spelt so. Raises `InputError` if it does not suit this field."""
        if unit := find_unit(spelling, self.units[0].kind):
            return unit
        if self.units == (COUNT,):
            raise InputError(t("Enter just a number {range}.", range=self.allowed(COUNT)))
        message = t(
            "“{text}” is not a unit of this value. Use {units}.",
            text=excerpt(spelling),
            units=tuple(unit.label for unit in self.units),
        )
        raise InputError(message)

    def allowed(self, unit: Unit) -> Text:
        """The range in words, rounded inwards so that both ends can be typed."""
        low, high = (convert(end, self.units[0], unit) * 100 for end in (self.low, self.high))
        return t(
            "from {low} to {high}",
            low=Num(math.ceil(low - 1e-6) / 100, grouped=self.grouped),
            high=self.said(math.floor(high + 1e-6) / 100, unit),
        )

    def _fits(self, number: float, unit: Unit, low: float, high: float) -> bool:
        return within(convert(number, unit, self.units[0]), low, high)

    def _doubt(self, number: float, unit: Unit) -> Remark:
        value = self.said(number, unit)
        if len(self.units) == 1:
            return Remark(t("{value} is unusual. Is the figure right?", value=value), suspect=True)
        likely = tuple(other for other in self.units if self._fits(number, other, *self.usual))
        return Remark(
            t("{value} is unusual. Is the unit right?", value=value), likely, suspect=True
        )


@dataclass(frozen=True)
class Option:
    """`spellings`, separated by `|`, are what people write for it in a table."""

    value: str
    label: Phrase
    spellings: str = ""


@dataclass(frozen=True, kw_only=True)
class Choice(Field):
    """`default` is the option that the calculator takes when none is given."""

    options: tuple[Option, ...]
    default: str = ""

    def read(self, given: object, remarks: list[Remark]) -> str:
        text = folded(str(given).strip())
        for option in self.options:
            if text == option.value or (text and text in option.spellings.split("|")):
                return option.value
        message = t(
            "“{text}” is not one of the choices: {choices}.",
            text=excerpt(str(given)),
            choices=tuple(option.value for option in self.options),
        )
        raise InputError(message)

    def label_of(self, value: str) -> Phrase:
        return next(option.label for option in self.options if option.value == value)


YES_NO = (Option("yes", t("Yes"), "oui|ja|true"), Option("no", t("No"), "non|nein|false"))


@dataclass(frozen=True, kw_only=True)
class Words(Field):
    """The user's own text."""

    longest: int = 500

    def read(self, given: object, remarks: list[Remark]) -> str:
        text = " ".join(str(given).split())
        if len(text) > self.longest:
            raise InputError(t("Use {count} characters at most.", count=self.longest))
        # Control characters and halves of surrogate pairs could be neither printed nor saved.
        text = re.sub(r"[\0-\x1f\x7f-\x9f\ud800-\udfff]", "", text).strip()
        if self.required and not text:
            raise InputError(MISSING)
        return text


# Which columns and sheets of a file to read; see `calc.reading.picks`.
COLUMNS = Words(name="columns", label=t("Columns"), carried=True, longest=4000)
SHEET = Words(name="sheet", label=t("Sheet"), carried=True, longest=4000)


@dataclass(frozen=True, kw_only=True)
class Sound(Field):
    """A sound file: a path, or a `Recording`. The calculator opens it."""

    def read(self, given: object, remarks: list[Remark]) -> object:
        return given
