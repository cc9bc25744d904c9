"""The file that holds a test in progress."""

import json

import pytest

from calc.calculators import load
from calc.errors import InputError
from calc.saved import first_version
from calc.saved.test_file import read_test, write_test
from tests.support import ROOT

RELEASED = ROOT / "tests" / "released" / "1.1"
VERSION_1 = r"""{
  "format": "aeronoise-test",
  "version": 1,
  "calculator": "ulm-test",
  "fields": {"class": "3", "runs": "level;height;wind\n72;100;2", "place": "Étampes"}
}"""


@pytest.mark.parametrize("version", ["1", "1.0", '"1"'])
def test_version_1_always_opens(version):
    name, texts = read_test(VERSION_1.replace(": 1,", f": {version},").encode())
    assert (name, texts["place"]) == ("ulm-test", "Étampes")
    assert load(name).answer(texts).values["min_height_m"] == pytest.approx(239.36, abs=0.005)


def test_fields_are_kept_as_typed_right_or_wrong():
    texts = {"mass": "heavy", "vy": "65 kt", "runs": 'level;height\n"7', "place": ""}
    assert read_test(write_test("chapter-10", texts).encode()) == ("chapter-10", texts)


def test_version_1_has_the_fields_and_columns_of_release_1_1():
    released = json.loads((RELEASED / "calculators.json").read_text("utf-8"))
    assert first_version.NAMES.keys() == {name for name in released if load(name).definition.setup}
    for name, (fields, columns) in first_version.NAMES.items():
        assert set(fields.split()) == {"example", *released[name]["fields"].split()}
        assert set(columns.split()) == set(released[name].get("columns", "").split())


@pytest.mark.parametrize("path", sorted(RELEASED.glob("finished/*.json")), ids=lambda p: p.stem)
def test_a_test_of_release_1_1_is_saved_as_it_was(path):
    assert write_test(*read_test(path.read_bytes())) == path.read_text("utf-8")


@pytest.mark.parametrize(
    ("texts", "version"),
    [
        ({"mass": "600", "tester": " "}, 1),
        ({"mass": "600", "tester": "A. Martin"}, 2),
        ({"runs": "Pegel;Höhe;photo\n70;300;"}, 1),
        ({"runs": "Pegel;Höhe;Wie gemessen\n70;300;level=70"}, 2),
        ({"runs": "level,height\n70,1,300"}, 1),
        ({"runs": "level,height,as-measured\n70,1,300,level=70.1"}, 2),
    ],
)
def test_only_a_newer_field_or_column_makes_a_newer_file(texts, version):
    written = write_test("chapter-10", texts)
    assert json.loads(written)["version"] == version
    assert read_test(written.encode()) == ("chapter-10", texts)


@pytest.mark.parametrize(
    ("text", "words"),
    [
        ("", "damaged"),
        ("[]", "damaged"),
        ("[" * 100_000, "damaged"),
        ("level;height\n72;100", "not the kind"),
        (VERSION_1[:-1], "damaged at line 6"),
        (VERSION_1.replace(": 1,", ": 3,"), "newer version"),
        (VERSION_1.replace(": 1,", ": 0,"), "damaged"),
        (VERSION_1.replace(": 1,", ": true,"), "damaged"),
        (VERSION_1.replace('"ulm-test"', '"os"'), "damaged"),
        (VERSION_1.replace('"ulm-test"', "[]"), "damaged"),
        (VERSION_1.replace('"3"', "{}"), "damaged"),
        (VERSION_1.replace('"fields"', '"feelds"'), "damaged"),
        (VERSION_1.ljust(5_000_001), "larger than 5 MB"),
    ],
    ids=lambda value: value[:20],
)
def test_a_bad_file_is_refused(text, words):
    with pytest.raises(InputError, match=words):
        read_test(text.encode())
