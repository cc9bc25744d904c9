"""The HTML pages, rendered with Jinja in each language."""

import re
from collections.abc import Iterator, Mapping
from dataclasses import dataclass
from functools import cache, partial
from typing import Any
from urllib.parse import urlencode

import jinja2

from aeronoise import catalogues
from aeronoise.generator import club_pages, early, icons, way_in
from aeronoise.generator.club import Club
from aeronoise.view import declarations, grid, parts, tasks, words
from calc import text
from calc.calculator import Definition
from calc.calculators import GROUPS, NAMES, coverage, load
from calc.fields import Field
from calc.saved import aircraft
from calc.sources import Clause, Note
from calc.text import LANGUAGES, Language, Phrase
from calc.version import VERSION

LANGUAGE_NAMES = {"en": "English", "fr": "Français", "de": "Deutsch"}
SINGLE_FILE = "aeronoise-offline.html"
# Those that answer before Python is there. The home page holds the first of the calculators.
EARLY_PAGES = [f"{code}/{name}".rstrip("/") for code in LANGUAGES for name in ("", *early.NAMES)]
_DEFINITIONS = {name: load(name).definition for name in NAMES}


@dataclass(frozen=True)
class Site:
    """What every page needs to know. `assets` are the paths of files that pages name."""

    club: Club
    build: str
    assets: Mapping[str, str]


@cache
def _environment() -> jinja2.Environment:
    environment = jinja2.Environment(
        loader=jinja2.FileSystemLoader(catalogues.PACKAGE / "templates"),
        autoescape=True,
        undefined=jinja2.StrictUndefined,
        trim_blocks=True,
        lstrip_blocks=True,
    )
    environment.globals |= {
        "definitions": _DEFINITIONS,
        "groups": GROUPS,
        "language_names": LANGUAGE_NAMES,
        "single_file": SINGLE_FILE,
        "version": VERSION,
        "words": words,
        "tasks": tasks,
        "declarations": declarations,
        "folds": _folds,
        "kind": lambda field: type(field).__name__.lower(),
        "keypad": grid.keypad,
        "example_link": _example_link,
        "urlencode": urlencode,
        "early_pages": EARLY_PAGES,
        "early_answer": _early_answer,
    }
    return environment


def _folds(fields: tuple[Field, ...]) -> dict[Phrase, list[Field]]:
    grouped: dict[Phrase, list[Field]] = {"": []}
    for field in fields:
        grouped.setdefault(field.fold, []).append(field)
    return grouped


@cache
def _early_answer(name: str, code: str, brief: bool) -> str:
    return early.program(load(name), catalogues.language(code), brief)


def _example_link(definition: Definition) -> str:
    return urlencode({**definition.example, "example": ",".join(definition.example)})


def render(template: str, site: Site, language: Language, page: str, **context: Any) -> str:
    """`page` is its address without the last slash: "fr/rules", "fr", or "" for the root."""
    html = (
        _environment()
        .get_template(f"{template}.html")
        .render(
            site=site,
            logo=icons.svg(site.club.colour),
            language=language,
            page=page,
            name=page.partition("/")[2],
            root="../" * len(page.split("/")) if page else "./",
            say=language.say,
            t=lambda sentence, **values: language.say(text.Text(sentence, tuple(values.items()))),
            onward=partial(parts.onward, language),
            blank_grid=partial(grid.editor, grid=grid.EMPTY, language=language),
            **context,
        )
    )
    return re.sub(r"\n\s+", "\n", html) + "\n"


def _natural(clause: Clause) -> list[str]:
    return [part.zfill(4) for part in re.split(r"(\d+)", text.ENGLISH.say(clause.place))]


def _rules() -> dict[str, Any]:
    reservations: dict[Note, list[str]] = {}
    for name, definition in _DEFINITIONS.items():
        for note in dict.fromkeys(definition.notes):
            reservations.setdefault(note, []).append(name)
    covered = sorted(coverage.covered().items(), key=lambda item: _natural(item[0]))
    return {"covered": covered, "left_out": coverage.LEFT_OUT, "reservations": reservations}


def all_pages(site: Site) -> Iterator[tuple[str, str]]:
    """Each page's address and HTML."""
    rules = _rules()
    for code in LANGUAGES:
        language = catalogues.language(code)
        contexts: dict[str, tuple[str, dict[str, Any]]] = {
            **way_in.pages(site.club, language),
            **{name: ("calculator", {"definition": each}) for name, each in _DEFINITIONS.items()},
            "aircraft": ("aircraft", {"fields": aircraft.FIELDS}),
            "rules": ("rules", rules),
            **club_pages.pages(language),
            "offline": ("offline", {}),
        }
        for name, (template, context) in contexts.items():
            page = f"{code}/{name}".rstrip("/")
            yield page, render(template, site, language, page, **context)
