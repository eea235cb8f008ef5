"""Supports and the scale bar in a figure. `assets/player/labels.js` is its twin."""

from __future__ import annotations

from collections.abc import Collection, Mapping
from math import floor, log10

from ..marks import Box, Mark, Point, text
from .metrics import METRICS
from .side import Side


def _overlap(one: Box, other: Box) -> bool:
    return all(
        one[at] < other[at] + other[at + 2] and other[at] < one[at] + one[at + 2] for at in (0, 1)
    )


def support_marks(
    side: Side, places: Mapping[int, Point], shown: Collection[int], gap: float, toward: int
) -> list[Mark]:
    """Each support above its branch, ending `gap` before the node.

    Where two would overlap, the one that matters less is left out.
    """
    size, clashing = METRICS["supportType"], set(side.clashing)
    wanted = [node for node in shown if node in side.supports and node in places]
    wanted.sort(key=lambda node: (node not in clashing, -side.supports[node]))
    marks, taken = [], list[Box]()
    for node in wanted:
        words = str(floor(side.supports[node] + 0.5))
        x, y = places[node][0] - toward * gap, places[node][1] - 0.65 * size
        width = 0.6 * size * len(words) + 2
        box = x - width if toward > 0 else x, y, width, size
        if not any(_overlap(box, other) for other in taken):
            taken.append(box)
            style = "end" if toward > 0 else "start"
            is_firm = node in clashing
            marks.append(
                text(
                    x,
                    y,
                    words,
                    size,
                    "ink" if is_firm else "muted",
                    f"{style} bold" if is_firm else style,
                )
            )
    return marks


def round_length(most: float) -> float:
    """The largest of 1, 2 and 5 times a power of ten that is at most this.

    >>> round_length(0.0037), round_length(50)
    (0.002, 50.0)
    """
    power = floor(log10(most))
    return max(length for digit in (1, 2, 5) if (length := float(f"{digit}e{power}")) <= most)


def scale_bar(
    unit: float, tree_width: float, start: Point, toward: int, size: float = 11
) -> list[Mark]:
    """`unit` is the share of the tree's width that a length of 1 spans."""
    length = round_length(METRICS["scaleBar"] / unit)
    (x, y), end = start, start[0] + toward * length * unit * tree_width
    style = "start" if toward > 0 else "end"
    return [
        Mark("line", (x, y, end, y), "", "ink", 1.5 * size / 11),
        text(end + 5 * size / 11 * toward, y, f"{length:g}", size, "muted", style),
    ]
