"""The French order's wind correction."""

from dataclasses import replace

from calc.answer import Answer, Check, Need, Result, Step
from calc.calculator import Definition
from calc.figures import LEVEL, WIND
from calc.rules import france
from calc.rules.rounding import within
from calc.sources import Note
from calc.sources import france as clause
from calc.text import Num, decibels, symbols, t

FORMULA = symbols("Lr = Lm + 20 log(14 / (14 − V))")
NOTES = (
    Note(
        "ours",
        t(
            "Three formulas are garbled in the published French order: the photo height, the wind "
            "correction and the minimum height. We use the only reading of each that makes sense."
        ),
    ),
    Note(
        "unconfirmed",
        t("We found no amendment of the French order, but could not confirm that it is in force."),
    ),
)
CALM_ASSUMED = t("No wind was given, so calm is assumed. Any wind raises the height.")
TOO_WINDY = t("Not valid: the wind during the test was over 3 m/s.")
TEST_AGAIN = t("Check the wind and its unit. If they are right, test again.")


def reference_level(level: float, wind: float) -> tuple[float, Step]:
    """Lr, and the step that leads to it."""
    reference = level + france.wind_correction_db(wind)
    numbers = symbols("{level} + 20 log(14 / (14 − {wind}))", level=level, wind=wind)
    outcome = Num(reference, 2, "dB(A)")
    return reference, Step(t("Reference level Lr"), FORMULA, numbers, outcome, clause("4.3"))


def reference_result(reference: float) -> Result:
    return Result("reference_level_db", reference, t("Reference level Lr"), decibels(reference))


def wind_check(wind: float | None) -> Check:
    label = t("Wind at most {speed}", speed=Num(france.MOST_WIND_M_S, unit="m/s"))
    met = None if wind is None else within(wind, high=france.MOST_WIND_M_S)
    return Check("wind", label, clause("3.1"), met, needs=(Need(CALM_ASSUMED, WIND.name),))


@Definition(
    name="wind-correction",
    title=t("Wind correction"),
    purpose=t("Correct a ULM’s measured level for the wind (France)."),
    fields=(
        replace(LEVEL, hint=t("From the sound level meter: A, Slow, maximum")),
        replace(WIND, required=True, hint=t("From the anemometer, 1.2 m above the ground")),
    ),
    formulas=(FORMULA,),
    example={"level": "72", "wind": "2"},
    notes=NOTES,
)
def wind_correction(*, level: float, wind: float) -> Answer:
    """The reference level Lr from the measured level in dB(A) and the wind in m/s."""
    reference, step = reference_level(level, wind)
    correction, check = reference - level, wind_check(wind)
    result = reference_result(reference)
    if check.met:
        result = replace(result, label=t("Take this as the reference level Lr"))
    return Answer(
        results=(
            result,
            Result(
                "correction_db", correction, t("Wind correction"), Num(correction, 2, "dB", True)
            ),
        ),
        verdict=None if check.met else "invalid",
        summary="" if check.met else TOO_WINDY,
        advice=() if check.met else (TEST_AGAIN,),
        steps=(step,),
        checks=(check,),
    )
