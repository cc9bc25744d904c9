"""A whole test's tasks, its plan and its questions, kept in step with the form."""

from aeronoise.page import browser, live
from aeronoise.page.browser import data, one
from aeronoise.page.live import Shown
from aeronoise.view import answers, tasks
from aeronoise.view.markup import Html
from aeronoise.view.plan import on_screen
from calc.answer.plan import Plan
from calc.answer.tasks import asked, asks_nothing, states
from calc.calculator import Reading
from calc.procedure.planning import plan_of


def _show() -> None:
    """Only what has changed is drawn again."""
    now = live.shown()
    if not tasks.has_tasks(now.definition) or not (reading := now.reading):
        return
    language, screen = browser.language(), data(one(".work"), "screen")
    plan = _plan(now, reading)
    if now.has_changed("plan", plan):
        browser.write(one("#plan"), on_screen(plan, language))
    _show_states(now, reading, plan)
    _show_questions(now, reading, plan, is_new=now.has_changed("screen", screen))
    missing = now.answer.missing if now.answer else ()
    if screen == "answers":
        browser.write(one("#answers"), answers.answers(now.definition, reading, missing, language))
    elif not screen and now.has_changed("missing", missing):
        _keeping_open("#missing", answers.lacking(missing, language))


def _plan(now: Shown, reading: Reading) -> Plan:
    """It does not depend on the runs, where most keystrokes go."""
    is_new = now.has_changed("planned from", reading.given | {"runs": ""})
    plan = now.drawn.get("plan")
    return plan if isinstance(plan, Plan) and not is_new else plan_of(now.definition, reading)


def _keeping_open(selector: str, fold: Html) -> None:
    was_open = bool(one(f"{selector} [open]"))
    browser.write(one(selector), fold)
    if was_open and fold:
        one(f"{selector} details").open = True


def _show_states(now: Shown, reading: Reading, plan: Plan) -> None:
    given = {*reading.values, *now.wrong, *(need.field for need in now.unfinished)}
    for task, state in states(now.definition.fields, given, now.wrong, plan, now.answer).items():
        is_done = asks_nothing(task, state, given)
        if now.has_changed(f"state {task}", (state, is_done)):
            browser.write(one(f"#state-{task}"), tasks.tag(state, browser.language()))
            one(f'.task-list [data-task="{task}"]').toggleAttribute("data-done", is_done)


def _show_questions(now: Shown, reading: Reading, plan: Plan, is_new: bool) -> None:
    """A field comes into sight at once. It leaves on a new screen, or if a choice rules it out."""
    fields = [each for each in tasks.questions(now.definition) if not each.required]
    held = {**dict.fromkeys(now.wrong, ""), **reading.values}
    wanted = asked(fields, held, tasks.demanded(now.definition), plan, now.answer)
    if not is_new and (now.wrong or (now.answer and now.answer.verdict == "invalid")):
        # A figure that is half typed must not bring up what the whole one would do without.
        wanted &= {*now.wrong, *(each.name for each in fields if each.asked_if)}
    if not now.has_changed("asked", wanted) and not is_new:
        return
    for field in fields:
        name = field.name
        if name in wanted or is_new or field.asked_if:
            place = one(f"#asked-{name}" if name in wanted else f"#folded-{name}")
            entry = one(f'[data-field="{name}"]')
            is_in_use = not is_new and entry.closest("details[open], .field:focus-within")
            if not place.firstElementChild and not is_in_use:
                place.append(entry)


live.WATCHERS.append(_show)
