"""Germany's barred hours at busy airfields, and the "erhöhter Schallschutz" that frees of them."""

from dataclasses import replace

from calc import standards
from calc.answer import Answer, Check, Result, Step
from calc.calculator import Definition
from calc.certified import quiet_hours
from calc.certified.certificate import BUILT
from calc.certified.comparing import Mark, unless_pounds
from calc.certified.unknown_standard import standard_or_less
from calc.figures import CERTIFIED_LEVEL, MASS
from calc.rules import germany
from calc.rules.rounding import within
from calc.sources import GERMANY, Clause, Note
from calc.standards import Limit
from calc.text import Num, decibels, labelled, symbols, t

_BARRED, _EXEMPT = Clause(GERMANY, "§ 1 (1)"), Clause(GERMANY, "§ 4 (3)")
_SCALES = {
    6: (germany.chapter_6_limit_db, symbols("64 ≤ 64 + (m − 600) × 4/300 ≤ 76")),
    10: (germany.chapter_10_limit_db, symbols("68 ≤ 68 + (m − 500) × 0.017 ≤ 85")),
}
_HOURS = quiet_hours.timetable(
    t("Barred from 15,000 movements a year, local time"),
    (t("Monday–Friday"), t("before 07:00, 13:00–15:00, after sunset")),
    (t("Weekends, public holidays"), t("before 09:00, after 13:00")),
)
_SCOPE = t(
    "The hours bar take-offs and landings of propeller aeroplanes and motor gliders up to "
    "9,000 kg, at airfields (Landeplätze) with 15,000 powered movements or more last year. The "
    "Land’s authority can add airfields and hours, or free an airfield (§ 2)."
)
_CROSS_COUNTRY = t(
    "Cross-country flights are allowed in those hours with any noise certificate, if you return "
    "no sooner than 60 minutes after take-off, unless safety demands it. A foreign certificate "
    "must show the limits of Anlage 1 to be met (§ 1 (2))."
)
_CONFIRMS = t(
    "The Luftfahrt-Bundesamt confirms “erhöhter Schallschutz”, on registration or on request "
    "(§ 4 (4))."
)
_OLDER = t(
    "For aircraft built before 2000, § 4 (2) asked 4 dB (Chapter 6) or 5 dB (Chapter 10) until the "
    "end of 2009. An old certificate may still show that exemption."
)
_IN_FULL = quiet_hours.in_full(
    (t("Who and where"), _SCOPE),
    (t("Cross-country"), _CROSS_COUNTRY),
    (t("Exemption"), _CONFIRMS),
    (t("Older aircraft"), _OLDER),
    (t("Level"), quiet_hours.OWN_METHOD),
)
_IF_BOUND = t("In these hours fly only cross-country, for 60 minutes or more.")
_IF_EXEMPT = t("Have the Luftfahrt-Bundesamt confirm the “erhöhter Schallschutz”.")
_TOO_HEAVY = t("No, the quiet hours do not apply above 9,000 kg.")
_QUIET_AIRFIELD = t("No, not at this airfield, unless the Land has ordered quiet hours there.")
_PRACTICE = Note(
    "unconfirmed",
    t("If built before 2000, this margin is practice; the old one lapsed."),
)


@Definition(
    name="germany-hours",
    title=t("Germany’s quiet hours"),
    purpose=t("Do they bind my aeroplane?"),
    fields=(
        replace(
            standard_or_less(("chapter-6", "chapter-10"), "chapter-10", "aeroplane"),
            required=False,
            default="aeroplane",
            hint="",
        ),
        replace(MASS, hint=""),
        replace(CERTIFIED_LEVEL, required=True, hint=""),
        replace(BUILT, required=False, hint=""),
        replace(
            quiet_hours.MOVEMENTS,
            hint=t("Take-offs and landings. An airfield is busy from 15,000: ask there"),
        ),
    ),
    formulas=tuple(
        labelled(
            t("Chapter {number}", number=chapter),
            symbols("{a}; {b}", a=formula, b=quiet_hours.formula(germany.MARGIN_DB[chapter])),
        )
        for chapter, (_, formula) in _SCALES.items()
    ),
    example={"standard": "chapter-10b", "mass": "750", "level": "64.5", "built": "2012"},
    notes=(_PRACTICE, standards.ROUNDING),
    savable=True,
)
def germany_hours(
    *,
    standard: str = "aeroplane",
    mass: float,
    level: float,
    built: float | None = None,
    movements: float | None = None,
) -> Answer:
    """`meets` if exempt, `exceeds` if bound by the hours, None if they do not apply or it is open.

    >>> germany_hours(standard="chapter-6", mass=900, level=62, built=2000).values
    {'margin_db': 6.0, 'limit_db': 68.0}
    """
    is_busy = movements is None or movements >= germany.FEWEST_MOVEMENTS
    chapters = {"aeroplane": (6, 10), "chapter-6": (6,)}.get(standard, (10,))
    if not within(mass, high=germany.HEAVIEST_KG):
        answer = _too_heavy(mass)
        if is_busy:
            answer = unless_pounds(answer, mass, _BARRED, f"chapter-{chapters[0]}")
    else:
        answer = quiet_hours.reckoned([_mark(n, mass) for n in chapters], level, None, _EXEMPT)
        if is_busy:
            answer = quiet_hours.yes_or_no(answer, mass, _EXEMPT, _IF_BOUND, _IF_EXEMPT)
        else:
            answer = _at_a_quiet_airfield(answer)
        if _rests_on_practice(answer, chapters, built):
            answer = replace(answer, caveats=(_PRACTICE.text, *answer.caveats))
    return replace(
        answer,
        results=tuple(map(_named, answer.results)),
        checks=(
            *answer.checks,
            *_year(built),
            *quiet_hours.movement_checks(movements, is_busy, _BARRED),
        ),
        listings=(_HOURS, *answer.listings, _IN_FULL),
        notes=(standards.ROUNDING,),
    )


def _named(result: Result) -> Result:
    """The limit is the regulation's own, and not the one on the certificate."""
    is_limit = result.key == "limit_db" and result.label
    return replace(result, label=t("Limit (Anlage 2)")) if is_limit else result


def _mark(chapter: int, mass: float) -> Mark:
    at, formula = _SCALES[chapter]
    numbers = symbols("m = {mass}", mass=Num(mass, unit="kg"))
    step = Step(t("Limit"), formula, numbers, decibels(at(mass)), Clause(GERMANY, "Anlage 2"))
    return Mark(f"chapter-{chapter}", Limit(at(mass), steps=(step,)), germany.MARGIN_DB[chapter])


def _too_heavy(mass: float) -> Answer:
    bound = symbols("m ≤ {mass}", mass=Num(germany.HEAVIEST_KG, unit="kg"))
    step = Step(MASS.label, bound, Num(mass, unit="kg"), _TOO_HEAVY, _BARRED)
    return replace(quiet_hours.whatever_the_level(_TOO_HEAVY), steps=(step,))


def _at_a_quiet_airfield(answer: Answer) -> Answer:
    """An exemption stands, since a Land can extend the hours to such an airfield."""
    verdict = None if answer.verdict == "exceeds" else answer.verdict
    return replace(answer, verdict=verdict, summary=_QUIET_AIRFIELD, unknowns=())


def _rests_on_practice(answer: Answer, chapters: tuple[int, ...], built: float | None) -> bool:
    """With no year given, only where the lapsed rule would have exempted the aircraft."""
    if built is not None:
        return built < germany.FIRST_YEAR
    found = answer.values
    spare = [
        found.get(f"chapter_{n}_margin_db", found.get("margin_db", 0)) - germany.FORMER_MARGIN_DB[n]
        for n in chapters
    ]
    return answer.verdict is not None and within(max(spare), low=0)


def _year(built: float | None) -> tuple[Check, ...]:
    """Says which rule the year was taken to call for."""
    if built is None:
        return ()
    clause = Clause(GERMANY, "§ 4 (2)") if built < germany.FIRST_YEAR else _EXEMPT
    return (Check("built", t("The year built is taken into account"), clause, True),)
