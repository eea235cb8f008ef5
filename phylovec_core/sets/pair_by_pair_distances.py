"""Distances for pairs of trees that each need their own pruning, root or resolution."""

from __future__ import annotations

from collections.abc import Sequence
from copy import copy
from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

from .._support.compiled import Floats, Ints, compiled
from ..options import Preparation
from ..search.anneal import Arrays, _score_all
from ..tree import Tree
from .packed import (
    INNER,
    PARENT,
    TAXON,
    TREE_ROWS,
    Prepared,
    Sizes,
    empty_pairs,
    pack,
    room_for_a_tree,
)
from .packed_pairs import SCRATCH_ROWS, prepare_pairs
from .packed_roots import MIDPOINT_ROWS

_NODES_AT_ONCE = 50_000  # few enough to stay in the processor's cache between the two stages


@compiled
def _link(pair: Ints, sizes: Sizes, out: Arrays, filled: Ints) -> int:
    """The twin of `anneal.to_arrays`. Returns the number of nodes."""
    nodes = sizes[0] + sizes[1]
    for node in range(nodes + 1):
        out.first[node] = 0
    for side in range(2):
        offset = side * sizes[0]
        for node in range(sizes[side]):
            out.parent[offset + node] = offset + pair[side, PARENT, node] if node else -1
            if node:
                out.first[out.parent[offset + node] + 1] += 1
            if pair[side, TAXON, node] != INNER:
                out.leaf[side, pair[side, TAXON, node]] = offset + node
    for node in range(nodes):
        out.first[node + 1] += out.first[node]
        filled[node] = out.first[node]
        parent = out.parent[node]
        if parent >= 0:
            out.child[filled[parent]] = node
            filled[parent] += 1
    return int(nodes)


@compiled
def _mean_hops(
    pairs: Prepared, ranks: Floats, linked: Arrays, key: Floats, work: Ints, out: Floats
) -> None:
    """Each pair's mean HOP distance over the orders, each a row of `ranks` by taxon."""
    for at in range(len(out)):
        count, total = pairs.counts[at], 0
        if count > 2:
            nodes = _link(pairs.trees[at], pairs.sizes[at], linked, work[0])
            for order in range(len(ranks)):
                for taxon in range(count):
                    key[taxon] = ranks[order, pairs.shared[at, taxon]]
                total += _score_all(linked, key[:count], work[0, :nodes], work[1], work[2:])
        out[at] = total / len(ranks)


class Measured(NamedTuple):
    """For some pairs: the distance, the number of shared taxa, and whether their RF is rooted."""

    distances: Floats
    taxa: Ints
    is_rf_rooted: NDArray[np.bool_]


class Pairs:
    """Any two trees of a set, as `TreeSet.pair` would have them."""

    def __init__(self, trees: Sequence[Tree], taxa: Sequence[str], for_a_pair: Preparation) -> None:
        self._taxa = taxa
        self._packed = pack(trees, taxa, for_a_pair)
        self._make_scratch()

    def for_another_thread(self) -> Pairs:
        """The same trees, with scratch space of its own."""
        twin = copy(self)
        twin._make_scratch()
        return twin

    def _make_scratch(self) -> None:
        room = room_for_a_tree(self._packed)
        self._at_once = max(1, _NODES_AT_ONCE // room)
        self._prepared = empty_pairs(self._at_once, room)
        self._local = np.full(len(self._taxa), INNER, np.int32)
        self._pair = np.zeros((2, TREE_ROWS, room), np.int32)
        self._work = np.zeros((SCRATCH_ROWS, 2 * room), np.int32)
        parent, first, child = np.zeros((3, 2 * room), np.int32)
        self._linked = Arrays(parent, first, child, np.zeros((2, room), np.int32))
        self._reals = np.zeros((MIDPOINT_ROWS, room))
        self._key = np.zeros(room)

    def ranks(self, orders: Sequence[Sequence[str]]) -> Floats:
        """Taxon orders, as `measure` takes them."""
        places = ({name: at for at, name in enumerate(order)} for order in orders)
        return np.array([[place[name] for name in self._taxa] for place in places], float)

    def prepare(self, indices: Ints) -> Prepared:
        """The result is overwritten by the next call."""
        prepare_pairs(
            self._packed, indices, self._prepared, self._local, self._pair, self._reals, self._work
        )
        return self._prepared

    def measure(self, one: int, others: Sequence[int] | Ints, ranks: Floats | None) -> Measured:
        """From one tree to others: the mean HOP over these orders, or with None the RF distance.

        NaN where two trees share fewer than two taxa.
        """
        indices = np.empty((len(others), 2), np.int32)
        indices[:, 0], indices[:, 1] = one, others
        count = len(indices)
        result = Measured(np.empty(count), np.empty(count, np.int32), np.empty(count, bool))
        for start in range(0, len(indices), self._at_once):
            some = slice(start, start + self._at_once)
            pairs, out = self.prepare(indices[some]), result.distances[some]
            if ranks is None:
                out[:] = pairs.rf[: len(out)]
            else:
                _mean_hops(pairs, ranks, self._linked, self._key, self._work, out)
            result.taxa[some] = pairs.counts[: len(out)]
            result.is_rf_rooted[some] = pairs.is_rf_rooted[: len(out)]
        result.distances[result.taxa < 2] = np.nan
        return result
