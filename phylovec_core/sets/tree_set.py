"""Many trees that are compared two at a time, with one taxon order for them all.

Each pair goes through the pipeline as two trees would alone: it is pruned to the taxa that the two
share, and only then rooted and collapsed. A set departs from that in three ways, each with a
notice: see `common_taxa_only` and `one_root` in `make_set`, and `_with_outgroup`.
"""

from __future__ import annotations

from collections import Counter
from collections.abc import Iterable, Sequence
from dataclasses import dataclass, replace
from functools import cached_property
from math import fsum
from typing import NamedTuple

from .._support.wording import counted, listed
from ..errors import PhylovecError
from ..options import Preparation
from ..order import taxon_order
from ..prepare import rooting
from ..prepare.collapse import collapse_weak
from ..prepare.pair import TreePair, as_pair
from ..prepare.pipeline import EachPrepared, bring_together, prepare_each
from ..prepare.reroot import is_unrooted, root_on_taxon
from ..prepare.taxa import all_taxa, common_taxa, prune_each, prune_to_common
from ..prepare.titles import TREES_A_AND_B, Titles, both_or_all, listed_titles, titles_where
from ..tree import Tree, restrict
from ..vector import Vector, encode


@dataclass(frozen=True, eq=False)
class TreeSet:
    """Get one from `make_set`.

    Attributes
    ----------
    trees, for_a_pair
        The trees before they are pruned for a pair, and the options for the steps that remain.
        To hand some of the trees to a comparison or a network, use `options_for`.
    collapsed
        Each tree on its own taxa, rooted as asked and without its weak branches.
    taxa
        Every taxon, in the set's order.
    splitting_the_outgroup
        The trees in which the outgroup is not one group.
    near_matches
        Names of the first tree, each with a name from another that nearly matches it.
    """

    trees: tuple[Tree, ...]
    collapsed: tuple[Tree, ...]
    taxa: tuple[str, ...]
    for_a_pair: Preparation
    notices: tuple[str, ...] = ()
    splitting_the_outgroup: frozenset[int] = frozenset()
    near_matches: tuple[tuple[str, str], ...] = ()

    @cached_property
    def names(self) -> tuple[str, ...]:
        return tuple(tree.name for tree in self.trees)

    @cached_property
    def vectors(self) -> list[Vector]:
        """Each collapsed tree's vector, over those of the taxa that it has."""
        return [encode(tree, self.order_of(tree.taxa)) for tree in self.collapsed]

    @cached_property
    def topologies(self) -> list[list[int]]:
        """Groups of trees with the same clades (or splits, if unrooted), commonest first."""
        groups: dict[object, list[int]] = {}
        for at, tree in enumerate(self.collapsed):
            order = self.order_of(tree.taxa)
            vector = (
                self.vectors[at] if tree.rooted else encode(root_on_taxon(tree, order[0]), order)
            )
            groups.setdefault((vector, order, tree.rooted), []).append(at)
        return sorted(groups.values(), key=lambda group: -self.share_of(group))

    def share_of(self, indices: Iterable[int]) -> float:
        """These trees' part of the whole set, by their weights."""
        return fsum(self.trees[at].weight for at in indices) / (self._total_weight or 1)

    @cached_property
    def _total_weight(self) -> float:
        return fsum(tree.weight for tree in self.trees)

    @cached_property
    def _rank(self) -> dict[str, int]:
        return {name: at for at, name in enumerate(self.taxa)}

    def order_of(self, taxa: Sequence[str]) -> tuple[str, ...]:
        """These taxa, in the set's order."""
        is_all = len(taxa) == len(self.taxa)
        return self.taxa if is_all else tuple(sorted(taxa, key=self._rank.__getitem__))

    def is_ready(self, index: int, needs_binary: bool) -> bool:
        """Whether a collapsed tree needs nothing more when it meets another that is ready."""
        tree = self.collapsed[index]
        return (
            bool(tree.rooted)
            and len(tree.taxa) == len(self.taxa)
            and index not in self.splitting_the_outgroup
            and (tree.is_binary or not needs_binary)
        )

    def options_for(self, indices: Sequence[int]) -> Preparation:
        """The options under which some of the `trees` are compared as they are in the set."""
        if not (outgroup := rooting.outgroup_in(self.for_a_pair.root)):
            return self.for_a_pair
        shared = set(common_taxa([self.trees[at] for at in indices]))
        present = tuple(name for name in outgroup if name in shared)
        return replace(self.for_a_pair, root=present if 0 < len(present) < len(shared) else "auto")

    def pair(self, one: int, other: int) -> TreePair | None:
        """Two of the trees as Compare would have them, or None if they share too few taxa."""
        both = self.trees[one], self.trees[other]
        if len(common_taxa(both)) < 2:
            return None
        each = EachPrepared(both, TREES_A_AND_B, self.options_for((one, other)))
        return as_pair(bring_together(each))


class SetRoots(NamedTuple):
    """A pair of the `trees` is to be rooted by `root`. `alone` has each rooted on its own taxa."""

    trees: Sequence[Tree]
    root: str | tuple[str, ...]
    alone: Sequence[Tree]
    notices: list[str]
    splitting_the_outgroup: frozenset[int] = frozenset()


def _with_outgroup(trees: Sequence[Tree], titles: Titles, outgroup: Sequence[str]) -> SetRoots:
    """Unlike two trees alone, a set may have trees that lack the outgroup, or part of it.

    A pair is rooted on the part that both have. In case that is none, each tree is first rooted on
    a taxon of the outgroup that it has itself, and one that has none is taken as unrooted.
    """
    names = tuple(dict.fromkeys(rooting.outgroup_names(list(all_taxa(trees)), outgroup)))
    on_a_taxon, alone, splitting = [], [], set()
    for at, tree in enumerate(trees):
        present = [name for name in names if name in tree.taxa]
        can_be_rooted = 0 < len(present) < len(tree.taxa)
        tree = root_on_taxon(tree, present[0]) if can_be_rooted else tree.declared(rooted=False)
        on_group = rooting.root_on_group(tree, present) if can_be_rooted and present[1:] else tree
        on_a_taxon.append(tree)
        alone.append(on_group or tree)
        if on_group is None:
            splitting.add(at)
    notice = f"{both_or_all(titles).title()} trees were rooted on {listed(names)}"
    if lacking := sum(not tree.rooted for tree in alone):
        notice += f", but for {counted(lacking, 'tree')} without it, taken as unrooted"
    notices = [f"{notice}."]
    if split_in := [titles[at] for at in sorted(splitting)]:
        notices.append(
            f"The outgroup is not one group in {listed_titles(split_in)}. Where it is not one "
            "group in both trees of a pair, both are rooted on the first of its taxa that they "
            "share."
        )
    return SetRoots(on_a_taxon, names, alone, notices, frozenset(splitting))


def _with_one_root(trees: Sequence[Tree], titles: Titles, common: Sequence[str]) -> SetRoots:
    # Two trees choose as they would alone, after they are pruned.
    voters = [restrict(tree, common) for tree in trees] if len(trees) == 2 else trees
    taxon = rooting.shared_root_taxon(voters, common)
    rooted = [root_on_taxon(tree, taxon) for tree in trees]
    notice = rooting.about_our_root(rooting.all_are_unrooted(titles), titles, taxon)
    if len(trees) > 2:
        notice += " Compared alone, two of them may be rooted on another taxon."
    return SetRoots(rooted, (taxon,), rooted, [notice])


def root_set(
    trees: Sequence[Tree], titles: Titles, root: rooting.Root, one_root: bool = False
) -> SetRoots:
    """Root trees that may have different taxa. `make_set` explains `one_root`."""
    if root == "auto":
        are_unrooted = one_root and not any(tree.rooted for tree in trees)
        if are_unrooted and (common := common_taxa(trees)):
            return _with_one_root(trees, titles, common)
        return SetRoots(trees, "auto", trees, [])
    if root == "midpoint":
        rooted = rooting.root_at_midpoints(trees, titles)
        return SetRoots(trees, "midpoint", rooted.trees, rooted.notices)
    if root == "as-written":
        rooted = rooting.root_as_written(trees, titles)
        alone = [tree if tree.rooted else tree.declared(rooted=True) for tree in rooted.trees]
        return SetRoots(trees, "as-written", alone, rooted.notices)
    return _with_outgroup(trees, titles, rooting.outgroup_in(root))


def remaining_steps(root: str | tuple[str, ...], options: Preparation) -> Preparation:
    """The options for two trees of a set, which have been through `prepare_each`."""
    return Preparation(root, match_names=False, min_support=options.min_support)


def _doubt_roots(given: Sequence[Tree], taxa: int) -> list[str]:
    """A notice if no file declares its root, and the trees' roots differ.

    Only the trees that have every taxon count, since only their roots can be compared.
    """
    full = [tree for tree in given if len(tree.taxa) == taxa]
    are_guessed = all(tree.rooted is None and not is_unrooted(tree) for tree in full)
    if taxa < rooting.FEWEST_TAXA_TO_DOUBT_A_ROOT or len(full) < 2 or not are_guessed:
        return []
    if 2 * max(Counter(map(rooting.root_split, full)).values()) > len(full):
        return []
    return [
        "No root is declared, and none is shared by most trees, which makes them look more "
        f"different. {rooting.ROOTS_MAY_BE_ARBITRARY}"
    ]


def make_set(
    given: Sequence[Tree],
    preparation: Preparation | None = None,
    common_taxa_only: bool = False,
    *,
    one_root: bool = True,
) -> TreeSet:
    """Do for each tree what does not depend on the tree that it meets.

    Parameters
    ----------
    common_taxa_only
        Prune all trees to the taxa that are in every one, rather than each pair to its own.
    one_root
        If all trees are unrooted and have a taxon in common, root all on the same one, rather than
        each pair on its own choice. Distances are then comparable from pair to pair.
    """
    options = preparation or Preparation()
    if len(given) < 2:
        raise PhylovecError("There is only one tree here, and a set needs two or more.")
    each = prepare_each(given, options, are_supports_shown=False)
    titles, prune = each.titles, prune_to_common if common_taxa_only else prune_each
    trees, about_taxa = prune(each.trees, titles, options.leave_out)
    if lone := titles_where(titles, (len(tree.taxa) < 2 for tree in trees)):
        raise PhylovecError(f"A tree needs two taxa to be compared: see {listed_titles(lone)}.")
    roots = root_set(trees, titles, options.root, one_root)
    collapsed, about_weak = collapse_weak(
        roots.alone, titles, options.min_support, each.trees, trees
    )
    taxa = list(all_taxa(trees))
    notices = [*each.notices, *about_taxa, *roots.notices]
    if options.unrooted:
        notices.insert(0, f"{both_or_all(titles).title()} trees were taken as unrooted.")
    elif options.root == "auto":
        notices += _doubt_roots(given, len(all_taxa(each.trees)) if about_taxa else len(taxa))
    return TreeSet(
        tuple(roots.trees),
        tuple(collapsed),
        taxon_order(taxa),
        remaining_steps(roots.root, options),
        (*notices, *about_weak),
        roots.splitting_the_outgroup,
        each.near_matches,
    )
