"""A day's passes as results, a list, a chart and a table for a test."""

from collections.abc import Collection, Iterator
from dataclasses import replace

from calc.answer import Chart, Listing, Plot, Point, Result
from calc.answer.events import Event
from calc.audio.flyover.showing import Scale
from calc.audio.meter.findings import Day, Pass, Track
from calc.reading.units import KM_H, RPM
from calc.text import Num, Phrase, labelled, metres, symbols, t

FLAGS = {
    "clipped": t("Clipped: the true level is higher"),
    "cut-off": t("Not whole: it is cut off, has a gap, or overlaps another"),
    "disturbed": t("Another sound falls inside it"),
    "faint": t("Less than 10 dB over the background"),
}
# By the keys of `likelihood`.
REASONS = {
    "brief": t("Too brief for a pass"),
    "slight": t("Does not stand out enough"),
    "high": t("High-pitched, like a bird"),
    "steady": t("Steady, like an engine that stands"),
    "ground": t("Near and slow, like a vehicle"),
    "abrupt": t("Does not swell and fade"),
    "pitch": t("Its pitch does not fall, as that of the passes does"),
    "crowd": t("One of many such sounds"),
    "quiet": t("Much quieter than the passes"),
    "unlike": t("Unlike the passes"),
}
CLEARED = t("You listened, and heard no other sound")
_PASSES, _BACKGROUND, _LEFT_OUT = t("Passes"), t("Background"), t("Pass left out")
_DOWN, _HEARD = t("10 dB-down times"), t("From the sound")
_MINUTES_FROM_S = 300
_SILENT_DB = -200


def results(day: Day, left_out: Collection[int], scale: Scale) -> tuple[Result, ...]:
    count, calibration = len(day.passes), scale.calibration
    aside = t("of which {count} left out", count=len(left_out)) if left_out else ""
    found = [Result("passes", count, t("Passes found"), Num(count), aside)]
    if calibration and (drift := calibration.drift_db) is not None:
        shown = Num(drift, 2, "dB", signed=True)
        found.append(Result("drift_db", drift, t("Calibration drift"), shown))
    if day.background is not None:
        found.append(scale.result("background", day.background, _BACKGROUND, "LAF90"))
    if day.highest > _SILENT_DB:
        highest = scale.result("highest", day.highest, t("Highest level"))
        found.append(Result(highest.key, highest.value) if count else highest)
    if isinstance(day.origin, Track):
        found.append(Result("channel", day.origin.channel))
        found += [Result("full_scale_db", calibration.full_scale_db)] if calibration else []
    found += Result("left_out", len(left_out)), Result("tones", len(day.tones))
    for number, each in enumerate(day.passes, 1):
        found += _results_of(f"pass_{number}", each, scale)
    return (*found, Result("duration_s", day.duration_s))


def _results_of(name: str, found: Pass, scale: Scale) -> Iterator[Result]:
    for key, level in (
        ("lamax", found.lamax),
        ("lae", found.lae),
        ("background", found.background),
    ):
        if level is not None:
            result = scale.result(f"{name}_{key}", level, "")
            yield Result(result.key, result.value)
    for key, time_s in (("time", found.time_s), ("start", found.start_s), ("end", found.end_s)):
        yield Result(f"{name}_{key}_s", time_s)
    if found.rpm:
        yield Result(f"{name}_rpm", found.rpm)
    if flight := found.steady_flight:
        yield Result(f"{name}_speed_kmh", flight.speed_m_s / KM_H.size)
        yield Result(f"{name}_distance_m", flight.distance_m)


def _from_the_sound(found: Pass) -> tuple[Phrase, ...]:
    """Rounded to what the method can tell."""
    said = [Num(round(found.rpm, -1), 0, RPM.label, grouped=False)] if found.rpm else []
    if flight := found.steady_flight:
        said += Num(flight.speed_m_s / KM_H.size, 0, KM_H.label), metres(flight.distance_m, 0)
    return tuple(said)


def _between(day: Day, found: Pass) -> Phrase:
    if found.start_s == found.end_s:
        return ""
    return symbols("{start} – {end}", start=day.time(found.start_s), end=day.time(found.end_s))


def events(day: Day, left_out: Collection[int], scale: Scale) -> tuple[Event, ...]:
    def sound(found: Pass) -> Event:
        return Event(
            start_s=found.start_s,
            end_s=found.end_s,
            time_s=found.time_s,
            time=day.time(found.time_s),
            level=scale.figure(found.lamax),
            channel=day.origin.channel if isinstance(day.origin, Track) else 0,
            reason=REASONS.get(found.unlikely, ""),
        )

    def numbered(number: int, found: Pass) -> Event:
        can_be_cleared = "disturbed" in (*found.faults, *found.cleared)
        return replace(
            sound(found),
            number=number,
            ticked=number not in left_out,
            figures=_figures(found, scale),
            flags=tuple(FLAGS[key] for key in found.faults),
            cleared=bool(found.cleared) if can_be_cleared else None,
            intruder_s=found.intruder_s,
        )

    passes = (numbered(number, each) for number, each in enumerate(day.passes, 1))
    return (*passes, *map(sound, day.others))


def _figures(found: Pass, scale: Scale) -> tuple[Phrase, ...]:
    levels = (("LAE", found.lae), (_BACKGROUND, found.background))
    said = [labelled(name, scale.figure(db)) for name, db in levels if db is not None]
    if heard := _from_the_sound(found):
        said.append(labelled(_HEARD, heard))
    return tuple(said)


def listing(day: Day, left_out: Collection[int], scale: Scale) -> Listing:
    def figure(level: float | None) -> Phrase:
        return "–" if level is None else scale.figure(level)

    def remarks(number: int, found: Pass) -> Phrase:
        said = [_LEFT_OUT] * (number in left_out) + [FLAGS[key] for key in found.faults]
        return (*said, *[CLEARED] * bool(found.cleared)) or "–"

    has_rpm = any(each.rpm for each in day.passes)

    def row(number: int, found: Pass) -> tuple[Phrase, ...]:
        levels = map(figure, (found.lamax, found.lae, found.background))
        cells: list[Phrase] = [
            str(number),
            day.time(found.time_s),
            *levels,
            _between(day, found) or "–",
        ]
        if has_rpm:
            cells.append(_from_the_sound(found) or "–")
        return (*cells, remarks(number, found))

    header: list[Phrase] = [t("Pass"), t("Time"), "LAmax", "LAE", _BACKGROUND, _DOWN]
    header += [_HEARD] * has_rpm
    rows = tuple(row(number, each) for number, each in enumerate(day.passes, 1))
    return Listing(_PASSES, (*header, t("Remarks")), rows)


def others_listing(day: Day, scale: Scale) -> Listing:
    rows = tuple(
        (day.time(each.time_s), scale.figure(each.lamax), REASONS[each.unlikely])
        for each in day.others
    )
    return Listing(t("Not taken for a pass"), (t("Time"), "LAmax", t("Reason")), rows)


def chart(day: Day, left_out: Collection[int], scale: Scale) -> Chart | None:
    """A report has no curve, and gets no chart."""
    if not day.curve:
        return None
    unit_s = 60 if day.duration_s > _MINUTES_FROM_S else 1

    def point(time_s: float, level: float) -> Point:
        return time_s / unit_s, level + scale.offset_db

    def numbered(kept: bool) -> tuple[tuple[Point, ...], tuple[str, ...]]:
        chosen = [(n, each) for n, each in enumerate(day.passes, 1) if (n not in left_out) == kept]
        return tuple(point(p.time_s, p.lamax) for _, p in chosen), tuple(str(n) for n, _ in chosen)

    # A tone of 250 Hz reads lower on the curve than its own level, so the mark goes on the curve.
    tones = (
        max(
            (each for each in day.curve if tone.start_s <= each[0] <= tone.end_s + 1),
            key=lambda each: each[1],
            default=(tone.end_s, tone.tone.level),
        )
        for tone in day.tones
    )
    plots = (
        Plot(t("Level (A, Slow)"), "curve", tuple(point(*each) for each in day.curve)),
        Plot(t("Calibrator"), "mark", tuple(point(*each) for each in tones)),
        Plot(t("Pass"), "dots", *numbered(kept=True)),
        Plot(_LEFT_OUT, "crosses", *numbered(kept=False)),
    )
    time = t("Time (min)") if unit_s == 60 else t("Time (s)")
    return Chart(t("The whole day"), time, t("Level ({unit})", unit=scale.unit), plots)
