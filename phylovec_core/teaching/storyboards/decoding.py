"""From a vector to its tree, edge by edge."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import replace

from ...draw.marks import Marks, text
from ...vector import Entry, entry_text, members
from .asking import Question, Wrong, glow, link
from .drawn import Drawn
from .placed import Placed
from .sheet import Sheet
from .storyboard import Storyboard, Switch
from .validity import add_stuck_vector

NUMBERED = "Numbered"
_RULES = (
    "After an inner node, the path goes on.",
    "After leaf i, go back to node i + 1.",
)


def edge_table(vector: Sequence[Entry]) -> list[tuple[str, str]]:
    """Each edge in words, and as in the paper: leaf i is i, and inner node i is n + i."""
    drawn = Drawn(vector)

    def number(at: int) -> str:
        entry = vector[at]
        offset = 0 if at in drawn.leaves else len(drawn.leaves)
        return str(entry + offset) if isinstance(entry, int) else entry_text(entry)

    return [
        (
            f"{drawn.called(parent) if parent else 'root'} → {drawn.called(at)}",
            f"({number(parent)}, {number(at)})",
        )
        for at, parent in sorted(drawn.parent.items())
    ]


def _table(sheet: Sheet, drawn: Drawn, count: int, is_numbered: bool) -> Marks:
    """The rules, and under them the last of the first `count` edges."""
    marks = sheet.notes("Decoding", _RULES)
    left, top, width, height = sheet.side
    size = sheet.type_size - 3
    y = max(mark.points[1] for mark in marks.values()) + 1.7 * size
    on_view = int((top + height - y) / (1.25 * size))
    columns = {"Edges": left}
    if is_numbered:
        columns[f"Numbered (node i is {len(drawn.leaves)} + i)"] = left + 0.46 * width
    rows = list(enumerate(edge_table(drawn.vector)[:count], 1))[-on_view:]
    for column, (title, x) in enumerate(columns.items()):
        marks[f"head{column}"] = text(x, y, title, size - 1, "muted", "start bold")
        for line, (at, cells) in enumerate(rows, 1):
            cell = text(x, y + 1.25 * size * line, cells[column], size, style="start")
            marks[f"cell{at}-{column}"] = replace(cell, node=drawn.nodes[at])
    return marks


def _find_leaves(board: Storyboard, sheet: Sheet, placed: Placed) -> None:
    drawn = placed.drawn
    # With no tree to make room for yet, the vector stands in the middle.
    large = Placed(
        drawn, placed.box, (4, 0.4 * sheet.height, sheet.width - 8), placed.size, cell=80
    )
    entries = [large.key("entry", at) for at in range(len(drawn.vector))]
    board.add(
        "A vector is stored as bare numbers, yet the whole tree is in it. Each number appears "
        "twice: first as an inner node, then as a leaf.",
        {key: replace(large.row[key], kind="disc") for key in entries},
    )

    def why_not(at: int) -> Wrong | None:
        if at in drawn.leaves:
            return None
        taxon = members(drawn.vector[at])[0]
        return Wrong(
            f"That is the first {taxon}, an inner node. Its leaf is the second {taxon}.",
            "first copy",
            [glow(large.entry_area(drawn.leaves[taxon - 1]), drawn.colour(taxon))],
        )

    choices = [
        large.entry_choice(at, why_not(at), f"{entry_text(entry)}, at position {at + 1}")
        for at, entry in enumerate(drawn.vector)
    ]
    board.ask(Question("Click every entry that is a leaf.", choices, needed=len(drawn.leaves)))
    board.add(
        "The leaves come in order. Each ends a grey band, which is one taxon’s path.", large.row
    )


def _edge_question(placed: Placed, at: int) -> Question:
    drawn, taxon = placed.drawn, placed.drawn.owner[at]
    entry, before = drawn.called(at), drawn.called(at - 1)

    def why_not(chosen: int) -> Wrong | None:
        if chosen == drawn.parent[at]:
            return None
        if chosen in drawn.leaves:
            reason, note = "A leaf ends its path, so nothing hangs from it.", "a leaf"
        elif drawn.parent[at] == at - 1:
            reason = f"The entry before is {before}, an inner node, so the path goes on from it."
            note = "not the entry before"
        else:
            reason = f"The entry before is {before}, so path {taxon} starts, at its own number."
            note = f"not labelled {taxon}"
        edge = link(placed.places[chosen], placed.places[at], style="dashed")
        return Wrong(reason, note, [edge, glow(placed.entry_area(at - 1))])

    waiting = [mark for mark in placed.parts(at).values() if mark.kind != "line"]
    return Question(
        f"The next entry is {entry}. Draw its edge: click the node that it hangs from.",
        [placed.node_choice(earlier, why_not(earlier)) for earlier in range(at)],
        [glow(placed.node_area(at)), glow(placed.entry_area(at)), *waiting],
        elsewhere=f"Click a node of the tree drawn so far: the one that {entry} hangs from.",
    )


def _grow_tree(board: Storyboard, sheet: Sheet, placed: Placed, is_numbered: bool) -> None:
    board.chapter, drawn = "Draw the edges", placed.drawn
    marks = placed.row | placed.parts(0)
    for at in range(1, len(drawn.vector)):
        taxon, child = drawn.owner[at], drawn.called(at)
        if at == 1:
            caption = f"The leading 1 is the root. Each later entry adds an edge, first to {child}."
        elif drawn.parent[at] == at - 1:
            caption = f"After an inner node the path goes on, so {child} hangs from it."
        else:
            caption = f"After leaf {taxon - 1}, path {taxon} starts at the node labelled {taxon}."
        if at > 1:
            board.ask(_edge_question(placed, at))
        if at == len(drawn.vector) - 1:
            caption += " The tree is complete, and there was never a choice."
        marks |= placed.parts(at)
        board.add(caption, marks | _table(sheet, drawn, at, is_numbered))


def decoding_story(
    sheet: Sheet, vector: Sequence[Entry], taxa: Sequence[str] = (), with_rules: bool = True
) -> Storyboard:
    """`with_rules` goes on to a list of numbers that is no tree's vector."""
    placed = Placed.alone(Drawn(vector, taxa=taxa), sheet)

    def tell(is_numbered: bool) -> Storyboard:
        board = Storyboard.on(sheet, "A tree growing from its vector", "Find the leaves")
        _find_leaves(board, sheet, placed)
        _grow_tree(board, sheet, placed, is_numbered)
        if with_rules:
            add_stuck_vector(board, sheet)
        return board

    return replace(tell(False), switch=Switch(NUMBERED, [tell(True)]))
