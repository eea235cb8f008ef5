"""Which of a branch's supports counts, and that support as a percentage."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import replace

from .._support.labels import positions_in_use, split_label
from .._support.wording import quoted
from ..options.choices import LAST, SUPPORTS
from ..tree import Tree
from .support_scale import are_node_numbers, full_support, labels_with_several

MAYBE_UNLIKE = "may not be the same kind in each"  # the words that mark this warning


def _example(labels: list[str]) -> str:
    """A label whose values differ, so that it shows which is which."""
    return max(labels, key=lambda label: len(set(split_label(label).supports) - {None}))


def support_choices(*trees: Tree) -> tuple[tuple[str, str], ...]:
    """Each value that `Preparation.support` can usefully take, with words for it. None, or 2+."""
    labels = max(map(labels_with_several, trees), key=lambda row: len(positions_in_use(row)))
    if len(positions := positions_in_use(labels)) < 2:
        return ()
    example = _example(labels)
    choices = []
    for (key, word), position in zip([*SUPPORTS.items()][:-1], positions, strict=False):
        value = split_label(example).support(position)
        choices.append((key, word if value is None else f"{word}: {value:g} of {example}"))
    if len(set(map(_kind_count, trees)) - {0}) > 1 or len(positions) > len(choices):
        choices.append((LAST, "The last in each tree"))
    return tuple(choices)


def _kind_count(tree: Tree) -> int:
    """How many supports a branch of this tree has."""
    has_any = tree.supports.count(None) < len(tree.supports)
    return max(len(positions_in_use(labels_with_several(tree))), has_any)


def _rank(which: str, kinds: int) -> int:
    """Which of so many supports is meant, counting from 0."""
    return kinds - 1 if which == LAST else min(list(SUPPORTS).index(which), kinds - 1)


def about_unlike_supports(trees: Sequence[Tree], which: str) -> list[str]:
    """A warning if the trees have different numbers of supports, and `which` may mix up kinds."""
    examples = {_kind_count(tree): tree for tree in trees if which != LAST}
    counts = sorted(examples.keys() - {0})
    are_all_last = all(_rank(which, count) == count - 1 for count in counts)
    if len(counts) < 2 or are_all_last or (which == "first" and counts[0] > 1):
        return []
    example = quoted(_example(labels_with_several(examples[counts[-1]])))
    return [
        f"The trees have from {counts[0]} to {counts[-1]} supports a branch, as in {example}, so "
        f"the {which} {MAYBE_UNLIKE}. IQ-TREE's order is SH-aLRT, local "
        "bootstrap, aBayes, UFBoot, gCF, sCF. If the trees end with the same kind, choose the last."
    ]


def _chosen(tree: Tree, which: str) -> tuple[list[float | None], int, str]:
    """Each node's chosen support, its rank and, if there was a choice, a sentence about it."""
    supports, labels = list(tree.supports), labels_with_several(tree)
    if len(positions := positions_in_use(labels)) < 2:
        return supports, 0, ""
    if rank := _rank(which, len(positions)):
        supports = [split_label(label).support(positions[rank]) for label in tree.labels]
    word = LAST if which == LAST else [*SUPPORTS][rank]
    example = quoted(_example(labels))
    return supports, rank, f"has several supports a branch, as in {example}: the {word} counts."


def _about_scale(values: list[float], full: float, is_used: bool) -> list[str]:
    if full > 100:
        return [
            f"has supports up to {max(values):g}, which were taken as counts out of "
            f"{full:g} replicates."
        ]
    if is_used and full == 1:
        return ["has supports from 0 to 1, which were taken as 0% to 100%."]
    if is_used and full_support(values) == 1:
        return ["has no support above 1. These were taken as percentages, as the other trees' are."]
    return []


def in_percent(tree: Tree, which: str = "first", is_used: bool = False) -> tuple[Tree, list[str]]:
    """The tree with the chosen supports as percentages, on inner branches only.

    The sentences that come with it lack their subject. What is nearly certain, such as that 0.9
    means 90%, is said only if the supports `is_used` to collapse branches.
    """
    if tree.supports.count(None) == len(tree.supports):
        return tree, []
    supports, rank, choice = _chosen(tree, which)
    notices = [choice] if choice else []
    for node in (0, *tree.leaves):
        supports[node] = None
    values = [value for value in supports if value is not None]
    known = tree.full_supports[rank : rank + 1]
    if values and not known and are_node_numbers(values, len(tree.leaves)):
        supports = [None] * len(supports)
        notices += ["has numbered nodes, and the numbers are not supports."] if is_used else []
    elif values:
        full = known[0] if known else full_support(values)
        notices += _about_scale(values, full, is_used)
        if full != 100:
            supports = [None if x is None else round(x * 100 / full, 9) for x in supports]
    labels = list(tree.labels)
    inner = set(tree.parents[1:]) - {0}
    if any(supports[node] != tree.supports[node] for node in inner):
        for node in inner:  # The labels must not say otherwise.
            if tree.supports[node] is not None or "/" in labels[node]:
                labels[node] = split_label(labels[node]).name
    # With its scale recorded, the tree stays as it is if it comes here again, even once pruned.
    scaled = replace(tree, labels=tuple(labels), supports=tuple(supports), full_supports=(100,))
    return scaled, notices
