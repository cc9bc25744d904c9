"""The corrections for tip Mach number and power of Chapters 6 and 10 and Annex C."""

from collections.abc import Callable, Sequence
from dataclasses import dataclass
from math import sqrt

from calc import figures
from calc.copying import replace
from calc.fields import Choice, Field, Number, Option
from calc.procedure import air, runs
from calc.procedure.corrections import NOT_NEEDED, Applied, Correction, absent, ratio
from calc.procedure.record import CORRECTIONS_FOLD, Record, declaration, question
from calc.procedure.runs import Run
from calc.reading.units import CM, INCH, M
from calc.rules import chapter_10
from calc.rules.atmosphere import (
    STANDARD_HPA,
    density_ratio,
    full_throttle_share,
    speed_of_sound_m_s,
)
from calc.sources import Clause, Note
from calc.text import Num, Phrase, symbols, t

TRUE_AIRSPEED = Note(
    "ours",
    t(
        "The air is taken as 0.65 °C colder for each 100 m above the thermometer. An airspeed that "
        "is called neither indicated nor true serves as both."
    ),
)
FROM_DENSITY = Note(
    "ours",
    t(
        "At full throttle, the power follows from the air’s density by the formula of Gagg and "
        "Ferrar. That holds for a piston engine with no supercharger: for any other, give the "
        "power."
    ),
)


class PropellerRecord(Record, total=False):
    max_rpm: float
    diameter: float
    tachometer: str
    fixed_pitch: str
    reference_speed: float
    k2: float
    reference_power: float
    k3: float
    gear_ratio: float
    climb_rpm: float
    full_throttle: str
    source_correction: str
    rpm_checked: str


# With a gear ratio it is the engine's, so `flight.readings` and not its range questions it.
MAX_RPM = replace(
    figures.MAX_RPM,
    label=t("Maximum rpm"),
    required=False,
    fold=CORRECTIONS_FOLD,
    hint=t("Flight manual. With a gear ratio, as the tachometer shows it"),
    usual=(500, 12000),
)
GEAR_RATIO = Number(
    name="gear-ratio",
    aircraft="gear-ratio",
    label=t("Gear ratio"),
    hint=t("Empty for a direct drive. With a gearbox, type every rpm as the tachometer shows it"),
    fold=CORRECTIONS_FOLD,
    low=1,
    high=20,
    usual=(1, 5),
)
FIXED_PITCH = question("fixed-pitch", t("Fixed-pitch propeller?"), CORRECTIONS_FOLD)
FULL_THROTTLE = declaration(
    "full-throttle",
    t("Was every run flown at full throttle?"),
    hint=t("Or at the highest power allowed. No power gauge is needed then"),
)
RPM_CHECKED = question(
    "rpm-checked",
    t("Was the rpm measured by an independent device, good to ±1 %?"),
    hint=t("Only with a mechanical tachometer"),
)
CLIMB_RPM = replace(
    MAX_RPM,
    name="climb-rpm",
    label=t("Rpm in the climb"),
    hint=t("Fixed pitch only: at Vy and full throttle"),
    aircraft="",
)
# In a climb, the kind of propeller says which speed is prescribed.
IN_THE_CLIMB = (
    replace(FIXED_PITCH, asked=True),
    replace(CLIMB_RPM, asked=True, asked_if=(FIXED_PITCH.name, "yes")),
    replace(MAX_RPM, asked=True, asked_if=(FIXED_PITCH.name, "no")),
    replace(GEAR_RATIO, asked=True),
)
DIAMETER = Number(
    name="diameter",
    label=t("Propeller diameter"),
    hint=t("In the flight manual"),
    fold=CORRECTIONS_FOLD,
    asked=True,
    units=(M, CM, INCH),
    low=0.1,
    high=10,
    usual=(0.4, 4),
)
REFERENCE_SPEED = replace(
    runs.AIRSPEED,
    name="reference-speed",
    label=t("Reference airspeed"),
    hint=t("True airspeed at maximum continuous power"),
    fold=CORRECTIONS_FOLD,
)
REFERENCE_POWER = replace(
    runs.POWER,
    name="reference-power",
    label=t("Reference power"),
    twin="",
    hint=t("The power that the procedure prescribes"),
    fold=CORRECTIONS_FOLD,
)
K2, K3 = (
    Number(
        name=name,
        label=label,
        hint=t("If measured; otherwise {value}", value=default),
        fold=CORRECTIONS_FOLD,
        low=0,
        high=high,
        usual=(default / 3, high),
    )
    for name, label, default, high in (
        ("k2", t("Slope on tip Mach number K2"), chapter_10.DEFAULT_K2, 400),
        ("k3", t("Slope on power K3"), chapter_10.DEFAULT_K3, 100),
    )
)
FIELDS = (
    MAX_RPM,
    GEAR_RATIO,
    DIAMETER,
    Choice(
        name="tachometer",
        label=t("Kind of tachometer"),
        hint=t("Matters above tip Mach 0.8"),
        fold=CORRECTIONS_FOLD,
        options=(Option("electronic", t("Electronic")), Option("mechanical", t("Mechanical"))),
        default="electronic",
    ),
    K2,
    REFERENCE_POWER,
    K3,
)


@dataclass(frozen=True)
class Reference:
    """The flight that the runs are corrected to. `rpm_field` is where its speed comes from.

    An `indicated` airspeed is made a true one wherever a run says which kind its own is.
    """

    record: PropellerRecord
    rpm: float | None
    airspeed: float | None
    temperature: float
    height: float
    rpm_field: Field = MAX_RPM
    indicated: bool = False

    @property
    def density(self) -> float:
        return density_ratio(STANDARD_HPA, self.temperature, self.height)

    def machs(self, run: Run) -> tuple[float, float] | None:
        """MT and MR."""
        diameter = self.record.get("diameter")
        if diameter is None or self.rpm is None or self.airspeed is None:
            return None
        if run.rpm is None or run.temperature is None or not (speed := air.true_airspeed(run)):
            return None
        is_converted = self.indicated and (run.ias or run.tas)
        reference = self.airspeed / sqrt(self.density) if is_converted else self.airspeed
        flown = speed_of_sound_m_s(run.temperature, run.height)
        prescribed = speed_of_sound_m_s(self.temperature, self.height)
        gear = self.record.get("gear_ratio", 1)
        return (
            chapter_10.helical_mach(diameter, run.rpm / gear, speed, flown),
            chapter_10.helical_mach(diameter, self.rpm / gear, reference, prescribed),
        )

    def is_close(self, run: Run) -> bool:
        machs = self.machs(run)
        mechanical = self.record.get("tachometer") == "mechanical"
        return machs is not None and chapter_10.mach_is_close(*machs, mechanical)


_PLAUSIBLE_MACH_DB, _PLAUSIBLE_POWER_DB = 4.0, 2.0
WRONG_RPM = t(
    "Is one speed the engine’s and the other the propeller’s? Then give the gear ratio. Or is the "
    "maximum speed not the one flown?"
)


def mach_correction(reference: Reference, clause: Clause, cause: Phrase = WRONG_RPM) -> Correction:
    def apply(run: Run) -> Applied | None:
        if (machs := reference.machs(run)) is None:
            return None
        test, prescribed = machs
        factor = chapter_10.mach_factor(test, prescribed, reference.record.get("k2"))
        if reference.is_close(run) or not factor:
            return Applied(0.0, symbols("MT = {t}; MR = {r}", t=Num(test, 4), r=Num(prescribed, 4)))
        return ratio(factor, prescribed, test, 4)

    formula = symbols("Δ2 = K2 log(MR / MT); M = √((π D N / 60)² + V²) / c")
    inputs = {
        reference.rpm_field: reference.rpm,
        DIAMETER: reference.record.get("diameter"),
        REFERENCE_SPEED: reference.airspeed,
    }
    needs = (*absent(inputs), runs.RPM, runs.IAS, runs.TEMPERATURE)
    title = t("Tip Mach correction")
    return Correction("Δ2", title, formula, clause, apply, needs, _PLAUSIBLE_MACH_DB, cause)


def power_correction(
    record: PropellerRecord, clause: Clause, exempt: Callable[[Run], bool] = lambda _: False
) -> Correction:
    def apply(run: Run) -> Applied | None:
        if exempt(run):
            return NOT_NEEDED
        factor = record.get("k3", chapter_10.DEFAULT_K3)
        if run.power and "reference_power" in record:
            return ratio(factor, record["reference_power"], run.power)
        return ratio(factor, 100, run.power_percent) if run.power_percent else None

    formula = symbols("Δ3 = K3 log(PR / PT)")
    needs = (*absent({REFERENCE_POWER: record.get("reference_power")}), runs.POWER)
    cause = t("Are both powers in the same unit, and were the runs flown at full power?")
    title = t("Power correction")
    return Correction("Δ3", title, formula, clause, apply, needs, _PLAUSIBLE_POWER_DB, cause)


def take_off_power(flown: Sequence[Run], reference: Reference, clause: Clause) -> Correction:
    """A measured power counts. Without one, full throttle gives it from the air's density."""
    noted = reference.record
    measured, said = power_correction(noted, clause), noted.get("full_throttle")

    def apply(run: Run) -> Applied | None:
        if (done := measured.apply(run)) or said != "yes":
            return done
        if not (run.pressure or run.derived_pressure) or not (density := air.density_ratio(run)):
            return None
        shares = full_throttle_share(reference.density), full_throttle_share(density)
        return ratio(noted.get("k3", chapter_10.DEFAULT_K3), *shares, 3)

    if said == "yes":
        formula = symbols("Δ3 = K3 log(PR / PT); P = (σ − 0.117) / 0.883")
        return replace(measured, apply=apply, formula=formula, needs=(runs.TEMPERATURE,))
    if any(run.power for run in flown):
        return measured
    has_gauge = said == "no" or any(run.power_percent for run in flown)
    return replace(measured, needs=(runs.POWER_PERCENT if has_gauge else FULL_THROTTLE,))
