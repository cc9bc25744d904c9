import pytest

from calc.calculators import load
from calc.table.editing import as_text, joined, partial_grid

TABLE = load("chapter-10").definition.field_named("runs")


@pytest.mark.parametrize(
    ("first", "more", "expected"),
    [
        ("level;height\n70;300", "height (ft),level\n1000,71", [70, 300, 71, 304.8]),
        ("level;height (ft)\n70;1000", "height (m),level\n300,71", [70, 304.8, 71, 300]),
        ("level;height (ft)\n70;1000", "height,level\n500,71", [70, 304.8, 71, 152.4]),
        ("level;height\n70;300\n71;", "height (m)\n310", [70, 300, 71, 310]),
        ("level;height\n;300", "level\n70", [70, 300]),
        ("", "height (ft),level\n1000,71", [71, 304.8]),
    ],
)
def test_joined_runs_keep_their_units_and_their_partners(first, more, expected):
    both = joined(TABLE, partial_grid(TABLE, first), partial_grid(TABLE, more))
    runs = TABLE.read(as_text(TABLE, both), [])
    assert [value for run in runs for value in (run.level, run.height)] == pytest.approx(expected)
