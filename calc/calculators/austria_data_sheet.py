"""The data for boxes 4 to 17 of the Austrian noise certificate, which only the authority issues."""

from dataclasses import replace
from typing import Unpack

from calc import standards
from calc.answer import Answer, Listing, Result
from calc.answer.contents import Contents
from calc.answer.opening import CONFIRMED
from calc.calculator import Definition
from calc.certified import certificate
from calc.fields import for_report
from calc.figures import CERTIFIED_LEVEL, MASS, MORE
from calc.procedure import carried, origins, record
from calc.procedure.judging.verdict import against, compare, judge, within_so_far
from calc.procedure.record import Record
from calc.procedure.texts import zlzv
from calc.sources import AUSTRIA, Clause, Note
from calc.standards import STANDARDS
from calc.text import Num, Phrase, t

_ANNEX_A = Clause(AUSTRIA, t("Annex A"))
_LANDING_MASS = for_report(
    replace(MASS, name="landing-mass", label=t("Maximum landing mass"), required=False, aircraft="")
)
_BOXES = Note(
    "ours",
    t("A level measured in the climb goes into box 17, one measured in level flight into box 16."),
)


@Definition(
    name="austria-data-sheet",
    title=t("Certificate data sheet"),
    purpose=t("The data for boxes 4 to 17, to hand to the authority. It is no certificate."),
    fields=(
        standards.standard_field(),
        MASS,
        replace(CERTIFIED_LEVEL, required=True, label=t("Corrected level")),
        *(replace(each, fold="") for each in record.IDENTITY),
        _LANDING_MASS,
        replace(standards.EDITION, fold=MORE),
        standards.OWN_LIMIT,
        certificate.MEASURE,
        carried.OPEN,
        CONFIRMED,
        origins.AS_WORKED_OUT,
    ),
    formulas=(),
    example={"standard": "austria-ultralight", "mass": "472.5", "level": "59.5"},
    notes=(_BOXES, standards.ROUNDING, standards.NOT_ROUNDED_UP, zlzv.ANNEXES_UNCHANGED),
    document=t("Data sheet: not a noise certificate"),
    contents=Contents(_ANNEX_A, (*(each.name for each in record.IDENTITY), _LANDING_MASS.name)),
)
def austria_data_sheet(
    *,
    standard: str,
    mass: float,
    level: float,
    landing_mass: float | None = None,
    edition: str = "2022",
    limit: float | None = None,
    measure: str | None = None,
    open: str | None = None,
    **noted: Unpack[Record],
) -> Answer:
    """The boxes of Annex A, with the level compared with its limit."""
    found, kind = certificate.limit_of(standard, mass, edition, limit, measure), STANDARDS[standard]
    of_a_kind, _ = certificate.like_with_like(standard, measure, _ANNEX_A)
    outcome = compare(level, found)
    checks = (*(of_a_kind if outcome[0] == "meets" else ()), *carried.checks(open, _ANNEX_A))
    verdict, summary = judge(checks, *outcome, within_so_far(found))
    shown = found.as_compared(level)
    entry = (shown, t("provisional")) if any(c.met is None for c in checks) else shown
    caveats = zlzv.edition_caveats(standard, edition)
    boxes: tuple[tuple[Phrase, Phrase], ...] = (
        *((each.label, str(noted.get(each.parameter, ""))) for each in record.IDENTITY[:5]),
        (MASS.label, Num(mass, unit="kg")),
        (_LANDING_MASS.label, "" if landing_mass is None else Num(landing_mass, unit="kg")),
        (t("Standard"), (kind.label, found.scale.clause.cited) if found.scale else kind.label),
        (record.MODIFICATIONS.label, noted.get("modifications", "")),
        (t("Lateral or full-power noise level"), "–"),
        (t("Approach noise level"), "–"),
        (t("Flyover noise level"), "–"),
        (t("Overflight noise level"), "–" if kind.takeoff else entry),
        (t("Take-off noise level"), entry if kind.takeoff else "–"),
    )
    rows = tuple((str(number), *box) for number, box in enumerate(boxes, 4))
    return Answer(
        results=(Result("level_db", level, t("Corrected level"), shown), *against(level, found)),
        verdict=verdict,
        summary=summary,
        caveats=(*found.caveats, *caveats),
        checks=checks,
        so_far=within_so_far(found),
        warnings=found.warnings,
        advice=(t("Only the authority issues the noise certificate (ZLZV § 4, Annex A)."),),
        steps=found.steps,
        notes=(_BOXES, *found.notes, *(zlzv.ANNEXES_UNCHANGED,) * len(caveats)),
        listings=(Listing(t("Boxes of the certificate"), (t("Box"), t("Item"), t("Entry")), rows),),
    )
