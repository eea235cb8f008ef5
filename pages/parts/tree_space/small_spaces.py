"""Whole tree spaces, for a handful of taxa."""

from __future__ import annotations

from itertools import accumulate

import streamlit as st

from phylovec_core import all_vectors, apply_hop, count_trees, hop_distance, shortest_path
from phylovec_core._support.wording import counted
from phylovec_core.draw.player.data import walk_data
from phylovec_core.space import graph_facts, hop_graph
from phylovec_core.teaching.storyboards.stills import Tile, graph_picture, short_newick, tree_grid

from ...widgets.binding import bind, bound_select
from ...widgets.messages import show_summary
from ...widgets.player import show_player


def all_trees() -> None:
    show_summary(
        f"All {count_trees(4)} trees on four taxa, and their vectors",
        lead="Each tree on three taxa gives five in turn, with taxon 4 on each of its branches. "
        "Underlined numbers are leaves; a colour is one taxon’s path.",
    )
    tiles = [Tile(vector) for vector in all_vectors(4)]
    show_player(tree_grid(tiles, 5, "The trees on four taxa with their vectors"), "all-trees")


def _facts_table() -> None:
    st.header("The graph in numbers", anchor=False)
    st.caption(
        "Computed from the graphs. The diameter, the longest of all shortest paths, is n − 2."
    )
    rows = [graph_facts(n) for n in range(3, 7)]
    st.table(
        [
            {
                "Taxa": str(facts.taxa),
                "Trees": f"{facts.trees:,}",
                "Edges": f"{facts.edges:,}",
                "Diameter": str(facts.diameter),
                "Degree, or number of neighbours (and trees with it)": ", ".join(
                    f"{degree} ({count})" for degree, count in facts.degrees.items()
                ),
            }
            for facts in rows
        ]
    )


def graph_view() -> None:
    state = st.session_state
    n = state.setdefault("space.n", 4)
    trees = list(hop_graph(n))
    from_key, to_key = f"space.from.{n}", f"space.to.{n}"
    farthest = max(range(len(trees)), key=lambda at: hop_distance(trees[0], trees[at]))
    start, end = trees[state.setdefault(from_key, 0)], trees[state.setdefault(to_key, farthest)]
    moves = shortest_path(start, end)

    def clicked(index: int) -> None:
        if index < len(trees):  # A click can arrive late, for a larger graph.
            state[from_key], state[to_key] = state[to_key], index

    lead = (
        "Each dot is a tree, and a line joins two that are one HOP apart. Click two dots to "
        "light a path between them."
    )
    if n == 5:
        lead += " The rings are one, two and three HOPs from the tree in the middle."
    headline = f"A shortest path of {counted(len(moves), 'HOP')} among {len(trees)} trees"
    show_summary(headline, lead=lead)
    picture, player = st.columns(2, gap="medium")
    with picture:
        path = list(accumulate(moves, apply_hop, initial=start))
        show_player(graph_picture(n, path).data(), "graph", clicked)
    with player:
        data = walk_data(start, moves, [str(x) for x in range(1, n + 1)])
        show_player(data | {"opening": "Tree 0 on the path."}, "graph-path")
    with st.container(horizontal=True):
        st.segmented_control("Taxa", [3, 4, 5], default=n, required=True, **bind("space.n"))
        for label, key in (("From", from_key), ("To", to_key)):
            bound_select(
                label,
                range(len(trees)),
                key,
                format_func=lambda at: short_newick(trees[at]),
                width=220,
            )
    _facts_table()
