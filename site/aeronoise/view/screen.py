"""An answer as the page shows it: a headline, then what to do, then why."""

from collections.abc import Callable, Iterator
from functools import partial
from itertools import groupby

from aeronoise.view import parts, words
from aeronoise.view.chart import chart
from aeronoise.view.headline import headline as headline
from aeronoise.view.headline import left_over, question
from aeronoise.view.markup import Html, fragment, h
from calc.answer import Answer, Listing, Need
from calc.answer.leading import leading
from calc.text import Language, Phrase, labelled, t

# One element of the details, by its key. Charts and folds are slow to draw, so they come undrawn.
Block = tuple[str, Html | Callable[[], Html]]
_A_SENTENCE = 80  # Letters. A file's hash is shorter.


def _fold(
    key: str, title: Phrase, content: Callable[[], Html], language: Language, is_open: bool = False
) -> Block:
    def draw() -> Html:
        return h(
            "details",
            h("summary", language.say(title)),
            content(),
            data_fold=key,
            data_opened="yes" if is_open else None,
            open=is_open,
        )

    return key, draw() if is_open else draw


def _table(table: Listing, language: Language) -> Html:
    """Without the columns that say nothing. Many columns wrap rather than scroll sideways."""
    columns = [c for c in zip(table.header, *table.rows, strict=True) if set(c[1:]) != {"–"}]
    header, *rows = zip(*columns, strict=True)
    layout = "wide" if len(columns) > 7 else "medium" if len(columns) > 3 else "slim"
    if len(columns) == 2 and any(len(language.say(row[1])) > _A_SENTENCE for row in rows):
        layout = "prose"
    shown = parts.listing(Listing(table.title, header, tuple(rows)), language)
    return h(f"div.listing.{layout}", shown)


def _listings(answer: Answer, language: Language, is_the_answer: bool) -> list[Block]:
    return [
        _fold(
            f"listing-{index}",
            table.title,
            partial(_table, table.to_read or table, language),
            language,
            is_open=is_the_answer and not index,
        )
        for index, table in enumerate(answer.listings)
    ]


def _links(answer: Answer, language: Language) -> Iterator[Block]:
    for menu, group in groupby(enumerate(answer.links), lambda pair: pair[1].menu):
        links = list(group)
        buttons = h(
            "div.actions",
            (
                h(
                    "button",
                    language.say(to.label),
                    type="button",
                    data_action="follow",
                    data_link=n,
                )
                for n, to in links
            ),
        )
        key = f"links-{links[0][0]}"
        if menu:
            fold = h("details", h("summary", language.say(menu)), buttons, data_fold="menu")
            yield key, h("div.site-only", fold)
        else:
            yield key, h("div", buttons)


def _to_do(answer: Answer, language: Language) -> tuple[Block, Block]:
    """The headline has the next thing. An invalid answer's advice is the way on."""
    warnings = "warnings", parts.sentences("warnings", words.on_the_page(answer), language)
    advice = "advice", parts.sentences("advice", answer.advice, language)
    return (advice, warnings) if answer.verdict == "invalid" else (warnings, advice)


def _also_open(answer: Answer, language: Language) -> Iterator[Block]:
    def item(need: Need) -> Html:
        is_asked = need.question or need.replies
        return h("li", (question if is_asked else parts.to_field)(need, language))

    if others := answer.needed[1:]:
        title = labelled(t("Also open"), len(others))
        yield _fold(
            "needed", title, lambda: h("ul.needed", map(item, others), id="needed"), language
        )


def _figures(answer: Answer, language: Language) -> Iterator[Block]:
    yield "results", parts.results([each for each in answer.results if each.shown], language)
    unseen = [parts.figure(each, language) for each in answer.results if not each.shown]
    if unseen:
        yield "figures", h("div", unseen, hidden=True)


def _pictures(answer: Answer, language: Language, is_paged: bool) -> Iterator[Block]:
    """A test's further charts show its conditions, and stand with those.

    On a test's screen, the chart makes room for whatever there is to settle.
    """
    for index, each in enumerate((answer.chart, *(() if answer.runs else answer.more_charts))):
        if each and is_paged and (answer.needed or answer.warnings or answer.advice):
            yield _fold("chart", t("Chart"), partial(chart, each, language), language)
        elif each:
            yield f"chart-{index}", partial(chart, each, language)
    if answer.events:
        from aeronoise.view.events import events

        yield "events", events(answer, language)


def _folds(answer: Answer, language: Language) -> Iterator[Block]:
    def conditions() -> Html:
        charts = (chart(each, language) for each in answer.more_charts if answer.runs)
        return fragment(parts.checks(answer.checks, language), charts)

    def steps() -> Html:
        has_inputs = answer.inputs and not words.has_short_inputs(answer)
        return fragment(
            h("p.given", language.say(answer.inputs)) if has_inputs else None,
            parts.steps(answer.steps, language),
            h("p.basis", (f"{language.say(edition)}. " for edition in words.editions(answer))),
        )

    if answer.checks:
        yield _fold("checks", words.CONDITIONS, conditions, language)
    if answer.steps or answer.checks:
        yield _fold("steps", words.STEPS, steps, language)
    if answer.notes:
        said = (*answer.caveats, *answer.warnings)
        if rest := [note for note in answer.notes if note.text not in said]:
            yield _fold("notes", words.NOTES, partial(parts.notes, rest, language), language)


def _basis(answer: Answer, language: Language) -> Html:
    """The texts that it rests on. The editions stand with the steps."""
    cited = dict.fromkeys(each.source.name for each in answer.clauses)
    said = (f"{language.say(each)}. " for each in cited)
    return h("p.basis", said, h("b", language.say(words.NO_CERTIFICATE)))


def outline(
    answer: Answer, language: Language, is_paged: bool = False, origin: Phrase = ""
) -> list[Block]:
    """The details, element by element. On a test's screen, Continue follows what there is to do.

    `origin` says where an example's figures come from.
    """
    body = left_over(answer)
    # With no figure and no list of passes, the first table is the answer.
    is_tabular = not (
        answer.events or answer.runs or leading(answer) or any(r.shown for r in answer.results)
    )
    listings = _listings(body, language, is_tabular)
    links, pictures = _links(answer, language), _pictures(answer, language, is_paged)
    found = (
        ("origin", h("p.given", language.say(origin)) if origin else Html()),
        *_to_do(body, language),
        ("onward", parts.onward(language) if is_paged else Html()),
        *_figures(body, language),
        *(listings[:1] if is_tabular else ()),
        # Passes are looked over before they are handed on.
        *((*pictures, *links) if answer.events else (*links, *pictures)),
        *_also_open(answer, language),
        *(listings[1:] if is_tabular else listings),
        *_folds(answer, language),
        ("basis", _basis(answer, language)),
    )
    return [(key, block) for key, block in found if block]


def blocks(answer: Answer, language: Language) -> list[Html]:
    """The details, all drawn."""
    return [block() if callable(block) else block for _, block in outline(answer, language)]


def details(answer: Answer, language: Language) -> Html:
    return fragment(blocks(answer, language))


def brief(answer: Answer, language: Language) -> Html:
    """What must be read with the headline."""
    return fragment(
        parts.sentences("warnings", words.on_the_page(answer), language),
        parts.sentences("advice", answer.advice, language),
        parts.basis(answer, language),
    )
