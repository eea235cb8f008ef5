"""Trees joined in a network: a first one at once, and the search for a smaller one."""

from __future__ import annotations

from dataclasses import dataclass, replace
from functools import partial

import streamlit as st

from phylovec_core._support.wording import counted
from phylovec_core.errors import PhylovecError
from phylovec_core.formats.reader import read_tree
from phylovec_core.formats.saved_network import Held
from phylovec_core.join.comparable import Comparable
from phylovec_core.join.result import JoinResult, join_as_before, join_in_order

from ...widgets.background import Job
from ...widgets.jobs import follow, interrupt_jobs, job_for, show_failure
from ...widgets.session import remember
from .join_job import search_networks
from .state import MEMORY

JOINING = "network.joining"
SHORT_WORK, LONGER_WORK = 10.0, 120.0  # in seconds
_JOINS_KEPT = 4
_SECONDS_TO_WAIT = 0.4  # A small search ends sooner, and then the picture is drawn only once.
_MEANING = (
    "Each reticulation is a hybridization, reassortment or transfer that the trees need, unless it "
    "stands for an error in them or for incomplete lineage sorting. A node with k parents counts "
    "k − 1. For three or more trees, a network that is not tree-child may need fewer."
)


@dataclass(frozen=True)
class Joining:
    """The search for a network, and perhaps a `kept` one from a link or from Compare.

    A kept network stays on view until the visitor asks for another.
    """

    job: Job[JoinResult]
    kept: JoinResult | None = None
    notices: tuple[str, ...] = ()

    @property
    def found(self) -> JoinResult:
        found = self.job.status.best
        assert found is not None  # The job starts from a first network.
        return found

    @property
    def shown(self) -> JoinResult:
        found = self.found
        return replace(self.kept, lower_bound=found.lower_bound) if self.kept else found


def stop_joining() -> None:
    interrupt_jobs(JOINING)


def _job(first: JoinResult) -> Job[JoinResult]:
    work = partial(search_networks, SHORT_WORK)
    return job_for(JOINING, first.comparable, work, best=first, keep=_JOINS_KEPT)


def _start(comparable: Comparable, held: Held) -> Joining:
    kept = None
    notices: tuple[str, ...] = ()
    if held.order:
        try:
            kept = join_as_before(comparable, held.order, list(map(read_tree, held.resolved)))
        except PhylovecError:
            notices = ("The saved network does not fit its trees, so they were joined afresh.",)
    job = _job(kept or join_in_order(comparable, comparable.taxa, work=0))
    job.ended.wait(_SECONDS_TO_WAIT)
    return Joining(job, kept, notices)


def current_joining(comparable: Comparable) -> Joining:
    """The search for these trees. A short one starts by itself, and again if it was interrupted."""
    joining = remember(JOINING, _start, comparable, MEMORY.work.held)
    return replace(joining, job=_job(joining.found))


def _let_go() -> None:
    MEMORY.work.set(held=Held())


def _show_state(joining: Joining, shown: JoinResult, is_running: bool) -> None:
    job, found = joining.job, joining.found
    if joining.kept and found.reticulations < shown.reticulations:
        fewer = counted(found.reticulations, "reticulation")
        st.markdown(f"Another network needs only **{fewer}**", width="content", help=_MEANING)
        st.button("Use it", type="primary", on_click=_let_go)
    elif is_running:
        st.progress(job.status.share, width=140)
        fewest = min(found.reticulations, shown.reticulations)
        bounds = f"at least {found.lower_bound:,}, at most {fewest:,}"
        st.markdown(f"Searching: {bounds}", width="content")
        st.button("Stop the search", on_click=job.stop)
    elif shown.optimal:
        words = f"✓ {shown.reticulations:,} is the minimum among tree-child networks"
        st.markdown(words, width="content", help=_MEANING)
    else:
        bounds = f"between {shown.lower_bound:,} and {shown.reticulations:,}"
        words = f"Among tree-child networks, the fewest possible is **{bounds}**"
        st.markdown(words, width="content", help=_MEANING)
        st.button(
            "Search longer",
            help="About two minutes, or more while the server is busy. You can stop at any time.",
            on_click=job.start,
            args=(partial(search_networks, LONGER_WORK),),
        )


def show_search(joining: Joining, shown: JoinResult, was_running: bool) -> None:
    """One line, which refreshes itself for as long as the search runs."""
    job, held = joining.job, MEMORY.work.held

    def draw() -> None:
        with st.container(horizontal=True, vertical_alignment="center", key="headline"):
            _show_state(joining, shown, was_running)

    def is_outdated() -> bool:
        is_another_network = MEMORY.work.held != held or joining.shown.network is not shown.network
        return is_another_network or job.status.is_running != was_running

    follow(draw, was_running, is_outdated)
    show_failure(job, "The search for a smaller network")
