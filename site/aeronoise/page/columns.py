"""The dialog in which the user says which column of a file is which, and the memory of that."""

import json
from collections.abc import Awaitable, Callable
from dataclasses import dataclass, replace

import js
from pyodide.ffi import create_proxy

from aeronoise.page import browser, live
from aeronoise.page.browser import Element, data, every, one
from aeronoise.view import columns as view
from calc.errors import InputError
from calc.fields import SHEET
from calc.reading.account import Account, UnclearError
from calc.reading.picks import Picks, place_of
from calc.text import Phrase, t

_KEY, _MOST_KEPT = "columns", 30


@dataclass
class _Asking:
    """`read` tries some picks on the file, and `take` is handed those that the user settles on."""

    account: Account
    read: Callable[[Picks], Awaitable[Account]]
    take: Callable[[Picks], None]
    sheet: str


_asking: list[_Asking] = []


def ask(
    account: Account,
    refusal: InputError | None,
    read: Callable[[Picks], Awaitable[Account]],
    take: Callable[[Picks], None],
) -> None:
    """Open the dialog on what was read, or on what could not be."""
    for earlier in every("dialog.columns"):
        earlier.remove()
    # A sheet that was refused for its columns is only a sample: others may be read along with it.
    is_sample = refusal and refusal.field != SHEET.name
    _asking[:] = [
        _Asking(account, read, take, "" if is_sample else _sheet_text(account, account.sheets))
    ]
    message = refusal.message if refusal else ""
    dialog = one("#page").appendChild(js.document.createElement("dialog"))
    dialog.className = "columns"
    dialog.setAttribute("aria-labelledby", "columns-title")
    dialog.innerHTML = str(view.dialog(account, message, browser.language()))
    dialog.addEventListener("change", _CHANGED)
    dialog.showModal()


def _sheet_text(account: Account, names: tuple[str, ...]) -> str:
    """Nothing where there is no choice."""
    return "; ".join(names) if len(account.all_sheets) > 1 else ""


def _changed(event: Element) -> None:
    control = event.target
    if control.tagName != "SELECT":
        browser.spawn(_show_sheets(control))
        return
    for other in every("dialog.columns select"):
        if other != control and other.value == control.value:
            other.value = ""


_CHANGED = create_proxy(_changed)


async def _show_sheets(box: Element) -> None:
    """The first rows of the sheets that are ticked now, with a fresh guess at their columns."""
    asking, dialog, place = _asking[0], box.closest("dialog"), data(box, "sheet")
    ticked = (int(data(each, "sheet")) for each in every("[data-sheet]:checked", dialog))
    names = tuple(asking.account.all_sheets[index] for index in ticked)
    asking.sheet = asked = _sheet_text(asking.account, names)
    if not names:
        return
    message: Phrase = ""
    try:
        account = await asking.read(Picks(sheet=asked))
    except InputError as error:
        account = error.account if isinstance(error, UnclearError) else asking.account
        message = error.message
    if asking.sheet == asked:
        asking.account = replace(account, sheets=names, all_sheets=asking.account.all_sheets)
        dialog.innerHTML = str(view.dialog(asking.account, message, browser.language()))
        one(f'[data-sheet="{place}"]', dialog).focus()


@browser.action("use-columns")
def _use(button: Element) -> None:
    browser.spawn(_try(_asking[0], button))


async def _try(asking: _Asking, button: Element) -> None:
    """Every name is spoken for, so that no guess comes back in the place of one taken away."""
    dialog, headings = button.closest("dialog"), asking.account.headings
    chosen = {m.value: place_of(int(data(m, "index")), headings) for m in every("select", dialog)}
    columns = "; ".join(f"{name}={chosen.get(name, '')}" for name, _ in asking.account.menu)
    picks = Picks(columns, asking.sheet)
    button.disabled = True
    try:
        if one("[data-sheet]", dialog) and not one("[data-sheet]:checked", dialog):
            raise InputError(t("Choose a sheet."))
        account = await asking.read(picks)
    except InputError as error:
        one(".error", dialog).textContent = browser.say(error.message)
        return
    finally:
        button.disabled = False
    if dialog.isConnected and dialog.open:
        _remember(account, columns)
        dialog.close()
        asking.take(picks)


@browser.action("leave-columns")
def _leave(button: Element) -> None:
    button.closest("dialog").close()


def _signature(account: Account) -> str:
    """Each calculator has its own, since one may want LAmax where another wants SEL."""
    headings = "\t".join(account.headings).rstrip()
    return f"{live.shown().definition.name}\t{headings}" if headings else ""


def _kept() -> dict[str, object]:
    try:
        found = json.loads(js.aeronoise.recall(_KEY))
    except ValueError:
        return {}
    return found if isinstance(found, dict) else {}


def _remember(account: Account, columns: str) -> None:
    if signature := _signature(account):
        others = [each for each in _kept().items() if each[0] != signature]
        js.aeronoise.keep(_KEY, json.dumps(dict([*others, (signature, columns)][-_MOST_KEPT:])))


def recalled(account: Account | None) -> str:
    """The columns that were last chosen for a file with these headings."""
    found = _kept().get(_signature(account)) if account else None
    return found if isinstance(found, str) else ""
