"""Lists of numbers that are no tree's vector: one that gets stuck, and the rule that one breaks."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import replace

from ...draw.marks import Marks, text
from ...errors import VectorError
from ...vector import Entry
from ..practice import RULES
from .asking import Choice, Question, Wrong, around, glow
from .drawn import Drawn, plain_row
from .placed import WHERE_GAPS_ARE, Placed
from .sheet import Sheet
from .storyboard import Storyboard, restyled

# The first 3 is too late. In MENDED it is in time, and the first five entries draw alike.
STUCK = (1, 4, 2, 1, 2, 3, 3, 4)
MENDED = (1, 4, 2, 1, 3, 2, 3, 4)
_LATE = 5  # the position of the first 3 in STUCK


def _rules(sheet: Sheet, count: int, broken: str = "") -> Marks:
    lines = [
        f"{'✗' if name == broken else f'{number}.'} {rule}"
        for number, (name, rule) in enumerate(RULES.items(), 1)
    ]
    return sheet.notes("A list is a tree’s vector when", lines[:count])


def add_stuck_vector(board: Storyboard, sheet: Sheet) -> None:
    board.chapter = "Any list of numbers?"
    mended = Placed.alone(Drawn(MENDED, "S"), sheet)
    drawn = mended.drawn
    three, leaf_two = drawn.first_copy(3), drawn.leaves[1]
    # Where each entry of STUCK stands in MENDED, so that the two can share their marks.
    in_mended = [*range(three), leaf_two, three, *range(leaf_two + 1, len(MENDED))]
    row = {
        mended.key("entry", at): replace(mended.row[mended.key("entry", at)], points=slot.centre)
        for at, slot in zip(in_mended, mended.slots, strict=True)
    }
    board.add(
        "Is every list of numbers a tree? The one below keeps the three rules that we have met. "
        "Let us see whether it can be decoded.",
        row | _rules(sheet, 3),
    )

    so_far = in_mended[:_LATE]
    marks = row | {key: mark for at in so_far for key, mark in mended.parts(at).items()}
    upper, lower = (mended.tree[mended.key("edge", at)] for at in (three, leaf_two))
    (x, y), end = upper.points[:2], lower.points[-2:]
    marks[mended.key("edge", leaf_two)] = replace(lower, points=(x, y, x, end[1], *end))
    board.add("All goes well up to leaf 2. Now path 3 must start.", marks | _rules(sheet, 3))
    wrong = Wrong("Path 3 can start only at a node labelled 3.", "not labelled 3")
    choices = [mended.node_choice(at, wrong) for at in so_far]
    board.ask(
        Question(
            "Click the node where it starts.",
            [*choices, Choice("There is no such node")],
            [glow(mended.entry_area(_LATE))],
        )
    )
    board.add(
        "Stuck: node 3 has not been drawn yet. Hence a fourth rule: node i must be there by the "
        "time that leaf i − 1 ends and path i starts.",
        restyled(marks, [mended.key("entry", three)], "filled") | _rules(sheet, 4, "first-copy"),
    )

    def why_not(gap: int) -> Wrong | None:
        if gap < _LATE:
            return None
        reason = "That is still after leaf 2, where decoding needs node 3."
        return Wrong(reason, "too late", [glow(mended.entry_area(_LATE - 1))])

    gaps = [
        Choice(
            f"the gap before position {gap + 1}", why_not(gap), around(mended.gap_point(gap), 13)
        )
        for gap in range(1, len(STUCK))
        if gap != _LATE
    ]
    prompt = "Mend it: click a gap to which the first 3 could go."
    board.ask(Question(prompt, gaps, elsewhere=WHERE_GAPS_ARE))
    board.add(
        "Any gap between the leading 1 and leaf 2 will do; here is one. A list that keeps all four "
        "rules never gets stuck.",
        mended.tree | mended.row | _rules(sheet, 4),
    )


def broken_vector(sheet: Sheet, entries: Sequence[Entry], error: VectorError) -> Storyboard:
    """The entries, with the one at fault marked, above the rules."""
    marks = plain_row(entries, 4, 40, sheet.width - 8)
    key = f"entry-{error.position}"
    if key in marks:
        marks = restyled(marks, [key], "ringed")
        x = min(max(marks[key].points[0], 50), sheet.width - 50)
        marks["arrow"] = text(x, 84, f"▲ position {error.position}", 17, style="bold")
    margin = 8 if sheet.is_narrow else 200
    under = replace(sheet, side=(margin, 100, sheet.width - 2 * margin, 0))
    board = Storyboard(
        340, "The vector, with the entry that breaks a rule marked", width=sheet.width
    )
    return board.add("", marks | _rules(under, len(RULES), error.rule))
