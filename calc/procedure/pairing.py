"""Measured passes joining a run table in which something, such as heights, is typed already."""

from collections.abc import Mapping

from calc.procedure.links import UNTICKED
from calc.table import Grid, Row, Table
from calc.table.editing import joined
from calc.text import ENGLISH, Language, Phrase, t

Cells = dict[str, object]

_TWICE = t("This pass is now in the table twice. Remove one of its rows.")
_MEASURED = ("level", "lamax", "drift", "doubt")


def _identity(cells: Mapping[str, object]) -> tuple[str, str]:
    """The file's hash and the pass's time. A file that was renamed is still the same."""
    return str(cells.get("source", ""))[-64:], str(cells.get("time", ""))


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
    rows = [dict(row.cells) for row in held.rows]
    passes = [
        {name: unticked if name == "excluded" else cell for name, cell in row.cells.items()}
        for row in more.rows
    ]
    known = {_identity(row): row for row in rows if "source" in row}
    is_twice = anew and any(_identity(each) in known for each in passes)
    known = {} if anew else known
    new = [each for each in passes if _identity(each) not in known]
    waiting = [row for row in rows if not row.keys() & {"level", "lamax", "source"}]
    # With a height typed for every pass, an unticked one takes its own along.
    takers = new if len(waiting) == len(new) else [each for each in new if "excluded" not in each]
    known |= {_identity(each): row for each, row in zip(takers, waiting, strict=False)}
    targets = [known.get(_identity(each)) for each in passes]
    place = next((_place(rows, row) for row in targets if row is not None), len(rows))
    for cells, row in zip(passes, targets, strict=True):
        if row is None:
            rows.insert(place, cells)
        else:
            _update(row, cells, unticked)
        place = _place(rows, row or cells) + 1
    is_even = len(passes) == 1 or not (takers and waiting) or len(takers) == len(waiting)
    remark = t(
        "Passes: {passes}. Rows typed before: {rows}. They were paired in order, so check that "
        "each height is with its pass.",
        passes=len(takers),
        rows=len(waiting),
    )
    return Grid(
        tuple(map(Row, rows)), held.units
    ), _TWICE if is_twice else "" if is_even else remark


def _place(rows: list[Cells], row: Cells) -> int:
    return next(index for index, each in enumerate(rows) if each is row)


def _update(row: Cells, cells: Cells, unticked: str) -> None:
    """What the user typed stays: a reason for excluding the run, or a background measured apart."""
    if "source" in row:
        for name in (*_MEASURED, *["background"] * ("background" in cells)):
            row.pop(name, None)
    if row.get("excluded") in (unticked, ENGLISH.say(UNTICKED)):
        del row["excluded"]
    row.update({name: cell for name, cell in cells.items() if name not in row or name == "time"})
