"""The columns and fields in which a measurement travels beside the figures that a user can edit.

`calc.answer.origins` compares the two. Tables travel in addresses, so the cells are short.
"""

import re
from collections.abc import Sequence
from dataclasses import dataclass
from string import ascii_letters
from typing import Protocol

from calc.answer.origins import copy_of, differs, figures_in
from calc.copying import replace
from calc.fields import Field, Remark, Words
from calc.reading.numbers import write_number
from calc.rules.rounding import half_up
from calc.text import Phrase, t

TRACE_STEP_DB = 0.5
TRACE_DEPTH_DB = TRACE_STEP_DB * (len(ascii_letters) - 1)
_TRACE_EACH_SIDE_S, _TRACE_HEADROOM_DB = 60, 5
_TONES_AT_EACH_END = 8


@dataclass(frozen=True, kw_only=True)
class _AsMeasured(Words):
    """An export that is for any test has both `lamax` and `lae`. `level` is this test's."""

    level: str = "lamax"

    def read(self, given: object, remarks: list[Remark]) -> str:
        figures = figures_in(super().read(given, remarks))
        if "level" not in figures and self.level in figures:
            figures["level"] = figures.pop(self.level)
        return copy_of(figures)


def _carried(name: str, label: Phrase, headers: str = "") -> Words:
    return Words(name=name, label=label, headers=headers, carried=True)


AS_MEASURED = _AsMeasured(
    name="as-measured", label=t("As measured"), headers="tel que mesure|wie gemessen", carried=True
)
SOURCE = replace(_carried("source", t("Source"), "quelle"), longest=9000)  # Thirty files.
PHOTO = _carried("photo", t("Photo"), "foto")
CLEARED = _carried(
    "cleared", t("Cleared by listening"), "cleared by listening|leve a l'ecoute|abgehort"
)
TRACE = _carried("trace", t("Level trace"), "level trace|trace du niveau|pegelschrieb")
CALIBRATIONS = _carried("calibrations", t("Calibrations"), "calibrages|kalibrierungen")
# Fields of a calculator that is handed figures: from a recording or a photo, and from a test.
FROM_FILES = (AS_MEASURED, SOURCE, PHOTO)
AS_WORKED_OUT = _carried("as-worked-out", t("As worked out"))


def columns(fold: Phrase, exposure: bool) -> tuple[Field, ...]:
    as_measured = replace(AS_MEASURED, level="lae" if exposure else "lamax")
    carried = (as_measured, PHOTO, CLEARED, TRACE, CALIBRATIONS)
    return tuple(replace(each, fold=fold) for each in carried)


class Traced(Protocol):
    @property
    def as_measured(self) -> str | None: ...
    @property
    def photo(self) -> str | None: ...


def changed(run: Traced) -> dict[str, float]:
    """The measured value of each figure that the run no longer has, by its column's name."""
    measured = figures_in(run.as_measured) | figures_in(run.photo)
    return {
        name: value
        for name, value in measured.items()
        if name in ("level", "lamax", "background", "drift", "height")
        if differs(name, getattr(run, name), value)
    }


def changed_level(run: Traced) -> float | None:
    """The measured level, if it was changed by hand."""
    return changed(run).get("level")


def photo_cell(height_m: float, file: str = "") -> str:
    """The height that a photo gave, then the photo's name.

    >>> photo_cell(150.24, "IMG_7.jpg")
    'height=150.2 IMG_7.jpg'
    """
    name = "".join(filter(str.isprintable, file)).replace("=", "-")[:200]
    return f"{copy_of({'height': half_up(height_m)})} {name}".strip()


def _around_the_pass(levels: Sequence[float], lamax: float) -> Sequence[float]:
    """Up to any far louder sound beside it, which would leave the pass too deep to be written."""
    own = min(
        range(len(levels)), key=lambda n: (abs(levels[n] - lamax) > 1, abs(2 * n - len(levels)))
    )
    louder = [n for n, level in enumerate(levels) if level > lamax + _TRACE_HEADROOM_DB]
    start = max(0, own - _TRACE_EACH_SIDE_S, *(n + 1 for n in louder if n < own))
    end = min([own + _TRACE_EACH_SIDE_S + 1, *(n for n in louder if n > own)])
    return levels[start:end]


def trace_cell(levels: Sequence[float], lamax: float) -> str:
    """The top level, then a letter each second: `a` is the top, and each next one 0.5 dB lower.

    >>> trace_cell([30, 68.4, 69.4, 56.4, 99], lamax=69.5)
    '69.4:ZcaA'
    """
    if not levels:
        return ""
    near = _around_the_pass(levels, lamax)
    top = max(near)
    steps = (round(min(top - level, TRACE_DEPTH_DB) / TRACE_STEP_DB) for level in near)
    return f"{write_number(half_up(top))}:{''.join(ascii_letters[step] for step in steps)}"


def trace_in(cell: str | None) -> list[float]:
    """The level each second. What lay more than `TRACE_DEPTH_DB` under the top is at that depth."""
    if not (found := re.fullmatch(r"(\d{1,3}(?:\.\d)?):([a-zA-Z]{2,})", cell or "")):
        return []
    return [float(found[1]) - TRACE_STEP_DB * ascii_letters.index(each) for each in found[2]]


def calibrations_cell(tones: Sequence[tuple[str, float]]) -> str:
    """Each tone's time and level.

    >>> calibrations_cell([("9:02:10", 94), ("11:40:05", 94.118)])
    '9:02:10=94 11:40:05=94.12'
    """
    if len(tones) > 2 * _TONES_AT_EACH_END:
        tones = [*tones[:_TONES_AT_EACH_END], *tones[-_TONES_AT_EACH_END:]]
    return " ".join(f"{time[:20]}={write_number(level, 2)}" for time, level in tones)


def calibrations_in(cell: str | None) -> list[tuple[str, float]]:
    found = re.findall(r"([^=]*)=(\d{1,3}(?:\.\d+)?)(?!\S)", cell or "")
    return [(time.strip(), float(level)) for time, level in found]
