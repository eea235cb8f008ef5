"""A scene as one viewer has arranged it: turned, folded, named and coloured.

`assets/player/model.js` is its twin. A side is 0 for the left tree, which moves, and 1 for the
right tree.
"""

from __future__ import annotations

from collections.abc import Collection, Sequence
from dataclasses import dataclass, field, replace
from functools import cached_property
from typing import NamedTuple

from ...hop import after
from ...options import View
from ..layout import Layout, forks, in_flight, inner_node, is_leaf, lay_out, leaf_node, taxon_of
from .scene import Scene
from .unshared import Twig, with_twigs


class _End(NamedTuple):
    """One end of a move: its `outline` has every node that the move needs.

    Those nodes get their places from the tree `at_rest`, and from the tree with the subtree
    `lifted`, in which the branches that resolve a polytomy for this move have grown.
    """

    outline: Layout
    at_rest: Layout
    lifted: Layout

    def at(self, lift: float) -> Layout:
        x, y = {}, {}
        for node in {*self.outline.x, *self.at_rest.x}:
            low, high = (one.merged.get(node, node) for one in (self.at_rest, self.lifted))
            x[node] = (1 - lift) * self.at_rest.x[low] + lift * self.lifted.x[high]
            y[node] = (1 - lift) * self.at_rest.y[low] + lift * self.lifted.y[high]
        return replace(self.outline, x=x, y=y)


@dataclass(frozen=True)
class Arrangement:
    """Once the path `is_played`, or the view is past its start, a clade that was folded by hand
    stays folded only if both trees have it and no move enters it.
    """

    scene: Scene
    view: View
    is_played: bool = False
    _moves: dict[int, tuple[_End, _End]] = field(default_factory=dict, repr=False, compare=False)

    @cached_property
    def folded(self) -> tuple[set[int], set[int]]:
        """The nodes of each tree that are drawn as wedges."""
        scene, view = self.scene, self.view
        shared = set(scene.folds).difference(view.opened) if scene.is_folded(view) else set()
        in_a, in_b = set(shared), set(shared)
        is_moving = self.is_played or min(view.step, scene.comparison.hop) > 0
        for a, b in map(scene.nodes_of, view.folded_clades):
            if not is_moving or (a == b and a in scene.undisturbed):
                in_a.update([a] if a and not is_leaf(a) else [])
                in_b.update([b] if b and not is_leaf(b) else [])
        return in_a, in_b

    @cached_property
    def _ups(self) -> tuple[set[int], set[int]]:
        scene = self.scene
        a, b = scene.untangled if self.view.untangled else (scene.a.written_up, scene.b.written_up)
        return a ^ set(self.view.turned_a), b ^ set(self.view.turned_b)

    def _lengths(self, share: float) -> list[float] | None:
        """The branch lengths at this `share` of the way from Tree A to Tree B.

        If only one tree has lengths, the other does not take them over.
        """
        a, b = self.scene.a.lengths, self.scene.b.lengths
        if not self.view.lengths:
            return None
        if a and b:
            return [start + share * (end - start) for start, end in zip(a, b, strict=True)]
        return b if share == 1 else a

    def twigs(self, side: int) -> Sequence[Twig]:
        return self.scene.twigs[side] if self.view.unshared else ()

    def _added_at(self, step: int) -> set[int]:
        added = set(self.scene.a.added)
        for change in self.scene.resolving[:step]:
            added.symmetric_difference_update(change.flipped)
        return added

    def _lay_out(self, side: int, step: int, added: Collection[int]) -> Layout:
        scene, comparison = self.scene, self.scene.comparison
        if side:
            vector, up, share = scene.b.vector, self._ups[1], 1.0
        else:
            moved = set(comparison.alignment.moved[:step])
            up = (self._ups[0] - moved) | (self._ups[1] & moved)
            vector = after(comparison.vector_a, comparison.moves[:step])
            share = step / (comparison.hop or 1)
        layout = lay_out(
            vector,
            up,
            self._lengths(share),
            self.folded[side],
            added=added,
            rank=() if self.view.untangled else (scene.a, scene.b)[side].written_rows,
            turned=(self.view.turned_a, self.view.turned_b)[side],
        )
        return with_twigs(layout, twigs) if (twigs := self.twigs(side)) else layout

    @cached_property
    def _ends(self) -> tuple[Layout, Layout]:
        scene = self.scene
        return self._lay_out(0, 0, set(scene.a.added)), self._lay_out(1, 0, set(scene.b.added))

    @cached_property
    def rows(self) -> int:
        """The height of both trees. The one with fewer tips is spread over it."""
        return max(layout.rows for layout in self._ends)

    def _spread(self, layout: Layout) -> Layout:
        if layout.rows == self.rows:
            return layout
        stretch = self.rows / layout.rows
        return replace(layout, y={node: (y + 0.5) * stretch - 0.5 for node, y in layout.y.items()})

    def layout_at(self, step: int) -> Layout:
        """The left tree at rest after this many moves."""
        return self._spread(self._lay_out(0, step, self._added_at(step)) if step else self._ends[0])

    @cached_property
    def target(self) -> Layout:
        """The right tree."""
        return self._spread(self._ends[1])

    def _ends_of_move(self, step: int) -> tuple[_End, _End]:
        if not self.scene.resolving:
            start, end = self.layout_at(step), self.layout_at(step + 1)
            return _End(start, start, start), _End(end, end, end)
        change = self.scene.resolving[step]
        throughout = self._added_at(step).difference(change.flipped, change.around)

        def end_at(at: int) -> _End:
            lifted = self._lay_out(0, at, self._added_at(at).difference(change.needed))
            outline = replace(self._lay_out(0, at, throughout), resolving=frozenset(change.needed))
            return _End(outline, self.layout_at(at), self._spread(lifted))

        return end_at(step), end_at(step + 1)

    def in_flight(self, step: int, glide: float, lift: float) -> tuple[Layout, set[int]]:
        """The left tree during the move after `step`, and the nodes that are in the air."""
        if step not in self._moves:
            self._moves[step] = self._ends_of_move(step)
        start, end = self._moves[step]
        mover = inner_node(self.scene.comparison.alignment.moved[step])
        layout, flying = in_flight(start.at(lift), end.at(lift), mover, glide)
        # Where the node is part of a polytomy, it takes none of the upright line along.
        carried = next(node for node in flying if layout.parent.get(node) == mover)
        first, last = (
            one.at(lift).y[carried if mover in one.at_rest.merged else mover]
            for one in (start, end)
        )
        return replace(layout, y=layout.y | {mover: first + glide * (last - first)}), flying

    @cached_property
    def _wedge_taxa(self) -> list[dict[int, list[int]]]:
        """For each tree, the taxa in each of its outermost wedges."""
        found = []
        for side, folded in zip((self.scene.a, self.scene.b), self.folded, strict=True):
            wedge_of: dict[int, int] = {}
            for node, along, branch in forks(side.vector) if folded else ():
                if node in wedge_of or node in folded:
                    wedge_of[along] = wedge_of[branch] = wedge_of.get(node, node)
            taxa: dict[int, list[int]] = {}
            for leaf in sorted(filter(is_leaf, wedge_of)):
                taxa.setdefault(wedge_of[leaf], []).append(taxon_of(leaf))
            found.append(taxa)
        return found

    def tip_taxa(self, side: int, tip: int) -> list[str]:
        """The real taxa behind a leaf or a wedge."""
        return self.scene.members([taxon_of(tip)] if is_leaf(tip) else self._wedge_taxa[side][tip])

    @cached_property
    def _given_names(self) -> dict[frozenset[str], str]:
        return {frozenset(taxa): name for name, *taxa in self.view.clade_names}

    def tip_name(self, side: int, tip: int) -> str:
        """The name that the viewer gave a clade, or else the scene's."""
        taxa = self.tip_taxa(side, tip)
        return self._given_names.get(frozenset(taxa)) or self.scene.naming.in_tree(side).label(taxa)

    @cached_property
    def connectors(self) -> list[tuple[int, int, int]]:
        """Each line between the trees: its tips on the left and on the right, and a taxon on it."""
        in_a, in_b = (
            {taxon: wedge for wedge, taxa in own.items() for taxon in taxa}
            for own in self._wedge_taxa
        )
        lines: dict[tuple[int, int], int] = {}
        for taxon in range(1, len(self.scene.comparison.taxa) + 1):
            leaf = leaf_node(taxon)
            lines.setdefault((in_a.get(taxon, leaf), in_b.get(taxon, leaf)), taxon)
        return [(*tips, taxon) for tips, taxon in lines.items()]

    def is_cut(self, layout: Layout, node: int) -> bool:
        """Whether a move cuts the branch above this node, which is so if it joins two pieces."""
        head_of = self.scene.comparison.agreement.head_of
        return head_of[layout.path[node]] != head_of[layout.path[layout.parent[node]]]

    def colour(self, taxon: int) -> str:
        """A taxon has its piece's colour, or grey if a table's colours lead."""
        return self.scene.colour_name(taxon) if self.scene.colours_pieces(self.view) else "c0"

    def spine(self, layout: Layout, node: int) -> str:
        """`BranchStyle.spine` for the branch above this node."""
        parent = layout.parent[node]
        return self.colour(layout.path[parent]) if parent in layout.polytomies else ""
