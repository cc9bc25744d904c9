"""The column that a heading names, and the unit that it states."""

import re
from collections.abc import Mapping, Sequence
from functools import lru_cache

from calc.fields import Field, Number
from calc.reading.units import find_unit, folded

Names = Mapping[str, Field]
Match = tuple[Field, str]

_BRACKETS = str.maketrans("（）［］", "()[]")
# What meters and people add to a name without changing its sense. Anything else might.
_ASIDE = re.compile(
    r"(?i)_dt\b|[(\[](?:ch ?\d|p\d|th|sr|slow|agl|a(?=, ?slow)|[, ])+[)\]]"
    r"|^(?:main|(?:p|ch|channel|kanal|voie|profile?|mi[ck]\w*|mp) ?\d)[\s:_.-]+(?=\S)"
    r"|^[a-z]{1,4}-?\d{1,4}[\s:_.]+(?=l[ap]\w)|^(?:measured|fly-?over|photo)\s+(?=h|l[ae])"
)
_METRIC = re.compile(r"(?i)(.+?)[\s(\[]+(l[_ ]?p?a[_ ]?s?[ ,_]?max|lae|sel)\b[)\]]?(.*)")
# A symbol in brackets before its qualifier, as in "(LAmax) TEST".
_BRACKETED = re.compile(r"^[(\[]([^\W\d][\w ,]*)[)\]][\s_]*(?=\w)")
# After a name, these say "as measured", and those say "brought to the reference conditions".
_QUALIFIED = re.compile(
    r"(?i)(.+?)[\s_,(\[]+(?:(test|ht|meas(?:ured)?|mesur[ée]e?|gemessen|raw|brut)"
    r"|r[ée]f|corr(?:ected|ig[ée])?|korr(?:igiert)?)(?![^\W_])\.?[)\]]?(.*)"
)
# What a symbol may stand for. Alone, it needs a unit to say which.
_SYMBOLS = {
    "l": ("level",),
    "la": ("level",),
    "lmax": ("lamax",),
    "h": ("height",),
    "n": ("rpm",),
    "p": ("power", "pressure"),
    "t": ("temperature",),
    "v": (),
}
_WITH_UNIT = re.compile(r"(.*?)\s*(?:[(\[](.*)[)\]]|/\s*(\S+)|\s(db\S*)|\s(?:in|en) (\S+))?", re.I)


@lru_cache(maxsize=1024)
def key(name: str) -> str:
    """A name without what people vary freely.

    >>> key("Vitesse du vent"), key("L_Amax")
    ('vitessevent', 'lamax')
    """
    return re.sub(r"[\W_]", "", re.sub(r" d[eu] ", " ", folded(name)))


def names_of(columns: Sequence[Field]) -> Names:
    """Each column under the key of every name that it has."""
    others = {key(name): c for c in columns for name in c.headers.split("|") if name}
    return others | {key(column.name): column for column in columns}


def is_unit_of(column: Field | None, unit: str) -> bool:
    return bool(unit and isinstance(column, Number) and find_unit(unit, column.units[0].kind))


def taker(names: Names, column: Field, unit: str) -> Field:
    """The column, or its twin where the unit is one of the twin's."""
    twin = names.get(key(column.twin)) if isinstance(column, Number) and column.twin else None
    return twin if twin and is_unit_of(twin, unit) else column


def plain_brackets(heading: str) -> str:
    return heading.translate(_BRACKETS)


def match(names: Names, heading: str) -> Match | None:
    """The column that a heading names, and the unit that it states."""
    if heading in names:  # As the page writes them, at every keystroke.
        return names[heading], ""
    heading = _ASIDE.sub("", " ".join(plain_brackets(heading[:80]).split())).strip()
    heading = _BRACKETED.sub(r"\1 ", heading)
    return _qualified(names, heading) or _with_symbol(names, heading) or _named(names, heading)


def _qualified(names: Names, heading: str) -> Match | None:
    if not (found := _QUALIFIED.fullmatch(heading)):
        return None
    name, as_measured, unit = found.groups()
    if not (named := _named(names, name + unit)) or not isinstance(named[0], Number):
        return None
    if as_measured:
        return named
    corrected = names.get(key(f"corrected-{named[0].name}"))
    return (corrected, named[1]) if corrected else None


def _with_symbol(names: Names, heading: str) -> Match | None:
    """As in "n [1/min]", "Hauteur H (m)" and "Vent V"."""
    if not (found := _WITH_UNIT.fullmatch(heading)):
        return None
    name, _, symbol = found[1].rpartition(" ")
    unit = "".join(found.groups("")[1:])
    meant = [names[each] for each in _SYMBOLS.get(key(symbol), ()) if each in names]
    if not name:
        return next(((each, unit) for each in meant if is_unit_of(each, unit)), None)
    column = names.get(key(name))
    is_speed = key(symbol) == "v" and is_unit_of(column, "m/s")
    is_own = any(column is each for each in (*meant, names.get(key(symbol))))
    if isinstance(column, Number) and (is_speed or is_own) and not is_unit_of(column, symbol):
        return taker(names, column, unit), unit
    return None


def _named(names: Names, heading: str) -> Match | None:
    # In "Level (SEL)" it is the metric that tells which level is meant.
    if (metric := _METRIC.fullmatch(heading)) and names.get(key(metric[1])) is names.get("level"):
        heading = metric[2] + metric[3]
    cuts = [found.start() for found in re.finditer(r"[\s(\[_/,°%'′]|$", heading)]
    for cut in reversed(cuts):
        column, rest = names.get(key(heading[:cut])), heading[cut:].strip()
        # A unit of signs alone, such as (°), must not pass for a part of the name.
        signs = r"[(\[°%'′]\W*$" if isinstance(column, Number) else r"[(\[]\W*$"
        if column is None or re.search(signs, heading[:cut]):
            continue
        unit = re.sub(r"^(in|en) (?=\S)", "", rest.lstrip("/").strip(" _,()[]"))
        column = taker(names, column, unit)
        if not unit or is_unit_of(column, unit) or rest[0] in "([":
            return column, unit
    return None


def stated_unit(names: Names, column: Field, heading: str) -> str:
    """The unit that ends a heading which the user has picked for this column, if one does."""
    heading = plain_brackets(heading[:80])
    ends = (heading[cut.start() :] for cut in re.finditer(r"(?<=[\s(\[_/])|[%°]", heading))
    units = (end.strip(" ()[]") for end in ends)
    return next((unit for unit in units if is_unit_of(taker(names, column, unit), unit)), "")
