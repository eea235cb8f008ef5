"""The one way to draw a tree: places and styles in, marks out.

Nodes may be numbered in any way. A branch is known by the node below it, and whatever has no style
is not drawn. A mark's key is its part, a dash and its node's name, such as ``edge-leaf3``.
"""

from __future__ import annotations

from collections.abc import Callable, Mapping, Sequence
from dataclasses import dataclass, replace

from .colour_strip import STRIP_PITCH, STRIP_WIDTH, Band
from .lettering import text_width
from .marks import Chip, Mark, Marks, Point, text

LEADER_OPACITY = 0.25
NAME_GAP = 6


@dataclass(frozen=True)
class BranchStyle:
    """`is_added` puts a diamond on it. `short_by` leaves room for what stands at its end.

    The children of a polytomy share one upright line, which is solid and has the colour `spine`.
    """

    colour: str = "ink"
    width: float = 2
    is_dashed: bool = False
    opacity: float = 1
    is_added: bool = False
    short_by: float = 0
    spine: str = ""


@dataclass(frozen=True)
class AlignedTips:
    """Tips in line: leaders run to `start`, and on from the names to `end`."""

    start: float
    end: float
    number_width: float = 0


@dataclass(frozen=True)
class TipStyle:
    """A `wedge`, given by its length and height, stands for a folded subtree.

    `strip` has the colours of the strips, each with its share of the `strip_height`. They stand at
    the end of the column, or without one in the `gap` before the name.
    """

    name: str = ""
    colour: str = "ink"
    size: float = 13
    number: str = ""
    wedge: Point | None = None
    gap: float = NAME_GAP
    strip: Sequence[Band] = ()
    strip_height: float = 0


def _branch(start: Point, end: Point, style: BranchStyle, toward: int) -> Marks:
    (x0, y0), (x1, y1) = start, end
    route: tuple[float, ...] = (x0, y0, x0, y1, x1 - toward * style.short_by, y1)
    dashes = "dashed" if style.is_dashed else ""
    marks = {}
    if style.spine:
        marks["spine"] = Mark("line", route[:4], "", style.spine, style.width, "", style.opacity)
        route = route[2:]
    marks["edge"] = Mark("line", route, "", style.colour, style.width, dashes, style.opacity)
    if style.is_added:
        marks["added"] = Mark("diamond", ((x0 + x1) / 2, y1), size=4)
    return marks


def strip_marks(start: Point, bands: Sequence[Band], height: float, toward: int = 1) -> list[Mark]:
    """A tip's cells of the strips, which stand side by side from the middle of the first's edge."""
    (x, middle), marks, filled = start, [], dict[int, float]()
    for colour, share, strip in bands:
        near, top = x + toward * strip * STRIP_PITCH, filled.get(strip, middle - height / 2)
        left, right = sorted((near, near + toward * STRIP_WIDTH))
        filled[strip] = bottom = top + share * height
        corners = left, top, right, top, right, bottom, left, bottom
        marks.append(Mark("wedge", corners, "", colour))
    return marks


def _tip(place: Point, style: TipStyle, column: AlignedTips | None, toward: int) -> Marks:
    (x, y), colour, marks = place, style.colour, {}

    def leader(start: float, end: float) -> Mark:
        return Mark("line", (start, y, end, y), "", colour, 1, opacity=LEADER_OPACITY)

    if style.wedge:
        length, height = style.wedge
        base = x + toward * length
        corners = (x, y, base, y - height / 2, base, y + height / 2)
        marks["wedge"], x = Mark("wedge", corners, "", colour), base
    start = column.end if column else x + toward * NAME_GAP
    cell = strip_marks((start, y), style.strip, style.strip_height, toward)
    marks |= {f"strip{at}": mark for at, mark in enumerate(cell)}
    if not style.size:
        return marks
    if column:
        marks["leader"], x = leader(x, column.start), column.start
        if style.number:
            middle = x + toward * (column.number_width / 2 + 2), y
            marks["number"] = Chip(style.number, colour, style.size, "bare", True).at(middle)
        x += toward * column.number_width
    x += toward * style.gap
    if style.name:
        marks["name"] = text(x, y, style.name, style.size, colour, "start" if toward > 0 else "end")
        x += toward * (text_width(style.name, style.size) + 2)
    if column and toward * (column.end - x) > 0:
        marks["trailer"] = leader(x, column.end)
    return marks


def draw_tree(
    places: Mapping[int, Point],
    parents: Mapping[int, int],
    branches: Mapping[int, BranchStyle],
    nodes: Mapping[int, Chip],
    tips: Mapping[int, TipStyle],
    *,
    column: AlignedTips | None = None,
    toward: int = 1,
    name: Callable[[int], str] = str,
) -> Marks:
    """A tree with right-angled branches. Its tips point right, or with `toward` -1, left."""
    marks: Marks = {}
    for node, place in places.items():
        parts: Marks = {}
        if node in branches:
            parts |= _branch(places[parents[node]], place, branches[node], toward)
        if node in nodes:
            parts["node"] = nodes[node].at(place)
        if node in tips:
            parts |= _tip(place, tips[node], column, toward)
        own = name(node)
        marks |= {f"{part}-{own}": replace(mark, node=own) for part, mark in parts.items()}
    return marks
