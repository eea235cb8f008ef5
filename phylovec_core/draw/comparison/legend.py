"""The legend under an exported figure of two trees. It explains only what the figure shows."""

from __future__ import annotations

from collections.abc import Callable
from typing import NamedTuple

from ..._support.wording import counted
from ..legend import Item, strip_paragraphs
from ..palette import LONE, PALE_LINE
from .arrangement import Arrangement
from .scene import Scene


class Shown(NamedTuple):
    """The kinds of marks that a figure has. Clashes are supports that are written in bold."""

    has_cuts: bool
    has_supports: bool
    has_clashes: bool
    has_wedges: bool
    has_hollow_wedges: bool
    has_twigs: bool


def _pieces(scene: Scene) -> list[Item]:
    forest = scene.comparison.agreement
    # In a close-up, the piece that holds the root is the one that no move carries.
    main = 1 if scene.whole else forest.heads[0]
    others = [scene.colours[head] for head in forest.heads if head != main]
    if scene.whole:
        words = "Stays in place", "Moves"
    else:
        size = counted(len(forest.pieces[main]), "taxon", "taxa")
        words = f"Largest shared piece ({size})", f"Other piece{'s' if len(others) > 1 else ''}"
    colours = sorted(set(others))
    keys = [
        (words[0], [scene.colours[main]]),
        (words[1], [index for index in colours if index != LONE]),
        ("Taxa that move alone", [LONE] if LONE in colours else []),
    ]
    return [Item(text, [f"c{index}" for index in own], "ink") for text, own in keys if own]


def legend_paragraphs(
    arranged: Arrangement, shown: Shown, spelled: Callable[[str], str]
) -> list[list[Item]]:
    """The colours first, and then the other marks."""
    scene = arranged.scene
    marks = [
        (shown.has_cuts, Item("Cut by a move", ["c0"], "ink", "dashed")),
        (shown.has_wedges, Item("Several taxa", ["c0"], "ink", "wedge")),
        (shown.has_hollow_wedges, Item("Unresolved in this tree", ["c0"], "ink", "hollow")),
        (shown.has_twigs, Item("Only in this tree", [PALE_LINE], "ink", "line")),
        (
            shown.has_clashes,
            Item("support (%) of a branch that the other tree contradicts", ["ink"], "ink", "bold"),
        ),
    ]
    has_pieces = scene.comparison.hop and scene.colours_pieces(arranged.view)
    return [
        *strip_paragraphs(scene.naming.strips, scene.taxon_named, spelled),
        [*(_pieces(scene) if has_pieces else ()), *(item for is_shown, item in marks if is_shown)],
    ]
