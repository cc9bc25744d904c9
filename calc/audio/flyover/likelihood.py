"""Which events of a day are its aircraft's passes, and why the others are not.

Some sounds give themselves away: a bird by its pitch, an engine by standing, a vehicle by being
near and slow. The rest are held against the `models`, the events that are most surely passes, since
a test is one aircraft flown the same way again and again. Without evidence against it, an event
stays a pass: a lost run does more harm than one that the user unticks.
"""

from bisect import bisect
from collections.abc import Sequence
from dataclasses import dataclass
from itertools import pairwise
from math import log10

from calc.audio.flyover.shape import Shape
from calc.audio.listening.timbre import Timbre
from calc.audio.meter.findings import Flight, Pass

# No test is flown lower. Nothing on a track or a lane is faster.
_LOWEST_M, _FASTEST_DRIVEN_M_S, _SLOWEST_FLOWN_M_S = 50, 28, 8
# A level falls 10 dB at three times the distance of the closest point, before it and after it.
_WIDTH_IN_PASSINGS = 6
# Flown as prescribed, passes lie within a few dB of the next.
_GAP_DB = 8
# So far over the usual level around it, an event is no swing of the background.
_CLEAR_DB = 13
_HELD_S, _LONG_HELD_S = 7, 15
_AKIN, _ALIKE, _TWIN = 0.88, 0.93, 0.98
_WIDER, _FASTER = 2, 1.35
# An aircraft needs longer than this to come round so often.
_CROWD, _CROWD_S = 4, 60
_MOST_MODELS = 30


@dataclass(frozen=True, eq=False)
class Evidence:
    """A log has no `timbre`."""

    event: Pass
    shape: Shape
    timbre: Timbre | None = None

    @property
    def flight(self) -> Flight | None:
        """There is one where the pitch was heard to fall."""
        return self.event.flight

    @property
    def is_high(self) -> bool:
        return bool(self.timbre and self.timbre.is_high)

    @property
    def is_clear(self) -> bool:
        return self.shape.has_skirts and self.shape.rise_db >= _CLEAR_DB

    @property
    def distance_m(self) -> float:
        """The further of what its pitch and its level say, as an unsteady rpm can mislead."""
        assert self.flight
        by_level = self.flight.speed_m_s * self.shape.width_s / _WIDTH_IN_PASSINGS
        return max(self.flight.distance_m, by_level)

    @property
    def strength_db(self) -> float:
        """The same for one source at any height: twice as far is 6 dB less, and twice as wide."""
        return self.event.lamax + 20 * log10(max(self.shape.width_s, 0.1))

    def likeness(self, other: "Evidence") -> float:
        return self.timbre.likeness(other.timbre) if self.timbre and other.timbre else 1

    @property
    def drives(self) -> bool:
        is_slow = self.flight and self.flight.speed_m_s < _FASTEST_DRIVEN_M_S
        return bool(is_slow and self.distance_m < _LOWEST_M)

    @property
    def flies(self) -> bool:
        return bool(self.flight and self.flight.speed_m_s > _SLOWEST_FLOWN_M_S and not self.drives)


@dataclass(frozen=True)
class _Day:
    """`agrees` says that the `models` are like each other, so that being unlike them tells.

    `usual_db` is their middle level. The `crowded` events have many like them around.
    """

    models: list[Evidence]
    agrees: bool
    usual_db: float
    crowded: set[Evidence]


def reasons(events: Sequence[Evidence]) -> list[str]:
    """For each event, in order of time, the key of why it is no pass; empty for a likely one."""
    crowded = _crowded(events)
    models = _models(events, crowded)
    levels = sorted(_levels(models or events))
    usual_db = levels[len(levels) // 2] if levels else 0
    models = models[:: len(models) // _MOST_MODELS + 1]
    agrees = len(models) > 1 and sum(_is_like(each, models) for each in models) > 0.7 * len(models)
    return [_reason(each, _Day(models, agrees, usual_db, crowded)) for each in events]


def worth_hearing(events: Sequence[Evidence]) -> list[bool]:
    """Before any pitch is known: the events that could still turn out to be passes."""

    def is_lost(one: Evidence, reason: str) -> bool:
        is_weak = one.shape.rise_db < _CLEAR_DB - 2 or not one.shape.has_skirts
        return reason == "high" or (reason == "quiet" and is_weak)

    return [not is_lost(*pair) for pair in zip(events, reasons(events), strict=True)]


def _reason(one: Evidence, day: _Day) -> str:
    is_quiet = one.event.lamax < day.usual_db - _GAP_DB
    is_unlike = day.agrees and not _is_like(one, day.models)
    if one.is_high:
        return "high"
    if one.flies:
        return "unlike" if is_unlike and _flies_apart(one, day.models) else ""
    if one.shape.held_s >= (_HELD_S if day.models or one.timbre else _LONG_HELD_S):
        return "steady"
    is_twin = one.timbre is not None and _is_like(one, day.models, _TWIN)
    if one.drives and not is_twin:
        return "ground"
    if _is_no_fellow(one, [each for each in day.models if each.flies]):
        return "pitch"
    if not one.is_clear and (reason := _against_the_unclear(one, day, is_quiet and not is_twin)):
        return reason
    return ("unlike" if one.shape.has_skirts else "abrupt") if is_unlike else ""


def _against_the_unclear(one: Evidence, day: _Day, is_quiet: bool) -> str:
    """An event that neither flies nor stands clear needs little against it."""
    if is_quiet:
        return "quiet"
    if any(each.flies for each in day.models):
        return "pitch"
    return "crowd" if one in day.crowded and one not in day.models else ""


def _models(events: Sequence[Evidence], crowded: set[Evidence]) -> list[Evidence]:
    """Those heard to fly, or else those that look it; of these, the loudest that are not alone."""
    possible = [each for each in events if not each.is_high and not each.drives]
    swells = [each for each in possible if each.shape.has_skirts]
    sure = (
        [each for each in possible if each.flies]
        or [each for each in swells if each.is_clear]
        or [each for each in swells if each not in crowded]
    )
    sure = sorted(sure, key=lambda each: -each.event.lamax)
    gaps = [n for n, (a, b) in enumerate(pairwise(_levels(sure)), 1) if a - b > _GAP_DB]
    return sure[: next((n for n in gaps if n > 1), len(sure))]


def _levels(events: Sequence[Evidence]) -> list[float]:
    return [each.event.lamax for each in events]


def _is_like(one: Evidence, models: list[Evidence], likeness: float = _ALIKE) -> bool:
    """In width and timbre, to a third of the other models."""

    def is_like(model: Evidence) -> bool:
        is_as_wide = 1 / _WIDER <= one.shape.width_s / max(model.shape.width_s, 0.1) <= _WIDER
        return is_as_wide and one.likeness(model) >= likeness

    others = [each for each in models if each is not one]
    return 3 * sum(map(is_like, others)) >= max(len(others), 1)


def _flies_apart(one: Evidence, models: list[Evidence]) -> bool:
    """From most models. A run that was only flown higher or lower keeps its speed and timbre."""

    def is_apart(model: Evidence) -> bool:
        assert one.flight and model.flight
        is_as_fast = 1 / _FASTER < one.flight.speed_m_s / model.flight.speed_m_s < _FASTER
        is_as_far = 0.5 < one.distance_m / model.distance_m < 2
        return not (is_as_far or (is_as_fast and one.likeness(model) >= _AKIN))

    apart = [is_apart(each) for each in models if each.flight]
    return 2 * sum(apart) > len(apart)


def _is_no_fellow(one: Evidence, fliers: list[Evidence]) -> bool:
    """Far weaker than all that were heard to fly, or unlike them. A lone one may be a stranger."""
    least = _AKIN if len(fliers) > 1 else 0
    return bool(fliers) and all(
        one.strength_db < each.strength_db - _GAP_DB or one.likeness(each) < least
        for each in fliers
    )


def _crowded(events: Sequence[Evidence]) -> set[Evidence]:
    times, levels = [each.event.time_s for each in events], _levels(events)

    def count_like(event: Pass) -> int:
        first, stop = (bisect(times, event.time_s + side) for side in (-_CROWD_S, _CROWD_S))
        return sum(abs(level - event.lamax) < _GAP_DB for level in levels[first:stop])

    return {each for each in events if count_like(each.event) > _CROWD}
