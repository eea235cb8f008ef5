"""The consensus of a set of trees, with its rogues and the agreement of its runs."""

from __future__ import annotations

from collections import defaultdict
from collections.abc import Collection, Iterable, Iterator, Sequence
from dataclasses import dataclass, replace
from functools import cached_property
from math import fsum

from .._support.wording import counted, listed
from ..errors import PhylovecError
from ..formats.given import TreeLike, as_trees
from ..formats.many_files import Run
from ..options import Preparation
from ..prepare.rooting import shared_root_taxon
from ..prepare.taxa import all_taxa
from ..tree import Tree, build_tree, remove_nodes, restrict
from .groups import Group, clade_groups, members, single_taxa
from .pool import Pool, pool_runs
from .rogues import MOST_TAXA_SEARCHED, Rogue, Rogues, majority_rogues
from .runs import compare_runs
from .splits import ROUNDING, Splits, count_splits, is_majority
from .tree_set import make_set

RULES = {
    "extended": "the branches that are in most trees, and then the commonest that fit",
    "majority": "the branches that are in most trees",
    "strict": "the branches that are in every tree",
}
RAREST_IN_A_CONSENSUS = 0.05


def _kept_clades(
    trees: Sequence[Tree], trees_with: dict[Group, list[int]], rule: str
) -> Iterator[tuple[Group, float]]:
    """The clades that the consensus keeps, with their frequencies, the commonest first."""
    weights = [tree.weight for tree in trees]
    total, kept = fsum(weights), list[Group]()
    # A clade of one tree is no consensus, unless that tree's weight stands for many.
    fewest = min(2, len(trees)) if len(set(weights)) == 1 else 1
    frequency = {x: fsum(map(weights.__getitem__, own)) / total for x, own in trees_with.items()}
    for clade in sorted(frequency, key=frequency.__getitem__, reverse=True):
        if rule == "strict":
            is_kept = len(trees_with[clade]) == len(trees)
        else:
            # Two clades that most trees have are in one tree together, and so they fit.
            is_kept = is_majority(frequency[clade]) or (
                rule == "extended"
                and len(trees_with[clade]) >= fewest
                and frequency[clade] > RAREST_IN_A_CONSENSUS - ROUNDING
                and all(clade & other in (0, clade, other) for other in kept)
            )
        if is_kept:
            kept.append(clade)
            yield clade, frequency[clade]


def _tree_of(frequency: dict[Group, float], taxa: Sequence[str]) -> Tree:
    """The tree of these compatible clades, which include the whole and every single taxon."""
    clades = sorted(frequency, key=lambda clade: -clade.bit_count())
    children: list[list[int]] = [[] for _ in clades]
    smallest_around = [0] * len(taxa)
    first = [0] * len(clades)
    for node, clade in enumerate(clades[1:], 1):
        inside = members(clade)
        first[node] = inside[0]
        children[smallest_around[inside[0]]].append(node)
        for taxon in inside:
            smallest_around[taxon] = node
    labels = ["" if below else taxa[at] for at, below in zip(first, children, strict=True)]
    supports = [
        round(frequency[x], 6) if at and children[at] else None for at, x in enumerate(clades)
    ]
    in_order = [sorted(below, key=first.__getitem__) for below in children]
    return build_tree(in_order, 0, labels, supports=supports)


def consensus_tree(trees: Sequence[Tree], rule: str = "extended") -> Tree:
    """The consensus by one of the `RULES`. A branch's support is its frequency, by weight.

    The trees must all have the same taxa. If any is unrooted, so is the consensus, and splits are
    counted. A clade that the extended rule adds must be in two trees, and in one in twenty.

    >>> from phylovec_core import read_trees, write_newick
    >>> trees = read_trees("(((a,b),c),d); (((a,c),b),d); (((b,c),a),d);").trees
    >>> write_newick(consensus_tree(trees)), write_newick(consensus_tree(trees * 2))
    ('((a,b,c)1,d);', '(((a,b)0.333333,c)1,d);')
    """
    taxa, is_rooted = trees[0].taxa, all(tree.rooted is not False for tree in trees)
    single, everyone = single_taxa(taxa), (1 << len(taxa)) - 1
    # A split is counted as the clade that it would be with the root on one taxon.
    outgroup = 0 if is_rooted else single[shared_root_taxon(trees, taxa)]
    trees_with: dict[Group, list[int]] = defaultdict(list)
    for at, tree in enumerate(trees):
        clades = (everyone ^ x if x & outgroup else x for x in clade_groups(tree, single))
        for clade in dict.fromkeys(clades):
            if clade & (clade - 1):
                trees_with[clade].append(at)
    trivial = dict.fromkeys([everyone, *single.values()], 1.0)
    tree = _tree_of(dict(_kept_clades(trees, trees_with, rule)) | trivial, taxa)
    if not is_rooted:
        tree = remove_nodes(tree, [node for node in tree.children[0] if tree.children[node]])
    name = "Strict consensus" if rule == "strict" else "Majority consensus"
    return replace(tree, name=name, rooted=trees[0].rooted and is_rooted)


@dataclass(frozen=True, eq=False, repr=False)
class Consensus:
    """What a set of trees agrees on. Get one from `consensus`; it never changes.

    Attributes
    ----------
    tree
        The consensus. A branch's support is its frequency, from 0 to 1.
    trees
        The number of trees that were counted.
    asdsf
        The average standard deviation of split frequencies between runs, as in MrBayes. None for
        one run.
    notices
        What was done to the trees, in sentences.

    Notes
    -----
    `splits` is internal.
    """

    tree: Tree
    trees: int
    asdsf: float | None
    notices: tuple[str, ...]
    splits: Splits

    @property
    def in_all(self) -> int:
        """The number of inner branches that every tree has, the trees taken as unrooted."""
        return self.splits.in_all

    @cached_property
    def _rogues(self) -> Rogues:
        is_searched = len(self.splits.taxa) <= MOST_TAXA_SEARCHED
        return majority_rogues(self.splits, None if is_searched else 0)

    @property
    def resolution(self) -> float:
        """The sum of the frequencies of the splits in most trees, divided by n - 3 for n taxa."""
        return self._rogues.resolution

    @property
    def rogues(self) -> tuple[Rogue, ...]:
        """Each `taxon` whose removal raises the resolution, once those before it are gone.

        Its `gain` is by how much. They are sought among up to 2,000 taxa.
        """
        return self._rogues.ranked

    def __repr__(self) -> str:
        return f"<Consensus of {self.trees} trees with {len(self.tree.taxa)} taxa>"


def _fullest_block(trees: Sequence[Tree]) -> tuple[list[int], list[str]]:
    """Some trees, and the commonest taxa, which all of those have: the most branches in all."""
    taxa = [name for name, _ in all_taxa(trees).most_common()]
    if all(len(tree.taxa) == len(taxa) for tree in trees):
        return list(range(len(trees))), taxa
    reach = [
        next((at for at, name in enumerate(taxa) if name not in own), len(taxa))
        for own in (set(tree.taxa) for tree in trees)
    ]
    choices = list(enumerate(sorted(reach, reverse=True), 1))[1:]
    _, size = max(choices, key=lambda choice: choice[0] * (choice[1] - 3))
    if size < 4:
        raise PhylovecError(
            "These trees share too few taxa for a consensus. Set them against a species tree."
        )
    return [at for at, own in enumerate(reach) if own >= size], taxa[:size]


def summarise_pool(pool: Pool, options: Preparation, rule: str) -> Consensus:
    """`consensus`, with its options in one record."""
    if rule not in RULES:
        raise PhylovecError("The rule must be extended, majority or strict.")
    whole = make_set(pool.trees, options, one_root=False)
    notices, (kept, taxa) = list(whole.notices), _fullest_block(whole.collapsed)
    trees = [whole.collapsed[at] for at in kept]
    if rare := sorted(set(whole.taxa).difference(taxa)):
        trees = [restrict(tree, taxa) for tree in trees]
        notices.append(f"Left out, as too many trees lack them: {listed(rare)}.")
    if dropped := len(pool.trees) - len(trees):
        notices.append(
            f"A consensus needs the same taxa throughout, so it does not count "
            f"{counted(dropped, 'tree that lacks', 'trees that lack')} some."
        )
    if len(taxa) > MOST_TAXA_SEARCHED:
        notices.append(f"Rogues are not sought among more than {MOST_TAXA_SEARCHED:,} taxa.")
    splits = count_splits(trees, trees[0].taxa)
    runs = pool.runs and compare_runs(splits, pool.runs, [pool.run_of[at] for at in kept])
    asdsf = runs.asdsf if runs else None
    return Consensus(consensus_tree(trees, rule), len(trees), asdsf, tuple(notices), splits)


def consensus(
    *runs: TreeLike | Iterable[TreeLike],
    rule: str = "extended",
    burn_in: float = 0,
    thin: int = 1,
    root: str | Sequence[str] = Preparation.root,
    unrooted: bool = Preparation.unrooted,
    min_support: float | None = Preparation.min_support,
    max_length: float | None = Preparation.max_length,
    support: str = Preparation.support,
    match_near: bool = Preparation.match_near,
    leave_out: Collection[str] = Preparation.leave_out,
    match_names: bool = Preparation.match_names,
) -> Consensus:
    """The consensus of some trees, the taxa that blur it, and whether their runs agree.

    Trees count by their weights. If they have different taxa, the rarest taxa and the trees that
    lack any other are left out, so as to keep the most branches in all, with a notice.

    Parameters
    ----------
    runs
        One argument for each run: its trees in any form that `compare` takes, or a text or a path
        with all of them. Arguments that each hold one tree make one run together.
    rule
        ``"strict"`` keeps the branches of every tree, and ``"majority"`` those of more than half.
        ``"extended"`` then adds the commonest that fit, down to those in 5% and in two trees.
    burn_in, thin
        Drop this percentage from the start of each run, and then keep one tree in `thin`.
    root, unrooted, min_support, max_length, support, match_near, leave_out, match_names
        As for `compare`. If any tree is unrooted, so is the consensus.

    Returns
    -------
    Consensus

    Raises
    ------
    PhylovecError
        If fewer than two trees are left, they share too few taxa, or an option does not fit.

    Notes
    -----
    Takes time in proportion to the number of trees. The ASDSF is that of MrBayes: over the splits
    with a frequency of 0.10 or more in some run. Rogues are chosen one at a time by RogueNaRok's
    criterion (Aberer, Krompass and Stamatakis 2013).

    Examples
    --------
    >>> result = consensus("((a,x),b,(c,(d,e))); (a,b,(c,(d,(e,x)))); (a,b,((c,x),(d,e)));")
    >>> result.in_all, result.asdsf, [rogue.taxon for rogue in result.rogues]
    (0, None, ['x'])
    """
    options = Preparation.from_arguments(
        root, unrooted, min_support, max_length, support, leave_out, match_names, match_near
    )
    if not 0 <= burn_in < 100 or thin < 1:
        raise PhylovecError("The burn-in must be from 0 to below 100, and thin at least 1.")
    if not runs:
        raise PhylovecError("There are no trees.")
    notices: list[str] = []
    pool = pool_runs([Run(f"Run {at}", as_trees(run, notices)) for at, run in enumerate(runs, 1)])
    notices += pool.about_thinning(burn_in, thin)
    result = summarise_pool(pool.thinned(burn_in, thin), options, rule)
    return replace(result, notices=(*notices, *result.notices))
