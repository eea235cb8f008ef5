"""The forest's sheet as marks, for the formats that toytree cannot write without other programs."""

from __future__ import annotations

from ..layout import cladogram
from ..marks import Mark, Picture, Point, text
from ..printed_names import Name
from ..tree import NAME_GAP, BranchStyle, draw_tree
from .forest_sheet import FONT, HEADING, ROW, ForestLayout, Panel


def _name(words: str, start: Point, colour: str, is_italic: bool) -> list[Mark]:
    return Name(words, [words] if is_italic else ()).marks(start, FONT, colour)


def _panel(panel: Panel, is_italic: bool) -> list[Mark]:
    tree = panel.tree
    height, row = cladogram(tree.children, 0)
    places = {
        node: (
            panel.left + 4 + panel.tree_width * (1 - height[node] / height[0]),
            panel.top + HEADING + ROW * (row[node] + 0.5),
        )
        for node in range(len(tree.parents))
    }
    branches = dict.fromkeys(range(1, len(tree.parents)), BranchStyle(panel.colour, 1.5))
    marks = [text(panel.left, panel.top + HEADING / 2 - 2, panel.title, FONT, style="start bold")]
    marks += draw_tree(places, dict(enumerate(tree.parents)), branches, {}, {}).values()
    for leaf in tree.leaves:
        start = places[leaf][0] + NAME_GAP + panel.room_for_strip, places[leaf][1]
        marks += _name(tree.labels[leaf], start, panel.colour, is_italic)
    return marks


def forest_picture(sheet: ForestLayout, is_italic: bool = False) -> Picture:
    marks = [mark for panel in sheet.panels for mark in _panel(panel, is_italic)]
    for note in sheet.notes:
        if note.is_heading:
            marks.append(text(note.left, note.top, note.text, FONT, note.colour, "start bold"))
        else:
            marks += _name(note.text, (note.left, note.top), note.colour, is_italic)
    return Picture(sheet.width, sheet.height, [[*marks, *sheet.strip]])
