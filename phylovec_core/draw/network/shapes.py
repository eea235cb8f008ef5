"""A network's marks, each with what it belongs to and when it is shown.

One sheet of shapes serves every step and every view. A view opens or shuts *bands* of rows and of
columns, which moves the shapes but never past each other. `figure` and
`assets/player/network-sheet.js` both draw a sheet.
"""

from __future__ import annotations

from collections.abc import Collection, Iterator, Mapping, Sequence
from dataclasses import dataclass, replace
from math import floor, log10
from typing import NamedTuple

import networkx as nx
import numpy as np

from ...network.graph import Edge
from ...vector import entry_text
from ..lettering import text_width
from ..marks import Chip, Mark, Point, text
from ..tree import NAME_GAP, AlignedTips, BranchStyle, TipStyle, draw_tree
from .labels import NAME_SIZE, Labels
from .layout import NetworkLayout, lay_out_network, lay_out_to_scale
from .rows import ROW, Rows, Span, arrange_rows
from .scene import NetworkScene, component_colour, some_of

ALWAYS = 10**6
STEM = 26.0  # from the extra root to the first column
EDGE_WIDTH = 2.0
EXTRA_ROOT = -1
_COLUMN = 8.0  # the width of the bands that shut when a view hides all their nodes
_SHORTEST_WEDGE = 24.0
_ROOM_FOR_SCALE = 24.0
_PALEST_EDGE = 0.4


class Need(NamedTuple):
    """The condition under which a shape is shown, since a view can hide rare edges and fold clades.

    It is met if edges that this many trees use (`users`) are shown, or if one of `folds` is open.
    """

    users: int = ALWAYS
    folds: tuple[int, ...] = ()

    def is_met(self, least_trees: int, opened: Collection[int]) -> bool:
        return self.users >= least_trees or any(fold in opened for fold in self.folds)


@dataclass(frozen=True)
class Shape:
    """A mark, its `role`, and the condition under which it is drawn.

    It is drawn when its `need` is met. A `stand_in` takes the place of something that is hidden,
    and so is drawn when its `need` is not met.

    The roles are edge, hybrid (an edge into a reticulation), note (the text on one), diamond, tag,
    title, ancestor, label, number, name, leader, strip, wedge, offender and scale.
    `shift` is added after the bands have moved it.
    """

    mark: Mark
    role: str
    part: int
    need: Need = Need()  # noqa: RUF009 (a tuple)
    stand_in: bool = False
    edge: Edge | None = None
    shift: Point = (0, 0)


class Band(NamedTuple):
    """A stretch of one axis. It has `open_size` if its `need` is met, and else `shut_size`."""

    span: Span
    need: Need
    open_size: float
    shut_size: float


class NetworkShapes(NamedTuple):
    """The tips stand at x = `width`, and their names take `names_width` more."""

    shapes: list[Shape]
    columns: list[Band]
    rows: list[Band]
    width: float
    height: float
    names_width: float


def _leaves_in(scene: NetworkScene, fold: int) -> list[int]:
    return [node for node in scene.folds[fold] if not scene.network.succ[node]]


def _needs(scene: NetworkScene) -> dict[int, Need]:
    """The condition for each node that a view can hide.

    A reticulation is hidden once all its minor edges are, since it then has only one parent.
    """
    needs = {node: Need(0, (top,)) for top, inside in scene.folds.items() for node in inside}
    for edge in scene.network.edges:
        if (users := len(scene.users(edge))) and scene.rows.is_minor(edge):
            needs[edge[0]] = Need(users)
            needs[edge[1]] = Need(max(users, needs.get(edge[1], Need(0)).users))
    return needs


def _number_width(labels: Labels) -> float:
    if not (labels.lettering.encoding and labels.scene.shows_numbers):
        return 0
    return text_width(str(len(labels.scene.parts.taxa)), NAME_SIZE) + 4


def _with_strip(scene: NetworkScene, tip: TipStyle, leaves: Sequence[int]) -> TipStyle:
    bands = scene.naming.bands(list(map(scene.taxon_at, leaves)))
    return replace(tip, strip=bands, strip_height=ROW)


def _beside(
    labels: Labels, place: Point, words: str, style: str, across: float, side: int = -1
) -> tuple[Mark, Point]:
    """A text above a line, or with `side` 1 below it, and its shift from the place."""
    size = labels.lettering.small
    to_the_line = 0.56 * size + 1.4 if side < 0 else 0.38 * size + 2.2  # Letters may descend.
    return text(*place, words, size, style=style), (across, side * to_the_line)


def _left_of(
    labels: Labels,
    layout: NetworkLayout,
    node: int,
    words: str,
    style: str,
    side: int = -1,
    beyond: float = 0,
) -> tuple[Mark, Point]:
    """A text that ends before a node. It keeps its distance from the lanes as those spread."""
    (x, y), lanes = layout.places[node], labels.lanes_width(node)
    across = lanes - labels.rooms[node].half - beyond
    return _beside(labels, (x - lanes, y), words, f"end {style}".strip(), across, side)


def _tree_shapes(
    texts: Labels, rows: Rows, layout: NetworkLayout, needs: Mapping[int, Need]
) -> Iterator[Shape]:
    """The tree of major parents. Its edges into reticulations stand in when those are hidden."""
    scene, lettering = texts.scene, texts.lettering
    places, parents = dict(layout.places), dict(rows.parents)
    labels = dict(scene.parts.labels) if lettering.encoding else {}
    part_of, top = scene.part_of | {EXTRA_ROOT: 0}, scene.parts.components[0]
    if top.top in places:
        places[EXTRA_ROOT], parents[top.top] = (-STEM, places[top.top][1]), EXTRA_ROOT
        labels |= {EXTRA_ROOT: top.taxa[0]} if labels else {}
    branches, chips, tips = {}, {}, {}
    # The strip stands at the column's end, which here is before the numbers.
    start = layout.width + scene.naming.room_for_strip
    column = AlignedTips(start, layout.width + NAME_GAP, _number_width(texts))
    for node in places:
        colour = component_colour(part_of[node])
        label = entry_text(labels[node]) if node in labels else ""
        if node in parents:
            branches[node] = BranchStyle(colour, EDGE_WIDTH)
        if node != EXTRA_ROOT and not scene.network.succ[node]:
            number = label if column.number_width else ""
            tip = TipStyle(lettering.spelled(scene.tip_name(node)), colour, NAME_SIZE, number)
            tips[node] = _with_strip(scene, tip, [node])
        elif label:
            chips[node] = Chip(label, colour, lettering.label_size)
    for key, mark in draw_tree(places, parents, branches, chips, tips, column=column).items():
        kind, node = key.partition("-")[0], int(mark.node)
        part, need = part_of[node], needs.get(node, Need())
        if kind == "edge":
            is_hybrid = node in scene.tags
            need = need if is_hybrid or need.folds else Need()
            yield Shape(mark, "edge", part, need, is_hybrid, (parents[node], node))
        elif kind.startswith("strip"):
            yield Shape(replace(mark, node=""), "strip", part, need)
        elif kind == "leader" and layout.unit:
            yield Shape(mark, "leader", part, need)
        elif kind in ("node", "number", "name"):
            if kind == "name":
                mark = replace(mark, title=scene.naming.about([scene.taxon_at(node)]))
            yield Shape(mark, "label" if kind == "node" else kind, part, need)
    for node in texts.ancestors.keys() & places.keys():
        name, note = texts.ancestors[node], texts.major_note_width(node)
        mark, shift = _left_of(texts, layout, node, name, "", beyond=note)
        mark = replace(mark, node=str(node))
        yield Shape(mark, "ancestor", part_of[node], needs.get(node, Need()), shift=shift)


def _wedges(labels: Labels, layout: NetworkLayout) -> Iterator[Shape]:
    scene = labels.scene
    for top in scene.folds:
        leaves, part = _leaves_in(scene, top), scene.part_of[top]
        names = list(map(scene.tip_name, leaves))
        size = layout.width - layout.places[top][0], 0.8 * ROW
        name = labels.lettering.spelled(scene.group_name(leaves))
        tip = TipStyle(name, component_colour(part), NAME_SIZE, wedge=size)
        gap = NAME_GAP + _number_width(labels) + scene.naming.room_for_strip
        tip = _with_strip(scene, replace(tip, gap=gap), leaves)
        for key, mark in draw_tree({top: layout.places[top]}, {}, {}, {}, {top: tip}).items():
            mark = replace(mark, title=f"{some_of(names)}. Click to unfold.", value=top, node="")
            role = next(one for one in ("wedge", "strip", "name") if key.startswith(one))
            yield Shape(mark, role, part, Need(0, (top,)), stand_in=True)


def _hybrid_line(scene: NetworkScene, layout: NetworkLayout, edge: Edge, colour: str) -> Mark:
    is_minor, trees = scene.rows.is_minor(edge), len(scene.tree_names)
    style = "" if scene.has_solid_major_edges and not is_minor else "dashed"
    width = 1.2 + 2.2 * len(scene.users(edge)) / trees if trees > 2 else EDGE_WIDTH
    probability, opacity = scene.network.edges[edge].get("probability"), 1.0
    if is_minor and probability is not None:
        opacity = float(np.interp(probability, (0, 0.5), (_PALEST_EDGE, 1)))
    points = tuple(value for point in layout.routes[edge] for value in point)
    return Mark("line", points, "", colour, width, style, opacity, title=scene.edge_words(edge))


def _note(labels: Labels, layout: NetworkLayout, edge: Edge) -> tuple[Mark, Point]:
    (parent, child), note, rows = edge, labels.notes[edge], labels.scene.rows
    if not rows.is_minor(edge):
        return _left_of(labels, layout, child, note, "bold")
    (x0, y0), (x1, y1) = layout.places[parent], layout.places[child]
    if layout.unit:
        middle = (x0 + x1) / 2, (y0 + y1) / 2
        is_steep = abs(x1 - x0) < abs(y1 - y0)
        return _beside(labels, middle, note, "start bold" if is_steep else "bold", 5 * is_steep, 0)
    return _beside(labels, (x0, rows.y[edge]), note, "start bold", labels.rooms[parent].half)


def _reticulation_shapes(
    labels: Labels, layout: NetworkLayout, node: int, need: Need
) -> Iterator[Shape]:
    scene, place = labels.scene, layout.places[node]
    part = scene.part_of[node]
    colour = component_colour(part)
    for edge in scene.network.in_edges(node):
        users = len(scene.users(edge))
        own_need = Need(users) if users and scene.rows.is_minor(edge) else need
        yield Shape(_hybrid_line(scene, layout, edge, colour), "hybrid", part, own_need, edge=edge)
        if edge in labels.notes:
            mark, shift = _note(labels, layout, edge)
            yield Shape(replace(mark, colour=colour), "note", part, own_need, False, edge, shift)
    title = f"{scene.tags[node]}, above C{part + 1}"
    diamond = Mark("diamond", place, "", colour, 5, node=str(node), title=title)
    yield Shape(diamond, "diamond", part, need)
    if node in labels.tags:
        for role, words in (("tag", labels.tags[node]), ("title", f"C{part + 1}")):
            mark, shift = _left_of(labels, layout, node, words, "bold", side=1)
            yield Shape(replace(mark, colour=colour, node=str(node)), role, part, need, shift=shift)


def _scale_bar(labels: Labels, unit: float, width: float, y: float) -> Iterator[Shape]:
    length = 10.0 ** floor(log10(0.3 * width / unit))
    yield Shape(Mark("line", (0, y, unit * length, y), size=1.5), "scale", 0)
    words = text(unit * length, y, f"{length:g}", labels.lettering.small, style="start")
    yield Shape(words, "scale", 0, shift=(5, 0))


def _column_bands(
    scene: NetworkScene, layout: NetworkLayout, needs: Mapping[int, Need]
) -> list[Band]:
    users: dict[int, int] = {}
    folds: dict[int, set[int]] = {}
    for node, (left, right) in layout.columns.items():
        need = needs.get(node, Need())
        right += _SHORTEST_WEDGE if node in scene.folds else 0
        for column in range(int(left // _COLUMN), int(right // _COLUMN) + 1):
            users[column] = max(users.get(column, 0), need.users)
            folds.setdefault(column, set()).update(need.folds)
    return [
        Band((_COLUMN * at, _COLUMN * (at + 1)), Need(most, tuple(sorted(folds[at]))), _COLUMN, 0)
        for at, most in sorted(users.items())
        if most != ALWAYS and 0 <= _COLUMN * at <= layout.width - _COLUMN
    ]


def _row_bands(scene: NetworkScene) -> list[Band]:
    rows, bands = scene.rows, []
    for item, (top, bottom) in rows.bands.items():
        if isinstance(item, tuple):
            need = Need(len(scene.users(item)) or ALWAYS)
            bands.append(Band((top, bottom), need, bottom - top, 0))
        elif item in scene.folds:
            # The fold's top stays in the middle of its row, so the two halves open separately.
            middle, need = (top + bottom) / 2, Need(0, (item,))
            above = rows.room_above[item]
            below = ROW * len(_leaves_in(scene, item)) - above
            bands += [Band((top, middle), need, above, ROW / 2)]
            bands += [Band((middle, bottom), need, below, ROW / 2)]
    return bands


def _sheet(labels: Labels, shapes: list[Shape], width: float, height: float) -> NetworkShapes:
    names, measure = (
        (shape.mark for shape in shapes if shape.role == "name"),
        labels.lettering.measure,
    )
    right = max(mark.points[0] + measure(mark.text, NAME_SIZE, False) for mark in names)
    return NetworkShapes(shapes, [], [], width, height, right - width)


def whole_layout(labels: Labels) -> NetworkLayout:
    """One layout for all steps, so that nothing jumps between them."""
    scene = labels.scene
    if scene.to_scale:
        return lay_out_to_scale(scene.network, scene.rows)
    folded = {node for inside in scene.folds.values() for node in inside}
    return lay_out_network(
        scene.network, scene.rows, labels.rooms, labels.minor_note_widths, folded
    )


def whole_sheet(labels: Labels) -> NetworkShapes:
    """The whole network."""
    scene, layout = labels.scene, whole_layout(labels)
    needs, height = _needs(scene), scene.rows.height
    shapes = [*_wedges(labels, layout), *_tree_shapes(labels, scene.rows, layout, needs)]
    for node in scene.tags:
        shapes += _reticulation_shapes(labels, layout, node, needs.get(node, Need()))
    title = text(-STEM, layout.places[scene.parts.components[0].top][1], "C1", 10.5, "c0", "bold")
    shapes.append(Shape(title, "title", 0, shift=(0, -17)))
    for node in scene.parts.offenders:
        cross = replace(text(*layout.places[node], "✖", 14), node=str(node))
        shift = (9, 9) if node in scene.tags else (0, 0)  # beside a diamond
        shapes.append(Shape(cross, "offender", scene.part_of[node], shift=shift))
    if layout.unit:
        height += _ROOM_FOR_SCALE
        shapes += _scale_bar(labels, layout.unit, layout.width, height - _ROOM_FOR_SCALE / 2)
    sheet = _sheet(labels, shapes, layout.width, height)
    return sheet._replace(columns=_column_bands(scene, layout, needs), rows=_row_bands(scene))


def component_sheets(labels: Labels) -> dict[str, NetworkShapes]:
    """Each component that has a taxon, alone, by its title."""
    scene, sheets = labels.scene, {}
    labels = Labels(scene, replace(labels.lettering, tags=False, notes=False))
    for index, part in enumerate(scene.parts.components):
        if not part.taxa:
            continue
        piece = nx.DiGraph(scene.network.subgraph((part.top, *part.nodes)))
        rows = arrange_rows(piece)
        layout = lay_out_network(piece, rows, labels.rooms, {})
        shapes = list(_tree_shapes(labels, rows, layout, {}))
        if index:
            diamond = Mark("diamond", layout.places[part.top], "", component_colour(index), 5)
            shapes.append(Shape(diamond, "diamond", index))
        place = f"below {scene.tags[part.top]}" if index else "the top"
        sheets[f"C{index + 1}, {place}"] = _sheet(labels, shapes, layout.width, rows.height)
    return sheets
