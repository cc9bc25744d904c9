"""What a text demands of a test, as checks. One is open for want of:

- a value that a condition reads, in `run_checks`;
- the data of a correction, in `data_checks`;
- a level that was measured beyond doubt, in `measurement_checks`;
- the authority's consent, in `consents`;
- the user's word, or a figure of the whole test, among the procedure's own `checks`.

Each names the fields that would settle it. `calc.answer.opening` has the whole rule.
"""

from collections.abc import Collection, Sequence

from calc.answer import DEMANDED, FEEDS, VOUCHED, Check, Need
from calc.answer.contents import of_each_run
from calc.copying import replace
from calc.errors import excerpt
from calc.fields import Field
from calc.procedure import doubts
from calc.procedure import runs as columns
from calc.procedure.corrections import Correction
from calc.procedure.judging import consents
from calc.procedure.judging.conditions import Condition
from calc.procedure.judging.validity import Rated, in_use, names
from calc.procedure.record import DAY_COLUMNS, Record
from calc.procedure.runs import Run, alternatives
from calc.sources import Clause
from calc.text import Phrase, t

_FOR_THE_DAY = {column.name for column in DAY_COLUMNS}
_COLUMNS = Run.__dataclass_fields__.keys() - {"rotor_rpm", "spoilt"}
_ALTERNATIVES = (*columns.SPEED_COLUMNS, columns.ANGLE, columns.POWER, columns.POWER_PERCENT)


def all_checks(
    rated: Sequence[Rated],
    conditions: Sequence[Condition],
    corrections: Sequence[Correction],
    own: Sequence[Check],
    fewest: int,
    validity: Clause,
    noted: Record,
    exposure: bool,
    omission_needs_consent: bool = True,
) -> list[Check]:
    return [
        *run_checks(rated, conditions, fewest),
        *measurement_checks(rated, own, validity, exposure),
        *data_checks(rated, corrections),
        *(consents.to_exclude(rated, noted, validity) if omission_needs_consent else ()),
    ]


def _in_use(column: Field, rated: Sequence[Rated]) -> Field:
    """The column that says the same, if the table has that one."""
    others = (each for each in _ALTERNATIVES if each.parameter in alternatives(column.parameter))
    return next((c for c in others if any(e.run.gives(c.parameter, True) for e in rated)), column)


def _needs(
    fields: Sequence[Field], rated: Sequence[Rated], lacking: Sequence[Rated] | None = None
) -> tuple[Need, ...]:
    """Where to give these: of the columns, only those that the `lacking` runs have not.

    Whether the crosswind or a windscreen is needed, only the wind can tell.
    """
    needs = []
    for field in fields:
        if field.parameter not in _COLUMNS:
            needs.append(Need(field.label, field.name))
        elif lacking is None or not all(each.run.gives(field.parameter) for each in lacking):
            once = field.name in _FOR_THE_DAY
            needs.append(
                Need(field.label, field.name) if once else of_each_run(_in_use(field, rated))
            )
            if field is columns.WIND:
                break
    return tuple(needs)


def _with(key: str, conditions: Collection[Condition]) -> bool:
    return bool(conditions) and any(condition.key == key for condition in conditions)


def run_checks(rated: Sequence[Rated], conditions: Sequence[Condition], fewest: int) -> list[Check]:
    """A run that breaks a condition fails the test only if too few valid runs are left.

    The condition that strikes the most runs then comes first, as the cause.
    """
    main = [each for each in rated if not each.slower]
    enough = sum(each.valid for each in main) >= fewest
    used = in_use(rated)
    checks, struck = [], {}
    troubled = {c.key for each in rated for c in (*each.broken, *each.unknown)}
    for condition in conditions:
        key = condition.key
        if key not in troubled:
            checks.append(_check(condition, True, (), (), used))
            struck[key] = 0
            continue
        broken = [each for each in main if _with(key, each.broken) and not each.run.excluded]
        unknown = [each for each in used if _with(key, each.unknown)]
        has_no_value = all(each.slower or _with(key, each.unknown) for each in used)
        if condition.optional and not broken and has_no_value:
            continue
        details: list[Phrase] = []
        if broken and enough:
            details.append(t("run {runs} left out for it", runs=names(broken)))
        elif len(broken) == len(rated) > 1:
            details.append(t("every run breaks it"))
        elif broken and len(rated) > 1:
            details.append(t("broken by run {runs}", runs=names(broken)))
        if 0 < len(unknown) < len(used):
            details.append(t("no value in run {runs}", runs=names(unknown)))
        is_open = unknown and not condition.optional
        met = False if broken and not enough else None if is_open else True
        needs = () if met else _needs(condition.needs, rated, unknown if met is None else None)
        checks.append(_check(condition, met, details, needs, used))
        struck[key] = 0 if enough else len(broken)
    return sorted(checks, key=lambda check: -struck[check.key])


def _check(
    of: Condition,
    met: bool | None,
    details: Sequence[Phrase],
    needs: tuple[Need, ...],
    used: Sequence[Rated],
) -> Check:
    declared = any(of.by_word(each.run) for each in used)
    said = (of.detail, *details) if of.detail else tuple(details)
    rank = VOUCHED if declared else DEMANDED
    return Check(of.key, of.label, of.clause, met, said, needs, declared, rank)


def data_checks(rated: Sequence[Rated], corrections: Sequence[Correction]) -> list[Check]:
    """A level that lacks a correction leaves the test open, as a condition with no value does."""
    if not (optional := [(i, each) for i, each in enumerate(corrections) if each.needs]):
        return []
    used = in_use(rated)
    lacking = [(c, [e for e in used if not e.applied[i]]) for i, c in optional]
    wanting = [
        (c, needs) for c, runs in lacking if runs and (needs := _needs(c.needs, rated, runs))
    ]
    return [
        Check(
            "correction-data",
            t("Data for every correction"),
            optional[0][1].clause,
            None if wanting else True,
            tuple(correction.title for correction, _ in wanting),
            tuple(need for _, needs in wanting for need in needs),
            rank=FEEDS,
        )
    ]


def measurement_checks(
    rated: Sequence[Rated], own: Sequence[Check], clause: Clause, exposure: bool
) -> list[Check]:
    """The procedure's `own` checks, and one for each doubt that came with a level.

    Levels from a phone app overrule the user's word on the equipment. A doubt about LAE counts
    only in a test of `exposure`.
    """
    doubted: dict[str, list[Rated]] = {}
    for each in in_use(rated):
        for key in dict.fromkeys((each.run.doubt or "").split()):
            doubted.setdefault(key, []).append(each)
    if not exposure:
        doubted.pop(doubts.ESTIMATED_EXPOSURE, None)
    checks = list(own)
    if doubted.pop(doubts.APP, None):
        said = t("a phone app is no class 1 meter")
        label = t("Meter and microphone as prescribed")
        vouched = next(
            (c for c in own if c.key == "equipment"), Check("equipment", label, clause, None)
        )
        checks = [replace(vouched, met=False, detail=said), *(c for c in own if c is not vouched)]
    for key, runs in sorted(doubted.items()):
        doubt = doubts.DOUBTS.get(key) or doubts.Doubt(
            t("A level measured beyond doubt"), t("An end to the doubt “{text}”", text=excerpt(key))
        )
        detail, needs = t("runs: {runs}", runs=names(runs)), (Need(doubt.remedy, "runs"),)
        checks.append(Check(f"measurement-{key}", doubt.condition, clause, None, detail, needs))
    return checks
