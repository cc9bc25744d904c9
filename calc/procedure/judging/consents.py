"""What only the authority can allow. Each is a check, open until the user declares the consent."""

from collections.abc import Sequence
from dataclasses import replace

from calc.answer import Check
from calc.answer.tasks import RUNS
from calc.fields import Choice
from calc.procedure import record
from calc.procedure.corrections.propeller import K2, K3, PropellerRecord
from calc.procedure.judging import conditions
from calc.procedure.judging.conditions import Condition
from calc.procedure.judging.validity import Rated, names, run_names
from calc.procedure.record import Record
from calc.procedure.runs import Run
from calc.sources import Clause
from calc.text import Phrase, t

FOLD = t("The authority’s consent")


def question(name: str, label: Phrase) -> Choice:
    return replace(record.question(name, label, FOLD), task=RUNS)


EXCLUSION = question("exclusion-consent", t("Has it agreed to leave out the excluded runs?"))
HEIGHT = question("height-consent", t("Has it agreed to the other test height?"))
METHOD = question("method-consent", t("Has it accepted the method of correction?"))
ROTOR = question("rotor-consent", t("Has it agreed to a rotor speed beyond ±1 %?"))


def _consent(field: Choice, label: Phrase, clause: Clause, said: str | None, runs: Phrase) -> Check:
    check = conditions.declared(field.name, label, clause, said, field=field)
    return replace(check, detail=t("runs: {runs}", runs=runs))


def to_exclude(rated: Sequence[Rated], noted: Record, clause: Clause) -> tuple[Check, ...]:
    if not (left_out := [each for each in rated if each.left_out]):
        return ()
    label = t("The authority’s consent to leave out a valid run")
    return (_consent(EXCLUSION, label, clause, noted.get("exclusion_consent"), names(left_out)),)


def to_height(
    flown: Sequence[Run], usual: Condition, allowed: Condition, noted: Record, clause: Clause
) -> tuple[Check, ...]:
    """Where runs count only because the user has `allowed` other heights than the `usual` ones."""
    runs = [r for r in flown if not r.excluded and allowed.holds(r) and usual.holds(r) is False]
    if not runs:
        return ()
    label = t("The authority’s consent to another height")
    return (_consent(HEIGHT, label, clause, noted.get("height_consent"), run_names(runs)),)


def to_method(masked: Sequence[Run], noted: PropellerRecord, clause: Clause) -> tuple[Check, ...]:
    """For a background that was subtracted, or a factor that all but removes its correction."""
    own = ((K2, noted.get("k2")), (K3, noted.get("k3")))
    small = tuple(f.label for f, k in own if k is not None and k < f.usual[0])
    if not masked and not small:
        return ()
    label = t("The authority’s consent to the method of correction")
    check = conditions.declared(
        METHOD.name, label, clause, noted.get("method_consent"), field=METHOD
    )
    runs = (t("runs: {runs}", runs=run_names(masked)),) if masked else ()
    return (replace(check, detail=(*runs, *small)),)
