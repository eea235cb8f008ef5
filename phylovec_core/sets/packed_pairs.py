"""The compiled twin of `pipeline.bring_together` for two trees, and of refining them.

`tests/sets/test_pairs.py` holds it to the plain code. See `packed_edits` for the conventions.
"""

from __future__ import annotations

from .._support.compiled import Floats, Ints, compiled
from .packed import (
    AS_WRITTEN,
    INNER,
    MIDPOINT,
    OUTGROUP,
    PARENT,
    STRENGTH,
    TAXON,
    WEAK,
    Packed,
    Prepared,
    Sizes,
)
from .packed_edits import FORKS, NEW_NUMBER, join_root_supports, second_of_two_at_the_root, tidy
from .packed_roots import root_at_midpoint, root_on_one_taxon, root_on_outgroup, take_root

SCRATCH_ROWS = 10


@compiled
def _share_taxa(packed: Packed, one: int, other: int, local: Ints, shared: Ints) -> int:
    """Number the taxa of both trees in `local`, which comes filled with INNER, and list them."""
    in_other = INNER - 1
    for node in range(packed.starts[other], packed.starts[other + 1]):
        if packed.taxon[node] != INNER:
            local[packed.taxon[node]] = in_other
    count = 0
    for node in range(packed.starts[one], packed.starts[one + 1]):
        taxon = packed.taxon[node]
        if taxon != INNER and local[taxon] == in_other:
            local[taxon], shared[count] = count, taxon
            count += 1
    return count


@compiled
def _prune(packed: Packed, index: int, local: Ints, tree: Ints, work: Ints) -> int:
    start = packed.starts[index]
    size = packed.starts[index + 1] - start
    for node in range(size):
        taxon = packed.taxon[start + node]
        tree[PARENT, node] = packed.parent[start + node]
        tree[STRENGTH, node] = packed.strength[start + node]
        tree[TAXON, node] = INNER if taxon == INNER else max(local[taxon], INNER)
    return tidy(tree, size, work)


@compiled
def _prune_lengths(packed: Packed, index: int, local: Ints, reals: Floats, work: Ints) -> None:
    """Right after `_prune`, put the pruned tree's branch lengths in the first row of `reals`."""
    start, lengths, handed_down = packed.starts[index], reals[0], reals[1]
    for node in range(packed.starts[index + 1] - start):
        taxon, length = packed.taxon[start + node], packed.length[start + node]
        handed_down[node] = handed_down[packed.parent[start + node]] + length if node else length
        if work[FORKS, node] > 1 or (taxon != INNER and local[taxon] >= 0):
            lengths[work[NEW_NUMBER, node]], handed_down[node] = handed_down[node], 0.0


@compiled
def _prune_and_root(
    packed: Packed,
    both: Ints,
    local: Ints,
    shared: Ints,
    count: int,
    pair: Ints,
    sizes: Sizes,
    reals: Floats,
    work: Ints,
) -> bool:
    """Returns whether the two trees were given one root."""
    for side in range(2):
        sizes[side] = _prune(packed, both[side], local, pair[side], work)
        if packed.root == MIDPOINT:
            _prune_lengths(packed, both[side], local, reals, work)
            sizes[side] = root_at_midpoint(pair[side], sizes[side], reals, work)
        elif packed.root == AS_WRITTEN and not packed.is_rooted[both[side]]:
            join_root_supports(pair[side], sizes[side])
    if packed.root in (MIDPOINT, AS_WRITTEN):
        return False
    if packed.root == OUTGROUP and root_on_outgroup(
        pair, sizes, shared, count, packed.outgroup_rank, work
    ):
        return True
    rooted = packed.is_rooted[both[0]] + packed.is_rooted[both[1]]
    if rooted == 1:
        side = packed.is_rooted[both[0]]  # that of the unrooted tree
        sizes[side] = take_root(pair[side], sizes[side], pair[1 - side], sizes[1 - side], work)
        if not sizes[side]:
            sizes[side], rooted = _prune(packed, both[side], local, pair[side], work), 0
    if rooted == 0:
        root_on_one_taxon(pair, sizes, shared, count, packed.natural_rank, work)
    return bool(rooted < 2)


@compiled
def _collapse_weak(tree: Ints, size: int, work: Ints) -> int:
    is_changed = False
    for node in range(1, size):
        parent = tree[PARENT, node]
        if tree[STRENGTH, parent] == WEAK and parent:
            tree[PARENT, node], is_changed = tree[PARENT, parent], True
    return tidy(tree, size, work) if is_changed else size


@compiled
def _line_up(tree: Ints, size: int, other: Ints, other_size: int, work: Ints) -> None:
    """Sort each node's children by where they first appear in `other`, and rank the leaves.

    Leaves in `work` each taxon's leaf, and each node's first and last rank.
    """
    leaf, first, last, weight, filled = work[2], work[3], work[4], work[0], work[1]
    for node in range(size):
        first[node], filled[node], weight[node] = -1, 0, tree[TAXON, node] != INNER
        if tree[TAXON, node] != INNER:
            leaf[tree[TAXON, node]] = node
    for node in range(size - 1, 0, -1):
        weight[tree[PARENT, node]] += weight[node]
    first[0] = 0
    for at in range(other_size):
        if other[TAXON, at] != INNER:
            node = leaf[other[TAXON, at]]
            while first[node] < 0:
                parent = tree[PARENT, node]
                first[node] = filled[parent]  # for now, counted from the parent's first
                filled[parent] += weight[node]
                node = parent
    for node in range(size):
        if node:
            first[node] += first[tree[PARENT, node]]
        last[node] = first[node] + weight[node] - 1


@compiled
def _refine(tree: Ints, size: int, other: Ints, other_size: int, out: Ints, work: Ints) -> int:
    """The twin of `refine.refine`. In `out`, a clade of both trees stands twice, for `tidy`."""
    _line_up(tree, size, other, other_size, work)
    leaf, first, last, joins, opens, closes = work[2], work[3], work[4], work[5], work[6], work[7]
    low, high, weight, taxon_at = work[0], work[1], work[8], work[9]
    count = last[0] + 1
    for rank in range(count + 1):
        joins[rank] = opens[rank] = closes[rank] = 0
    for node in range(size):
        if node and first[node] > first[tree[PARENT, node]]:
            joins[first[node]] = tree[PARENT, node]
        if tree[TAXON, node] == INNER:
            opens[first[node]] += 1
            closes[last[node]] += 1
        else:
            taxon_at[first[node]] = tree[TAXON, node]
    for node in range(other_size):
        low[node], high[node], weight[node] = count, -1, 0
    for node in range(other_size - 1, -1, -1):
        start, end = low[node], high[node]
        if other[TAXON, node] != INNER:
            start = end = first[leaf[other[TAXON, node]]]
            weight[node] = 1
        elif (
            end - start + 1 == weight[node]
            and last[joins[start]] >= end
            and first[joins[end + 1]] <= start
        ):
            opens[start] += 1
            closes[end] += 1
        if node:
            parent = other[PARENT, node]
            low[parent], high[parent] = min(low[parent], start), max(high[parent], end)
            weight[parent] += weight[node]
    # Write the tree from its brackets.
    written, current = 0, -1
    for rank in range(count):
        for _ in range(opens[rank]):
            out[PARENT, written], out[TAXON, written] = current, INNER
            current, written = written, written + 1
        out[PARENT, written], out[TAXON, written] = current, taxon_at[rank]
        written += 1
        for _ in range(closes[rank]):
            current = out[PARENT, current]
    return written


@compiled
def prepare_pairs(
    packed: Packed, indices: Ints, out: Prepared, local: Ints, pair: Ints, reals: Floats, work: Ints
) -> None:
    """Prepare the two trees in each row of `indices`.

    `local` has an entry INNER for each taxon, `pair` is scratch space for two trees, and `reals`
    for branch lengths.
    """
    for at in range(len(indices)):
        both, sizes, shared = indices[at], out.sizes[at], out.shared[at]
        count = out.counts[at] = _share_taxa(packed, both[0], both[1], local, shared)
        if count > 1:
            is_root_shared = _prune_and_root(
                packed, both, local, shared, count, pair, sizes, reals, work
            )
            before = (
                _collapse_weak(pair[0], sizes[0], work),
                _collapse_weak(pair[1], sizes[1], work),
            )
            out.is_rf_rooted[at] = not (
                is_root_shared
                and second_of_two_at_the_root(pair[0], before[0]) > 0
                and second_of_two_at_the_root(pair[1], before[1]) > 0
            )
            for side in range(2):
                tree, size = out.trees[at, side], before[side]
                doubled = _refine(pair[side], size, pair[1 - side], before[1 - side], tree, work)
                sizes[side] = tidy(tree, doubled, work)
            common_clades = doubled - sizes[1]
            out.rf[at] = before[0] + before[1] - 2 * count - 2 * common_clades
        for node in range(packed.starts[both[1]], packed.starts[both[1] + 1]):
            if packed.taxon[node] != INNER:
                local[packed.taxon[node]] = INNER
