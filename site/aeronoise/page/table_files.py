"""Opening a file of runs: the line that says what was read, and the way to put that right."""

from collections.abc import Callable
from contextlib import suppress
from dataclasses import dataclass, replace

from aeronoise.page import browser, columns, live
from aeronoise.page import table as table_page
from aeronoise.page.browser import Element, one
from aeronoise.view import columns as view
from aeronoise.view.markup import fragment, h
from calc.errors import InputError
from calc.reading import sheets
from calc.reading.account import Account, UnclearError
from calc.reading.picks import NO_PICKS, Picks
from calc.table import Table
from calc.table.rows import NO_ROWS, Opened
from calc.text import t


@dataclass(frozen=True)
class _File:
    """What was last opened in the table of a `calculator`, which then held the text `over`.

    If it was unclear, it has a `refusal` and was not `opened`.
    """

    calculator: str
    content: str | bytes
    account: Account
    opened: Opened | None = None
    is_recalled: bool = False
    refusal: InputError | None = None
    over: str = ""


_files: list[_File] = []


def _table() -> Table:
    table = table_page.table_of(live.shown().definition.name)
    assert table is not None
    return table


def _text() -> str:
    return browser.texts().get(_table().name, "")


@browser.opener("table")
async def _open(file: Element, *_: Element) -> None:
    try:
        content = await browser.read_file(file, 0, sheets.MOST_BYTES + 1)
        if sheets.is_workbook(content):
            await browser.load("more-library" if sheets.is_open_document(content) else "openpyxl")
        _take_file(content)
    except InputError as error:
        said = t("{name} was not opened. {cause}", name=file.name, cause=error.message)
        table_page.complain(InputError(said))


def _take_file(content: bytes) -> None:
    """Raises `InputError` where nothing has changed."""
    try:
        opened = _table().open_file(content)
    except UnclearError as error:
        if not _take_as_recalled(content, error.account):
            _take_unclear(content, error)
    else:
        if not _take_as_recalled(content, opened.account):
            _take(content, opened)


def _take_as_recalled(content: bytes, account: Account) -> bool:
    if chosen := columns.recalled(account):
        with suppress(InputError):
            _take(content, _table().open_file(content, Picks(chosen), True), is_recalled=True)
            return True
    return False


def _take_unclear(content: bytes, error: UnclearError) -> None:
    """A table with faults is taken where it replaces nothing, so that it can be mended here."""
    if not error.asks and not _text():
        table_page.replace_runs(_table().text_of(content))
        return
    name = live.shown().definition.name
    _files[:] = [_File(name, content, error.account, refusal=error, over=_text())]
    _show()
    if error.asks:
        _change(None)
    raise error


def _take(content: str | bytes, opened: Opened, is_recalled: bool = False) -> None:
    if not opened.grid.rows:
        raise InputError(NO_ROWS)
    name = live.shown().definition.name
    _files[:] = [
        _File(name, content, opened.account, opened, is_recalled, over=opened.text.strip())
    ]
    table_page.replace_runs(opened.text)


def _ask(
    content: str | bytes,
    account: Account,
    refusal: InputError | None,
    take: Callable[[Opened], None],
) -> None:
    table = _table()

    async def read(picks: Picks) -> Account:
        return table.open_file(content, picks, partial=bool(picks.columns)).account

    columns.ask(account, refusal, read, lambda picks: take(table.open_file(content, picks, True)))


def _unclear(text: str) -> UnclearError | None:
    try:
        _table().open_file(text, NO_PICKS)
    except UnclearError as error:
        return error if error.asks else None
    except InputError:
        pass
    return None


def _present() -> _File | None:
    """The file that the table was read from, for as long as it has not been edited."""
    if not _files:
        return None
    now = (live.shown().definition.name, _text())
    return next((each for each in _files if (each.calculator, each.over) == now), None)


@browser.action("table-columns")
def _change(_: Element) -> None:
    if file := _present():
        content, account, refusal = file.content, file.account, file.refusal
    elif error := _unclear(_text()):
        content, account, refusal = _text(), error.account, error
    else:
        return
    _ask(content, account, refusal, lambda opened: _take(content, opened))


def _asks_about_paste(text: str, take: Callable[[str], None]) -> bool:
    """Whether the pasted cells have a header that must be explained before they are taken."""
    error = _unclear(text)
    if not error or sum(map(bool, error.account.headings)) < 2:
        return False
    if chosen := columns.recalled(error.account):
        with suppress(InputError):
            take(_table().open_file(text, Picks(chosen), True).text)
            browser.notify(view.RECALLED, done=True)
            return True
    _ask(text, error.account, error, lambda opened: take(opened.text))
    return True


def _show() -> None:
    """Under the table, and through the answer in its report."""
    if not (place := one(".table .read")):
        return
    now, language, file = live.shown(), browser.language(), _present()
    said = fragment()
    if file and file.opened:
        skipped = (h("span.remark", language.say(each)) for each in file.opened.grid.skipped)
        said = fragment(
            view.line(file.account, language, "table-columns", file.is_recalled), skipped
        )
        if now.answer:
            now.answer = replace(now.answer, read=file.account)
    elif file or (one(".grid[hidden]") and _table().name in now.wrong and _unclear(_text())):
        said = view.offer(language, "table-columns")
    browser.write(place, said)


live.WATCHERS.append(_show)
table_page.PASTE_GUARDS.append(_asks_about_paste)
