"""An aircraft's figures: the fields that several calculators and a saved aircraft share."""

from calc.errors import InputError
from calc.fields import Number
from calc.reading.units import DBA, FT, FT_MIN, KG, KM_H, KT, LB, M_S, MPH, RPM, M
from calc.text import Num, t

LENGTHS = (M, FT)
SPEEDS = (M_S, KM_H, KT, MPH)
MORE = t("More options")

LEVEL = Number(
    name="level",
    label=t("Measured level Lm"),
    hint=t("On the aircraft’s noise report"),
    required=True,
    aircraft="level",
    symbol="Lm",
    units=(DBA,),
    low=30,
    high=140,
    usual=(50, 105),
)
HEIGHT = Number(
    name="height",
    label=t("Test height H"),
    hint=t("On the report: height over the microphone"),
    required=True,
    aircraft="height",
    symbol="H",
    official=True,
    units=LENGTHS,
    low=0.5,
    high=3000,
    usual=(2, 300),
)
WIND = Number(
    name="wind",
    label=t("Test wind V"),
    hint=t("On the report: wind during the test"),
    aircraft="wind",
    symbol="V",
    official=True,
    units=SPEEDS,
    low=0,
    high=13.99,
)
MASS = Number(
    name="mass",
    label=t("Maximum take-off mass"),
    hint=t("In the flight manual"),
    required=True,
    aircraft="mass",
    units=(KG, LB),
    low=10,
    high=20000,
    usual=(50, 9000),
)
D15 = Number(
    name="d15",
    label=t("Take-off distance D15"),
    hint=t("Flight manual: to 15 m (50 ft), sea level, ISA"),
    required=True,
    aircraft="d15",
    symbol="D15",
    units=LENGTHS,
    low=10,
    high=2490,
    usual=(30, 1200),
)
CLIMB_RATE = Number(
    name="climb-rate",
    label=t("Best rate of climb RC"),
    hint=t("Flight manual: sea level, ISA"),
    required=True,
    aircraft="climb-rate",
    symbol="RC",
    units=(M_S, FT_MIN),
    low=0.1,
    high=100,
    usual=(0.5, 20),
)
VY = Number(
    name="vy",
    label=t("Best climb speed Vy"),
    hint=t("In the flight manual"),
    required=True,
    aircraft="vy",
    symbol="Vy",
    units=SPEEDS,
    low=2,
    high=300,
    usual=(7, 55),
)
ENGINES = Number(
    name="engines",
    label=t("Number of engines"),
    hint=t("Only with no certified take-off distance; one if empty"),
    aircraft="engines",
    low=1,
    high=8,
    whole=True,
)
MAX_RPM = Number(
    name="max-rpm",
    label=t("Maximum propeller speed"),
    hint=t("Flight manual: of the propeller, after any gearbox"),
    required=True,
    aircraft="max-rpm",
    units=(RPM,),
    low=100,
    high=20000,
    usual=(500, 4500),
)
VH = Number(
    name="vh",
    label=t("Maximum level speed VH"),
    hint=t("Flight manual: at maximum continuous power"),
    required=True,
    aircraft="vh",
    symbol="VH",
    units=SPEEDS,
    low=10,
    high=400,
    usual=(20, 85),
)
VNE = Number(
    name="vne",
    label=t("Never-exceed speed VNE"),
    hint=t("In the flight manual"),
    required=True,
    aircraft="vne",
    symbol="VNE",
    units=SPEEDS,
    low=10,
    high=400,
    usual=(20, 90),
)
SPAN = Number(
    name="span",
    label=t("Real span"),
    hint=t("Or any other known length, such as the wheel track"),
    required=True,
    aircraft="span",
    units=LENGTHS,
    low=0.2,
    high=100,
    usual=(1, 25),
)
CERTIFIED_LEVEL = Number(
    name="level",
    label=t("Certified level"),
    hint=t("On the noise certificate, or from a whole test"),
    aircraft="certified-level",
    units=(DBA,),
    low=30,
    high=140,
    usual=(45, 100),
)


def require_climb_under_airspeed(climb_rate: float, vy: float) -> None:
    if climb_rate >= vy:
        message = t(
            "The rate of climb must be under the airspeed Vy, {vy}. Check both units.",
            vy=Num(vy, unit="m/s"),
        )
        raise InputError(message, CLIMB_RATE.name)
