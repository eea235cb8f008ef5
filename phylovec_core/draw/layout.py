"""Where the nodes of a binary vector's tree go. `assets/player/layout.js` does the same in motion.

A node is known by its copy: 2i for the inner node labelled i, 2i + 1 for leaf i. The only freedom
in a drawing is, at each inner node i, whether path i leaves upwards: the set of such i is `up`.
"""

from __future__ import annotations

from collections.abc import Collection, Sequence
from dataclasses import dataclass

from ..vector import BinaryVector, leaf_positions

ROOT = 2


def node_ids(vector: BinaryVector) -> list[int]:
    """The node at each position."""
    nodes = [2 * taxon for taxon in vector]
    for position in leaf_positions(vector):
        nodes[position] += 1
    return nodes


def forks(vector: BinaryVector) -> list[tuple[int, int, int]]:
    """Each inner node, parents first, with the next node on its path and the top of its branch."""
    nodes = node_ids(vector)
    leaves = leaf_positions(vector)
    return [
        (node, nodes[at + 1], nodes[leaves[node // 2 - 2] + 1])
        for at, node in enumerate(nodes)
        if at and not node % 2
    ]


@dataclass(frozen=True)
class Layout:
    """The nodes on view. x runs from 0 at the extra root to 1 at the tips; y counts rows.

    `path` is the taxon whose path a node is on, `size` its number of taxa, `tips` the leaves and
    folded nodes from top to bottom.
    """

    parent: dict[int, int]
    path: dict[int, int]
    size: dict[int, int]
    x: dict[int, float]
    y: dict[int, float]
    tips: list[int]


def in_flight(before: Layout, after: Layout, mover: int, glide: float) -> tuple[Layout, set[int]]:
    """The tree while node `mover` carries its subtree across, and the nodes that are in the air."""
    flying = {mover}
    for node, parent in before.parent.items():
        if parent in flying and (parent != mover or before.path[node] == mover // 2):
            flying.add(node)
    left, joined = (
        next(
            node for node, parent in layout.parent.items() if parent == mover and node not in flying
        )
        for layout in (before, after)
    )
    # Nodes 0 and 1 are the bends that the mover leaves and makes. Unneeded, they lie flat.
    parents = before.parent | {0: before.parent[mover], left: 0}
    parents |= {1: parents[joined], joined: 1}
    del parents[mover]
    ends = []
    for layout, bend, onto in ((before, 0, joined), (after, 1, left)):
        middle = (layout.x[onto] + layout.x[layout.parent[onto]]) / 2
        x = layout.x | {bend: layout.x[mover], 1 - bend: middle}
        ends.append((x, layout.y | {bend: layout.y[mover], 1 - bend: layout.y[onto]}))
    x, y = (
        {node: start[node] + glide * (end[node] - start[node]) for node in start}
        for start, end in zip(*ends, strict=True)
    )
    path = before.path | {0: before.path[left], 1: before.path[joined]}
    return Layout(parents, path, before.size, x, y, before.tips), flying


def lay_out(
    vector: BinaryVector,
    up: Collection[int] = (),
    lengths: Sequence[float] | None = None,
    folded: Collection[int] = (),
) -> Layout:
    """A cladogram, or with `lengths` by node a phylogram. `folded` nodes are drawn as tips."""
    path = {2 * taxon + 1: taxon for taxon in range(1, len(vector) // 2 + 1)}
    size, height = dict.fromkeys(path, 1), dict.fromkeys(path, 0)
    children = {}
    for node, along, branch in reversed(forks(vector)):
        path[node], size[node] = path[along], size[along] + size[branch]
        height[node] = 1 if node in folded else 1 + max(height[along], height[branch])
        if node not in folded:
            children[node] = (branch, along) if node // 2 in up else (along, branch)

    top = node_ids(vector)[1]
    parent, depth, tips, stack = {top: ROOT}, {top: 0.0}, [], [top]
    while stack:
        node = stack.pop()
        if node not in children:
            tips.append(node)
        for child in reversed(children.get(node, ())):
            parent[child] = node
            depth[child] = depth[node] + (lengths[child] if lengths else 0.0)
            stack.append(child)
    y: dict[int, float] = {tip: row for row, tip in enumerate(tips)}
    for node in reversed(parent):
        if node in children:
            y[node] = sum(y[child] for child in children[node]) / 2

    if lengths:
        reach = max(depth.values()) or 1.0
        x = {node: 0.03 + 0.94 * depth[node] / reach for node in parent}
    else:
        x = {node: 1 - height[node] / (height[top] + 1) for node in parent}
    x[ROOT], y[ROOT], path[ROOT] = 0.0, y[top], 1
    return Layout(parent, path, size, x, y, tips)
