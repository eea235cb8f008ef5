"""How gene trees resolve the quartets around a branch, counted without listing any.

A quartet takes one tip from each of the groups A, B, C and D. If a tree resolves it as AB|CD, then
exactly one node has the tips of A and B on two different sides, and those of C and D together on a
third. So the quartets can be counted node by node, from the number of each group's tips on each
side. A quartet that a polytomy leaves open has no such node.
"""

from __future__ import annotations

from collections.abc import Mapping, Sequence
from itertools import chain

import numpy as np
from numpy.typing import NDArray

from ..tree import Tree
from .groups import Group, members

Shares = NDArray[np.float64]

# AB|CD, AC|BD and BC|AD, by the groups' places.
_PAIRINGS = (0, 1, 2, 3), (0, 2, 1, 3), (1, 2, 0, 3)
# The four groups' counts lie side by side in one 64-bit number, so that one sum adds them all.
_ONE_TIP_OF = np.eye(4, dtype=np.uint16).view(np.uint64).ravel()
_NODES_AT_A_TIME = 12_000  # few enough for the arrays to stay in the processor's cache


def _subtree_sizes(parent: NDArray[np.int64]) -> NDArray[np.int64]:
    """In preorder, a subtree ends at the node that is reached by always taking the last child."""
    nodes = np.arange(len(parent))
    last = nodes.copy()
    np.maximum.at(last, parent, nodes)
    while not np.array_equal(further := last[last], last):
        last = further
    return last - nodes + 1


def _by_group(packed: NDArray[np.uint64]) -> NDArray[np.uint16]:
    return packed.view(np.uint16).reshape(-1, 4)


def _has_several_groups(packed: NDArray[np.uint64]) -> NDArray[np.bool_]:
    one_bit_a_group = (_by_group(packed) > 0).view(np.uint32).ravel()
    return np.asarray(one_bit_a_group & (one_bit_a_group - 1) != 0)


class QuartetCounter:
    """The genes' nodes end to end, in preorder.

    `place_of_tip` gives each tip the place of its species among the reference's `taxa`. Other tips
    are ignored. A group may have up to 65,535 tips.
    """

    def __init__(self, genes: Sequence[Tree], place_of_tip: Mapping[str, int], taxa: int) -> None:
        self._taxa = taxa
        self._sizes = np.array([len(gene.parents) for gene in genes])
        self._roots = self._sizes.cumsum() - self._sizes
        parent = np.fromiter(chain.from_iterable(gene.parents for gene in genes), np.int64)
        parent = parent.clip(0) + self._roots.repeat(self._sizes)  # A root is its own parent.
        self._subtree = _subtree_sizes(parent)
        # Counted from the node itself, so that it holds in any selection of the genes.
        self._to_parent = np.arange(len(parent)) - parent
        self._place = np.full(len(parent), taxa)
        self._place[self._subtree == 1] = [
            place_of_tip.get(tip, taxa) for gene in genes for tip in gene.taxa
        ]

    def shares(self, groups: Sequence[Group], wanted: NDArray[np.bool_]) -> Shares:
        """A row for each gene that is `wanted`: its shares of AB|CD, AC|BD and BC|AD.

        Each of those genes must have a tip of each of the four groups.
        """
        tip_of = np.zeros(self._taxa + 1, np.uint64)
        for group, one_tip in zip(groups, _ONE_TIP_OF, strict=True):
            tip_of[members(group)] = one_tip
        genes = np.flatnonzero(wanted)
        nodes_before = self._sizes[genes].cumsum() // _NODES_AT_A_TIME
        batches = np.split(genes, np.flatnonzero(np.diff(nodes_before)) + 1)
        return np.concatenate([self._shares_of(batch, tip_of) for batch in batches])

    def _shares_of(self, genes: NDArray[np.int64], tip_of: NDArray[np.uint64]) -> Shares:
        sizes = self._sizes[genes]
        roots, nodes = sizes.cumsum() - sizes, np.arange(sizes.sum())
        chosen = nodes + (self._roots[genes] - roots).repeat(sizes)
        before = np.zeros(len(nodes) + 1, np.uint64)
        tip_of.take(self._place.take(chosen)).cumsum(out=before[1:])
        below = before.take(nodes + self._subtree.take(chosen)) - before[:-1]
        parent = nodes - self._to_parent.take(chosen)

        # A node with only one group below it parts no quartet, and most nodes are such.
        is_mixed = _has_several_groups(below)
        has_mixed_parent = is_mixed.take(parent)
        has_mixed_parent[roots] = False
        mixed, children = np.flatnonzero(is_mixed), np.flatnonzero(has_mixed_parent)
        node_of_side = np.concatenate([parent.take(children), mixed])
        gene_of_side = np.arange(len(genes)).repeat(sizes).take(node_of_side)
        in_gene = below.take(roots).take(gene_of_side)
        above = in_gene[len(children) :] - below.take(mixed)
        on_side = np.concatenate([below.take(children), above])
        here, elsewhere = (_by_group(x).T.astype(float, "C") for x in (on_side, in_gene - on_side))

        counts = []
        for one, other, third, fourth in _PAIRINGS:
            together = here[one] * here[other]
            together_elsewhere = np.bincount(node_of_side, together).take(node_of_side) - together
            apart_elsewhere = elsewhere[one] * elsewhere[other] - together_elsewhere
            quartets = here[third] * here[fourth] * apart_elsewhere
            counts.append(np.bincount(gene_of_side, quartets, len(genes)))
        every_quartet = _by_group(below[roots]).prod(1, float)
        return np.asarray(np.column_stack(counts) / every_quartet[:, None])
