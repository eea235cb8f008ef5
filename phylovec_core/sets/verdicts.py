"""What each gene tree says about each inner branch of a reference tree."""

from __future__ import annotations

from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field, replace
from enum import IntEnum
from functools import cached_property
from math import fsum, nan
from typing import TYPE_CHECKING

from .._support.progress import Progress
from .._support.wording import listed
from ..tree import Tree
from .gene_trees import GeneTrees
from .groups import Group, clade_groups, names_in, single_taxa, splits_clash
from .lopsided import SIGNIFICANCE, corrected, two_sided_binomial

if TYPE_CHECKING:
    from .quartets import Shares


class Verdict(IntEnum):
    """What a gene tree says about a branch that parts the groups A and B from C and D."""

    CONCORDANT = 0
    FIRST_PAIRING = 1  # A with C
    SECOND_PAIRING = 2  # B with C
    OTHER_CONFLICT = 3
    UNRESOLVED = 4  # a polytomy allows the branch
    NOT_DECISIVE = 5


_PAIRINGS = Verdict.FIRST_PAIRING, Verdict.SECOND_PAIRING
_SWAP_PAIRINGS = bytes.maketrans(bytes(_PAIRINGS), bytes(reversed(_PAIRINGS)))


@dataclass(frozen=True, repr=False)
class Branch:
    """An inner branch of the reference tree, and what the gene trees say about it.

    Attributes
    ----------
    node
        The node below it in `Concordance.reference`.
    verdicts
        A `Verdict` for each gene tree, as its number.
    p_corrected
        `p_lopsided` after Holm's correction for the number of branches.

    Notes
    -----
    Where the branch ends in a polytomy of the reference, there are more than four groups and no
    pairings or quartets. `below`, `above`, `all_taxa` and `gene_trees` are internal.
    """

    node: int
    verdicts: bytes
    below: tuple[Group, ...]
    above: tuple[Group, ...]
    all_taxa: tuple[str, ...]
    gene_trees: GeneTrees = field(compare=False)
    p_corrected: float | None = None

    @property
    def taxa(self) -> tuple[str, ...]:
        """One side of the branch: that away from the root."""
        return names_in(sum(self.below), self.all_taxa)

    @property
    def groups(self) -> tuple[tuple[str, ...], ...]:
        """The groups around the branch: A and B, which make up `taxa`, then C and D."""
        return tuple(names_in(group, self.all_taxa) for group in (*self.below, *self.above))

    @property
    def decisive(self) -> int:
        """The number of genes that have a taxon of each group: IQ-TREE's gN."""
        return len(self.verdicts) - self.verdicts.count(Verdict.NOT_DECISIVE)

    @property
    def concordant(self) -> int:
        """The number of decisive genes that have the branch: gCF_N."""
        return self.verdicts.count(Verdict.CONCORDANT)

    @property
    def pairings(self) -> tuple[int, int]:
        """The numbers that put A with C, and B with C: gDF1_N and gDF2_N, the larger first."""
        count = self.verdicts.count
        return count(Verdict.FIRST_PAIRING), count(Verdict.SECOND_PAIRING)

    @property
    def other_conflict(self) -> int:
        """The number that contradict the branch in some other way."""
        return self.verdicts.count(Verdict.OTHER_CONFLICT)

    @property
    def unresolved(self) -> int:
        """The number whose polytomies leave it open. With `other_conflict`, they make gDFP_N."""
        return self.verdicts.count(Verdict.UNRESOLVED)

    @property
    def has_four_groups(self) -> bool:
        """Whether neither end is a polytomy of the reference."""
        return len(self.below) + len(self.above) == 4

    @cached_property
    def shares(self) -> dict[Verdict, float]:
        """Each verdict's share of the decisive genes, by weight. Empty if none is decisive."""
        weights = {
            verdict: self.gene_trees.weight_of(self.verdicts, verdict)
            for verdict in Verdict
            if verdict != Verdict.NOT_DECISIVE
        }
        total = fsum(weights.values())
        return {verdict: weight / total for verdict, weight in weights.items() if total}

    @property
    def percent(self) -> float | None:
        """The concordant genes as a percentage of the decisive ones, by weight: gCF."""
        return 100 * self.shares[Verdict.CONCORDANT] if self.shares else None

    def quartet_shares(self) -> Shares:
        """A NumPy array with a row for each gene: its shares of AB|CD, AC|BD and BC|AD.

        These are shares of all the quartets that take one tip from each group, and with several
        tips a species they are Twisst's topology weights. An unresolved quartet counts for none.
        The row is NaN if the gene is not decisive, or the branch does not have four groups.
        """
        import numpy as np

        verdicts = np.frombuffer(self.verdicts, np.uint8)
        shares = np.full((len(verdicts), 3), nan)
        if self.has_four_groups:
            # A gene that has one of the three splits resolves every quartet in that way.
            has_a_split = verdicts <= Verdict.SECOND_PAIRING
            shares[has_a_split] = np.eye(3)[verdicts[has_a_split]]
            if (others := ~has_a_split & (verdicts != Verdict.NOT_DECISIVE)).any():
                groups = (*self.below, *self.above)
                shares[others] = self.gene_trees.quartet_counter.shares(groups, others)
        return shares

    @cached_property
    def quartets(self) -> tuple[float, float, float] | None:
        """The quartet frequencies: the mean `quartet_shares` of the decisive genes, by weight."""
        import numpy as np

        if not (self.has_four_groups and self.shares):
            return None
        is_decisive = np.frombuffer(self.verdicts, np.uint8) != Verdict.NOT_DECISIVE
        weights = np.array(self.gene_trees.weights)[is_decisive]
        own, first, second = np.average(self.quartet_shares()[is_decisive], 0, weights).tolist()
        return own, first, second

    @property
    def p_lopsided(self) -> float | None:
        """The exact two-sided binomial test of whether the two `pairings` are equally common.

        It needs independent genes. None at a polytomy, and if the trees have different weights.
        """
        is_testable = self.has_four_groups and not self.gene_trees.is_weighted
        return two_sided_binomial(*self.pairings) if is_testable else None

    @property
    def is_lopsided(self) -> bool:
        """Whether `p_corrected` is below 0.05."""
        return self.p_corrected is not None and self.p_corrected < SIGNIFICANCE

    def genes(self, verdict: Verdict) -> tuple[int, ...]:
        """The indices of the gene trees that say this."""
        return tuple(at for at, said in enumerate(self.verdicts) if said == verdict)

    def __repr__(self) -> str:
        return f"<Branch to {listed(self.taxa, 2)}: {self.concordant} of {self.decisive} genes>"


@dataclass(frozen=True, slots=True)
class _Question:
    """A branch, as it is put to each gene. `pairings` has one side of each other split."""

    node: int
    below: tuple[Group, ...]
    above: tuple[Group, ...]
    clade: Group
    pairings: list[tuple[Group, Verdict]]


def _questions(reference: Tree, at_leaf: dict[str, Group]) -> list[_Question]:
    clades, children = clade_groups(reference, at_leaf), reference.children
    questions = []
    for node, parent in enumerate(reference.parents[1:], 1):
        siblings = [other for other in children[parent] if other != node]
        if parent == 0 and len(siblings) == 1:
            # The root lies on a branch, which is counted once, at the root's first child.
            siblings = list(children[siblings[0]]) if node == 1 else []
        below, above = (tuple(clades[x] for x in nodes) for nodes in (children[node], siblings))
        if parent:
            above += (clades[0] - clades[parent],)
        if below and above:
            sides = [group + above[0] for group in below] if len(below + above) == 4 else []
            pairings = list(zip(sides, _PAIRINGS, strict=False))
            questions.append(_Question(node, below, above, clades[node], pairings))
    return questions


class _Gene:
    """A gene tree's clades, on those of the reference's taxa that it has."""

    def __init__(self, tree: Tree, single: dict[str, Group]) -> None:
        groups = clade_groups(tree, single)
        self.present, self.clades = groups[0], set(groups)
        has_three_way_root = tree.parents.count(0) == 3
        self.is_resolved = len(groups) + has_three_way_root == 2 * len(tree.taxa) - 1

    def has_two_groups_at_each_end(self, question: _Question) -> bool:
        ends = question.below, question.above
        return all(sum(bool(group & self.present) for group in end) > 1 for end in ends)

    def without_the_branch(self, question: _Question) -> Verdict:
        present, clades = self.present, self.clades
        for pairing, verdict in question.pairings:
            side = pairing & present
            if side in clades or present - side in clades:
                return verdict
        is_denied = self.is_resolved or self.contradicts(question.clade & present)
        return Verdict.OTHER_CONFLICT if is_denied else Verdict.UNRESOLVED

    def contradicts(self, side: Group) -> bool:
        return any(splits_clash(side, clade, self.present) for clade in self.clades)

    def verdicts(self, questions: Sequence[_Question]) -> bytearray:
        present, clades = self.present, self.clades
        verdicts = bytearray([Verdict.CONCORDANT]) * len(questions)
        for at, question in enumerate(questions):
            if question.pairings:  # The usual case, spelt out for speed.
                (a, b), (c, d) = question.below, question.above
                is_decisive = a & present and b & present and c & present and d & present
            else:
                is_decisive = self.has_two_groups_at_each_end(question)
            if not is_decisive:
                verdicts[at] = Verdict.NOT_DECISIVE
            elif (own := question.clade & present) not in clades and present - own not in clades:
                verdicts[at] = self.without_the_branch(question)
        return verdicts


def _branch(question: _Question, verdicts: bytes, genes: GeneTrees) -> Branch:
    below = question.below
    first, second = (genes.weight_of(verdicts, pairing) for pairing in _PAIRINGS)
    if second > first:
        below, verdicts = below[::-1], verdicts.translate(_SWAP_PAIRINGS)
    return Branch(question.node, verdicts, below, question.above, genes.species, genes)


def judge_branches(
    reference: Tree,
    genes: Sequence[Tree],
    progress: Progress,
    tips: Mapping[str, Sequence[str]] | None = None,
) -> tuple[Branch, ...]:
    """Each inner branch of the unrooted reference, from the root outwards.

    `tips` has what the genes call each species, unless that is the species' own name.
    """
    gene_trees, table = GeneTrees(genes, reference.taxa, tips), bytearray()
    about_tips = _questions(reference, gene_trees.tips_of_species)
    for done, gene in enumerate(genes):
        table += _Gene(gene, gene_trees.single_tips).verdicts(about_tips)
        progress(done / len(genes))
    branches = [
        _branch(question, bytes(table[at :: len(about_tips)]), gene_trees)
        for at, question in enumerate(_questions(reference, single_taxa(reference.taxa)))
    ]
    p_values = corrected([branch.p_lopsided for branch in branches])
    return tuple(replace(x, p_corrected=p) for x, p in zip(branches, p_values, strict=True))
