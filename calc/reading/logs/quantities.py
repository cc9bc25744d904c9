"""What the heading of a column in a meter's log says that it holds."""

import re
from dataclasses import dataclass, replace
from typing import Literal

from calc.reading.units import folded

Weighting = Literal["A", "C", "Z", "uncalibrated", ""]
Averaging = Literal["slow", "fast", "mean", "exposure", ""]

_SYMBOL = re.compile(
    r"lp?[ _]?(?P<weighting>[acz])?[ _,]?(?P<time>[sf])?[ _,-]?(?P<kind>max|mx|eq|e|p|inst)?"
    r"(?:[ _,]?(?:dt|t|th|[\d.,]+ ?m?s))?"
)
_WORDS = re.compile(
    r"level|pegel|niveau|noise|bruit|larm|laut|sound|deci|dezi"
    r"|(?<![a-z])(db[acz]?|dbfs|spl|sel|l?eq|l?max\w*|value|valeur|(mess)?wert|slow|fast)(?![a-z])"
)
# Minima, peaks, bands, percentiles, Impulse and moving averages are no use to us.
_OTHER = re.compile(
    r"min(?!ute|al|at)|peak|pk|crete|spitze|1/[13]|oct|okt|terz|\d ?k?hz|prev|batter|impuls|dose"
    r"|^l[acz]?[sf]?[ _]?[\d.]+(?![\d.]| ?m?s)|^l[acz](i|ft|r|eqi)|^l[acz]eq ?\d+['\"]|^l(den|n)\b"
    r"|background|fond|hintergrund|limit|thresh|alarm|range|calib|twa"
    r"|^(time(?! hist)|zeit(?!verlauf)|temps|date)|\b(time|ovl)$"
)
_WEIGHTINGS = re.compile(
    r"db\W{0,3}([acz])(?![a-z])|(?<![a-z])([acz])\W?(?:weight|bewert)|\(([acz])[,)]"
    r"|(?:weighting|bewertung|ponder\w+)\W{1,4}([acz])(?![a-z])"
    r"|(?<![a-z])l([acz])(?:[sf]|[sf]?max|eq)(?![a-z])"
)
_LETTERS: dict[str, Weighting] = {"a": "A", "c": "C", "z": "Z"}
_AVERAGINGS: dict[Averaging, str] = {
    "mean": r"(?<![a-z])l?eq",
    "exposure": r"\bsel\b",
    "slow": r"slow|\blent|langsam",
    "fast": r"fast|rapide|schnell",
}


@dataclass(frozen=True)
class Quantity:
    """A sound level. An empty `weighting` or `averaging` is one that the log does not name."""

    weighting: Weighting = ""
    averaging: Averaging = ""
    maximum: bool = False


def _weighting(text: str) -> Weighting:
    if re.search(r"db\W?fs|uncalibrated|not calibrated|unkalibriert|non (calibre|etalonne)", text):
        return "uncalibrated"
    if found := _WEIGHTINGS.search(text):
        return _LETTERS["".join(found.groups(""))]
    return "Z" if re.search(r"\b(lin|linear|flat|unweighted|unbewertet)\b", text) else ""


def named_weighting(heading: str) -> Weighting:
    """Also of a heading that names no level of ours, such as LCpeak."""
    found = re.search(r"(?<![A-Za-z])L([CZ])(?![a-z]{5})", heading)
    return _LETTERS[found[1].lower()] if found else _weighting(folded(heading))


def _averaging(text: str) -> Averaging:
    return next((name for name, words in _AVERAGINGS.items() if re.search(words, text)), "")


def _among_words(text: str) -> re.Match[str] | None:
    """As in "P1 (A, Slow) LASmax [dB]" and "Mic1_LAeq"."""
    found = (_SYMBOL.fullmatch(word) for word in re.findall(r"(?<![a-z])l[acz][a-z]+", text))
    return next((each for each in found if each and each["kind"] in ("max", "eq")), None)


def quantity(heading: str) -> Quantity | None:
    """None where the heading names no level that a pass could be measured by.

    >>> quantity("LASmax_dt"), quantity("LCpeak [dB]")
    (Quantity(weighting='A', averaging='slow', maximum=True), None)
    """
    text = " ".join(folded(heading[:80]).split())
    if _OTHER.search(text):
        return None
    name = re.sub(r"[(\[].*|[ _]db.*", "", text).strip()
    last_word = re.sub(r".* (?=l[acz]|l[sf]max)", "", name)
    symbol = _SYMBOL.fullmatch(name) or _SYMBOL.fullmatch(last_word) or _among_words(text)
    if not symbol and not _WORDS.search(text):
        return None
    named = symbol.groupdict("") if symbol else {}
    by_symbol: dict[str, Averaging] = {"s": "slow", "f": "fast", "eq": "mean", "e": "exposure"}
    averaging = by_symbol.get(named.get("kind", "")) or by_symbol.get(named.get("time", ""))
    alone = re.search(r"(?<![a-z°])[acz](?![a-z])", text)
    weighting = _weighting(text) or (_LETTERS[alone[0]] if alone else "")
    if weighting != "uncalibrated":
        weighting = _LETTERS.get(named.get("weighting", ""), weighting)
    return Quantity(weighting, averaging or _averaging(text), bool(re.search("ma?x", text)))


def completed(found: Quantity, *around: str) -> Quantity:
    """With what its heading leaves open taken from the first text that says it."""
    for text in map(folded, around):
        # A preamble's own Leq says nothing of the column, but its time weighting does.
        named = [name for name in ("slow", "fast") if re.search(_AVERAGINGS[name], text)]
        if not found.averaging and len(named) == 1:
            found = replace(found, averaging=_averaging(named[0]))
        if not found.weighting or _weighting(text) == "uncalibrated":
            found = replace(found, weighting=_weighting(text))
    return found
