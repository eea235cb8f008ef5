"""Why there are (2n - 3)!! trees: a tree built by inserting one taxon at a time."""

from __future__ import annotations

from collections.abc import Sequence

from ...counting import count_trees
from ...draw.marks import Mark, Marks, text
from ...vector import BinaryVector
from .asking import Question, Wrong, glow, number_choices
from .drawn import Drawn, taxon_colour
from .placed import WHERE_GAPS_ARE, Placed
from .sheet import Sheet, fitting
from .storyboard import Storyboard


def _tally(sheet: Sheet, size: int) -> Marks:
    left, top, width, height = sheet.side
    x, y = left + width / 2, top + 0.4 * height
    product = " × ".join(str(2 * taxon - 3) for taxon in range(2, size + 1))
    tally = f"{product} = {count_trees(size):,} trees" if size > 2 else "1 tree"
    return {
        "tally": text(x, y, tally, fitting(tally, 30, width), style="bold"),
        "taxa": text(x, y + 36, f"on {size} taxa", 19, "muted"),
    }


def _dot(point: tuple[float, float], taxon: int, at: int) -> Mark:
    return Mark("disc", point, "", taxon_colour(taxon), 9, "filled", node=f"place{at}")


def _how_many(placed: Placed, taxon: int) -> Question:
    branches = list(placed.drawn.parent)
    dots = [_dot(placed.branch_point(at), taxon, at) for at in branches]
    wrong = Wrong(
        "Count the dots: the branches to leaves, those between nodes, and the one from the extra "
        "root.",
        evidence=dots,
    )
    return Question(
        f"Taxon {taxon} can be grafted onto any branch. How many places is that?",
        number_choices(
            range(max(2, len(branches) - 3), len(branches) + 3), len(branches), lambda _: wrong
        ),
    )


def _which_gap(placed: Placed, taxon: int, gap: int) -> Question:
    drawn = placed.drawn

    def why_not(at: int) -> Wrong | None:
        if at == gap:
            return None
        reason = f"That gap is the branch into {drawn.called(at)}. Find the node just after the ★."
        return Wrong(reason, "another branch", [*placed.trace([at]), glow(placed.node_area(gap))])

    return Question(
        f"Graft taxon {taxon} at the ★: click the gap in the vector where entry {taxon} goes.",
        [placed.gap_choice(at, why_not(at)) for at in sorted(drawn.parent)],
        [Mark("disc", placed.branch_point(gap), "★", taxon_colour(taxon), 18, "filled")],
        elsewhere=WHERE_GAPS_ARE,
    )


def counting_story(sheet: Sheet, vector: BinaryVector, taxa: Sequence[str] = ()) -> Storyboard:
    n = len(vector) // 2
    board = Storyboard.on(sheet, "A tree built by inserting one taxon at a time")
    caption = "There is only one tree on two taxa. Let us add the others, one at a time."
    for size in range(2, n + 1):
        placed = Placed.alone(Drawn([x for x in vector if x <= size], taxa=taxa), sheet)
        marks = placed.tree | placed.row | _tally(sheet, size)
        board.add(caption, marks)
        if size == n:
            break
        taxon = size + 1
        board.chapter = f"Taxon {taxon}"
        board.ask(_how_many(placed, taxon))
        for at in placed.drawn.parent:
            marks[f"branch-{size}-{at}"] = _dot(placed.branch_point(at), taxon, at)
            marks[f"gap-{size}-{at}"] = _dot(placed.gap_point(at), taxon, at)
        board.add(
            f"{2 * size - 1} branches, and as many gaps in the vector: the gap before an entry is "
            "the branch into its node.",
            marks,
        )
        board.ask(_which_gap(placed, taxon, [x for x in vector if x <= taxon].index(taxon)))
        caption = (
            f"Leaf {taxon} goes at the end. Each place gives another tree, so the count is "
            f"multiplied by {2 * size - 1}."
        )
    return board.add(
        f"The nth taxon has 2n − 3 places, so there are 1 × 3 × … × (2n − 3) trees, written "
        f"(2n − 3)!!. On 20 taxa that is {count_trees(20):,}.",
        marks,
    )
