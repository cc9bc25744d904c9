"""Released functions of `calc.procedure` whose work `calc.answer.opening` now does."""

from collections.abc import Sequence
from dataclasses import replace

from calc.answer import Answer, Check, Need
from calc.procedure.conclusion import Procedure, assess
from calc.procedure.corrections import Correction, signed_db
from calc.procedure.judging.validity import Rated, counted
from calc.procedure.judging.verdict import compare, judge, within_so_far
from calc.procedure.runs import Run
from calc.sources import Clause
from calc.standards import STANDARDS, limit_for
from calc.text import Phrase, t


def correction_warnings(rated: Sequence[Rated], corrections: Sequence[Correction]) -> list[Phrase]:
    warnings: list[Phrase] = []
    used = counted(rated)
    for index, correction in enumerate(corrections):
        if (lacking := [each for each in used if not each.applied[index]]) and correction.needs:
            said = t(
                "{symbol} is not applied to {count} of {total} runs. It needs: {inputs}.",
                symbol=correction.symbol,
                count=len(lacking),
                total=len(used),
                inputs=tuple(
                    each.label
                    for each in correction.needs
                    if getattr(lacking[0].run, each.parameter, None) is None
                ),
            )
            warnings.append(said)
        greatest = max((done.db for e in used if (done := e.applied[index])), key=abs, default=0)
        if abs(greatest) > correction.plausible_db:
            said = t(
                "{symbol} is {amount}, which is implausibly much. {cause}",
                symbol=correction.symbol,
                amount=signed_db(greatest),
                cause=correction.cause,
            )
            warnings.append(said)
    return warnings


def exposure_warnings(runs: Sequence[Run]) -> tuple[Phrase, ...]:
    """A flyover lasts for seconds, so its SEL is well over its LAmax."""
    if low := tuple(run.run for run in runs if run.lamax and run.level <= run.lamax):
        said = t(
            "Runs whose SEL is not over their LAmax: {runs}. Are the two swapped?", runs=low[:20]
        )
        return (said,)
    return ()


def conclude(procedure: Procedure, runs: Sequence[Run], slower: Sequence[Rated] = ()) -> Answer:
    """`slower` runs belong to other series: they are listed, but are no part of the level."""
    others = [replace(each, slower=True) for each in slower]
    return assess(lambda flown: (procedure, [*procedure.rate(flown), *others]), runs)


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
