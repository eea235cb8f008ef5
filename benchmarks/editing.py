"""In Chromium: the frame rate while a clade is dragged, and the time from a drop to new numbers."""

from __future__ import annotations

from statistics import median

from playwright.sync_api import Page

from tests.app_driver import ask_player, display, paste

from .browser import FRAMES, app_and_bare_app, lap, rest
from .common import newick_pair, report

# Where a clade of about a twentieth of the taxa is, and a branch half the picture away from it.
PLACES = """(() => {
  const { stage, model } = view;
  const { tree, px, py } = stage.sides[0];
  const { left, top } = stage.canvas.getBoundingClientRect();
  const onView = tree.shown.filter((node) => py(node) > 40 && py(node) < stage.height - 40);
  const least = (cost) => onView.reduce((best, node) => (cost(node) < cost(best) ? node : best));
  const clade = least((node) => Math.abs(tree.size[node] - model.data.names.length / 20));
  const far = least((node) => -Math.abs(py(node) - py(clade)));
  return [clade, far].map((node) => [left + px(node), top + py(node)]);
})()"""
# A real mouse cannot be driven once a frame from outside. Like a hand, this one rests every second,
# which is when the vectors preview the move.
SWEEP = """({ view }) => {
  const { left, top, height } = view.stage.canvas.getBoundingClientRect();
  const { rootX, tipX } = view.stage.sides[0];
  const started = performance.now();
  const move = (now) => {
    if (!view.editor.hand.held) return;
    const seconds = (now - started) / 1000;
    const phase = 2 * (Math.floor(seconds) + Math.min(1, (seconds % 1) / 0.7));
    const clientX = left + rootX + (tipX - rootX) * (0.6 + 0.35 * Math.cos(1.7 * phase));
    const clientY = top + height * (0.5 + 0.4 * Math.sin(phase));
    view.element.dispatchEvent(new PointerEvent("pointermove", { clientX, clientY, buttons: 1 }));
    requestAnimationFrame(move);
  };
  requestAnimationFrame(move);
}"""
# From the drop to the frame after the server's answer is in the headline and in the picture.
STOPWATCH = """({ view }) => {
  const headline = () => document.querySelector("h1").textContent;
  const before = headline();
  window.lap = new Promise((resolve) => addEventListener("pointerup", () => {
    const started = performance.now();
    const check = () => requestAnimationFrame(headline() !== before && !view.editor.pending.length
      ? () => resolve(performance.now() - started) : check);
    check();
  }, { once: true, capture: true }));
}"""


def pick_up(page: Page) -> None:
    start, end = ask_player(page, PLACES)
    page.mouse.move(*start)
    page.mouse.down()
    page.mouse.move(*end, steps=4)
    assert ask_player(page, "Boolean(view.editor.hand.held?.aim)")


def drop_to_numbers(page: Page, bare: Page, n: int) -> None:
    paste(page, *newick_pair(n, 5))
    ours, floor = [], []
    for turn in range(7):
        rest(page)
        pick_up(page)
        page.locator(".phylovec").first.evaluate(STOPWATCH)
        page.mouse.up()
        ours.append(float(page.evaluate("window.lap")) / 1000)
        rest(page)
        floor.append(lap(bare, str(turn), "title"))
        page.get_by_role("button", name="Undo").click()
    seconds, bare_seconds = median(ours), median(floor)
    what = f"{n:,} taxa: drop to new numbers ({seconds:.2f} s) ÷ bare rerun ({bare_seconds:.2f} s)"
    report(what, seconds / bare_seconds, at_most=3)


def frame_rate(page: Page, n: int) -> None:
    paste(page, *newick_pair(n, 30))
    rest(page)
    for is_folded in (True, False):
        display(page, "Differences only", is_folded)
        idle = page.evaluate(FRAMES)
        pick_up(page)
        page.locator(".phylovec").first.evaluate(SWEEP)
        rate = page.evaluate(FRAMES)
        page.keyboard.press("Escape")
        page.mouse.up()
        title = f"{n:,} taxa, {'folded' if is_folded else 'whole'}"
        what = f"{title}: dragging at {rate:.0f} frames a second"
        report(f"{what} ÷ an empty loop's", rate / idle, at_least=0.9)


def main() -> None:
    with app_and_bare_app() as (page, bare):
        drop_to_numbers(page, bare, 100)
        frame_rate(page, 1000)


if __name__ == "__main__":
    main()
