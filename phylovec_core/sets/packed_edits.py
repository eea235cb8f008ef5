"""Compiled edits of one tree, which is laid out as `packed` says.

Edits work in place and return the new size, and `work` is scratch space.
"""

from __future__ import annotations

from .._support.compiled import Ints, compiled
from .packed import INNER, PARENT, STRENGTH, TAXON, UNKNOWN

# Rows of `work` in which `tidy` leaves each old node's number of children, and its new number.
FORKS, NEW_NUMBER = 0, 1


@compiled
def tidy(tree: Ints, size: int, work: Ints) -> int:
    """Drop the inner nodes that lead to no taxon, or to taxa through one child only."""
    forks, number, handed_down = work[FORKS], work[NEW_NUMBER], work[2]
    for node in range(size):
        forks[node] = 0
    for node in range(size - 1, 0, -1):
        if tree[TAXON, node] != INNER or forks[node]:
            forks[tree[PARENT, node]] += 1
    kept = 0
    for node in range(size):
        above = number[tree[PARENT, node]] if node else -1
        strength = max(tree[STRENGTH, node], handed_down[tree[PARENT, node]]) if node else UNKNOWN
        number[node], handed_down[node] = above, strength
        if tree[TAXON, node] != INNER or forks[node] > 1:
            number[node], handed_down[node] = kept, UNKNOWN
            tree[PARENT, kept], tree[TAXON, kept] = above, tree[TAXON, node]
            tree[STRENGTH, kept] = strength
            kept += 1
    return kept


@compiled
def second_of_two_at_the_root(tree: Ints, size: int) -> int:
    """The root's second child if it has exactly two, or else 0."""
    second = 0
    for node in range(2, size):
        if tree[PARENT, node] == 0:
            if second:
                return 0
            second = node
    return second


@compiled
def join_root_supports(tree: Ints, size: int) -> bool:
    """If the root has two children, their branches are one. Returns whether it has."""
    second = second_of_two_at_the_root(tree, size)
    if second:
        tree[STRENGTH, 1] = tree[STRENGTH, second] = max(tree[STRENGTH, 1], tree[STRENGTH, second])
    return second > 0


@compiled
def move_root_onto(tree: Ints, size: int, child: int, work: Ints) -> int:
    """Slide the root down onto one of its children."""
    for node in range(child, size):
        if tree[PARENT, node] == child:
            tree[PARENT, node] = 0
    return tidy(tree, size, work)


@compiled
def root_above(tree: Ints, size: int, node: int, work: Ints) -> int:
    """Each ancestor of `node` in turn becomes the last child of the one before."""
    if join_root_supports(tree, size) and tree[PARENT, node] == 0:
        return size  # The root is on that branch already.
    parent, taxon, strength, end, number = work[0], work[1], work[2], work[3], work[4]
    for at in range(size):
        parent[at], taxon[at], end[at] = tree[PARENT, at], tree[TAXON, at], at + 1
        strength[at] = tree[STRENGTH, at]
    for at in range(size - 1, 0, -1):
        end[parent[at]] = max(end[parent[at]], end[at])
    written, top, done, above = 1, node, -1, 0
    while top >= 0:
        at = top
        while at < end[top]:
            if at == done:
                at = end[done]
                continue
            number[at], tree[TAXON, written] = written, taxon[at]
            tree[PARENT, written] = above if at == top else number[parent[at]]
            is_turned = at == top and top != node
            tree[STRENGTH, written] = strength[done] if is_turned else strength[at]
            written, at = written + 1, at + 1
        if top != node:
            above = number[top]
        done, top = top, parent[top]
    return tidy(tree, written, work)
