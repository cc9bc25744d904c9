"""What the calculators that read recordings have in common."""

from collections.abc import Sequence
from typing import TypeAlias

from calc.answer import Link
from calc.audio.formats.files import OneFile, as_recording
from calc.audio.meter.calibration import AFTER, BEFORE, USUAL_FULL_SCALE_DB
from calc.audio.meter.findings import Tones
from calc.errors import at_field
from calc.fields import Number, Sound
from calc.reading.numbers import write_number
from calc.reading.units import DB
from calc.rules.rounding import within
from calc.sources import Note
from calc.text import Phrase, decibels, t

File: TypeAlias = OneFile | Sequence[OneFile]

MORE = t("More on calibration")
CALIBRATOR = Sound(
    name="calibrator",
    label=BEFORE,
    hint=t("About 10 seconds of its tone, with the same microphone and the same gain."),
)
CALIBRATOR_LEVEL = Number(
    name="calibrator-level",
    label=t("Calibrator level"),
    hint=t("Printed on the calibrator. 94, 114 and 124 dB are usual."),
    low=60,
    high=170,
    usual=(90, 135),
    units=(DB,),
    presets=("94", "114", "124"),
)
CALIBRATOR_AFTER = Sound(
    name="calibrator-after",
    label=AFTER,
    hint=t("The same tone after the flights, to check the drift."),
    fold=MORE,
)
FULL_SCALE = Number(
    name="full-scale",
    label=t("Full scale"),
    hint=t("Instead of a calibrator: the peak level that 0 dBFS stands for, from your meter."),
    fold=MORE,
    low=40,
    high=200,
    usual=USUAL_FULL_SCALE_DB,
    units=(DB,),
)
CHANNEL = Number(
    name="channel",
    label=t("Channel"),
    hint=t("1 is left and 2 is right. If empty, the loudest is used."),
    belongs_to="recording",
    low=1,
    high=256,
    whole=True,
)
NOTES = (
    Note(
        "unconfirmed",
        t("The A, Slow and Fast weightings come from transcriptions of IEC 61672-1."),
    ),
    Note(
        "ours",
        t(
            "Only the processing is within class 1 limits. That does not make your microphone "
            "and recorder a class 1 meter."
        ),
    ),
    Note(
        "ours",
        t(
            "The background is the Fast level exceeded 90 % of the time. It is too high if the "
            "aircraft is heard throughout, and does not replace a separate measurement."
        ),
    ),
    Note(
        "ours",
        t("A calibrator tone that moves by 0.5 dB or more is taken as a sign of automatic gain."),
    ),
)
_UNCALIBRATED = t(
    "This is not a sound level. A recording, from a phone or anything else, does not say how loud "
    "the sound was: that depends on the microphone and the gain. Add a calibrator recording."
)


async def tones_of(field: str, file: File | None, channel: int | None) -> Tones | None:
    from calc.audio.flyover.measuring import measure_tones

    with at_field(field):
        return None if file is None else await measure_tones(as_recording(file), channel)


def uncalibrated(page: str, written_db: float | None) -> tuple[Phrase, tuple[Link, ...]]:
    """A full scale in the file is only offered: an editor may have changed the gain since."""
    if written_db is None or not within(written_db, FULL_SCALE.low, FULL_SCALE.high):
        return _UNCALIBRATED, ()
    level = decibels(written_db, "dB")
    warning = t(
        "This is not a sound level yet. The file gives its full scale as {level}: use that if "
        "the meter was calibrated and the file has not been edited.",
        level=level,
    )
    label = t("Use {level} as full scale", level=level)
    return warning, (Link(label, page, (("full-scale", write_number(written_db)),), adds=True),)
