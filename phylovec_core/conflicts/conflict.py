"""A region together with the moves that fall in it under one taxon order."""

from __future__ import annotations

from collections.abc import Collection, Container, Sequence
from dataclasses import dataclass, field
from itertools import count

from ..distance import Alignment, owners
from ..vector import BinaryVector
from .regions import Overlay, Region
from .strength import support_of


@dataclass(frozen=True)
class Conflict:
    """A clade that both trees have, and whose units they arrange differently.

    The units of a common clade are the largest common clades or single taxa strictly inside it.
    Conflicts do not depend on the taxon order, and every move falls in exactly one.

    Attributes
    ----------
    size
        The clade's number of taxa.
    units
        Its number of units.
    moves
        The number of moves inside it.
    support
        In percent, the highest threshold at which the trees still disagree here: the largest, over
        the pairs of clades that overlap without nesting, of the smaller of their two supports.
        Where only one of a pair has a support, that counts. None if no branch here has any.
    steps
        Where its moves stand in the comparison's `moves`, counting from 0.

    Notes
    -----
    `region` and `leaders` are internal.

    Examples
    --------
    >>> from phylovec_core import compare, read_tree
    >>> a, b = read_tree("((((a,b),c)90,d),e);"), read_tree("((((a,b),d)75,c),e);")
    >>> (conflict,) = compare(a, b).conflicts
    >>> conflict
    Conflict(size=4, units=3, moves=1, support=75.0)
    >>> conflict.unit_taxa
    (('a', 'b'), ('c',), ('d',))
    """

    size: int
    units: int
    moves: int
    support: float | None
    steps: tuple[int, ...] = field(repr=False)
    region: Region = field(repr=False, compare=False)
    leaders: tuple[int, ...] = field(repr=False, compare=False)  # each unit's smallest taxon

    @property
    def unit_taxa(self) -> tuple[tuple[str, ...], ...]:
        """The names in each unit."""
        return tuple(self.region.members.values())


def find_conflicts(
    overlay: Overlay, taxa: Sequence[str], alignment: Alignment
) -> tuple[Conflict, ...]:
    """Strongest first, then by units and size, so in the same sequence in every taxon order."""
    if not alignment.moved:
        return ()
    smallest = overlay.smallest(taxa)
    step_of = dict(zip(alignment.moved, count()))
    trees = overlay.a, overlay.b
    has_supports = any(tree.supports.count(None) < len(tree.supports) for tree in trees)
    conflicts = []
    for region in overlay.regions:
        leaders = tuple(map(smallest.__getitem__, region.units))
        # The inner node of the very smallest lies above the region, and may move in another.
        above = smallest[region.node]
        steps = tuple(sorted(step_of[x] for x in leaders if x != above and x in step_of))
        support = support_of(region) if has_supports else None
        conflicts.append(
            Conflict(region.size, len(leaders), len(steps), support, steps, region, leaders)
        )
    return tuple(sorted(conflicts, key=_strength, reverse=True))


def _strength(conflict: Conflict) -> tuple[float, int, int]:
    return -1 if conflict.support is None else conflict.support, conflict.units, conflict.size


def stretch(alignment: Alignment, conflict: Conflict) -> Alignment:
    """A conflict's own entries of the alignment, with its units numbered from 1 as they rank."""
    number = {taxon: at for at, taxon in enumerate(sorted(conflict.leaders), 1)}
    source, target = (
        tuple(number[taxon] for taxon in vector if taxon in number)
        for vector in (alignment.source, alignment.target)
    )
    return with_moved(source, target, {number[alignment.moved[step]] for step in conflict.steps})


def with_moved(source: BinaryVector, target: BinaryVector, moved: Container[int]) -> Alignment:
    """The alignment in which these taxa move. The others must form a common subsequence."""
    owner = owners(target)
    kept = {taxon: keeper for taxon, keeper in owner.items() if taxon not in moved}
    in_turn = tuple(taxon for taxon in owner if taxon in moved)
    return Alignment(source, target, in_turn, tuple(kept), tuple(kept.values()))


def conflict_over(
    conflicts: Sequence[Conflict], taxa: Collection[str], side: Collection[str]
) -> int | None:
    """The index of the conflict that holds the branch with these taxa on one `side`, if any."""
    for group in (set(taxa) & set(side), set(taxa) - set(side)):
        for index, conflict in enumerate(conflicts):
            units = [unit for unit in conflict.unit_taxa if group.issuperset(unit)]
            if 1 < len(units) < conflict.units and sum(map(len, units)) == len(group):
                return index
    return None
