"""What a calculator returns. Every page, report and printout is made from this alone.

Start at `Answer`, below. A whole test also has a `plan`, `tasks` and a report's `contents`.
"""

from collections.abc import Mapping
from dataclasses import dataclass, field
from functools import cached_property
from typing import TYPE_CHECKING, Literal

from calc.answer.events import Event
from calc.answer.origins import Origin
from calc.sources import Clause, Note
from calc.text import Phrase, t

if TYPE_CHECKING:
    from calc.reading.account import Account

Verdict = Literal["meets", "exceeds", "invalid"]
Point = tuple[float, float]
# Other values for a calculator's keywords. None takes one away.
Supposed = Mapping[str, object]
# The ranks of open checks, in the order in which they are best settled.
SUSPECT, DECIDES, FEEDS, DEMANDED, VOUCHED, CONSENT = range(6)


@dataclass(frozen=True)
class Result:
    """An unrounded number under its public key. Without `shown`, only programs see it.

    A figure that is as much the outcome as the verdict is `better` if greater (1) or less (-1).
    """

    key: str
    value: float
    label: Phrase = ""
    shown: Phrase = ""
    aside: Phrase = ""
    better: int = 0


@dataclass(frozen=True)
class Step:
    """A formula in symbols, then with the numbers put in, then its outcome."""

    title: Phrase
    formula: Phrase
    numbers: Phrase
    outcome: Phrase
    clause: Clause


@dataclass(frozen=True)
class Reply:
    """An answer at one tap: the texts that it puts into fields, by their names."""

    label: Phrase
    values: tuple[tuple[str, str], ...]


@dataclass(frozen=True)
class Need:
    """Something still to be given, and where: a field, or a column of a table field.

    `question` asks for it in a sentence that says what hangs on it. Each of `replies` settles it.
    """

    label: Phrase
    field: str = ""
    column: str = ""
    question: Phrase = ""
    replies: tuple[Reply, ...] = ()


@dataclass(frozen=True)
class Check:
    """A condition of the text. `met` is None while it is open, and `needs` would settle it.

    The label holds none of the user's figures, so that a blank field sheet can print it. A
    `declared` one rests on the user's word, and on no measurement.
    """

    key: str
    label: Phrase
    clause: Clause
    met: bool | None
    detail: Phrase = ""
    needs: tuple[Need, ...] = ()
    declared: bool = False
    rank: int = DEMANDED


@dataclass(frozen=True)
class Unknown:
    """Something that was not given, with its plausible `answers`. See `opening`.

    With `unit_of` it is that field's unit, unknown only while the figure was typed without one.
    """

    key: str
    label: Phrase
    clause: Clause
    need: Need
    answers: tuple[Supposed, ...]
    unit_of: str = ""


@dataclass(frozen=True)
class Slip:
    """A suspicion, with the `truths` that may lie behind it; None if they cannot be guessed.

    `label` is what the user vouches for with the `reply`, for as long as the `figures` stay as they
    are. A `faint` one is no more than a possibility: it counts only where a truth fits as well.
    """

    key: str
    label: Phrase
    clause: Clause
    need: Need
    figures: str
    truths: tuple[Supposed, ...] | None = None
    faint: bool = False
    reply: Phrase = field(default=t("It is right as it stands"))


@dataclass(frozen=True)
class RunState:
    """How one row of the run table stands, in a few words. An outlier still counts."""

    counts: bool
    said: Phrase
    outlier: bool = False


@dataclass(frozen=True)
class Plot:
    """One thing drawn in a chart: a line (curve, limit, guide) or points (the other styles).

    `tags` name the points, one each.
    """

    label: Phrase
    style: Literal["curve", "limit", "guide", "dots", "crosses", "mark"]
    points: tuple[Point, ...]
    tags: tuple[Phrase, ...] = ()


@dataclass(frozen=True)
class Chart:
    title: Phrase
    x_label: Phrase
    y_label: Phrase
    plots: tuple[Plot, ...]
    whole_x: bool = False


@dataclass(frozen=True)
class Listing:
    """A table of the answer. The first cell of a row names the row.

    `to_read` is the same table for people, where programs get other units.
    """

    title: Phrase
    header: tuple[Phrase, ...]
    rows: tuple[tuple[Phrase, ...], ...]
    to_read: "Listing | None" = None


@dataclass(frozen=True)
class Link:
    """Values handed on to another page, as the texts that its address would hold.

    With `adds` they join what is in progress there. Links that share a `menu` are offered
    together under that title. One that `carries` a result says in `open` what is open about it.
    """

    label: Phrase
    page: str
    values: tuple[tuple[str, str], ...]
    adds: bool = False
    menu: Phrase = ""
    carries: bool = False


@dataclass(frozen=True, kw_only=True)
class Answer:
    """The first result that is shown is the headline; `summary` says the verdict in words.

    `caveats` stand beside the verdict: it rests on a limit or an edition that is unconfirmed.
    `inputs` repeats the figures as they were read, with their units. `listings` are shown;
    `export` is the table that is saved as CSV. `runs` follow the rows of the run table, and
    `tally` says how many are still to fly. `events` are what was found in a recording.
    `missing` is what the report lacks of the items that its text demands. `read` tells what
    was taken from a file of runs or a log.

    `unknowns` and `slips` are for `opening` to decide, and are gone from what a caller gets.
    `so_far` then takes the place of the `summary` of a pass that has become provisional, and
    `duties` join the `advice` only once the answer is final.
    """

    results: tuple[Result, ...]
    verdict: Verdict | None = None
    summary: Phrase = ""
    warnings: tuple[Phrase, ...] = ()
    advice: tuple[Phrase, ...] = ()
    steps: tuple[Step, ...] = ()
    checks: tuple[Check, ...] = ()
    notes: tuple[Note, ...] = ()
    chart: Chart | None = None
    listings: tuple[Listing, ...] = ()
    export: Listing | None = None
    links: tuple[Link, ...] = ()
    caveats: tuple[Phrase, ...] = ()
    inputs: Phrase = ""
    runs: tuple[RunState, ...] = ()
    tally: Phrase = ""
    events: tuple[Event, ...] = ()
    missing: tuple[Need, ...] = ()
    more_charts: tuple[Chart, ...] = ()
    unknowns: tuple[Unknown, ...] = ()
    slips: tuple[Slip, ...] = ()
    so_far: Phrase = ""
    duties: tuple[Phrase, ...] = ()
    origins: tuple[Origin, ...] = ()
    read: "Account | None" = None

    @property
    def provisional(self) -> bool:
        """An answer has one state: provisional while a check is open, unless it is invalid."""
        return self.verdict != "invalid" and any(check.met is None for check in self.checks)

    @property
    def is_final(self) -> bool:
        return self.verdict != "invalid" and not self.provisional

    @cached_property
    def needed(self) -> tuple[Need, ...]:
        """What would settle the open checks, each thing once, and the most pressing first."""
        unsettled = [check for check in self.checks if check.met is None and self.provisional]
        needs: dict[object, Need] = {}
        for check in sorted(unsettled, key=lambda each: each.rank):
            for need in check.needs or (Need(check.label),):
                is_plain = need.field not in ("", "runs") or need.column
                is_a_place = is_plain and check.rank != SUSPECT
                needs.setdefault((need.field, need.column) if is_a_place else need, need)
        return tuple(needs.values())

    @property
    def next_need(self) -> Need | None:
        """The one thing to do next."""
        return next(iter(self.needed), None)

    @property
    def values(self) -> dict[str, float]:
        """The unrounded results by key."""
        return {result.key: result.value for result in self.results}

    @property
    def clauses(self) -> tuple[Clause, ...]:
        """Each clause that the answer rests on, once."""
        cited = [step.clause for step in self.steps] + [check.clause for check in self.checks]
        return tuple(dict.fromkeys(cited))
