"""Runs ordinary Python on unknown numbers, and writes down what it does with them.

An `Unknown` records its arithmetic as an expression. Where the code asks something of one,
`explore` runs it again for each answer. Anything else that is done to one raises `Untranslatable`.
"""

from __future__ import annotations

import math
import sys
from collections.abc import Callable, Hashable, Iterator
from contextlib import ExitStack, contextmanager
from dataclasses import dataclass
from itertools import product
from types import ModuleType, SimpleNamespace
from typing import Any, Generic, NoReturn, TypeAlias, TypeVar
from unittest.mock import patch

T = TypeVar("T")
U = TypeVar("U")
# A constant, or an operation and its operands. static/modules/expression.js evaluates them.
Expression: TypeAlias = "float | str | tuple[Expression, ...] | None"

_MATH = ("asin", "ceil", "copysign", "floor", "log10", "log2", "sqrt", "tan")
_MOST_QUESTIONS = 60


class Untranslatable(BaseException):
    """Not an `Exception`, so that the code under study cannot catch it."""


@dataclass(frozen=True)
class Leaf(Generic[T]):
    outcome: T


@dataclass(frozen=True)
class Fork(Generic[T]):
    question: Expression
    yes: Tree[T]
    no: Tree[T]


Tree: TypeAlias = Leaf[T] | Fork[T]


@dataclass
class _Run:
    """`answers` are fixed for this run. Any other question is answered yes, and noted."""

    answers: dict[Expression, bool]
    asked: list[Expression]


_runs: list[_Run] = []


class _Node(tuple[Expression, ...]):
    """Expressions share their parts, so hashing one anew would visit those again and again."""

    _hash: int

    def __hash__(self) -> int:
        return self._hash


_nodes: dict[tuple[Expression, ...], _Node] = {}


def node(*parts: Expression) -> Expression:
    """An operation and its operands. Equal ones are one object, and so compare at once."""
    if (found := _nodes.get(parts)) is None:
        found = _nodes[parts] = _Node(parts)
        found._hash = hash(parts)
    return found


def choice(question: Expression, yes: Expression, no: Expression) -> Expression:
    return yes if yes == no else node("if", question, yes, no)


def _bound(question: Expression) -> tuple[Expression, bool, float] | None:
    """Of a comparison with a constant: what is compared, whether yes means under it, and that."""
    match question:
        case ("<", figure, float(constant)):
            return figure, True, constant
        case ("<", float(constant), figure):
            return figure, False, constant
    return None


def _implied(question: Expression, answers: dict[Expression, bool]) -> bool | None:
    """A mass that is under 475 kg is under 650 kg, and nobody need follow the other path."""
    if not (asked := _bound(question)):
        return None
    figure, asks_under, constant = asked
    for earlier, answer in answers.items():
        if (known := _bound(earlier)) and known[0] == figure and known[2] != constant:
            is_under = known[1] == answer
            if is_under == (known[2] < constant):
                return is_under == asks_under
    return None


def ask(question: Expression) -> bool:
    run = _runs[-1]
    if question not in run.answers:
        if (implied := _implied(question, run.answers)) is not None:
            return implied
        if len(run.answers) >= _MOST_QUESTIONS:
            raise Untranslatable("a loop whose end depends on the input")
        run.answers[question] = True
        run.asked.append(question)
    return run.answers[question]


def explore(function: Callable[[], T], known: dict[Expression, bool] | None = None) -> Tree[T]:
    """What the function returns on each path through it."""
    answers = known or {}
    _runs.append(run := _Run(dict(answers), []))
    try:
        tree: Tree[T] = Leaf(function())
    finally:
        _runs.pop()
    for at, question in reversed(list(enumerate(run.asked))):
        other = answers | dict.fromkeys(run.asked[:at], True) | {question: False}
        tree = Fork(question, tree, explore(function, other))
    return tree


def fold(tree: Tree[T], leaf: Callable[[T], U], join: Callable[[Expression, U, U], U]) -> U:
    """A part that the tree holds twice is folded once."""
    done: dict[int, U] = {}

    def of(part: Tree[T]) -> U:
        if id(part) not in done:
            if isinstance(part, Fork):
                done[id(part)] = join(part.question, of(part.yes), of(part.no))
            else:
                done[id(part)] = leaf(part.outcome)
        return done[id(part)]

    return of(tree)


def followed(tree: Tree[T]) -> T:
    """The outcome on the present path, as if the function that made the tree had run."""
    while isinstance(tree, Fork):
        tree = tree.yes if ask(tree.question) else tree.no
    return tree.outcome


def pruned(tree: Tree[T], key: Callable[[T], Hashable]) -> Tree[T]:
    """With equal parts made one, and without the questions that change nothing."""
    parts: dict[Hashable, Tree[T]] = {}

    def leaf(outcome: T) -> Tree[T]:
        return parts.setdefault(key(outcome), Leaf(outcome))

    def fork(question: Expression, yes: Tree[T], no: Tree[T]) -> Tree[T]:
        if yes is no:
            return yes
        return parts.setdefault((question, id(yes), id(no)), Fork(question, yes, no))

    return fold(tree, leaf, fork)


def expression_of(value: object) -> Expression:
    if isinstance(value, Unknown):
        return value.expression
    if isinstance(value, int | float):
        return float(value)
    raise Untranslatable(f"arithmetic with a {type(value).__name__}")


def _applied(name: str, *operands: object) -> Unknown:
    return Unknown(node(name, *map(expression_of, operands)))


def _operator(name: str) -> tuple[Callable[..., Unknown], Callable[..., Unknown]]:
    return lambda a, b: _applied(name, a, b), lambda a, b: _applied(name, b, a)


def _less(small: object, large: object) -> bool:
    """An unknown is finite: the evaluator gives up on any number that is not."""
    a, b = expression_of(small), expression_of(large)
    if a in (b, math.inf) or b == -math.inf:
        return False
    return a == -math.inf or b == math.inf or ask(node("<", a, b))


# Inside a text, an expression stands as one character of a private use plane.
_FIRST_MARK = 0xF0000
MARKS = f"[{chr(_FIRST_MARK)}-{chr(sys.maxunicode)}]"
_marks: dict[Expression, str] = {}
_marked: dict[str, Expression] = {}


def mark(expression: Expression) -> str:
    letter = _marks.setdefault(expression, chr(_FIRST_MARK + len(_marks)))
    _marked[letter] = expression
    return letter


def unmark(text: str) -> Expression:
    return _marked.get(text, text)


class Unknown:
    """A float whose value only the browser will know."""

    def __init__(self, expression: Expression) -> None:
        self.expression = expression

    __class__ = float  # type: ignore[assignment]  # For `isinstance`.
    __add__, __radd__ = _operator("+")
    __sub__, __rsub__ = _operator("-")
    __mul__, __rmul__ = _operator("*")
    __truediv__, __rtruediv__ = _operator("/")
    __pow__, __rpow__ = _operator("**")

    def __abs__(self) -> Unknown:
        return _applied("abs", self)

    def __neg__(self) -> Unknown:
        return _applied("*", -1, self)

    def __lt__(self, other: object) -> bool:
        return _less(self, other)

    def __gt__(self, other: object) -> bool:
        return _less(other, self)

    def __le__(self, other: object) -> bool:
        return not _less(other, self)

    def __ge__(self, other: object) -> bool:
        return not _less(self, other)

    def __eq__(self, other: object) -> bool:
        if not isinstance(other, int | float):
            return False
        return ask(("==", self.expression, expression_of(other)))

    def __bool__(self) -> bool:
        return self != 0

    def is_integer(self) -> bool:
        return self == _applied("floor", self)

    def __repr__(self) -> str:
        return mark(("repr", self.expression))

    def _refuse(self, *_: object) -> NoReturn:
        raise Untranslatable("an operation that the translator does not know")

    __float__ = __int__ = __index__ = __round__ = __hash__ = __str__ = __format__ = _refuse
    __mod__ = __rmod__ = __floordiv__ = __rfloordiv__ = __divmod__ = __getattr__ = _refuse


def _tracing(name: str) -> Callable[..., Any]:
    def function(*operands: object) -> Any:
        if any(isinstance(each, Unknown) for each in operands):
            return _applied(name, *operands)
        return getattr(math, name)(*operands)

    return function


def _extreme(builtin: Callable[..., Any]) -> Callable[..., Any]:
    """`min` or `max` as one operation, where asking would make a path for each operand."""

    def function(*given: Any, **options: Any) -> Any:
        operands = given if len(given) > 1 else tuple(given[0])
        if options or len(operands) < 2 or not any(type(each) is Unknown for each in operands):
            return builtin(operands, **options)
        return _applied(builtin.__name__, *operands)

    return function


def _modules(package: str) -> list[ModuleType]:
    return [m for name, m in list(sys.modules.items()) if name.partition(".")[0] == package]


@contextmanager
def standing_in(package: str, stand_ins: dict[int, object]) -> Iterator[None]:
    """Replaces objects, given by their `id`, wherever the package's imported modules name them."""
    with ExitStack() as patches:
        for module in _modules(package):
            found = {k: stand_ins[id(v)] for k, v in vars(module).items() if id(v) in stand_ins}
            for key, stand_in in found.items():
                patches.enter_context(patch.object(module, key, stand_in))
        yield


@contextmanager
def traced_math(package: str) -> Iterator[None]:
    """Lets the package's imported modules apply `min`, `max` and some functions of `math`."""
    functions = {name: _tracing(name) for name in _MATH}
    stand_ins: dict[int, object] = {id(getattr(math, n)): f for n, f in functions.items()}
    stand_ins[id(math)] = SimpleNamespace(**vars(math) | functions)
    with standing_in(package, stand_ins), ExitStack() as patches:
        for module, builtin in product(_modules(package), (min, max)):
            name = builtin.__name__
            patches.enter_context(patch.object(module, name, _extreme(builtin), create=True))
        yield
