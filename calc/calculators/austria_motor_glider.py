"""Annex C of the ZLZV: motor gliders that cannot self-launch."""

from collections.abc import Sequence
from dataclasses import replace
from typing import Unpack

from calc import standards
from calc.answer import Answer, Link
from calc.answer.plan import Plan
from calc.calculator import Definition
from calc.figures import MASS
from calc.procedure import conclusion, planning, record
from calc.procedure.conclusion import Procedure, assess
from calc.procedure.corrections.propeller import PropellerRecord
from calc.procedure.judging import figures, whole_test
from calc.procedure.judging.validity import Rated
from calc.procedure.runs import Run
from calc.procedure.texts import guide_example, level_flight, source_correction, zlzv
from calc.reading.numbers import write_number
from calc.rules import austria
from calc.sources import AUSTRIA, Clause, annex
from calc.text import t

_NAME = "austria-motor-glider"
_SELF_LAUNCHING = record.question("self-launching", t("Can it take off under its own power?"), "")


def _plan(given: planning.Given) -> Plan:
    window = austria.MOTOR_GLIDER_HEIGHT_M
    plan = level_flight.plan(given, austria.LEVEL_HEIGHT_M, window, austria.FEWEST_RUNS)
    return replace(plan, limit=standards.to_beat(given, _NAME))


@Definition(
    name=_NAME,
    title=t("Motor glider"),
    purpose=t("ZLZV Annex C: those that cannot self-launch. Covered until 2022."),
    fields=(
        *(level_flight.TABLE, _SELF_LAUNCHING, MASS, standards.EDITION, standards.OWN_LIMIT),
        *(*level_flight.FIELDS, source_correction.FIELD, record.TEST_MASS),
    ),
    formulas=level_flight.FORMULAS,
    example={**level_flight.EXAMPLE, "mass": "525", "edition": "2007", "self-launching": "no"},
    example_source=guide_example.MADE_UP,
    notes=(*level_flight.NOTES, whole_test.MASS_SHARE, zlzv.ANNEXES_UNCHANGED, *conclusion.NOTES),
    setup=(
        standards.SELF_LAUNCHING,
        level_flight.FLIGHT,
        level_flight.MICROPHONE,
        level_flight.SITE,
        level_flight.TRACKING,
        level_flight.READINGS,
    ),
    document=t("Noise test report"),
    plan=_plan,
    contents=level_flight.CONTENTS,
)
def austria_motor_glider(
    *,
    runs: Sequence[Run],
    mass: float,
    edition: str = "2022",
    limit: float | None = None,
    self_launching: str | None = None,
    **noted: Unpack[PropellerRecord],
) -> Answer:
    """The mean level at 300 m. Only the 2007 edition has a limit for it."""
    found = standards.limit_for(_NAME, mass, edition, limit)
    others = tuple(each for each in found.caveats if each != standards.SELF_LAUNCHING)
    caveats = others if self_launching == "no" else (*others, standards.SELF_LAUNCHING)
    found = replace(found, caveats=caveats)
    checks = whole_test.weighed(noted, mass, annex("C", 1, "5.7"))
    if self_launching:
        label, scope = t("Cannot self-launch"), Clause(AUSTRIA, "§ 8 (1)")
        said = whole_test.declared("scope", label, scope, self_launching, "no", _SELF_LAUNCHING)
        checks = (said, *checks)

    def prepare(runs: Sequence[Run]) -> tuple[Procedure, list[Rated]]:
        base = level_flight.procedure(runs, noted, found, letter="C", height=level_flight.HEIGHT)
        base = source_correction.where_demanded(base, runs)
        notes = (*base.notes, whole_test.MASS_SHARE)
        unknowns = (*base.unknowns, *figures.in_pounds_if(True, mass, noted, base.validity))
        procedure = replace(base, checks=(*checks, *base.checks), notes=notes, unknowns=unknowns)
        return procedure, base.rate(runs)

    answer = assess(prepare, record.filled(runs, noted))
    if self_launching != "yes":
        return zlzv.with_data_sheet(answer, _NAME, mass, edition, noted, limit)
    values = (("mass", write_number(mass, 2)),)
    links = (Link(t("Chapter {number}", number=n), f"chapter-{n}", values) for n in (6, 10))
    return replace(answer, links=tuple(links))
