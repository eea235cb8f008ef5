"""Which nodes only resolve a polytomy, in each tree on the path.

The first and the last tree are drawn exactly as they were given. In between, a move changes only
the branches where its subtree leaves and lands, and these then look as they do in Tree B. The last
move also settles what is left: branches that one tree has and the other leaves open.
"""

from __future__ import annotations

from collections.abc import Collection
from typing import NamedTuple

from ...comparison import Comparison
from ..layout import forks, node_ids


class Change(NamedTuple):
    """What one move does to the added nodes.

    The `flipped` ones are added before the move and real after it, or the reverse. The `needed`
    ones are drawn while the move is under way, since it carries their clade or lands beside it.
    The nodes `around` the move are those whose branches it cuts or joins.
    """

    flipped: list[int]
    needed: list[int]
    around: list[int]


def changes_along(
    comparison: Comparison, added_to_a: Collection[int], added_to_b: Collection[int]
) -> list[Change]:
    """One for each move of the comparison."""
    nodes, added, in_b = node_ids(comparison.vector_a), set(added_to_a), set(added_to_b)
    # The node at the top of each inner node's own path, which a move carries.
    top_of = {node: branch for node, _, branch in forks(comparison.vector_a)}
    owner_of = {top: node for node, top in top_of.items()}

    def put_on_top(new: int, old: int) -> None:
        if old in owner_of:
            owner_of[new] = owner_of.pop(old)
            top_of[owner_of[new]] = new

    changes = []
    for step, (j, k) in enumerate(comparison.moves, 1):
        mover, left, joined = nodes[j - 1], nodes[j], nodes[k - 1]
        nodes.insert(k - 1 - (j < k), nodes.pop(j - 1))
        put_on_top(left, mover)
        put_on_top(mover, joined)
        carried, after = top_of[mover], set(added)
        if mover not in added:  # Its branch stays behind, above its former sister.
            after.discard(left)
        landing = {mover, carried, joined}
        after = (after - landing) | (in_b & landing)
        if step == comparison.hop:
            after = in_b
        # At the root there is no branch to draw or to leave out.
        after = after - {nodes[1]}
        needed = {carried} if mover in after else {carried, joined}
        changes.append(
            Change(
                sorted(added ^ after), sorted(needed & (added | after)), [left, *sorted(landing)]
            )
        )
        added = after
    return changes
