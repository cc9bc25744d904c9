"""Annexes C and E correct for rpm and power only where the authority demands it."""

from collections.abc import Sequence
from math import pi
from typing import cast

from calc.answer import Check, Supposed, Unknown
from calc.copying import replace
from calc.procedure import air, record
from calc.procedure.conclusion import Procedure
from calc.procedure.corrections.propeller import PropellerRecord
from calc.procedure.judging import engine
from calc.procedure.runs import Run
from calc.sources import annex
from calc.text import t

FIELD = record.question(
    "source-correction",
    t("Does the authority demand corrections for rpm and power?"),
    record.CORRECTIONS_FOLD,
)
# A propeller that turns at a usual tip speed, where nothing is known of it.
_USUAL_TIP_M_S, _USUAL_SPEED_M_S = 250.0, 25.0


def where_demanded(base: Procedure, flown: Sequence[Run]) -> Procedure:
    """Until we know, what can be worked out is applied, and the data of the rest not asked."""
    noted, clause = cast(PropellerRecord, base.noted), annex("C", 2, "4.1.1")
    said = noted.get("source_correction")
    if said == "no":
        short = engine.short_of_the_rpm(flown, flown, noted.get("max_rpm"), clause)
        label = t("The authority demands no correction for rpm and power")
        waiver = Check(FIELD.name, label, clause, True, declared=True)
        return replace(base, checks=(*base.checks, waiver), slips=(*base.slips, *short))
    if said == "yes":
        return base
    question = t(
        "The verdict depends on it: does the authority demand corrections for rpm and power?"
    )
    answers = ({"source_correction": "no"}, _with_usual_figures(flown, noted))
    need, label = engine.choice(FIELD, question), t("The authority’s demands are known")
    return replace(
        base,
        corrections=tuple(replace(each, needs=()) for each in base.corrections),
        unknowns=(Unknown(FIELD.name, label, clause, need, answers), *base.unknowns),
    )


def _with_usual_figures(flown: Sequence[Run], noted: PropellerRecord) -> Supposed:
    """The corrections demanded, with usual figures wherever theirs are lacking."""
    speed = noted.get("reference_speed") or next(
        filter(None, map(air.true_airspeed, flown)), _USUAL_SPEED_M_S
    )
    turns = noted.get("max_rpm", 2500) / noted.get("gear_ratio", 1)
    return {
        "source_correction": "yes",
        "diameter": noted.get("diameter", 60 * _USUAL_TIP_M_S / (pi * turns)),
        "reference_speed": speed,
        "runs": [run if run.gives("ias") else replace(run, airspeed=speed) for run in flown],
    }
