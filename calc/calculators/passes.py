"""Every pass of a test day, from one recording or one meter's log."""

from collections.abc import Collection, Sequence
from dataclasses import replace

from calc.answer import Answer, Check, Listing, Need
from calc.audio.day import judging as day_judging
from calc.audio.day import showing as day_showing
from calc.audio.day.basis import Basis, basis_of
from calc.audio.day.times import items, numbers_in, seconds_of
from calc.audio.flyover import showing
from calc.audio.formats.files import as_recording
from calc.audio.meter.calibration import Calibration
from calc.audio.meter.findings import Day, Logged, Pass, Propeller, Track
from calc.calculator import Definition
from calc.calculators import _passes_onward as onward
from calc.calculators import _recorded as recorded
from calc.calculators._recorded import File
from calc.errors import InputError, at_field
from calc.fields import COLUMNS, SHEET, Choice, Number, Option, Sound, Words
from calc.procedure.doubts import APP, DOUBTS, ESTIMATED_EXPOSURE
from calc.procedure.links import (
    ALL_TESTS,
    as_export,
    printable,
    source_of,
)
from calc.reading.picks import Picks
from calc.reading.recordings import Recording
from calc.reading.several import files_of
from calc.reading.units import RPM
from calc.sources import Note, annex, france
from calc.text import Phrase, labelled, t

_BY_HAND = t("Add or leave out by time")
_BY_EAR = t("Check the rpm from the sound")
_UNTRUSTED = t("Do not use these levels. The warnings say why.")
_MOST_PASSES = 1000
_BLADES = Number(
    name="blades",
    label=t("Number of blades"),
    hint=t("Of the propeller, or of a helicopter’s main rotor."),
    fold=_BY_EAR,
    low=1,
    high=12,
    whole=True,
)
_RPM = Number(
    name="rpm",
    label=t("Rough rpm"),
    hint=t("As the tachometer showed it, to within 15 %."),
    fold=_BY_EAR,
    low=100,
    high=20000,
    units=(RPM,),
)
_FIELDS = (
    Sound(
        name="recording",
        label=t("Recording or log"),
        hint=t(
            "The whole day, with the calibrator before and after. If it was split, choose all its "
            "files. WAV is best."
        ),
        required=True,
    ),
    recorded.CALIBRATOR_LEVEL,
    replace(recorded.CALIBRATOR, fold=recorded.MORE),
    recorded.CALIBRATOR_AFTER,
    recorded.FULL_SCALE,
    replace(recorded.CHANNEL, fold=recorded.MORE),
    _BLADES,
    _RPM,
    Number(
        name="gear-ratio",
        aircraft="gear-ratio",
        label=t("Gear ratio"),
        hint=t("Engine turns to one of the propeller, such as 2.43. Empty for a direct drive."),
        minor=True,
        fold=_BY_EAR,
        low=1,
        high=20,
    ),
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
    Words(
        name="listened",
        label=t("Passes that you found clean"),
        hint=t("Their numbers or their times, if you listened and heard no other sound."),
        fold=_BY_HAND,
        belongs_to="recording",
        longest=2000,
    ),
    COLUMNS,
    SHEET,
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
            "A pass swells and fades, is like the day’s others, and falls in pitch. Another "
            "aircraft does too, and an even sound under a pass is not detected: listen."
        ),
    ),
    Note("ours", t("A pass’s background is that of the half minutes before and after it.")),
    Note(
        "ours",
        t(
            "The rpm, speed and distance from the sound are a cross-check, and change no level. "
            "Their accuracy is only simulated."
        ),
    ),
    *recorded.NOTES,
)


def _example_day() -> bytes:
    from calc.audio import example

    return example.day()


@Definition(
    name="passes",
    title=t("Passes from a recording or a log"),
    purpose=t("Find every pass of a test day, and put them into your test."),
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
    listened: str = "",
    blades: float | None = None,
    rpm: float | None = None,
    gear_ratio: float | None = None,
    columns: str = "",
    sheet: str = "",
) -> Answer:
    """The passes in a sound file or a meter's log.

    `add` lists times; `leave_out` and `listened` list times or numbers. Of a recording that nothing
    calibrates, the keys end in `_dbfs` instead of `_db`.
    """
    asked = None if channel is None else int(channel)
    propeller = Propeller(int(blades), rpm, gear_ratio or 1) if blades and rpm else None
    # The short files first, so that a wrong one is refused before the long wait.
    before = await recorded.tones_of("calibrator", calibrator, asked)
    after = await recorded.tones_of("calibrator-after", calibrator_after, asked)
    with at_field("recording"):
        file = as_recording(recording)
        day = await _surveyed(file, asked, Picks(columns, sheet), add, propeller)
    day = _with_cleared(day, numbers_in(day, listened, "listened"))
    left_out = numbers_in(day, leave_out, "leave-out")
    basis = basis_of(day, (before, after), calibrator_level, full_scale, asked is not None)
    answer = _answer(day, left_out, basis, file)
    answer = replace(answer, advice=(*_of_the_rpm(day, left_out, blades, rpm), *answer.advice))
    if basis.calibration is None:
        return onward.uncalibrated(answer, day)
    runs = onward.runs_of(
        day, left_out, basis.calibration, basis.doubts, source_of(file.name, day.sha256)
    )
    return replace(answer, links=onward.links_of(runs, test), export=as_export(runs))


async def _surveyed(
    file: Recording, channel: int | None, picks: Picks, add: str, propeller: Propeller | None
) -> Day:
    from calc.audio.day.surveying import survey

    day = await survey(file, channel, picks=picks)
    added = [seconds_of(day, each, "add") for each in items(add)]
    day = await survey(file, channel, added, propeller, picks)
    if len(day.passes) > _MOST_PASSES:
        raise InputError(t("The file holds over 1,000 events. Cut out the part that you need."))
    return day


def _with_cleared(day: Day, numbers: Collection[int]) -> Day:
    """An ear can overrule the doubt about another sound, and no other."""

    def cleared(found: Pass) -> Pass:
        rest = tuple(key for key in found.faults if key != "disturbed")
        return (
            found if rest == found.faults else replace(found, faults=rest, cleared=("disturbed",))
        )

    passes = (cleared(each) if n in numbers else each for n, each in enumerate(day.passes, 1))
    return replace(day, passes=tuple(passes))


def _answer(day: Day, left_out: Collection[int], basis: Basis, file: Recording) -> Answer:
    calibration, scale = basis.calibration, showing.Scale(basis.calibration)
    trusted = calibration is None or (calibration.steady and not calibration.drifted)
    is_sound = isinstance(day.origin, Track)
    checks = (
        *day_judging.checks(day, left_out),
        *_calibration_checks(calibration),
        *_log_checks(day.origin),
    )
    return Answer(
        results=day_showing.results(day, left_out, scale),
        verdict=None if trusted else "invalid",
        summary=day_judging.summary(day, left_out, scale, checks) if trusted else _UNTRUSTED,
        warnings=(
            *basis.warnings,
            *day_judging.of_the_passes(day, left_out),
            *day_judging.of_the_unticked(day, left_out),
        ),
        advice=day_judging.advice(day, calibration),
        steps=tuple(showing.calibration_steps(calibration)) if calibration and is_sound else (),
        checks=checks,
        chart=day_showing.chart(day, left_out, scale),
        listings=_listings(day, left_out, scale, file),
        events=day_showing.events(day, left_out, scale),
        read=day.read,
    )


def _listings(
    day: Day, left_out: Collection[int], scale: showing.Scale, file: Recording
) -> tuple[Listing, ...]:
    others = [day_showing.others_listing(day, scale)] if day.others else []
    if not day.passes:
        return tuple(others)
    files = tuple((printable(name), sha256) for name, sha256 in files_of(file, day.sha256))
    named = Listing(t("Source"), (t("File"), "SHA-256"), files)
    return (day_showing.listing(day, left_out, scale), named, *others)


def _of_the_rpm(
    day: Day, left_out: Collection[int], blades: float | None, rpm: float | None
) -> list[Phrase]:
    if blades and rpm:
        return day_judging.of_the_rpm(day, left_out)
    lacking = _RPM if blades else _BLADES
    return [labelled(t("For the rpm, also enter"), lacking.label)] if blades or rpm else []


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
