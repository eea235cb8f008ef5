"""Finding free places for the texts of a network that is drawn to scale.

There the lengths decide where the nodes go, and no room is made for their texts.
"""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import replace
from itertools import pairwise, product
from math import dist, hypot

import numpy as np

from ..fonts import printed_width
from ..marks import Mark, Point, alignment, outline
from .shapes import Shape

_BY_IMPORTANCE = ("note", "ancestor", "tag")
# To find what a text would touch, lines are sampled at points this far apart.
_DOT = 3.0
_CROWDED = 600  # Among this many dots, nobody could tell to what a text belongs.
# Sideways first, since a text that leaves its row may seem to belong to another.
_NUDGES = np.array(
    sorted(
        product(range(-45, 46, 3), range(-18, 19, 3)),
        key=lambda nudge: hypot(nudge[0], 2 * nudge[1]),
    )
)


def _box(mark: Mark) -> tuple[float, float, float, float]:
    """Left, top, right and bottom, with a margin."""
    (x, y), width = mark.points, printed_width(mark.text, mark.size, "bold" in mark.style)
    left = x - width * {"left": 0, "center": 0.5, "right": 1}[alignment(mark)]
    return left - 2.5, y - 0.38 * mark.size - 2.5, left + width + 2.5, y + 0.38 * mark.size + 2.5


def _ink(mark: Mark) -> list[Point]:
    if mark.text:
        left, top, right, bottom = _box(mark)
        return list(product(np.arange(left, right, _DOT).tolist(), (top + 2, bottom - 2)))
    corners = outline(mark)
    stretches = (np.linspace(*ends, int(dist(*ends) / _DOT) + 2) for ends in pairwise(corners))
    return [(x, y) for stretch in stretches for x, y in stretch.tolist()]


def nudged(shapes: Sequence[Shape]) -> list[Shape]:
    """Each text moves to the nearest place where it touches nothing, or else is left out."""
    kept = [shape for shape in shapes if shape.role not in _BY_IMPORTANCE]
    ink = np.array([dot for shape in kept if shape.role != "title" for dot in _ink(shape.mark)])
    ink, of_texts = ink[ink[:, 1].argsort()], np.empty((0, 2))
    levels = ink[:, 1].copy()
    for shape in (one for role in _BY_IMPORTANCE for one in shapes if one.role == role):
        (x, y), (left, top, right, bottom) = shape.mark.points, _box(shape.mark)
        lows, highs = np.add(_NUDGES, (left, top)), np.add(_NUDGES, (right, bottom))
        low, high = lows.min(axis=0), highs.max(axis=0)
        near = np.concatenate([ink[slice(*levels.searchsorted([low[1], high[1]]))], of_texts])
        near = near[((near > low) & (near < high)).all(axis=1)]
        if len(near) > _CROWDED:
            continue
        is_touched = ((near > lows[:, None]) & (near < highs[:, None])).all(axis=2).any(axis=1)
        for across, down in _NUDGES[~is_touched & (lows >= 0).all(axis=1)][:1].tolist():
            mark = replace(shape.mark, points=(x + across, y + down))
            kept.append(replace(shape, mark=mark))
            of_texts = np.concatenate([of_texts, _ink(mark)])
    return kept
