"""What an edit does to one tree.

The user edits the tree that is shown, which may have been rerooted, pruned and collapsed. The edit
is made in the whole tree, so that the taxa and weak branches that are not shown survive it.

A support or a name stays with its clade, and goes if that clade is gone. Lengths are kept, or added
where two branches become one. The one length that is made up, by halving a branch, is reported.
"""

from __future__ import annotations

from collections.abc import Collection
from typing import NamedTuple

from .._support.wording import counted
from ..errors import PhylovecError
from ..prepare.reroot import is_unrooted, join_root_supports, root_at
from ..tree import Tree, preorder
from .workpiece import NO_CLADE, Workpiece, clade_bits

HALVED = "The branch that it joined was halved, so two lengths are a guess."
NO_LENGTH = "New branches have no length."


class Changed(NamedTuple):
    """A tree after an edit, and what became of its supports and lengths, in sentences."""

    tree: Tree
    notes: list[str]


def has_root_as_shown(tree: Tree, shown: Tree) -> bool:
    """Whether each clade that is shown is a clade of the tree as it is written."""
    piece = Workpiece(tree, shown)
    return {clade & piece.visible for clade in piece.clades}.issuperset(piece.shown_clades)


def rooted_as_shown(tree: Tree, shown: Tree) -> Tree:
    """The whole tree, with the root that it is shown with."""
    if has_root_as_shown(tree, shown):
        return (join_root_supports(tree) if is_unrooted(tree) else tree).declared(rooted=True)
    first, *others = shown.children[0]
    # Seen from a taxon on the far side of the root, the first side is a clade.
    far_leaf = tree.leaves[tree.taxa.index(shown.taxa[-1])]
    piece = Workpiece(root_at(tree, far_leaf), shown)
    piece.collapsed = set(range(len(piece.parents)))
    side = piece.shown_clades[first]
    node = piece.gather(side)
    if len(others) > 1:
        node = next(x for x in piece.ancestors(node) if piece.clades[x] & piece.visible != side)
    number = preorder(piece.children, piece.root).index(node)
    near, far = shown.lengths[first] or 0.0, shown.lengths[others[0]] or 0.0
    share = near / (near + far) if near > 0 and far > 0 else 0.5
    return root_at(piece.finished(), number, None if len(others) > 1 else share)


def _graft(piece: Workpiece, node: int, sister: int, shortest: float | None) -> bool:
    """Hang `node` from the branch above `sister`. Returns whether that branch was halved."""
    length = piece.lengths[sister] if sister != piece.root else None
    joint = piece.wrap([sister])
    piece.hang(node, joint)
    # Halves that are too short would be collapsed, and the edit would not show.
    if length is None or (shortest is not None and length / 2 <= shortest):
        return False
    piece.lengths[sister] = piece.lengths[joint] = length / 2
    return length != 0


def _clades_to_show(piece: Workpiece, moved: int, host: int, joins: bool) -> set[int]:
    """The clades that were shown, once `moved` has left them and has come to `host`."""
    wanted = {0, moved, host | moved} if joins else {0, moved, host | moved, host}
    for clade in piece.shown_clades:
        rest = clade & ~moved
        is_above = not host & ~rest and (joins or rest != host)
        wanted.add(clade if not rest else rest | moved if is_above else rest)
    return wanted


def _settle(piece: Workpiece, wanted: set[int], shortest: float | None) -> list[str]:
    """After a move, restore the supports of the clades that remain, and clear the others'.

    The branches that were collapsed before the move stay collapsed, and no others become so.
    """
    before = piece.tree
    was_at = {clade: node for node, clade in enumerate(clade_bits(before, piece.bit_of))}
    seen = {0, *piece.shown_clades}
    inner = [x for x in preorder(piece.children, piece.root) if piece.children[x]]
    for node in inner:
        old, visible = was_at.get(piece.clades[node]), piece.clades[node] & piece.visible
        if visible not in wanted:
            # It was collapsed for a support or a length that it may no longer have.
            if old != node or (
                shortest is not None and piece.lengths[node] != before.lengths[node]
            ):
                piece.dissolve(node)
            continue
        # A collapsed clade that is made by hand must lose its support, or it would not show.
        if old is None or visible not in seen:
            piece.labels[node], piece.supports[node] = "", None
        else:
            piece.labels[node], piece.supports[node] = before.labels[old], before.supports[old]

    kept = [x for x in inner if x not in piece.dissolved]
    had = sum(before.supports[x] is not None for x in set(before.parents[1:]))
    notes = []
    if (lost := had - sum(piece.supports[x] is not None for x in kept)) > 0:
        notes.append(f"Dropped the support of {counted(lost, 'clade')} that changed.")
    if gone := len(piece.dissolved & piece.collapsed):
        notes.append(f"Removed {counted(gone, 'collapsed branch', 'collapsed branches')}.")
    return notes


def _finish(piece: Workpiece, notes: list[str], is_halved: bool) -> Changed:
    before, after = piece.tree, piece.finished()
    if is_halved:
        notes.append(HALVED)
    if any(before.lengths[1:]) and after.lengths[1:].count(None) > before.lengths[1:].count(None):
        notes.append(NO_LENGTH)
    return Changed(after, notes)


def regraft(
    tree: Tree,
    moving: Collection[str],
    onto: Collection[str],
    joins: bool = False,
    shown: Tree | None = None,
    shortest: float | None = None,
) -> Changed:
    """Make the clade `moving` the sister of the clade `onto`, or if it `joins`, a child of it.

    Either may be some children of a polytomy, which then become a clade. `shown` is the tree on
    screen, with the same root, where branches no longer than `shortest` are collapsed.

    >>> from phylovec_core import read_tree, write_newick
    >>> tree = read_tree("(((a:1,b:1)90:1,c:2)80:1,(d:2,e:2)70:1);")
    >>> write_newick(regraft(tree, ["c"], ["e"]).tree)
    '((a:1.0,b:1.0)90:2.0,(d:2.0,(e:1.0,c:2.0):1.0):1.0);'
    """
    piece = Workpiece(tree, shown or tree)
    moved = piece.bits(moving)
    host = piece.bits(onto) & ~moved
    if not moved or not host:
        raise PhylovecError("A clade cannot be moved onto one of its own branches.")
    node = piece.gather(moved)
    piece.prune(node)
    is_halved = False
    if joins:
        polytomy = piece.lowest_over(host)
        if not piece.children[polytomy]:
            raise PhylovecError(NO_CLADE)
        piece.hang(node, polytomy)
    else:
        is_halved = _graft(piece, node, piece.gather(host), shortest)
    notes = _settle(piece, _clades_to_show(piece, moved, host, joins), shortest)
    return _finish(piece, notes, is_halved)


def add_taxon(
    tree: Tree,
    name: str,
    beside: Collection[str],
    shown: Tree | None = None,
    shortest: float | None = None,
) -> Changed:
    """Add a taxon as the sister of the smallest clade shown that holds the taxa `beside`.

    >>> from phylovec_core import read_tree, write_newick
    >>> write_newick(add_taxon(read_tree("((a,b)90,(c,d)70);"), "x", ["b"]).tree)
    '((a,(b,x)),(c,d)70);'
    """
    piece = Workpiece(tree, shown or tree)
    group = piece.bits(beside)
    host = min((clade for clade in piece.shown_clades if not group & ~clade), key=int.bit_count)
    sister = piece.gather(host)
    leaf = piece.new_node(name)
    piece.visible |= piece.clades[leaf]
    is_halved = _graft(piece, leaf, sister, shortest)
    notes = _settle(piece, _clades_to_show(piece, piece.clades[leaf], host, False), shortest)
    return _finish(piece, notes, is_halved)


def made_to_show(tree: Tree, shown: Tree, wanted: Tree, shortest: float | None) -> Tree:
    """The tree, so changed that where it was `shown` with other clades it has those `wanted`.

    A branch beside the root is judged together with its sister while a tree is unrooted, and alone
    once it has a root. So rooting a tree can hide a branch, or bring out a collapsed one.
    """
    piece = Workpiece(tree, shown)
    has, should_have = set(piece.shown_clades), set(clade_bits(wanted, piece.bit_of))
    surplus, missing = has - should_have, should_have - has
    for node in sorted(set(tree.parents[1:]) - {0}):
        visible = piece.clades[node] & piece.visible
        if visible in surplus:
            piece.dissolve(node)
        elif visible in missing:
            piece.labels[node], piece.supports[node] = "", None
            if shortest is not None and (piece.lengths[node] or 0) <= shortest:
                piece.lengths[node] = None
    return piece.finished()
