"""What all the levels of a day rest on: its calibration, and the faults of that or the file."""

from dataclasses import dataclass

from calc.audio.day.calibration import calibrate_within, misread, of_a_log
from calc.audio.day.judging import of_the_log
from calc.audio.flyover import judging
from calc.audio.meter.calibration import Calibration
from calc.audio.meter.findings import Day, Logged, Tones
from calc.text import Phrase, t

_UNUSED = t(
    "A log holds levels already. Calibrator recordings, full scale and channel are not used."
)


@dataclass(frozen=True)
class Basis:
    """The `doubts` go with every pass into a test."""

    calibration: Calibration | None
    warnings: tuple[Phrase, ...]
    doubts: tuple[str, ...]


def basis_of(
    day: Day,
    files: tuple[Tones | None, Tones | None],
    level_db: float | None,
    full_scale_db: float | None,
    channel_chosen: bool,
) -> Basis:
    """`files` are the calibrator's recordings, before and after. Raises `InputError`."""
    times, origin = [each.time_s for each in day.passes], day.origin
    if isinstance(origin, Logged):
        unused = any(files) or full_scale_db is not None or channel_chosen
        return _of_a_log(origin, of_a_log(day.tones, times), level_db, unused)
    calibration = calibrate_within(origin, day.tones, times, files, level_db, full_scale_db)
    warnings = (
        *judging.of_the_calibration(calibration),
        *origin.warnings,
        *judging.of_the_track(origin, channel_chosen),
    )
    doubts = judging.doubts(origin, calibration) if calibration else ()
    return Basis(calibration, warnings, tuple(doubts))


def _of_a_log(
    origin: Logged, calibration: Calibration, level_db: float | None, unused: bool
) -> Basis:
    wrong = misread(calibration.tones[0].level, level_db, True) if calibration.tones else []
    said = (*judging.of_the_calibration(calibration), *wrong, *of_the_log(origin))
    doubts = (*origin.doubts, *["gain"] * bool(wrong))
    return Basis(calibration, (*said, *[_UNUSED] * unused), doubts)
