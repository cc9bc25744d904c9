"""Slips that any calculator can suffer: an unusual figure, or a bare one in another unit."""

from collections.abc import Container, Iterator, Mapping, Sequence
from dataclasses import replace
from typing import Any

from calc.answer import Link, Need, Reply, Slip, Supposed, Unknown
from calc.fields import Field, Number, Remark
from calc.reading.numbers import split_number, write_number
from calc.reading.units import FT, KG, LB, MPH, Unit, convert, find_unit
from calc.rules.rounding import within
from calc.sources import Clause
from calc.text import Num, Phrase, labelled, t

# In pounds, a smaller figure would be under 454 kg, as 1 in 200 of EASA's light aeroplanes are.
LEAST_POUNDS = 1000.0


def misreadings(
    fields: Sequence[Field],
    given: Mapping[str, object],
    values: Mapping[str, Any],
    remarks: Mapping[str, Sequence[Remark]],
    clause: Clause,
    failing: Container[str] = (),
) -> Iterator[Slip]:
    """`given` are the fields' texts and `values` what they were read as, both by name.

    A column that is `failing` its condition may be in any of its units.
    """
    bearing = [each for each in fields if each.name in values and not each.report_only]
    numbers = [each for each in bearing if isinstance(each, Number)]
    typed = {each.name: _typed_unit(each, given[each.name]) for each in numbers}
    in_use = _in_use(typed)
    for field in bearing:
        doubts = [remark for remark in remarks[field.name] if remark.suspect]
        for remark in doubts:
            yield _unusual(field, given[field.name], remark, clause)
        if isinstance(field, Number) and is_bare(given[field.name]) and not doubts:
            yield from _bare_field(field, values[field.name], in_use, clause)
        for column in getattr(field, "columns", ()):
            if isinstance(column, Number) and not column.report_only:
                units = set(column.units) if column.name in failing else in_use
                yield from _bare_column(field, column, values[field.name], units, clause)


def is_bare(given: object) -> bool:
    """Whether a figure was typed with no unit. A program's number is in the field's own."""
    return isinstance(given, str) and not split_number(given)[1]


def in_pounds(mass: Number, kg: float, clause: Clause, besides: Supposed) -> Unknown:
    """The unit of a mass that is typed bare, where the caller finds pounds plausible."""
    replies = tuple(
        Reply(label, ((mass.name, write_number(kg) + unit.symbol),))
        for label, unit in ((t("Kilograms"), KG), (t("Pounds"), LB))
    )
    question = t("Is the mass in kilograms or in pounds? The answer depends on it.")
    need = Need(t("Unit of the mass"), mass.name, question=question, replies=replies)
    answers = ({mass.parameter: convert(kg, LB, KG), **besides},)
    label = t("The unit of the mass is known")
    return Unknown("mass-unit", label, clause, need, answers, unit_of=mass.name)


def in_kilograms(link: Link, given: object) -> Link:
    """A mass that was `given` with a unit keeps one, wherever the next page would ask again."""
    if is_bare(given):
        return link

    def said(name: str, text: str) -> str:
        return text + KG.symbol if name == "mass" and float(text) >= LEAST_POUNDS else text

    return replace(link, values=tuple((name, said(name, text)) for name, text in link.values))


def _typed_unit(field: Number, given: object) -> Unit | None:
    spelling = split_number(given)[1] if isinstance(given, str) else ""
    return find_unit(spelling, field.units[0].kind) if spelling else None


def _in_use(typed: Mapping[str, Unit | None]) -> set[Unit]:
    """Pilots mix knots and ft/min with kg. A manual that has feet or mph has pounds too."""
    units = {unit for unit in typed.values() if unit}
    return units | {LB} if units & {FT, MPH} else units


def _rivals(field: Number, numbers: Sequence[float], in_use: set[Unit]) -> list[Unit]:
    """The user's other units in which these bare numbers would be usual too."""
    first = field.units[0]
    low, high = max(field.low, field.usual[0]), min(field.high, field.usual[1])
    return [
        unit
        for unit in field.units[1:]
        if unit in in_use and all(within(convert(n, unit, first), low, high) for n in numbers)
    ]


def _meant(field: Number, number: float, units: Sequence[Unit]) -> tuple[Reply, ...]:
    return tuple(
        Reply(
            t("I meant {unit}", unit=unit.label),
            ((field.name, write_number(number, 6) + unit.symbol),),
        )
        for unit in units
    )


def _as(field: Number, number: float, units: Sequence[Unit]) -> tuple[Supposed, ...]:
    return tuple({field.parameter: convert(number, unit, field.units[0])} for unit in units)


def asked_about(field: Field, given: object, remark: Remark) -> Need:
    """An unusual figure, with a reply for each unit in which it would be usual."""
    need = Need(field.label, field.name, question=labelled(field.label, remark.message))
    if not isinstance(field, Number) or not remark.units:
        return need
    return replace(need, replies=_meant(field, field.as_typed(given, [])[0], remark.units))


def _unusual(field: Field, given: object, remark: Remark, clause: Clause) -> Slip:
    label = t("{label}: right as typed", label=field.label)
    slip = Slip(field.name, label, clause, asked_about(field, given, remark), repr(remark.message))
    if not isinstance(field, Number) or not remark.units:
        return slip
    return replace(slip, truths=_as(field, field.as_typed(given, [])[0], remark.units))


def in_first_unit(field: Number, need: Need, clause: Clause, figures: str = "") -> Slip:
    """A bare figure, or a column of them, that may be in another unit."""
    unit = field.units[0].label
    label = t("{label} is in {unit}", label=field.label, unit=unit)
    reply = t("It is in {unit}", unit=unit)
    return Slip(f"{field.name}-unit", label, clause, need, figures, faint=True, reply=reply)


def _which_unit(field: Number, number: float, units: Sequence[Unit]) -> Phrase:
    return t(
        "{label}: is {number} in {unit}, or in {others}? The verdict depends on it.",
        label=field.label,
        number=Num(number),
        unit=field.units[0].label,
        others=tuple(unit.label for unit in units),
    )


def _bare_field(field: Number, number: float, in_use: set[Unit], clause: Clause) -> Iterator[Slip]:
    if units := _rivals(field, [number], in_use):
        question, replies = _which_unit(field, number, units), _meant(field, number, units)
        need = Need(field.label, field.name, "", question, replies)
        slip = in_first_unit(field, need, clause, repr(number))
        yield replace(slip, truths=_as(field, number, units))


def _bare_column(
    table: Field, column: Number, rows: Sequence[Any], in_use: set[Unit], clause: Clause
) -> Iterator[Slip]:
    """Runs tell which of their figures were `bare`."""
    if not in_use.intersection(column.units[1:]):
        return
    name = column.parameter
    bare = {
        n: getattr(r, name) for n, r in enumerate(rows) if column.name in getattr(r, "bare", ())
    }
    if not bare or not (units := _rivals(column, list(bare.values()), in_use)):
        return

    def read_in(unit: Unit) -> Supposed:
        other = {n: {name: convert(value, unit, column.units[0])} for n, value in bare.items()}
        return {table.parameter: [replace(r, **other.get(n, {})) for n, r in enumerate(rows)]}

    question = _which_unit(column, next(iter(bare.values())), units)
    need = Need(column.label, table.name, column.name, question)
    slip = in_first_unit(column, need, clause)
    yield replace(slip, truths=tuple(map(read_in, units)))
