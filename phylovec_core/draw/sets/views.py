"""What the browser is given to show a set's topologies and its map."""

from __future__ import annotations

from collections.abc import Sequence
from itertools import zip_longest
from typing import Literal, NotRequired, TypedDict

from ...sets.gene_verdicts import GeneSupport
from ...sets.matrix import DistanceMatrix
from ...sets.pool import Pool
from ...sets.summary import Summary
from ...sets.tree_set import TreeSet
from ..colour_strip import StripData
from ..figures import POINT, to_svg
from ..naming import Naming
from ..player.data import picture_data
from ..player.data_types import PictureData
from ..render import render
from .branch_details import Row, listing
from .distance_charts import HEIGHT, WIDTH, Dot, dot_places, heat_map, tree_map
from .labels import AS_WRITTEN, short_names
from .sections import Spot
from .small_trees import topology_picture

_MOST_TREES_IN_A_READOUT = 5


class TopologiesData(TypedDict):
    """Each row has a `picture`, and `widest` is the width of the widest."""

    kind: Literal["topologies"]
    rows: list[Row]
    widest: float
    strips: list[StripData]


class MapData(TypedDict):
    kind: Literal["treeMap"]
    picture: PictureData
    size: tuple[float, float]
    spots: list[Spot]
    invitation: str
    chosen: NotRequired[list[int]]  # the spots to ring


class HeatMapData(PictureData):
    """The trees' `names` are in the order of the rows."""

    kind: Literal["heatMap"]
    names: list[str]
    invitation: str


def topologies_data(trees: TreeSet, count: int, naming: Naming = AS_WRITTEN) -> TopologiesData:
    """So many of the commonest topologies, each set against the first."""
    model = trees.collapsed[trees.topologies[0][0]]
    rows, widest, names = list[Row](), 0.0, short_names(trees.names)
    weights = [tree.weight for tree in trees.trees]
    is_weighted = len(set(weights)) > 1
    for rank, group in enumerate(trees.topologies[:count], 1):
        picture = topology_picture(trees.collapsed[group[0]], model, trees.taxa, naming)
        widest = max(widest, picture.width)
        share = sum(weights[at] for at in group) / sum(weights)
        words = "trees" if len(group) > 1 else f"tree: {names[group[0]]}"
        if is_weighted or len(group) > 1:
            words += (
                f" ({share:.{0 if share >= 0.02 else 1}%}{' by weight' if is_weighted else ''})"
            )
        rows.append(
            {
                "count": len(group),
                "words": words,
                "picture": picture_data(to_svg(render(picture)), f"Topology {rank}"),
                "lists": [listing(names, [GeneSupport(at, None) for at in group])],
            }
        )
    strips = [strip.as_data() for strip in naming.strips]
    return {"kind": "topologies", "rows": rows, "widest": widest, "strips": strips}


def heat_map_data(matrix: DistanceMatrix, summary: Summary) -> HeatMapData:
    names, svg = short_names(matrix.names), to_svg(heat_map(matrix, summary))
    return {
        **picture_data(svg, "A clustered heat map of the distances"),
        "kind": "heatMap",
        "names": [names[at] for at in summary.order],
        "invitation": "Click a cell to open its two trees on Compare.",
    }


def dots_by_place(summary: Summary, dots: Sequence[Dot]) -> list[list[Dot]]:
    """Dots that lie on each other, as those of one topology in two runs do, make one spot."""
    spots: dict[tuple[float, ...], list[Dot]] = {}
    for dot in dots:
        spots.setdefault(tuple(summary.points[dot.trees[0]].round(6).tolist()), []).append(dot)
    return list(spots.values())


def map_data(pool: Pool, summary: Summary, by_place: Sequence[Sequence[Dot]]) -> MapData:
    """A spot for each of the `dots_by_place`."""
    dots = sorted((dot for spot in by_place for dot in spot), key=lambda dot: -dot.area)
    figure, names = tree_map(pool, summary, dots), short_names([x.name for x in pool.trees])
    places, spots = dot_places(figure, summary, [spot[0] for spot in by_place]), list[Spot]()
    for spot, (x, y) in zip(by_place, places, strict=True):
        # Only the first few trees are named, so take one from each run in turn.
        trees = [
            at for turn in zip_longest(*(x.trees for x in spot)) for at in turn if at is not None
        ]
        named = ", ".join(names[at] for at in trees[:_MOST_TREES_IN_A_READOUT])
        title = f"{len(trees):,} trees: {named}" if len(trees) > 1 else named
        title += ", …" if len(trees) > _MOST_TREES_IN_A_READOUT else ""
        radius = round(spot[0].area ** 0.5 / 2 / POINT, 1)
        spots.append({"x": x, "y": y, "radius": radius, "title": title})
    return {
        "kind": "treeMap",
        "picture": picture_data(to_svg(figure), "A two-dimensional map of the trees"),
        "size": (WIDTH, HEIGHT),
        "spots": spots,
        "invitation": "Larger dots have more trees. Click to choose some, below.",
    }
