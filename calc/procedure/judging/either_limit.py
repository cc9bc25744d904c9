"""Chapters 10 and 11 each have two limits. Whether the choice between them decides the verdict."""

from calc import keep_former_names
from calc.answer import Answer, Need, Reply, Unknown
from calc.answer.opening import is_glance
from calc.copying import replace
from calc.procedure.judging.verdict import compare
from calc.sources import Clause
from calc.standards import STANDARDS, limit_for
from calc.text import t

keep_former_names(__name__)


def either_limit(
    answer: Answer, chosen: str | None, stricter: str, laxer: str, mass: float, clause: Clause
) -> Answer:
    """The answer is on the `chosen` limit, or else on the stricter one."""
    if chosen and is_glance():
        return answer
    name = stricter if chosen == laxer else laxer
    level, other = answer.values["level_db"], limit_for(name, mass)
    said = t(
        "The choice of standard decides: under “{standard}” the limit is {limit}. Your authority "
        "says which applies.",
        standard=STANDARDS[name].label,
        limit=other.shown,
    )
    if chosen:
        decides = answer.verdict not in ("invalid", compare(level, other)[0])
        return replace(answer, caveats=(*answer.caveats, said)) if decides else answer
    replies = tuple(Reply(STANDARDS[n].label, (("standard", n),)) for n in (stricter, laxer))
    need = Need(t("Standard"), "standard", "", said, replies)
    unknown = Unknown("standard", t("The standard is known"), clause, need, ({"standard": laxer},))
    return replace(answer, unknowns=(unknown, *answer.unknowns))
