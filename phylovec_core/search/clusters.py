"""Shrinking the search: a clade of both trees is a problem of its own, and one leaf to the rest.

The hybridization number adds up over such clusters, and so does
the HOP distance under an order that keeps each cluster together.
"""

from __future__ import annotations

from collections.abc import Mapping, Sequence
from dataclasses import dataclass

from ..robinson_foulds import matching_nodes
from ..tree import Tree, build_tree
from ..vector import encode_nodes


@dataclass(frozen=True)
class Cluster:
    """Two trees with no common clade, and no two leaves that are siblings in both.

    A leaf is named after a node of the whole tree A, whose clade it stands for.
    """

    node: int
    a: Tree
    b: Tree


@dataclass(frozen=True)
class Reduction:
    """The clusters in which two trees differ, and what it takes to put their orders together.

    `parts` gives each common clade's leaves. `twins` gives, for some leaves, those that were
    dropped for being their siblings in both trees.
    """

    tree: Tree
    clusters: tuple[Cluster, ...]
    parts: dict[int, list[int]]
    twins: dict[int, list[int]]

    def expand(self, orders: Mapping[int, Sequence[str]]) -> tuple[str, ...]:
        """An order of all taxa, from one for each cluster's leaves, by the cluster's node."""
        names, stack = [], [0]
        while stack:
            node = stack.pop()
            if node not in self.parts:
                names.append(self.tree.labels[node])
                continue
            leaves = list(map(int, orders[node])) if node in orders else self.parts[node]
            stack += [one for leaf in leaves for one in (leaf, *self.twins.get(leaf, ()))][::-1]
        return tuple(names)


def _tops(tree: Tree, common: Mapping[int, int]) -> list[int]:
    """For each node, the nearest common clade strictly above it."""
    top = [0] * len(tree.parents)
    for node, parent in enumerate(tree.parents[1:], 1):
        top[node] = parent if parent in common else top[parent]
    return top


def _cut_out(tree: Tree, root: int, common: Mapping[int, int], leaves: set[int]) -> Tree:
    """The part of `tree` from `root` down to the next common clades."""
    nodes = [root]
    children: list[range] = []
    for node in nodes:
        below = tree.children[node] if node == root or node not in common else ()
        kept = [child for child in below if child not in common or common[child] in leaves]
        children.append(range(len(nodes), len(nodes) + len(kept)))
        nodes += kept
    return build_tree(children, 0, [str(common.get(node, "")) for node in nodes])


def reduce_pair(a: Tree, b: Tree) -> Reduction:
    """Split two trees, each refined by the other, into clusters. Linear time."""
    (vector_a, nodes_a), (vector_b, nodes_b) = encode_nodes(a, a.taxa), encode_nodes(b, a.taxa)
    in_b = {nodes_a[at]: nodes_b[to] for at, to in matching_nodes(vector_a, vector_b).items()}
    from_a = {node: node for node in in_b}
    from_b = {other: node for node, other in in_b.items()}
    top = _tops(a, from_a)
    parts: dict[int, list[int]] = {}
    twins: dict[int, list[int]] = {}
    first_sibling: dict[tuple[int, int], int] = {}
    for node in sorted(in_b)[1:]:
        first = first_sibling.setdefault((a.parents[node], b.parents[in_b[node]]), node)
        (parts.setdefault(top[node], []) if first == node else twins.setdefault(first, [])).append(
            node
        )
    clusters = [
        Cluster(
            node,
            _cut_out(a, node, from_a, set(leaves)),
            _cut_out(b, in_b[node], from_b, set(leaves)),
        )
        for node, leaves in parts.items()
        if len(leaves) > 1
    ]
    return Reduction(a, tuple(sorted(clusters, key=lambda one: len(one.a.taxa))), parts, twins)
