"""Trees that are not binary, and trees that are not rooted."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import replace
from math import cos, pi, sin

from ...draw.marks import Box, Mark, Point
from ...vector import BinaryVector, Entry, entry_text
from .asking import Choice, Question, Wrong, around, traced
from .drawn import Drawn
from .encoding import label_question
from .placed import Placed
from .sheet import Sheet
from .storyboard import Storyboard, restyled


def _polytomy(board: Storyboard, sheet: Sheet, placed: Placed) -> None:
    drawn = placed.drawn
    at = next(at for at in drawn.inner if len(drawn.children[at]) > 2)
    rules = (
        "Where paths meet, the smallest number carries on, as before.",
        "All the others stop, and name the fork together.",
    )
    marks = placed.tree | sheet.notes("Polytomies", rules)
    key = placed.key("node", at)
    board.add(
        "When the data cannot say which split came first, a fork has more than two branches. That "
        "is a polytomy.",
        {other: mark for other, mark in marks.items() if other != key},
    )
    board.ask(label_question(placed, at))
    board.add(
        f"The label is a set, {entry_text(drawn.vector[at])}, and it is one entry of the vector. "
        "The rest is written as usual.",
        restyled(marks | placed.row, [placed.key("entry", at)], "ringed"),
    )


def _spread_flat(drawn: Drawn, box: Box) -> dict[int, Point]:
    """Places for the tree without a root: each branch points to the middle of its leaves."""
    tips = [at for at in drawn.below(0) if not drawn.children[at]]
    turn = {at: -pi + 2 * pi * (row + 1) / (len(tips) + 1) for row, at in enumerate(tips)}
    flat = {0: (-1.0, 0.0), 1: (0.0, 0.0)}
    for at in drawn.below(1)[1:]:
        angles = [turn[tip] for tip in drawn.below(at) if tip in turn]
        (x, y), angle = flat[drawn.parent[at]], sum(angles) / len(angles)
        flat[at] = (x + cos(angle), y + sin(angle))
    (left, right), (top, bottom) = (
        (min(axis), max(axis)) for axis in zip(*flat.values(), strict=True)
    )
    scale = min((box[2] - 40) / (right - left), (box[3] - 40) / (bottom - top))
    return {
        at: (box[0] + 20 + scale * (x - left), box[1] + 20 + scale * (y - top))
        for at, (x, y) in flat.items()
    }


def _unrooted(board: Storyboard, sheet: Sheet, placed: Placed) -> None:
    """The tree whose extra root is a leaf, 0: first spread out flat, then hung from that leaf."""
    board.chapter, drawn = "An unrooted tree", placed.drawn
    places = _spread_flat(drawn, placed.box)
    rules = "Choose one leaf, and call it 0.", "Hang the tree from it, and encode the rest."
    notes = sheet.notes("Unrooted trees", rules)
    hung, root = placed.unlabelled() | notes, placed.key("node", 0)
    hung[root] = Mark("leaf", placed.places[0], "0", "ink", placed.size, "backed", node="leaf0")
    spread = notes | {root: replace(hung[root], points=places[0])}
    for at, parent in drawn.parent.items():
        edge, node = placed.key("edge", at), placed.key("node", at)
        # The bend lies on the branch's start, so that it can open out.
        spread[edge] = replace(hung[edge], points=(*places[parent], *places[parent], *places[at]))
        if at in drawn.leaves:
            spread[node] = replace(hung[node], points=places[at], style="backed")
    board.add(
        "Many programs give a tree with no root: it says nothing about what came first.", spread
    )

    def why_not(at: int) -> Wrong | None:
        if at == 1:
            return None
        way = [node for node in drawn.parent if at in drawn.below(node)]
        return Wrong(
            "Coming from leaf 0, you pass another fork before that one.",
            "further down",
            traced(spread[placed.key("edge", node)] for node in way),
        )

    choices = [
        Choice(f"the fork of {placed.names(drawn.clade(at))}", why_not(at), around(places[at], 14))
        for at in drawn.inner
    ]
    prompt = "Hang it from leaf 0. Click the fork that will then come first."
    board.ask(Question(prompt, choices, elsewhere="A fork is where three branches meet."))
    board.add("Picked up by leaf 0, the tree has a root.", hung)
    board.add(
        "Leaf 0 takes the place of the extra root, and the rest is encoded as usual. To compare "
        "unrooted trees, hang them from the same leaf.",
        placed.tree | placed.row | notes,
    )


def shapes_story(
    sheet: Sheet, polytomy: Sequence[Entry], binary: BinaryVector, taxa: Sequence[str] = ()
) -> Storyboard:
    """`taxa` names the leaves of the tree with the polytomy."""
    board = Storyboard.on(sheet, "A polytomy and an unrooted tree being encoded", "A polytomy")
    _polytomy(board, sheet, Placed.alone(Drawn(polytomy, "P", taxa), sheet))
    _unrooted(board, sheet, Placed.alone(Drawn(binary), sheet))
    return board
