"""What each move of a path carries, and which branches it crosses."""

from __future__ import annotations

from array import array
from collections.abc import Iterable, Iterator, Sequence
from dataclasses import dataclass

from ..hop import Move
from ..vector import BinaryVector, child_positions, leaf_positions


@dataclass(frozen=True)
class Regraft:
    """The taxa `moving` leave the sister group `left` for `joined`. Each starts with its smallest.

    `broken` names the inner nodes whose clades are gone after the move, and `made` those whose
    clades are new. There are as many of one as of the other.
    """

    moving: Sequence[int]
    left: Sequence[int]
    joined: Sequence[int]
    broken: Sequence[int]
    made: Sequence[int]


class _MovingTree:
    """A tree whose nodes are a vector's entries, with leaves negative.

    Between two ladders, most moves cross and join much of the tree. So the taxa are kept in a
    compact row in which each clade is a run, to be copied out without a step for each taxon.
    """

    def __init__(self, vector: BinaryVector) -> None:
        self.nodes = nodes = list(vector)
        for position in leaf_positions(vector):
            nodes[position] *= -1
        # The child that is next on the node's own path comes first.
        self.children = {
            nodes[at]: [nodes[child] for child in below]
            for at, below in enumerate(child_positions(vector))
        }
        self.parent = {child: node for node, below in self.children.items() for child in below}
        preorder, waiting = [], [nodes[0]]
        while waiting:
            preorder.append(waiting.pop())
            waiting += self.children[preorder[-1]][::-1]
        self.row = array("H" if len(nodes) < 2**16 else "L", (-x for x in preorder if x < 0))
        self.size: dict[int, int] = {}
        self.smallest: dict[int, int] = {}
        for node in reversed(preorder):
            below = self.children[node]
            self.size[node] = sum(self.size[child] for child in below) or 1
            self.smallest[node] = self.smallest[below[0]] if below else -node
        self.size[nodes[0]] += 1  # The extra root has one child, and must still be the larger.

    def _run(self, node: int) -> slice:
        start = self.row.index(self.smallest[node])
        return slice(start, start + self.size[node])

    def _put(self, new: int, old: int) -> None:
        siblings = self.children[self.parent[old]]
        siblings[siblings.index(old)], self.parent[new] = new, self.parent[old]

    def _ancestors_apart(self, one: int, other: int) -> tuple[list[int], list[int]]:
        """The nodes above only the one, and above only the other, from the bottom up."""
        above_one, above_other, size, parent = [], [], self.size, self.parent
        while one != other:
            if size[one] <= size[other]:
                above_one.append(one := parent[one])
            else:
                above_other.append(other := parent[other])
        if above_one and above_other:
            del above_one[-1], above_other[-1]
        return above_one, above_other

    def make(self, move: Move) -> Regraft:
        (j, k), row, size = move, self.row, self.size
        mover, joined = self.nodes[j - 1], self.nodes[k - 1]
        self.nodes.insert(k - 1 - (j < k), self.nodes.pop(j - 1))
        left, top = self.children[mover]
        self._put(left, mover)
        losing, gaining = self._ancestors_apart(left, joined)
        moving, count = row[old_run := self._run(top)], size[top]
        del row[old_run]
        for node in losing:
            size[node] -= count
        new_run = self._run(joined)
        sisters = row[self._run(left)], row[new_run]
        row[new_run.stop : new_run.stop] = moving
        for node in gaining:
            size[node] += count
        self._put(mover, joined)
        self.children[mover][0], self.parent[joined] = joined, mover
        size[mover], self.smallest[mover] = size[joined] + count, self.smallest[joined]
        broken = made = array(row.typecode, [mover, *losing, *gaining])
        # On a move straight up or down, one clade only passes from one node to another.
        if losing[-1:] == [joined]:
            broken, made = broken[:-1], made[1:]
        elif gaining[-1:] == [left]:
            broken, made = broken[1:], made[:-1]
        return Regraft(moving, *sisters, broken, made)


def regrafts(start: BinaryVector, moves: Iterable[Move]) -> Iterator[Regraft]:
    """Follow valid moves from `start`."""
    return map(_MovingTree(start).make, moves)
