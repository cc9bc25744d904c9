"""What must hold for any input."""

import json
import random
import re
from math import isfinite

import pytest
from hypothesis import given
from hypothesis import strategies as st
from pytest import approx

from aeronoise.view import paper, plain, screen
from calc.calculators import NAMES, load
from calc.calculators.coverage import LEFT_OUT, covered
from calc.errors import InputError
from calc.fields import Choice, Number
from calc.table import Table
from calc.text import ENGLISH
from tests.calculators.flights import FAULTLESS, RATED, calculator_of, fly, rows, timed

minimum_height = load("minimum-height")
levels, heights, winds = st.floats(55, 100), st.floats(20, 300), st.floats(0, 3)
# A unit, and how many of it make one of the unit that a bare number is in.
UNITS = {
    "m": [("ft", 1 / 0.3048)],
    "m/s": [("km/h", 3.6), ("kt", 3600 / 1852), ("mph", 3600 / 1609.344), ("ft/min", 60 / 0.3048)],
    "kg": [("lb", 1 / 0.45359237)],
    "kW": [("PS", 1000 / (75 * 9.80665))],
}
JUNK = [
    *("", " ", "-", ".", ",", "nan", "inf", "-0", "1e308", "1e-320", "9" * 400, "1,234", "1.2.3"),
    *("72 kg", "=1+1", "<b>", "{x}", "%s", "\0", "\ud800", "\u0301", "١٢", "½", "a\nb", '"', "yes"),
    *("level;height", "level;height\n;", "level;level\n1;2", 'level;height\n"70;100', "#\n#"),
]
TYPED = [name for name in NAMES if name not in ("lamax", "passes")]


@given(levels, heights, winds)
def test_the_level_at_the_minimum_height_is_65(level, height, wind):
    report = {"level": level, "height": height, "wind": wind}
    minimum = minimum_height(**report).values["min_height_m"]
    if 10 <= minimum <= 9000:
        answer = minimum_height(**report, cruise_height=minimum)
        assert (answer.values["level_at_cruise_db"], answer.verdict) == (approx(65), "meets")


@given(levels, heights, winds, st.floats(0, 20), st.floats(0, 5))
def test_louder_or_windier_never_gives_lower(level, height, wind, louder, windier):
    before = minimum_height(level=level, height=height, wind=wind)
    after = minimum_height(level=level + louder, height=height, wind=wind + windier)
    assert after.values["min_height_m"] >= before.values["min_height_m"]
    assert before.results[0].shown.value >= before.values["min_height_m"] - 1e-6


@pytest.mark.parametrize("case", RATED)
def test_a_louder_test_never_rates_lower(case):
    found = [fly(case, level=level).values["level_db"] for level in (44, 49.9, 50, 50.1, 70, 90)]
    assert found == sorted(found)


def in_other_units(fields, values, chance):
    changed = dict(values)
    for field in fields:
        if isinstance(field, Table):
            changed["runs"] = [in_other_units(field.columns, r, chance) for r in values["runs"]]
        elif isinstance(field, Number) and field.name in values:
            value, symbol = field.read(values[field.name], []), field.units[0].symbol
            if symbol == "°C":
                changed[field.name] = f"{value * 1.8 + 32:.12f} °F"
            elif symbol in UNITS:
                unit, factor = chance.choice(UNITS[symbol])
                changed[field.name] = f"{value * factor:.12f} {unit}"
    return changed


@pytest.mark.parametrize("case", [*FAULTLESS, *(n for n in TYPED if n not in FAULTLESS)])
def test_a_change_of_unit_never_changes_the_answer(case):
    calculator, chance = calculator_of(case), random.Random(case)
    fields, values = calculator.definition.fields, calculator.definition.example
    if case in FAULTLESS:
        values = FAULTLESS[case][1] | {"runs": timed(rows(case))}
    else:
        fields = [each for each in fields if not isinstance(each, Table)]
    before = calculator.answer(values)
    for _ in range(5):
        after = calculator.answer(in_other_units(fields, values, chance))
        assert after.values == approx(before.values, abs=1e-6)
        assert after.verdict == before.verdict
        assert [each.met for each in after.checks] == [each.met for each in before.checks]


def any_value(field, chance):
    if isinstance(field, Table):
        columns = [each for each in field.columns if each.required or chance.random() < 0.7]
        runs = [
            {c.name: any_value(c, chance) for c in columns} for _ in range(chance.randint(1, 7))
        ]
        return [run | {"excluded": chance.choice(["", "", "", "gust"])} for run in runs]
    if isinstance(field, Choice):
        return chance.choice(field.options).value
    if isinstance(field, Number):
        usual = max(field.low, field.usual[0]), min(field.high, field.usual[1])
        inside = chance.uniform(field.low, field.high), chance.uniform(*usual)
        value = chance.choice([field.low, field.high, *inside, *inside])
        return round(value) if field.whole else value
    return chance.choice(["1", "2", "<b>{x}"])


def answers_or_names_a_field(calculator, values):
    definition = calculator.definition
    try:
        answer = calculator.answer(values)
    except InputError as error:
        assert error.field in {each.name for each in definition.fields}, values
        assert ENGLISH.say(error.message)
        return False
    assert all(map(isfinite, answer.values.values())), values
    if any(check.met is False and check.key != "floor" for check in answer.checks):
        assert answer.verdict == "invalid", values
    texts = {name: str(value) for name, value in values.items()}
    page = screen.headline(answer, ENGLISH) + screen.details(answer, ENGLISH)
    page += paper.report(definition, texts, answer, ENGLISH)
    assert "<b>{x}" not in page
    assert not re.search(r'd="[^"]*(nan|inf)\b', page), values
    assert plain.as_text(answer, ENGLISH)
    assert json.dumps(plain.as_json(answer, ENGLISH), allow_nan=False)
    return True


@pytest.mark.parametrize("name", TYPED)
def test_any_values_in_range(name):
    calculator, chance = load(name), random.Random(name)
    definition, answered = calculator.definition, 0
    for attempt in range(60):
        share = chance.choice([0.1, 0.5, 1])
        base = definition.example if attempt % 2 else {}
        drawn = {
            each.name: any_value(each, chance)
            for each in definition.fields
            if chance.random() < share or (each.required and not base)
        }
        answered += answers_or_names_a_field(calculator, {**base, **drawn})
    assert answered >= 10


@pytest.mark.parametrize("name", TYPED)
def test_junk_in_any_field_or_cell(name):
    calculator, chance = load(name), random.Random(name)
    definition, answered = calculator.definition, []
    for junk in JUNK:
        for field in chance.sample(definition.fields, 2):
            values = {**definition.example, field.name: junk}
            answered.append(answers_or_names_a_field(calculator, values))
        if runs := definition.example.get("runs"):
            cells = re.split("([;\n])", runs)
            cells[chance.randrange(0, len(cells), 2)] = junk
            answers_or_names_a_field(calculator, {**definition.example, "runs": "".join(cells)})
    assert not all(answered)


def test_every_text_that_is_cited_says_what_is_left_out():
    clauses = covered()
    assert {clause.source for clause in clauses} == set(LEFT_OUT)
    assert {name for names in clauses.values() for name in names} == set(NAMES)


@pytest.mark.parametrize("case", FAULTLESS)
def test_every_reservation_of_an_answer_is_listed_with_its_calculator(case):
    listed = {*calculator_of(case).definition.notes}
    assert set(fly(case).notes) <= listed
