"""The quick `replace` does what the standard one does."""

import dataclasses

import pytest

from calc.answer import Answer, Check
from calc.copying import replace
from calc.sources import chapter


def test_it_makes_the_same_copy_and_keeps_no_cached_property():
    answer = Answer(results=(), checks=(Check("wind", "Wind", chapter(10), None),))
    assert answer.needed
    assert replace(answer, checks=()) == dataclasses.replace(answer, checks=())
    assert replace(answer, checks=()).needed == ()
    assert answer.checks


def test_it_refuses_a_name_that_is_no_field():
    with pytest.raises(TypeError, match="no field verdikt"):
        replace(Answer(results=()), verdikt="meets")
