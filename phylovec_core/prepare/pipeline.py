"""The one way in which any number of trees are made comparable.

The steps come in this order: links, names, the scale of supports, short branches, pruning, the
root, and weak branches. Support comes last, because pruning and rooting merge branches: only then
is it known which splits there are, and how well each is supported.

`prepare_each` takes the steps that leave every tree its own taxa, and `bring_together` the rest.
A comparison and a network bring all their trees together at once. A matrix and gene concordance
bring them together two at a time: see `sets.tree_set`.
"""

from __future__ import annotations

from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field, replace

from .._support.wording import counted
from ..options import Preparation
from ..options.choices import ROOTS
from ..tree import Tree
from . import taxa
from .collapse import collapse_short, collapse_weak
from .links import Link, link_trees
from .reroot import is_unrooted
from .rooting import RootedTrees, doubt_about_roots, root_trees
from .supports import about_unlike_supports, in_percent
from .titles import Titles, is_pair, quoted_names


@dataclass(frozen=True)
class EachPrepared:
    """Trees with matched names and without short branches, each declared rooted or unrooted.

    Attributes
    ----------
    titles
        What notices call the trees.
    near_matches
        Names of the first tree, each with a name from another that nearly matches it.
    are_roots_guessed
        No file declares a root, every tree is written as if it had one, and the user chose none.
    """

    trees: tuple[Tree, ...]
    titles: Titles
    options: Preparation
    notices: tuple[str, ...] = ()
    near_matches: tuple[tuple[str, str], ...] = ()
    are_roots_guessed: bool = False


@dataclass(frozen=True)
class PreparedTrees:
    """Rooted trees on the same taxa, without their weak branches.

    Attributes
    ----------
    each, pruned, rooted
        The trees at the earlier steps. The `pruned` ones have their taxa in the order written.
    notices
        What was done at all the steps.
    links
        For each taxon that is a link, its tip in the first tree and its tip in the second.
    """

    trees: tuple[Tree, ...]
    each: EachPrepared
    pruned: tuple[Tree, ...]
    rooted: RootedTrees
    notices: tuple[str, ...]
    has_doubtful_roots: bool
    links: Mapping[str, Link] = field(default_factory=dict, hash=False)


def _supports_in_percent(
    trees: Sequence[Tree], titles: Titles, options: Preparation
) -> tuple[list[Tree], list[str]]:
    scaled = [in_percent(tree, options.support, bool(options.min_support)) for tree in trees]
    alike: dict[tuple[int, str], list[str]] = {}
    for at, (title, (_, sentences)) in enumerate(zip(titles, scaled, strict=True)):
        for sentence in sentences:
            # Sentences that start alike differ only in their examples, so one stands for many.
            kind = at if is_pair(titles) else 0, sentence[:20]
            alike.setdefault(kind, []).append(f"{title} {sentence}")
    notices = [
        f"{first} The same rule was applied to {counted(len(others), 'other tree')}."
        if others
        else first
        for first, *others in alike.values()
    ]
    if options.min_support or options.support != Preparation.support:
        notices += about_unlike_supports(trees, options.support)
    return [tree for tree, _ in scaled], notices


def prepare_each(
    given: Sequence[Tree],
    options: Preparation,
    titles: Titles = (),
    *,
    are_supports_shown: bool = True,
) -> EachPrepared:
    """Match names, put supports in percent, and collapse short branches.

    Notices call the trees by their `titles`, or else by their names. Unless the supports
    `are_supports_shown`, they are only turned into percentages if an option depends on them, which
    saves time on thousands of trees.
    """
    titles = titles or quoted_names(given)
    trees, near, about_names = taxa.match_all_names(given, options.match_names, options.match_near)
    about_supports: list[str] = []
    if are_supports_shown or options.min_support or options.support != Preparation.support:
        trees, about_supports = _supports_in_percent(trees, titles, options)
    # Whether a tree is rooted is settled now, as collapsing and pruning change its root's degree.
    trees = [tree.declared(rooted=not (options.unrooted or is_unrooted(tree))) for tree in trees]
    are_roots_guessed = (
        options.root == "auto"
        and all(tree.rooted for tree in trees)
        and all(tree.rooted is None for tree in given)
    )
    trees, about_lengths = collapse_short(trees, titles, options.max_length)
    notices = *about_names, *about_supports, *about_lengths
    return EachPrepared(tuple(trees), titles, options, notices, tuple(near), are_roots_guessed)


def bring_together(each: EachPrepared) -> PreparedTrees:
    """Prune the trees to the taxa that all of them have, root them, and collapse weak branches."""
    titles, options = each.titles, each.options
    pruned, about_taxa = taxa.prune_to_common(each.trees, titles, options.leave_out)
    rooted = root_trees(pruned, titles, options.root)
    trees, about_weak = collapse_weak(rooted.trees, titles, options.min_support, each.trees, pruned)
    doubt = doubt_about_roots(trees) if each.are_roots_guessed else []
    notices = *each.notices, *about_taxa, *rooted.notices, *about_weak, *doubt
    return PreparedTrees(tuple(trees), each, tuple(pruned), rooted, notices, bool(doubt))


def prepare_trees(
    given: Sequence[Tree], options: Preparation, titles: Titles = ()
) -> PreparedTrees:
    """All the steps, for two or more trees. Links are for two."""
    if not options.links:
        return bring_together(prepare_each(given, options, titles))
    if len(given) > 2:
        prepared = prepare_trees(given, replace(options, links=()), titles)
        unused = "Links join the tips of two trees. Here there are more, so they were not used."
        return replace(prepared, notices=(unused, *prepared.notices))
    linked, root = link_trees(given[0], given[1], options.links), options.root
    if root not in ROOTS:
        root = linked.taxa_at([root] if isinstance(root, str) else root)
    options = replace(options, links=(), root=root, leave_out=linked.taxa_at(options.leave_out))
    prepared = prepare_trees((linked.a, linked.b), options, titles)
    return replace(prepared, links=linked.ends, notices=(*linked.notices, *prepared.notices))
