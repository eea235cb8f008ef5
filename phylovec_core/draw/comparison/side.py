"""One tree of a comparison, with what its branches carry, by the nodes of `draw.layout`."""

from __future__ import annotations

from collections.abc import Iterable, Sequence
from dataclasses import dataclass
from functools import cached_property

from ...robinson_foulds import matching_nodes
from ...tree import Tree
from ...vector import BinaryVector, encode_nodes
from ..layout import forks, is_leaf, node_ids, nodes_by_clade
from .untangle import orient


@dataclass(frozen=True)
class Side:
    """Resolving polytomies has `added` branches. The other tree contradicts the `clashing` ones.

    `written_rows` has each taxon's place in the tree's text, and `written_up` turns the nodes so.
    """

    vector: BinaryVector
    lengths: list[float] | None
    supports: dict[int, float]
    added: list[int]
    clashing: list[int]
    written_up: set[int]
    written_rows: list[int]

    @cached_property
    def _node_with(self) -> dict[int, int]:
        """The nodes that the tree really has, by their taxa as bits."""
        added = set(self.added)
        return {
            bits: node for bits, node in nodes_by_clade(self.vector).items() if node not in added
        }

    def node_of(self, taxa: Iterable[int]) -> int | None:
        """The node whose clade is exactly these taxa, if the tree has one."""
        return self._node_with.get(sum(1 << taxon for taxon in set(taxa)))


def make_side(
    tree: Tree,
    written: Sequence[str],
    vector: BinaryVector,
    other: BinaryVector,
    taxa: Sequence[str],
) -> Side:
    """`vector` is the tree with its polytomies resolved, and `other` the vector that it faces."""
    given, tree_nodes = encode_nodes(tree, taxa)
    is_as_given = given == vector
    same = {at: at for at in range(len(vector))} if is_as_given else matching_nodes(vector, given)
    common = matching_nodes(vector, other)
    lengths, supports, added, clashing = [0.0] * (len(vector) + 2), {}, [], []
    for at, node in enumerate(node_ids(vector)[2:], 2):
        if at not in same:
            added.append(node)
            continue
        own = tree_nodes[same[at]]
        lengths[node] = float(f"{max(tree.lengths[own] or 0.0, 0.0):.4g}")
        if (support := tree.supports[own]) is not None and not is_leaf(node):
            supports[node] = support
        if at not in common:
            clashing.append(node)
    row = {name: at for at, name in enumerate(written)}
    rows = [0, *(row[name] for name in taxa)]
    up = orient(forks(vector), rows)
    return Side(vector, lengths if any(lengths) else None, supports, added, clashing, up, rows)
