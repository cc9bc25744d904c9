"""A whole test's list of tasks, its plan and its missing items, kept in step with the form."""

from aeronoise.page import browser, live
from aeronoise.page.browser import Element, data, one
from aeronoise.view import parts, tasks, words
from aeronoise.view.plan import on_screen
from calc.answer.tasks import DAY, REPORT, RESULT, states
from calc.text import labelled


def _show() -> None:
    """Only what has changed is drawn again."""
    now = live.shown()
    if not tasks.has_tasks(now.definition) or not now.definition.plan or not now.reading:
        return
    language, reading, drawn = browser.language(), now.reading, now.drawn

    def changed(key: str, value: object) -> bool:
        is_new = key not in drawn or drawn[key] != value
        drawn[key] = value
        return is_new

    plan = now.definition.plan(reading.values)
    if changed("plan", plan):
        browser.write(one("#plan"), on_screen(plan, language))
    given = {*reading.values, *now.wrong, *(need.field for need in now.unfinished)}
    for task, state in states(now.definition.fields, given, now.wrong, plan, now.answer).items():
        if changed(f"state {task}", state):
            browser.write(one(f"#state-{task}"), tasks.tag(state, language))
    missing = now.answer.missing if now.answer else ()
    if changed("missing", missing):
        fold = one("#missing")
        fold.hidden = not missing
        one("summary", fold).textContent = language.say(labelled(words.MISSING, len(missing)))
        browser.write(one("div", fold), parts.needed("", missing, language))


live.WATCHERS.append(_show)


@browser.action("to-task")
def _to_task(button: Element) -> None:
    task = data(button, "task")
    place = one(f"#task-{task}")
    if task == RESULT:
        place.tabIndex = -1
        live.scroll_to_result()
    else:
        place.scrollIntoView()
        # These two hold nothing but folds.
        for fold in browser.every("details", place.parentNode) if task in (DAY, REPORT) else ():
            fold.open = fold.open or fold.id != "missing"
    place.focus(browser.options(preventScroll=True))
