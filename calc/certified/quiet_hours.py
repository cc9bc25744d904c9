"""What Austria's and Germany's barred hours share: a margin that frees, and a busy airfield."""

from collections.abc import Sequence
from dataclasses import replace

from calc import keep_former_names
from calc.answer import Answer, Check, Listing, Result, Step
from calc.answer.leading import Leading
from calc.certified.comparing import DEPENDS, Mark, compared, side_by_side, unless_pounds, worded
from calc.fields import Number
from calc.rules.rounding import under
from calc.sources import Clause
from calc.standards import tenths_or_finer
from calc.text import Num, Phrase, Text, symbols, t

AIRFIELD = t("The airfield")
MOVEMENTS = Number(
    name="movements",
    label=t("Powered movements last year"),
    fold=AIRFIELD,
    low=0,
    high=1_000_000,
    whole=True,
)
OWN_METHOD = t(
    "The level must be the one certified under the standard chosen: on the certificate, box 16 "
    "for Chapter 6 and box 17 for Chapter 10."
)
_BY_ROUNDING = t("Margin reached only by rounding to 0.1 dB.")
_SAID = {
    "exceeds": t("Yes, the quiet hours bind you."),
    "meets": t("No, the quiet hours do not bind you."),
    None: DEPENDS,
}
_SO_FAR = t("On these figures the quiet hours do not bind you.")
_UNDER_EACH = t("That holds under every standard that could apply.")


def formula(least_db: float) -> Text:
    return t("limit − level ≥ {margin}", margin=Num(least_db, unit="dB"))


def timetable(where: Phrase, *rows: tuple[Phrase, Phrase]) -> Leading:
    return Leading(where, (t("Day"), t("Barred")), rows)


def in_full(*rows: tuple[Phrase, Phrase]) -> Listing:
    """What the text says beyond the answer, by topic."""
    return Listing(t("The rule in full"), (t("Topic"), t("Rule")), rows)


def reckoned(marks: Sequence[Mark], level: float, measure: str | None, clause: Clause) -> Answer:
    """`meets` if the level is far enough under the limit to be exempt, with the margin first."""
    answer = compared(marks, level, measure, clause)
    asked = [(each.limit, each.least_db) for each in marks if each.least_db is not None]
    unrounded = [limit.db - level - least for limit, least in asked if limit.db is not None]
    by_rounding = answer.verdict == "meets" and under(min(unrounded), 0)
    results = sorted(answer.results, key=lambda each: each.key != "margin_db")
    return replace(
        answer,
        results=tuple(_beside_its_mark(each, marks[0]) for each in results),
        caveats=(*answer.caveats, *[_BY_ROUNDING] * by_rounding),
        steps=tuple(step for each in marks for step in _steps(each, level, clause)),
        listings=(side_by_side(marks, level),) if len(marks) > 1 else (),
    )


def yes_or_no(answer: Answer, mass: float, clause: Clause, yes: Phrase, no: Phrase) -> Answer:
    """A `reckoned` answer in words. `yes` and `no` say what to do in either case."""
    if answer.verdict:
        why = () if "margin_db" in answer.values else (_UNDER_EACH,)
        answer = replace(answer, advice=(no if answer.verdict == "meets" else yes, *why))
    answer = worded(answer, _SAID[answer.verdict], _SO_FAR)
    return unless_pounds(answer, mass, clause) if answer.verdict == "meets" else answer


def whatever_the_level(said: Phrase, results: Sequence[Result] = ()) -> Answer:
    """Nothing hangs on the level, so only programs get its figures."""
    unseen = tuple(Result(each.key, each.value) for each in results)
    return Answer(results=unseen, summary=said)


def _beside_its_mark(result: Result, mark: Mark) -> Result:
    if result.key != "margin_db" or mark.least_db is None:
        return result
    return replace(result, aside=t("{margin} needed", margin=Num(mark.least_db, unit="dB")))


def _steps(mark: Mark, level: float, clause: Clause) -> tuple[Step, ...]:
    limit = mark.limit
    if limit.db is None or mark.least_db is None:
        return limit.steps
    numbers = symbols("{limit} − {level}", limit=limit.shown, level=limit.as_compared(level))
    margin = tenths_or_finer(limit.margin(level))
    title = t("Margin under the limit")
    return (*limit.steps, Step(title, formula(mark.least_db), numbers, margin, clause))


def airfield_checks(clause: Clause, key: str, given: Phrase, is_bound: bool) -> tuple[Check, ...]:
    """Says what a figure of the airfield's was taken to mean."""
    meaning = t("the hours can apply") if is_bound else t("the hours do not apply")
    detail = t("{label}: {value}", label=given, value=meaning)
    return (Check(key, t("The airfield is taken into account"), clause, True, detail),)


def movement_checks(movements: float | None, is_bound: bool, clause: Clause) -> tuple[Check, ...]:
    if movements is None:
        return ()
    given = t("{count} movements", count=movements)
    return airfield_checks(clause, MOVEMENTS.name, given, is_bound)


keep_former_names(__name__)
