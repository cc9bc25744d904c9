"""A ULM measured in normal flight, against the French limit on the ground."""

from dataclasses import replace
from typing import Unpack

from calc.answer import Answer, Result, Step
from calc.answer.contents import Contents
from calc.answer.opening import CONFIRMED
from calc.answer.plan import Plan
from calc.calculator import Definition
from calc.calculators.wind_correction import NOTES
from calc.figures import LEVEL
from calc.procedure import record
from calc.procedure.judging import provisional, validity, whole_test
from calc.procedure.judging.verdict import against, compare, judge, way_on, within_so_far
from calc.procedure.record import Record
from calc.procedure.runs import Run
from calc.procedure.texts import ulm
from calc.rules.france import GROUND_LIMIT_DB
from calc.sources import FRANCE, Clause
from calc.sources import france as clause
from calc.standards import ROUNDING, Limit
from calc.text import Num, decibels, symbols, t

_FORMULA = symbols("Lm ≤ 65 dB(A)")
_NORMAL = record.declaration(
    "normal-flight",
    t("In normal flight?"),
    hint=t("Not a take-off, a landing or an authorised low pass"),
)


@Definition(
    name="ulm-check",
    title=t("ULM check in normal flight"),
    purpose=t("Compare a level measured on the ground with France’s 65 dB(A)."),
    fields=(
        replace(LEVEL, aircraft="", hint=t("From the sound level meter: A, Slow, maximum")),
        *ulm.WEATHER,
        *(record.BACKGROUND, record.DRIFT, record.SITE_OK, record.EQUIPMENT_OK),
        *(_NORMAL, CONFIRMED),
        *(record.AIRCRAFT_TYPE, record.REGISTRATION),
        *record.PARTICULARS,
    ),
    formulas=(_FORMULA,),
    example={"level": "63.4", "wind": "1.5", "temperature": "18", "background": "42"},
    notes=(NOTES[1], ROUNDING),
    setup=ulm.SETUP,
    document=t("Noise measurement report"),
    plan=lambda _: Plan(targets=(), limits=ulm.LIMITS, limit=Limit(GROUND_LIMIT_DB).shown),
    contents=Contents(clause("5.2"), (*ulm.REPORT_ITEMS, "registration")),
)
def ulm_check(*, level: float, normal_flight: str | None = None, **noted: Unpack[Record]) -> Answer:
    """Whether a level in dB(A) keeps the limit. No wind correction applies."""
    rated = validity.rate(record.filled([Run(level=level, height=0)], noted), ulm.CONDITIONS, ())
    checks = (
        *provisional.run_checks(rated, ulm.CONDITIONS, 1),
        *ulm.checks(noted, flight=None),
        whole_test.declared(
            "normal-flight", t("Normal flight"), clause("5.1"), normal_flight, field=_NORMAL
        ),
    )
    limit = Limit(GROUND_LIMIT_DB)
    verdict, summary = judge(checks, *compare(level, limit), within_so_far(limit))
    level_result = Result("level_db", level, LEVEL.label, decibels(level))
    limit_result, margin = against(level, limit)
    numbers = symbols("65 − {level}", level=Num(level, 1))
    article = Clause(FRANCE, t("article {number}", number=3))
    return Answer(
        results=(level_result, limit_result, margin),
        verdict=verdict,
        summary=summary,
        advice=way_on(checks) if verdict == "invalid" else (),
        steps=(Step(margin.label, symbols("65 − Lm"), numbers, margin.shown, article),),
        checks=checks,
        so_far=within_so_far(limit),
    )
