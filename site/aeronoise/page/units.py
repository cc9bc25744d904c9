"""Unit menus. Changing one keeps the number; converting it instead is offered here."""

import js

from aeronoise.page import browser
from aeronoise.page.browser import Element, data, every, say
from aeronoise.view.markup import Html, h
from calc.errors import InputError
from calc.fields import Number
from calc.reading.numbers import split_number, write_number
from calc.reading.units import Unit, convert
from calc.rules.rounding import within
from calc.text import Num, t


def convert_input(control: Element, field: Number, before: Unit, after: Unit) -> Unit | None:
    """Show the same amount in another unit, and give the unit that it was typed in.

    The value as typed still counts, so no answer moves.
    """
    typed = data(control, "exact") if data(control, "shown") == control.value else control.value
    try:
        number, unit = field.as_typed(typed, [], before)
    except InputError:
        return None  # A number that made no sense may make sense in the new unit.
    value = convert(number, unit, after)
    decimals = 10 if unit == after else 3 - (abs(value) >= 1) - (abs(value) >= 100)
    control.value = write_number(value, decimals).replace(".", browser.language().decimal_mark)
    control.dataset.shown = control.value
    control.dataset.exact = write_number(number) + unit.symbol
    return unit


def governed(menu: Element) -> list[Element]:
    """The inputs whose unit a menu gives."""
    column = data(menu, "column-unit")
    return every(f'[data-column="{column}"]' if column else f"#f-{data(menu, 'unit')}")


def convert_inputs(menu: Element, field: Number) -> None:
    """From the unit that the menu showed when its numbers were typed."""
    before, after = field.unit(data(menu, "from")), field.unit(menu.value)
    for control in governed(menu):
        convert_input(control, field, before, after)
    menu.removeAttribute("data-from")
    if grid := menu.closest(".grid"):
        js.aeronoise.gridToText(grid)
    js.aeronoise.remember()


def end_offers(but: Element = None) -> bool:
    """The user has gone on to something else than the control `but`. False if none was made."""
    menus = every("[data-from]")
    ended = [menu for menu in menus if not (but and menu.isSameNode(but))]
    for menu in ended:
        menu.removeAttribute("data-from")
    if ended and (offers := browser.one(".grid .offers")):
        browser.write(offers, "")
    return bool(ended)


def _amounts(menu: Element, field: Number, unit: Unit) -> list[float]:
    """The bare numbers under a menu that would be in range in this unit."""
    amounts = []
    for control in governed(menu):
        try:
            if not split_number(control.value)[1]:
                amounts.append(field.as_typed(control.value, [], unit)[0])
        except InputError:
            continue
    return amounts


def _is_usual(field: Number, amount: float, unit: Unit) -> bool:
    return within(convert(amount, unit, field.units[0]), *field.usual)


def offer(menu: Element, field: Number) -> Html | None:
    """For a menu that was changed after its numbers were typed."""
    before, after = field.unit(data(menu, "from")), field.unit(menu.value)
    if not (amounts := _amounts(menu, field, before)):
        return None
    if _is_usual(field, amounts[0], after) and not _is_usual(field, amounts[0], before):
        return None  # The number was typed first, and its unit chosen second.
    if column := data(menu, "column-unit"):
        label = t(
            "Convert “{column}” from {before} to {after}",
            column=field.label,
            before=before.label,
            after=after.label,
        )
    else:
        amount = Num(amounts[0], unit=before.label)
        label = t("Did you mean {amount}? Convert it to {unit}", amount=amount, unit=after.label)
    action = "convert-column" if column else "convert"
    return h("button.offer", say(label), type="button", data_action=action, data_name=field.name)
