"""Level against propeller speed, and the tachometer mark at which it meets a limit."""

from collections.abc import Iterator, Sequence
from itertools import pairwise

from calc.answer import Answer, Chart, Check, Listing, Need, Plot, Point, Result, Slip, Step
from calc.copying import replace
from calc.procedure import (
    grouping,
    series,
)
from calc.procedure import runs as columns
from calc.procedure.corrections.propeller import PropellerRecord
from calc.procedure.runs import Run
from calc.reading.units import RPM
from calc.rules import chapter_6
from calc.rules.confidence import mean
from calc.rules.fitting import Curve
from calc.rules.rounding import margin_db
from calc.sources import guide
from calc.standards import Limit
from calc.text import Num, Phrase, decibels, symbols, t

CLAUSE = guide(1, "1.3.1")
CURVE = symbols("L = a N² + b N + c")
_CLEARLY_LOUDER_DB = 1.0


def _rpm(value: float) -> Num:
    return Num(value, 0, RPM.label)


def fitted(
    used: Sequence[Sequence[Run]],
    noted: PropellerRecord,
    correction: float,
    limit: Limit,
    speed: Phrase,
) -> tuple[Answer, Phrase]:
    """The outcome of the valid runs in their series, and its words while it is provisional.

    `speed` is what the rpm is called.
    """
    assert limit.db is not None
    points = _series_points(used, noted["max_rpm"], correction)
    curve = chapter_6.level_curve(*zip(*points, strict=True)) if len(points) > 1 else None
    chosen = _choose(points, curve, limit.db)
    answer, so_far = _outcome(chosen, points, limit.db, noted.get("gear_ratio", 1))
    rows = tuple(
        (str(number), Num(len(group)), _rpm(rpm), Num(level, 2, "dB(A)"))
        for number, (group, (rpm, level)) in enumerate(zip(used, points, strict=True), 1)
    )
    header = (columns.SERIES.label, t("Runs"), speed, columns.LEVEL.label)
    steps = [_series_step(n, used[n - 1], p, correction) for n, p in enumerate(points, 1)]
    answer = replace(
        answer,
        results=(*answer.results, Result("limit_db", limit.db, t("Limit"), limit.shown)),
        slips=tuple(_not_rising(points)),
        steps=(*steps, *([_curve_step(curve)] if curve else []), *answer.steps),
        checks=_series_checks(used, points, chosen, limit),
        chart=_chart(
            [r for g in used for r in g], correction, points, curve, limit.db, chosen, speed
        ),
        listings=(Listing(t("Level of each series"), header, rows),),
    )
    return answer, so_far


def _series_checks(
    used: Sequence[Sequence[Run]], points: Sequence[Point], chosen: Point | None, limit: Limit
) -> tuple[Check, ...]:
    """Of the slower series, where the answer rests on them."""
    checks = []
    if chosen and chosen != points[0]:
        label = t("Four valid runs in each slower series")
        enough = all(len(group) >= chapter_6.SLOWER_SERIES_RUNS for group in used[1:])
        counts = tuple(Num(len(group)) for group in used[1:])
        needs = (Need(t("Runs"), "runs"),)
        checks.append(Check("slower-series", label, CLAUSE, enough, counts, needs))
    if chosen and (below := [level for rpm, level in points[1:] if rpm <= chosen[0]]):
        checks.append(series.under_the_limit(below, limit))
    return tuple(checks)


def _series_points(used: Sequence[Sequence[Run]], max_rpm: float, correction: float) -> list[Point]:
    """The fastest series stands at the maximum rpm, the others at their mean."""
    rpms = [max_rpm, *(grouping.mean_rpm(group) or 0 for group in used[1:])]
    levels = [mean([run.level for run in group]) + correction for group in used]
    return list(zip(rpms, levels, strict=True))


def _choose(points: Sequence[Point], curve: Curve | None, limit_db: float) -> Point | None:
    if margin_db(points[0][1], limit_db) >= 0:
        return points[0]
    if curve is None:
        return None
    rpm = chapter_6.rpm_limit(curve, points[-1][0], points[0][0], limit_db)
    # A parabola can dip between series that are all too loud.
    if rpm is None or not any(n <= rpm and margin_db(db, limit_db) >= 0 for n, db in points):
        return None
    return rpm, curve.at(rpm)


def _outcome(
    chosen: Point | None, points: Sequence[Point], limit_db: float, gear: float
) -> tuple[Answer, Phrase]:
    if chosen is None:
        rpm, level = points[-1]
        label = t("Level at {rpm}", rpm=_rpm(rpm))
        said = t("No tachometer mark in the range flown meets the limit. Fly a slower series.")
        result = Result("level_at_slowest_db", level, label, decibels(level))
        return Answer(results=(result,), verdict="exceeds", summary=said), ""
    rpm, level = chosen
    title = t("Highest propeller speed") if gear == 1 else t("Highest tachometer reading")
    results: tuple[Result, ...] = (
        Result("rpm_limit", rpm, title, _rpm(rpm), better=1),
        Result("level_at_limit_db", level, t("Level at {rpm}", rpm=_rpm(rpm)), decibels(level)),
    )
    if gear != 1:
        own = rpm / gear
        results += (Result("propeller_rpm", own, columns.RPM.label, _rpm(own), better=1),)
    if chosen == points[0]:
        summary = t("No rpm limit is needed: the aeroplane meets Chapter 6 at its maximum.")
        so_far = t("Within the limit at the maximum speed so far. A lower one may yet be needed.")
        return Answer(results=results, verdict="meets", summary=summary), so_far
    numbers = symbols("L({n}) = {a} ≤ {b}", n=Num(rpm, 0), a=Num(level, 1), b=Num(limit_db, 1))
    method = t("Down the tachometer’s 50 rpm marks, until the curve meets the limit")
    answer = Answer(
        results=results,
        verdict="meets",
        summary=t("Meets Chapter 6 if limited to this speed."),
        duties=(
            t("Enter the limit in the flight manual, and mark it indelibly on the tachometer."),
        ),
        steps=(Step(title, method, numbers, _rpm(rpm), CLAUSE),),
    )
    return answer, t("Within the limit at this speed so far.")


def _not_rising(points: Sequence[Point]) -> Iterator[Slip]:
    """A slower series that is clearly louder than a faster one: levels are likely mixed up."""
    if any(slower > faster + _CLEARLY_LOUDER_DB for (_, faster), (_, slower) in pairwise(points)):
        question = t("The fitted level does not rise with rpm throughout. Check the runs.")
        label, need = t("Each level is that of its run"), Need(t("Runs"), "runs", "level", question)
        yield Slip("not-rising", label, CLAUSE, need, repr([round(db, 2) for _, db in points]))


def _series_step(number: int, group: Sequence[Run], point: Point, correction: float) -> Step:
    title = t("Series {series}, at {rpm}", series=number, rpm=_rpm(point[0]))
    numbers = symbols(
        "{total} / {n} + ({db})",
        total=Num(sum(run.level for run in group), 2),
        n=len(group),
        db=Num(correction, 2),
    )
    return Step(title, symbols("Σ Lref / n + ΔdB"), numbers, Num(point[1], 2, "dB(A)"), CLAUSE)


def _curve_step(curve: Curve) -> Step:
    outcome = symbols(
        "a = {a} × 10⁻⁵; b = {b} × 10⁻²; c = {c}",
        a=Num(curve.a * 1e5, 5),
        b=Num(curve.b * 1e2, 4),
        c=Num(curve.c, 2),
    )
    return Step(t("Fitted curve"), CURVE, "", outcome, CLAUSE)


def _chart(
    runs: Sequence[Run],
    correction: float,
    points: Sequence[Point],
    curve: Curve | None,
    limit_db: float,
    chosen: Point | None,
    speed: Phrase,
) -> Chart:
    dots = tuple((run.rpm, run.level + correction) for run in runs if run.rpm)
    rpms = [rpm for rpm, _ in (*dots, *points)]
    along = [points[-1][0] + (points[0][0] - points[-1][0]) * i / 30 for i in range(31)]
    plots = (
        Plot(t("Runs"), "dots", dots),
        Plot(t("Fitted curve"), "curve", tuple((n, curve.at(n)) for n in along) if curve else ()),
        Plot(t("Limit"), "limit", ((min(rpms) - 25, limit_db), (max(rpms) + 25, limit_db))),
        Plot(t("Highest propeller speed"), "mark", (chosen,) if chosen else ()),
    )
    x_label = symbols("{label} ({unit})", label=speed, unit=RPM.label)
    return Chart(t("Level against propeller speed"), x_label, t("Level (dB(A))"), plots)
