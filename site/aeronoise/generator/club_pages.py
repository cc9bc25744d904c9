"""The pages for a club's webmaster, and the one that stands in for a page that is not stored."""

import json
from typing import Any

from aeronoise import catalogues
from aeronoise.view import parts
from calc.calculators import NAMES, example_input, load
from calc.saved import aircraft
from calc.text import LANGUAGES, Language, Phrase, labelled, t

_FLEET = "our-fleet"
_FLEET_TITLE = t("Our aircraft’s minimum heights")


def _in_every_language(title: Phrase) -> str:
    return json.dumps({code: catalogues.language(code).say(title) for code in LANGUAGES})


def _embed() -> dict[str, Any]:
    titles = {name: load(name).definition.title for name in NAMES} | {_FLEET: _FLEET_TITLE}
    fields = (aircraft.NAME, *aircraft.NOISE)
    return {
        "titles": {name: _in_every_language(title) for name, title in titles.items()},
        "fleet": _FLEET,
        "fleet_title": _FLEET_TITLE,
        "name_field": aircraft.NAME,
        "figures": aircraft.NOISE,
        "missing": {each.name: labelled(t("Still needed"), each.label) for each in fields},
        "saved": json.dumps({"version": aircraft.VERSION, "keys": aircraft.REPORT_KEYS}),
    }


def _our_fleet(language: Language) -> dict[str, Any]:
    answer = load("minimum-height").answer(example_input("minimum-height"))
    advice = parts.sentences("advice", answer.advice, language)
    return {"title": _FLEET_TITLE, "advice": advice, "basis": parts.basis(answer, language)}


def pages(language: Language) -> dict[str, tuple[str, dict[str, Any]]]:
    """Each page's template and what that needs, by its address under the language."""
    return {
        "embed": ("embed", _embed()),
        _FLEET: ("our_fleet", _our_fleet(language)),
        "not-stored": ("not_stored", {}),
    }
