"""A log's columns as the user names them, and the account of those that were taken."""

from collections.abc import Collection, Mapping
from dataclasses import replace

from calc.errors import InputError
from calc.reading.account import Account, Taken, UnclearError, unread
from calc.reading.logs import layout as log_layout
from calc.reading.logs.layout import Column, Layout, Rows
from calc.reading.logs.quantities import Quantity, completed, named_weighting, quantity
from calc.reading.picks import Pick, Picks, places
from calc.reading.sheets import shapes
from calc.text import Phrase, t

_LEVELS = {
    "lasmax": Quantity("A", "slow", maximum=True),
    "las": Quantity("A", "slow"),
    "laeq": Quantity("A", "mean"),
    "lafmax": Quantity("A", "fast", maximum=True),
    "laf": Quantity("A", "fast"),
    "lae": Quantity("A", "exposure"),
    "level": Quantity(),
}
MENU: dict[str, Phrase] = {
    "time": t("Time"),
    "date": t("Date"),
    "lasmax": "LASmax",
    "las": "LAS",
    "laeq": "LAeq",
    "lafmax": "LAFmax",
    "laf": "LAF",
    "lae": "LAE",
    "level": t("Level"),
    "overload": t("Overload"),
}


def _name_of(held: Quantity) -> str:
    alike = [name for name, each in _LEVELS.items() if each.averaging == held.averaging]
    return alike[0] if held.maximum else alike[-1]


def account_of(
    layout: Layout, taken: Collection[Column], aside: Mapping[Column, Phrase], rows: int = 0
) -> Account:
    others = {"time": layout.time, "date": layout.date, "overload": layout.overload}
    found = [Taken(n, name, MENU[name]) for name, n in others.items() if n is not None]
    for column in taken:
        name, unit = _name_of(column.quantity), "dB(A)" if column.quantity.weighting else "dB"
        found.append(Taken(column.index, name, MENU[name], unit))
    # Beside a column in dB(A), one that names no weighting was never in the running.
    is_weighted = any(column.quantity.weighting for column in taken)
    rivals = (column for column in aside if column.quantity.weighting or not is_weighted)
    return replace(
        unread(layout.headings, layout.sample, tuple(MENU.items())),
        taken=tuple(sorted(found, key=lambda each: each.index)),
        rows=rows,
        set_aside=tuple((column.index, aside[column]) for column in rivals),
    )


def by_shape(rows: Rows) -> Layout | None:
    """Of a table none of whose headings names a level."""
    if (first := shapes.first_figures(rows)) is None:
        return None
    at = shapes.header_above(rows, first)
    headings = [""] * len(rows[first]) if at is None else log_layout.full_headings(rows, at, first)
    return log_layout.timed(first, (), headings, rows[first:], log_layout.text_of(rows[:first]))


def picked(rows: Rows, guessed: Layout, picks: Picks) -> Layout:
    """The guess with the user's picks in its place. Raises `InputError`."""
    asked, account = picks.of_columns(MENU), account_of(guessed, (), {})
    try:
        found = places(asked, account.headings)
    except InputError as error:
        raise UnclearError(error.message, account, error.field) from None
    top = log_layout.text_of(rows[: guessed.first])
    levels = [c for c in guessed.levels if c.index not in found and _stays(c, asked)]
    levels += (
        _column(index, account.headings[index], pick.name, top)
        for index, pick in found.items()
        if pick.name in _LEVELS
    )
    at = {each.name: None for each in asked} | {pick.name: index for index, pick in found.items()}
    headings = list(account.headings)
    if (time := at.get("time", guessed.time)) is not None:
        headings[time] += "".join(f" ({each.unit})" for each in asked if each.name == "time")
    layout = log_layout.timed(guessed.first, tuple(levels), headings, guessed.sample, top, time)
    if "time" not in at and layout.time == guessed.time:
        layout = replace(layout, unit_s=guessed.unit_s)
    return replace(
        layout,
        time=None if "time" in at and time is None else layout.time,
        date=at.get("date", None if layout.date in found else layout.date),
        overload=at.get("overload", None if layout.overload in found else layout.overload),
        app=guessed.app,
        headings=account.headings,
    )


def _stays(guessed: Column, asked: list[Pick]) -> bool:
    """A pick rules out the guesses of its kind, and a plain `level` all of them."""
    kinds = {_LEVELS[each.name].averaging for each in asked if each.name in _LEVELS}
    is_the_level = any(each.name == "level" and each.place for each in asked)
    return not is_the_level and guessed.quantity.averaging not in kinds


def _column(index: int, heading: str, name: str, top: str) -> Column:
    """The user's word fills in what the heading leaves open, and does not overrule it."""
    said, own = _LEVELS[name], quantity(heading) or Quantity()
    held = Quantity(
        own.weighting or named_weighting(heading) or said.weighting,
        own.averaging or said.averaging,
        own.maximum or (said.maximum and not own.averaging),
    )
    return Column(index, heading, completed(held, top), is_picked=True)
