"""A calculator: its fields, and a pure function from their values to an answer."""

from collections.abc import Callable, Coroutine, Mapping
from dataclasses import dataclass, field
from typing import Any, Generic, ParamSpec

from calc.answer import Answer, Slip, opening
from calc.answer.contents import Contents, missing
from calc.answer.echo import echo
from calc.answer.misreadings import in_kilograms, is_bare, misreadings
from calc.answer.origins import changes, origins
from calc.answer.plan import Plan
from calc.copying import replace
from calc.errors import InputError, at_field
from calc.fields import COLUMNS, MISSING, SHEET, Field, Remark
from calc.sources import Note
from calc.text import Phrase, labelled

P = ParamSpec("P")
# A calculator that reads recordings is a coroutine; see `calc.reading.recordings`.
Function = Callable[P, Answer | Coroutine[Any, Any, Answer]]


@dataclass(frozen=True)
class Reading:
    """Input after each field has read its part. All are keyed by field name.

    `given` holds what each of the `values` was read from.
    """

    values: dict[str, object]
    errors: dict[str, InputError]
    remarks: dict[str, list[Remark]]
    given: dict[str, object] = field(default_factory=dict)


def read_fields(
    fields: tuple[Field, ...], given: Mapping[str, object], before: Reading | None = None
) -> Reading:
    """Read all the fields, so that every error can be shown at once.

    A text that the same field has read `before` is not read again.
    """
    reading = Reading({}, {}, {})
    picks = [str(given.get(each.name) or "") for each in (COLUMNS, SHEET)]
    read = before.given if before and not any(picks) else {}
    for each in fields:
        name, value = each.name, given.get(each.name)
        if value is None or (isinstance(value, str) and not value.strip()):
            if each.required:
                reading.errors[name] = InputError(MISSING, name)
        elif before and isinstance(value, str) and value == read.get(name):
            reading.values[name], reading.given[name] = before.values[name], value
            reading.remarks[name] = before.remarks[name]
        else:
            remarks = reading.remarks[name] = []
            try:
                with at_field(name):
                    value = each.opened(value, *picks)
                    reading.values[name], reading.given[name] = each.read(value, remarks), value
            except InputError as error:
                reading.errors[name] = error
    return reading


@dataclass(frozen=True, kw_only=True)
class Definition:
    """All that a page, a command and a report need to know. Decorates the function.

    `formulas` are shown even where Python cannot start. `example` holds texts by field name, as
    a link would; `samples` make the files that it names. `notes` are all our reservations about
    the calculator. With a `setup`, it is a test that has a field sheet; with `document`, its
    answer prints as a report of that title. `savable` input can be kept as an aircraft; `photo`
    input can be measured on a photo. `plan` says how to fly, from whichever values are given, by
    field name. `contents` are what its text demands of the report. `example_source` says which
    of the example's figures are made up.
    """

    name: str
    title: Phrase
    purpose: Phrase
    fields: tuple[Field, ...]
    formulas: tuple[Phrase, ...]
    example: Mapping[str, str]
    samples: Mapping[str, Callable[[], bytes]] = field(default_factory=dict)
    notes: tuple[Note, ...] = ()
    setup: tuple[Phrase, ...] = ()
    document: Phrase = ""
    savable: bool = False
    photo: bool = False
    plan: Callable[[Mapping[str, Any]], Plan] | None = None
    contents: Contents | None = None
    example_source: Phrase = ""

    def __call__(self, function: Function[P]) -> "Calculator[P]":
        return Calculator(self, function)

    @property
    def picks(self) -> tuple[Field, ...]:
        """What a table takes beside its file. They are no fields: they are spent on opening it."""
        has_table = any(hasattr(each, "columns") for each in self.fields)
        return (COLUMNS, SHEET) if has_table else ()

    def field_named(self, name: str) -> Field:
        return next(each for each in self.fields if each.name == name)


def _with_units(answer: Answer, given: Mapping[str, object]) -> Answer:
    """A unit is unknown only while its figure is bare."""
    unsaid = (u for u in answer.unknowns if not u.unit_of or is_bare(given[u.unit_of]))
    links = tuple(in_kilograms(link, given.get("mass", "")) for link in answer.links)
    return replace(answer, unknowns=tuple(unsaid), links=links)


def _misread(given: list[Field], reading: Reading, answer: Answer) -> tuple[Slip, ...]:
    clause = answer.checks[-1].clause if answer.checks else answer.steps[-1].clause
    failing = {need.column for each in answer.checks if each.met is False for need in each.needs}
    found = misreadings(given, reading.given, reading.values, reading.remarks, clause, failing)
    return tuple(found)


class Calculator(Generic[P]):
    """Call it like its function: the values are checked first. Raises `InputError`."""

    def __init__(self, definition: Definition, function: Function[P]) -> None:
        self.definition = definition
        self._function: Function[...] = function
        self.__wrapped__ = function
        self.__doc__ = function.__doc__

    def __call__(self, *args: P.args, **values: P.kwargs) -> Answer:
        names = {each.parameter: each.name for each in self.definition.fields}
        names |= {each.parameter: each.name for each in self.definition.picks}
        if args or not values.keys() <= names.keys():
            raise TypeError(f"{self.definition.name} takes only the keywords {', '.join(names)}")
        return self.answer({names[parameter]: value for parameter, value in values.items()})

    def answer(self, given: Mapping[str, object]) -> Answer:
        """The answer to texts or values keyed by field name, as a link or a command has them."""
        work = self.solve(read_fields(self.definition.fields, given))
        try:
            work.send(None)
        except StopIteration as done:
            answer: Answer = done.value
            return answer
        work.close()
        raise RuntimeError("this recording reads asynchronously: await `solve` instead")

    async def solve(self, reading: Reading) -> Answer:
        """The answer to a reading, with the remarks on the input among its warnings.

        Where it has the field `confirmed`, those that point at a slip become questions instead.
        """
        for error in reading.errors.values():
            raise error
        given = [each for each in self.definition.fields if each.name in reading.values]
        values = {each.parameter: reading.values[each.name] for each in given}
        confirmed = str(values.pop(opening.CONFIRMED.parameter, ""))
        outcome = self._function(**values)
        answer = outcome if isinstance(outcome, Answer) else await outcome
        questioned = opening.CONFIRMED in self.definition.fields and bool(
            answer.steps or answer.checks
        )
        slips = _misread(given, reading, answer) if questioned else ()
        answer = _with_units(answer, reading.given)
        answer = opening.settled(answer, self._supposed, values, confirmed, slips)
        remarks = tuple(
            labelled(each.label, remark.message)
            for each in given
            for remark in reading.remarks[each.name]
            if not (questioned and remark.suspect)
        )
        notes = tuple(dict.fromkeys(answer.notes or self.definition.notes))
        is_whole, fields = not opening.is_glance(), self.definition.fields
        contents = self.definition.contents if is_whole else None
        accounts = (getattr(each, "account", None) for each in reading.given.values())
        found = tuple(origins(fields, reading.values, every_run=is_whole))
        return replace(
            answer,
            warnings=(*remarks, *changes(found), *answer.warnings),
            advice=(*answer.advice, *(answer.duties if answer.is_final else ())),
            origins=found,
            read=answer.read or next(filter(None, accounts), None),
            notes=notes,
            inputs=echo(given, reading.given) if is_whole else "",
            missing=tuple(missing(contents, fields, reading.values)) if contents else (),
        )

    def _supposed(self, values: Mapping[str, object]) -> Answer:
        answer = self._function(**values)
        assert isinstance(answer, Answer), "a calculator that reads recordings supposes nothing"
        return answer
