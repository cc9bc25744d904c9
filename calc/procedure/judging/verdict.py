"""From a level, a limit and the checks to a verdict, in a word and in a sentence."""

from collections.abc import Sequence

from calc.answer import Check, Result, Verdict
from calc.answer.opening import provisionally
from calc.standards import Limit, tenths_or_finer
from calc.text import Phrase, symbols, t

_INVALID = t("The test is not valid.")
_CORRECT_IT = t("If a figure or an answer was typed wrongly, correct it.")
_AGAIN = t("Otherwise, fly and measure again what did not meet its condition.")


def against(level: float, limit: Limit) -> tuple[Result, ...]:
    """The limit and the margin, if there is a limit."""
    if limit.db is None:
        return ()
    margin = limit.margin(level)
    return (
        Result("limit_db", limit.db, t("Limit"), limit.shown),
        Result("margin_db", margin, t("Margin under the limit"), tenths_or_finer(margin)),
    )


def compare(level: float, limit: Limit) -> tuple[Verdict | None, Phrase]:
    if limit.db is None:
        return None, t("No limit to compare with.")
    if (margin := limit.margin(level)) >= 0:
        return "meets", t("Meets the limit of {limit}.", limit=limit.shown)
    excess = tenths_or_finer(-margin)
    said = t("Exceeds the limit of {limit} by {excess}.", limit=limit.shown, excess=excess)
    return "exceeds", said


def within_so_far(limit: Limit) -> Phrase:
    """What is said in place of a pass while anything is open."""
    return "" if limit.db is None else t("Within the limit of {limit} so far.", limit=limit.shown)


def _not_met(check: Check) -> Phrase:
    condition = symbols("{a} ({b})", a=check.label, b=check.detail) if check.detail else check.label
    return t("Not met: {condition}.", condition=condition)


def judge(
    checks: Sequence[Check], verdict: Verdict | None, said: Phrase, so_far: Phrase = ""
) -> tuple[Verdict | None, Phrase]:
    """The verdict as the checks leave it: an invalid test is never a pass, an open one not yet.

    `so_far` takes the place of the words of a provisional pass.
    """
    if cause := next((check for check in checks if check.met is False), None):
        return "invalid", symbols("{a} {b}", a=_INVALID, b=_not_met(cause))
    if all(check.met for check in checks):
        return verdict, said
    return verdict, provisionally(so_far or said if verdict == "meets" else said)


def next_steps(checks: Sequence[Check]) -> list[Phrase]:
    """The conditions that are not met. What is open, an answer lists as `needed`."""
    return [_not_met(check) for check in checks if check.met is False]


def way_on(checks: Sequence[Check], to_fly: Sequence[Phrase] = ()) -> tuple[Phrase, ...]:
    """From an invalid test. Its first cause is in the verdict already, and `to_fly` says the rest
    of what its runs lack.
    """
    _, *others = (check for check in checks if check.met is False)
    causes = next_steps([check for check in others if check.key != "runs"])
    return (*causes, _CORRECT_IT, *(to_fly or (_AGAIN,)))
