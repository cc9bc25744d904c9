"""Annex D's propeller speeds: its series, the slope K that they give, and the correction Δ2."""

from collections.abc import Sequence
from math import log10
from statistics import median

from calc.copying import replace
from calc.fields import Field
from calc.procedure import runs as columns
from calc.procedure.corrections import (
    NOT_NEEDED,
    Applied,
    Correction,
    absent,
    propeller,
    ratio,
)
from calc.procedure.judging import conditions
from calc.procedure.judging.conditions import Condition
from calc.procedure.judging.validity import Rated
from calc.procedure.runs import Run
from calc.rules import austria
from calc.rules.atmosphere import speed_of_sound_m_s
from calc.rules.fitting import fit_line
from calc.rules.rounding import under
from calc.sources import annex
from calc.text import symbols, t

MAX_RPM = replace(propeller.MAX_RPM, hint=t("Flight manual: maximum continuous"), fold="")
_K = Field(name="runs", label=t("K, from two slower series"))
FORMULA = symbols("Δ2 = K log(MR / MT); M = π D N / (60 c)")
_PLAUSIBLE_MACH_DB = 3.0


def median_rpm(group: Sequence[Run]) -> float | None:
    speeds = [run.rpm for run in group if run.rpm and not run.excluded]
    return median(speeds) if speeds else None


def slower_speeds(fastest: Sequence[Run], slower: Sequence[Sequence[Rated]]) -> int:
    """How many different lower speeds were flown with enough valid runs."""
    count, above = 0, median_rpm(fastest)
    for group in slower:
        valid = [each.run for each in group if each.valid]
        rpm = median_rpm(valid)
        lower = rpm and above and under(rpm / above, 1 - austria.AIRSHIP_RPM_TOLERANCE)
        if lower and len(valid) >= austria.SLOWER_SERIES_RUNS:
            count, above = count + 1, rpm
    return count


def steady(reference_rpm: float | None, widths: int = 1) -> Condition:
    """What a slower series aimed at is not known, so against its median it has two `widths`."""
    return conditions.bounded(
        "rpm",
        t("Propeller speed within ±1 %"),
        annex("D", 1, "5.5"),
        lambda run: run.rpm / reference_rpm if run.rpm and reference_rpm else None,
        conditions.around(1, widths * austria.AIRSHIP_RPM_TOLERANCE),
        needs=(columns.RPM,) if reference_rpm else (MAX_RPM, columns.RPM),
    )


def _mach(run: Run, diameter: float) -> float | None:
    if run.rpm is None or run.temperature is None or not run.placed:
        return None
    return austria.tip_mach(diameter, run.rpm, speed_of_sound_m_s(run.temperature, run.height))


def _reference_mach(max_rpm: float, diameter: float) -> float:
    sound = speed_of_sound_m_s(austria.REFERENCE_TEMPERATURE_C, austria.LEVEL_HEIGHT_M)
    return austria.tip_mach(diameter, max_rpm, sound)


def too_slow(run: Run, max_rpm: float | None) -> bool:
    """Whether the run is known to be under the reference Mach number, so that Δ2 is due."""
    test = _mach(run, 1.0)
    return test is not None and max_rpm is not None and under(test, _reference_mach(max_rpm, 1.0))


def slope(levels: Sequence[tuple[Run, float]]) -> float | None:
    """K. The diameter cancels out of it, as it does out of Δ2, so any will do."""
    points = [(log10(mach), level) for run, level in levels if (mach := _mach(run, 1.0))]
    if len(points) < len(levels) or len({x for x, _ in points}) < 2:
        return None
    return fit_line(*zip(*points, strict=True)).b


def correction(k: float | None, max_rpm: float | None, diameter: float | None) -> Correction:
    def apply(run: Run) -> Applied | None:
        test = _mach(run, diameter or 1.0)
        if test is None or max_rpm is None:
            return None
        reference = _reference_mach(max_rpm, diameter or 1.0)
        if not too_slow(run, max_rpm):
            return NOT_NEEDED
        if k is None or k <= 0:
            return None
        return ratio(k, reference, test, 4) if diameter else ratio(k, reference / test, 1, 4)

    needs = (
        *absent({MAX_RPM: max_rpm, _K: k if k and k > 0 else None}),
        columns.RPM,
        columns.TEMPERATURE,
    )
    title, cause = t("Tip Mach correction"), propeller.WRONG_RPM
    return Correction(
        "Δ2", title, FORMULA, annex("D", 2, "5.5.2"), apply, needs, _PLAUSIBLE_MACH_DB, cause
    )
