"""Measured passes joining a run table in which something, such as heights, is typed already."""

from collections.abc import Mapping, Sequence

from calc.answer.origins import copy_of, figures_in
from calc.procedure.links import UNTICKED
from calc.table import Grid, Row, Table
from calc.table.editing import joined
from calc.text import ENGLISH, Language, Phrase, t

Cells = Mapping[str, object]
# The row that a pass goes into, by their places in their tables.
Pairs = dict[int, int]

_TWICE = t("This pass is now in the table twice. Remove one of its rows.")
# What a new measurement replaces, even with nothing.
_MEASURED = (
    *("level", "lamax", "drift", "doubt", "as-measured", "cleared", "trace", "calibrations"),
    *("heard-rpm", "heard-distance"),
)


def with_runs(
    table: Table, held: Grid, more: Grid, language: Language, anew: bool = False
) -> tuple[Grid, Phrase]:
    """The rows of both, and what the user should check.

    A pass that is there already is brought up to date, unless it is to be added `anew`. The others
    complete, in their order, the rows that have no level yet. A pass that completes none gets a
    row after the one before it.
    """
    if not all("source" in row.cells for row in more.rows):
        return joined(table, held, more), ""
    unticked = language.say(UNTICKED)
    rows = [row.cells for row in held.rows]
    passes = [_with_reason(row.cells, unticked) for row in more.rows]

    known = _there_already(passes, rows)
    pairs = {} if anew else known
    waiting = [place for place, row in enumerate(rows) if _has_no_level(row)]
    takers = _takers(passes, pairs, len(waiting))
    pairs = pairs | dict(zip(takers, waiting, strict=False))
    grid = Grid(tuple(map(Row, _merged(rows, passes, pairs, unticked))), held.units)

    if anew and known:
        return grid, _TWICE
    return grid, _uneven(len(takers), len(waiting)) if len(passes) > 1 else ""


def _with_reason(cells: Cells, unticked: str) -> Cells:
    """A link says "unticked" in English. Any other reason stays."""
    is_unticked = cells.get("excluded") == ENGLISH.say(UNTICKED)
    return {**cells, "excluded": unticked} if is_unticked else cells


def _identity(cells: Cells) -> tuple[str, str]:
    """The file's hash and the pass's time. A file that was renamed is still the same."""
    return str(cells["source"])[-64:], str(cells.get("time", ""))


def _there_already(passes: Sequence[Cells], rows: Sequence[Cells]) -> Pairs:
    places = {_identity(row): place for place, row in enumerate(rows) if "source" in row}
    return {n: places[key] for n, each in enumerate(passes) if (key := _identity(each)) in places}


def _has_no_level(row: Cells) -> bool:
    return not row.keys() & {"level", "lamax", "source"}


def _takers(passes: Sequence[Cells], pairs: Pairs, waiting: int) -> list[int]:
    """The new passes that may complete a row. An unticked one may only if every pass has a row."""
    new = [n for n in range(len(passes)) if n not in pairs]
    return new if len(new) == waiting else [n for n in new if "excluded" not in passes[n]]


def _merged(
    rows: Sequence[Cells], passes: Sequence[Cells], pairs: Pairs, unticked: str
) -> list[Cells]:
    """Each row heads a group, which the passes that follow it and have no row of their own join."""
    groups: list[list[Cells]] = [[], *([row] for row in rows)]
    group = groups[pairs[min(pairs)]] if pairs else groups[-1]  # The one before the first pair's.
    for n, cells in enumerate(passes):
        if n in pairs:
            group = groups[pairs[n] + 1]
            group[0] = _updated(group[0], cells, unticked)
        else:
            group.append(cells)
    return [row for group in groups for row in group]


def _updated(row: Cells, cells: Cells, unticked: str) -> Cells:
    """What the user typed stays: a reason for excluding the run, or a background measured apart."""
    outdated = {"time"} & cells.keys()
    if "source" in row:
        outdated |= {*_MEASURED, *({"background"} & cells.keys())}
    if row.get("excluded") in (unticked, ENGLISH.say(UNTICKED)):
        outdated.add("excluded")
    typed = {name: cell for name, cell in row.items() if name not in outdated}
    measured = figures_in(str(cells.get("as-measured", "")))
    copy = copy_of({name: value for name, value in measured.items() if name not in typed})
    return {**cells, **({"as-measured": copy} if copy else {}), **typed}


def _uneven(passes: int, rows: int) -> Phrase:
    if not passes or not rows or passes == rows:
        return ""
    return t(
        "Passes: {passes}. Rows typed before: {rows}. They were paired in order, so check that "
        "each height is with its pass.",
        passes=passes,
        rows=rows,
    )
