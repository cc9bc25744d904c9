"""Chapter 10's weather window, which decides how the height and the absorption are corrected."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from functools import lru_cache
from math import log10

from calc.answer import Chart, Check, Need, Plot, Reply, Slip
from calc.answer.opening import is_glance
from calc.answer.tasks import DAY
from calc.copying import replace
from calc.fields import Choice, Option
from calc.procedure import record
from calc.procedure.corrections import NOT_NEEDED, Applied, Correction, height_correction, ratio
from calc.procedure.judging import conditions, whole_test
from calc.procedure.runs import Run
from calc.rules import chapter_10 as rule
from calc.rules.atmosphere import absorption_db_per_100_m
from calc.sources import Note, chapter, guide
from calc.text import Num, symbols, t

FIELD = Choice(
    name="weather-window",
    label=t("Weather window"),
    hint=t("Leave it empty: temperature and humidity decide it"),
    fold=record.WEATHER_FOLD,
    task=DAY,
    options=(Option("inside", t("Inside")), Option("outside", t("Outside"))),
)
SECOND_HAND = Note(
    "unconfirmed",
    t(
        "We have the weather window of figure A6-2 only at second hand. With neither the weather "
        "nor your choice, the louder of its two readings counts."
    ),
)
OUTSIDE_NOTES = (
    Note(
        "unconfirmed",
        t("We could not check the metric form of ΔM. The US rule has 0.23 where we use 0.2."),
    ),
    conditions.ABSORPTION_SECOND_HAND,
)
# A limited test height makes Δ1 great by design. Past this, a figure is more likely wrong.
_PLAUSIBLE_HEIGHT_DB = 12
_is_inside = lru_cache(maxsize=64)(rule.inside_weather_window)  # Most runs share the day's weather.


def measured(run: Run) -> bool | None:
    """Whether the run's own weather is inside."""
    if run.temperature is None or run.humidity is None:
        return None
    return _is_inside(run.temperature, run.humidity)


@dataclass(frozen=True)
class Window:
    """The user's `chosen` side stands. Else each run's weather decides, and else `assumed`."""

    chosen: bool | None
    assumed: bool

    def inside(self, run: Run) -> bool:
        found = measured(run) if self.chosen is None else self.chosen
        return self.assumed if found is None else found

    def contradicted(self, runs: Sequence[Run]) -> bool:
        return self.chosen is not None and any(measured(run) is (not self.chosen) for run in runs)


def window(choice: str | None, runs: Sequence[Run], reference_m: float) -> Window:
    """Without weather there is no ΔM, so inside is the louder reading only above HR."""
    above = sum(log10(run.height / reference_m) for run in runs if measured(run) is None) > 0
    return Window(None if choice is None else choice == "inside", above)


def corrections(found: Window, runs: Sequence[Run], reference_m: float) -> tuple[Correction, ...]:
    """ΔM and Δ1."""

    def absorption(run: Run) -> Applied | None:
        if found.inside(run):
            return NOT_NEEDED
        if run.temperature is None or run.humidity is None:
            return None
        alpha = absorption_db_per_100_m(rule.ABSORPTION_HZ, run.temperature, run.humidity)
        numbers = symbols(
            "0.01 × ({ht} × {alpha} − 0.2 × {hr})",
            ht=run.height,
            alpha=Num(alpha, 3),
            hr=reference_m,
        )
        return Applied(rule.absorption_correction_db(run.height, reference_m, alpha), numbers)

    def height(run: Run) -> Applied:
        return ratio(rule.height_factor(found.inside(run)), run.height, reference_m)

    first = found.inside(runs[0])
    clause = guide(1, "2.1.1") if first else chapter(10)
    shape = height_correction(rule.height_factor(first), reference_m, clause, _PLAUSIBLE_HEIGHT_DB)
    formula = symbols("ΔM = 0.01 × (HT × α − 0.2 × HR)")
    title = t("Absorption correction")
    return (
        Correction("ΔM", title, formula, chapter(10), absorption, conditions.AIR),
        replace(shape, apply=height),
    )


def check(found: Window, runs: Sequence[Run]) -> Check:
    label = t("The weather’s side of the window is known")
    lacking = [c for c in conditions.AIR if any(getattr(r, c.name) is None for r in runs)]
    if lacking:
        return Check(FIELD.name, label, chapter(10), None, "", whole_test.asks(*lacking))
    sides = sorted({"inside" if measured(run) else "outside" for run in runs})
    return Check(FIELD.name, label, chapter(10), True, tuple(map(FIELD.label_of, sides)))


def slips(found: Window, runs: Sequence[Run]) -> Iterator[Slip]:
    if found.contradicted(runs):
        question = t("Temperature and humidity contradict your choice of weather window.")
        replies = (Reply(t("Go by the weather"), ((FIELD.name, ""),)),)
        yield Slip(
            "window",
            t("The weather window is as chosen, against our copy of it"),
            chapter(10),
            Need(FIELD.label, FIELD.name, "", question, replies),
            repr([found.chosen, *((run.temperature, run.humidity) for run in runs)]),
            ({FIELD.parameter: None},),
        )


def charts(runs: Sequence[Run]) -> tuple[Chart, ...]:
    """The window and the day's point, where there is one."""
    days = ((run.temperature, run.humidity) for run in runs)
    points = {(c, rh) for c, rh in days if c is not None and rh is not None}
    if is_glance() or not points:
        return ()
    (cold, hot), (dry, damp) = rule.TEMPERATURE_C, rule.HUMIDITY_PERCENT
    allowed = ((cold, dry), (hot, dry), (hot, damp), (cold, damp), (cold, dry))
    plots = (
        Plot(t("Weather that is allowed"), "guide", allowed),
        Plot(FIELD.label, "curve", (*rule.WEATHER_WINDOW, rule.WEATHER_WINDOW[0])),
        Plot(t("The test day"), "mark", tuple(sorted(points))),
    )
    x_label, y_label = (
        symbols("{label} ({unit})", label=column.label, unit=column.units[0].label)
        for column in conditions.AIR
    )
    return (Chart(FIELD.label, x_label, y_label, plots),)
