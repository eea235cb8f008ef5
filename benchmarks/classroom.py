"""A class of 30 on one server, on loopback.

Thirty browsers would measure this machine and not the server, so each student is a client of
Streamlit's own protocol who opens a link to trees of their own.
"""

from __future__ import annotations

import asyncio
import re
from dataclasses import dataclass
from statistics import median
from time import perf_counter

from streamlit.proto.BackMsg_pb2 import BackMsg
from streamlit.proto.ForwardMsg_pb2 import ForwardMsg
from websockets.asyncio.client import ClientConnection, connect

from phylovec_core.export.saved import to_link
from phylovec_core.formats import saved
from phylovec_core.options import Ordering, Preparation, View
from tests.app_driver import running_app

from .common import newick_pair, report

STUDENTS = 30
SECONDS_BETWEEN_STUDENTS = 1.0


@dataclass
class Visit:
    seconds_to_picture: float
    owners_seen: set[str]
    buttons: dict[str, str]
    bytes_sent: int = 0


def link_for(owner: str, n: int, sprs: int | None) -> str:
    texts = newick_pair(n, sprs, seed=sum(owner.encode()))
    # Every taxon carries its owner's name, so that a leak between sessions would show.
    a, b = (text.replace("t", f"{owner}_t") for text in texts)
    return "c=" + to_link(saved.SavedComparison(a, b, Preparation(), Ordering(), View()))


async def run_page(socket: ClientConnection, query: str, click: str = "") -> Visit:
    request = BackMsg()
    request.rerun_script.query_string = query
    if click:
        request.rerun_script.widget_states.widgets.add(id=click, trigger_value=True)
    started, visit = perf_counter(), Visit(0, set(), {})
    await socket.send(request.SerializeToString())
    while True:
        data = await asyncio.wait_for(socket.recv(decode=False), 180)
        visit.bytes_sent += len(data)
        message = ForwardMsg.FromString(data)
        element = message.delta.new_element
        assert not element.HasField("exception"), element.exception.message
        visit.owners_seen |= {owner.decode() for owner in re.findall(rb"(user\d+)_t", data)}
        if element.HasField("bidi_component") and not visit.seconds_to_picture:
            visit.seconds_to_picture = perf_counter() - started
        if element.HasField("button"):
            visit.buttons[element.button.label] = element.button.id
        if (
            message.HasField("script_finished")
            and message.script_finished == ForwardMsg.FINISHED_SUCCESSFULLY
        ):
            return visit


async def student(url: str, number: int, delay: float = 0) -> float:
    await asyncio.sleep(delay)
    async with connect(
        url, max_size=None, proxy=None, open_timeout=120, ping_interval=None
    ) as socket:
        visit = await run_page(socket, link_for(f"user{number}", 40, 6))
    assert visit.owners_seen == {f"user{number}"}, "A student saw another's trees."
    return visit.seconds_to_picture


async def lesson(url: str, title: str, gap: float, alone: float) -> None:
    times = await asyncio.gather(*(student(url, at, gap * at) for at in range(STUDENTS)))
    report(f"{title}: median ({median(times):.2f} s) ÷ alone", median(times) / alone)
    report(f"{title}: slowest, s", max(times))


async def offered_a_longer_search(socket: ClientConnection, query: str) -> Visit:
    """The page once its first searches have ended."""
    for _ in range(60):
        await asyncio.sleep(2)
        if "Search longer" in (visit := await run_page(socket, query)).buttons:
            return visit
    raise AssertionError("No longer search was offered.")


async def bytes_a_click(url: str) -> None:
    """A click outside the player runs the page again, and the server sends all of it."""
    for taxa, sprs in ((40, 6), (300, 30)):
        async with connect(url, max_size=None, proxy=None, ping_interval=None) as socket:
            query = link_for("user98", taxa, sprs)
            await run_page(socket, query)
            await asyncio.sleep(10)  # for the searches, whose findings are sent too
            sent = (await run_page(socket, query)).bytes_sent
        report(f"{taxa} taxa, {sprs} SPRs apart: kB sent for a click", sent / 1000)


async def main(url: str) -> None:
    await student(url, 0)
    await asyncio.sleep(8)  # The first search compiles.
    await bytes_a_click(url)
    alone = median([await student(url, at, 0.5) for at in range(7)])
    report("one student alone: time to the picture, s", alone)
    await lesson(url, "30 within half a minute", SECONDS_BETWEEN_STUDENTS, alone)
    await lesson(url, "30 in the same instant", 0, alone)

    async with connect(url, max_size=None, proxy=None, ping_interval=None) as socket:
        query = link_for("user99", 300, None)
        button = (await offered_a_longer_search(socket, query)).buttons["Search longer"]
        searching = await run_page(socket, query, click=button)
        assert "Stop the search" in searching.buttons
        await lesson(
            url, "30 within half a minute, beside a long search", SECONDS_BETWEEN_STUDENTS, alone
        )
    print("No student was sent another's taxa.")


if __name__ == "__main__":
    with running_app() as address:
        asyncio.run(main(address.replace("http", "ws") + "/_stcore/stream"))
