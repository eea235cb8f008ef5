"""Where a network's nodes go, from the root on the left to the leaves on the right.

A minor edge runs along its row, and then up or down a lane of its own to its reticulation. Each
node goes as far left as it can while its labels and its lanes touch no others. So no edge lies on
another, or passes through a node or a label.
"""

from __future__ import annotations

from collections.abc import Collection, Mapping
from dataclasses import dataclass
from statistics import median
from typing import NamedTuple

import networkx as nx
import numpy as np

from ...network.graph import Edge, Network
from ..marks import Point
from .rows import Rows, Span

LABEL_HEIGHT = 14.0  # from a line to the far side of the text above or below it
WIDTH_TO_SCALE = 420.0
_LANE = 7.0
_SLANT = 10.0  # the height over which the lanes into one reticulation converge
_HALF_A_NODE = 9.0

_Box = tuple[float, float, float, float]  # left and right from a node; top and bottom


class Room(NamedTuple):
    """A node's `half` width, and the widths of the texts `above` and `below` its branch."""

    half: float = 6.0
    above: float = 0.0
    below: float = 0.0

    @property
    def left(self) -> float:
        return self.half + max(self.above, self.below)


@dataclass(frozen=True)
class NetworkLayout:
    """Where each node is drawn, in pixels. The names start at x = `width`.

    `columns` has the stretch of the x axis that each inner node and its labels take up. In a layout
    to scale, `unit` is the width of an edge of length 1.
    """

    places: dict[int, Point]
    routes: dict[Edge, list[Point]]
    columns: dict[int, Span]
    width: float
    unit: float = 0.0


def lanes_into(rows: Rows, network: Network, node: int) -> dict[Edge, float]:
    """Each minor edge's lane, from the node. Longer ones lie further right, so that none cross."""
    edges = [(parent, node) for parent in network.pred[node] if rows.is_minor((parent, node))]
    lanes: dict[Edge, float] = {}
    for side in (-1, 1):
        rises = {edge: side * (rows.y.get(edge, rows.y[node]) - rows.y[node]) for edge in edges}
        own = sorted((edge for edge in edges if rises[edge] > 0), key=rises.__getitem__)
        lanes |= {edge: _LANE * (at - (len(own) - 1) / 2) for at, edge in enumerate(own)}
    return lanes


class _Packing:
    """The boxes placed so far. Those inside a fold share one row, and need only avoid the lanes."""

    def __init__(self, most: int) -> None:
        self.boxes, self.count = np.zeros((most, 4)), 0
        self.is_lane, self.is_folded = np.zeros((2, most), dtype=bool)

    def place(self, least: float, boxes: list[_Box], lane: _Box | None, is_folded: bool) -> float:
        """The first x from `least` on at which the boxes are free. They are then taken."""
        own = [*boxes, *([lane] if lane else [])]
        lefts, rights, tops, bottoms = self.boxes[: self.count].T
        matters = self.is_lane[: self.count] if is_folded else ~self.is_folded[: self.count]
        barred: list[Span] = []
        for box in own:
            left, right, top, bottom = box
            hit = (tops < bottom) & (bottoms > top) & (rights > least + left)
            hit &= matters | (box is lane)
            barred += zip((lefts[hit] - right).tolist(), (rights[hit] - left).tolist(), strict=True)
        x = least
        for start, end in sorted(barred):
            if start >= x:
                break
            x = max(x, end)
        for box in own:
            self.boxes[self.count] = x + box[0], x + box[1], *box[2:]
            self.is_lane[self.count], self.is_folded[self.count] = box is lane, is_folded
            self.count += 1
        return x


def _minor_route(
    network: Network, rows: Rows, x: Mapping[int, float], edge: Edge, lane: float
) -> list[Point]:
    (parent, child), y, level = edge, rows.y, rows.y[edge]
    # At a polytomy, the upright line is already drawn as far as the previous child.
    siblings = (y.get((parent, one), y[one]) for one in network.succ[parent] if one != child)
    passed = [one for one in siblings if min(y[parent], level) < one < max(y[parent], level)]
    start = min([y[parent], *passed], key=lambda one: abs(one - level))
    turn = y[child] + (_SLANT if level > y[child] else -_SLANT) if lane else y[child]
    corners = [(x[parent], start), (x[parent], level), (x[child] + lane, level)]
    return [*corners, (x[child] + lane, turn), (x[child], y[child])]


def _square_route(start: Point, end: Point) -> list[Point]:
    return list(dict.fromkeys([start, (start[0], end[1]), end]))


def lay_out_network(
    network: Network,
    rows: Rows,
    rooms: Mapping[int, Room],
    notes: Mapping[Edge, float],
    folded: Collection[int] = (),
) -> NetworkLayout:
    """Place the nodes as narrowly as the labels allow, with the leaves in line.

    `notes` are the widths of the texts at the starts of minor edges. The `folded` nodes are those
    inside the folds.
    """
    y, packing = rows.y, _Packing(5 * len(network) + len(notes))
    x: dict[int, float] = {}
    columns: dict[int, Span] = {}
    lanes: dict[Edge, float] = {}
    for node in filter(network.succ.get, nx.topological_sort(network)):
        room, level = rooms.get(node, Room()), y[node]
        own_lanes = lanes_into(rows, network, node)
        lanes |= own_lanes
        least = 0.0 if network.pred[node] else room.left
        for parent in network.pred[node]:
            free = x[parent] + rooms.get(parent, Room()).half + notes.get((parent, node), 0)
            least = max(least, free + (room.half if (parent, node) in own_lanes else room.left))
        ends = [level, *(y.get((node, child), y[child]) for child in network.succ[node])]
        boxes = [
            (-room.half, room.half, level - _HALF_A_NODE, level + _HALF_A_NODE),
            (-4.0, 4.0, min(ends), max(ends)),
        ]
        if room.above:
            boxes.append((-room.half - room.above, 0, level - LABEL_HEIGHT, level))
        if room.below:
            boxes.append((-room.half - room.below, 0, level, level + LABEL_HEIGHT))
        for edge in filter(notes.get, network.out_edges(node)):
            boxes.append((0, room.half + notes[edge], y[edge] - LABEL_HEIGHT, y[edge]))
        lane = None
        if own_lanes:
            starts, reach = [level, *(y[edge] for edge in own_lanes)], max(own_lanes.values()) + 4
            lane = -reach, reach, min(starts) - 2, max(starts) + 2
        x[node] = packing.place(least, boxes, lane, node in folded)
        columns[node] = x[node] - room.left, x[node] + max(box[1] for box in boxes)
    width = max((right for _, right in columns.values()), default=0.0) + 8
    places = {node: (x.get(node, width), y[node]) for node in network}
    routes = {
        edge: list(dict.fromkeys(_minor_route(network, rows, x, edge, lanes[edge])))
        if edge in lanes
        else _square_route(places[edge[0]], places[edge[1]])
        for edge in network.edges
    }
    return NetworkLayout(places, routes, columns, width)


def major_lengths(network: Network, parents: Mapping[int, int]) -> dict[int, float | None]:
    """The length of the edge from each node's major parent."""
    return {node: network.edges[parent, node].get("length") for node, parent in parents.items()}


def lay_out_to_scale(network: Network, rows: Rows) -> NetworkLayout:
    """The major edges have their lengths, or the median if they have none.

    A minor edge is a straight line between its ends, since its length need not fit theirs.
    """
    lengths = major_lengths(network, rows.parents)
    usual = median([length for length in lengths.values() if length and length > 0] or [1.0])
    depth = dict.fromkeys(network, 0.0)
    for node in filter(lengths.__contains__, nx.topological_sort(network)):
        length = lengths[node]
        depth[node] = depth[rows.parents[node]] + (usual if length is None else max(0, length))
    unit = WIDTH_TO_SCALE / (max(depth.values()) or 1)
    places = {node: (unit * depth[node], rows.y[node]) for node in network}
    routes = {}
    for edge in network.edges:
        ends = places[edge[0]], places[edge[1]]
        routes[edge] = list(ends) if rows.is_minor(edge) else _square_route(*ends)
    return NetworkLayout(places, routes, {}, WIDTH_TO_SCALE, unit)
