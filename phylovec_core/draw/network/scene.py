"""What all pictures of one network share: names, folds, layout, and the trees inside it."""

from __future__ import annotations

import re
from collections.abc import Mapping, Sequence
from dataclasses import dataclass, replace
from functools import cached_property
from string import ascii_uppercase

import networkx as nx

from ..._support.wording import counted
from ...network.components import Decomposition, decompose
from ...network.displayed import displayed_edges, nth_parents, parents_used_by
from ...network.graph import Edge, Network, leaves_of, tags_of, taxa_of
from ...options.network_view import NetworkView
from ...order import taxon_order
from ..lettering import printable
from ..naming import Naming
from ..palette import cycled
from .rows import Rows, arrange_rows

MAX_NODES_DRAWN = 5_000
MOST_TAXA_UNFOLDED = 30
MOST_LETTERED_TREES = 8
MOST_DASHED_EDGES = 50
_LONGEST_LIST_OF_TREES = 18  # characters on one edge
# Programs number the inner nodes, and such names tell a reader nothing.
_SERIAL_NAME = re.compile(r"[\d.eE+/-]+|(?:[HINSn]|(?i:node|internal|inner)_?)\d+|ARGNode_\w+")

Choices = Mapping[str, Mapping[int, int]]  # by a tree's title: each reticulation's parent


def component_colour(index: int) -> str:
    """The top component is grey, like a forest's largest piece."""
    return f"c{cycled(index - 1) if index else 0}"


@dataclass(frozen=True)
class NetworkScene:
    """`tree_names` are those of the trees that the network was joined from, if it was.

    A scene `to_scale` draws the edges' lengths.
    """

    network: Network
    parts: Decomposition
    tree_names: tuple[str, ...] = ()
    naming: Naming = Naming()
    to_scale: bool = False

    def taxon_at(self, leaf: int) -> str:
        return str(self.network.nodes[leaf]["label"])

    def group_name(self, leaves: Sequence[int]) -> str:
        return printable(self.naming.label(list(map(self.taxon_at, leaves))))

    def tip_name(self, leaf: int) -> str:
        """Every name that is drawn, searched for or listed in a tooltip comes from here."""
        return printable(self.naming.taxon(self.taxon_at(leaf)))

    @cached_property
    def tags(self) -> dict[int, str]:
        return tags_of(self.network)

    @cached_property
    def part_of(self) -> dict[int, int]:
        components = enumerate(self.parts.components)
        return {node: index for index, part in components for node in (part.top, *part.nodes)}

    @cached_property
    def folds(self) -> dict[int, list[int]]:
        """In a large network, the largest subtrees free of reticulations: the nodes inside each."""
        network = self.network
        if len(self.parts.taxa) <= MOST_TAXA_UNFOLDED or not self.tags or self.to_scale:
            return {}
        involved = set(self.tags)
        for node in reversed(list(nx.topological_sort(network))):
            if not involved.isdisjoint(network.succ[node]):
                involved.add(node)
        return {
            top: list(nx.dfs_preorder_nodes(network, top))[1:]
            for parent, top in network.edges
            if parent in involved and top not in involved and network.succ[top]
        }

    @cached_property
    def rows(self) -> Rows:
        return arrange_rows(self.network, self.folds, edge_rows=not self.to_scale)

    @cached_property
    def ancestors(self) -> dict[int, str]:
        """The inner nodes that the author has named."""
        labels = self.network.nodes(data="label")
        named = ((node, label) for node, label in labels if label and self.network.succ[node])
        return {node: printable(name) for node, name in named if not _SERIAL_NAME.fullmatch(name)}

    @cached_property
    def has_lengths(self) -> bool:
        return len({length for *_, length in self.network.edges(data="length") if length}) > 1

    @cached_property
    def has_probabilities(self) -> bool:
        edges = self.network.in_edges(self.tags, data="probability")
        return any(probability is not None for *_, probability in edges)

    @property
    def has_solid_major_edges(self) -> bool:
        """Whether each reticulation has one solid edge, with only the others dashed.

        Equal parents are all dashed, except in a large network or one that is drawn to scale, which
        is hard to read without a solid tree.
        """
        return self.has_probabilities or bool(self.tree_names or self.folds or self.to_scale)

    @property
    def is_tinted(self) -> bool:
        """Whether the components have colours. A table's colours take their place."""
        return not self.naming.strips

    @cached_property
    def letters(self) -> tuple[str, ...]:
        """A letter for each tree, if they are few enough to be written on the edges."""
        count = len(self.tree_names)
        return tuple(ascii_uppercase[:count]) if count <= MOST_LETTERED_TREES else ()

    def _is_unnamed(self, tree: int) -> bool:
        return self.tree_names[tree] in (f"Tree {tree + 1}", f"Tree {self.letters[tree]}")

    @cached_property
    def has_named_trees(self) -> bool:
        return not all(map(self._is_unnamed, range(len(self.letters))))

    @cached_property
    def _has_room_for_tree_names(self) -> bool:
        names = self.tree_names
        if len(set(names)) != len(self.letters) or any(map(self._is_unnamed, range(len(names)))):
            return False
        users = map(self.users, self.network.in_edges(self.tags))
        lists = (", ".join(names[at] for at in some) for some in users)
        return all(len(one) <= _LONGEST_LIST_OF_TREES for one in lists)

    def tree_marks(self, may_use_names: bool = True) -> tuple[str, ...]:
        """What stands for each tree on the edges: its name if there is room, or else a letter."""
        uses_names = may_use_names and self.letters and self._has_room_for_tree_names
        return tuple(map(printable, self.tree_names)) if uses_names else self.letters

    @cached_property
    def tree_titles(self) -> tuple[str, ...]:
        if not self.letters or self.tree_marks() != self.letters:
            return self.tree_names
        return tuple(
            f"Tree {letter}" if self._is_unnamed(at) else f"{letter}: {self.tree_names[at]}"
            for at, letter in enumerate(self.letters)
        )

    @cached_property
    def choices(self) -> Choices:
        """The trees that were joined; else those of the likeliest and second likeliest parents."""
        if self.tree_names:
            titles = enumerate(self.tree_titles)
            return {title: parents_used_by(self.network, at) for at, title in titles}
        if not self.tags:
            return {}
        return {"Tree A": nth_parents(self.network, 0), "Tree B": nth_parents(self.network, 1)}

    @cached_property
    def shows_numbers(self) -> bool:
        """Not if there are none, or if every taxon is named by its own number."""
        labels = self.parts.labels
        return any(self.tip_name(x) != str(labels[x]) for x in leaves_of(self.network) if labels)

    @cached_property
    def opening_view(self) -> NetworkView:
        """On screen, a tangle of very many trees opens without its rarest edges."""
        if self.letters or not self.tree_names:
            return NetworkView()
        dashed = filter(self.rows.is_minor, self.network.in_edges(self.tags))
        uses = sorted((len(self.users(edge)) for edge in dashed), reverse=True)
        if len(uses) <= MOST_DASHED_EDGES:
            return NetworkView()
        return NetworkView(least_trees=uses[MOST_DASHED_EDGES] + 1)

    def unused_edges(self, choice: Mapping[int, int]) -> list[Edge]:
        """The edges that are not in the tree which this choice of parents leaves."""
        if self.parts.offenders:
            used = displayed_edges(self.network, choice)
            return [edge for edge in self.network.edges if edge not in used]
        return [edge for edge in self.network.in_edges(self.tags) if choice[edge[1]] != edge[0]]

    def users(self, edge: Edge) -> tuple[int, ...]:
        """The joined trees that use an edge into a reticulation."""
        return tuple(self.network.edges[edge].get("trees", ()))

    def edge_note(self, edge: Edge, may_use_names: bool = True) -> str:
        """What is written on an edge into a reticulation."""
        if users := self.users(edge):
            marks = self.tree_marks(may_use_names)
            between = "" if marks == self.letters else ", "
            return between.join(marks[at] for at in users) if marks else f"{len(users)}×"
        probability = self.network.edges[edge].get("probability")
        if probability is None:
            return ""
        is_nearly_whole = 0 < probability < 0.005 or 0.995 <= probability < 1
        return f"{probability:.{3 if is_nearly_whole else 2}f}"

    def edge_words(self, edge: Edge) -> str:
        words, note = f"Into {self.tags[edge[1]]}", self.edge_note(edge)
        if users := self.users(edge):
            share = f"{len(users):,} of {counted(len(self.tree_names), 'tree')}"
            return f"{words}, used by {share}: {some_of([self.tree_titles[at] for at in users])}"
        return f"{words}, with inheritance probability {note}" if note else words


def scene_of(
    network: Network,
    order: Sequence[str] | None = None,
    tree_names: tuple[str, ...] = (),
    naming: Naming = Naming(),
    to_scale: bool = False,
) -> NetworkScene:
    """Without an `order`, the taxa get the automatic one."""
    parts = decompose(network, taxon_order(taxa_of(network), order))
    scene = NetworkScene(network, parts, tree_names, naming)
    return replace(scene, to_scale=True) if to_scale and scene.has_lengths else scene


def some_of(names: list[str], most: int = 12) -> str:
    more = f" and {len(names) - most:,} more" if len(names) > most else ""
    return ", ".join(names[:most]) + more
