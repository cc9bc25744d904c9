"""A run, and the columns that its table can have."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field
from math import isnan, nan
from typing import Any

from calc import keep_former_names
from calc.copying import replace
from calc.fields import Choice, Field, Number, Option, Words, for_report
from calc.figures import LENGTHS, SPEEDS
from calc.procedure import origins
from calc.reading import units
from calc.table import PLACEHOLDERS, Table
from calc.text import Phrase, t

keep_former_names(__name__)

# What a spreadsheet's "excluded" column holds for a run that is not.
_NOT_EXCLUDED = {
    *("no", "non", "nein", "n", "false", "faux", "falsch", "0"),
    *("none", "aucun", "keine", "ok", *PLACEHOLDERS),
}
_ALTERNATIVES = {
    name: names
    for names in (("ias", "tas", "airspeed"), ("offset", "angle"), ("power", "power_percent"))
    for name in names
}


@dataclass(frozen=True, kw_only=True)
class Run:
    """One pass over the microphone, in m, m/s, °C, %, hPa, kW, s and dB.

    A run that is excluded, or already corrected, may have no height: that is then NaN. `bare` names
    the columns that had no unit. The last two are no columns: the day's record fills them.
    """

    level: float
    height: float
    run: str = ""
    series: str = ""
    direction: str | None = None
    airspeed: float | None = None
    offset: float | None = None
    rpm: float | None = None
    power: float | None = None
    lamax: float | None = None
    duration: float | None = None
    background: float | None = None
    temperature: float | None = None
    humidity: float | None = None
    wind: float | None = None
    crosswind: float | None = None
    wind_direction: str | None = None
    pressure: float | None = None
    readings: str | None = None
    excluded: str = ""
    drift: float | None = None
    time: str | None = None
    source: str | None = None
    doubt: str | None = None
    rotor_rpm: float | None = None
    heard_rpm: float | None = None
    heard_distance: float | None = None
    as_measured: str | None = None
    photo: str | None = None
    cleared: str | None = None
    trace: str | None = None
    calibrations: str | None = None
    ias: float | None = None
    tas: float | None = None
    angle: float | None = None
    power_percent: float | None = None
    corrected_level: float | None = None
    bare: tuple[str, ...] = field(default=(), compare=False)
    spoilt: bool | None = None
    derived_pressure: float | None = None

    @property
    def placed(self) -> bool:
        return not isnan(self.height)

    def but(self, **changes: Any) -> "Run":
        """For changes whose names are known only as it runs."""
        return replace(self, **changes)

    def gives(self, parameter: str, itself: bool = False) -> bool:
        """Whether it has this figure, or unless it must be that one `itself`, one as good."""
        if parameter == "height":
            return self.placed
        names = (parameter,) if itself else alternatives(parameter)
        return any(getattr(self, name) is not None for name in names)


def alternatives(parameter: str) -> tuple[str, ...]:
    """The columns that say the same thing as this one, and itself."""
    return _ALTERNATIVES.get(parameter, (parameter,))


def run_names(runs: Sequence[Run]) -> Phrase:
    return tuple(each.run for each in runs[:20]) + ("…",) * (len(runs) > 20)


def exclusion(cell: str) -> str:
    """The reason for which a run is excluded; empty if it is not."""
    return "" if cell.lower() in _NOT_EXCLUDED else cell


def make_run(
    number: int, *, run: str = "", excluded: str = "", height: float = nan, **cells: Any
) -> Run:
    return Run(run=run or str(number), excluded=exclusion(excluded), height=height, **cells)


def _needs_no_height(column: str, cells: Mapping[str, object]) -> bool:
    return column == "height" and bool(exclusion(str(cells.get("excluded", ""))))


_MORE = t("All columns")


def _column(
    name: str, label: Phrase, headers: str, menu: tuple[units.Unit, ...], low: float, high: float
) -> Number:
    return Number(
        name=name, label=label, headers=headers, units=menu, low=low, high=high, fold=_MORE
    )


def main_column(column: Field, required: bool = True) -> Field:
    """A column that is always in sight."""
    return replace(column, fold="", required=required)


_RUN = Words(
    name="run",
    label=t("Run"),
    headers="no|nr|n|number|pass|flight|passage|survol|essai|vol|numero|uberflug|flug|lauf|nummer",
    fold=_MORE,
    longest=30,
)
RUN = for_report(_RUN)
SERIES = Words(
    name="series", label=t("Series"), headers="serie|reihe|messreihe", fold=_MORE, longest=30
)
_LEVELS = "noise|niveau|bruit|pegel|schallpegel|larmpegel|measured level|niveau mesure|messpegel"
LEVEL = Number(
    name="level",
    label=t("Level"),
    headers=f"{_LEVELS}|lamax|lasmax|lpasmax|lpamax|laslowmax|lm|niveau sonore",
    required=True,
    units=(units.DBA,),
    low=30,
    high=140,
    usual=(40, 110),
)
EXPOSURE = replace(
    LEVEL, label="SEL", headers=f"{_LEVELS}|sel|lae|lpae|lase|lax|sela", units=(units.SEL,)
)
HEIGHT = Number(
    name="height",
    label=t("Height"),
    headers="h|ht|hauteur|hohe|hoehe|flughohe|flughoehe",
    required=True,
    units=LENGTHS,
    low=0.5,
    high=3000,
    usual=(2, 1200),
)
DIRECTION = Choice(
    name="direction",
    label=t("Direction"),
    headers="sens|richtung|flugrichtung",
    fold=_MORE,
    options=(
        Option(
            "into",
            t("Into wind"),
            "into wind|headwind|head|face|vent de face|vent debout|debout|gegen|gegenwind",
        ),
        Option(
            "with",
            t("With wind"),
            "with wind|tailwind|tail|arriere|vent arriere|mit|ruckenwind|rueckenwind",
        ),
    ),
)
_AIRSPEED = _column(
    "airspeed",
    t("Airspeed"),
    "speed|vitesse|vitesse air|geschwindigkeit|fluggeschwindigkeit",
    SPEEDS,
    1,
    300,
)
AIRSPEED = replace(_AIRSPEED, usual=(3, 100))
IAS = replace(
    AIRSPEED,
    name="ias",
    label=t("Indicated airspeed"),
    headers="indicated airspeed|cas|vi|vitesse indiquee|angezeigte fluggeschwindigkeit"
    "|angezeigte geschwindigkeit|airspeed ias|speed ias|vitesse ias|geschwindigkeit ias",
    fold="",
)
TAS = replace(
    AIRSPEED,
    name="tas",
    label=t("True airspeed"),
    headers="true airspeed|vp|vitesse vraie|vitesse propre|wahre fluggeschwindigkeit"
    "|wahre geschwindigkeit|airspeed tas|speed tas|vitesse tas|geschwindigkeit tas",
)
SPEED_COLUMNS = (IAS, TAS, AIRSPEED)
_OFFSET = _column(
    "offset",
    t("Sideways offset"),
    "sideways offset|lateral offset|ecart|ecart lateral|seitliche abweichung|seitenversatz",
    LENGTHS,
    -1000,
    1000,
)
OFFSET = replace(_OFFSET, twin="angle")
ANGLE = replace(
    _column(
        "angle",
        t("Angle from overhead"),
        "angle from overhead|angle par rapport a la verticale|winkel|winkel zur senkrechten",
        (units.DEGREE,),
        -89,
        89,
    ),
    twin="offset",
)
RPM = _column(
    "rpm",
    t("Tachometer"),
    "propeller speed|regime|regime helice|tr/min|drehzahl|propellerdrehzahl|u/min"
    "|tachometer|tachometer reading|lecture du tachymetre|drehzahlmesseranzeige",
    (units.RPM,),
    100,
    20000,
)
ROTOR_RPM = replace(
    RPM, label=t("Rotor speed"), headers="rotor speed|regime|regime rotor|drehzahl|rotordrehzahl"
)
# A gyroplane's, beside its propeller's.
FREE_ROTOR = replace(
    ROTOR_RPM, name="rotor-rpm", headers="rotor speed|rotor|regime rotor|rotordrehzahl"
)
POWER = replace(
    _column("power", t("Power"), "puissance|leistung", (units.KW, units.HP, units.PS), 1, 5000),
    twin="power-percent",
)
POWER_PERCENT = replace(
    _column(
        "power-percent",
        t("Share of the prescribed power"),
        "share of the prescribed power|part de la puissance prescrite|anteil der sollleistung",
        (units.PERCENT,),
        10,
        150,
    ),
    twin="power",
)
CORRECTED_LEVEL = _column(
    "corrected-level",
    t("Level at reference conditions"),
    "lref|level at reference conditions|niveau aux conditions de reference"
    "|pegel bei referenzbedingungen",
    (units.DBA,),
    30,
    140,
)
LAMAX = _column("lamax", "LAmax", "lasmax|lpasmax|lpamax|laslowmax", (units.DBA,), 30, 140)
DURATION = _column("duration", t("Duration"), "duree|dauer", (units.SECOND,), 1, 600)
BACKGROUND = _column(
    "background",
    t("Background"),
    "bruit de fond|bruit residuel|hintergrund|hintergrundgerausch|hintergrundpegel",
    (units.DBA,),
    0,
    120,
)
TEMPERATURE = _column(
    "temperature", t("Temperature"), "temp|temperatur", (units.CELSIUS, units.FAHRENHEIT), -40, 60
)
HUMIDITY = _column(
    "humidity",
    t("Humidity"),
    "rh|humidite|feuchte|luftfeuchte|luftfeuchtigkeit",
    (units.PERCENT,),
    1,
    100,
)
WIND = _column(
    "wind", t("Wind"), "wind speed|vent|vitesse du vent|windgeschwindigkeit", SPEEDS, 0, 50
)
CROSSWIND = _column(
    "crosswind", t("Crosswind"), "vent traversier|vent de travers|seitenwind", SPEEDS, 0, 50
)
WIND_DIRECTION = Words(
    name="wind-direction",
    label=t("Wind direction"),
    hint=t("In degrees, where it comes from"),
    headers="direction du vent|windrichtung",
    fold=_MORE,
    longest=30,
)
PRESSURE = _column(
    "pressure",
    t("Air pressure"),
    "air pressure|pression|pression atmospherique|druck|luftdruck",
    (units.HPA, units.IN_HG),
    500,
    1100,
)
_READINGS = Words(
    name="readings",
    label=t("Other readings"),
    headers="other readings|autres releves|weitere messwerte",
    fold=_MORE,
    longest=200,
)
READINGS = for_report(_READINGS)
EXCLUDED = Words(
    name="excluded",
    label=t("Excluded because"),
    headers="excluded because|exclude|exclu|motif d'exclusion|ausgeschlossen|ausschlussgrund",
    fold=_MORE,
    longest=200,
)
DRIFT = _column(
    "drift",
    t("Calibration drift"),
    "calibration drift|derive|derive du calibrage|kalibrierdrift",
    (units.DB,),
    -20,
    20,
)
TIME = for_report(
    Words(name="time", label=t("Time"), headers="heure|zeit|uhrzeit", fold=_MORE, longest=40)
)
SOURCE = for_report(replace(origins.SOURCE, fold=_MORE))
DOUBT = Words(name="doubt", label=t("Doubt"), headers="doute|zweifel", fold=_MORE, carried=True)
# What the sound of a recorded pass says. It is held against the typed figures, and feeds nothing.
HEARD_RPM, HEARD_DISTANCE = (
    replace(_column(name, label, headers, (unit,), 1, 20000), carried=True)
    for name, label, headers, unit in (
        (
            "heard-rpm",
            t("Propeller speed heard"),
            "propeller speed heard|regime entendu|gehorte drehzahl",
            units.RPM,
        ),
        (
            "heard-distance",
            t("Distance heard"),
            "distance heard|distance entendue|gehorter abstand",
            units.M,
        ),
    )
)
WEATHER = (TEMPERATURE, HUMIDITY, WIND, CROSSWIND, WIND_DIRECTION, PRESSURE)
# The first four make a run; the others stand in for them, or for a declaration.
TAKE_OFF = (
    *(LEVEL, HEIGHT, IAS, main_column(RPM, required=False)),
    *(TAS, AIRSPEED, OFFSET, ANGLE, POWER, POWER_PERCENT),
)


def run_table(*columns: Field) -> Table:
    """The `runs` field of a test."""
    exposure = any(getattr(column, "units", ()) == EXPOSURE.units for column in columns)
    carried = (SOURCE, DOUBT, HEARD_RPM, HEARD_DISTANCE, *origins.columns(_MORE, exposure))
    return Table(
        name="runs",
        label=t("Runs"),
        hint=t("One row for each pass, as measured: no corrections"),
        required=True,
        columns=(*columns, DRIFT, RUN, TIME, *carried, EXCLUDED),
        row=make_run,
        waived=_needs_no_height,
        tells_bare=True,
    )
