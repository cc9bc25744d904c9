"""How high a ULM must cruise in France."""

from dataclasses import replace

from calc.answer import Answer, Chart, Check, Plot, Result, Step, Verdict
from calc.calculator import Definition
from calc.calculators import wind_correction as windy
from calc.fields import Number
from calc.figures import HEIGHT, LENGTHS, LEVEL, WIND
from calc.procedure import carried, origins
from calc.reading.units import FT, M, convert
from calc.rules import france, sera
from calc.rules.rounding import up_to, within
from calc.sources import SERA, Clause, Note
from calc.sources import france as clause
from calc.text import Num, Phrase, decibels, metres, symbols, t

_FORMULA = symbols("h = H × 10^((Lr − 65) / 22)")
_AT_HEIGHT = symbols("Lh = Lr − 22 log(h / H)")
FORMULAS = (windy.FORMULA, _FORMULA, _AT_HEIGHT)
NOTES = (*windy.NOTES, Note("ours", t("Heights are rounded up, to the metre and to 10 ft.")))
NO_PERMISSION = t(
    "A noise minimum is never a permission. Over towns and crowds the rules of the air ask 300 m "
    "(1,000 ft) above the highest obstacle, and national rules can ask more."
)
_FLOOR = Clause(SERA, "5005(f)")
_PLAN = t("Planned height and terrain")
_HIGHEST_USUAL_M = 1500


def _height(key: str, label: Phrase, height_m: float) -> Result:
    feet = Num(up_to(convert(height_m, M, FT), 10), unit="ft")
    return Result(key, height_m, label, metres(up_to(height_m, 1)), feet)


@Definition(
    name="minimum-height",
    title=t("Minimum cruise height"),
    purpose=t("How high a ULM must fly in France for the ground to hear 65 dB(A) at most."),
    fields=(
        LEVEL,
        HEIGHT,
        WIND,
        Number(
            name="cruise-height",
            label=t("Planned cruise height"),
            hint=t("Above the ground"),
            fold=_PLAN,
            units=LENGTHS,
            low=10,
            high=9000,
            usual=(50, 3000),
        ),
        Number(
            name="elevation",
            label=t("Ground elevation"),
            hint=t("On the chart: the highest ground under your route"),
            fold=_PLAN,
            units=LENGTHS,
            low=-500,
            high=9000,
            usual=(-50, 3500),
        ),
        replace(carried.OPEN, aircraft="open"),
        *origins.FROM_FILES,
    ),
    formulas=FORMULAS,
    example={"level": "72", "height": "100", "wind": "2"},
    notes=NOTES,
    savable=True,
)
def minimum_height(
    *,
    level: float,
    height: float,
    wind: float | None = None,
    cruise_height: float | None = None,
    elevation: float | None = None,
    open: str | None = None,
    **_origins: str,
) -> Answer:
    """The minimum height from a noise report's level in dB(A), height in m and wind in m/s.

    >>> round(minimum_height(level=72, height=100, wind=2).values["min_height_m"], 2)
    239.36
    """
    answer = height_answer(level, height, wind)
    if cruise_height is not None:
        answer = _with_cruise(answer, height, cruise_height)
    if elevation is not None:
        answer = _with_altitude(answer, elevation)
    if doubts := carried.checks(open, clause("4.4")):
        answer = _with_doubts(answer, doubts)
    check = windy.wind_check(wind)
    answer = replace(answer, checks=(check, *answer.checks))
    if check.met is False:
        return _not_valid(answer)
    return answer


def _not_valid(answer: Answer) -> Answer:
    """The figures stay as an indication, but none is called a height to fly."""
    first, *others = answer.results
    indication = replace(first, label=t("Height, as an indication only"))
    return replace(
        answer,
        results=(indication, *others),
        verdict="invalid",
        summary=windy.TOO_WINDY,
        advice=(windy.TEST_AGAIN,),
    )


def height_answer(level: float, height: float, wind: float | None) -> Answer:
    """§ 4.3 of the annex and the floor of the rules of the air, before any check."""
    reference, wind_step = windy.reference_level(level, 0.0 if wind is None else wind)
    minimum = france.minimum_height_m(reference, height)
    to_fly = sera.height_to_fly_m(minimum)
    headline = t("Fly at least this high above the ground")
    summary: Phrase = ""
    if minimum < to_fly:
        heights = (
            _height("height_to_fly_m", headline, to_fly),
            _height("min_height_m", t("Noise minimum alone"), minimum),
        )
        summary = t("Noise alone would allow less, but the rules of the air ask 150 m.")
    else:
        heights = (_height("min_height_m", headline, minimum), Result("height_to_fly_m", to_fly))
    warnings = []
    if wind is None:
        warnings.append(windy.CALM_ASSUMED)
    if minimum > _HIGHEST_USUAL_M:
        warnings.append(t("This height is unusually great. Check the level and the test height."))
    numbers = symbols("{h} × 10^(({lr} − 65) / 22)", h=height, lr=Num(reference, 3))
    return Answer(
        results=(*heights, windy.reference_result(reference)),
        summary=summary,
        warnings=tuple(warnings),
        advice=(NO_PERMISSION,),
        steps=(
            wind_step,
            Step(t("Noise minimum alone"), _FORMULA, numbers, metres(minimum, 2), clause("4.3")),
            Step(
                t("Floor of the rules of the air"),
                symbols("max(h; 150)"),
                symbols("max({h}; 150)", h=Num(minimum, 2)),
                metres(up_to(to_fly, 1)),
                _FLOOR,
            ),
        ),
        chart=_chart(reference, height, minimum),
    )


def _with_cruise(answer: Answer, height: float, cruise: float) -> Answer:
    reference = answer.values["reference_level_db"]
    heard = france.ground_level_db(reference, height, cruise)
    quiet = within(cruise, low=answer.values["min_height_m"])
    above_floor = within(cruise, low=sera.FLOOR_M)
    verdict: Verdict = "meets" if quiet else "exceeds"
    if not quiet:
        summary = t("Your planned height is too low.")
    elif not above_floor:
        summary = t("Your planned height is quiet enough, but too low for the rules of the air.")
    else:
        summary = t("Your planned height is high enough.")
    label = t("Level on the ground at your planned height")
    numbers = symbols("{lr} − 22 log({h} / {test})", lr=Num(reference, 2), h=cruise, test=height)
    return replace(
        answer,
        results=(*answer.results, Result("level_at_cruise_db", heard, label, decibels(heard))),
        verdict=verdict,
        summary=symbols("{a} {b}", a=summary, b=answer.summary) if answer.summary else summary,
        steps=(*answer.steps, Step(label, _AT_HEIGHT, numbers, decibels(heard), clause("4.3"))),
        checks=(Check("floor", t("Planned height at least 150 m"), _FLOOR, above_floor),),
    )


def _with_altitude(answer: Answer, elevation: float) -> Answer:
    to_fly = answer.values["height_to_fly_m"]
    altitude = _height("altitude_m", t("Lowest altitude to read (QNH)"), elevation + to_fly)
    numbers = symbols("{h} + {elevation}", h=Num(to_fly, 2), elevation=elevation)
    step = Step(altitude.label, t("height + elevation"), numbers, altitude.shown, _FLOOR)
    first, *rest = answer.results
    return replace(answer, results=(first, altitude, *rest), steps=(*answer.steps, step))


def _with_doubts(answer: Answer, doubts: tuple[Check, ...]) -> Answer:
    """What was open in the test that the figures come from."""
    from calc.procedure.judging.verdict import judge

    summary = judge(doubts, answer.verdict, answer.summary)[1] if answer.summary else ""
    return replace(answer, summary=summary, checks=(*answer.checks, *doubts))


def _chart(reference: float, height: float, minimum: float) -> Chart:
    low, high = min(minimum, sera.FLOOR_M) / 2, max(minimum, sera.FLOOR_M) * 2
    heights = [low * (high / low) ** (i / 40) for i in range(41)]
    curve = tuple((h, france.ground_level_db(reference, height, h)) for h in heights)
    limit = france.GROUND_LIMIT_DB
    floor = ((sera.FLOOR_M, curve[-1][1]), (sera.FLOOR_M, curve[0][1]))
    return Chart(
        t("Level on the ground against height"),
        t("Height (m)"),
        t("Level (dB(A))"),
        (
            Plot(t("Level on the ground"), "curve", curve),
            Plot(Num(limit, unit="dB(A)"), "limit", ((low, limit), (high, limit))),
            Plot(t("Floor of the rules of the air"), "guide", floor),
            Plot(t("Noise minimum alone"), "mark", ((minimum, limit),)),
        ),
    )
