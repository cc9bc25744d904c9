"""The height over the microphone on the reference take-off."""

from dataclasses import replace

from calc.answer import Answer, Chart, Plot, Result, Step
from calc.calculator import Definition
from calc.fields import Choice, Option
from calc.figures import CLIMB_RATE, D15, HEIGHT, VY, require_climb_under_airspeed
from calc.reading.units import FT, M, convert
from calc.rules import austria, chapter_10
from calc.sources import annex, guide
from calc.text import Num, Text, metres, symbols, t

FORMULA = symbols("HR = (2500 − D15) × tan(asin(RC / Vy)) + 15")
GUIDE_EXAMPLE = {"d15": "228", "climb-rate": "8.63", "vy": "33.3"}


def too_steep(height: float) -> Text | None:
    """What to say of a reference height that is above any test."""
    if height <= HEIGHT.high:
        return None
    said = metres(height, 0)
    return t("This climb reaches {height}. Check the rate of climb and Vy.", height=said)


def reference(d15: float, climb_rate: float, vy: float, rule: str) -> tuple[Result, list[Step]]:
    """HR under either rule, and the steps that lead to it."""
    require_climb_under_airspeed(climb_rate, vy)
    height = chapter_10.reference_height_m(d15, climb_rate, vy)
    title = t("Reference height HR")
    numbers = symbols("(2500 − {d}) × tan(asin({rc} / {vy})) + 15", d=d15, rc=climb_rate, vy=vy)
    clause = annex("B", 2, "2.3.6") if rule == "austria" else guide(1, "2.1")
    steps = [Step(title, FORMULA, numbers, metres(height, 1), clause)]
    if rule == "austria":
        numbers = symbols("min({h}; 450)", h=Num(height, 1))
        height = min(height, austria.HIGHEST_REFERENCE_M)
        cap = symbols("min(HR; 450)")
        steps.append(
            Step(t("At most 450 m"), cap, numbers, metres(height, 1), annex("B", 1, "5.4"))
        )
    feet = Num(convert(height, M, FT), 0, "ft")
    return Result("reference_height_m", height, title, metres(height, 1), feet), steps


@Definition(
    name="reference-height",
    title=t("Reference height"),
    purpose=t("The height over the microphone, 2,500 m from brake release."),
    fields=(
        D15,
        CLIMB_RATE,
        VY,
        Choice(
            name="rule",
            label=t("Rule"),
            options=(
                Option("icao", t("ICAO Chapter 10")),
                Option("austria", t("Austria: at most 450 m")),
            ),
            default="icao",
        ),
    ),
    formulas=(FORMULA,),
    example=GUIDE_EXAMPLE,
    savable=True,
)
def reference_height(*, d15: float, climb_rate: float, vy: float, rule: str = "icao") -> Answer:
    """HR from the take-off distance in m, and the best rate of climb and its speed in m/s."""
    result, steps = reference(d15, climb_rate, vy, rule)
    climbed = chapter_10.reference_height_m(d15, climb_rate, vy)
    end = chapter_10.MICROPHONE_DISTANCE_M
    # The lift-off point is not known; the path to the 15 m screen is only sketched.
    path = ((0.0, 0.0), (0.6 * d15, 0.0), (d15, chapter_10.SCREEN_HEIGHT_M), (end, climbed))
    plots = (
        Plot(t("Flight path"), "curve", path),
        Plot(t("Microphone"), "guide", ((end, 0.0), (end, climbed))),
        Plot(result.label, "mark", ((end, result.value),)),
    )
    capped = t("The climb reaches {height}, but Austria counts 450 m.", height=metres(climbed, 1))
    return Answer(
        results=(replace(result, label=t("Take this as the reference height HR")),),
        summary=capped if climbed > result.value else "",
        warnings=(doubt,) if (doubt := too_steep(climbed)) else (),
        steps=tuple(steps),
        chart=Chart(
            t("Reference take-off"), t("Distance from brake release (m)"), t("Height (m)"), plots
        ),
    )
