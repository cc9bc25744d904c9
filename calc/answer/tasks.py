"""A whole test as a list of tasks, each with its state."""

from collections.abc import Collection, Mapping, Sequence
from typing import Literal

from calc.answer import Answer, Need
from calc.answer.plan import Plan
from calc.fields import Field
from calc.text import t

AIRCRAFT, PLAN, DAY, RUNS, RESULT, REPORT = "aircraft", "plan", "day", "runs", "result", "report"
DECLARATION = "declaration"
TITLES = {
    AIRCRAFT: t("Aircraft"),
    PLAN: t("Plan"),
    RUNS: t("Runs"),
    DAY: t("The day’s conditions"),
    DECLARATION: t("Declaration"),
    RESULT: t("Result"),
    REPORT: t("Report"),
}
State = Literal["waiting", "new", "incomplete", "provisional", "problem", "over", "ready", "done"]
# What a tester declares, by field: the answer of a test that was made as prescribed.
AS_PRESCRIBED = {
    "site-ok": "yes",
    "equipment-ok": "yes",
    "flight-ok": "yes",
    "full-throttle": "yes",
    "overhead": "yes",
    "precipitation": "no",
}


def task_of(field: Field) -> str:
    if field.name in AS_PRESCRIBED:
        return DECLARATION
    return field.task or (RUNS if field.name == "runs" else AIRCRAFT)


def asked(
    fields: Sequence[Field],
    values: Mapping[str, object],
    demanded: Collection[str],
    plan: Plan | None = None,
    answer: Answer | None = None,
) -> set[str]:
    """The fields to have in sight: the usual ones, and whatever the plan or the answer waits for.

    A usual one that is empty is dropped once a valid answer does without it, or every run has its
    own. `demanded` names what the report must hold.
    """
    needs = (*(plan.needs if plan else ()), *(answer.needed if answer else ()))
    is_settled = answer is not None and answer.verdict != "invalid"
    missed = {need.field for need in answer.missing} if answer else set()

    runs = given if isinstance(given := values.get("runs"), tuple) else (None,)

    def in_every_run(field: Field) -> bool:
        cells = (getattr(run, field.parameter, None) for run in runs)
        return task_of(field) == DAY and None not in cells

    def is_usual(field: Field) -> bool:
        if field.required or (task_of(field) == REPORT and field.name in demanded):
            return True
        if field.asked_if:
            is_asked = values.get(field.asked_if[0]) == field.asked_if[1]
        else:
            is_asked = field.asked or (not field.fold and task_of(field) != PLAN)
            is_asked |= task_of(field) == DAY and field.name in demanded
        is_spare = (is_settled and field.name not in missed) or in_every_run(field)
        return is_asked and not (is_spare and field.name not in values)

    waited_for = {need.field for need in (*needs, *_unmet(answer))}
    return {each.name for each in fields if each.name in waited_for or is_usual(each)}


def asks_nothing(task: str, state: State, given: Collection[str]) -> bool:
    """Whether the way through a test can pass over this task. The plan is for before the flight."""
    if task == PLAN:
        return "runs" in given
    return task != RESULT and state in ("done", "ready")


def _unmet(answer: Answer | None) -> list[Need]:
    return [need for c in answer.checks if c.met is False for need in c.needs] if answer else []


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
    unmet = _unmet(answer)
    is_valid = answer is not None and answer.verdict != "invalid"

    def state(task: str, needs: Sequence[Need]) -> State:
        if any(tasks.get(name) == task for name in (*wrong, *(need.field for need in unmet))):
            return "problem"
        begun = any(tasks.get(name) == task for name in given)
        if any(tasks.get(need.field) == task for need in needs):
            return "incomplete" if begun else "new"
        return "done" if begun or answer else "new"

    needed = [*lacking, *(answer.needed if answer else plan.needs if plan else ())]
    # Only a valid answer can tell that the runs are complete, or that a usual question is spare.
    usual = (each.name for each in fields if each.asked and each.name not in given)
    untold = [] if is_valid else [Need("", name) for name in ("runs", *usual)]
    return {
        AIRCRAFT: state(AIRCRAFT, needed),
        PLAN: _plan_state(plan),
        RUNS: state(RUNS, needed + untold),
        DAY: state(DAY, needed + untold),
        DECLARATION: state(DECLARATION, needed + untold),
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
