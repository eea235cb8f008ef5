"""Rows that keep a forest acyclic: of junctions that cross each other, only one can exist.

Two junctions *cross* when one is at or above the other in one tree, and at or below it in the
other. One piece cannot have both, and two pieces that had them would each be above the other. A
piece that forks at a polytomy need not be above all that hangs there, so polytomies are left free.
"""

from __future__ import annotations

from collections import defaultdict

import numpy as np
from numpy.typing import NDArray

from .._support.compiled import Floats
from .._support.effort import Effort
from .forest_program import MOST_ENTRIES, WORK_AN_ENTRY, Pair, Program, Row, Shape

Indices = NDArray[np.intp]

_NEGLIGIBLE = 0.02
_WORK_A_TEST, _WORK_A_JUNCTION_TESTED = 2e-5, 1e-8


def _depths(shape: Shape) -> list[int]:
    depths = [0] * len(shape.parents)
    for node in range(1, len(depths)):
        depths[node] = depths[shape.parents[node]] + 1
    return depths


def forbid_simple_crossings(program: Program, effort: Effort) -> None:
    """For each p and q: the junctions at p and below q, and those below p and at q.

    In trees so deep that these rows would not fit in memory, they are added only as they turn up.
    """
    in_a, in_b = _depths(program.a), _depths(program.b)
    if sum(in_a[u] + in_b[v] for u, v in program.junctions) > MOST_ENTRIES:
        return
    at_p: dict[Pair, Row] = defaultdict(dict)
    at_q: dict[Pair, Row] = defaultdict(dict)
    for (u, v), variable in program.junctions.items():
        effort.spend((in_a[u] + in_b[v]) * WORK_AN_ENTRY / 2)
        for q in program.b.ancestors(v):
            at_p[u, q][variable] = 1
        for p in program.a.ancestors(u):
            at_q[p, v][variable] = 1
    for p, q in at_p:
        if (p, q) in at_q and not (program.a.is_polytomy(p) or program.b.is_polytomy(q)):
            both = {program.junctions[p, q]: 1} if (p, q) in program.junctions else {}
            program.require(at_p[p, q] | at_q[p, q] | both, high=1)


def _last_descendants(shape: Shape) -> Indices:
    """In preorder, the nodes at or below a node run from it to its last descendant."""
    last = list(range(len(shape.parents)))
    for node in range(len(last) - 1, 0, -1):
        last[shape.parents[node]] = max(last[shape.parents[node]], last[node])
    return np.array(last)


def forbid_crossings_in(program: Program, solution: Floats, effort: Effort) -> int:
    """Add rows that a fractional solution breaks, found greedily. Returns how many."""
    heaviest_first = sorted(
        (
            (variable, u, v)
            for (u, v), variable in program.junctions.items()
            if not (program.a.is_polytomy(u) or program.b.is_polytomy(v))
        ),
        key=lambda junction: -solution[junction[0]],
    )
    variables, in_a, in_b = np.array(heaviest_first).T
    weights = solution[variables]
    last_a, last_b = _last_descendants(program.a)[in_a], _last_descendants(program.b)[in_b]

    def crossing(one: int, others: Indices) -> Indices:
        effort.spend(_WORK_A_TEST + len(others) * _WORK_A_JUNCTION_TESTED)
        u, v = in_a[others], in_b[others]
        below_in_a, below_in_b = (
            (u >= in_a[one]) & (u <= last_a[one]),
            (v >= in_b[one]) & (v <= last_b[one]),
        )
        above_in_a = (u <= in_a[one]) & (last_a[others] >= in_a[one])
        above_in_b = (v <= in_b[one]) & (last_b[others] >= in_b[one])
        crosses = (below_in_a & above_in_b) | (above_in_a & below_in_b)
        return np.compress(crosses & (others != one), others)

    def grown(members: list[int], candidates: Indices) -> list[int]:
        """The members, and as many candidates as cross them and each other."""
        for member in members:
            candidates = crossing(member, candidates)
        while len(candidates):
            members = [*members, candidates[0]]
            candidates = crossing(candidates[0], candidates)
        return members

    in_use, covered = np.flatnonzero(weights > _NEGLIGIBLE), set[int]()
    rows_before = len(program.rows)
    for first in in_use:
        if first not in covered and weights[first] < 1 - _NEGLIGIBLE:
            members = grown([int(first)], in_use)
            if weights[members].sum() > 1 + _NEGLIGIBLE:
                covered.update(members)
                members = grown(members, np.arange(len(weights)))
                program.require(dict.fromkeys(variables[members].tolist(), 1), high=1)
    return len(program.rows) - rows_before
