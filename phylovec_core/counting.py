"""Counting, listing and sampling binary trees, by inserting one taxon at a time.

Taxon i's first copy can go before any of the 2i - 3 entries after the leading 1; on the tree,
leaf i is attached to the branch above that entry's node.
"""

from __future__ import annotations

from collections.abc import Iterator
from math import prod
from random import Random

from .errors import PhylovecError
from .vector import BinaryVector


def _need_taxa(n: int) -> None:
    if n < 1:
        raise PhylovecError("A tree needs at least one taxon.")


def count_trees(n: int) -> int:
    """The number of rooted binary trees on n taxa, (2n - 3)!!.

    >>> count_trees(4)
    15
    """
    _need_taxa(n)
    return prod(range(1, 2 * n - 2, 2))


def insertions(vector: BinaryVector) -> list[BinaryVector]:
    """Every way to add the next taxon."""
    taxon = len(vector) // 2 + 1
    return [(*vector[:at], taxon, *vector[at:], taxon) for at in range(1, len(vector))]


def all_vectors(n: int) -> Iterator[BinaryVector]:
    """The vector of every binary tree on n taxa, each once.

    >>> list(all_vectors(3))
    [(1, 3, 2, 1, 2, 3), (1, 2, 3, 1, 2, 3), (1, 2, 1, 3, 2, 3)]
    """
    _need_taxa(n)
    stack: list[BinaryVector] = [(1, 1)]
    while stack:
        vector = stack.pop()
        if len(vector) == 2 * n:
            yield vector
        else:
            stack += reversed(insertions(vector))


def random_vector(n: int, rng: Random) -> BinaryVector:
    """A binary tree on n taxa, each being equally likely. Linear time."""
    _need_taxa(n)
    # A list linked backwards, in which taxon i's first copy is 2i - 2 and its second 2i - 1.
    previous = [-1, 0]
    for inner in range(2, 2 * n, 2):
        follower = rng.randrange(1, inner)
        previous += [previous[follower], inner - 1]
        previous[follower] = inner
    entries, copy = [], 2 * n - 1
    while copy >= 0:
        entries.append(copy // 2 + 1)
        copy = previous[copy]
    return tuple(reversed(entries))
