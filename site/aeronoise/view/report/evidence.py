"""What the runs bring along: their origins, calibrations, level traces and cleared doubts."""

import re
from collections.abc import Iterator, Sequence

from aeronoise.view.chart import chart
from aeronoise.view.glossary import NAMES
from aeronoise.view.markup import Html, fragment, h
from aeronoise.view.report.paragraphs import Paragraph, row, sentence, tables
from calc.answer import Answer, Chart, Listing, Plot
from calc.answer.origins import Origin, figures_in
from calc.procedure import origins
from calc.procedure.doubts import DOUBTS
from calc.procedure.record import DAY_COLUMNS
from calc.procedure.runs import Run
from calc.text import Language, Num, Phrase, labelled, symbols, t

_TRACES_A_ROW, _LINES_A_ROW = 3, 10
# The time of a tone that was recorded in a file of its own.
_APART = ("before", "after")


def _file(source: str) -> str:
    """Its name alone: the hash stands once, with the levels that are the file's."""
    return re.sub(r", SHA-256 [0-9a-f]+", "", source)


def _name(run: Run) -> Phrase:
    return tuple(filter(None, (t("Run {run}", run=run.run), run.time)))


def _of_runs(names: Sequence[str]) -> Phrase:
    return t("runs: {runs}", runs=tuple(names))


def _told(origin: Origin) -> Phrase:
    if origin.kind != "measured":
        return origin.said
    if origin.field.name == "height":
        return labelled(t("From a photo"), origin.source) if origin.source else t("From a photo")
    return t("Measured from {file}", file=_file(origin.source)) if origin.source else origin.said


def origins_of_runs(answer: Answer, language: Language) -> Iterator[Paragraph]:
    """Runs that share an origin share a line, and so do the columns that share both."""
    cells = [each for each in answer.origins if each.row]
    order = list(dict.fromkeys(each.field.name for each in cells))
    runs: dict[tuple[Phrase, Phrase], list[str]] = {}
    for each in sorted(cells, key=lambda each: order.index(each.field.name)):
        runs.setdefault((each.field.label, _told(each)), []).append(each.run)
    columns: dict[tuple[Phrase, tuple[str, ...]], list[Phrase]] = {}
    for (label, told), names in runs.items():
        columns.setdefault((told, tuple(names)), []).append(label)
    say = language.say
    for (told, shared), labels in columns.items():
        which = t("all runs") if len(shared) == len(answer.runs) > 1 else _of_runs(shared)
        yield row(say(tuple(labels)), say(told), say(which))
    if columns:
        others = t("Any other figure of a run is the day’s, or is worked out from these.")
        yield sentence(others, language)


def not_measured(answer: Answer, language: Language) -> Iterator[Paragraph]:
    """What the table of runs shows as if it were measured in each, and the names of its levels."""
    own = {each.field.name: each for each in answer.origins if each.row}
    days = {column.name for column in DAY_COLUMNS}
    of_the_day = (e.field.label for e in answer.origins if not e.row and e.field.name in days)
    declared = (each.field.label for each in own.values() if each.kind == "declared")
    for labels, said in (
        (tuple(of_the_day), t("One value for the day, wherever a run has none of its own")),
        (tuple(declared), t("Declared, not measured")),
    ):
        if labels:
            yield sentence(symbols("{a}.", a=labelled(said, labels)), language, "small")
    if symbols_used := [e.field.label for e in own.values() if e.field.label in ("SEL", "LAmax")]:
        yield sentence(tuple(labelled(s, NAMES[str(s)]) for s in symbols_used), language, "small")


def files_of_fields(answer: Answer, language: Language) -> Iterator[Paragraph]:
    for each in answer.origins:
        if not each.row and each.kind == "measured" and each.source:
            yield sentence(labelled(each.field.label, each.source), language, "p.long")


def _when(time: str, flown: Sequence[str]) -> Phrase:
    """Clock times of one file, which sort by their length and then as text."""
    later = [(len(time), time) > (len(each), each) for each in flown]
    if time == "before" or (time != "after" and not any(later)):
        return t("Before the runs")
    return t("After the runs") if time == "after" or all(later) else t("Between runs")


def calibrations(runs: Sequence[Run], language: Language) -> list[Paragraph]:
    """The calibrator's tones in each recording."""
    days: dict[tuple[str, str | None], list[str]] = {}
    for run in runs:
        days.setdefault((_file(run.source or ""), run.calibrations), []).append(run.time or "")
    rows = tuple(
        (
            _when(time, flown),
            *(("–", t("A file of its own")) if time in _APART else (time, file)),
            Num(level, 2, "dB"),
        )
        for (file, cell), flown in days.items()
        for time, level in origins.calibrations_in(cell)
    )
    header = (t("Calibration"), t("Time"), t("File"), t("Level"))
    return list(tables(Listing("", header, rows), language))


def left_out(runs: Sequence[Run], answer: Answer, language: Language) -> Iterator[Paragraph]:
    for run, state in zip(runs, answer.runs, strict=False):
        if not state.counts:
            yield row(language.say(_name(run)), language.say(state.said))


def cleared(runs: Sequence[Run]) -> Iterator[tuple[Phrase, Phrase]]:
    """Each doubt that the tester dismissed: what is declared, and of which runs."""
    found: dict[str, list[str]] = {}
    for run in runs:
        for key in dict.fromkeys((run.cleared or "").split()):
            found.setdefault(key, []).append(run.run)
    for key, names in found.items():
        doubted = t("The recording raised a doubt, which the tester cleared by listening")
        yield DOUBTS[key].condition if key in DOUBTS else key, (doubted, _of_runs(names))


def _trace(run: Run, levels: Sequence[float], language: Language) -> Html:
    """What lay too deep to be written is left off at both ends."""
    heard = [n for n, level in enumerate(levels) if level > max(levels) - origins.TRACE_DEPTH_DB]
    points = tuple(enumerate(levels[heard[0] : heard[-1] + 1]))
    plots = [Plot("", "curve", points)]
    measured = figures_in(run.as_measured)
    if lamax := measured.get("lamax", measured.get("level")):
        plots.append(Plot("", "guide", ((0, lamax), (points[-1][0], lamax))))
    drawn = chart(Chart(_name(run), t("Time (s)"), "dB(A)", tuple(plots), whole_x=True), language)
    is_changed = origins.changed_level(run) is not None
    said = t("This run’s level was changed by hand.")
    return h("div", drawn, h("small", language.say(said)) if is_changed else None)


def traces(runs: Sequence[Run], language: Language) -> Iterator[Paragraph]:
    drawn = [_trace(run, found, language) for run in runs if (found := origins.trace_in(run.trace))]
    said = t(
        "The level each second, to 0.5 dB and down to 25 dB under its top. The dotted line is "
        "the maximum that was measured."
    )
    for start in range(0, len(drawn), _TRACES_A_ROW):
        figures = h("div.traces", drawn[start : start + _TRACES_A_ROW])
        first = None if start else h("p", language.say(said))
        yield Paragraph(fragment(first, figures), _LINES_A_ROW)
