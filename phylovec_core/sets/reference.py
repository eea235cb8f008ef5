"""A reference tree made from the set itself: its central tree. See also `consensus`."""

from __future__ import annotations

from collections.abc import Sequence

import numpy as np

from .._support.compiled import Floats
from .._support.progress import Progress, ignore
from ..tree import Tree
from .matrix_filling import all_pairs
from .metrics import HOP
from .pair_by_pair_distances import Pairs
from .same_taxa_distances import Matrix
from .tree_set import TreeSet

# A tree with few taxa is near to all others, and so would pass for the centre.
SHARE_OF_TAXA_FOR_THE_CENTRE = 0.9


def complete_trees(trees: TreeSet) -> list[Tree]:
    return [tree for tree in trees.collapsed if len(tree.taxa) == len(trees.taxa)]


def fullest_trees(trees: TreeSet) -> list[int]:
    """Those that have enough taxa to be the centre."""
    enough = SHARE_OF_TAXA_FOR_THE_CENTRE * max(len(tree.taxa) for tree in trees.trees)
    return [at for at, tree in enumerate(trees.trees) if len(tree.taxa) >= enough]


def mean_distances(rows: Matrix, weights: Sequence[float] = ()) -> Floats:
    """For rows of a matrix, the mean distance to the other trees that have one. NaN if none has.

    A tree with a weight stands for many, so where `weights` differ its own counts too.
    """
    is_known = ~np.isnan(rows)
    others = np.count_nonzero(is_known, axis=1) - 1
    if len(set(weights)) > 1:
        total = is_known @ np.array(weights)
        total[(others < 1) | (total == 0)] = np.nan
        return np.asarray(np.nan_to_num(rows) @ np.array(weights) / total)
    return np.asarray(np.nansum(rows, axis=1, dtype=float) / np.where(others > 0, others, np.nan))


def central_tree(trees: TreeSet, progress: Progress = ignore) -> int:
    """Of the fullest trees, the one with the smallest mean HOP distance to all others."""
    fullest, everyone = fullest_trees(trees), range(len(trees.trees))
    if 2 * len(fullest) > len(everyone):
        rows = all_pairs(trees, HOP, progress=progress)[fullest]
    else:
        pairs, rows = (
            Pairs(trees.trees, trees.taxa, trees.for_a_pair),
            np.empty((len(fullest), len(everyone)), np.float32),
        )
        ranks = pairs.ranks([trees.taxa])
        for done, one in enumerate(fullest):
            rows[done] = pairs.measure(one, everyone, ranks).distances
            progress(done / len(fullest))
    means = mean_distances(rows, [tree.weight for tree in trees.trees])
    return fullest[int(np.nan_to_num(means, nan=np.inf).argmin())]
