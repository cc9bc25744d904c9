"""A whole test as a list of tasks: which fields each holds, and how its state is shown."""

from aeronoise.view.markup import Html, h
from aeronoise.view.plan import on_screen
from calc.answer.tasks import TITLES, State, states, task_of
from calc.calculator import Definition
from calc.fields import Field
from calc.text import Language, t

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


def has_tasks(definition: Definition) -> bool:
    return definition.plan is not None and any(each.name == "runs" for each in definition.fields)


def fields_of(definition: Definition, task: str) -> list[Field]:
    return [field for field in definition.fields if task_of(field) == task]


def tag(state: State, language: Language) -> Html:
    return h(f"span.tag.{state}", language.say(_STATES[state]))


def first_plan(definition: Definition, language: Language) -> Html:
    """That of an empty form."""
    return on_screen(definition.plan({}), language) if definition.plan else Html()


def first_states(definition: Definition) -> dict[str, State]:
    """Those of an empty form."""
    plan = definition.plan({}) if definition.plan else None
    return states(definition.fields, (), (), plan, None)
