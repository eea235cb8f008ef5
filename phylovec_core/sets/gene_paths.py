"""One gene's fewest moves from the reference tree, in the reference's rooting."""

from __future__ import annotations

from functools import lru_cache

from ..comparison import Comparison, compare_pair
from ..options import Preparation
from ..prepare.pair import make_pair
from ..prepare.reroot import root_at
from ..prepare.rooting import root_on_group
from ..search.anneal import Landscape
from ..search.clusters import reduce_pair
from ..tree import Tree, restrict
from .concordance import Concordance
from .groups import clade_groups, names_in, single_taxa, splits_clash

STEPS_A_TAXON = 400
MOST_STEPS = 100_000
AS_THEY_ARE = Preparation("as-written", match_names=False)


def keeps_own_root(result: Concordance, gene: Tree) -> bool:
    root = result.preparation.root
    return root == "as-written" or bool(root == "auto" and gene.rooted and result.unmoved.rooted)


def rooted_gene(result: Concordance, gene: Tree) -> Tree:
    """A gene without a root of its own is rooted where that comes nearest to the reference's root.

    It must share two taxa with the reference.
    """
    if keeps_own_root(result, gene):
        return gene.declared(rooted=True)
    reference = restrict(result.tip_tree, gene.taxa)
    gene = restrict(gene, reference.taxa)
    single = single_taxa(reference.taxa)
    own, theirs = clade_groups(gene, single), clade_groups(reference, single)
    outgroup = min((theirs[node] for node in reference.children[0]), key=int.bit_count)
    if not any(splits_clash(outgroup, clade, own[0]) for clade in own):
        rooted = root_on_group(gene, names_in(outgroup, reference.taxa))
        assert rooted is not None  # No branch of the gene clashes with the group.
        return rooted

    def misplaced(node: int) -> int:
        count = (own[node] ^ outgroup).bit_count()
        return min(count, len(single) - count)

    return root_at(gene, min(range(1, len(own)), key=misplaced))


def _good_order(a: Tree, b: Tree) -> tuple[str, ...]:
    landscape = Landscape(a, b)
    if landscape.distance(a.taxa) == 1:  # The trees differ, so no order can do better.
        return a.taxa
    return landscape.improve(min(STEPS_A_TAXON * len(a.taxa), MOST_STEPS), [0])[1]


class Paths:
    """Finds a good order for each gene by a short annealing, which is not proven best."""

    def __init__(self, result: Concordance) -> None:
        self._result, self._known = result, set(result.tip_tree.taxa)
        self._good_order = lru_cache(1_000)(_good_order)  # Genes often repeat a conflict.

    def to(self, index: int) -> Comparison | None:
        """The reference against this gene, or None if they share fewer than three taxa."""
        gene = self._result.genes[index]
        if len(self._known.intersection(gene.taxa)) < 3:
            return None
        pair = make_pair(self._result.tip_tree, rooted_gene(self._result, gene), AS_THEY_ARE)
        reduction = reduce_pair(*pair.refined)
        orders = {one.node: self._good_order(one.a, one.b) for one in reduction.clusters}
        return compare_pair(pair, reduction.expand(orders))
