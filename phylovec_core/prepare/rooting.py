"""Choosing a root for trees on the same taxa."""

from __future__ import annotations

from bisect import bisect_left
from collections import Counter
from collections.abc import Sequence
from itertools import pairwise
from typing import NamedTuple

from .._support.wording import counted, listed, quoted
from ..errors import PhylovecError
from ..options.choices import ROOTS
from ..order import natural_key
from ..robinson_foulds import rf_distance
from ..tree import Tree, build_tree, remove_nodes
from ..vector import encode
from .refine import refine
from .reroot import (
    find_split,
    is_unrooted,
    join_root_supports,
    root_at,
    root_at_midpoint,
    root_on_taxon,
)
from .taxa import respellings
from .titles import Titles, both_or_all, is_pair, listed_titles, titles_where

Root = str | Sequence[str]


# With fewer taxa, trees are typed by hand, and their roots are meant.
FEWEST_TAXA_TO_DOUBT_A_ROOT = 5
DOUBTFUL_ROOTS = (
    "Neither file declares its root, and the two roots differ, which adds to the distance. "
    "ASTRAL and other programs write an unrooted tree as if it had a root: if these trees are "
    "such, take both as unrooted."
)
_OUTGROUP_SIZE = "The outgroup must hold at least one taxon, and not all of them."
ROOTS_MAY_BE_ARBITRARY = "If the roots were not meant, take all trees as unrooted."


class RootedTrees(NamedTuple):
    """The trees were rooted `how`.

    `is_shared` says that they were all given one root, and `is_ours` that neither a file nor the
    user chose it.
    """

    trees: list[Tree]
    notices: list[str]
    how: str
    is_shared: bool = False
    is_ours: bool = False


def root_trees(trees: Sequence[Tree], titles: Titles, root: Root) -> RootedTrees:
    """Root all trees: ``auto``, ``as-written``, ``midpoint``, a taxon, or a list of taxa."""
    if root == "midpoint":
        return root_at_midpoints(trees, titles)
    if outgroup := outgroup_in(root):
        return _root_on_outgroup(trees, titles, outgroup)
    if root not in ROOTS:
        raise PhylovecError(_OUTGROUP_SIZE)
    if root == "auto" and any(map(is_unrooted, trees)):
        return _root_alike(trees, titles)
    rooted = root_as_written(trees, titles)
    if len(trees) == 2 and _differ_only_in_root(trees[0], trees[1]):
        rooted.notices.append(
            "The trees differ only in where the root is. Root both on one outgroup to ignore that."
        )
    return rooted


def outgroup_in(root: Root) -> Sequence[str]:
    """The names that a choice of root gives, if it is an outgroup."""
    if not isinstance(root, str):
        return root
    return () if root in ROOTS else (root,)


def root_at_midpoints(trees: Sequence[Tree], titles: Titles) -> RootedTrees:
    """The trees need not have the same taxa."""
    everyone = both_or_all(titles).title()
    notices = [f"{everyone} trees were rooted at the midpoint of their longest path."]
    without_lengths = titles_where(titles, (not any(tree.lengths[1:]) for tree in trees))
    if is_pair(titles):
        notices += [
            f"{title} has no branch lengths, so its midpoint was found by counting branches."
            for title in without_lengths
        ]
    elif without_lengths:
        notices[0] += " Where a tree has no lengths, branches were counted."
    return RootedTrees(list(map(root_at_midpoint, trees)), notices, "at their midpoints")


def root_as_written(trees: Sequence[Tree], titles: Titles) -> RootedTrees:
    """The trees need not have the same taxa."""
    unrooted = titles_where(titles, map(is_unrooted, trees))
    notices = [f"{title} looks unrooted, and was rooted as written." for title in unrooted]
    if len(unrooted) > 1 and not is_pair(titles):
        notices = [f"{len(unrooted):,} trees look unrooted, and were rooted as written."]
    rooted = [join_root_supports(tree) if is_unrooted(tree) else tree for tree in trees]
    return RootedTrees(rooted, notices, "as written")


def doubt_about_roots(trees: Sequence[Tree]) -> list[str]:
    """A notice if trees on the same taxa, whose files declare no root, disagree about it."""
    first, *others = trees
    if len(first.taxa) < FEWEST_TAXA_TO_DOUBT_A_ROOT:
        return []
    if not any(roots_conflict(first, other) for other in others):
        return []
    about_many = (
        "No file declares its root, and the roots differ, which makes the trees look more "
        f"different. {ROOTS_MAY_BE_ARBITRARY}"
    )
    return [DOUBTFUL_ROOTS if len(trees) == 2 else about_many]


def roots_conflict(a: Tree, b: Tree) -> bool:
    """Whether no one root agrees with both. A polytomy agrees with each way to resolve it."""
    sides_a, sides_b = _root_sides(a), _root_sides(b)
    if len(sides_a) == len(sides_b) == 2:
        return not _is_a_root_side(b, min(sides_a, key=len))
    side_in_b = {name: at for at, side in enumerate(sides_b) for name in side}
    # Children of the two roots that share a taxon must lie on the same side of a common root. The
    # roots conflict if that puts all of them on one side.
    joined = [{side_in_b[name] for name in side} for side in sides_a]
    reached = joined.pop()
    while touching := [group for group in joined if group & reached]:
        joined = [group for group in joined if not group & reached]
        reached = reached.union(*touching)
    return not joined


def shared_root_taxon(trees: Sequence[Tree], common: Sequence[str]) -> str:
    """The taxon on which to root unrooted trees, whatever their order or that of their children.

    Programs write their outgroup next to the root, so take the taxon most often found there.
    """
    votes = Counter(
        tree.labels[leaf] for tree in trees for leaf in tree.leaves if tree.parents[leaf] == 0
    )
    most = max(votes[name] for name in common)
    return min((name for name in common if votes[name] == most), key=natural_key)


def about_our_root(reason: str, titles: Titles, taxon: str) -> str:
    return f"{reason}, so {both_or_all(titles)} were rooted on {quoted(taxon)}."


def all_are_unrooted(titles: Titles) -> str:
    return "Both trees are unrooted" if is_pair(titles) else "The trees are unrooted"


def _root_alike(trees: Sequence[Tree], titles: Titles) -> RootedTrees:
    """Unrooted trees take the root of the first rooted one. Failing that, all take one taxon."""
    unrooted, reason = titles_where(titles, map(is_unrooted, trees)), all_are_unrooted(titles)
    if len(unrooted) < len(trees):
        model, its_title = next(x for x in zip(trees, titles, strict=True) if not is_unrooted(x[0]))
        taken = [_take_root(tree, model) if is_unrooted(tree) else tree for tree in trees]
        if is_pair(titles):
            fits = f"{unrooted[0]} is unrooted, so it was given {its_title}'s root."
            reason = f"{unrooted[0]} is unrooted and lacks the split at {its_title}'s root"
        else:
            some = counted(len(unrooted), "tree is", "trees are")
            fits = f"{some} unrooted, and took the root of {its_title}."
            reason = f"{some} unrooted, and the root of {its_title} does not fit"
        if all(taken):
            how = f"where {its_title} has its root"
            return RootedTrees(list(filter(None, taken)), [fits], how, is_shared=True)
    taxon = shared_root_taxon(trees, trees[0].taxa)
    return RootedTrees(
        [root_on_taxon(tree, taxon) for tree in trees],
        [about_our_root(reason, titles, taxon)],
        f"on {quoted(taxon)}",
        is_shared=True,
        is_ours=True,
    )


def _root_sides(tree: Tree) -> list[tuple[str, ...]]:
    """The taxa below each child of the root."""
    starts, child = [], 0
    for _ in range(tree.parents.count(0)):
        child = tree.parents.index(0, child + 1)
        starts.append(bisect_left(tree.leaves, child))
    return [tree.taxa[start:end] for start, end in pairwise([*starts, len(tree.taxa)])]


def root_split(tree: Tree) -> frozenset[frozenset[str]]:
    """The groups into which the root parts the taxa."""
    return frozenset(map(frozenset, _root_sides(tree)))


def _is_a_root_side(tree: Tree, taxa: Sequence[str]) -> bool:
    return any(len(side) == len(taxa) and set(side) == set(taxa) for side in _root_sides(tree))


def _take_root(tree: Tree, model: Tree) -> Tree | None:
    """`tree` rooted as `model` is, or None if it lacks the split."""
    sides = _root_sides(model)
    side = min(sides, key=min)
    node = find_split(tree, set(side))
    if node is None:
        return None
    rooted = root_at(tree, node)
    if len(sides) == 2:
        return rooted
    # The model's root is a polytomy: the root belongs on the node at the far end of the branch.
    left, right = rooted.children[0]
    rest = right if set(_root_sides(rooted)[0]) == set(side) else left
    rooted = remove_nodes(rooted, {rest})
    return rooted if root_split(rooted) == root_split(model) else None


def _differ_only_in_root(a: Tree, b: Tree) -> bool:
    # Trees with the same splits differ by at most one node, and only if their roots differ.
    side = min(_root_sides(a), key=len)
    if abs(len(a.parents) - len(b.parents)) > 1 or (
        a.is_binary and b.is_binary and _is_a_root_side(b, side)
    ):
        return False
    if find_split(b, set(side)) is None or root_split(a) == root_split(b):
        return False
    first, second = (encode(root_on_taxon(tree, a.taxa[0]), a.taxa) for tree in (a, b))
    return rf_distance(first, second) == 0


def outgroup_names(taxa: Sequence[str], outgroup: Sequence[str]) -> list[str]:
    """The outgroup as the trees spell it."""
    spelling = respellings(taxa, outgroup)
    names = [spelling.get(name, name) for name in outgroup]
    if unknown := sorted(set(names).difference(taxa)):
        raise PhylovecError(
            f"Cannot root on {listed(unknown)}: the outgroup must be among the shared taxa, "
            f"such as {listed(taxa, 3)}."
        )
    if not 0 < len(set(names)) < len(taxa):
        raise PhylovecError(_OUTGROUP_SIZE)
    return names


def root_on_group(tree: Tree, names: Sequence[str]) -> Tree | None:
    """None if the group conflicts with the tree. A polytomy that allows it is resolved for it."""
    group = set(names)
    if find_split(tree, group) is None and not tree.is_binary:
        labels = ["", "", *dict.fromkeys(names), *(name for name in tree.taxa if name not in group)]
        rest = range(2 + len(group), len(labels))
        model = build_tree([range(1, rest.start), rest, *[()] * len(tree.taxa)], 0, labels)
        tree = refine(root_on_taxon(tree, names[0]), model)
    node = find_split(tree, group)
    return None if node is None else root_at(tree, node)


def _root_on_outgroup(
    trees: Sequence[Tree], titles: Titles, outgroup: Sequence[str]
) -> RootedTrees:
    names, everyone = outgroup_names(trees[0].taxa, outgroup), both_or_all(titles)
    rooted = [root_on_group(tree, names) for tree in trees]
    if all(rooted):
        how = f"on {listed(names)}"
        notice = f"{everyone.title()} trees were rooted {how}."
        return RootedTrees(list(filter(None, rooted)), [notice], how, is_shared=True)
    how = f"on {quoted(names[0])}"
    split_in = listed_titles(titles_where(titles, (tree is None for tree in rooted)))
    notice = f"The outgroup is not one group in {split_in}, so {everyone} trees were rooted {how}."
    on_one_taxon = [root_on_taxon(tree, names[0]) for tree in trees]
    return RootedTrees(on_one_taxon, [notice], how, is_shared=True)
