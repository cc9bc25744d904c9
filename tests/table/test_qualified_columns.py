"""Headings with a qualifier, columns that share a name, and figures without a unit."""

from dataclasses import replace

import pytest

from calc.errors import InputError
from calc.fields import Number
from calc.reading import units
from calc.table import Table


def number(name, unit, headers="", twin=""):
    return Number(name=name, label=name, units=(unit,), low=0, high=999, headers=headers, twin=twin)


TABLE = Table(
    name="runs",
    label="Runs",
    row=lambda number, **cells: cells,
    columns=(
        number("run", units.COUNT),
        number("level", units.DBA, "lamax"),
        number("corrected-level", units.DBA, "lamax ref|lref|ref"),
        number("height", units.M, "ht"),
        number("power", units.KW, "puissance", twin="power-percent"),
        number("power-percent", units.PERCENT),
        number("offset", units.M, twin="angle"),
        number("angle", units.DEGREE),
    ),
)


@pytest.mark.parametrize(
    ("heading", "parameter"),
    [
        ("(LAmax) HT (dBA)", "level"),
        ("(LAmax) TEST (dBA)", "level"),
        ("[LAmax]test", "level"),
        ("LAmax (mesuré)", "level"),
        ("(LAmax) REF (dBA)", "corrected_level"),
        ("LAmax,ref [dB]", "corrected_level"),
        ("Level (corrected)", "corrected_level"),
        ("HT (m)", "height"),
        ("power (%)", "power_percent"),
        ("Puissance %", "power_percent"),
        ("power (kW)", "power"),
        ("offset (°)", "angle"),
        ("offset [m]", "offset"),
    ],
)
def test_a_heading_names_its_column(heading, parameter):
    assert TABLE.read(f"run\t{heading}\n1\t70", []) == ({"run": 1, parameter: 70},)


def test_a_reference_height_is_not_the_height_flown():
    assert TABLE.read("level;HT ref\n70;300", []) == ({"level": 70},)


def test_a_cell_goes_to_the_twin_by_its_unit():
    rows = TABLE.read("power (kW);offset\n88 %;5°\n64;5", [])
    assert rows == ({"power_percent": 88, "angle": 5}, {"power": 64, "offset": 5})


def test_twins_may_not_disagree():
    with pytest.raises(InputError, match="Two columns"):
        TABLE.read("power;power-percent\n88 %;90", [])


def test_a_row_is_told_which_figures_were_bare():
    table = replace(TABLE, tells_bare=True)
    rows = table.read("height (m);power\n300;88\n300;88 hp\n300;-", [])
    assert [row["bare"] for row in rows] == [("power",), (), ()]
