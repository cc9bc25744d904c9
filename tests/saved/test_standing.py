"""A saved aircraft's standing in Austria and Germany, and the files of release 1.0."""

import json
import re

import pytest

from aeronoise.generator import way_in
from aeronoise.generator.club import read_club
from aeronoise.view.headline import headline
from aeronoise.view.standing import standing_lines
from calc.calculators import load
from calc.errors import InputError
from calc.saved.aircraft import make_aircraft, read_fleet, read_pasted_fleet, write_fleet
from calc.saved.standing import standings
from calc.text import ENGLISH
from tests.calculators.flights import said
from tests.support import ROOT

RELEASED = ROOT / "tests" / "released" / "1.0"
EXPORT = (RELEASED / "aircraft.json").read_text("utf-8")
FLEET = {each.name: each for each in read_fleet(EXPORT.encode())}


def test_a_released_export_opens_whole():
    assert json.loads(write_fleet(list(FLEET.values()))) == json.loads(EXPORT)
    assert standings(FLEET["F-JÉAN"]) == []


def test_a_released_aeroplane_has_its_standing_in_both_countries():
    # 1,650 lb is 748.4 kg, for which 10.4 a) gives 79.1.
    austria, germany = standings(FLEET["OE-CAB"])
    assert (austria.answer.verdict, austria.answer.values["margin_db"]) == ("meets", 8.9)
    # Anlage 2 gives 72.2.
    assert (germany.answer.verdict, germany.answer.values["margin_db"]) == ("exceeds", 2)


@pytest.mark.parametrize(
    ("figures", "words"),
    [
        ({"mass": "750", "certified-level": "78"}, "Yes, the quiet hours bind you."),
        ({"mass": "1100", "certified-level": "68"}, "Next: Standard"),
        ({"mass": "1400", "certified-level": "70", "standard": "chapter-10b"}, "Unit of the mass"),
        ({"mass": "1400 kg", "certified-level": "70", "standard": "chapter-10b"}, "No, the quiet"),
    ],
)
def test_a_standing_says_what_the_calculators_headline_says(figures, words):
    found = standings(make_aircraft({"name": "A", "built": "1978", **figures}))
    assert len(found) == 2
    for each in found:
        lines = re.findall(">([^<]+)</p>", standing_lines(each, ENGLISH))
        in_calculator = headline(load(each.page).answer(each.inputs), ENGLISH)
        assert words in " ".join(lines)
        assert all(line in in_calculator for line in lines)


def test_doubt_and_refusals_reach_the_standing():
    austria, germany = standings(FLEET["Helicopter"])
    assert austria.answer.provisional
    assert "only propeller aeroplanes" in said(germany.lacking)
    assert "ends at 650 kg" in said(standings(FLEET["Too heavy"])[0].lacking)


def test_two_certificates_are_never_mixed():
    old = FLEET["OE-CAB"]
    other = old.updated(make_aircraft({"name": "A", "standard": "chapter-6"}))
    assert "certified-level" not in other.figures
    same = old.updated(make_aircraft({"name": "A", "standard": "chapter-10a", "mass": "750"}))
    assert same.figures["certified-level"] == "70.2"


def test_what_was_open_in_a_test_goes_with_its_report():
    report = {"name": "A", "level": "72", "height": "100", "wind": "2"}
    doubted = make_aircraft(report | {"open": "drift"})
    assert doubted.minimum_height().provisional
    assert doubted.updated(make_aircraft({"name": "A", "mass": "450"})).minimum_height().provisional
    assert not doubted.updated(make_aircraft(report)).minimum_height().provisional


@pytest.mark.parametrize(
    "text",
    [
        EXPORT,
        f"My aircraft:\n{EXPORT}\nSent from my phone",
        EXPORT.replace("\n", " "),
        EXPORT.replace('"n', "“n").replace('":', "”:").replace("  ", "\xa0 "),
    ],
)
def test_pasted_text_as_messages_leave_it(text):
    assert read_pasted_fleet(text) == list(FLEET.values())


@pytest.mark.parametrize("text", ["", "hello", EXPORT[:40], EXPORT[:300], EXPORT[100:]])
def test_a_part_of_the_text_is_refused(text):
    with pytest.raises(InputError):
        read_pasted_fleet(text)


def test_a_released_clubs_file_opens():
    fleet = read_club(RELEASED / "club.toml").fleet
    assert [each.minimum_height().results[0].shown.value for each in fleet] == [240, 150]


def test_a_clubs_fleet_page_shows_doubt(tmp_path):
    (tmp_path / "club.toml").write_text(
        'name = "Club"\n[[aircraft]]\nname = "OE-XYZ"\n'
        'standard = "chapter-11-1"\nmass = 750\ncertified-level = 60\n'
    )
    _, context = way_in.pages(read_club(tmp_path / "club.toml"), ENGLISH)["fleet"]
    ((_, lines), _) = context["cards"][0]["standings"]
    for words in ("Provisional", "Kind of level", "2007 edition", 'class="is-plain"'):
        assert words in lines
    assert "ZLZV" in context["basis"]


def test_a_clubs_aircraft_needs_some_level(tmp_path):
    (tmp_path / "club.toml").write_text('name = "Club"\n[[aircraft]]\nname = "A"\nmass = 750\n')
    with pytest.raises(InputError, match="key “level”"):
        read_club(tmp_path / "club.toml")
