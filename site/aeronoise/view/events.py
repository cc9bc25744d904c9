"""The events of a day's recording, as the page lists them: to tick, and to listen to."""

from aeronoise.view.markup import Html, h
from calc.answer import Answer
from calc.answer.events import Event
from calc.audio.day.showing import CLEARED
from calc.text import Language, labelled, t

_ADD = t("Add a missed pass")


def _item(index: int, event: Event, language: Language) -> Html:
    say, remarks = language.say, (event.reason,) if event.reason else event.figures
    name = say(t("Pass {number}", number=event.number)) if event.number else event.time
    box = h("input", type="checkbox", checked=event.ticked, data_action="tick", data_event=index)
    tick = h(
        "label",
        box,
        h("span", h("b", name), " ", h("span.when", event.time) if event.number else None),
    )
    listen = h(
        "button",
        say(t("Listen")),
        type="button",
        data_action="listen",
        data_event=index,
        aria_label=f"{say(t('Listen'))}: {name}",
    )
    return h(
        "li" if event.ticked or not event.number else "li.left-out",
        h("div", tick, h("b.level", say(event.level)), listen if event.channel else None),
        (h("p.flag", say(flag)) for flag in event.flags),
        h("small", (h("span", say(figure)) for figure in remarks)) if remarks else None,
        h("section.listening") if event.channel else None,
        _clearing(index, event, language),
    )


def _clearing(index: int, event: Event, language: Language) -> Html | None:
    """A recording's doubt can be cleared once the pass has been played."""
    if event.cleared is None:
        return None
    label = t("Undo") if event.cleared else t("I heard no other sound")
    button = h("button", language.say(label), type="button", data_action="clear", data_event=index)
    said = h("span", language.say(CLEARED)) if event.cleared else None
    return h("p.clearing", said, button, hidden=bool(event.channel and not event.cleared))


def events(answer: Answer, language: Language) -> Html:
    say = language.say
    passes, others = (
        [
            _item(n, each, language)
            for n, each in enumerate(answer.events)
            if bool(each.number) == kind
        ]
        for kind in (True, False)
    )
    by_time = h(
        "button",
        say(t("Add a pass by its time")),
        type="button",
        data_action="to-field",
        data_name="add",
    )
    missed = h(
        "details",
        h("summary", say(labelled(t("Other sounds"), len(others)) if others else _ADD)),
        [
            h("p", say(t("These were not taken for passes. Tick one to add it."))),
            h("ul", others),
        ]
        if others
        else None,
        h("div.actions", by_time),
        data_fold="missed",
    )
    hint = h("p", say(t("Untick what is not your aircraft. It stays in the report, as left out.")))
    return h("section.events", [hint, h("ul", passes)] if passes else None, missed)
