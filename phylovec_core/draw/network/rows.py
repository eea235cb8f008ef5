"""The heights at which a network's nodes and edges are drawn.

The edges from each node's major parent form a tree, which is drawn without crossings. Each minor
edge has a row of its own in that tree, as if it led to a leaf.
"""

from __future__ import annotations

from collections.abc import Collection, Mapping
from dataclasses import dataclass

import numpy as np

from ...network.graph import Edge, Network, ranked_parents, root_of
from .leaf_order import shorten

Item = int | Edge  # a node, or the row of a minor edge
Span = tuple[float, float]

ROW = 22.0
_EDGE_ROW = 0.75 * ROW


@dataclass(frozen=True)
class Rows:
    """Heights in pixels. `parents` is the tree of major parents, and `bands` the items' subtrees.

    A folded subtree is squeezed into one row. Unfolded, it needs `room_above` its top.
    """

    parents: dict[int, int]
    y: dict[Item, float]
    bands: dict[Item, Span]
    room_above: dict[int, float]
    height: float

    def is_minor(self, edge: Edge) -> bool:
        return self.parents[edge[1]] != edge[0]


def _in_order(children: Mapping[Item, list[Item]], root: int) -> list[Item]:
    items: list[Item] = []
    stack: list[Item] = [root]
    while stack:
        items.append(stack.pop())
        stack += children[items[-1]][::-1]
    return items


def _rows(children: Mapping[Item, list[Item]], root: int) -> dict[Item, Span]:
    """The top and bottom of each item's band of rows, in preorder."""
    rows: dict[Item, Span] = {}
    reached = 0.0
    for item in _in_order(children, root):
        top = reached
        if not children[item]:
            reached += ROW if isinstance(item, int) else _EDGE_ROW
        rows[item] = top, reached
    for item in reversed(list(rows)):
        if children[item]:
            rows[item] = rows[item][0], rows[children[item][-1]][1]
    return rows


def _levels(children: Mapping[Item, list[Item]], rows: Mapping[Item, Span]) -> dict[Item, float]:
    """Each item's y. A node is centred on its children in the tree, ignoring minor edges."""
    y: dict[Item, float] = {}
    for item in reversed(list(rows)):
        below = [child for child in children[item] if isinstance(child, int)] or children[item]
        y[item] = (y[below[0]] + y[below[-1]]) / 2 if below else sum(rows[item]) / 2
    return y


def _squeezed(y: Mapping[Item, float], top: int, row: Span) -> dict[Item, float]:
    """The levels of a subtree once it is folded into one row, with its top in the middle."""
    knots = (0, y[top], max(y.values()) + ROW / 2), (row[0], sum(row) / 2, row[1])
    return dict(zip(y, np.interp(list(y.values()), *knots).tolist(), strict=True))


def arrange_rows(network: Network, folds: Collection[int] = (), edge_rows: bool = True) -> Rows:
    """Order the leaves so that the minor edges are short.

    `folds` are the tops of subtrees that have no edge into a reticulation. Without `edge_rows`, a
    minor edge gets no row, and starts at the height of its parent.
    """
    root = root_of(network)
    parents = {node: ranked_parents(network, node)[0] for node in network if node != root}
    minor = [(parent, child) for parent, child in network.edges if parents[child] != parent]
    unfolded: dict[Item, list[Item]] = {edge: [] for edge in minor}
    for node, below in network.succ.items():
        items: list[Item] = [child if parents[child] == node else (node, child) for child in below]
        unfolded[node] = [item for item in items if edge_rows or isinstance(item, int)]
    children = {item: [] if item in folds else below for item, below in unfolded.items()}
    bands = _rows(children, root)
    if minor:
        centres = {item: (top + bottom) / 2 for item, (top, bottom) in bands.items()}
        heights = {item: bottom - top for item, (top, bottom) in bands.items()}
        links: list[tuple[Item, Item]] = [(x if edge_rows else x[0], x[1]) for x in minor]
        shorten(children, list(bands), centres, heights, links)
        bands = _rows(children, root)
    y = _levels(children, bands)
    room_above = {}
    for top in folds:
        inside = _levels(unfolded, _rows(unfolded, top))
        room_above[top] = inside[top]
        y |= _squeezed(inside, top, bands[top])
    return Rows(parents, y, bands, room_above, bands[root][1])
