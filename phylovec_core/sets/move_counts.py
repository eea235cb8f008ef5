"""Beside the recurrent moves: which trees have a move's clade, and how often a taxon moves."""

from __future__ import annotations

from collections.abc import Iterator, Mapping, Sequence
from math import fsum

from ..tree import Tree
from .concordance import Concordance
from .gene_paths import rooted_gene
from .gene_trees import GeneTrees
from .groups import Group, clade_groups, members, single_taxa
from .moves import RecurrentMove, RecurrentMoves


def trees_with_clade(result: Concordance, moves: Sequence[RecurrentMove]) -> list[list[int]]:
    """For each move, the genes that have the clade that it makes.

    That is the two groups together, or for a move up and out of a clade, what is left of that.
    Having it is not the same as needing the move: later moves can break the clade up, and other
    moves can make it. A gene must have taxa of both groups, and is rooted as for the moves.
    """
    single = single_taxa(result.tip_tree.taxa)
    in_reference, ends = set(clade_groups(result.tip_tree, single)), []
    for move in moves:
        moving, joined = (sum(map(single.__getitem__, x)) for x in (move.moving, move.joined))
        ends.append(
            (moving, joined, joined if moving | joined in in_reference else moving | joined)
        )
    found: list[list[int]] = [[] for _ in moves]
    for at, gene in enumerate(result.genes):
        if sum(name in single for name in gene.taxa) < 3:
            continue
        present, *below = clade_groups(rooted_gene(result, gene), single)
        clades = {clade for clade in below if clade & (clade - 1)} - {present}
        for genes, (moving, joined, made) in zip(found, ends, strict=True):
            if made & present in clades and moving & present and joined & present:
                genes.append(at)
    return found


def _movers(tree: Tree, clades: Sequence[Group], move: RecurrentMove) -> Iterator[Sequence[str]]:
    """A move past one node gives the same tree as moving its target, or the mover's sister."""
    yield move.moving
    if move.is_mutual:
        yield move.joined
        is_whole_clade = clades[move.source].bit_count() == len(move.moving)
        family = clades[tree.parents[move.source] if is_whole_clade else move.source]
        yield [tree.taxa[at] for at in members(family) if tree.taxa[at] not in move.moving]


def shares_moved(
    result: Concordance, genes: GeneTrees, found: RecurrentMoves
) -> Mapping[str, float]:
    """For each species, the share of its trees in which it moves without any other, by weight."""
    tree = result.tip_tree
    clades = clade_groups(tree, single_taxa(tree.taxa))
    tips = {at: set(x.taxa) for at, x in enumerate(result.genes) if found.needed[at] is not None}

    def species_in(names: Sequence[str], gene: int) -> set[int]:
        return {genes.place_of_tip[x] for x in names if x in tips[gene] and x in genes.place_of_tip}

    moved: dict[int, set[int]] = {}
    for move in found.moves:
        for mover in _movers(tree, clades, move):
            for gene in move.genes:
                if len(species := species_in(mover, gene)) == 1:
                    moved.setdefault(species.pop(), set()).add(gene)
    having = [0.0] * len(genes.species)
    for gene in tips:
        for place in species_in(result.genes[gene].taxa, gene):
            having[place] += genes.weights[gene]
    return {
        genes.species[place]: fsum(genes.weights[gene] for gene in own) / having[place]
        for place, own in moved.items()
        if having[place]
    }
