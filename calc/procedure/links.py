"""Handing measurements on to a test, as runs."""

from collections.abc import Iterable, Sequence
from dataclasses import dataclass

from calc.answer import Link, Listing
from calc.procedure.doubts import ESTIMATED_EXPOSURE
from calc.reading import sheets
from calc.reading.numbers import write_number
from calc.rules.rounding import half_up
from calc.text import ENGLISH, Phrase, t

Tests = tuple[tuple[str, Phrase], ...]

LAMAX_TESTS: Tests = (
    ("ulm-test", t("French ULM test")),
    ("chapter-6", t("Chapter {number}", number=6)),
    ("chapter-10", t("Chapter {number}", number=10)),
    ("austria-ultralight", t("Austrian ultralight")),
    ("austria-motor-glider", t("Austrian motor glider")),
    ("austria-hot-air-airship", t("Austrian hot-air airship")),
)
LAE_TESTS: Tests = (
    ("chapter-11", t("Chapter {number}", number=11)),
    ("austria-airship", t("Austrian airship")),
)
ALL_TESTS: Tests = (*LAMAX_TESTS, *LAE_TESTS)
UNTICKED = t("Unticked in the recording")


@dataclass(frozen=True, kw_only=True)
class Measured:
    """A pass as a test takes it, in dB. `doubts` are keys of `doubts.py`.

    `cleared` are those that the user has listened to and dismissed. `trace` is the Slow level each
    second around the maximum. `calibrations` are the day's tones, each as its time and its level.
    """

    lamax: float
    lae: float | None
    background: float | None
    drift: float | None
    time: str
    source: str
    doubts: tuple[str, ...] = ()
    left_out: bool = False
    cleared: tuple[str, ...] = ()
    trace: tuple[float, ...] = ()
    calibrations: tuple[tuple[str, float], ...] = ()
    heard_rpm: float | None = None
    heard_distance: float | None = None


def printable(name: str) -> str:
    return "".join(filter(str.isprintable, name))[:200]


def source_of(name: str, sha256: str) -> str:
    """A file, as a run and a report name it."""
    return f"{printable(name)}, SHA-256 {sha256}"


def _cells(run: Measured) -> dict[str, Phrase]:
    def rounded(value: float | None, digits: int = 1) -> float | str:
        return "" if value is None else half_up(value, digits)

    return {
        "lamax": rounded(run.lamax),
        "lae": rounded(run.lae),
        "background": rounded(run.background),
        "drift": rounded(run.drift, 2),
        "time": run.time,
        "source": run.source,
        "doubt": " ".join(run.doubts),
        "excluded": UNTICKED if run.left_out else "",
    }


def as_export(runs: Sequence[Measured]) -> Listing:
    """For any test: one of LAmax takes `lamax` as its level, and one of LAE takes `lae`."""
    names = ("lamax", "lae", "background", "drift", "time", "source", "doubt", "excluded")
    rows = tuple((str(n), *(_cells(run)[name] for name in names)) for n, run in enumerate(runs, 1))
    return Listing(t("Passes"), ("run", *names), rows)


def _table(runs: Sequence[Measured], exposure: bool) -> str:
    rows = []
    for run in runs:
        cells = _cells(run)
        level = cells.pop("lae" if exposure else "lamax")
        if not exposure:
            del cells["lae"]
            cells["doubt"] = " ".join(key for key in run.doubts if key != ESTIMATED_EXPOSURE)
        rows.append({"level": level, **cells})
    names = [name for name in rows[0] if any(row[name] != "" for row in rows)]

    def text(cell: Phrase) -> str:
        return write_number(cell) if isinstance(cell, float | int) else ENGLISH.say(cell)

    return sheets.join([names, *([text(row[name]) for name in names] for row in rows)], ",")


def measured_links(
    tests: Iterable[tuple[str, Phrase]], runs: Sequence[Measured], menu: Phrase
) -> list[Link]:
    """Each test gets the level that it is about. Without an LAE, those of LAE get nothing."""
    tables = {False: _table(runs, False)}
    if any(run.lae is not None for run in runs):
        tables[True] = _table(runs, True)
    return [
        Link(label, page, (("runs", table),), True, menu)
        for page, label in tests
        if (table := tables.get(page in dict(LAE_TESTS)))
    ]


def run_links(tests: Tests, cells: dict[str, str]) -> list[Link]:
    """`cells` are by column heading."""
    table = ",".join(cells) + "\n" + ",".join(cells.values())
    menu = t("Add as a run to")
    return [Link(label, page, (("runs", table),), True, menu) for page, label in tests]
