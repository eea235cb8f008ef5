"""How clades, and the Robinson-Foulds distance, are read from vectors."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import replace

from ...draw.marks import Marks, text
from ...formats.vector_text import clade_text
from ...vector import Entry, entry_text, members
from .asking import Question, Wrong, glow, joined
from .placed import Placed, placed_pair
from .sheet import Sheet, fitting
from .storyboard import Storyboard, restyled


def _listing(sheet: Sheet, placed: Placed, at: int, is_own: bool = False) -> Marks:
    """One inner entry's clade, in the list under its tree's vector."""
    drawn, side = placed.drawn, "AB".index(placed.drawn.name)
    top = placed.slots[0].y + 40
    left, width = placed.box[0], placed.box[2]
    if sheet.is_narrow:
        top, left, width = sheet.below[1] + 100, 6 + side * sheet.width / 2, sheet.width / 2 - 8
    lines = 3 if len(drawn.inner) < 7 else 5
    pitch = min(30, (sheet.height - top) / (lines - 0.5))
    column, line = divmod(drawn.inner.index(at), lines)
    clade = "all" if at == 1 else clade_text(drawn.clade(at))
    words = f"{entry_text(drawn.vector[at])}: {clade}{' ✗' if is_own else ''}"
    size = fitting(words, 0.7 * pitch, width / 2 - 4)
    mark = text(left + column * width / 2, top + line * pitch, words, size, style="start")
    return {placed.key("clade", at): replace(mark, node=drawn.nodes[at])}


def _leaves_question(placed: Placed, at: int) -> Question:
    drawn, clade = placed.drawn, placed.drawn.clade(at)

    def why_not(taxon: int) -> Wrong | None:
        if taxon in clade:
            return None
        reason = f"Leaf {taxon} does not descend from {drawn.called(at)}. Follow its branches."
        return Wrong(reason, "outside", placed.trace(drawn.below(at)[1:]))

    return Question(
        f"In A’s vector, click every leaf in the clade of entry {entry_text(drawn.vector[at])}.",
        [
            placed.entry_choice(leaf, why_not(drawn.owner[leaf]), drawn.called(leaf))
            for leaf in drawn.leaves
        ],
        [glow(placed.entry_area(at)), glow(placed.node_area(at))],
        needed=len(clade),
        elsewhere="Click the leaves in A’s vector. They are the underlined entries.",
    )


def _unshared_question(a: Placed, b: Placed, unshared: Sequence[int]) -> Question:
    in_b = {tuple(b.drawn.clade(at)): at for at in b.drawn.inner}

    def why_not(at: int) -> Wrong | None:
        if at in unshared:
            return None
        clade = a.drawn.clade(at)
        twin = in_b[tuple(clade)]
        reason = f"Tree B has the clade {clade_text(clade)} too, at its {b.drawn.called(twin)}."
        return Wrong(reason, "in both", b.trace(b.drawn.below(twin)[1:]))

    choices = [a.node_choice(at, why_not(at)) for at in a.drawn.inner]
    prompt = "In Tree A, click every node whose clade Tree B lacks."
    elsewhere = "Click inner nodes of Tree A. A single leaf is in both trees."
    return Question(prompt, choices, needed=len(unshared), elsewhere=elsewhere)


def clade_story(
    sheet: Sheet, first: Sequence[Entry], second: Sequence[Entry], taxa: Sequence[str] = ()
) -> Storyboard:
    """The trees may have polytomies. Resolving those first would change the RF distance."""
    a, b = placed_pair(sheet, first, second, taxa)
    marks = a.tree | b.tree | a.title() | b.title() | a.titled_row() | b.titled_row()
    board = Storyboard.on(sheet, "Clades read from two vectors, and compared", "Reading clades")
    board.add(
        "Every inner entry stands for a clade: all the leaves that descend from its node. Read "
        "A’s vector from the right.",
        marks,
    )
    drawn = a.drawn
    for at in reversed(drawn.inner):
        if at != 1:  # The first holds every leaf, which is no question.
            board.ask(_leaves_question(a, at))
        marks |= _listing(sheet, a, at)
        following, *own = (clade_text(drawn.clade(child)) for child in drawn.children[at])
        bands = "band of leaf" if len(own) == 1 else "bands of leaves"
        board.add(
            f"Entry {entry_text(first[at])} joins what follows it, {following}, to what is in the "
            f"grey {bands} {joined(members(first[at]))}, {joined(own)}.",
            marks,
        )
    board.chapter = "Comparing them"
    for at in b.drawn.inner:
        marks |= _listing(sheet, b, at)
    board.add(
        "The same for B. Under each vector are its inner entries, each with its clade.",
        marks,
    )
    counts = []
    for placed, other in ((a, b.drawn), (b, a.drawn)):
        theirs = [other.clade(at) for at in other.inner]
        unshared = [at for at in placed.drawn.inner if placed.drawn.clade(at) not in theirs]
        counts.append(len(unshared))
        if placed is a and unshared:
            board.ask(_unshared_question(a, b, unshared))
        for at in unshared:
            marks = restyled(marks, [placed.key(part, at) for part in ("node", "entry")], "filled")
            marks |= _listing(sheet, placed, at, is_own=True)
    return board.add(
        "The Robinson–Foulds (RF) distance counts the clades that are in only one tree (✗): "
        f"{counts[0]} in A and {counts[1]} in B, so RF = {sum(counts)}. It needs no taxon order.",
        marks,
    )
