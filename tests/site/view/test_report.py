"""What a report says, and in which order."""

import re
from dataclasses import replace

import pytest

from aeronoise.view import glossary, paper
from calc.answer import Check
from calc.calculators import NAMES, load
from calc.sources import chapter
from calc.text import ENGLISH
from tests.procedure.recorded import AIRCRAFT, PASSES, recorded, retyped, words_of

TESTS = [name for name in NAMES if load(name).definition.setup]
NAMED = {"registration": "OE-7<b>", "date": "3 May", "place": "Wels", "tester": "A. Martin"}
TEXTS = AIRCRAFT | NAMED | {"runs": recorded(), "site-ok": "yes", "present": "P. Huber"}
TEXTS |= {"serial": "12", "engine": "Rotax 912", "temperature": "20"}


def report(texts, name="chapter-10", answer=None):
    return paper.report(load(name).definition, texts, answer or load(name).answer(texts), ENGLISH)


def sections(markup):
    found = re.findall(r"<h2><span[^>]*>\d+</span> (.*?)</h2>(.*?)</section>", markup)
    return {words_of(title): words_of(content) for title, content in found}


def test_it_follows_a_test_houses_order_and_our_notes_come_after_the_signature():
    order = (
        *("Summary", "Aircraft", "Engine and propeller or rotor", "Performance figures"),
        *("Instruments and calibration", "Site and weather", "Conduct of the test"),
        *("Runs as measured", "Runs as corrected", "Level traces", "Conditions"),
        *("Declarations and signature", "How this was calculated"),
    )
    found = sections(report(TEXTS))
    assert [title for title in found if title in order] == list(order)
    assert re.search(r"I carried out this test.* Signature: A. Martin", found[order[-2]])
    assert "People present P. Huber" in found["Conduct of the test"]
    assert all(content.startswith("OE-7<b> ") for content in found.values())
    assert "2.1 Serial number 12" in found["Aircraft"]


@pytest.mark.parametrize("name", TESTS)
@pytest.mark.parametrize("lacking", ["registration", "date", "place", None])
def test_it_is_not_ready_without_registration_date_and_place(name, lacking):
    texts = {**load(name).definition.example, **NAMED, lacking: ""}
    missing = {need.field for need in load(name).answer(texts).missing}
    assert missing & NAMED.keys() == {lacking} - {None}
    assert ("Not ready to sign" in report(texts, name)) == bool(lacking)


def test_a_declaration_is_never_called_met():
    answer = load("chapter-10").answer(TEXTS)
    slip = Check("slip-x", "The runs are separate", chapter(10), True, "1, 2", declared=True)
    texts = TEXTS | {"runs": retyped(TEXTS["runs"], 3, cleared="disturbed")}
    found = sections(report(texts, answer=replace(answer, checks=(*answer.checks, slip))))
    declared = found["Declarations and signature"]
    assert "Site as prescribed declared" in declared
    assert "The runs are separate (1, 2) declared" in declared
    assert re.search(r"No other sound during the pass \(.*listening, runs: 4\) declared", declared)
    assert "✓" not in declared and "Site as prescribed" not in found["Conditions"]


def test_calibrations_have_their_times_be_they_recorded_or_typed():
    said = sections(report(TEXTS))["Instruments and calibration"]
    assert re.findall(r"(\w+) (?:the )?runs (\S+) day.wav (\S+)", said) == [
        ("Before", "9:02:10", "94.00"),
        ("Between", "9:22:00", "94.05"),
        ("After", "10:01:30", "94.10"),
    ]
    typed = TEXTS | {"runs": "level;height\n65;300", "calibration-before": "9:05, 94.0 dB"}
    said = sections(report(typed))["Instruments and calibration"]
    assert "Calibration before 9:05, 94.0 dB" in said and "Calibration after not noted" in said


def test_each_recorded_run_has_its_trace_and_one_left_out_its_reason():
    passes = [replace(each, left_out=n == 1) for n, each in enumerate(PASSES)]
    found = sections(report(TEXTS | {"runs": recorded(passes) + "\n65;300"}))
    assert re.findall(r"Run (\d), ", found["Level traces"]) == list("123456")
    assert re.search("Run 2, 9:15:00 .*: Unticked in the recording", found["Runs left out"])


def test_a_long_table_is_headed_again_and_loses_no_run():
    runs = "level;height\n" + "\n".join(f"{60 + n / 10:.1f};{250 + n}" for n in range(70))
    markup = report(TEXTS | {"runs": runs})
    assert "Runs as measured, continued" in markup
    assert re.findall(r'data-heading="Height \(m\)">(\d+)<', markup) == [
        str(n) for n in range(250, 320)
    ]


@pytest.mark.parametrize("name", TESTS)
def test_no_symbol_stands_without_its_name(name):
    answer = load(name).answer(load(name).definition.example)
    operators = {"log", "tan", "asin", "min", "max"}
    for step in answer.steps:
        assert set(glossary.used_in(step)) - operators == dict(glossary.legend(step)).keys()
    markup = report(load(name).definition.example, name, answer)
    assert not re.findall(r"<(?:th|dt)[^>]*>(Δ\w+|K\d?)</", markup)


@pytest.mark.parametrize(("said", "asked"), [("yes", set()), ("", {"power", "offset"})])
def test_what_was_declared_for_all_runs_is_not_asked_of_each(said, asked):
    texts = AIRCRAFT | {"runs": "level;height;ias;rpm\n65;100;108 km/h;2500"}
    answer = load("austria-ultralight").answer(texts | {"full-throttle": said, "overhead": said})
    assert {need.column for need in answer.missing if need.column} == asked


def test_the_answer_to_a_suspected_slip_is_recorded():
    texts = TEXTS | {"runs": "level;height\n" + "65;300\n" * 6}
    needs = load("chapter-10").answer(texts).needed
    need = next(n for n in needs if n.replies and "confirmed" in dict(n.replies[-1].values))
    declared = sections(report(texts | dict(need.replies[-1].values)))["Declarations and signature"]
    assert words_of(ENGLISH.say(need.question)) in declared


def test_what_was_not_measured_in_each_run_is_said_under_their_table():
    example = load("chapter-11").definition.example
    found = sections(report(example, "chapter-11"))
    said = found["Runs as measured"]
    assert re.search("One value for the day.*: Temperature, Humidity, Wind, ", said)
    assert "Declared, not measured: Direction" in said and "SEL: sound exposure level" in said
    assert "As many runs into wind" in found["Declarations and signature"]
    assert "Corrected (dB SEL)" in found["Runs as corrected"]


def test_each_heading_says_how_many_sections_there_are():
    markup = report(TEXTS)
    last = max(map(int, re.findall(r'<h2><span class="no">(\d+)<', markup)))
    assert set(re.findall(r'data-of="Section \d+ of (\d+)"', markup)) == {str(last)}
