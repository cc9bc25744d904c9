"""How a saved aircraft stands with Austria's and Germany's barred hours."""

from collections.abc import Mapping
from dataclasses import dataclass

from calc.answer import Answer
from calc.calculators import load
from calc.errors import InputError
from calc.fields import Choice
from calc.figures import CERTIFIED_LEVEL
from calc.saved.aircraft import Aircraft
from calc.text import Phrase, labelled, t

NOT_NAMED_IN_GERMANY = t(
    "The text names only propeller aeroplanes and motor gliders. For others, ask the airfield."
)
# Each calculator, and what to say of a standard that it does not take.
_PAGES = {
    "austria-hours": t("We cannot work this out under this standard. Ask the airfield."),
    "germany-hours": NOT_NAMED_IN_GERMANY,
}


@dataclass(frozen=True)
class Standing:
    """A calculator's answer to the aircraft's `inputs`, or why there is none."""

    page: str
    title: Phrase
    inputs: Mapping[str, str]
    answer: Answer | None = None
    lacking: Phrase = ""


def standings(aircraft: Aircraft) -> list[Standing]:
    """None without a certified level."""
    if CERTIFIED_LEVEL.aircraft not in aircraft.figures:
        return []
    return [_standing(page, aircraft.figures) for page in _PAGES]


def _standing(page: str, figures: Mapping[str, str]) -> Standing:
    calculator = load(page)
    definition, title = calculator.definition, calculator.definition.title
    inputs = {f.name: figures[f.aircraft] for f in definition.fields if f.aircraft in figures}
    standard = definition.field_named("standard")
    assert isinstance(standard, Choice)
    try:
        if standard.name in inputs:
            standard.read(inputs[standard.name], [])
    except InputError:
        return Standing(page, title, {}, lacking=_PAGES[page])
    asked = (each for each in definition.fields if each.required)
    if missing := tuple(each.label for each in asked if each.name not in inputs):
        return Standing(page, title, inputs, lacking=labelled(t("Still needed"), missing))
    try:
        return Standing(page, title, inputs, calculator.answer(inputs))
    except InputError as error:
        return Standing(page, title, inputs, lacking=error.message)
