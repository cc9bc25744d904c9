"""Texts with unknown numbers in them, and the texts of many paths as one expression."""

import re
from collections.abc import Callable
from dataclasses import replace
from difflib import SequenceMatcher
from typing import Any, TypeVar
from unittest.mock import patch

from aeronoise.generator.early.tracing import (
    MARKS,
    Expression,
    Tree,
    Unknown,
    Untranslatable,
    choice,
    explore,
    expression_of,
    fold,
    mark,
    node,
    unmark,
)
from calc.text import Language, Num

T = TypeVar("T")
# None is the text of a path that is never shown.
Pieces = tuple[Expression, ...] | None

# The number at hand: what was typed into a field, or a figure that is being written.
X: Any = Unknown(("get", "x"))
_PIECE = re.compile(f"({MARKS}|<[^<>{MARKS[1:-1]}]*>|, )")
# Formatting an unknown gives these digits. What the language makes of them shows its way of
# writing: the mark between thousands, the decimal mark, and whether it keeps a last zero.
_PROBE, _PROBED = "1{}1.10", re.compile(f"({MARKS})1(.?)1(.)1(0?)")


def _pieces(text: str | None) -> Pieces:
    return None if text is None else tuple(unmark(each) for each in _PIECE.split(text) if each)


def _joined(pieces: Pieces) -> Expression:
    parts: list[Expression] = []
    for piece in pieces or ():
        if isinstance(piece, str) and parts and isinstance(parts[-1], str):
            parts[-1] += piece
        else:
            parts.append(piece)
    return node("join", *parts) if len(parts) > 1 else parts[0] if parts else ""


def _either(question: Expression, yes: Pieces, no: Pieces) -> Pieces:
    """What both texts share is written once."""
    if yes is None or no is None or yes == no:
        return no if yes is None else yes
    merged: list[Expression] = []
    for kind, a, b, c, d in SequenceMatcher(None, yes, no, autojunk=False).get_opcodes():
        if kind == "equal":
            merged += yes[a:b]
        else:
            merged.append(choice(question, _joined(yes[a:b]), _joined(no[c:d])))
    return tuple(merged)


def _every_path(write: Callable[[], str | None]) -> Pieces:
    return fold(explore(write), _pieces, _either)


def written(write: Callable[[], str]) -> Expression:
    """The text that `write` gives, whichever path the input makes it take."""
    return _joined(_every_path(write))


def text_of(tree: Tree[T], write: Callable[[T], str | None]) -> Expression:
    """What `write` makes of whichever outcome the input leads to."""
    return _joined(fold(tree, lambda leaf: _every_path(lambda: write(leaf)), _either))


def _format(number: Unknown, specification: str) -> str:
    if not (found := re.fullmatch(r"(,?)\.(\d)f", specification)):
        raise Untranslatable(f"the number format {specification!r}")
    return mark(("fixed", number.expression, float(found[2]))) + _PROBE.format(found[1])


def _as_probed(found: re.Match[str]) -> str:
    fixed = unmark(found[1])
    assert isinstance(fixed, tuple)
    return mark((*fixed, found[2], found[3], float(bool(found[4]))))


def for_unknowns(language: Language) -> Language:
    """The same language, able to write an unknown figure."""
    ways: dict[Num, Expression] = {}

    class Tracing(Language):
        def _figure(self, number: Num) -> str:
            if isinstance(number.digits, Unknown):
                return mark(self._to_digits(number, number.digits.expression))
            if not isinstance(number.value, Unknown):
                return language.say(number)
            # Each way of writing is traced once and on its own, or its paths would multiply ours.
            if (way := replace(number, value=0)) not in ways:
                with patch.object(Unknown, "__format__", _format):
                    figure = replace(number, value=X)
                    ways[way] = written(lambda: _PROBED.sub(_as_probed, language.say(figure)))
            return mark(node("with", expression_of(number.value), ways[way]))

        def _to_digits(self, number: Num, digits: Expression) -> Expression:
            """Their count is a choice among constants."""
            if isinstance(digits, tuple):
                _, question, yes, no = digits
                return choice(question, self._to_digits(number, yes), self._to_digits(number, no))
            assert isinstance(digits, float)
            return _joined(_pieces(self._figure(replace(number, digits=int(digits)))))

    return Tracing(language.code, language.catalogue)
