"""Numbered sections of numbered paragraphs, laid out so that every browser prints them alike.

Only Chromium prints `@page` margin boxes, and WebKit repeats neither a fixed element nor a table's
head. So no section is broken over two pages, and each heading carries the registration: every page
then begins with it. A section that might not fit on a page is cut here, and headed again.
"""

import re
from collections.abc import Iterable, Iterator, Sequence
from dataclasses import dataclass
from math import ceil

from aeronoise.view import parts
from aeronoise.view.markup import Content, Html, fragment, h
from calc.answer import Listing
from calc.text import Language, Phrase, t

# A page holds about 52 lines. The rest is for the title, and for what our estimates miss.
_MOST_LINES = 40
_LETTERS_A_LINE = 100
_MOST_ROWS, _LETTERS_A_TABLE, _LETTERS_A_CELL = 20, 112, 24


@dataclass(frozen=True)
class Paragraph:
    """`lines` is about how high it prints."""

    content: Html
    lines: float


@dataclass(frozen=True)
class Section:
    title: Phrase
    paragraphs: Sequence[Paragraph]
    style: str = ""


def lines_of(text: str, share: float = 1) -> int:
    """In this share of the width."""
    return 1 + int(len(text) / (_LETTERS_A_LINE * share))


def sentence(phrase: Phrase, language: Language, tag: str = "p") -> Paragraph:
    text = language.say(phrase)
    return Paragraph(h(tag, text), lines_of(text))


def row(label: str, value: Content, aside: str = "", style: str = "entry") -> Paragraph:
    """A label, what it labels, and a small remark on that."""
    shown = fragment(value)
    content = h(f"dl.{style}", h("dt", label), h("dd", shown), h("dd.aside", aside))
    lines = max(lines_of(label, 0.4), lines_of(shown, 0.35), lines_of(aside, 0.25))
    return Paragraph(content, lines + 0.2)


def _even_parts(count: int, pieces: int) -> Iterator[slice]:
    size = ceil(count / pieces) if count else 1
    return (slice(start, start + size) for start in range(0, count, size))


def _letters_wide(heading: Phrase, cells: Sequence[Phrase], language: Language) -> int:
    """A column's least width: a heading breaks between words, and only a long cell breaks."""
    longest_word = max(map(len, re.split(r"[ \xad-]", language.say(heading))))
    longest_cell = max((len(language.say(each)) for each in cells), default=0)
    return 2 + max(longest_word, min(longest_cell, _LETTERS_A_CELL))


def _with_whole_units(table: Html) -> Html:
    """A heading's line would otherwise end within m/s."""
    return Html(re.sub(r"\([^<>()\s]+/[^<>()\s]+\)(?=</th>)", r"<span>\g<0></span>", table))


def _unbroken(content: Html) -> Html:
    return Html(content.replace("dB SEL", "dB\xa0SEL"))


def tables(listing: Listing, language: Language) -> Iterator[Paragraph]:
    """A listing, cut into tables that fit the paper. Each repeats the first column."""
    by_column = zip(listing.header, *listing.rows, strict=True)
    width = sum(_letters_wide(heading, cells, language) for heading, *cells in by_column)
    for rows in _even_parts(len(listing.rows), ceil(len(listing.rows) / _MOST_ROWS)):
        for columns in _even_parts(len(listing.header) - 1, ceil(width / _LETTERS_A_TABLE)):
            header, *body = (
                (each[0], *each[1:][columns]) for each in (listing.header, *listing.rows[rows])
            )
            share = max(0.2, 1 / len(header))
            lines = sum(max(lines_of(language.say(c), share) for c in each) for each in body)
            table = parts.listing(Listing(listing.title, header, tuple(body)), language)
            yield Paragraph(_with_whole_units(table), lines + 3)


def _in_blocks(paragraphs: Iterable[Paragraph]) -> Iterator[list[tuple[int, Paragraph]]]:
    block: list[tuple[int, Paragraph]] = []
    for number, each in enumerate(paragraphs, 1):
        if block and sum(other.lines for _, other in block) + each.lines > _MOST_LINES:
            yield block
            block = []
        block.append((number, each))
    yield block


def numbered(sections: Iterable[Section], mark: str, language: Language) -> Iterator[Html]:
    """Those that have paragraphs. `mark` stands in every heading.

    So does the count of sections, by which a missing sheet shows where no page numbers print.
    """
    filled = [each for each in sections if each.paragraphs]
    for number, section in enumerate(filled, 1):
        for index, block in enumerate(_in_blocks(section.paragraphs)):
            title = t("{title}, continued", title=section.title) if index else section.title
            heading = h("h2", h("span.no", str(number)), " ", language.say(title))
            items = (
                h("div.item", h("span.no", f"{number}.{own}"), h("div", _unbroken(each.content)))
                for own, each in block
            )
            count = language.say(t("Section {number} of {count}", number=number, count=len(filled)))
            tag = f"section.{section.style}" if section.style else "section"
            yield h(
                tag, h("div.heading", heading, h("span.registration", mark, data_of=count)), items
            )
