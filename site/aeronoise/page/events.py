"""Ticking the passes of a day's recording, and listening to them."""

import js
from pyodide.ffi import JsException, to_js

from aeronoise.page import browser, live, sound
from aeronoise.page.browser import Element, data, one
from aeronoise.view.spectrogram import WIDTH, spectrogram
from calc.answer.events import Event, Picture
from calc.audio.day import progress
from calc.audio.day.times import items
from calc.errors import InputError
from calc.text import t

_AROUND_S, _FURTHEST_S = 3, 20
# The event that was changed, its control and where that was, until the answer is back.
_ticked: list[str] = []


def _events() -> tuple[Event, ...]:
    answer = live.shown().answer if live.is_showing() else None
    return answer.events if answer else ()


def _put(control: Element, event: Event, **times: list[str]) -> None:
    """Passes are named by their times, which stay as they are when another is added."""
    fold = one("#f-add").closest("details")
    was_open = fold.open
    browser.put({name.replace("_", "-"): " ".join(each) for name, each in times.items()})
    fold.open = was_open
    _ticked[:] = [event.time, data(control, "action"), str(control.getBoundingClientRect().top)]
    live.refresh()


@browser.action("tick")
def _tick(box: Element) -> None:
    events = _events()
    event = events[int(data(box, "event"))]
    passes = (each for each in events if each.number)
    out = [each.time for each in passes if not (box.checked if each is event else each.ticked)]
    added = items(browser.texts().get("add", "")) + [event.time] * (not event.number)
    listened = [each.time for each in events if each.cleared]
    _put(box, event, add=added, leave_out=out, listened=listened)


@browser.action("clear")
def _clear(button: Element) -> None:
    events = _events()
    event = events[int(data(button, "event"))]
    _put(button, event, listened=[e.time for e in events if bool(e.cleared) != (e is event)])


def _back_in_place() -> None:
    """The list was drawn anew: the same control is to be under the same finger."""
    if not _ticked or not (events := _events()):
        return
    time, action, top = _ticked
    _ticked.clear()
    index = next((n for n, each in enumerate(events) if each.time == time), None)
    own = f'[data-event="{index}"]'
    if box := one(f':not([hidden]) > [data-action="{action}"]{own}') or one(own):
        js.scrollBy(0, box.getBoundingClientRect().top - float(top))
        box.focus(browser.options(preventScroll=True))


def _show_progress(share: float) -> None:
    if (bar := one(".working progress")) and not share:
        bar.parentElement.firstChild.textContent = browser.say(t("Listening…"))
    if bar:
        bar.value = share
        bar.reached = share


live.WATCHERS.append(_back_in_place)
progress.WATCHERS.append(_show_progress)


@browser.action("listen")
def _listen(button: Element) -> None:
    browser.spawn(_play(_events()[int(data(button, "event"))], button.closest("li")))


async def _play(event: Event, item: Element) -> None:
    from calc.audio.day.ear import picture_of
    from calc.audio.flyover.measuring import audible

    if not (file := sound.chosen("recording")):
        return
    start_s = max(event.start_s - _AROUND_S, event.time_s - _FURTHEST_S)
    end_s = min(event.end_s + _AROUND_S, event.time_s + _FURTHEST_S)
    try:
        content = await audible(file, event.channel, start_s, end_s)
        picture = await picture_of(file, event, start_s, end_s)
    except InputError as error:
        browser.notify(error.message)
        return
    _close_players()
    place = one(".listening", item)
    _draw(place, picture, event)
    player = _player(place, content)
    if clearing := one(".clearing", item):
        clearing.hidden = False
    try:
        await player.play()
    except JsException:
        player.focus()  # Safari lets sound start only within a tap: the player's own will do.


def _close_players() -> None:
    for player in browser.every(".events audio"):
        js.URL.revokeObjectURL(player.src)
        player.ontimeupdate = None
        player.parentElement.replaceChildren()


def _draw(place: Element, picture: Picture, event: Event) -> None:
    place.innerHTML = str(spectrogram(picture, event.intruder_s, browser.language()))
    image = js.ImageData.new(picture.width, picture.height)
    image.data.set(to_js(picture.pixels))
    one("canvas", place).getContext("2d").putImageData(image, 0, 0)


def _player(place: Element, content: bytes) -> Element:
    """A line crosses the picture as it plays."""
    player, line = place.appendChild(js.document.createElement("audio")), one(".playing", place)

    def follow(_: object) -> None:
        share = player.currentTime / player.duration if player.duration > 0 else 0
        line.setAttribute("transform", f"translate({WIDTH * share:.1f})")

    player.controls, player.ontimeupdate = True, follow
    blob = js.Blob.new(to_js([content]), browser.options(type="audio/wav"))
    player.src = js.URL.createObjectURL(blob)
    return player
