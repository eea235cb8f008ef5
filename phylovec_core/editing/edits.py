"""The edits that can be made to a pair of trees.

An edit names taxa, as the comparison calls them, and never a node. So one that was made while an
earlier edit was still on its way to the server means the same when its turn comes.
"""

from __future__ import annotations

from collections.abc import Iterable
from dataclasses import dataclass, replace
from functools import cached_property
from typing import NamedTuple

from .._support.wording import listed, quoted
from ..errors import PhylovecError
from ..options import Preparation
from ..options.choices import ROOTS
from ..order import loose_name
from ..prepare.pair import TreePair, make_pair
from ..prepare.reroot import is_unrooted
from ..prepare.taxa import rename
from ..tree import Tree
from ..vector import encode
from .operations import add_taxon, has_root_as_shown, made_to_show, regraft, rooted_as_shown

ROOTED_AS_SHOWN = "The edited Newick has the root that you see."
ROOTS_FIXED = "The chosen root would have turned a tree, so both now keep the roots that you see."


class MoveClade(NamedTuple):
    """In one tree, `moving` becomes the sister of `onto`, or `joins` that polytomy."""

    side: int
    moving: tuple[str, ...]
    onto: tuple[str, ...]
    joins: bool = False


class AddTaxon(NamedTuple):
    """Adds a taxon to both trees, since a taxon of one tree alone is not compared."""

    name: str
    beside: tuple[str, ...]


class RenameTaxon(NamedTuple):
    taxon: str
    name: str


class LeaveOut(NamedTuple):
    taxa: tuple[str, ...]


Edit = MoveClade | AddTaxon | RenameTaxon | LeaveOut


@dataclass(frozen=True)
class Draft:
    """Two whole trees, how they are made comparable, and the taxon order on screen."""

    trees: tuple[Tree, Tree]
    preparation: Preparation
    order: tuple[str, ...]

    @cached_property
    def pair(self) -> TreePair:
        return make_pair(*self.trees, self.preparation)

    def compared(self, side: int) -> Tree:
        """One tree as it is on screen."""
        return (self.pair.a, self.pair.b)[side]

    def own_names(self, side: int) -> dict[str, str]:
        """What one tree's own text calls each of the taxa that are compared."""
        pair = self.pair
        if pair.links:
            return {taxon: pair.links[taxon][side] for taxon in pair.written}
        # Matching names leaves the tips in the order of the text.
        matched = (
            pair.unpruned[side].taxa if pair.unpruned else (pair.written, pair.written_b)[side]
        )
        own = dict(zip(matched, self.trees[side].taxa, strict=True))
        return {taxon: own[taxon] for taxon in pair.written}

    def shown(self, side: int) -> Tree:
        """One tree as it is on screen, but with its own names."""
        return rename(self.compared(side), self.own_names(side))

    def with_tree(self, side: int, tree: Tree) -> Draft:
        return replace(self, trees=(self.trees[0], tree) if side else (tree, self.trees[1]))


class Outcome(NamedTuple):
    """The pair after an edit. A tree that was left alone is the very same object as before."""

    draft: Draft
    notes: list[str]


def _check_taxa(draft: Draft, taxa: Iterable[str]) -> None:
    if unknown := sorted(set(taxa).difference(draft.pair.written)):
        raise PhylovecError(f"The trees no longer have {listed(unknown)}, so nothing was changed.")


def _new_name(draft: Draft, typed: str, replaced: str | None = None) -> str:
    if draft.pair.links:
        raise PhylovecError("Tips that are joined by links cannot be added or renamed here.")
    if not (name := " ".join(typed.split())) or not name.isprintable():
        raise PhylovecError("A taxon needs a name of letters, digits or signs.")
    for side, tree in enumerate(draft.trees):
        others = set(tree.taxa) - {draft.own_names(side).get(replaced or "")}
        if loose_name(name) in map(loose_name, others):
            raise PhylovecError(f"There is already a taxon called {quoted(name)}.")
    return name


def _wrong_sides(draft: Draft, wanted: list[Tree]) -> list[int]:
    """The sides on which another tree is shown than the one that is `wanted`."""
    order = draft.pair.written
    return [x for x in (0, 1) if encode(draft.compared(x), order) != encode(wanted[x], order)]


def _mended(draft: Draft, wanted: list[Tree], sides: Iterable[int]) -> Draft:
    mended, shortest = draft, draft.preparation.max_length
    for side in sides:
        own = rename(wanted[side], draft.own_names(side))
        tree = made_to_show(draft.trees[side], draft.shown(side), own, shortest)
        mended = mended.with_tree(side, tree)
    return mended


def _showing(wanted: list[Tree], before: Draft, after: Outcome) -> Outcome:
    """What the user made must be what they get, once the trees have been made comparable again.

    If the root that is asked for would turn either tree another way, as when the outgroup was
    moved, the roots are written into the trees instead.
    """
    draft = after.draft
    if not (wrong := _wrong_sides(draft, wanted)):
        return after
    if all(
        draft.trees[x] is not before.trees[x] and has_root_as_shown(draft.trees[x], draft.shown(x))
        for x in wrong
    ) and not _wrong_sides(mended := _mended(draft, wanted, wrong), wanted):
        return Outcome(mended, after.notes)
    for side, tree in enumerate(draft.trees):
        shown = rename(wanted[side], draft.own_names(side))
        if is_unrooted(tree) or not has_root_as_shown(tree, shown):
            draft = draft.with_tree(side, rooted_as_shown(tree, shown))
    draft = replace(draft, preparation=replace(draft.preparation, root="auto", unrooted=False))
    notes = [note for note in after.notes if note != ROOTED_AS_SHOWN]
    return Outcome(_mended(draft, wanted, _wrong_sides(draft, wanted)), [*notes, ROOTS_FIXED])


def _move(draft: Draft, side: int, moving: set[str], onto: set[str], joins: bool) -> Outcome:
    _check_taxa(draft, moving | onto)
    own, shown, onto = draft.own_names(side), draft.shown(side), onto - moving
    for group in (moving, onto):
        tips = {own[taxon] for taxon in group}
        if parted := {tip for taxon, tip in own.items() if tip in tips and taxon not in group}:
            raise PhylovecError(
                f"{quoted(min(parted))} is one tip with several links, so its copies stay together."
            )
    tree, notes = regraft(
        rooted_as_shown(draft.trees[side], shown),
        [own[taxon] for taxon in moving],
        [own[taxon] for taxon in onto],
        joins,
        shown,
        draft.preparation.max_length,
    )
    if draft.pair.is_root_shared and not draft.trees[side].rooted:
        notes.append(ROOTED_AS_SHOWN)
    wanted = [draft.compared(0), draft.compared(1)]
    wanted[side] = regraft(wanted[side], moving, onto, joins).tree
    return _showing(wanted, draft, Outcome(draft.with_tree(side, tree), notes))


def _add(draft: Draft, name: str, beside: tuple[str, ...]) -> Outcome:
    _check_taxa(draft, beside)
    after, notes = replace(draft, order=(*draft.order, name)), list[str]()
    for side, whole in enumerate(draft.trees):
        own, shown = draft.own_names(side), draft.shown(side)
        tips, shortest = [own[taxon] for taxon in beside], draft.preparation.max_length
        tree, about = add_taxon(rooted_as_shown(whole, shown), name, tips, shown, shortest)
        after = after.with_tree(side, tree)
        notes += [f"Tree {'AB'[side]}: {' '.join(about)}"] if about else []
    wanted = [add_taxon(draft.compared(side), name, beside).tree for side in (0, 1)]
    return _showing(wanted, draft, Outcome(after, notes))


def _rename(draft: Draft, taxon: str, name: str) -> Outcome:
    _check_taxa(draft, [taxon])

    def renamed(names: Iterable[str]) -> tuple[str, ...]:
        return tuple(name if one == taxon else one for one in names)

    root = draft.preparation.root
    if root not in ROOTS:
        root = renamed([root] if isinstance(root, str) else root)
    new_names = [{draft.own_names(side)[taxon]: name} for side in (0, 1)]
    a, b = map(rename, draft.trees, new_names)
    after = Draft((a, b), replace(draft.preparation, root=root), renamed(draft.order))
    # Where Phylovec chooses the root, names break its ties.
    wanted = [rename(draft.compared(side), {taxon: name}) for side in (0, 1)]
    return _showing(wanted, draft, Outcome(after, []))


def _leave_out(draft: Draft, taxa: tuple[str, ...]) -> Outcome:
    """This is the option that the sidebar has too, so the trees' texts stay as they are."""
    _check_taxa(draft, taxa)
    gone, root = set(taxa), draft.preparation.root
    if root not in ROOTS:
        outgroup = [root] if isinstance(root, str) else root
        root = tuple(name for name in outgroup if name not in gone) or "auto"
    leave_out = (*draft.preparation.leave_out, *taxa)
    preparation = replace(draft.preparation, root=root, leave_out=leave_out)
    order = tuple(name for name in draft.order if name not in gone)
    if len(order) < 2:
        raise PhylovecError("A comparison needs two taxa, so these cannot be left out.")
    return Outcome(Draft(draft.trees, preparation, order), [])


def apply_edit(draft: Draft, edit: Edit) -> Outcome:
    """Make one edit, or raise a `PhylovecError` that says why it cannot be made."""
    match edit:
        case MoveClade(side, moving, onto, joins):
            return _move(draft, side, set(moving), set(onto), joins)
        case AddTaxon(name, beside):
            return _add(draft, _new_name(draft, name), beside)
        case RenameTaxon(taxon, name):
            return _rename(draft, taxon, _new_name(draft, name, taxon))
        case LeaveOut(taxa):
            return _leave_out(draft, taxa)
