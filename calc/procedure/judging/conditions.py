"""What the texts ask of each run. Each procedure gives them its own figures and clause."""

from collections.abc import Callable
from dataclasses import dataclass
from math import atan2, degrees, inf, isnan

from calc import keep_former_names
from calc.answer import Reply
from calc.copying import replace
from calc.fields import Field
from calc.procedure import air, runs
from calc.procedure import record as day
from calc.procedure.runs import Run
from calc.reading.units import FT, KM_H, KT, M_S, M, Unit, convert
from calc.rules import atmosphere, austria
from calc.rules.rounding import within
from calc.sources import Clause, Note
from calc.text import Num, Phrase, metres, t

keep_former_names(__name__)

METRIC_GOVERNS = Note(
    "ours",
    t(
        "Where a text prints a bound in two units, as in “9 km/h (5 kt)”, a value that meets it in "
        "either meets it."
    ),
)
Range = tuple[float, float]


@dataclass(frozen=True)
class Condition:
    """What each run must meet to count. `holds` gives None where the run lacks the value.

    `needs` are the columns that it reads, and the fields that it would read but that are empty. An
    `optional` one only overrules the user's word: without a measurement, that word stands. It is
    met `by_word` for a run that has only a declaration. A run that is beyond a tolerance of ours
    still counts, but is asked about: `stray` gives its `measure` as a share of the prescribed one.
    """

    key: str
    label: Phrase
    clause: Clause
    holds: Callable[[Run], bool | None]
    detail: Phrase = ""
    needs: tuple[Field, ...] = ()
    optional: bool = False
    by_word: Callable[[Run], bool] = lambda _: False
    stray: Callable[[Run], float | None] = lambda _: None
    measure: Phrase = ""
    replies: tuple[Reply, ...] = ()


def bounded(
    key: str,
    label: Phrase,
    clause: Clause,
    value: Callable[[Run], float | None],
    bounds: Range,
    detail: Phrase = "",
    needs: tuple[Field, ...] = (),
) -> Condition:
    def holds(run: Run) -> bool | None:
        found = value(run)
        return None if found is None or isnan(found) else within(found, *bounds)

    return Condition(key, label, clause, holds, detail, needs)


def as_prescribed(
    key: str,
    label: Phrase,
    clause: Clause,
    share: Callable[[Run], float | None],
    ours: Range,
    never: Range,
    needs: tuple[Field, ...],
    measure: Phrase,
) -> Condition:
    """A figure that the text prescribes with no tolerance, as a share of the prescribed one.

    Beyond `ours` a run is asked about. Only beyond `never` can it not be the prescribed flight.
    """

    def stray(run: Run) -> float | None:
        found = share(run)
        return None if found is None or within(found, *ours) else found

    condition = bounded(key, label, clause, share, never, "", needs)
    return replace(condition, stray=stray, measure=measure)


def around(centre: float, tolerance: float) -> Range:
    return centre - tolerance, centre + tolerance


def from_to(bounds: Range, unit: Phrase, digits: int | None = None) -> Phrase:
    return t("from {low} to {high}", low=Num(bounds[0], digits), high=Num(bounds[1], digits, unit))


def either_m_s(km_h: float, knots: float) -> float:
    """The wider of a bound that a text prints in both units."""
    return max(convert(km_h, KM_H, M_S), convert(knots, KT, M_S))


def height(bounds: Range, clause: Clause, feet: Range | None = None) -> Condition:
    """`feet` are the same bounds as the text prints them in brackets."""
    label = t("Height {range}", range=from_to(bounds, "m"))
    if feet:
        low, high = (convert(end, FT, M) for end in feet)
        bounds = min(bounds[0], low), max(bounds[1], high)
    return bounded("height", label, clause, lambda run: run.height, bounds, "", (runs.HEIGHT,))


def height_up_to(highest_m: float, clause: Clause) -> Condition:
    label = t("Height at most {height}", height=metres(highest_m))
    return replace(height((0, highest_m), clause), label=label)


def offset(most_deg: float, clause: Clause, overhead: str | None = None) -> Condition:
    """A measured offset outranks the user's word that every run was `overhead`."""

    def holds(run: Run) -> bool | None:
        angles = [] if run.angle is None else [run.angle]
        if run.offset is not None and run.placed:
            angles.append(degrees(atan2(run.offset, run.height)))
        if not angles:
            return None if overhead is None else overhead == "yes"
        return all(within(angle, *around(0, most_deg)) for angle in angles)

    label = t("Within ±{angle}° of overhead", angle=most_deg)
    needs = (runs.OFFSET,) if overhead else (day.OVERHEAD,)
    return Condition(
        "offset", label, clause, holds, needs=needs, by_word=lambda run: not run.gives("offset")
    )


def climb_speed(
    vy: float, tolerance_km_h: float, clause: Clause, tolerance_kt: float = 0
) -> Condition:
    label = t("Airspeed within ±{speed} of Vy", speed=Num(tolerance_km_h, unit="km/h"))
    detail = from_to(around(convert(vy, M_S, KM_H), tolerance_km_h), "km/h", 1)
    bounds = around(vy, either_m_s(tolerance_km_h, tolerance_kt))
    needs = (runs.IAS, runs.TEMPERATURE)
    return bounded("airspeed", label, clause, air.indicated_airspeed, bounds, detail, needs)


def wind(most: float, unit: Unit, clause: Clause, or_m_s: float = 0) -> Condition:
    label = t("Wind at most {speed}", speed=Num(most, unit=unit.label))
    bounds = (0, max(convert(most, unit, M_S), or_m_s))
    return bounded("wind", label, clause, lambda run: run.wind, bounds, "", (runs.WIND,))


def crosswind(most: float, unit: Unit, clause: Clause, or_m_s: float = 0) -> Condition:
    """No crosswind is stronger than the wind."""
    bound = max(convert(most, unit, M_S), or_m_s)

    def holds(run: Run) -> bool | None:
        if run.crosswind is not None:
            return within(run.crosswind, high=bound)
        return (run.wind is not None and within(run.wind, high=bound)) or None

    label = t("Crosswind at most {speed}", speed=Num(most, unit=unit.label))
    return Condition("crosswind", label, clause, holds, needs=(runs.WIND, runs.CROSSWIND))


def temperature(bounds: Range, clause: Clause) -> Condition:
    label, needs = t("Temperature {range}", range=from_to(bounds, "°C")), (runs.TEMPERATURE,)
    return bounded("temperature", label, clause, lambda run: run.temperature, bounds, "", needs)


def humidity(bounds: Range, clause: Clause) -> Condition:
    label, needs = t("Humidity {range}", range=from_to(bounds, "%")), (runs.HUMIDITY,)
    return bounded("humidity", label, clause, lambda run: run.humidity, bounds, "", needs)


def austrian_weather(clause: Clause) -> tuple[Condition, ...]:
    """2.2.2 of every annex of the ZLZV, which Chapters 6 and 11 borrow."""
    most, across = (
        convert(kt, KT, M_S) for kt in (austria.MOST_WIND_KT, austria.MOST_CROSSWIND_KT)
    )
    return (
        temperature(austria.TEMPERATURE_C, clause),
        humidity(austria.HUMIDITY_PERCENT, clause),
        wind(austria.MOST_WIND_KM_H, KM_H, clause, most),
        crosswind(austria.MOST_CROSSWIND_KM_H, KM_H, clause, across),
    )


AIR = (runs.TEMPERATURE, runs.HUMIDITY)


def absorption_at_8_khz(clause: Clause) -> Condition:
    def alpha(run: Run) -> float | None:
        if run.temperature is None or run.humidity is None:
            return None
        frequency = atmosphere.BAND_8_KHZ_HZ
        return atmosphere.absorption_db_per_100_m(frequency, run.temperature, run.humidity)

    most = austria.MOST_ABSORPTION_DB_100_M
    label = t("Air absorption at 8 kHz at most {alpha}", alpha=Num(most, unit="dB/100 m"))
    return bounded("absorption", label, clause, alpha, (0, most), "", AIR)


ABSORPTION_SECOND_HAND = Note(
    "unconfirmed", t("Air absorption follows SAE ARP 866A, whose figures we have at second hand.")
)


def background(margin_db: float, clause: Clause, exposure: bool = False) -> Condition:
    """Where the test rates `exposure`, a run's maximum is in its own column."""

    def margin(run: Run) -> float | None:
        peak = run.lamax if exposure else run.level
        return None if peak is None or run.background is None else peak - run.background

    label = t(
        "Background at least {margin} under the maximum level", margin=Num(margin_db, unit="dB")
    )
    needs = (runs.BACKGROUND, runs.LAMAX) if exposure else (runs.BACKGROUND,)
    return bounded("background", label, clause, margin, (margin_db, inf), "", needs)
