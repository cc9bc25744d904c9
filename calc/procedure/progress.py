"""How the runs stand while some of their rows are still being typed."""

from collections.abc import Mapping
from dataclasses import dataclass

from calc.answer import Need, RunState
from calc.answer.opening import at_a_glance
from calc.calculator import Calculator
from calc.copying import replace
from calc.errors import InputError
from calc.fields import Field
from calc.table import Row, Table
from calc.table.editing import as_text
from calc.table.rows import run_numbers
from calc.text import Phrase, t


@dataclass(frozen=True)
class Progress:
    """`states` has None for each row that lacks a cell, and `needs` names those cells."""

    states: tuple[RunState | None, ...] = ()
    tally: Phrase = ""
    needs: tuple[Need, ...] = ()


def progress(calculator: Calculator[...], table: Table, texts: Mapping[str, str]) -> Progress:
    """Empty where the table is wrong, and not merely unfinished."""

    def lacks(row: Row, column: Field) -> bool:
        wanted = column.required and not table.waived(column.name, row.cells)
        return wanted and column.name not in row.cells

    try:
        grid = table.grid(texts.get(table.name, ""), partial=True)
    except InputError:
        return Progress()
    needs = []
    for column in table.columns:
        numbered = zip(run_numbers(grid.rows), grid.rows, strict=True)
        if runs := tuple(str(number) for number, row in numbered if lacks(row, column)):
            label = t("{label} of run {runs}", label=column.label, runs=runs[:14])
            needs.append(Need(label, table.name, column.name))
    if not needs or grid.skipped:
        return Progress()
    whole = [not any(lacks(row, column) for column in table.columns) for row in grid.rows]
    rows = tuple(row for row, is_whole in zip(grid.rows, whole, strict=True) if is_whole)
    try:
        with at_a_glance():
            text = as_text(table, replace(grid, rows=rows))
            answer = calculator.answer({**texts, table.name: text})
    except InputError:
        return Progress(needs=tuple(needs))
    states = iter(answer.runs)
    tally = t(
        "Runs that count: {count}. Rows to complete: {rows}.",
        count=sum(state.counts for state in answer.runs),
        rows=whole.count(False),
    )
    return Progress(
        tuple(next(states, None) if each else None for each in whole), tally, tuple(needs)
    )
