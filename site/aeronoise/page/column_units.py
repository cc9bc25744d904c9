"""The unit that an empty column starts with: the aircraft's, or else the one last chosen."""

import js

from aeronoise.page import browser, live
from aeronoise.page.browser import data, every
from calc.fields import Number
from calc.procedure.planning import typed_units
from calc.reading.units import Unit, find_unit
from calc.table import Grid, Table

_FOLLOWING = ("height", "offset", "ias", "tas", "airspeed")


def recalled_units(table: Table, found: Grid) -> dict[str, Unit]:
    """Columns that hold nothing yet take the unit that the user last chose for them.

    Until the menu is touched, such a unit stays marked as remembered.
    """
    used = {name for row in found.rows for name in row.cells}
    marked = {data(menu, "column-unit") for menu in every(".grid [data-recalled]")}
    recalled = {}
    for column in table.columns:
        if isinstance(column, Number) and len(column.units) > 1 and not column.official:
            unit = find_unit(js.aeronoise.likedUnit(column.name), column.units[0].kind)
            stated = found.units.get(column.name)
            is_still = stated == unit and (column.name in marked or column.name not in used)
            is_free = stated is None and column.name not in used
            if unit and unit != column.units[0] and (is_free or is_still):
                recalled[column.name] = unit
    return recalled


def aircraft_units() -> dict[str, Unit]:
    """By kind, unless it is the unit that a bare number is in anyway."""
    now = live.shown()
    typed = typed_units(
        now.definition.fields, now.reading.given if now.reading else browser.texts()
    )
    return {kind: unit for kind, unit in typed.items() if unit.size != 1}


def followed_units(table: Table, found: Grid) -> dict[str, Unit]:
    """Columns that hold nothing yet take the unit that the aircraft's figures are in."""
    typed, used = aircraft_units(), {name for row in found.rows for name in row.cells}
    return {
        column.name: typed[column.units[0].kind]
        for column in table.columns
        if isinstance(column, Number) and typed.get(column.units[0].kind) in column.units
        if column.name in _FOLLOWING
        and column.name not in used
        and f"unit of {column.name}" not in live.shown().drawn
    }
