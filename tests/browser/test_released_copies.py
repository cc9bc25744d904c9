"""What a browser holds from an earlier release: its offline copy, and its storage."""

import base64
import gzip
import hashlib
import json
import re
import shutil

import pytest
from playwright.sync_api import expect

from tests.support import ROOT

RELEASED = ROOT / "tests" / "released"
LISTED_FILE = re.compile(r'"([\w./-]+)": ?"(sha256-|)([\w+/]{43}=|)"')


def stand_in(name, build):
    if not name.endswith("index.html"):
        return gzip.compress(b"")
    page = name.removesuffix("index.html").rstrip("/")
    return f'<html data-build="{build}" data-page="{page}">'.encode()


def released_site(release, folder, present):
    """The release's own worker, scripts and one page, with stand-ins for its other files."""
    shutil.copytree(RELEASED / release / "site", folder)
    page = (folder / "en/offline/index.html").read_text("utf-8")
    build = re.search(r'data-build="(\w+)"', page)[1]

    def listed(entry):
        name, prefix, is_hashed = entry.groups()
        if not (file := folder / name).exists():
            file.parent.mkdir(parents=True, exist_ok=True)
            # An asset that both builds have is taken over, so it must be the real one.
            is_shared = name.startswith("assets/") and (present / name).exists()
            file.write_bytes((present / name).read_bytes() if is_shared else stand_in(name, build))
        digest = base64.b64encode(hashlib.sha256(file.read_bytes()).digest()).decode()
        return f'"{name}":"{prefix}{digest if is_hashed else ""}"'

    worker = folder / "sw.js"
    worker.write_text(LISTED_FILE.sub(listed, worker.read_text("utf-8")), "utf-8")
    return folder


@pytest.mark.parametrize("release", ["1.0", "1.1"])
def test_an_installed_copy_updates_whole(visit, host, tmp_path, release):
    present = host.folder
    host.folder = released_site(release, tmp_path / "released", present)
    site = visit(host.url, service_workers="allow")
    page, root = site.page, site.page.locator("html")
    page.goto(host.url + "en/offline/")
    expect(root).to_have_attribute("data-offline", "ready")
    older = root.get_attribute("data-build")
    saved = (RELEASED / release / "aircraft.json").read_text("utf-8")
    page.evaluate("(text) => localStorage.setItem('aeronoise.aircraft', text)", saved)
    host.folder = present
    page.evaluate("document.dispatchEvent(new Event('visibilitychange'))")
    expect(root).to_have_attribute("data-update", "")
    host.stop()
    site.press("Update")
    expect(root).not_to_have_attribute("data-build", older)
    expect(root).to_have_attribute("data-offline", "ready")
    assert len(page.evaluate("caches.keys()")) == 1
    site.open("de/aircraft/")
    names = [each["name"] for each in json.loads(saved)["aircraft"]]
    expect(page.locator("#fleet h2")).to_have_text(names)


def test_the_storage_of_release_1_1_opens_whole(site):
    stored = json.loads((RELEASED / "1.1" / "aircraft-storage.json").read_text("utf-8"))
    site.page.evaluate("stored => Object.assign(localStorage, stored)", stored)
    page = site.go("")
    expect(page.locator("#saved-heights .metres")).to_have_text(["240 m", "328 m"])
    site.go("aircraft")
    expect(page.locator("#fleet h2")).to_have_text(["F-JÉAN", "Left open", "D-EXYZ", "Helicopter"])
    expect(page.locator("#fleet .card").nth(1)).to_contain_text("Provisional")
    site.go("ulm-test")
    expect(site.field("registration")).to_have_value("F-JÉAN")
    expect(site.result("min_height_m")).to_contain_text("328 m")
    site.go("chapter-10")
    expect(site.field("standard")).to_have_value("chapter-10a")
    expect(site.field("mass")).to_have_value("650")
    site.go("austria-data-sheet")
    expect(site.field("registration")).to_have_value("OE-CAB")
    site.go("reference-height")
    expect(page.locator("[data-unit=vy]")).to_have_value("kt")
    expect(page.locator("[data-unit=d15]")).to_have_value("ft")
    assert page.evaluate("localStorage['aeronoise.aircraft']") == stored["aeronoise.aircraft"]
