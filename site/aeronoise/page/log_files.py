"""A meter's log in the page: the line that says what was read, and the way to put that right."""

from dataclasses import dataclass

from aeronoise.page import browser, columns, live, sound
from aeronoise.page.browser import Element, one
from aeronoise.view import columns as view
from aeronoise.view.markup import fragment
from calc.errors import InputError
from calc.fields import COLUMNS, SHEET
from calc.reading.account import Account, UnclearError
from calc.reading.logs import NO_LOG
from calc.reading.logs.files import read_log
from calc.reading.picks import Picks
from calc.reading.recordings import Recording

_FIELD = "recording"


@dataclass
class _Known:
    """The file that the form's picks are for. The dialog opens by itself only once for it."""

    file: Recording | None = None
    is_recalled: bool = False
    was_asked: bool = False


_known = _Known()


def _refusal() -> UnclearError | None:
    errors = live.shown().errors.values()
    return next((each for each in errors if isinstance(each, UnclearError)), None)


def _account() -> Account | None:
    answer, refusal = live.shown().answer, _refusal()
    return answer.read if answer else refusal.account if refusal else None


def _picks() -> Picks:
    texts = browser.texts()
    return Picks(texts.get(COLUMNS.name, ""), texts.get(SHEET.name, ""))


def _put(picks: Picks) -> None:
    browser.put({COLUMNS.name: picks.columns, SHEET.name: picks.sheet})
    live.refresh()


def _fitting_picks() -> Picks:
    """For a file that was just read: those of the file before it do not hold, but a link's do."""
    file, picks = sound.chosen(_FIELD), _picks()
    if file is _known.file:
        return picks
    if picks and _known.file:
        return Picks()
    chosen = "" if picks else columns.recalled(_account())
    _known.file, _known.is_recalled, _known.was_asked = file, bool(chosen), False
    return picks or Picks(chosen)


def _show() -> None:
    now = live.shown()
    if not (place := one(".sound .read")) or COLUMNS not in now.definition.fields:
        return
    browser.write(place, fragment())
    if not (now.answer or now.wrong) or not sound.chosen(_FIELD):
        return
    if (picks := _fitting_picks()) != _picks():
        _put(picks)
    elif refusal := _refusal():
        browser.write(place, view.offer(browser.language(), "log-columns"))
        if refusal.asks and not _known.was_asked:
            _known.was_asked = True
            _change(None)
    elif account := _account():
        said = view.line(account, browser.language(), "log-columns", _known.is_recalled)
        browser.write(place, said)


@browser.action("log-columns")
def _change(_: Element) -> None:
    file, account, refusal = sound.chosen(_FIELD), _account(), _refusal()

    async def read(picks: Picks) -> Account:
        if not (file and (log := await read_log(file, picks)) and log.account):
            raise InputError(NO_LOG)
        return log.account

    def take(picks: Picks) -> None:
        _known.is_recalled = False
        _put(picks)

    if account:
        columns.ask(account, refusal, read, take)


live.WATCHERS.append(_show)
