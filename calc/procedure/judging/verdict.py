"""From a level, a limit and the checks to a verdict, in a word and in a sentence."""

from collections.abc import Sequence

from calc.answer import Check, Result, Verdict
from calc.standards import Limit, tenths_or_finer
from calc.text import Phrase, symbols, t

_INVALID = t("The test is not valid, so this figure is only an indication.")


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
    return t("Not met: {condition}.", condition=check.label)


def judge(
    checks: Sequence[Check], verdict: Verdict | None, said: Phrase, so_far: Phrase = ""
) -> tuple[Verdict | None, Phrase]:
    """The verdict as the checks leave it: an invalid test is never a pass, an open one not yet.

    `so_far` takes the place of the words of a provisional pass.
    """
    is_open = any(check.met is None for check in checks)
    if cause := next((check for check in checks if check.met is False), None):
        verdict, said = "invalid", symbols("{a} {b}", a=_INVALID, b=_not_met(cause))
    elif is_open and verdict == "meets":
        said = so_far or said
    if not is_open:
        return verdict, said
    return verdict, symbols("{a}. {b}" if said else "{a}.", a=t("Provisional"), b=said)


def next_steps(checks: Sequence[Check]) -> list[Phrase]:
    """The conditions that are not met. What is open, an answer lists as `needed`."""
    return [_not_met(check) for check in checks if check.met is False]
