"""A careful pilot: what the instruments show, which runs are flown again, and what is noted.

The scatter is that of the ECAC guide's tables. A run that leaves a tolerance is flown again; one
at the wrong height stays in the table, since the photograph is measured only afterwards.
"""

from collections.abc import Callable, Iterator
from dataclasses import dataclass, field
from math import log10, sqrt
from random import Random
from statistics import stdev

from bench.verdicts_air import (
    Air,
)

Row = dict[str, float | str]
PER_M_S = {"km/h": 3.6, "kt": 1.943844}
# Standard deviations in the guide: of a corrected level in dB, and of an rpm as a share.
CLIMB_SCATTER, LEVEL_SCATTER = 0.41, 0.75
STUDENT_6 = 2.015
DECLARED = {"precipitation": "no", "site-ok": "yes", "equipment-ok": "yes", "flight-ok": "yes"}


@dataclass(frozen=True)
class Day:
    """What is typed, and the truth behind it.

    `facts`, the `mass_unit` and the runs' series in `labels` are known but given only when asked
    for. `excess` is the true level over the `limit`, which is the most that may be measured;
    `excess_at` is the same at an rpm or a height that the answer names. `rpm_slope` is what the
    throttle does to the level, in dB per decade of rpm. A `scattered` day misses the texts' ±1.5
    dB. One that `goes_on` follows its link to `rpm-limit`.
    """

    calculator: str
    fields: dict[str, str]
    rows: list[Row]
    air: Air
    excess: float
    facts: dict[str, str] = field(default_factory=dict)
    units: dict[str, str] = field(default_factory=dict)
    excess_at: Callable[[float], float] | None = None
    rpm_slope: float = 0
    scattered: bool = False
    goes_on: bool = False
    limit: float = 0
    labels: tuple[int, ...] = ()
    mass_unit: str = "kg"


@dataclass(frozen=True)
class Cockpit:
    """The steps to which its instruments are read."""

    speed_unit: str
    speed_step: float
    rpm_step: float

    def ias(self, air: Air, height: float, true_speed: float) -> float:
        shown = true_speed * sqrt(air.density(height)) * PER_M_S[self.speed_unit]
        return stepped(shown, self.speed_step)

    def in_m_s(self, shown: float) -> float:
        return shown / PER_M_S[self.speed_unit]

    def in_manual(self, speed: float) -> tuple[float, str]:
        shown = round(speed * PER_M_S[self.speed_unit])
        return self.in_m_s(shown), f"{shown}{self.speed_unit}"


def stepped(value: float, step: float) -> float:
    return round(value / step) * step


def any_cockpit(rng: Random) -> Cockpit:
    unit, step = rng.choice((("km/h", 5), ("km/h", 5), ("km/h", 1), ("kt", 1), ("kt", 5)))
    return Cockpit(unit, step, rng.choice((10, 50)))


def photographed(rng: Random, height: float) -> float:
    return round(height * rng.gauss(1, 0.01))


def directions(count: int) -> list[str]:
    return ["into", "with"] * (count // 2)


def until_valid(fly: Callable[[], Row | None], low: float, high: float) -> Iterator[Row]:
    """The rows that one valid run leaves in the table. `fly` gives None for a run broken off."""
    while True:
        if row := fly():
            yield row
            if low <= row["height"] <= high:
                return


def is_scattered(rows: list[Row], low: float, high: float, slope: float = 20) -> bool:
    """Judged on the first six valid runs, corrected for height alone."""
    valid = [row for row in rows if low <= row["height"] <= high][:6]
    levels = [row["level"] + slope * log10(row["height"]) for row in valid]
    return STUDENT_6 * stdev(levels) / sqrt(6) > 1.5


def of_the_day(rng: Random, air: Air, rows: list[Row], clearance: float = 10) -> dict[str, str]:
    quietest = min(row.get("lamax", row["level"]) for row in rows)
    fields = {
        "temperature": f"{air.temperature}",
        "humidity": f"{air.humidity}",
        "wind": f"{air.wind}",
        "background": f"{min(rng.randint(32, 45), int(quietest - clearance - 0.5))}",
        "drift": f"{rng.randint(-3, 3) / 10}",
        "overhead": "yes",
    }
    return fields | DECLARED | ({"crosswind": f"{air.crosswind}"} if air.wind > 2.5 else {})


def altimeter(air: Air) -> dict[str, str]:
    return {"qnh": f"{air.qnh}", "elevation": f"{air.elevation}"}
