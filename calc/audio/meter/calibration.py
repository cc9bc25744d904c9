"""From dB re full scale to sound pressure level, and whether that step can be trusted."""

import math
from dataclasses import dataclass

from calc.audio.meter.findings import Flyover, Tone, Tones, Track
from calc.errors import InputError, at_field
from calc.rules.rounding import under, within
from calc.text import Num, Phrase, decibels, labelled, t

USUAL_LEVEL_DB = 94.0
_USUAL_LEVELS_DB = (USUAL_LEVEL_DB, 114, 124)
_A_AT_250_HZ_DB = -8.6
# The French order's bound on drift (annex § 3.2). We hold the tone itself to it as well.
DRIFT_LIMIT_DB = 0.5
USUAL_FULL_SCALE_DB = (80.0, 160.0)
# More than the gap between the tracks of a dual-gain recorder, less than crosstalk.
_CROSSTALK_DB = 30

BEFORE, AFTER = t("Calibrator recording"), t("Calibrator recording afterwards")


@dataclass(frozen=True)
class Calibration:
    """`full_scale_db` is added to every level. The first of the `tones` is the reference.

    `assumed` says that the calibrator's level was not given. The drift is known for the times that
    the tones `enclose`.
    """

    full_scale_db: float
    tones: tuple[Tone, ...] = ()
    warnings: tuple[Phrase, ...] = ()
    assumed: bool = False
    enclose: tuple[float, float] = (-math.inf, math.inf)

    @property
    def drift_db(self) -> float | None:
        """The furthest that a later tone is from the first."""
        return max(
            (each.level - self.tones[0].level for each in self.tones[1:]), key=abs, default=None
        )

    def drift_at(self, time_s: float) -> float | None:
        """Too much of it counts against every pass; a little vouches only for those enclosed."""
        return (
            self.drift_db if self.drifted or self.enclose[0] <= time_s <= self.enclose[1] else None
        )

    @property
    def drifted(self) -> bool:
        return not under(abs(self.drift_db or 0), DRIFT_LIMIT_DB)

    @property
    def steady(self) -> bool:
        return not any(map(faults, self.tones))


def calibrate(
    flyover: Flyover | Track,
    before: Tones | None,
    after: Tones | None,
    level_db: float | None,
    full_scale_db: float | None,
) -> Calibration | None:
    """By the calibrator if there is one, else by the full scale given. Raises `InputError`."""
    if before is None:
        if full_scale_db is None:
            return None
        return Calibration(full_scale_db, (), _against_the_file(flyover, full_scale_db))
    return by_tones(flyover, *tones_of_files(flyover, before, after), level_db, full_scale_db)


def tones_of_files(
    flyover: Flyover | Track, before: Tones | None, after: Tones | None
) -> tuple[list[Tone], list[Phrase]]:
    """The tone of each calibrator recording that was given, and what is to be said of them."""
    tones: list[Tone] = []
    warnings: list[Phrase] = []
    for name, label, file in (("calibrator", BEFORE, before), ("calibrator-after", AFTER, after)):
        if file:
            with at_field(name):
                channel = _channel(file, flyover)
            tones.append(file.by_channel[channel])
            remarks = [*faults(tones[-1]), *file.warnings]
            if file.channels != flyover.channels:
                message = t(
                    "Its channels differ from the flyover’s. Check that channel {number} is the "
                    "same microphone.",
                    number=str(channel),
                )
                remarks.append(message)
            warnings += [labelled(label, remark) for remark in remarks]
    return tones, warnings


def by_tones(
    flyover: Flyover | Track,
    tones: list[Tone],
    remarks: list[Phrase],
    level_db: float | None,
    full_scale_db: float | None,
) -> Calibration:
    """On the first of the tones."""
    warnings, assumed = list(remarks), level_db is None
    if level_db is None:
        level_db = USUAL_LEVEL_DB
        warnings.append(
            t("The calibrator was taken as 94 dB. If it gives another level, enter that.")
        )
    found_db = level_db - tones[0].level
    found = decibels(found_db, "dB")
    if full_scale_db is not None:
        message = t(
            "The full scale entered was not used: the calibrator gives {level}.", level=found
        )
        warnings.append(message)
    if not within(found_db, *USUAL_FULL_SCALE_DB):
        message = t(
            "The calibrator puts full scale at {level}, which is unusual. Is it the right file?",
            level=found,
        )
        warnings.append(message)
    warnings += _against_the_file(flyover, found_db)
    return Calibration(found_db, tuple(tones), tuple(warnings), assumed)


def off_nominal_db(reading_db: float, level_db: float | None, maybe_weighted: bool) -> float:
    """How far a reading is from the calibrator's level, or else from the nearest usual one."""
    nominals = _USUAL_LEVELS_DB if level_db is None else (level_db,)
    losses = (0, _A_AT_250_HZ_DB) if maybe_weighted else (0,)
    return min((reading_db - each - loss for each in nominals for loss in losses), key=abs)


def _channel(file: Tones, flyover: Flyover | Track) -> int:
    """Each channel has its own gain, so the tone must come from the flyover's."""
    loudest = max(file.by_channel, key=lambda each: file.by_channel[each].level)
    if 1 in (file.channels, flyover.channels):
        return loudest
    tone = file.by_channel.get(flyover.channel)
    if tone is None or tone.level < file.by_channel[loudest].level - _CROSSTALK_DB:
        message = t(
            "The tone is on channel {tone}, but the flyover was measured on channel {flyover}. "
            "Choose the channel.",
            tone=str(loudest),
            flyover=str(flyover.channel),
        )
        raise InputError(message)
    return flyover.channel


def faults(tone: Tone) -> list[Phrase]:
    found: list[Phrase] = []
    if tone.clipped:
        found.append(
            t("The tone is clipped, so the calibration cannot be trusted. Lower the gain.")
        )
    if not under(tone.spread_db, DRIFT_LIMIT_DB):
        message = t(
            "The tone moves by {spread}, as under automatic gain. The recorder cannot be trusted.",
            spread=Num(tone.spread_db, 1, "dB"),
        )
        found.append(message)
    return found


def _against_the_file(flyover: Flyover | Track, used_db: float) -> tuple[Phrase, ...]:
    written_db = flyover.written_full_scale_db
    if written_db is None or under(abs(written_db - used_db), DRIFT_LIMIT_DB):
        return ()
    message = t(
        "Full scale was taken as {used}, but the meter wrote {written} into the file.",
        used=decibels(used_db, "dB"),
        written=decibels(written_db, "dB"),
    )
    return (message,)
