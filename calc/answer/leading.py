"""A table that is part of the answer itself, as the barred hours are."""

from dataclasses import dataclass

from calc.answer import Answer, Listing


@dataclass(frozen=True)
class Leading(Listing):
    """It follows the verdict at once, and no figure comes before it."""


def leading(answer: Answer) -> Leading | None:
    return next((each for each in answer.listings if isinstance(each, Leading)), None)
