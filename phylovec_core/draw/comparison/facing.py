"""The face-to-face trees as the player shows them, at rest or in mid-HOP: the frames of a GIF.

Figures for print have a layout of their own, in `draw.tanglegram`.
"""

from __future__ import annotations

from collections.abc import Collection, Sequence
from dataclasses import dataclass, field, replace
from functools import cached_property
from typing import NamedTuple

from ..._support.wording import counted
from ...options import FigureOptions, View
from ..layout import ROOT, Layout, is_leaf, leaf_node, taxon_of
from ..legend import wrapped
from ..lettering import printable, text_width
from ..marks import Chip, Mark, Picture, Point, connector_points, hollowed, text
from ..palette import LONE
from ..tree import NAME_GAP, AlignedTips, BranchStyle, TipStyle, draw_tree
from .arrangement import Arrangement
from .branch_labels import scale_bar, support_marks
from .legend import Shown, legend_paragraphs
from .metrics import METRICS
from .scene import Scene
from .side import Side
from .unshared import Twig

TITLE_HEIGHT = 34
SCREEN_WIDTH = 1100
_GAP, _MARGIN = 110, 22
_LEAST_TREE_WIDTH = 280


class Flight(NamedTuple):
    """A move under way: how far it has glided and is lifted."""

    glide: float
    lift: float


class Widths(NamedTuple):
    tree: float
    numbers: float
    names: float
    strip: float


@dataclass(frozen=True)
class Facing:
    """A scene under one view. The picture is as wide as a screen, or as its names need."""

    scene: Scene
    view: View
    most_height: float = float("inf")
    is_played: bool = False
    options: FigureOptions = field(default_factory=FigureOptions)

    @cached_property
    def arranged(self) -> Arrangement:
        return Arrangement(self.scene, self.view, self.is_played)

    @property
    def folded(self) -> set[int]:
        return self.arranged.folded[0]

    def _twigs(self, side: int) -> Sequence[Twig]:
        return self.arranged.twigs(side)

    def layout_at(self, step: int) -> Layout:
        return self.arranged.layout_at(step)

    @property
    def target(self) -> Layout:
        return self.arranged.target

    @property
    def _rows(self) -> int:
        return self.arranged.rows

    @cached_property
    def row(self) -> float:
        return min(44.0, max(16.0, 460 / self._rows), self.most_height / self._rows)

    @cached_property
    def _type(self) -> float:
        """The size of names, or 0 if rows are too thin for any."""
        is_named = self.options.taxon_names and self.row >= METRICS["thinnestNamedRow"]
        return min(15.0, 0.85 * self.row) if is_named else 0

    def _spelled(self, words: str) -> str:
        return printable(self.options.spelled(words))

    @cached_property
    def _names(self) -> list[dict[int, str]]:
        """For each tree, of its tips and twigs."""
        scene = self.scene
        return [
            {tip: self._spelled(self.arranged.tip_name(side, tip)) for tip in layout.tips}
            | {
                -1 - index: self._spelled(scene.naming.label(twig.taxa))
                for index, twig in enumerate(self._twigs(side))
            }
            for side, layout in enumerate((self.layout_at(0), self.target))
        ]

    @property
    def _room_for_groups(self) -> float:
        return METRICS["wedgeLength"] if self.scene.groups else 0

    @cached_property
    def widths(self) -> Widths:
        numbers = self._room_for_groups
        if self.options.encoding:
            numbers += text_width(str(len(self.scene.names)), self._type) + 0.6 * self._type
        texts = {name for own in self._names for name in own.values()}
        names = max(text_width(name, self._type) for name in texts) + 12
        strip = self.scene.naming.strips_width
        spare = (SCREEN_WIDTH - _GAP) / 2 - _MARGIN - numbers - names - strip
        return Widths(max(_LEAST_TREE_WIDTH, spare), numbers, names, strip)

    @property
    def width(self) -> float:
        return 2 * (_MARGIN + sum(self.widths)) + _GAP

    @cached_property
    def _has_room_for_numbers(self) -> bool:
        levels = len({round(x, 6) for node, x in self.target.x.items() if node >= 0})
        disc = min(self.row * 0.42, 0.45 * self.widths.tree / levels)
        is_wanted = self.options.encoding and not self.view.lengths
        return is_wanted and disc >= METRICS["smallestNumberedDisc"]

    def _y(self, layout: Layout, node: int) -> float:
        return TITLE_HEIGHT + self.row * (layout.y[node] + 0.5)

    def branch_style(self, layout: Layout, node: int) -> BranchStyle:
        taxon = layout.path[node]
        return BranchStyle(
            self.arranged.colour(taxon),
            max(1, min(METRICS["thickestLine"], self.row / METRICS["rowsToALine"])),
            is_dashed=self.arranged.is_cut(layout, node),
            is_added=node in layout.resolving,
            spine=self.arranged.spine(layout, node),
        )

    def _node_style(self, node: int) -> Chip | None:
        """With the encoding, a node is a numbered disc if there is room, else a dot if it moves."""
        taxon = taxon_of(node)
        colour, is_moved = self.arranged.colour(taxon), taxon in self.scene.moved
        if self._has_room_for_numbers:
            return Chip(
                str(taxon),
                colour,
                min(13, self.row * 0.55),
                "filled" if is_moved else "",
            )
        return Chip("", colour, 5, "filled") if is_moved and self.options.encoding else None

    def wedge(self, layout: Layout, tip: int) -> Point:
        """The length and height of a folded subtree, or of a unit in a close-up."""
        length = self.widths.tree * (1 - layout.x[tip])
        if is_leaf(tip):
            length = METRICS["wedgeLength"]
        elif self.view.lengths:
            length = min(length, METRICS["wedgeLength"])
        return length, min(METRICS["wedgeShare"] * self.row, METRICS["tallestWedge"])

    def _tip_style(self, layout: Layout, side: int, tip: int) -> TipStyle:
        scene, taxon, name = self.scene, layout.path[tip], self._names[side][tip]
        number = str(taxon) if is_leaf(tip) and self.options.encoding else ""
        is_wedge = not is_leaf(tip) or taxon in scene.groups
        return TipStyle(
            "" if name == number else name,
            self.arranged.colour(taxon),
            self._type,
            number,
            self.wedge(layout, tip) if is_wedge else None,
            strip=scene.naming.bands(self.arranged.tip_taxa(side, tip)),
            strip_height=self.row,
        )

    def _twig_marks(self, layout: Layout, side: int) -> list[Mark]:
        toward, widths, marks = -1 if side else 1, self.widths, []
        places, tip_x = self._places(layout, toward), self._root_x(toward) + toward * widths.tree
        for index, twig in enumerate(self._twigs(side)):
            if (node := -1 - index) in places:
                x, y = places[node]
                route = x, places[layout.merged.get(twig.host, twig.host)][1], x, y, tip_x, y
                marks.append(Mark("line", route, "", "muted", 1, opacity=METRICS["twigOpacity"]))
                if self._type:
                    x, name = tip_x + toward * (widths.numbers + NAME_GAP), self._names[side][node]
                    words = text(x, y, name, self._type, "muted", "end" if side else "start")
                    marks.append(replace(words, opacity=METRICS["twigOpacity"]))
        return marks

    def _root_x(self, toward: int) -> float:
        return _MARGIN if toward > 0 else self.width - _MARGIN

    def _places(self, layout: Layout, toward: int, shift: float = 0) -> dict[int, Point]:
        start, width = self._root_x(toward) + shift, toward * self.widths.tree
        return {node: (start + width * x, self._y(layout, node)) for node, x in layout.x.items()}

    def _measures(self, layout: Layout, toward: int, side: Side | None) -> list[Mark]:
        """The supports and the scale bar of a tree that is data, and not on the way."""
        if side is None:
            return []
        shown = side.supports if self.view.supports else side.clashing
        gap = 13 if self._has_room_for_numbers else 4
        marks = (
            support_marks(side, self._places(layout, toward), shown, gap, toward)
            if self._type and self.options.supports
            else []
        )
        if layout.unit:
            start = self._root_x(toward), TITLE_HEIGHT + self.row * self._rows + 4
            marks += scale_bar(layout.unit, self.widths.tree, start, toward)
        return marks

    def _tree(
        self,
        layout: Layout,
        toward: int,
        shown: Collection[int],
        shift: float = 0,
    ) -> list[Mark]:
        """The `shown` nodes of the left tree, or with `toward` -1 of the right one."""
        widths, root_x, groups = self.widths, self._root_x(toward), self._room_for_groups
        side = 0 if toward > 0 else 1
        names = self._names[side]
        inner = [node for node in shown if node >= ROOT and node not in names]
        marks = draw_tree(
            self._places(layout, toward, shift),
            layout.parent,
            {n: self.branch_style(layout, n) for n in shown if n in layout.parent},
            {node: chip for node in inner if self._type and (chip := self._node_style(node))},
            {tip: self._tip_style(layout, side, tip) for tip in layout.tips if tip in shown},
            column=AlignedTips(
                root_x + shift + toward * (widths.tree + groups),
                root_x + (shift if widths.strip else 0) + toward * (sum(widths) - widths.strip),
                widths.numbers - groups,
            ),
            toward=toward,
        )
        for key in (f"wedge-{leaf_node(unit)}" for unit in self.scene.unresolved_units[side]):
            if key in marks:
                marks[key] = hollowed(marks[key], 1.5)
        for tip in layout.tips if self.options.italics else ():
            if (name := marks.get(f"name-{tip}")) and len(self.arranged.tip_taxa(side, tip)) == 1:
                marks[f"name-{tip}"] = replace(name, style=f"{name.style} italic")
        return list(marks.values())

    def _connector(self, layout: Layout, tip: int, faced: int, taxon: int) -> Mark:
        left = (self.width - _GAP) / 2
        start, end = self._y(layout, tip), self._y(self.target, faced)
        points = connector_points((left, start), (left + _GAP, end))
        strip = self.scene.naming.strip
        if strip and strip.colours_connectors:
            bands = strip.bands(self.arranged.tip_taxa(0, tip))
            return Mark("line", points, "", bands[0][0] if bands else "faint", 1.5)
        colour = self.arranged.colour(taxon)
        return Mark("line", points, "", colour, 1, opacity=0.25 if colour == f"c{LONE}" else 0.5)

    def _in_the_air(self, layout: Layout, flying: set[int], lift: float) -> list[Mark]:
        """The subtree that is moving, on a card that hides what it passes over."""
        shift = METRICS["liftShift"] * lift
        rows = [self._y(layout, tip) for tip in layout.tips if tip in flying]
        left, width = _MARGIN + self.widths.tree - 4, sum(self.widths[1:]) + 4
        card = (left + shift, rows[0] - self.row / 2, width, rows[-1] - rows[0] + self.row)
        return [Mark("box", card, colour="paper"), *self._tree(layout, 1, flying, shift)]

    def _side_at(self, step: int) -> Side | None:
        """The left tree's supports and lengths at a step. Trees on the way have no supports."""
        scene = self.scene
        return {scene.comparison.hop: scene.b, 0: scene.a}.get(step)

    def _legend(self, top: float) -> tuple[list[Mark], float]:
        """The same in every frame."""
        scene, sides = self.scene, (self.scene.a, self.scene.b)
        has_supports = bool(self._type) and self.options.supports
        shown = Shown(
            has_cuts=scene.comparison.hop > 0,
            has_supports=has_supports and any(side.supports for side in sides),
            has_clashes=has_supports and any(x.supports.keys() & x.clashing for x in sides),
            has_wedges=bool(scene.groups or any(self.arranged.folded)),
            has_hollow_wedges=any(scene.unresolved_units),
            has_twigs=bool(self._twigs(0) or self._twigs(1)),
        )
        paragraphs = legend_paragraphs(self.arranged, shown, self._spelled)
        return wrapped(paragraphs if self.options.legend else [], (_MARGIN - 8, top), self.width)

    def picture(self, step: int, before: Layout, flight: Flight | None = None) -> Picture:
        """`before` is the layout after `step` moves."""
        scene, layout, flying = self.scene, before, set[int]()
        if flight:
            layout, flying = self.arranged.in_flight(step, *flight)
        grounded = layout.x.keys() - flying
        title, title_b = map(self._spelled, scene.comparison.titles)
        title += f" after {counted(step, 'move')}" if step else ""
        foot = TITLE_HEIGHT + self.row * self._rows + (14 if self.view.lengths else 8)
        side = None if flight else self._side_at(step)
        legend, height = self._legend(foot)
        marks = [
            *(self._connector(layout, *line) for line in self.arranged.connectors),
            *self._twig_marks(layout, 0),
            *self._twig_marks(self.target, 1),
            *self._tree(layout, 1, grounded),
            *self._tree(self.target, -1, self.target.x),
            *self._measures(layout, 1, side),
            *self._measures(self.target, -1, scene.b),
            text(_MARGIN - 8, 16, title, 15, style="start bold"),
            text(self.width - _MARGIN + 8, 16, title_b, 15, style="end bold"),
            *legend,
        ]
        layers = [marks, self._in_the_air(layout, flying, flight.lift)] if flight else [marks]
        return Picture(self.width, height, layers)
