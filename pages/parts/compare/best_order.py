"""The search for a better taxon order: its offers under the headline, and its section below."""

from __future__ import annotations

import streamlit as st

from phylovec_core._support.wording import counted
from phylovec_core.comparison import compare_pair
from phylovec_core.prepare.pair import TreePair

from ...widgets.jobs import show_progress
from ...widgets.libraries import DRAWING
from ...widgets.messages import show_notices
from ...widgets.player import show_figure
from ...widgets.session import remember
from .jobs import Found
from .study import Study

LONGER = {30.0: "30 seconds", 120.0: "2 minutes", 600.0: "10 minutes"}
_EFFORT = "A busy server takes longer, and finds the same. You can stop at any time."
_MINIMUM = (
    "The HOP distance depends on which taxon gets which number. Its minimum over all orders, "
    "**mHOP**, is a property of the two trees alone: "
)
MEANING = (
    f"{_MINIMUM}the **fewest hybridization events** (in viruses, reassortments) that could "
    "reconcile them. Errors in the trees, and incomplete lineage sorting, raise it too."
)
MEANING_WITH_LINKS = (
    f"{_MINIMUM}the **fewest host switches or gene transfers** that could reconcile them, were "
    "there no other events. Duplications, losses and errors in the trees raise it too."
)


def _moves_as_written(pair: TreePair) -> int:
    return compare_pair(pair, "first").hop


def offer_a_better_order(study: Study) -> None:
    """Offer an order with fewer moves, unless the page is about to take it by itself."""
    state, comparison, best = study.state, study.comparison, study.best
    if best and best.distance < comparison.hop and not state.wants_best_order(comparison.taxa):
        fewest = counted(best.distance, "move")
        st.markdown(f"A better order needs only **{fewest}**.", width="content")
        st.button("Use it", type="primary", on_click=state.hold_order, args=("best", best.order))


def offer_the_files_order(study: Study) -> None:
    """Offer the way back, if the page has put the user's taxa in the best order."""
    state = study.state
    if state.ordering.kind != "best" or not state.is_own or not study.comparison.hop:
        return
    written = counted(remember("compare.written", _moves_as_written, study.comparison.pair), "move")
    with st.container(horizontal=True, vertical_alignment="center", gap="xsmall"):
        st.markdown(f"Taxa were reordered: the file’s order needs {written}.", width="content")
        st.button("Back to the file’s order", on_click=state.order, kwargs={"kind": "first"})


def _random_distances(pair: TreePair) -> list[int]:
    from phylovec_core.search.anneal import Landscape

    orders = max(10, min(1000, 2_000_000 // len(pair.written)))
    return Landscape(*pair.refined).random_distances(orders)


def _histogram(distances: list[int], in_use: int, best: int, is_proven: bool) -> str:
    from phylovec_core.draw.charts.order_histogram import order_histogram
    from phylovec_core.draw.figures import to_svg

    with DRAWING:
        return to_svg(order_histogram(distances, in_use, best, is_proven))


def _show_progress(study: Study) -> bool:
    """Returns whether a search is running."""

    def words(_found: Found | None) -> str:
        best = study.best
        return f"Between {best.lower_bound:,} and {best.distance:,} so far" if best else "Searching"

    if (job := study.search) is None:
        return False
    seen = job.status
    show_progress(job, seen, words, "Stop the search")
    return seen.is_running


def show_order_section(study: Study) -> None:
    st.header("Does the taxon order matter?", anchor=False)
    words, picture = st.columns([2, 3], gap="large")
    comparison, found = study.comparison, study.best
    with words:
        st.markdown(MEANING_WITH_LINKS if comparison.pair.links else MEANING)
        if not _show_progress(study):
            found = study.best
            show_notices(found.notices if found else ())
            if not (found and found.optimal):
                with st.container(horizontal=True, vertical_alignment="bottom"):
                    work = st.selectbox(
                        "For about", LONGER, format_func=LONGER.__getitem__, help=_EFFORT
                    )
                    st.button("Search longer", on_click=study.search_longer, args=(work,))
    if found:
        distances = remember("compare.random", _random_distances, comparison.pair)
        svg = remember(
            "compare.histogram",
            _histogram,
            distances,
            comparison.hop,
            found.distance,
            found.optimal,
        )
        with picture:
            show_figure(
                svg, "A histogram of the HOP distance over random taxon orders", "histogram"
            )
