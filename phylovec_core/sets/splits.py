"""The splits of trees that all have the same taxa, and how often each occurs."""

from __future__ import annotations

from collections import defaultdict
from collections.abc import Iterable, Sequence
from dataclasses import dataclass
from functools import cached_property
from math import fsum

from ..tree import Tree
from .groups import Group, clade_groups, single_taxa

# Weights are added as floating-point numbers, so exactly half may come out a little over.
ROUNDING = 1e-9


def is_majority(frequency: float) -> bool:
    return frequency > 0.5 + ROUNDING


def named_side(side: Group, everyone: Group) -> Group:
    """A split is known by the side that lacks the first taxon. One that every tree has is 0.

    >>> bin(named_side(0b00011, 0b11111)), named_side(0b00100, 0b11111)
    ('0b11100', 0)
    """
    rest = everyone ^ side
    if not (side & (side - 1) and rest & (rest - 1)):
        return 0
    return rest if side & everyone & -everyone else side


@dataclass(frozen=True, eq=False)
class Splits:
    """For each inner split, by its `named_side`, the indices of the trees that have it."""

    taxa: tuple[str, ...]
    trees_with: dict[Group, set[int]]
    weights: Sequence[float]

    @property
    def everyone(self) -> Group:
        return (1 << len(self.taxa)) - 1

    def smaller_side(self, split: Group) -> Group:
        return min(split, self.everyone ^ split, key=int.bit_count)

    @cached_property
    def _total(self) -> float:
        return fsum(self.weights)

    def frequency(self, trees: Iterable[int]) -> float:
        """These trees' share of the whole, by weight."""
        return fsum(map(self.weights.__getitem__, trees)) / self._total

    @cached_property
    def frequencies(self) -> dict[Group, float]:
        return {split: self.frequency(trees) for split, trees in self.trees_with.items()}

    @property
    def in_all(self) -> int:
        """The number of splits that every tree has."""
        return sum(len(trees) == len(self.weights) for trees in self.trees_with.values())


def count_splits(trees: Sequence[Tree], taxa: Sequence[str]) -> Splits:
    """Every tree must have these taxa. Any others are ignored, and so are the roots."""
    single, everyone = single_taxa(taxa), (1 << len(taxa)) - 1
    with_clade: dict[Group, set[int]] = defaultdict(set)
    for at, tree in enumerate(trees):
        for clade in clade_groups(tree, single):
            if clade & (clade - 1):
                with_clade[clade].add(at)
    trees_with: dict[Group, set[int]] = defaultdict(set)
    for clade, own in with_clade.items():
        if split := named_side(clade, everyone):
            trees_with[split] |= own
    return Splits(tuple(taxa), dict(trees_with), [tree.weight for tree in trees])
