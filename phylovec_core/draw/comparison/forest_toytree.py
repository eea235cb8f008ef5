"""The common forest as SVG, drawn by toytree.

toytree's own reader opens paths and fetches addresses, so only its Newick parser is used, on text
without names. That parser recurses, so a deep piece is drawn in slices. The names are written
straight into the SVG, since toyplot would read them as XML and takes a millisecond for each.
"""

from __future__ import annotations

from collections.abc import Iterator
from typing import Any
from xml.etree import ElementTree
from xml.etree.ElementTree import Element

import toyplot
import toyplot.svg
import toytree

from ...tree import Tree
from ..layout import cladogram
from ..marks import outline
from ..palette import NAMED
from .forest_sheet import FONT, HEADING, ROW, ForestLayout, Panel

DEEPEST_SLICE = 100
_BASELINE_BELOW_THE_MIDDLE = 0.26  # as a share of the type's size


def _slices(tree: Tree, height: dict[int, int]) -> Iterator[tuple[str, list[int]]]:
    """The tree in parts of limited depth: each one's Newick, and its tips in the order written."""
    newick: dict[int, str] = {}
    tips: dict[int, list[int]] = {}
    depth: dict[int, int] = {}
    for node in reversed(range(len(tree.parents))):
        # toytree draws the first child lowest.
        children = tree.children[node][::-1]
        if children:
            parts = (f"{newick.pop(child)}:{height[node] - height[child]}" for child in children)
            newick[node] = f"({','.join(parts)})"
            tips[node] = [tip for child in children for tip in tips.pop(child)]
            depth[node] = 1 + max(depth[child] for child in children)
        ends_a_slice = bool(children) and (node == 0 or depth[node] == DEEPEST_SLICE)
        if ends_a_slice:
            yield f"{newick[node]};", tips[node]
        if ends_a_slice or not children:
            newick[node], tips[node], depth[node] = f"n{node}", [node], 0


def _write(
    svg: Element, text: str, left: float, middle: float, colour: str, bold: bool, size: float = FONT
) -> None:
    style = f"fill:{NAMED[colour].light};font-size:{size:g}px;stroke:none;white-space:pre"
    element = ElementTree.SubElement(
        svg,
        "text",
        x=f"{left:.1f}",
        y=f"{middle + _BASELINE_BELOW_THE_MIDDLE * size:.1f}",
        style=f"{style};font-weight:bold" if bold else style,
    )
    element.text = text


def _first_row(panel: Panel) -> float:
    return panel.top + HEADING + ROW / 2


def _draw_panel(canvas: Any, panel: Panel) -> None:
    taxa, top = panel.tree.taxa, _first_row(panel)
    bounds = (panel.left + 4, panel.left + 4 + panel.tree_width, top, top + ROW * (len(taxa) - 1))
    axes = canvas.cartesian(bounds=bounds, show=False, padding=0)
    height, rows = cladogram(panel.tree.children, 0)
    for newick, tips in _slices(panel.tree, height):
        # Left to itself, toyplot would shrink the tree to fit the names, so they are written apart.
        toytree.io.parse_newick_string(newick).draw(
            axes=axes,
            tip_labels=False,
            padding=0,
            fixed_position=[len(taxa) - 1 - rows[tip] for tip in tips],
            xbaseline=-min(height[tip] for tip in tips),
            edge_style={"stroke": NAMED[panel.colour].light, "stroke-width": 2},
        )


def _write_names(svg: Element, panel: Panel) -> None:
    _write(svg, panel.title, panel.left, panel.top + HEADING / 2 - 2, "ink", bold=True)
    left = panel.left + panel.tree_width + 10 + panel.room_for_strip
    for row, name in enumerate(panel.tree.taxa):
        _write(svg, name, left, _first_row(panel) + ROW * row, panel.colour, False)


def forest_svg(sheet: ForestLayout) -> str:
    """A whole SVG document."""
    canvas = toyplot.Canvas(width=sheet.width, height=sheet.height)
    for panel in sheet.panels:
        _draw_panel(canvas, panel)
    root = toyplot.svg.render(canvas)
    for panel in sheet.panels:
        _write_names(root, panel)
    for note in sheet.notes:
        _write(root, note.text, note.left, note.top, note.colour, note.is_heading)
    for mark in filter(lambda mark: mark.text, sheet.strip):
        _write(root, mark.text, mark.points[0], mark.points[1], mark.colour, False, mark.size)
    for mark in filter(lambda mark: not mark.text, sheet.strip):
        points = " ".join(f"{x:.1f},{y:.1f}" for x, y in outline(mark))
        ElementTree.SubElement(root, "polygon", points=points, fill=mark.colour, stroke="none")
    return ElementTree.tostring(root, encoding="unicode")
