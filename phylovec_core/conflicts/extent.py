"""How much of the trees their conflicts take up, and which conflicts depend on the root."""

from __future__ import annotations

from collections.abc import Sequence

from ..prepare.pair import TreePair
from ..prepare.reroot import root_at_midpoint
from ..prepare.rooting import FEWEST_TAXA_TO_DOUBT_A_ROOT, root_split
from .conflict import Conflict

# One taxon that goes far makes a conflict of many units, so it takes several moves too.
_FEWEST_MOVES_THROUGHOUT = 4
_LEAST_UNITS_A_TAXON = 0.2


def holds_most(conflict: Conflict, taxa: int) -> bool:
    """Whether its clade has more than half of so many taxa."""
    return 2 * conflict.size > taxa


def is_throughout(conflicts: Sequence[Conflict], taxa: int) -> bool:
    """Whether one conflict holds most of the taxa, in many units, and needs several moves."""
    return any(
        holds_most(one, taxa)
        and one.moves >= _FEWEST_MOVES_THROUGHOUT
        and one.units >= _LEAST_UNITS_A_TAXON * taxa
        for one in conflicts
    )


def rest_on_a_guessed_root(pair: TreePair, conflicts: Sequence[Conflict]) -> list[bool]:
    """For each conflict, whether the root is a guess, and another likely one would change it.

    A new root inside a conflict's clade turns that clade inside out. That changes which subtrees
    are sisters there, and may change the moves. The likely roots are the centre of the tree, by
    taxa, and the midpoint of a tree that has lengths.
    """
    taxa = len(pair.written)
    if not (conflicts and pair.is_root_guessed and taxa >= FEWEST_TAXA_TO_DOUBT_A_ROOT):
        return [False] * len(conflicts)
    measured = (tree for tree in (pair.a, pair.b) if any(tree.lengths[1:]))
    sides = [side for tree in measured for side in root_split(root_at_midpoint(tree))]

    def holds_a_midpoint(conflict: Conflict) -> bool:
        region = conflict.region
        smaller = [side for side in sides if len(side) < conflict.size]
        return any(side.issubset(region.overlay.taxa_below(region.node)) for side in smaller)

    return [holds_most(one, taxa) or holds_a_midpoint(one) for one in conflicts]
