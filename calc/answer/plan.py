"""How to fly a test, worked out before there is any run."""

from dataclasses import dataclass
from math import ceil, floor

from calc.answer import Need, Point
from calc.reading.units import M, Unit, convert
from calc.text import Phrase


def inwards(window_m: tuple[float, float], unit: Unit) -> tuple[int, int]:
    """Whole numbers between which every height counts.

    >>> inwards((499.7, 749.5), M)
    (500, 749)
    """
    return ceil(convert(window_m[0], M, unit)), floor(convert(window_m[1], M, unit))


@dataclass(frozen=True)
class FlightPath:
    """A side view in metres, along the track and above the ground.

    `window` holds the heights that count over the microphone. `reference` is the path that levels
    are corrected to, where that is another. A path with no `window` is only a sketch. `unit` is
    the one that its heights are written in.
    """

    flown: tuple[Point, ...]
    microphone_m: float
    window: tuple[float, float] | None = None
    reference: tuple[Point, ...] = ()
    from_brakes: bool = False
    unit: Unit = M


@dataclass(frozen=True, kw_only=True)
class Plan:
    """`targets` are labelled figures to fly by, and `limits` those of the day.

    `needs` are the figures that would complete it. `limit` is the level to beat, with its unit.
    `doubts` ask about figures that it was worked out from.
    """

    targets: tuple[tuple[Phrase, Phrase], ...]
    limits: tuple[Phrase, ...]
    path: FlightPath | None = None
    needs: tuple[Need, ...] = ()
    limit: Phrase = ""
    doubts: tuple[Need, ...] = ()
