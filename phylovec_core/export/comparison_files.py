"""A comparison's pictures as files, for the export dialog, the command and Python alike."""

from __future__ import annotations

from dataclasses import dataclass, replace
from functools import cached_property

from ..draw.comparison.alignment import alignment_columns, vectors_picture, with_key
from ..draw.comparison.arrangement import Arrangement
from ..draw.comparison.facing import SCREEN_WIDTH
from ..draw.comparison.forest_sheet import FONT, forest_sheet
from ..draw.comparison.scene import Scene
from ..draw.comparison.still_forest import forest_picture
from ..draw.paper import room_in
from ..draw.player.workbench import Workbench
from ..draw.printed import Printed
from ..draw.tanglegram.figure import Tanglegram
from ..draw.tanglegram.fitting import paper_for
from ..errors import PhylovecError
from ..options import FigureOptions, View
from ..search.result import SearchResult
from .captions import Captions
from .gif import animation_gif


def _without_plain_strips(scene: Scene) -> Scene:
    """A strip of a single colour tells nothing, and would displace the pieces' colours."""
    taxa, naming = scene.taxon_named, scene.naming
    strips = tuple(x for x in naming.strips if len(set(map(x.class_of.get, taxa))) > 1)
    return (
        scene if strips == naming.strips else replace(scene, naming=replace(naming, strips=strips))
    )


@dataclass(frozen=True)
class ComparisonFigures:
    """The figures of a scene, which may be a close-up, as the `view` shows it.

    `found` is the result of the search for the best order. With it, captions can claim a minimum.
    """

    on_view: Scene
    view: View
    found: SearchResult | None = None

    @cached_property
    def scene(self) -> Scene:
        return _without_plain_strips(self.on_view)

    @cached_property
    def _arranged(self) -> Arrangement:
        # Wedges of shared subtrees belong to the whole trees, and a close-up has none.
        return Arrangement(
            self.scene, replace(self.view, folded=False) if self.scene.whole else self.view
        )

    def _captions(self, options: FigureOptions) -> Captions:
        return Captions(self.scene, options, self.found)

    def trees(self, options: FigureOptions) -> Printed:
        figure = Tanglegram(self._arranged, options)
        caption = self._captions(options).trees(figure)
        advice = "To shorten it, fold clades, draw one conflict, or leave out the names."
        return Printed(figure.picture(), options.width, caption, tuple(figure.remarks), advice)

    def forest(self, options: FigureOptions) -> Printed:
        """The forest, in the largest type with which it fits on a page."""
        scene, paper = self.scene, paper_for(options.width)
        heading = options.spelled("The common forest of {} and {}".format(*scene.comparison.titles))
        for size in paper.sizes if options.width else [FONT]:
            room = paper.width * FONT / size
            sheet = forest_sheet(
                scene,
                room=room,
                spelled=options.spelled,
                colours_pieces=scene.colours_pieces(self.view),
                heading=heading,
            )
            if sheet.width <= room + 1 and sheet.height * size / FONT <= paper.height:
                break
        picture = forest_picture(sheet, options.italics)._replace(width=max(room, sheet.width))
        return Printed(picture, options.width, self._captions(options).forest())

    def vectors(self, options: FigureOptions) -> Printed:
        scene, step = self.scene, min(self.view.step, self.scene.comparison.hop)
        columns = alignment_columns(scene, self._arranged.folded[0])
        picture = vectors_picture(scene, columns, room_in(options.width, SCREEN_WIDTH), step)
        if options.legend:
            picture = with_key(picture, scene, columns, options.spelled)
        caption = self._captions(options).vectors(step, any(column.hidden for column in columns))
        return Printed(picture, options.width, caption)

    def gif(self, options: FigureOptions) -> bytes:
        return animation_gif(self.scene, self._arranged.view, options)

    def file(
        self, picture: str, file_format: str, options: FigureOptions, notices: list[str]
    ) -> tuple[bytes, str]:
        """One of `paper.PICTURES` as a file's content, and its caption. A GIF has no caption."""
        if file_format == "gif":
            return self.gif(options), ""
        draw = {"trees": self.trees, "forest": self.forest, "vectors": self.vectors}[picture]
        printed = draw(options)
        notices += printed.notices(file_format)
        return printed.as_bytes(file_format), printed.caption


def figures_of(scene: Scene, view: View, found: SearchResult | None = None) -> ComparisonFigures:
    """The figures of the whole `scene`, or of the view's conflict, which must exist."""
    conflicts = len(scene.comparison.conflicts)
    if view.conflict > conflicts:
        raise PhylovecError(
            f"There is no conflict {view.conflict}: these trees have {conflicts:,}."
        )
    return ComparisonFigures(Workbench(scene).on_view(view), view, found)
