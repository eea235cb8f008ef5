"""A comparison told by groups of taxa: which each tree keeps whole, and where their taxa move."""

from __future__ import annotations

from collections import Counter
from collections.abc import Iterator, Sequence
from typing import NamedTuple

from ..._support.titles import Titles
from ..._support.wording import counted
from ...order import natural_key
from ...prepare.pair import TreePair
from ...prepare.reroot import root_on_taxon
from ...table.fields import name_fields
from ...table.groups import NEARLY, overlaps, parts_in
from ...table.suggestions import share_kept_together
from ...table.taxon_table import Column
from ...tree import Tree
from .scene import Scene

# A field of the names counts as groups if a tree keeps this share of them together.
_FOLLOWED_CLOSELY = 0.9
_FEWEST_GROUPS_IN_A_FIELD, _MOST_GROUPS_IN_A_FIELD = 3, 30
# A column is one tree's own if that tree keeps so much more of it together than the other.
_CLEAR_LEAD = 0.15
_MOST_GROUPS_NAMED = 8


class Fate(NamedTuple):
    """A group of several taxa. One clade in a tree means that the tree keeps it whole."""

    group: str
    taxa: int
    clades_in_a: int
    clades_in_b: int
    moves_of_all: int
    moves_of_a_part: int
    moves_within: int


class GroupMove(NamedTuple):
    """The moves, counting from 1, that take `taxa` of the group `source` next to `target`.

    An empty name stands for no single group. A move `is_within` the target if it starts there too.
    """

    source: str
    target: str
    is_within: bool
    taxa: tuple[int, ...]
    steps: tuple[int, ...]


def _main_group(column: Column, taxa: Sequence[str]) -> str:
    found = overlaps(column, taxa)
    return found[0].group if found and found[0].is_in_the_group else ""


def _single_moves(scene: Scene, sources: Column, targets: Column) -> Iterator[GroupMove]:
    """A move counts for its own piece of the forest, so that no taxon counts twice."""
    forest, names = scene.comparison.agreement, scene.comparison.taxa

    def group_of(sister: Sequence[int]) -> str:
        # Other pieces inside the new sister move too, so they do not say where this one goes.
        own = (x for x in sister if forest.head_of[x] == forest.head_of[sister[0]])
        return _main_group(targets, scene.members(own))

    for step, regraft in enumerate(scene.regrafts, 1):
        piece = forest.pieces[regraft.moving[0]]
        source, target = _main_group(sources, scene.members(piece)), group_of(regraft.joined)
        taxa = tuple(x for x in piece if not source or sources.cells.get(names[x - 1]) == source)
        is_within = bool(target) and group_of(regraft.left) == target
        yield GroupMove(source, target, is_within, taxa, (step,))


def moves_by_group(scene: Scene, sources: Column, targets: Column) -> list[GroupMove]:
    """The moves summed. Those from one group to another come first, the most taxa first."""
    alike: dict[tuple[str, str, bool], list[GroupMove]] = {}
    for move in _single_moves(scene, sources, targets):
        alike.setdefault((move.source, move.target, move.is_within), []).append(move)
    sums = [
        GroupMove(
            *key,
            tuple(taxon for move in moves for taxon in move.taxa),
            tuple(move.steps[0] for move in moves),
        )
        for key, moves in alike.items()
    ]
    return sorted(sums, key=lambda x: (not (x.source and x.target), x.is_within, -len(x.taxa)))


def move_in_words(move: GroupMove, sources: Column) -> tuple[str, str]:
    """What moves, and the rest of the sentence."""
    count = len(move.taxa)
    what = f"{counted(count, 'taxon', 'taxa')} of {move.source or 'no single group'}"
    if count > 1 and count == len(sources.members.get(move.source, ())):
        what = f"{'Both taxa' if count == 2 else f'All {count:,} taxa'} of {move.source}"
    is_own = move.target == move.source
    if not move.target:
        where = "next to no single group"
    elif move.is_within:
        where = f"within {'the group' if is_own else move.target}"
    else:
        where = f"next to {'others of the group' if is_own else move.target}"
    how = f", in {len(move.steps):,} moves" if len(move.steps) > 1 else ""
    return what, f"{'moves' if count == 1 else 'move'} {where}{how}"


def _clades_of_each(pair: TreePair, tree: Tree, column: Column) -> dict[str, int]:
    """A root that Phylovec put on some taxon is no evidence that its group is broken up."""
    parts = parts_in(tree, column)
    at_the_root = (tree.labels[x] for x in tree.children[0] if not tree.children[x])
    group = column.cells.get(next(at_the_root, "")) if pair.is_root_ours else None
    outsider = next((name for name in tree.taxa if column.cells.get(name) != group), None)
    if group and outsider:
        parts[group] = parts_in(root_on_taxon(tree, outsider), column)[group]
    return parts


def group_fates(scene: Scene, column: Column) -> list[Fate]:
    """First the groups that move, then those that a tree breaks up, then by size."""
    whole, part, within = Counter[str](), Counter[str](), Counter[str]()
    for move in _single_moves(scene, column, column):
        if move.source and len(move.taxa) >= NEARLY * len(column.members[move.source]):
            whole[move.source] += 1
        else:
            (within if move.is_within and move.target == move.source else part)[move.source] += 1
    pair = scene.comparison.pair
    in_a, in_b = (_clades_of_each(pair, tree, column) for tree in (pair.a, pair.b))
    fates = [
        Fate(name, len(taxa), in_a[name], in_b[name], whole[name], part[name], within[name])
        for name, taxa in column.members.items()
        if len(taxa) > 1
    ]
    return sorted(
        fates,
        key=lambda x: (x.moves_of_all, x.clades_in_a != x.clades_in_b, x.moves_of_a_part, x.taxa),
        reverse=True,
    )


def _some_of(groups: Sequence[str]) -> str:
    named = ", ".join(sorted(groups[:_MOST_GROUPS_NAMED], key=natural_key))
    more = len(groups) - _MOST_GROUPS_NAMED
    return f"{named} and {more:,} more" if more > 0 else named


def kept_whole(fates: Sequence[Fate], titles: Titles) -> list[str]:
    """Which groups each tree keeps whole, in sentences."""
    by_wholeness: dict[tuple[bool, bool], list[str]] = {}
    for fate in fates:
        key = fate.clades_in_a == 1, fate.clades_in_b == 1
        by_wholeness.setdefault(key, []).append(fate.group)
    if len(by_wholeness) == 1 and len(fates) > 1:
        if (True, True) in by_wholeness:
            return ["Both trees keep every group whole."]
        if (False, False) in by_wholeness:
            return ["Neither tree keeps any group whole."]
    where = {
        (True, False): f"only in {titles[0]}",
        (False, True): f"only in {titles[1]}",
        (True, True): "in both trees",
        (False, False): "in neither tree",
    }
    return [
        f"Kept whole {words}: {_some_of(names)}."
        for key, words in where.items()
        if (names := by_wholeness.get(key))
    ]


def groupings_in_the_names(pair: TreePair) -> list[Column]:
    """The fields of the names, such as a virus's clade, that one of the trees follows closely."""
    return [
        column
        for column in name_fields(pair.written).columns
        if _FEWEST_GROUPS_IN_A_FIELD <= len(column.members) <= _MOST_GROUPS_IN_A_FIELD
        and max(share_kept_together(tree, column) for tree in (pair.a, pair.b)) >= _FOLLOWED_CLOSELY
    ]


def sources_and_targets(pair: TreePair, columns: Sequence[Column]) -> tuple[Column, Column]:
    """The columns that name where moves come from and go to.

    Usually both are the one with the fewest groups. But where each tree follows a column of its
    own, as HA follows the HA clade and NA the NA lineage, moves go from the one to the other.
    """
    coarsest = min(columns, key=lambda column: len(column.members))
    if len(columns) > 1:
        leads = [share_kept_together(pair.a, x) - share_kept_together(pair.b, x) for x in columns]
        if min(max(leads), -min(leads)) >= _CLEAR_LEAD:
            return columns[leads.index(max(leads))], columns[leads.index(min(leads))]
    return coarsest, coarsest
