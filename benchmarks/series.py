"""A series: its command against the matrix's, and the frame rate of its film."""

from __future__ import annotations

import tempfile
from pathlib import Path

from playwright.sync_api import sync_playwright

from phylovec_core import save_figure, series
from tests.app_driver import CHROMIUM_FLAGS, ask_player, find_chromium

from .browser import FRAMES
from .common import best_times, corpus, phylovec_process, processor_time, report


def birds() -> None:
    """Whole commands, in processor time. The first round may compile."""
    file = corpus() / "runs/birds_bootstrap.nwk.gz"
    steps = series(file, root="midpoint").steps
    report(f"birds: moves in {len(steps)} steps", sum(step.hop or 0 for step in steps))
    report("birds: steps not proven", sum(not step.optimal for step in steps), at_most=0)
    commands = (phylovec_process(name, file, "--root", "midpoint") for name in ("series", "matrix"))
    ours, matrix = best_times(*commands, rounds=3, clock=processor_time)
    report(f"phylovec series ({ours:.2f} s) ÷ matrix ({matrix:.2f} s)", ours / matrix, at_most=3)


def norovirus() -> None:
    """The offline page plays the step of 43 moves."""
    result = series(corpus() / "series/norovirus_windows.nwk", min_support=95)
    with tempfile.TemporaryDirectory() as folder, sync_playwright() as playwright:
        save_figure(result, file := Path(folder, "film.html"))
        browser = playwright.chromium.launch(executable_path=find_chromium(), args=CHROMIUM_FLAGS)
        page = browser.new_page(viewport={"width": 1440, "height": 900})
        page.goto(file.as_uri())
        page.locator("canvas").wait_for()
        ask_player(page, f"view.transport.jump({result.largest})")
        idle = page.evaluate(FRAMES)
        page.get_by_role("button", name="Play").click()
        rate = page.evaluate(FRAMES)
        what = f"norovirus, 334 taxa: {rate:.0f} frames a second ÷ an empty loop's {idle:.0f}"
        report(what, rate / idle, at_least=0.9)


if __name__ == "__main__":
    birds()
    norovirus()
