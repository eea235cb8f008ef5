"""Tree space as seen from one tree: its neighbours, and a walk from it."""

from __future__ import annotations

from itertools import islice
from random import Random

import streamlit as st

from phylovec_core import apply_hop, compare, decode, neighbourhood, neighbourhood_size, read_tree
from phylovec_core.draw.charts.walk import walk_chart
from phylovec_core.draw.figures import to_svg
from phylovec_core.draw.player.data import walk_data
from phylovec_core.options import View
from phylovec_core.space import nni_neighbourhood_size, random_walk, spr_neighbourhood_size
from phylovec_core.teaching.storyboards.stills import Tile, tree_grid
from phylovec_core.vector import BinaryVector

from ...widgets.binding import bind
from ...widgets.messages import Number, show_notices, show_summary
from ...widgets.own_tree import own_tree
from ...widgets.player import show_figure, show_player
from ...widgets.session import remember

DEFAULT = "((1,2),((3,4),5));"
MOST_TAXA = 200
MOST_TAXA_IN_A_TILE = 12
MOST_NAMES_LISTED = 30
TILES = 15
STEPS_IN_A_LEG = 5
STEPS_CHARTED = 1_500


def _start() -> tuple[BinaryVector, tuple[str, ...], list[str]]:
    tree = own_tree("Your own tree", "space.tree", DEFAULT, MOST_TAXA) or read_tree(DEFAULT)
    itself = compare(tree, tree, root="as-written")
    notices = (
        []
        if tree.is_binary
        else ["The tree is rooted as written, and its polytomies are resolved."]
    )
    return itself.vector_a, itself.taxa, notices


def neighbours_view() -> None:
    vector, taxa, notices = _start()
    tree, size, state = decode(vector), neighbourhood_size(vector), st.session_state
    numbers = [
        Number(
            f"{nni_neighbourhood_size(tree):,}",
            "NNI neighbours",
            "nearest-neighbour interchange: swap across a branch",
        ),
        Number(f"{size:,}", "HOP neighbours", "move one entry of the vector"),
        Number(
            f"{spr_neighbourhood_size(tree):,}",
            "SPR neighbours",
            "subtree prune and regraft: move any subtree",
        ),
    ]
    show_summary(f"{size:,} trees are one HOP away", numbers, notices)
    chosen = state["space.neighbour"] = min(state.get("space.neighbour", 1), size)  # from 1
    page, tile = divmod(chosen - 1, TILES)
    first = page * TILES
    moves = list(islice(neighbourhood(vector), first, first + TILES))

    # Each click changes the player's data, so that a second one on a tile plays its move again.
    clicked, clicks = state.get("space.click", (None, 0))
    is_played = clicked == (vector, chosen)
    data = walk_data(vector, [moves[tile]], taxa, View(step=int(is_played)))
    opening = f"Press Play to move to neighbour {chosen:,}, or choose another below."
    show_player(data | {"opening": opening, "replay": is_played, "clicks": clicks}, "neighbour")

    def choose(number: int) -> None:
        state["space.neighbour"] = number

    def play(index: int) -> None:
        choose(first + index + 1)
        state["space.click"] = (vector, first + index + 1), clicks + 1

    if len(taxa) <= MOST_TAXA_IN_A_TILE:
        tiles = [Tile(apply_hop(vector, move), vector[move[0] - 1]) for move in moves]
        columns = 5 if len(taxa) < 6 else 3
        grid = tree_grid(tiles, columns, "Neighbours of the tree", tile)
        show_player(grid, "tiles", play)
    with st.container(horizontal=True, vertical_alignment="bottom"):
        st.button("Previous page", on_click=choose, args=(first - TILES + 1,), disabled=page == 0)
        st.button(
            "Next page", on_click=choose, args=(first + TILES + 1,), disabled=first + TILES >= size
        )
        st.number_input(
            f"Neighbour, of {size:,}", 1, size, chosen, width=160, **bind("space.neighbour")
        )
        if len(taxa) <= MOST_TAXA_IN_A_TILE:
            st.caption(
                "The subtree that moved is orange. Click a neighbour to play its move above."
            )


def _chart(vector: BinaryVector, taxa: tuple[str, ...], seed: int) -> str:
    walks = (
        random_walk(vector, taxa, STEPS_CHARTED, Random(seed), every)
        for every in (0, STEPS_IN_A_LEG)
    )
    return to_svg(walk_chart(taxa, *walks))


def walk_view() -> None:
    vector, taxa, notices = _start()
    state = st.session_state
    steps, seed = state.setdefault("space.steps", 20), state.setdefault("space.seed", 1)
    every = STEPS_IN_A_LEG if state.setdefault("space.switch", False) else 0
    legs = random_walk(vector, taxa, steps, Random(seed), every)
    show_summary(
        "A random walk", notices=notices, lead="At each step, every neighbour is equally likely."
    )
    index = 0
    if len(legs) > 1:
        index = st.segmented_control(
            "Stretch of the walk, each in its own taxon order",
            range(len(legs)),
            format_func=lambda at: f"{at * every + 1}–{at * every + len(legs[at].moves)}",
            default=0,
            required=True,
        )
        names = ", ".join(legs[index].taxa[:MOST_NAMES_LISTED])
        rest = " …" if len(taxa) > MOST_NAMES_LISTED else ""
        show_notices([f"Order: {names}{rest}"])
    data = walk_data(legs[index].start, legs[index].moves, legs[index].taxa)
    show_player(data | {"opening": "Press Play to walk."}, "walk")
    with st.container(horizontal=True, vertical_alignment="bottom"):
        st.number_input("Steps", 1, 60, steps, width=130, **bind("space.steps"))
        st.number_input("Seed", 0, 10**9, seed, width=130, **bind("space.seed"))
        st.toggle(
            f"Switch to a random taxon order every {STEPS_IN_A_LEG} steps",
            state["space.switch"],
            **bind("space.switch"),
        )

    st.header("Why switch the order?", anchor=False)
    st.markdown(
        "Under one order, taxon 1 never moves and large numbers move most. Switching evens that "
        f"out. Here are two walks of {STEPS_CHARTED:,} steps."
    )
    show_figure(remember("space.chart", _chart, vector, taxa, seed), "Moves by taxon", "walk-chart")
