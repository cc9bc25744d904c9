"""The conditions that the texts share. Each procedure gives them its own figures and clause."""

from collections.abc import Callable, Sequence
from dataclasses import dataclass, replace
from math import atan2, degrees, inf, isnan

from calc.answer import CONSENT, VOUCHED, Check, Need, Reply, Slip
from calc.answer.contents import of_each_run
from calc.errors import InputError
from calc.fields import Field
from calc.figures import MASS
from calc.procedure import air, runs
from calc.procedure import record as day
from calc.procedure.record import Record
from calc.procedure.runs import Run
from calc.reading.units import FT, KM_H, KT, M_S, M, Unit, convert
from calc.rules import atmosphere, austria, chapter_11
from calc.rules.confidence import MOST_INTERVAL_DB
from calc.rules.rounding import under, within
from calc.sources import Clause, Note
from calc.text import Num, Phrase, metres, t

METRIC_GOVERNS = Note(
    "ours",
    t(
        "Where a text prints a bound in two units, as in “9 km/h (5 kt)”, a value that meets it in "
        "either meets it."
    ),
)
DRIFT_UNNAMED = Note(
    "ours",
    t(
        "Annex C asks for calibration checks but names no bound. Beyond Annex B’s 0.75 dB we ask, "
        "and beyond 1.5 dB the test is not valid."
    ),
)
DRIFT_FROM_US = Note(
    "unconfirmed",
    t("The 0.5 dB of calibration drift is the US rule’s. We could not check it against ICAO’s."),
)
MASS_SHARE = Note(
    "ours",
    t(
        "A mass in the test must be from 90 to 105 % of the maximum, as the US rule has it for "
        "helicopters."
    ),
)
_ODD = t("An odd number of valid runs cannot be half into wind and half with it. Fly one more.")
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


def asks(*fields: Field) -> tuple[Need, ...]:
    return tuple(Need(field.label, field.name) for field in fields)


def declared(
    key: str,
    label: Phrase,
    clause: Clause,
    said: str | None,
    good: str = "yes",
    field: Field | None = None,
) -> Check:
    """A condition that only the user can vouch for."""
    met = None if said is None else said == good
    needs = (Need(label, field.name),) if field else ()
    rank = CONSENT if field and field.name.endswith("-consent") else VOUCHED
    return Check(key, label, clause, met, needs=needs, declared=True, rank=rank)


NO_PRECIPITATION = t("No precipitation")


def declarations(
    record: Record, *, weather: Clause, site: Clause, equipment: Clause, flight: Clause | None
) -> tuple[Check, ...]:
    questions = (
        ("precipitation", NO_PRECIPITATION, weather, day.PRECIPITATION, "no"),
        ("site", t("Site as prescribed"), site, day.SITE_OK, "yes"),
        ("equipment", t("Meter and microphone as prescribed"), equipment, day.EQUIPMENT_OK, "yes"),
        ("flight", t("Mass, power and configuration as prescribed"), flight, day.FLIGHT_OK, "yes"),
    )
    said = {name: str(value) for name, value in record.items()}
    return tuple(
        declared(key, label, clause, said.get(field.parameter), good, field)
        for key, label, clause, field, good in questions
        if clause
    )


def drift_label(most_db: float, strictly: bool = False) -> Phrase:
    bound = Num(most_db, unit="dB")
    if strictly:
        return t("Calibration drift under {drift}", drift=bound)
    return t("Calibration drift at most {drift}", drift=bound)


def drift(
    flown: Sequence[Run], record: Record, most_db: float, clause: Clause, strictly: bool = False
) -> Check:
    """The worst drift counts, be it the day's or a run's own."""
    label = drift_label(most_db, strictly)
    own = [run.drift for run in flown if not run.excluded]
    if not (known := [abs(each) for each in (record.get("drift"), *own) if each is not None]):
        return Check("drift", label, clause, None, needs=asks(day.DRIFT))
    steady = under(max(known), most_db) if strictly else within(max(known), high=most_db)
    met = None if steady and None in own and "drift" not in record else steady
    return Check("drift", label, clause, met, Num(max(known), 2, "dB"), asks(day.DRIFT))


def unbounded_drift(
    flown: Sequence[Run], record: Record, clause: Clause
) -> tuple[Check, tuple[Slip, ...]]:
    """Where the text names no bound. Beyond ours it is asked about, and fails only beyond the
    ±1.5 dB that the whole test may be uncertain by.
    """
    ours = drift(flown, record, austria.MOST_TAPE_DRIFT_DB, clause)
    if ours.met is not False:
        return ours, ()
    question = t(
        "The calibration drifted by {drift}. The text names no bound. Does the authority accept "
        "it?",
        drift=ours.detail,
    )
    label, need = t("The authority accepts the drift"), Need(day.DRIFT.label, "drift", "", question)
    slip = Slip("large-drift", label, clause, need, repr(ours.detail), reply=t("It accepts it"))
    return drift(flown, record, MOST_INTERVAL_DB, clause), (slip,)


def weighed(record: Record, mass: float | None, clause: Clause) -> tuple[Check, ...]:
    """A mass that was measured outranks the user's word on it."""
    if "test_mass" not in record:
        return ()
    label = t("Mass in the test from 90 to 105 % of the maximum")
    if mass is None:
        raise InputError(t("Give this too, to compare the mass in the test with."), MASS.name)
    share = record["test_mass"] / mass
    met = within(share, *chapter_11.MASS_SHARE)
    return (Check("mass", label, clause, met, Num(100 * share, 0, "%"), asks(day.TEST_MASS)),)


def balance(valid: Sequence[Run], clause: Clause) -> tuple[Check, tuple[Phrase, ...]]:
    """As many runs into the wind as with it, and what to fly if not."""
    label, needs = t("As many runs into wind as with it"), (of_each_run(runs.DIRECTION),)
    directions = [run.direction for run in valid]
    into, with_, unknown = (directions.count(each) for each in ("into", "with", None))
    odd = len(valid) % 2 == 1
    if valid and unknown == len(valid) and all(run.wind == 0 for run in valid):
        return Check("direction", label, clause, True, t("there was no wind")), ()
    if unknown == len(valid) or (unknown and abs(into - with_) <= unknown and not odd):
        return Check("direction", label, clause, None, "", needs), (_ODD,) * (
            odd and len(valid) > 1
        )
    detail = t("{into} into wind, {with_} with wind", into=into, with_=with_)
    check = Check("direction", label, clause, into == with_ and not odd, detail, needs)
    if abs(into - with_) <= unknown:
        return check, (_ODD,) * odd
    if into < with_:
        return check, (t("Runs to add into wind: {count}.", count=with_ - into),)
    return check, (t("Runs to add with the wind: {count}.", count=into - with_),)
