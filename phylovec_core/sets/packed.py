"""Trees as arrays of numbers, for compiled loops.

A tree that is being worked on is an array with the rows `PARENT`, `TAXON` and `STRENGTH`, its nodes
in preorder, and a `size` that says how much of it is in use.
"""

from __future__ import annotations

from collections.abc import Sequence
from itertools import chain
from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

from .._support.compiled import Floats, Ints
from ..options import Preparation
from ..order import natural_key
from ..prepare.rooting import outgroup_in
from ..tree import Tree

TREE_ROWS = 3
PARENT, TAXON, STRENGTH = range(TREE_ROWS)
INNER = -1  # in the row TAXON
UNKNOWN, WEAK, STRONG = range(3)  # Of two branches that merge, the larger strength is kept.
AUTO, AS_WRITTEN, MIDPOINT, OUTGROUP = range(4)
_ROOTS = {"auto": AUTO, "as-written": AS_WRITTEN, "midpoint": MIDPOINT}
NO_RANK = 2**31 - 1  # that of a taxon outside the outgroup

# As wide as the sizes that functions return, or Numba would compile each function twice.
Sizes = NDArray[np.int64]


class Packed(NamedTuple):
    """Many trees end to end. Tree i has the nodes from ``starts[i]`` up to ``starts[i + 1]``."""

    starts: Ints
    parent: Ints
    taxon: Ints
    strength: Ints
    is_rooted: Ints
    natural_rank: Ints  # by taxon
    root: int
    outgroup_rank: Ints  # by taxon
    length: Floats  # empty, unless the root is the midpoint


class Prepared(NamedTuple):
    """Pairs of trees, each refined by the other. A pair numbers the taxa that it shares from 0.

    `shared` gives those taxa's numbers in the set. Below two shared taxa, only `counts` is set.
    """

    trees: Ints  # by pair and side
    sizes: Sizes  # by pair and side
    shared: Ints
    counts: Ints
    rf: Ints
    is_rf_rooted: Ints


def pack(trees: Sequence[Tree], taxa: Sequence[str], options: Preparation) -> Packed:
    """Taxa are numbered by their place in `taxa`. Of the options, the root and the least support
    count, for which supports must be percentages.
    """
    number = {name: at for at, name in enumerate(taxa)}
    starts = np.cumsum([0, *(len(tree.parents) for tree in trees)]).astype(np.int32)
    parent = np.fromiter(chain.from_iterable(tree.parents for tree in trees), np.int32)
    leaves = np.fromiter(chain.from_iterable(tree.leaves for tree in trees), np.int32)
    leaves += np.repeat(starts[:-1], [len(tree.leaves) for tree in trees])
    taxon = np.full(len(parent), INNER, np.int32)
    taxon[leaves] = [number[name] for tree in trees for name in tree.taxa]
    strength = np.full(len(parent), UNKNOWN, np.int32)
    if min_support := options.min_support:
        supports = np.array([value for tree in trees for value in tree.supports], float)
        strength[supports < min_support], strength[supports >= min_support] = WEAK, STRONG
        strength[leaves] = STRONG
    naturally = [number[name] for name in sorted(taxa, key=natural_key)]
    is_rooted = np.array([bool(tree.rooted) for tree in trees], np.int32)
    natural_rank = np.argsort(naturally).astype(np.int32)
    outgroup, outgroup_rank = outgroup_in(options.root), np.full(len(taxa), NO_RANK, np.int32)
    for rank, name in enumerate(outgroup):
        outgroup_rank[number[name]] = rank
    root = OUTGROUP if outgroup else _ROOTS[str(options.root)]
    lengths = [x or 0.0 for tree in trees for x in tree.lengths] if root == MIDPOINT else []
    length = np.array(lengths, float)
    return Packed(
        starts, parent, taxon, strength, is_rooted, natural_rank, root, outgroup_rank, length
    )


def room_for_a_tree(packed: Packed) -> int:
    """While a tree is refined, it holds its own nodes and the inner nodes of another."""
    return 2 * int(np.diff(packed.starts).max()) + 2


def empty_pairs(count: int, room: int) -> Prepared:
    return Prepared(
        trees=np.zeros((count, 2, TREE_ROWS, room), np.int32),
        sizes=np.zeros((count, 2), np.int64),
        shared=np.zeros((count, room), np.int32),
        counts=np.zeros(count, np.int32),
        rf=np.zeros(count, np.int32),
        is_rf_rooted=np.zeros(count, np.int32),
    )
