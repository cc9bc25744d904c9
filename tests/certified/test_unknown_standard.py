"""With the standard unknown, each that could apply."""

import pytest
from hypothesis import given
from hypothesis import strategies as st
from pytest import approx

from calc.calculators import load
from calc.certified.unknown_standard import could_be
from tests.calculators.flights import refusal, said

noise_limit = load("noise-limit")
# At 1,000 kg: Chapter 6 gives 73.33, 10.4 a) 83.23 and 10.4 b) 78.71.
TONNE = {"mass": 1000}


@pytest.mark.parametrize(("level", "verdict"), [(78.7, "meets"), (78.8, None), (83.3, "exceeds")])
def test_between_the_two_limits_of_chapter_10(level, verdict):
    answer = noise_limit(**TONNE, standard="chapter-10", level=level)
    assert (answer.verdict, answer.provisional) == (verdict, verdict is None)
    assert ("every standard" in said(answer.summary)) == (verdict is not None)
    assert [need.field for need in answer.needed] == ["standard"] * (verdict is None)
    assert answer.values["chapter_10a_limit_db"] == approx(83.23)
    assert answer.values["chapter_10b_limit_db"] == approx(78.71)
    assert "limit_db" not in answer.values
    assert not answer.caveats


def test_the_standards_stand_side_by_side():
    answer = noise_limit(**TONNE, standard="aeroplane", level=80)
    assert [said(row) for row in answer.listings[0].rows] == [
        "Chapter 6, 73.3 dB(A), −6.7 dB",
        "Chapter 10.4 a), 83.2 dB(A), 3.2 dB",
        "Chapter 10.4 b), 78.7 dB(A), −1.3 dB",
    ]


# Germany's marks are 69.3 − 6 and 76.5 − 7. Austria's lie 8 dB under the limits above.
@pytest.mark.parametrize(
    ("name", "level", "verdict"),
    [
        *(("noise-limit", *each) for each in ((73.3, "meets"), (73.4, None), (83.3, "exceeds"))),
        *(("germany-hours", *each) for each in ((63.3, "meets"), (69.5, None), (69.6, "exceeds"))),
        *(("austria-hours", *each) for each in ((65.3, "meets"), (75.2, None), (75.3, "exceeds"))),
    ],
)
def test_the_standard_is_asked_only_where_it_decides_and_one_reply_settles_it(name, level, verdict):
    given = {**TONNE, "standard": "aeroplane", "level": level}
    answer = load(name).answer(given)
    assert (answer.verdict, answer.provisional) == (verdict, verdict is None)
    if verdict is None:
        settled = [load(name).answer(given | dict(r.values)) for r in answer.next_need.replies]
        assert {(a.verdict, a.provisional) for a in settled} == {
            ("meets", False),
            ("exceeds", False),
        }


@pytest.mark.parametrize(("mass", "level", "kind"), [(472, 55, "ultralight"), (900, 60, "11.4.1")])
def test_austria_frees_no_aircraft_of_unknown_kind(mass, level, kind):
    """An aeroplane would be exempt, but no ultralight, nor a helicopter with an LAmax typed."""
    answer = load("austria-hours")(mass=mass, level=level)
    assert (answer.verdict, answer.next_need.field) == (None, "standard")
    assert kind in said(tuple(reply.label for reply in answer.next_need.replies))


def test_with_no_standard_all_that_cover_the_mass_are_shown_and_none_gives_a_verdict():
    answer = noise_limit(mass=4000, level=50)
    assert (answer.verdict, answer.provisional) == (None, True)
    assert answer.values["chapter_6_limit_db"] == 80
    assert not [key for key in answer.values if "chapter_11" in key or "ultralight" in key]
    assert "gyroplane" in said(answer.listings[0].rows)


def test_the_kind_of_level_narrows_the_standards():
    limits = [key for key in noise_limit(**TONNE, measure="sel").values if key.endswith("limit_db")]
    assert limits == ["chapter_11_1_limit_db", "chapter_11_2_limit_db", "austria_airship_limit_db"]


def test_one_limit_under_both_keeps_its_plain_key():
    assert noise_limit(mass=788, standard="chapter-11").values["limit_db"] == 82
    assert not noise_limit(mass=788, standard="chapter-11").provisional
    assert "limit_db" not in noise_limit(mass=900, standard="chapter-11").values
    assert noise_limit(mass=900, standard="chapter-11").provisional


def test_a_mass_beyond_them_all_is_refused():
    assert refusal("noise-limit", {"mass": 9000, "standard": "aeroplane"}).field == "mass"


@pytest.mark.parametrize("name", ["noise-limit", "austria-hours", "germany-hours"])
@given(
    st.sampled_from(["aeroplane", "chapter-10"]),
    st.integers(300, 2500),
    st.floats(50, 90),
    st.sampled_from([1990, 2010]),
)
def test_a_verdict_without_the_standard_holds_under_each(name, vague, mass, level, built):
    figures = {"mass": mass, "level": level, "built": built}
    if verdict := load(name).answer(figures | {"standard": vague}).verdict:
        known = {load(name).answer(figures | {"standard": s}).verdict for s in could_be(vague)}
        assert known == {verdict}


@pytest.mark.parametrize("standard", ["chapter-6", "aeroplane", "chapter-11-1"])
def test_the_links_to_the_hours_carry_the_figures(standard):
    links = noise_limit(standard=standard, mass=900, level=60).links
    assert len(links) == (1 if standard == "chapter-11-1" else 2)
    for link in links:
        answer = load(link.page).answer({**dict(link.values), "built": 2010})
        assert (answer.verdict, answer.provisional) == ("meets", standard == "chapter-11-1")
