"""The pages that lead to a calculator: home, its questions, the papers, and a club's fleet."""

from typing import Any

from aeronoise.generator import routes
from aeronoise.generator.club import Club
from aeronoise.view import paper, parts
from aeronoise.view.standing import standing_lines
from calc.answer import Answer
from calc.calculators.minimum_height import NO_PERMISSION, minimum_height
from calc.calculators.wind_correction import CALM_ASSUMED
from calc.certified.unknown_standard import short_label
from calc.rules.rounding import up_to
from calc.saved.standing import standings
from calc.sources import france
from calc.text import Language, Num, decibels, metres

Page = tuple[str, dict[str, Any]]


def _fleet(club: Club, language: Language) -> dict[str, Any]:
    cards, answers = [], []
    for aircraft in club.fleet:
        height, hours = aircraft.minimum_height(), standings(aircraft)
        answers += [each for each in (height, *(s.answer for s in hours)) if each]
        cards.append(
            {
                "aircraft": aircraft,
                "tone": parts.tone(height) if height else "bare",
                "height": paper.height_card(aircraft, height, language) if height else "",
                "standings": [(each, standing_lines(each, language)) for each in hours],
            }
        )
    cited = Answer(
        results=(),
        steps=tuple(step for each in answers for step in each.steps),
        checks=tuple(check for each in answers for check in each.checks),
    )
    return {"cards": cards, "advice": NO_PERMISSION, "basis": parts.basis(cited, language)}


def _report() -> dict[str, Any]:
    """The drawn report, in the order's own words, with the pilot's example."""
    example = minimum_height.definition.example
    level, height, wind = (float(example[name]) for name in ("level", "height", "wind"))
    found = minimum_height.answer(example).values
    lines = (
        ("Lm", "niveau mesuré", decibels(level)),
        ("H", "hauteur de passage", metres(height)),
        ("V", "vitesse du vent", Num(wind, unit="m/s")),
        ("Lr", "niveau de référence", decibels(found["reference_level_db"])),
        ("h", "hauteur minimale de vol", metres(up_to(found["min_height_m"], 1))),
    )
    return {
        "report": lines,
        "report_clause": france("4.4"),
        "measuring_clause": france("2, 3.2, 4.4"),
    }


def pages(club: Club, language: Language) -> dict[str, Page]:
    """Each page's template and what that needs, by its address under the language."""
    guide = {"routes": routes, "short_label": short_label}
    found: dict[str, Page] = {
        "": ("home", {"calm": CALM_ASSUMED}),
        "calculators": ("calculators", {"kinds": routes.KINDS}),
        "noise-test": ("noise_test", guide),
        **{each.name: ("guide", {"flown": each, **guide}) for each in routes.KINDS},
        "noise-report": ("noise_report", _report()),
        "noise-certificate": ("noise_certificate", {"certified": Num(71.5, 1)}),
    }
    if club.fleet:
        found["fleet"] = ("fleet", _fleet(club, language))
    return found
