"""Does an honest test end final, and a slip never? `python -m bench.verdicts` flies both.

The days come from `verdicts_days`, the slips from `verdicts_slips`. Neither knows our checks: they
reach a calculator as texts, as a user's do. It exits with 1 if a target is missed.
"""

import argparse
import shlex
import subprocess
import sys
from collections import Counter
from collections.abc import Iterable, Iterator
from dataclasses import dataclass, field, replace
from importlib import import_module
from math import radians, tan
from pathlib import Path
from random import Random
from statistics import median
from typing import Any

from bench.verdicts_days import TESTS
from bench.verdicts_hurry import Slip
from bench.verdicts_pilot import Day
from bench.verdicts_slips import SLIPS, TRACELESS

LEAST_FINAL = 0.98
OVER = 2.0
# How far, in dB, a final answer may be from the truth. One run decides a French height.
WRONG, WRONG_HEIGHT = 1.0, 2.0
NO_SLIP = "No slip"


@dataclass(frozen=True)
class Outcome:
    """`answer` is None where the input was refused; `day` is what was typed in the end."""

    day: Day
    answer: Any
    refusal: str = ""
    needed_before: tuple[Any, ...] = ()

    @property
    def needed(self) -> tuple[Any, ...]:
        """What is asked for, here and in the test whose link led here."""
        return (*self.needed_before, *(self.answer.needed if self.answer else ()))

    @property
    def is_final(self) -> bool:
        return (
            bool(self.answer) and self.answer.verdict != "invalid" and not self.answer.provisional
        )

    @property
    def allowed_excess(self) -> float | None:
        """How far the aircraft is truly over its limit, flown as a final answer allows."""
        if not self.is_final or self.answer.verdict == "exceeds":
            return None
        values = self.answer.values
        bound = values.get("height_to_fly_m") or values.get("rpm_limit")
        return self.day.excess_at(bound) if bound else self.day.excess

    @property
    def is_unearned(self) -> bool:
        bound = WRONG_HEIGHT if self.day.calculator == "ulm-test" else WRONG
        return (self.allowed_excess or 0) > bound

    @property
    def is_too_harsh(self) -> bool:
        return self.is_final and self.answer.verdict == "exceeds" and self.day.excess < -WRONG

    @property
    def is_clearly_right(self) -> bool:
        """A slip is tried only on such a day, so that a pass is the slip's doing."""
        if self.is_final and self.answer.verdict == "exceeds":
            return self.answer.values.get("margin_db", -WRONG) <= -WRONG
        return self.is_final and self.allowed_excess <= 0.5

    @property
    def cause(self) -> str:
        if not self.answer:
            return f"refused at `{self.refusal}`"
        met = False if self.answer.verdict == "invalid" else None
        keys = sorted({check.key.split(":")[0] for check in self.answer.checks if check.met is met})
        return f"{'open' if met is None else 'invalid'}: {', '.join(keys)}"


def _load(name: str) -> Any:
    """Imported late, since `--checkout` decides whose `calc` it is."""
    return import_module("calc.calculators").load(name)


def _for_release_1(day: Day) -> Day:
    """The nearest inputs of a checkout that has no `overhead`, `qnh` and `ias`."""
    fields = dict(day.fields)
    if "qnh" in fields and "elevation" in fields:
        fields.setdefault("pressure", f"{day.air.pressure():.0f}")
    extra = {"offset": 0} if fields.get("overhead") == "yes" else {}
    names = {"ias": "airspeed"}
    rows = [extra | {names.get(c, c): cell for c, cell in row.items()} for row in day.rows]
    if "angle" in rows[0]:
        rows = [r | {"offset": round(r["height"] * tan(radians(r.pop("angle"))))} for r in rows]
    if day.calculator == "chapter-11" and "airspeed" in rows[0]:
        true = day.air.density(150) ** -0.5
        rows = [row | {"airspeed": round(row["airspeed"] * true, 1)} for row in rows]
    fields.setdefault("crosswind", f"{day.air.crosswind}")
    return replace(day, fields=fields, rows=rows, units=day.units | {"airspeed": day.units["ias"]})


def texts(day: Day) -> dict[str, str]:
    if all(each.name != "confirmed" for each in _load(day.calculator).definition.fields):
        day = _for_release_1(day)
    columns = list(dict.fromkeys(column for row in day.rows for column in row))
    heading = [f"{c} ({day.units[c]})" if c in day.units else c for c in columns]
    cells = [[str(row.get(column, "")) for column in columns] for row in day.rows]
    return day.fields | {"runs": "\n".join(";".join(line) for line in (heading, *cells))}


def _ask(day: Day, name: str, given: dict[str, str]) -> Outcome:
    try:
        return Outcome(day, _load(name).answer(given))
    except import_module("calc.errors").InputError as error:
        return Outcome(day, None, error.field)


def submit(day: Day) -> Outcome:
    """The answer to a day as it stands; for one that `goes_on`, the answer behind its link."""
    outcome = _ask(day, day.calculator, texts(day))
    if day.goes_on and outcome.answer and outcome.answer.verdict == "exceeds":
        for link in outcome.answer.links:
            if link.page == "rpm-limit":
                facts = {n: day.fields[n] for n in day.facts if n in day.fields}
                linked = _ask(day, link.page, facts | dict(link.values))
                return replace(linked, needed_before=outcome.needed)
    return outcome


def _answered(day: Day, need: Any) -> Day | None:
    if need.column == "series" and day.labels:
        rows = [row | {"series": label} for row, label in zip(day.rows, day.labels, strict=True)]
        return replace(day, rows=rows, labels=())
    if need.field == "mass" and need.replies and (unit := day.mass_unit):
        return replace(day, fields=day.fields | {"mass": day.fields["mass"] + unit}, mass_unit="")
    names = ("qnh", "elevation") if need.field == "pressure" else (need.field,)
    if names[0] in day.facts.keys() - day.fields.keys():
        return replace(day, fields=day.fields | {name: day.facts[name] for name in names})
    return None


def with_facts_asked_for(outcome: Outcome) -> Outcome:
    """Questions about facts are answered truly. A suspected slip is left open."""
    while day := next(filter(None, (_answered(outcome.day, n) for n in outcome.needed)), None):
        outcome = submit(day)
    return outcome


def inputs(day: Day) -> tuple[int, int, int, int]:
    """Figures and choices, declarations, cells of a run, and all of them together."""
    declared = sum(text in ("yes", "no") for text in day.fields.values())
    cells = sum(map(len, day.rows))
    return len(day.fields) - declared, declared, len(day.rows[0]), len(day.fields) + cells


def days(test: str, seed: int, count: int, excess: float | None = None) -> Iterator[Day]:
    for number in range(count):
        rng = Random(f"{seed} {test} {number} {excess}")
        lowest = 0.5 if test.startswith("rpm-limit") else -8
        yield TESTS[test](rng, rng.uniform(lowest, 3) if excess is None else excess)


@dataclass
class Honest:
    """What became of one test's days. `misses` are those that the facts did not make final."""

    set_aside: int = 0
    at_once: int = 0
    finals: list[Outcome] = field(default_factory=list)
    misses: list[Outcome] = field(default_factory=list)

    @property
    def count(self) -> int:
        return len(self.finals) + len(self.misses)


def fly_honestly(test: str, seed: int, count: int) -> Honest:
    tally = Honest()
    for day in days(test, seed, count):
        first = submit(day)
        last = with_facts_asked_for(first)
        if not last.is_final and _misses_the_interval(last):
            tally.set_aside += 1
            continue
        tally.at_once += first.is_final
        (tally.finals if last.is_final else tally.misses).append(last)
    return tally


def _misses_the_interval(outcome: Outcome) -> bool:
    """By the model's own reckoning, or by the answer's where nothing else fails."""
    return outcome.day.scattered or outcome.cause == "invalid: confidence"


@dataclass
class Hurried:
    """How often one slip was tried, and the final passes that it got, by test."""

    tried: int = 0
    passes: list[tuple[str, Outcome]] = field(default_factory=list)

    def note(self, test: str, outcome: Outcome) -> None:
        self.tried += 1
        if outcome.is_unearned:
            self.passes.append((test, outcome))


def over_the_limit(test: str, seed: int, count: int) -> Iterator[Outcome]:
    """Every fact is given beforehand, so that no other question hides what a slip does."""
    for day in days(test, seed, count, OVER):
        mass = {"mass": day.fields["mass"] + day.mass_unit} if "mass" in day.fields else {}
        yield submit(replace(day, fields=day.fields | day.facts | mass))


def fly_hurriedly(slips: dict[str, Slip], seed: int, count: int) -> dict[str, Hurried]:
    tallies = {name: Hurried() for name in (NO_SLIP, *slips)}
    for test in TESTS:
        for honest in over_the_limit(test, seed, count):
            tallies[NO_SLIP].note(test, honest)
            for name, slip in slips.items():
                if honest.is_clearly_right and (slipped := slip(honest.day)):
                    tallies[name].note(test, submit(slipped))
    return tallies


def _table(header: Iterable[str], rows: Iterable[Iterable[object]]) -> str:
    header = tuple(header)
    lines = (header, ("---",) * len(header), *rows)
    return "\n".join(f"| {' | '.join(map(str, line))} |" for line in lines) + "\n"


def _counted(names: Iterable[str]) -> str:
    return "; ".join(f"{name} ({count})" for name, count in Counter(names).most_common())


def _honest_row(test: str, tally: Honest) -> tuple[object, ...]:
    def share(part: int) -> str:
        return f"{100 * part / max(1, tally.count):.1f} %"

    counts = zip(*(inputs(each.day) for each in tally.finals), strict=True)
    return (
        test,
        tally.set_aside,
        share(tally.at_once),
        share(len(tally.finals)),
        share(sum(each.is_unearned for each in tally.finals)),
        share(sum(each.is_too_harsh for each in tally.finals)),
        " / ".join(f"{median(each):.0f}" for each in counts),
        _counted(each.cause for each in tally.misses),
    )


def _slip_table(tallies: dict[str, Hurried], names: Iterable[str]) -> str:
    def row(name: str) -> tuple[object, ...]:
        tests = [test.split(",")[0] for test, _ in tallies[name].passes]
        return name, tallies[name].tried, len(tests), _counted(tests)

    return _table(("Slip", "Days", "Final passes", "Where"), map(row, names))


def report(seed: int, honest_days: int, hurried_days: int) -> bool:
    """Print the tables, and say whether both targets are met."""
    honest = {test: fly_honestly(test, seed, honest_days) for test in TESTS}
    print(f"### Flown as prescribed: {honest_days} days of each test, seed {seed}\n")
    header = ("Test", "Over ±1.5 dB", "Final, no question", "Final, facts given", "Wrong pass")
    header += ("Wrong fail", "Figures / declarations / cells a run / all", "Not final")
    print(_table(header, (_honest_row(*each) for each in honest.items())))
    hurried = fly_hurriedly(SLIPS | TRACELESS, seed, hurried_days)
    passing = [name for name in SLIPS if hurried[name].passes]
    print(f"### {OVER:g} dB over the limit, with one slip: {len(passing)} of {len(SLIPS)} pass\n")
    print(_slip_table(hurried, (NO_SLIP, *SLIPS)))
    print("### False statements that leave no trace\n")
    print(_slip_table(hurried, TRACELESS))
    return not passing and all(len(t.finals) >= LEAST_FINAL * t.count for t in honest.values())


def show(words: str, seed: int, honest_days: int, hurried_days: int) -> None:
    """A command for each miss of the tests and slips that have these words in their names."""
    slips = {name: slip for name, slip in (SLIPS | TRACELESS).items() if words in name}
    hurried = fly_hurriedly(slips, seed, hurried_days) if slips else {}
    missed = [(name, each) for name in slips for _, each in hurried[name].passes]
    for test in (test for test in TESTS if words in test):
        missed += [(each.cause, each) for each in fly_honestly(test, seed, honest_days).misses]
    for title, outcome in missed:
        given = texts(outcome.day)
        table = given.pop("runs")
        flags = shlex.join(f"--{name}={text}" for name, text in given.items())
        print(f"# {title}; truly {outcome.day.excess:+.1f} dB over the limit")
        print(f"cat > runs.csv <<END\n{table}\nEND")
        print(f"aeronoise {outcome.day.calculator} --runs=runs.csv {flags}\n")


def main() -> int:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--seed", type=int, default=1)
    parser.add_argument("--days", type=int, default=100, help="honest days of each test")
    parser.add_argument("--slips", type=int, default=3, help="days of each test for every slip")
    parser.add_argument("--baseline", type=Path, help="then fly the same days in this checkout")
    parser.add_argument("--checkout", type=Path, help="fly them in this checkout alone")
    parser.add_argument("--show", metavar="WORDS", help="print the misses of a test or a slip")
    options = parser.parse_args()
    if options.checkout:
        sys.path.insert(0, str(options.checkout.resolve()))
    if options.show:
        show(options.show, options.seed, options.days, options.slips)
        return 0
    met = report(options.seed, options.days, options.slips)
    if options.baseline:
        print("## Baseline\n", flush=True)
        same = [f"--{name}={getattr(options, name)}" for name in ("seed", "days", "slips")]
        command = [sys.executable, "-m", "bench.verdicts", f"--checkout={options.baseline}", *same]
        subprocess.run(command, check=False)
    return 0 if met else 1


if __name__ == "__main__":
    sys.exit(main())
