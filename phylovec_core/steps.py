"""What each move of a path does to the tree, in a biologist's terms."""

from __future__ import annotations

from collections.abc import Iterable, Iterator, Sequence
from dataclasses import dataclass

from .distance import owners
from .errors import counted
from .hop import Move
from .vector import BinaryVector, leaf_positions


@dataclass(frozen=True)
class Step:
    """A subtree becomes the sister of a clade. Each is named by its smallest taxon."""

    taxon: int
    size: int
    sister: int
    sister_size: int

    def caption(self, taxa: Sequence[str]) -> str:
        """For instance ``move Horse and 2 others next to Bat``."""
        moving = group_name(taxa[self.taxon - 1], self.size)
        return f"move {moving} next to {group_name(taxa[self.sister - 1], self.sister_size)}"


def group_name(name: str, size: int) -> str:
    """A clade, by one of its taxa."""
    return name if size == 1 else f"{name} and {counted(size - 1, 'other')}"


def describe_steps(start: BinaryVector, moves: Iterable[Move]) -> Iterator[Step]:
    """Follow valid moves from `start`, keeping count of the taxa that hang from each path."""
    owner = owners(start)
    size = [1] * (len(start) // 2 + 1)
    for taxon in range(len(size) - 1, 1, -1):
        size[owner[taxon]] += size[taxon]
    signed = list(start)  # leaves are negative
    for position in leaf_positions(start):
        signed[position] *= -1

    def grow(path: int, change: int) -> None:
        while path > 1:
            size[path] += change
            path = owner[path]

    for j, k in moves:
        taxon = signed.pop(j - 1)
        at = k - 1 - (j < k)
        signed.insert(at, taxon)
        grow(owner[taxon], -size[taxon])
        sister_size = 1
        while (entry := signed[at := at + 1]) > 0:
            sister_size += size[entry]
        owner[taxon] = -entry
        grow(-entry, size[taxon])
        yield Step(taxon, size[taxon], -entry, sister_size)
