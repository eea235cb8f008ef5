"""Take the manual's picture of each page anew: ``python -m assets.pictures.screenshots``.

Name some pages, such as ``network learn``, to take only those.
"""

from __future__ import annotations

import io
import sys
from collections import Counter
from collections.abc import Callable
from pathlib import Path

from PIL import Image
from playwright.sync_api import Page, sync_playwright

from tests.app_driver import CHROMIUM_FLAGS, find_chromium, running_app, settle

FOLDER = Path(__file__).parent
WIDTH, HEIGHT = 1280, 720


def _wait_for_the_search(page: Page) -> None:
    page.wait_for_function("window.phylovecFindings?.isDone")


def _as_it_opens(_page: Page) -> None:
    pass


def _go_to_the_lessons_end(page: Page) -> None:
    page.get_by_text("Lecturer’s mode").click()
    settle(page)
    page.locator(".storyboard").press("End")


# For each picture: the address, and what to do there first.
PICTURES: dict[str, tuple[str, Callable[[Page], None]]] = {
    "compare": ("/", _wait_for_the_search),
    "tree-sets": ("/tree-sets", _as_it_opens),
    "network": ("/network?example=bread", _as_it_opens),
    "learn": ("/learn?lesson=encode", _go_to_the_lessons_end),
    "tree-space": ("/tree-space?view=graph", _as_it_opens),
    "experiments": ("/experiments?experiment=spr", _as_it_opens),
}


def _with_a_palette(picture: Image.Image) -> Image.Image:
    """A palette makes the file much smaller.

    Left to itself, Pillow would merge the pale backgrounds, so the commonest colours are added.
    """
    pixels = picture.tobytes()
    counts = Counter(pixels[at : at + 3] for at in range(0, len(pixels), 3))
    commonest = b"".join(colour for colour, _ in counts.most_common(16))
    others = picture.quantize(240, Image.Quantize.FASTOCTREE).getpalette() or []
    palette = Image.new("P", (1, 1))
    palette.putpalette(commonest + bytes(others[: 3 * 240]))
    return picture.quantize(palette=palette, dither=Image.Dither.NONE)


def take(page: Page, name: str, server: str) -> None:
    address, prepare = PICTURES[name]
    page.goto(server + address)
    page.locator(".phylovec :is(canvas, svg)").filter(visible=True).first.wait_for()
    settle(page)
    prepare(page)
    page.mouse.move(0, 0)
    settle(page)
    picture = Image.open(io.BytesIO(page.screenshot())).convert("RGB")
    _with_a_palette(picture).save(FOLDER / f"{name}.png", optimize=True)


if __name__ == "__main__":
    with running_app() as server, sync_playwright() as playwright:
        flags = [*CHROMIUM_FLAGS, "--disable-lcd-text", "--font-render-hinting=none"]
        browser = playwright.chromium.launch(executable_path=find_chromium(), args=flags)
        for name in sys.argv[1:] or PICTURES:
            tab = browser.new_page(
                viewport={"width": WIDTH, "height": HEIGHT}, reduced_motion="reduce"
            )
            tab.set_default_timeout(180_000)
            take(tab, name, server)
            tab.close()
