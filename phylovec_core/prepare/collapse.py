"""Turning weak branches into polytomies, so that they stop counting as conflicts."""

from __future__ import annotations

from collections.abc import Sequence

from .._support.wording import counted
from ..tree import Tree, add_lengths, remove_nodes
from .reroot import join_root_supports
from .titles import Titles, is_pair


def _inner_branches(tree: Tree) -> set[int]:
    return set(tree.parents[1:]) - {0}


def short_nodes(tree: Tree, max_length: float) -> set[int]:
    """Inner nodes with a length up to `max_length`."""
    lengths, top = list(tree.lengths), tree.children[0]
    if tree.rooted is False and len(top) == 2:
        # The two branches at the root of an unrooted tree are one branch.
        left, right = top
        lengths[left] = lengths[right] = add_lengths(lengths[left], lengths[right])
    return {
        node
        for node in _inner_branches(tree)
        if (length := lengths[node]) is not None and length <= max_length
    }


def unsupported_nodes(tree: Tree, min_support: float) -> set[int]:
    """Inner nodes with support below `min_support`, in a tree whose supports are percentages."""
    return {
        node
        for node in _inner_branches(tree)
        if (support := tree.supports[node]) is not None and support < min_support
    }


def _about_collapsing(counts: Sequence[int], titles: Titles, test: str) -> list[str]:
    """A notice for each of two trees, or one for all."""
    if not is_pair(titles):
        return [f"Collapsed {counted(sum(counts), 'branch', 'branches')} with {test}."]
    return [
        f"{title}: collapsed {counted(count, 'branch', 'branches')} with {test}."
        for title, count in zip(titles, counts, strict=True)
    ]


def collapse_short(
    trees: Sequence[Tree], titles: Titles, max_length: float | None
) -> tuple[list[Tree], list[str]]:
    """The trees without their short branches, and what was done."""
    if max_length is None:
        return list(trees), []
    short = [short_nodes(tree, max_length) for tree in trees]
    test = f"length at most {max_length:g}" if max_length else "zero length"
    notices = _about_collapsing(list(map(len, short)), titles, test)
    return list(map(remove_nodes, trees, short)), notices


def _count_branches(tree: Tree, nodes: set[int], is_root_on_one_branch: bool) -> int:
    top = tree.children[0] if is_root_on_one_branch and len(nodes) > 1 else ()
    return len(nodes) - (len(top) == 2 and nodes >= set(top))


def collapse_weak(
    trees: Sequence[Tree],
    titles: Titles,
    min_support: float | None,
    whole: Sequence[Tree],
    before_rooting: Sequence[Tree],
) -> tuple[list[Tree], list[str]]:
    """The trees without their weak branches, and what was done. Their supports are percentages.

    The earlier forms of the trees serve the notices: the `whole` ones tell which had no supports,
    and those from `before_rooting` which have had a branch cut in two by a new root.
    """
    if not min_support:
        return list(trees), []
    is_cut = [
        tree is not old or not tree.rooted for tree, old in zip(trees, before_rooting, strict=True)
    ]
    trees = [tree if tree.rooted else join_root_supports(tree) for tree in trees]
    weak = [unsupported_nodes(tree, min_support) for tree in trees]
    counts = list(map(_count_branches, trees, weak, is_cut))
    notices = _about_collapsing(counts, titles, f"support below {min_support:g}%")
    has_none = [tree.supports.count(None) == len(tree.supports) for tree in whole]
    if is_pair(titles):
        for at in (0, 1):
            notices[at] += " It has no support values." if has_none[at] else ""
    elif any(has_none):
        notices[0] += f" {counted(sum(has_none), 'tree has', 'trees have')} no support values."
    return list(map(remove_nodes, trees, weak)), notices
