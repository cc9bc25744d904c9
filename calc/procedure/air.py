"""The air that a run was flown in: its density, and the true and indicated airspeeds in it."""

from collections.abc import Iterator, Sequence
from math import sqrt

from calc.answer import Need, Slip, Unknown
from calc.fields import Field
from calc.procedure import record
from calc.procedure.record import Record
from calc.procedure.runs import Run
from calc.rules import atmosphere
from calc.rules.rounding import within
from calc.sources import Clause
from calc.text import Num, t

# At the field, from sea level to about 1,500 m; and at sea level, in weather fit for a test.
_PLAUSIBLE_HPA, _PLAUSIBLE_QNH_HPA = (840.0, 1040.0, 950.0, 900.0), (985.0, 1040.0)
_POSSIBLE_QNH_HPA, _AGREEING_HPA = (960.0, 1050.0), 5.0


def density_ratio(run: Run) -> float | None:
    """Where the aircraft was. Without a pressure, that of the standard atmosphere is taken."""
    if run.temperature is None or not run.placed:
        return None
    pressure = run.pressure or run.derived_pressure or atmosphere.STANDARD_HPA
    return atmosphere.density_ratio(pressure, run.temperature, run.height)


def true_airspeed(run: Run) -> float | None:
    """A bare `airspeed` is taken for whichever is wanted."""
    if run.tas or not run.ias:
        return run.tas or run.airspeed
    return run.ias / sqrt(density) if (density := density_ratio(run)) else None


def indicated_airspeed(run: Run) -> float | None:
    if run.ias or not run.tas:
        return run.ias or run.airspeed
    return run.tas * sqrt(density) if (density := density_ratio(run)) else None


def pressure_unknown(flown: Sequence[Run], noted: Record, clause: Clause) -> Iterator[Unknown]:
    """Of the runs whose density is used."""
    if noted.keys() >= {"qnh", "elevation"} or all(r.pressure or r.excluded for r in flown):
        return
    wanted: Field = record.PRESSURE
    pressures: tuple[float, ...] = _PLAUSIBLE_HPA
    if "elevation" in noted:
        at_field = (
            atmosphere.field_pressure_hpa(q, noted["elevation"]) for q in _PLAUSIBLE_QNH_HPA
        )
        wanted, pressures = record.QNH, tuple(at_field)
    elif "qnh" in noted:
        wanted = record.ELEVATION
    question = t("The verdict depends on the air’s density. Give: {what}.", what=wanted.label)
    need = Need(wanted.label, wanted.name, question=question)
    answers = tuple({"supposed_pressure": each} for each in pressures)
    yield Unknown("pressure", t("The air pressure is known"), clause, need, answers)


def pressure_slips(noted: Record, clause: Clause) -> Iterator[Slip]:
    """A QNH that was typed as the pressure at the field."""
    if "pressure" not in noted or "elevation" not in noted:
        return
    given, elevation, qnh = noted["pressure"], noted["elevation"], noted.get("qnh")
    sea = (qnh - _AGREEING_HPA, qnh + _AGREEING_HPA) if qnh else _POSSIBLE_QNH_HPA
    if within(given, *(atmosphere.field_pressure_hpa(each, elevation) for each in sea)):
        return
    question = t(
        "{pressure} does not fit the field’s elevation. Is it the QNH?",
        pressure=Num(given, unit="hPa"),
    )
    yield Slip(
        "field-pressure",
        t("The air pressure is that at the field"),
        clause,
        Need(record.PRESSURE.label, record.PRESSURE.name, question=question),
        repr((given, elevation, qnh)),
        ({"pressure": atmosphere.field_pressure_hpa(qnh or given, elevation)},),
    )
