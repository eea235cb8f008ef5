"""The common forest, and the way on to a network of the two trees."""

from __future__ import annotations

import streamlit as st

from phylovec_core.comparison import Comparison
from phylovec_core.draw.comparison.forest_sheet import ForestLayout, forest_pages, forest_sheet
from phylovec_core.draw.comparison.scene import Scene

from ...widgets.libraries import DRAWING, load_libraries
from ...widgets.player import show_figure
from ...widgets.session import remember
from .memory import MEMORY


def toytree_svg(sheet: ForestLayout) -> str:
    # toytree takes seconds to import, so it waits until the rest of the page is up.
    load_libraries("toytree")
    from phylovec_core.draw.comparison.forest_toytree import forest_svg

    with DRAWING:
        return forest_svg(sheet)


def _numbers(ranks: range) -> str:
    return f"{ranks.start + 1} to {ranks.stop}" if len(ranks) > 1 else str(ranks.stop)


def show_forest(scene: Scene) -> None:
    st.header("The common forest", anchor=False)
    st.caption(
        "Cut the dashed branches, and both trees fall into these same pieces."
        if scene.comparison.hop
        else "No branch has to be cut, so the forest is the whole tree."
    )
    if scene.arbitrary:
        st.caption(
            "Groups that neither tree resolves are drawn as polytomies. The Newick and JSON "
            "downloads hold them resolved, arbitrarily, as the vectors do."
        )
    pages = forest_pages(scene)
    ranks = pages[0]
    if len(pages) > 1:
        ranks = st.selectbox(
            "Pieces on view, largest first",
            pages,
            format_func=_numbers,
            width=260,
        )
    with st.spinner("Drawing the forest"):
        svg = remember("compare.forest", toytree_svg, forest_sheet(scene, ranks))
    show_figure(svg, "The pieces of the common forest, largest first", "forest")


def show_network_button(comparison: Comparison) -> None:
    is_of_hybrids = comparison.hop and not comparison.pair.links
    if is_of_hybrids and st.button(
        "Join both trees in a network",
        icon=":material/hub:",
        help="The tree-child network that displays both trees, with one reticulation "
        "for each move.",
    ):
        load_libraries()
        from ..network.inputs import open_joined_network

        open_joined_network(MEMORY.work, comparison)
