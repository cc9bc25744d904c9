"""A whole test as a list of tasks, each with its state."""

from collections.abc import Collection, Sequence
from typing import Literal

from calc.answer import Answer, Need
from calc.answer.plan import Plan
from calc.fields import Field
from calc.text import t

AIRCRAFT, PLAN, DAY, RUNS, RESULT, REPORT = "aircraft", "plan", "day", "runs", "result", "report"
TITLES = {
    AIRCRAFT: t("Aircraft"),
    PLAN: t("Plan"),
    DAY: t("The day’s conditions"),
    RUNS: t("Runs"),
    RESULT: t("Result"),
    REPORT: t("Report"),
}
State = Literal["waiting", "new", "incomplete", "provisional", "problem", "over", "ready", "done"]


def task_of(field: Field) -> str:
    return field.task or (RUNS if field.name == "runs" else AIRCRAFT)


def states(
    fields: Sequence[Field],
    given: Collection[str],
    wrong: Collection[str],
    plan: Plan | None,
    answer: Answer | None,
) -> dict[str, State]:
    """`given` and `wrong` name the fields that hold anything, and those that were refused."""
    tasks = {field.name: task_of(field) for field in fields}
    lacking = [Need("", each.name) for each in fields if each.required and each.name not in given]
    unmet = [need for c in answer.checks if c.met is False for need in c.needs] if answer else []

    def state(task: str, needs: Sequence[Need]) -> State:
        if any(tasks.get(name) == task for name in (*wrong, *(need.field for need in unmet))):
            return "problem"
        begun = any(tasks.get(name) == task for name in given)
        if any(tasks.get(need.field) == task for need in needs):
            return "incomplete" if begun else "new"
        return "done" if begun or answer else "new"

    needed = [*lacking, *(answer.needed if answer else plan.needs if plan else ())]
    # Only an answer can tell that the day's conditions or the runs are complete.
    untold = [] if answer else [Need("", name) for name in tasks]
    return {
        AIRCRAFT: state(AIRCRAFT, needed),
        PLAN: _plan_state(plan),
        DAY: state(DAY, needed + untold),
        RUNS: state(RUNS, needed + untold),
        RESULT: _result_state(answer) if answer else "waiting",
        REPORT: _report_state(answer) if answer else "waiting",
    }


def _plan_state(plan: Plan | None) -> State:
    if plan and not plan.needs:
        return "ready"
    return "incomplete" if plan and plan.path else "waiting"


def _result_state(answer: Answer) -> State:
    if answer.verdict == "invalid":
        return "problem"
    if answer.provisional:
        return "provisional"
    return "over" if answer.verdict == "exceeds" else "done"


def _report_state(answer: Answer) -> State:
    return "incomplete" if answer.missing or answer.provisional else "ready"
