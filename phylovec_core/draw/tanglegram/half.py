"""One tree of the figure with all that is written on it, and the room that this takes.

Lengths are in ems, which are multiples of the size of the names. A node's *reach* is how far it
stands from the inner edge of its half, where the connectors start.
"""

from __future__ import annotations

from collections.abc import Collection, Mapping
from dataclasses import dataclass
from functools import cached_property
from math import floor, inf
from typing import Literal, NamedTuple

from ..fonts import printed_width
from ..layout import ROOT
from ..printed_names import Name
from .outline import Outline

NAME_GAP = 0.35
WEDGE_LENGTH = 1.5
STEM = 0.6
SUPPORT_GAP = 0.22
DISC_HEIGHT = 1.5  # as a share of its type's size, as `marks.badge` draws it
_EASY_STEP, _TIGHT_STEP = 0.9, 0.4
_EASY_PHYLOGRAM, _TIGHT_TREE = 13, 8
_LEAST_GAIN = 2  # names leave their column only if the tree gains this much by it
_HALVINGS = 14


class Style(NamedTuple):
    """What a half shows, and how closely it is set.

    `small` is the size of supports and node labels, in ems. A tree that `is_tight` has short
    branches, its supports may overhang them, and its longest names reach in among them.
    """

    small: float = 1
    is_named: bool = True
    has_two_lines: bool = False
    has_discs: bool = False
    room_for_supports: Literal["all", "clashing", "none"] = "all"
    is_tight: bool = False


class _Needs(NamedTuple):
    """The least length of each branch, and for some nodes the least distance from an ancestor."""

    lengths: dict[int, float]
    clearances: dict[int, tuple[int, float]]


def support_text(support: float) -> str:
    return str(floor(support + 0.5))


def disc_width(label: str) -> float:
    return max(DISC_HEIGHT, 0.62 * len(label) + 0.35)


@dataclass(frozen=True)
class Half:
    """The other tree contradicts the `clashing` branches. `wedges` are tips of several taxa.

    With the encoding, `numbers` stand before the tips' names, and `labels` are the discs of each
    inner node, by the child whose smallest taxon is the label.
    """

    outline: Outline
    names: Mapping[int, Name]
    wedges: Collection[int]
    supports: Mapping[int, float]
    clashing: Collection[int]
    numbers: Mapping[int, str]
    labels: Mapping[int, Mapping[int, str]]

    @cached_property
    def number_width(self) -> float:
        digits = max(map(len, self.numbers.values()), default=0)
        return 0.6 * digits + NAME_GAP if digits else 0

    @cached_property
    def _widest_in_two_lines(self) -> float:
        return max((name.ems_in_two_lines for name in self.names.values()), default=0)

    def breaks_beyond(self, style: Style) -> float:
        """Names that are wider than this take two lines."""
        return self._widest_in_two_lines if style.has_two_lines else inf

    def name_widths(self, style: Style) -> dict[int, float]:
        """For each tip, the room that its number and name take."""
        if not (style.is_named and self.names):
            return dict.fromkeys(self.outline.tips, NAME_GAP)
        column, around = self.breaks_beyond(style), self.number_width + 2 * NAME_GAP
        return {tip: name.ems_within(column) + around for tip, name in self.names.items()}

    def disc_radius(self, node: int, style: Style) -> float:
        labels = self.labels.get(node) if style.has_discs else None
        return style.small * max(map(disc_width, labels.values())) / 2 if labels else 0

    def support_width(self, node: int, style: Style) -> float:
        words = support_text(self.supports[node])
        return printed_width(words, style.small, node in self.clashing)

    def _needs(self, style: Style) -> _Needs:
        """The room that a cladogram needs, for its branches and for what is written on them."""
        outline, needs = self.outline, _Needs({}, {})
        step = min(_TIGHT_STEP, _TIGHT_TREE / outline.levels) if style.is_tight else _EASY_STEP
        wanted = {"all": self.supports, "clashing": self.clashing, "none": ()}
        for node in outline.nodes:
            wall = parent = outline.parent[node]
            discs = self.disc_radius(node, style) + self.disc_radius(parent, style)
            needs.lengths[node] = (STEM if node == outline.top else step) + discs
            if node in self.supports and node in wanted[style.room_for_supports]:
                if style.is_tight and not style.has_discs:
                    above, below = (walls[node] for walls in outline.walls)
                    wall = below if above == parent else above
                room = self.support_width(node, style) + 2 * SUPPORT_GAP + 0.02
                needs.clearances[node] = wall, room + discs
        return needs

    def _reaches(
        self, tips: Mapping[int, float], needs: _Needs, step: float = 0
    ) -> dict[int, float]:
        """Each node as near the `tips` as its needs allow, with no branch shorter than `step`."""
        outline = self.outline
        reach = {tip: at + WEDGE_LENGTH * (tip in self.wedges) for tip, at in tips.items()}
        for node in reversed(outline.nodes):
            even = 0 if node == outline.top else step - WEDGE_LENGTH * (node in self.wedges)
            own = outline.parent[node], max(needs.lengths[node], even)
            for ancestor, distance in (own, needs.clearances.get(node, own)):
                reach[ancestor] = max(reach.get(ancestor, 0), reach[node] + distance)
        return reach

    def _narrowest_column(self, widths: Mapping[int, float], style: Style) -> float:
        in_order = sorted(widths.values())
        is_ragged = style.is_tight and not self.outline.depth and not self.numbers
        return in_order[3 * len(in_order) // 4] if is_ragged else in_order[-1]

    def least_width(self, style: Style) -> float:
        widths = self.name_widths(style)
        column = self._narrowest_column(widths, style)
        if self.outline.depth:
            return column + (_TIGHT_TREE if style.is_tight else _EASY_PHYLOGRAM)
        tips = {tip: max(column, width) for tip, width in widths.items()}
        return self._reaches(tips, self._needs(style))[ROOT]

    def spread(self, style: Style, room: float) -> tuple[dict[int, float], dict[int, float], float]:
        """Fill the room. Gives the reach of each node and of each name, and the scale.

        The scale is the room that a branch of length 1 takes, or 0 in a cladogram.
        """
        outline, widths = self.outline, self.name_widths(style)
        widest = max(widths.values())
        if outline.depth:
            span = room - STEM - widest - (WEDGE_LENGTH if self.wedges else 0)
            reach = {node: room - STEM - span * depth for node, depth in outline.depth.items()}
            return reach, dict.fromkeys(widths, widest), span * outline.unit
        needs, bare = self._needs(style), dict.fromkeys(widths, 0.0)
        for_the_tree = self._reaches(bare, needs, _EASY_STEP)[ROOT]
        column = min(widest, max(room - for_the_tree, self._narrowest_column(widths, style)))
        with_all_in_line = widest + self._reaches(bare, needs)[ROOT]
        if widest - column < _LEAST_GAIN and with_all_in_line <= room:
            column = widest
        in_line = dict.fromkeys(widths, column)
        step, too_long = 0.0, room
        for _ in range(_HALVINGS):
            middle = (step + too_long) / 2
            if self._reaches(in_line, needs, middle)[ROOT] <= room:
                step = middle
            else:
                too_long = middle
        even = self._reaches(in_line, needs, step)
        starts = {tip: max(column, width) for tip, width in widths.items()}
        needed = self._reaches(starts, needs)
        return {node: max(even[node], needed[node]) for node in even}, starts, 0
