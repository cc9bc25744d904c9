"""The checks on a test as a whole: declarations, drift, mass and directions."""

from collections.abc import Sequence

from calc.answer import CONSENT, VOUCHED, Check, Need, Slip
from calc.answer.contents import of_each_run
from calc.errors import InputError
from calc.fields import Field
from calc.figures import MASS
from calc.procedure import record as day
from calc.procedure import runs
from calc.procedure.record import Record
from calc.procedure.runs import Run
from calc.rules import austria, chapter_11
from calc.rules.confidence import MOST_INTERVAL_DB
from calc.rules.rounding import under, within
from calc.sources import Clause, Note
from calc.text import Num, Phrase, t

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
    check = Check("direction", label, clause, into == with_ and not odd, detail, needs, True)
    if abs(into - with_) <= unknown:
        return check, (_ODD,) * odd
    if into < with_:
        return check, (t("Runs to add into wind: {count}.", count=with_ - into),)
    return check, (t("Runs to add with the wind: {count}.", count=into - with_),)
