"""What Austria's and Germany's barred hours share: a margin that frees, and a busy airfield."""

from calc.answer import Answer, Check, Listing, Step
from calc.fields import Number
from calc.procedure.judging.verdict import against
from calc.rules.rounding import under, within
from calc.sources import Clause
from calc.standards import Limit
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
EXEMPT, NOT_EXEMPT = t("exempt from the barred hours"), t("not exempt")
OWN_METHOD = t(
    "The level must be the one certified under the standard chosen: on the certificate, box 16 "
    "for Chapter 6 and box 17 for Chapter 10."
)
_BY_ROUNDING = t("The margin is reached only by rounding to 0.1 dB, which is our reading.")


def formula(least_db: float) -> Text:
    return t("limit − level ≥ {margin}", margin=Num(least_db, unit="dB"))


def hours(*rows: tuple[Phrase, Phrase]) -> Listing:
    return Listing(t("Barred hours, local time"), (t("Day"), t("Barred")), rows)


def margin(level: float, limit: Limit, least_db: float, clause: Clause) -> Answer:
    """The margin under a limit, which `meets` if it is at least so large."""
    assert limit.db is not None
    bound, found = against(level, limit)
    is_enough = within(found.value, low=least_db)
    numbers = symbols(
        "{limit} − {level}",
        limit=Num(limit.shown.value, limit.shown.digits),
        level=Num(level, limit.as_compared(level).digits),
    )
    return Answer(
        results=(found, bound),
        verdict="meets" if is_enough else "exceeds",
        caveats=(
            *limit.caveats,
            *[_BY_ROUNDING] * (is_enough and under(limit.db - level, least_db)),
        ),
        warnings=limit.warnings,
        steps=(*limit.steps, Step(found.label, formula(least_db), numbers, found.shown, clause)),
    )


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
