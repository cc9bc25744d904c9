"""What the Austrian tests have in common beyond the shape of every test."""

from collections.abc import Sequence

from calc.answer import Answer, Check, Link
from calc.answer.tasks import PLAN
from calc.copying import replace
from calc.fields import Number, for_report
from calc.figures import LENGTHS, MORE
from calc.procedure import carried, origins, record
from calc.procedure.judging import conditions, whole_test
from calc.procedure.judging.conditions import Condition
from calc.procedure.record import Record
from calc.procedure.runs import Run
from calc.reading.numbers import write_number
from calc.rules import austria
from calc.rules.rounding import half_up
from calc.sources import Clause, Note
from calc.standards import EDITION, LIMIT_OF_2007, STANDARDS
from calc.text import Num, Phrase, t

ANNEXES_UNCHANGED = Note(
    "unconfirmed",
    t("The annexes are those of 2007. We could not check whether the 2022 amendment changed them."),
)
ANNEXES_OF_2007 = t("Unconfirmed: the method is that of 2007, taken as unchanged in 2022.")
_BOTH_OF_2007 = t("Unconfirmed: limit and method are those of 2007, taken as unchanged in 2022.")
AGREED_WINDOW = Note(
    "ours", t("Where the authority has agreed a lower height, we keep the ±40 m around it.")
)
UNMANNED = t(
    "Unmanned aircraft: under the 2007 edition (§ 7 (6), § 8 (5)), aeroplanes and helicopters up "
    "to 450 kg with piston or electric engines follow Annex B, airships Annex D or E, and the rest "
    "ICAO Annex 16. Since 2022 each is measured like its manned category."
)
GROUND_PLATE = t(
    "Microphone: 12.7 mm, upside down, 7 mm above a white metal plate of 40 cm that lies flat on "
    "the ground, 15 cm from its centre and across the flight path. Class 1 meter, A and Slow, "
    "calibrated before and during the series; record the whole pass."
)
TAPE_DRIFT = replace(
    record.DRIFT, hint=t("Between the recorded calibration signals, in the 10 kHz band")
)
TAPE_SETUP = tuple(TAPE_DRIFT if each is record.DRIFT else each for each in record.SETUP)
AIRSHIP_EDITION = for_report(replace(EDITION, fold=MORE), t("The limit is the same in both"))
AGREED_HEIGHT = Number(
    name="test-height",
    label=t("Agreed lower height"),
    hint=t("Only with the authority’s consent; otherwise 300 m"),
    fold=MORE,
    task=PLAN,
    units=LENGTHS,
    low=50,
    high=austria.LEVEL_HEIGHT_M,
)


def airship_window(height_m: float) -> conditions.Range:
    return conditions.around(height_m, austria.AIRSHIP_TOLERANCE_M)


def airship_height(agreed_m: float, clause: Clause) -> Condition:
    return conditions.height(airship_window(agreed_m), clause)


def tape_drift(noted: Record, clause: Clause, flown: Sequence[Run] = ()) -> Check:
    most = austria.MOST_TAPE_DRIFT_DB
    label = t("Recorded calibration signals within {drift}", drift=Num(most, unit="dB"))
    return replace(whole_test.drift(flown, noted, most, clause), label=label)


def edition_caveats(
    standard: str, edition: str, of_the_limit: tuple[Phrase, ...] = ()
) -> tuple[Phrase, ...]:
    """What a level measured under one of the annexes must be read with."""
    if edition != "2022" or not standard.startswith("austria-"):
        return of_the_limit
    others = tuple(each for each in of_the_limit if each != LIMIT_OF_2007)
    return (*others, ANNEXES_OF_2007 if others == of_the_limit else _BOTH_OF_2007)


def with_data_sheet(
    answer: Answer,
    standard: str,
    mass: float,
    edition: str,
    noted: Record,
    limit: float | None = None,
) -> Answer:
    """The answer with our doubt about the edition and, if valid, the way to the data sheet."""
    if (caveats := edition_caveats(standard, edition, answer.caveats)) != answer.caveats:
        answer = replace(answer, notes=(*answer.notes, ANNEXES_UNCHANGED), caveats=caveats)
    if answer.verdict == "invalid":
        return answer
    level = answer.results[0].shown
    assert isinstance(level, Num)
    values = {
        "standard": standard,
        "edition": edition,
        "mass": write_number(mass, 2),
        "level": write_number(half_up(level.value, level.digits or 1)),
        **carried.values(answer),
    }
    values[origins.AS_WORKED_OUT.name] = f"level={values['level']}"
    if STANDARDS[standard].unit == "dB SEL":
        values["measure"] = "sel"
    if limit is not None:
        values["limit"] = write_number(limit)
    names = {each.parameter: each.name for each in record.IDENTITY}
    values |= {names[key]: str(value) for key, value in noted.items() if key in names}
    link = Link(
        t("Data sheet for the certificate"),
        "austria-data-sheet",
        tuple(values.items()),
        carries=True,
    )
    return replace(answer, links=(*answer.links, link))
