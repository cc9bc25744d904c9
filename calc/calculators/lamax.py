"""LAmax and its companions from a recording. numpy is loaded only once there is one."""

from dataclasses import replace

from calc.answer import Answer, Check, Link
from calc.audio.day.calibration import calibrate_within, timed_levels
from calc.audio.flyover import judging, showing
from calc.audio.formats.files import as_recording
from calc.audio.meter.calibration import Calibration
from calc.audio.meter.findings import Flyover
from calc.calculator import Definition
from calc.calculators import _recorded as recorded
from calc.calculators._recorded import File as File
from calc.errors import InputError, at_field
from calc.fields import Number, Sound
from calc.procedure import carried
from calc.procedure.links import ALL_TESTS, Measured, level_values, measured_links, source_of
from calc.reading.clocks import write_clock
from calc.reading.numbers import write_number
from calc.reading.units import MINUTE, SECOND
from calc.text import t

_PART = t("Part of the recording")
_LONGEST_S = 4 * 3600
_FIELDS = (
    Sound(
        name="recording",
        label=t("Flyover recording"),
        hint=t("From your meter or recorder, at a fixed gain. WAV is best."),
        required=True,
    ),
    recorded.CALIBRATOR,
    recorded.CALIBRATOR_LEVEL,
    recorded.CALIBRATOR_AFTER,
    recorded.FULL_SCALE,
    Number(
        name="start",
        label=t("Start"),
        hint=t("Read it off the chart, to leave out a shout or a slammed door."),
        fold=_PART,
        belongs_to="recording",
        low=0,
        high=_LONGEST_S,
        units=(SECOND, MINUTE),
    ),
    Number(
        name="end",
        label=t("End"),
        hint=t("Also counted from the beginning of the file."),
        fold=_PART,
        belongs_to="recording",
        low=0,
        high=_LONGEST_S,
        units=(SECOND, MINUTE),
    ),
    replace(recorded.CHANNEL, fold=_PART),
)


def _example_flyover() -> bytes:
    from calc.audio import example

    return example.flyover()


def _example_calibrator() -> bytes:
    from calc.audio import example

    return example.calibrator()


@Definition(
    name="lamax",
    title=t("LAmax from a recording"),
    purpose=t("Turn a recording of a flyover and one of a calibrator into sound levels."),
    fields=_FIELDS,
    formulas=(showing.SLOW_FORMULA, showing.EXPOSURE_FORMULA),
    example={
        "recording": "example-flyover.wav",
        "calibrator": "example-calibrator.wav",
        "calibrator-level": "94",
    },
    samples={"recording": _example_flyover, "calibrator": _example_calibrator},
    notes=recorded.NOTES,
)
async def lamax(
    *,
    recording: File,
    calibrator: File | None = None,
    calibrator_level: float | None = None,
    calibrator_after: File | None = None,
    full_scale: float | None = None,
    channel: float | None = None,
    start: float | None = None,
    end: float | None = None,
) -> Answer:
    """LAmax, LAFmax, LAeq and LAE of a recording, from `start` to `end` in seconds.

    With neither a `calibrator` nor a `full_scale`, the keys end in `_dbfs` instead of `_db`.
    """
    from calc.audio.flyover.measuring import measure, sha256_of

    if calibrator_after is not None and calibrator is None:
        raise InputError(t("The drift needs the first calibrator recording too."), "calibrator")
    asked = None if channel is None else int(channel)
    # The short files first, so that a wrong one is refused before the long wait.
    before = await recorded.tones_of("calibrator", calibrator, asked)
    after = await recorded.tones_of("calibrator-after", calibrator_after, asked)
    with at_field("recording"):
        file = as_recording(recording)
        flyover = await measure(file, asked, start, end)
    # A tone in the file counts once its level is given, or there is another calibration.
    is_calibrated = before or calibrator_level is not None or full_scale is not None
    inside = flyover.tones if is_calibrated and not flyover.is_tone else ()
    calibration = calibrate_within(
        flyover, inside, [flyover.levels.lamax_s], (before, after), calibrator_level, full_scale
    )
    levels, scale = flyover.levels, showing.Scale(calibration)
    warnings = judging.warnings(flyover, calibration, chosen=asked is not None)
    trusted = judging.trusted(levels, calibration)
    checks = judging.checks(levels, calibration)
    links: tuple[Link, ...] = ()
    if calibration is None:
        warning, links = recorded.uncalibrated("lamax", flyover.written_full_scale_db)
        warnings.insert(0, warning)
    elif trusted and not flyover.is_tone:
        with at_field("recording"):
            source = source_of(file.name, await sha256_of(file))
        links = _onward(flyover, calibration, checks, source)
    if flyover.passes > 1:
        links = (
            Link(
                t("Find all the passes"), "passes", _calibration_texts(calibrator_level, full_scale)
            ),
            *links,
        )
    return Answer(
        results=showing.results(flyover, scale),
        verdict=None if trusted else "invalid",
        summary="" if trusted else t("Do not use these levels. The warnings say why."),
        warnings=tuple(warnings),
        steps=showing.steps(levels, scale),
        checks=checks,
        chart=showing.chart(levels, scale),
        export=showing.history(levels, scale),
        links=links,
    )


def _calibration_texts(
    level_db: float | None, full_scale_db: float | None
) -> tuple[tuple[str, str], ...]:
    given = {"calibrator-level": level_db, "full-scale": full_scale_db}
    return tuple((name, write_number(value)) for name, value in given.items() if value is not None)


def _onward(
    flyover: Flyover, calibration: Calibration, checks: tuple[Check, ...], source: str
) -> tuple[Link, ...]:
    """Without the whole event, neither its LAE nor its background is known."""
    levels, offset = flyover.levels, calibration.full_scale_db
    has_background = levels.event and levels.background is not None
    run = Measured(
        lamax=levels.lamax + offset,
        lae=levels.event.lae + offset if levels.event else None,
        background=(levels.background or 0) + offset if has_background else None,
        drift=calibration.drift_at(levels.lamax_s),
        time=write_clock(levels.lamax_s),
        source=source,
        doubts=(*judging.faults(flyover), *judging.doubts(flyover, calibration)),
        trace=tuple(level + offset for level in flyover.trace),
        calibrations=timed_levels(calibration, flyover.tones, write_clock),
    )
    level = (*level_values(run), carried.of_a_level(checks, run.doubts))
    return (
        Link(t("Use for the minimum height"), "minimum-height", level, adds=True),
        *measured_links(ALL_TESTS, [run], t("Add as a run to")),
    )
