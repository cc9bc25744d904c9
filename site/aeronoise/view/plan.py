"""A test's plan: the figures to fly by, the day's limits, and the flight path to scale."""

from collections.abc import Sequence

from aeronoise.view import parts, words
from aeronoise.view.headline import question
from aeronoise.view.markup import Html, fragment, h
from calc.answer import Point
from calc.answer.plan import FlightPath, Plan, inwards
from calc.text import Language, Num, metres, t

_WIDTH, _SIDE, _ABOVE, _BELOW = 320, 8, 20, 44
_HIGHEST = 150


def drawing(path: FlightPath, language: Language) -> Html:
    """One scale serves both directions."""
    say = language.say
    points = (*path.flown, *path.reference)
    top = max(*(y for _, y in points), path.window[1] if path.window else 0)
    far = max(x for x, _ in points)
    scale = min((_WIDTH - 2 * _SIDE) / far, _HIGHEST / top)
    left, ground = (_WIDTH - far * scale) / 2, round(_ABOVE + top * scale)

    def at(x: float, y: float) -> Point:
        return round(left + x * scale, 1), round(ground - y * scale, 1)

    def line(style: str, drawn: Sequence[Point]) -> Html:
        return h(f"path.{style}", d="M" + "L".join("{} {}".format(*at(*each)) for each in drawn))

    start, microphone = at(0, 0)[0], at(path.microphone_m, 0)[0]
    anchor, edge = ("end", _WIDTH - 2) if microphone > _WIDTH * 0.75 else ("middle", microphone)
    shapes = [h("path.ground", d=f"M0 {ground}H{_WIDTH}")]
    shapes += [line("guide", path.reference)] if path.reference else []
    if path.window:
        low, high = (at(path.microphone_m, each)[1] for each in path.window)
        lowest, highest = inwards(path.window, path.unit)
        heights = t("from {low} to {high}", low=lowest, high=Num(highest, unit=path.unit.label))
        shapes += [
            h("path.axes", d=f"M{microphone} {ground}V{low}"),
            h("path.window", d=f"M{microphone - 5} {high}h10V{low}h-10z"),
            h("text", say(heights), x=microphone - 9, y=high - 5, text_anchor="end"),
        ]
    shapes += [
        line("curve" if path.window else "guide", path.flown),
        h("path.dots", d=f"M{microphone - 4} {ground}a4 4 0 1 0 8 0a4 4 0 1 0-8 0"),
        h("text", say(t("Microphone")), x=edge, y=ground + 17, text_anchor=anchor),
    ]
    if path.from_brakes:
        middle, distance = (start + microphone) / 2, say(metres(path.microphone_m))
        shapes += [
            h("text", say(t("Brake release")), x=2, y=ground + 17),
            h("path.axes", d=f"M{start} {ground + 23}v8m0-4H{microphone}m0-4v8"),
            h("text", distance, x=middle, y=ground + 41, text_anchor="middle"),
        ]
    caption = t("The flight path, to scale") if path.window else t("The climb is only sketched")
    if path.reference:
        caption = t("The flight path, to scale. Dotted: the reference take-off")
    height = ground + (_BELOW if path.from_brakes else _BELOW // 2)
    picture = h(
        "svg", shapes, viewBox=f"0 0 {_WIDTH} {height}", role="img", aria_label=say(caption)
    )
    return h("figure.chart.path", picture, h("figcaption", say(caption)))


def targets(plan: Plan, language: Language) -> Html:
    say = language.say
    limit = ((t("Limit to beat"), plan.limit),) if plan.limit else ()
    rows = [h("div", h("dt", say(a)), h("dd", say(b))) for a, b in (*limit, *plan.targets)]
    return h("dl.results.targets", rows) if rows else Html()


def on_screen(plan: Plan, language: Language) -> Html:
    limits = parts.sentences("limits", plan.limits, language)
    return fragment(
        (question(each, language) for each in plan.doubts),
        parts.needed(words.FOR_THE_PLAN, plan.needs, language),
        targets(plan, language),
        drawing(plan.path, language) if plan.path else None,
        h("h3", language.say(words.LIMITS)),
        limits,
    )
