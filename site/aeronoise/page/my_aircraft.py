"""The page "My aircraft": saving, listing, printing, exporting and importing them."""

import js
from pyodide.ffi import JsException

from aeronoise.page import browser, fields, hangar
from aeronoise.page.browser import Element, data, one, say
from aeronoise.view import paper, parts, words
from aeronoise.view.markup import Html, h
from aeronoise.view.standing import standing_lines
from calc.errors import InputError
from calc.fields import MISSING, Remark
from calc.reading import documents
from calc.saved.aircraft import (
    DOUBT,
    FIELDS,
    NOISE,
    Aircraft,
    make_aircraft,
    merged,
    read_aircraft,
    read_fleet,
    read_pasted_fleet,
    taken_back,
    write_fleet,
)
from calc.saved.standing import Standing, standings
from calc.text import Phrase, labelled, t

_FILE = "aeronoise-aircraft.json"


def _button(label: Phrase, action: str, name: str = "", tag: str = "button") -> Html:
    return h(tag, say(label), type="button", data_action=action, data_name=name)


def _standing(standing: Standing, name: str) -> Html:
    opener = h(
        "button",
        say(standing.title),
        type="button",
        data_action="open-standing",
        data_name=name,
        data_calculator_name=standing.page,
    )
    return h("li", opener, standing_lines(standing, browser.language()))


def _card(aircraft: Aircraft) -> Html:
    answer, name = aircraft.minimum_height(), aircraft.name
    others = tuple(
        labelled(field.label, paper.as_typed(field, aircraft.figures[field.name]))
        for field in FIELDS
        if field.name in aircraft.figures and field not in (*NOISE, DOUBT)
    )
    hours = [_standing(each, name) for each in standings(aircraft)]
    return h(
        f"li.card.{parts.tone(answer) if answer else 'bare'}",
        h("h2", name),
        paper.height_card(aircraft, answer, browser.language()) if answer else None,
        h("ul.standings", hours) if hours else None,
        h("p.given", " · ".join(map(say, others))),
        h(
            "div.actions",
            _button(t("Cockpit card"), "print-card", name) if answer else None,
            _button(t("The test is now complete"), "settle-aircraft", name)
            if DOUBT.name in aircraft.figures
            else None,
            _button(t("Edit"), "edit-aircraft", name, "button.link"),
            _button(t("Delete"), "delete-aircraft", name, "button.link"),
        ),
    )


def list_aircraft() -> None:
    try:
        fleet = hangar.stored()
        markup = h("ul.tiles.fleet", map(_card, fleet))
        if not fleet:
            one("#aircraft-form").open = True
    except InputError as error:
        said = t(
            "The stored aircraft cannot be read, and are left as they are. {cause}",
            cause=error.message,
        )
        start = _button(t("Download them and start afresh"), "set-aside")
        markup = h("div.card.bad", h("p", say(said)), h("div.actions", start))
    browser.write(one("#fleet"), markup)


def _example_figures() -> list[str]:
    texts = browser.texts()
    marks = texts.get("example", "").split(",")
    return [field.name for field in FIELDS[1:] if field.name in marks and field.name in texts]


def check(strictly: bool = False) -> bool:
    """Show the form's messages. What is merely missing counts only `strictly`."""
    reading = read_aircraft(browser.texts())
    errors = {n: e for n, e in reading.errors.items() if strictly or e.message is not MISSING}
    for name in _example_figures():
        reading.remarks.setdefault(name, []).append(Remark(words.EXAMPLE))
    fields.show_messages(errors, reading.remarks)
    return not reading.errors


def _named(button: Element) -> Aircraft:
    found = [each for each in hangar.stored() if each.name == data(button, "name")]
    if not found:
        raise InputError(t("This aircraft was deleted in another tab."))
    return found[0]


def _change(fleet: list[Aircraft], said: Phrase) -> None:
    """Store the fleet and say so. What that takes away can be brought back."""
    before = hangar.stored()
    hangar.store(fleet)
    list_aircraft()

    def undo() -> None:
        try:
            hangar.store(taken_back(hangar.stored(), before, fleet))
        except InputError as error:
            browser.notify(error.message)
        list_aircraft()

    if all(each in fleet for each in before):
        browser.notify(said, done=True)
    else:
        browser.offer_undo(said, undo)
        one("h1").focus()


@browser.action("save-aircraft")
def _save(_: Element) -> None:
    if not check(strictly=True):
        one("[aria-invalid]").focus()
        return
    texts = browser.texts()
    if _example_figures():
        texts["name"] = say(t("{name} (example)", name=texts["name"][:40]))
    aircraft, edited = make_aircraft(texts), texts.get("editing")
    is_taken = aircraft.name != edited and aircraft.name in (a.name for a in hangar.stored())
    question = t("“{name}” is already saved. Update it with these figures?", name=aircraft.name)
    if is_taken and not js.confirm(say(question)):
        return
    fleet = {each.name: each for each in hangar.stored()}
    if is_taken and aircraft.name in fleet:
        aircraft = fleet[aircraft.name].updated(aircraft)
    if edited != aircraft.name:
        fleet.pop(edited or "", None)
    fleet[aircraft.name] = aircraft
    _change(list(fleet.values()), t("“{name}” is saved.", name=aircraft.name))
    browser.put(dict.fromkeys(texts, ""))
    check()
    one("#aircraft-form").open = False
    one("h1").focus()


@browser.action("edit-aircraft")
def _edit(button: Element) -> None:
    aircraft = _named(button)
    browser.go("aircraft", {**aircraft.figures, "name": aircraft.name, "editing": aircraft.name})
    one("#f-name").focus()


@browser.action("open-standing")
def _open_standing(button: Element) -> None:
    for standing in standings(_named(button)):
        if standing.page == data(button, "calculator-name"):
            browser.go(standing.page, standing.inputs)


@browser.action("settle-aircraft")
def _settle(button: Element) -> None:
    aircraft = _named(button)
    question = t("Is all that was open in the test now met, with Lm, H and V unchanged?")
    if js.confirm(say(question)):
        figures = {key: text for key, text in aircraft.figures.items() if key != DOUBT.name}
        settled = Aircraft(aircraft.name, figures)
        fleet = [settled if each == aircraft else each for each in hangar.stored()]
        _change(fleet, t("“{name}” is saved.", name=aircraft.name))


@browser.action("delete-aircraft")
def _delete(button: Element) -> None:
    name = data(button, "name")
    others = [each for each in hangar.stored() if each.name != name]
    _change(others, t("“{name}” is deleted.", name=name))


@browser.action("print-card")
def _print_card(button: Element) -> None:
    aircraft = _named(button)
    if answer := aircraft.minimum_height():
        browser.print_paper(paper.cockpit_card(aircraft, answer, browser.language()))


@browser.action("export-aircraft")
def _export(_: Element) -> None:
    browser.download(_FILE, js.aeronoise.recall(hangar.KEY) or write_fleet([]))


@browser.action("set-aside")
def _set_aside(button: Element) -> None:
    _export(button)
    if js.confirm(say(t("Once the file is downloaded, erase the stored aircraft?"))):
        hangar.store([])
        list_aircraft()


@browser.action("copy-aircraft")
def _copy(_: Element) -> None:
    if not (text := js.aeronoise.recall(hangar.KEY)):
        raise InputError(t("No aircraft is saved here yet."))
    box = one("#carried")
    box.value = text
    box.select()
    browser.spawn(_to_clipboard(text))


async def _to_clipboard(text: str) -> None:
    """A page that is not secure has no clipboard, and any may be denied it."""
    try:
        await js.navigator.clipboard.writeText(text)
    except (AttributeError, JsException):
        said = t("Copy the selected text from the box.")
    else:
        said = t("Copied. Paste it into this box in the other browser or app.")
    if notice := one("#carry-notice"):
        notice.textContent = say(said)


@browser.action("paste-aircraft")
def _paste(_: Element) -> None:
    box = one("#carried")
    one("#carry-notice").textContent = ""
    _add(read_pasted_fleet(box.value))
    box.value = ""


@browser.opener("aircraft")
async def _import(file: Element) -> None:
    _add(read_fleet(await browser.read_file(file, 0, documents.MOST_BYTES + 1)))


def _add(incoming: list[Aircraft]) -> None:
    before = hangar.stored()
    after = merged(before, incoming)
    hangar.store(after)
    list_aircraft()
    browser.notify(labelled(t("Aircraft added"), len(after) - len(before)), done=True)
