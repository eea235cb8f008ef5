"""The common forest laid out as a sheet of panels: largest piece first, lone taxa together."""

from __future__ import annotations

from collections.abc import Callable, Sequence
from dataclasses import dataclass
from math import ceil

from ..._support.wording import counted
from ...tree import Tree
from ..legend import strip_paragraphs, wrapped
from ..lettering import broken_into_lines, printable, text_width
from ..marks import Mark
from ..tree import strip_marks
from .scene import Scene

WIDTH = 1040
FONT = 13
ROW = 17
HEADING = 26
GAP = 22
MARGIN = 4
TAXA_ON_A_PAGE = 200


@dataclass(frozen=True)
class Panel:
    """One piece of the forest. Lengths are in pixels, from the sheet's top left."""

    title: str
    tree: Tree
    colour: str
    left: float
    top: float
    tree_width: float
    room_for_strip: float


@dataclass(frozen=True)
class Note:
    """A line of text outside the panels."""

    text: str
    colour: str
    left: float
    top: float
    is_heading: bool = False


@dataclass(frozen=True)
class ForestLayout:
    """`strip` has the cells beside the tips, and their legend."""

    panels: tuple[Panel, ...]
    notes: tuple[Note, ...]
    width: float
    height: float
    strip: tuple[Mark, ...]


def forest_pages(scene: Scene) -> list[range]:
    """The pieces, by rank, in runs that are quick enough to draw at once."""
    pages, start, taxa = [], 0, 0
    pieces = scene.comparison.agreement.pieces.values()
    for rank, piece in enumerate(pieces):
        if taxa and len(piece) > 1 and taxa + len(piece) > TAXA_ON_A_PAGE:
            pages.append(range(start, rank))
            start, taxa = rank, 0
        taxa += len(piece)
    return [*pages, range(start, len(pieces))]


def forest_sheet(
    scene: Scene,
    ranks: Sequence[int] | None = None,
    *,
    room: float = WIDTH,
    spelled: Callable[[str], str] = str,
    colours_pieces: bool = True,
    heading: str = "",
) -> ForestLayout:
    """Lay out the pieces with these ranks, or all of them, each in the column that is shortest.

    The sheet takes up to the `room`, and more if its names need it.
    """
    comparison = scene.comparison
    pieces = list(comparison.agreement.pieces.items())
    chosen = [(rank, *pieces[rank]) for rank in (range(len(pieces)) if ranks is None else ranks)]
    names = [printable(spelled(name)) for name in scene.names]
    titles = {rank: printable(spelled(scene.piece_title(rank, taxa))) for rank, _, taxa in chosen}
    name_width = max(text_width(names[x - 1], FONT) for _, _, taxa in chosen for x in taxa) + 12
    for_strip = scene.naming.room_for_strip
    name_width += for_strip
    strip: list[Mark] = []

    def colour(head: int) -> str:
        return scene.colour_name(head) if colours_pieces else "ink"

    def add_cell(taxon: int, left: float, middle: float) -> None:
        strip.extend(strip_marks((left, middle), scene.naming.bands(scene.members([taxon])), ROW))

    lone = [head for _, head, taxa in chosen if len(taxa) == 1]
    blocks = len(chosen) - len(lone) + (1 if lone else 0)
    narrowest = max(name_width + 150, *(text_width(title, FONT) + GAP for title in titles.values()))
    columns = max(1, min(int(room // narrowest), blocks, 4))
    column_width = max(min(room / columns, name_width + 420), narrowest)
    lines = broken_into_lines(printable(heading), room - 2 * MARGIN, lambda x: text_width(x, FONT))
    notes = [Note(x, "ink", MARGIN, ROW * (at + 0.6), True) for at, x in enumerate(lines) if x]
    bottoms = [ROW * (len(notes) + 0.4) if notes else 0.0] * columns

    panels, numbers = [], [str(taxon) for taxon in range(1, len(names) + 1)]
    for rank, head, taxa in chosen[: len(chosen) - len(lone)]:
        column = bottoms.index(min(bottoms))
        panels.append(
            Panel(
                titles[rank],
                comparison.agreement.tree(head, names, scene.arbitrary),
                colour(head),
                MARGIN + column * column_width,
                bottoms[column],
                min(column_width - name_width - GAP, 24.0 * len(taxa)),
                for_strip,
            )
        )
        in_rows = comparison.agreement.tree(head, numbers).taxa if for_strip else ()
        for row, number in enumerate(in_rows):
            left, top = panels[-1].left + panels[-1].tree_width + 10, bottoms[column] + HEADING
            add_cell(int(number), left, top + ROW * (row + 0.5))
        bottoms[column] += HEADING + ROW * len(taxa) + GAP

    # Lone taxa go under the shortest column if they fit there, and else across the foot.
    column, width = bottoms.index(min(bottoms)), column_width * columns
    left, top, across = MARGIN + column * column_width, bottoms[column], 1
    if ROW * len(lone) + top > max(*bottoms, 8 * ROW):
        left, top, across = MARGIN, max(bottoms), max(1, int(room // (name_width + GAP)))
        width = max(width, across * (name_width + GAP))
    down = ceil(len(lone) / across)
    title = counted(len(lone), "taxon on its own", "taxa, each on its own")
    notes += [Note(title, "ink", left, top + HEADING / 2 - 2, is_heading=True)] if lone else []
    for at, head in enumerate(lone):
        x, y = left + 4 + at // down * (name_width + GAP), top + HEADING + ROW * (at % down + 0.5)
        notes.append(Note(names[head - 1], colour(head), x + for_strip, y))
        add_cell(head, x, y)
    height = max(*bottoms, top + HEADING + ROW * down + GAP if lone else 0)
    keys = strip_paragraphs(scene.naming.strips, scene.taxon_named, spelled)
    legend, foot = wrapped(keys, (MARGIN, height - GAP / 2), width, FONT)
    height = foot if legend else height - GAP / 2
    return ForestLayout(tuple(panels), tuple(notes), width, height, (*strip, *legend))
