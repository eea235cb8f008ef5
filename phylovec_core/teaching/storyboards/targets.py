"""Keeping the places that a question offers clear of each other, and of the rest of the picture.

In a network or a crowded tree, the middle of a branch may lie on another edge or under a node.
"""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import replace
from itertools import combinations, pairwise
from math import dist, hypot, inf
from typing import NamedTuple

from ...draw.marks import Box, Mark, Marks, Point, outline
from .asking import Choice, around

_SMALLEST_RADIUS = 4
_STEPS_ALONG_A_LINE = 8


def _middle(box: Box) -> Point:
    return box[0] + box[2] / 2, box[1] + box[3] / 2


class Stroke(NamedTuple):
    """A straight piece of a line. A disc is a stroke of no length that has a radius."""

    start: Point
    end: Point
    radius: float = 0

    def distance_to(self, point: Point) -> float:
        (x, y), (to_x, to_y), radius = self
        across, down = to_x - x, to_y - y
        along = (point[0] - x) * across + (point[1] - y) * down
        share = min(1, max(0, along / (across * across + down * down or 1)))
        return hypot(x + share * across - point[0], y + share * down - point[1]) - radius


def _strokes(mark: Mark) -> list[Stroke]:
    corners = outline(mark)
    if mark.kind == "line":
        return [Stroke(*ends) for ends in pairwise(corners)]
    return [Stroke(corners[0], corners[0], 0.72 * mark.size)]


def _on_a_clear_part(area: Box, line: Mark, others: Sequence[Stroke]) -> Box:
    """The area where it is, if that is clear. Otherwise the nearest place on the line that is."""
    wanted, radius = _middle(area), area[2] / 2
    reach = radius + 1 + max(dist(wanted, corner) for corner in outline(line))
    near = [stroke for stroke in others if stroke.distance_to(wanted) < reach]

    def room(point: Point) -> float:
        return min(radius, min((stroke.distance_to(point) for stroke in near), default=inf) - 1)

    if room(wanted) == radius:
        return area
    shares = [step / _STEPS_ALONG_A_LINE for step in range(1, _STEPS_ALONG_A_LINE)]
    along = [
        (x + share * (to_x - x), y + share * (to_y - y))
        for (x, y), (to_x, to_y) in pairwise(outline(line))
        for share in shares
    ]
    # A little less room is better than a place far from the branch's middle.
    best = max([wanted, *along], key=lambda point: room(point) - dist(point, wanted) / 20)
    return around(best, max(_SMALLEST_RADIUS, room(best)))


def _scale_to_part(one: Box, other: Box) -> float:
    """By what factor both boxes must shrink about their middles, so as not to overlap."""
    (x, y), (other_x, other_y) = _middle(one), _middle(other)
    across, down = (one[2] + other[2]) / 2, (one[3] + other[3]) / 2
    return min(1, max(abs(x - other_x) / across, abs(y - other_y) / down))


def kept_apart(choices: Sequence[Choice], marks: Marks) -> list[Choice]:
    """The choices, with their areas moved along their branches and shrunk where they must be."""
    # Text, bands and the dots that only point at a place are no obstacles.
    obstacles = {
        key: _strokes(mark)
        for key, mark in marks.items()
        if mark.node and mark.kind not in ("text", "box") and not mark.node.startswith("place")
    }
    areas = {index: choice.area for index, choice in enumerate(choices) if choice.area}
    for index, area in areas.items():
        if key := choices[index].along:
            others = [stroke for other in obstacles.keys() - {key} for stroke in obstacles[other]]
            areas[index] = _on_a_clear_part(area, marks[key], others)
    scales = dict.fromkeys(areas, 1.0)
    for one, other in combinations(areas, 2):
        scale = _scale_to_part(areas[one], areas[other])
        scales[one], scales[other] = min(scales[one], scale), min(scales[other], scale)
    for index, area in areas.items():
        areas[index] = around(_middle(area), *(scales[index] * side / 2 for side in area[2:]))
    return [replace(choice, area=areas.get(index)) for index, choice in enumerate(choices)]
