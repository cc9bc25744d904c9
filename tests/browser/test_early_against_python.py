"""The early answer beside Pyodide's, on the same keystrokes."""

import math
import random
import re

import pytest

from aeronoise.generator.early import NAMES
from calc.calculators import load
from calc.errors import InputError
from calc.fields import Choice, Number
from calc.reading.units import LB, convert
from calc.text import LANGUAGES
from tests.browser.visit import NO_WEBASSEMBLY, Visit

CASES = 150
ODD = "1e2|1,650|2.500|0.125|1 000|1'000|+70|-0|７２|72..|7,2,1|.|-|72 dB|5 kg|3²|NaN|0x40|.5|70,"
TYPE = """(cases) => cases.map((typed) => {
    const form = document.querySelector("form[data-calculator]");
    for (const [name, [text, unit]] of Object.entries(typed)) {
        if (form.elements[name]) form.elements[name].value = text;
        const menu = form.querySelector(`[data-unit="${name}"]`);
        if (menu) menu.value = unit;
    }
    // The hidden field, since typing into any other would end its mark as an example.
    form.elements.example.dispatchEvent(new Event("input", {bubbles: true}));
    const details = document.querySelector("#details").cloneNode(true);
    details.querySelectorAll("details, .chart").forEach((later) => later.remove());
    return document.querySelector("#headline").innerHTML + details.innerHTML;
})"""
VALUE = re.compile(r'data-value="([^"]*)"')


OWNERS = ("germany-hours", "austria-hours", "noise-limit")
# Where a limit bends, a standard or a rule ends, or pounds are first suspected.
CORNERS = (472.5, 475, 500, 570, 600, 650, 788, 1000, 1400, 1417, 1500, 2000, 3175, 8618, 9000)
LIKELY = {
    "level": (55, 85),
    "wind": (0, 3.2),
    "climb-rate": (2, 7),
    "vy": (25, 55),
    "mass": (300, 2400),
    "built": (1960, 2026),
    "movements": (5000, 60000),
    "temperature": (0, 37),
    "rotor-diameter": (6, 9),
    "rotor-rpm": (400, 600),
}
# How often an optional field is left empty.
EMPTY = {"limit": 0.97, "measure": 0.7, "controlled": 0.7, "movements": 0.7, "level": 0.1}
EMPTY |= dict.fromkeys(("temperature", "rotor-diameter", "rotor-rpm"), 0.15)


def on_a_mark(name, standard, chance, hair):
    """A mass at a corner, with a level just so far under one of its limits as a rule asks."""
    mass = chance.choice(CORNERS) + chance.choice([0, 0, 0.5, -0.5]) + hair
    mass /= chance.choice([1, 1, 1, LB.size])
    try:
        found = load(name).answer({"standard": standard, "mass": mass, "level": 60}).values
    except InputError:
        found = {}
    limit = chance.choice([db for key, db in found.items() if key.endswith("limit_db")] or [70])
    under = chance.choice({"germany-hours": [4, 5, 6, 7], "austria-hours": [0, 8]}.get(name, [0]))
    level = round(limit, chance.choice([1, 2])) - under + chance.choice([0, 0, 0.05, -0.05]) + hair
    airfield = chance.choice([{}, {}, {"movements": chance.choice([14999, 15000, 20000, 20001])}])
    return {"mass": mass, "level": level, "built": chance.choice([1999, 2000]), **airfield}


def on_a_step(name, standard, chance):
    """Figures whose result lies on a rounding step or a threshold, or a hair beside it."""
    hair = chance.choice([0, 0, 1e-12, -1e-12, 1e-7, -1e-7])
    if name in OWNERS:
        return on_a_mark(name, standard, chance, hair)
    if name == "helicopter-speed":
        vh = (chance.randrange(10005, 27000, 10) / 100 + hair) / 0.9 / 3.6
        return {"vh": vh, "vne": 88, "temperature": chance.choice([2, 25, 35]) + hair}
    if name == "minimum-height":
        # 65 dB(A) leaves the height as it is, and 87 makes it ten times as great.
        feet = 3.048 * chance.randint(10, 98)
        level, height = chance.choice(
            [(65, chance.randint(2, 300)), (65, 150), (65, feet), (87, chance.randint(10, 150))]
        )
        cruise = chance.choice([150, height * (10 if level == 87 else 1)])
        wind = chance.choice([0, 0, 0, 3 + hair])
        return {"level": level, "height": height + hair, "wind": wind, "cruise-height": cruise}
    if name == "wind-correction":
        wind = chance.choice([0, 3 + hair, 14 - 14 / 10 ** (chance.randrange(5, 2000, 10) / 20000)])
        return {"level": chance.randrange(5005, 10500, 10) / 100 + hair, "wind": wind}
    d15, vy = chance.randint(200, 700), chance.randint(25, 50)
    if name == "reference-height":
        height = chance.choice([450, chance.randrange(20005, 70000, 10) / 100, 0.3048 * 1200.5])
        rate = vy * math.sin(math.atan((height + hair - 15) / (2500 - d15)))
    else:
        db = chance.choice([0, 5, -5, chance.randrange(-4005, 4005, 10) / 1000]) + hair
        rate = vy * (10 ** ((49.6 - db) / 20) - 15) / (3500 - d15)
    return {"d15": d15, "vy": vy, "climb-rate": rate}


def anywhere(field, chance):
    low, high = max(field.low, field.usual[0]), min(field.high, field.usual[1])
    if chance.random() < 0.06:
        return chance.choice([low, high, field.low, field.high]) + chance.choice([0, -0.01, 0.01])
    return chance.uniform(*LIKELY.get(field.name, (low, high)))


def share_empty(field):
    return 0.03 if field.required else EMPTY.get(field.name, 0.4)


def chosen(field, chance):
    is_left = not field.required and chance.random() < EMPTY.get(field.name, 0.2)
    return field.default if is_left else chance.choice(field.options).value


def case(name, chance):
    """Each field's text and unit, and whether all of them are plain numbers."""
    fields = load(name).definition.fields
    typed = {each.name: [chosen(each, chance), ""] for each in fields if isinstance(each, Choice)}
    standard = typed.get("standard", [""])[0]
    exact, is_plain = on_a_step(name, standard, chance) if chance.random() < 0.4 else {}, True
    for field in fields:
        if isinstance(field, Number):
            unit = chance.choice(field.units)
            value = convert(exact.get(field.name, anywhere(field, chance)), field.units[0], unit)
            digits = 13 if exact else 0 if field.whole else chance.choice([0, 1, 2, 4])
            text = f"{value:.{digits}f}".replace(".", chance.choice(".,"))
            if field.name not in exact and chance.random() < share_empty(field):
                text = ""
            elif chance.random() < 0.02:
                text, is_plain = chance.choice(ODD.split("|")), False
            elif field.name == "mass" and not exact and chance.random() < 0.15:
                text = f"{value:,.0f}".replace(",", chance.choice(".,"))
            elif field.name == "mass" and chance.random() < 0.2:
                text += unit.symbol
            typed[field.name] = [text, unit.symbol]
            is_plain &= not (text and field.name == "limit")
    marked = chance.sample(sorted(typed), chance.choice([0, 0, 0, 1, 2, len(typed)]))
    return typed | {"example": [",".join(marked), ""]}, is_plain


@pytest.fixture(scope="module")
def without_python(browser, url):
    visit = Visit(browser, url)
    visit.context.add_init_script(NO_WEBASSEMBLY)
    visit.page.goto(url + "en/")
    yield visit
    visit.context.close()
    visit.assert_clean()


@pytest.mark.parametrize("language", LANGUAGES)
@pytest.mark.parametrize("page", ["", *NAMES])
def test_it_says_what_python_says_or_shows_no_figure(site, without_python, page, language):
    chance = random.Random(f"{language}/{page}")
    cases, plain = zip(*(case(page or NAMES[0], chance) for _ in range(CASES)), strict=True)
    early, python = (
        each.go(page, language=language).evaluate(TYPE, list(cases))
        for each in (without_python, site)
    )
    answered = 0
    for typed, is_plain, ours, theirs in zip(cases, plain, early, python, strict=True):
        is_usual = not re.search('class="warned"|data-verdict="invalid"', theirs)
        if "card unsure" in ours:
            assert "data-result" not in ours and "data-verdict" not in ours
            assert not (is_plain and is_usual and "data-verdict" in theirs), typed
            continue
        assert is_usual, typed
        assert VALUE.sub("", ours) == VALUE.sub("", theirs), typed
        values = [[float(each) for each in VALUE.findall(markup)] for markup in (ours, theirs)]
        assert values[0] == pytest.approx(values[1], rel=1e-12, abs=1e-12), typed
        answered += "data-verdict" in ours
    assert answered > CASES / 3
