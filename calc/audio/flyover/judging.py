"""The conditions that a measurement should meet, and what to say where it does not."""

from calc.answer import Check
from calc.audio.flyover.showing import seconds
from calc.audio.meter.calibration import Calibration
from calc.audio.meter.findings import Flyover, Levels, Track
from calc.rules.rounding import margin_db
from calc.sources import annex, france
from calc.text import Num, Phrase, decibels, t

_MARGIN_DB = 10
# ZLZV Annex D, part 2, 4.3.4 asks for the A curve up to this frequency.
_HIGHEST_HZ = 11_500
# Fast outruns Slow by this much only for a sound shorter than about a quarter of a second.
_SHARP_DB = 6
_A_TONE = t("This is a calibrator’s tone, not a flyover.")
_ONLY_A_TONE = t("This is a calibrator’s tone, not a flyover. The event is not whole.")


def trusted(levels: Levels, calibration: Calibration | None) -> bool:
    """Whether the figures themselves are sound, whatever they are a measurement of."""
    sound_chain = calibration is None or (calibration.steady and not calibration.drifted)
    return sound_chain and levels.clipped_s is None


def _clear(levels: Levels) -> bool | None:
    if levels.background is None:
        return None
    return margin_db(_MARGIN_DB, levels.lamax - levels.background) >= 0


def checks(levels: Levels, calibration: Calibration | None) -> tuple[Check, ...]:
    steady = calibration.steady if calibration and calibration.tones else None
    held = not calibration.drifted if calibration and calibration.drift_db is not None else None
    whole, unclipped = levels.event is not None, levels.clipped_s is None
    return (
        Check("clipping", t("No clipping"), annex("D", 2, "4.3.1"), unclipped),
        Check(
            "whole-event", t("The level falls 10 dB on both sides"), annex("D", 2, "2.3.2"), whole
        ),
        Check("background", t("Background at least 10 dB below"), france("3.3"), _clear(levels)),
        Check("calibrator", t("Steady, unclipped calibrator tone"), annex("D", 2, "4.3.5"), steady),
        Check("drift", t("Calibration drift under 0.5 dB"), france("3.2"), held),
    )


def warnings(flyover: Flyover, calibration: Calibration | None, chosen: bool) -> list[Phrase]:
    """The gravest first. `chosen` says that the user named the channel."""
    levels = flyover.levels
    said: list[Phrase] = []
    if levels.clipped_s is not None:
        time = seconds(levels.clipped_s)
        said.append(t("The recording is clipped at {time}: the true level is higher.", time=time))
    said += of_the_calibration(calibration)
    said += (*_about_the_tones(flyover), *flyover.warnings, *_about_the_event(flyover))
    return said + of_the_track(flyover, chosen)


def of_the_calibration(calibration: Calibration | None) -> list[Phrase]:
    said: list[Phrase] = []
    if calibration and calibration.drifted:
        message = t(
            "The calibration drifted by {drift}. The levels cannot be trusted.",
            drift=Num(calibration.drift_db or 0, 2, "dB", signed=True),
        )
        said.append(message)
    return [*said, *calibration.warnings] if calibration else said


def of_the_track(flyover: Flyover | Track, chosen: bool) -> list[Phrase]:
    said: list[Phrase] = []
    if flyover.rate < 2 * _HIGHEST_HZ:
        message = t(
            "The file holds no sound above {frequency}, so the level may be too low.",
            frequency=Num(flyover.rate / 2000, unit="kHz"),
        )
        said.append(message)
    if flyover.channels > 1 and not chosen:
        said.append(t("Channel {number}, the loudest, was used.", number=str(flyover.channel)))
    return said


def doubts(track: Flyover | Track, calibration: Calibration) -> list[str]:
    """What every level of this recording carries into a test, by the keys of `procedure.doubts`."""
    found = {
        "gain": not calibration.steady,
        "assumed-level": calibration.assumed,
        "lossy": track.lossy,
        "narrow": track.rate < 2 * _HIGHEST_HZ,
    }
    return [key for key, holds in found.items() if holds]


def faults(flyover: Flyover) -> list[str]:
    """Likewise, of its one event."""
    levels = flyover.levels
    found = {
        "cut-off": levels.event is None,
        "disturbed": _is_sharp(levels) or _are_several(flyover) or flyover.intruder_s is not None,
        "faint": levels.event is not None and _clear(levels) is False,
    }
    return [key for key, holds in found.items() if holds]


def _is_sharp(levels: Levels) -> bool:
    return levels.lafmax - levels.lamax > _SHARP_DB and levels.end_s - levels.start_s > 1


def _are_several(flyover: Flyover) -> bool:
    event = flyover.levels.event
    return event is not None and event.interrupted


def _about_the_tones(flyover: Flyover) -> list[Phrase]:
    if flyover.is_tone:
        return [_A_TONE if flyover.levels.event else _ONLY_A_TONE]
    times = tuple(seconds(max(0, each.start_s)) for each in flyover.tones)
    return [t("The calibrator’s tone at {times} was left out.", times=times)] if times else []


def _about_the_event(flyover: Flyover) -> list[Phrase]:
    levels = flyover.levels
    said: list[Phrase] = []
    if levels.dropout_s is not None:
        message = t(
            "The sound drops out at {time}, so the event is not whole. The true maximum may be "
            "higher.",
            time=seconds(levels.dropout_s),
        )
        said.append(message)
    elif levels.event is None and not flyover.is_tone:
        message = t(
            "The event is not whole: the level does not fall 10 dB on both sides of the maximum. "
            "The true maximum may be higher."
        )
        said.append(message)
    if _are_several(flyover) or flyover.passes > 1:
        message = t(
            "There is more than one loud event, and this is the loudest. Set a start and an end "
            "around yours, or find them all with “Passes from a recording or a log”."
        )
        said.append(message)
    if levels.event and levels.background is not None and not _clear(levels):
        margin = decibels(levels.lamax - levels.background, "dB")
        said.append(t("The maximum is only {margin} over the background.", margin=margin))
    if _is_sharp(levels):
        message = t(
            "There is a short, sharp sound at {time}. If it is not the aircraft, set a start or "
            "an end that leaves it out.",
            time=seconds(levels.lafmax_s),
        )
        said.append(message)
    elif flyover.intruder_s is not None:
        message = t(
            "Another sound is heard at {time}, and adds to the level. Listen to it in “Passes "
            "from a recording or a log”.",
            time=seconds(flyover.intruder_s),
        )
        said.append(message)
    return said
