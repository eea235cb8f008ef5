"""One immutable comparison of two trees, from which every number, colour and picture is taken."""

from __future__ import annotations

from collections.abc import Iterator
from dataclasses import dataclass
from functools import cached_property
from itertools import repeat

from ._support.pictured import Pictured
from ._support.titles import UNTITLED, Titles
from ._support.wording import counted
from .conflicts.conflict import Conflict, find_conflicts
from .conflicts.regions import Overlay
from .distance import Alignment, align
from .forest import Forest, common_forest
from .hop import Move, after
from .order import Order, taxon_order
from .prepare.pair import TreePair
from .prepare.resolve import resolve
from .tree import Tree
from .vector import BinaryVector, as_binary, decode, encode_all


@dataclass(frozen=True, repr=False)
class Comparison(Pictured):
    """Two trees compared under one taxon order. Get one from `compare`; it never changes.

    As the result of a notebook's cell, it shows the player.

    Attributes
    ----------
    taxa
        The shared taxa in the order used: taxon i is named ``taxa[i - 1]``.
    notices
        What was done to the trees to compare them, in sentences. These say "Tree A" and "Tree B".
    titles
        What pictures and their sentences call the two trees.

    Notes
    -----
    The properties below are worked out when first asked for. `pair`, `alignment`, `agreement` and
    the `seed` of a random order are internal.

    Examples
    --------
    >>> from phylovec_core import compare, write_newick
    >>> result = compare("((a,b),c);", "((a,c),b);")
    >>> result.vector_a, result.moves, result.vector_b
    ((1, 3, 2, 1, 2, 3), ((2, 4),), (1, 2, 3, 1, 2, 3))
    >>> [write_newick(tree) for tree in result.path()]
    ['((a,b),c);', '((a,c),b);']
    """

    taxa: tuple[str, ...]
    notices: tuple[str, ...]
    pair: TreePair
    alignment: Alignment
    seed: int | None = None
    titles: Titles = UNTITLED

    @property
    def vector_a(self) -> BinaryVector:
        """Tree A's vector, with its polytomies resolved."""
        return self.alignment.source

    @property
    def vector_b(self) -> BinaryVector:
        """Tree B's vector, with its polytomies resolved."""
        return self.alignment.target

    @property
    def hop(self) -> int:
        """The HOP distance, at most n - 2."""
        return len(self.alignment.moved)

    @property
    def moves(self) -> tuple[Move, ...]:
        """A shortest path from `vector_a` to `vector_b`."""
        return self.alignment.moves

    @property
    def rf(self) -> int:
        """The Robinson-Foulds distance, before polytomies were resolved."""
        # Binary trees are their own refinements, so `conflicts` can use the same work.
        return self._overlay.unshared if self.pair.is_binary else self.pair.rf

    @cached_property
    def _overlay(self) -> Overlay:
        return Overlay(*self.pair.refined)

    @cached_property
    def conflicts(self) -> tuple[Conflict, ...]:
        """The independent places where the trees disagree, strongest first."""
        return find_conflicts(self._overlay, self.taxa, self.alignment)

    @cached_property
    def agreement(self) -> Forest:
        """The common forest, over taxon numbers."""
        return common_forest(self.alignment)

    @cached_property
    def forest(self) -> tuple[Tree, ...]:
        """The hop + 1 trees of the common forest, largest first."""
        return tuple(map(self.agreement.tree, self.agreement.heads, repeat(self.taxa)))

    def path(self) -> Iterator[Tree]:
        """The hop + 1 trees along the shortest path, from tree A to tree B."""
        vector = self.vector_a
        yield decode(vector, self.taxa)
        for move in self.moves:
            vector = after(vector, [move])
            yield decode(vector, self.taxa)

    def __repr__(self) -> str:
        return f"<Comparison of {len(self.taxa)} taxa, HOP distance {self.hop}>"


def compare_pair(pair: TreePair, order: Order = None, seed: int = 0) -> Comparison:
    """Compare two trees that are already rooted and on the same taxa."""
    taxa = taxon_order(pair.written, order, seed, pair.left_out)
    first, second = encode_all(pair.refined, taxa)
    seed_used = seed if isinstance(order, str) and order == "random" else None
    if pair.is_binary:
        alignment = align(as_binary(first), as_binary(second))
        return Comparison(taxa, pair.notices, pair, alignment, seed_used)
    added = [
        f"{counted(missing, 'branch', 'branches')} added to Tree {letter}"
        for letter, tree in (("A", pair.a), ("B", pair.b))
        if (missing := 2 * len(taxa) - 1 - len(tree.parents))
    ]
    notice = (
        "Polytomies (nodes with more than two children) were resolved to agree with the other "
        f"tree: {' and '.join(added)}. The HOP distance is that of this resolution; the RF "
        "distance is of the trees before it."
    )
    return Comparison(
        taxa, (*pair.notices, notice), pair, align(*resolve(first, second)), seed_used
    )
