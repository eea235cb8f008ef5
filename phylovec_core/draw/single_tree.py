"""One tree on its own, to scale if it has lengths, with its supports."""

from __future__ import annotations

from ..errors import PhylovecError
from ..options import FigureOptions
from ..tree import Tree
from .comparison.branch_labels import scale_bar
from .layout import cladogram
from .lettering import printable, text_width
from .marks import Mark, Picture, Point, text
from .paper import room_in
from .printed_names import Name
from .tree import NAME_GAP, BranchStyle, draw_tree

MOST_TAXA_DRAWN = 5_000
SCREEN_WIDTH = 640
_MARGIN, _ROW, _NAME_TYPE, _SUPPORT_TYPE = 12, 18, 13, 10
_LEAST_TREE_WIDTH, _MOST_FOR_A_LEVEL = 200, 45


def _depths(tree: Tree) -> list[float] | None:
    """Each node's distance from the root, or None if the lengths do not give one."""
    depths = [0.0]
    for parent, length in zip(tree.parents[1:], tree.lengths[1:], strict=True):
        if length is None:
            return None
        depths.append(depths[parent] + max(length, 0))
    return depths if 1e-300 < max(depths) < 1e300 else None


def _support_marks(tree: Tree, places: dict[int, Point]) -> list[Mark]:
    """Each above its branch, where that is long enough."""
    marks = []
    for node, support in enumerate(tree.supports):
        if node and support is not None and tree.children[node]:
            (x, y), words = places[node], f"{round(support, 2):g}"
            if x - places[tree.parents[node]][0] > text_width(words, _SUPPORT_TYPE) + 4:
                marks.append(text(x - 3, y - 6, words, _SUPPORT_TYPE, "muted", "end"))
    return marks


def tree_picture(tree: Tree, options: FigureOptions) -> Picture:
    """One tree, laid out for the width in print, or wider if its names need it."""
    if len(tree.leaves) > MOST_TAXA_DRAWN:
        raise PhylovecError(f"Trees of more than {MOST_TAXA_DRAWN:,} taxa are not drawn.")
    room = room_in(options.width, SCREEN_WIDTH)
    names = {leaf: printable(options.spelled(tree.labels[leaf])) for leaf in tree.leaves}
    names_width = NAME_GAP + max(text_width(name, _NAME_TYPE) for name in names.values())
    levels, rows = cladogram(tree.children, 0)
    depths = _depths(tree)
    width = max(_LEAST_TREE_WIDTH, room - names_width - 2 * _MARGIN)
    if depths:
        deepest = max(depths)
        shares = {node: depth / deepest for node, depth in enumerate(depths)}
    else:
        shares = {node: 1 - level / (levels[0] or 1) for node, level in levels.items()}
        width = min(width, _MOST_FOR_A_LEVEL * levels[0])
    places = {
        node: (_MARGIN + width * share, _MARGIN + _ROW * (rows[node] + 0.5))
        for node, share in shares.items()
    }
    branches = dict.fromkeys(range(1, len(tree.parents)), BranchStyle(width=1.5))
    marks = list(draw_tree(places, dict(enumerate(tree.parents)), branches, {}, {}).values())
    for leaf, name in names.items() if options.taxon_names else ():
        start = places[leaf][0] + NAME_GAP, places[leaf][1]
        marks += Name(name, [name] if options.italics else ()).marks(start, _NAME_TYPE, "ink")
    marks += _support_marks(tree, places) if options.supports else []
    foot = _MARGIN + _ROW * len(names)
    if depths:
        foot += _ROW
        marks += scale_bar(1 / deepest, width, (_MARGIN, foot - _ROW / 3), 1)
    return Picture(2 * _MARGIN + width + names_width, foot + _MARGIN, [marks])
