"""The two trees, their names, the lines between them and the legend, as marks."""

from __future__ import annotations

from collections.abc import Iterator
from dataclasses import dataclass, replace
from functools import cached_property

from ..._support.wording import counted
from ...options import FigureOptions
from ..comparison.arrangement import Arrangement
from ..comparison.legend import Shown, legend_paragraphs
from ..fonts import printed_width
from ..layout import ROOT, Layout, is_leaf, taxon_of
from ..legend import wrapped
from ..lettering import broken_into_lines, printable
from ..marks import Mark, Picture, Point, connector_points, text
from ..palette import PALE_LINE
from ..printed_names import LINE_SPACING, Name
from .fitting import MARGIN, STRIP, Fit, Fitting, paper_for
from .half import Half
from .outline import outline_of
from .placed import PlacedTree

_TITLE = 1.2  # in ems, like all lengths here
_CELL = 0.8


@dataclass(frozen=True)
class Tanglegram:
    """The trees as they are `arranged`, after the view's own number of moves."""

    arranged: Arrangement
    options: FigureOptions

    @property
    def step(self) -> int:
        return min(self.arranged.view.step, self.arranged.scene.comparison.hop)

    @cached_property
    def _layouts(self) -> tuple[Layout, Layout]:
        return self.arranged.layout_at(self.step), self.arranged.target

    def _spelled(self, words: str) -> str:
        return printable(self.options.spelled(words))

    @property
    def titles(self) -> tuple[str, str]:
        left, right = map(self._spelled, self.arranged.scene.comparison.titles)
        return f"{left} after {counted(self.step, 'move')}" if self.step else left, right

    def _name(self, side: int, tip: int) -> Name:
        arranged = self.arranged
        naming = arranged.scene.naming.in_tree(side)
        if tip < 0:
            taxa = list(arranged.twigs(side)[-1 - tip].taxa)
            words = naming.label(taxa)
        else:
            taxa, words = arranged.tip_taxa(side, tip), arranged.tip_name(side, tip)
        # A clade's label names at most its first two taxa. Its other words stay upright.
        italic = (self._spelled(naming.taxon(name)) for name in taxa[:2] if self.options.italics)
        return Name(self._spelled(words), tuple(italic))

    def _half(self, side: int) -> Half:
        scene, options, layout = self.arranged.scene, self.options, self._layouts[side]
        outline = outline_of(layout, self.arranged.twigs(side))
        # The trees on the way from one to the other are not data, and have no supports.
        own = scene.b if side else {scene.comparison.hop: scene.b, 0: scene.a}.get(self.step)
        supports = own.supports if own and options.supports else {}
        is_numbered = options.encoding and options.taxon_names
        inner = [node for node in outline.children if node > ROOT]

        def labels(node: int) -> dict[int, str]:
            """A node's label: the smallest taxon of each child, without the least of them."""
            children = (outline.hosts.get(child, child) for child in outline.children[node])
            return {x: str(layout.path[x]) for x in children if layout.path[x] != layout.path[node]}

        return Half(
            outline,
            {tip: self._name(side, tip) for tip in outline.tips if options.taxon_names},
            {tip for tip in layout.tips if not is_leaf(tip) or taxon_of(tip) in scene.groups},
            {node: supports[node] for node in inner if node in supports},
            set(own.clashing if own else ()),
            {tip: str(taxon_of(tip)) for tip in layout.tips if is_numbered and is_leaf(tip)},
            {node: labels(node) for node in inner if is_numbered},
        )

    @cached_property
    def _halves(self) -> tuple[Half, Half]:
        return self._half(0), self._half(1)

    def _title_lines(self, em: float, width: float) -> list[list[str]]:
        def measure(words: str) -> float:
            return printed_width(words, _TITLE * em, is_bold=True)

        room = width / 2 - MARGIN - em / 2
        return [broken_into_lines(title, room, measure) for title in self.titles]

    def _head(self, em: float, width: float) -> float:
        lines = max(map(len, self._title_lines(em, width)))
        return MARGIN + em * (lines * _TITLE * LINE_SPACING + 0.5)

    def _legend(
        self, shown: Shown, em: float, width: float, top: float
    ) -> tuple[list[Mark], float]:
        if any(half.outline.unit for half in self._halves):
            top += 1.6 * em  # for the scale bars
        paragraphs = legend_paragraphs(self.arranged, shown, self._spelled)
        if not (self.options.legend and any(paragraphs)):
            return [], top + MARGIN
        return wrapped(paragraphs, (MARGIN, top + 0.4 * em), width - MARGIN, em, printed_width)

    def _shown(self, supports: tuple[set[int], set[int]]) -> Shown:
        """Given the nodes of each tree whose supports are written."""
        arranged, halves = self.arranged, self._halves
        # Without the pieces' colours, the dashes between pieces would be hard to make sense of.
        layouts = self._layouts if arranged.scene.colours_pieces(arranged.view) else ()
        cuts = (arranged.is_cut(one, node) for one in layouts for node in one.parent)
        return Shown(
            has_cuts=any(cuts),
            has_supports=any(supports),
            has_clashes=any(own & set(x.clashing) for own, x in zip(supports, halves, strict=True)),
            has_wedges=any(half.wedges for half in halves),
            has_hollow_wedges=any(arranged.scene.unresolved_units),
            has_twigs=any(half.outline.hosts for half in halves),
        )

    @cached_property
    def fit(self) -> Fit:
        paper, (left, right) = paper_for(self.options.width), self._halves
        at_most = self._shown((set(left.supports), set(right.supports)))
        around = {
            em: self._legend(at_most, em, paper.width, self._head(em, paper.width))[1]
            for em in paper.sizes
        }
        return Fitting(self._halves, paper, len(self.arranged.scene.naming.strips), around).best()

    @cached_property
    def trees(self) -> tuple[PlacedTree, PlacedTree]:
        top = self._head(self.fit.em, self.fit.width)
        left, right = (
            PlacedTree(self.arranged, self._layouts[side], self._halves[side], self.fit, side, top)
            for side in (0, 1)
        )
        return left, right

    @cached_property
    def shown(self) -> Shown:
        return self._shown((set(self.trees[0].supports), set(self.trees[1].supports)))

    @property
    def remarks(self) -> list[str]:
        """What there was no room for."""
        remarks, styles = [], self.fit.styles
        if not styles[1].is_named:
            remarks.append("There is room for the names only once, beside the left tree.")
        if self.options.taxon_names and self.supports_left_out:
            supports = counted(self.supports_left_out, "support is", "supports are")
            remarks.append(f"{supports} left out, for lack of room on the branch.")
        if self._halves[0].labels and not styles[0].has_discs:
            remarks.append("There is room for the taxon numbers, but not for the node labels.")
        return remarks

    @property
    def supports_left_out(self) -> int:
        return sum(len(tree.half.supports) - len(tree.supports) for tree in self.trees)

    def _title_marks(self) -> Iterator[Mark]:
        size, width = _TITLE * self.fit.em, self.fit.width
        ends = (MARGIN, "start bold"), (width - MARGIN, "end bold")
        for (x, style), lines in zip(ends, self._title_lines(self.fit.em, width), strict=True):
            for at, line in enumerate(lines):
                yield text(x, MARGIN + size * LINE_SPACING * (at + 0.5), line, size, style=style)

    def _strip_marks(self, tree: PlacedTree) -> Iterator[Mark]:
        """Neighbouring cells of one colour are one box, since viewers show seams between them."""
        em, row = self.fit.em, tree.row
        for at, strip in enumerate(self.arranged.scene.naming.strips):
            near = tree.edge + tree.toward * at * STRIP * em
            left, boxes = min(near, near + tree.toward * _CELL * em), list[Mark]()
            for tip in tree.layout.tips:
                top = tree.places[tip][1] - row / 2
                for colour, share in strip.bands(self.arranged.tip_taxa(tree.side, tip)):
                    start, top = top, top + share * row
                    last = boxes[-1] if boxes and boxes[-1].colour == colour else None
                    if last and abs(last.points[1] + last.points[3] - start) < 0.01:
                        start = boxes.pop().points[1]
                    boxes.append(Mark("box", (left, start, _CELL * em, top - start), "", colour))
            yield from boxes

    @property
    def table_colours_connectors(self) -> bool:
        scene = self.arranged.scene
        is_asked = any(strip.colours_connectors for strip in scene.naming.strips)
        return is_asked or not scene.colours_pieces(self.arranged.view)

    def _connector_colour(self, tip: int, taxon: int) -> str:
        if (strip := self.arranged.scene.naming.strip) and self.table_colours_connectors:
            bands = strip.bands(self.arranged.tip_taxa(0, tip))
            return bands[0][0] if len(bands) == 1 else PALE_LINE
        colour = self.arranged.colour(taxon)
        return PALE_LINE if colour == "c0" else colour

    def _connector_marks(self) -> list[Mark]:
        left, right = self.trees
        strips = len(self.arranged.scene.naming.strips)
        inset = self.fit.em * max(0, strips * STRIP - (STRIP - _CELL))
        marks = []
        for tip, faced, taxon in self.arranged.connectors:
            start: Point = left.edge + inset, left.places[tip][1]
            end: Point = right.edge - inset, right.places[faced][1]
            points = connector_points(start, end)
            if not strips:
                # With no strip in the way, one line runs from name to name.
                points = (left.end_of(tip), start[1], *points, right.end_of(faced), end[1])
            line = Mark("line", points, "", self._connector_colour(tip, taxon), left.line)
            marks.append(line if strips else replace(line, size=0.75 * left.line))
        return sorted(marks, key=lambda mark: mark.colour != PALE_LINE)

    def picture(self) -> Picture:
        fit, (left, right) = self.fit, self.trees
        legend, height = self._legend(self.shown, fit.em, fit.width, left.foot)
        marks = [*self._title_marks(), *self._connector_marks(), *legend]
        for tree in (left, right):
            marks += [*tree.marks(), *self._strip_marks(tree)]
        return Picture(fit.width, height, [marks])
