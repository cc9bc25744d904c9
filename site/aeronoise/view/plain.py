"""An answer for the terminal, for programs and for spreadsheets."""

import shlex
from collections.abc import Iterable, Iterator

from aeronoise.view import words
from calc.answer import Answer, Check, Listing, Need, Reply
from calc.reading import sheets
from calc.reading.account import Account
from calc.reading.picks import letter
from calc.text import ENGLISH, Language, Num, Phrase, labelled, t

_PLAIN_SIGNS = str.maketrans({"\xa0": " ", "\u202f": " ", "−": "-", "\xad": ""})


def plain(phrase: Phrase, language: Language) -> str:
    """Without the typographer's spaces and minus, which scripts and terminals trip on."""
    return language.say(phrase).translate(_PLAIN_SIGNS)


def _value(cell: Phrase, language: Language) -> str | float:
    if isinstance(cell, Num):
        return cell.value
    return cell if isinstance(cell, int | float) else plain(cell, language)


def as_csv(listing: Listing, language: Language) -> bytes:
    rows = ([_value(cell, language) for cell in row] for row in (listing.header, *listing.rows))
    return sheets.export(rows, language.decimal_mark)


def _flags(reply: Reply) -> str:
    """What to add to the command, in place of a tap on the reply's button."""
    return " ".join(f"--{name} {shlex.quote(text)}" for name, text in reply.values)


def _need_as_json(need: Need, language: Language) -> dict[str, object]:
    return {
        "label": plain(need.label, language),
        "field": need.field,
        "column": need.column,
        "question": plain(need.question, language),
        "replies": [
            {"label": plain(r.label, language), "values": dict(r.values), "flags": _flags(r)}
            for r in need.replies
        ],
    }


def _account_as_json(account: Account, language: Language) -> dict[str, object]:
    return {
        "line": plain(account.line, language),
        "sheets": list(account.sheets),
        "rows": account.rows,
        "columns": [
            {
                "name": each.name,
                "heading": account.headings[each.index],
                "letter": letter(each.index),
                "unit": plain(each.unit, ENGLISH),
            }
            for each in account.taken
        ],
        "other_sheets": account.other_sheets,
        "hidden_sheets": list(account.hidden_sheets),
        "hidden_rows": account.hidden_rows,
        "unused_columns": [account.headings[n] or letter(n) for n in account.unused],
    }


def as_json(answer: Answer, language: Language) -> dict[str, object]:
    """Keys, verdicts and statuses are the same in every language; numbers are unrounded."""

    def say(phrase: Phrase) -> str:
        return plain(phrase, language)

    return {
        "results": answer.values,
        "verdict": answer.verdict,
        "provisional": answer.provisional,
        "summary": " ".join(map(say, words.verdict(answer))).strip(),
        "needed": [_need_as_json(need, language) for need in answer.needed],
        "caveats": list(map(say, answer.caveats)),
        "missing": [_need_as_json(need, language) for need in answer.missing],
        "inputs": say(answer.inputs),
        "read": answer.read and _account_as_json(answer.read, language),
        "checks": [
            {
                "key": check.key,
                "status": ENGLISH.say(words.STATUS[check.met]),
                "label": say(check.label),
                "detail": say(check.detail),
                "clause": say(check.clause.cited),
                "declared": check.declared,
            }
            for check in answer.checks
        ],
        "warnings": list(map(say, answer.warnings)),
        "advice": list(map(say, answer.advice)),
        "steps": [
            {
                "title": say(step.title),
                "formula": say(step.formula),
                "numbers": say(step.numbers),
                "outcome": say(step.outcome),
                "clause": say(step.clause.cited),
            }
            for step in answer.steps
        ],
        "tables": [
            {
                "title": say(listing.title),
                "header": list(map(say, listing.header)),
                "rows": [[_value(cell, language) for cell in row] for row in listing.rows],
            }
            for listing in answer.listings
        ],
        "origins": [
            {
                "field": each.field.name,
                "row": each.row or None,
                "origin": each.kind,
                "value": each.value,
                "original": each.original,
                "source": each.source,
            }
            for each in answer.origins
        ],
        "notes": [{"kind": note.kind, "text": say(note.text)} for note in answer.notes],
        "editions": list(map(say, words.editions(answer))),
    }


def _table(listing: Listing, language: Language) -> list[str]:
    rows = [[plain(cell, language) for cell in row] for row in (listing.header, *listing.rows)]
    widths = [max(map(len, column)) for column in zip(*rows, strict=True)]
    return ["  ".join(map(str.ljust, row, widths)).rstrip() for row in rows]


def _aside(phrase: Phrase, language: Language) -> str:
    return f" ({plain(phrase, language)})" if phrase else ""


def _figures(answer: Answer, language: Language) -> list[str]:
    """The results, and what they were worked out from."""
    lines = [
        plain(labelled(each.label, each.shown), language) + _aside(each.aside, language)
        for each in answer.results
        if each.shown
    ]
    if lines and answer.provisional:
        lines[0] += f" – {plain(words.PROVISIONAL, language)}"
    origins = (answer.inputs, answer.read.line if answer.read else "")
    return lines + [plain(each, language) for each in origins if each]


def _asked(needs: Iterable[Need], language: Language) -> Iterator[str]:
    for need in needs:
        place = f"--{need.field}" + (f": {need.column}" if need.column else "")
        said = plain(need.question or need.label, language)
        yield said + _aside(place if need.field else "", language)
        yield from (f"  {plain(labelled(r.label, _flags(r)), language)}" for r in need.replies)


def _condition(check: Check, language: Language) -> str:
    status = t("declared") if check.declared and check.met else words.STATUS[check.met]
    said = plain(check.label, language) + _aside(check.detail, language)
    return f"[{plain(status, language)}] {said} – {plain(check.clause.cited, language)}"


def _steps(answer: Answer, language: Language) -> Iterator[str]:
    for step in answer.steps:
        yield plain(step.title, language) + _aside(step.clause.cited, language)
        yield from (f"  {plain(part, language)}" for part in (step.formula, step.numbers) if part)
        yield f"  → {plain(step.outcome, language)}"


def _sections(answer: Answer, language: Language) -> Iterator[tuple[Phrase, list[str]]]:
    def say(phrase: Phrase) -> str:
        return plain(phrase, language)

    yield "", _figures(answer, language)
    yield "", [say(each).strip() for each in words.verdict(answer)]
    needed = () if words.one_line(answer) else answer.needed
    yield words.STILL_NEEDED, list(_asked(needed, language))
    yield "", [f"! {say(warning)}" for warning in words.other_warnings(answer)]
    yield words.advice_title(answer), list(map(say, answer.advice))
    for listing in answer.listings:
        yield listing.title, _table(listing.to_read or listing, language)
    yield words.CONDITIONS, [_condition(check, language) for check in answer.checks]
    yield words.MISSING, list(_asked(answer.missing, language))
    yield words.STEPS, list(_steps(answer, language))
    yield words.NOTES, [say(labelled(words.NOTE_KINDS[n.kind], n.text)) for n in answer.notes]
    yield "", list(map(say, (*words.editions(answer), words.NO_CERTIFICATE)))


def as_text(answer: Answer, language: Language) -> str:
    return "\n\n".join(
        "\n  ".join([plain(title, language), *lines]) if title else "\n".join(lines)
        for title, lines in _sections(answer, language)
        if lines
    )
