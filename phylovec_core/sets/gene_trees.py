"""Gene trees as the branches of a reference see them: their weights, and whose tips are whose."""

from __future__ import annotations

from collections.abc import Mapping, Sequence
from functools import cached_property
from itertools import compress
from math import fsum
from typing import TYPE_CHECKING

from ..tree import Tree
from .groups import Group, members, single_taxa

if TYPE_CHECKING:
    from .quartets import QuartetCounter


class GeneTrees:
    """`tips` has what the genes call each of the `species`, unless that is its own name.

    A group of species has a bit for each species, and a group of tips a bit for each tip. With one
    tip a species the two are the same.
    """

    def __init__(
        self,
        trees: Sequence[Tree],
        species: tuple[str, ...],
        tips: Mapping[str, Sequence[str]] | None = None,
    ) -> None:
        self.trees, self.species, self.tips = trees, species, tips
        self.weights = [tree.weight for tree in trees]
        self.is_weighted = len(set(self.weights)) > 1
        own = {name: tips[name] if tips else [name] for name in species}
        self.place_of_tip = {tip: at for at, name in enumerate(species) for tip in own[name]}
        self.single_tips = single_taxa(list(self.place_of_tip))
        self.tips_of_species = {x: sum(map(self.single_tips.__getitem__, own[x])) for x in species}

    def tips_in(self, species: Group) -> Group:
        return sum(self.tips_of_species[self.species[at]] for at in members(species))

    def weight_of(self, verdicts: bytes, verdict: int) -> float:
        """The weight of the trees that give this verdict. `verdicts` has one for each tree."""
        if not self.is_weighted:
            return verdicts.count(verdict)
        return fsum(compress(self.weights, (said == verdict for said in verdicts)))

    @cached_property
    def quartet_counter(self) -> QuartetCounter:
        from .quartets import QuartetCounter  # It loads NumPy.

        return QuartetCounter(self.trees, self.place_of_tip, len(self.species))
