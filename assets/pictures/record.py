"""Make the manual's pictures anew, from the real app: ``python -m assets.pictures.record``."""

from __future__ import annotations

import io
from collections.abc import Iterator
from dataclasses import dataclass
from math import cos, pi
from pathlib import Path

from PIL import Image
from playwright.sync_api import Page, sync_playwright

from phylovec_core.cli import main
from tests.app_driver import CHROMIUM_FLAGS, ask_player, find_chromium, running_app, settle
from tests.browser.hands import Point, answered, entry, middle, point_of

FOLDER = Path(__file__).parent
EXAMPLES = FOLDER.parent / "examples"
SIDEBAR, WIDTH, HEIGHT = 300, 1300, 720
FRAMES_A_DRAG, FRAMES_TO_SETTLE = 16, 7
MILLISECONDS_A_FRAME, MILLISECONDS_TO_LOOK = 70, 2000

# A screenshot takes longer than a frame and has no pointer in it. So the page's clock is stopped,
# to be advanced by hand, and an arrow follows the mouse.
SLOW_MOTION_AND_POINTER = """() => {
  window.stoppedAt = performance.now();
  performance.now = () => stoppedAt;
  const arrow = document.body.appendChild(document.createElement("div"));
  arrow.innerHTML = `<svg width="18" height="24"><path d="M1 1v18l5-4 3 7 3-1-3-7h7z" fill="#111"
    stroke="#fff" stroke-width="1.5"/></svg>`;
  arrow.style.cssText = "position: fixed; top: 0; left: 0; z-index: 9999999; pointer-events: none";
  const follow = ({ clientX, clientY }) => { arrow.style.translate = `${clientX}px ${clientY}px`; };
  addEventListener("pointermove", follow, { capture: true });
}"""
ADVANCE = """(milliseconds) => {
  stoppedAt += milliseconds;
  return new Promise(requestAnimationFrame);
}"""


@dataclass
class _Mouse:
    """Moves the real mouse a frame at a time. Each method yields how long to show its frames."""

    page: Page
    at: Point

    def _frames(self, count: int) -> Iterator[int]:
        for _ in range(count):
            self.page.evaluate(ADVANCE, MILLISECONDS_A_FRAME)
            yield MILLISECONDS_A_FRAME

    def go_to(self, end: Point, frames: int) -> Iterator[int]:
        (x, y), self.at = self.at, end
        for frame in range(1, frames + 1):
            share = (1 - cos(pi * frame / frames)) / 2
            self.page.mouse.move(x + share * (end[0] - x), y + share * (end[1] - y))
            yield from self._frames(1)

    def drag(self, start: Point, end: Point) -> Iterator[int]:
        yield from self.go_to(start, 6)
        yield MILLISECONDS_TO_LOOK // 4
        self.page.mouse.down()
        yield from self.go_to(end, FRAMES_A_DRAG)
        yield from self._frames(FRAMES_TO_SETTLE)
        yield MILLISECONDS_TO_LOOK // 2
        self.page.mouse.up()
        answered(self.page)
        settle(self.page)
        self.page.wait_for_function("window.phylovecFindings?.isDone")
        settle(self.page)
        yield from self._frames(FRAMES_TO_SETTLE)
        yield MILLISECONDS_TO_LOOK


def _scenes(page: Page) -> Iterator[int]:
    """Yields how long to show what is on screen."""
    page.wait_for_function("window.phylovecFindings?.isDone")
    settle(page)
    # The player may have measured its room while the page above it was still loading.
    ask_player(page, "(view.pageTop = null, view.resize())")
    page.evaluate(SLOW_MOTION_AND_POINTER)
    mouse = _Mouse(page, (WIDTH - 200, HEIGHT - 150))
    page.mouse.move(*mouse.at)
    yield MILLISECONDS_TO_LOOK
    yield from mouse.drag(point_of(page, "Golden mole"), point_of(page, "Elephant", "Manatee"))
    # The horse's entry goes to the gap above the same entry of the other tree.
    horse = ask_player(page, "view.data.names").index("Horse") + 1
    (x, y), (goal, _) = middle(entry(page, horse)), middle(entry(page, horse, row=1))
    yield from mouse.drag((x, y), (goal, y))


def record_the_app(page: Page) -> None:
    frames, durations = [], []
    for duration in _scenes(page):
        shot = Image.open(io.BytesIO(page.screenshot())).convert("RGB")
        frames.append(shot.crop((SIDEBAR + 10, 0, WIDTH - 10, HEIGHT)))
        durations.append(duration)
    # One palette for all, so that what stands still is stored once.
    sample = Image.new("RGB", (frames[0].width, HEIGHT * len(frames)))
    for at, frame in enumerate(frames):
        sample.paste(frame, (0, HEIGHT * at))
    palette = sample.quantize(160, Image.Quantize.FASTOCTREE)
    first, *rest = (frame.quantize(palette=palette, dither=Image.Dither.NONE) for frame in frames)
    first.save(
        FOLDER / "compare.gif", save_all=True, append_images=rest, duration=durations, loop=0
    )


def draw_the_worked_example() -> None:
    trees = [str(EXAMPLES / f"wasps_{gene}.nwk") for gene in ("COI", "28S")]
    options = ["--root", "Ibalia", "--min-support", "70", "--order", "best"]
    figure = FOLDER / "wasps.png"
    main(
        [
            "compare",
            *trees,
            *options,
            f"--table={EXAMPLES / 'wasps_table.csv'}",
            f"--figure={figure}",
        ]
    )
    Image.open(figure).convert("RGB").quantize(128, Image.Quantize.FASTOCTREE).save(figure)


if __name__ == "__main__":
    draw_the_worked_example()
    with running_app() as address, sync_playwright() as playwright:
        flags = [*CHROMIUM_FLAGS, "--disable-lcd-text", "--font-render-hinting=none"]
        browser = playwright.chromium.launch(executable_path=find_chromium(), args=flags)
        tab = browser.new_page(viewport={"width": WIDTH, "height": HEIGHT})
        tab.set_default_timeout(120_000)
        tab.goto(address)
        tab.locator("canvas").wait_for()
        settle(tab)
        record_the_app(tab)
