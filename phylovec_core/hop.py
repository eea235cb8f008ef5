"""The HOP: one move on a vector, and the trees that one move reaches.

A HOP takes the first copy of some i > 1 to another place after the leading 1 and before the second
copy of i - 1. The move ``(j, k)`` puts the entry at position j before the entry at position k;
both count from 1 and are read before the move.
"""

from __future__ import annotations

from collections.abc import Iterable, Iterator, Sequence
from random import Random

from .errors import VectorError
from .vector import BinaryVector, Entry, as_binary, leaf_positions, validate

Move = tuple[int, int]


def checked(vector: Sequence[Entry]) -> BinaryVector:
    """The vector, if it is that of a binary tree."""
    validate(vector)
    return as_binary(vector)


def last_places(vector: BinaryVector) -> dict[int, int]:
    """For each position j that can move, the largest k of a move (j, k)."""
    leaves = leaf_positions(vector)
    return {
        position + 1: leaves[taxon - 2] + 1
        for position, taxon in enumerate(vector)
        if taxon > 1 and position != leaves[taxon - 1]
    }


def apply_hop(vector: Sequence[Entry], move: Move) -> BinaryVector:
    """The vector after the move ``(j, k)``.

    >>> apply_hop((1, 3, 2, 1, 2, 4, 3, 4), (2, 5))
    (1, 2, 1, 3, 2, 4, 3, 4)
    """
    entries = checked(vector)
    j, k = move
    last = last_places(entries).get(j)
    if last is None:
        raise VectorError(f"Entry {j} is not the first copy of a number above 1.", "move", j)
    taxon = entries[j - 1]
    if not 2 <= k <= last:
        message = f"The first {taxon} must stay after the leading 1 and before leaf {taxon - 1}."
        raise VectorError(message, "move", k)
    return after(entries, [move])


def after(start: BinaryVector, moves: Iterable[Move]) -> BinaryVector:
    """The vector after moves that are known to be legal."""
    entries = list(start)
    for j, k in moves:
        entries.insert(k - 1 - (j < k), entries.pop(j - 1))
    return tuple(entries)


def _is_listed(j: int, k: int, places: dict[int, int]) -> bool:
    # (j, j + 2) swaps two entries, as (j + 1, j) does if the second one can move too.
    return k not in (j, j + 1) and not (k == j + 2 and j + 1 in places)


def neighbourhood(vector: Sequence[Entry]) -> Iterator[Move]:
    """One move for each tree that is one HOP away.

    >>> list(neighbourhood((1, 2, 1, 3, 2, 3)))
    [(4, 2), (4, 3)]
    """
    places = last_places(checked(vector))
    return (
        (j, k) for j, last in places.items() for k in range(2, last + 1) if _is_listed(j, k, places)
    )


def neighbourhood_size(vector: Sequence[Entry]) -> int:
    """The number of trees one HOP away. Linear time."""
    places = last_places(checked(vector))
    return sum(last - 3 - (j + 1 in places) for j, last in places.items())


def random_hop(vector: Sequence[Entry], rng: Random) -> Move:
    """A move to a neighbour, each neighbour being equally likely."""
    places = last_places(checked(vector))
    if len(places) < 2:
        raise VectorError("A tree needs three taxa to have a neighbour.", "move", 1)
    positions, weights = list(places), [last - 1 for last in places.values()]
    while True:
        (j,) = rng.choices(positions, weights)
        k = rng.randint(2, places[j])
        if _is_listed(j, k, places):
            return j, k
