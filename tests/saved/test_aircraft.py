"""Saved aircraft and their file."""

import json

import pytest

from aeronoise.generator.club import read_club
from calc.errors import InputError
from calc.saved.aircraft import (
    FIELDS,
    VERSION,
    Aircraft,
    make_aircraft,
    merged,
    read_fleet,
    taken_back,
    write_fleet,
)
from tests.support import ROOT

RELEASED = ROOT / "tests" / "released" / "1.1"

VERSION_1 = """{
  "format": "aeronoise-aircraft",
  "version": 1,
  "aircraft": [
    {"name": "F-JÉAN", "level": "72", "height": "100", "wind": "2"},
    {"name": "OE-CAB", "mass": "1650lb", "d15": "500", "climb-rate": "800ft/min", "vy": "65 kt",
     "engines": "1", "max-rpm": "3100", "vh": "170km/h", "vne": "190km/h", "span": "9,5",
     "standard": "chapter-10b", "certified-level": "71.5"}
  ]
}"""


def fleet_file(*aircraft):
    return json.dumps({"format": "aeronoise-aircraft", "version": 1, "aircraft": aircraft}).encode()


@pytest.mark.parametrize("encoding", ["utf-8", "utf-8-sig", "utf-16", "cp1252"])
def test_version_1_always_opens(encoding):
    fleet = ulm, aeroplane = read_fleet(VERSION_1.encode(encoding))
    assert ulm.name == "F-JÉAN"
    assert ulm.minimum_height().values["min_height_m"] == pytest.approx(239.36, abs=0.005)
    assert aeroplane.minimum_height() is None
    assert json.loads(write_fleet(fleet)) == json.loads(VERSION_1)


def test_numbers_and_nulls_as_an_editor_leaves_them():
    (aircraft,) = read_fleet(fleet_file({"name": "A", "level": 72, "height": 2.125, "wind": None}))
    assert aircraft.figures == {"level": "72", "height": "2.1250"}


@pytest.mark.parametrize(
    ("data", "words"),
    [
        (VERSION_1[:150].encode(), "damaged at line 6"),
        (VERSION_1.replace('"version": 1', '"version": 2').encode(), "newer version"),
        (VERSION_1.replace("-aircraft", "-test").encode(), "not the kind"),
        (VERSION_1.replace('"wind"', '"level"').encode(), "damaged"),
        (VERSION_1.ljust(5_000_001).encode(), "larger than 5 MB"),
        (fleet_file(*[{"name": "A"}] * 1001), "more than 1,000 aircraft"),
        (fleet_file("A"), "damaged"),
        (fleet_file({"name": "A", "mass": [1]}), "damaged"),
        (fleet_file({"name": "A"}, {"name": "\x01"}), "key “name”"),
        (fleet_file({"name": "A", "level": "72"}), "Aircraft “A”, key “height”"),
        (fleet_file({"name": "A", "mass": float("nan")}), "key “mass”"),
        (fleet_file({"name": "A", "wnd": "2"}), "key “wnd”: Unknown"),
    ],
    ids=lambda value: value if isinstance(value, str) else "",
)
def test_a_bad_file_gives_no_aircraft(data, words):
    with pytest.raises(InputError, match=words):
        read_fleet(data)


def test_two_noise_reports_are_never_mixed():
    old = make_aircraft({"name": "A", "level": "72", "height": "100", "wind": "2", "mass": "450"})
    new = old.updated(make_aircraft({"name": "A", "level": "70", "height": "90"}))
    assert new.figures == {"level": "70", "height": "90", "mass": "450"}
    assert old.updated(Aircraft("A", {"mass": "470"})).noise == old.noise


def test_merging_loses_nothing_and_repeats_nothing():
    mine, theirs = Aircraft("A", {"mass": "450"}), Aircraft("A", {"mass": "470"})
    assert merged([mine], [mine, theirs, theirs]) == [mine, Aircraft("A (2)", {"mass": "470"})]


def test_taking_a_change_back_keeps_what_another_tab_has_done_since():
    a, b, c = (Aircraft(name, {"mass": "450"}) for name in "ABC")
    heavier = Aircraft("A", {"mass": "470"})
    assert taken_back([b, c], before=[a, b], after=[b]) == [a, b, c]
    assert taken_back([heavier], before=[a, b], after=[heavier, b]) == [a]
    assert taken_back([heavier], before=[a], after=[]) == [Aircraft("A (2)", a.figures), heavier]


def test_an_export_of_release_1_1_opens_whole_and_is_written_as_it_was():
    export = (RELEASED / "aircraft.json").read_bytes()
    assert json.loads(write_fleet(read_fleet(export))) == json.loads(export)


def test_a_key_that_release_1_1_would_refuse_needs_a_new_version():
    """That export uses every key of its release."""
    export = json.loads((RELEASED / "aircraft.json").read_bytes())
    known = {key for aircraft in export["aircraft"] for key in aircraft}
    assert (export["version"] < VERSION) == bool({each.name for each in FIELDS} - known)


def test_a_clubs_file_of_release_1_1_opens_whole():
    club = read_club(RELEASED / "club.toml")
    assert (club.name, club.colour, club.language) == ("Aéro-club de la Vallée", "#1b6b3a", "fr")
    assert {each.name: each.figures for each in club.fleet} == {
        "F-JABC": {"level": "72", "height": "100", "wind": "2"},
        "Paramoteur 74-XY": {"level": "78,5", "height": "100 ft", "wind": "3 kt"},
        "D-EXYZ": {
            "standard": "chapter-10b",
            "mass": "750",
            "certified-level": "64.5",
            "built": "2012",
        },
    }
