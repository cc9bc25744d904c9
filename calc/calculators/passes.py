"""Every pass of a test day, from one recording or one meter's log."""

from collections.abc import Collection, Sequence
from dataclasses import replace

from calc.answer import Answer, Check, Link, Listing, Need
from calc.audio.day import judging as day_judging
from calc.audio.day import showing as day_showing
from calc.audio.day.calibration import calibrate_within, misread, of_a_log
from calc.audio.day.times import items, number_of, seconds_of
from calc.audio.flyover import judging, showing
from calc.audio.formats.files import as_recording
from calc.audio.meter.calibration import Calibration
from calc.audio.meter.findings import Day, Logged, Track
from calc.calculator import Definition
from calc.calculators import _recorded as recorded
from calc.calculators._recorded import File
from calc.errors import InputError, at_field
from calc.fields import Choice, Option, Sound, Words
from calc.procedure.doubts import APP, DOUBTS, ESTIMATED_EXPOSURE
from calc.procedure.links import (
    ALL_TESTS,
    Measured,
    as_export,
    measured_links,
    printable,
    source_of,
)
from calc.sources import Note, annex, france
from calc.text import Phrase, t

_BY_HAND = t("Add or leave out by time")
_MOST_PASSES = 1000
_FIELDS = (
    Sound(
        name="recording",
        label=t("Recording or log"),
        hint=t("The whole day in one file, with the calibrator before and after. WAV is best."),
        required=True,
    ),
    recorded.CALIBRATOR_LEVEL,
    replace(recorded.CALIBRATOR, fold=recorded.MORE),
    recorded.CALIBRATOR_AFTER,
    recorded.FULL_SCALE,
    replace(recorded.CHANNEL, fold=recorded.MORE),
    Words(
        name="add",
        label=t("Missed passes"),
        hint=t("The time of each, to within 5 seconds, such as 12:40 or 0:12:40."),
        fold=_BY_HAND,
        belongs_to="recording",
        longest=2000,
    ),
    Words(
        name="leave-out",
        label=t("Passes to leave out"),
        hint=t("Their numbers or their times. They stay in the report, as left out."),
        fold=_BY_HAND,
        belongs_to="recording",
        longest=2000,
    ),
    Choice(
        name="test",
        label=t("Test that the passes are for"),
        carried=True,
        options=tuple(Option(name, label) for name, label in ALL_TESTS),
    ),
)
_NOTES = (
    Note(
        "ours",
        t(
            "A pass is a sound that stands clear of the background for some seconds. A car or "
            "another aircraft does too: listen, and untick it."
        ),
    ),
    Note("ours", t("A pass’s background is that of the half minutes before and after it.")),
    *recorded.NOTES,
)


def _example_day() -> bytes:
    from calc.audio import example

    return example.day()


@Definition(
    name="passes",
    title=t("Passes from a recording or a log"),
    purpose=t("Find every pass of a test day in one file, and put them into your test."),
    fields=_FIELDS,
    formulas=(showing.SLOW_FORMULA, showing.EXPOSURE_FORMULA),
    example={"recording": "example-day.wav", "calibrator-level": "94"},
    samples={"recording": _example_day},
    notes=_NOTES,
)
async def passes(
    *,
    recording: File,
    calibrator: File | None = None,
    calibrator_level: float | None = None,
    calibrator_after: File | None = None,
    full_scale: float | None = None,
    channel: float | None = None,
    add: str = "",
    leave_out: str = "",
    test: str = "",
) -> Answer:
    """The passes in a sound file or a meter's log. `add` and `leave_out` list times, or numbers.

    Of a recording that nothing calibrates, the keys end in `_dbfs` instead of `_db`.
    """
    from calc.audio.day.surveying import survey

    asked = None if channel is None else int(channel)
    # The short files first, so that a wrong one is refused before the long wait.
    before = await recorded.tones_of("calibrator", calibrator, asked)
    after = await recorded.tones_of("calibrator-after", calibrator_after, asked)
    with at_field("recording"):
        file = as_recording(recording)
        day = await survey(file, asked)
        day = await survey(file, asked, [seconds_of(day, each, "add") for each in items(add)])
        if len(day.passes) > _MOST_PASSES:
            message = t("The file holds over 1,000 events. Cut out the part that you need.")
            raise InputError(message)
    left_out = {number_of(day, each) for each in items(leave_out)}
    times, origin = [each.time_s for each in day.passes], day.origin
    calibration: Calibration | None
    if isinstance(origin, Logged):
        calibration = of_a_log(day.tones, times)
        unused = any(each is not None for each in (before, after, full_scale, channel))
        warnings, doubts = _of_a_log(origin, calibration, calibrator_level, unused)
    else:
        files = (before, after)
        calibration = calibrate_within(
            origin, day.tones, times, files, calibrator_level, full_scale
        )
        warnings = [*origin.warnings, *judging.of_the_track(origin, chosen=asked is not None)]
        doubts = judging.doubts(origin, calibration) if calibration else []
    warnings = [
        *judging.of_the_calibration(calibration),
        *warnings,
        *day_judging.of_the_passes(day, left_out),
    ]
    scale, source = showing.Scale(calibration), source_of(file.name, day.sha256)
    listing = day_showing.listing(day, left_out, scale)
    named = Listing(t("Source"), (t("File"), "SHA-256"), ((printable(file.name), day.sha256),))
    if calibration:
        runs = _runs(day, left_out, calibration, doubts, source)
        links, export = _onward(runs, test), as_export(runs)
    else:
        assert isinstance(origin, Track)
        warning, links = recorded.uncalibrated("passes", origin.written_full_scale_db)
        warnings, export = [warning, *warnings], _uncalibrated_export(day)
    trusted = calibration is None or (calibration.steady and not calibration.drifted)
    return Answer(
        results=day_showing.results(day, left_out, scale),
        verdict=None if trusted else "invalid",
        summary=_summary(day, trusted),
        warnings=tuple(warnings),
        advice=day_judging.advice(day, calibration),
        steps=tuple(showing.calibration_steps(calibration))
        if calibration and isinstance(origin, Track)
        else (),
        checks=(
            *day_judging.checks(day, left_out),
            *_calibration_checks(calibration),
            *_log_checks(origin),
        ),
        chart=day_showing.chart(day, left_out, scale),
        listings=(listing, named) if day.passes else (),
        export=export,
        links=links,
        events=day_showing.events(day, left_out, scale),
    )


def _of_a_log(
    origin: Logged, calibration: Calibration, level_db: float | None, unused: bool
) -> tuple[list[Phrase], list[str]]:
    """Its warnings and its doubts."""
    wrong = misread(calibration.tones[0].level, level_db, True) if calibration.tones else []
    warnings = [*wrong, *day_judging.of_the_log(origin)]
    if unused:
        message = t(
            "A log holds levels already. Calibrator recordings, full scale and channel are not "
            "used."
        )
        warnings.append(message)
    return warnings, [*origin.doubts, *["gain"] * bool(wrong)]


def _summary(day: Day, trusted: bool) -> Phrase:
    if not trusted:
        return t("Do not use these levels. The warnings say why.")
    return "" if day.passes else t("Nothing stands out as a pass. You can add one by its time.")


def _calibration_checks(calibration: Calibration | None) -> Sequence[Check]:
    """Only what the file settles, or the user can here. A test asks for the rest."""
    if calibration is None:
        return ()
    found = []
    if calibration.tones:
        label, met = t("Steady, unclipped calibrator tone"), calibration.steady
        found.append(Check("calibrator", label, annex("D", 2, "4.3.5"), met))
    if calibration.assumed:
        label, need = t("Calibrator level known, not assumed"), recorded.CALIBRATOR_LEVEL
        needs = (Need(need.label, need.name),)
        found.append(Check("calibrator-level", label, annex("D", 2, "4.3.5"), None, needs=needs))
    if calibration.drift_db is not None:
        label = t("Calibration drift under 0.5 dB")
        found.append(Check("drift", label, france("3.2"), not calibration.drifted))
    return found


def _log_checks(origin: Track | Logged) -> Sequence[Check]:
    """What a test will find open, or not met, is so here already."""
    doubts = origin.doubts if isinstance(origin, Logged) else ()
    found = [
        Check(
            key,
            DOUBTS[key].condition,
            france("1"),
            None,
            needs=(Need(DOUBTS[key].remedy, "recording"),),
        )
        for key in doubts
        if key not in (APP, ESTIMATED_EXPOSURE)
    ]
    return (
        [*found, Check("equipment", t("Class 1 meter"), france("2"), False)]
        if APP in doubts
        else found
    )


def _runs(
    day: Day, left_out: Collection[int], calibration: Calibration, doubts: list[str], source: str
) -> list[Measured]:
    def calibrated(level: float | None) -> float | None:
        return None if level is None else level + calibration.full_scale_db

    return [
        Measured(
            lamax=each.lamax + calibration.full_scale_db,
            lae=calibrated(each.lae),
            background=calibrated(each.background),
            drift=calibration.drift_at(each.time_s),
            time=day.time(each.time_s),
            source=source,
            doubts=(*each.faults, *doubts),
            left_out=number in left_out,
        )
        for number, each in enumerate(day.passes, 1)
    ]


def _onward(runs: Sequence[Measured], test: str) -> tuple[Link, ...]:
    """The test that the user came from is one tap away, and the others are in a menu."""
    if not runs:
        return ()
    own = [
        (name, t("Put the passes into: {test}", test=label))
        for name, label in ALL_TESTS
        if name == test
    ]
    others = [each for each in ALL_TESTS if each[0] != test]
    menu = t("Put them into another test") if own else t("Put the passes into a test")
    return (*measured_links(own, runs, ""), *measured_links(others, runs, menu))


def _uncalibrated_export(day: Day) -> Listing:
    """Under a heading that no test takes for a level."""
    rows = tuple((day.time(each.time_s), round(each.lamax, 2)) for each in day.passes)
    return Listing(t("Passes"), ("time", "uncalibrated maximum (dBFS)"), rows)
