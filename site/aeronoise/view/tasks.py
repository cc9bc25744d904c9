"""A whole test as a list of tasks: which fields each holds, and how its state is shown."""

from dataclasses import replace

from aeronoise.view.markup import Html, h
from aeronoise.view.plan import on_screen
from calc.answer.contents import ESSENTIAL
from calc.answer.tasks import (
    AIRCRAFT,
    AS_PRESCRIBED,
    DAY,
    REPORT,
    RUNS,
    TITLES,
    State,
    asked,
    states,
    task_of,
)
from calc.calculator import Definition
from calc.fields import REPORT_ONLY, Field
from calc.text import Language, Phrase, Text, t

_STATES = {
    "waiting": t("Cannot start yet"),
    "new": t("Not started"),
    "incomplete": t("Incomplete"),
    "provisional": t("Provisional"),
    "problem": t("Needs a look"),
    "over": t("Over the limit"),
    "ready": t("Ready to print"),
    "done": t("Completed"),
}
titles = TITLES
_ABOUT_RPM = ("fixed-pitch", "climb-rpm", "max-rpm")
# What to do, for one who does not know what a screen asks.
UNKNOWN = {
    AIRCRAFT: t(
        "Leave it empty and continue: we ask again only if the result depends on it. The figures "
        "are in the flight manual, or in the flight tests of an aircraft that you built."
    ),
    RUNS: t(
        "Not flown yet? Your test stays on this device until you come back. A height can be "
        "measured on a photo. Leave any other cell empty: the result says whether it matters."
    ),
    DAY: t("Leave it empty and continue: we ask again only if the result depends on it."),
    REPORT: t("Leave it empty and continue. The report says what it lacks."),
}


def has_tasks(definition: Definition) -> bool:
    return definition.plan is not None and any(each.name == "runs" for each in definition.fields)


def fields_of(definition: Definition, task: str) -> list[Field]:
    return [field for field in definition.fields if task_of(field) == task]


def questions(definition: Definition, task: str = "") -> list[Field]:
    """The fields of one task or of all, but for the declarations, which stand together."""
    fields = fields_of(definition, task) if task else definition.fields
    return [each for each in fields if not each.carried and each.name not in AS_PRESCRIBED]


def on_its_screen(definition: Definition, task: str) -> list[Field]:
    """What a report cannot do without comes first, and on its own screen none says its purpose."""
    fields = questions(definition, task)
    if task != REPORT:
        return _gearing_first(fields)
    fields.sort(key=lambda each: each.name not in ESSENTIAL)
    return [replace(each, hint=_own_hint(each.hint)) for each in fields]


def _gearing_first(fields: list[Field]) -> list[Field]:
    """The gear ratio says how each rpm is to be typed, so it is asked before them."""
    start = next((n for n, each in enumerate(fields) if each.name in _ABOUT_RPM), len(fields))
    return [*fields[:start], *sorted(fields[start:], key=lambda each: each.name != "gear-ratio")]


def _own_hint(hint: Phrase) -> Phrase:
    """Without what `for_report` has put before it."""
    parts = dict(hint.values) if isinstance(hint, Text) else {}
    return "" if hint == REPORT_ONLY else parts["b"] if parts.get("a") == REPORT_ONLY else hint


def demanded(definition: Definition) -> tuple[str, ...]:
    """The fields that its report must hold, and the people whom it names."""
    items = definition.contents.items if definition.contents else ()
    return (*ESSENTIAL, "tester", "present", *items)


def first_asked(definition: Definition) -> set[str]:
    """The fields in sight on an empty form."""
    plan = definition.plan({}) if definition.plan else None
    return asked(definition.fields, {}, demanded(definition), plan)


def tag(state: State, language: Language) -> Html:
    return h(f"span.tag.{state}", language.say(_STATES[state]))


def first_plan(definition: Definition, language: Language) -> Html:
    """That of an empty form."""
    return on_screen(definition.plan({}), language) if definition.plan else Html()


def first_states(definition: Definition) -> dict[str, State]:
    """Those of an empty form."""
    plan = definition.plan({}) if definition.plan else None
    return states(definition.fields, (), (), plan, None)
