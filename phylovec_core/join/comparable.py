"""The trees that a network is to join, once they have been through the pipeline."""

from __future__ import annotations

from collections import Counter
from collections.abc import Sequence
from dataclasses import dataclass, replace
from functools import cached_property, reduce

from .._support.wording import counted
from ..errors import PhylovecError
from ..options import Preparation
from ..order import taxon_order
from ..prepare import taxa
from ..prepare.pipeline import prepare_trees
from ..prepare.refine import refine
from ..prepare.titles import TREES_A_AND_B
from ..search.clusters import shared_nodes
from ..tree import Tree, remove_nodes

MOST_TREES = 500


@dataclass(frozen=True)
class Comparable:
    """Rooted trees on the same `taxa`, which come in the automatic order. Each tree has a name."""

    trees: tuple[Tree, ...]
    taxa: tuple[str, ...]
    notices: tuple[str, ...]

    @property
    def is_binary(self) -> bool:
        return all(tree.is_binary for tree in self.trees)

    @cached_property
    def refined(self) -> tuple[Tree, ...]:
        """Each tree with those clades of the others that conflict with no tree."""
        if self.is_binary:
            return self.trees
        # A clade that conflicts with no tree conflicts with nothing that was taken before it.
        greedy = reduce(refine, self.trees)
        fitting = shared_nodes([greedy, *(refine(tree, greedy) for tree in self.trees)])
        agreed = remove_nodes(greedy, set(range(len(greedy.parents))).difference(fitting))
        return tuple(refine(tree, agreed) for tree in self.trees)


def named_after_file(trees: Sequence[Tree], stem: str) -> Sequence[Tree]:
    """A file's only tree is called what the file is."""
    return [replace(trees[0], name=stem)] if len(trees) == 1 else trees


def tree_names(trees: Sequence[Tree]) -> list[str]:
    """The trees' own names, with their numbers where names are missing or shared."""
    copies = Counter(tree.name for tree in trees)
    return [
        tree.name if tree.name and copies[tree.name] == 1 else f"{tree.name or 'Tree'} ({number})"
        for number, tree in enumerate(trees, 1)
    ]


def common_taxa(trees: Sequence[Tree], options: Preparation) -> list[str]:
    """The names in the first tree that every other has too, once names are matched."""
    return taxa.common_taxa(taxa.match_all_names(trees, options.match_names, options.match_near)[0])


def make_comparable(given: Sequence[Tree], options: Preparation) -> Comparable:
    """Match names, prune to the taxa that all share, root, and collapse weak branches."""
    if not 2 <= len(given) <= MOST_TREES:
        raise PhylovecError(
            f"A network joins 2 to {MOST_TREES} trees, and here there "
            f"{'is one' if len(given) == 1 else f'are {len(given):,}'}."
        )
    names = tree_names(given)
    named = [replace(tree, name=name) for tree, name in zip(given, names, strict=True)]
    prepared = prepare_trees(named, options, TREES_A_AND_B if len(named) == 2 else ())
    trees = [
        replace(t, name=name, rooted=True) for t, name in zip(prepared.trees, names, strict=True)
    ]
    notices = prepared.notices
    if unresolved := sum(not tree.is_binary for tree in trees):
        notices += (
            f"{counted(unresolved, 'tree has', 'trees have')} polytomies (nodes with more than two "
            "children). They are resolved to agree with the other trees as far as can be found.",
        )
    return Comparable(tuple(trees), taxon_order(prepared.pruned[0].taxa), notices)
