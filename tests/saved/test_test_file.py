"""The file that holds a test in progress."""

import pytest

from calc.calculators import load
from calc.errors import InputError
from calc.saved.test_file import read_test, write_test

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


@pytest.mark.parametrize(
    ("text", "words"),
    [
        ("", "damaged"),
        ("[]", "damaged"),
        ("[" * 100_000, "damaged"),
        ("level;height\n72;100", "not the kind"),
        (VERSION_1[:-1], "damaged at line 6"),
        (VERSION_1.replace(": 1,", ": 2,"), "newer version"),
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
