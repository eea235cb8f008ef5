"""Pictures of one frame: rows of small trees, and the HOP graph."""

from __future__ import annotations

from collections.abc import Sequence
from itertools import pairwise
from math import ceil, sqrt
from typing import NamedTuple

import networkx as nx

from ...draw.marks import Mark, Marks, Point, text
from ...formats.newick import write_newick
from ...space import hop_graph
from ...vector import BinaryVector, decode
from .data_types import StoryboardData
from .drawn import Drawn
from .storyboard import WIDTH, Storyboard

GRAPH_SIZE = 520.0, 440.0
_LARGE_GRAPH = 20


class Tile(NamedTuple):
    """A small tree with its vector. The subtree of the `moved` taxon stands out."""

    vector: BinaryVector
    moved: int = 0


def tree_grid(
    tiles: Sequence[Tile], columns: int, description: str, chosen: int | None = None
) -> StoryboardData:
    """For the browser. With a `chosen` tile, a click on any tile sends its index."""
    wide, narrow = (
        _grid(tiles, across, WIDTH / columns, description, chosen)
        for across in (columns, columns // 2)
    )
    return wide.data(narrow=narrow) | {"scrolls": True}


def _grid(
    tiles: Sequence[Tile], columns: int, width: float, description: str, chosen: int | None
) -> Storyboard:
    tree_height = max(104, 19 * len(tiles[0].vector) // 2)
    height = tree_height + 56
    marks: Marks = {}
    for index, (vector, moved) in enumerate(tiles):
        left, top = index % columns * width, index // columns * height
        drawn = Drawn(vector, f"t{index}")
        colours = drawn.in_one_colour() if moved else None
        if colours:
            branch = drawn.children[drawn.first_copy(moved)][1]
            colours |= {drawn.owner[at]: "c2" for at in drawn.below(branch)}
        marks |= drawn.tree(
            (left + 22, top + 8, width - 48, tree_height), 13, colours, len(vector) < 14
        )
        marks |= drawn.row(left + 10, top + tree_height + 26, width - 20, 26, colours)
        if chosen is not None:
            box = (left + 3, top + 2, width - 6, height - 8)
            opacity = 0.12 if index == chosen else 0.0
            marks[f"tile{index}"] = Mark(
                "box", box, colour="c1", opacity=opacity, value=index, title=f"Tree {index + 1}"
            )
    rows = ceil(len(tiles) / columns)
    return Storyboard(height * rows, description, width=width * columns).add("", marks)


def short_newick(vector: BinaryVector) -> str:
    return write_newick(decode(vector))[1:-2]


def _graph_places(graph: nx.Graph) -> dict[BinaryVector, Point]:
    """A large graph has no readable free layout, so it goes in rings around its first tree.

    The places do not depend on the path, so that no dot moves between one click and the next.
    """
    if len(graph) < _LARGE_GRAPH:
        places = nx.kamada_kawai_layout(graph)
    else:
        rings = list(nx.bfs_layers(graph, [next(iter(graph))]))
        places = {
            vector: place
            for number, ring in enumerate(rings)
            # The inner rings are widened, since most trees are in one of them.
            for vector, place in nx.circular_layout(ring, scale=sqrt(number)).items()
        }
    xs, ys = zip(*places.values(), strict=True)
    width, height = GRAPH_SIZE
    return {
        vector: (
            round(56 + (width - 112) * float((x - min(xs)) / (max(xs) - min(xs))), 1),
            round(34 + (height - 54) * float((y - min(ys)) / (max(ys) - min(ys))), 1),
        )
        for vector, (x, y) in places.items()
    }


def graph_picture(n: int, path: Sequence[BinaryVector]) -> Storyboard:
    """The HOP graph with a path lit. A click on a tree sends its index among the graph's nodes."""
    graph = hop_graph(n)
    places, is_small = _graph_places(graph), len(graph) < _LARGE_GRAPH
    marks: Marks = {
        f"edge{at}": Mark(
            "line",
            (*places[one], *places[other]),
            "",
            "muted",
            1,
            opacity=0.45 if is_small else 0.17,
        )
        for at, (one, other) in enumerate(graph.edges)
    }
    for at, (one, other) in enumerate(pairwise(path)):
        marks[f"path{at}"] = Mark("line", (*places[one], *places[other]), "", "c2", 4)
    for index, vector in enumerate(graph):
        is_lit, (x, y), name = vector in path, places[vector], short_newick(vector)
        step = str(path.index(vector)) if is_lit else ""
        size = 14 if is_lit else 10 if is_small else 7
        marks[f"tree{index}"] = Mark(
            "disc", (x, y), step, "c2" if is_lit else "c0", size, "filled", value=index, title=name
        )
        if is_small:
            marks[f"name{index}"] = text(
                x,
                y - 20,
                name,
                14,
                "c2" if is_lit else "ink",
                "haloed bold" if is_lit else "haloed",
            )
    board = Storyboard(GRAPH_SIZE[1], f"The HOP graph on {n} taxa", width=GRAPH_SIZE[0])
    return board.add("", marks)
