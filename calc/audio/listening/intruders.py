"""Another sound within a pass, told by how it starts or stops.

An aircraft swells, wavers and changes its pitch, but its bands move together, or slowly. A bird,
a bark, a voice or a bang makes many bands jump within a tenth of a second. So each moment is held
against the second before it, and against that after it, all brought to one loudness. A jump counts
against how restless this pass is anyway, more if the sound both starts and stops, and only if it
adds to the levels.

A sound that swells as gently as the aircraft, such as a gust, a car or an owl, is not found. To
look for those too flags one clean pass in ten: the aircraft's own tones come and go with its echo.
"""

from collections.abc import Iterator

import numpy as np
from numpy.typing import NDArray

from calc.audio.formats.samples import Floats
from calc.audio.listening.excerpt import RATE, Excerpt, weighted_spectra
from calc.audio.meter.envelopes import middle_of, running_middle, smoothed
from calc.audio.meter.history import averaged, quantile
from calc.audio.meter.weighting import SLOW_S

_FRAME, _HOP = 1024, 512
_STEP_S = _HOP / RATE
# Bands of 31 Hz find a voice's harmonics between the aircraft's. From 2 kHz on they widen.
_EDGES = np.concatenate((np.arange(8, 128, 2), np.geomspace(128, 512, 30).astype(int)))
# In frames. The loudness does not follow what is over within its reach.
_NOW, _ONSET, _BESIDE, _LOUDNESS, _FOLLOWED = 1, 5, 12, 12, 50
# No one band decides, since a tone of the aircraft can move into it.
_MOST_JUMP, _CHANCE = 8, 1
# An ordinary band jumps by this much in one frame of twenty.
_USUAL_JUMP = 2.5
# A band counts in full once its jump is this share of the maximum.
_MATTERS = 0.04
# Far from the maximum a sound adds only to LAE, which spreads it over some ten seconds.
_FOR_EXPOSURE = 0.1
_LASTING_S = 3
_CALM, _SUDDEN, _OTHER_END = 2, 7, 0.7
# 0.3 dB of LAmax, or 0.4 dB of LAE.
_LIFT, _LIFT_OF_EXPOSURE = 1.072, 1.1


def intruder_s(sound: Excerpt, start_s: float, top_s: float, end_s: float) -> float | None:
    """When another sound starts or stops in the pass between these times, if one does."""
    power = weighted_spectra(sound.samples, _FRAME, _HOP)
    since_s = sound.start_s + (np.arange(len(power)) * _HOP + _FRAME / 2) / RATE - top_s
    inside = (since_s > start_s - top_s - 1) & (since_s < end_s - top_s)
    near = (since_s > -4) & (since_s < 2)
    if near.sum() < 2 * _BESIDE + _ONSET:
        return None
    total = power.sum(axis=1) + 1e-30
    maximum = averaged(total, SLOW_S, _STEP_S)[near].max()
    bands = np.add.reduceat(power, _EDGES[:-1], axis=1).T / maximum + 1e-12
    in_slow = np.where(since_s < 0.25, np.exp(np.minimum(since_s + 1, 0)), 0)
    bearing = np.maximum(in_slow, _FOR_EXPOSURE) * inside
    for frame, added in _jumps(bands, bearing, near):
        rest = np.maximum(total - added * maximum, 0)
        lifts_lamax = maximum > _LIFT * averaged(rest, SLOW_S, _STEP_S)[near].max()
        if lifts_lamax or total[inside].sum() > _LIFT_OF_EXPOSURE * rest[inside].sum():
            return top_s + float(since_s[frame])
    return None


def _jumps(bands: Floats, bearing: Floats, near: NDArray[np.bool_]) -> Iterator[tuple[int, Floats]]:
    """The most sudden starts, then stops: the frame of each, and what its sound adds."""
    now = np.maximum(smoothed(bands, _NOW), 1e-12)
    loudness = _loudness(now)
    owns = {way: _beside(bands, loudness, -way) for way in (1, -1)}
    scores = {way: _suddenness(now, own, bearing, near) for way, own in owns.items()}
    for way, own in owns.items():
        for frame in np.argsort(-scores[way])[:4].tolist():
            other_end = scores[-way].take(frame + way * np.arange(3, _FOLLOWED), mode="clip").max()
            is_sudden = scores[way][frame] + _OTHER_END * other_end > _SUDDEN
            if is_sudden and not _is_the_event(now.sum(axis=0), frame, way):
                yield frame, _added(now, own[:, frame] / loudness[frame], loudness, frame, way)


def _is_the_event(total: Floats, frame: int, way: int) -> bool:
    """What comes out of the quiet and then lasts is the loudest sound itself."""
    after = total.take(
        frame + way * np.arange(2 * _NOW + 2, round(_LASTING_S / _STEP_S)), mode="clip"
    )
    before = total.take(frame - way * 2 * _ONSET, mode="clip")
    return bool(before < 0.1 and quantile(after, 0.05) > 5 * before)


def _added(now: Floats, usual: Floats, loudness: Floats, frame: int, way: int) -> Floats:
    """What the bands that jumped hold over their usual share, after a start or before a stop."""
    frames = np.arange(frame - way, frame + way * _FOLLOWED, way)
    frames = frames[(frames >= 0) & (frames < len(loudness))]
    # A wide sound lifts the loudness itself, so that may only fall.
    own = usual[:, None] * np.minimum.accumulate(loudness[frames])
    stands_out = now[:, frames] > 2.5 * own
    jumped = stands_out[:, : 3 * _NOW + 3].any(axis=1, keepdims=True)
    added = np.zeros(len(loudness))
    added[frames] = ((now[:, frames] - own) * (stands_out & jumped)).sum(axis=0)
    return added


def _loudness(now: Floats) -> Floats:
    """The factor by which most bands move together."""
    levels = np.log(now)
    return np.exp(running_middle(middle_of(levels - levels.mean(axis=1, keepdims=True)), _LOUDNESS))


def _beside(bands: Floats, loudness: Floats, side: int) -> Floats:
    """What each moment would hold if it were like the time just before it (-1), or after it (1)."""
    widths = np.diff(_EDGES)[:, None]
    usual = np.pad(smoothed(bands / loudness, _BESIDE) / widths, ((1, 1), (0, 0)), "edge")
    usual = np.maximum(usual[1:-1], np.maximum(usual[:-2], usual[2:]) / 2) * widths
    frames, away = np.arange(len(loudness)), _ONSET + _BESIDE
    return usual.take(frames + side * away, axis=1, mode="clip") * loudness


def _liveliness(ratio: Floats) -> Floats:
    """A jump means more in a band that is calm throughout, and less in one that keeps jumping."""
    place = int(0.95 * ratio.shape[1])
    usual = np.exp(smoothed(np.log(np.partition(ratio, place, axis=1)[:, place]), 1))
    factors: Floats = np.sqrt((usual / _USUAL_JUMP).clip(0.7, 2.5))[:, None]
    return factors


def _suddenness(now: Floats, own: Floats, bearing: Floats, near: NDArray[np.bool_]) -> Floats:
    """The evidence is the log-likelihood ratio for a rise in the power of noise."""
    ratio = np.maximum(now / np.maximum(own, 1e-15), 1)
    ratio = np.maximum(ratio / _liveliness(ratio), 1)
    jump = np.minimum(ratio, _MOST_JUMP)
    # A whistle has only one band to show, so a far greater jump still counts a little more.
    evidence = np.maximum(jump - 1 - np.log(jump) - _CHANCE, 0) + np.log(ratio / jump).clip(0, 3)
    added = (now - own) / _MATTERS
    usual = (evidence * added.clip(0, 1)).sum(axis=0)[near]
    # A rotor's slap never rests, and a dog does between its barks.
    restless = min(quantile(usual, 0.7), _CALM + 4 * quantile(usual, 0.3))
    scores: Floats = (evidence * (added * bearing).clip(0, 1)).sum(axis=0) / (_CALM + restless)
    return scores
