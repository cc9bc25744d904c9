"""Pounds that are taken for kilograms give a laxer limit, and must never make a final pass."""

import csv

import pytest

from calc.calculators import load
from calc.certified.comparing import LEAST_POUNDS

KG_PER_LB = 0.45359237
# 2,450 lb is 1,111 kg: Anlage 2 gives 78.4 and 10.4 b) 80.3, where 2,450 kg would have 85 of both.
SLIPS = [
    ("germany-hours", {"standard": "chapter-10", "mass": "2450", "level": "73.3"}),
    ("germany-hours", {"standard": "chapter-10", "mass": "12500", "level": "84"}),
    ("austria-hours", {"standard": "chapter-10b", "mass": "2450", "level": "73.3"}),
    ("austria-hours", {"standard": "chapter-6", "mass": "1670", "level": "66"}),
    ("noise-limit", {"standard": "chapter-10b", "mass": "2450", "level": "82"}),
]


@pytest.mark.parametrize(("name", "given"), SLIPS)
def test_a_pass_that_pounds_would_undo_is_asked_and_either_reply_is_final(name, given):
    answer = load(name).answer(given)
    assert [need.field for need in answer.needed] == ["mass"]
    in_kg, in_lb = (load(name).answer(given | dict(r.values)) for r in answer.next_need.replies)
    assert (in_kg.verdict, in_kg.provisional) == (answer.verdict, False)
    assert (in_lb.verdict, in_lb.provisional) == ("exceeds", False)


@pytest.mark.parametrize(
    "changes",
    [{"mass": 2450}, {"mass": "2450 kg"}, {"mass": "5400lb"}, {"level": "70"}, {"level": "80"}],
)
def test_nothing_is_asked_where_the_unit_is_known_or_changes_nothing(changes):
    name, given = SLIPS[0]
    assert not load(name).answer(given | changes).provisional


@pytest.mark.parametrize(
    ("name", "given", "is_asked"),
    [
        ("austria-hours", {"mass": "2300", "level": "73"}, True),
        ("austria-hours", {"mass": "4500", "level": "73"}, False),
        ("germany-hours", {"mass": "12500", "level": "75"}, True),
    ],
)
def test_too_heavy_for_the_hours_is_asked_with_no_standard_too(name, given, is_asked):
    assert [need.field for need in load(name).answer(given).needed] == ["mass"] * is_asked


@pytest.mark.parametrize("name", ["germany-hours", "austria-hours"])
def test_no_certified_aeroplane_is_freed_by_its_mass_in_pounds(shared, name):
    with (shared / "data" / "easa-light-propeller-levels.csv").open(encoding="utf-8") as file:
        rows = list(csv.DictReader(file))
    pounds = [float(row["mtom_kg"]) / KG_PER_LB for row in rows]
    assert sum(each < LEAST_POUNDS for each in pounds) < len(rows) / 190
    bound = 0
    for row, mass in list(zip(rows, pounds, strict=True))[::25]:
        standard = "chapter-6" if row["overflight_dba"] else "chapter-10b"
        given = {"standard": standard, "level": row["overflight_dba"] or row["takeoff_dba"]}
        if not given["level"] or not LEAST_POUNDS <= mass <= 8618:
            continue
        if load(name).answer(given | {"mass": f"{mass:.0f} lb"}).verdict == "exceeds":
            slipped = load(name).answer(given | {"mass": f"{mass:.0f}"})
            assert slipped.verdict == "exceeds" or slipped.provisional, row
            bound += 1
    assert bound > 100
