"""The network that holds two trees, drawn as Tree A with further edges."""

from __future__ import annotations

from collections.abc import Collection, Mapping, Sequence
from dataclasses import replace
from math import dist

import networkx as nx

from ...comparison import Comparison
from ...draw.layout import cladogram
from ...draw.lettering import text_width
from ...draw.marks import Box, Chip, Mark, Marks, Point
from ...draw.tree import BranchStyle, TipStyle, draw_tree
from ...network.build import join_trees
from ...network.components import decompose
from ...network.graph import ranked_parents, reticulations, root_of
from ...vector import members
from .drawn import NAME_SIZE, taxon_colour
from .targets import Stroke

ROOT = 0  # the extra root; leaf i is node i


class Joined:
    """Each node has a `parent` in Tree A. A reticulation has a `second` one, from Tree B.

    `label` is a node's entry in the vector, `owner` the taxon on whose path it lies, and
    `reticulation` gives the node for each moved taxon.
    """

    def __init__(self, comparison: Comparison) -> None:
        network = join_trees(comparison)
        parts = decompose(network, comparison.taxa)
        self.components = [list(part.nodes) for part in parts.components]
        self.components[0].insert(0, ROOT)
        self.leaves = range(1, len(comparison.taxa) + 1)
        self.label = {ROOT: 1} | {node: members(entry)[0] for node, entry in parts.labels.items()}
        self.parent = {root_of(network): ROOT}
        self.second: dict[int, int] = {}
        self.owner = {ROOT: 1}
        self.downwards: list[int] = list(nx.topological_sort(network))
        for node in self.downwards[1:]:
            self.parent[node], *others = ranked_parents(network, node)
            if others:
                self.second[node] = others[0]
        for node in reversed(self.downwards):
            below = [self.owner[child] for child, above in self.parent.items() if above == node]
            self.owner[node] = min(below, default=node)
        self.reticulation = {self.owner[node]: node for node in reticulations(network)}
        self.turned = self._untangled()

    def children(self, parents: Mapping[int, int], turned: Collection[int]) -> list[list[int]]:
        """From top to bottom: the smaller path first, except at the `turned` nodes."""
        children: list[list[int]] = [[] for _ in range(max(self.downwards) + 1)]
        for node in sorted(parents, key=self.owner.__getitem__):
            children[parents[node]].append(node)
        return [row[::-1] if node in turned else row for node, row in enumerate(children)]

    def _untangled(self) -> set[int]:
        """The forks to turn over, so that the second edges are short: each one that helps."""

        def span(turned: set[int]) -> float:
            _, row = cladogram(self.children(self.parent, turned), ROOT)
            # A level edge would hide behind the branches, so one row apart is best.
            return sum(abs(abs(row[one] - row[other]) - 1) for one, other in self.second.items())

        turned: set[int] = set()
        for node in reversed(self.downwards):
            turned = min(turned, turned | {node}, key=span)
        return turned

    def name(self, node: int) -> str:
        """Tree A's nodes are named as `Drawn` names them, so that they glide into the network."""
        if node in self.second:
            return f"Ajoin{self.owner[node]}"
        if node in self.leaves:
            return f"Aleaf{node}"
        return f"A{'second' if node in self.second.values() else 'inner'}{self.label[node]}"

    def called(self, node: int) -> str:
        if node in self.second:
            return f"the reticulation of taxon {self.owner[node]}"
        if node in self.leaves:
            return f"leaf {node}"
        return f"{'the new ' if node in self.second.values() else ''}node {self.label[node]}"


class PlacedNetwork:
    """The network in a box, with the reticulations of only the `added` taxa."""

    def __init__(
        self, joined: Joined, added: Collection[int], taxa: Sequence[str], box: Box, size: float
    ) -> None:
        self.joined, self.taxa = joined, taxa
        self.size = min(size, 0.58 * box[3] / len(joined.leaves))
        self.second = {
            node: parent for node, parent in joined.second.items() if joined.owner[node] in added
        }
        hidden = {
            end for pair in joined.second.items() if pair[0] not in self.second for end in pair
        }
        self.parent = {}
        for node in joined.downwards:
            above = joined.parent[node]
            while above in hidden:
                above = joined.parent[above]
            if node not in hidden:
                self.parent[node] = above
        self.children = joined.children(self.parent, joined.turned)
        self.places = self._places(box)
        self.bends: dict[int, Point] = {}
        for node in self.second:
            self.bends[node] = self._bend(node, box)

    def _places(self, box: Box) -> dict[int, Point]:
        """Rows as in Tree A, and every node to the left of all its children."""
        left, top, width, height = box
        width -= min(
            0.4 * width, max((text_width(name, NAME_SIZE) for name in self.taxa), default=0)
        )
        _, row = cladogram(self.children, ROOT)
        level = dict.fromkeys(row, 0)
        for node in reversed(self.parent):
            for parent in (self.parent[node], self.second.get(node, ROOT)):
                level[parent] = max(level[parent], level[node] + 1)
        self.size = min(self.size, 0.62 * width / level[ROOT])
        pitch = height / len(self.joined.leaves)
        return {
            node: (left + width * (1 - level[node] / level[ROOT]), top + pitch * (row[node] + 0.5))
            for node in row
        }

    def _bend(self, node: int, box: Box) -> Point:
        """The middle of a second edge, raised or lowered to keep it off nodes and other edges."""
        start, end = self.places[self.second[node]], self.places[node]
        x, y = (start[0] + end[0]) / 2, (start[1] + end[1]) / 2
        others = [place for place in self.places.values() if place not in (start, end)]
        others += [*self.bends.values(), *map(self.branch_point, self.second)]
        between = [other for other in others if start[0] <= other[0] <= end[0]]

        def crowding(bend: Point) -> float:
            halves = Stroke(start, bend), Stroke(bend, end)
            gaps = (halves[other[0] > x].distance_to(other) for other in between)
            return sum(max(0, self.size - gap) for gap in gaps) + dist(bend, (x, y)) / 10

        step = box[3] / len(self.joined.leaves) / 3
        bends = [(x, y + step * count) for count in range(-5, 6)]
        return min((one for one in bends if box[1] <= one[1] <= box[1] + box[3]), key=crowding)

    def key(self, part: str, node: int) -> str:
        return f"{part}-{self.joined.name(node)}"

    def chip(self, node: int, size: float, style: str = "") -> Chip:
        label = self.joined.label[node]
        return Chip(str(label), taxon_colour(label), size, style, node in self.joined.leaves)

    def branch_point(self, node: int) -> Point:
        (x, y), (parent_x, _) = self.places[node], self.places[self.parent[node]]
        return (x + parent_x) / 2, y

    def marks(self) -> Marks:
        """Keys as for a tree, and ``second-`` for the dashed edge into a reticulation."""
        joined, size = self.joined, self.size
        colour = {node: taxon_colour(joined.owner[node]) for node in self.places}
        branches = {
            node: BranchStyle(
                colour[node],
                max(1.6, size / 7),
                short_by=0.6 * size if node in joined.leaves else 0,
            )
            for node in self.parent
        }
        chips = {
            node: Chip("", colour[node], 0.6 * size, "filled")
            if node in self.second
            else self.chip(node, size)
            for node in self.places
        }
        tips = {
            leaf: TipStyle(name, colour[leaf], NAME_SIZE, gap=size)
            for leaf, name in enumerate(self.taxa, 1)
            if name != str(leaf)
        }
        marks = draw_tree(self.places, self.parent, branches, chips, tips, name=joined.name)
        for node, parent in self.second.items():
            route = (*self.places[parent], *self.bends[node], *self.places[node])
            edge = Mark("line", route, "", colour[node], max(2, size / 6), "dashed")
            marks[self.key("second", node)] = replace(edge, node=joined.name(node))
        return marks
