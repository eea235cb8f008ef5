"""NumPy twins of the loops that take most of the time on very large binary trees.

Each gives exactly what its plain twin gives, and `tests/test_bulk.py` holds it to that. Callers
import this module only when `sizes.is_large`, since small trees would not repay loading NumPy.
A twin stays only while `benchmarks/numpy_twins.py` shows that it pays.
"""

from __future__ import annotations

from collections.abc import Callable, Sequence
from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

Array = NDArray[np.int64]


def _array(values: Sequence[int]) -> Array:
    return np.fromiter(values, np.int64, len(values))


def _stable_order(keys: Array) -> Array:
    """NumPy sorts 16-bit keys by radix, in linear time, so wider ones go half by half."""
    order = np.argsort(keys.astype(np.uint16), kind="stable")  # by the low half
    if keys.max(initial=0) >= 2**16:
        high_half = keys[order] // 2**16
        order = order[np.argsort(high_half.astype(np.uint16), kind="stable")]
    return order


def _range_minima(values: Array, starts: Array, sizes: Array) -> Array:
    """The minimum of each ``values[start : start + size]``, from windows that double."""
    level = np.frexp(sizes)[1] - 1  # log2, rounded down
    minima = np.empty(len(starts), np.int64)
    for power in range(int(level.max(initial=0)) + 1):
        width, chosen = 2**power, np.flatnonzero(level == power)
        first = starts[chosen]
        minima[chosen] = np.minimum(values[first], values[first + sizes[chosen] - width])
        values = np.minimum(values[:-width], values[width:])
    return minima


class _Shape(NamedTuple):
    """For each node of a binary tree: its second child, or a leaf itself, and its run of leaves."""

    second: Array
    leaves_before: Array
    leaves_below: Array

    def minima(self, by_leaf: Array) -> Array:
        """For each node, the smallest of its leaves' values."""
        return _range_minima(by_leaf, self.leaves_before, self.leaves_below)


def _shape(parent: Array) -> _Shape:
    nodes = np.arange(len(parent))
    second = nodes.copy()
    is_second = parent != nodes - 1
    second[parent[is_second]] = nodes[is_second]
    is_leaf = second == nodes
    last_leaf = _follow_to_the_end(second)
    return _Shape(second, np.cumsum(is_leaf) - is_leaf, (last_leaf - nodes) // 2 + 1)


def _follow_to_the_end(pointers: Array) -> Array:
    """Where each chain of pointers reaches one that points at itself, by jumps that double."""
    while ((further := pointers[pointers]) != pointers).any():
        pointers = further
    return pointers


def encode_nodes(parents: Sequence[int], numbers: Sequence[int]) -> tuple[list[int], list[int]]:
    """The twin of `vector.encode_nodes`. `numbers` are the leaves' taxa, in the order written."""
    shape = _shape(_array(parents))
    smallest = shape.minima(_array(numbers))
    smallest_in_first_child = np.roll(smallest, -1)  # which is the next node
    larger = np.maximum(smallest[shape.second], smallest_in_first_child)
    labels = np.where(shape.leaves_below == 1, smallest, larger)
    order = _stable_order(smallest)
    return labels[order].tolist(), order.tolist()


def match_clades(
    parents_a: Sequence[int], parents_b: Sequence[int], places: Sequence[int]
) -> list[list[int]]:
    """The twin of `regions._match_clades`. `places` says where each leaf of b stands in a."""
    a, b, place = _shape(_array(parents_a)), _shape(_array(parents_b)), _array(places)
    first, last = b.minima(place), -b.minima(-place)
    runs = np.flatnonzero(last - first + 1 == b.leaves_below)
    # A run is known by its start and its length. In preorder, these keys come sorted.
    keys = a.leaves_before * len(place) - a.leaves_below
    wanted = first[runs] * len(place) - b.leaves_below[runs]
    nearest = np.searchsorted(keys, wanted)
    is_same = keys[nearest] == wanted
    in_b = np.full(len(keys), -1)
    in_b[nearest[is_same]] = runs[is_same]
    return [a.leaves_before.tolist(), a.leaves_below.tolist(), in_b.tolist()]


def _first_copies(vector: Sequence[int]) -> tuple[Array, Array, Array]:
    """The inner entries but the leading 1, from left to right: taxa, positions and owners."""
    entries = _array(vector)
    positions = np.arange(len(entries))
    first = np.full(len(entries) // 2 + 1, len(entries))
    np.minimum.at(first, entries, positions)
    inner = np.flatnonzero(first[entries] == positions)[1:]
    # Before an inner entry stand the leading 1, the earlier inner entries, and owner - 1 leaves.
    owners = inner - np.arange(len(inner))
    return entries[inner], inner, owners


def align(
    source: Sequence[int],
    target: Sequence[int],
    longest_increasing: Callable[[list[int]], list[int]],
) -> list[tuple[int, ...]]:
    """The twin of `distance.align`: the moved taxa, the kept ones, and their keepers."""
    (source_taxa, _, source_owners), (taxa, _, owners) = map(_first_copies, (source, target))
    place = np.zeros(len(source) // 2 + 1, np.int64)
    place[taxa] = np.arange(len(taxa))
    places = place[source_taxa]
    places = places[owners[places] == source_owners]
    kept = places[_array(longest_increasing(places.tolist()))]
    return [tuple(part.tolist()) for part in (np.delete(taxa, kept), taxa[kept], owners[kept])]


def _smaller_before(ranks: Array) -> Array:
    """For each value of a permutation, how many smaller ones precede it. A radix sort."""
    size = len(ranks)
    counts, values = np.zeros(size, np.int32), ranks.astype(np.int32)
    places = np.arange(size, dtype=np.int32)
    for bit in reversed(range(size.bit_length())):
        # Values that agree above this bit fill one block, which starts at the smallest of them.
        # Each block is parted into its lower and its upper half, which keep their order.
        half = 2**bit
        block_start = values // (2 * half) * (2 * half)
        is_lower = values - block_start < half
        lower_in_earlier_blocks = block_start // 2
        lower_before = np.cumsum(is_lower, dtype=np.int32) - is_lower - lower_in_earlier_blocks
        to = np.where(is_lower, block_start + lower_before, places - lower_before + half)
        to = to.astype(np.intp)
        counts[to] = np.where(is_lower, counts, counts + lower_before)
        values[to] = values.copy()
    return counts[ranks].astype(np.int64)


def moves(
    source: Sequence[int], target: Sequence[int], moved: Sequence[int]
) -> list[tuple[int, int]]:
    """The twin of `distance.Alignment.moves`."""
    is_moved = np.zeros(len(source) // 2 + 1, bool)
    is_moved[_array(moved)] = True
    done = np.arange(len(moved))
    (taxa, positions, _), (target_taxa, target_positions, _) = map(_first_copies, (source, target))
    source_gaps = positions[is_moved[taxa]] - done
    target_gaps = target_positions[is_moved[target_taxa]] - done
    rank = np.zeros(len(is_moved), np.int64)
    rank[taxa[is_moved[taxa]]] = done
    own = rank[_array(moved)]
    arrived = np.searchsorted(target_gaps, source_gaps, "right")[own]
    ahead = own - _smaller_before(own)
    j = source_gaps[own] + ahead + np.minimum(arrived, done) + 1
    # An entry waits to the left of every target from `arrived` on, until its own move is made.
    waits = arrived <= done
    changes = np.bincount(arrived[waits], minlength=len(done) + 1)
    changes[done[waits] + 1] -= 1
    waiting = np.cumsum(changes)[:-1]
    k = target_gaps + done + waiting + 1
    return list(zip(j.tolist(), k.tolist(), strict=True))
