"""The matrix of distances in a tree set. Ready trees go in one batch, the others pair by pair."""

from __future__ import annotations

import threading
from typing import Any

import numpy as np

from .._support.compiled import worker_threads
from .._support.progress import Progress, ignore, part_of
from ..errors import PhylovecError
from ..prepare.rooting import outgroup_in
from ..vector import as_binary, encode_all
from .metrics import Metric
from .pair_by_pair_distances import Pairs
from .same_taxa_distances import Matrix, add_hop_distances, rf_matrix
from .tree_set import TreeSet

MOST_TREES = 20_000


def ready_trees(trees: TreeSet, metric: Metric) -> list[int]:
    return [at for at in range(len(trees.trees)) if trees.is_ready(at, metric.counts_moves)]


def _divisor(largest: Any) -> Any:
    """What a distance is divided by to scale it. Where only 0 is possible, it cannot be scaled."""
    return np.where(largest > 0, largest, np.nan)


def _scale_batch(matrix: Matrix, trees: TreeSet, ready: list[int], metric: Metric) -> None:
    # As in `TreePair.is_rf_rooted`. Ready trees can only have been given one root by an outgroup.
    is_root_shared = bool(outgroup_in(trees.for_a_pair.root))
    is_rooted = np.array(
        [not is_root_shared or trees.collapsed[at].parents.count(0) != 2 for at in ready]
    )
    for at, row in enumerate(matrix):
        row /= _divisor(metric.largest(len(trees.taxa), is_rooted | is_rooted[at]))
        row[at] = 0


def _batch(
    trees: TreeSet, ready: list[int], metric: Metric, scaled: bool, progress: Progress
) -> Matrix:
    if metric.orders is None:
        matrix = rf_matrix([trees.vectors[at] for at in ready], len(trees.taxa), progress)
    else:
        matrix, orders = np.zeros((len(ready), len(ready)), np.float32), metric.orders(trees.taxa)
        for turn, order in enumerate(orders):
            vectors = map(as_binary, encode_all((trees.collapsed[at] for at in ready), order))
            its_part = part_of(progress, turn / len(orders), 1 / len(orders))
            add_hop_distances(list(vectors), matrix, its_part)
        matrix /= len(orders)
    if scaled:
        _scale_batch(matrix, trees, ready, metric)
    return matrix


def _fill_the_rest(
    matrix: Matrix,
    trees: TreeSet,
    ready: list[int],
    metric: Metric,
    scaled: bool,
    progress: Progress,
) -> None:
    """The rows and columns of the trees that are not ready, on a few threads."""
    pairs, count = Pairs(trees.trees, trees.taxa, trees.for_a_pair), len(matrix)
    ranks = pairs.ranks(metric.orders(trees.taxa)) if metric.orders else None
    in_turn = np.array(ready + sorted(set(range(count)).difference(ready)), np.int32)
    this_thread = threading.local()

    def fill(turn: int) -> int:
        if not hasattr(this_thread, "pairs"):
            this_thread.pairs = pairs.for_another_thread()
        one, earlier = in_turn[turn], in_turn[:turn]
        row, taxa, is_rf_rooted = this_thread.pairs.measure(one, earlier, ranks)
        if scaled:
            row /= _divisor(metric.largest(taxa, is_rf_rooted))
        matrix[one, earlier] = matrix[earlier, one] = row
        return turn

    with worker_threads() as pool:
        for turn in pool.map(fill, range(len(ready), count)):
            progress((turn**2 - len(ready) ** 2) / (count**2 - len(ready) ** 2))


def all_pairs(
    trees: TreeSet, metric: Metric, scaled: bool = False, progress: Progress = ignore
) -> Matrix:
    """`matrix.distance_matrix` gives the definitions."""
    count, ready = len(trees.trees), ready_trees(trees, metric)
    if count > MOST_TREES:
        raise PhylovecError(f"A matrix takes at most {MOST_TREES:,} trees. Thin them out.")
    if len(ready) == count:
        return _batch(trees, ready, metric, scaled, progress)
    matrix = np.zeros((count, count), np.float32)
    if len(ready) > 1:
        matrix[np.ix_(ready, ready)] = _batch(trees, ready, metric, scaled, ignore)
    _fill_the_rest(matrix, trees, ready, metric, scaled, progress)
    return matrix
