"""How to fly a test, worked out before there is any run."""

from dataclasses import dataclass

from calc.answer import Need, Point
from calc.text import Phrase


@dataclass(frozen=True)
class FlightPath:
    """A side view in metres, along the track and above the ground.

    `window` holds the heights that count over the microphone. `reference` is the path that levels
    are corrected to, where that is another. A path with no `window` is only a sketch.
    """

    flown: tuple[Point, ...]
    microphone_m: float
    window: tuple[float, float] | None = None
    reference: tuple[Point, ...] = ()
    from_brakes: bool = False


@dataclass(frozen=True, kw_only=True)
class Plan:
    """`targets` are labelled figures to fly by, and `limits` those of the day.

    `needs` are the figures that would complete it. `limit` is the level to beat, with its unit.
    """

    targets: tuple[tuple[Phrase, Phrase], ...]
    limits: tuple[Phrase, ...]
    path: FlightPath | None = None
    needs: tuple[Need, ...] = ()
    limit: Phrase = ""
