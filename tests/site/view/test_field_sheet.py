"""The sheet that goes to the field."""

import re

from aeronoise.view import paper
from calc.calculators import load
from calc.text import ENGLISH


def test_it_has_room_for_what_the_cockpit_shows_in_the_pilots_units():
    sheet = paper.field_sheet(load("chapter-10"), {"vy": "60 kt", "d15": "900 ft"}, ENGLISH)
    headings = re.findall(r'<th scope="col">(.*?)</th>', sheet)
    assert {"Height (ft)", "Indicated airspeed (kt)", "Tachometer (rpm)"} <= set(headings)
    assert not [each for each in headings if each.startswith(("Power", "Sideways"))]
    assert all(each in sheet for each in ("Calibration before", "Calibration after", "People"))
