"""All that a picture of a comparison needs, shared by the player and the exported figures."""

from __future__ import annotations

from collections.abc import Collection, Iterable, Mapping, Sequence
from dataclasses import dataclass, field
from functools import cached_property
from itertools import combinations, pairwise
from typing import NamedTuple

from ..._support.wording import counted
from ...comparison import Comparison
from ...conflicts.explanations import Explanation
from ...conflicts.regrafts import Regraft, regrafts
from ...distance import owners
from ...errors import PhylovecError
from ...options import TableView, View
from ...prepare.pair import TreePair
from ...table.taxon_table import TaxonTable
from ..layout import forks, is_leaf, leaf_node, node_ids, taxon_of
from ..naming import Naming, naming_from
from ..palette import LONE
from .colouring import colour_pieces, inherit_colours, is_crowded, keep_colours
from .resolving import Change, changes_along
from .side import Side, make_side
from .unshared import Twig, find_twigs
from .untangle import rows, untangle

MAX_TAXA_DRAWN = 5_000
FOLD_FROM_TAXA = 200


class Key(NamedTuple):
    """An item of the legend."""

    text: str
    colours: tuple[int, ...]


@dataclass(frozen=True)
class Scene:
    """A comparison, with its names, colours, turns and folds.

    In the close-up of a conflict, a taxon `stands_for` a whole unit of the `whole` scene.
    """

    comparison: Comparison
    naming: Naming = field(default_factory=Naming)
    stands_for: Mapping[str, Sequence[str]] = field(default_factory=dict)
    whole: Scene | None = field(default=None, repr=False, compare=False)
    # After an edit by hand: what `pieces_by_name` was before it, so that the colours stay.
    before_edit: Mapping[str, tuple[int, int]] = field(default_factory=dict, repr=False)

    def close_up(self, explanation: Explanation) -> Scene:
        a, b = explanation.region.trees
        pair, titles = TreePair(a, b, a.taxa, b.taxa), self.comparison.titles
        comparison = Comparison(explanation.order, (), pair, explanation.alignment, titles=titles)
        return Scene(comparison, self.naming, explanation.region.members, self)

    @cached_property
    def a(self) -> Side:
        own, pair = self.comparison, self.comparison.pair
        return make_side(pair.a, pair.written, own.vector_a, own.vector_b, own.taxa)

    @cached_property
    def b(self) -> Side:
        own, pair = self.comparison, self.comparison.pair
        return make_side(pair.b, pair.written_b, own.vector_b, own.vector_a, own.taxa)

    @cached_property
    def leaders(self) -> list[int]:
        """In a close-up, the smallest taxon of each unit, as the whole scene numbers it."""
        if not self.whole:
            return []
        number = self.whole.taxon_named.__getitem__
        return [min(map(number, self.stands_for[unit])) for unit in self.comparison.taxa]

    @cached_property
    def taxon_named(self) -> dict[str, int]:
        """The number of each real taxon, or in a close-up of the unit that holds it."""
        taxa = range(1, len(self.comparison.taxa) + 1)
        return {name: taxon for taxon in taxa for name in self.members([taxon])}

    def nodes_of(self, names: Collection[str]) -> tuple[int | None, int | None]:
        """In each tree, the node whose clade is exactly these real taxa, if there is one."""
        taxa = {self.taxon_named.get(name, 0) for name in names}
        if 0 in taxa or len(self.members(taxa)) != len(set(names)):
            return None, None
        return self.a.node_of(taxa), self.b.node_of(taxa)

    @cached_property
    def unresolved_units(self) -> tuple[list[int], list[int]]:
        """For each tree, the units of a close-up that are a clade only in the other tree.

        In this tree their taxa are part of a polytomy, so their wedges are drawn hollow.
        """
        if not self.whole or self.whole.comparison.pair.is_binary:
            return [], []
        nodes = {unit: self.whole.nodes_of(self.members([unit])) for unit in sorted(self.groups)}
        in_a, in_b = ([unit for unit in nodes if nodes[unit][side] is None] for side in (0, 1))
        return in_a, in_b

    def members(self, taxa: Iterable[int]) -> list[str]:
        """The names of the real taxa behind these numbers."""
        names = [self.comparison.taxa[taxon - 1] for taxon in taxa]
        return (
            [one for name in names for one in self.stands_for[name]] if self.stands_for else names
        )

    def label(self, taxa: Iterable[int]) -> str:
        return self.naming.label(self.members(taxa))

    @cached_property
    def tip_taxa(self) -> dict[int, list[str]]:
        """The real taxa behind each leaf, and behind each subtree that can be folded."""
        below = {node: (along, branch) for node, along, branch in forks(self.a.vector)}
        tips = {}
        for tip in (*map(leaf_node, range(1, len(self.comparison.taxa) + 1)), *self.folds):
            nodes = [tip]
            for node in nodes:
                nodes += below.get(node, ())
            tips[tip] = self.members(sorted(taxon_of(node) for node in nodes if is_leaf(node)))
        return tips

    @cached_property
    def tip_names(self) -> tuple[dict[int, str], dict[int, str]]:
        """What each leaf and fold is called in Tree A and in Tree B. Links make them differ."""
        in_a, in_b = self.naming.in_tree(0), self.naming.in_tree(1)
        names = {tip: in_a.label(taxa) for tip, taxa in self.tip_taxa.items()}
        if in_b is in_a:
            return names, names
        return names, {tip: in_b.label(taxa) for tip, taxa in self.tip_taxa.items()}

    @cached_property
    def names(self) -> list[str]:
        """What each taxon is called, in neither tree's own words."""
        return [self.label([taxon]) for taxon in range(1, len(self.comparison.taxa) + 1)]

    @cached_property
    def twigs(self) -> tuple[list[Twig], list[Twig]]:
        """For each tree, the clades of taxa that the other lacks."""
        own = self.comparison
        if not own.pair.unpruned:
            return [], []
        a, b = own.pair.unpruned
        return find_twigs(a, b, own.vector_a, own.taxa), find_twigs(b, a, own.vector_b, own.taxa)

    @cached_property
    def groups(self) -> frozenset[int]:
        """The taxa that stand for several."""
        units = map(self.stands_for.get, self.comparison.taxa)
        return frozenset(taxon for taxon, unit in enumerate(units, 1) if unit and len(unit) > 1)

    @cached_property
    def moved(self) -> frozenset[int]:
        return frozenset(self.comparison.alignment.moved)

    @cached_property
    def untangled(self) -> tuple[set[int], set[int]]:
        return untangle(self.comparison.alignment, self.a.written_up)

    @property
    def is_crowded(self) -> bool:
        return is_crowded(self.comparison.agreement.heads)

    @cached_property
    def _movers_by_conflict(self) -> list[list[int]]:
        moved = self.comparison.alignment.moved
        return [[moved[step] for step in one.steps] for one in self.comparison.conflicts]

    def _neighbours(self) -> Iterable[tuple[int, int]]:
        """The pieces in rows next to each other, joined by a cut branch, or in a small conflict."""
        head_of = self.comparison.agreement.head_of
        for side, up in zip((self.a, self.b), self.untangled, strict=True):
            row = rows(forks(side.vector), up)
            downwards = sorted(range(1, len(row)), key=row.__getitem__)
            for one, other in (*pairwise(downwards), *owners(side.vector).items()):
                if head_of[one] != head_of[other]:
                    yield head_of[one], head_of[other]
        for movers in self._movers_by_conflict:
            if not is_crowded(movers):
                yield from combinations(movers, 2)

    @cached_property
    def colours(self) -> list[int]:
        """For each taxon, an index into the palette; index 0 is unused."""
        forest = self.comparison.agreement
        if self.whole:
            return self._colours_from(self.whole)
        if self.before_edit:
            number = self.taxon_named
            before = {number[x]: old for x, old in self.before_edit.items() if x in number}
            by_head = keep_colours(forest.pieces, before)
            return [by_head.get(head, 0) for head in forest.head_of]
        heads, lone = forest.heads, list[int]()
        if self.is_crowded:
            # Pieces of one taxon share a colour only in conflicts with many moves. In a small
            # conflict, each needs its own for the close-up.
            crowds = filter(is_crowded, self._movers_by_conflict)
            lone = [head for movers in crowds for head in movers if len(forest.pieces[head]) == 1]
        by_head = colour_pieces(heads, lone, self._neighbours())
        return [by_head.get(head, 0) for head in forest.head_of]

    @property
    def pieces_by_name(self) -> dict[str, tuple[int, int]]:
        """For each taxon, the head of its piece and that piece's colour."""
        head_of, colours = self.comparison.agreement.head_of, self.colours
        return {name: (head_of[x], colours[x]) for name, x in self.taxon_named.items()}

    def _colours_from(self, whole: Scene) -> list[int]:
        """A close-up's pieces keep the colours that they have in the whole trees."""
        forest, head_in_whole = self.comparison.agreement, whole.comparison.agreement.head_of
        in_whole: dict[int, list[int]] = {}
        for unit, leader in enumerate(self.leaders, 1):  # A unit hangs from its leader's path.
            in_whole.setdefault(head_in_whole[leader], []).append(unit)
        known = [(in_whole[head], whole.colours[head]) for head in sorted(in_whole)]
        by_head = inherit_colours(forest.pieces, known)
        return [by_head.get(head, 0) for head in forest.head_of]

    @cached_property
    def legend(self) -> list[Key]:
        """What the colours in use stand for."""
        pieces = list(self.comparison.agreement.pieces.values())
        colours = [self.colours[taxa[0]] for taxa in pieces]
        if not self.is_crowded:
            ranks = sorted(range(len(pieces)), key=colours.__getitem__)
            return [Key(self.piece_title(at, pieces[at]), (colours[at],)) for at in ranks]
        main = colours.index(0) if 0 in colours else 0
        rest = colours[:main] + colours[main + 1 :]
        lone, others = rest.count(LONE), [one for one in rest if one != LONE]
        crowd = [
            (others, Key(counted(len(others), "other piece"), tuple(sorted(set(others))))),
            (lone, Key(counted(lone, "lone taxon", "lone taxa"), (LONE,))),
        ]
        first = Key(self.piece_title(main, pieces[main]), (colours[main],))
        return [first, *(key for is_there, key in crowd if is_there)]

    def colour_name(self, taxon: int) -> str:
        """The colour of a taxon's piece, as marks name it."""
        return f"c{self.colours[taxon]}"

    def piece_title(self, rank: int, taxa: Sequence[int]) -> str:
        """A lone taxon's name, or the piece's number, group and size."""
        if len(taxa) == 1 or self.stands_for:
            return self.label(taxa)
        names = self.members(taxa)
        if self.naming.group(names):
            return f"Piece {rank + 1} · {self.label(taxa)}"
        home = self.naming.home(names)
        return f"Piece {rank + 1} · {len(taxa):,} taxa{f' ({home})' if home else ''}"

    @cached_property
    def arbitrary(self) -> set[int]:
        """The forest's inner nodes that neither tree has, and that only resolving made."""
        if not (self.a.added and self.b.added):
            return set()
        sides = []
        for side in (self.a, self.b):
            made_up = set(side.added)
            for node, along, _ in forks(side.vector):
                # In the forest, a moved node is gone, and the branches on either side are one.
                if taxon_of(node) in self.moved and node not in made_up:
                    made_up.discard(along)
            sides.append(made_up)
        return {taxon_of(node) for node in sides[0] & sides[1]}

    @cached_property
    def regrafts(self) -> list[Regraft]:
        return list(regrafts(self.comparison.vector_a, self.comparison.moves))

    @cached_property
    def resolving(self) -> list[Change]:
        """For each move, how it changes which nodes only resolve a polytomy. Empty if none does."""
        if not (self.a.added or self.b.added):
            return []
        return changes_along(self.comparison, self.a.added, self.b.added)

    @cached_property
    def captions(self) -> list[str]:
        naming, members = self.naming, self.members
        moves = ((members(one.moving), members(one.joined)) for one in self.regrafts)
        return ["move {} next to {}".format(*naming.told_apart(naming.phrase, *x)) for x in moves]

    @cached_property
    def folds(self) -> list[int]:
        """The roots of the largest clades that both trees have, and that no move enters."""
        added, inside = {*self.a.added, *self.b.added}, set[int]()
        folds = []
        for node, along, branch in forks(self.a.vector):
            if node not in inside and node in self.undisturbed and node not in added:
                folds.append(node)
                inside.add(node)
            if node in inside:
                inside |= {along, branch}
        return sorted(folds)

    @cached_property
    def undisturbed(self) -> set[int]:
        """The nodes whose subtree is the same in every vector on the path."""
        in_b = set(forks(self.b.vector))
        same = set(filter(is_leaf, node_ids(self.a.vector)))
        for fork in reversed(forks(self.a.vector)):
            node, along, branch = fork
            if fork in in_b and {along, branch} <= same and taxon_of(node) not in self.moved:
                same.add(node)
        return same

    @cached_property
    def _table_leads(self) -> bool:
        taxa = self.taxon_named
        classes = ({x.class_of.get(name) for name in taxa} - {None} for x in self.naming.strips)
        return any(len(on_view) > 1 for on_view in classes)

    def colours_pieces(self, view: View) -> bool:
        """One scheme leads: the table's if it tells these taxa apart, and else the pieces'."""
        return not self._table_leads or bool(view.piece_colours)

    def is_folded(self, view: View) -> bool:
        """Large trees show only their differences, until the viewer says otherwise."""
        by_default = len(self.comparison.taxa) >= FOLD_FROM_TAXA and self.comparison.hop > 0
        return by_default if view.folded is None else view.folded


def require_drawable(taxa: int) -> None:
    if taxa > MAX_TAXA_DRAWN:
        raise PhylovecError(
            f"Trees of more than {MAX_TAXA_DRAWN:,} taxa are not drawn, and these have {taxa:,}."
        )


def scene_of(
    comparison: Comparison, table: TaxonTable | None = None, view: TableView | None = None
) -> Scene:
    """The scene behind every picture of a comparison, with the table's columns that are on view."""
    require_drawable(len(comparison.taxa))
    pair, table, view = comparison.pair, table or TaxonTable(), view or TableView()
    return Scene(comparison, naming_from(table, view, pair.written, pair.links, pair.left_out))
