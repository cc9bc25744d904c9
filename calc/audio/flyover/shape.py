"""How the level of an event rises and falls, which is all that a log can tell of it.

A source that goes past has skirts, since it is heard from afar. One that is switched on has none.
"""

from dataclasses import dataclass

from calc.audio.meter.envelopes import run_around, running_middle
from calc.audio.meter.findings import Pass
from calc.audio.meter.history import History, cells, level, levels, quantile

_AROUND_S = 90
_CELL_S, _SMOOTH_S = 0.5, 1
_CREST_DB, _FOOT_DB = 3, 15
_LEAST_SKIRTS_S = 3
# Lines further apart than this show no shape.
_LONGEST_STEP_S = 2.1


@dataclass(frozen=True)
class Shape:
    """`rise_db` is over the usual level of the minutes around it, and `width_s` 10 dB down.

    `held_s` is how long it keeps its level, if it does little else.
    """

    rise_db: float
    width_s: float
    has_skirts: bool
    held_s: float


def shape_of(history: History, event: Pass) -> Shape:
    first, last = (history.row_at(event.time_s + side) for side in (-_AROUND_S, _AROUND_S))
    near = history[first : last + 1]
    # Between close passes the background is not heard, so the whole day's may have to do.
    usual = min(quantile(near.slow, 0.3), quantile(history.slow[:: len(history) // 999 + 1], 0.5))
    rise_db = event.lamax - level(usual)
    if history.step_s > _LONGEST_STEP_S:
        return Shape(rise_db, event.end_s - event.start_s, True, 0)
    size = near.rows(_CELL_S)
    cell_s = size * near.step_s
    # The running middle passes over an intruder, and over a lull between two lobes.
    curve = running_middle(levels(cells(near.mean, size)), round(_SMOOTH_S / cell_s))
    start, end = (near.row_at(time_s) // size for time_s in (event.start_s, event.end_s))
    top = start + int(curve[start : end + 1].argmax())

    def span(depth_db: float) -> tuple[int, int]:
        return run_around(curve >= curve[top] - depth_db, top)

    def width_s(depth_db: float) -> float:
        begin, stop = span(depth_db)
        return (stop + 1 - begin) * cell_s

    foot_db = min(_FOOT_DB, curve[top] - quantile(curve, 0.25) - _CREST_DB)
    crest_s = width_s(min(_CREST_DB, foot_db / 2))
    has_skirts = width_s(foot_db) - crest_s >= max(_LEAST_SKIRTS_S, crest_s / 2)
    # What the file cuts short has the benefit of the doubt.
    is_cut = span(foot_db)[0] == 0 or span(foot_db)[1] == len(curve) - 1
    held_s = crest_s if crest_s > 0.7 * width_s(foot_db) and not is_cut else 0
    return Shape(rise_db, width_s(min(10, foot_db)), has_skirts or is_cut, held_s)
