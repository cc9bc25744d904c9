"""Any standard's limit for a mass, and an aircraft's margin under it."""

from dataclasses import replace

from calc import standards
from calc.answer import Answer, Chart, Link, Listing, Plot, Result
from calc.calculator import Definition
from calc.certified.certificate import MEASURE, like_with_like, limit_of, suits
from calc.certified.unknown_standard import (
    PARTLY_KNOWN,
    Candidate,
    concluded,
    could_be,
    standard_or_less,
)
from calc.figures import CERTIFIED_LEVEL, MASS, MORE
from calc.procedure.judging.verdict import against, compare, within_so_far
from calc.reading.numbers import write_number
from calc.sources import AUSTRIA, AUSTRIA_2022, ICAO, Clause
from calc.standards import STANDARDS, Limit, Scale, limit_for
from calc.text import Num, Phrase, labelled, symbols, t

_OUTCOMES = {"meets": t("within the limit"), "exceeds": t("over the limit")}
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
        standard_or_less("", *PARTLY_KNOWN, default="unknown"),
        MASS,
        CERTIFIED_LEVEL,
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
    is_own = standard == "unknown" and limit is not None
    names = (None,) if is_own else _that_could_apply(standard, mass, edition, measure)
    limits = [limit_of(name, mass, edition, limit, measure) for name in names]
    candidates = [
        _under(name, found, level, measure, clause)
        for name, found in zip(names, limits, strict=True)
    ]
    answer = concluded(candidates, clause, within_so_far(limits[0]))
    if len(limits) == 1 and (scale := limits[0].scale):
        answer = replace(answer, chart=_chart(limits[0], scale, mass, level))
    if len(limits) == 1:
        answer = replace(answer, listings=(_all_limits(mass, edition),))
    if level is not None and limit is None:
        answer = replace(answer, links=_hours(standard, mass, level, measure))
    return answer


def _clause(standard: str, edition: str) -> Clause:
    """Where the limits of these standards, and what they are limits of, are set."""
    if all(name.startswith("chapter-") for name in could_be(standard)):
        return Clause(ICAO, t("Chapters 6, 10 and 11"))
    return Clause(AUSTRIA_2022 if edition == "2022" else AUSTRIA, "§ 8")


def _that_could_apply(standard: str, mass: float, edition: str, measure: str | None) -> list[str]:
    """Where none could, the first, so that it says why."""
    names = could_be(standard)
    left = [
        name
        for name in names
        if suits(name, measure)
        and ((scale := STANDARDS[name].scales.get(edition)) is None or scale.covers(mass))
    ]
    return left or [names[0]]


def _under(
    standard: str | None, limit: Limit, level: float | None, measure: str | None, clause: Clause
) -> Candidate:
    checks, caveats = like_with_like(standard, measure, clause)
    verdict, summary = compare(level or 0.0, limit)
    results: tuple[Result, ...] = against(level or 0.0, limit)
    outcome: Phrase = _OUTCOMES[verdict] if verdict else ""
    if level is None and limit.db is not None:
        verdict, summary, results, outcome = None, "", results[:1], limit.shown
        checks, caveats = tuple(check for check in checks if check.met), ()
    hint = (standards.WHICH_STANDARD,) if (standard or "").startswith("chapter-1") else ()
    answer = Answer(
        results=results,
        verdict=verdict,
        summary=summary,
        caveats=(*caveats, *limit.caveats),
        warnings=limit.warnings,
        checks=checks,
        steps=limit.steps,
        notes=(*limit.notes, *hint),
    )
    return Candidate(standard or "", answer, outcome)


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
