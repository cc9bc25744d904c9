"""The way in: for what you fly and where, the calculator for each thing that you may want."""

from collections.abc import Mapping
from dataclasses import dataclass, field, replace

from aeronoise.view.tasks import has_tasks
from calc.calculators import load
from calc.calculators.austria_hours import NOT_NAMED
from calc.saved.standing import NOT_NAMED_IN_GERMANY
from calc.sources import AUSTRIA, AUSTRIA_2022, GERMANY, GUIDE, Clause, france
from calc.text import Phrase, labelled, t

Inputs = Mapping[str, str]


@dataclass(frozen=True)
class Route:
    """An answer to "What do you want?". Without a `page`, `why` is all that there is to say.

    `inputs` are for a person who knows no more. `standards` are offered to one who does.
    """

    want: Phrase
    page: str
    why: Phrase
    clause: Clause | None
    inputs: Inputs = field(default_factory=dict)
    standards: tuple[str, ...] = ()


@dataclass(frozen=True)
class Place:
    """An answer to "Where?". `who` decides what the texts leave open there."""

    name: Phrase
    who: Phrase


@dataclass(frozen=True)
class Kind:
    """An answer to "What do you fly?", which has a page at the address `name`."""

    name: str
    label: Phrase
    routes: Mapping[Place, tuple[Route, ...]]
    remark: Phrase = ""


IN_FRANCE = Place(
    t("In France"), t("Where the texts do not decide, your civil aviation authority does.")
)
IN_AUSTRIA = Place(
    t("In Austria"),
    t(
        "Where the texts do not decide, Austro Control does, or the Austrian Aero Club for the "
        "aircraft in its charge (ZLZV § 15)."
    ),
)
IN_GERMANY = Place(
    t("In Germany"),
    t(
        "The Luftfahrt-Bundesamt decides on “erhöhter Schallschutz”, and the Land’s authority on "
        "an airfield’s hours (§ 4 (4) and § 2)."
    ),
)
ELSEWHERE = Place(
    t("Elsewhere, or I don’t know"),
    t(
        "Of national texts we have only France’s, Austria’s and Germany’s. Your authority says "
        "what applies."
    ),
)

_TEST, _LIMIT = t("Plan and report a noise test"), t("Check a level against its limit")
_HOURS = t("Fly during an airfield’s quiet hours")
_EACH = t("If you do not know the standard, each that could apply is shown.")
_AEROPLANES = ("chapter-6", "chapter-10a", "chapter-10b")
_HELICOPTERS = ("chapter-11-1", "chapter-11-2")
_AMATEURS = Clause(GUIDE, t("introduction, § 1"))
_METHODS, _LIMITS = Clause(AUSTRIA_2022, "§ 7"), Clause(AUSTRIA_2022, "§ 8")
_AUSTRIAN_HOURS, _GERMAN_HOURS = Clause(AUSTRIA, "§ 10 (4), (5)"), Clause(GERMANY, "§ 1, § 4")


def _french(ulm_class: int) -> tuple[Route, ...]:
    if ulm_class == 6:
        flight, clause = t("A ULM of class 6 flies two level passes at 150 m."), france("4.2")
    else:
        flight = t("A ULM of class {number} is measured on one take-off.", number=ulm_class)
        clause = france("4.1")
    return (
        Route(
            t("Know how high I must fly"),
            "minimum-height",
            t("A ULM must cruise so high that the ground hears 65 dB(A) at most."),
            france("4.3"),
        ),
        Route(_TEST, "ulm-test", flight, clause, {"class": str(ulm_class)}),
        Route(
            t("Check a level measured on the ground"),
            "ulm-check",
            t("A ULM can be measured in normal flight, against the same 65 dB(A)."),
            france("5"),
        ),
    )


def _annex_b(standard: str) -> tuple[Route, ...]:
    chosen = {"standard": standard}
    limit: Phrase = t("The limit depends on the maximum take-off mass.")
    if standard == "austria-gyroplane":
        limit = t("We could not obtain the limit of 2022: the authority gives it to you.")
    flight = t("It is measured in the climb, by Annex B of the ZLZV.")
    return (
        Route(_TEST, "austria-ultralight", flight, _METHODS, chosen),
        Route(_LIMIT, "noise-limit", limit, _LIMITS, chosen),
        Route(_HOURS, "austria-hours", NOT_NAMED, _AUSTRIAN_HOURS, chosen),
    )


_NOT_IN_GERMANY = Route(_HOURS, "", NOT_NAMED_IN_GERMANY, _GERMAN_HOURS)
_NO_GERMAN_TEST = Route(
    _TEST, "", t("We do not have Germany’s rules for measuring this kind of aircraft."), None
)


def _ultralight(name: str, label: Phrase, ulm_class: int, standard: str) -> Kind:
    french, austrian = _french(ulm_class), _annex_b(standard)
    abroad = (
        replace(french[1], want=t("Test it the French way")),
        replace(austrian[0], want=t("Test it the Austrian way")),
    )
    routes = {
        IN_FRANCE: french,
        IN_AUSTRIA: austrian,
        IN_GERMANY: (_NOT_IN_GERMANY, _NO_GERMAN_TEST),
        ELSEWHERE: abroad,
    }
    return Kind(name, label, routes)


def _aeroplane(clause: Clause) -> tuple[Route, ...]:
    test = t(
        "Chapter 6 measures level flight, Chapter 10 the take-off, and your authority says which. "
        "Until it does, this is Chapter 10 with its stricter limit."
    )
    return (
        Route(_TEST, "chapter-10", test, clause, {"standard": "chapter-10b"}, _AEROPLANES),
        Route(_LIMIT, "noise-limit", _EACH, clause, {"standard": "aeroplane"}),
    )


def _helicopter(clause: Clause) -> tuple[Route, ...]:
    test = t(
        "Chapter 11 measures level flight, up to 3,175 kg. Your authority says which of its two "
        "limits applies; until it does, this is the stricter."
    )
    return (
        Route(_TEST, "chapter-11", test, clause, {"standard": "chapter-11-2"}, _HELICOPTERS),
        Route(_LIMIT, "noise-limit", _EACH, clause, {"standard": "chapter-11"}),
    )


_HOURS_IN_AUSTRIA = Route(
    _HOURS,
    "austria-hours",
    t("At busy airfields, circuits in those hours need at least 8 dB under the limit."),
    _AUSTRIAN_HOURS,
    {"standard": "aeroplane"},
    (_AEROPLANES[0], "chapter-10", *_AEROPLANES[1:]),
)
_HOURS_IN_GERMANY = Route(
    _HOURS,
    "germany-hours",
    t("At busy airfields, local flights in those hours take “erhöhter Schallschutz”."),
    _GERMAN_HOURS,
    {"standard": "aeroplane"},
    ("chapter-6", "chapter-10"),
)
_AEROPLANE = {
    IN_FRANCE: _aeroplane(_AMATEURS),
    IN_AUSTRIA: (_HOURS_IN_AUSTRIA, *_aeroplane(Clause(AUSTRIA_2022, "§ 8 (1)"))),
    IN_GERMANY: (_HOURS_IN_GERMANY, *_aeroplane(_AMATEURS)),
    ELSEWHERE: _aeroplane(_AMATEURS),
}
_TOWED = Route(
    t("Test one that cannot self-launch"),
    "austria-motor-glider",
    t("Since 2022 the ZLZV no longer covers it. This is the former test, by Annex C."),
    Clause(AUSTRIA_2022, "§ 1 (4)"),
    {"edition": "2007"},
)
_AIRSHIPS = (
    Route(
        t("Test an airship"),
        "austria-airship",
        t("Its sound exposure is measured in level flight, by Annex D of the ZLZV."),
        _METHODS,
    ),
    Route(
        t("Test a hot-air airship"),
        "austria-hot-air-airship",
        t("Its maximum level is measured in level flight, by Annex E of the ZLZV."),
        _METHODS,
    ),
)
_ANY_LIMIT = Route(_LIMIT, "noise-limit", _EACH, None)
_ANY_ULM = _french(1)

KINDS = (
    _ultralight("guide-three-axis", t("Three-axis ultralight"), 3, "austria-ultralight"),
    _ultralight("guide-weight-shift", t("Weight-shift ultralight"), 2, "austria-ultralight"),
    _ultralight("guide-paramotor", t("Paramotor"), 1, "austria-paraglider"),
    _ultralight("guide-gyroplane", t("Gyroplane"), 4, "austria-gyroplane"),
    Kind("guide-aeroplane", t("Aeroplane"), _AEROPLANE, t("With a propeller, and no ultralight.")),
    Kind(
        "guide-motor-glider",
        t("Motor glider"),
        _AEROPLANE | {IN_AUSTRIA: (*_AEROPLANE[IN_AUSTRIA], _TOWED)},
        t("One that can self-launch is measured like an aeroplane, by Chapter 6 or 10."),
    ),
    Kind(
        "guide-helicopter",
        t("Helicopter"),
        {
            IN_FRANCE: (
                _french(6)[0],
                replace(_french(6)[1], want=t("Test a ULM helicopter")),
                replace(_helicopter(_AMATEURS)[0], want=t("Test any other helicopter")),
                _helicopter(_AMATEURS)[1],
            ),
            IN_AUSTRIA: (
                replace(
                    _HOURS_IN_AUSTRIA, inputs={"standard": "chapter-11"}, standards=_HELICOPTERS
                ),
                *_helicopter(Clause(AUSTRIA_2022, "§ 8 (1), (4)")),
            ),
            IN_GERMANY: (_NOT_IN_GERMANY, *_helicopter(_AMATEURS)),
            ELSEWHERE: _helicopter(_AMATEURS),
        },
    ),
    Kind(
        "guide-airship",
        t("Airship"),
        {
            IN_FRANCE: _french(5),
            IN_AUSTRIA: (
                *_AIRSHIPS,
                replace(_ANY_LIMIT, standards=tuple(r.page for r in _AIRSHIPS)),
            ),
            IN_GERMANY: (_NOT_IN_GERMANY, _NO_GERMAN_TEST),
            ELSEWHERE: _AIRSHIPS,
        },
    ),
    Kind(
        "guide-unknown",
        t("I don’t know"),
        {
            IN_FRANCE: (_ANY_ULM[0], _ANY_ULM[2], _ANY_LIMIT),
            IN_AUSTRIA: (_HOURS_IN_AUSTRIA, _ANY_LIMIT),
            IN_GERMANY: (_HOURS_IN_GERMANY, _ANY_LIMIT),
            ELSEWHERE: (_ANY_LIMIT,),
        },
        t(
            "The aircraft’s papers name its kind, and the authority that issued them can tell you. "
            "A test depends on the kind, so find that out before you plan one."
        ),
    ),
)


def exactly(route: Route, standard: str) -> tuple[str, Inputs]:
    """The page and its inputs for one of the route's `standards`. Chapter 6 has its own test."""
    if route.page == "chapter-10" and standard == "chapter-6":
        return standard, {}
    return route.page, {"standard": standard}


def undecided(routes: tuple[Route, ...]) -> Route:
    """For one who does not know what to want: the paper that these routes take figures from."""
    is_french = any(route.page in ("minimum-height", "ulm-test") for route in routes)
    why = t("Start from the aircraft’s papers, and see what their figures can tell you.")
    return Route(t("I don’t know"), "noise-report" if is_french else "noise-certificate", why, None)


def tests_of(kind: Kind) -> list[tuple[Phrase, Route]]:
    """Each whole test that a kind may take, named by the places where it does."""
    found: list[tuple[list[Phrase], Route]] = []
    for place, routes in kind.routes.items():
        for route in filter(_is_a_test, routes):
            same = (names for names, other in found if _target(other) == _target(route))
            if (names := next(same, None)) is None:
                found.append(([place.name], route))
            else:
                names.append(place.name)
    if not found:
        return [(t("Where are my numbers?"), undecided(()))]
    return [(_named(route, names, len(kind.routes)), route) for names, route in found]


def _is_a_test(route: Route) -> bool:
    return route is _NO_GERMAN_TEST or bool(route.page and has_tasks(load(route.page).definition))


def _target(route: Route) -> tuple[str, Inputs]:
    return route.page, route.inputs


def _named(route: Route, places: list[Phrase], of: int) -> Phrase:
    """The first place is the one whose rule it is."""
    if len(places) == of:
        return route.want
    return places[0] if route.want == _TEST else labelled(places[0], route.want)
