"""Calibration by the tones that a recording or a log holds itself."""

import math
from collections.abc import Callable, Sequence
from dataclasses import replace
from itertools import groupby

from calc.audio.meter.calibration import (
    DRIFT_LIMIT_DB,
    Calibration,
    by_tones,
    calibrate,
    faults,
    off_nominal_db,
    tones_of_files,
)
from calc.audio.meter.findings import Flyover, TimedTone, Tone, Tones, Track
from calc.errors import InputError
from calc.reading.clocks import write_clock
from calc.rules.rounding import under
from calc.text import Phrase, decibels, labelled, t

# More than between the two levels of one calibrator: it was running off the microphone.
_OFF_MICROPHONE_DB = 22
# Beyond this, a tone of another pitch is another calibrator's, and says nothing of drift.
_SAME_LEVEL_DB = 3
# A meter that is set for the free field reads a calibrator a few tenths low.
_MISREAD_DB = 2 * DRIFT_LIMIT_DB


def calibrate_within(
    track: Flyover | Track,
    inside: Sequence[TimedTone],
    times: Sequence[float],
    files: tuple[Tones | None, Tones | None],
    level_db: float | None,
    full_scale_db: float | None,
) -> Calibration | None:
    """On the calibrator recording, else on the first tone `inside`. The passes are at `times`.

    A full scale that was entered beats a tone whose level was not. Raises `InputError`.
    """
    before, after = files
    inside = _on_the_microphone(inside)
    if after and not before and not inside:
        raise InputError(t("The drift needs the first calibrator recording too."), "calibrator")
    if not inside:
        return calibrate(track, before, after, level_db, full_scale_db)
    of_files, remarks = tones_of_files(track, before, after)
    first = [TimedTone(-math.inf, -math.inf, of_files[0])] if before else []
    last = [TimedTone(math.inf, math.inf, of_files[-1])] if after else []
    compared = _compared([*first, *inside, *last], times)
    for each in inside:
        name = t("Tone at {time}", time=write_clock(max(0, each.start_s)))
        if each in compared:
            remarks += [labelled(name, fault) for fault in faults(each.tone)]
        elif abs(each.tone.level - compared[0].tone.level) > _SAME_LEVEL_DB:
            remarks.append(labelled(name, t("Its level is not the first tone’s. It was not used.")))
    tones = [each.tone for each in compared]
    if before or level_db is not None or full_scale_db is None:
        found = by_tones(track, tones, remarks, level_db, full_scale_db)
    else:
        remarks += misread(tones[0].level + full_scale_db, None, False)
        found = Calibration(full_scale_db, tuple(tones), tuple(remarks))
    return replace(found, enclose=(compared[0].end_s, compared[-1].start_s))


def of_a_log(inside: Sequence[TimedTone], times: Sequence[float]) -> Calibration:
    """A meter calibrates itself. Its readings of the calibrator give only the drift."""
    if not inside:
        return Calibration(0)
    compared = _compared(inside, times)
    enclose = (compared[0].end_s, compared[-1].start_s)
    return Calibration(0, tuple(each.tone for each in compared), enclose=enclose)


def misread(reading_db: float, level_db: float | None, maybe_weighted: bool) -> list[Phrase]:
    if under(abs(off_nominal_db(reading_db, level_db, maybe_weighted)), _MISREAD_DB):
        return []
    message = t(
        "The calibrator’s tone reads {level}. Check the calibration, and the calibrator level.",
        level=decibels(reading_db, "dB"),
    )
    return [message]


def _same_pitch(one: Tone, other: Tone) -> bool:
    return abs(one.hertz - other.hertz) < 100


def _on_the_microphone(inside: Sequence[TimedTone]) -> list[TimedTone]:
    def loudest(tone: Tone) -> float:
        return max(each.tone.level for each in inside if _same_pitch(each.tone, tone))

    return [each for each in inside if each.tone.level > loudest(each.tone) - _OFF_MICROPHONE_DB]


def _compared(tones: Sequence[TimedTone], times: Sequence[float]) -> list[TimedTone]:
    """The first tone, and those that should read the same.

    Where a calibrator was switched through its levels with no pass in between, one of them does.
    """
    model, found = tones[0].tone, []

    def off_db(each: TimedTone) -> float:
        return abs(each.tone.level - model.level)

    for _, group in groupby(
        tones, lambda each: (sum(at < each.start_s for at in times), math.isinf(each.start_s))
    ):
        together = list(group)
        near = [each for each in together if off_db(each) <= _SAME_LEVEL_DB]
        alike = [each for each in together if _same_pitch(each.tone, model)]
        found += near or sorted(alike, key=off_db)[:1]
    return found


def timed_levels(
    calibration: Calibration, inside: Sequence[TimedTone], clock: Callable[[float], str]
) -> tuple[tuple[str, float], ...]:
    """When each tone that counts was heard, and its level. One in a file of its own has no time."""

    def when(place: int, tone: Tone) -> str:
        times = (clock(max(0, each.start_s)) for each in inside if each.tone is tone)
        return next(times, "after" if place else "before")

    offset = calibration.full_scale_db
    return tuple((when(n, tone), tone.level + offset) for n, tone in enumerate(calibration.tones))
