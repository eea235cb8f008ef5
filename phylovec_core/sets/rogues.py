"""Rogues: taxa whose removal makes a set of trees agree on more (after RogueNaRok).

A set's *resolution* is the sum of the frequencies of some splits, divided by the n - 3 inner
branches that a tree on all its taxa can have. Removing a taxon merges the splits that differ only
in it, which can raise the sum, and does away with one branch, which lowers it.
"""

from __future__ import annotations

from collections import defaultdict
from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass
from math import fsum
from typing import NamedTuple, Protocol

from ..tree import Tree
from .gene_trees import GeneTrees
from .groups import Group, clade_groups, members, single_taxa
from .splits import ROUNDING, Splits, is_majority, named_side

MOST_TAXA_SEARCHED = 2_000
_PRIME = 4_194_301


class Rogue(NamedTuple):
    """A taxon, and how much its removal adds to the resolution once those before it are gone."""

    taxon: str
    gain: float


@dataclass(frozen=True)
class Rogues:
    """The `resolution` with all taxa, and the rogues in the order in which they are dropped."""

    resolution: float
    ranked: tuple[Rogue, ...]


class _Score(Protocol):
    """A sum of frequencies, from which taxa can be dropped. A taxon is known by its place."""

    def sum_and_gains(self) -> tuple[float, Mapping[int, float]]: ...

    def drop(self, taxon: int) -> None: ...


def _drop_in_turn(score: _Score, taxa: Sequence[str], most: int | None) -> Rogues:
    branches = max(1, len(taxa) - 3)
    total, gains = score.sum_and_gains()
    ranked: list[Rogue] = []
    while gains and len(ranked) != most:
        best = max(gains, key=lambda taxon: (round(gains[taxon], 9), -taxon))
        if gains[best] < ROUNDING:
            break
        ranked.append(Rogue(taxa[best], gains[best] / branches))
        if len(ranked) != most:
            score.drop(best)
            gains = score.sum_and_gains()[1]
    return Rogues(total / branches, tuple(ranked))


def _in_a_cherry(split: Group, everyone: Group) -> list[int]:
    """The taxa without which the split would part a single taxon from the rest."""
    return [x for side in (split, everyone ^ split) if side.bit_count() == 2 for x in members(side)]


def _counted(frequency: float) -> float:
    return frequency if is_majority(frequency) else 0.0


class _Majority:
    """The splits that are in more than half of the trees."""

    def __init__(self, splits: Splits) -> None:
        self._splits, self._everyone = splits, splits.everyone
        self._trees_with, self._frequency = splits.trees_with, splits.frequencies

    def _pairs(self) -> Iterator[tuple[int, Group, Group]]:
        """Each taxon with two splits that differ only in it, and together may be a majority."""
        import numpy as np

        # Trying every taxon on every common split is quadratic. Remainders rule out nearly all of
        # those at once: adding a taxon to a side adds a known number to the side's remainder.
        everyone, frequency = self._everyone, self._frequency
        remainders = np.array([split % _PRIME for split in frequency], np.int64)
        is_known = np.zeros(_PRIME, bool)
        is_known[remainders] = is_known[(everyone % _PRIME - remainders) % _PRIME] = True
        taxa = np.array(members(everyone))
        steps = np.array([pow(2, taxon, _PRIME) for taxon in taxa.tolist()])
        for (split, own), remainder in zip(frequency.items(), remainders.tolist(), strict=True):
            if not is_majority(2 * own):
                continue
            may_exist = is_known[(remainder + steps) % _PRIME] | is_known[remainder - steps]
            for taxon in taxa[may_exist].tolist():
                other = named_side(split ^ (1 << taxon), everyone)
                if other in frequency and (frequency[other], other) < (own, split):
                    yield taxon, split, other

    def sum_and_gains(self) -> tuple[float, Mapping[int, float]]:
        frequency, trees_with = self._frequency, self._trees_with
        majority = {split: x for split, x in frequency.items() if is_majority(x)}
        gains = dict.fromkeys(members(self._everyone), 0.0)
        for split, own in majority.items():
            for taxon in _in_a_cherry(split, self._everyone):
                gains[taxon] -= own
        for taxon, split, rarer in self._pairs():
            # A tree that has the taxon on that very branch has both splits, and counts once.
            added = self._splits.frequency(trees_with[rarer] - trees_with[split])
            before = _counted(frequency[split]) + _counted(frequency[rarer])
            gains[taxon] += _counted(frequency[split] + added) - before
        return fsum(majority.values()), gains

    def drop(self, taxon: int) -> None:
        self._everyone &= ~(1 << taxon)
        trees_with: dict[Group, set[int]] = {}
        frequency: dict[Group, float] = {}
        for old, trees in self._trees_with.items():
            split = named_side(old & self._everyone, self._everyone)
            if split in trees_with:
                trees_with[split] = trees_with[split] | trees
                frequency[split] = self._splits.frequency(trees_with[split])
            elif split:
                trees_with[split], frequency[split] = trees, self._frequency[old]
        self._trees_with, self._frequency = trees_with, frequency


def majority_rogues(splits: Splits, most: int | None = None) -> Rogues:
    """The rogues by RogueNaRok's RBIC, which counts the splits in more than half of the trees."""
    return _drop_in_turn(_Majority(splits), splits.taxa, most)


class _Gene(NamedTuple):
    """`clades` and `tips` have a bit for each tip, and `taxa` one for each species."""

    weight: float
    clades: set[Group]
    tips: Group
    taxa: Group


class _OnReference:
    """The splits of a reference tree, each among the trees that have two taxa on either side."""

    def __init__(self, reference: Tree, genes: GeneTrees) -> None:
        self._taxon_of_tip = list(genes.place_of_tip.values())
        self._tips_of = list(genes.tips_of_species.values())
        self._most_tips = max(map(int.bit_count, self._tips_of))
        self._sides = clade_groups(reference, single_taxa(reference.taxa))
        self._everyone = self._sides[0]
        species = {tip: 1 << place for tip, place in genes.place_of_tip.items()}
        self._genes = []
        for gene in genes.trees:
            clades = clade_groups(gene, genes.single_tips)
            taxa = sum({species.get(tip, 0) for tip in gene.taxa})
            self._genes.append(_Gene(gene.weight, set(clades), clades[0], taxa))

    def _in_the_way(self, own: Group, gene: _Gene) -> set[int]:
        """The taxa without which the gene would have the split with the tips `own` on one side."""
        found, most_tips = set(), self._most_tips
        for side in (own, gene.tips ^ own):
            for misplaced in [x ^ side for x in gene.clades if (x ^ side).bit_count() <= most_tips]:
                taxon = self._taxon_of_tip[misplaced.bit_length() - 1]
                if not misplaced & ~self._tips_of[taxon]:
                    found.add(taxon)
        return found

    def _frequencies(self, split: Group) -> tuple[float, dict[int, float]]:
        """The split's frequency, and what it becomes without each taxon that changes it."""
        tips = sum(self._tips_of[taxon] for taxon in members(split))
        having = able = 0.0
        more_having: dict[int, float] = defaultdict(float)
        fewer_able: dict[int, float] = defaultdict(float)
        for gene in self._genes:
            side = split & gene.taxa
            if not named_side(side, gene.taxa):
                continue
            own, needed = tips & gene.tips, _in_a_cherry(side, gene.taxa)
            able += gene.weight
            for taxon in needed:
                fewer_able[taxon] += gene.weight
            if own in gene.clades or gene.tips ^ own in gene.clades:
                having += gene.weight
                for taxon in needed:
                    more_having[taxon] -= gene.weight
            else:
                for taxon in self._in_the_way(own, gene).difference(needed):
                    more_having[taxon] += gene.weight

        def share(part: float, whole: float) -> float:
            return part / whole if whole > ROUNDING else 0.0

        changed = more_having.keys() | fewer_able.keys()
        without = {x: share(having + more_having[x], able - fewer_able[x]) for x in changed}
        return share(having, able), without

    def sum_and_gains(self) -> tuple[float, Mapping[int, float]]:
        everyone = self._everyone
        splits = {named_side(side & everyone, everyone) for side in self._sides} - {0}
        found = {split: self._frequencies(split) for split in splits}
        gains = dict.fromkeys(members(everyone), 0.0)
        for split, (frequency, without) in found.items():
            for taxon in gains:
                after = without.get(taxon, frequency)
                # Two branches that differ only in the taxon become one, which counts once.
                is_merged = named_side(split ^ (1 << taxon), everyone) in splits
                gains[taxon] += (after / 2 if is_merged else after) - frequency
        return fsum(frequency for frequency, _ in found.values()), gains

    def drop(self, taxon: int) -> None:
        self._everyone &= ~(1 << taxon)
        kept = ~self._tips_of[taxon]
        self._genes = [
            _Gene(weight, {x & kept for x in clades}, tips & kept, taxa & self._everyone)
            for weight, clades, tips, taxa in self._genes
        ]


def reference_rogues(reference: Tree, genes: GeneTrees, most: int | None = None) -> Rogues:
    """The rogues by a reference's splits, for genes with missing taxa or several individuals."""
    return _drop_in_turn(_OnReference(reference, genes), reference.taxa, most)
