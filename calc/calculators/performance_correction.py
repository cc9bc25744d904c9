"""What Chapter 6 adds to a level for the aeroplane's take-off and climb."""

from dataclasses import dataclass, replace

from calc.answer import Answer, Check, Need, Result, Step
from calc.calculator import Definition
from calc.errors import InputError
from calc.figures import CLIMB_RATE, D15, ENGINES, MORE, VY, require_climb_under_airspeed
from calc.rules import chapter_6
from calc.sources import guide
from calc.text import Num, Phrase, metres, symbols, t

FORMULA = symbols("ΔdB = 49.6 − 20 log((3500 − D15) × RC / Vy + 15)")
TITLE = t("Performance correction")
GUIDE_EXAMPLE = {"d15": "500", "climb-rate": "4.07", "vy": "41.7"}
_D15 = replace(
    D15, required=False, hint=t("Flight manual: to 15 m (50 ft). Empty if not certified")
)
# For the calculators that apply the correction where they are given its figures.
OPTIONAL_FIELDS = tuple(
    replace(each, required=False, fold=TITLE) for each in (CLIMB_RATE, VY, _D15, ENGINES)
)


@dataclass(frozen=True)
class Performance:
    result: Result
    step: Step
    warnings: tuple[Phrase, ...]


def _assumed(engines: float) -> Phrase:
    d15 = metres(chapter_6.default_d15_m(engines))
    return t("No take-off distance was given, so the guide’s {d15} is used.", d15=d15)


def performance(
    d15: float | None, engines: float, climb_rate: float | None, vy: float | None
) -> Performance:
    """The correction, which is nil without a rate of climb and its speed."""
    clause = guide(1, "1.1")
    if climb_rate is None or vy is None:
        if climb_rate is not None or vy is not None:
            message = t("Give both the rate of climb and Vy, or neither.")
            raise InputError(message, (VY if vy is None else CLIMB_RATE).name)
        said = t("No performance correction is applied: it needs the rate of climb and Vy.")
        step = Step(TITLE, FORMULA, "", t("not applied"), clause)
        return Performance(Result("correction_db", 0.0, TITLE, step.outcome), step, (said,))
    require_climb_under_airspeed(climb_rate, vy)
    warnings = []
    if d15 is None:
        d15 = chapter_6.default_d15_m(engines)
        warnings.append(_assumed(engines))
    db = chapter_6.performance_correction_db(d15, climb_rate, vy)
    if abs(db) > chapter_6.US_CAP_DB:
        warnings.append(
            t(
                "The performance correction is beyond ±5 dB. The guide sets no cap, but the US "
                "rule does: ask your authority."
            )
        )
    shown = Num(db, 2, "dB", signed=True)
    numbers = symbols("49.6 − 20 log((3500 − {d}) × {rc} / {vy} + 15)", d=d15, rc=climb_rate, vy=vy)
    step = Step(TITLE, FORMULA, numbers, shown, clause)
    return Performance(Result("correction_db", db, TITLE, shown), step, tuple(warnings))


@Definition(
    name="performance-correction",
    title=TITLE,
    purpose=t("What Chapter 6 adds to the level for take-off and climb."),
    fields=(
        CLIMB_RATE,
        VY,
        replace(_D15, hint=t("Flight manual: to 15 m (50 ft). Else give the engine count")),
        replace(ENGINES, fold=MORE, hint=t("Only with no certified take-off distance")),
    ),
    formulas=(FORMULA,),
    example=GUIDE_EXAMPLE,
    savable=True,
)
def performance_correction(
    *, climb_rate: float, vy: float, d15: float | None = None, engines: float | None = None
) -> Answer:
    """ΔdB from the best rate of climb and its speed in m/s, and the take-off distance in m.

    Giving `engines` instead of `d15` says that no D15 is certified. With neither, one engine is
    assumed and the answer is provisional.
    """
    count = 1 if engines is None else engines
    found = performance(d15, count, climb_rate, vy)
    answer = Answer(
        results=(replace(found.result, label=t("Add this correction to the measured level")),),
        warnings=found.warnings,
        steps=(found.step,),
    )
    if d15 is not None:
        return answer
    if engines is not None:
        return replace(answer, caveats=(_assumed(count),))
    label, need = t("Take-off distance given, or none certified"), Need(_assumed(count), D15.name)
    return replace(answer, checks=(Check("d15", label, found.step.clause, None, needs=(need,)),))
