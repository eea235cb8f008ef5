"""Ties between longest common subsequences, of which `distance.align` takes just one."""

from __future__ import annotations

from collections.abc import Collection, Sequence
from itertools import chain, combinations, product

from ..distance import Alignment, owners
from ..vector import segments


def common_subsequences(
    first: Sequence[int], second: Sequence[int], length: int
) -> list[tuple[int, ...]]:
    """All of this length, by trying each: for the short LTSs of a lesson."""
    in_second = set(combinations(second, length))
    return [chosen for chosen in combinations(first, length) if chosen in in_second]


def _keeping(alignment: Alignment, kept: Collection[int]) -> Alignment:
    source, target = alignment.source, alignment.target
    keepers = {entry: owner for entry, owner in owners(source).items() if entry in kept}
    moved = tuple(entry for entry in owners(target) if entry not in kept)
    return Alignment(source, target, moved, tuple(keepers), tuple(keepers.values()))


def tied_alignments(alignment: Alignment) -> list[Alignment]:
    """This alignment, and then every other one that keeps as many entries.

    Learners' browsers store their choice as a place in this list, so its order must not change.
    """
    options = []
    for in_a, in_b in zip(segments(alignment.source), segments(alignment.target), strict=True):
        staying = tuple(entry for entry in in_a if entry in alignment.kept)
        tied = common_subsequences(in_a, in_b, len(staying))
        options.append([staying, *(other for other in tied if other != staying)])
    # Reversed, so that the second alignment differs from the first in the earliest tie.
    _, *others = product(*reversed(options))
    return [alignment, *(_keeping(alignment, set(chain(*kept))) for kept in others)]
