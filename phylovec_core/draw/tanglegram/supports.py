"""Where each support is written, so that it touches no branch and no other text."""

from __future__ import annotations

from collections.abc import Mapping
from itertools import product
from math import floor

from ..layout import ROOT
from .half import SUPPORT_GAP, Half, Style

_DIGIT_HEIGHT = 0.72  # as a share of the type's size
_CELL = 3  # in ems: labels are filed by cell, so that each is tested against its neighbours only

# In ems: from and to in reach, and from and to downwards.
_Box = tuple[float, float, float, float]


def support_places(
    half: Half, style: Style, reach: Mapping[int, float], room: float, row: float
) -> dict[int, tuple[float, float]]:
    """For each support that finds room: the reach of its end by the node, and its middle's depth.

    All is in ems, and depths are from the middle of the first row. A support stands above its
    branch, or else below, and always within the rows of its own clade, where only that clade's
    ancestors have lines. Those that the other tree contradicts are placed first.
    """
    outline, height = half.outline, _DIGIT_HEIGHT * style.small
    taken: dict[tuple[int, int], list[_Box]] = {}

    def take(box: _Box) -> bool:
        near, far, top, bottom = (floor(edge / _CELL) for edge in box)
        cells = list(product(range(near, far + 1), range(top, bottom + 1)))
        others = (other for cell in cells for other in taken.get(cell, ()))
        if any(box[0] < x[1] and x[0] < box[1] and box[2] < x[3] and x[2] < box[3] for x in others):
            return False
        for cell in cells:
            taken.setdefault(cell, []).append(box)
        return True

    places = {}
    for node in sorted(half.supports, key=lambda x: (x not in half.clashing, -half.supports[x])):
        near = reach[node] + half.disc_radius(node, style) + SUPPORT_GAP
        far = near + half.support_width(node, style) + SUPPORT_GAP
        first, last = outline.spans[node]
        for side, walls in zip((-1, 1), outline.walls, strict=True):
            # Discs stand out from the lines, so that nothing may be written past a parent's.
            wall = outline.parent[node] if style.has_discs else walls[node]
            limit = room if wall == ROOT else reach[wall] - half.disc_radius(wall, style)
            middle = row * outline.row[node] + side * (SUPPORT_GAP + height / 2)
            top, bottom = middle - height / 2 - 0.05, middle + height / 2 + 0.05
            is_in_its_rows = row * (first - 0.5) <= top and bottom <= row * (last + 0.5)
            if is_in_its_rows and far <= limit and take((near, far, top, bottom)):
                places[node] = near, middle
                break
    return places
