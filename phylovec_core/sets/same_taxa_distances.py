"""Distances between all pairs of vectors on the same taxa, fast enough for thousands of trees."""

from __future__ import annotations

from collections.abc import Sequence
from random import Random

import numpy as np
from numpy.typing import NDArray

from .._support.compiled import Ints, compiled
from .._support.progress import Progress, ignore
from ..vector import BinaryVector, Vector, child_positions, members

Matrix = NDArray[np.float32]
_ROWS_AT_ONCE = 64


@compiled
def _index(vector: Ints, entries: Ints, owner: Ints, place: Ints) -> None:
    """List the inner entries, and note for each taxon whose LTS holds it and where in the list."""
    current, count = 1, 0
    for taxon in vector[1:]:
        if taxon == current:
            current += 1
        else:
            entries[count], owner[taxon], place[taxon] = taxon, current, count
            count += 1


@compiled
def _add_row(entries: Ints, owner: Ints, place: Ints, row: int, work: Ints, out: Matrix) -> None:
    """Add the HOP distances from one tree to all earlier ones."""
    mine, found, tails = entries[row], work[0], work[1]
    my_owner = work[2]
    for at in range(len(mine)):
        my_owner[at] = owner[row, mine[at]]
    for column in range(row):
        their_owner, their_place = owner[column], place[column]
        count = np.uint32(0)
        for at in range(len(mine)):
            # Without a branch, which could not be predicted; unsigned, to skip Python's index rule.
            taxon = np.uint32(mine[at])
            found[count] = their_place[taxon]
            count += np.uint32(their_owner[taxon] == my_owner[at])
        length = 0
        for value in found[:count]:
            pile = length
            if length and value < tails[length - 1]:
                low = 0
                while low < pile:
                    middle = (low + pile) // 2
                    low, pile = (middle + 1, pile) if tails[middle] < value else (low, middle)
            tails[pile] = value
            length = max(length, pile + 1)
        out[row, column] += len(mine) - length
        out[column, row] += len(mine) - length


def add_hop_distances(vectors: Sequence[BinaryVector], out: Matrix, progress: Progress) -> None:
    """Add each pair's HOP distance to its cells. Needs little memory beyond `out`."""
    count, n = len(vectors), len(vectors[0]) // 2
    entries = np.zeros((count, n - 1), np.int32)
    owner, place = np.zeros((2, count, n + 1), np.int32)
    work = np.zeros((3, n), np.int32)
    for row, vector in enumerate(vectors):
        _index(np.array(vector, np.int32), entries[row], owner[row], place[row])
        _add_row(entries, owner, place, row, work, out)
        if row % _ROWS_AT_ONCE == 0:
            progress((row / count) ** 2)


def hop_matrix(vectors: Sequence[BinaryVector]) -> Matrix:
    matrix = np.zeros((len(vectors), len(vectors)), np.float32)
    add_hop_distances(vectors, matrix, ignore)
    return matrix


def rf_matrix(vectors: Sequence[Vector], n: int, progress: Progress) -> Matrix:
    """A clade is known by the sum of its taxa's random 128-bit keys, which will not collide."""
    from scipy.sparse import csr_array  # slow to load, and HOP does without it

    rng = Random(0)
    keys = [rng.getrandbits(128) for _ in range(n + 1)]
    numbers: dict[int, int] = {}
    columns, starts = [], [0]
    for done, vector in enumerate(vectors):
        children, sums = child_positions(vector), [0] * len(vector)
        for at in range(len(vector) - 1, 0, -1):
            if children[at]:
                sums[at] = sum([sums[child] for child in children[at]])
                columns.append(numbers.setdefault(sums[at], len(numbers)))
            else:
                sums[at] = keys[members(vector[at])[0]]
        starts.append(len(columns))
        progress(done / len(vectors))
    shape = len(vectors), max(1, len(numbers))
    has_clade = csr_array((np.ones(len(columns), np.float32), columns, starts), shape)
    sizes, by_clade = np.diff(starts), has_clade.T.tocsr()
    matrix = np.empty((len(vectors), len(vectors)), np.float32)
    for start in range(0, len(vectors), _ROWS_AT_ONCE):
        rows = slice(start, min(len(vectors), start + _ROWS_AT_ONCE))
        matrix[rows] = sizes[rows, None] + sizes - 2 * (has_clade[rows] @ by_clade).toarray()
    return matrix
