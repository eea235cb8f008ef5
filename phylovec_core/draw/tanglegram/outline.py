"""The shape of one tree of the figure, before it has a size."""

from __future__ import annotations

from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from functools import cached_property

from ..comparison.unshared import Twig
from ..layout import PHYLOGRAM_MARGIN, ROOT, Layout


@dataclass(frozen=True)
class Outline:
    """The nodes are those of a `Layout`. `nodes` lists them parents first, from the top down.

    A twig is a tip like any other here. It hangs from a junction on a branch, and `hosts` has the
    node at the end of that branch. In a phylogram, `depth` runs from 0 at the top node to 1 at the
    farthest tip, and a branch of length 1 spans `unit` of it.
    """

    nodes: list[int]
    parent: Mapping[int, int]
    children: Mapping[int, Sequence[int]]
    row: Mapping[int, float]
    hosts: Mapping[int, int]
    depth: Mapping[int, float]
    unit: float

    @property
    def top(self) -> int:
        return self.nodes[0]

    @cached_property
    def tips(self) -> list[int]:
        return [node for node in self.nodes if node not in self.children]

    @cached_property
    def levels(self) -> int:
        """The most branches between the root and a tip."""
        level = {ROOT: 0}
        for node in self.nodes:
            level[node] = level[self.parent[node]] + 1
        return max(level.values())

    @cached_property
    def spans(self) -> dict[int, tuple[float, float]]:
        """The first and the last row of each node's tips."""
        spans = {tip: (self.row[tip], self.row[tip]) for tip in self.tips}
        for node in reversed(self.nodes):
            if below := self.children.get(node):
                spans[node] = spans[below[0]][0], spans[below[-1]][1]
        return spans

    @cached_property
    def walls(self) -> tuple[dict[int, int], dict[int, int]]:
        """For each branch, the ancestors whose upright lines limit the room above and below it.

        These are the first lines that are met on going towards the root, just above the branch and
        just below it. A node's line ends at its first and last child, so it is no limit above the
        first or below the last.
        """
        above, below = {self.top: ROOT}, {self.top: ROOT}
        for node in self.nodes[1:]:
            parent = self.parent[node]
            first, last = self.children[parent][0], self.children[parent][-1]
            above[node] = above[parent] if node == first else parent
            below[node] = below[parent] if node == last else parent
        return above, below


def outline_of(layout: Layout, twigs: Sequence[Twig] = ()) -> Outline:
    """`layout` has a row for each of the `twigs` that is on view."""
    parent, x, y = dict(layout.parent), dict(layout.x), dict(layout.y)
    hosts: dict[int, int] = {}
    for index, twig in enumerate(twigs):
        if (tip := -1 - index) in y:
            junction, host = tip - len(twigs), layout.merged.get(twig.host, twig.host)
            parent |= {junction: parent[host], host: junction, tip: junction}
            x[junction], y[junction], hosts[junction] = x[tip], y[host], host
    children: dict[int, list[int]] = {}
    for node in sorted(parent, key=y.__getitem__):
        children.setdefault(parent[node], []).append(node)
    nodes, waiting = [], children.pop(ROOT)
    while waiting:
        nodes.append(node := waiting.pop())
        waiting += reversed(children.get(node, ()))
    # Midway between its outer children, a polytomy's stem meets the middle of its bar.
    for node in reversed(nodes):
        if below := children.get(node):
            y[node] = y[hosts[node]] if node in hosts else (y[below[0]] + y[below[-1]]) / 2
    span = 1 - 2 * PHYLOGRAM_MARGIN
    depth = {node: max(0, x[node] - PHYLOGRAM_MARGIN) / span for node in nodes if layout.unit}
    return Outline(nodes, parent, children, y, hosts, depth, layout.unit / span)
