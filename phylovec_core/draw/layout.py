"""Where a tree's nodes go. `assets/player/layout.js` does the same for binary vectors in motion.

There a node is known by its copy: 2i for the inner node labelled i, 2i + 1 for leaf i. The only
freedom in a drawing is, at each inner node i, whether path i leaves upwards: such i are in `up`.

A vector is binary, but the tree that it resolves need not be. The nodes that only resolve a
polytomy are `added`, and a layout merges each into the polytomy, so that it is drawn as given.
"""

from __future__ import annotations

from collections import Counter
from collections.abc import Collection, Sequence
from dataclasses import dataclass, field, replace
from functools import cached_property, lru_cache

from ..tree import preorder
from ..vector import BinaryVector, leaf_positions

ROOT = 2
# During a HOP, these spare numbers stand for the bends that the moving node leaves and makes.
OLD_BEND, NEW_BEND = 0, 1
# A phylogram leaves this share of its width free at either end, for the root's stem and wedges.
PHYLOGRAM_MARGIN = 0.03


def inner_node(taxon: int) -> int:
    return 2 * taxon


def leaf_node(taxon: int) -> int:
    return 2 * taxon + 1


def taxon_of(node: int) -> int:
    return node // 2


def is_leaf(node: int) -> bool:
    return node % 2 == 1


def cladogram(
    children: Sequence[Sequence[int]], root: int, wedges: Collection[int] = ()
) -> tuple[dict[int, int], dict[int, float]]:
    """For any tree, each node's height in branches and its row, with the tips in line.

    A tip among the `wedges` is one branch high.
    """
    nodes = preorder(children, root)
    tips = [node for node in nodes if not children[node]]
    height = {tip: 1 if tip in wedges else 0 for tip in tips}
    row: dict[int, float] = {tip: at for at, tip in enumerate(tips)}
    for node in reversed(nodes):
        if below := children[node]:
            height[node] = 1 + max(height[child] for child in below)
            row[node] = sum(row[child] for child in below) / len(below)
    return height, row


def node_ids(vector: BinaryVector) -> list[int]:
    """The node at each position."""
    nodes = list(map(inner_node, vector))
    for position in leaf_positions(vector):
        nodes[position] = leaf_node(vector[position])
    return nodes


@lru_cache(maxsize=4)  # A scene asks for its two trees' many times over.
def forks(vector: BinaryVector) -> Sequence[tuple[int, int, int]]:
    """Each inner node, parents first, with the next node on its path and the top of its branch."""
    nodes = node_ids(vector)
    leaves = leaf_positions(vector)
    return tuple(
        (node, nodes[at + 1], nodes[leaves[taxon_of(node) - 2] + 1])
        for at, node in enumerate(nodes)
        if at and not is_leaf(node)
    )


def nodes_by_clade(vector: BinaryVector) -> dict[int, int]:
    """Each node by its taxa, as a number in which bit i is set for taxon i."""
    bits = {leaf_node(taxon): 1 << taxon for taxon in range(1, len(vector) // 2 + 1)}
    for node, along, branch in reversed(forks(vector)):
        bits[node] = bits[along] | bits[branch]
    return {clade: node for node, clade in bits.items()}


@dataclass(frozen=True)
class Layout:
    """The nodes on view. x runs from 0 at the extra root to 1 at the tips; y counts rows.

    `path` is the taxon whose path a node is on, `size` its number of taxa, `tips` the leaves and
    folded nodes from top to bottom. In a phylogram, a branch of length 1 spans `unit` of x.

    `parent` is the tree as it is drawn, parents first. An added node is not on view: `merged` has
    the polytomy that it is part of. In mid-move a few are on view for the move's sake, and
    `resolving` has those that should be marked so.
    """

    parent: dict[int, int]
    path: dict[int, int]
    size: dict[int, int]
    x: dict[int, float]
    y: dict[int, float]
    tips: list[int]
    unit: float = 0
    merged: dict[int, int] = field(default_factory=dict)
    resolving: frozenset[int] = frozenset()

    @cached_property
    def polytomies(self) -> set[int]:
        return {node for node, children in Counter(self.parent.values()).items() if children > 2}

    @property
    def rows(self) -> int:
        return round(self.y[self.tips[-1]]) + 1


def in_flight(before: Layout, after: Layout, mover: int, glide: float) -> tuple[Layout, set[int]]:
    """The tree while node `mover` carries its subtree across, and the nodes that are in the air."""
    flying = {mover}
    for node, parent in before.parent.items():
        if parent in flying and (parent != mover or before.path[node] == taxon_of(mover)):
            flying.add(node)
    left, joined = (
        next(
            node for node, parent in layout.parent.items() if parent == mover and node not in flying
        )
        for layout in (before, after)
    )
    parents = before.parent | {OLD_BEND: before.parent[mover], left: OLD_BEND}
    parents |= {NEW_BEND: parents[joined], joined: NEW_BEND}
    del parents[mover]
    ends = []
    # Where a bend is not needed, it lies flat on the branch of the node below it.
    for layout, bend, flat, onto in (
        (before, OLD_BEND, NEW_BEND, joined),
        (after, NEW_BEND, OLD_BEND, left),
    ):
        middle = (layout.x[onto] + layout.x[layout.parent[onto]]) / 2
        x = layout.x | {bend: layout.x[mover], flat: middle}
        ends.append((x, layout.y | {bend: layout.y[mover], flat: layout.y[onto]}))
    x, y = (
        {node: start[node] + glide * (end[node] - start[node]) for node in start}
        for start, end in zip(*ends, strict=True)
    )
    path = before.path | {OLD_BEND: before.path[left], NEW_BEND: before.path[joined]}
    return replace(before, parent=parents, path=path, x=x, y=y), flying


def _merge_added(children: list[Sequence[int]], top: int, added: Collection[int]) -> dict[int, int]:
    """Hand the children of each added node to its polytomy. Returns which polytomy that is."""
    merged: dict[int, int] = {}
    nodes = [top]
    for node in nodes:
        own, waiting = [], list(children[node][::-1])
        while waiting:
            child = waiting.pop()
            if child in added and children[child]:
                merged[child] = node
                waiting += children[child][::-1]
            else:
                own.append(child)
        children[node] = own
        nodes += own
    return merged


def lay_out(
    vector: BinaryVector,
    up: Collection[int] = (),
    lengths: Sequence[float] | None = None,
    folded: Collection[int] = (),
    *,
    added: Collection[int] = (),
    rank: Sequence[int] = (),
    turned: Collection[int] = (),
) -> Layout:
    """A cladogram, or with `lengths` by node a phylogram. `folded` nodes are drawn as tips.

    The children of a polytomy stand as `up` turns the `added` nodes in it. With a `rank` for each
    taxon they stand in that order instead, or in its reverse if the polytomy's label is `turned`.
    """
    path = {leaf_node(taxon): taxon for taxon in range(1, len(vector) // 2 + 1)}
    size = dict.fromkeys(path, 1)
    children: list[Sequence[int]] = [()] * (len(vector) + 2)
    for node, along, branch in reversed(forks(vector)):
        path[node], size[node] = path[along], size[along] + size[branch]
        if node not in folded:
            children[node] = (branch, along) if taxon_of(node) in up else (along, branch)

    top = node_ids(vector)[1]
    merged = _merge_added(children, top, added) if added else {}
    for node in set(merged.values()) if rank else ():
        in_order = sorted(children[node], key=lambda child: rank[path[child]])
        children[node] = in_order[::-1] if taxon_of(node) in turned else in_order
    shown = preorder(children, top)
    parent = {top: ROOT} | {child: node for node in shown for child in children[node]}
    height, y = cladogram(children, top, wedges=folded)
    unit = 0.0
    if lengths:
        depth = {top: 0.0}
        for node in shown[1:]:
            depth[node] = depth[parent[node]] + lengths[node]
        unit = (1 - 2 * PHYLOGRAM_MARGIN) / (max(depth.values()) or 1.0)
        x = {node: PHYLOGRAM_MARGIN + unit * depth[node] for node in shown}
    else:
        x = {node: 1 - height[node] / (height[top] + 1) for node in shown}
    x[ROOT], y[ROOT], path[ROOT] = 0.0, y[top], 1
    tips = [node for node in shown if not children[node]]
    return Layout(parent, path, size, x, y, tips, unit, merged)
