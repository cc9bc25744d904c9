"""One page to take to the field: the plan, the set-up, and room for the day's figures."""

from collections.abc import Collection, Mapping

from aeronoise.view import parts, words
from aeronoise.view.markup import Html, h
from aeronoise.view.plan import drawing, targets
from aeronoise.view.sheet import entries, section, sheet
from calc.answer import Listing
from calc.calculator import Calculator, read_fields
from calc.fields import Field, Number
from calc.procedure.planning import plan_of, typed_units
from calc.reading.units import Unit
from calc.table import Table
from calc.text import Language, Phrase, labelled, symbols, t

_FOR_THE_DAY = (
    *("registration", "date", "place", "mass", "temperature", "humidity", "pressure", "wind"),
    *("wind-direction", "track", "background", "distance", "level"),
    *("calibration-before", "calibration-after", "present"),
)
_FOR_EACH_RUN = (
    *("run", "time", "direction", "level", "lamax", "height", "offset", "ias", "airspeed", "rpm"),
    *("power", "wind", "rotor-rpm", "readings"),
)
# A column is not printed where the test has this field or column, which does in its place.
_SPARED_BY = {"offset": "overhead", "power": "full-throttle", "airspeed": "ias"}
_FEW_ROWS, _ROWS, _ROWS_IN_SERIES = 4, 10, 14  # Six runs, and two slower series of four.
_ONE_FILE = t(
    "Easiest: leave the recorder or the meter’s log running from the calibrator before to the "
    "calibrator after. The test finds the passes in that one file."
)


def field_sheet(calculator: Calculator[...], texts: Mapping[str, str], language: Language) -> Html:
    """The plan is that of the figures given so far."""
    definition, say = calculator.definition, language.say
    plain = tuple(each for each in definition.fields if not isinstance(each, Table))
    reading = read_fields(plain, texts)
    plan, units = plan_of(definition, reading), typed_units(plain, reading.given)
    by_name, marks = {each.name: each for each in plain}, texts.get("example", "").split(",")
    own = {name: text for name, text in texts.items() if name not in marks}
    lacking = labelled(words.FOR_THE_PLAN, tuple(need.label for need in plan.needs))
    setup = (
        (*definition.setup, _ONE_FILE) if len(plain) < len(definition.fields) else definition.setup
    )
    boxes = (h("li", h("span.box"), h("span", say(limit))) for limit in plan.limits)
    return sheet(
        t("Field sheet"),
        definition.title,
        language,
        h("p.caution", say(words.EXAMPLE)) if texts.get("example") else None,
        h("p.caution", say(lacking)) if plan.needs else None,
        (h("p.caution", say(each.question)) for each in plan.doubts),
        h("div.lead", targets(plan, language), drawing(plan.path, language) if plan.path else None),
        section(words.LIMITS, language, h("ul.checks", boxes)),
        section(words.SETUP, language, parts.sentences("setup", setup, language)),
        entries((by_name[name] for name in _FOR_THE_DAY if name in by_name), own, language),
        (
            h("div.blank", parts.listing(_blank(each, by_name, units), language))
            for each in definition.fields
            if isinstance(each, Table)
        ),
        style="field-sheet",
    )


def _blank(table: Table, fields: Collection[str], units: Mapping[str, Unit]) -> Listing:
    def heading(column: Field) -> Phrase:
        if not isinstance(column, Number):
            return column.label
        unit = column.units[0].label if len(column.units) == 1 else "\xa0" * 8
        if column.name in ("height", "ias", "airspeed") and column.units[0].kind in units:
            unit = units[column.units[0].kind].label
        return symbols("{label} ({unit})", label=column.label, unit=unit)

    by_name = {column.name: column for column in table.columns}
    wanted = (name for name in _FOR_EACH_RUN if _SPARED_BY.get(name) not in (*fields, *by_name))
    columns = [by_name[name] for name in wanted if name in by_name]
    count = (
        _FEW_ROWS if table.blank_rows <= 2 else _ROWS_IN_SERIES if "series" in by_name else _ROWS
    )
    rows = tuple((str(n), *[""] * (len(columns) - 1)) for n in range(1, count + 1))
    return Listing(table.label, tuple(map(heading, columns)), rows)
