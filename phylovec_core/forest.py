"""The common forest: what is left of both trees when the moved entries are cut out."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import dataclass

from .distance import Alignment, owners
from .tree import Tree


@dataclass(frozen=True)
class Forest:
    """An acyclic agreement forest. A piece is named by its head, which is its smallest taxon.

    `head[i]` is the head of taxon i's piece (index 0 is unused), `kept[i]` what stays of LTS(i).
    `pieces` maps each head to its taxa, largest piece first.
    """

    head: tuple[int, ...]
    kept: dict[int, list[int]]
    pieces: dict[int, list[int]]

    def tree(self, head: int, taxa: Sequence[str]) -> Tree:
        """One piece, as a tree with names."""
        if head not in self.kept:
            return Tree((-1,), (taxa[head - 1],), (None,), (None,))
        parents: list[int] = []
        labels: list[str] = []
        paths = [(head, -1)]
        while paths:
            taxon, parent = paths.pop()
            for branch in self.kept.get(taxon, ()):
                parents.append(parent)
                labels.append("")
                parent = len(parents) - 1
                paths.append((branch, parent))
            parents.append(parent)
            labels.append(taxa[taxon - 1])
        unknown = (None,) * len(parents)
        return Tree(tuple(parents), tuple(labels), unknown, unknown)


def common_forest(alignment: Alignment) -> Forest:
    """The LCS vector decoded: one piece for taxon 1 and one for each moved taxon. Linear time."""
    head = list(range(len(alignment.source) // 2 + 1))
    kept: dict[int, list[int]] = {}
    moved = set(alignment.moved)
    # An owner's own first copy stands further left, so its head is known by now.
    for taxon, owner in owners(alignment.source).items():
        if taxon not in moved:
            head[taxon] = head[owner]
            kept.setdefault(owner, []).append(taxon)
    pieces: dict[int, list[int]] = {}
    for taxon in range(1, len(head)):
        pieces.setdefault(head[taxon], []).append(taxon)
    return Forest(
        tuple(head),
        kept,
        dict(sorted(pieces.items(), key=lambda piece: -len(piece[1]))),
    )
