"""Whether the runs were flown at the prescribed power and rpm, whatever the user declares."""

from collections.abc import Callable, Sequence
from dataclasses import replace
from math import pi, sqrt
from typing import Literal

from calc.errors import InputError
from calc.fields import Field, Number
from calc.procedure import runs as columns
from calc.procedure.corrections.propeller import (
    CLIMB_RPM,
    MAX_RPM,
    REFERENCE_POWER,
    PropellerRecord,
)
from calc.procedure.judging.conditions import Condition, Range, bounded
from calc.procedure.runs import Run
from calc.reading.units import RPM
from calc.rules import austria
from calc.rules.atmosphere import speed_of_sound_m_s
from calc.rules.rounding import within
from calc.sources import Clause, Note
from calc.table import Table
from calc.text import Num, Phrase, t

# Shares of the prescribed figure, where a correction makes up the difference and where none does.
CORRECTED_RPM, UNCORRECTED_RPM = (0.9, 1.1), (0.95, 1.1)
_CORRECTED_POWER = (0.8, 1.2)
_CLEAR_GEARING = 1.3
_FASTEST_PROPELLER_RPM, _SLOWEST_TIP_M_S = 4500, 135
TOLERANCES = Note(
    "ours",
    t(
        "The texts prescribe full power and rpm, but give no tolerance. A run counts within 20 % "
        "of the power and 10 % of the rpm where the difference is corrected for, and otherwise "
        "down to 90 % of the power and 95 % of the rpm."
    ),
)
FIXED_PITCH_CLIMB = Note(
    "ours",
    t(
        "The reference speed of a fixed-pitch propeller is what it turns at Vy and full throttle, "
        "and not its red line."
    ),
)
BELOW_RED_LINE = t(
    "A fixed-pitch propeller does not reach its maximum speed in the climb: if yours is one, say "
    "so and give its speed in the climb. If one speed is the engine’s, give the gear ratio."
)


def _top(runs: Sequence[Run], value: Callable[[Run], float | None]) -> float | None:
    return max((v for run in runs if not run.excluded and (v := value(run))), default=None)


def rpm(
    reference: float | None, shares: Range, clause: Clause, field: Field = MAX_RPM
) -> Condition:
    label = t(
        "Propeller speed from {low} to {high} of the prescribed one",
        low=Num(100 * shares[0], 0),
        high=Num(100 * shares[1], 0, "%"),
    )
    return bounded(
        "rpm",
        label,
        clause,
        lambda run: run.rpm / reference if run.rpm and reference else None,
        shares,
        Num(reference, 0, RPM.label) if reference else "",
        (columns.RPM,) if reference else (field, columns.RPM),
    )


def uncorrected_rpm(runs: Sequence[Run], noted: PropellerRecord, clause: Clause) -> Condition:
    """In a climb. With no word on the prescribed speed, the runs are held against the fastest."""
    reference, field = climb_rpm(noted)
    if reference or "max_rpm" in noted:
        return replace(rpm(reference, UNCORRECTED_RPM, clause, field), optional=bool(reference))
    among = rpm(_top(runs, lambda run: run.rpm), UNCORRECTED_RPM, clause)
    return replace(among, label=t("The same propeller speed in every run"), optional=True)


def power(
    runs: Sequence[Run],
    noted: PropellerRecord,
    clause: Clause,
    corrected: Callable[[Run], bool],
    optional: bool = True,
) -> Condition:
    """Without a reference, an `optional` one holds the runs against the strongest of them."""
    given = noted.get("reference_power")
    reference = given or (_top(runs, lambda run: run.power) if optional else None)

    def holds(run: Run) -> bool | None:
        if not run.power or not reference:
            return None
        low, high = _CORRECTED_POWER
        low = low if corrected(run) else 1 - austria.POWER_TOLERANCE
        return within(run.power / reference, low, high)

    among = optional and not given
    label = t("The same power in every run") if among else t("Flown at the prescribed power")
    detail = Num(reference, 1, "kW") if reference else ""
    needs = (columns.POWER,) if reference else (REFERENCE_POWER, columns.POWER)
    return Condition("power", label, clause, holds, detail, needs, optional)


def level_speed(noted: PropellerRecord, clause: Clause) -> Condition:
    """So far off, it is more likely in another unit, which would hide the tip Mach correction."""
    reference = noted.get("reference_speed")
    condition = bounded(
        "airspeed",
        t("Airspeed within 25 % of the reference airspeed"),
        clause,
        lambda run: run.airspeed / reference if run.airspeed and reference else None,
        (0.75, 1.25),
        needs=(columns.AIRSPEED,),
    )
    return replace(condition, optional=True)


def climb_rpm(noted: PropellerRecord) -> tuple[float | None, Number]:
    """The prescribed speed in a climb, and its field. Raises `InputError`."""
    if "climb_rpm" not in noted:
        fixed = noted.get("fixed_pitch") == "yes"
        return (None, CLIMB_RPM) if fixed else (noted.get("max_rpm"), MAX_RPM)
    if noted.get("fixed_pitch") == "no":
        message = t("This is only for a fixed-pitch propeller. Any other climbs at its maximum.")
        raise InputError(message, CLIMB_RPM.name)
    if noted["climb_rpm"] > noted.get("max_rpm", noted["climb_rpm"]):
        maximum = Num(noted["max_rpm"], 0, RPM.label)
        raise InputError(t("This is over the maximum of {rpm}.", rpm=maximum), CLIMB_RPM.name)
    return noted["climb_rpm"], CLIMB_RPM


def readings(
    runs: Sequence[Run], noted: PropellerRecord
) -> tuple[PropellerRecord, tuple[Phrase, ...]]:
    """The record with its speeds in the tachometer's figures, and what to ask about them all.

    A flight manual often gives the propeller's own maximum, while the tachometer shows the engine.
    """
    gear, flown, own = noted.get("gear_ratio", 1), _top(runs, lambda run: run.rpm), noted.copy()
    warnings: list[Phrase] = []
    name: Literal["max_rpm", "climb_rpm"]
    for name in ("max_rpm", "climb_rpm"):
        given = noted.get(name)
        if given and flown and gear > _CLEAR_GEARING and flown / given > sqrt(gear):
            own[name] = given * gear
            said = t(
                "{given} is taken as the propeller’s speed: {shown} on the tachometer.",
                given=Num(given, 0, RPM.label),
                shown=Num(given * gear, 0, RPM.label),
            )
            warnings.append(said)
    fastest = max(flown or 0, own.get("max_rpm", 0)) / gear
    tip_m_s = pi * noted.get("diameter", 0) * fastest / 60
    if fastest > _FASTEST_PROPELLER_RPM or tip_m_s > speed_of_sound_m_s(15):
        said = t(
            "{rpm} is implausibly fast for this propeller. If that is the engine’s speed, give "
            "the gear ratio.",
            rpm=Num(fastest, 0, RPM.label),
        )
        warnings.append(said)
    if gear > _CLEAR_GEARING and 0 < tip_m_s < _SLOWEST_TIP_M_S:
        said = t(
            "The gear ratio leaves the propeller only {rpm}. If the speeds that you typed are "
            "already its own, leave the ratio out.",
            rpm=Num(fastest, 0, RPM.label),
        )
        warnings.append(said)
    if "reference_power" not in noted and _top(runs, lambda run: run.power):
        warnings.append(t("Without the reference power, we cannot tell that the power was full."))
    if flown and "max_rpm" not in noted and "climb_rpm" not in noted:
        warnings.append(t("Without the prescribed rpm, we cannot tell that the rpm was full."))
    if "k2" in noted or "k3" in noted:
        warnings.append(
            t("A K2 or K3 of your own must come from data that the authority approves.")
        )
    return own, tuple(warnings)


def as_read(table: Table, noted: PropellerRecord) -> Table:
    """The table for the report, in which a geared engine's rpm is not called the propeller's."""
    if noted.get("gear_ratio", 1) == 1:
        return table
    label = t("Tachometer reading")
    renamed = (replace(each, label=label) if each.name == "rpm" else each for each in table.columns)
    return replace(table, columns=tuple(renamed))
