"""What is noted once for a whole test: the day's weather, the set-up, the report's particulars."""

from collections.abc import Sequence
from typing import Any, TypedDict

from calc.answer.tasks import DAY, REPORT
from calc.copying import replace
from calc.fields import YES_NO, Choice, Field, Number, Words, for_report
from calc.figures import LENGTHS, MASS
from calc.procedure import runs
from calc.procedure.runs import Run
from calc.reading.bearings import bearings
from calc.reading.units import DB, DEGREE
from calc.rules.atmosphere import STANDARD_HPA, field_pressure_hpa
from calc.rules.wind import crosswind
from calc.text import Phrase, t


class Record(TypedDict, total=False):
    """The optional keywords that the tests share. Each takes those that its text asks for."""

    temperature: float
    humidity: float
    wind: float
    crosswind: float
    wind_direction: str
    track: float
    pressure: float
    qnh: float
    elevation: float
    supposed_pressure: float
    precipitation: str
    background: float
    drift: float
    windscreen: str
    site_ok: str
    equipment_ok: str
    flight_ok: str
    overhead: str
    corrected: str
    spoilt: str
    confirmed: str
    test_mass: float
    exclusion_consent: str
    height_consent: str
    method_consent: str
    rotor_consent: str
    aircraft_type: str
    registration: str
    serial: str
    engine: str
    propeller: str
    modifications: str
    maker_data: str
    date: str
    place: str
    terrain: str
    sky: str
    equipment: str
    remarks: str
    tester: str
    present: str
    calibration_before: str
    calibration_after: str


WEATHER_FOLD = t("Weather")
SETUP_FOLD = t("Site and set-up")
AIRCRAFT_FOLD = t("Aircraft")
CORRECTIONS_FOLD = t("Propeller and corrections")
_REPORT_FOLD = t("Particulars for the report")
_ALWAYS_ASKED = ("temperature", "humidity", "wind")


def for_the_day(*columns: Field) -> tuple[Field, ...]:
    """Columns of the run table as fields that hold for all runs."""
    return tuple(
        replace(column, fold=WEATHER_FOLD, task=DAY, asked=column.name in _ALWAYS_ASKED)
        for column in columns
    )


def question(name: str, label: Phrase, fold: Phrase = SETUP_FOLD, hint: Phrase = "") -> Choice:
    task = DAY if fold in (WEATHER_FOLD, SETUP_FOLD) else ""
    return Choice(name=name, label=label, hint=hint, options=YES_NO, fold=fold, task=task)


def declaration(name: str, label: Phrase, fold: Phrase = SETUP_FOLD, hint: Phrase = "") -> Choice:
    """A question that a test always asks."""
    return replace(question(name, label, fold, hint), asked=True)


def _particular(
    name: str, label: Phrase, fold: Phrase, hint: Phrase = "", longest: int = 500
) -> Words:
    return for_report(Words(name=name, label=label, fold=fold, longest=longest, task=REPORT), hint)


PRECIPITATION = declaration("precipitation", t("Any precipitation?"), WEATHER_FOLD)
TRACK = Number(
    name="track",
    label=t("Track"),
    hint=t("In degrees, either way along it: runway 27 is 270"),
    fold=WEATHER_FOLD,
    task=DAY,
    units=(DEGREE,),
    low=0,
    high=360,
    usual=(37, 360),  # Anything less may be a runway's number.
)
PRESSURE = replace(
    for_the_day(runs.PRESSURE)[0], hint=t("At the field, not the QNH. Or give QNH and elevation")
)
QNH = Number(
    name="qnh",
    label="QNH",
    hint=t("With the field’s elevation, in place of the air pressure"),
    fold=WEATHER_FOLD,
    task=DAY,
    units=runs.PRESSURE.units,
    low=900,
    high=1100,
)
ELEVATION = Number(
    name="elevation",
    label=t("Field elevation"),
    hint=t("On the airfield’s chart"),
    fold=WEATHER_FOLD,
    task=DAY,
    units=LENGTHS,
    low=-500,
    high=4500,
    usual=(-500, 1500),
)
AIR_PRESSURE = (PRESSURE, QNH, ELEVATION)
WEATHER = (*for_the_day(*runs.WEATHER[:-1]), TRACK, *AIR_PRESSURE, PRECIPITATION)
# For a test in which the air's density feeds a correction or a check of every run.
WEATHER_WITH_PRESSURE = tuple(replace(e, asked=True) if e is PRESSURE else e for e in WEATHER)
BACKGROUND = replace(
    runs.BACKGROUND, fold=SETUP_FOLD, task=DAY, asked=True, hint=t("The level without the aircraft")
)
DRIFT = Number(
    name="drift",
    label=t("Calibration drift"),
    hint=t("Calibration after the series minus the one before"),
    fold=SETUP_FOLD,
    task=DAY,
    asked=True,
    units=(DB,),
    low=-20,
    high=20,
)
WINDSCREEN = question("windscreen", t("Windscreen on the microphone?"))
_SEE_SETUP = t("See “How to set up and fly”")
SITE_OK = declaration("site-ok", t("Site as prescribed?"), hint=_SEE_SETUP)
EQUIPMENT_OK = declaration(
    "equipment-ok", t("Meter and microphone as prescribed?"), hint=_SEE_SETUP
)
FLIGHT_OK = declaration(
    "flight-ok", t("Mass, power and configuration as prescribed?"), hint=_SEE_SETUP
)
OVERHEAD = declaration(
    "overhead",
    t("Did every run pass within 10° of overhead?"),
    hint=t("A measured offset outranks this"),
)
TEST_MASS = replace(
    MASS,
    name="test-mass",
    label=t("Mass in the test"),
    hint=t("If weighed: the least over the microphone"),
    required=False,
    aircraft="",
    fold=SETUP_FOLD,
    task=DAY,
)
SETUP = (BACKGROUND, DRIFT, SITE_OK, EQUIPMENT_OK, FLIGHT_OK)

_NONE = t("Write “none” if there is nothing")
_TONE = t("Its time and reading, unless it is in the recording")
AIRCRAFT_TYPE = _particular("aircraft-type", t("Maker, type and model"), AIRCRAFT_FOLD)
REGISTRATION = _particular("registration", t("Registration"), AIRCRAFT_FOLD)
SERIAL = _particular("serial", t("Serial number"), AIRCRAFT_FOLD)
ENGINE = _particular("engine", t("Engine: type and serial number"), AIRCRAFT_FOLD)
PROPELLER = _particular("propeller", t("Propeller or rotor: type and serial number"), AIRCRAFT_FOLD)
MODIFICATIONS = _particular(
    "modifications", t("Modifications that bear on noise"), AIRCRAFT_FOLD, _NONE
)
IDENTITY = (REGISTRATION, AIRCRAFT_TYPE, SERIAL, ENGINE, PROPELLER, MODIFICATIONS)
AIRCRAFT = (
    *IDENTITY,
    _particular("maker-data", t("Maker’s figures: power, rpm, speeds"), AIRCRAFT_FOLD),
)
PARTICULARS = (
    _particular("date", t("Date and time"), _REPORT_FOLD),
    _particular("place", t("Place"), _REPORT_FOLD),
    _particular("tester", t("Tester, who signs the report"), _REPORT_FOLD),
    _particular("present", t("People present"), _REPORT_FOLD, t("The pilot and any observers")),
    _particular("terrain", t("Terrain and vegetation"), _REPORT_FOLD),
    _particular("sky", t("Weather in words"), _REPORT_FOLD),
    _particular("equipment", t("Measuring equipment"), _REPORT_FOLD, longest=2000),
    _particular("calibration-before", t("Calibration before"), _REPORT_FOLD, _TONE),
    _particular("calibration-after", t("Calibration after"), _REPORT_FOLD, _TONE),
    _particular(
        "remarks", t("Anything that may have affected the measurement"), _REPORT_FOLD, _NONE, 2000
    ),
)
# What the ZLZV's annexes and the US appendices all demand of a report.
REPORT_ITEMS = (
    *("aircraft-type", "serial", "engine", "propeller", "modifications", "equipment", "terrain"),
    *("remarks", "temperature", "humidity", "wind", "airspeed", "rpm"),
)
# The columns that a field of the same name fills for the whole day.
DAY_COLUMNS = (*runs.WEATHER, runs.BACKGROUND)


def _with_crosswind(run: Run, track: float | None) -> Run:
    """The greatest of what was measured and what the directions give."""
    if track is None or run.wind is None or not run.wind_direction:
        return run
    worked = [crosswind(run.wind, each, track) for each in bearings(run.wind_direction)]
    return replace(run, crosswind=max(*worked, run.crosswind or 0)) if worked else run


def filled(flown: Sequence[Run], record: Record) -> list[Run]:
    """The runs, with the day's values wherever they have none of their own."""
    shared = {column.parameter for column in DAY_COLUMNS}
    day: dict[str, Any] = {name: value for name, value in record.items() if name in shared}
    if "supposed_pressure" in record:
        day["derived_pressure"] = record["supposed_pressure"]
    elif "elevation" in record:
        qnh = record.get("qnh", STANDARD_HPA)
        day["derived_pressure"] = field_pressure_hpa(qnh, record["elevation"])

    def whole(run: Run) -> Run:
        lacking = {name: value for name, value in day.items() if getattr(run, name) is None}
        if run.excluded and record.get("spoilt") == "yes":
            lacking["spoilt"] = True
        return _with_crosswind(run.but(**lacking), record.get("track"))

    return [whole(run) for run in flown]
