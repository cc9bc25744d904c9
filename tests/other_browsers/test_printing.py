"""A report and a field sheet on paper, in Firefox and in WebKit. Needs poppler-utils."""

import base64
import re
import subprocess
from pathlib import Path

import pytest

from aeronoise.command import main
from tests.other_browsers import drivers
from tests.procedure.recorded import AIRCRAFT, recorded

pytestmark = pytest.mark.other_browsers


def in_firefox(paths):
    (profile := paths[0].parent / "profile").mkdir()
    with drivers.firefox(profile) as send:
        for path in paths:
            send("Navigate", url=path.as_uri())
            printed = send("Print", page={"width": 21, "height": 29.7})
            path.with_suffix(".pdf").write_bytes(base64.b64decode(printed))


def in_webkit(paths):
    script = Path(__file__).with_name("webkit_print.py")
    subprocess.run(["/usr/bin/python3", script, *paths], check=True, timeout=120)


def pages_of(path):
    command = ["pdftotext", "-layout", path.with_suffix(".pdf"), "-"]
    return subprocess.run(command, check=True, capture_output=True, text=True).stdout.split("\f")[
        :-1
    ]


@pytest.mark.parametrize("print_all", [in_firefox, in_webkit], ids=["firefox", "webkit"])
def test_each_page_begins_with_a_heading_and_the_registration(print_all, tmp_path):
    report, sheet, runs = (tmp_path / name for name in ("report.html", "sheet.html", "runs.csv"))
    runs.write_text(recorded() + "".join(f"\n65.{n % 10};{280 + n}" for n in range(40)), "utf-8")
    given = AIRCRAFT | {"runs": runs, "registration": "OE-7123", "report": report}
    assert main(["chapter-10", *(f"--{name}={text}" for name, text in given.items())]) == 0
    assert main(["austria-airship", "--example", "--lang=de", f"--field-sheet={sheet}"]) == 0
    print_all([report, sheet])
    first, *others = pages_of(report)
    assert "OE-7123" in first and "Corrected level" in first
    assert all(re.match(r"\s*\d+ +\w.* OE-7123\n", page) for page in others)
    (signed,) = (page for page in others if "Place and date" in page)
    assert "I carried out this test" in signed
    assert len(pages_of(sheet)) == 1
