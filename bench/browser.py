"""Times the site in Chromium beside a stock PyScript page that runs one line of Python."""

import argparse
import os
import statistics
import struct
import subprocess
import sys
import threading
import time
from dataclasses import dataclass
from pathlib import Path

import numpy as np
from playwright.sync_api import BrowserContext, Page, Playwright, sync_playwright

from aeronoise.generator import build
from aeronoise.generator.downloads import scratch
from aeronoise.generator.node import npm_package
from aeronoise.generator.runtime import PYODIDE, PYSCRIPT
from tests.browser.hosting import OLD_TYPES, QUIET, Host, chromium_path


@dataclass(frozen=True)
class Profile:
    name: str
    bits_per_s: float
    latency_s: float
    slowdown: int
    rounds: int


# The slow one is Lighthouse's mobile profile.
FAST, SLOW = Profile("fast", 9e6, 0, 1, rounds=3), Profile("slow", 1.6e6, 0.15, 4, rounds=1)
LATER_VISITS = 3
PATIENCE_MS = 300_000
TYPES = OLD_TYPES | {".mjs": "text/javascript", ".wasm": "application/wasm"}
INPUTS = "#level=72&height=100&wind=2"
STOCK = """<!doctype html><meta charset="utf-8"><script type="module" src="dist/core.js"></script>
<script type="py" config='{"interpreter": "./pyodide.mjs"}'>
import js; js.document.body.innerHTML = "<p data-result>1</p>"
</script><body>"""
# Notes when each thing is first on the screen, in ms since the navigation began.
WATCH = """window.seen = {};
const wanted = {
  answer: "[data-result]",
  saved: "#saved-heights li",
  drawn: "form [name=wind]",
  form: "[data-python] form",
  python: "[data-python=ready], body > [data-result]",
};
new MutationObserver(() => {
  for (const [name, selector] of Object.entries(wanted)) {
    if (name in seen || !document.querySelector(selector)) continue;
    seen[name] = 0;
    requestAnimationFrame(() => setTimeout(() => (seen[name] = performance.now())));
  }
}).observe(document, {subtree: true, childList: true, attributes: true});"""
PAINTED = "await new Promise((done) => requestAnimationFrame(() => setTimeout(done)));"
KEYSTROKE = f"""async ([selector, text]) => {{
  const input = document.querySelector(selector), start = performance.now();
  input.value = text;
  input.dispatchEvent(new Event("input", {{bubbles: true}}));
  {PAINTED}
  return document.querySelector("[data-result]") && performance.now() - start;
}}"""
MOVE = f"""async (name) => {{
  const start = performance.now();
  await aeronoise.go(name, "{{}}");
  {PAINTED}
  return performance.now() - start;
}}"""

Figures = dict[str, list[float]]


class Link:
    """One link that all connections share. It notes when each piece began to cross it."""

    def __init__(self, bits_per_s: float) -> None:
        self.bytes_per_s, self.free_at, self.lock = bits_per_s / 8, 0.0, threading.Lock()
        self.pieces: list[tuple[float, int]] = []

    def __call__(self, size: int) -> None:
        with self.lock:
            start = max(self.free_at, time.time() - 0.005)
            done = self.free_at = start + size / self.bytes_per_s
            self.pieces.append((start, size))
        time.sleep(max(0, done - time.time()))

    def bytes_before(self, moment: float) -> int:
        return sum(size for start, size in self.pieces if start < moment)


def timed_visit(
    context: BrowserContext, address: str, profile: Profile, link: Link
) -> tuple[Page, dict[str, float]]:
    page = context.new_page()
    slowing = {"rate": profile.slowdown}
    context.new_cdp_session(page).send("Emulation.setCPUThrottlingRate", slowing)
    page.goto(address, wait_until="commit")
    page.wait_for_function("window.seen?.python", polling=200, timeout=PATIENCE_MS)
    seen = {name: ms / 1000 for name, ms in page.evaluate("seen").items()}
    began = page.evaluate("performance.timeOrigin") / 1000
    sent = {f"{name} bytes": link.bytes_before(began + seen[name]) for name in ("answer", "python")}
    return page, seen | sent


def launch(playwright: Playwright, folder: Path) -> BrowserContext:
    context = playwright.chromium.launch_persistent_context(
        folder, executable_path=chromium_path(), args=QUIET, viewport={"width": 360, "height": 640}
    )
    context.add_init_script(WATCH)
    return context


def visits(playwright: Playwright, folder: Path, profile: Profile, figures: Figures) -> None:
    """A first visit with a new profile, and later ones with what that left in the caches."""
    ours = folder.name != "stock"
    headers = {"Cache-Control": "max-age=600"}
    with scratch() as own, Host(folder, headers, TYPES, compress=True) as host:
        context = launch(playwright, own)
        host.compress_ahead()
        host.pace, host.latency_s = Link(profile.bits_per_s), profile.latency_s
        address = host.url + ("en/" + INPUTS) * ours
        for number in range(1 + LATER_VISITS):
            page, seen = timed_visit(context, address, profile, host.pace)
            for name, value in seen.items():
                key = f"{profile.name} {folder.name} {'later' if number else 'first'} {name}"
                figures.setdefault(key, []).append(value)
            if ours and number == 0:
                page.evaluate(
                    """aeronoise.go("aircraft", '{"name": "A", "level": 72, "height": 100}')"""
                )
                page.locator("[data-action=save-aircraft]").click()
                page.wait_for_selector("html[data-offline=ready]", timeout=PATIENCE_MS)
            page.wait_for_timeout(2000)
            if ours and number == LATER_VISITS and profile is FAST:
                for name, values in in_use(page, own).items():
                    figures.setdefault(f"fast {folder.name} {name}", []).extend(values)
            page.close()
        context.close()


def embed(playwright: Playwright, folder: Path) -> int:
    """The bytes that a club's page costs a reader who types three numbers into it."""
    with (
        scratch() as own,
        Host(folder, {}, TYPES, compress=True) as host,
        Host(own, {}, subfolder="") as club,
    ):
        tag = f'<script src="{host.url}embed.js" data-lang="fr"></script>'
        (own / "index.html").write_text(f"<!doctype html><body>{tag}")
        context = launch(playwright, own / "profile")
        page = context.new_page()
        page.goto(club.url)
        inside = page.locator("iframe").content_frame
        for name, text in {"level": "72", "height": "100", "wind": "2"}.items():
            inside.locator(f"[name={name}]").press_sequentially(text, delay=300)
        inside.locator("[data-result=min_height_m]").wait_for()
        page.wait_for_timeout(5000)
        context.close()
        return host.bytes_sent


def in_use(page: Page, folder: Path) -> Figures:
    names = (
        "minimum-height",
        "reference-height",
        "noise-limit",
        "rpm-limit",
        "chapter-10",
        "ulm-test",
    )
    figures = {"move": [page.evaluate(MOVE, name) for name in names]}
    for name, selector in (
        ("minimum-height", "[name=level]"),
        ("chapter-10", "[data-column=level]"),
    ):
        page.evaluate(MOVE, name)
        page.locator("[data-example]").first.click()
        page.evaluate("aeronoise.showScreen?.('runs')")
        keys = [page.evaluate(KEYSTROKE, [selector, f"65.{digit}"]) for digit in range(10)]
        assert all(keys)
        figures[f"key {name}"] = keys
    page.evaluate(MOVE, "lamax")
    page.locator("[data-example]").click()
    page.wait_for_selector("[data-result=lamax_db]")
    noise = np.random.default_rng(1).integers(-3000, 3000, 600 * 48000, "<i2").tobytes()
    fields = (
        b"RIFF",
        36 + len(noise),
        b"WAVEfmt ",
        16,
        1,
        1,
        48000,
        96000,
        2,
        16,
        b"data",
        len(noise),
    )
    (folder / "noise.wav").write_bytes(struct.pack("<4sI8sIHHIIHH4sI", *fields) + noise)
    start = time.monotonic()
    page.set_input_files("[name=recording]", folder / "noise.wav")
    page.wait_for_selector("[data-result=lamax_dbfs]", timeout=120_000)
    return figures | {"speed": [600 / (time.monotonic() - start)]}


def report_start(median: dict[str, float], profile: Profile) -> None:
    def figure(name: str) -> float:
        return median[f"{profile.name} {name}"]

    is_slow = profile is SLOW
    print(f"{f'Median, {profile.name} profile':42}{'ours':>9}{'stock':>9}{'ratio':>7}  target")
    for label, visit, what, target in (
        ("First visit, empty form drawn", "first", "drawn", ""),
        ("First visit, form usable", "first", "form", "0.1"),
        ("First visit, first answer", "first", "answer", "0.05 and 1.5 s" if is_slow else "0.1"),
        ("First visit, Python ready", "first", "python", "" if is_slow else "about 0.6"),
        ("Later visit, empty form drawn", "later", "drawn", ""),
        ("Later visit, form usable", "later", "form", "0.1"),
        ("Later visit, first answer", "later", "answer", "0.1"),
        ("Later visit, saved aircraft's height", "later", "saved", "0.1"),
        ("Later visit, Python ready", "later", "python", "" if is_slow else "about 0.35"),
    ):
        ours, stock = figure(f"ours {visit} {what}"), figure(f"stock {visit} answer")
        print(f"{label:42}{ours:7.2f} s{stock:7.2f} s{ours / stock:7.2f}  {target}")
    ratio = figure("ours later answer") / figure("ours later form")
    print(f"{'Later visit, first answer over form':60}{ratio:7.2f}  {'1.2' * is_slow}")
    stock = figure("stock first answer bytes") / 1000
    for label, what, target in (
        ("the answer", "answer", "40 kB"),
        ("Python", "python", "5,500 kB"),
    ):
        ours = figure(f"ours first {what} bytes") / 1000
        print(
            f"{f'First visit, bytes before {label}':42}{ours:6.0f} kB{stock:6.0f} kB{'':9}{target}"
        )


def report_use(median: dict[str, float], figures: Figures) -> None:
    for label, name, goal in (
        ("Keystroke to result, minimum-height", "fast ours key minimum-height", 50),
        ("Keystroke to result, chapter-10", "fast ours key chapter-10", 25),
        ("Change of calculator, first time", "fast ours move", 150),
    ):
        print(
            f"{label:42}{median[name]:6.0f} ms{'':18}{goal} ms (slowest {max(figures[name]):.0f})"
        )
    print(f"{'Ten minutes of sound, times real time':42}{median['fast ours speed']:9.0f}{'':18}100")


def report_other(median: dict[str, float], profile: Profile) -> None:
    """Starts in s, keys and moves in ms, and sound in times real time."""
    print(f"{'Beside the other checkout':42}{'ours':>12}{'other':>12}{'ratio':>7}")
    for key, ours in median.items():
        name = key.removeprefix(f"{profile.name} ours ")
        other = median.get(f"{profile.name} other {name}")
        if other and not (name.startswith("later") and name.endswith("bytes")):
            print(f"{name:42}{ours:12,.2f}{other:12,.2f}{ours / other:7.2f}")


def build_other(checkout: Path, out: Path) -> None:
    paths = os.pathsep.join([str(checkout), str(checkout / "site")])
    command = [sys.executable, "-m", "aeronoise", "build", "--out", str(out)]
    subprocess.run(command, cwd=checkout, env=os.environ | {"PYTHONPATH": paths}, check=True)


def main(names: list[str], other: Path | None) -> None:
    with scratch() as folder, sync_playwright() as playwright:
        build(folder / "ours")
        if other:
            build_other(other.resolve(), folder / "other")
        sites = ("stock", "ours", "other") if other else ("stock", "ours")
        stock = npm_package(PYSCRIPT, "dist/") | npm_package(PYODIDE, "py")
        for name, data in (stock | {"index.html": STOCK.encode()}).items():
            (folder / "stock" / name).parent.mkdir(parents=True, exist_ok=True)
            (folder / "stock" / name).write_bytes(data)
        for profile in (each for each in (FAST, SLOW) if not names or each.name in names):
            figures: Figures = {}
            for who in sites * profile.rounds:
                visits(playwright, folder / who, profile, figures)
            median = {name: statistics.median(values) for name, values in figures.items()}
            report_start(median, profile)
            if profile is FAST:
                report_use(median, figures)
            if other:
                report_other(median, profile)
            print(flush=True)
        sent = embed(playwright, folder / "ours") / 1000
        print(f"{'An embed, looked at and typed into':42}{sent:6.0f} kB{'':18}40 kB")


if __name__ == "__main__":
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("profiles", nargs="*", help="fast or slow; none means both")
    parser.add_argument("--against", type=Path, help="another checkout, to time as well")
    arguments = parser.parse_args()
    main(arguments.profiles, arguments.against)
