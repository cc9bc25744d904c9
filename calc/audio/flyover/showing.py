"""Measured levels as results, steps, a chart and a table."""

from dataclasses import dataclass

from calc.answer import Chart, Listing, Plot, Result, Step
from calc.audio.meter.calibration import Calibration
from calc.audio.meter.findings import Flyover, Levels
from calc.sources import IEC, Clause, annex, france
from calc.text import Num, Phrase, Text, decibels, symbols, t

SLOW_FORMULA = symbols("LAmax = max 10 log[(1/τ) ∫ (pA/p0)² e^(−(t − ξ)/τ) dξ]")
EXPOSURE_FORMULA = symbols("LAE = 10 log[(1/T0) ∫ (pA/p0)² dt]")

_BACKGROUND = t("Background")
_DOWN = t("10 dB-down times")
_EVENT = t("LAE between the 10 dB-down times")
_MARGIN = t("Margin over the background")
_TIME = t("Time (s)")
_TITLE = t("Level against time")


@dataclass(frozen=True)
class Scale:
    """Sound pressure levels where there is a calibration; otherwise dBFS, under other keys."""

    calibration: Calibration | None

    @property
    def offset_db(self) -> float:
        return self.calibration.full_scale_db if self.calibration else 0.0

    @property
    def unit(self) -> str:
        return "dB(A)" if self.calibration else "dBFS"

    def figure(self, level: float) -> Num:
        return decibels(level + self.offset_db, self.unit)

    def result(self, name: str, level: float, label: Phrase, aside: Phrase = "") -> Result:
        key = f"{name}_db" if self.calibration else f"{name}_dbfs"
        return Result(key, level + self.offset_db, label, self.figure(level), aside)


def seconds(time_s: float) -> Num:
    return Num(time_s, 1, "s")


def _at(time_s: float) -> Text:
    return t("at {time}", time=seconds(time_s))


def _between(start_s: float, end_s: float) -> Text:
    return t("from {low} to {high}", low=seconds(start_s), high=seconds(end_s))


def results(flyover: Flyover, scale: Scale) -> tuple[Result, ...]:
    levels, calibration = flyover.levels, scale.calibration
    span = _between(levels.start_s, levels.end_s)
    headline = t("LAmax (A, Slow)") if calibration else t("Uncalibrated maximum (A, Slow)")
    found = [
        scale.result("lamax", levels.lamax, headline, _at(levels.lamax_s)),
        scale.result("lafmax", levels.lafmax, t("LAFmax (A, Fast)"), _at(levels.lafmax_s)),
        scale.result("laeq", levels.laeq, "LAeq", span),
        scale.result("lae", levels.lae, "LAE", span),
    ]
    if event := levels.event:
        found += [
            scale.result("lae_event", event.lae, _EVENT, _between(event.start_s, event.end_s)),
            Result("event_start_s", event.start_s),
            Result("event_end_s", event.end_s),
        ]
    if levels.background is not None:
        margin = levels.lamax - levels.background
        found += [
            scale.result("background", levels.background, _BACKGROUND, "LAF90"),
            Result("margin_db", margin, _MARGIN, decibels(margin, "dB")),
        ]
    if calibration:
        found.append(Result("full_scale_db", calibration.full_scale_db))
    if calibration and (drift := calibration.drift_db) is not None:
        shown = Num(drift, 2, "dB", signed=True)
        found.append(Result("drift_db", drift, t("Calibration drift"), shown))
    return (
        *found,
        Result("lamax_time_s", levels.lamax_s),
        Result("duration_s", levels.end_s - levels.start_s),
        Result("channel", flyover.channel),
    )


def steps(levels: Levels, scale: Scale) -> tuple[Step, ...]:
    found = calibration_steps(scale.calibration) if scale.calibration else []
    found += [
        Step(
            t("Highest level, weighted A and Slow"),
            SLOW_FORMULA,
            symbols("τ = 1 s; t = {time}", time=seconds(levels.lamax_s)),
            scale.figure(levels.lamax),
            france("1"),
        ),
        Step(
            t("Equivalent level"),
            symbols("LAeq = LAE − 10 log(T / 1 s)"),
            symbols(
                "{lae} − 10 log({duration})",
                lae=Num(levels.lae + scale.offset_db, 2),
                duration=Num(levels.end_s - levels.start_s),
            ),
            scale.figure(levels.laeq),
            Clause(IEC, t("time-averaged sound level")),
        ),
    ]
    if event := levels.event:
        times = symbols(
            "T0 = 1 s; t1 = {start}; t2 = {end}",
            start=seconds(event.start_s),
            end=seconds(event.end_s),
        )
        outcome = scale.figure(event.lae)
        found.append(Step(_EVENT, EXPOSURE_FORMULA, times, outcome, annex("D", 2, "3.4")))
    return tuple(found)


def calibration_steps(calibration: Calibration) -> list[Step]:
    if not calibration.tones:
        return []
    tone = calibration.tones[0]
    title = t(
        "Full scale, from {duration} of tone at {frequency}, unweighted",
        duration=seconds(tone.duration_s),
        frequency=Num(tone.hertz, 0, "Hz"),
    )
    numbers = symbols(
        "{level} − ({tone})",
        level=Num(calibration.full_scale_db + tone.level, 2, "dB"),
        tone=Num(tone.level, 2, "dBFS"),
    )
    outcome = Num(calibration.full_scale_db, 2, "dB")
    return [Step(title, symbols("LFS = Lcal − Lrec"), numbers, outcome, annex("D", 2, "4.3.5"))]


def chart(levels: Levels, scale: Scale) -> Chart:
    offset = scale.offset_db
    curve = tuple((time, level + offset) for time, level in levels.curve)
    plots = [Plot(t("Level (A, Slow)"), "curve", curve)]
    if levels.background is not None:
        line = tuple((time, levels.background + offset) for time in (levels.start_s, levels.end_s))
        plots.append(Plot(_BACKGROUND, "guide", line))
    if event := levels.event:
        down = tuple((time, levels.lamax - 10 + offset) for time in (event.start_s, event.end_s))
        plots.append(Plot(_DOWN, "dots", down))
    plots.append(Plot(t("Maximum"), "mark", ((levels.lamax_s, levels.lamax + offset),)))
    return Chart(_TITLE, _TIME, t("Level ({unit})", unit=scale.unit), tuple(plots))


def history(levels: Levels, scale: Scale) -> Listing:
    names = (f"{name} ({scale.unit})" for name in ("LASmax", "LAFmax", "LAeq"))
    offset = scale.offset_db
    rows = tuple(
        (round(time, 2), round(slow + offset, 2), round(fast + offset, 2), round(mean + offset, 2))
        for time, slow, fast, mean in levels.history
    )
    return Listing(_TITLE, (_TIME, *names), rows)
