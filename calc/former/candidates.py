"""Release 1.1's way of putting the answers under several standards side by side."""

from collections.abc import Iterable, Sequence
from dataclasses import dataclass, replace
from typing import TypeVar

from calc.answer import Answer, Check, Listing, Need
from calc.certified.unknown_standard import could_be, method, short_label
from calc.procedure.judging.verdict import judge
from calc.sources import Clause
from calc.standards import STANDARDS
from calc.text import Phrase, labelled, symbols, t

T = TypeVar("T")

_METHODS_DIFFER = t("These measure in different ways: a level counts only under its own.")
_MOST_IN_A_SENTENCE = 3


@dataclass(frozen=True)
class Candidate:
    """The answer under one standard, before `judge`. `outcome` is its gist, if it has one."""

    standard: str
    answer: Answer
    outcome: Phrase = ""


def _row(candidate: Candidate) -> tuple[Phrase, ...]:
    name, shown = candidate.standard, {r.key: r.shown for r in candidate.answer.results}
    standard = STANDARDS[could_be(name)[0]]
    flown = t("in the climb") if standard.takeoff else t("in level flight")
    outcome: Phrase = "–"
    if margin := shown.get("margin_db"):
        outcome = t("{outcome} (margin {margin})", outcome=candidate.outcome, margin=margin)
    named = symbols("{label}, {method}", label=short_label(name), method=flown)
    return named, shown.get("limit_db", "–"), outcome


def _once(groups: Iterable[Iterable[T]]) -> tuple[T, ...]:
    return tuple(dict.fromkeys(each for group in groups for each in group))


def _shared(groups: Sequence[Sequence[T]]) -> tuple[T, ...]:
    return tuple(each for each in groups[0] if all(each in group for group in groups))


def _summary(candidates: Sequence[Candidate]) -> tuple[bool, Phrase]:
    """Whether all agree, and the sentence that says so."""
    outcomes = {each.outcome for each in candidates if each.outcome}
    if len(outcomes) > 1 and len(candidates) <= _MOST_IN_A_SENTENCE:
        said: Phrase = t("It depends on the standard.")
        for outcome in _once([[each.outcome for each in candidates]]):
            names = tuple(short_label(c.standard) for c in candidates if c.outcome == outcome)
            said = symbols("{a} {b}.", a=said, b=labelled(names, outcome))
        return False, said
    if len(outcomes) != 1:
        return False, t("The answer depends on which standard applies.")
    (outcome,) = outcomes
    if all(each.outcome for each in candidates):
        return True, t("The choice of standard does not matter here: {outcome}.", outcome=outcome)
    return False, t("Every limit that we know gives the same: {outcome}.", outcome=outcome)


def _particular(candidates: Sequence[Candidate], said: Sequence[Phrase]) -> list[Phrase]:
    """The reservations that hold for only some, each with the standards that it holds for."""
    holders: dict[Phrase, list[Phrase]] = {}
    for each in candidates:
        for sentence in _once((each.answer.caveats, each.answer.warnings)):
            holders.setdefault(sentence, []).append(short_label(each.standard))
    return [
        symbols("{sentence} ({names})", sentence=sentence, names=tuple(names))
        for sentence, names in holders.items()
        if sentence not in said
    ]


def side_by_side(candidates: Sequence[Candidate], clause: Clause) -> Answer:
    """One answer from several, still to be judged. It has a verdict only where all agree.

    The standard stays an open check unless they also measure alike. Each one's figures are results
    such as `chapter_10a_limit_db`; those that are the same for all keep their plain keys too.
    """
    answers = [each.answer for each in candidates]
    agree, summary = _summary(candidates)
    alike = len({method(each.standard) for each in candidates}) == 1
    label, need = (
        t("The standard is known, or makes no difference"),
        Need(t("Standard"), "standard"),
    )
    known = Check("standard", label, clause, (agree and alike) or None, needs=(need,))
    caveats = [each.caveats for each in answers]
    beside = _once(caveats) if agree else _shared(caveats)
    warnings = _shared([each.warnings for each in answers])
    own = (
        replace(result, key=f"{each.standard.replace('-', '_')}_{result.key}", shown="")
        for each in candidates
        for result in each.answer.results
    )
    header = (t("Standard"), t("Limit"), t("Outcome"))
    table = Listing(t("Each standard that could apply"), header, tuple(map(_row, candidates)))
    return Answer(
        results=(*(_shared([each.results for each in answers]) if alike else ()), *own),
        verdict=answers[0].verdict if agree else None,
        summary=summary,
        caveats=(*beside, *(() if alike else (_METHODS_DIFFER,))),
        warnings=warnings,
        advice=(
            *_once(each.advice for each in answers),
            *_particular(candidates, (*beside, *warnings)),
        ),
        steps=_once(each.steps for each in answers),
        checks=(known, *_shared([each.checks for each in answers])),
        notes=_once(each.notes for each in answers),
        listings=(table, *_once(each.listings for each in answers)),
    )


def concluded(candidates: Sequence[Candidate], clause: Clause, so_far: Phrase = "") -> Answer:
    """The one candidate's answer, or all side by side. `so_far` words a lone provisional pass."""
    answer = candidates[0].answer
    if len(candidates) > 1:
        answer, so_far = side_by_side(candidates, clause), ""
    verdict, summary = judge(answer.checks, answer.verdict, answer.summary, so_far)
    return replace(answer, verdict=verdict, summary=summary)
