"""Reach a target tree in the fewest HOPs."""

from __future__ import annotations

from random import Random

from ..distance import hop_distance
from ..hop import apply_hop, random_hop
from ..vector import BinaryVector


def vector_at_distance(start: BinaryVector, distance: int, rng: Random) -> BinaryVector:
    """A random tree this many HOPs away, or as far as a short walk gets."""
    best = vector = start
    for _ in range(200 if len(start) > 4 else 0):
        if hop_distance(start, best) >= distance:
            break
        vector = apply_hop(vector, random_hop(vector, rng))
        best = max(best, vector, key=lambda other: hop_distance(start, other))
    return best
