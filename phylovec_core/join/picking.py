"""Lower bounds from cherry picking (Linz and Semple 2019; van Iersel and others 2022).

To *pick* x from y is to remove x from every tree in which the two are a cherry; y must still be in
all the trees. The pick costs one unless it removes the last x. The cheapest way to pick the trees
down to one leaf costs as much as the smallest tree-child network has reticulations. A pick that
costs nothing is never a mistake, so the search branches only where it must pay. It goes breadth
first, and a budget that it exhausts is proven too small.

A set of taxa is the bits of an integer, and a state has one set for each tree.
"""

from __future__ import annotations

from collections.abc import Iterator, Sequence
from itertools import count
from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

from .._support.compiled import Ints, compiled
from .._support.effort import Effort, unlimited
from ..tree import Tree

Sets = NDArray[np.int64]

MOST_TAXA = 62
_MOST_SETS_HELD = 2**22  # by one level of the search: 32 MB
_WORK_A_VISIT = 2e-9  # to a fork, or to a known pick
_VISITS_A_REPORT = int(0.03 / _WORK_A_VISIT)
_MOST_VISITS = 10 * _VISITS_A_REPORT  # If one state takes this long, no budget can be exhausted.
_HOPELESS = 2**20
_EMPTY = -1


class _Board(NamedTuple):
    """The trees, and room to look at one state."""

    forks: Sets  # by tree and inner node: the clades of its two children
    state: Sets
    cherries: Sets  # by tree: each cherry as its two taxa, then a zero
    picks: Sets  # rows of x and y
    visits: Sets  # one counter


class _Level(NamedTuple):
    """The distinct states of one cost, with a hash table of their rows."""

    states: Sets
    table: Ints


def _board(trees: Sequence[Tree]) -> _Board:
    taxa = trees[0].taxa
    bit = {name: 1 << at for at, name in enumerate(taxa)}
    forks = []
    for tree in trees:
        clades = [0] * len(tree.parents)
        for node in reversed(range(len(clades))):
            clades[node] = sum(clades[c] for c in tree.children[node]) or bit[tree.labels[node]]
        forks.append([[clades[child] for child in row] for row in tree.children if row])
    return _Board(
        np.array(forks, np.int64),
        np.zeros(len(trees), np.int64),
        np.zeros((len(trees), len(taxa)), np.int64),
        np.zeros((len(trees) * len(taxa), 2), np.int64),
        np.zeros(1, np.int64),
    )


@compiled
def _is_one_taxon(taxa: int) -> bool:
    without_lowest = taxa & (taxa - 1)
    return taxa != 0 and without_lowest == 0


@compiled
def _list_picks(board: _Board) -> int:
    """Fill `cherries` and `picks`. Returns the number of picks, or -1 if a cherry allows none."""
    intact, picks = board.state[0], 0
    for taxa in board.state:
        intact &= taxa
    for tree in range(len(board.state)):
        found = 0
        board.visits[0] += board.forks.shape[1]
        for fork in range(board.forks.shape[1]):
            x = board.forks[tree, fork, 0] & board.state[tree]
            y = board.forks[tree, fork, 1] & board.state[tree]
            if not (_is_one_taxon(x) and _is_one_taxon(y)):
                continue
            if not (x | y) & intact:
                return -1
            board.cherries[tree, found] = x | y
            found += 1
            for _ in range(2):
                x, y = y, x
                known = 0
                while known < picks and (board.picks[known, 0] != x or board.picks[known, 1] != y):
                    known += 1
                board.visits[0] += known
                if known == picks and y & intact:
                    board.picks[picks, 0], board.picks[picks, 1] = x, y
                    picks += 1
        board.cherries[tree, found] = 0
    return picks


@compiled
def _has_cherry(board: _Board, tree: int, pair: int) -> bool:
    at = 0
    while board.cherries[tree, at] and board.cherries[tree, at] != pair:
        at += 1
    return bool(board.cherries[tree, at])


@compiled
def _pick_what_is_free(board: _Board) -> int:
    """Make every pick that costs no reticulation.

    Returns a lower bound on the cost that is left, which is 0 only if the trees are used up.
    """
    state, picks, removed = board.state, 0, -1
    while removed:
        picks, removed = _list_picks(board), 0
        for at in range(picks):
            x, y = board.picks[at, 0], board.picks[at, 1]
            tree = 0
            while tree < len(state) and (not state[tree] & x or _has_cherry(board, tree, x | y)):
                tree += 1
            if tree == len(state) and not removed & y:
                removed |= x
        for tree in range(len(state)):
            state[tree] &= ~removed
    if picks <= 0:
        return _HOPELESS if picks else 0
    intact = state[0]
    for taxa in state:
        intact &= taxa
    # A taxon that some tree has lost must be picked from each of its partners, and pay for all
    # but one of them.
    cost = seen = 0
    for at in range(picks):
        x = board.picks[at, 0] & ~intact
        cost += (x & seen) != 0
        seen |= x
    return max(cost, 1)


@compiled
def _add(level: _Level, filled: int, state: Sets) -> int:
    """Keep the state unless it is known. Returns the new number of states."""
    scrambled = 0
    for taxa in state:
        scrambled = (scrambled * 1_000_003 + taxa % 2_147_483_629) % 2_147_483_647
    slot = scrambled * 48_271 % 2_147_483_647 % len(level.table)
    while level.table[slot] != _EMPTY:
        tree = 0
        while tree < len(state) and level.states[level.table[slot], tree] == state[tree]:
            tree += 1
        if tree == len(state):
            return filled
        slot = (slot + 1) % len(level.table)
    level.table[slot] = filled
    for tree in range(len(state)):
        level.states[filled, tree] = state[tree]
    return filled + 1


@compiled
def _branch(
    states: Sets, parent: _Board, child: _Board, level: _Level, filled: int, budget: int
) -> tuple[int, int, bool]:
    """Pay for one pick from each state, and keep those that the `budget` left may still solve.

    Returns the number of states done, which is not all if a report is due; the number of states
    in the level; and whether the search is over, since the trees are used up or it is too large.
    """
    for row in range(len(states)):
        if child.visits[0] > _VISITS_A_REPORT:
            return row, filled, False
        for tree in range(len(parent.state)):
            parent.state[tree] = states[row, tree]
        for at in range(_list_picks(parent)):
            x, y = parent.picks[at, 0], parent.picks[at, 1]
            for tree in range(len(parent.state)):
                child.state[tree] = parent.state[tree]
                if _has_cherry(parent, tree, x | y):
                    child.state[tree] &= ~x
            cost = _pick_what_is_free(child)
            if cost == 0 or child.visits[0] > _MOST_VISITS:
                return row, filled, True
            if cost <= budget:
                filled = _add(level, filled, child.state)
                if filled == len(level.states):
                    return row, filled, True
    return len(states), filled, False


def picking_bounds(
    trees: Sequence[Tree], bound: int, effort: Effort | None = None
) -> Iterator[int]:
    """Rising bounds for binary trees of up to `MOST_TAXA` taxa, from a `bound` that is known.

    It yields often, and ends at the true minimum or when the states no longer fit in memory.
    """
    parent, child, effort = _board(trees), _board(trees), effort or unlimited()
    child.state[:] = 2 ** len(trees[0].taxa) - 1
    if not _pick_what_is_free(child):
        return
    first = np.array([child.state])
    for budget in count(bound):
        yield budget
        states = first
        for left in reversed(range(budget)):
            room = min(len(states) * len(parent.picks) + 1, _MOST_SETS_HELD // len(trees))
            table = np.full(2 * room, _EMPTY, np.int32)
            level, filled = _Level(np.empty((room, len(trees)), np.int64), table), 0
            while len(states):
                child.visits[0] = 0
                done, filled, is_over = _branch(states, parent, child, level, filled, left)
                effort.count(int(child.visits[0] + room // 100) * _WORK_A_VISIT)
                if is_over:
                    return
                states = states[done:]
                yield budget
            states = level.states[:filled].copy()
