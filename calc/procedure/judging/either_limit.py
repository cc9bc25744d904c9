"""Chapters 10 and 11 each have two limits. Whether the choice between them decides the verdict."""

from dataclasses import replace

from calc.answer import Answer, Check, Need
from calc.procedure.judging.verdict import compare, judge, within_so_far
from calc.sources import Clause
from calc.standards import STANDARDS, limit_for
from calc.text import t


def with_choice(
    answer: Answer, chosen: str | None, stricter: str, laxer: str, mass: float, clause: Clause
) -> Answer:
    """The answer is on the `chosen` limit, or else on the stricter one."""
    level = answer.values["level_db"]
    strict, lax = limit_for(stricter, mass), limit_for(laxer, mass)
    if answer.verdict == "invalid" or compare(level, strict)[0] == compare(level, lax)[0]:
        return answer
    name, other = (stricter, strict) if chosen == laxer else (laxer, lax)
    said = t(
        "The choice of standard decides: under “{standard}” the limit is {limit}. Your authority "
        "says which applies.",
        standard=STANDARDS[name].label,
        limit=other.shown,
    )
    answer = replace(answer, caveats=(*answer.caveats, said))
    if chosen:
        return answer
    needs = (Need(t("Standard"), "standard"),)
    checks = (
        *answer.checks,
        Check("standard", t("The standard is known"), clause, None, "", needs),
    )
    verdict, summary = judge(checks, *compare(level, strict), within_so_far(strict))
    return replace(answer, checks=checks, verdict=verdict, summary=summary)
