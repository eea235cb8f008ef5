"""Gene concordance: gene trees made comparable with a reference tree, and judged against it."""

from __future__ import annotations

from collections.abc import Collection, Iterable, Sequence
from dataclasses import dataclass, replace
from functools import cached_property
from math import isnan
from typing import NamedTuple

from .._support.pictured import Pictured
from .._support.progress import Progress, ignore
from .._support.wording import listed, quoted
from ..errors import PhylovecError
from ..formats.given import LinksLike, TreeLike, as_links, as_tree, as_trees
from ..options import Preparation
from ..order import taxon_order
from ..prepare.collapse import collapse_weak, unsupported_nodes
from ..prepare.links import with_links
from ..prepare.pipeline import prepare_each
from ..prepare.reroot import root_at_midpoint, root_on_taxon
from ..prepare.rooting import outgroup_in, shared_root_taxon
from ..prepare.taxa import about_near_matches, all_taxa, prune_each
from ..prepare.titles import quoted_names
from ..tree import Tree, restrict
from .species import Tips, about_tips, species_root, tips_of_species
from .tree_set import remaining_steps, root_set
from .verdicts import Branch, judge_branches

MOST_TAXA = 10_000
_REFERENCE = "The reference tree"


class GeneDistance(NamedTuple):
    """A gene tree against the reference, on the `taxa` that they share, in the order used.

    The distances are None if those are fewer than two.
    """

    name: str
    taxa: tuple[str, ...]
    hop: int | None
    rf: int | None


@dataclass(frozen=True, eq=False, repr=False)
class Concordance(Pictured):
    """Gene trees against a reference tree. Get one from `concordance`; it never changes.

    Attributes
    ----------
    reference
        The reference tree, rooted. The counts do not depend on the root.
    genes
        The gene trees, with the reference's spelling and without their weak branches.
    branches
        One `Branch` for each inner branch of the unrooted reference, from the root outwards.
    notices
        What was done to the trees, in sentences.
    near_matches
        Names of the reference and of the genes that nearly match, whether accepted or not.
    tips
        With links or repeated names, the genes' tips for each species of the reference. Else None.

    Notes
    -----
    These are internal: `tip_tree`; `unmoved`, which is that tree before it was rooted;
    `preparation`; and `for_distances`, the reference and the genes before a pair is pruned.
    """

    reference: Tree
    genes: tuple[Tree, ...]
    branches: tuple[Branch, ...]
    notices: tuple[str, ...]
    near_matches: tuple[tuple[str, str], ...]
    unmoved: Tree
    preparation: Preparation
    for_distances: tuple[Tree, ...] = ()
    tips: Tips | None = None

    @cached_property
    def tip_tree(self) -> Tree:
        """The reference for distances and moves, in which a species is a polytomy of its tips."""
        return with_links(self.reference, self.tips) if self.tips else self.reference

    @property
    def trees(self) -> tuple[GeneDistance, ...]:
        """Each gene's distances from the reference, as `compare` gives them with these options."""
        return self._distances[0]

    @property
    def is_rf_rooted(self) -> tuple[bool | None, ...]:
        """For each gene, whether its RF counts clades rather than splits. None if it has no RF."""
        return self._distances[1]

    @cached_property
    def _distances(self) -> tuple[tuple[GeneDistance, ...], tuple[bool | None, ...]]:
        from .pair_by_pair_distances import Pairs

        trees, root = list(self.for_distances), self.preparation.root
        taxa, genes = tuple(all_taxa(trees)), range(1, len(trees))
        if outgroup_in(root):
            trees, root = (
                list((roots := root_set(trees, quoted_names(trees), root)).trees),
                roots.root,
            )
        pairs = Pairs(trees, taxa, remaining_steps(root, self.preparation))
        rf = pairs.measure(0, genes, None)
        shared = [tuple(filter(set(x.taxa).__contains__, self.unmoved.taxa)) for x in self.genes]
        orders = list(map(taxon_order, shared))
        hops = pairs.measure(0, genes, pairs.ranks([taxa])).distances
        # Where the taxa that a gene shares are all numbers, they are put in natural order.
        if by_number := [at for at, order in enumerate(orders) if order != shared[at]]:
            naturally = pairs.ranks([taxon_order(taxa, "natural")])
            hops[by_number] = pairs.measure(0, [at + 1 for at in by_number], naturally).distances
        rows = tuple(
            GeneDistance(gene.name, order, _whole_number(hop), _whole_number(clades))
            for gene, order, hop, clades in zip(self.genes, orders, hops, rf.distances, strict=True)
        )
        kinds = zip(rows, rf.is_rf_rooted.tolist(), strict=True)
        return rows, tuple(None if row.rf is None else is_rooted for row, is_rooted in kinds)

    def __repr__(self) -> str:
        return f"<Concordance of {len(self.genes)} genes with {len(self.branches)} branches>"


def _whole_number(distance: float) -> int | None:
    return None if isnan(distance) else int(distance)


def _rooted(reference: Tree, root: str | tuple[str, ...]) -> tuple[Tree, list[str]]:
    if root != "auto":
        rooted = root_set([reference], [_REFERENCE], root).alone[0]
        how = {"as-written": "as written", "midpoint": "at its midpoint"}.get(str(root))
        names = [root] if isinstance(root, str) else root
        return rooted, [f"The reference tree was rooted {how or f'on {listed(names)}'}."]
    if reference.rooted:
        return reference, []
    if any(reference.lengths[1:]):
        rooted, how = root_at_midpoint(reference), "at its midpoint"
    else:
        outgroup = shared_root_taxon([reference], reference.taxa)
        rooted, how = root_on_taxon(reference, outgroup), f"on {quoted(outgroup)}"
    return rooted, [
        f"The reference tree is unrooted, so it was rooted {how}. That affects moves, but not "
        "the counts on branches."
    ]


def _about_taxa(reference: Tree, seen: Collection[str], near: Sequence[str]) -> list[str]:
    """`seen` has the genes' taxa, and `near` the notice about names that nearly match."""
    known = set(reference.taxa)
    if len(known.intersection(seen)) < 2:
        raise PhylovecError(
            "The gene trees and the reference tree have fewer than two taxa in common. The "
            f"reference has {listed(reference.taxa, 3)}; the genes have {listed(seen, 3)}. Are "
            f"the taxa named in the same way? If a species has several tips, link them to it. "
            f"{' '.join(near)}".rstrip()
        )
    reasons = {
        "Left out, as the reference tree lacks them": [name for name in seen if name not in known],
        "Only in the reference, so that the branches beside them cannot be judged": [
            name for name in reference.taxa if name not in seen
        ],
    }
    return [f"{reason}: {listed(names)}." for reason, names in reasons.items() if names]


def _about_the_spared_reference(reference: Tree, options: Preparation) -> list[str]:
    """This is where concordance departs from a comparison, in which both trees are collapsed."""
    if options.max_length is None and not (
        options.min_support and unsupported_nodes(reference, options.min_support)
    ):
        return []
    return [
        "The reference tree keeps all its branches for the counts and the moves. For a gene’s HOP "
        "and RF distances it is collapsed like the genes, as when two trees are compared."
    ]


def require_fitting_size(taxa: int) -> None:
    if not 2 <= taxa <= MOST_TAXA:
        raise PhylovecError(
            f"A reference tree must have from 2 to {MOST_TAXA:,} taxa, and this one has {taxa:,}."
        )


def judge(
    reference: Tree, genes: Sequence[Tree], options: Preparation, progress: Progress = ignore
) -> Concordance:
    """`concordance`, with its options in one record."""
    if not genes:
        raise PhylovecError("There are no gene trees.")
    require_fitting_size(len(reference.taxa))
    tips, about_links = tips_of_species(reference.taxa, list(all_taxa(genes)), options)
    species, root = reference, options.root
    if tips:
        reference, root = with_links(species, tips), species_root(root, tips)
        options = about_tips(options, tips)
    titles = _REFERENCE, *quoted_names(genes)
    each = prepare_each([reference, *genes], options, titles, are_supports_shown=False)
    (compared, *whole), left_out = prune_each(each.trees, titles, options.leave_out)
    unmoved = restrict(reference.declared(bool(compared.rooted)), compared.taxa)
    require_fitting_size(len(unmoved.taxa))
    near = about_near_matches(each.near_matches, options.match_near)
    about_taxa = _about_taxa(unmoved, all_taxa(whole), near)
    genes, weak = collapse_weak(whole, titles[1:], options.min_support, whole, whole)
    if tips:
        kept = set(unmoved.taxa)
        tips = {
            name: left
            for name, own in tips.items()
            if (left := tuple(filter(kept.__contains__, own)))
        }
        require_fitting_size(len(tips))
    species = restrict(species.declared(bool(unmoved.rooted)), tips) if tips else unmoved
    reference, about_root = _rooted(species, root)
    branches = judge_branches(reference, genes, progress, tips)
    spared_notice = _about_the_spared_reference(compared, options)
    notices = (*about_links, *each.notices, *left_out, *about_taxa, *weak, *spared_notice)
    return Concordance(
        reference,
        tuple(genes),
        branches,
        (*notices, *about_root),
        each.near_matches,
        unmoved,
        options,
        (compared, *whole),
        tips,
    )


def concordance(
    reference: TreeLike,
    genes: TreeLike | Iterable[TreeLike],
    *,
    root: str | Sequence[str] = Preparation.root,
    unrooted: bool = Preparation.unrooted,
    min_support: float | None = Preparation.min_support,
    max_length: float | None = Preparation.max_length,
    support: str = Preparation.support,
    match_near: bool = Preparation.match_near,
    leave_out: Collection[str] = Preparation.leave_out,
    match_names: bool = Preparation.match_names,
    links: LinksLike = Preparation.links,
) -> Concordance:
    """For each branch of a reference tree, which gene trees agree and what the others say.

    An inner branch of the unrooted reference has four groups of taxa around it. A gene tree is
    decisive for the branch if it has a taxon of each group, and concordant if it also has the
    branch's split, on the taxa that it holds. Other decisive genes pair the groups in one of the
    two other ways, contradict the branch otherwise, or leave it open by a polytomy. At a polytomy
    of the reference, a gene is decisive if it has two groups at each end of the branch.

    Parameters
    ----------
    reference
        A species tree, or any other, of up to 10,000 taxa, in any form that `compare` takes.
    genes
        The gene trees, or a text or a path with all of them. They may lack taxa; taxa that the
        reference lacks are ignored.
    root, unrooted
        As for `compare`. They change the distances and which side names a branch, but no count.
    min_support, max_length
        Collapse the genes' branches with less support, in percent, or with no greater length. The
        reference keeps all of its own, except in the distances of `Concordance.trees`.
    support, match_near, leave_out, match_names
        As for `compare`.
    links
        For several tips per species: links as for `compare`, such as a dictionary, ASTRAL's map or
        ``"prefix"``. A group is then all the tips of its species. A name that a gene tree's text
        repeats needs no link.

    Returns
    -------
    Concordance

    Raises
    ------
    PhylovecError
        If the genes share fewer than two taxa with the reference, or an option does not fit.

    Notes
    -----
    A binary gene tree takes O(n) operations on sets of n taxa, and one with polytomies up to O(n²).
    The definition is IQ-TREE's (Minh, Hahn and Lanfear 2020).

    Examples
    --------
    >>> from phylovec_core import read_tree, read_trees
    >>> genes = read_trees("((a,b),(c,d)); ((a,b),c,d); ((a,c),(b,d)); ((a,b),c);").trees
    >>> (branch,) = concordance(read_tree("(((a,b),c),d);"), genes).branches
    >>> branch.taxa, branch.decisive, branch.concordant, branch.pairings
    (('a', 'b'), 3, 2, (1, 0))
    """
    options = Preparation.from_arguments(
        root, unrooted, min_support, max_length, support, leave_out, match_names, match_near
    )
    notices: list[str] = []
    species = as_tree(reference, "The reference", notices)
    trees = as_trees(genes, notices, repeated_names=True)
    options = replace(options, links=as_links(links, species.taxa, list(all_taxa(trees))))
    result = judge(species, trees, options)
    return replace(result, notices=(*notices, *result.notices))
