"""§ 3 of the French annex: the conditions of both its measurements."""

from collections.abc import Sequence

from calc.answer import Check
from calc.copying import replace
from calc.figures import WIND
from calc.procedure import planning, record, runs
from calc.procedure.judging import conditions, whole_test
from calc.procedure.judging.conditions import Condition
from calc.procedure.record import Record
from calc.procedure.runs import Run
from calc.reading.units import M_S
from calc.rules import france
from calc.rules.rounding import under
from calc.sources import Clause
from calc.sources import france as clause
from calc.text import t

# The wind correction ends at 14 m/s.
WIND_COLUMN = replace(runs.WIND, high=WIND.high)
WEATHER = (*record.for_the_day(WIND_COLUMN, runs.TEMPERATURE), record.PRECIPITATION)
SETUP = (
    t("Site: flat and open, with short grass and no obstacle within 50 m."),
    t(
        "Microphone: on a tripod at about 1.2 m, pointed at the aircraft, preferably with a "
        "windscreen. Class 1 meter set to A and Slow; class 1 calibrator before and after."
    ),
    t("Anemometer: at about 1.2 m, at least 2 m from the microphone, accurate to ±10 %."),
)
# What both § 4.4 and § 5.2 demand of a report.
REPORT_ITEMS = ("date", "place", "aircraft-type", "equipment", "terrain", "sky", "background")
CONDITIONS = (
    conditions.wind(france.MOST_WIND_M_S, M_S, clause("3.1")),
    Condition(
        "temperature",
        t("Temperature above 0 °C"),
        clause("3.1"),
        lambda run: (
            None if run.temperature is None else under(france.WARMER_THAN_C, run.temperature)
        ),
        needs=(runs.TEMPERATURE,),
    ),
    conditions.background(france.BACKGROUND_MARGIN_DB, clause("3.3")),
)
LIMITS = planning.limits(CONDITIONS, france.DRIFT_UNDER_DB, strictly=True)


def checks(noted: Record, flight: Clause | None, flown: Sequence[Run] = ()) -> tuple[Check, ...]:
    """Those on the measurement as a whole."""
    return (
        whole_test.drift(flown, noted, france.DRIFT_UNDER_DB, clause("3.2"), strictly=True),
        *whole_test.declarations(
            noted, weather=clause("3.1"), site=clause("3.1"), equipment=clause("3.2"), flight=flight
        ),
    )
