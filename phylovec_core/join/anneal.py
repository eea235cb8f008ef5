"""The reticulation number as a function of the taxon order, compiled, and annealing on it.

An order is a key for each taxon. The trees are kept binary. The nodes that resolve a polytomy are
*loose*, and a second kind of move regrafts one of them elsewhere in the same polytomy. Either move
changes the LTSs of a few taxa, and only their supersequences are worked out again.
"""

from __future__ import annotations

from collections.abc import Iterator, Sequence
from dataclasses import replace
from functools import reduce
from typing import NamedTuple

import numpy as np

from .._support.compiled import Floats, Ints, compiled
from .._support.effort import Effort, unlimited
from ..prepare.refine import refine
from ..tree import Tree, build_tree
from .build import SEARCH_WIDTH, work_a_width
from .supersequence import (
    ALLOWED,
    ANY_NUMBER,
    MADE,
    NONE,
    WORK_A_VISIT,
    Workspace,
    supersequence_length,
    workspace,
)

HOT, COLD = 0.7, 0.15
_MOST_MODELS = 8  # other trees from which a polytomy takes its first resolution
_VISITS_A_REPORT = int(0.03 / WORK_A_VISIT)
_VISITS_A_NODE = 5  # A step up a tree costs as much as this many visits to a sequence.
_WORK_TO_KEEP_A_NODE = 2e-6
_DRAWS_AT_ONCE = 5_000
_NO_LIMIT = 2**30


class Forest(NamedTuple):
    """Binary trees, by tree and node. Leaves come first, and node n is the root."""

    parent: Ints
    child: Ints  # two for each node
    polytomy: Ints  # the node whose polytomy a loose node helps resolve; else the node itself
    loose: Ints  # rows of tree and node
    smallest: Ints
    key: Floats


class Scores(NamedTuple):
    """The length of each taxon's path, and the taxa whose path a move has touched."""

    length: Ints
    fresh: Ints
    is_touched: Ints
    touched: Ints
    touched_count: Ints  # one counter


class Solution(NamedTuple):
    """An order and a binary resolution of each tree, with their number of reticulations."""

    reticulations: int
    order: tuple[str, ...]
    trees: tuple[Tree, ...]


def _to_forest(trees: Sequence[Tree], taxa: Sequence[str]) -> Forest:
    n, number = len(taxa), {name: at for at, name in enumerate(taxa)}
    parent = np.full((len(trees), 2 * n - 1), NONE, np.int32)
    child = np.zeros((len(trees), 2 * n - 1, 2), np.int32)
    polytomy = np.tile(np.arange(2 * n - 1, dtype=np.int32), (len(trees), 1))
    for row, given in enumerate(trees):
        # Only the given nodes get a label, which tells them from those that `refine` adds.
        marked = replace(given, labels=tuple(label or "given" for label in given.labels))
        tree = reduce(refine, () if given.is_binary else trees[:_MOST_MODELS], marked)
        spare = iter(range(n, 2 * n - 1))
        own = [
            next(spare) if below else number[label]
            for below, label in zip(tree.children, tree.labels, strict=True)
        ]
        for node, below in enumerate(tree.children):
            upper = own[node]
            if not tree.labels[node]:
                polytomy[row, upper] = polytomy[row, parent[row, upper]]
            for at, one in enumerate(below[:-1], 2):
                lower = own[below[-1]]
                if at < len(below):
                    lower = next(spare)
                    polytomy[row, lower] = polytomy[row, upper]
                child[row, upper] = own[one], lower
                parent[row, [own[one], lower]] = upper
                upper = lower
    loose = np.ascontiguousarray(np.argwhere(polytomy != np.arange(2 * n - 1)), np.int32)
    return Forest(parent, child, polytomy, loose, np.zeros_like(parent), np.zeros(n))


@compiled
def _sibling(forest: Forest, tree: int, node: int) -> int:
    above = forest.parent[tree, node]
    return int(forest.child[tree, above, 0] + forest.child[tree, above, 1] - node)


@compiled
def _path_length(forest: Forest, work: Workspace, taxon: int, limit: int) -> int:
    """The LTSs are read from the leaf up, which changes nothing about their supersequence."""
    count, root = 0, len(forest.key)
    work.visits[MADE] += _VISITS_A_NODE * len(forest.parent)
    for tree in range(len(forest.parent)):
        node, length = taxon, 0
        while node != root and forest.smallest[tree, forest.parent[tree, node]] == taxon:
            work.symbols[count, length] = forest.smallest[tree, _sibling(forest, tree, node)]
            node, length = forest.parent[tree, node], length + 1
        if length:
            work.lengths[count] = length
            count += 1
    return supersequence_length(work, count, limit)


@compiled
def _score_all(forest: Forest, work: Workspace, scores: Scores) -> int:
    """The number of reticulations, worked out from nothing."""
    parent, smallest, key = forest.parent, forest.smallest, forest.key
    for tree in range(len(parent)):
        for node in range(parent.shape[1]):
            smallest[tree, node] = NONE
        for taxon in range(len(key)):
            node = taxon
            while node != NONE and (
                smallest[tree, node] == NONE or key[taxon] < key[smallest[tree, node]]
            ):
                smallest[tree, node] = taxon
                node = parent[tree, node]
    total = 1 - len(key)
    for taxon in range(len(key)):
        scores.length[taxon] = _path_length(forest, work, taxon, _NO_LIMIT)
        total += scores.length[taxon]
    return total


@compiled
def _touch(scores: Scores, taxon: int) -> None:
    if not scores.is_touched[taxon]:
        scores.is_touched[taxon], scores.touched[scores.touched_count[0]] = 1, taxon
        scores.touched_count[0] += 1


@compiled
def _update_upwards(forest: Forest, scores: Scores, tree: int, node: int, rekeyed: int) -> None:
    """Mend `smallest` from this node up, after a taxon was `rekeyed` or, with NONE, a regraft."""
    smallest, key = forest.smallest, forest.key
    child_changed = rekeyed == NONE
    while node != NONE:
        before = smallest[tree, node]
        left = smallest[tree, forest.child[tree, node, 0]]
        right = smallest[tree, forest.child[tree, node, 1]]
        after = smallest[tree, node] = left if key[left] < key[right] else right
        if child_changed or before != after:
            _touch(scores, before)
            _touch(scores, after)
        child_changed = before != after
        if not child_changed and after != rekeyed:
            return
        node = forest.parent[tree, node]


@compiled
def _rekey(forest: Forest, scores: Scores, taxon: int, key: float) -> None:
    forest.key[taxon] = key
    for tree in range(len(forest.parent)):
        _update_upwards(forest, scores, tree, forest.parent[tree, taxon], taxon)


@compiled
def _replace_child(forest: Forest, tree: int, above: int, old: int, new: int) -> None:
    side = 0 if forest.child[tree, above, 0] == old else 1
    forest.child[tree, above, side], forest.parent[tree, new] = new, above


@compiled
def _regraft(forest: Forest, scores: Scores, tree: int, moved: int, target: int) -> None:
    """Move a subtree, with its loose parent, to the branch above `target`."""
    joint, left_behind = forest.parent[tree, moved], _sibling(forest, tree, moved)
    _touch(scores, forest.smallest[tree, joint])
    _replace_child(forest, tree, forest.parent[tree, joint], joint, left_behind)
    _update_upwards(forest, scores, tree, forest.parent[tree, joint], NONE)
    _touch(scores, forest.smallest[tree, target])
    _replace_child(forest, tree, forest.parent[tree, target], target, joint)
    _replace_child(forest, tree, joint, left_behind, target)
    _update_upwards(forest, scores, tree, joint, NONE)
    _update_upwards(forest, scores, tree, forest.parent[tree, joint], NONE)


@compiled
def _regraft_target(forest: Forest, tree: int, moved: int, draw: Floats) -> int:
    """A branch in the same polytomy, or NONE. Mostly one near where another tree has the taxon."""
    parent, smallest, root = forest.parent, forest.smallest, len(forest.key)
    joint, taxon = parent[tree, moved], smallest[tree, moved]
    model = int(draw[4] * len(parent))
    target = _sibling(forest, tree, joint)
    if model != tree:
        node = taxon
        while parent[model, node] != root and smallest[model, parent[model, node]] == taxon:
            node = parent[model, node]
        target = smallest[model, _sibling(forest, model, node)]
    own = forest.polytomy[tree, joint]
    while target != root and forest.polytomy[tree, parent[tree, target]] != own:
        target = parent[tree, target]
    if target == root:
        return NONE
    chance = 0.5  # of going one more node up
    while draw[5] < chance and parent[tree, target] != own:
        target, chance = parent[tree, target], chance * 0.6
    above = target
    while above != own and above != moved:
        above = parent[tree, above]
    is_new = above != moved and target != joint and parent[tree, target] != joint
    return int(target) if is_new else NONE


@compiled
def _rescore(forest: Forest, work: Workspace, scores: Scores, most_rise: int) -> int:
    """The change in reticulations, which is kept unless it is above `most_rise`."""
    count, change = scores.touched_count[0], 0
    for at in range(count):
        change -= scores.length[scores.touched[at]]
    for at in range(count):
        scores.fresh[at] = _path_length(forest, work, scores.touched[at], most_rise - change)
        change += scores.fresh[at]
        if change > most_rise:
            return int(change)
    for at in range(count):
        scores.length[scores.touched[at]] = scores.fresh[at]
    return int(change)


@compiled
def _anneal(
    forest: Forest,
    work: Workspace,
    scores: Scores,
    draws: Floats,
    heat: Floats,
    current: int,
    best: int,
) -> tuple[int, int]:
    """One move for each row of `draws`, until one beats `best` or a report is due.

    Returns the number of moves and the score.
    """
    taxa = len(forest.key)
    for step in range(len(draws)):
        if work.visits[MADE] > _VISITS_A_REPORT:
            return step, current
        work.visits[MADE] += 4 * _VISITS_A_NODE * len(forest.parent)
        draw = draws[step]
        most_rise = int(-heat[step] * np.log(1 - draw[0]))
        choice = int(draw[1] * (taxa + len(forest.loose)))
        if choice < taxa:
            old_key = forest.key[choice]
            _rekey(forest, scores, choice, draw[2])
            change = _rescore(forest, work, scores, most_rise)
            if change > most_rise:
                _rekey(forest, scores, choice, old_key)
        else:
            tree, joint = int(forest.loose[choice - taxa, 0]), forest.loose[choice - taxa, 1]
            moved = int(forest.child[tree, joint, int(2 * draw[3])])
            origin, target = (
                _sibling(forest, tree, moved),
                _regraft_target(forest, tree, moved, draw),
            )
            if target == NONE:
                continue
            _regraft(forest, scores, tree, moved, target)
            change = _rescore(forest, work, scores, most_rise)
            if change > most_rise:
                _regraft(forest, scores, tree, moved, origin)
        for at in range(scores.touched_count[0]):
            scores.is_touched[scores.touched[at]] = 0
        scores.touched_count[0] = 0
        if change <= most_rise:
            current += change
            if current < best:
                return step + 1, current
    return len(draws), current


class TooSlowToAnnealError(Exception):
    """One order takes so long to score that annealing would get nowhere."""


class JoinLandscape:
    """The reticulations that join some trees, over all taxon orders and resolutions.

    It has a current order and resolution, from which each annealing goes on.
    """

    def __init__(self, trees: Sequence[Tree], effort: Effort | None = None) -> None:
        self._effort = effort or unlimited()
        self.taxa = trees[0].taxa
        self._given = tuple(trees)
        self._forest = _to_forest(trees, self.taxa)
        entries = len(trees) * len(self.taxa)
        self._work = workspace(len(trees), len(self.taxa), SEARCH_WIDTH, entries)
        self._scores = Scores(*np.zeros((5, len(self.taxa)), np.int32))
        visits = self._work.visits
        visits[ALLOWED] = int(work_a_width(self._effort) / 2 / WORK_A_VISIT)
        first = self.score(self.taxa)
        is_too_slow, visits[ALLOWED] = visits[MADE] > visits[ALLOWED], ANY_NUMBER
        self._count_the_visits()
        if is_too_slow:
            raise TooSlowToAnnealError
        self.best = self._solution(first, self._forest.key, self._forest.child)

    def _count_the_visits(self) -> None:
        self._effort.count(int(self._work.visits[MADE]) * WORK_A_VISIT)
        self._work.visits[MADE] = 0

    @property
    def choices(self) -> int:
        """How many things a move can pick from."""
        return len(self.taxa) + len(self._forest.loose)

    def score(self, order: Sequence[str]) -> int:
        """Take this order, and return its number of reticulations."""
        rank = {name: at for at, name in enumerate(order)}
        self._forest.key[:] = [(rank[name] + 0.5) / len(order) for name in self.taxa]
        return _score_all(self._forest, self._work, self._scores)

    def _solution(self, reticulations: int, key: Floats, child: Ints) -> Solution:
        n = len(self.taxa)
        self._effort.count(_WORK_TO_KEEP_A_NODE * n * sum(not t.is_binary for t in self._given))
        labels = [*self.taxa, *[""] * (n - 1)]
        trees = tuple(
            given if given.is_binary else build_tree([*[()] * n, *rows[n:].tolist()], n, labels)
            for given, rows in zip(self._given, child, strict=True)
        )
        return Solution(reticulations, tuple(self.taxa[at] for at in np.argsort(key)), trees)

    def anneal(self, steps: int, seed: Sequence[int]) -> Iterator[int]:
        """Make this many moves, improving `best`. Now and then, yield the lowest score met."""
        forest, rng = self._forest, np.random.default_rng(seed)
        current = _score_all(forest, self._work, self._scores)
        self._count_the_visits()
        lowest, done, draws = _NO_LIMIT, 0, np.empty((0, 6))
        while done < steps:
            if not len(draws):
                draws = rng.random((min(_DRAWS_AT_ONCE, steps - done), 6))
            heat = HOT + (COLD - HOT) * np.arange(done, done + len(draws)) / steps
            record = None
            while len(draws) and self._work.visits[MADE] <= _VISITS_A_REPORT:
                made, current = _anneal(
                    forest, self._work, self._scores, draws, heat, current, lowest
                )
                draws, heat, done = draws[made:], heat[made:], done + made
                if current < min(lowest, self.best.reticulations):
                    record = current, forest.key.copy(), forest.child.copy()
                lowest = min(lowest, current)
            if record:
                self.best = self._solution(*record)
            self._count_the_visits()
            yield lowest
