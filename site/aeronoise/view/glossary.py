"""The plain name of each symbol that the tests' formulas use."""

import re

from calc.answer import Step
from calc.sources import FRANCE, SERA
from calc.text import ENGLISH, Phrase, Text, symbols, t

NAMES: dict[str, Phrase] = {
    "c": t("speed of sound"),
    "D": t("diameter"),
    "D15": t("take-off distance to 15 m"),
    "HR": t("reference height"),
    "HT": t("height flown"),
    "K": t("change of level with tip Mach number"),
    "K2": t("factor of the tip Mach correction"),
    "K3": t("factor of the power correction"),
    "L": t("level"),
    "LAE": t("sound exposure level"),
    "LAmax": t("maximum A-weighted level"),
    "Lb": t("background level"),
    "Lcal": t("calibrator level"),
    "Lrec": t("level of the recorded tone"),
    "Lref": t("corrected level of a run"),
    "Ltest": t("measured level"),
    "m": t("maximum take-off mass"),
    "M": t("tip Mach number"),
    "MR": t("reference tip Mach number"),
    "MT": t("tip Mach number flown"),
    "n": t("number of runs"),
    "N": t("propeller or rotor speed"),
    "P": t("power, as a share of that at sea level"),
    "p0": t("reference sound pressure"),
    "pA": t("A-weighted sound pressure"),
    "PR": t("reference power"),
    "PT": t("power flown"),
    "RC": t("best rate of climb"),
    "s": t("standard deviation of the runs"),
    "SEL": t("sound exposure level"),
    "t": t("Student’s factor"),
    "T": t("duration"),
    "T0": "1 s",
    "V": t("true airspeed"),
    "VH": t("maximum level speed"),
    "VNE": t("never-exceed speed"),
    "VR": t("reference airspeed"),
    "VRA": t("reference airspeed in the day’s air"),
    "Vy": t("best climb speed"),
    "α": t("air absorption at 500 Hz"),
    "ΔdB": t("performance correction"),
    "σ": t("air density, as a share of the standard"),
    "τ": t("time constant"),
}
# The French order has letters of its own.
_FRENCH: dict[str, Phrase] = {
    "h": t("minimum height"),
    "H": t("height flown"),
    "L": t("level"),
    "Lh": t("level on the ground"),
    "Lm": t("measured level"),
    "Lr": t("reference level"),
    "n": t("number of runs"),
    "V": t("wind speed"),
}
# These mean something else, such as a coefficient or a second, without the other symbol.
_ONLY_WITH = {"c": "D", "s": "n", "t": "n"}
_SYMBOL = re.compile(r"(?<![\w°])(?!km/h)(?<!km/)[A-Za-zΔαστ][A-Za-z0-9]*")


def named(label: Phrase) -> Phrase:
    """A label that is a bare symbol gets its name."""
    if isinstance(label, str) and label in NAMES:
        return symbols("{symbol}, {name}", symbol=label, name=NAMES[label])
    return label


def used_in(step: Step) -> list[str]:
    """The symbols of a step's formula, but for the one that its title names."""
    if isinstance(step.formula, Text) and step.formula.translated:
        return []
    formula = re.sub(r"^\S+ = ", "", ENGLISH.say(step.formula))
    given = re.findall(r"^(m) = ", ENGLISH.say(step.numbers))  # A limit may be a bare figure.
    return list(dict.fromkeys((*_SYMBOL.findall(formula), *given)))


def legend(step: Step) -> list[tuple[str, Phrase]]:
    names = _FRENCH if step.clause.source in (FRANCE, SERA) else NAMES
    used = used_in(step)
    return [
        (each, names[each]) for each in used if each in names and _ONLY_WITH.get(each, each) in used
    ]
