"""How a table's runs fall into series. `calc.rules.series` has the reading that this applies."""

from collections.abc import Sequence
from statistics import mode
from typing import Protocol, TypeVar

from calc.rules.confidence import mean
from calc.rules.series import PLAUSIBLE, by_label, by_speed


class InSeries(Protocol):
    @property
    def series(self) -> str: ...
    @property
    def rpm(self) -> float | None: ...
    @property
    def excluded(self) -> str: ...


R = TypeVar("R", bound=InSeries)


def mean_rpm(runs: Sequence[InSeries]) -> float | None:
    """Of the runs that are not excluded, if there are any."""
    kept = [run for run in runs if not run.excluded] or runs
    speeds = [run.rpm for run in kept if run.rpm is not None]
    return mean(speeds) if speeds else None


def _labels(runs: Sequence[InSeries]) -> list[str]:
    """The guide numbers its runs 101, 102 … 201, and so labels them by their hundreds."""
    names = [str(getattr(run, "run", "")) for run in runs]
    by_hundreds = all(len(name) == 3 and name.isdecimal() for name in names)
    if any(run.series for run in runs) or not by_hundreds:
        return [run.series.casefold() for run in runs]
    return [name[0] for name in names]


def is_labelled(runs: Sequence[InSeries]) -> bool:
    return len(set(_labels(runs)) - {""}) > 1


def by_series(
    runs: Sequence[R], max_rpm: float | None = None, gap: float | None = None
) -> list[list[R]]:
    """The series, fastest first: by their labels where these differ, else by order and speed.

    A run with no speed goes with its label, or else with the fastest; an excluded one with the
    nearest. `gap` is the share of the speed that parts two series, where a text holds each to a
    tolerance.
    """
    labels = dict(zip(map(id, runs), _labels(runs), strict=True))
    if not (flown := [run for run in runs if run.rpm and not run.excluded]):
        return [list(runs)] if runs else []
    rpms, own = [run.rpm or 0 for run in flown], [labels[id(run)] for run in flown]
    labelled = by_label(own, rpms, gap or PLAUSIBLE) if len(set(own) - {""}) > 1 else None
    groups = labelled or by_speed(rpms, max_rpm, gap)
    found = {id(flown[n]): index for index, group in enumerate(groups) for n in group}

    def series_of(run: R) -> int:
        if id(run) in found:
            return found[id(run)]
        namesakes = [found[id(each)] for each in flown if labels[id(each)] == labels[id(run)]]
        if labelled and namesakes:
            return mode(namesakes)
        return found[id(min(flown, key=lambda each: abs((each.rpm or 0) - (run.rpm or 1e6))))]

    return [[run for run in runs if series_of(run) == index] for index in range(len(groups))]
