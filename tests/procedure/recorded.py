"""Six recorded passes in a Chapter 10 test, and the means to edit them as a user would."""

import html
import re

from calc.calculators import load
from calc.procedure.links import Measured, measured_links, source_of
from calc.procedure.pairing import with_runs
from calc.table import Grid, Row
from calc.table.editing import as_text, partial_grid
from calc.text import ENGLISH

TABLE = load("chapter-10").definition.field_named("runs")
HASH = "0123456789abcdef" * 4
AIRCRAFT = {"mass": "600", "d15": "300", "climb-rate": "4", "vy": "108km/h"}
PASSES = [
    Measured(
        lamax=level,
        lae=level + 8,
        background=40.6,
        drift=0.1,
        time=f"9:{10 + 5 * n}:00",
        source=source_of("day.wav", HASH),
        trace=tuple(level - abs(second) for second in range(-20, 21)),
        calibrations=(("9:02:10", 94), ("9:22:00", 94.05), ("10:01:30", 94.1)),
        heard_rpm=2496.2,
        heard_distance=301.7,
    )
    for n, level in enumerate((65.4, 64.9, 65.7, 65.3, 66.1, 65.1))
]


def recorded(passes=PASSES, typed="height\n304\n296\n299\n307\n293\n301"):
    (link,) = measured_links([("chapter-10", "")], passes, "")
    held, more = partial_grid(TABLE, typed), partial_grid(TABLE, dict(link.values)["runs"])
    return as_text(TABLE, with_runs(TABLE, held, more, ENGLISH)[0])


def retyped(text, place, table=TABLE, **cells):
    grid = partial_grid(table, text)
    rows = (Row({**row.cells, **cells}) if n == place else row for n, row in enumerate(grid.rows))
    return as_text(table, Grid(tuple(rows), grid.units))


def words_of(markup):
    return " ".join(html.unescape(re.sub(r"<[^>]*>", " ", markup)).split())
