"""The compiled twin of `prepare.rooting`, for two trees. See `packed_edits` for the conventions."""

from __future__ import annotations

from .._support.compiled import Floats, Ints, compiled
from .packed import INNER, NO_RANK, PARENT, STRENGTH, TAXON, TREE_ROWS, UNKNOWN, Sizes
from .packed_edits import join_root_supports, move_root_onto, root_above

MIDPOINT_ROWS = 2
_RELATIVE_TOLERANCE = 1e-9  # that of `math.isclose`


@compiled
def _root_sides(tree: Ints, size: int, side_of: Ints) -> int:
    """Note for each taxon which child of the root it is below. Returns their number."""
    sides = 0
    for node in range(1, size):
        if tree[PARENT, node] == 0:
            sides += 1
        if tree[TAXON, node] != INNER:
            side_of[tree[TAXON, node]] = sides - 1
    return sides


@compiled
def _branch_to_first_side(tree: Ints, size: int, side_of: Ints, work: Ints) -> int:
    """The node whose branch parts side 0 from all other taxa, or 0 if there is none."""
    inside, outside = work[0], work[1]
    for node in range(size):
        taxon = tree[TAXON, node]
        inside[node] = taxon != INNER and side_of[taxon] == 0
        outside[node] = taxon != INNER and side_of[taxon] != 0
    for node in range(size - 1, 0, -1):
        inside[tree[PARENT, node]] += inside[node]
        outside[tree[PARENT, node]] += outside[node]
    for node in range(1, size):
        if (inside[node] == inside[0] and not outside[node]) or (
            outside[node] == outside[0] and not inside[node]
        ):
            return node
    return 0


@compiled
def take_root(tree: Ints, size: int, model: Ints, model_size: int, work: Ints) -> int:
    """Root the tree as the model is. Returns 0, and spoils the tree, if it lacks that root."""
    side_of, own_side, side_by_own = work[5], work[6], work[7]
    sides = _root_sides(model, model_size, side_of)
    branch = _branch_to_first_side(tree, size, side_of, work)
    if not branch:
        return 0
    size = root_above(tree, size, branch, work)
    if sides == 2:
        return size
    # The model's root is a polytomy: the root belongs on the node at the far end of the branch.
    far_end = 0
    for node in range(1, size):
        if tree[PARENT, node] == 0:
            far_end = node
        if tree[TAXON, node] != INNER and side_of[tree[TAXON, node]] != 0:
            break
    size = move_root_onto(tree, size, far_end, work)
    if _root_sides(tree, size, own_side) != sides:
        return 0
    for side in range(sides):
        side_by_own[side] = -1
    for node in range(size):
        taxon = tree[TAXON, node]
        if taxon != INNER:
            seen = side_by_own[own_side[taxon]]
            if seen >= 0 and seen != side_of[taxon]:
                return 0
            side_by_own[own_side[taxon]] = side_of[taxon]
    return size


@compiled
def _root_both_on(pair: Ints, sizes: Sizes, taxon: int, work: Ints) -> None:
    for side in range(2):
        for node in range(1, sizes[side]):
            if pair[side, TAXON, node] == taxon:
                sizes[side] = root_above(pair[side], sizes[side], node, work)
                break


@compiled
def root_on_one_taxon(
    pair: Ints, sizes: Sizes, shared: Ints, count: int, natural_rank: Ints, work: Ints
) -> None:
    """The twin of `rooting.shared_root_taxon`, and of rooting both trees on it."""
    votes = work[0]
    for taxon in range(count):
        votes[taxon] = 0
    for side in range(2):
        for node in range(1, sizes[side]):
            if pair[side, PARENT, node] == 0 and pair[side, TAXON, node] != INNER:
                votes[pair[side, TAXON, node]] += 1
    best = 0
    for taxon in range(1, count):
        is_earlier = natural_rank[shared[taxon]] < natural_rank[shared[best]]
        if votes[taxon] > votes[best] or (votes[taxon] == votes[best] and is_earlier):
            best = taxon
    _root_both_on(pair, sizes, best, work)


@compiled
def _is_close(one: float, other: float) -> bool:
    return abs(one - other) <= _RELATIVE_TOLERANCE * max(one, other)


@compiled
def root_at_midpoint(tree: Ints, size: int, reals: Floats, work: Ints) -> int:
    """The twin of `reroot.root_at_midpoint`. The first row of `reals` has the branch lengths."""
    length, height, deepest = reals[0], reals[1], work[0]
    has_lengths = False
    for node in range(size):
        length[node], height[node], deepest[node] = max(length[node], 0.0), 0.0, 0
        has_lengths |= node > 0 and length[node] > 0
    longest, apex = 0.0, 0
    for node in range(size - 1, 0, -1):
        parent, reach = tree[PARENT, node], height[node] + (length[node] if has_lengths else 1.0)
        if deepest[parent] and reach + height[parent] > longest:
            longest, apex = reach + height[parent], parent
        if reach > height[parent] or not deepest[parent]:
            height[parent], deepest[parent] = reach, node
    half, node = longest / 2, apex
    while not _is_close(height[node], half):
        node = deepest[node]
        if not node:  # Only lengths that overflow can lead past a leaf.
            return size
        if height[node] < half and not _is_close(height[node], half):
            return root_above(tree, size, node, work)
    # The midpoint falls on a node.
    is_beside_the_root = join_root_supports(tree, size) and tree[PARENT, node] == 0
    if not node:
        return size
    size = root_above(tree, size, node, work)
    return move_root_onto(tree, size, node if is_beside_the_root else 1, work)


@compiled
def _top_of_the_ingroup(tree: Ints, size: int, is_outgroup: Ints, work: Ints) -> int:
    """In a tree that is rooted on a taxon of the outgroup, the ancestor of all the other taxa.

    It is 0 if the outgroup conflicts with the tree. Each node's number of outgroup taxa is left in
    the first row of `work`.
    """
    outgroup, ingroup = work[0], work[1]
    for node in range(size):
        taxon = tree[TAXON, node]
        outgroup[node] = taxon != INNER and is_outgroup[taxon] != 0
        ingroup[node] = taxon != INNER and is_outgroup[taxon] == 0
    for node in range(size - 1, 0, -1):
        outgroup[tree[PARENT, node]] += outgroup[node]
        ingroup[tree[PARENT, node]] += ingroup[node]
    top = 0
    for node in range(1, size):
        if ingroup[node] == ingroup[0]:
            top = node
        elif ingroup[node] and outgroup[node]:
            return 0
    return top


@compiled
def _root_above_the_ingroup(tree: Ints, size: int, is_outgroup: Ints, work: Ints) -> int:
    """If the ingroup shares a polytomy with some of the outgroup, it first gets its own node."""
    top = _top_of_the_ingroup(tree, size, is_outgroup, work)
    outgroup, number, old = work[0], work[1], work[2 : 2 + TREE_ROWS]
    if not outgroup[top]:
        return root_above(tree, size, top, work)
    for row in range(TREE_ROWS):
        for node in range(size):
            old[row, node] = tree[row, node]
    # The new node becomes the first child of `top`, and the ingroup's nodes follow it.
    gathered = top + 1
    tree[PARENT, gathered], tree[TAXON, gathered], tree[STRENGTH, gathered] = top, INNER, UNKNOWN
    written = gathered + 1
    for turn in range(2):
        is_ingroup = turn == 0
        for node in range(top + 1, size):
            if (outgroup[node] == 0) == is_ingroup:
                parent = old[PARENT, node]
                if parent > top:
                    parent = number[parent]
                elif is_ingroup:
                    parent = gathered
                number[node], tree[PARENT, written] = written, parent
                tree[TAXON, written], tree[STRENGTH, written] = (
                    old[TAXON, node],
                    old[STRENGTH, node],
                )
                written += 1
    return root_above(tree, written, gathered, work)


@compiled
def root_on_outgroup(
    pair: Ints, sizes: Sizes, shared: Ints, count: int, outgroup_rank: Ints, work: Ints
) -> bool:
    """Root both trees on the part of the outgroup that they share, unless that is none or all."""
    is_outgroup, members, first = work[5], 0, 0
    for taxon in range(count):
        is_outgroup[taxon] = outgroup_rank[shared[taxon]] != NO_RANK
        members += is_outgroup[taxon]
        if outgroup_rank[shared[taxon]] < outgroup_rank[shared[first]]:
            first = taxon
    if not 0 < members < count:
        return False
    _root_both_on(pair, sizes, first, work)
    if (
        members > 1
        and _top_of_the_ingroup(pair[0], sizes[0], is_outgroup, work)
        and _top_of_the_ingroup(pair[1], sizes[1], is_outgroup, work)
    ):
        for side in range(2):
            sizes[side] = _root_above_the_ingroup(pair[side], sizes[side], is_outgroup, work)
    return True
