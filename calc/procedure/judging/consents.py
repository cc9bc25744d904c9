"""What only the authority can allow. Each is a check, open until the user declares the consent."""

from collections.abc import Sequence

from calc.answer import Check, Need, Reply
from calc.answer.opening import CONFIRMED
from calc.answer.tasks import RUNS
from calc.copying import replace
from calc.fields import Choice
from calc.procedure import record
from calc.procedure.corrections.propeller import K2, K3, PropellerRecord
from calc.procedure.judging import whole_test
from calc.procedure.judging.cautions import needs_consent
from calc.procedure.judging.conditions import Condition
from calc.procedure.judging.validity import Rated, names
from calc.procedure.record import Record
from calc.procedure.runs import Run, run_names
from calc.sources import Clause
from calc.text import Phrase, t

FOLD = t("The authority’s consent")
_LOGS = (".csv", ".tsv", ".txt", ".log", ".xlsx", ".ods", ".zip", ".json", ".geojson")


def question(name: str, label: Phrase) -> Choice:
    return replace(record.question(name, label, FOLD), task=RUNS)


EXCLUSION = question(
    "exclusion-consent", t("Has the authority agreed to leave out the excluded runs?")
)
SPOILT = replace(
    question("spoilt", t("Did another sound spoil the excluded runs?")),
    hint=t("Such a run is not valid, and needs nobody’s consent"),
)
HEIGHT = question("height-consent", t("Has the authority agreed to the other test height?"))
METHOD = question("method-consent", t("Has the authority accepted the method?"))
ROTOR = question("rotor-consent", t("Has the authority agreed to a rotor speed beyond ±1 %?"))
# What every test under ICAO or the ZLZV may have to ask about its runs.
OF_THE_RUNS = (EXCLUSION, SPOILT, CONFIRMED)


def _consent(field: Choice, label: Phrase, clause: Clause, said: str | None, runs: Phrase) -> Check:
    check = whole_test.declared(field.name, label, clause, said, field=field)
    return replace(check, detail=t("runs: {runs}", runs=runs))


def to_exclude(rated: Sequence[Rated], noted: Record, clause: Clause) -> tuple[Check, ...]:
    if not (left_out := [each for each in rated if each.left_out]):
        return ()
    label, runs = t("The authority’s consent to leave out a valid run"), names(left_out)
    check = _consent(EXCLUSION, label, clause, noted.get("exclusion_consent"), runs)
    replies = (
        Reply(t("Another sound spoilt them"), ((SPOILT.name, "yes"),)),
        Reply(t("The authority has agreed"), ((EXCLUSION.name, "yes"),)),
    )
    return (replace(check, needs=(Need(label, EXCLUSION.name, "", needs_consent(runs), replies),)),)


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
    """For a background that was subtracted, or a factor that all but removes its correction.

    Any other factor of the user's own is checked once the authority has answered.
    """
    own = ((K2, noted.get("k2")), (K3, noted.get("k3")))
    small = tuple(
        f.label for f, k in own if k is not None and (k < f.usual[0] or "method_consent" in noted)
    )
    if not masked and not small:
        return ()
    label = t("The authority’s consent to the method of correction")
    check = whole_test.declared(
        METHOD.name, label, clause, noted.get("method_consent"), field=METHOD
    )
    runs = (t("runs: {runs}", runs=run_names(masked)),) if masked else ()
    return (replace(check, detail=(*runs, *small)),)


def to_recording(flown: Sequence[Run], noted: Record, clause: Clause) -> tuple[Check, ...]:
    """Where a text wants the level read from a meter, which a meter's own log is."""
    files = [
        (run, run.source.rpartition(", SHA-256")[0] or run.source) for run in flown if run.source
    ]
    taped = [run for run, name in files if not run.excluded and not name.lower().endswith(_LOGS)]
    if not taped:
        return ()
    label = t("The authority’s consent to levels worked out from a recording")
    return (_consent(METHOD, label, clause, noted.get("method_consent"), run_names(taped)),)
