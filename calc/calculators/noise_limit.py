"""Any standard's limit for a mass, and an aircraft's margin under it."""

from dataclasses import replace

from calc import standards
from calc.answer import Answer, Chart, Link, Listing, Plot
from calc.answer.leading import Leading
from calc.calculator import Definition
from calc.certified import comparing
from calc.certified.certificate import MEASURE, limit_of
from calc.certified.comparing import Mark
from calc.certified.unknown_standard import (
    PARTLY_KNOWN,
    could_be,
    standard_or_less,
    that_could_apply,
)
from calc.figures import CERTIFIED_LEVEL, MASS, MORE
from calc.reading.numbers import write_number
from calc.sources import AUSTRIA, AUSTRIA_2022, ICAO, Clause
from calc.standards import STANDARDS, Limit, Scale, limit_for, tenths_or_finer
from calc.text import Num, Phrase, labelled, symbols, t

_UNDER_EACH = {
    "meets": t("Meets the limit under every standard that could apply."),
    "exceeds": t("Exceeds the limit under every standard that could apply."),
    None: comparing.DEPENDS,
}
_WITHIN_EACH = t("Within every limit so far.")
_FORMULAS = tuple(
    labelled(standard.label, symbols(standard.scales[max(standard.scales)].formula))
    for standard in STANDARDS.values()
    if "2022" in standard.scales
)


@Definition(
    name="noise-limit",
    title=t("Noise limit"),
    purpose=t("The limit for your mass under any standard, and your margin."),
    fields=(
        replace(standard_or_less("", *PARTLY_KNOWN, default="unknown"), hint=""),
        replace(MASS, hint=""),
        replace(CERTIFIED_LEVEL, hint=""),
        MEASURE,
        replace(standards.EDITION, fold=MORE),
        standards.OWN_LIMIT,
    ),
    formulas=_FORMULAS,
    example={"standard": "chapter-10b", "mass": "750", "level": "71.5"},
    notes=(
        standards.ROUNDING,
        standards.NOT_ROUNDED_UP,
        standards.WHICH_STANDARD,
        standards.AIRSHIPS_UNCHANGED,
        standards.GYROPLANE_2022,
    ),
    savable=True,
)
def noise_limit(
    *,
    standard: str = "unknown",
    mass: float,
    level: float | None = None,
    measure: str | None = None,
    edition: str = "2022",
    limit: float | None = None,
) -> Answer:
    """The limit for a mass in kg. Where no one limit applies, the results hold no `limit_db`."""
    clause = _clause(standard, edition)
    marks = _marks(standard, mass, edition, limit, measure)
    answer = comparing.compared(marks, level, measure, clause)
    if len(marks) == 1:
        answer = _under_one(answer, marks[0], mass, level, edition)
    else:
        answer = _under_several(answer, marks, level)
    if answer.verdict == "meets" and limit is None:
        answer = comparing.unless_pounds(answer, mass, clause)
    if level is not None and limit is None:
        answer = replace(answer, links=_hours(standard, mass, level, measure))
    return answer


def _clause(standard: str, edition: str) -> Clause:
    """Where the limits of these standards, and what they are limits of, are set."""
    if all(name.startswith("chapter-") for name in could_be(standard)):
        return Clause(ICAO, t("Chapters 6, 10 and 11"))
    return Clause(AUSTRIA_2022 if edition == "2022" else AUSTRIA, "§ 8")


def _marks(
    standard: str, mass: float, edition: str, own: float | None, measure: str | None
) -> list[Mark]:
    if standard == "unknown" and own is not None:
        return [Mark("", limit_of(None, mass, edition, own, measure))]
    names = that_could_apply(could_be(standard), mass, edition, measure)
    return [Mark(name, limit_of(name, mass, edition, own, measure)) for name in names]


def _under_one(
    answer: Answer, mark: Mark, mass: float, level: float | None, edition: str
) -> Answer:
    limit = mark.limit
    hint = (standards.WHICH_STANDARD,) if mark.standard.startswith("chapter-1") else ()
    return replace(
        _beside_the_limit(answer),
        chart=_chart(limit, limit.scale, mass, level) if limit.scale else None,
        listings=(_all_limits(mass, edition),),
        notes=(*limit.notes, *hint),
    )


def _under_several(answer: Answer, marks: list[Mark], level: float | None) -> Answer:
    """The table is the answer, unless all have one limit."""
    if "limit_db" in answer.values:
        return _beside_the_limit(answer)
    table = comparing.side_by_side(marks, level)
    answer = replace(answer, listings=(Leading(table.title, table.header, table.rows),))
    return comparing.worded(answer, _UNDER_EACH[answer.verdict], _WITHIN_EACH)


def _beside_the_limit(answer: Answer) -> Answer:
    """The limit is the headline's figure, so the sentence does not repeat it."""
    said: Phrase = "" if answer.results else t("No limit to compare with.")
    if answer.verdict == "meets":
        said = t("Meets the limit.")
    elif answer.verdict == "exceeds":
        excess = tenths_or_finer(-answer.values["margin_db"])
        said = t("Exceeds the limit by {excess}.", excess=excess)
    return comparing.worded(answer, said, t("Within it so far."))


def _hours(standard: str, mass: float, level: float, measure: str | None) -> tuple[Link, ...]:
    """To the barred hours of the countries whose texts name this standard."""
    if not all(name.startswith("chapter-") for name in could_be(standard)):
        return ()
    values = (("standard", standard), ("mass", write_number(mass)), ("level", write_number(level)))
    kind = (("measure", measure),) if measure else ()
    austria = Link(t("Austria’s quiet hours"), "austria-hours", values + kind)
    germany = Link(t("Germany’s quiet hours"), "germany-hours", values)
    return (austria,) if standard.startswith("chapter-11") else (austria, germany)


def _all_limits(mass: float, edition: str) -> Listing:
    rows: list[tuple[Phrase, Phrase]] = []
    for name, standard in STANDARDS.items():
        scale = standard.scales.get(edition)
        applies = scale and scale.covers(mass)
        rows.append((standard.label, limit_for(name, mass, edition).shown if applies else "–"))
    title = t("Every limit at {mass}", mass=Num(mass, 0, "kg"))
    return Listing(title, (t("Standard"), t("Limit")), tuple(rows))


def _chart(limit: Limit, scale: Scale, mass: float, level: float | None) -> Chart:
    heaviest = min(scale.heaviest_kg, 1.4 * max((mass, *scale.corners)))
    masses = sorted({*(heaviest * i / 60 for i in range(1, 61)), *scale.corners})
    plots = (
        Plot(t("Limit"), "curve", tuple((m, scale.at(m)) for m in masses)),
        Plot(t("Limit at your mass"), "dots", ((mass, scale.at(mass)),)),
        Plot(t("Your aircraft"), "mark", () if level is None else ((mass, level),)),
    )
    y_label = symbols("{label} ({unit})", label=t("Level"), unit=limit.unit)
    return Chart(t("Limit against mass"), t("Maximum take-off mass (kg)"), y_label, plots)
