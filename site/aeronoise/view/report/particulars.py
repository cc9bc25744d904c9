"""What the tester gave, in the order of a test house's report, each figure with its origin."""

from collections.abc import Iterable, Iterator, Mapping
from dataclasses import dataclass

from aeronoise.view.glossary import named
from aeronoise.view.markup import h
from aeronoise.view.report.paragraphs import Paragraph, row
from aeronoise.view.sheet import as_typed
from calc.answer import Answer
from calc.answer.origins import Origin
from calc.answer.tasks import DAY, RUNS
from calc.fields import YES_NO, Choice, Field
from calc.table import Table
from calc.text import Language, Phrase, t

OPENING, AIRFRAME, ENGINE = t("Summary"), t("Aircraft"), t("Engine and propeller or rotor")
PERFORMANCE, INSTRUMENTS = t("Performance figures"), t("Instruments and calibration")
SITE, CONDUCT = t("Site and weather"), t("Conduct of the test")
# Any other field follows these, by the task that asks for it.
_FIELDS = {
    OPENING: "registration aircraft-type class standard edition date place tester",
    AIRFRAME: "serial mass landing-mass test-mass heaviness self-launching modifications",
    ENGINE: "engine engines reference-power gear-ratio propeller diameter fixed-pitch max-rpm "
    "climb-rpm rotor-diameter rotor-rpm k2 k3",
    PERFORMANCE: "d15 climb-rate vy climb-certified vh vne reference-speed maker-data",
    INSTRUMENTS: "equipment windscreen tachometer rpm-checked calibration-before "
    "calibration-after drift",
    SITE: "terrain elevation distance sky temperature humidity pressure qnh wind wind-direction "
    "track crosswind weather-window background remarks",
    CONDUCT: "present level limit test-height flown-lower full-throttle overhead corrected "
    "source-correction",
}
_PLACES = {
    name: (title, n) for title, names in _FIELDS.items() for n, name in enumerate(names.split())
}
_BY_TASK = {DAY: SITE, RUNS: CONDUCT}
# An inspector looks for these, so each keeps its line. A recording's tones stand for the last two.
EXPECTED, TYPED_TONES = ("tester", "present"), ("calibration-before", "calibration-after")


def _place(field: Field) -> tuple[Phrase, int]:
    return _PLACES.get(field.name, (_BY_TASK.get(field.task, AIRFRAME), len(_PLACES)))


@dataclass(frozen=True)
class Particulars:
    fields: tuple[Field, ...]
    texts: Mapping[str, str]
    answer: Answer
    language: Language
    expected: tuple[str, ...]

    def under(self, title: Phrase) -> list[Paragraph]:
        """Those of a section. The answer to a declaration stands among the declarations."""
        declared = {n.field for c in self.answer.checks if c.declared and c.met for n in c.needs}
        own = (each for each in self.fields if _place(each)[0] == title)
        kept = (f for f in own if f.name not in declared or not isinstance(f, Choice))
        return list(self.entries(sorted(kept, key=lambda each: _place(each)[1])))

    def entries(self, fields: Iterable[Field]) -> Iterator[Paragraph]:
        """What was given, and a line to fill in by hand for each item that the report lacks."""
        say = self.language.say
        lacking = {need.field for need in self.answer.missing}
        origins = {each.field.name: each for each in self.answer.origins if not each.row}
        for field in (each for each in fields if not isinstance(each, Table) and not each.carried):
            label, text = say(named(field.label)), self.texts.get(field.name, "")
            if field.name in lacking:
                yield row(label, h("i", say(t("missing"))))
            elif (text or not _is_yes_or_no(field)) and (value := say(as_typed(field, text))):
                yield row(label, value, say(_origin(origins.get(field.name), text)))
            elif field.name in self.expected:
                yield row(label, h("i", say(t("not noted"))))


def _is_yes_or_no(field: Field) -> bool:
    return isinstance(field, Choice) and field.options == YES_NO


def _origin(origin: Origin | None, text: str) -> Phrase:
    if origin:
        return origin.said
    return "" if text.strip() else t("Assumed")
