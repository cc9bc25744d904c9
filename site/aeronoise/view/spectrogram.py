"""The picture of an event's sound: a canvas for the page to paint, under its axes and curves."""

from collections.abc import Iterator

from aeronoise.view.markup import Html, h
from calc.answer.events import Picture
from calc.text import Language, Num, t

WIDTH, _HEIGHT = 330, 240
_MARK_EVERY_S = 5


def spectrogram(picture: Picture, intruder_s: float | None, language: Language) -> Html:
    """Its times count from its own start, as those of the player under it do."""
    if picture.curves:
        caption = t("Pitch against time. The dashed lines are the fitted Doppler curve.")
    else:
        caption = t("Pitch against time. No tone that falls in pitch was found.")
    curves = (
        h("polyline", points=" ".join(f"{_x(picture, s)},{_y(share)}" for s, share in curve))
        for curve in picture.curves
    )
    overlay = h(
        "svg",
        curves,
        _axes(picture, language),
        None if intruder_s is None else _intruder(_x(picture, intruder_s), language),
        h("line.playing", x1=0, x2=0, y1=0, y2=_HEIGHT),
        viewBox=f"0 0 {WIDTH} {_HEIGHT}",
        aria_hidden="true",
    )
    canvas = h("canvas", width=picture.width, height=picture.height, aria_hidden="true")
    return h(
        "figure.spectrogram", h("div", canvas, overlay), h("figcaption", language.say(caption))
    )


def _x(picture: Picture, time_s: float) -> float:
    return round(WIDTH * (time_s - picture.start_s) / (picture.end_s - picture.start_s), 1)


def _y(share: float) -> float:
    return round(_HEIGHT * (1 - share), 1)


def _axes(picture: Picture, language: Language) -> Iterator[Html]:
    for hertz, share in picture.marks:
        name = Num(hertz, 0, "Hz") if hertz < 1000 else Num(hertz / 1000, 0, "kHz")
        yield h("line", x1=0, x2=4, y1=_y(share), y2=_y(share))
        yield h("text", language.say(name), x=6, y=_y(share) + 4)
    step_s = _MARK_EVERY_S * (1 + int(picture.end_s - picture.start_s) // 31)
    for second in range(step_s, int(picture.end_s - picture.start_s), step_s):
        x = _x(picture, picture.start_s + second)
        yield h("text.time", language.say(Num(second, 0, "s")), x=x, y=_HEIGHT + 14)


def _intruder(x: float, language: Language) -> list[Html]:
    """The words go on the side that has room."""
    words = language.say(t("Other sound"))
    beside = (
        h("text.end", words, x=x - 9, y=12) if x > WIDTH / 2 else h("text", words, x=x + 9, y=12)
    )
    return [h("path", d=f"M{x - 6:.1f} 1h12l-6 11z"), beside]
