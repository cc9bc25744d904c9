"""Slips in an aircraft's own figures, which its other figures give away."""

from collections.abc import Iterator

from calc.answer import Need, Slip, Supposed, Unknown
from calc.answer.misreadings import LEAST_POUNDS, in_pounds
from calc.fields import Number
from calc.figures import MASS, VY
from calc.procedure.corrections.propeller import PropellerRecord
from calc.procedure.record import Record
from calc.reading.units import KG, KM_H, KT, LB, M_S, convert
from calc.sources import Clause
from calc.text import Num, Phrase, t

_STEEPEST = 0.27  # The guide's own aeroplane climbs at 0.26.
# Over each mass in kg, a lower Vy in m/s is likelier a figure in knots that was typed as km/h.
_SLOWEST = ((350.0, 18.0), (480.0, 20.0), (600.0, 22.0), (750.0, 25.0))
_BEST_CLIMBER_DB = -6.5
# A small, fast engine seldom drives a heavier aeroplane.
_FAST_ENGINE_RPM, _HEAVY_FOR_IT_KG = 2900.0, 1200.0
# Few home-built aeroplanes weigh more than the first, and none as much as the second.
_HEAVY_KG, _HEAVIEST_KG = 1500.0, 3000.0
# A rough aeroplane, and about twice the power that a light one's propeller takes up.
_GLIDE_RATIO, _EFFICIENCY, _MOST_ABSORBED = 10, 0.75, 0.115


def of_field(
    key: str, field: Number, question: Phrase, figures: object, clause: Clause, *truths: Supposed
) -> Slip:
    """Without `truths` it could not have made a pass."""
    label = t("{label}: right as typed", label=field.label)
    need = Need(field.label, field.name, question=question)
    return Slip(key, label, clause, need, repr(figures), truths)


def _steep(rate: float, vy: float, clause: Clause) -> Slip:
    question = t(
        "Climbing {rate} at {speed} is unusual. Are both right, and in these units?",
        rate=Num(rate, 1, "m/s"),
        speed=Num(convert(vy, M_S, KM_H), 0, "km/h"),
    )
    truths = {"vy": convert(convert(vy, M_S, KM_H), KT, M_S)}, {"climb_rate": rate / 2}
    return of_field("steep-climb", VY, question, (rate, vy), clause, *truths)


def _is_slow(vy: float, mass: float) -> bool:
    return any(mass > kg and vy < m_s for kg, m_s in _SLOWEST)


def performance(
    db: float, rate: float | None, vy: float | None, mass: float, clause: Clause
) -> Iterator[Slip]:
    """A performance correction that takes off more than a good climber earns."""
    if rate and vy and (db < _BEST_CLIMBER_DB or _is_slow(vy, mass)):
        yield _steep(rate, vy, clause)


def climb(rate: float, vy: float, mass: float, clause: Clause) -> Iterator[Slip]:
    """A steep climb lifts the reference height, and so lowers the level."""
    if rate / vy > _STEEPEST or _is_slow(vy, mass):
        yield _steep(rate, vy, clause)


def mass(kg: float, clause: Clause) -> Iterator[Slip]:
    """A greater mass has a higher limit."""
    if kg > _HEAVIEST_KG:
        question = t("{mass} is heavy for such an aircraft. Is it right?", mass=Num(kg, unit="kg"))
        truths = {"mass": convert(kg, LB, KG)}, {"mass": kg / 10}
        yield of_field("heavy", MASS, question, kg, clause, *truths)


def in_pounds_if(is_odd: bool, kg: float, noted: Record, clause: Clause) -> Iterator[Unknown]:
    """A mass that the other figures contradict. One weighed for the test has the same unit."""
    if is_odd and LEAST_POUNDS <= kg <= _HEAVIEST_KG:
        weighed = {"test_mass": convert(noted["test_mass"], LB, KG)} if "test_mass" in noted else {}
        yield in_pounds(MASS, kg, clause, weighed)


def mass_unit(
    kg: float,
    noted: PropellerRecord,
    clause: Clause,
    rate: float | None = None,
    vy: float | None = None,
) -> Iterator[Unknown]:
    """Of an aeroplane that is heavy for its kind, its engine, or its propeller and its climb."""
    rpm = noted.get("climb_rpm") or noted.get("max_rpm", 0)
    is_fast = max(rpm, noted.get("max_rpm", 0)) > _FAST_ENGINE_RPM
    is_odd = kg > (_HEAVY_FOR_IT_KG if is_fast else _HEAVY_KG)
    if rate and vy and rpm and "diameter" in noted:
        turning = rpm / noted.get("gear_ratio", 1)
        is_odd |= power_coefficient(kg, rate, vy, turning, noted["diameter"]) > _MOST_ABSORBED
    return in_pounds_if(is_odd, kg, noted, clause)


def power_coefficient(kg: float, rate: float, vy: float, rpm: float, diameter: float) -> float:
    """P / (ρ n³ D⁵) at sea level, of the power that the climb takes. This is a four-seater's:

    >>> round(power_coefficient(1043, 3.7, 38, 2450, 1.9), 2)
    0.05
    """
    watts = kg * 9.81 * (rate + vy / _GLIDE_RATIO) / _EFFICIENCY
    return watts / (1.225 * (rpm / 60) ** 3 * diameter**5)
