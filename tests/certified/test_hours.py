"""Germany's and Austria's barred hours. The expected values are the texts' own."""

import pytest
from pytest import approx

from aeronoise import catalogues
from aeronoise.view import plain
from calc.answer.leading import leading
from calc.calculators import load
from calc.text import ENGLISH
from tests.calculators.flights import met, refusal, said

germany, austria = load("germany-hours"), load("austria-hours")
# Anlage 2: both ends of each table, and its formula between them, worked by hand.
ANLAGE_2 = {
    "chapter-6": {599: 64, 600: 64, 603: 64.04, 900: 68, 1497: 75.96, 1500: 76, 9000: 76},
    "chapter-10a": {499: 68, 500: 68, 501: 68.017, 1000: 76.5, 1499: 84.983, 1500: 85, 9000: 85},
}
ANLAGE_2["chapter-10b"] = ANLAGE_2["chapter-10"] = ANLAGE_2["chapter-10a"]
LOUD = {"standard": "chapter-10a", "mass": 1000, "level": 75, "built": 2010}


@pytest.mark.parametrize("standard", ANLAGE_2)
def test_the_limit_of_anlage_2(standard):
    for mass, limit in ANLAGE_2[standard].items():
        answer = germany(standard=standard, mass=mass, level=60, built=2010)
        assert answer.values["limit_db"] == approx(limit)


@pytest.mark.parametrize(
    ("standard", "level", "margin", "verdict"),
    [
        ("chapter-6", 70, 6, "meets"),
        ("chapter-6", 70.1, 5.9, "exceeds"),
        ("chapter-10b", 78, 7, "meets"),
        ("chapter-10b", 78.1, 6.9, "exceeds"),
    ],
)
def test_an_aircraft_built_from_2000(standard, level, margin, verdict):
    answer = germany(standard=standard, mass=1500, level=level, built=2000)
    assert (answer.values["margin_db"], answer.verdict) == (approx(margin), verdict)
    assert not answer.provisional and not answer.caveats


@pytest.mark.parametrize(
    ("standard", "level", "verdict"),
    [
        ("chapter-6", 72, "exceeds"),
        ("chapter-6", 70.1, "exceeds"),
        ("chapter-6", 70, "meets"),
        ("chapter-10a", 80, "exceeds"),
        ("chapter-10a", 78, "meets"),
    ],
)
def test_an_older_aircraft_needs_6_and_7_db_too_which_is_said_once_to_be_practice(
    standard, level, verdict
):
    answer = germany(standard=standard, mass=1500, level=level, built=1999)
    assert (answer.verdict, answer.provisional) == (verdict, False)
    assert "practice" in said(answer.caveats)
    assert plain.as_text(answer, ENGLISH).count("practice") == 1


@pytest.mark.parametrize(("level", "is_said"), [(70, True), (72, True), (72.1, False)])
def test_the_year_is_not_asked_and_practice_is_named_where_the_lapsed_4_db_are_met(level, is_said):
    answer = germany(standard="chapter-6", mass=1500, level=level)
    assert not answer.provisional
    assert ("practice" in said(answer.caveats)) == is_said


@pytest.mark.parametrize(
    ("name", "given", "english", "german"),
    [
        ("germany-hours", {"level": 75}, "Yes, ", "Ja, "),
        ("germany-hours", {"level": 55}, "No, ", "Nein, "),
        ("germany-hours", {"level": 75, "movements": 9000}, "No, ", "Nein, "),
        ("germany-hours", {"level": 75, "mass": "9500kg"}, "No, ", "Nein, "),
        ("austria-hours", {"level": 80}, "Yes, ", "Ja, "),
        ("austria-hours", {"level": 55, "standard": "aeroplane"}, "No, ", "Nein, "),
        ("austria-hours", {"level": 80, "controlled": "yes"}, "No, ", "Nein, "),
        ("austria-hours", {"level": 80, "mass": "2100kg"}, "No, ", "Nein, "),
        ("austria-hours", {"level": 50, "standard": "austria-ultralight"}, "Yes, ", "Ja, "),
    ],
)
def test_the_answer_is_yes_or_no_in_one_sentence_and_then_the_hours(name, given, english, german):
    answer = load(name).answer({"mass": "600"} | given)
    assert not answer.provisional
    assert said(answer.summary).startswith(english)
    assert catalogues.language("de").say(answer.summary).startswith(german)
    assert ". " not in said(answer.summary)
    assert "07:00" in said(leading(answer).rows)


@pytest.mark.parametrize(
    ("changes", "verdict"),
    [
        ({"movements": 14999}, None),
        ({"movements": 15000}, "exceeds"),
        ({"movements": 14999, "level": 69.5}, "meets"),
        ({"mass": 9000, "level": 80}, "exceeds"),
        ({"mass": 9001, "level": 80}, None),
    ],
)
def test_where_germanys_hours_apply(changes, verdict):
    assert germany.answer(LOUD | changes).verdict == verdict


def test_the_hours_are_the_texts_own():
    assert [said(row) for row in leading(germany.answer(LOUD)).rows] == [
        "Monday–Friday, before 07:00, 13:00–15:00, after sunset",
        "Weekends, public holidays, before 09:00, after 13:00",
    ]
    assert [said(row) for row in leading(austria.answer(LOUD | {"level": 80})).rows] == [
        "Monday–Friday, before 07:00, after 20:30",
        "Saturday, before 07:00, 12:30–14:30, after 20:00",
        "Sundays, public holidays, all day",
    ]


def test_one_who_is_bound_is_told_what_is_still_allowed():
    assert "60 minutes" in said(germany.answer(LOUD).advice)
    assert "20 minutes" in said(austria.answer(LOUD | {"level": 80}).advice)


def test_an_exemption_that_hangs_on_rounding_says_so():
    # At 750 kg Anlage 2 gives 72.25, which rounds to 72.3.
    on, under = (germany.answer(LOUD | {"mass": 750, "level": level}) for level in (65.3, 65.2))
    assert (on.verdict, under.verdict) == ("meets", "meets")
    assert "only by rounding" in said(on.caveats)
    assert not under.caveats


@pytest.mark.parametrize("changes", [{"built": 98}, {"standard": "chapter-11-1"}])
def test_germany_takes_only_a_whole_year_and_an_aeroplane(changes):
    assert refusal("germany-hours", LOUD | changes).field == next(iter(changes))


def test_a_year_has_no_thousands_mark():
    assert "2010 (Year built)" in said(germany.answer(LOUD).inputs)


def test_a_level_that_may_be_no_sel_earns_no_exemption():
    given = {"mass": 750, "level": 60, "standard": "chapter-11-1"}
    answer = austria.answer(given)
    assert answer.provisional
    assert [need.field for need in answer.needed] == ["measure"]
    assert said(answer.summary).startswith("Provisional")
    assert "No, " not in said(answer.summary)
    settled = austria.answer(given | dict(answer.next_need.replies[0].values))
    assert (settled.verdict, settled.provisional) == ("meets", False)
    assert "2007 edition" in said(settled.caveats)


@pytest.mark.parametrize("name", ["austria-hours", "noise-limit"])
def test_a_level_that_fails_as_an_sel_is_not_asked_its_kind(name):
    answer = load(name).answer({"mass": 750, "level": 83, "standard": "chapter-11-1"})
    assert (answer.verdict, answer.provisional) == ("exceeds", False)


@pytest.mark.parametrize("name", ["austria-hours", "noise-limit"])
@pytest.mark.parametrize(
    ("standard", "measure"),
    [("chapter-11-2", "lamax"), ("chapter-11", "epnl"), ("chapter-6", "sel"), ("aeroplane", "sel")],
)
def test_a_level_of_another_kind_is_refused(name, standard, measure):
    given = {"mass": 750, "level": 60, "standard": standard, "measure": measure}
    assert refusal(name, given).field == "measure"


@pytest.mark.parametrize("standard", ["chapter-11-1", "chapter-11-2", "austria-airship"])
def test_noise_limit_asks_whether_the_level_is_an_sel(standard):
    given, noise_limit = {"mass": 750, "standard": standard}, load("noise-limit")
    assert not noise_limit.answer(given).provisional
    answer = noise_limit.answer(given | {"level": 60})
    assert answer.provisional and "Meets" not in said(answer.summary)
    assert "SEL" in said(answer.next_need.question)
    assert not noise_limit.answer(given | {"level": 60, "measure": "sel"}).provisional


def test_noise_limit_says_a_former_edition_beside_the_verdict():
    given = {"standard": "austria-ultralight", "mass": 450, "level": 59}
    assert not load("noise-limit").answer(given).caveats
    assert "2007" in said(load("noise-limit").answer(given | {"edition": "2007"}).caveats)


def test_an_entered_limit_is_no_final_exemption_unasked():
    answer = austria(mass=1500, level=75, limit=90)
    assert answer.provisional
    assert "Chapter 6, 8, 10 or 11" in said(answer.caveats)
    settled = austria(mass=1500, level=75, limit=90, measure="epnl")
    assert not settled.provisional
    assert said(settled.results[1].shown) == "90.0 EPNdB"


@pytest.mark.parametrize("kind", ["ultralight", "paraglider", "gyroplane"])
def test_austrias_hours_probably_bind_ultralights_however_quiet(kind):
    answer = austria(standard=f"austria-{kind}", mass=450, level=45)
    assert (answer.verdict, answer.provisional) == (None, False)
    assert "probably bind" in said(answer.summary)
    assert "2022 draft" in said(answer.caveats)


def test_an_airfields_figures_show_even_where_they_change_nothing():
    answer = austria(standard="chapter-6", mass=1500, level=75, controlled="no", movements=25000)
    assert (answer.verdict, met(answer, "controlled"), met(answer, "movements")) == (
        "exceeds",
        True,
        True,
    )
    assert "25,000 movements" in said(tuple(check.detail for check in answer.checks))
