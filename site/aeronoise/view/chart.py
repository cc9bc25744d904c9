"""Charts as inline SVG. Plots differ in dash and shape, so they read in black and white."""

import math
from collections.abc import Iterator, Sequence
from dataclasses import dataclass

from aeronoise.view.markup import Html, h
from calc.answer import Chart, Plot, Point
from calc.text import Language

_WIDTH, _HEIGHT = 320, 230
_LEFT, _RIGHT, _TOP, _BOTTOM = 42, 300, 28, 186
_LETTER, _LINE = 8, 11
_LINES = ("curve", "limit", "guide")
# Each starts from its point.
_SHAPES = {
    "dots": "m-3.5 0a3.5 3.5 0 1 0 7 0a3.5 3.5 0 1 0-7 0",
    "crosses": "m-4-4 8 8m0-8-8 8",
    "mark": "m0-7 7 7-7 7-7-7z",
}


@dataclass(frozen=True)
class Axis:
    low: float
    high: float
    ticks: tuple[float, ...]
    start: float
    end: float

    def place(self, value: float) -> float:
        return round(
            self.start + (value - self.low) / (self.high - self.low) * (self.end - self.start), 1
        )


def _axis(values: Sequence[float], start: float, end: float, padding: float, finest: float) -> Axis:
    low, high = min(values), max(values)
    room = (high - low) * padding if high > low else 1
    low, high = max(low - room, 0 if low >= 0 else -math.inf), high + room
    rough = max((high - low) / 5, finest)
    decade = 10.0 ** math.floor(math.log10(rough))
    step = next(size * decade for size in (1, 2, 5, 10) if size * decade >= rough)
    ticks = tuple(n * step for n in range(math.ceil(low / step), math.floor(high / step) + 1))
    return Axis(low, high, ticks, start, end)


def _path(style: str, points: Sequence[Point]) -> Html:
    if style in _LINES:
        drawn = "M" + "L".join(f"{x} {y}" for x, y in points)
    else:
        drawn = "".join(f"M{x} {y}{_SHAPES[style]}" for x, y in points)
    return h(f"path.{style}", d=drawn)


def _tags(plots: Sequence[Plot], x: Axis, y: Axis, language: Language) -> Iterator[Html]:
    """Each above its point, or a line higher. One that would still touch another is left out."""
    placed: list[tuple[float, float, float]] = []
    tagged = (pair for plot in plots for pair in zip(plot.points, plot.tags, strict=False))
    for (across, up), tag in sorted(tagged, key=lambda pair: pair[0]):
        text, middle = language.say(tag), x.place(across)
        half = _LETTER * len(text) / 2 + 2
        for line in (y.place(up) - 7, y.place(up) - 7 - _LINE):
            is_free = all(abs(middle - a) > half + w or abs(line - b) > 9 for a, b, w in placed)
            if is_free and line > _TOP - 2:
                placed.append((middle, line, half))
                yield h("text.tag", text, x=middle, y=round(line, 1), text_anchor="middle")
                break


def _key(plot: Plot, language: Language) -> Html:
    sample = ((0.0, 8.0), (26.0, 8.0)) if plot.style in _LINES else ((13.0, 8.0),)
    icon = h("svg", _path(plot.style, sample), viewBox="0 0 26 16", aria_hidden="true")
    return h("li", icon, language.say(plot.label))


def chart(data: Chart, language: Language) -> Html:
    say = language.say
    plots = [plot for plot in data.plots if plot.points]
    points = [point for plot in plots for point in plot.points]
    x = _axis([p[0] for p in points], _LEFT, _RIGHT, 0.02, 1 if data.whole_x else 0.001)
    y = _axis([p[1] for p in points], _BOTTOM, _TOP, 0.1, 0.1)
    grid = "".join(f"M{x.place(tick)} {_TOP}V{_BOTTOM}" for tick in x.ticks)
    grid += "".join(f"M{_LEFT} {y.place(tick)}H{_RIGHT}" for tick in y.ticks)
    picture = h(
        "svg",
        h("path.grid-lines", d=grid),
        h("path.axes", d=f"M{_LEFT} {_TOP}V{_BOTTOM}H{_RIGHT}"),
        (h("text", say(n), x=x.place(n), y=_BOTTOM + 17, text_anchor="middle") for n in x.ticks),
        (h("text", say(n), x=_LEFT - 5, y=y.place(n) + 4, text_anchor="end") for n in y.ticks),
        h("text", say(data.x_label), x=_WIDTH / 2, y=_HEIGHT - 6, text_anchor="middle"),
        h("text", say(data.y_label), x=2, y=14),
        (_path(p.style, [(x.place(a), y.place(b)) for a, b in p.points]) for p in plots),
        _tags(plots, x, y, language),
        viewBox=f"0 0 {_WIDTH} {_HEIGHT}",
        role="img",
        aria_label=say(data.title),
    )
    keys = [_key(plot, language) for plot in plots if plot.label]
    legend = h("ul.legend", keys) if keys else None
    return h("figure.chart", h("figcaption", say(data.title)), picture, legend)
