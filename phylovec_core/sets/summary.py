"""What a matrix of distances shows: clusters, a map, the centre and outliers."""

from __future__ import annotations

from dataclasses import dataclass

import numpy as np
from scipy.cluster.hierarchy import leaves_list, linkage
from scipy.linalg import eigh
from scipy.sparse.csgraph import connected_components
from scipy.spatial.distance import cdist, pdist, squareform

from .._support.compiled import Floats
from .reference import fullest_trees, mean_distances
from .same_taxa_distances import Matrix
from .tree_set import TreeSet

_MOST_TREES_ORDERED_EXACTLY = 300
_ROUNDS_OF_IMPROVEMENT = 25
_SAME_PLACE = 1e-6


@dataclass(frozen=True, eq=False)
class Summary:
    """Trees are given by index. `order` has similar trees together.

    `fidelity` is the correlation between distances on the map and true ones, and `stress` the map's
    typical error as a share of the typical distance.

    A pair that has no distance counts in none of these. If there is such a pair, `clustering` is
    empty. The map has the largest group of trees that distances connect, and the `points` of any
    others are NaN, as is the `mean_distance` of a tree that has no distance at all.
    """

    clustering: Floats
    order: list[int]
    points: Floats
    fidelity: float
    stress: float
    mean_distance: Floats
    central: int
    outliers: list[int]
    overall_mean: float

    def is_on_the_map(self, tree: int) -> bool:
        return not np.isnan(self.points[tree, 0])


def _classical_scaling(distances: Floats) -> Floats:
    """The two-dimensional map that keeps most of the spread (principal coordinates)."""
    centred = distances**2 / -2
    centred -= centred.mean(0)
    centred -= centred.mean(1, keepdims=True)
    values, axes = eigh(centred, subset_by_index=[len(centred) - 2, len(centred) - 1])
    # An axis has no direction of its own; fix one, so that the map is the same everywhere.
    axes *= np.sign(axes[np.abs(axes).argmax(0), [0, 1]])
    return np.asarray(axes * np.sqrt(values.clip(0)))[:, ::-1]


def _improved(points: Floats, distances: Floats) -> Floats:
    """Lower the stress by majorisation (SMACOF). Classical scaling alone can fail altogether when
    distances break the triangle inequality, as they do between trees that lack taxa.
    """
    is_unknown = np.isnan(distances)
    for _ in range(_ROUNDS_OF_IMPROVEMENT):
        on_map = cdist(points, points)
        on_map[on_map < _SAME_PLACE] = np.inf
        stretch = np.divide(distances, on_map, out=on_map)
        # A pair without a distance is neither pulled together nor pushed apart.
        stretch[is_unknown] = 1
        points = (stretch.sum(1, keepdims=True) * points - stretch @ points) / len(points)
    return points


def _map(distances: Floats) -> tuple[Floats, float, float]:
    """The points, the fidelity and the stress, for trees that distances connect."""
    if len(distances) < 2:
        return np.zeros((1, 2)), 1.0, 0.0
    first_guess = np.nan_to_num(distances, nan=float(np.nanmean(distances)))
    points = _improved(_classical_scaling(first_guess), distances)
    pairs = squareform(distances, checks=False)
    on_map, pairs = pdist(points)[~np.isnan(pairs)], pairs[~np.isnan(pairs)]
    stress = float(np.sqrt(((on_map - pairs) ** 2).sum() / ((pairs**2).sum() or 1)))
    has_spread = np.ptp(pairs) > 0 and np.ptp(on_map) > 1e-9
    fidelity = float(np.corrcoef(pairs, on_map)[0, 1]) if has_spread else float(stress < 1e-6)
    return points, fidelity, stress


def _outliers(means: Floats) -> list[int]:
    if np.isnan(means).all():
        return []
    lower, upper = np.nanpercentile(means, [25, 75])
    furthest_first = np.argsort(-means, kind="stable").tolist()
    return [at for at in furthest_first if means[at] > upper + 1.5 * (upper - lower)]


def _mean_of_two_draws(distances: Floats, weights: Floats) -> float:
    """A tree with a weight stands for many, so both draws may give the same one."""
    total = weights @ ~np.isnan(distances) @ weights
    return float(weights @ np.nan_to_num(distances) @ weights / total) if total else np.nan


def summarise(trees: TreeSet, matrix: Matrix) -> Summary:
    distances = matrix.astype(float)
    pairs = squareform(distances, checks=False)
    known = pairs[~np.isnan(pairs)]
    # Only to put the rows in order, pairs without a distance are taken to be far apart.
    clustering = linkage(
        np.nan_to_num(pairs, nan=known.max(initial=0) + 1),
        "average",
        optimal_ordering=len(matrix) <= _MOST_TREES_ORDERED_EXACTLY,
    )
    order, mapped = leaves_list(clustering).tolist(), np.arange(len(matrix))
    if len(known) < len(pairs):
        group = connected_components(~np.isnan(distances), directed=False)[1]
        clustering, mapped = clustering[:0], np.flatnonzero(group == np.bincount(group).argmax())
    points = np.full((len(matrix), 2), np.nan)
    points[mapped], fidelity, stress = _map(distances[np.ix_(mapped, mapped)])
    weights = [tree.weight for tree in trees.trees]
    means = mean_distances(matrix, weights)
    # Means within groups that no distance connects cannot be set against each other.
    candidates = np.intersect1d(fullest_trees(trees), mapped).tolist() or mapped.tolist()
    central = min(candidates, key=np.nan_to_num(means, nan=np.inf).item)
    overall = float(known.mean()) if len(known) else np.nan
    if len(known) and len(set(weights)) > 1:
        overall = _mean_of_two_draws(distances, np.array(weights))
    return Summary(
        clustering, order, points, fidelity, stress, means, central, _outliers(means), overall
    )
