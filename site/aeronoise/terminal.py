"""A calculator on the command line, made from its definition."""

import argparse
import json
import re
import sys
from collections.abc import Iterator, Sequence
from contextlib import contextmanager
from dataclasses import replace
from pathlib import Path

from aeronoise import catalogues
from aeronoise.view import words
from aeronoise.view.plain import as_csv, as_json, as_text, plain
from calc.answer import Answer
from calc.audio.formats.files import as_recording
from calc.calculator import Definition, read_fields
from calc.calculators import example_input, load
from calc.errors import InputError, at_field, excerpt
from calc.fields import COLUMNS, SHEET, Choice, Field, Number, Sound
from calc.reading import documents
from calc.reading.account import UnclearError
from calc.reading.picks import letter
from calc.saved.test_file import read_test, write_test
from calc.table import Table
from calc.text import ENGLISH, LANGUAGES, Language, Phrase, labelled, symbols, t

_PICKS: dict[Field, str] = {
    COLUMNS: 'which column of the file is which, by heading or letter: "level=Anzeige; time=A"',
    SHEET: 'the sheets of a workbook to read, by name or number: "Day 1; Day 2"',
}
_MOST_COLUMNS_NAMED = 26


def describe(field: Field) -> str:
    """What a field takes, for its help and for the manual."""
    if isinstance(field, Number):
        takes = plain(field.allowed(field.units[0]), ENGLISH)
        others = ", ".join(unit.symbol for unit in field.units[1:])
        return f"{takes}; also {others}" if others else takes
    if isinstance(field, Choice):
        return ", ".join(o.value + " (default)" * (o.value == field.default) for o in field.options)
    if isinstance(field, Table):
        columns = (c.name if c.required else f"[{c.name}]" for c in field.columns)
        return f"CSV, TSV, .xlsx or .ods file with the columns {', '.join(columns)}"
    return "file" if isinstance(field, Sound) else "text"


def _parser(definition: Definition) -> argparse.ArgumentParser:
    parser = argparse.ArgumentParser(
        prog=f"aeronoise {definition.name}",
        usage="%(prog)s --FIELD VALUE … [--json] [--lang LANG]",
        description=plain(definition.purpose, ENGLISH),
        allow_abbrev=False,
    )
    needed, optional = map(parser.add_argument_group, ("required fields", "optional fields"))
    for field in definition.fields:
        if field in _PICKS:
            continue
        said = [
            plain(field.label, ENGLISH).rstrip("?"),
            plain(field.hint, ENGLISH),
            describe(field),
        ]
        (needed if field.required else optional).add_argument(
            f"--{field.name}",
            dest=f"field {field.name}",
            action="append" if isinstance(field, Sound) else "store",
            metavar="FILE" if isinstance(field, Table | Sound) else "VALUE",
            help="; ".join(filter(None, said)).replace("%", "%%"),
        )
    for field, purpose in _PICKS.items():
        if field in (*definition.fields, *definition.picks):
            optional.add_argument(
                f"--{field.name}", dest=f"field {field.name}", metavar="TEXT", help=purpose
            )
    parser.add_argument("--json", action="store_true", help="print JSON, with unrounded numbers")
    parser.add_argument("--lang", choices=LANGUAGES, default=ENGLISH.code)
    parser.add_argument("--example", action="store_true", help="start from the example's figures")
    files = {"--report": "write the report as HTML"}
    if any(isinstance(field, Table | Sound) for field in definition.fields):
        files["--csv"] = "write the runs, or the level history, as CSV"
    if definition.setup:
        files["--field-sheet"] = "write the plan as a field sheet in HTML; needs no runs"
        files["--open"] = "start from a saved test"
        files["--save"] = "save the test"
    for flag, purpose in files.items():
        parser.add_argument(flag, type=Path, metavar="FILE", help=purpose)
    parser.set_defaults(csv=None, field_sheet=None, open=None, save=None)
    return parser


def _joined(arguments: Sequence[str], definition: Definition) -> list[str]:
    """`--elevation -3 ft` as one word, or argparse sees a flag and a stray word."""
    flags = {f"--{field.name}" for field in definition.fields}
    numbers = tuple(f"--{f.name}=" for f in definition.fields if isinstance(f, Number))
    files = tuple(f"--{f.name}=" for f in definition.fields if isinstance(f, Sound))
    joined: list[str] = []
    for argument in arguments:
        if joined and joined[-1] in flags and not argument.startswith("--"):
            joined[-1] += f"={argument}"
        elif joined and joined[-1].startswith(numbers) and re.match(r"[^\W\d]|[°%]", argument):
            joined[-1] += f" {argument}"
        elif joined and joined[-1].startswith(files) and not argument.startswith("-"):
            joined.append(f"{joined[-1].partition('=')[0]}={argument}")
        else:
            joined.append(argument)
    return joined


@contextmanager
def _file_of(flag: str) -> Iterator[None]:
    with at_field(flag):
        try:
            yield
        except OSError as error:
            cause = error.strerror or ""
            message = t(
                "Cannot use the file {name}: {cause}.", name=str(error.filename), cause=cause
            )
            raise InputError(message) from None


def _read(path: str | Path) -> bytes:
    """No more than the largest file that we take, and one byte to tell that there is more."""
    with sys.stdin.buffer if path == "-" else Path(path).open("rb") as file:
        return file.read(documents.MOST_BYTES + 1)


def _complain(name: str, flag: str, message: Phrase, language: Language) -> None:
    print(f"aeronoise {name}: --{flag}: {plain(message, language)}", file=sys.stderr)


def _way_on(error: InputError) -> Phrase:
    """The refusal, and what a page would offer in its dialog."""
    if not (isinstance(error, UnclearError) and error.asks):
        return error.message
    account = error.account
    first = account.first_rows[0] if account.first_rows else account.headings
    columns = [f"{letter(n)} {excerpt(account.headings[n] or first[n])}" for n in account.filled]
    lines = [
        t('Say which is which, as in --columns "level=B", or --sheet NAME.'),
        labelled(t("Columns"), tuple(columns[:_MOST_COLUMNS_NAMED])),
        labelled(t("Names to give them"), tuple(name for name, _ in account.menu)),
    ]
    if len(account.all_sheets) > 1:
        lines.append(labelled(t("Sheets"), tuple(map(excerpt, account.all_sheets))))
    said = error.message
    for line in lines:
        said = symbols("{said}\n  {line}", said=said, line=line)
    return said


def _saved(definition: Definition, options: argparse.Namespace) -> dict[str, str]:
    with _file_of("open"):
        name, texts = read_test(_read(options.open))
        if name != definition.name:
            raise InputError(t("This file holds a test for {name}.", name=name))
    known = {"example", *(field.name for field in definition.fields)}
    if unknown := tuple(excerpt(key) for key in texts if key not in known):
        said = t("These fields are not used: {keys}.", keys=unknown[:20])
        _complain(name, "open", said, catalogues.language(options.lang))
    return texts


def _given(definition: Definition, options: argparse.Namespace) -> dict[str, object]:
    """The example, then a saved test over it, then the flags over both."""
    given = example_input(definition.name) if options.example else {}
    given |= _saved(definition, options) if options.open else {}
    picks = [getattr(options, f"field {each.name}") or "" for each in definition.picks]
    for field in definition.fields:
        value = getattr(options, f"field {field.name}")
        with _file_of(field.name):
            if isinstance(field, Table) and (value or any(picks)):
                value = field.opened(_read(value) if value else given.get(field.name), *picks)
            if value and isinstance(field, Sound):
                value = value[0] if len(value) == 1 else as_recording(value)
        if value is not None:
            given[field.name] = value
    return given


def _texts(
    definition: Definition, given: dict[str, object], options: argparse.Namespace
) -> dict[str, str]:
    """As a page would hold them, with the fields that still hold the example's figures marked."""
    texts = {key: getattr(value, "name", str(value)) for key, value in given.items()}
    if options.example or texts.get("example"):
        marked = definition.example if options.example else texts["example"].split(",")
        kept = (k for k, v in definition.example.items() if k in marked and texts.get(k) == v)
        texts["example"] = ",".join(kept)
    return texts


def _write(flag: str, path: Path, content: str | bytes) -> None:
    with _file_of(flag):
        path.write_bytes(content.encode(errors="replace") if isinstance(content, str) else content)


def _write_paper(
    flag: str,
    path: Path,
    name: str,
    texts: dict[str, str],
    answer: Answer | None,
    language: Language,
) -> None:
    """The report of an answer, or without one the field sheet."""
    from aeronoise.view import paper

    calculator = load(name)
    if answer is None:
        body = paper.field_sheet(calculator, texts, language)
    else:
        example = words.EXAMPLE if texts.get("example") else ""
        body = paper.report(calculator.definition, texts, answer, language, example)
    folder = catalogues.PACKAGE / "static" / "styles"
    styles = "".join((folder / f"{n}.css").read_text("utf-8") for n in ("answer", "paper"))
    title = language.say(calculator.definition.title)
    _write(flag, path, paper.document(title, body, styles, language))


def calculate(name: str, arguments: Sequence[str]) -> int:
    calculator = load(name)
    definition = calculator.definition
    options = _parser(definition).parse_args(_joined(arguments, definition))
    language = catalogues.language(options.lang)
    errors: list[InputError] = []
    try:
        given = _given(definition, options)
        texts = _texts(definition, given, options)
        if options.save:
            _write("save", options.save, write_test(name, texts))
        if options.field_sheet:
            _write_paper("field-sheet", options.field_sheet, name, texts, None, language)
            return 0
        if not (errors := list(read_fields(definition.fields, given).errors.values())):
            _present(name, calculator.answer(given), texts, options, language)
    except InputError as error:
        errors = [error]
    for each in errors:
        _complain(name, each.field, _way_on(each), language)
    return 2 if errors else 0


def _present(
    name: str,
    answer: Answer,
    texts: dict[str, str],
    options: argparse.Namespace,
    language: Language,
) -> None:
    if options.report:
        _write_paper("report", options.report, name, texts, answer, language)
    if options.csv:
        _write("csv", options.csv, as_csv(answer.export or answer.listings[0], language))
    if texts.get("example"):
        marks = filter(None, (words.EXAMPLE, load(name).definition.example_source))
        answer = replace(answer, warnings=(*marks, *answer.warnings))
    if options.json:
        print(json.dumps(as_json(answer, language), indent=2))
    else:
        print(as_text(answer, language))
