"""Which clauses the calculators rest on, and which parts of each text we leave out."""

from calc import sources
from calc.answer import Answer
from calc.calculators import NAMES, example_input, load
from calc.errors import InputError
from calc.fields import Choice
from calc.sources import Clause, Source
from calc.text import Phrase, t

LEFT_OUT: dict[Source, tuple[Phrase, ...]] = {
    sources.FRANCE: (
        t("The order’s articles, apart from the limit in article 3."),
        t("§ 2 and § 3.2, the meter’s class and the anemometer’s accuracy: you vouch for them."),
    ),
    sources.SERA: (t("All but the minimum height of 150 m above the ground."),),
    sources.GUIDE: (
        t("Part 1, § 1.2 and § 2.2: the authority’s approval of the performance figures."),
    ),
    sources.ICAO: (t("The chapters rated in EPNdB: 2 to 5, 8, 12 and 13."),),
    sources.AUSTRIA: (
        t(
            "§ 1 to 6, 9, 10 (1) to (3) and 11 to 18: scope, certificates, exemptions, jets and "
            "penalties."
        ),
        t("Annex A, the certificate itself. We give only the data for its boxes 4 to 17."),
        t(
            "The specifications of the equipment, and all that needs the authority’s approval: "
            "you vouch for them."
        ),
        t("2.2.2 d) of each annex, no other unusual weather: you vouch for it."),
        t("Annex C, part 1, 1.2 and 5.8: aerobatic types, and measuring in accelerated flight."),
    ),
    sources.AUSTRIA_2022: (
        t("Everything except the limits of § 8. The gyroplane’s limit is left out too."),
    ),
    sources.GERMANY: (
        t(
            "§ 2, 3, 5 and 6: what the Länder may order, the list of airfields, penalties and the "
            "transition."
        ),
        t("Anlage 1, the limits that a foreign certificate must show for a cross-country flight."),
    ),
    sources.IEC: (t("All that concerns the instrument. We follow only its signal processing."),),
}


def _answers(name: str) -> list[Answer]:
    """The example, and the example with each option of each of its choices."""
    calculator, example = load(name), example_input(name)
    choices = [each for each in calculator.definition.fields if isinstance(each, Choice)]
    answers = [calculator.answer(example)]
    for choice in choices:
        for option in choice.options:
            try:
                answers.append(calculator.answer(example | {choice.name: option.value}))
            except InputError:
                continue
    return answers


def covered() -> dict[Clause, list[str]]:
    """Each clause that an answer cites, with the calculators that cite it."""
    found: dict[Clause, list[str]] = {}
    for name in NAMES:
        for clause in dict.fromkeys(c for answer in _answers(name) for c in answer.clauses):
            found.setdefault(clause, []).append(name)
    return found
