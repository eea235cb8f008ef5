"""What a set of trees says about a reference tree, as the answer to one of the three questions."""

from __future__ import annotations

from collections import Counter
from collections.abc import Sequence
from dataclasses import dataclass
from functools import cached_property
from itertools import chain
from math import inf

from .analyses import STRONG_SUPPORT, Cell, Stance, stances
from .concordance import Concordance
from .gene_trees import GeneTrees
from .questions import ANALYSES, GENES, SAMPLES
from .rogues import MOST_TAXA_SEARCHED, Rogues, majority_rogues, reference_rogues
from .runs import RunFrequencies, compare_runs
from .splits import Splits, count_splits
from .verdicts import Branch, Verdict

MOST_ROGUES = 5
# Trees times their taxa squared: a few seconds' search for rogues on a reference tree.
_MOST_WORK_ON_ROGUES = 4_000_000
_FEWEST_TREES_FOR_ROGUES = 20


def lead_over_rivals(branch: Branch) -> float:
    """By how much the branch's quartet frequency exceeds the larger rival's, from -1 to 1.

    At a polytomy, the share of genes that have it less the share that contradict it.
    """
    if branch.quartets:
        return branch.quartets[0] - max(branch.quartets[1:])
    shares = branch.shares
    return shares[Verdict.CONCORDANT] - shares[Verdict.OTHER_CONFLICT] if shares else inf


def holds_in_all(cells: Sequence[Cell]) -> bool:
    """Whether every analysis that has enough of a clade's taxa has the clade."""
    said = {cell.stance for cell in cells} - {Stance.TOO_FEW_TAXA}
    return bool(said) and said <= {Stance.STRONG, Stance.WEAK}


@dataclass(frozen=True, eq=False)
class Findings:
    """Each part is worked out when it is first asked for.

    Gene i comes from ``runs[run_of[i]]``. An analysis supports a clade strongly from `threshold`.
    """

    result: Concordance
    question: str = GENES
    runs: tuple[str, ...] = ()
    run_of: tuple[int, ...] = ()
    threshold: float = STRONG_SUPPORT

    @cached_property
    def gene_trees(self) -> GeneTrees:
        result = self.result
        return GeneTrees(result.genes, result.reference.taxa, result.tips)

    @cached_property
    def splits(self) -> Splits:
        """The trees' splits, on those tips of the reference that every tree has."""
        genes = self.result.genes
        seen = Counter(chain.from_iterable(gene.taxa for gene in genes))
        return count_splits(
            genes, [x for x in self.gene_trees.single_tips if seen[x] == len(genes)]
        )

    @cached_property
    def has_same_taxa(self) -> bool:
        """Whether every tree has the reference's taxa, each once."""
        taxa = set(self.result.reference.taxa)
        return not self.gene_trees.tips and all(taxa.issubset(x.taxa) for x in self.result.genes)

    def cells_for(self, clades: Sequence[Sequence[str]]) -> list[tuple[Cell, ...]]:
        """What each tree says about each of these groups of the reference's taxa."""
        tips = self.gene_trees.tips
        in_genes = [[tip for x in clade for tip in tips[x]] for clade in clades] if tips else clades
        taxa = list(self.gene_trees.single_tips)
        return stances(self.result.genes, taxa, in_genes, self.threshold)

    @cached_property
    def cells(self) -> list[tuple[Cell, ...]]:
        """A row for each branch."""
        return self.cells_for([branch.taxa for branch in self.result.branches])

    @cached_property
    def in_all(self) -> tuple[int, int]:
        """The number of inner branches that hold in all trees, and of how many.

        With the same taxa throughout, those are the branches of the best resolved tree, so that
        neither number depends on the reference.
        """
        if not self.has_same_taxa:
            return sum(map(holds_in_all, self.cells)), len(self.cells)
        branches = Counter(chain.from_iterable(self.splits.trees_with.values()))
        return self.splits.in_all, max(branches.values(), default=0)

    @cached_property
    def ranking(self) -> list[int]:
        """The indices of the branches, the most contested first."""
        branches = self.result.branches

        def firmness(at: int) -> tuple[float, ...]:
            if self.question == ANALYSES:
                said = Counter(cell.stance for cell in self.cells[at])
                return -said[Stance.REJECTS], -said[Stance.COMPATIBLE], -said[Stance.WEAK]
            percent = inf if (own := branches[at].percent) is None else own
            return (
                (lead_over_rivals(branches[at]), percent) if self.question == GENES else (percent,)
            )

        return sorted(range(len(branches)), key=firmness)

    def contest(self, index: int) -> float:
        """How contested a branch is, from 0 to 1: the share of the trees that contradict it."""
        if self.question == ANALYSES:
            lacking = Stance.COMPATIBLE, Stance.REJECTS
            return sum(cell.stance in lacking for cell in self.cells[index]) / len(
                self.cells[index]
            )
        shares = self.result.branches[index].shares
        return sum(
            x for said, x in shares.items() if Verdict.CONCORDANT < said < Verdict.UNRESOLVED
        )

    @cached_property
    def run_frequencies(self) -> RunFrequencies | None:
        if self.question != SAMPLES or len(self.runs) < 2:
            return None
        return compare_runs(self.splits, self.runs, self.run_of)

    @cached_property
    def every_for_rogues(self) -> int:
        """One tree in so many is used in the search for rogues."""
        genes = self.result.genes
        work = len(self.result.reference.taxa) * sum(len(gene.taxa) for gene in genes)
        every = min(-(-work // _MOST_WORK_ON_ROGUES), len(genes) // _FEWEST_TREES_FOR_ROGUES)
        return 1 if self.has_same_taxa else max(1, every)

    @cached_property
    def rogues(self) -> Rogues | None:
        """The first few. None if there are too many taxa to search."""
        reference, trees = self.result.reference, self.gene_trees
        if self.has_same_taxa:
            is_small = len(reference.taxa) <= MOST_TAXA_SEARCHED
            return majority_rogues(self.splits, MOST_ROGUES) if is_small else None
        sample = trees.trees[:: self.every_for_rogues]
        if len(reference.taxa) * sum(len(gene.taxa) for gene in sample) > 4 * _MOST_WORK_ON_ROGUES:
            return None
        return reference_rogues(
            reference, GeneTrees(sample, trees.species, trees.tips), MOST_ROGUES
        )
