"""Annex E of the ZLZV: hot-air airships."""

from collections.abc import Sequence
from dataclasses import replace
from typing import Unpack

from calc import standards
from calc.answer import Answer, Check
from calc.answer.plan import Plan
from calc.calculator import Definition
from calc.figures import MASS
from calc.procedure import conclusion, planning, record
from calc.procedure.conclusion import Procedure, assess
from calc.procedure.corrections.propeller import PropellerRecord
from calc.procedure.judging import conditions, consents, figures, whole_test
from calc.procedure.judging.validity import Rated
from calc.procedure.runs import Run
from calc.procedure.texts import guide_example, level_flight, source_correction, zlzv
from calc.rules import austria
from calc.rules.rounding import within
from calc.sources import annex
from calc.text import t

_NAME = "austria-hot-air-airship"
_HEIGHT = annex("E", 1, "5.5")
_HEAVY_KG = 1200  # For a hot-air airship.
_USUAL = conditions.height(
    zlzv.airship_window(austria.LEVEL_HEIGHT_M), _HEIGHT, austria.HOT_AIR_HEIGHT_FT
)


def _plan(given: planning.Given) -> Plan:
    height = given.get("test-height", austria.LEVEL_HEIGHT_M)
    plan = level_flight.plan(given, height, zlzv.airship_window(height), austria.FEWEST_RUNS)
    return replace(plan, limit=standards.to_beat(given, _NAME))


@Definition(
    name=_NAME,
    title=t("Hot-air airship"),
    purpose=t("ZLZV Annex E: level flight at 300 m."),
    fields=(
        level_flight.TABLE,
        MASS,
        replace(record.TEST_MASS, fold="", hint=""),
        zlzv.AIRSHIP_EDITION,
        zlzv.AGREED_HEIGHT,
        *level_flight.FIELDS,
        source_correction.FIELD,
        consents.HEIGHT,
    ),
    formulas=level_flight.FORMULAS,
    example={**level_flight.EXAMPLE, "mass": "900", "test-mass": "700"},
    example_source=guide_example.MADE_UP,
    notes=(
        *level_flight.NOTES,
        *(zlzv.AGREED_WINDOW, zlzv.ANNEXES_UNCHANGED, standards.AIRSHIPS_UNCHANGED),
        *conclusion.NOTES,
    ),
    setup=(
        t(
            "Flight: level at 300 m, measured to the lowest point, at maximum continuous power and "
            "rpm, in cruise configuration, with at least 60 % of the maximum mass."
        ),
        level_flight.MICROPHONE,
        level_flight.SITE,
        level_flight.TRACKING,
        level_flight.READINGS,
        zlzv.UNMANNED,
    ),
    document=t("Noise test report"),
    plan=_plan,
    contents=level_flight.CONTENTS,
)
def austria_hot_air_airship(
    *,
    runs: Sequence[Run],
    mass: float,
    edition: str = "2022",
    test_height: float | None = None,
    **noted: Unpack[PropellerRecord],
) -> Answer:
    """The mean level at 300 m, measured as under Annex C."""
    allowed = zlzv.airship_height(test_height, _HEIGHT) if test_height else _USUAL
    limit = standards.limit_for(_NAME, mass, edition)
    share = noted["test_mass"] / mass if "test_mass" in noted else None
    heavy = None if share is None else within(share, low=austria.LEAST_MASS_SHARE)
    label, needs = t("At least 60 % of the maximum mass"), whole_test.asks(record.TEST_MASS)
    weighed = Check("mass", label, annex("E", 1, "5.7"), heavy, needs=needs)
    in_pounds = tuple(figures.in_pounds_if(mass > _HEAVY_KG, mass, noted, weighed.clause))

    def prepare(runs: Sequence[Run]) -> tuple[Procedure, list[Rated]]:
        base = level_flight.procedure(runs, noted, limit, letter="E", height=allowed)
        base = source_correction.where_demanded(base, runs)
        consent = consents.to_height(runs, _USUAL, allowed, noted, _HEIGHT)
        procedure = replace(
            base,
            checks=(weighed, *base.checks, *consent),
            unknowns=(*base.unknowns, *in_pounds),
            balance=annex("E", 1, "5.8"),
            notes=(*base.notes, zlzv.AGREED_WINDOW) if test_height else base.notes,
        )
        return procedure, procedure.rate(runs)

    answer = assess(prepare, record.filled(runs, noted))
    return zlzv.with_data_sheet(answer, _NAME, mass, edition, noted)
