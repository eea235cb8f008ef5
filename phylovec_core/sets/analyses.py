"""What each of a few analyses says about a clade, in the five classes of DiscoVista."""

from __future__ import annotations

from collections.abc import Iterable, Sequence
from enum import IntEnum
from typing import NamedTuple

from ..prepare.supports import in_percent
from ..tree import Tree, larger_support
from .groups import Group, clade_groups, single_taxa, splits_clash
from .splits import named_side

MOST_ANALYSES = 40
STRONG_SUPPORT = 95.0


class Stance(IntEnum):
    """What an analysis says about a clade, on the taxa that it has."""

    STRONG = 0
    WEAK = 1  # It has the clade, with support below the threshold.
    COMPATIBLE = 2  # It lacks the clade, but no branch at or above the threshold clashes with it.
    REJECTS = 3
    TOO_FEW_TAXA = 4


class Cell(NamedTuple):
    """`support` is that of the clade, or else of the best supported branch against it."""

    stance: Stance
    support: float | None


class Analysis:
    """A tree as its unrooted splits. A branch without a support value counts as strong."""

    def __init__(self, tree: Tree, single: dict[str, Group]) -> None:
        clades = clade_groups(tree, single)
        self._present = clades[0]
        self._supports: dict[Group, float | None] = {}
        for clade, support in zip(clades, in_percent(tree)[0].supports, strict=True):
            if split := named_side(clade, self._present):
                self._supports[split] = larger_support(self._supports.get(split), support)

    def cell(self, clade: Group, threshold: float) -> Cell:
        present, supports = self._present, self._supports
        if not (split := named_side(clade & present, present)):
            return Cell(Stance.TOO_FEW_TAXA, None)
        if split in supports:
            support = supports[split]
            is_weak = support is not None and support < threshold
            return Cell(Stance.WEAK if is_weak else Stance.STRONG, support)
        against = [x for other, x in supports.items() if splits_clash(split, other, present)]
        if None in against:
            return Cell(Stance.REJECTS, None)
        firmest = max((x for x in against if x is not None), default=None)
        is_firm = firmest is not None and firmest >= threshold
        return Cell(Stance.REJECTS if is_firm else Stance.COMPATIBLE, firmest)


def stances(
    trees: Sequence[Tree], taxa: Sequence[str], clades: Iterable[Iterable[str]], threshold: float
) -> list[tuple[Cell, ...]]:
    """A row for each clade, with a cell for each tree. Only these `taxa` count.

    >>> from phylovec_core import read_trees
    >>> trees = read_trees("((a,b)99,c,d); ((a,b)60,c,d); ((a,c)60,b,d); ((a,c)99,b,d); (a,b,c);")
    >>> [cell.stance.name for cell in stances(trees.trees, "abcd", ["ab"], 95)[0]]
    ['STRONG', 'WEAK', 'COMPATIBLE', 'REJECTS', 'TOO_FEW_TAXA']
    """
    single = single_taxa(taxa)
    analyses = [Analysis(tree, single) for tree in trees]
    groups = (sum(single.get(name, 0) for name in clade) for clade in clades)
    return [tuple(one.cell(group, threshold) for one in analyses) for group in groups]


def opposing_pair(cells: Sequence[Cell], tree: int) -> tuple[int, int] | None:
    """This analysis and the firmest that says otherwise about a clade. The first has it."""
    if cells[tree].stance == Stance.TOO_FEW_TAXA:
        return None
    has_it = cells[tree].stance <= Stance.WEAK
    wanted = (Stance.COMPATIBLE, Stance.REJECTS) if has_it else (Stance.STRONG, Stance.WEAK)
    if not (others := [at for at, cell in enumerate(cells) if cell.stance in wanted]):
        return None
    other = max(others, key=lambda at: cells[at].support or 0)
    return (tree, other) if has_it else (other, tree)
