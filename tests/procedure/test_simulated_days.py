"""A few days of `bench.verdicts`: the honest ones end final, and no slip earns a pass."""

import pytest

from bench import verdicts
from bench.verdicts_days import TESTS
from bench.verdicts_slips import SLIPS, TRACELESS

SEED = 1
HURRIED = (
    "ulm-test, class 6",
    "chapter-6, three labelled",
    "rpm-limit, typed",
    "chapter-10, constant speed, geared",
    "austria-ultralight, gyroplane",
    "chapter-11",
)
# A miss in the benchmark too: it shows only where the heights differ enough.
STILL_PASSING = {"Levels corrected for height twice"}


def test_days_flown_as_prescribed_end_final():
    tallies = [verdicts.fly_honestly(test, SEED, 5) for test in TESTS]
    misses = [each.cause for tally in tallies for each in tally.misses]
    flown = sum(tally.count for tally in tallies)
    assert flown >= 100
    assert len(misses) <= (1 - verdicts.LEAST_FINAL) * flown, misses


@pytest.mark.parametrize("test", HURRIED)
def test_no_slip_earns_a_pass(test):
    honest = next(
        filter(lambda each: each.is_clearly_right, verdicts.over_the_limit(test, SEED, 9))
    )
    typed = {name: day for name, slip in SLIPS.items() if (day := slip(honest.day))}
    assert len(typed) >= 15
    assert {
        name for name, day in typed.items() if verdicts.submit(day).is_unearned
    } <= STILL_PASSING


def test_a_false_statement_is_counted_as_a_pass():
    slip = TRACELESS["The laxer standard chosen"]
    flown = verdicts.over_the_limit("chapter-10, fixed pitch, direct", SEED, 9)
    assert verdicts.submit(next(filter(None, (slip(each.day) for each in flown)))).is_unearned
