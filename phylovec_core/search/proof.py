"""Lower bounds on mHOP, and the orders that meet them, from the program for agreement forests.

mHOP is the size of a maximum acyclic agreement forest, less one. The simplest cycles of pieces are
forbidden from the start, and others as they turn up. Each program is a relaxation of the true
problem, so whatever bound the solver has when time runs out is sound.
"""

from __future__ import annotations

from bisect import bisect_left
from collections.abc import Iterator, Sequence
from itertools import islice
from math import ceil, inf, isfinite
from time import thread_time
from typing import Any, NamedTuple

import networkx as nx
import numpy as np
from scipy.optimize import Bounds, LinearConstraint, milp

from .._support.compiled import Floats
from .._support.effort import Effort
from ..tree import Tree, clade_sizes
from .crossings import forbid_crossings_in, forbid_simple_crossings
from .forest_program import Pair, Program, Shape
from .relaxation import rising_values

_SLACK = 1e-4  # far above the solver's tolerance, so that rounding never lifts a bound
_CYCLES_A_ROUND = 50
_MOST_RELAXATIONS = 6
_MOST_SOLVES = 100
# The solver cannot be interrupted, so this is how long a stopped search may go on using a core.
_LONGEST_SOLVE = 60.0
_LIMIT_REACHED = 1  # a status of the solver's
# In whole numbers, the first node of the solver's search costs this many solves in fractions.
_SOLVES_FOR_THE_FIRST_NODE, _SOLVES_A_NODE = 20, 0.2
_MOST_NODES = 10**6


class Finding(NamedTuple):
    """A lower bound, and perhaps an order that is worth trying."""

    bound: int
    order: tuple[str, ...] | None = None


def _work_in_fractions(program: Program) -> float:
    """The solver does not tell its work, so this is a fit to its times on real and random trees."""
    entries = sum(map(len, program.rows))
    return 0.002 + entries / 300_000 + (entries / 45_000) ** 2


def _is_affordable(work: float, effort: Effort) -> bool:
    return work <= 2 * effort.work_left


def _solve(program: Program, integral: bool, effort: Effort) -> Any:
    """The solver's result, or None if it would take much more work than is left."""
    in_fractions = _work_in_fractions(program)
    work = in_fractions * (_SOLVES_FOR_THE_FIRST_NODE if integral else 1)
    if not _is_affordable(work, effort):
        return None
    work_a_node = _SOLVES_A_NODE * in_fractions
    nodes = int(min(_MOST_NODES, 1 + max(0, effort.work_left - work) / work_a_node))
    constraints = LinearConstraint(program.matrix(), *np.array(program.limits).T)
    seconds = _LONGEST_SOLVE
    while True:
        effort.check()
        started = thread_time()
        result = milp(
            program.costs,
            constraints=constraints,
            integrality=np.full(len(program.costs), integral),
            bounds=Bounds(0, inf),
            options={"time_limit": max(0.01, min(seconds, effort.time_left)), "node_limit": nodes},
        )
        # Where work is counted, a solve that a busy machine gave too little time is done again.
        is_out_of_time = result.status == _LIMIT_REACHED and "Time limit" in result.message
        was_starved = is_out_of_time and thread_time() - started < _LONGEST_SOLVE / 2
        if isfinite(effort.time_left) or not was_starved:
            effort.count(work + (result.mip_node_count or 0) * work_a_node)
            return result
        seconds *= 4


def _bound(value: float, taxa: Sequence[str]) -> int:
    return ceil(value + len(taxa) - _SLACK)


def relax(program: Program, taxa: Sequence[str], effort: Effort) -> Iterator[Finding]:
    """Rising bounds from the program in fractions, which are quick and often enough."""
    if not _is_affordable(_work_in_fractions(program), effort):
        yield from relax_gradually(program, taxa, effort)
        return
    forbid_simple_crossings(program, effort)
    for _ in range(_MOST_RELAXATIONS):
        result = _solve(program, False, effort)
        if result is None or not result.success:
            return
        yield Finding(_bound(result.fun, taxa), _order(program, result.x, taxa))
        if not forbid_crossings_in(program, result.x, effort):
            return


def relax_gradually(program: Program, taxa: Sequence[str], effort: Effort) -> Iterator[Finding]:
    """As `relax`, for a large program: in many small steps, and with no orders."""
    forbid_simple_crossings(program, effort)
    for value in rising_values(program, effort):
        yield Finding(_bound(value, taxa))


def prove(program: Program, taxa: Sequence[str], effort: Effort) -> Iterator[Finding]:
    """Rising bounds from a program that has been relaxed, until it is solved or effort runs out."""
    for _ in range(_MOST_SOLVES):
        if (result := _solve(program, True, effort)) is None:
            return
        value = result.fun if result.success else result.mip_dual_bound
        if value is None or not isfinite(value):
            return
        if not result.success:
            yield Finding(_bound(value, taxa))
            return
        yield Finding(_bound(value, taxa), _order(program, result.x, taxa))
        crossings = forbid_crossings_in(program, result.x, effort)
        if not (_forbid_cycles(program, result.x) or crossings):
            return


def _is_above(shape: Shape, upper: int, lower: int) -> bool:
    return upper != lower and shape.clades[upper] & shape.clades[lower] == shape.clades[lower]


def _ancestry(program: Program, roots: Sequence[Pair], certain: bool) -> nx.DiGraph:
    """Which piece is above which. What is `certain` holds in every resolution."""
    graph = nx.DiGraph()
    graph.add_nodes_from(range(len(roots)))
    for side, shape in enumerate((program.a, program.b)):
        for upper, above in enumerate(roots):
            if not (certain and shape.is_polytomy(above[side])):
                below = (
                    at for at, root in enumerate(roots) if _is_above(shape, above[side], root[side])
                )
                graph.add_edges_from((upper, lower) for lower in below)
    return graph


def _forbid_cycles(program: Program, solution: Floats) -> bool:
    roots = [pair for pair, variable in program.roots.items() if solution[variable] > 0.5]
    graph = _ancestry(program, roots, certain=True)
    cycles = list(islice(nx.chordless_cycles(graph), _CYCLES_A_ROUND))
    for cycle in cycles:
        program.require({program.roots[roots[at]]: 1 for at in cycle}, high=len(cycle) - 1)
    return bool(cycles)


def _order(program: Program, solution: Floats, taxa: Sequence[str]) -> tuple[str, ...]:
    """The taxa piece by piece, upper pieces first. From a fractional solution, a guess."""
    flows = nx.Graph(ends for variable, ends in program.arcs.items() if solution[variable] > 0.501)
    pieces = []
    for pairs in nx.connected_components(flows):
        leaves = [u for u, _ in pairs if not program.a.children[u]]
        pieces.append(sum({program.a.clades[leaf] for leaf in leaves}))
    pieces = [piece for piece in pieces if piece]
    pieces += [1 << at for at in range(len(taxa)) if not any(p >> at & 1 for p in pieces)]

    # A piece is above another if it uses a branch on the way from the root to it.
    graph = nx.DiGraph()
    graph.add_nodes_from(pieces)
    for shape in (program.a, program.b):
        user = {node: p for p in pieces for node, c in enumerate(shape.clades) if 0 != c & p != p}
        for piece in pieces:
            top = shape.descent(0, piece)[-1]
            way = (top, *shape.ancestors(top))
            graph.add_edges_from((user[node], piece) for node in way if node in user)
    groups = nx.condensation(graph)
    ordered = (
        piece for at in nx.topological_sort(groups) for piece in sorted(groups.nodes[at]["members"])
    )
    names = (name for piece in ordered for at, name in enumerate(taxa) if piece >> at & 1)
    return tuple(dict.fromkeys(names))


def disjoint_clades(tree: Tree, most_taxa: int) -> list[tuple[str, ...]]:
    """The largest clades that have no more taxa than this."""
    sizes, parents = clade_sizes(tree), tree.parents
    tops = [
        node for node in range(1, len(sizes)) if sizes[node] <= most_taxa < sizes[parents[node]]
    ]
    starts = [bisect_left(tree.leaves, node) for node in tops]
    return [
        tree.taxa[start : start + sizes[node]] for node, start in zip(tops, starts, strict=True)
    ]
