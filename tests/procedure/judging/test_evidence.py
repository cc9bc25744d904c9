"""What must hold of every test, whatever its figures: no input is ignored, none earns a pass."""

import random
from math import inf

import pytest
from pytest import approx

from calc.calculators import NAMES, load
from calc.errors import InputError
from calc.fields import Choice, Number, Sound
from calc.table import Table
from tests.calculators.flights import FAULTLESS, RATED, VOUCHED, calculator_of, rows, slower, timed


def whole(case, runs=None, **changes):
    others = slower(1800, 82) + slower(1600, 79) if case == "austria-airship" else []
    fields = {name.replace("_", "-"): value for name, value in changes.items()}
    return {"runs": timed((runs or rows(case)) + others)} | VOUCHED | FAULTLESS[case][1] | fields


def outcome(calculator, given):
    try:
        answer = calculator.answer(given)
    except InputError as error:
        return error.field
    values = {key: round(value, 6) for key, value in answer.values.items()}
    return values, answer.verdict, {(check.key, check.met) for check in answer.checks}


def situations(name):
    """Inputs in which every field has a say: a test that is faultless, and some that are not."""
    example = dict(load(name).definition.example)
    if not (cases := [case for case in FAULTLESS if case.split()[0] == name]):
        yield from (example, example | {"d15": None}, example | {"climb-rate": None, "vy": None})
        yield from (example | extra for extra in OTHERS.get(name, ()))
        return
    for case in cases:
        columns = {column.name for column in load(name).definition.field_named("runs").columns}

        def flown(case=case, columns=columns, **cells):
            return rows(case, **{key: value for key, value in cells.items() if key in columns})

        day = dict.fromkeys(("temperature", "humidity", "wind", "crosswind", "background"))
        yield whole(case)
        yield whole(case, flown(**day), temperature=25, humidity=70, track=270, wind=4)
        yield whole(case, flown(crosswind=None, wind=4), track=270, wind_direction="300")
        yield whole(case, flown(wind=4), edition="2007", mass=500, climb_rate=4, vy=30)
        yield whole(case, flown(rpm=2400, power=60), fixed_pitch=None, max_rpm=2500)
        yield whole(case, flown(rpm=2600, power=60), reference_power=70)
        yield whole(case, flown(rpm=2987), max_rpm=3010, diameter=1.8, mass=1000)
        yield whole(case, flown(rpm=2987, temperature=15), max_rpm=3010, diameter=1.8)
        yield whole(case, flown(rpm=4400), max_rpm=2000)
        yield whole(case, flown() + flown(excluded="loud")[:1], test_mass=450, mass=450)
        yield whole(
            case, flown(height=60, level=70, background=59.5), flown_lower="yes", test_height=60
        )
        yield whole(case, flown(height=60), k2=0, climb_certified=None, climb_rate=4, vy=30)
        yield whole(case, flown(background=55, rpm=400, airspeed=30), vh=40)
        yield whole(
            case,
            flown(airspeed=None, ias=30, offset=None, power=None),
            full_throttle="yes",
            qnh=980,
            elevation=900,
        )
        yield whole(
            case,
            flown(airspeed=None, tas=33, rpm=2440),
            tachometer="mechanical",
            qnh=980,
            elevation=900,
        )
        yield whole(case, flown(airspeed=None, ias=49, rpm=2400), qnh=980, elevation=900)
        yield whole(case, flown(source="day.wav") + flown(excluded="loud")[:1])
        yield whole(case, flown(airspeed=None, ias=49), pressure=1013)
        if "series" in columns:
            top = FAULTLESS[case][1]["max-rpm"]
            by_turns = [
                row
                | {
                    "rpm": top * (1, 0.985 if case == "austria-airship" else 0.96)[n % 2],
                    "series": "ab"[n % 2],
                }
                for n, row in enumerate(flown() * 2)
            ]
            yield whole(case, by_turns)
        yield whole(case, flown(level=None, lamax=70, duration=20))


OTHERS = {
    "rpm-limit": [
        {"runs": [{"rpm": 3100, "level": 70}] * 4 + [{"rpm": 3100, "level": 75, "excluded": "x"}]},
        {
            "runs": [
                {"rpm": (3100, 3020)[n % 2], "level": 69 - n % 2, "series": "ab"[n % 2]}
                for n in range(8)
            ]
        },
    ],
    "noise-limit": [{"standard": "austria-ultralight", "mass": 500}],
    "austria-data-sheet": [{"mass": 500}],
}


def trials(field):
    if isinstance(field, Choice):
        return [None, *(option.value for option in field.options)]
    if isinstance(field, Number):
        low, high = max(field.low, field.usual[0]), min(field.high, field.usual[1])
        between = (low + (high - low) * share for share in (0.07, 0.3, 0.6))
        return [None, field.low, field.high, *(round(n) if field.whole else n for n in between)]
    return [None, "360", "a car"]


def variations(given, field, column):
    if column is None:
        return [given | {field.name: value} for value in trials(field)]
    text = given["runs"]
    runs = [row.cells for row in field.grid(text).rows] if isinstance(text, str) else text
    return [given | {"runs": [{**r, column.name: value} for r in runs]} for value in trials(column)]


@pytest.mark.parametrize(
    "name",
    [n for n in NAMES if not any(isinstance(f, Sound) for f in load(n).definition.fields)],
)
def test_every_field_and_column_has_a_say_or_says_that_it_is_for_the_report(name):
    """A refusal is no say: a field must change a result, the verdict or a check."""
    calculator = load(name)
    bases = [(given, outcome(calculator, given)) for given in situations(name)]
    bases = [(given, found) for given, found in bases if not isinstance(found, str)]
    ignored = []
    for field in calculator.definition.fields:
        for column in field.columns if isinstance(field, Table) else [None]:
            if (column or field).report_only:
                assert "For the report only" in str((column or field).hint)
            elif (column or field).carried and (column or field).name not in ("doubt", "open"):
                continue  # Nobody types it.
            elif not any(
                (found := outcome(calculator, changed)) != before and not isinstance(found, str)
                for given, before in bases
                for changed in variations(given, field, column)
            ):
                ignored.append((column or field).name)
    assert ignored == []


def a_day(case, chance):
    """A test near its limit, with scatter, gaps, gusts, exclusions and slower series."""
    given = whole(case, rows(case, chance.choice([6, 8, 10])))
    if case == "chapter-6":
        given["runs"] += rows(case, 4, rpm=2250, level=58) + rows(case, 4, rpm=2000, level=54)
    found = calculator_of(case).answer(given).values
    lift = found.get("limit_db", 0) - found.get("level_db", 0) + chance.uniform(-1, 1)
    for run in given["runs"]:
        run["level"] += lift + chance.gauss(0, 0.5)
        run["height"] *= chance.uniform(0.97, 1.03)
        if "rpm" in run:
            run["rpm"] *= chance.uniform(0.995, 1.005)
            run |= {"series": chance.choice("abc")} if case in IN_SERIES else {}
        run |= chance.choice([{}] * 14 + [{"wind": 9}, {"excluded": "a car"}])
    return given


IN_SERIES = ("chapter-6", "austria-airship")


def days(case, count=12):
    chance = random.Random(case)
    return [(a_day(case, chance), chance) for _ in range(count)]


@pytest.mark.parametrize("case", RATED)
def test_raising_every_level_never_turns_exceeds_into_meets(case):
    calculator, seen = calculator_of(case), set()
    for given, _ in days(case):
        verdicts = [
            calculator.answer(
                given | {"runs": [run | {"level": run["level"] + db} for run in given["runs"]]}
            ).verdict
            for db in (-2, -0.5, 0, 0.5, 2, 10)
        ]
        if "exceeds" in verdicts:
            assert "meets" not in verdicts[verdicts.index("exceeds") :]
        seen |= set(verdicts)
    assert {"meets", "exceeds"} <= seen


def without(given, name):
    """Neither for the day nor for any run."""
    runs = [{key: value for key, value in run.items() if key != name} for run in given["runs"]]
    return {key: value for key, value in given.items() if key != name} | {"runs": runs}


@pytest.mark.parametrize("case", FAULTLESS)
def test_leaving_an_input_out_never_makes_a_provisional_answer_final(case):
    """An exclusion is no input but a decision: without it, the run simply counts."""
    calculator, tried = calculator_of(case), 0
    for given, chance in days(case, 6):
        names = sorted({*given, *given["runs"][0]} - {"runs", "excluded"})
        given = without(given, chance.choice(["temperature", "background", "site-ok", "drift"]))
        assert not calculator.answer(given).is_final
        for name in names:
            try:
                assert not calculator.answer(without(given, name)).is_final, name
                tried += 1
            except InputError:
                continue
    assert tried > 40


def days_to_shuffle(case):
    for given, chance in days("chapter-6" if case == "rpm-limit" else case):
        if case == "rpm-limit":
            kept = ("level", "rpm", "series", "excluded")
            runs = [{key: run[key] for key in kept if key in run} for run in given["runs"]]
            given = {"runs": runs, "mass": 600, "max-rpm": 2500, "runs-ok": "yes"}
            given |= {"climb-certified": "no"}
        runs = [run | {"series": ""} if "series" in run else run for run in given["runs"]]
        yield given | {"runs": runs}, chance


@pytest.mark.parametrize("case", [*FAULTLESS, "rpm-limit"])
def test_where_speeds_are_clear_the_order_changes_nothing(case):
    calculator = calculator_of(case)
    for given, chance in days_to_shuffle(case):
        runs = chance.sample(given["runs"], len(given["runs"]))
        (values, *rest), (again, *others) = (
            outcome(calculator, each) for each in (given, given | {"runs": runs})
        )
        assert (again, others) == (approx(values), rest)


@pytest.mark.parametrize("case", [*IN_SERIES, "rpm-limit"])
def test_labels_given_at_random_earn_nothing(case):
    calculator, finals = calculator_of(case), 0
    for given, chance in days_to_shuffle(case):
        runs = [run | {"series": chance.choice(["1", "2", ""])} for run in given["runs"]]
        true, found = (calculator.answer(each) for each in (given, given | {"runs": runs}))
        if found.is_final and found.verdict == "meets":
            finals += 1
            assert true.verdict == "meets"
            assert found.values.get("rpm_limit", inf) <= true.values.get("rpm_limit", inf)
    assert finals
