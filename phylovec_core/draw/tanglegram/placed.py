"""One tree of the figure in its place on the paper, and its marks."""

from __future__ import annotations

from collections.abc import Iterator
from dataclasses import dataclass
from functools import cached_property

from ..comparison.arrangement import Arrangement
from ..comparison.branch_labels import scale_bar
from ..layout import ROOT, Layout, is_leaf, taxon_of
from ..marks import Chip, Mark, Point, hollowed, text
from ..palette import PALE_LINE, PALEST_LINE
from ..tree import BranchStyle, draw_tree
from .fitting import MARGIN, Fit
from .half import NAME_GAP, WEDGE_LENGTH, Half, Style, support_text
from .supports import support_places

_THINNEST_LINE = 0.4  # in pixels, which is 0.3 points: a thinner line may vanish in print


@dataclass(frozen=True)
class PlacedTree:
    """The left tree has `side` 0, and the right one 1. Its first row starts at `top`."""

    arranged: Arrangement
    layout: Layout
    half: Half
    fit: Fit
    side: int
    top: float

    @property
    def toward(self) -> int:
        """The direction from the root to the tips."""
        return -1 if self.side else 1

    @property
    def style(self) -> Style:
        return self.fit.styles[self.side]

    @property
    def edge(self) -> float:
        """The side of its half that faces the other tree."""
        room = MARGIN + self.fit.rooms[self.side]
        return self.fit.width - room if self.side else room

    @property
    def row(self) -> float:
        """The height of a row. A tree with fewer tips than the other has as much between them."""
        return self.fit.row * self.arranged.rows / len(self.half.outline.tips)

    @property
    def foot(self) -> float:
        return self.top + self.fit.row * self.arranged.rows

    @property
    def line(self) -> float:
        return max(_THINNEST_LINE, min(0.115 * self.fit.em, self.fit.row / 3))

    @property
    def _room(self) -> float:
        return self.fit.rooms[self.side] / self.fit.em

    @cached_property
    def _spread(self) -> tuple[dict[int, float], dict[int, float], float]:
        return self.half.spread(self.style, self._room)

    def _x(self, reach: float) -> float:
        return self.edge - self.toward * reach * self.fit.em

    @cached_property
    def places(self) -> dict[int, Point]:
        outline, reach = self.half.outline, self._spread[0]
        places = {
            node: (self._x(reach[node]), self.top + self.fit.row * (outline.row[node] + 0.5))
            for node in outline.nodes
        }
        return places | {ROOT: (self._x(self._room), places[outline.top][1])}

    @cached_property
    def supports(self) -> dict[int, Point]:
        """The supports that find room, and where each ends."""
        em, row = self.fit.em, self.fit.row
        found = support_places(self.half, self.style, self._spread[0], self._room, row / em)
        first_row = self.top + row / 2
        return {node: (self._x(at), first_row + em * down) for node, (at, down) in found.items()}

    @cached_property
    def _name_widths(self) -> dict[int, float]:
        return self.half.name_widths(self.style)

    def end_of(self, tip: int) -> float:
        """Where a tip's name ends, with the gap after it."""
        is_named = self.style.is_named and self.half.names
        return self._x(self._spread[1][tip] - self._name_widths[tip] if is_named else 0)

    def _colour(self, node: int) -> str:
        node = self.half.outline.hosts.get(node, node)
        return self.arranged.colour(self.layout.path[node]) if node >= 0 else PALE_LINE

    def _branches(self) -> Iterator[Mark]:
        outline, styles, inside = self.half.outline, {}, set()
        has_cuts = self.arranged.scene.colours_pieces(self.arranged.view)
        for node in outline.nodes:
            host, parent = outline.hosts.get(node, node), outline.parent[node]
            siblings = outline.children.get(parent, ())
            styles[node] = BranchStyle(
                self._colour(node),
                self.line,
                is_dashed=has_cuts and host >= 0 and self.arranged.is_cut(self.layout, host),
                spine=self._colour(parent) if len(siblings) > 2 else "",
            )
            if len(siblings) > 2 and node not in (siblings[0], siblings[-1]):
                inside.add(f"spine-{node}")
        # Drawn once for each child, a polytomy's bar would look bolder than the other lines.
        marks = draw_tree(self.places, outline.parent, styles, {}, {})
        return (mark for key, mark in marks.items() if key not in inside)

    def _discs(self) -> Iterator[Mark]:
        """A polytomy has a label for each child but one, which stands where that child leaves."""
        size, moved = self.style.small * self.fit.em, self.arranged.scene.moved
        for node, labels in self.half.labels.items() if self.style.has_discs else ():
            x, y = self.places[node]
            for child, label in labels.items():
                style = "filled" if int(label) in moved else ""
                chip = Chip(label, self._colour(child), size, style)
                yield chip.at((x, y if len(labels) == 1 else self.places[child][1]))

    def _wedge(self, tip: int, base: float) -> Mark:
        (x, y), half = self.places[tip], min(0.4 * self.fit.row, 0.6 * self.fit.em)
        wedge = Mark("wedge", (x, y, base, y - half, base, y + half), "", self._colour(tip))
        unresolved = self.arranged.scene.unresolved_units[self.side]
        return hollowed(wedge, self.line) if is_leaf(tip) and taxon_of(tip) in unresolved else wedge

    def _leader(self, start: float, end: float, y: float) -> Iterator[Mark]:
        if self.toward * (end - start) > 0.6 * self.fit.em:
            width = max(_THINNEST_LINE, self.line / 2)
            yield Mark("line", (start, y, end, y), "", PALEST_LINE, width)

    def _tip(self, tip: int) -> Iterator[Mark]:
        half, em, toward = self.half, self.fit.em, self.toward
        (x, y), start = self.places[tip], self._x(self._spread[1][tip])
        if tip in half.wedges:
            x += toward * WEDGE_LENGTH * em
            yield self._wedge(tip, x)
        yield from self._leader(x, start, y)
        if self.arranged.scene.naming.strips and tip >= 0:
            yield from self._leader(self.end_of(tip), self.edge, y)
        if not (self.style.is_named and half.names):
            return
        colour = {"c0": "ink", PALE_LINE: "muted"}.get(own := self._colour(tip), own)
        if number := half.numbers.get(tip):
            middle = start + toward * em * (half.number_width + NAME_GAP) / 2
            yield Chip(number, colour, em, "bare", is_leaf=True).at((middle, y))
        start += toward * em * (half.number_width + NAME_GAP)
        yield from half.names[tip].marks(
            (start, y), em, colour, toward, half.breaks_beyond(self.style)
        )

    def marks(self) -> Iterator[Mark]:
        half, em = self.half, self.fit.em
        yield from self._branches()
        yield from self._discs()
        for tip in half.outline.tips:
            yield from self._tip(tip)
        align = "start" if self.side else "end"
        for node, (x, y) in self.supports.items():
            colour, style = ("ink", f"{align} bold") if node in half.clashing else ("muted", align)
            words = support_text(half.supports[node])
            yield text(x, y, words, self.style.small * em, colour, style)
        if half.outline.unit:
            span = self._spread[2] * em / half.outline.unit
            start = self.places[ROOT][0], self.foot + 0.9 * em
            yield from scale_bar(half.outline.unit, span, start, self.toward, self.style.small * em)
