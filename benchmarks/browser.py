"""In Chromium: the time to the first picture and to the final answer, and the frame rate."""

from __future__ import annotations

import sys
import tempfile
from collections.abc import Iterator
from contextlib import contextmanager
from pathlib import Path
from statistics import median
from time import perf_counter

from playwright.sync_api import Page, sync_playwright

from tests.app_driver import (
    CHROMIUM_FLAGS,
    display,
    field,
    find_chromium,
    paste,
    running_app,
    settle,
    upload,
    uploader,
)

from .common import corpus, newick_pair, report

BARE_APP = 'import streamlit as st\nst.title(st.text_area("Tree B"))\n'
BARE_LAUNCHER = """
import sys
from streamlit.web import cli
cli.main(["run", sys.argv[1], "--server.headless=true", "--server.address=127.0.0.1",
          "--browser.gatherUsageStats=false", f"--server.port={sys.argv[-1]}"])
"""

# From the key press that commits the text to the frame after `look` first gives something new.
STOPWATCH = """(look) => {
  const seen = () => look === "title" ? document.querySelector("h1")?.textContent
    : document.querySelector(".st-key-compare-player [data-testid=stBidiComponentIsolated]")
        ?.shadowRoot?.querySelector("canvas");
  const before = seen();
  window.lap = new Promise((resolve) => addEventListener("keydown", () => {
    const started = performance.now();
    const check = () => requestAnimationFrame(seen() && seen() !== before
      ? () => resolve(performance.now() - started) : check);
    check();
  }, { once: true, capture: true }));
}"""
FRAMES = """() => new Promise((resolve) => {
  let frames = 0;
  const started = performance.now();
  const count = (now) => {
    if (now - started > 6000) resolve(1000 * frames / (now - started));
    else { frames += 1; requestAnimationFrame(count); }
  };
  requestAnimationFrame(count);
})"""


def lap(page: Page, text: str, look: str) -> float:
    box = field(page, "Tree B")
    box.fill(text)
    page.evaluate(STOPWATCH, look)
    box.press("Control+Enter")
    milliseconds = float(page.evaluate("window.lap"))
    return milliseconds / 1000


def rest(page: Page) -> None:
    """Let the search for a better order end, as it would while someone looks at the picture."""
    settle(page)
    page.wait_for_function("window.phylovecFindings?.isDone", timeout=180_000)
    settle(page)


def first_picture(page: Page, bare: Page, n: int) -> None:
    paste(page, *newick_pair(n, 1))
    rest(page)
    ours, floor = [], []
    for sprs in range(n // 40 + 5, n // 40 + 12):
        ours.append(lap(page, newick_pair(n, sprs)[1], "canvas"))
        rest(page)
        floor.append(lap(bare, f"{n} {sprs}", "title"))
    seconds, bare_seconds = median(ours), median(floor)
    what = f"{n:,} taxa: paste to picture ({seconds:.2f} s) ÷ bare rerun ({bare_seconds:.2f} s)"
    report(what, seconds / bare_seconds, at_most=4)


def final_answer(page: Page, a: Path, b: Path) -> None:
    """From giving the second 1KP file until the headline has the proven minimum."""
    times = []
    for _ in range(5):
        page.get_by_role("button", name="Forget").click()
        rest(page)
        upload(page, a)
        started = perf_counter()
        uploader(page, 1).set_input_files(b)
        is_final = "() => document.querySelector('h1')?.textContent.includes(': 83 subtrees')"
        page.wait_for_function(is_final, polling=25)
        times.append(perf_counter() - started)
        rest(page)
    report("1KP: from the second file to the final answer, s", median(times), at_most=2)


def frame_rate(page: Page, title: str, at_least: float | None = None) -> None:
    rest(page)
    for is_folded in (True, False):
        display(page, "Differences only", is_folded)
        display(page, "Speed", "2")
        idle = page.evaluate(FRAMES)
        page.get_by_role("button", name="Play").click()
        rate = page.evaluate(FRAMES)
        page.get_by_role("button", name="Pause").click()
        what = f"{title}, {'folded' if is_folded else 'whole'}: {rate:.0f} frames a second"
        report(f"{what} ÷ an empty loop's", rate / idle, at_least=at_least)


@contextmanager
def app_and_bare_app() -> Iterator[tuple[Page, Page]]:
    """Compare at rest, and an app that only echoes its box, each on a server of its own."""
    with tempfile.TemporaryDirectory() as folder, sync_playwright() as playwright:
        script = Path(folder, "bare.py")
        script.write_text(BARE_APP)
        browser = playwright.chromium.launch(executable_path=find_chromium(), args=CHROMIUM_FLAGS)
        bare_command = [sys.executable, "-c", BARE_LAUNCHER, str(script)]
        with running_app() as address, running_app(bare_command, cwd=folder) as bare_address:
            page, bare = (browser.new_page(viewport={"width": 1440, "height": 900}) for _ in "ab")
            page.goto(address)
            bare.goto(bare_address)
            page.locator("canvas").wait_for()
            rest(page)
            yield page, bare


def main() -> None:
    with app_and_bare_app() as (page, bare):
        first_picture(page, bare, 100)
        first_picture(page, bare, 1000)
        frame_rate(page, "1,000 taxa", 0.9)
        pairs = corpus() / "pairs"
        final_answer(page, pairs / "1kp_astral.nwk", pairs / "1kp_concatenation.nwk")
        frame_rate(page, "1KP, 1,178 taxa", 0.9)
        upload(page, pairs / "flu_swineH1_large_ha.nwk", pairs / "flu_swineH1_large_na.nwk")
        frame_rate(page, "swine influenza, 1,763 taxa")


if __name__ == "__main__":
    main()
