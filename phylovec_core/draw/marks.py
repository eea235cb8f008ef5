"""Marks: the few shapes of which lessons and exported figures are made.

The browser draws them in `assets/player/storyboard.js`, and `render` and `export.gif` in files.
"""

from __future__ import annotations

from dataclasses import dataclass, replace
from typing import NamedTuple

Point = tuple[float, float]
Box = tuple[float, float, float, float]  # left, top, width, height

_CURVE_STEPS = 24


@dataclass(frozen=True)
class Mark:
    """A ``line`` through points, a ``box``, or a ``text``, ``disc`` or ``leaf`` at a point.

    A new mark flies in from `origin`, if it has one. A click sends `value` back to the page.
    """

    kind: str
    points: tuple[float, ...]
    text: str = ""
    colour: str = "ink"
    size: float = 20
    style: str = ""
    opacity: float = 1
    node: str = ""
    origin: Point | None = None
    value: int | None = None
    title: str = ""


Marks = dict[str, Mark]


@dataclass(frozen=True)
class Chip:
    """How a node's label looks, in a tree and in a vector alike: a disc, or an underlined leaf.

    Styles: ``bare`` has no outline, and ``filled`` is light on dark.
    """

    text: str = ""
    colour: str = "ink"
    size: float = 20
    style: str = ""
    is_leaf: bool = False

    def at(self, point: Point) -> Mark:
        kind = "leaf" if self.is_leaf else "disc"
        return Mark(kind, point, self.text, self.colour, self.size, self.style)


def text(
    x: float, y: float, words: str, size: float = 18, colour: str = "ink", style: str = ""
) -> Mark:
    """Styles: ``start`` or ``end`` to align it, ``bold``, and in files ``italic``."""
    return Mark("text", (x, y), words, colour, size, style)


class Picture(NamedTuple):
    """Marks for a file, in pixels. Within a layer, shapes lie under text.

    These may also be a ``wedge``, which fills its outline, or a ``diamond`` at one.
    """

    width: float
    height: float
    layers: list[list[Mark]]


def alignment(mark: Mark) -> str:
    """Which part of a text stands at its point: ``left``, ``center`` or ``right``."""
    if "start" in mark.style:
        return "left"
    return "right" if "end" in mark.style else "center"


def outline(mark: Mark) -> list[Point]:
    """The corners of a line, wedge, box or diamond."""
    x, y, *rest = mark.points
    if mark.kind == "box":
        return [(x, y), (x + rest[0], y), (x + rest[0], y + rest[1]), (x, y + rest[1])]
    if mark.kind == "diamond":
        return [(x - mark.size, y), (x, y - mark.size), (x + mark.size, y), (x, y + mark.size)]
    return list(zip(mark.points[::2], mark.points[1::2], strict=True))


def badge(mark: Mark) -> tuple[Box, float] | None:
    """The rounded box behind a disc's text and the radius of its corners, if it has one."""
    if mark.kind != "disc" or mark.style == "bare":
        return None
    height = 1.5 * mark.size
    width = max(height, (0.62 * len(mark.text) + 0.35) * mark.size)
    box = mark.points[0] - width / 2, mark.points[1] - height / 2, width, height
    return box, 0.25 * mark.size if "bare" in mark.style else height / 2


def underline(mark: Mark) -> Mark:
    """The line under a leaf's number."""
    (x, y), half = mark.points, 0.3 * mark.size * len(mark.text)
    y += 0.55 * mark.size
    return Mark("line", (x - half, y, x + half, y), "", mark.colour, min(1, mark.size / 13))


def connector_points(start: Point, end: Point) -> tuple[float, ...]:
    """A curve between two facing tips, which is level at both ends."""
    if start[1] == end[1]:
        return *start, *end
    points: list[float] = []
    for share in (at / _CURVE_STEPS for at in range(_CURVE_STEPS + 1)):
        eased = share * share * (3 - 2 * share)
        points += start[0] + (end[0] - start[0]) * share, start[1] + (end[1] - start[1]) * eased
    return tuple(points)


def hollowed(wedge: Mark, line_width: float) -> Mark:
    """A wedge's outline alone."""
    return replace(wedge, kind="line", points=(*wedge.points, *wedge.points[:2]), size=line_width)
