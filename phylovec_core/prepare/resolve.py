"""Resolving the polytomies of two vectors so that their HOP distance is as small as it can be.

A polytomy on taxon i's path with label S is resolved by giving each x in S a place: in LTS(i)
where the polytomy stood, or at the front of LTS(y) for a smaller y in S. Entries that share a
place may come in any order. So x can be kept if it has a place in the same LTS of both vectors.
If a smaller y shares its polytomy in both, the front of LTS(y) is such a place, and costs no other
entry anything. Otherwise there is at most one, and what remains is a longest common subsequence
with ties. The result is exact for the given taxon order, and takes O(n log n).
"""

from __future__ import annotations

from typing import NamedTuple

from ..distance import longest_increasing
from ..vector import BinaryVector, Vector, join_segments, members, segments

FRONT = -1


class Place(NamedTuple):
    """Where a first copy stands: in whose LTS, and how far along. Polytomies' members share one."""

    owner: int
    rank: int


def _places(vector: Vector) -> dict[int, Place]:
    return {
        taxon: Place(owner, rank)
        for owner, sequence in enumerate(segments(vector), 1)
        for rank, entry in enumerate(sequence)
        for taxon in members(entry)
    }


def resolve(first: Vector, second: Vector) -> tuple[BinaryVector, BinaryVector]:
    """A closest pair of binary resolutions.

    >>> resolve((1, (2, 3), 1, 2, 3), (1, 2, 1, 3, 2, 3))
    ((1, 2, 1, 3, 2, 3), (1, 2, 1, 3, 2, 3))
    """
    in_first, in_second = _places(first), _places(second)
    smallest_mate: dict[tuple[Place, Place], int] = {}
    options = []  # (owner, rank in first, rank in second, taxon)
    for taxon in sorted(in_first):
        here, there = in_first[taxon], in_second[taxon]
        mate = smallest_mate.setdefault((here, there), taxon)
        if mate != taxon:
            options.append((mate, FRONT, FRONT, taxon))
        elif here.owner == there.owner:
            options.append((here.owner, here.rank, there.rank, taxon))
        elif in_first.get(there.owner) == here:
            options.append((there.owner, FRONT, there.rank, taxon))
        elif in_second.get(here.owner) == there:
            options.append((here.owner, here.rank, FRONT, taxon))
    options.sort()
    by_second = sorted(options, key=lambda option: (option[0], option[2], option[1], option[3]))
    position = {option[3]: at for at, option in enumerate(by_second)}
    turn = {}
    for index in longest_increasing([position[option[3]] for option in options]):
        owner, rank_first, rank_second, taxon = options[index]
        in_first[taxon], in_second[taxon] = Place(owner, rank_first), Place(owner, rank_second)
        turn[taxon] = index
    return _vector(in_first, turn), _vector(in_second, turn)


def _vector(places: dict[int, Place], turn: dict[int, int]) -> BinaryVector:
    sequences: list[list[int]] = [[] for _ in range(len(places) + 1)]
    for taxon in sorted(places, key=lambda taxon: (places[taxon], turn.get(taxon, -taxon))):
        sequences[places[taxon].owner - 1].append(taxon)
    return join_segments(sequences)
