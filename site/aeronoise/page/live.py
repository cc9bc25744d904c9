"""The calculator on the page: an answer for every change of its input."""

import asyncio
from collections.abc import Callable, Coroutine
from dataclasses import dataclass, field
from functools import partial

import js

from aeronoise.page import browser, fields, sound, units
from aeronoise.page.browser import Element, one, say
from aeronoise.page.details import PAUSE_S, Details
from aeronoise.view import screen, waiting, words
from aeronoise.view.markup import Content, Html, h
from calc.answer import Answer, Need, RunState
from calc.answer.opening import at_a_glance
from calc.calculator import Calculator, Definition, Reading, read_fields
from calc.calculators import load
from calc.errors import InputError
from calc.fields import MISSING, Remark, Sound
from calc.text import Phrase, labelled, t


@dataclass
class Shown:
    """What the page shows now. `answer` is None unless it belongs to the present input.

    `wrong` names the fields that were refused, and `unfinished` the cells that are still empty.
    `states` and `tally` are those of the runs, even then. `drawn` is for watchers to remember by.
    While the `rest` is still to come, the answer is only one `at_a_glance`.
    """

    calculator: Calculator[...]
    answer: Answer | None = None
    work: asyncio.Task[None] | None = None
    reading: Reading | None = None
    errors: dict[str, InputError] = field(default_factory=dict)
    wrong: tuple[str, ...] = ()
    unfinished: tuple[Need, ...] = ()
    states: tuple[RunState | None, ...] = ()
    tally: Phrase = ""
    details: Details = field(default_factory=Details)
    drawn: dict[str, object] = field(default_factory=dict)
    rest: asyncio.TimerHandle | None = None

    @property
    def definition(self) -> Definition:
        return self.calculator.definition

    def has_changed(self, key: str, value: object) -> bool:
        """Since it was last asked of this key."""
        is_new = key not in self.drawn or self.drawn[key] != value
        self.drawn[key] = value
        return is_new

    def stop(self) -> None:
        self.details.stop()
        if self.work:
            self.work.cancel()
        if self.rest:
            self.rest.cancel()
        self.rest = None


_ROOM_ABOVE_PX = 16
# A test's screens that show no more of the answer than its headline.
_ELSEWHERE = '[data-screen]:not([data-screen="result"], [data-screen="answers"])'
_shown: list[Shown] = []
# Told whenever the answer has changed or gone.
WATCHERS: list[Callable[[], None]] = []


def _changed() -> None:
    for watcher in WATCHERS:
        watcher()


def another_screen(_: Element) -> None:
    """The offer to convert a unit is left behind."""
    if _shown:
        units.end_offers()
        refresh()


def shown() -> Shown:
    return _shown[0]


def is_showing() -> bool:
    return bool(_shown)


def leave() -> None:
    if _shown:
        _shown.pop().stop()


def enter(name: str) -> None:
    _shown.append(Shown(load(name)))


def example_marks() -> Phrase:
    """What to say of inputs that are the example's."""
    return waiting.example_marks(shown().definition, one("[name=example]").value.split(","))


def refresh(is_typing: bool = False) -> None:
    _begin(_solve(shown(), is_typing))


def _begin(work: Coroutine[None, None, None]) -> None:
    """Drop the answer, and whatever was being done to get one, for new work."""

    async def guarded() -> None:
        try:
            await work
        except InputError as error:
            _refuse({error.field: error}, {})
        except Exception:
            crashed()
            raise

    now = shown()
    now.stop()
    now.answer, now.wrong, now.unfinished, now.states, now.tally = None, (), (), (), ""
    now.errors = {}
    browser.write(one("#paper"), "")
    now.work = browser.spawn(guarded())


async def _solve(now: Shown, is_typing: bool = False) -> None:
    sounds = {f.name: sound.chosen(f.name) for f in now.definition.fields if isinstance(f, Sound)}
    texts = browser.texts()
    now.reading = reading = read_fields(now.definition.fields, {**texts, **sounds}, now.reading)
    if sample := one(".sample"):
        sample.hidden = bool(texts)
    if reading.errors:
        _refuse(reading.errors, reading.remarks)
        return
    if sounds:
        fields.show_messages({}, reading.remarks)
        working(t("Measuring…"))
        await browser.load("numpy")
    is_typing = is_typing and not sounds
    is_glance = is_typing and bool(one(_ELSEWHERE))
    with at_a_glance(is_glance):
        now.answer = await now.calculator.solve(reading)
    now.states, now.tally = now.answer.runs, now.answer.tally
    if is_glance:
        now.rest = asyncio.get_event_loop().call_later(PAUSE_S, catch_up)
    _present(now, now.answer, reading, is_typing)


def catch_up() -> None:
    """Work out the whole answer, if a glance has been enough so far."""
    if _shown and shown().rest:
        refresh()


def without_answer(style: str, *content: Content) -> None:
    browser.write(one("#headline"), h(f"div.card.{style}", content))
    shown().details.replace(Html())
    one('[data-action="csv"]').hidden = True
    _changed()


def working(what: Phrase) -> None:
    cancel = h("button", say(t("Cancel")), type="button", data_action="cancel")
    without_answer("working", h("label", say(what), h("progress")), cancel)


def crashed() -> None:
    shown().answer = None
    without_answer(
        "bad",
        h("p.summary", say(t("Something went wrong, so there is no answer. Reload the page."))),
    )


def _unfinished_runs(now: Shown) -> tuple[Need, ...]:
    """The cells that a table lacks, if that is all that is wrong with it."""
    from calc.procedure.progress import progress
    from calc.table import Table

    table = now.definition.field_named("runs")
    assert isinstance(table, Table)
    found = progress(now.calculator, table, browser.texts())
    now.states, now.tally = found.states, found.tally
    return found.needs


def _refuse(errors: dict[str, InputError], remarks: dict[str, list[Remark]]) -> None:
    """An empty field is not yet a mistake: it is only asked for."""
    now = shown()
    definition, now.errors = now.definition, errors
    wrong = {name: error for name, error in errors.items() if error.message is not MISSING}
    empty = [definition.field_named(name).label for name in errors if name not in wrong]
    fields.show_messages(wrong, remarks)
    if "runs" in wrong and (cells := _unfinished_runs(now)):
        now.unfinished = cells
        empty += [need.label for need in cells]
        del wrong["runs"]
    now.wrong = tuple(wrong)
    needed = waiting.line(tuple(empty), browser.language()) if empty else None
    if not wrong:
        without_answer("waiting", needed)
        return
    name, error = next(iter(wrong.items()))
    if not one(f"#m-{name}"):
        again = h("button", say(t("Try again")), type="button", data_action="again")
        without_answer("bad", h("p.summary", say(error.message)), again)
        return
    labels = tuple(definition.field_named(each).label for each in wrong)
    without_answer(
        "bad.refusal",
        h(
            "p.warned",
            say(labelled(t("No answer yet. Check"), labels)),
            data_action="to-field",
            data_name=name,
        ),
        h("span.unseen", say(error.message)),
        needed,
    )


def _present(now: Shown, answer: Answer, reading: Reading, is_typing: bool) -> None:
    marks = example_marks()
    fields.show_messages({}, reading.remarks)
    if not now.rest:
        _show_details(now, answer, now.definition.example_source if marks else "", is_typing)
    browser.write(one("#headline"), screen.headline(answer, browser.language(), marks))
    _changed()


def _show_details(now: Shown, answer: Answer, origin: Phrase, is_typing: bool) -> None:
    language, is_paged = browser.language(), bool(one("[data-screen]"))
    if one("[data-brief]"):
        now.details.replace(screen.brief(answer, language))
    else:
        now.details.write(partial(screen.outline, answer, language, is_paged, origin), is_typing)
    one('[data-action="csv"]').hidden = answer.export is None


@browser.action("cancel")
def _cancel(_: Element) -> None:
    if work := shown().work:
        work.cancel()
    again = h("button", say(t("Measure again")), type="button", data_action="again")
    without_answer("waiting", h("p", say(t("Cancelled."))), again)
    one("#headline button").focus()


@browser.action("again")
def _again(_: Element) -> None:
    refresh()


@browser.action("mine")
def _mine(_: Element) -> None:
    browser.put({"example": ""})
    refresh()


@browser.action("warnings")
def _to_warnings(_: Element) -> None:
    fields.unfold(warnings := one("#details .warnings"))
    warnings.scrollIntoView(browser.options(block="center"))


def scroll_to_result() -> None:
    """The headline floats, so its own place is found from what follows it."""
    height = sum(each.offsetHeight for each in browser.every("#headline > *"))
    js.scrollBy(0, one("#task-result").getBoundingClientRect().top - height - _ROOM_ABOVE_PX)


@browser.action("unfold")
def _unfold(_: Element) -> None:
    """The chart and the folds join the answer where it stands."""
    one(".work").removeAttribute("data-brief")
    refresh()
    if summary := one("#details summary"):
        summary.focus(browser.options(preventScroll=True))
    scroll_to_result()


@browser.action("samples")
def _samples(_: Element) -> None:
    browser.undoable(words.EXAMPLE_INSTEAD)
    _begin(_make_samples(shown()))


async def _make_samples(now: Shown) -> None:
    """The example of a calculator that reads files: they are made here, on demand."""
    working(t("Making the example…"))
    await browser.load("numpy")
    definition, example = now.definition, now.definition.example
    js.aeronoise.forgetFiles()
    for name, sample in definition.samples.items():
        sound.choose(name, example[name], sample())
    typed = (each.name for each in definition.fields if not isinstance(each, Sound))
    browser.put({**{name: example.get(name, "") for name in typed}, "example": ",".join(example)})
    await _solve(now)
