"""Every standard's limit for a mass, in both Austrian editions."""

import math
from collections.abc import Callable, Mapping
from dataclasses import dataclass
from typing import Any

from calc.answer import Step
from calc.copying import replace
from calc.errors import InputError
from calc.fields import Choice, Number, Option
from calc.figures import MASS, MORE
from calc.reading.units import DBA
from calc.rules import austria, chapter_6, chapter_10, chapter_11
from calc.rules.rounding import SLACK, half_up, margin_db, within
from calc.sources import AUSTRIA, AUSTRIA_2022, ICAO, Clause, Note, chapter
from calc.text import Num, Phrase, decibels, symbols, t

ROUNDING = Note(
    "ours",
    t("A level is compared with its limit after both are rounded to 0.1 dB; equal passes."),
)
NOT_ROUNDED_UP = Note(
    "ours",
    t(
        "The ZLZV of 2022 prints its ultralight limit to 0.01 dB, so we never round that limit up. "
        "A level meets it as it stands, or rounded to 0.1 dB."
    ),
)
WHICH_STANDARD = Note(
    "unconfirmed",
    t(
        "10.4 b) is said to be for single-engine landplanes applied for from 4 November 1999, "
        "and 11.4.2 for helicopters from 21 March 2002. Ask your authority which applies."
    ),
)
AIRSHIPS_UNCHANGED = Note(
    "unconfirmed", t("We take the airship limits to be unchanged by the 2022 amendment.")
)
GYROPLANE_2022 = Note(
    "unconfirmed",
    t(
        "Since 2022 the gyroplane limit depends on mass, and we could not obtain its figures. "
        "Ask the authority, and enter the limit under “More options”."
    ),
)
MOTOR_GLIDER_2022 = t(
    "Since 2022 the ZLZV no longer covers motor gliders that cannot self-launch. Choose the 2007 "
    "edition for the former limit."
)
SELF_LAUNCHING = t("A self-launching motor glider follows Chapter 6 or 10 instead (§ 8 (1)).")
OWN_LIMIT_UNCHECKED = t("The limit is the one that you entered. We have not checked it.")
_FORMER_EDITION = t("This is the limit of 2007. The ZLZV was amended in 2022.")
LIMIT_OF_2007 = t("Unconfirmed: this is the limit of 2007, taken as unchanged in 2022.")
_ON_WATER = t("Above 600 kg, only a seaplane or an amphibian is an ultralight.")


@dataclass(frozen=True)
class Scale:
    """A limit against mass. `corners` are the masses at which it bends.

    `digits` are the decimals to which its text prints it.
    """

    clause: Clause
    formula: str
    at: Callable[[float], float]
    corners: tuple[float, ...] = ()
    heaviest_kg: float = MASS.high
    notes: tuple[Note, ...] = ()
    digits: int = 1
    caveats: tuple[Phrase, ...] = ()

    def covers(self, mass_kg: float) -> bool:
        """To the kilogram, since 3,175 kg stands for 7,000 lb and 8,618 kg for 19,000 lb."""
        return half_up(mass_kg, 0) <= self.heaviest_kg


@dataclass(frozen=True)
class Standard:
    """`scales` are keyed by edition. Where an edition has none, `lacking` says why."""

    label: Phrase
    scales: Mapping[str, Scale]
    unit: str = "dB(A)"
    takeoff: bool = False
    lacking: Phrase = ""


def _icao(scale: Scale) -> dict[str, Scale]:
    return {"2007": scale, "2022": scale}


def _airship(
    number: int, formula: str, at: Callable[[float], float], *corners: float
) -> dict[str, Scale]:
    place = f"§ 8 (4) Z {number}"
    later = Scale(
        Clause(AUSTRIA_2022, "§ 8"),
        formula,
        at,
        corners,
        notes=(AIRSHIPS_UNCHANGED,),
        caveats=(LIMIT_OF_2007,),
    )
    return {"2007": Scale(Clause(AUSTRIA, place), formula, at, corners), "2022": later}


def _helicopter(number: str, at: Callable[[float], float], knee: int) -> Standard:
    formula = f"82 + 3 log₂(max(m, {knee}) / {knee})"
    scale = Scale(Clause(ICAO, number), formula, at, (knee,), chapter_11.HEAVIEST_KG)
    return Standard(t("Chapter 11, limit {number}", number=number), _icao(scale), "dB SEL")


def _takeoff(number: str, formula: str, at: Callable[[float], float], *ends: int) -> Standard:
    scale = Scale(Clause(ICAO, number), formula, at, ends, chapter_10.HEAVIEST_KG)
    return Standard(t("Chapter 10, limit {number}", number=number), _icao(scale), takeoff=True)


_LEVEL_FLIGHT = "64 ≤ 64 + (m − 600) × 4/300 ≤ 76"
_ULTRALIGHTS_2007 = Clause(AUSTRIA, "§ 8 (2)")

STANDARDS = {
    "chapter-6": Standard(
        t("Chapter {number}", number=6),
        _icao(
            Scale(
                chapter(6),
                "68 ≤ 68 + (m − 600) × 4/300 ≤ 80",
                chapter_6.limit_db,
                (600, 1500),
                chapter_6.HEAVIEST_KG,
            )
        ),
    ),
    "chapter-10a": _takeoff(
        "10.4 a)", "76 ≤ 83.23 + 32.67 log(m / 1000) ≤ 88", chapter_10.limit_a_db, 600, 1400
    ),
    "chapter-10b": _takeoff(
        "10.4 b)", "70 ≤ 78.71 + 35.70 log(m / 1000) ≤ 85", chapter_10.limit_b_db, 570, 1500
    ),
    "chapter-11-1": _helicopter("11.4.1", chapter_11.limit_1_db, 788),
    "chapter-11-2": _helicopter("11.4.2", chapter_11.limit_2_db, 1417),
    "austria-ultralight": Standard(
        t("Austria: ultralight"),
        {
            "2007": Scale(_ULTRALIGHTS_2007, "60", lambda _: austria.ULTRALIGHT_2007_DB),
            "2022": Scale(
                Clause(AUSTRIA_2022, "§ 8"),
                "60 (m ≤ 472.5) … 60.26 (m = 475) … 70 (m ≥ 570)",
                austria.ultralight_2022_db,
                (472.5, 475, 570),
                austria.ULTRALIGHT_ON_WATER_HEAVIEST_KG,
                (NOT_ROUNDED_UP,),
                digits=2,
            ),
        },
        takeoff=True,
    ),
    "austria-paraglider": Standard(
        t("Austria: powered hang glider or paraglider"),
        {
            "2007": Scale(_ULTRALIGHTS_2007, "60", lambda _: austria.ULTRALIGHT_2007_DB),
            "2022": Scale(
                Clause(AUSTRIA_2022, "§ 8"),
                "60 (m ≤ 472.5) … 60.26 (m = 475)",
                austria.ultralight_2022_db,
                (472.5, 475),
                austria.PARAGLIDER_HEAVIEST_KG,
                (NOT_ROUNDED_UP,),
                digits=2,
            ),
        },
        takeoff=True,
    ),
    "austria-gyroplane": Standard(
        t("Austria: gyroplane"),
        {"2007": Scale(_ULTRALIGHTS_2007, "68", lambda _: austria.GYROPLANE_2007_DB)},
        takeoff=True,
        lacking=GYROPLANE_2022.text,
    ),
    "austria-motor-glider": Standard(
        t("Austria: motor glider that cannot self-launch"),
        {
            "2007": Scale(
                Clause(AUSTRIA, "§ 8 (3)"),
                _LEVEL_FLIGHT,
                austria.level_flight_limit_db,
                (600, 1500),
                austria.MOTOR_GLIDER_HEAVIEST_KG,
                caveats=(SELF_LAUNCHING,),
            )
        },
        lacking=symbols("{a} {b}", a=MOTOR_GLIDER_2022, b=SELF_LAUNCHING),
    ),
    "austria-airship": Standard(
        t("Austria: airship"), _airship(1, "90", lambda _: austria.AIRSHIP_DB), "dB SEL"
    ),
    "austria-hot-air-airship": Standard(
        t("Austria: hot-air airship"),
        _airship(2, _LEVEL_FLIGHT, austria.level_flight_limit_db, 600, 1500),
    ),
}


def standard_field(
    prefix: str | tuple[str, ...] = "", default: str = "", *, required: bool = True
) -> Choice:
    """A choice among the standards whose names start so."""
    return Choice(
        name="standard",
        label=t("Standard"),
        hint=t("On the noise certificate, or ask your authority"),
        required=required and not default,
        aircraft="standard",
        options=tuple(Option(n, s.label) for n, s in STANDARDS.items() if n.startswith(prefix)),
        default=default,
    )


EDITION = Choice(
    name="edition",
    label=t("Edition of the ZLZV"),
    hint=t("The 2022 limits apply from 15 October 2022"),
    options=(Option("2022", "2022"), Option("2007", "2007")),
    default="2022",
)
OWN_LIMIT = Number(
    name="limit",
    label=t("Limit from the authority"),
    hint=t("Replaces the standard’s limit; needed where we have none"),
    fold=MORE,
    units=(DBA,),
    low=40,
    high=120,
)


@dataclass(frozen=True)
class Limit:
    """The limit for one aircraft. Where `db` is None, the warnings say why.

    `caveats` belong beside any verdict on it.
    """

    db: float | None
    unit: str = "dB(A)"
    scale: Scale | None = None
    steps: tuple[Step, ...] = ()
    warnings: tuple[Phrase, ...] = ()
    notes: tuple[Note, ...] = (ROUNDING,)
    caveats: tuple[Phrase, ...] = ()
    digits: int = 1

    @property
    def shown(self) -> Num:
        """The figure that a level is compared with."""
        assert self.db is not None
        if self.digits == 1:
            return decibels(self.db, self.unit)
        return tenths_or_finer(math.floor(self.db * 100 + SLACK) / 100, self.unit)

    def as_compared(self, level: float) -> Num:
        """A level to 0.1 dB, unless that would lift it over a finer limit which it meets."""
        if self.db is None or self.digits == 1:
            return decibels(level, self.unit)
        bound = self.shown.value
        if within(level, high=bound) and not within(half_up(level), high=bound):
            return Num(level, 2, self.unit)
        return decibels(level, self.unit)

    def margin(self, level: float) -> float:
        """How far a level lies under the limit. Zero passes."""
        if self.digits == 1:
            return margin_db(level, self.shown.value)
        compared = half_up(level, self.as_compared(level).digits or 1)
        return half_up(self.shown.value - compared, 2)


def tenths_or_finer(db: float, unit: str = "dB") -> Num:
    """With a second decimal only where it is not nought."""
    return Num(db, 1 if half_up(db, 2) == half_up(db) else 2, unit)


def limit_for(name: str, mass: float, edition: str = "2022", own: float | None = None) -> Limit:
    """Raises `InputError` where the mass is beyond the standard."""
    standard = STANDARDS[name]
    scale = standard.scales.get(edition)
    if own is not None:
        printed = limit_for(name, mass, edition) if scale and scale.covers(mass) else None
        return own_limit(own, standard.unit, printed)
    if scale is None:
        return Limit(None, standard.unit, warnings=(standard.lacking,))
    if not scale.covers(mass):
        message = t("This standard ends at {mass}.", mass=Num(scale.heaviest_kg, unit="kg"))
        raise InputError(message, MASS.name)
    caveats = scale.caveats
    if scale.clause.source == AUSTRIA:
        caveats = (_FORMER_EDITION, *caveats)
    elif name == "austria-ultralight" and half_up(mass, 0) > austria.ULTRALIGHT_HEAVIEST_KG:
        caveats = (_ON_WATER,)
    notes = (ROUNDING, *scale.notes)
    limit = Limit(scale.at(mass), standard.unit, scale, (), (), notes, caveats, scale.digits)
    numbers = symbols("m = {mass}", mass=Num(mass, unit="kg"))
    step = Step(t("Limit"), symbols(scale.formula), numbers, limit.shown, scale.clause)
    return replace(limit, steps=(step,))


def own_limit(db: float, unit: str = "dB(A)", printed: Limit | None = None) -> Limit:
    """One that the user entered, to as many decimals. `printed` is the one that it replaces."""
    caveats: tuple[Phrase, ...] = (OWN_LIMIT_UNCHECKED,)
    if printed and printed.shown.value != db:
        caveats += (t("The standard’s own is {limit}.", limit=printed.shown),)
    digits = 1 if half_up(db, 2) == half_up(db) else 2
    return Limit(db, unit, warnings=(OWN_LIMIT_UNCHECKED,), caveats=caveats, digits=digits)


def to_beat(given: Mapping[str, Any], *names: str) -> Phrase:
    """For a plan: the limit of the standard that is `given`, or else of one or two `names`."""
    chosen = (given["standard"],) if "standard" in given else names
    try:
        found = [
            (name, limit_for(name, given["mass"], given.get("edition", "2022"), given.get("limit")))
            for name in chosen
            if "mass" in given
        ]
    except InputError:
        return ""
    limits = {limit.shown: STANDARDS[name].label for name, limit in found if limit.db is not None}
    if len(limits) < 2:
        return next(iter(limits), "")
    (stricter, _), (laxer, label) = limits.items()
    return t("{limit}, or {other} under {standard}", limit=stricter, other=laxer, standard=label)
