"""Choosing some trees of the set, to open them on Compare or join them on Network."""

from __future__ import annotations

from collections.abc import Sequence
from functools import partial

import streamlit as st

from phylovec_core.draw.sets.labels import short_names
from phylovec_core.options import Ordering
from phylovec_core.sets.tree_set import TreeSet

from ...widgets.binding import tie
from ...widgets.text_box import MOST_ITEMS_IN_A_LIST, numbered
from ..compare.memory import named_newick, open_in_compare
from ..network.inputs import open_trees_in_network
from .state import MEMORY
from .study import Study


def chosen_trees(study: Study, suggested: Sequence[int]) -> list[int]:
    """The chosen trees' indices in the study. A suggestion stands until the user chooses."""
    work = MEMORY.work
    index = {place: at for at, place in enumerate(study.places)}
    has_lost_one = not all(place in index for place in work.chosen_trees or ())
    if work.chosen_trees is None or (work.are_trees_suggested and has_lost_one):
        work.chosen_trees = tuple(study.places[at] for at in suggested)
        work.are_trees_suggested = True
    return [index[place] for place in work.chosen_trees if place in index]


def _choose(study: Study, trees: Sequence[int]) -> None:
    places = tuple(study.places[at] for at in trees)
    MEMORY.work.set(chosen_trees=places, are_trees_suggested=False)


def toggle(study: Study, clicked: Sequence[int], added: Sequence[int]) -> None:
    """Drop the `clicked` trees if any is chosen, and else choose those `added`.

    The user's first click starts a choice of their own.
    """
    chosen = [] if MEMORY.work.are_trees_suggested else chosen_trees(study, ())
    others = [at for at in chosen if at not in clicked]
    _choose(study, others if others != chosen else [*chosen, *added])


def open_pair(trees: TreeSet, one: int, other: int) -> None:
    """With the set's root and order, so that Compare shows the number in the cell."""
    a, b = trees.trees[one], trees.trees[other]
    order = trees.order_of(list(set(a.taxa).intersection(b.taxa)))
    texts = [named_newick(tree.name, tree) for tree in (a, b)]
    open_in_compare(
        MEMORY.work,
        texts[0],
        texts[1],
        trees.options_for((one, other)),
        Ordering("kept", names=order),
    )


def draw_choice(study: Study, trees: TreeSet, chosen: list[int]) -> None:
    is_long = len(trees.names) > MOST_ITEMS_IN_A_LIST
    names = short_names(trees.names)
    with st.container(horizontal=True, vertical_alignment="bottom"):
        st.multiselect(
            "Chosen trees",
            chosen if is_long else range(len(trees.names)),
            chosen,
            lambda at: numbered(at + 1, names[at]),
            placeholder="Choose trees here, or by a click above",
            **tie(f"sets.chosen.{id(trees)}", chosen, partial(_choose, study)),
        )
        if st.button(
            "Open in Compare", icon=":material/compare_arrows:", disabled=len(chosen) != 2
        ):
            open_pair(trees, *chosen)
        if st.button("Join in a network", icon=":material/hub:", disabled=len(chosen) < 2):
            lines = (named_newick(trees.names[at], trees.trees[at]) for at in chosen)
            open_trees_in_network(MEMORY.work, "\n".join(lines), trees.options_for(chosen))
