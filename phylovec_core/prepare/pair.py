"""Two trees made comparable, as far as that is possible without a taxon order."""

from __future__ import annotations

from collections.abc import Mapping
from dataclasses import dataclass, field, replace
from functools import cached_property

from ..options import Preparation
from ..robinson_foulds import count_unshared_clades
from ..tree import Tree
from ..vector import encode_all
from .links import Link
from .pipeline import PreparedTrees, prepare_trees
from .refine import refine
from .supports import support_choices
from .titles import TREES_A_AND_B


@dataclass(frozen=True)
class TreePair:
    """Two rooted trees on the same taxa, whose supports are percentages.

    Attributes
    ----------
    written, written_b
        The names in the order of each tree's text.
    has_doubtful_roots
        Neither file declares its root, the roots differ, and the user chose none.
    is_root_ours
        Phylovec picked the root, rather than a file or the user.
    support_choices
        If branches have several supports: the values for `Preparation.support`, each with words.
    near_matches
        Names from A and from B that nearly match. They are left out unless
        `Preparation.match_near` accepts them, and are listed either way.
    options, how_rooted
        What was asked for, and the words that follow "rooted" in a methods sentence.
    links
        For each taxon that is a link, its tip in A and its tip in B.
    unpruned
        If taxa were left out, the two trees before that.
    is_root_shared
        Both trees were given one root, by an outgroup or because one or both are unrooted.
    is_root_guessed
        The root is ours or doubtful, or was copied from a tree whose file does not declare it.
    """

    a: Tree
    b: Tree
    written: tuple[str, ...]
    written_b: tuple[str, ...]
    left_out: tuple[str, ...] = ()
    notices: tuple[str, ...] = ()
    has_doubtful_roots: bool = False
    is_root_ours: bool = False
    support_choices: tuple[tuple[str, str], ...] = ()
    near_matches: tuple[tuple[str, str], ...] = ()
    options: Preparation = field(default_factory=Preparation)
    how_rooted: str = "as written"
    links: Mapping[str, Link] = field(default_factory=dict, hash=False)
    unpruned: tuple[Tree, ...] = ()
    is_root_shared: bool = False
    is_root_guessed: bool = False

    @cached_property
    def refined(self) -> tuple[Tree, Tree]:
        """Each tree with those clades of the other that fit into its polytomies."""
        return refine(self.a, self.b), refine(self.b, self.a)

    @cached_property
    def rf(self) -> int:
        """The Robinson-Foulds distance, which is the same in every taxon order."""
        return count_unshared_clades(*encode_all((self.a, self.b), self.written))

    @property
    def is_rf_rooted(self) -> bool:
        """Whether `rf` counts clades, and so depends on the roots.

        If both trees were given their root on the same branch, that root adds nothing: `rf` is
        then the number of splits that are in only one tree, as for unrooted trees.
        """
        is_on_a_branch = all(tree.parents.count(0) == 2 for tree in (self.a, self.b))
        return not (self.is_root_shared and is_on_a_branch)

    @property
    def is_binary(self) -> bool:
        """Whether neither tree has a polytomy."""
        return self.a.is_binary and self.b.is_binary


def as_pair(prepared: PreparedTrees) -> TreePair:
    """The record of two trees that have been through the pipeline."""
    (a, b), (pruned_a, pruned_b), each = prepared.trees, prepared.pruned, prepared.each
    left_out: set[str] = set()
    if any(len(tree.taxa) > len(pruned_a.taxa) for tree in each.trees):
        left_out = {name for tree in each.trees for name in tree.taxa}.difference(pruned_a.taxa)
    return TreePair(
        a,
        b,
        pruned_a.taxa,
        pruned_b.taxa,
        left_out=tuple(sorted(left_out)),
        notices=prepared.notices,
        has_doubtful_roots=prepared.has_doubtful_roots,
        is_root_ours=prepared.rooted.is_ours,
        near_matches=each.near_matches,
        options=each.options,
        how_rooted=prepared.rooted.how,
        links=prepared.links,
        unpruned=each.trees if left_out else (),
        is_root_shared=prepared.rooted.is_shared,
    )


def make_pair(a: Tree, b: Tree, options: Preparation) -> TreePair:
    """Take two trees through the pipeline, as Tree A and Tree B."""
    pair = as_pair(prepare_trees((a, b), options, TREES_A_AND_B))
    is_copied = options.root == "auto" and pair.is_root_shared and not (a.rooted or b.rooted)
    is_guessed = pair.is_root_ours or pair.has_doubtful_roots or is_copied
    return replace(pair, support_choices=support_choices(a, b), is_root_guessed=is_guessed)
