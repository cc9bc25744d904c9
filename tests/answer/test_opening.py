"""The rule for what is open, on a calculator that adds two unknown amounts to a level."""

import pytest

from calc.answer import Answer, Check, Need, Result, Unknown
from calc.answer.opening import at_a_glance
from calc.calculator import Definition
from calc.calculators import NAMES, load
from calc.fields import Number
from calc.sources import chapter
from tests.calculators.days import state
from tests.calculators.flights import asked

CLAUSE = chapter(6)
FIELDS = tuple(Number(name=name, label=name, low=-99, high=99) for name in ("level", "a", "b", "c"))


@Definition(name="sum", title="", purpose="", fields=FIELDS, formulas=(), example={})
def summed(*, level, a=None, b=None, c=None):
    """The limit is 70. `a` and `b` can be up to 2. `c` is demanded, and from 90 an `a` of 1."""
    margin = 70 - level - (a or 0) - (b or 0)
    is_valid = level < 90 or (a or 0) >= 1
    return Answer(
        results=(Result("margin_db", margin),),
        verdict="invalid" if not is_valid else "meets" if margin >= 0 else "exceeds",
        checks=(Check("c", "c", CLAUSE, c is not None or None, needs=(Need("c", "c"),)),),
        unknowns=tuple(
            Unknown(name, name, CLAUSE, Need(name, name), ({name: 0}, {name: 2}))
            for name, value in (("a", a), ("b", b))
            if value is None
        ),
    )


@pytest.mark.parametrize(
    ("given", "open_"),
    [
        ({"level": 66}, []),
        ({"level": 71}, []),
        ({"level": 69}, ["a", "b"]),
        ({"level": 67}, ["a", "b"]),
        ({"level": 67, "a": 0}, []),
        ({"level": 67, "a": 2}, ["b"]),
    ],
)
def test_only_what_can_change_the_verdict_is_open_alone_or_together(given, open_):
    assert asked(summed(**given, c=0)) == open_


def test_what_decides_is_asked_before_what_is_only_demanded():
    assert asked(summed(level=69, b=0)) == ["a", "c"]


def test_no_assumption_of_ours_makes_a_test_invalid():
    assert (state(summed(level=90, c=0)), asked(summed(level=90, c=0))) == ("exceeds?", ["a"])
    assert (state(summed(level=90, a=0)), asked(summed(level=90, a=0))) == ("invalid", [])


@pytest.mark.parametrize("name", [n for n in NAMES if "runs" in load(n).definition.example])
@pytest.mark.parametrize("lacking", ["", "wind", "standard", "max-rpm"])
def test_a_glance_judges_as_the_whole_answer_does(name, lacking):
    test = load(name)
    spare = {each.name for each in test.definition.fields if not each.required} & {lacking}
    given = {key: text for key, text in test.definition.example.items() if key not in spare}
    with at_a_glance():
        glance = test.answer(given)
    whole = test.answer(given)
    for part in ("verdict", "summary", "results", "checks", "warnings", "runs", "tally"):
        assert getattr(glance, part) == getattr(whole, part)
    assert whole.export and not glance.export
