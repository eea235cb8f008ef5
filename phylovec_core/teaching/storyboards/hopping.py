"""Where an entry may land: one HOP worked, one refused, and one for the learner."""

from __future__ import annotations

from collections.abc import Sequence

from ...draw.marks import Mark, Marks
from ...hop import apply_hop
from ...vector import BinaryVector
from .asking import Choice, Question, Wrong, glow
from .drawn import Drawn
from .placed import WHERE_GAPS_ARE, Placed
from .sheet import Sheet
from .storyboard import Storyboard, restyled

_RULES = (
    "In the vector: after the leading 1, and before leaf i − 1.",
    "In the tree: on the path of a number smaller than i.",
)


def _shown(sheet: Sheet, placed: Placed, taxon: int) -> Marks:
    """The tree, the vector and the rule, with one entry picked out."""
    at = placed.drawn.first_copy(taxon)
    marks = placed.tree | placed.row | sheet.notes("Where inner entry i may land", _RULES)
    return restyled(marks, [placed.key("node", at), placed.key("entry", at)], "filled")


def _carried(placed: Placed, taxon: int) -> list[int]:
    """The positions of the subtree that a HOP of this entry moves."""
    return placed.drawn.below(placed.drawn.path(taxon)[0])


def _other_gaps(drawn: Drawn, taxon: int) -> list[int]:
    """The positions before which the entry would be somewhere new, allowed or not."""
    at = drawn.first_copy(taxon)
    return [gap for gap in range(1, len(drawn.vector)) if gap not in (at, at + 1)]


def _allowed_gaps(drawn: Drawn, taxon: int) -> list[int]:
    return [gap for gap in _other_gaps(drawn, taxon) if drawn.owner[gap] < taxon]


def _zone(placed: Placed, taxon: int) -> Marks:
    """The stretch of the vector, and the branches, where the entry may land."""
    drawn = placed.drawn
    last = drawn.leaves[taxon - 2]
    (left, y), (right, _) = placed.gap_point(1), placed.gap_point(last)
    marks = {"zone": glow((left - 12, y - 11, right - left + 24, 22), drawn.colour(taxon))}
    for gap in _allowed_gaps(drawn, taxon):
        for part, point in (("gap", placed.gap_point(gap)), ("spot", placed.branch_point(gap))):
            dot = Mark("disc", point, "", drawn.colour(taxon), 9, "filled", node=f"place{gap}")
            marks[f"{part}{gap}"] = dot
    return marks


def _worked(board: Storyboard, sheet: Sheet, placed: Placed, vector: BinaryVector) -> None:
    drawn = placed.drawn
    taxon = max(3, len(drawn.leaves) - 1)
    moving = placed.names(drawn.clade(drawn.path(taxon)[0]))
    marks = _shown(sheet, placed, taxon)
    trace = {f"carried{at}": line for at, line in enumerate(placed.trace(_carried(placed, taxon)))}
    board.add(
        f"A HOP moves one inner entry of the vector, and the other entries keep their order. Take "
        f"entry {taxon}. In the tree, node {taxon} takes along its path and all on it: {moving}.",
        marks | trace,
    )
    board.add(
        f"Entry {taxon} may land after the leading 1 and before leaf {taxon - 1}. Each dot in the "
        "vector is a dot on the tree: the branch into the entry that follows.",
        marks | _zone(placed, taxon),
    )
    allowed = _allowed_gaps(drawn, taxon)
    gap = allowed[len(allowed) // 2]

    def why_not(at: int) -> Wrong | None:
        if at == gap:
            return None
        return Wrong(
            f"That branch leads into {drawn.called(at)}. After the ▼ comes {drawn.called(gap)}.",
            f"into {drawn.called(at)}",
            [glow(placed.entry_area(gap)), glow(placed.node_area(gap))],
        )

    board.ask(
        Question(
            f"Entry {taxon} hops to the ▼. Click the branch on which it lands.",
            [placed.branch_choice(at, why_not(at)) for at in allowed],
            [placed.gap_pointer(gap)],
            elsewhere="Click one of the tree’s branches that have a dot.",
            asides=placed.asides(
                "edge", _carried(placed, taxon), "It moves too, so nothing can land on it."
            ),
        )
    )
    hopped = apply_hop(vector, (drawn.first_copy(taxon) + 1, gap + 1))
    board.add(
        f"Node {taxon} now sits on the branch into {drawn.called(gap)}, and has taken {moving} "
        "along. No label has changed.",
        _shown(sheet, Placed.alone(Drawn(hopped, taxa=drawn.taxa), sheet), taxon),
    )


def _too_late(placed: Placed, taxon: int, gap: int) -> Wrong:
    drawn = placed.drawn
    return Wrong(
        f"That is after leaf {taxon - 1}, on path {drawn.owner[gap]}. Decoding would need node "
        f"{taxon} before it had been drawn.",
        f"after leaf {taxon - 1}",
        [glow(placed.entry_area(drawn.leaves[taxon - 2])), *placed.trace([gap])],
    )


def _refused(board: Storyboard, sheet: Sheet, placed: Placed) -> None:
    board.chapter, drawn = "Is it a HOP?", placed.drawn
    gap = drawn.leaves[-1]
    pointers = {
        "wish": placed.gap_pointer(gap),
        "wished": Mark("disc", placed.branch_point(gap), "", drawn.colour(2), 9, "filled"),
    }
    marks = _shown(sheet, placed, 2)
    board.add(
        f"Back to the first tree. Entry 2 wants to go to the ▼, just before {drawn.called(gap)}.",
        marks | pointers,
    )
    board.ask(Question("Is that a HOP?", [Choice("Yes", _too_late(placed, 2, gap)), Choice("No")]))
    crosses = {
        key: Mark("disc", mark.points, "✗", size=15, style="filled")
        for key, mark in pointers.items()
    }
    board.add(
        f"Refused: entry 2 must stay before leaf 1, in the shaded stretch. If paths 2 and "
        f"{len(drawn.leaves)} met there, 2 would carry on, and could not name the node.",
        marks | _zone(placed, 2) | crosses,
    )


def _your_turn(board: Storyboard, sheet: Sheet, placed: Placed) -> None:
    board.chapter, drawn = "Your turn", placed.drawn
    marks, allowed = _shown(sheet, placed, 3), _allowed_gaps(drawn, 3)
    board.add("Now take entry 3.", marks)
    choices = [
        placed.gap_choice(gap, None if gap in allowed else _too_late(placed, 3, gap))
        for gap in _other_gaps(drawn, 3)
    ]
    prompt = "Click every gap to which it may hop."
    board.ask(Question(prompt, choices, needed=len(allowed), elsewhere=WHERE_GAPS_ARE))
    board.add(
        "Entry 3 may land anywhere on paths 1 and 2. The larger an entry, the more places it has.",
        marks | _zone(placed, 3),
    )


def hop_story(sheet: Sheet, vector: BinaryVector, taxa: Sequence[str] = ()) -> Storyboard:
    placed = Placed.alone(Drawn(vector, taxa=taxa), sheet)
    board = Storyboard.on(sheet, "One entry of a vector hopping, and its tree", "A worked HOP")
    _worked(board, sheet, placed, vector)
    _refused(board, sheet, placed)
    _your_turn(board, sheet, placed)
    return board
