"""Opening a photo: its picture, and what its tags say of the camera."""

from collections.abc import Callable
from dataclasses import dataclass
from functools import partial

import js
from pyodide.ffi import JsException

from aeronoise.page import browser, live, marking
from aeronoise.page.browser import Element, data, one, say
from aeronoise.page.marking import click, key
from aeronoise.view.markup import fragment, h
from calc.errors import InputError
from calc.reading.numbers import write_number
from calc.reading.photos import exif
from calc.reading.photos.camera import Camera, camera_of
from calc.text import Phrase, t

__all__ = ["Photo", "click", "key", "load", "read_tags", "tell"]

_UNSHOWN = t("This browser cannot show that photo. Try a JPEG.")


@dataclass(frozen=True)
class Photo:
    """`image` is None where the browser cannot show it, and `width` 0 where nothing tells it."""

    image: Element
    width: int
    camera: Camera


async def read_tags(file: Element) -> exif.Shot:
    try:
        return await exif.read_shot(partial(browser.read_file, file))
    except InputError:
        return exif.Shot()


async def load(file: Element, shot: exif.Shot) -> Photo:
    try:
        image = await js.createImageBitmap(file)
    except JsException:
        image, size = None, shot.size
    else:
        size = max(image.width, image.height), min(image.width, image.height)
    return Photo(image, size[0], camera_of(shot, *size)) if size else Photo(None, 0, Camera())


# The question that is on the screen, and who waits for its answer.
_asked: list[tuple[Camera, Callable[[Camera], None]]] = []


def tell(camera: Camera, is_shown: bool, answered: Callable[[Camera], None]) -> None:
    """Say where the camera's figures come from, or ask what its tags leave open."""
    _asked[:] = [(camera, answered)]
    notes: tuple[Phrase, ...] = camera.notes if is_shown else (_UNSHOWN, *camera.notes)
    buttons = [
        h("button", say(label), type="button", data_action="lens", data_answer=index)
        for index, (label, _) in enumerate(camera.answers)
    ]
    question = h("p", h("b", say(camera.question))), h("div.actions", buttons)
    said = fragment(h("p", " ".join(map(say, notes))), question if buttons else None)
    browser.write(one("#photo-note"), said)


@browser.action("lens")
def _answer(button: Element) -> None:
    camera, answered = _asked[0]
    answered(camera.answers[int(data(button, "answer"))][1])
    one(".photo canvas").focus()


def _fill(values: dict[str, str]) -> None:
    browser.put(values)
    live.refresh()


@browser.opener("photo")
async def _open(file: Element) -> None:
    """On the calculator's own page. What another photo had filled in is emptied."""
    photo = await load(file, await read_tags(file))

    def use(camera: Camera) -> None:
        tell(camera, photo.image is not None, use)
        _fill(camera.texts)

    if not one('form[data-calculator="photo-height"]'):
        return
    if not photo.width:
        tell(photo.camera, False, use)
        return
    if photo.image is None:
        marking.hide()
    else:
        marking.show(photo.image, lambda span: _fill({"span-on-image": write_number(span, 1)}))
    browser.put({"image-width": str(photo.width), "span-on-image": ""})
    use(photo.camera)
