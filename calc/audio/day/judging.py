"""What is to be said of a day's passes, and which conditions they meet."""

import math
from collections.abc import Collection, Sequence

from calc.answer import Check
from calc.audio.day.showing import CLEARED, FLAGS
from calc.audio.flyover.showing import Scale
from calc.audio.meter.calibration import Calibration
from calc.audio.meter.findings import Day, Logged, Pass
from calc.sources import annex, france
from calc.text import Phrase, labelled, t

_CONDITIONS = (
    ("clipping", "clipped", t("No clipping"), annex("D", 2, "4.3.1")),
    ("whole-event", "cut-off", t("The level falls 10 dB on both sides"), annex("D", 2, "2.3.2")),
    ("background", "faint", t("Background at least 10 dB below"), france("3.3")),
)
# Each says only what can be detected. A sound that is as even as the aircraft's cannot be.
_NO_SUDDEN_SOUND = t("No sudden other sound detected")
_NO_SUDDEN_JUMP = t("No sudden jump in the level")
# A sound that is this near to the quietest pass could have been one.
_AS_LOUD_DB = 3
_MOST_NAMED = 8
_OF_A_LOG = {
    "estimated": t(
        "This log has no A-weighted Slow maximum, so LAmax is an estimate. It can be 0.8 dB too "
        "low, and a test stays provisional."
    ),
    "weighting": t("This log does not name its weighting. It was taken as dB(A)."),
    "summary": t(
        "This is a summary, not a log: nothing shows that its maximum is the aircraft’s. A test "
        "stays provisional."
    ),
}


def _kept(day: Day, left_out: Collection[int]) -> dict[int, Pass]:
    return {number: each for number, each in enumerate(day.passes, 1) if number not in left_out}


def _having(fault: str, kept: dict[int, Pass]) -> tuple[str, ...]:
    return tuple(str(number) for number, each in kept.items() if fault in each.faults)


def checks(day: Day, left_out: Collection[int]) -> tuple[Check, ...]:
    """Of the passes that are kept. A report has no history to judge them by."""
    kept = _kept(day, left_out)
    if not kept or not day.curve:
        return ()
    undisturbed = _NO_SUDDEN_JUMP if isinstance(day.origin, Logged) else _NO_SUDDEN_SOUND
    conditions = (*_CONDITIONS, ("other-sound", "disturbed", undisturbed, france("3.3")))
    found = []
    for key, fault, label, clause in conditions:
        failing = _having(fault, kept)
        cleared = tuple(str(number) for number, each in kept.items() if fault in each.cleared)
        if cleared and not failing:
            detail = t("Pass {numbers}. {flag}.", numbers=cleared, flag=CLEARED)
            found.append(Check(key, label, clause, True, detail, declared=True))
        else:
            named = labelled(t("Pass"), failing) if failing else ""
            found.append(Check(key, label, clause, not failing, named))
    return tuple(found)


def summary(day: Day, left_out: Collection[int], scale: Scale, checks: Sequence[Check]) -> Phrase:
    """While a check is open, the headline says that instead."""
    if not day.passes:
        return t("Nothing stands out as a pass. You can add one by its time.")
    kept = _kept(day, left_out)
    if not kept or scale.calibration is None or any(each.met is None for each in checks):
        return ""
    if doubted := tuple(str(number) for number, each in kept.items() if each.faults):
        return t("There is a doubt about pass {numbers}.", numbers=doubted)
    levels = sorted(each.lamax for each in kept.values())
    low, high = scale.figure(levels[0]), scale.figure(levels[-1])
    return (
        t("LAmax is from {low} to {high}.", low=low, high=high)
        if len(kept) > 1
        else t("LAmax is {level}.", level=high)
    )


def of_the_passes(day: Day, left_out: Collection[int]) -> list[Phrase]:
    kept = _kept(day, left_out)
    return [
        t("Pass {numbers}. {flag}.", numbers=numbers, flag=flag)
        for fault, flag in FLAGS.items()
        if (numbers := _having(fault, kept))
    ]


def _as_loud(day: Day, brief: bool) -> tuple[str, ...]:
    """The times of the other sounds that reach the level of a pass: the brief ones, or the rest."""
    line = min((each.lamax for each in day.passes), default=math.inf) - _AS_LOUD_DB
    loud = (
        each for each in day.others if each.lamax > line and (each.unlikely == "brief") == brief
    )
    times = tuple(day.time(each.time_s) for each in sorted(loud, key=lambda each: each.time_s))
    return times if len(times) <= _MOST_NAMED else (*times[:_MOST_NAMED], "…")


def of_the_unticked(day: Day, left_out: Collection[int]) -> list[Phrase]:
    """To lose the loudest run would flatter the aircraft."""
    said: list[Phrase] = []
    if times := _as_loud(day, brief=False):
        message = t(
            "As loud as a pass, but not ticked: {times}. If that was your aircraft, add it.",
            times=times,
        )
        said.append(message)
    loudest = max((each.lamax for each in _kept(day, left_out).values()), default=math.inf)
    if any(each.lamax > loudest and not each.faults for each in day.passes):
        said.append(t("The loudest pass is left out. Keep it unless it was spoilt or not yours."))
    return said


def of_the_rpm(day: Day, left_out: Collection[int]) -> list[Phrase]:
    """For a user who asked for it."""
    if isinstance(day.origin, Logged):
        return [t("A log holds no sound, so it gives no rpm.")]
    kept = _kept(day, left_out)
    if not (lacking := tuple(str(number) for number, each in kept.items() if not each.rpm)):
        return []
    if len(lacking) == len(kept):
        return [t("No rpm could be heard. Check the blades, the rough rpm and the gear ratio.")]
    message = t(
        "Pass {numbers}: no rpm, as the flight was unsteady or its tones unclear.", numbers=lacking
    )
    return [message]


def of_the_log(origin: Logged) -> list[Phrase]:
    said: list[Phrase] = [words for key, words in _OF_A_LOG.items() if key in origin.doubts]
    if origin.app:
        message = t(
            "This log is from a phone app ({app}). That is no class 1 meter, so a test fails its "
            "equipment check.",
            app=origin.app,
        )
        said.append(message)
    return said


def advice(day: Day, calibration: Calibration | None) -> tuple[Phrase, ...]:
    """What the levels rest on."""
    said: list[Phrase] = []
    if isinstance(day.origin, Logged) and "estimated-lae" in day.origin.doubts:
        said.append(t("This log has no LAeq, so LAE is an estimate."))
    if brief := _as_loud(day, brief=True):
        said.append(labelled(t("Loud, but too brief for a pass"), brief))
    if day.tones:
        times = tuple(day.time(max(0, each.start_s)) for each in day.tones)
        said.append(labelled(t("Calibrator tones"), times))
    if calibration and any(calibration.drift_at(each.time_s) is None for each in day.passes):
        said.append(t("Without a tone both before and after a pass, the drift is not known."))
    return tuple(said)
