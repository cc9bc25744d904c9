"""Ticking the passes of a day's recording, and listening to them."""

import js
from pyodide.ffi import JsException, to_js

from aeronoise.page import browser, live, sound
from aeronoise.page.browser import Element, data, one
from calc.answer.events import Event
from calc.audio.day.times import items
from calc.errors import InputError

_AROUND_S, _FURTHEST_S = 3, 20
# The time of the event whose box was ticked, until the answer is back.
_ticked: list[str] = []


def _events() -> tuple[Event, ...]:
    answer = live.shown().answer if live.is_showing() else None
    return answer.events if answer else ()


@browser.action("tick")
def _tick(box: Element) -> None:
    """Passes are named by their times, which stay as they are when another is added."""
    events = _events()
    event = events[int(data(box, "event"))]
    fold = one("#f-add").closest("details")
    was_open = fold.open
    if event.number:
        out = [
            e.time for e in events if e.number and (not box.checked if e is event else not e.ticked)
        ]
        browser.put({"leave-out": " ".join(out)})
    else:
        added = items(browser.texts().get("add", ""))
        out = [each.time for each in events if each.number and not each.ticked]
        browser.put({"add": " ".join([*added, event.time]), "leave-out": " ".join(out)})
    fold.open = was_open
    _ticked[:] = [event.time, str(box.getBoundingClientRect().top)]
    live.refresh()


def _back_in_place() -> None:
    """The list was drawn anew: the same box is to be under the same finger."""
    if not _ticked or not (events := _events()):
        return
    time, top = _ticked
    _ticked.clear()
    index = next((n for n, each in enumerate(events) if each.time == time), None)
    if box := one(f'[data-action="tick"][data-event="{index}"]'):
        js.scrollBy(0, box.getBoundingClientRect().top - float(top))
        box.focus(browser.options(preventScroll=True))


live.WATCHERS.append(_back_in_place)


@browser.action("listen")
def _listen(button: Element) -> None:
    browser.spawn(_play(_events()[int(data(button, "event"))], button.closest("li")))


async def _play(event: Event, item: Element) -> None:
    from calc.audio.flyover.measuring import audible

    if not (file := sound.chosen("recording")):
        return
    start_s = max(event.start_s - _AROUND_S, event.time_s - _FURTHEST_S)
    end_s = min(event.end_s + _AROUND_S, event.time_s + _FURTHEST_S)
    try:
        content = await audible(file, event.channel, start_s, end_s)
    except InputError as error:
        browser.notify(error.message)
        return
    for earlier in browser.every(".events audio"):
        js.URL.revokeObjectURL(earlier.src)
        earlier.remove()
    player = item.appendChild(js.document.createElement("audio"))
    player.controls = True
    player.src = js.URL.createObjectURL(
        js.Blob.new(to_js([content]), browser.options(type="audio/wav"))
    )
    try:
        await player.play()
    except JsException:
        player.focus()  # Safari lets sound start only within a tap: the player's own will do.
