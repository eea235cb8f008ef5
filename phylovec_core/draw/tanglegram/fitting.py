"""The size of type, the rows and the columns with which two trees fill a figure's width.

The type is the largest that fits. When even the smallest that journals accept does not, the figure
gives way in this order: shorter branches, only those supports that find room, and names beside the
left tree alone. Only after that is it laid out wider and shrunk, for which `Printed` warns.
"""

from __future__ import annotations

from collections.abc import Iterator
from dataclasses import dataclass
from math import inf
from typing import NamedTuple

from ..paper import PAGE_HEIGHT, PIXELS_A_POINT, SMALLEST_POINTS, pixels
from ..printed_names import LINE_SPACING
from .half import DISC_HEIGHT, Half, Style

MARGIN = 2
STRIP = 1.0  # a colour strip's width with its gap, in ems
_MOST_ROWS_IN_TWO_LINES = 40
_ROOMY_HEIGHT = 45  # in ems: the rows of a small tree are spaced out, up to this in all
_WIDEST_FOR_SMALL_TYPE = 200  # in millimetres. A poster's type grows with its width.


class Paper(NamedTuple):
    """A figure's width and the most height that it should take, in pixels, and its sizes of type.

    Paper that `can_widen` does so for long names, which other paper takes in two lines or once.
    """

    width: float
    height: float
    sizes: tuple[float, ...]
    can_widen: bool = False


def paper_for(width: float | None) -> Paper:
    """The paper for a figure of so many millimetres, or for the screen."""
    if width is None:
        return Paper(1100, inf, (15, 14, 13, 12), can_widen=True)
    growth = max(1, width / _WIDEST_FOR_SMALL_TYPE)
    points = (7 * growth, 6.5 * growth, 6 * growth, 5.5, SMALLEST_POINTS)
    sizes = tuple(PIXELS_A_POINT * size for size in points)
    return Paper(pixels(width), growth * pixels(PAGE_HEIGHT - 2), sizes)


@dataclass(frozen=True)
class Fit:
    """Sizes in pixels: `em` of the names, `rooms` of the two halves, and the `gap` between them.

    The gap holds the connectors, and the colour strips on either side of them.
    """

    em: float
    row: float
    rooms: tuple[float, float]
    gap: float
    styles: tuple[Style, Style]

    @property
    def width(self) -> float:
        return 2 * MARGIN + sum(self.rooms) + self.gap


@dataclass(frozen=True)
class Fitting:
    """`around` is the height of the titles and the legend at each of the paper's sizes of type."""

    halves: tuple[Half, Half]
    paper: Paper
    strips: int
    around: dict[float, float]

    @property
    def _rows(self) -> int:
        return max(len(half.outline.tips) for half in self.halves)

    def _style(self, em: float) -> Style:
        small = max(0.85 * em, min(em, self.paper.sizes[-1]))
        has_discs = all(half.labels and not half.outline.depth for half in self.halves)
        return Style(small / em, has_discs=has_discs)

    def _least_row(self, em: float, style: Style) -> float:
        if not self.halves[0].names:
            return 0
        lines = 2.5 if style.has_two_lines else 1
        for_numbers = 1.3 if self.halves[0].numbers else 0
        for_discs = (DISC_HEIGHT + 0.15) * style.small if style.has_discs else 0
        return em * max(lines * LINE_SPACING, for_numbers, for_discs)

    def _row_on_the_page(self, em: float) -> float:
        return (self.paper.height - self.around[em]) / self._rows

    def _fit(self, em: float, style: Style, is_named_once: bool = False) -> Fit:
        """Fit both trees into the paper's width, or into the least width that holds them."""
        styles = style, style._replace(is_named=not is_named_once)
        roomy = em * min(2, max(1.3, _ROOMY_HEIGHT / self._rows))
        row = max(self._least_row(em, style), min(roomy, self._row_on_the_page(em)))
        share = 0.1 if style.is_tight else 0.13
        gap = max(share * self.paper.width, 3 * em) + 2 * self.strips * STRIP * em
        left, right = (
            em * half.least_width(x) for half, x in zip(self.halves, styles, strict=True)
        )
        spare = max(0, self.paper.width - 2 * MARGIN - gap - left - right)
        if is_named_once:  # The eye must follow each line to the right tree, so they get more room.
            gap, spare = gap + spare / 3, 2 * spare / 3
        # Spare room makes the two trees equally wide, not counting names that only the left one
        # has.
        lead = em * max(self.halves[0].name_widths(style).values()) if is_named_once else 0
        to_the_left = min(spare, max(0, (spare + right - left + lead) / 2))
        return Fit(em, row, (left + to_the_left, right + spare - to_the_left), gap, styles)

    def _in_lines(self, em: float, style: Style, is_named_once: bool = False) -> Iterator[Fit]:
        """The layouts to try: names in one line, and then, in a small tree, long ones in two."""
        yield self._fit(em, style, is_named_once)
        if self._rows <= _MOST_ROWS_IN_TWO_LINES and not self.paper.can_widen:
            yield self._fit(em, style._replace(has_two_lines=True), is_named_once)

    def _with_ever_fewer_supports(self, style: Style, is_named_once: bool = False) -> Iterator[Fit]:
        for which in ("all", "clashing", "none"):
            fewer = style._replace(room_for_supports=which)
            yield from self._in_lines(self.paper.sizes[-1], fewer, is_named_once)

    def _attempts(self) -> Iterator[Fit]:
        """The layouts to try, with the best first."""
        smallest = self.paper.sizes[-1]
        for em in self.paper.sizes:
            for fit in self._in_lines(em, self._style(em)):
                if fit.row <= self._row_on_the_page(em) or em == smallest:
                    yield fit
        tight = self._style(smallest)._replace(is_tight=True)
        for has_discs in (True, False) if tight.has_discs else (False,):
            yield from self._with_ever_fewer_supports(tight._replace(has_discs=has_discs))
        left, right = (set(half.names.values()) for half in self.halves)
        if left == right and left and not self.paper.can_widen:
            yield from self._with_ever_fewer_supports(tight._replace(has_discs=False), True)

    def best(self) -> Fit:
        for fit in self._attempts():
            if fit.width <= self.paper.width + 1e-6:
                break
        return fit
