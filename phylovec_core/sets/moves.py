"""Recurrent moves: the same subtree going to the same place on the way to many gene trees.

A gene that lacks taxa, or has moved them elsewhere, cannot tell some branches of the reference
apart. So each of its moves has several *readings*, and is counted under the one that most genes
allow. A move past just one node gives the same tree as two other moves, and all three are one.
"""

from __future__ import annotations

from collections import Counter
from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from heapq import heapify, heappop, heappush
from itertools import product
from math import fsum
from typing import NamedTuple

from .._support.progress import Progress, ignore
from .._support.wording import counted
from ..comparison import Comparison
from ..prepare.rooting import ROOTS_MAY_BE_ARBITRARY, roots_conflict
from ..tree import Tree
from ..vector import BinaryVector, child_positions
from .concordance import Concordance
from .gene_paths import Paths, keeps_own_root
from .groups import Group, clade_groups, holds, names_in, single_taxa


@dataclass(frozen=True)
class RecurrentMove:
    """In the reference tree, the taxa `moving` become the sister group of those `joined`.

    Attributes
    ----------
    moving, joined
        Each is a clade, or some children of a polytomy. If the move goes up to the branch above a
        clade that holds `moving`, then `joined` is the rest of that clade.
    is_mutual
        The two are so near that moving `joined` to `moving` gives the same tree.
    genes
        The indices of the gene trees that need the move. Not all of them need have the clade that
        it makes, since later moves can break that up, and other trees can have it.
    source, target
        The reference's nodes below the branch that is cut, and below the one that is joined.
    """

    moving: tuple[str, ...]
    joined: tuple[str, ...]
    is_mutual: bool
    genes: tuple[int, ...]
    source: int
    target: int


@dataclass(frozen=True)
class RecurrentMoves:
    """The `moves`, commonest first, and the number that each gene needs (None if not examined)."""

    moves: tuple[RecurrentMove, ...]
    needed: tuple[int | None, ...]
    notices: tuple[str, ...]


class _Reading(NamedTuple):
    moving: Group
    joined: Group
    is_mutual: bool = False


class _Reference:
    """The reference tree, asked about groups as if it had only the taxa `among`."""

    def __init__(self, tree: Tree) -> None:
        self.tree, self.single = tree, single_taxa(tree.taxa)
        self.clades = clade_groups(tree, self.single)

    def top(self, group: Group) -> int:
        """The last common ancestor."""
        node = self.tree.leaves[group.bit_length() - 1]
        while not holds(self.clades[node], group):
            node = self.tree.parents[node]
        return node

    def filled(self, group: Group) -> Group:
        """The smallest clade, or union of a polytomy's children, that holds the group."""
        below = [self.clades[child] for child in self.tree.children[self.top(group)]]
        return sum(clade for clade in below if clade & group) or group

    def alike(self, group: Group, among: Group) -> list[Group]:
        """The filled group, and the clades above it that add none of `among`."""
        found, node = [self.filled(group)], self.top(group)
        while node >= 0 and self.clades[node] & among == found[0] & among:
            if self.clades[node] != found[0]:
                found.append(self.clades[node])
            node = self.tree.parents[node]
        return found

    def parent(self, group: Group, among: Group) -> Group:
        """The next larger clade, or the group itself at the root."""
        node = self.top(group)
        while node and self.clades[node] & among == group:
            node = self.tree.parents[node]
        return self.clades[node] & among

    def same_outcome(self, moving: Group, joined: Group, among: Group) -> list[_Reading]:
        """The moves that give the same tree as this one: none if it changes nothing."""
        joined &= ~moving
        parent = self.parent(moving, among)
        if not joined or moving | joined == parent or self.parent(joined, among) == parent:
            return []
        grandparent = self.parent(parent, among)
        # It moves up past one node, which gives the same tree as its sister joining its parent's
        # sister.
        if moving | joined == grandparent:
            nephew, aunt = parent - moving, grandparent - parent
        elif not joined & parent and self.parent(joined, among) == grandparent:
            nephew, aunt = moving, joined
        elif self._is_aunt(moving, joined, among):
            nephew, aunt = joined, moving
        else:
            return [_Reading(moving, joined)]
        same = [_Reading(nephew, aunt, is_mutual=True), _Reading(aunt, nephew)]
        family = self.parent(nephew, among)
        if family | aunt == self.parent(family, among):
            same.append(_Reading(family - nephew, nephew | aunt))
        return same

    def _is_aunt(self, group: Group, other: Group, among: Group) -> bool:
        family = self.parent(other, among)
        return not family & group and self.parent(family, among) == self.parent(group, among)

    def readings(self, moving: Group, joined: Group, among: Group) -> dict[_Reading, bool]:
        """What a gene's move may be on the whole tree, and whether that is the plainest reading."""
        found: dict[_Reading, bool] = {}
        on_its_taxa = self.same_outcome(moving, self.filled(joined) & among, among)
        for one in on_its_taxa:
            ends = self.alike(one.moving, among), self.alike(one.joined, among)
            for turn, (source, target) in enumerate(product(*ends)):
                if same := self.same_outcome(source, target, self.clades[0]):
                    found[same[0]] = found.get(same[0], False) or turn == 0
        return found


def _sisters(vector: BinaryVector, single: Sequence[Group]) -> dict[int, tuple[int, Group]]:
    """For each taxon's subtree, the smallest taxon of its sister, and that sister."""
    children = child_positions(vector)
    below = [(taxon, single[taxon - 1]) for taxon in vector]
    sisters = {}
    for at in range(len(vector) - 1, 0, -1):
        if children[at]:
            smallest, along = sisters[vector[at]] = below[at + 1]
            below[at] = smallest, along | below[children[at][1]][1]
    return sisters


def _moves_of(path: Comparison, reference: _Reference) -> Iterator[dict[_Reading, bool]]:
    single, head = [reference.single[name] for name in path.taxa], path.agreement.head_of
    pieces = {x: sum(single[at - 1] for at in taxa) for x, taxa in path.agreement.pieces.items()}
    before, after = _sisters(path.vector_a, single), _sisters(path.vector_b, single)
    for taxon in path.alignment.moved:
        (left, _), (arrived, sister) = before[taxon], after[taxon]
        host = pieces[head[arrived]]
        # The other pieces move too, so they cannot say where this one leaves or lands.
        among = pieces[taxon] | host | pieces[head[left]] | pieces[1]
        yield reference.readings(pieces[taxon], sister & host, among)


def _count(
    found: Sequence[tuple[int, dict[_Reading, bool]]], weights: Sequence[float]
) -> Iterator[tuple[_Reading, tuple[int, ...]]]:
    """Take the reading that most genes allow, by weight, set their moves aside, and repeat."""
    allowing: dict[_Reading, list[int]] = {}
    plainest: Counter[_Reading] = Counter()
    for at, (_, readings) in enumerate(found):
        for reading, is_plainest in readings.items():
            allowing.setdefault(reading, []).append(at)
            plainest[reading] += is_plainest
    taken: set[int] = set()

    def open_moves(reading: _Reading) -> dict[int, int]:
        return {found[at][0]: at for at in allowing[reading] if at not in taken}

    def standing(reading: _Reading) -> tuple[float, int, int, _Reading]:
        weight = fsum(map(weights.__getitem__, open_moves(reading)))
        return -weight, -plainest[reading], reading.moving.bit_count(), reading

    queue = list(map(standing, allowing))
    heapify(queue)
    while queue:
        was = heappop(queue)
        reading = was[-1]
        if not (by_gene := open_moves(reading)):
            continue
        if (now := standing(reading)) != was:
            heappush(queue, now)
            continue
        taken.update(by_gene.values())
        yield reading, tuple(by_gene)


def recurrent_moves(
    result: Concordance, *, every: int = 1, progress: Progress = ignore
) -> RecurrentMoves:
    """The moves that lead from the reference tree to many of the gene trees.

    Each gene is explained by the fewest subtree moves that a short search finds, and the same move
    is counted across genes. A gene may have other explanations that are just as short, so the
    counts are a guide. Lineage sorting and errors of inference cause such moves, as gene flow does.

    Parameters
    ----------
    result
        From `concordance`, whose root and thresholds apply. A gene keeps its root if both it and
        the reference came with one, and else is rooted as nearly as possible like the reference.
    every
        Examine one gene in so many.
    progress
        Is given the share of the work that is done, now and then.

    Returns
    -------
    RecurrentMoves

    Notes
    -----
    Takes some milliseconds for a gene of 50 taxa, and gives the same result on every run.

    Examples
    --------
    >>> from phylovec_core import read_tree, read_trees
    >>> from phylovec_core.sets.concordance import concordance
    >>> genes = read_trees("((a,b),((c,x),d)); ((a,b),((c,x),d)); (((a,x),b),(c,d));").trees
    >>> (move,) = recurrent_moves(concordance(genes[2], genes)).moves
    >>> move.moving, move.joined, move.genes
    (('x',), ('c',), (0, 1))
    """
    reference, paths = _Reference(result.tip_tree), Paths(result)
    needed: list[int | None] = [None] * len(result.genes)
    found, other_roots = [], 0
    for gene in range(0, len(needed), every):
        progress(gene / len(needed))
        if path := paths.to(gene):
            needed[gene] = path.hop
            if keeps_own_root(result, result.genes[gene]):
                other_roots += roots_conflict(path.pair.a, path.pair.b)
            found += [(gene, readings) for readings in _moves_of(path, reference)]
    taxa = result.tip_tree.taxa
    moves = tuple(
        RecurrentMove(
            names_in(moving, taxa),
            names_in(joined, taxa),
            is_mutual,
            genes,
            reference.top(moving),
            reference.top(joined),
        )
        for (moving, joined, is_mutual), genes in _count(found, [x.weight for x in result.genes])
    )
    notices = [f"One tree in {every:,} was examined."] if every > 1 else []
    if moved := sum(not keeps_own_root(result, gene) for gene in result.genes[::every]):
        notices.append(
            f"{counted(moved, 'tree was', 'trees were')} rooted as nearly as possible "
            "like the reference tree."
        )
    if other_roots and result.preparation.root == "auto":
        notices.append(
            f"{counted(other_roots, 'tree has', 'trees have')} another root than the reference, "
            f"which adds moves. {ROOTS_MAY_BE_ARBITRARY}"
        )
    return RecurrentMoves(moves, tuple(needed), tuple(notices))


def broken_clade(reference: Tree, move: RecurrentMove, gene: Tree) -> tuple[str, ...]:
    """A clade of the reference that the move does away with, on the taxa of a gene that has it."""
    places = _Reference(reference)
    among = clade_groups(gene, places.single)[0]
    moving = among & sum(places.single[name] for name in move.moving)
    family, target = places.parent(moving, among), among & places.clades[move.target]
    # A group that moves down into its sister does not break its parent's clade.
    is_into_sister = holds(family, target)
    return names_in(places.parent(target, among) if is_into_sister else family, reference.taxa)
