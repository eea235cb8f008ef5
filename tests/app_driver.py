"""Starting the real app on loopback and driving it in Chromium, for tests and benchmarks."""

import os
import re
import shutil
import socket
import subprocess
import sys
import tempfile
import time
import urllib.request
from collections.abc import Iterator, Sequence
from contextlib import contextmanager
from pathlib import Path
from typing import Any

from playwright.sync_api import Locator, Page

ROOT = Path(__file__).parent.parent
CHROMIUM_FLAGS = ["--disable-background-networking", "--disable-component-update"]
# The headless shell comes first, as it opens a page with a third less work.
CHROMIUM_NAMES = ["chromium-headless-shell", "chromium", "chromium-browser", "google-chrome"]
# Enough for a server that must first compile its loops, on a busy machine.
LONGEST_WAIT_MS = 60_000
# The sidebar goes on moving for as long as an expander is opening.
SCROLL_INTO_VIEW_AND_REST = """async (box) => {
    const isOpening = () => box.closest("details")?.getAnimations().length;
    for (let stillFrames = 0, last; stillFrames < 5; ) {
        if (!isOpening()) box.scrollIntoView({ block: "center" });
        await new Promise(requestAnimationFrame);
        const { top } = box.getBoundingClientRect();
        stillFrames = top === last && !isOpening() ? stillFrames + 1 : 0;
        last = top;
    }
}"""


def find_chromium() -> str | None:
    names = [os.environ.get("PHYLOVEC_CHROMIUM", ""), *CHROMIUM_NAMES]
    return next(filter(None, map(shutil.which, names)), None)


def _wait_until_healthy(server: subprocess.Popen[bytes], address: str) -> bool:
    """False as soon as the server has died, or when it has taken too long."""
    direct = urllib.request.build_opener(urllib.request.ProxyHandler({}))
    deadline = time.monotonic() + LONGEST_WAIT_MS / 1000
    while server.poll() is None and time.monotonic() < deadline:
        try:
            direct.open(f"{address}/_stcore/health", timeout=5).close()
            return True
        except OSError:
            time.sleep(0.1)
    return False


def _has_traceback(log: str) -> bool:
    """Streamlit logs one of its own if a visitor leaves just as it sends them something."""
    errors = re.findall(r"Traceback \(most recent call last\):\n(?:\s.*\n)*(\S*)", log)
    return any(error != "starlette.websockets.WebSocketDisconnected:" for error in errors)


@contextmanager
def running_app(command: Sequence[str | Path] = (), **popen_options: Any) -> Iterator[str]:
    """Yields the address of a fresh server."""
    with socket.socket() as probe:
        probe.bind(("127.0.0.1", 0))
        port = probe.getsockname()[1]
    command = command or [sys.executable, "-m", "phylovec_core.cli"]
    arguments = [*command, "--no-browser", "--host", "127.0.0.1", "--port", str(port)]
    address = f"http://127.0.0.1:{port}"
    with tempfile.TemporaryFile() as log:
        options: dict[str, Any] = {"cwd": ROOT, "stdout": log, "stderr": log, **popen_options}
        server = subprocess.Popen(arguments, **options)
        try:
            if has_started := _wait_until_healthy(server, address):
                yield address
        finally:
            server.kill()
            server.wait()
        log.seek(0)
        output = log.read().decode()
        assert has_started, f"The server did not start.\n{output}"
        assert not _has_traceback(output), output


def settle(page: Page) -> None:
    """Wait until the script has run and the page is drawn."""
    is_idle = "() => !!document.querySelector('[data-test-script-state=notRunning]')"
    for _ in range(2):  # One run may start another.
        page.wait_for_timeout(200)
        # Waiting for a selector would look only twice a second.
        page.wait_for_function(is_idle, polling=25, timeout=LONGEST_WAIT_MS)


def field(page: Page, label: str) -> Locator:
    """A widget that the app has replaced stays in the page, hidden, until the run ends."""
    return page.get_by_label(label, exact=True).filter(visible=True)


def type_into(page: Page, label: str, text: str, commit: str = "Control+Enter") -> None:
    box = field(page, label)
    box.fill(text)
    box.press(commit)
    settle(page)


def paste(page: Page, a: str, b: str) -> None:
    type_into(page, "Tree A", a)
    type_into(page, "Tree B", b)


def uploader(page: Page, index: int = 0) -> Locator:
    """The uploaders' places are there at once, but their inputs appear in any order."""
    place = page.locator(".stElementContainer[class*=-upload-]").nth(index)
    return place.locator("input[type=file]")


def upload(page: Page, *paths: Path) -> None:
    for index, path in enumerate(paths):
        uploader(page, index).set_input_files(path)
        page.get_by_text(f"From {Path(path).name}").nth(paths[:index].count(path)).wait_for()
        settle(page)


def choose(page: Page, label: str, option: str) -> None:
    box = page.get_by_role("combobox", name=label)
    # A list closes when the page scrolls, so let it come to rest and scroll first.
    box.evaluate(SCROLL_INTO_VIEW_AND_REST)
    box.click()
    page.get_by_role("option", name=option).first.click()
    settle(page)


def download(page: Page, label: str) -> bytes:
    with page.expect_download(timeout=LONGEST_WAIT_MS) as waiting:
        page.get_by_role("button", name=label).first.click()
    return Path(waiting.value.path()).read_bytes()


def open_export(page: Page, tab: str = "Figure") -> Locator:
    """Open the export dialog, unless it is open, and give this tab of it."""
    dialog = page.get_by_role("dialog")
    if not dialog.is_visible():
        page.get_by_role("button", name="Share and export").click()
    dialog.get_by_role("tab", name=tab).click()
    settle(page)
    return dialog.get_by_role("tabpanel", name=tab)


def shared_link(page: Page) -> str:
    return open_export(page, "Link").locator("code").inner_text()


def ask_player(page: Page, expression: str, index: int = 0) -> Any:
    """Evaluate an expression in which `view` is the player's JavaScript object."""
    return page.locator(".phylovec").nth(index).evaluate(f"({{ view }}) => {expression}")


def display(page: Page, label: str, value: bool | str = True) -> None:
    """Set a switch of the player's Display menu, or pick from a list there."""
    menu = page.locator("details.display")
    menu.locator("summary").click()
    if isinstance(value, str):
        menu.get_by_label(label).select_option(value)
    else:
        menu.get_by_label(label).set_checked(value)
    menu.locator("summary").click()


def vector_on_screen(page: Page, row: int = 0) -> tuple[int, ...]:
    """The entries of one row of the player, as the eye reads them."""
    boxes = page.locator(f'.entry[data-row="{row}"]').evaluate_all(
        """entries => entries.map(entry => {
            const { x, y } = entry.getBoundingClientRect();
            return [Math.round(y), x, Number(entry.textContent)];
        })"""
    )
    return tuple(number for _, _, number in sorted(boxes))


def clades_on_screen(page: Page) -> set[frozenset[str]]:
    """The clades of the moving tree, from the branches that the canvas was last given."""
    names, parent, tips = ask_player(
        page,
        "(({ tree }) => [view.model.data.names, [...tree.parent], tree.tips])(view.stage.sides[0])",
    )
    below: dict[int, set[str]] = {}
    for tip in tips:
        node = tip
        while node:
            below.setdefault(node, set()).add(names[tip // 2 - 1])
            node = parent[node]
    return set(map(frozenset, below.values()))
