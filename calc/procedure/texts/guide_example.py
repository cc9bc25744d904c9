"""What the tests' examples are made of: the ECAC guide's Chapter 6 test, and a made-up day."""

from calc.text import t

MADE_UP = t("All its figures are made up.")
PARTLY_MADE_UP = t(
    "The aircraft’s performance, the heights and the levels are the ECAC guide’s, and so is the "
    "rpm in Chapter 6. The rest is made up."
)
DAY = {
    **{"temperature": "18", "humidity": "60", "wind": "2", "precipitation": "no"},
    **{"background": "38", "drift": "0.1", "site-ok": "yes", "equipment-ok": "yes"},
    **{"flight-ok": "yes", "overhead": "yes"},
}

# Series, run, height, rpm, level as measured, level at reference conditions.
GUIDE_RUNS = (
    ("1", "101", "300.0", "2985", "70.5", "72.4"),
    ("1", "102", "294.3", "3045", "71.1", "71.0"),
    ("1", "103", "300.7", "2973", "69.6", "71.8"),
    ("1", "104", "300.8", "3115", "72.4", "72.5"),
    ("1", "105", "303.2", "3079", "71.7", "71.8"),
    ("1", "106", "296.5", "3115", "73.3", "73.2"),
    ("2", "201", "308.8", "2920", "67.5", "67.8"),
    ("2", "202", "295.9", "2873", "67.5", "67.3"),
    ("2", "203", "307.9", "2850", "66.4", "66.6"),
    ("2", "204", "297.7", "2900", "65.2", "65.1"),
    ("3", "301", "294.3", "2550", "62.3", "63.0"),
    ("3", "302", "288.3", "2685", "62.5", "62.1"),
    ("3", "303", "298.7", "2738", "63.7", "63.7"),
    ("3", "304", "288.5", "2610", "60.4", "60.0"),
)
