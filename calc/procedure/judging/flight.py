"""Whether the runs were flown at the prescribed power and rpm, whatever the user declares."""

from collections.abc import Callable, Sequence
from math import sqrt
from statistics import median
from typing import Literal

from calc.answer import Reply
from calc.copying import replace
from calc.errors import InputError
from calc.fields import Field, Number
from calc.procedure import air
from calc.procedure import runs as columns
from calc.procedure.corrections import Correction
from calc.procedure.corrections.propeller import (
    CLIMB_RPM,
    FIXED_PITCH,
    FULL_THROTTLE,
    MAX_RPM,
    REFERENCE_POWER,
    PropellerRecord,
)
from calc.procedure.judging.conditions import Condition, Range, as_prescribed
from calc.procedure.runs import Run
from calc.reading.units import RPM
from calc.rules import austria
from calc.rules.rounding import within
from calc.sources import Clause, Note
from calc.table import Table
from calc.text import Num, Phrase, t

# Shares of the prescribed figure within which nothing is asked: where a correction makes up the
# difference, and where none does. The guide's own fastest series goes down to 96 % of its rpm.
CORRECTED_RPM, UNCORRECTED_RPM = (0.9, 1.1), (0.92, 1.1)
_CORRECTED_POWER, _LEVEL_SPEED = (0.8, 1.2), (0.75, 1.25)
# What full throttle can come down to, with a fixed pitch on a high field.
_AT_FULL_THROTTLE = (0.72, 1.2)
# Beyond these, a run is not the prescribed flight on any reading.
_NEVER_RPM, _NEVER_POWER, _NEVER_SPEED = (0.8, 1.25), (0.65, 1.3), (0.5, 1.5)
_CLEAR_GEARING = 1.3
# Of the red line, the least that a fixed pitch turns in the climb.
SLOWEST_CLIMB = 0.82
TOLERANCES = Note(
    "ours",
    t(
        "The texts prescribe power and rpm, but give no tolerance. We ask about a run that is "
        "clearly short of either, and fail it only under 80 % of the rpm or 65 % of the power."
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
    condition = as_prescribed(
        "rpm",
        t("Flown at the prescribed propeller speed"),
        clause,
        lambda run: run.rpm / reference if run.rpm and reference else None,
        shares,
        _NEVER_RPM,
        (columns.RPM,) if reference else (field, columns.RPM),
        columns.RPM.label,
    )
    return replace(condition, detail=Num(reference, 0, RPM.label) if reference else "")


def knows_pitch(noted: PropellerRecord) -> bool:
    """A speed in the climb is given only for a fixed pitch."""
    return "fixed_pitch" in noted or "climb_rpm" in noted


def in_the_climb(noted: PropellerRecord, shares: Range, clause: Clause) -> Condition:
    """A run far from the red line may be right for a fixed pitch, so it is open until we know."""
    reference, field = climb_rpm(noted)
    condition = rpm(reference, shares, clause, field)
    if knows_pitch(noted):
        return condition

    def holds(run: Run) -> bool | None:
        return (condition.holds(run) and condition.stray(run) is None) or None

    return replace(condition, holds=holds, needs=(FIXED_PITCH, columns.RPM))


def uncorrected_rpm(runs: Sequence[Run], noted: PropellerRecord, clause: Clause) -> Condition:
    """In a climb. A fixed pitch turns what full throttle gives, so it may do without a figure."""
    if noted.get("fixed_pitch") != "yes" or "climb_rpm" in noted:
        return in_the_climb(noted, UNCORRECTED_RPM, clause)
    speeds = [run.rpm for run in runs if run.rpm and not run.excluded]
    slowest_climb = SLOWEST_CLIMB * noted.get("max_rpm", 0)
    among = rpm(max(median(speeds), slowest_climb) if speeds else None, UNCORRECTED_RPM, clause)
    label = t("The same propeller speed in every run")
    return replace(among, label=label, detail="", needs=(columns.RPM,))


def power_share(run: Run, reference: float | None) -> float | None:
    if run.power and reference:
        return run.power / reference
    return run.power_percent / 100 if run.power_percent else None


def power(
    runs: Sequence[Run],
    noted: PropellerRecord,
    clause: Clause,
    corrected: Callable[[Run], bool],
    optional: bool = True,
) -> Condition:
    """Without a reference, an `optional` one holds the runs against the strongest of them.

    Full throttle is the prescribed power, whatever share of the rated one it gives on the day.
    """
    given, said = noted.get("reference_power"), noted.get("full_throttle")
    reference = given or (_top(runs, lambda run: run.power) if optional else None)

    def is_expected(run: Run, share: float) -> bool:
        low, high = _AT_FULL_THROTTLE if said == "yes" else _CORRECTED_POWER
        is_strict = said != "yes" and not corrected(run)
        return within(share, 1 - austria.POWER_TOLERANCE if is_strict else low, high)

    def holds(run: Run) -> bool | None:
        if (share := power_share(run, reference)) is None:
            return True if said == "yes" else False if said == "no" and optional else None
        return is_expected(run, share) if said == "no" else within(share, *_NEVER_POWER)

    def stray(run: Run) -> float | None:
        share = power_share(run, reference)
        return None if share is None or is_expected(run, share) else share

    return Condition(
        "power",
        t("Flown at the prescribed power"),
        clause,
        holds,
        Num(given, 1, "kW") if given else "",
        (columns.POWER,) if reference else (REFERENCE_POWER, columns.POWER),
        optional,
        by_word=lambda run: bool(said) and power_share(run, reference) is None,
        stray=stray,
        measure=columns.POWER.label,
    )


def take_off_power(
    runs: Sequence[Run], noted: PropellerRecord, clause: Clause, correction: Correction | None
) -> Condition:
    """Where a `correction` is due, that says what is needed. Else the user's word may stand."""
    condition = power(runs, noted, clause, lambda _: bool(correction), optional=not correction)
    full = Reply(t("It was full throttle"), ((FULL_THROTTLE.name, "yes"),))
    return replace(
        condition,
        needs=correction.needs if correction else (FULL_THROTTLE,),
        replies=() if "full_throttle" in noted else (full,),
    )


def level_speed(noted: PropellerRecord, clause: Clause) -> Condition:
    """So far off, it is more likely in another unit, which would hide the tip Mach correction."""
    reference = noted.get("reference_speed")

    def share(run: Run) -> float | None:
        speed = air.true_airspeed(run)
        return speed / reference if speed and reference else None

    label, needs = t("Flown at the reference airspeed"), (columns.IAS,)
    condition = as_prescribed(
        "airspeed", label, clause, share, _LEVEL_SPEED, _NEVER_SPEED, needs, columns.AIRSPEED.label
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
    """The record with its speeds in the tachometer's figures, and what to say of that.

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
    return own, tuple(warnings)


def as_read(table: Table, noted: PropellerRecord) -> Table:
    """The table for the report, which says whether the rpm is the propeller's own."""
    label = t("Propeller speed") if noted.get("gear_ratio", 1) == 1 else t("Tachometer reading")
    renamed = (replace(each, label=label) if each.name == "rpm" else each for each in table.columns)
    return replace(table, columns=tuple(renamed))
