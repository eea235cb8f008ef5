"""The words beside the reference tree, on the page and in saved figures."""

from __future__ import annotations

from collections.abc import Collection

from ..._support.wording import counted
from ...sets.gene_trees import GeneTrees
from ...sets.gene_verdicts import AgreeingGenes
from ...sets.moves import RecurrentMove
from ..naming import Naming
from .labels import AS_WRITTEN, group_phrase, percent

CAVEAT = (
    "A tree counts for a move if that is among the fewest moves found from the reference to it, in "
    "its own best taxon order. Other moves may explain it just as well. Lineage sorting and errors "
    "of inference cause moves too, so they do not prove gene flow."
)


def move_caption(move: RecurrentMove, naming: Naming = AS_WRITTEN) -> str:
    """What follows “40 trees need a move of”."""
    return f"{group_phrase(move.moving, naming)} next to {group_phrase(move.joined, naming)}"


def trees_need(move: RecurrentMove) -> str:
    return f"{'trees need' if len(move.genes) > 1 else 'tree needs'} a move of"


def share_by_weight(trees: GeneTrees, some: Collection[int]) -> str:
    """Empty unless the trees have different weights."""
    share = sum(trees.weights[at] for at in some) / (sum(trees.weights) or 1)
    return f"{percent(share)} by weight" if trees.is_weighted else ""


def clade_caption(move: RecurrentMove, with_clade: Collection[int]) -> str:
    """The clade's own count, which may be larger or smaller than the move's."""
    both = len(set(with_clade).intersection(move.genes))
    if not with_clade:
        return "No tree has exactly the clade that this makes."
    others = counted(len(with_clade) - both, "other tree") if len(with_clade) > both else "no other"
    own = "this tree" if len(move.genes) == both == 1 else f"{both:,} of these"
    return f"The clade it makes is in {own}, and in {others}."


def conflict_caption(agreeing: AgreeingGenes, naming: Naming = AS_WRITTEN) -> str:
    """How the nearest clade of some genes differs from the reference's."""
    changes = {"with": agreeing.gained, "without": agreeing.lost}
    words = (f"{how} {group_phrase(taxa, naming)}" for how, taxa in changes.items() if taxa)
    return f"{counted(len(agreeing.genes), 'has', 'have')} the clade {', '.join(words)}:"
