"""An aircraft's standing with a country's barred hours, for a card in a list of aircraft."""

from aeronoise.view import parts, words
from aeronoise.view.headline import next_thing
from aeronoise.view.markup import Html, fragment, h
from calc.saved.standing import Standing
from calc.text import Language


def standing_lines(standing: Standing, language: Language) -> Html:
    """The verdict with all that the calculator says beside it."""
    say, answer = language.say, standing.answer
    if answer is None:
        return h("p", say(standing.lacking))
    reservations = filter(
        None, (next_thing(answer), *answer.caveats, *words.other_warnings(answer))
    )
    return fragment(
        h(
            f"p.is-{parts.tone(answer)}",
            say(answer.summary),
            data_standing=answer.verdict or "",
            data_provisional=answer.provisional,
        ),
        (h("p.caveat", say(each)) for each in reservations),
    )
