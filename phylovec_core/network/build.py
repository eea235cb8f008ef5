"""Making tree-child networks: at random, and from two trees."""

from __future__ import annotations

from random import Random

from ..comparison import Comparison
from ..counting import random_vector
from ..errors import PhylovecError
from ..vector import segments
from .encoding import network_of_paths
from .graph import Network


def random_network(n: int, k: int, rng: Random) -> Network:
    """A binary tree-child network on the taxa 1..n with k reticulations. Not uniform."""
    if not 0 <= k < n:
        raise PhylovecError(f"A tree-child network on {n} taxa has at most {n - 1} reticulations.")
    paths = {x: list(path) for x, path in enumerate(segments(random_vector(n, rng)), 1)}
    # Edges lead only to the paths of larger taxa, so there can be no cycle.
    for taxon in rng.sample(range(2, n + 1), k):
        path = paths[rng.randrange(1, taxon)]
        path.insert(rng.randint(0, len(path)), taxon)
    return network_of_paths(paths, [str(x) for x in rng.sample(range(1, n + 1), n)])[0]


def join_trees(comparison: Comparison) -> Network:
    """The tree-child network that displays both trees, with one reticulation for each HOP.

    Each taxon's path is a shortest common supersequence of its two LTSs (Zhang, Abhari, Colijn and
    Wu 2023). The ``main`` edges give tree A, and the others tree B.
    """
    moved = set(comparison.alignment.moved)
    merged: dict[int, list[tuple[int, bool]]] = {}
    both = zip(segments(comparison.vector_a), segments(comparison.vector_b), strict=True)
    for taxon, (in_a, in_b) in enumerate(both, 1):
        path = merged[taxon] = []
        rest_of_b = iter(in_b)
        for entry in in_a:
            while entry not in moved and (other := next(rest_of_b)) != entry:
                path.append((other, False))
            path.append((entry, True))
        path += [(other, False) for other in rest_of_b]

    paths = {taxon: [entry for entry, _ in path] for taxon, path in merged.items()}
    network, nodes = network_of_paths(paths, comparison.taxa)
    for taxon, path in merged.items():
        for node, (entry, is_of_a) in zip(nodes[taxon], path, strict=True):
            if is_of_a and entry in moved:
                (reticulation,) = network.pred[[*nodes[entry], entry][0]]
                network.edges[node, reticulation]["main"] = True
    return network
