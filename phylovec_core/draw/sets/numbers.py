"""The number beside each pie, placed so that it touches no branch, pie or other number."""

from __future__ import annotations

from collections import defaultdict
from collections.abc import Iterator, Mapping, Sequence

from ..fonts import printed_width
from ..marks import Mark, Point, text
from .plan import Plan

_Box = tuple[float, float, float, float]  # left, top, right, bottom
_STRIPE = 20  # Boxes are filed by stripes of this height, and tested against their neighbours only.
_GAP = 1.5


class _Taken:
    def __init__(self) -> None:
        self._by_stripe: dict[int, list[_Box]] = defaultdict(list)

    def _near(self, box: _Box) -> Iterator[list[_Box]]:
        stripes = range(int(box[1] // _STRIPE), int(box[3] // _STRIPE) + 1)
        return map(self._by_stripe.__getitem__, stripes)

    def add(self, box: _Box) -> None:
        for boxes in self._near(box):
            boxes.append(box)

    def is_free(self, box: _Box) -> bool:
        left, top, right, bottom = box
        others = (other for boxes in self._near(box) for other in boxes)
        touch = (left < x[2] and x[0] < right and top < x[3] and x[1] < bottom for x in others)
        return min(left, top) >= 0 and not any(touch)


def number_marks(
    plan: Plan, pies: Sequence[Point], radius: float, words: Mapping[int, str], size: float
) -> list[Mark]:
    """`words` are by the pie's index, in the order in which they get room. Some may find none."""
    taken = _Taken()
    for node, parent in enumerate(plan.tree.parents):
        (x0, y0), (x1, y1) = plan.places[parent], plan.places[node]
        taken.add((x0 - 1, min(y0, y1), x0 + 1, max(y0, y1)))
        taken.add((x0, y1 - 1, x1, y1 + 1))
    for x, y in pies:
        taken.add((x - radius, y - radius, x + radius, y + radius))
    marks = []
    for at, number in words.items():
        (x, y), width, half = pies[at], printed_width(number, size), 0.57 * size
        clear, low = 1.15 * radius + half + 0.1, half + _GAP
        by_the_node = x + plan.spacing.step / 2 - _GAP
        aside = x - radius - _GAP
        for right, middle in (
            (x + width / 2, y - clear),
            (x + width / 2, y + clear),
            (by_the_node, y - clear),
            (by_the_node, y + clear),
            (aside, y - low),
            (aside, y + low),
            (x - 2 * _GAP, y - clear),
            (aside, y),
        ):
            if taken.is_free(box := (right - width, middle - half, right, middle + half)):
                taken.add((box[0] - _GAP, box[1], box[2] + _GAP, box[3]))
                marks.append(text(right - width / 2, middle, number, size))
                break
    return marks
