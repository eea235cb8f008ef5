"""The HOP distance as a function of the taxon order, compiled, and simulated annealing on it.

An order is a key for each taxon. The distance is that of the best resolution of the polytomies
(see `prepare.resolve`), summed taxon by taxon, so a move re-scores only the taxa near its path.
"""

from __future__ import annotations

from collections.abc import Iterator, Sequence
from math import inf
from typing import NamedTuple

import numpy as np

from .._support.compiled import Floats, Ints, compiled
from .._support.effort import Effort, unlimited
from ..tree import Tree

HOT, COLD = 0.55, 0.1
_FRONT = 1  # ranks above every node, as nodes rank by minus their number
_WORK_A_REPORT = 0.03
_WORK_A_VISIT = 1.8e-8  # to a node
_VISITS_TO_REPORT_A_TAXON = 20
_DRAWS_AT_ONCE = 20_000


class Arrays(NamedTuple):
    """Both trees in one set of arrays. A node's children are ``child[first[v]:first[v + 1]]``."""

    parent: Ints
    first: Ints
    child: Ints
    leaf: Ints  # by tree and taxon


def to_arrays(a: Tree, b: Tree, taxa: Sequence[str]) -> Arrays:
    offset = len(a.parents)
    parent = np.array([*a.parents, -1, *(node + offset for node in b.parents[1:])], np.int32)
    child = np.argsort(parent, kind="stable")[2:].astype(np.int32)
    first = np.searchsorted(parent[child], np.arange(len(parent) + 1)).astype(np.int32)
    by_name = [dict(zip(tree.taxa, tree.leaves, strict=True)) for tree in (a, b)]
    leaf = [[nodes[name] + side * offset for name in taxa] for side, nodes in enumerate(by_name)]
    return Arrays(parent, first, child, np.array(leaf, np.int32))


@compiled
def _smallest_child(trees: Arrays, key: Floats, smallest: Ints, node: int) -> int:
    best = smallest[trees.child[trees.first[node]]]
    for at in range(trees.first[node] + 1, trees.first[node + 1]):
        if key[smallest[trees.child[at]]] < key[best]:
            best = smallest[trees.child[at]]
    return int(best)


@compiled
def _fork(trees: Arrays, smallest: Ints, side: int, taxon: int) -> int:
    """The node at which the taxon's path branches off, or -1 for the first taxon."""
    node = trees.parent[trees.leaf[side, taxon]]
    while node >= 0 and smallest[node] == taxon:
        node = trees.parent[node]
    return int(node)


@compiled
def _kept(trees: Arrays, key: Floats, smallest: Ints, owner: int, work: Ints) -> tuple[int, int]:
    """How many entries can stay in this taxon's LTS, and how many nodes were visited to find out.

    `work` is scratch space of two rows. The path in tree A is walked upwards, so this is a longest
    subsequence whose nodes in tree B never descend. The nodes are numbered in preorder.
    """
    parent, first, child, _ = trees
    own_fork = _fork(trees, smallest, 1, owner)
    length = visits = 0
    node = parent[trees.leaf[0, owner]]
    while node >= 0:
        found = 0
        visits += first[node + 1] - first[node]
        for at in range(first[node], first[node + 1]):
            taxon = smallest[child[at]]
            if key[taxon] <= key[owner]:
                continue
            fork = _fork(trees, smallest, 1, taxon)
            if smallest[fork] != owner and fork != own_fork:
                continue
            # Of the taxa that branch off at the same two nodes, the smallest keeps the others.
            mate = taxon
            if first[node + 1] - first[node] > 2 and first[fork + 1] - first[fork] > 2:
                visits += first[node + 1] - first[node]
                for other in range(first[node], first[node + 1]):
                    rival = smallest[child[other]]
                    if key[rival] < key[mate] and rival != smallest[node]:
                        mate = rival if _fork(trees, smallest, 1, rival) == fork else mate
            if mate == taxon or mate == owner:  # noqa: SIM109 (Numba needs one type in a tuple)
                rank, slot = (-fork if smallest[fork] == owner else _FRONT), found
                while slot and work[0, slot - 1] > rank:
                    work[0, slot] = work[0, slot - 1]
                    slot -= 1
                work[0, slot] = rank
                found += 1
        for at in range(found):
            low, high = 0, length
            while low < high:
                middle = (low + high) // 2
                low, high = (middle + 1, high) if work[1, middle] <= work[0, at] else (low, middle)
            work[1, low] = work[0, at]
            length = max(length, low + 1)
        if smallest[node] != owner:
            break
        node = parent[node]
    return length, visits


@compiled
def _score_all(trees: Arrays, key: Floats, smallest: Ints, kept: Ints, work: Ints) -> int:
    for taxon in range(len(key)):
        smallest[trees.leaf[0, taxon]] = smallest[trees.leaf[1, taxon]] = taxon
    for node in range(len(smallest) - 1, -1, -1):
        if trees.first[node] < trees.first[node + 1]:
            smallest[node] = _smallest_child(trees, key, smallest, node)
    distance = len(key) - 1
    for taxon in range(len(key)):
        kept[taxon] = _kept(trees, key, smallest, taxon, work)[0]
        distance -= kept[taxon]
    return distance


@compiled
def _rekey(
    trees: Arrays, key: Floats, smallest: Ints, taxon: int, listed: Ints, touched: Ints
) -> tuple[int, int]:
    """Update `smallest` after the taxon's key changed, and list the taxa whose score may change.

    Returns how many those are, and how many nodes were visited.
    """
    count = visits = 0
    for side in range(2):
        node = trees.parent[trees.leaf[side, taxon]]
        while node >= 0:
            before = smallest[node]
            visits += trees.first[node + 1] - trees.first[node]
            smallest[node] = _smallest_child(trees, key, smallest, node)
            if (
                before != smallest[node]
                or smallest[node] != taxon
                or trees.first[node + 1] - trees.first[node] > 2
            ):
                for at in range(trees.first[node] - 1, trees.first[node + 1]):
                    other = before if at < trees.first[node] else smallest[trees.child[at]]
                    if not listed[other]:
                        listed[other], touched[count] = 1, other
                        count += 1
            if before != taxon and smallest[node] != taxon:
                break
            node = trees.parent[node]
    for at in range(count):
        listed[touched[at]] = 0
    return count, visits


@compiled
def _anneal(
    trees: Arrays,
    key: Floats,
    best_key: Floats,
    best: int,
    draws: Floats,
    heat: Floats,
    state: Ints,
    smallest: Ints,
    most_visits: int,
) -> tuple[int, int, int]:
    """One move for each row of `draws`, at the temperature in `heat`, until `most_visits` are made.

    Returns the best distance seen, the number of moves and the number of nodes visited.
    """
    kept, listed, touched, fresh, work = state[0], state[1], state[2], state[3], state[4:]
    distance = _score_all(trees, key, smallest, kept, work)
    visits = 0
    for step in range(len(draws)):
        if visits > most_visits:
            return best, step, visits
        taxon = int(draws[step, 0] * len(key))
        old_key, key[taxon] = key[taxon], draws[step, 1]
        count, visited = _rekey(trees, key, smallest, taxon, listed, touched)
        visits += visited
        change = 0
        for at in range(count):
            fresh[at], visited = _kept(trees, key, smallest, touched[at], work)
            visits += visited
            change += kept[touched[at]] - fresh[at]
        if change > 0 and draws[step, 2] > np.exp(-change / heat[step]):
            key[taxon] = old_key
            _rekey(trees, key, smallest, taxon, listed, touched)
            continue
        for at in range(count):
            kept[touched[at]] = fresh[at]
        distance += change
        if distance < best:
            best = distance
            for at in range(len(key)):
                best_key[at] = key[at]
    return best, len(draws), visits


class Landscape:
    """The distance between two trees, each refined by the other, over all taxon orders."""

    def __init__(self, a: Tree, b: Tree) -> None:
        self.taxa = a.taxa
        self._trees = to_arrays(a, b, self.taxa)
        self._smallest = np.zeros(len(self._trees.parent), np.int32)
        self._state = np.zeros((6, len(self.taxa)), np.int32)

    def _keys(self, order: Sequence[str]) -> Floats:
        """`order` may hold further names."""
        rank = {name: at for at, name in enumerate(order)}
        return np.array([(rank[name] + 0.5) / len(order) for name in self.taxa])

    def distance_at(self, keys: Floats) -> int:
        """The distance under the order that sorts these keys, one for each of `taxa`."""
        return _score_all(self._trees, keys, self._smallest, self._state[0], self._state[4:])

    def distance(self, order: Sequence[str]) -> int:
        return self.distance_at(self._keys(order))

    def anneal(
        self,
        order: Sequence[str],
        steps: int,
        seed: Sequence[int],
        effort: Effort | None = None,
        most_work: float = inf,
    ) -> Iterator[tuple[int, tuple[str, ...]]]:
        """Move one taxon to a random rank `steps` times. Now and then, yield the best so far.

        An annealing that is cut off before it has cooled finds nothing. So if the steps prove to
        cost more than `most_work`, as they do in very deep trees, it cools in fewer of them.
        """
        effort = effort or unlimited()
        rng, keys = np.random.default_rng(seed), self._keys(order)
        best_keys, best = keys.copy(), self.distance_at(keys)
        visits_to_report = _VISITS_TO_REPORT_A_TAXON * len(keys)
        most_visits = max(int(_WORK_A_REPORT / _WORK_A_VISIT), 2 * visits_to_report)
        done, work_done, draws = 0, 0.0, np.empty((0, 3))
        while done < steps:
            if not len(draws):
                draws = rng.random((min(_DRAWS_AT_ONCE, steps - done), 3))
            draws = draws[: steps - done]
            heat = HOT + (COLD - HOT) * np.arange(done, done + len(draws)) / steps
            state = self._state, self._smallest
            best, made, visits = _anneal(
                self._trees, keys, best_keys, best, draws, heat, *state, most_visits
            )
            work = (visits + visits_to_report) * _WORK_A_VISIT
            effort.count(work)
            draws, done, work_done = draws[made:], done + made, work_done + work
            steps = int(min(steps, most_work / work_done * done))
            yield best, tuple(self.taxa[at] for at in np.argsort(best_keys))

    def improve(self, steps: int, seed: Sequence[int]) -> tuple[int, tuple[str, ...]]:
        """One whole annealing, from the first tree's own order."""
        *_, best = self.anneal(self.taxa, steps, seed)
        return best

    def random_distances(self, count: int, seed: int = 0) -> list[int]:
        """The distances under this many random orders."""
        rng = np.random.default_rng(seed)
        return [self.distance_at(rng.random(len(self.taxa))) for _ in range(count)]
