"""The one rule for what is open. Every calculator's answer passes through `settled`.

Something is open only if:

1. its text demands it and nothing given settles it: the calculator leaves a `Check` unanswered;
2. a plausible answer to it would change the verdict: the calculator names an `Unknown`, and is
   run again here with each of its answers;
3. we suspect a slip that could have made the pass: the calculator names a `Slip`, and is run again
   with what may be the truth. The user settles it with one reply, which stays among the checks.

Nothing else is asked. An invalid test has nothing open.
"""

from collections.abc import Callable, Iterator, Mapping, Sequence
from contextlib import contextmanager
from contextvars import ContextVar
from math import inf
from zlib import crc32

from calc.answer import DECIDES, SUSPECT, Answer, Check, Link, Reply, Slip, Supposed, Unknown
from calc.copying import replace
from calc.errors import InputError
from calc.fields import Words
from calc.text import Num, Phrase, symbols, t

CONFIRMED = Words(
    name="confirmed",
    label=t("Confirmed as right"),
    hint=t("The replies to questions about a suspected slip. Each lapses when its figures change"),
    carried=True,
    longest=2000,
)
# A calculator's function, from its keywords to its answer.
Work = Callable[[Mapping[str, object]], Answer]
_TRIAL, _GLANCE = ContextVar("trial", default=False), ContextVar("glance", default=False)


def is_trial() -> bool:
    """Whether only the verdict and the results will be read, so that the rest can be spared."""
    return _TRIAL.get()


def is_glance() -> bool:
    """Whether no table, chart, worked step or report will be shown, as in any trial."""
    return _GLANCE.get() or _TRIAL.get()


@contextmanager
def at_a_glance(is_enough: bool = True) -> Iterator[None]:
    """An answer that is worked out within has its headline, its checks and its runs' states."""
    token = _GLANCE.set(is_enough)
    try:
        yield
    finally:
        _GLANCE.reset(token)


def provisionally(said: Phrase) -> Phrase:
    return symbols("{a}. {b}" if said else "{a}.", a=t("Provisional"), b=said)


def settled(
    answer: Answer,
    work: Work,
    values: Mapping[str, object],
    confirmed: str = "",
    misread: Sequence[Slip] = (),
) -> Answer:
    """The `answer` that `work` gave for these values, with its unknowns and slips decided."""
    if not (answer.unknowns or answer.slips or misread):
        return answer
    unknowns: list[Unknown] = []
    if answer.verdict == "invalid" and (rescue := _rescue(answer, work, values)):
        unknown, values = rescue
        unknowns, answer = [unknown], work(values)
    if answer.verdict != "invalid":
        unknowns += _deciding(answer, work, values)
    asked = [Check(u.key, u.label, u.clause, None, "", (u.need,), rank=DECIDES) for u in unknowns]
    answer = replace(answer, slips=(*misread, *answer.slips))
    checks, warnings, ways_on = _suspicions(
        answer, work, values, confirmed.replace(",", " ").split()
    )
    opened = [check.key for check in (*checks, *asked) if check.met is None]
    result = replace(
        answer,
        links=tuple(_carrying(link, opened) for link in answer.links),
        checks=(*answer.checks, *checks, *asked),
        warnings=(*warnings, *answer.warnings),
        advice=(*ways_on, *answer.advice),
        unknowns=(),
        slips=(),
    )
    if answer.provisional or not result.provisional:
        return result
    said = answer.so_far if answer.verdict == "meets" and answer.so_far else answer.summary
    return replace(result, summary=provisionally(said))


def _carrying(link: Link, opened: Sequence[str]) -> Link:
    if not link.carries or not opened:
        return link
    values = dict(link.values)
    keys = ("slip" if key.startswith("slip-") else key for key in opened)
    values["open"] = " ".join(dict.fromkeys([*values.get("open", "").split(), *keys]))
    return replace(link, values=tuple(values.items()))


def _supposing(values: Mapping[str, object], supposed: Supposed) -> dict[str, object]:
    return {name: value for name, value in {**values, **supposed}.items() if value is not None}


def _trials(
    work: Work, values: Mapping[str, object], cases: Sequence[Supposed]
) -> Iterator[tuple[Supposed, Answer]]:
    """A case that the calculator refuses is not plausible."""
    for supposed in cases:
        token = _TRIAL.set(True)
        try:
            answer = work(_supposing(values, supposed))
        except InputError:
            continue
        finally:
            _TRIAL.reset(token)
        yield supposed, answer


def _standing(answer: Answer) -> dict[str, float]:
    """The figures that are as much the outcome as the verdict is, signed so that more is better."""
    return {
        each.key: each.better * (each.shown.value if isinstance(each.shown, Num) else each.value)
        for each in answer.results
        if each.better
    }


def _differs(answer: Answer, other: Answer) -> bool:
    """A pass that would raise a new question is not the same pass."""
    raised = {each.key for each in other.slips if each.truths is None}
    is_doubted = raised - {each.key for each in answer.slips}
    if answer.verdict != other.verdict or (is_doubted and not _is_a_failure(other)):
        return True
    return _standing(answer) != _standing(other)


def _is_worse(other: Answer, answer: Answer) -> bool:
    theirs = _standing(other)
    lower = (theirs.get(key, -inf) < figure for key, figure in _standing(answer).items())
    if other.verdict != answer.verdict:
        return other.verdict != "meets"
    return any(lower)


def _is_a_failure(answer: Answer) -> bool:
    """An aeroplane that exceeds its limit may yet have a lower speed at which it passes."""
    return answer.verdict == "invalid" or (answer.verdict == "exceeds" and not _standing(answer))


def _rescue(
    answer: Answer, work: Work, values: Mapping[str, object]
) -> tuple[Unknown, dict[str, object]] | None:
    """A test is not invalid on an assumption of ours: the first answer under which it stands."""
    for unknown in answer.unknowns:
        for supposed, other in _trials(work, values, unknown.answers):
            if other.verdict != "invalid":
                return unknown, _supposing(values, supposed)
    return None


def _deciding(answer: Answer, work: Work, values: Mapping[str, object]) -> list[Unknown]:
    """Those that change the outcome alone, or else those that do so together."""
    margin = answer.values.get("margin_db")
    towards = 1 if answer.verdict == "exceeds" else -1
    alone, leaning, together = [], [], dict[str, object]()
    for unknown in answer.unknowns:
        furthest, shift = None, 0.0
        for supposed, other in _trials(work, values, unknown.answers):
            if _differs(answer, other):
                alone.append(unknown)
                break
            moved = 0 if margin is None else other.values.get("margin_db", margin) - margin
            if towards * moved > shift:
                furthest, shift = supposed, towards * moved
        if furthest:
            leaning.append(unknown)
            together |= furthest
    if alone or len(leaning) < 2:
        return alone
    jointly = (other for _, other in _trials(work, values, [together]))
    return leaning if any(_differs(answer, other) for other in jointly) else []


def _mark(slip: Slip) -> str:
    """What confirms it for these figures. Its key alone confirms it for any."""
    return f"{slip.key}-{crc32(slip.figures.encode(errors='replace')):08x}"


def _could_have_made(slip: Slip, answer: Answer, work: Work, values: Mapping[str, object]) -> bool:
    if slip.truths is None:
        return True
    others = (other for _, other in _trials(work, values, slip.truths))
    return any(_is_worse(o, answer) for o in others if not (slip.faint and o.verdict == "invalid"))


def _would_mend(slip: Slip, work: Work, values: Mapping[str, object]) -> bool:
    return any(other.verdict != "invalid" for _, other in _trials(work, values, slip.truths or ()))


def _suspicions(
    answer: Answer, work: Work, values: Mapping[str, object], confirmed: Sequence[str]
) -> tuple[list[Check], list[Phrase], list[Phrase]]:
    """Beside a pass a slip is a question or nothing. Beside a failure it is a warning, or the way
    on where its truth would make an invalid test valid.
    """
    checks: dict[str, Check] = {}
    warnings, ways_on = [], []
    standing = [each for each in confirmed if any(each in (s.key, _mark(s)) for s in answer.slips)]
    for slip in answer.slips:
        mark = _mark(slip)
        check = Check(f"slip-{slip.key}", slip.label, slip.clause, True, declared=True)
        if mark in standing or slip.key in standing:
            asked = t("Asked: {question}", question=slip.need.question)
            checks.setdefault(mark, replace(check, detail=asked))
        elif answer.verdict == "invalid" and _would_mend(slip, work, values):
            ways_on.append(slip.need.question)
        elif _is_a_failure(answer):
            warnings += [] if slip.faint else [slip.need.question]
        elif mark not in checks and _could_have_made(slip, answer, work, values):
            reply = Reply(slip.reply, ((CONFIRMED.name, " ".join([*standing, mark])),))
            need = replace(slip.need, replies=(*slip.need.replies, reply))
            checks[mark] = replace(check, met=None, needs=(need,), rank=SUSPECT)
    return list(checks.values()), warnings, ways_on
