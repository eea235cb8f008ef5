"""Agreement forests as flows: the variables and rows of an integer program.

A piece of a forest runs down both trees at once, so it is a flow through pairs of nodes (u, v), one
from each tree, from the pair at its root to its leaves. At a pair the flow may go on down one of
the trees, or meet a junction and fork in both. No branch may carry two flows. Packing whole
pieces gives a relaxation that is usually tight, where one that picks branches to cut is not.

A flow that forks at a polytomy may stay at that node and fork again, which covers every resolution.
"""

from __future__ import annotations

from collections import defaultdict
from collections.abc import Iterable, Mapping
from dataclasses import dataclass, field
from itertools import chain

import numpy as np
from scipy.sparse import csr_array

from .._support.effort import Effort
from ..tree import Tree

Pair = tuple[int, int]
Row = dict[int, int]

WORK_AN_ENTRY = 1.3e-6  # that is written into a row
# Deep trees have long rows, which would fill the memory long before there are too many variables.
MOST_ENTRIES = 3_000_000
_ENTRIES_A_VARIABLE = 15


class Shape:
    """A tree below an extra root, node 0, whose other child is a leaf that stands for the root."""

    def __init__(self, tree: Tree, number: Mapping[str, int]) -> None:
        self.parents = [-1, *(parent + 1 for parent in tree.parents), 0]
        self.children = [
            [1, len(self.parents) - 1],
            *([child + 1 for child in row] for row in tree.children),
            [],
        ]
        self.clades = [0] * len(self.parents)  # as bit sets
        self.clades[-1] = 1 << len(number)
        for leaf, name in zip(tree.leaves, tree.taxa, strict=True):
            self.clades[leaf + 1] = 1 << number[name]
        for node in range(len(self.parents) - 1, 0, -1):
            self.clades[self.parents[node]] |= self.clades[node]

    def is_polytomy(self, node: int) -> bool:
        return len(self.children[node]) > 2

    def descent(self, node: int, taxa: int) -> list[int]:
        """The nodes from `node` down to the last common ancestor of these taxa."""
        path = [node]
        while below := [c for c in self.children[path[-1]] if self.clades[c] & taxa == taxa]:
            path += below
        return path

    def ancestors(self, node: int) -> Iterable[int]:
        while (node := self.parents[node]) >= 0:
            yield node


@dataclass
class Program:
    """Minimise `costs` times x, plus the number of taxa, keeping each row times x in its limits.

    `roots` gives the variable that counts the pieces rooted at a pair, `junctions` the one that
    counts those that fork there, and `arcs` the two pairs between which a variable carries flow.
    No variable of a forest exceeds its entry in `ceilings`.
    """

    a: Shape
    b: Shape
    costs: list[int] = field(default_factory=list)
    ceilings: list[int] = field(default_factory=list)
    rows: list[Row] = field(default_factory=list)
    limits: list[tuple[float, float]] = field(default_factory=list)
    roots: dict[Pair, int] = field(default_factory=dict)
    junctions: dict[Pair, int] = field(default_factory=dict)
    arcs: dict[int, tuple[Pair, Pair]] = field(default_factory=dict)

    def variable(self, cost: int, ceiling: int = 1) -> int:
        self.costs.append(cost)
        self.ceilings.append(ceiling)
        return len(self.costs) - 1

    def require(self, row: Row, low: float = -float("inf"), high: float = float("inf")) -> None:
        self.rows.append(row)
        self.limits.append((low, high))

    def matrix(self) -> csr_array:
        starts = np.cumsum([0, *map(len, self.rows)])
        values = np.fromiter(chain.from_iterable(row.values() for row in self.rows), float)
        columns = np.fromiter(chain.from_iterable(self.rows), int)
        return csr_array((values, columns, starts), (len(self.rows), len(self.costs)))


def build_program(a: Tree, b: Tree, most_variables: int, effort: Effort) -> Program | None:
    """The program for a maximum agreement forest of a cluster, or None if it is too large."""
    if 10 * len(a.taxa) > most_variables:
        return None
    number = {name: at for at, name in enumerate(a.taxa)}
    program = Program(Shape(a, number), Shape(b, number))
    shapes = program.a, program.b
    balance: dict[Pair, Row] = {(0, 0): {}}
    loads: dict[tuple[int, int], Row] = defaultdict(dict)
    pending = [(0, 0)]
    entries, most_entries = 0, min(MOST_ENTRIES, _ENTRIES_A_VARIABLE * most_variables)

    def arc(source: Pair, target: Pair) -> int | None:
        """A variable for flow that enters `target`, and goes on to where it next has a choice."""
        nonlocal entries
        taxa = program.a.clades[target[0]] & program.b.clades[target[1]]
        if not taxa:
            return None
        paths = [shape.descent(node, taxa) for shape, node in zip(shapes, target, strict=True)]
        end, is_leaf = (paths[0][-1], paths[1][-1]), taxa.bit_count() == 1
        variable = program.variable(-1 if is_leaf else 0)
        program.arcs[variable] = source, end
        written = len(paths[0]) + len(paths[1]) + 4  # Its other rows take about four entries.
        entries += written
        effort.spend(written * WORK_AN_ENTRY)
        for side, path in enumerate(paths):
            stays = path[0] == source[side]
            for node in path[1:] if stays else path:
                loads[side, node][variable] = 1
        if not is_leaf:
            if end not in balance:
                pending.append(end)
            balance.setdefault(end, {})[variable] = 1
        return variable

    for pair in pending:
        if len(program.costs) > most_variables or entries > most_entries:
            return None
        u, v = pair
        below_u, below_v = program.a.children[u], program.b.children[v]
        is_star = program.a.is_polytomy(u) and program.b.is_polytomy(v)
        ceiling = len(below_u) + len(below_v) if is_star else 1
        junctions = program.junctions[pair] = program.variable(0, ceiling)
        program.roots[pair] = program.variable(1, ceiling)
        balance[pair] |= {program.roots[pair]: 1, junctions: -1}
        program.require({program.roots[pair]: 1, junctions: -1}, high=0)
        for target in [*((child, v) for child in below_u), *((u, child) for child in below_v)]:
            if (passing := arc(pair, target)) is not None:
                balance[pair][passing] = -1
        effort.spend(len(below_u) * len(below_v) * WORK_AN_ENTRY / 4)
        # At a polytomy, a prong may also stay where it is.
        lefts = [*below_u, u] if program.a.is_polytomy(u) else below_u
        rights = [*below_v, v] if program.b.is_polytomy(v) else below_v
        prongs = {
            variable: (left, right)
            for left in lefts
            for right in rights
            if (left, right) != pair and (variable := arc(pair, (left, right))) is not None
        }
        # A junction has two prongs or more, and at most one into each child.
        program.require(
            dict.fromkeys(prongs, 1) | {junctions: -2}, 0, float("inf") if is_star else 0
        )
        for side, children in enumerate((below_u, below_v)):
            for child in children:
                effort.spend(len(prongs) * WORK_AN_ENTRY / 20)
                if into := {variable: 1 for variable, to in prongs.items() if to[side] == child}:
                    program.require(into | {junctions: -1}, high=0)

    for row in balance.values():
        program.require(row, 0, 0)
    for row in loads.values():
        program.require(row, high=1)
    return program
