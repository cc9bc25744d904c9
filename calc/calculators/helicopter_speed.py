"""The airspeed at which a helicopter flies its Chapter 11 test."""

from dataclasses import replace
from math import log10, pi

from calc.answer import Answer, Check, Need, Result, Step
from calc.calculator import Definition
from calc.errors import InputError
from calc.fields import Number
from calc.figures import LENGTHS, VH, VNE
from calc.reading.units import CELSIUS, FAHRENHEIT, KM_H, KT, M_S, RPM, convert
from calc.rules import austria, chapter_11
from calc.rules.rounding import within
from calc.sources import chapter, guide
from calc.text import Num, Phrase, symbols, t

FORMULA = symbols("VR = min(0.9 VH; 0.9 VNE; 0.45 VH + 120 km/h; 0.45 VNE + 120 km/h)")
_ADJUSTED = symbols("VRA = (π D N / 60 + VR) × c / c(25 °C) − π D N / 60")
_TEMPERATURE = Number(
    name="temperature",
    label=t("Temperature"),
    hint=t("Of the air, on the day of the test"),
    symbol="T",
    units=(CELSIUS, FAHRENHEIT),
    low=-40,
    high=60,
)
ROTOR_DIAMETER = Number(
    name="rotor-diameter",
    label=t("Rotor diameter"),
    hint=t("In the flight manual"),
    symbol="D",
    units=LENGTHS,
    low=1,
    high=20,
)
ROTOR_RPM = Number(
    name="rotor-rpm",
    label=t("Reference rotor speed"),
    hint=t("Flight manual: the highest normal operating speed"),
    symbol="N",
    units=(RPM,),
    low=100,
    high=3000,
)
# Helicopters' blade tips run near 200 m/s. Outside this range one of the two figures is a slip.
TIP_M_S = (120.0, 280.0)
_FOR_THE_DAY = t(
    "In colder air fly slower, in warmer air faster. Enter the temperature, the rotor’s diameter "
    "and its speed to get the day’s figure."
)
_TRUE = t("This is a true airspeed. Hold it within ±5 km/h.")


@Definition(
    name="helicopter-speed",
    title=t("Helicopter test speed"),
    purpose=t("The airspeed to hold in a Chapter 11 test."),
    fields=(VH, VNE, _TEMPERATURE, ROTOR_DIAMETER, ROTOR_RPM),
    formulas=(FORMULA, _ADJUSTED),
    example={
        "vh": "170km/h",
        "vne": "190km/h",
        "temperature": "20",
        "rotor-diameter": "7.6",
        "rotor-rpm": "520",
    },
    savable=True,
)
def helicopter_speed(
    *,
    vh: float,
    vne: float,
    temperature: float | None = None,
    rotor_diameter: float | None = None,
    rotor_rpm: float | None = None,
) -> Answer:
    """`speed_kmh` is the reference speed, which holds at 25 °C, and `day_speed_kmh` the day's.

    VH and VNE are in m/s, the temperature in °C and the diameter in m.
    """
    answer = _reference(vh, vne)
    if temperature is not None and rotor_diameter is not None and rotor_rpm is not None:
        return _on_the_day(answer, temperature, rotor_diameter, rotor_rpm)
    if temperature is None:
        return replace(answer, advice=(_FOR_THE_DAY,))
    if temperature == chapter_11.REFERENCE_TEMPERATURE_C:
        return replace(answer, advice=(_TRUE,))
    rotor = ((ROTOR_DIAMETER, rotor_diameter), (ROTOR_RPM, rotor_rpm))
    needs = tuple(Need(field.label, field.name) for field, value in rotor if value is None)
    label = t("The speed is adjusted to the day’s temperature")
    return replace(answer, checks=(Check("adjusted", label, chapter(11), None, needs=needs),))


def _speed(key: str, km_h: float, temperature: float) -> Result:
    label = t("At {temperature}, fly at this airspeed", temperature=Num(temperature, unit="°C"))
    return Result(key, km_h, label, Num(km_h, 1, "km/h"), Num(convert(km_h, KM_H, KT), 1, "kt"))


def _reference(vh: float, vne: float) -> Answer:
    speeds = chapter_11.candidate_speeds_km_h(convert(vh, M_S, KM_H), convert(vne, M_S, KM_H))
    speed = _speed("speed_kmh", min(speeds), chapter_11.REFERENCE_TEMPERATURE_C)
    a, b, c, d = (Num(each, 1) for each in speeds)
    numbers = symbols("min({a}; {b}; {c}; {d})", a=a, b=b, c=c, d=d)
    step = Step(t("Reference airspeed"), FORMULA, numbers, speed.shown, guide(2, "1.1"))
    return Answer(results=(speed,), steps=(step,))


def _on_the_day(reference: Answer, temperature: float, diameter: float, rpm: float) -> Answer:
    """The speed that keeps the advancing tip at the Mach number it has at 25 °C."""
    tip = pi * diameter * rpm / 60
    if not within(tip, *TIP_M_S):
        message = t(
            "The blade tips would run at {speed}. Check the rotor’s diameter and its unit, and "
            "that the speed is the rotor’s, not the engine’s.",
            speed=Num(tip, 0, "m/s"),
        )
        raise InputError(message, ROTOR_RPM.name)
    (standard,) = reference.results
    standard_m_s = convert(standard.value, KM_H, M_S)
    adjusted = chapter_11.adjusted_speed_m_s(standard_m_s, diameter, rpm, temperature)
    if adjusted <= 0:
        raise InputError(t("No airspeed would do in air this cold."), _TEMPERATURE.name)
    speed = _speed("day_speed_kmh", convert(adjusted, M_S, KM_H), temperature)
    numbers = symbols(
        "π D N / 60 = {tip}; VR = {speed}; T = {temperature}",
        tip=Num(tip, 1, "m/s"),
        speed=Num(standard_m_s, 1, "m/s"),
        temperature=Num(temperature, unit="°C"),
    )
    step = Step(speed.label, _ADJUSTED, numbers, speed.shown, chapter(11))
    return Answer(
        results=(speed, replace(standard, label=t("Reference airspeed, for 25 °C"))),
        caveats=_unfit(temperature, adjusted / standard_m_s),
        advice=(_TRUE,),
        steps=(*reference.steps, step),
    )


def _unfit(temperature: float, share: float) -> tuple[Phrase, ...]:
    """Why a test flown on this day would not count."""
    if not within(temperature, *austria.TEMPERATURE_C):
        return (t("A test counts only from 2 to 35 °C."),)
    if not within(abs(chapter_11.SPEED_FACTOR * log10(share)), high=chapter_11.MOST_CORRECTION_DB):
        return (t("This speed needs a correction of over 2 dB. Wait for a day nearer 25 °C."),)
    return ()
