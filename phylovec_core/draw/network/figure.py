"""A network and its tree components as figures, laid out for their width in print.

The type is the largest that fits. When even the smallest that journals accept does not, the texts
inside the network give way one kind after another. Only then is the figure laid out wider and
shrunk, for which `Printed` warns.
"""

from __future__ import annotations

from collections.abc import Collection, Iterator, Sequence
from dataclasses import replace
from functools import cache
from typing import NamedTuple

import networkx as nx
import numpy as np
from matplotlib.figure import Figure

from ...network.graph import Edge
from ...options import FigureOptions
from ...options.network_view import NetworkView
from ..figures import POINT
from ..fonts import printed_width
from ..legend import Item, strip_paragraphs, wrapped
from ..marks import Mark, Picture, Point, text
from ..palette import on_paper
from ..printed import Printed
from ..printed_names import Name
from ..render import render
from ..tanglegram.fitting import paper_for
from .labels import NAME_SIZE, Labels, Lettering
from .nudging import nudged
from .scene import Choices, NetworkScene, component_colour
from .shapes import STEM, Band, NetworkShapes, Shape, component_sheets, whole_sheet
from .steps import caption, legend

_MARGIN, _TOP = 4.0, 8.0
_LEFT = STEM + 14
_WIDEST_STRETCH = 3.0  # for the screen. In print, the network fills its width.
_ROOMY_HEIGHT, _TALLEST_ROWS = 420.0, 1.5
_LINE_WEIGHT = 0.75  # of the lines' widths on screen
_NARROWEST_TO_SCALE, _LEGEND_HEIGHT, _NARROWEST_ON_SCREEN = 0.4, 90.0, 480.0
_FADED = 0.2
_GIVING_WAY = (
    ("tree_names", ""),
    ("tags", "the reticulations' tags"),
    ("ancestors", "the ancestors' names"),
    ("notes", "the texts on the edges"),
)


def _knots(
    bands: Sequence[Band], end: float, least_trees: int, opened: Collection[int]
) -> tuple[list[float], list[float]]:
    """The bands' ends along an axis, before and after the view has opened or shut each band."""
    before, after = [0.0], [0.0]
    for (start, stop), need, open_size, shut_size in bands:
        moved = after[-1] + start - before[-1]
        before += [start, stop]
        after += [moved, moved + (open_size if need.is_met(least_trees, opened) else shut_size)]
    return [*before, end], [*after, after[-1] + end - before[-1]]


def placed_shapes(
    sheet: NetworkShapes,
    stretch: Point,
    origin: Point,
    least_trees: int = 1,
    opened: Collection[int] = (),
) -> list[Shape]:
    """The shapes on view, in the figure's pixels."""
    columns = _knots(sheet.columns, sheet.width, least_trees, opened)
    rows = _knots(sheet.rows, sheet.height, least_trees, opened)

    def place(x: float, y: float) -> Point:
        outside = min(x, 0) + max(x - sheet.width, 0)  # The stem and the names keep their size.
        across = origin[0] + stretch[0] * float(np.interp(x, *columns)) + outside
        return across, origin[1] + stretch[1] * float(np.interp(y, *rows))

    shapes = []
    for shape in sheet.shapes:
        if shape.need.is_met(least_trees, opened) != shape.stand_in:
            given = np.reshape(shape.mark.points, (-1, 2))
            points = np.add([place(x, y) for x, y in given], shape.shift).ravel().tolist()
            shapes.append(replace(shape, mark=replace(shape.mark, points=tuple(points))))
    return shapes


class _Attempt(NamedTuple):
    """One way to fit the figure: the paper's size, the lettering, and what it leaves out.

    The size is in pixels, scaled so that the names are as large as they are on screen.
    """

    width: float
    height: float
    lettering: Lettering
    leaves_out: str = ""


class _Measured(NamedTuple):
    """A sheet's size on view: from the root to the `tips`, and what stands `around` that."""

    sheet: NetworkShapes
    tips: float
    around: float
    height: float
    texts: int


def _measured(labels: Labels, least_trees: int, opened: Collection[int]) -> _Measured:
    sheet = whole_sheet(labels)
    shown = (x for x in sheet.shapes if x.need.is_met(least_trees, opened) != x.stand_in)
    names = (shape.mark for shape in shown if shape.role == "name")
    right = max(mark.points[0] + printed_width(mark.text, mark.size) for mark in names)
    return _Measured(
        sheet,
        _knots(sheet.columns, sheet.width, least_trees, opened)[1][-1],
        _LEFT + right - sheet.width + _MARGIN,
        _knots(sheet.rows, sheet.height, least_trees, opened)[1][-1],
        len(labels.tags) + len(labels.ancestors) + len(labels.notes),
    )


def _attempts(options: FigureOptions) -> Iterator[_Attempt]:
    """The ways to fit the figure, with the best first."""
    paper = paper_for(options.width)
    lettering = Lettering(11, printed_width, options.spelled, options.encoding)
    if paper.can_widen:
        yield _Attempt(paper.width, paper.height, lettering)
        return
    for em in paper.sizes:
        zoom = NAME_SIZE / em
        lettering = replace(lettering, small=max(0.85 * NAME_SIZE, zoom * paper.sizes[-1]))
        attempt = _Attempt(zoom * paper.width, zoom * paper.height, lettering)
        yield attempt
    for name, words in _GIVING_WAY:
        lettering = replace(lettering, **{name: False})  # type: ignore[arg-type]
        yield attempt._replace(lettering=lettering, leaves_out=words)


def _marks(
    shape: Shape, options: FigureOptions, is_tinted: bool, unused: Collection[Edge] | None = None
) -> list[Mark]:
    mark = shape.mark
    if shape.role == "title" or (shape.role == "offender" and not options.encoding):
        return []
    if shape.role == "offender":
        return [replace(mark, text="×", size=22)]
    if shape.role != "strip" and not is_tinted:
        mark = replace(mark, colour="ink")
    if shape.role == "name":
        name = Name(mark.text, mark.text.split(" + ") if options.italics else ())
        return name.marks((mark.points[0], mark.points[1]), mark.size, mark.colour)
    if shape.role == "wedge":
        return [replace(mark, opacity=0.3)]
    if unused is not None and shape.edge in unused:
        mark = replace(mark, opacity=_FADED)
    elif unused is not None and shape.role in ("edge", "hybrid"):
        mark = replace(mark, size=3, style="", opacity=1)
    return [replace(mark, size=_LINE_WEIGHT * mark.size) if mark.kind == "line" else mark]


def _figure(picture: Picture) -> Figure:
    (marks,) = picture.layers
    diamonds = [mark for mark in marks if mark.kind == "diamond"]
    figure = render(picture._replace(layers=[[x for x in marks if x.kind != "diamond"]]))
    if diamonds:
        nx.draw_networkx_nodes(
            nx.empty_graph(len(diamonds)),
            {at: mark.points for at, mark in enumerate(diamonds)},
            node_color=[on_paper(mark.colour) for mark in diamonds],
            node_shape="D",
            node_size=2 * (POINT * diamonds[0].size) ** 2,
            linewidths=0,
            ax=figure.axes[0],
            hide_ticks=False,
        ).set(zorder=2)
    return figure


class NetworkFigures(NamedTuple):
    """The figures of a scene as this `view` shows it. `choices` are the trees that may be lit."""

    scene: NetworkScene
    view: NetworkView
    choices: Choices | None = None

    @property
    def _lit(self) -> tuple[str, set[Edge] | None]:
        """The lit tree's title, and the edges that it does not use."""
        trees = list((self.choices or self.scene.choices).items())
        if not 1 <= self.view.lit <= len(trees):
            return "", None
        title, choice = trees[self.view.lit - 1]
        return title, set(self.scene.unused_edges(choice))

    @property
    def _on_view(self) -> tuple[int, Collection[int]]:
        """How many trees an edge needs, and the folds that are open."""
        view = self.view
        least_trees = 1 if self._lit[0] else max(1, view.least_trees)
        return least_trees, view.opened if view.folded else self.scene.folds

    def _explanation(self, lettering: Lettering) -> str:
        scene, (least_trees, opened) = self.scene, self._on_view
        has_wedges = not set(opened).issuperset(scene.folds)
        sentences = [legend(scene, lettering, has_wedges, "diamond")]
        if lettering.encoding and scene.parts.offenders:
            sentences.append("A cross marks a node whose children are all reticulations.")
        if title := self._lit[0]:
            sentences.append(f"In bold: {title}.")
        elif least_trees > 1 and scene.tree_names:
            sentences.append(f"Minor edges that fewer than {least_trees} trees use are hidden.")
        if lettering.notes and scene.tree_marks(lettering.tree_names) == scene.letters:
            key = zip(scene.letters, scene.tree_names, strict=False)
            if scene.letters and scene.has_named_trees:
                sentences.append("; ".join(f"{x}: {lettering.spelled(y)}" for x, y in key) + ".")
        return " ".join(sentences)

    def picture(self, options: FigureOptions) -> tuple[Picture, Lettering, list[str]]:
        """The whole network's marks, how they are lettered, and remarks on what is left out."""
        scene, on_view = self.scene, self._on_view
        measure = cache(lambda lettering: _measured(Labels(scene, lettering), *on_view))
        left_out, texts_before = [], 0
        for attempt in _attempts(options):
            sheet, tips, around, height, texts = measure(attempt.lettering)
            if texts < texts_before:
                left_out.append(attempt.leaves_out)
            texts_before = texts
            least = around + tips * (_NARROWEST_TO_SCALE if scene.to_scale else 1)
            is_smallest = attempt.lettering.small >= NAME_SIZE - 1e-6
            if least <= attempt.width and (
                is_smallest or height + _LEGEND_HEIGHT <= attempt.height
            ):
                break
        width = max(attempt.width, least)
        if options.width is None:
            width = max(min(width, around + _WIDEST_STRETCH * tips), _NARROWEST_ON_SCREEN)
        taller = min(_TALLEST_ROWS, max(1, _ROOMY_HEIGHT / height))
        shapes = placed_shapes(sheet, ((width - around) / tips, taller), (_LEFT, _TOP), *on_view)
        kept = nudged(shapes) if scene.to_scale else shapes
        remarks = [f"There was no room for {words}." for words in left_out]
        if len(kept) < len(shapes):
            remarks.append("Some labels were left out, since at this scale they would overlap.")
        unused = self._lit[1]
        marks = [mark for shape in kept for mark in _marks(shape, options, scene.is_tinted, unused)]
        bottom = _TOP + taller * height + _MARGIN
        if options.legend:
            paragraphs = [
                [Item(self._explanation(attempt.lettering))],
                *strip_paragraphs(scene.naming.strips, None, options.spelled),
            ]
            corner, size = (_MARGIN, bottom), attempt.lettering.small
            words, bottom = wrapped(paragraphs, corner, width - _MARGIN, size, printed_width)
            marks += words
        return Picture(width, bottom, [marks]), attempt.lettering, remarks

    def network(self, options: FigureOptions) -> Printed:
        picture, lettering, remarks = self.picture(options)
        words = f"{caption(self.scene)} {self._explanation(lettering)}"
        advice = "Fold its subtrees, or hide its rare edges." if self.scene.tree_names else ""
        return Printed(_figure(picture), options.width, words, tuple(remarks), advice)

    def components(self, options: FigureOptions) -> Printed:
        """The components pulled apart, side by side. Those without a taxon are left out."""
        for attempt in _attempts(options):
            sheets = component_sheets(Labels(self.scene, attempt.lettering))
            widest = max(_LEFT + sheet.width + sheet.names_width for sheet in sheets.values())
            if widest + _MARGIN <= attempt.width:
                break
        width, marks = max(attempt.width, widest + _MARGIN), []
        left = top = bottom = 0.0
        for title, sheet in sheets.items():
            own = _LEFT + sheet.width + sheet.names_width
            own = max(own, _MARGIN + printed_width(title, NAME_SIZE, True))
            if left and left + own + _MARGIN > width:
                left, top = 0.0, bottom
            shapes = placed_shapes(sheet, (1, 1), (left + _LEFT, top + 26))
            marks += [mark for shape in shapes for mark in _marks(shape, options, True)]
            colour = component_colour(shapes[-1].part)
            marks.append(text(left + _MARGIN, top + 12, title, NAME_SIZE, colour, "start bold"))
            left, bottom = left + own + 24, max(bottom, top + sheet.height + 38)
        words = (
            "The network's tree components: the trees that are left when the edges into its "
            "reticulations are cut. Any that hold no taxon are not drawn."
        )
        return Printed(_figure(Picture(width, bottom, [marks])), options.width, words)
