"""NumPy twins of the loops that take most of the time on very large binary trees.

Each gives exactly what its plain twin gives, and `tests/test_bulk.py` holds it to that. Callers
import this module only when `sizes.is_large`, since small trees would not repay loading NumPy.
"""

from __future__ import annotations

from collections.abc import Callable, Sequence

import numpy as np
from numpy.typing import NDArray

Array = NDArray[np.int64]


def _array(values: Sequence[int]) -> Array:
    return np.fromiter(values, np.int64, len(values))


def _stable_order(keys: Array) -> Array:
    """NumPy sorts 16-bit keys by radix, in linear time, so wider ones go half by half."""
    order = np.argsort(keys.astype(np.uint16), kind="stable")
    if keys.max(initial=0) >> 16:
        order = order[np.argsort((keys[order] >> 16).astype(np.uint16), kind="stable")]
    return order


def nest(marks: str) -> tuple[list[int], list[int]] | None:
    """The twin of `newick_parser._nest`, or None where that would find an error in the brackets."""
    codes = np.frombuffer(marks.encode(), np.uint8)
    opens, closes = codes == ord("("), codes == ord(")")
    depth = np.cumsum(opens.astype(np.int64) - closes)
    if depth[-1] or not depth[:-1].all() or ")(" in marks:
        return None
    begun = np.cumsum(~closes)  # the last node begun
    # Sorted by the depth they belong to, a node's brackets and commas come together.
    order = _stable_order(depth + closes)
    owner = np.empty(len(codes), np.int64)
    owner[order] = (begun - 1)[order[opens[order]]][np.cumsum(opens[order]) - 1]
    sources = np.concatenate(([0], np.flatnonzero(~closes)))
    sources[owner[closes]] = np.flatnonzero(closes)
    return [-1, *owner[~closes].tolist()], sources.tolist()


def _range_minima(values: Array, starts: Array, sizes: Array) -> Array:
    """The minimum of each ``values[start : start + size]``, from windows that double."""
    level = np.frexp(sizes)[1] - 1
    minima = np.empty(len(starts), np.int64)
    for power in range(int(level.max(initial=0)) + 1):
        width, chosen = 1 << power, np.flatnonzero(level == power)
        first = starts[chosen]
        minima[chosen] = np.minimum(values[first], values[first + sizes[chosen] - width])
        values = np.minimum(values[:-width], values[width:])
    return minima


def encode_nodes(parents: Sequence[int], numbers: Sequence[int]) -> tuple[list[int], list[int]]:
    """The twin of `vector.encode_nodes`. `numbers` are the leaves' taxa, in the order written."""
    parent, size = _array(parents), len(parents)
    nodes = np.arange(size)
    second = nodes.copy()  # a node's second child, or a leaf itself
    is_second = parent != nodes - 1
    second[parent[is_second]] = nodes[is_second]
    is_leaf = second == nodes
    last = second
    while not is_leaf[last].all():
        last = last[last]
    leaves_before = np.cumsum(is_leaf) - is_leaf
    smallest = _range_minima(_array(numbers), leaves_before, (last - nodes) // 2 + 1)
    labels = np.where(is_leaf, smallest, np.maximum(smallest[second], np.roll(smallest, -1)))
    order = _stable_order(smallest)
    return labels[order].tolist(), order.tolist()


def _first_copies(vector: Sequence[int]) -> tuple[Array, Array, Array]:
    """The inner entries but the leading 1, from left to right: taxa, positions and owners."""
    entries = _array(vector)
    positions = np.arange(len(entries))
    first = np.full(len(entries) // 2 + 1, len(entries))
    np.minimum.at(first, entries, positions)
    inner = np.flatnonzero(first[entries] == positions)[1:]
    return entries[inner], inner, inner - np.arange(len(inner))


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
    counts, values, places = (
        np.zeros(size, np.int32),
        ranks.astype(np.int32),
        np.arange(size, dtype=np.int32),
    )
    for bit in reversed(range(size.bit_length())):
        # Values that agree above this bit fill one block, which starts at the smallest of them.
        start, is_one = values >> bit + 1 << bit + 1, (values >> bit & 1).astype(bool)
        zeros = np.cumsum(~is_one, dtype=np.int32) - ~is_one - (start >> 1)
        to = np.where(is_one, places - zeros + (1 << bit), start + zeros).astype(np.intp)
        counts[to], values[to] = counts + zeros * is_one, values.copy()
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
    j = source_gaps[own] + own - _smaller_before(own) + np.minimum(arrived, done) + 1
    # An entry waits to the left of every target from `arrived` on, until its own move is made.
    waits = arrived <= done
    changes = np.bincount(arrived[waits], minlength=len(done) + 1)
    changes[done[waits] + 1] -= 1
    k = target_gaps + done + np.cumsum(changes)[:-1] + 1
    return list(zip(j.tolist(), k.tolist(), strict=True))
