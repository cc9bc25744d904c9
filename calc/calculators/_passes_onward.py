"""What `passes` hands on: runs for a test, or nothing that a test could take for a level."""

from collections.abc import Collection, Sequence
from dataclasses import replace

from calc.answer import Answer, Link, Listing
from calc.audio.day.calibration import timed_levels
from calc.audio.meter.calibration import Calibration
from calc.audio.meter.findings import Day, Track
from calc.calculators import _recorded as recorded
from calc.procedure.links import (
    ALL_TESTS,
    Measured,
    measured_links,
)
from calc.text import t


def runs_of(
    day: Day,
    left_out: Collection[int],
    calibration: Calibration,
    doubts: Sequence[str],
    source: str,
) -> list[Measured]:
    """Only the passes: a sound that was not taken for one is no run."""
    offset, tones = calibration.full_scale_db, timed_levels(calibration, day.tones, day.time)
    return [
        Measured(
            lamax=each.lamax + offset,
            lae=None if each.lae is None else each.lae + offset,
            background=None if each.background is None else each.background + offset,
            drift=calibration.drift_at(each.time_s),
            time=day.time(each.time_s),
            source=source,
            doubts=(*each.faults, *doubts),
            left_out=number in left_out,
            cleared=each.cleared,
            trace=tuple(level + offset for level in each.trace),
            calibrations=tones,
            heard_rpm=each.rpm,
            heard_distance=each.steady_flight.distance_m if each.steady_flight else None,
        )
        for number, each in enumerate(day.passes, 1)
    ]


def links_of(runs: Sequence[Measured], test: str) -> tuple[Link, ...]:
    """The test that the user came from is one tap away, and the others are in a menu."""
    if not runs:
        return ()
    own = [(name, t("Use these passes")) for name, _ in ALL_TESTS if name == test]
    others = [each for each in ALL_TESTS if each[0] != test]
    menu = t("Put them into another test") if own else t("Put the passes into a test")
    return (*measured_links(own, runs, ""), *measured_links(others, runs, menu))


def uncalibrated(answer: Answer, day: Day) -> Answer:
    """Nothing is handed on, and the export has a heading that no test takes for a level."""
    assert isinstance(day.origin, Track)
    warning, links = recorded.uncalibrated("passes", day.origin.written_full_scale_db)
    rows = tuple((day.time(each.time_s), round(each.lamax, 2)) for each in day.passes)
    export = Listing(t("Passes"), ("time", "uncalibrated maximum (dBFS)"), rows)
    return replace(answer, warnings=(warning, *answer.warnings), links=links, export=export)
