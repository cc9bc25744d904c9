"""Test days as a builder types them: with scatter, and with ordinary instruments only."""

from calc.calculators import load


def table(**columns):
    """Rows from columns. A single value stands in every row, and None takes the column away."""
    count = max(len(cells) for cells in columns.values() if isinstance(cells, list))
    lists = {
        name.replace("_", "-"): cells if isinstance(cells, list) else [cells] * count
        for name, cells in columns.items()
    }
    return [{name: cells[n] for name, cells in lists.items()} for n in range(count)]


def column(given, **columns):
    """A test's runs with these columns added or replaced."""
    changes = table(_=given["runs"], **columns)
    return [change.pop("-") | change for change in changes]


def state(answer):
    """The verdict, with a question mark while it is provisional."""
    return f"{answer.verdict}{'?' * answer.provisional}"


def replied(name, given, answer, which=-1):
    """The answer after one reply to the next question."""
    return load(name).answer(given | dict(answer.next_need.replies[which].values))


DAY = {"temperature": "24", "humidity": "60", "wind": "2", "background": "38", "drift": "0.1"}
DAY |= {"precipitation": "no", "site-ok": "yes", "equipment-ok": "yes", "flight-ok": "yes"}
DAY |= {"overhead": "yes"}
ULTRALIGHT = {
    "runs": table(
        level=[70.9, 71.6, 70.2, 71.1, 71.8, 70.6],
        height=[118, 110, 125, 115, 108, 121],
        ias=[f"{km_h}km/h" for km_h in (110, 112, 108, 111, 109, 110)],
        rpm=[5250, 5270, 5230, 5260, 5250, 5240],
    ),
    **{"mass": "472.5", "d15": "250", "climb-rate": "5.5", "vy": "110km/h", **DAY},
    **{"fixed-pitch": "yes", "climb-rpm": "5250", "max-rpm": "5800", "gear-ratio": "2.43"},
}
CHAPTER_10 = {
    "runs": table(
        level=[74.6, 74.1, 75.0, 74.2, 74.8, 74.3],
        height=[330, 338, 321, 335, 325, 330],
        airspeed=[f"{km_h}km/h" for km_h in (131, 129, 130, 132, 128, 130)],
        rpm=[2400, 2405, 2395, 2400, 2400, 2405],
    ),
    **{"standard": "chapter-10b", "mass": "750", "d15": "400", "climb-rate": "5.34"},
    **{"vy": "130km/h", "fixed-pitch": "yes", "climb-rpm": "2400", "diameter": "1.8"},
    **DAY | {"temperature": "17"},
}
HELICOPTER = {
    "runs": table(
        level=[83.8, 83.1, 84.2, 83.4, 83.9, 83.0],
        height=[152, 148, 145, 155, 150, 158],
        direction=["into", "with"] * 3,
        airspeed=[f"{km_h}km/h" for km_h in (153, 154, 152, 153, 155, 152)],
        rpm=[520, 521, 519, 520, 522, 520],
        lamax=[73.1, 72.6, 73.8, 72.5, 73.2, 72.2],
    ),
    **{"mass": "620", "standard": "chapter-11-2", "vh": "170km/h", "vne": "190km/h"},
    **{"rotor-diameter": "7.6", "rotor-rpm": "520"},
    **DAY | {"temperature": "25"},
}
# The ECAC guide's Chapter 6 test: series, rpm and corrected level.
GUIDE_SERIES = list(
    zip(
        "11111122223333",
        (2985, 3045, 2973, 3115, 3079, 3115, 2920, 2873, 2850, 2900, 2550, 2685, 2738, 2610),
        (72.4, 71.0, 71.8, 72.5, 71.8, 73.2, 67.8, 67.3, 66.6, 65.1, 63.0, 62.1, 63.7, 60.0),
        strict=True,
    )
)
GUIDE_AEROPLANE = {"mass": 750, "max_rpm": 3100, "d15": 500, "vy": 41.7, "climb_rate": 4.07}


def guides_limit(runs, **changes):
    rows = [{"series": series, "rpm": rpm, "level": level} for series, rpm, level in runs]
    return load("rpm-limit")(runs=rows, runs_ok="yes", **GUIDE_AEROPLANE | changes)
