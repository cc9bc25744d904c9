"""Times an owner's first answer on the slow profile, beside the pilot's on the home page."""

import statistics
from pathlib import Path

from playwright.sync_api import Playwright, sync_playwright

from aeronoise.generator import build
from aeronoise.generator.downloads import scratch
from bench.browser import INPUTS, PATIENCE_MS, SLOW, TYPES, Link, launch
from tests.browser.hosting import Host

ROUNDS = 7
BROWSER_START_MS = 3000  # For so long a new browser keeps both cores busy with its own start.
CERTIFICATE = "#standard=chapter-10b&mass=750&level=70"
PAGES = {
    "": INPUTS,
    "germany-hours/": CERTIFICATE,
    "austria-hours/": CERTIFICATE,
    "noise-limit/": CERTIFICATE,
    "helicopter-speed/": "#vh=170km/h&vne=190km/h",
}


def first_answer(playwright: Playwright, site: Path, address: str) -> tuple[float, float]:
    """Seconds and kB, with empty caches, from a host that no earlier visit keeps busy."""
    link = Link(SLOW.bits_per_s)
    with scratch() as profile, Host(site, {}, TYPES, compress=True) as host:
        host.compress_ahead()
        host.pace, host.latency_s = link, SLOW.latency_s
        context = launch(playwright, profile)
        page = context.new_page()
        page.wait_for_timeout(BROWSER_START_MS)
        slowing = {"rate": SLOW.slowdown}
        context.new_cdp_session(page).send("Emulation.setCPUThrottlingRate", slowing)
        page.goto(host.url + address, wait_until="commit")
        page.wait_for_function("window.seen?.answer", polling=200, timeout=PATIENCE_MS)
        began, taken = page.evaluate("[performance.timeOrigin / 1000, seen.answer / 1000]")
        context.close()
    return taken, link.bytes_before(began + taken) / 1000


def report(site: Path) -> None:
    with sync_playwright() as playwright:
        print(f"First answer, median of {ROUNDS}; the targets are 1.5 s and 40 kB")
        # Each round visits every page, so that a slow minute falls on all of them alike.
        rounds = [
            [first_answer(playwright, site, f"de/{name}{inputs}") for name, inputs in PAGES.items()]
            for _ in range(ROUNDS)
        ]
    pilots = statistics.median(each[0][0] for each in rounds)
    for name, *visits in zip(PAGES, *rounds, strict=True):
        seconds, size = map(statistics.median, zip(*visits, strict=True))
        print(f"{'de/' + name:24}{seconds:6.2f} s{seconds / pilots:6.2f} of home{size:6.0f} kB")


if __name__ == "__main__":
    with scratch() as folder:
        build(folder)
        report(folder)
