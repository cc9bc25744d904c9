"""§ 10 (4) and (5) of the ZLZV: the hours barred to circuits at busy airfields."""

from dataclasses import replace

from calc import standards
from calc.answer import Answer, Check, Need
from calc.calculator import Definition
from calc.certified import quiet_hours
from calc.certified.certificate import MEASURE, like_with_like, limit_of
from calc.certified.quiet_hours import EXEMPT, NOT_EXEMPT
from calc.certified.unknown_standard import Candidate, concluded, could_be, standard_or_less
from calc.figures import CERTIFIED_LEVEL, MASS
from calc.procedure.judging.verdict import against
from calc.procedure.record import question
from calc.rules import austria
from calc.rules.rounding import within
from calc.sources import AUSTRIA, Clause, Note
from calc.standards import Limit
from calc.text import Phrase, t

_ULTRALIGHTS = ("austria-ultralight", "austria-paraglider", "austria-gyroplane")
_CLAUSE = Clause(AUSTRIA, "§ 10 (4), (5)")
_HOURS = quiet_hours.hours(
    (t("Monday to Friday"), t("before 07:00 and after 20:30")),
    (t("Saturday"), t("before 07:00, from 12:30 to 14:30, and after 20:00")),
    (t("Sundays and public holidays"), t("all day")),
)
_SCOPE = t(
    "The hours bar circuits, flights of under 20 minutes and training close to the airfield, for "
    "aeroplanes, helicopters and powered motor gliders up to 2,000 kg, at civil airfields with no "
    "air traffic control and over 20,000 powered movements last year."
)
_LOCAL = t("The airfield’s own rules can be stricter.")
_EDITION = Note(
    "unconfirmed",
    t("The hours are those of the 2007 edition. We could not check their 2022 wording."),
)
_BY_2007 = t("By the 2007 edition; its 2022 wording is unconfirmed.")
NOT_NAMED = t(
    "The text names ultralights and gyroplanes neither in the barred hours nor in the exemption. "
    "Ask the airfield or the authority."
)
_ONLY_CHAPTERS = t("Only a limit of Chapter 6, 8, 10 or 11 counts for the exemption.")


@Definition(
    name="austria-hours",
    title=t("Austria’s quiet hours"),
    purpose=t("Whether you may fly circuits at any hour at a busy airfield."),
    fields=(
        replace(
            standard_or_less(("chapter-", *_ULTRALIGHTS), "chapter-10", "chapter-11", "aeroplane"),
            required=False,
        ),
        MASS,
        replace(CERTIFIED_LEVEL, required=True),
        MEASURE,
        replace(standards.OWN_LIMIT, hint=t("In place of a standard, as for Chapter 8")),
        question("controlled", t("Has it air traffic control?"), quiet_hours.AIRFIELD),
        replace(quiet_hours.MOVEMENTS, hint=t("From Statistik Austria, or ask the airfield")),
    ),
    formulas=(quiet_hours.formula(austria.HOURS_EXEMPT_MARGIN_DB),),
    example={"standard": "chapter-10a", "mass": "750", "level": "70.2"},
    notes=(_EDITION, standards.ROUNDING, standards.WHICH_STANDARD),
    savable=True,
)
def austria_hours(
    *,
    mass: float,
    level: float,
    standard: str | None = None,
    measure: str | None = None,
    limit: float | None = None,
    controlled: str | None = None,
    movements: float | None = None,
) -> Answer:
    """`meets` if exempt by 8 dB, `exceeds` if bound by the hours, None if free of them or open."""
    names = could_be(standard) if standard else (None,)
    candidates = [
        _under(name, limit_of(name, mass, "2022", limit, measure), level, measure) for name in names
    ]
    answer = concluded(candidates, _CLAUSE, t("At least 8 dB under the limit so far."))
    is_busy = movements is None or movements > austria.HOURS_MOVEMENTS
    airfield = quiet_hours.movement_checks(movements, is_busy, _CLAUSE)
    if controlled:
        given = t("air traffic control") if controlled == "yes" else t("no air traffic control")
        airfield += quiet_hours.airfield_checks(_CLAUSE, "controlled", given, controlled == "no")
    if not within(mass, high=austria.HOURS_HEAVIEST_KG):
        answer = _free(answer, t("The barred hours do not apply above 2,000 kg."))
    elif controlled == "yes" or not is_busy:
        answer = _free(answer, t("The barred hours do not apply at this airfield."))
    else:
        answer = replace(answer, listings=(*answer.listings, _HOURS))
    return replace(
        answer,
        checks=(*answer.checks, *airfield),
        caveats=(*answer.caveats, _BY_2007),
        advice=(_SCOPE, _LOCAL, *answer.advice),
    )


def _free(answer: Answer, why: Phrase) -> Answer:
    """Where the hours do not apply, nothing hangs on the level."""
    settled = tuple(check for check in answer.checks if check.met)
    return replace(answer, verdict=None, summary=why, checks=settled)


def _under(standard: str | None, limit: Limit, level: float, measure: str | None) -> Candidate:
    checks, caveats = like_with_like(standard, measure, _CLAUSE)
    if standard in _ULTRALIGHTS:
        return Candidate(standard, _not_named(limit, level, checks))
    answer = quiet_hours.margin(level, limit, austria.HOURS_EXEMPT_MARGIN_DB, _CLAUSE)
    outcome, said = EXEMPT, t("Exempt from the barred hours: at least 8 dB under the limit.")
    if answer.verdict == "exceeds":
        outcome = NOT_EXEMPT
        said = t("Not exempt from the barred hours: that takes at least 8 dB under the limit.")
    over = (t("This level is over the limit itself."),) * (answer.values["margin_db"] < 0)
    answer = replace(
        answer,
        summary=said,
        checks=checks,
        caveats=(*caveats, *answer.caveats, *[_ONLY_CHAPTERS] * (limit.scale is None)),
        warnings=(*answer.warnings, *over),
        advice=(quiet_hours.OWN_METHOD,) if limit.unit == "dB(A)" else (),
    )
    return Candidate(standard or "", answer, outcome)


def _not_named(limit: Limit, level: float, checks: tuple[Check, ...]) -> Answer:
    """With the margin under the aircraft's own limit, which frees it of nothing."""
    label = t("The airfield’s or the authority’s word")
    asked = Check("named", label, _CLAUSE, None, needs=(Need(label),))
    no_use = t("This margin refers to the aircraft’s own limit, and gives no exemption.")
    return Answer(
        results=against(level, limit)[::-1],
        summary=NOT_NAMED,
        caveats=(*[no_use] * (limit.db is not None), *limit.caveats),
        warnings=limit.warnings,
        checks=(*checks, asked),
        steps=limit.steps,
    )
