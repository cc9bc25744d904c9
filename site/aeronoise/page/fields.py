"""What happens at a field: its messages, and the buttons in them."""

from collections.abc import Callable, Mapping, Sequence
from itertools import takewhile

import js

from aeronoise.page import browser, units
from aeronoise.page.browser import Element, data, one, say
from aeronoise.page.units import convert_inputs
from aeronoise.view.markup import Html, fragment, h
from calc import keep_former_names
from calc.calculators import load
from calc.errors import InputError
from calc.fields import Number, Remark
from calc.text import t

keep_former_names(__name__)

# By table field: what brings a column's first empty cell into sight.
REVEALERS: dict[str, Callable[[str], Element]] = {}
FILLED_RUNS = '.grid .run:not([data-has=""])'


def _remark(remark: Remark) -> Html:
    buttons = [
        h(
            "button",
            say(t("I meant {unit}", unit=unit.label)),
            type="button",
            data_action="meant",
            data_meant=unit.symbol,
        )
        for unit in remark.units
    ]
    # A `table.means.Question`. Pages without a table do not import that.
    if position := getattr(remark, "position", 0):
        label = say(t("It is a run"))
        buttons.append(h("button", label, type="button", data_action="keep-row", data_row=position))
    return fragment(
        h("p.remark", say(remark.message)), h("div.actions", buttons) if buttons else None
    )


def _number_field(name: str) -> Number:
    if (page := data(one("form[data-calculator]"), "calculator")) == "aircraft":
        from calc.saved import aircraft

        known = aircraft.FIELDS
    else:
        known = load(page).definition.fields
    return next(field for field in known if field.name == name and isinstance(field, Number))


def unfold(element: Element) -> None:
    """Bring the screen that it is on into sight, and open every fold that it lies in."""
    if step := element.closest("[data-step], .after"):
        js.aeronoise.showScreen(data(step, "step") or "result")
    _open_folds(element)


def _open_folds(element: Element) -> None:
    while element := element.parentNode.closest("details"):
        element.open = True


def show_messages(
    errors: Mapping[str, InputError], remarks: Mapping[str, Sequence[Remark]]
) -> None:
    """Every other field's message goes."""
    shown = {message.id[2:] for message in browser.every(".message:not(:empty)")}
    for control in browser.every("[aria-invalid]"):
        control.removeAttribute("aria-invalid")
    changed = {data(menu, "unit"): menu for menu in browser.every("[data-unit][data-from]")}
    offers = {name: units.offer(menu, _number_field(name)) for name, menu in changed.items()}
    for name in (
        shown | offers.keys() | errors.keys() | {name for name, some in remarks.items() if some}
    ):
        if not (message := one(f"#m-{name}")):
            continue
        if error := errors.get(name):
            said = h("p.error", say(error.message))
            (_cell(error) or one(f"#f-{name}")).setAttribute("aria-invalid", "true")
        else:
            said = fragment(map(_remark, remarks.get(name, ())))
        browser.write(message, fragment(said, offers.get(name)))
        if said:
            _open_folds(message)


def _cell(error: InputError) -> Element:
    if not error.cell:
        return None
    number, column = error.cell
    filled = browser.every(FILLED_RUNS)
    return one(f'[data-column="{column}"]', filled[number - 1]) if number <= len(filled) else None


def _bare_number(text: str) -> str:
    return "".join(takewhile(lambda letter: not letter.isalpha() and letter != "°", text))


@browser.action("convert")
def _convert(button: Element) -> None:
    menu = one("[data-unit]", button.closest(".field"))
    convert_inputs(menu, _number_field(data(button, "name")))
    _announce(menu)


def _announce(control: Element) -> None:
    control.focus()
    control.dispatchEvent(js.Event.new("input", browser.options(bubbles=True)))


def _retype(button: Element, text: str) -> None:
    control = one("input[name]", button.closest(".field"))
    js.aeronoise.put(control.name, text)
    _announce(control)


@browser.action("preset")
def _preset(button: Element) -> None:
    _retype(button, data(button, "value"))


@browser.action("meant")
def _meant(button: Element) -> None:
    typed = one("input[name]", button.closest(".field")).value
    _retype(button, _bare_number(typed) + data(button, "meant"))


@browser.action("to-field")
def _to_field(button: Element) -> None:
    """With `data-column`, to the first empty cell of that column of a table."""
    if not (field := one(f'[data-field="{data(button, "name")}"]')):
        return
    control = None
    if (column := data(button, "column")) and one(".grid:not([hidden])", field):
        control = REVEALERS[data(button, "name")](column)
    typed_into = ".grid:not([hidden]) .run input, .grid[hidden] ~ * textarea, [name]"
    control = control or one("[aria-invalid]", field) or one(typed_into, field)
    unfold(control)
    if not control.offsetParent:
        control = one("button", field)  # Buttons stand in for its menu.
    control.focus()
    if declaration := control.closest(".declaration"):
        # What is declared must be read first.
        declaration.scrollIntoView()
        if not any(each.value for each in browser.every("select", declaration)):
            control.closest("details").open = False
            one(".declare").focus(browser.options(preventScroll=True))
