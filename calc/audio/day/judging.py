"""What is to be said of a day's passes, and which conditions they meet."""

from collections.abc import Collection

from calc.answer import Check
from calc.audio.day.showing import FLAGS
from calc.audio.meter.calibration import Calibration
from calc.audio.meter.findings import Day, Logged
from calc.sources import annex, france
from calc.text import Phrase, labelled, t

_CONDITIONS = (
    ("clipping", "clipped", t("No clipping"), annex("D", 2, "4.3.1")),
    ("whole-event", "cut-off", t("The level falls 10 dB on both sides"), annex("D", 2, "2.3.2")),
    ("background", "faint", t("Background at least 10 dB below"), france("3.3")),
    ("other-sound", "disturbed", t("No other sound during the pass"), france("3.3")),
)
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


def checks(day: Day, left_out: Collection[int]) -> tuple[Check, ...]:
    """Of the passes that are kept. A report has no history to judge them by."""
    kept = [(n, each) for n, each in enumerate(day.passes, 1) if n not in left_out]
    found = []
    for key, fault, label, clause in _CONDITIONS if kept and day.curve else ():
        numbers = tuple(str(number) for number, each in kept if fault in each.faults)
        detail = labelled(t("Pass"), numbers) if numbers else ""
        found.append(Check(key, label, clause, not numbers, detail))
    return tuple(found)


def of_the_passes(day: Day, left_out: Collection[int]) -> list[Phrase]:
    said: list[Phrase] = []
    for fault, flag in FLAGS.items():
        flagged = (n for n, each in enumerate(day.passes, 1) if fault in each.faults)
        if numbers := tuple(str(number) for number in flagged if number not in left_out):
            said.append(t("Pass {numbers}. {flag}.", numbers=numbers, flag=flag))
    return said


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
    if isinstance(day.origin, Logged):
        said.append(t("The levels are from the column “{column}”.", column=day.origin.column))
        if "estimated-lae" in day.origin.doubts:
            said.append(t("This log has no LAeq, so LAE is an estimate."))
    if day.tones:
        times = tuple(day.time(max(0, each.start_s)) for each in day.tones)
        said.append(labelled(t("Calibrator tones"), times))
    if calibration and any(calibration.drift_at(each.time_s) is None for each in day.passes):
        said.append(t("Without a tone both before and after a pass, the drift is not known."))
    return tuple(said)
