"""What was open in a test, handed on with its figures so that it stays open wherever they go."""

from collections.abc import Iterable

from calc.answer import Answer, Check, Need
from calc.errors import excerpt
from calc.fields import Words
from calc.sources import Clause
from calc.text import Phrase, labelled, t

OPEN = Words(
    name="open",
    label=t("Still open in the test"),
    hint=t("Comes with a test’s link: the keys of its open checks"),
    carried=True,
    longest=1000,
)
# A check's key, in a word or two. A key that is not here is shown as it stands.
_NAMES: dict[str, Phrase] = {
    "absorption": t("Air absorption"),
    "airspeed": t("Airspeed"),
    "background": t("Background"),
    "calibrator": t("Steady, unclipped calibrator tone"),
    "climb-certified": t("The climb figures are certified"),
    "climb-rpm": t("Rpm in the climb"),
    "confidence": t("90 % confidence interval"),
    "correction-data": t("Data for every correction"),
    "corrections": t("Corrections"),
    "crosswind": t("Crosswind"),
    "d15": t("Take-off distance given, or none certified"),
    "direction": t("Direction"),
    "distance": t("Distance from brake release"),
    "drift": t("Calibration drift"),
    "dryness": t("Humidity"),
    "equipment": t("Meter and microphone as prescribed"),
    "exclusion-consent": t("The authority’s consent to leave out a valid run"),
    "fixed-pitch": t("The kind of propeller is known"),
    "flight": t("Mass, power and configuration as prescribed"),
    "height": t("Height"),
    "height-consent": t("The authority’s consent to another height"),
    "humidity": t("Humidity"),
    "low-flight": t("Background"),
    "mass": t("Mass in the test"),
    "mass-unit": t("Unit of the mass"),
    "measurement": t("A level measured beyond doubt"),
    "method-consent": t("The authority’s consent to the method of correction"),
    "offset": t("Sideways offset"),
    "own-slope": t("The authority’s consent to the method of correction"),
    "performance": t("Performance correction"),
    "power": t("Power"),
    "precipitation": t("No precipitation"),
    "pressure": t("Air pressure"),
    "rotor": t("Rotor speed"),
    "rpm": t("Propeller speed"),
    "series": t("Series"),
    "site": t("Site as prescribed"),
    "slip": t("A suspected slip"),
    "slower-series": t("Two slower series of four valid runs each"),
    "source-correction": t("The authority’s demands are known"),
    "standard": t("Standard"),
    "tachometer": t("Kind of tachometer"),
    "temperature": t("Temperature"),
    "weather-window": t("Weather window"),
    "wind": t("Wind"),
    "windscreen": t("Windscreen"),
}
# Those that end with the level that they are about.
_OF_THE_LEVEL = ("background", "calibrator", "drift", "measurement")


def name_of(key: str) -> Phrase:
    return _NAMES.get(key) or excerpt(key)


def _keys(text: str | None) -> list[str]:
    return (text or "").replace(",", " ").split()


def _text(keys: Iterable[str]) -> str:
    return " ".join(dict.fromkeys(keys))


def _open_keys(checks: Iterable[Check]) -> list[str]:
    """A key such as measurement-clipped goes on as the kind that it is of."""
    return [
        "measurement" if check.key.startswith("measurement-") else check.key
        for check in checks
        if check.met is None
    ]


def values(answer: Answer) -> dict[str, str]:
    """What a link from this answer adds to its own values."""
    text = _text(_open_keys(answer.checks))
    return {OPEN.name: text} if text else {}


def of_a_level(checks: Iterable[Check], doubts: tuple[str, ...]) -> tuple[str, str]:
    """What goes with a measured level: empty if it is sound. `doubts` are keys of `doubts.py`."""
    return OPEN.name, _text([*(["measurement"] if doubts else []), *_open_keys(checks)])


def with_new_level(held: str, of_the_level: str) -> str:
    """A new level brings its own doubts, and leaves those about the other figures.

    >>> with_new_level("drift wind", "measurement")
    'measurement wind'
    """
    return _text([*_keys(of_the_level), *(k for k in _keys(held) if k not in _OF_THE_LEVEL)])


def checks(text: str | None, clause: Clause) -> tuple[Check, ...]:
    """One open check, if anything was open. It can be settled only in the test itself."""
    if not (keys := _keys(text)):
        return ()
    names = tuple(dict.fromkeys(map(name_of, keys)))
    need = Need(labelled(t("In the test that these figures come from"), names))
    return (Check("source-test", t("Nothing left open in the test"), clause, None, names, (need,)),)
