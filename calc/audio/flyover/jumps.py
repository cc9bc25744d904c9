"""Another sound within a pass, as far as a log's levels can show one."""

import math

import numpy as np

from calc.audio.flyover.passes import MARGIN_DB
from calc.audio.formats.samples import Floats
from calc.audio.meter.envelopes import highest_near, opened
from calc.audio.meter.findings import Pass
from calc.audio.meter.history import History, cells, levels, quantile

# No real rotor that we tried wavers as much.
_SUDDEN_DB = 5.5


def has_jump(history: History, event: Pass) -> bool:
    """Whether a sound sets in more abruptly than the aircraft's own wavering, and soon ends."""
    first, last = history.row_at(event.start_s + history.step_s / 2), history.row_at(event.end_s)
    size, lead = history.rows(0.1), history.rows(4)
    start, cell_s = max(0, first - lead), size * history.step_s
    heard = levels(cells(history.mean[start : last + lead], size))
    inside = slice(max(0, first - start - history.rows(1)) // size, (last - start) // size + 1)
    if len(heard[inside]) < 3:
        return False
    wavering = quantile(np.abs(np.diff(heard[inside])), 0.5)
    is_sudden = _jumps(heard, cell_s) > min(2.5 + 2 * wavering, _SUDDEN_DB + 4 * cell_s)
    matters = heard > event.lamax - MARGIN_DB
    if (is_sudden & matters)[inside].any():
        return True
    return cell_s > 0.3 and _has_a_spike(history[first : last + 1])


def _jumps(heard: Floats, cell_s: float) -> Floats:
    """How far each level is over both what came just before it and what lasts."""
    # The highest from half a second to a fifth before.
    reach, ago = int(0.15 / cell_s), math.ceil(0.3 / cell_s)
    before = np.pad(highest_near(heard, reach), (ago, 0), "edge")[: len(heard)]
    # Shallow lulls are filled first, or every crest would stand out from them.
    filled = np.minimum(-opened(-heard, math.ceil(0.3 / cell_s)), heard + 2)
    lasting = opened(filled, math.ceil(3 / cell_s))
    # A sound that sets in abruptly and then lasts is the aircraft itself.
    return np.where(before > lasting - 3, np.minimum(heard - before, heard - lasting), 0)


def _has_a_spike(rows: History) -> bool:
    """Within a long row, only its Fast maximum shows one."""
    return bool((rows.fast > 4 * rows.mean)[rows.fast > rows.slow].any())
