"""§ 10 (4) and (5) of the ZLZV: the hours barred to circuits at busy airfields."""

from dataclasses import replace

from calc import standards
from calc.answer import Answer, Step
from calc.calculator import Definition
from calc.certified import quiet_hours
from calc.certified.certificate import MEASURE, limit_of
from calc.certified.comparing import Mark, figures, unless_pounds
from calc.certified.unknown_standard import could_be, standard_or_less, that_could_apply
from calc.fields import YES_NO, Choice
from calc.figures import CERTIFIED_LEVEL, MASS
from calc.rules import austria
from calc.rules.rounding import within
from calc.sources import AUSTRIA, Clause, Note
from calc.text import Num, symbols, t

_ULTRALIGHTS = ("austria-ultralight", "austria-paraglider", "austria-gyroplane")
_ANY = (*could_be("aeroplane"), *could_be("chapter-11"), _ULTRALIGHTS[0])
_CLAUSE = Clause(AUSTRIA, "§ 10 (4), (5)")
_HOURS = quiet_hours.timetable(
    t("Barred at busy uncontrolled airfields, local time"),
    (t("Monday–Friday"), t("before 07:00, after 20:30")),
    (t("Saturday"), t("before 07:00, 12:30–14:30, after 20:00")),
    (t("Sundays, public holidays"), t("all day")),
)
_SCOPE = t(
    "The hours bar circuits, flights of under 20 minutes and training close to the airfield, for "
    "aeroplanes, helicopters and powered motor gliders up to 2,000 kg, at civil airfields with no "
    "air traffic control and over 20,000 powered movements last year."
)
_LOCAL = t("The airfield’s own rules can be stricter.")
_IN_FULL = quiet_hours.in_full(
    (t("Who and where"), symbols("{a} {b}", a=_SCOPE, b=_LOCAL)),
    (t("Level"), quiet_hours.OWN_METHOD),
)
_EDITION = Note("unconfirmed", t("By the 2007 edition; its 2022 wording is unconfirmed."))
_IF_BOUND = t("Fly no circuits, flights under 20 minutes or airfield training then.")
_TOO_HEAVY = t("No, the quiet hours do not apply above 2,000 kg.")
_QUIET_AIRFIELD = t("No, the quiet hours do not apply at this airfield.")
_PROBABLY = t("Yes, the quiet hours probably bind you.")
NOT_NAMED = t("The 2022 draft covers all powered aircraft, so ultralights too. Ask the airfield.")
_ONLY_CHAPTERS = t("Only a limit of Chapter 6, 8, 10 or 11 counts for the exemption.")
_OVER = t("This level is over the limit itself.")


@Definition(
    name="austria-hours",
    title=t("Austria’s quiet hours"),
    purpose=t("Do they bind my aircraft?"),
    fields=(
        replace(
            standard_or_less(("chapter-", *_ULTRALIGHTS), "chapter-10", "chapter-11", "aeroplane"),
            required=False,
            hint="",
        ),
        replace(MASS, hint=""),
        replace(CERTIFIED_LEVEL, required=True, hint=""),
        MEASURE,
        replace(standards.OWN_LIMIT, hint=t("In place of a standard, as for Chapter 8")),
        Choice(
            name="controlled",
            label=t("Has it air traffic control?"),
            options=YES_NO,
            fold=quiet_hours.AIRFIELD,
        ),
        replace(
            quiet_hours.MOVEMENTS,
            hint=t("An airfield is busy above 20,000. Ask there, or Statistik Austria"),
        ),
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
    marks = _marks(standard, mass, measure, limit)
    is_busy = movements is None or movements > austria.HOURS_MOVEMENTS
    airfield = quiet_hours.movement_checks(movements, is_busy, _CLAUSE)
    if controlled:
        given = t("air traffic control") if controlled == "yes" else t("no air traffic control")
        airfield += quiet_hours.airfield_checks(_CLAUSE, "controlled", given, controlled == "no")
    if controlled == "yes" or not is_busy:
        answer = quiet_hours.whatever_the_level(_QUIET_AIRFIELD, figures(marks, level))
        answer = replace(answer, advice=(_LOCAL,))
    elif not within(mass, high=austria.HOURS_HEAVIEST_KG):
        answer = _too_heavy(marks, mass, level)
    elif standard in _ULTRALIGHTS:
        answer = _ultralight(marks, level)
    else:
        answer = _by_its_level(marks, mass, level, measure)
    return replace(
        answer,
        checks=(*answer.checks, *airfield),
        caveats=answer.caveats if NOT_NAMED in answer.caveats else (*answer.caveats, _EDITION.text),
        listings=(_HOURS, *answer.listings, _IN_FULL),
        notes=(standards.ROUNDING,),
    )


def _marks(standard: str | None, mass: float, measure: str | None, own: float | None) -> list[Mark]:
    """No margin exempts an ultralight: § 10 (5) counts only those under ICAO's limits."""
    least = austria.HOURS_EXEMPT_MARGIN_DB
    if standard is None and own is not None:
        return [Mark("", limit_of(None, mass, "2022", own, measure), least)]
    names = that_could_apply(could_be(standard) if standard else _ANY, mass, "2022", measure)
    return [
        Mark(n, limit_of(n, mass, "2022", own, measure), None if n in _ULTRALIGHTS else least)
        for n in names
    ]


def _too_heavy(marks: list[Mark], mass: float, level: float) -> Answer:
    bound = symbols("m ≤ {mass}", mass=Num(austria.HOURS_HEAVIEST_KG, unit="kg"))
    step = Step(MASS.label, bound, Num(mass, unit="kg"), _TOO_HEAVY, _CLAUSE)
    answer = quiet_hours.whatever_the_level(_TOO_HEAVY, figures(marks, level))
    answer = replace(answer, advice=(_LOCAL,), steps=(step,))
    return unless_pounds(answer, mass, _CLAUSE, marks[0].standard)


def _ultralight(marks: list[Mark], level: float) -> Answer:
    """It gets no verdict, since the wording in force was not seen."""
    answer = quiet_hours.whatever_the_level(_PROBABLY, figures(marks, level))
    step = Step(t("Exemption"), "", "", _ONLY_CHAPTERS, _CLAUSE)
    return replace(answer, caveats=(NOT_NAMED,), advice=(_IF_BOUND,), steps=(step,))


def _by_its_level(marks: list[Mark], mass: float, level: float, measure: str | None) -> Answer:
    answer = quiet_hours.reckoned(marks, level, measure, _CLAUSE)
    if answer.verdict == "meets" and marks[0].limit.scale is None:
        answer = replace(answer, caveats=(*answer.caveats, _ONLY_CHAPTERS))
    if answer.verdict == "exceeds" and answer.values.get("margin_db", 0) < 0:
        answer = replace(answer, caveats=(*answer.caveats, _OVER))
    return quiet_hours.yes_or_no(answer, mass, _CLAUSE, _IF_BOUND, _LOCAL)
