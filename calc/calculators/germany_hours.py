"""Germany's barred hours at busy airfields, and the "erhöhter Schallschutz" that frees of them."""

from dataclasses import replace

from calc import standards
from calc.answer import Answer, Check, Need, Step
from calc.calculator import Definition
from calc.certified import quiet_hours
from calc.certified.certificate import BUILT
from calc.certified.quiet_hours import EXEMPT, NOT_EXEMPT
from calc.certified.unknown_standard import Candidate, concluded, standard_or_less
from calc.figures import CERTIFIED_LEVEL, MASS
from calc.rules import germany
from calc.rules.rounding import within
from calc.sources import GERMANY, Clause, Note
from calc.standards import Limit
from calc.text import Num, decibels, labelled, symbols, t

_BARRED, _FORMER, _PRESENT = (Clause(GERMANY, p) for p in ("§ 1 (1)", "§ 4 (2)", "§ 4 (3)"))
_SCALES = {
    6: (germany.chapter_6_limit_db, symbols("64 ≤ 64 + (m − 600) × 4/300 ≤ 76")),
    10: (germany.chapter_10_limit_db, symbols("68 ≤ 68 + (m − 500) × 0.017 ≤ 85")),
}
_HOURS = quiet_hours.hours(
    (t("Monday to Friday"), t("before 07:00, from 13:00 to 15:00, and after sunset")),
    (t("Saturdays, Sundays and public holidays"), t("before 09:00 and after 13:00")),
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
_OLDER = Note(
    "unconfirmed",
    t(
        "For aircraft built before 2000, § 4 (2) asked 4 dB (Chapter 6) or 5 dB (Chapter 10), but "
        "only until the end of 2009. The text does not say what holds since."
    ),
)


@Definition(
    name="germany-hours",
    title=t("Germany’s quiet hours"),
    purpose=t(
        "Whether your aircraft has “erhöhter Schallschutz”, and may fly in the barred hours."
    ),
    fields=(
        standard_or_less(("chapter-6", "chapter-10"), "chapter-10", "aeroplane"),
        MASS,
        replace(CERTIFIED_LEVEL, required=True),
        BUILT,
        replace(quiet_hours.MOVEMENTS, hint=t("Take-offs and landings. Ask the airfield")),
    ),
    formulas=tuple(
        labelled(
            t("Chapter {number}", number=chapter),
            symbols("{a}; {b}", a=formula, b=quiet_hours.formula(germany.MARGIN_DB[chapter])),
        )
        for chapter, (_, formula) in _SCALES.items()
    ),
    example={"standard": "chapter-10b", "mass": "750", "level": "64.5", "built": "2012"},
    notes=(_OLDER, standards.ROUNDING),
    savable=True,
)
def germany_hours(
    *, standard: str, mass: float, level: float, built: float, movements: float | None = None
) -> Answer:
    """`meets` if exempt, `exceeds` if bound by the hours, None if they do not apply or it is open.

    >>> germany_hours(standard="chapter-6", mass=900, level=62, built=2000).values
    {'margin_db': 6.0, 'limit_db': 68.0}
    """
    is_busy = movements is None or movements >= germany.FEWEST_MOVEMENTS
    airfield = quiet_hours.movement_checks(movements, is_busy, _BARRED)
    if not within(mass, high=germany.HEAVIEST_KG):
        bound = symbols("m ≤ {mass}", mass=Num(germany.HEAVIEST_KG, unit="kg"))
        said = t("The barred hours do not apply above 9,000 kg.")
        step = Step(MASS.label, bound, Num(mass, unit="kg"), said, _BARRED)
        return Answer(results=(), summary=said, advice=(_SCOPE,), steps=(step,), checks=airfield)
    chapters = {"aeroplane": (6, 10), "chapter-6": (6,)}.get(standard, (10,))
    answer = concluded([_under(each, mass, level, built) for each in chapters], _PRESENT)
    answer = replace(
        answer,
        checks=(*answer.checks, *airfield),
        advice=(_SCOPE, _CROSS_COUNTRY, _CONFIRMS, quiet_hours.OWN_METHOD, *answer.advice),
        listings=(*answer.listings, _HOURS),
    )
    if is_busy:
        return answer
    quiet = t("With under 15,000 movements the hours apply only where the Land has ordered them.")
    verdict = None if answer.verdict == "exceeds" else answer.verdict
    return replace(answer, verdict=verdict, summary=symbols("{a} {b}", a=answer.summary, b=quiet))


def _limit(chapter: int, mass: float) -> Limit:
    at, formula = _SCALES[chapter]
    numbers = symbols("m = {mass}", mass=Num(mass, unit="kg"))
    step = Step(t("Limit"), formula, numbers, decibels(at(mass)), Clause(GERMANY, "Anlage 2"))
    return Limit(at(mass), steps=(step,))


def _under(chapter: int, mass: float, level: float, built: float) -> Candidate:
    if built < germany.FIRST_YEAR:
        return _built_before_2000(chapter, mass, level)
    least = germany.MARGIN_DB[chapter]
    answer = quiet_hours.margin(level, _limit(chapter, mass), least, _PRESENT)
    outcome = EXEMPT if answer.verdict == "meets" else NOT_EXEMPT
    if outcome == EXEMPT:
        said = t(
            "Exempt from the barred hours (“erhöhter Schallschutz”): at least {margin} under "
            "the limit of Anlage 2.",
            margin=Num(least, unit="dB"),
        )
    else:
        said = t(
            "Not exempt from the barred hours: “erhöhter Schallschutz” takes at least {margin} "
            "under the limit of Anlage 2.",
            margin=Num(least, unit="dB"),
        )
    return Candidate(f"chapter-{chapter}", replace(answer, summary=said), outcome)


def _built_before_2000(chapter: int, mass: float, level: float) -> Candidate:
    """Never exempt by our reckoning: the text gives such an aircraft no margin after 2009."""
    former, present = germany.FORMER_MARGIN_DB[chapter], germany.MARGIN_DB[chapter]
    answer = quiet_hours.margin(level, _limit(chapter, mass), former, _FORMER)
    name, margins = f"chapter-{chapter}", [Num(each, unit="dB") for each in (former, present)]
    lapsed = t("Built before 2000: the text’s rule for such aircraft ran out at the end of 2009.")
    answer = replace(answer, caveats=(lapsed, *answer.caveats))
    if answer.verdict == "exceeds":
        said = t(
            "Not exempt from the barred hours: even the rule that held until 2009 took {margin} "
            "under the limit of Anlage 2.",
            margin=margins[0],
        )
        return Candidate(name, replace(answer, summary=said), NOT_EXEMPT)
    if within(answer.values["margin_db"], low=present):
        said = t(
            "It has the {margin} asked of newer aircraft, but the Luftfahrt-Bundesamt decides "
            "whether that frees it.",
            margin=margins[1],
        )
    else:
        said = t(
            "It has the {former} asked until 2009, but not the {present} asked of newer aircraft. "
            "The Luftfahrt-Bundesamt decides.",
            former=margins[0],
            present=margins[1],
        )
    label = t("The Luftfahrt-Bundesamt’s confirmation")
    check = Check("confirmation", label, Clause(GERMANY, "§ 4 (4)"), None, needs=(Need(label),))
    answer = replace(answer, verdict=None, summary=said, checks=(check,))
    return Candidate(name, answer, t("the Luftfahrt-Bundesamt decides"))
