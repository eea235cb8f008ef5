"""Resolving one tree's polytomies with those clades of another that fit into it."""

from __future__ import annotations

from dataclasses import replace

from ..tree import Tree, child_lists, preorder


def _rank_ranges(tree: Tree, rank: dict[str, int]) -> tuple[list[int], list[int], list[int]]:
    """For each node, the lowest and highest rank below it, and the number of taxa."""
    size = len(tree.parents)
    low, high, count = [len(rank)] * size, [-1] * size, [0] * size
    for leaf in tree.leaves:
        low[leaf] = high[leaf] = rank[tree.labels[leaf]]
        count[leaf] = 1
    for node in range(size - 1, 0, -1):
        parent = tree.parents[node]
        low[parent] = min(low[parent], low[node])
        high[parent] = max(high[parent], high[node])
        count[parent] += count[node]
    return low, high, count


def refine(tree: Tree, other: Tree) -> Tree:
    """Add to `tree` every clade of `other` that conflicts with none of its own. O(n log n).

    Once the children in `tree` are sorted by where they first appear in `other`, a clade that fits
    is a run of neighbouring leaves which cuts through no clade of `tree`.
    """
    if tree.is_binary:
        return tree
    first_seen = _rank_ranges(tree, {name: at for at, name in enumerate(other.taxa)})[0]
    children = [sorted(row, key=first_seen.__getitem__) for row in child_lists(tree.parents)]
    leaves = [node for node in preorder(children, 0) if not children[node]]
    rank = {tree.labels[leaf]: at for at, leaf in enumerate(leaves)}
    start, end, _ = _rank_ranges(tree, rank)
    # joins[i] is the last common ancestor of the leaves ranked i - 1 and i.
    joins = [0] * (len(leaves) + 1)
    for node, row in enumerate(children):
        for child in row[1:]:
            joins[start[child]] = node

    runs: dict[tuple[int, int], int | None] = {(start[n], end[n]): n for n in range(len(start))}
    for low, high, count in zip(*_rank_ranges(other, rank), strict=True):
        if high - low + 1 == count and end[joins[low]] >= high and start[joins[high + 1]] <= low:
            runs.setdefault((low, high), None)

    nested = sorted(runs, key=lambda run: (run[0], -run[1]))
    parents: list[int] = []
    enclosing: list[int] = []
    for low, _ in nested:
        while enclosing and nested[enclosing[-1]][1] < low:
            enclosing.pop()
        parents.append(enclosing[-1] if enclosing else -1)
        enclosing.append(len(parents) - 1)
    origins = [runs[run] for run in nested]
    return replace(
        tree,
        parents=tuple(parents),
        labels=tuple("" if node is None else tree.labels[node] for node in origins),
        lengths=tuple(None if node is None else tree.lengths[node] for node in origins),
        supports=tuple(None if node is None else tree.supports[node] for node in origins),
    )
