"""How many moves apart two random trees are."""

from __future__ import annotations

from functools import lru_cache
from random import Random
from statistics import mean

from ..simulate import random_tree


@lru_cache(maxsize=256)
def fewest_by_chance(taxa: int) -> float:
    """The mean of the fewest moves that a short search finds between random Yule trees."""
    from .anneal import Landscape

    rng, pairs = Random(taxa), max(1, min(20, 300 // taxa))
    steps = min(2_000 * taxa, 600_000 // pairs)
    return mean(
        Landscape(random_tree(taxa, rng), random_tree(taxa, rng)).improve(steps, [taxa, turn])[0]
        for turn in range(pairs)
    )
