"""What is unknown or suspect about the engine and its propeller. `flight` has their conditions."""

from collections.abc import Iterator, Sequence
from math import inf, pi

from calc.answer import Need, Reply, Slip, Supposed, Unknown
from calc.answer.misreadings import in_first_unit
from calc.copying import replace
from calc.fields import Choice
from calc.procedure import air
from calc.procedure import runs as columns
from calc.procedure.corrections import propeller
from calc.procedure.corrections.propeller import PropellerRecord
from calc.procedure.grouping import mean_rpm
from calc.procedure.judging import consents, flight, suspicions
from calc.procedure.judging.figures import of_field
from calc.procedure.runs import Run
from calc.reading.units import RPM
from calc.rules import chapter_10
from calc.rules.atmosphere import speed_of_sound_m_s
from calc.rules.confidence import mean
from calc.rules.rounding import within
from calc.rules.series import FULL_SPEED
from calc.sources import Clause
from calc.text import Num, Phrase, t

_FASTEST_PROPELLER_RPM, _SLOWEST_TIP_M_S = 4500, 165
_USUAL_CLIMB = 0.92  # Of the red line, with a fixed pitch.
# The guide's fastest series lies 1.5 % under its maximum, and the mean of six runs scatters by 1 %.
_SHORT_OF_THE_RPM = 0.975
_FAR_SHORT, _ANOTHER_SHAFT = 0.96, 0.7
_SHORT_OF_THE_SPEED = 0.92  # Power goes with the cube of the speed.
_STEEPEST_SLOPE = 250  # dB for each decade of rpm. The guide's series give 144.
_AN_INDICATORS_STEP_M_S = 2.6
_AS_PER_CENT = (50, 110)


def choice(field: Choice, question: Phrase) -> Need:
    """A need that any of the field's options settles."""
    replies = tuple(Reply(each.label, ((field.name, each.value),)) for each in field.options)
    return Need(field.label, field.name, "", question, replies)


def _lost_db(reference: float, flown: float) -> float:
    """The most that a lower speed can take off the level, with the power that goes with it."""
    return max(chapter_10.ratio_correction_db(_STEEPEST_SLOPE, reference, flown), 0)


def pitch_unknown(
    flown: Sequence[Run], noted: PropellerRecord, clause: Clause, corrected: bool
) -> Iterator[Unknown]:
    """In a climb. Where the rpm is not `corrected` for, what it would have cost stands in."""
    if "fixed_pitch" in noted or not (rpm := mean_rpm(flown)):
        return
    if not (top := noted.get("max_rpm") or noted.get("climb_rpm", 0) / _USUAL_CLIMB):
        return
    variable: Supposed = {"fixed_pitch": "no", "climb_rpm": None, "max_rpm": top}
    if not corrected and rpm < _SHORT_OF_THE_RPM * top:
        variable = {**variable, **suspicions.louder(flown, _lost_db(top, rpm))}
    fixed = {"fixed_pitch": "yes", "climb_rpm": min(rpm, top)}
    question = t("Has the propeller a fixed pitch? The rpm that it must turn depends on that.")
    yield Unknown(
        "fixed-pitch",
        t("The kind of propeller is known"),
        clause,
        choice(propeller.FIXED_PITCH, question),
        (variable,) if "climb_rpm" in noted or not corrected else (fixed,),
    )


def own_factors(noted: PropellerRecord, clause: Clause) -> Iterator[Unknown]:
    """A slope of the user's own must come from approved data."""
    if noted.keys() & {"k2", "k3"} and "method_consent" not in noted:
        question = t("Has the authority approved the data behind your own slope?")
        label = t("The authority’s consent to the method of correction")
        answers = ({"k2": None, "k3": None},)
        yield Unknown("own-slope", label, clause, choice(consents.METHOD, question), answers)


def slips(flown: Sequence[Run], noted: PropellerRecord, clause: Clause) -> Iterator[Slip]:
    """`noted` has its speeds in the tachometer's figures."""
    kept = [run for run in flown if not run.excluded]
    fastest = max([run.rpm or 0 for run in kept] + [noted.get("max_rpm", 0)])
    yield from _tip_speed(fastest / noted.get("gear_ratio", 1), noted, clause)
    yield from _propellers_own(flown, noted, clause)
    yield from _slow_climb(noted, clause)
    yield from _per_cent(flown, noted.get("reference_power"), clause)


def _tip_speed(rpm: float, noted: PropellerRecord, clause: Clause) -> Iterator[Slip]:
    """A tip that is too slow widens the band within which no correction is due."""
    diameter, shown = noted.get("diameter", 0), Num(rpm, 0, RPM.label)
    tip_m_s, figures = pi * diameter * rpm / 60, (diameter, noted.get("gear_ratio"))
    if rpm > _FASTEST_PROPELLER_RPM or tip_m_s > speed_of_sound_m_s(15):
        question = t(
            "{rpm} is implausibly fast for this propeller. If that is the engine’s speed, give "
            "the gear ratio.",
            rpm=shown,
        )
        yield of_field("tip-speed", propeller.GEAR_RATIO, question, figures, clause)
    elif 0 < tip_m_s < _SLOWEST_TIP_M_S and noted.get("gear_ratio", 1) > 1:
        question = t(
            "The gear ratio leaves the propeller only {rpm}. If the speeds that you typed are "
            "already its own, leave the ratio out.",
            rpm=shown,
        )
        truth: Supposed = {"gear_ratio": None}
        yield of_field("tip-speed", propeller.GEAR_RATIO, question, figures, clause, truth)
    elif 0 < tip_m_s < _SLOWEST_TIP_M_S:
        question = t(
            "This propeller’s tips would be very slow. Is that its diameter or its radius?"
        )
        truth = {"diameter": 2 * diameter}
        yield of_field("tip-speed", propeller.DIAMETER, question, figures, clause, truth)


def _propellers_own(flown: Sequence[Run], noted: PropellerRecord, clause: Clause) -> Iterator[Slip]:
    """Runs in the propeller's figures, beside a prescribed speed in the tachometer's."""
    gear, reference = noted.get("gear_ratio", 1), noted.get("climb_rpm") or noted.get("max_rpm")
    rpm = mean_rpm(flown)
    if gear > 1 and reference and rpm and rpm < _ANOTHER_SHAFT * reference:
        question = t("With a gear ratio, type each run’s rpm as the tachometer shows it.")
        truth = {"runs": [run.but(rpm=run.rpm and run.rpm * gear) for run in flown]}
        yield suspicions.about("shaft", columns.RPM, flown, question, clause, truth)


def _slow_climb(noted: PropellerRecord, clause: Clause) -> Iterator[Slip]:
    """A cruise setting that is given as the speed in the climb."""
    top = noted.get("max_rpm")
    climb = noted.get("climb_rpm")
    if not top or not climb or climb >= flight.SLOWEST_CLIMB * top:
        return
    question = t(
        "{rpm} in the climb is only {share} of the maximum. Is that at full throttle?",
        rpm=Num(climb, 0, RPM.label),
        share=Num(100 * climb / top, 0, "%"),
    )
    slip = of_field("slow-climb", propeller.CLIMB_RPM, question, (climb, top), clause)
    yield replace(slip, truths=None)


def _per_cent(flown: Sequence[Run], rated: float | None, clause: Clause) -> Iterator[Slip]:
    """A bare power that would be a usual figure in per cent too, and is not the rated one."""
    bare = [run for run in flown if "power" in run.bare and not run.excluded]
    powers = [run.power or 0 for run in bare]
    if set(powers) <= {rated} or not all(within(each, *_AS_PER_CENT) for each in powers):
        return
    question = t(
        "Is a power of {power} in kW, hp or per cent? Give the unit in the column’s heading.",
        power=Num(powers[0]),
    )
    truth = [replace(r, power=None, power_percent=r.power) if r in bare else r for r in flown]
    need = Need(columns.POWER.label, "runs", columns.POWER.name, question)
    yield replace(in_first_unit(columns.POWER, need, clause), truths=({"runs": truth},))


def short_of_the_rpm(
    flown: Sequence[Run],
    series: Sequence[Run],
    reference: float | None,
    clause: Clause,
    least: float = _SHORT_OF_THE_RPM,
) -> Iterator[Slip]:
    """Where nothing corrects for it, a whole `series` under the prescribed rpm is too quiet."""
    rpm = mean_rpm(series)
    if not reference or not rpm or not _ANOTHER_SHAFT < rpm / reference < least:
        return
    question = t(
        "The runs were flown at {flown}, and {prescribed} is prescribed. That can be worth {db} "
        "more. Was it the most that the engine gave?",
        flown=Num(rpm, 0, RPM.label),
        prescribed=Num(reference, 0, RPM.label),
        db=Num(lost := _lost_db(reference, rpm), 1, "dB"),
    )
    truth = suspicions.louder(flown, lost, series)
    yield replace(
        suspicions.about("short-rpm", columns.RPM, series, question, clause, truth),
        label=t("The rpm was the highest that the engine gave"),
        reply=t("Flown as prescribed"),
    )


def short_though_corrected(
    flown: Sequence[Run],
    series: Sequence[Run],
    reference: float | None,
    noted: PropellerRecord,
    clause: Clause,
) -> Iterator[Slip]:
    """So far under the prescribed rpm, the usual slope may make up only half of the difference."""
    if "k2" not in noted:
        yield from short_of_the_rpm(flown, series, reference, clause, _FAR_SHORT)


def climb_rpm_unknown(
    flown: Sequence[Run], noted: PropellerRecord, clause: Clause
) -> Iterator[Unknown]:
    """Only the speed that a fixed pitch reaches in the climb shows that the runs reached it."""
    if noted.get("fixed_pitch") != "yes" or "climb_rpm" in noted or not (rpm := mean_rpm(flown)):
        return
    highest = min(rpm / _USUAL_CLIMB, noted.get("max_rpm", inf))
    field = propeller.CLIMB_RPM
    question = t("What does the propeller turn at Vy and full throttle?")
    need, answers = (
        Need(field.label, field.name, "", question),
        (suspicions.louder(flown, _lost_db(highest, rpm)),),
    )
    yield Unknown(field.name, t("The speed in the climb is known"), clause, need, answers)


def short_of_the_speed(
    flown: Sequence[Run], noted: PropellerRecord, clause: Clause
) -> Iterator[Slip]:
    """In level flight, runs that are slow at full rpm were likely not at the prescribed power."""
    reference, full = noted.get("reference_speed"), FULL_SPEED * noted.get("max_rpm", 0)
    fastest = [run for run in flown if not run.excluded and (run.rpm or full) >= full]
    speeds = [speed for run in fastest if (speed := air.true_airspeed(run))]
    if not reference or not speeds or (share := mean(speeds) / reference) >= _SHORT_OF_THE_SPEED:
        return
    if reference - mean(speeds) < _AN_INDICATORS_STEP_M_S:
        return
    question = t(
        "The runs were flown at {share} of the reference airspeed. Was that at the prescribed "
        "power?",
        share=Num(100 * share, 0, "%"),
    )
    truth = suspicions.louder(flown, _lost_db(1, share), fastest)
    slip = suspicions.about("slow", columns.IAS, fastest, question, clause, truth)
    yield replace(slip, label=t("Flown at the prescribed power"), reply=t("Flown as prescribed"))
