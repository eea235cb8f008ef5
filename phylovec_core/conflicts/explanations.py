"""The equally short ways to explain one conflict, and the order that moves the fewest taxa."""

from __future__ import annotations

from collections.abc import Iterable, Sequence
from dataclasses import dataclass
from functools import cached_property
from itertools import accumulate, chain

from ..distance import Alignment, align
from ..forest import common_forest
from ..prepare.resolve import resolve
from ..tree import preorder
from ..vector import as_binary, decode, encode_all
from .conflict import Conflict, stretch, with_moved
from .forests import TooManyTriesError, acyclic_forests
from .regions import Region

MOST_UNITS_SEARCHED = 16

Order = tuple[str, ...]


@dataclass(frozen=True)
class Explanation:
    """A shortest path between a region's two trees, with its units numbered by `order`."""

    region: Region
    order: Order
    alignment: Alignment

    @cached_property
    def pieces(self) -> dict[int, frozenset[str]]:
        """The units in each piece, by its head. Piece 1 stays where it is."""
        pieces = common_forest(self.alignment).pieces
        return {head: frozenset(self.order[x - 1] for x in one) for head, one in pieces.items()}

    @property
    def forest(self) -> frozenset[frozenset[str]]:
        return frozenset(self.pieces.values())

    @property
    def taxa_moved(self) -> int:
        return self.region.size - sum(len(self.region.members[unit]) for unit in self.pieces[1])


@dataclass(frozen=True)
class Explanations:
    """Those `found` have different forests, and the ones that move fewest taxa come first.

    `lightest` is the order in which the plain method moves the fewest.
    """

    found: tuple[Explanation, ...]
    is_complete: bool
    lightest: Order

    @cached_property
    def shared(self) -> frozenset[frozenset[str]]:
        """The pieces that every explanation has, if that is known."""
        if not self.is_complete:
            return frozenset()
        return frozenset.intersection(*(one.forest for one in self.found))


def explanation_in_use(alignment: Alignment, conflict: Conflict) -> Explanation:
    units = sorted(zip(conflict.leaders, conflict.region.members, strict=True))
    order = tuple(unit for _, unit in units)
    return Explanation(conflict.region, order, stretch(alignment, conflict))


def _plain(region: Region, order: Sequence[str]) -> Explanation:
    """The explanation that an ordinary comparison in this taxon order gives."""
    return Explanation(region, tuple(order), align(*resolve(*encode_all(region.trees, order))))


def _by_search(start: Explanation) -> list[Explanation]:
    region, alignment = start.region, start.alignment
    a, b = (decode(vector, start.order) for vector in (alignment.source, alignment.target))
    weights = [len(region.members[unit]) for unit in a.taxa]
    found = []
    for forest in acyclic_forests(a, b, len(alignment.moved) + 1, weights):
        order = tuple(chain(*forest))
        heads = {1 + before for before in accumulate(map(len, forest))}
        source, target = map(as_binary, encode_all((a, b), order))
        found.append(Explanation(region, order, with_moved(source, target, heads)))
    return found


def _reversed_pieces(one: Explanation) -> Order:
    """Another order for the same forest, in which a tie between two LCSs may fall the other way."""
    rank = {unit: at for at, unit in enumerate(one.order)}
    pieces = (one.pieces[head] for head in sorted(one.pieces))
    return tuple(unit for piece in pieces for unit in sorted(piece, key=lambda x: -rank[x]))


def explain(start: Explanation, other_orders: Iterable[Order] = ()) -> Explanations:
    """Other explanations with as many moves as this one, which should have the fewest known.

    Where not all can be listed, `other_orders` of the units are tried.
    """
    region, moves = start.region, len(start.alignment.moved)
    found, is_complete = [start], False
    if len(start.order) <= MOST_UNITS_SEARCHED:
        try:
            searched = _by_search(start)
        except TooManyTriesError:
            searched = []
        if searched and all(len(one.alignment.moved) == moves for one in searched):
            # The search knows one way to resolve the polytomies.
            found, is_complete = searched, all(tree.is_binary for tree in region.trees)
    if not is_complete:
        tried = [start, *(_plain(region, order) for order in other_orders)]
        tried += [_plain(region, _reversed_pieces(one)) for one in tried]
        found += [one for one in tried if len(one.alignment.moved) == moves]
    by_forest: dict[frozenset[frozenset[str]], Explanation] = {}
    for one in sorted(found, key=lambda one: one.taxa_moved):
        by_forest.setdefault(one.forest, one)
    lightest = next(iter(by_forest.values()))
    shown = [_plain(region, x) for x in (start.order, lightest.order, _reversed_pieces(lightest))]
    best = min(shown, key=lambda one: (len(one.alignment.moved), one.taxa_moved))
    return Explanations(tuple(by_forest.values()), is_complete, best.order)


def whole_order(explained: Sequence[Explanations]) -> Order:
    """An order of all taxa that gives each conflict its `lightest`, and is otherwise as written."""
    overlay = explained[0].found[0].region.overlay
    in_turn: dict[int, Sequence[int]] = {}
    for one in explained:
        region = one.found[0].region
        node_of = dict(zip(region.members, region.units, strict=True))
        in_turn[region.node] = [node_of[unit] for unit in one.lightest]
    tree = overlay.a
    children = [in_turn.get(node, below) for node, below in enumerate(tree.children)]
    return tuple(tree.labels[node] for node in preorder(children, 0) if not children[node])
