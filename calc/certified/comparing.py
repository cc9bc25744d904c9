"""A certified level against each standard that could apply, and what that leaves to ask."""

from collections.abc import Iterable, Sequence
from dataclasses import dataclass, replace
from typing import TypeVar

from calc.answer import Answer, Listing, Need, Reply, Result, Unknown, Verdict
from calc.answer.misreadings import LEAST_POUNDS, in_pounds
from calc.answer.opening import provisionally
from calc.certified.certificate import like_with_like
from calc.certified.unknown_standard import could_be, method, short_label
from calc.figures import MASS
from calc.procedure.judging.verdict import against
from calc.rules.rounding import within
from calc.sources import Clause
from calc.standards import Limit, tenths_or_finer
from calc.text import Num, Phrase, symbols, t

T = TypeVar("T")

DEPENDS = t("It depends on the standard.")
_MOST_REPLIES = 6
_WHICH = t("Which standard does the noise certificate name?")
_IF_UNNAMED = {
    "chapter-10": t(
        "If it does not say: b) is probably for single-engine landplane types applied for from "
        "4 November 1999, and a) for the others. Your authority knows."
    ),
    "chapter-11": t(
        "If it does not say: 11.4.2 is probably for types applied for from 21 March 2002. Your "
        "authority knows."
    ),
}


@dataclass(frozen=True)
class Mark:
    """What a level must reach under one standard: so far under this limit.

    No level reaches it where `least_db` is None. A limit of the user's own has no `standard`.
    """

    standard: str
    limit: Limit
    least_db: float | None = 0.0


def compared(
    marks: Sequence[Mark], level: float | None, measure: str | None, clause: Clause
) -> Answer:
    """It has a verdict where all marks give the same. The summary is the calculator's to write."""
    verdict = None if level is None else _verdict(marks, level)
    checks, _ = like_with_like(could_be(marks[0].standard)[0] or None, measure, clause)
    bearing = marks if verdict or len(marks) == 1 else ()
    return Answer(
        results=figures(marks, level),
        verdict=verdict,
        caveats=_once(each.limit.caveats for each in bearing),
        warnings=_once(each.limit.warnings for each in bearing),
        steps=tuple(step for each in marks for step in each.limit.steps),
        # A maximum level taken for an exposure level is too low, so it cannot have made a failure.
        checks=tuple(check for check in checks if check.met or verdict == "meets"),
        unknowns=() if bearing else (_which_standard(marks, clause),),
    )


def worded(answer: Answer, final: Phrase, so_far: Phrase) -> Answer:
    """With its sentence. `so_far` words a pass while anything is open."""
    summary = provisionally(so_far) if answer.provisional else final
    return replace(answer, summary=summary, so_far=so_far)


def unless_pounds(answer: Answer, mass: float, clause: Clause, standard: str = "") -> Answer:
    """A pass, which pounds taken for kilograms may have made: a greater mass has a laxer limit.

    One that has no verdict is tried under a single `standard`, since several may give none either.
    """
    if not within(mass, low=LEAST_POUNDS):
        return answer
    unit = in_pounds(MASS, mass, clause, {"standard": standard} if standard else {})
    return replace(answer, unknowns=(*answer.unknowns, unit))


def figures(marks: Sequence[Mark], level: float | None) -> tuple[Result, ...]:
    """Several standards' have keys such as `chapter_10a_limit_db`.

    Where they measure alike and have one limit, that keeps its plain key too.
    """
    found = [_figures(each.limit, level) for each in marks]
    if len(marks) == 1:
        return found[0]
    own = tuple(
        Result(f"{mark.standard.replace('-', '_')}_{result.key}", result.value)
        for mark, results in zip(marks, found, strict=True)
        for result in results
    )
    are_alike = len({method(each.standard) for each in marks}) == 1
    is_one = are_alike and all(each.limit.db == marks[0].limit.db for each in marks[1:])
    return (*found[0], *own) if is_one else own


def side_by_side(marks: Sequence[Mark], level: float | None) -> Listing:
    """The last columns are left out where there is no level, or no margin is asked."""
    header = (t("Standard"), t("Limit"), t("Margin"), t("Needed"))
    width = 2 if level is None else 4 if any(each.least_db for each in marks) else 3
    rows = tuple(_row(each, level)[:width] for each in marks)
    return Listing(t("Each standard that could apply"), header[:width], rows)


def _once(groups: Iterable[Iterable[T]]) -> tuple[T, ...]:
    every = [each for group in groups for each in group]
    return tuple(each for place, each in enumerate(every) if each not in every[:place])


def _verdict(marks: Sequence[Mark], level: float) -> Verdict | None:
    if any(each.limit.db is None for each in marks):
        return None
    spare = [m.limit.margin(level) - m.least_db for m in marks if m.least_db is not None]
    if not spare or not within(max(spare), low=0):
        return "exceeds"
    # Between limits of two kinds, a level that passes both may be of the wrong kind for its own.
    are_all_in_reach = len(spare) == len(marks) and len({m.limit.unit for m in marks}) == 1
    return "meets" if are_all_in_reach and within(min(spare), low=0) else None


def _figures(limit: Limit, level: float | None) -> tuple[Result, ...]:
    if level is not None:
        return against(level, limit)
    if limit.db is None:
        return ()
    return (Result("limit_db", limit.db, t("Limit"), limit.shown, better=1),)


def _row(mark: Mark, level: float | None) -> tuple[Phrase, ...]:
    name, limit = short_label(mark.standard), mark.limit
    if limit.db is None:
        return name, "–", "–", "–"
    margin = "" if level is None else tenths_or_finer(limit.margin(level))
    return name, limit.shown, margin, Num(mark.least_db, unit="dB") if mark.least_db else "–"


def _which_standard(marks: Sequence[Mark], clause: Clause) -> Unknown:
    names = [each.standard for each in marks]
    replies = tuple(Reply(short_label(name), (("standard", name),)) for name in names)
    need = Need(t("Standard"), "standard")
    if len(replies) <= _MOST_REPLIES:
        chapter, *others = {method(name) for name in names}
        hint = "" if others else _IF_UNNAMED.get(chapter)
        question = symbols("{a} {b}", a=_WHICH, b=hint) if hint else _WHICH
        need = replace(need, question=question, replies=replies)
    answers = tuple({"standard": name} for name in names)
    return Unknown("standard", t("The standard is known"), clause, need, answers)
