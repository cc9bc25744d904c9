"""Figures that were typed into one calculator, put into the next. They last as long as the tab."""

import json
from contextlib import suppress

import js
from pyodide.ffi import JsException

from aeronoise.page import browser, fields, live
from aeronoise.page.browser import Element, data, every, one, say
from aeronoise.view.markup import h
from calc.saved.following import to_carry, to_fill
from calc.text import labelled, t

_KEY = "aeronoise.figures"
# What followed the user when this page was entered.
_before: dict[str, str] = {}


def _is_embedded() -> bool:
    """A club's page may hold several frames, each for another aircraft."""
    return bool(js.document.documentElement.classList.contains("embedded"))


def figures() -> dict[str, str]:
    """By `Field.aircraft` key."""
    with suppress(JsException, ValueError, AttributeError):
        stored = json.loads(js.sessionStorage.getItem(_KEY) or "{}")
        return {} if _is_embedded() else {key: str(text) for key, text in stored.items()}
    return {}


def _store(texts: dict[str, str]) -> None:
    with suppress(JsException):
        if not _is_embedded():
            js.sessionStorage.setItem(_KEY, json.dumps(texts))


def _drop_notice() -> None:
    if notice := one(".followed"):
        notice.remove()


def enter() -> None:
    _drop_notice()
    _before.clear()
    _before.update(figures())
    if one("[name][data-typed]"):
        _carry()  # They were typed while Python was starting.
        return
    known = live.shown().definition.fields
    if not _before or not (values := to_fill(known, browser.texts(), _before)):
        return
    for name, text in values.items():
        js.aeronoise.put(name, text)
        one(f"#f-{name}").dataset.typed = "before"
    # They become this page's draft only once the user works with them.
    js.aeronoise.showInAddress()
    labels = tuple(field.label for field in known if field.name in values)
    notice = h(
        "div.followed",
        h("p", say(labelled(t("Filled in as you typed them before"), labels))),
        h("button", say(t("Remove them")), type="button", data_action="unfollow"),
    )
    one("form[data-calculator] .tools").insertAdjacentHTML("afterend", str(notice))


def note(control: Element) -> None:
    """After input into a field or its unit menu."""
    known, name = live.shown().definition.fields, data(control, "unit") or control.name
    if not one('[data-typed="before"]'):
        _drop_notice()
    if any(field.aircraft and field.name == name for field in known):
        _carry()


def _carry() -> None:
    typed = [each.name for each in every("[name][data-typed]")]
    _store(to_carry(live.shown().definition.fields, browser.texts(), typed, _before))


def forget() -> None:
    """The user has turned to another aircraft."""
    _drop_notice()
    _before.clear()
    _store({})


@browser.action("unfollow")
def _unfollow(_: Element) -> None:
    controls = every('[data-typed="before"]')
    browser.undoable(t("The figures are removed."))
    browser.put({control.name: "" for control in controls})
    forget()
    live.refresh()
    if controls:
        fields.unfold(controls[0])
        controls[0].focus()
