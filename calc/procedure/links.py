"""Handing measurements on to a test, as runs."""

from collections.abc import Iterable, Sequence
from dataclasses import dataclass

from calc.answer import Link, Listing
from calc.answer.origins import copy_of
from calc.copying import replace
from calc.procedure import origins
from calc.procedure.doubts import ESTIMATED_EXPOSURE
from calc.reading import sheets
from calc.reading.numbers import write_number
from calc.reading.several import BETWEEN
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
_ALWAYS_EXPORTED = ("lamax", "lae", "background", "drift", "time", "source", "doubt", "excluded")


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
    """A file, or each of several that were read as one, as a run and a report name it."""
    hashes = sha256.split(BETWEEN)
    files = zip(name.split(BETWEEN, len(hashes) - 1), hashes, strict=True)
    return "; ".join(f"{printable(each)}, SHA-256 {digest}" for each, digest in files)


def _rounded(value: float | None, digits: int = 1) -> float | None:
    return None if value is None else half_up(value, digits)


def _cells(run: Measured, levels: dict[str, float | None]) -> dict[str, Phrase]:
    """`levels` are the run's, by the names of the columns that they go into."""
    figures = {name: _rounded(level) for name, level in levels.items()}
    figures |= {"background": _rounded(run.background), "drift": _rounded(run.drift, 2)}
    return {
        **{name: "" if value is None else value for name, value in figures.items()},
        "time": run.time,
        "source": run.source,
        "doubt": " ".join(run.doubts),
        "excluded": UNTICKED if run.left_out else "",
        "as-measured": copy_of(figures),
        "cleared": " ".join(run.cleared),
        "trace": origins.trace_cell(run.trace, run.lamax),
        "calibrations": origins.calibrations_cell(run.calibrations),
        "heard-rpm": _rounded(run.heard_rpm, 0) or "",
        "heard-distance": _rounded(run.heard_distance, 0) or "",
    }


def as_export(runs: Sequence[Measured]) -> Listing:
    """For any test: one of LAmax takes `lamax` as its level, and one of LAE takes `lae`."""
    cells = [_cells(run, {"lamax": run.lamax, "lae": run.lae}) for run in runs]
    used = (name for row in cells for name, cell in row.items() if cell != "")
    names = tuple(dict.fromkeys((*_ALWAYS_EXPORTED, *used)))
    rows = tuple((str(n), *(row[name] for name in names)) for n, row in enumerate(cells, 1))
    return Listing(t("Passes"), ("run", *names), rows)


def _row(run: Measured, exposure: bool) -> dict[str, Phrase]:
    if exposure:
        return _cells(run, {"level": run.lae, "lamax": run.lamax})
    doubts = tuple(key for key in run.doubts if key != ESTIMATED_EXPOSURE)
    return _cells(replace(run, doubts=doubts), {"level": run.lamax})


def _table(runs: Sequence[Measured], exposure: bool) -> str:
    rows = [_row(run, exposure) for run in runs]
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


def level_values(run: Measured) -> tuple[tuple[str, str], ...]:
    """A pass's LAmax for a calculator that takes one level, and has `origins.FROM_FILES`."""
    level = half_up(run.lamax)
    copy = copy_of({"level": level})
    return ("level", write_number(level)), ("as-measured", copy), ("source", run.source)


def run_links(tests: Tests, cells: dict[str, str]) -> list[Link]:
    """`cells` are by column heading."""
    table = ",".join(cells) + "\n" + ",".join(cells.values())
    menu = t("Add as a run to")
    return [Link(label, page, (("runs", table),), True, menu) for page, label in tests]
