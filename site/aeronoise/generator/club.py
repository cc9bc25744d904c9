"""A club's own copy of the site, as its club.toml describes it."""

import re
import tomllib
from dataclasses import dataclass
from pathlib import Path
from typing import Any

from calc.errors import InputError
from calc.reading.numbers import write_number
from calc.reading.sheets import decode
from calc.saved.aircraft import Aircraft, entry_aircraft
from calc.saved.standing import standings
from calc.text import LANGUAGES

_KEYS = ("name", "colour", "language", "aircraft")


@dataclass(frozen=True)
class Club:
    """Without a `language`, the root picks the browser's."""

    name: str = "Aeronoise"
    colour: str = "#0b4f9e"
    language: str = ""
    fleet: tuple[Aircraft, ...] = ()


DEFAULT = Club()


def read_club(path: Path) -> Club:
    """Raises `InputError`, naming the file and the key."""
    try:
        return _club(tomllib.loads(_text(path.read_bytes())))
    except OSError as error:
        raise InputError(error.strerror or "cannot be read", str(path)) from None
    except (InputError, tomllib.TOMLDecodeError) as error:
        raise InputError(str(error), str(path)) from None


def _text(data: bytes) -> str:
    """With the line ends and the spaces that TOML knows, whatever the editor wrote."""
    try:
        return "\n".join(decode(data).replace("\xa0", " ").splitlines())
    except InputError:
        raise InputError("save this file as UTF-8.") from None


def _club(settings: dict[str, Any]) -> Club:
    for key in settings:
        if key not in _KEYS:
            raise InputError(f"unknown key. The keys are: {', '.join(_KEYS)}.", key)
    name = settings.get("name")
    if not isinstance(name, str) or not 0 < len(name.strip()) <= 80:
        raise InputError("give the club's name, in quotes, in 80 characters at most.", "name")
    colour = str(settings.get("colour", DEFAULT.colour)).strip()
    if not re.fullmatch(r"#([0-9a-fA-F]{3}){1,2}", colour):
        raise InputError(f'write it like "{DEFAULT.colour}".', "colour")
    language = str(settings.get("language", "")).strip().lower()
    if language not in ("", *LANGUAGES):
        raise InputError(f"choose one of {', '.join(LANGUAGES)}.", "language")
    entries = settings.get("aircraft", [])
    if not isinstance(entries, list) or not all(isinstance(entry, dict) for entry in entries):
        raise InputError("start each aircraft with a line [[aircraft]].", "aircraft")
    fleet: list[Aircraft] = []
    for number, entry in enumerate(entries, 1):
        texts = {k: write_number(v) if isinstance(v, float) else str(v) for k, v in entry.items()}
        aircraft = entry_aircraft(number, texts)
        if not aircraft.noise and not standings(aircraft):
            raise InputError(
                f"Aircraft “{aircraft.name}”, key “level”: this value is needed, "
                "or else “certified-level”."
            )
        if any(other.name == aircraft.name for other in fleet):
            raise InputError(f"Aircraft “{aircraft.name}”, key “name”: another has this name.")
        fleet.append(aircraft)
    if len(colour) == 4:
        colour = re.sub(r"\w", r"\g<0>\g<0>", colour)
    return Club(name.strip(), colour, language, tuple(fleet))
