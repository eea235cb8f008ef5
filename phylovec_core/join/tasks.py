"""The work on one cluster: finding a small network for it, and a lower bound."""

from __future__ import annotations

from collections.abc import Iterator, Sequence
from heapq import nlargest
from itertools import combinations, count
from math import isqrt

from .._support.effort import Effort
from ..comparison import compare_pair
from ..counting import all_vectors
from ..prepare.pair import TreePair
from ..search.anneal import Landscape
from ..search.schedule import LARGE_CLUSTER, Search
from ..tree import Tree
from ..vector import decode, encode_all
from .anneal import JoinLandscape, Solution, TooSlowToAnnealError
from .build import quick_reticulations, resolve_in_order
from .picking import MOST_TAXA, picking_bounds

FIRST_STEPS_A_CHOICE = 100
GROWTH = 1.5  # of each annealing's length over the last one's
TREES_PAIRED = 12
# Shares of the effort: for choosing among all the pairs, and for the bound from one of them.
SHARE_FOR_GUESSES, SHARE_FOR_A_PAIR = 0.05, 0.4
_WORK_TO_PAIR_A_TAXON = 4e-5


def _pair(a: Tree, b: Tree) -> TreePair:
    return TreePair(a, b, a.taxa, b.taxa)


class PairTask:
    """Two trees, which the search for the best order solves and proves."""

    def __init__(self, trees: Sequence[Tree], effort: Effort, seed: int) -> None:
        self._search = Search(compare_pair(_pair(*trees)), effort, seed)
        self.workers = [self._search.run()]

    @property
    def bound(self) -> int:
        return self._search.lower_bound

    @property
    def reticulations(self) -> int:
        return self._search.distance

    def best(self) -> Solution:
        found = self._search.best()
        trees = decode(found.vector_a, found.taxa), decode(found.vector_b, found.taxa)
        return Solution(found.hop, found.taxa, trees)


class ManyTask:
    """Three or more different trees. One worker anneals, and the other raises the bound."""

    def __init__(self, trees: Sequence[Tree], effort: Effort, seed: int) -> None:
        self._trees, self._effort, self._seed = trees, effort, seed
        self.bound = 1  # The trees conflict, or they would be no cluster.
        self.workers = [self._prove()]
        self._source: JoinLandscape | Solution
        try:
            self._source = JoinLandscape(trees, effort)
            self.workers.insert(0, self._anneal(self._source))
        except TooSlowToAnnealError:
            order = trees[0].taxa
            resolved = resolve_in_order(trees, order)
            self._source = Solution(quick_reticulations(resolved, order), order, resolved)

    @property
    def reticulations(self) -> int:
        return self.best().reticulations

    def best(self) -> Solution:
        return self._source if isinstance(self._source, Solution) else self._source.best

    def _anneal(self, landscape: JoinLandscape) -> Iterator[object]:
        for turn in count():
            steps = int(FIRST_STEPS_A_CHOICE * landscape.choices * GROWTH**turn)
            yield from landscape.anneal(steps, [self._seed, turn])

    def _prove(self) -> Iterator[object]:
        yield from self._bound_by_pairs()
        binary = [tree for tree in self._trees if tree.is_binary]
        if len(binary) > 2 and len(binary[0].taxa) <= MOST_TAXA:
            for bound in picking_bounds(binary, self.bound, self._effort):
                self.bound = bound
                yield None

    def _bound_by_pairs(self) -> Iterator[object]:
        """No network has fewer reticulations than any two of its trees need."""
        effort, guesses = self._effort, []
        pairs = list(combinations(self._farthest_apart(), 2))
        if len(self._trees[0].taxa) >= LARGE_CLUSTER:
            # Choosing among large pairs takes long, and a short search would end with no bound.
            likeliest = pairs.pop(0)
            yield from self._bound_by(_pair(*likeliest), likeliest[0].taxa)
        most_work = SHARE_FOR_GUESSES * effort.seconds / len(pairs)
        for a, b in pairs:
            pair = _pair(a, b)
            effort.count(_WORK_TO_PAIR_A_TAXON * len(a.taxa))
            landscape, steps = Landscape(*pair.refined), FIRST_STEPS_A_CHOICE * len(a.taxa)
            for distance, order in landscape.anneal(a.taxa, steps, [self._seed], effort, most_work):
                guess = distance, order, pair
                yield None
            guesses.append(guess)
        for distance, order, pair in sorted(guesses, key=lambda guess: -guess[0]):
            if distance <= self.bound:
                return
            yield from self._bound_by(pair, order)

    def _bound_by(self, pair: TreePair, order: Sequence[str]) -> Iterator[object]:
        part = self._effort.part(SHARE_FOR_A_PAIR * self._effort.seconds)
        part.count(3 * _WORK_TO_PAIR_A_TAXON * len(order))
        search = Search(compare_pair(pair, order), part, self._seed)
        for _ in search.run_for_the_bound():
            self.bound = max(self.bound, search.lower_bound)
            if search.distance <= self.bound:
                break
            yield None
        self.bound = max(self.bound, search.lower_bound)
        yield None

    def _farthest_apart(self) -> Sequence[Tree]:
        """The first tree, and then those with the largest RF distance from it."""
        first, *others = self._trees
        most = min(TREES_PAIRED, max(3, isqrt(int(2 * self._pairs_affordable))))
        self._effort.count(_WORK_TO_PAIR_A_TAXON / 4 * len(first.taxa) * len(others))
        return [first, *nlargest(most - 1, others, lambda other: _pair(first, other).rf)]

    @property
    def _pairs_affordable(self) -> float:
        work_a_pair = _WORK_TO_PAIR_A_TAXON * len(self._trees[0].taxa)
        return SHARE_FOR_GUESSES * self._effort.seconds / work_a_pair


Task = PairTask | ManyTask


def start_task(trees: Sequence[Tree], effort: Effort, seed: int) -> tuple[Task, list[int]]:
    """A task for the different ones among the trees, and which of those each tree is."""
    vectors = encode_all(trees, trees[0].taxa)
    distinct = dict(zip(vectors, trees, strict=True))
    number = {vector: at for at, vector in enumerate(distinct)}
    kind = PairTask if len(distinct) == 2 else ManyTask
    return kind(list(distinct.values()), effort, seed), [number[vector] for vector in vectors]


def compile_for(tree_count: int) -> None:
    """Run the compiled code once, so that the first search ever gets as much time as any other."""
    trees = [decode(vector) for vector in all_vectors(3)]
    Landscape(trees[0], trees[1]).improve(1, [0])
    if tree_count > 2:
        next(JoinLandscape(trees).anneal(1, [0]))
        list(picking_bounds(trees, 1))
