"""Which genes say what about one branch of the reference tree, and how firmly."""

from __future__ import annotations

from typing import NamedTuple

from ..prepare.supports import in_percent
from ..tree import Tree, larger_support
from .concordance import Concordance
from .groups import Group, clade_groups, names_in, splits_clash
from .verdicts import Branch, Verdict


class GeneSupport(NamedTuple):
    """A gene tree by its index, and its support in percent for what it says."""

    gene: int
    support: float | None


class AgreeingGenes(NamedTuple):
    """Genes that say the same, the firmest first.

    For `Verdict.OTHER_CONFLICT`, their nearest branch has the clade with the taxa `gained` and
    without those `lost`.
    """

    verdict: Verdict
    genes: tuple[GeneSupport, ...]
    gained: tuple[str, ...] = ()
    lost: tuple[str, ...] = ()


# By a gene's index: the support of each split, under both of its sides, and the gene's tips.
GeneSupports = dict[int, tuple[dict[Group, float | None], Group]]


def _supports(gene: Tree, single: dict[str, Group]) -> tuple[dict[Group, float | None], Group]:
    clades = clade_groups(gene, single)
    supports: dict[Group, float | None] = {}
    for clade, support in zip(clades, in_percent(gene)[0].supports, strict=True):
        supports[clade] = supports[clades[0] - clade] = larger_support(supports.get(clade), support)
    return supports, clades[0]


def genes_by_verdict(
    result: Concordance, branch: Branch, known: GeneSupports | None = None
) -> list[AgreeingGenes]:
    """By verdict, and within one the commonest first. `known` keeps work for the next branch."""
    trees = branch.gene_trees
    single, clade = trees.single_tips, trees.tips_in(sum(branch.below))
    sides = [clade, *(trees.tips_in(group + branch.above[0]) for group in branch.below)]
    tips = list(single)
    genes: dict[tuple[Verdict, Group, Group], list[GeneSupport]] = {}
    for at, verdict in enumerate(map(Verdict, branch.verdicts)):
        support, gained, lost = None, 0, 0
        if verdict <= Verdict.OTHER_CONFLICT:
            if known is None:
                supports, present = _supports(result.genes[at], single)
            else:
                known[at] = known.get(at) or _supports(result.genes[at], single)
                supports, present = known[at]
            if verdict == Verdict.OTHER_CONFLICT:
                own = clade & present
                clashing = [side for side in supports if splits_clash(own, side, present)]
                side = min(clashing, key=lambda side: ((side ^ own).bit_count(), side))
                gained, lost = side & ~own, own & ~side
            else:
                side = sides[verdict] & present
            support = supports[side]
        genes.setdefault((verdict, gained, lost), []).append(GeneSupport(at, support))
    found = [
        AgreeingGenes(
            verdict,
            tuple(sorted(same, key=lambda gene: -(gene.support or 0))),
            names_in(gained, tips),
            names_in(lost, tips),
        )
        for (verdict, gained, lost), same in genes.items()
    ]
    return sorted(found, key=lambda agreeing: (agreeing.verdict, -len(agreeing.genes)))
