"""A faultless test of each procedure, and the means to spoil it."""

from calc.calculators import load
from calc.errors import InputError
from calc.text import ENGLISH

VOUCHED = {"precipitation": "no", "site-ok": "yes", "equipment-ok": "yes", "flight-ok": "yes"}
VOUCHED |= {"drift": 0.1}
DAY = {"temperature": 25, "humidity": 70, "wind": 2, "crosswind": 1, "background": 40, "offset": 0}
CLIMB = {"d15": 300, "climb-rate": 4, "vy": "108km/h"}
ENGINE = {"max-rpm": 2500, "diameter": 1.8, "reference-power": 70}
_LEVEL_FLIGHT = (
    {"level": 62, "height": 300, "airspeed": 50, "rpm": 2500, "power": 70, **DAY},
    {"mass": 600, "reference-speed": 50, "windscreen": "yes", **ENGINE},
)
_ULM = {"level": 72, "wind": 2, "temperature": 18, "background": 40}
# The cells of every run, and the other fields.
FAULTLESS = {
    "chapter-6": (_LEVEL_FLIGHT[0], _LEVEL_FLIGHT[1] | {"climb-certified": "no"}),
    "austria-motor-glider": (_LEVEL_FLIGHT[0], _LEVEL_FLIGHT[1] | {"edition": "2007"}),
    "austria-hot-air-airship": (_LEVEL_FLIGHT[0], _LEVEL_FLIGHT[1] | {"test-mass": 500}),
    "chapter-10": (
        {"level": 65, "height": 300, "airspeed": 30, "rpm": 2500, "power": 70, **DAY},
        {"mass": 600, "standard": "chapter-10b", "test-height": 300, "fixed-pitch": "no"}
        | CLIMB
        | ENGINE,
    ),
    "chapter-11": (
        {"level": 80, "height": 150, "airspeed": "180km/h", "lamax": 70, "rpm": 500, **DAY},
        {"mass": 620, "standard": "chapter-11-2", "vh": "200km/h", "vne": "220km/h"}
        | {"rotor-diameter": 7.5, "rotor-rpm": 500},
    ),
    "austria-ultralight": (
        {"level": 65, "height": 100, "airspeed": 30, "rpm": 2500, **DAY},
        {"mass": 450, "fixed-pitch": "no", "max-rpm": 2500, **CLIMB},
    ),
    "austria-airship": (
        {"level": 85, "height": 300, "rpm": 2000, "lamax": 70, "series": "1", **DAY},
        {"mass": 4000, "max-rpm": 2000, "diameter": 2.2},
    ),
    "ulm-test": ({"height": 100, **_ULM}, {"class": 3, "distance": 300}),
    "ulm-test 6": ({"height": 150, "airspeed": 45, **_ULM}, {"class": 6, "vh": 50}),
}
_COUNT = {"ulm-test": 1, "ulm-test 6": 2}
RATED = [case for case in FAULTLESS if case not in _COUNT]
TWO_WAY = [
    case for case in FAULTLESS if case not in ("chapter-10", "austria-ultralight", "ulm-test")
]


def calculator_of(case):
    return load(case.split()[0])


def rows(case, count=None, **cells):
    found = [FAULTLESS[case][0] | cells for _ in range(count or _COUNT.get(case, 6))]
    if case in TWO_WAY and "direction" not in cells:
        for index, row in enumerate(found):
            row["direction"] = ("into", "with")[index % 2]
    return found


def slower(rpm, level, count=4):
    """A slower series of the airship."""
    return rows("austria-airship", count, series=str(rpm), rpm=rpm, level=level)


def timed(runs):
    """Each run with a time of its own, so that equal ones are not taken for rows pasted twice."""
    return [{"time": f"10:{minute}"} | row for minute, row in enumerate(runs, 10)]


def asked(answer):
    """The fields and columns that are open, the most pressing first."""
    return [need.column or need.field for need in answer.needed]


def fly(case, runs=None, others=None, **changes):
    """A change goes into every run if it names a column, and else into its field."""
    calculator = calculator_of(case)
    columns = {each.name for each in calculator.definition.field_named("runs").columns}
    columns -= {"drift"}
    changes = {name.replace("_", "-"): value for name, value in changes.items()}
    cells = {name: changes.pop(name) for name in columns & changes.keys()}
    assert changes.keys() <= {each.name for each in calculator.definition.fields}
    if others is None:
        others = slower(1800, 82) + slower(1600, 79) if case == "austria-airship" else []
    runs = [row | cells for row in runs or rows(case)] + others
    return calculator.answer({"runs": timed(runs)} | VOUCHED | FAULTLESS[case][1] | changes)


def met(answer, key):
    (check,) = (each for each in answer.checks if each.key == key)
    return check.met


def said(phrases):
    return ENGLISH.say(phrases).replace("\xa0", " ")


def refusal(name, given):
    """The error that a calculator raises."""
    try:
        load(name).answer(given)
    except InputError as error:
        return error
    raise AssertionError(f"{name} accepted {given}")
