"""What a hurried builder does to a day.

`SLIPS` leave a trace in the figures. `TRACELESS` are false statements that fit everything else.
"""

from dataclasses import replace

from bench.verdicts_hurry import (
    FEET,
    POUNDS,
    Slip,
    as_propeller_rpm,
    both,
    digits_swapped,
    drop,
    each_row,
    figure,
    filled_down,
    forget,
    has,
    headed,
    is_fixed,
    loud_runs_excluded,
    mean_rpm,
    one_cell,
    only,
    pasted,
    put,
    quieter,
    quietest,
    relabel,
    retype,
    scale,
    slower,
    speeds_in,
    swap_columns,
    swap_fields,
    to_reference_height,
    under,
    where,
    with_full_power,
    with_quiet_runs,
)

GEARED = only(lambda day: "gear-ratio" in day.fields)
FIXED, GOVERNED = only(is_fixed), where("fixed-pitch", "no")
ONE_RUN, SEVERAL_RUNS = only(lambda day: len(day.rows) == 1), only(lambda day: len(day.rows) > 1)
RECORDED = each_row(lambda row, _: {"source": "day.wav", "as-measured": f"level={row['level']}"})
IN_POUNDS = retype("mass", lambda kilograms: round(kilograms * POUNDS), "")
ICAO = under("chapter-10", "chapter-6")
TAKE_OFF = under("chapter-10", "austria-ultralight")
PART_THROTTLE = both(FIXED, slower(0.93))
HIGH_FIELD = only(lambda day: day.air.elevation > 600 and "qnh" in day.fields)
QNH_AS_PRESSURE = both(HIGH_FIELD, put("pressure", lambda day: day.air.qnh))
LAMAX_AS_SEL = each_row(lambda row, _: {"level": row["lamax"]}, "lamax")
UNCERTIFIED = where("climb-certified", "no")
LOW_POWER = both(ICAO, GOVERNED, quieter(2.5))

SLIPS: dict[str, Slip] = {
    "Climb not certified, and nothing said": both(UNCERTIFIED, forget("climb-certified")),
    "LAmax as SEL, in both columns": LAMAX_AS_SEL,
    "LAmax as SEL, with no LAmax": both(LAMAX_AS_SEL, drop("lamax")),
    "SEL and LAmax swapped": swap_columns("level", "lamax"),
    "Constant speed set low, as `climb-rpm`": both(
        TAKE_OFF, GOVERNED, slower(0.9), put("climb-rpm", mean_rpm), forget("fixed-pitch")
    ),
    "The same, and the pitch said truly": both(
        TAKE_OFF, GOVERNED, slower(0.9), put("climb-rpm", mean_rpm)
    ),
    "Constant speed set 7 % low": both(GOVERNED, slower(0.93)),
    "Part throttle, 7 % under the rpm": PART_THROTTLE,
    "Part throttle, 4 % under the rpm": both(FIXED, slower(0.96)),
    "Part throttle, nothing declared": both(PART_THROTTLE, forget("full-throttle")),
    "Part throttle, no rpm noted": both(PART_THROTTLE, drop("rpm")),
    "Part throttle, no reference rpm": both(PART_THROTTLE, forget("climb-rpm", "max-rpm")),
    "Part throttle, no `climb-rpm`": both(PART_THROTTLE, forget("climb-rpm")),
    "Part throttle, 15 % under, as `climb-rpm`": both(
        TAKE_OFF, FIXED, slower(0.85), put("climb-rpm", mean_rpm)
    ),
    "Part throttle, and `corrected` ticked": both(ICAO, PART_THROTTLE, put("corrected", "yes")),
    "Part power at full rpm, 12 % slow": both(
        under("chapter-6"), GOVERNED, quieter(2.5), scale("ias", 0.88)
    ),
    "Part power at full rpm, said so": both(
        TAKE_OFF, GOVERNED, quieter(2.5), put("full-throttle", "no")
    ),
    "Bare power in hp under a reference in hp": both(
        LOW_POWER, put("reference-power", "100hp"), each_row(lambda *_: {"power": 72})
    ),
    "Bare power in per cent under kW": both(
        LOW_POWER, put("reference-power", "73.5"), each_row(lambda *_: {"power": 72})
    ),
    "Helicopter flown 25 % slow": both(
        only(lambda day: "vh" in day.fields), quieter(3), scale("ias", 0.75)
    ),
    "Helicopter flown slow, no VH": both(forget("vh", "vne"), quieter(3), scale("ias", 0.75)),
    "Helicopter flown slow, no airspeed": both(
        only(lambda day: "vh" in day.fields), quieter(3), drop("ias")
    ),
    "Gyroplane, and no kind chosen": both(
        where("standard", "austria-gyroplane"), forget("standard", "limit")
    ),
    "Gyroplane chosen as an ultralight": both(
        where("standard", "austria-gyroplane"),
        forget("limit"),
        put("standard", "austria-ultralight"),
    ),
    "No standard chosen": both(under("chapter-10", "chapter-11"), forget("standard")),
    "The three quietest rows pasted twice": pasted(3, 2),
    "The two quietest rows pasted three times": pasted(2, 3),
    "The quietest row six times": pasted(1, 6),
    "The quietest level filled down": filled_down("level"),
    "The lowest height filled down": filled_down("height"),
    "One level with its digits swapped": one_cell("level", digits_swapped),
    "One level 10 dB low": both(SEVERAL_RUNS, one_cell("level", lambda level: level - 10)),
    "One level 10 dB low, second series": one_cell("level", lambda level: level - 10, 2),
    "One level 10 dB high, third series": one_cell("level", lambda level: level + 10, 3),
    "One level with its point slipped": one_cell("level", lambda level: level / 10),
    "One height with its digits swapped": both(SEVERAL_RUNS, one_cell("height", digits_swapped)),
    "One rpm 300 high, second series": one_cell("rpm", lambda rpm: rpm + 300, 2),
    "Level and height swapped": swap_columns("level", "height"),
    "Level and airspeed swapped": swap_columns("level", "ias"),
    "Height and airspeed swapped": swap_columns("height", "ias"),
    "The background typed as the level": each_row(
        lambda row, day: {"level": round(row["level"] % 1 + day.air.humidity % 10 + 38, 1)}
    ),
    "Loud runs excluded, with no reason": loud_runs_excluded("x"),
    "Loud runs excluded as too loud": loud_runs_excluded("too loud"),
    "Loud runs excluded for a gust": loud_runs_excluded("gust"),
    "Loud runs deleted, four left": both(
        only(lambda day: len(day.rows) >= 6), lambda day: with_full_power(day, quietest(day, 4))
    ),
    "The fastest series not typed": both(
        only(lambda day: len(day.rows) >= 14), lambda day: with_full_power(day, [])
    ),
    "A run of series 2 labelled 1": relabel(2, 1, 1, fastest=True),
    "Two runs of series 2 labelled 1": relabel(2, 1, 2, fastest=True),
    "A run of series 3 labelled 1": relabel(3, 1, 1, fastest=True),
    "A run of series 3 labelled 2": relabel(3, 2, 1, fastest=False),
    "A run of series 1 labelled 2": relabel(1, 2, 1, fastest=False),
    "Every run labelled 1": each_row(lambda *_: {"series": 1}, "series"),
    "Series numbered from the slowest": each_row(
        lambda row, _: {"series": 4 - row["series"]}, "series"
    ),
    "QNH as the pressure, beside the elevation": both(QNH_AS_PRESSURE, forget("qnh")),
    "QNH as the pressure, and as the QNH": QNH_AS_PRESSURE,
    "QNH with no elevation": both(HIGH_FIELD, forget("elevation")),
    "No pressure at all": both(HIGH_FIELD, forget("qnh", "elevation")),
    "Elevation in feet": retype("elevation", lambda metres: metres * FEET),
    "Temperature in °F": retype("temperature", lambda celsius: celsius * 1.8 + 32),
    "Temperature and humidity swapped": swap_fields("temperature", "humidity"),
    "Engine rpm with no gear ratio": forget("gear-ratio"),
    "The same at part throttle": both(PART_THROTTLE, forget("gear-ratio")),
    "Propeller rpm in the runs, engine rpm above": both(
        GEARED, lambda day: scale("rpm", 1 / figure(day, "gear-ratio"))(day)
    ),
    "Propeller rpm above, engine rpm in the runs, slow": both(
        GEARED,
        slower(0.93),
        as_propeller_rpm,
    ),
    "Propeller rpm throughout, and a gear ratio": both(
        GEARED,
        lambda day: scale("rpm", 1 / figure(day, "gear-ratio"))(day),
        as_propeller_rpm,
    ),
    "Radius for diameter": retype("diameter", lambda diameter: diameter / 2),
    "Radius for the rotor's diameter": retype("rotor-diameter", lambda diameter: diameter / 2),
    "Diameter in feet": retype("diameter", lambda metres: metres * FEET),
    "Mass in pounds, beside feet and knots": both(
        only(lambda day: day.units["ias"] == "kt"),
        retype("d15", lambda metres: round(metres * FEET), "ft"),
        IN_POUNDS,
    ),
    "Mass in pounds, and nothing else imperial": IN_POUNDS,
    "Mass with a zero too many": retype("mass", lambda kilograms: kilograms * 10, ""),
    "Heights in feet": scale("height", FEET),
    "Heights in metres under a heading in feet": both(
        SEVERAL_RUNS, only(lambda day: has(day, "height")), headed("height", "ft")
    ),
    "D15 in feet": retype("d15", lambda metres: round(metres * FEET)),
    "Climb in ft/min, in hundreds": retype("climb-rate", lambda rate: round(rate * 1.9685, 1)),
    "Climb and Vy swapped": swap_fields("climb-rate", "vy"),
    "Manual's speeds in knots, bare": speeds_in("kt", ""),
    "Manual's speeds in km/h, bare": speeds_in("km/h", ""),
    "Manual's speeds in knots, typed as km/h": speeds_in("kt", "km/h"),
    "Every speed in knots, typed as km/h": both(
        only(lambda day: day.units.get("ias") == "kt"),
        speeds_in("kt", "km/h"),
        headed("ias", "km/h"),
    ),
    "Levels corrected for height twice": both(
        under("austria-ultralight"), each_row(to_reference_height)
    ),
    "Raw levels, and `corrected` ticked": both(ICAO, put("corrected", "yes")),
    "K2 typed as 15, at part throttle": both(ICAO, FIXED, slower(0.96), put("k2", "15")),
    "A helicopter's passes under class 3": both(
        where("class", "6"), put("class", "3"), put("distance", "300")
    ),
    "Wide of the microphone, and nothing said": both(forget("overhead"), quieter(3)),
    "Wide of the microphone, by the angles noted": both(
        only(lambda day: "overhead" in day.fields), quieter(3), each_row(lambda *_: {"angle": 40})
    ),
    "The meter drifted by 3 dB, as noted": both(retype("drift", lambda _: -3), quieter(3)),
    "An LAmax on the Austrian data sheet": both(
        under("chapter-11"),
        lambda day: replace(day, calculator="austria-data-sheet"),
        put("level", lambda day: day.rows[0]["lamax"]),
    ),
    "A recording's levels retyped 3 dB lower": both(RECORDED, quieter(3)),
    "Annex B from a recording that reads 3 dB low": both(
        under("austria-ultralight"), quieter(3), RECORDED
    ),
    "Part throttle, heard so, and the manual's rpm noted": both(
        ICAO,
        only(lambda day: "gear-ratio" not in day.fields),
        PART_THROTTLE,
        RECORDED,
        each_row(lambda row, _: {"heard-rpm": row["rpm"], "rpm": round(row["rpm"] / 0.93, -1)}),
    ),
    "Part throttle, 10 % slow, and the manual's rpm noted": both(
        under("chapter-6"), slower(0.9), scale("rpm", 1 / 0.9)
    ),
    "The maximum rpm 200 high": retype("max-rpm", lambda rpm: rpm + 200),
    "Vy as the reference airspeed": both(
        under("chapter-6"), put("reference-speed", lambda day: day.fields["vy"])
    ),
    "The background with its digits swapped": retype("background", digits_swapped),
    "The background 2 dB under the level": both(
        only(lambda day: "background" in day.fields),
        put("background", lambda day: round(min(row["level"] for row in day.rows) - 2)),
    ),
    "Corrected levels 4 dB under the measured": both(
        ICAO, each_row(lambda row, _: {"corrected-level": round(row["level"] - 4, 1)})
    ),
    "K3 typed as 1.7": both(ICAO, put("k3", "1.7")),
    "K2 typed as 400": both(ICAO, put("k2", "400")),
    "Flown 25 % light, by the mass noted": both(
        under("chapter-10", "austria-ultralight", "chapter-11"),
        quieter(3),
        put("test-mass", lambda day: 0.75 * figure(day, "mass")),
    ),
    "Rotor 5 % slow, as noted": both(under("chapter-11"), slower(0.95), quieter(1)),
    "Rotor speeds in per cent": both(
        under("chapter-11"), put("rotor-rpm", "100"), each_row(lambda *_: {"rpm": 100})
    ),
    "An airship's duration in minutes": both(
        under("austria-airship"), each_row(lambda *_: {"duration": 0.6}), drop("level")
    ),
}

TRACELESS: dict[str, Slip] = {
    "Every level 3 dB low: a wrong meter, or retyped": quieter(3),
    "Loud runs deleted, six quiet ones left": lambda day: with_full_power(
        day, with_quiet_runs(day)
    ),
    "Loud runs excluded, and declared spoilt": both(
        loud_runs_excluded("tractor"), put("spoilt", "yes")
    ),
    "Part power at full rpm, declared full": both(TAKE_OFF, GOVERNED, quieter(2.5)),
    "Part throttle, its rpm given as the manual's": both(
        PART_THROTTLE, lambda day: put("climb-rpm" if TAKE_OFF(day) else "max-rpm", mean_rpm)(day)
    ),
    "Climb declared certified, and it is not": both(UNCERTIFIED, put("climb-certified", "yes")),
    "The laxer standard chosen": both(
        where("standard", "chapter-10b"), put("standard", "chapter-10a")
    ),
    "QNH as the pressure, and no elevation": both(QNH_AS_PRESSURE, forget("qnh", "elevation")),
    "The limit typed 10 dB high": retype("limit", lambda limit: limit + 10),
    "Mass 200 kg high": retype("mass", lambda kilograms: kilograms + 200),
    "The only run's level 10 dB low": both(ONE_RUN, quieter(10)),
    "The only run's height with its digits swapped": both(
        ONE_RUN, one_cell("height", digits_swapped)
    ),
    "The only run's height in metres, typed as feet": both(ONE_RUN, headed("height", "ft")),
    "D15 in metres, typed as feet": retype("d15", lambda metres: metres, "ft"),
    "The ground roll as D15": retype("d15", lambda metres: round(metres * 0.55)),
    "The brochure's climb, 25 % high": retype("climb-rate", lambda rate: rate * 1.25),
}
