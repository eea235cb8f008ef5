"""Two displayed trees: the choice of parents, their picture, and the way to Compare."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import replace
from functools import partial

import streamlit as st

from phylovec_core import compare
from phylovec_core.draw.comparison.scene import Scene
from phylovec_core.draw.naming import Naming
from phylovec_core.draw.network.scene import Choices, NetworkScene
from phylovec_core.draw.player.data import comparison_data
from phylovec_core.draw.player.data_types import ComparisonData
from phylovec_core.formats.newick import write_newick
from phylovec_core.formats.saved_network import Held
from phylovec_core.network.displayed import displayed_tree
from phylovec_core.network.graph import ranked_parents
from phylovec_core.network.wording import parent_names
from phylovec_core.options import Ordering
from phylovec_core.tree import Tree

from ...widgets.binding import tie
from ...widgets.player import show_player
from ...widgets.session import remember
from ..compare.memory import named_newick, open_in_compare
from .state import MEMORY

OwnChoices = dict[str, dict[int, int]]
ROWS_ON_VIEW = 6


def parent_choices(scene: NetworkScene, held: Held) -> OwnChoices:
    """The visitor's choices, which start as each reticulation's first and second parent."""
    choices = {title: dict(choice) for title, choice in scene.choices.items()}
    for choice, ranks in zip(choices.values(), (held.parents_a, held.parents_b), strict=False):
        for node, rank in zip(scene.tags, ranks, strict=False):
            parents = ranked_parents(scene.network, node)
            choice[node] = parents[min(rank, len(parents) - 1)]
    return choices


def parent_ranks(scene: NetworkScene, choices: Choices) -> list[tuple[int, ...]]:
    """The choices, as `Held` keeps them."""
    return [
        tuple(ranked_parents(scene.network, node).index(choice[node]) for node in scene.tags)
        for choice in choices.values()
    ]


def _choose_parent(scene: NetworkScene, title: str, node: int, parent: int) -> None:
    work = MEMORY.work
    choices = parent_choices(scene, work.held)
    choices[title][node] = parent
    parents_a, parents_b = parent_ranks(scene, choices)
    work.set(held=replace(work.held, parents_a=parents_a, parents_b=parents_b))


def _player_data(a: Tree, b: Tree, taxa: tuple[str, ...], naming: Naming) -> ComparisonData:
    return {**comparison_data(Scene(compare(a, b, order=taxa), naming)), "compact": True}


def _show_pair(a: Tree, b: Tree, scene: NetworkScene) -> None:
    taxa = scene.parts.taxa
    if len(taxa) < 2:
        return
    show_player(remember("network.pair", _player_data, a, b, taxa, scene.naming), "displayed")
    if st.button("Open these two trees in Compare", icon=":material/compare_arrows:"):
        texts = [
            named_newick(tree.name, tree) if tree.name else write_newick(tree) for tree in (a, b)
        ]
        open_in_compare(MEMORY.work, texts[0], texts[1], ordering=Ordering("kept", names=taxa))


def show_displayed_trees(scene: NetworkScene, choices: OwnChoices) -> None:
    st.header("Displayed trees", anchor=False)
    st.caption("Keep one parent of each reticulation, and a tree is left: the history of one gene.")
    names = remember("network.parents", parent_names, scene.network, scene.naming.taxon)
    rows = list(enumerate(scene.parts.components, 1))[1:]
    start = 0
    if len(rows) > ROWS_ON_VIEW:
        start = st.selectbox(
            "Reticulations on view",
            range(0, len(rows), ROWS_ON_VIEW),
            format_func=lambda first: (
                f"C{first + 2} to C{min(first + ROWS_ON_VIEW, len(rows)) + 1}"
            ),
            width=240,
        )
    for (title, choice), column in zip(choices.items(), st.columns(2, gap="large"), strict=True):
        with column:
            for number, part in rows[start : start + ROWS_ON_VIEW]:
                label = f"{title}: parent of C{number} ({scene.tags[part.top]})"
                parents, parent = names[part.top], choice[part.top]
                store = partial(_choose_parent, scene, title, part.top)
                tied = tie(f"network.parent.{label}.{MEMORY.work.picture}", parent, store)
                index = list(parents).index(parent)
                st.selectbox(label, list(parents), index, parents.__getitem__, **tied)
    a, b = (displayed_tree(scene.network, choice) for choice in choices.values())
    _show_pair(a, b, scene)


def show_joined_trees(scene: NetworkScene, trees: Sequence[Tree]) -> None:
    """Two of the trees that the network was made from, as it displays them."""
    st.header("Displayed trees", anchor=False)
    chosen: list[int] = remember("network.two", lambda _names: [0, 1], scene.tree_names)
    if len(trees) > 2:
        for side, column in enumerate(st.columns(2, gap="large")):
            column.selectbox(
                ("On the left", "On the right")[side],
                range(len(trees)),
                chosen[side],
                scene.tree_titles.__getitem__,
                **tie(f"network.side{side}", chosen[side], partial(chosen.__setitem__, side)),
            )
    _show_pair(trees[chosen[0]], trees[chosen[1]], scene)
