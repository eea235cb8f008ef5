"""The scenes of a film, arranged so that it is steady: taxa keep their rows and their colours.

Each step has its own best taxon order, and so its own vectors and its own `Scene`. A scene is drawn
in the order in which its trees are written, so each is written in the rows that the last one left.
"""

from __future__ import annotations

from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field, replace
from functools import cached_property
from typing import NamedTuple

from ...comparison import Comparison, compare_pair
from ...errors import PhylovecError
from ...options import View
from ...sets.series import Series
from ...sets.tree_set import TreeSet
from ...tree import Tree, clade_sizes, preorder
from ..comparison.arrangement import Arrangement
from ..comparison.scene import Scene
from ..layout import taxon_of
from ..naming import Naming
from .timeline import Shares, Timeline

MOST_TAXA = 1_000
MOST_TREES = 1_000
MOST_TIPS = 100_000  # in all trees together
AS_WRITTEN = View(untangled=False, folded=False)
# Orange is for what moves, and blue and green are for the quartet shares.
_CLADE_COLOURS = (6, 8, 5, 4, 9, 7)
_CLADES_TO_A_TREE = 4  # A coloured clade has at most one in so many of the taxa.


def most_trees(taxa: int) -> int:
    """How many trees of so many taxa a film may have."""
    if taxa > MOST_TAXA:
        raise PhylovecError(
            f"A film has at most {MOST_TAXA:,} taxa, and these trees have {taxa:,}. The command "
            "“phylovec series” still counts their moves."
        )
    return min(MOST_TREES, MOST_TIPS // taxa)


def require_playable(trees: TreeSet) -> None:
    count, taxa = len(trees.trees), len(trees.taxa)
    if count > (most := most_trees(taxa)):
        raise PhylovecError(
            f"A film of {taxa:,} taxa has at most {most:,} trees, and these are {count:,}. Keep "
            f"one in {-(-count // most):,}, as with --thin."
        )


def _steady_order(tree: Tree, now: Mapping[str, float], last: Mapping[str, float]) -> list[str]:
    """The taxa from top to bottom, as near as the tree allows to where they are `now`.

    A clade with no taxon on view goes where its taxa were `last` seen.
    """
    sums = [[0.0] * len(tree.parents) for _ in range(2)]
    sizes = clade_sizes(tree, now), clade_sizes(tree)
    for leaf, name in zip(tree.leaves, tree.taxa, strict=True):
        sums[0][leaf], sums[1][leaf] = now.get(name, 0), last[name]
    for node in range(len(tree.parents) - 1, 0, -1):
        for own in sums:
            own[tree.parents[node]] += own[node]

    def place(node: int) -> float:
        known = 0 if sizes[0][node] else 1
        return sums[known][node] / sizes[known][node]

    children = [sorted(own, key=place) for own in tree.children]
    return [tree.labels[node] for node in preorder(children, 0) if not children[node]]


def _places(names: Sequence[str]) -> dict[str, float]:
    return {name: (row + 0.5) / len(names) for row, name in enumerate(names)}


def _ladder_order(tree: Tree) -> list[str]:
    """Smaller clades on top."""
    sizes = clade_sizes(tree)
    children = [sorted(own, key=sizes.__getitem__) for own in tree.children]
    return [tree.labels[node] for node in preorder(children, 0) if not children[node]]


class Scenes(NamedTuple):
    """A scene for each step that has a comparison, and `stills` for the trees at rest.

    Most trees need no still, as their step starts with them. Those that do are the last one, and
    any with taxa that the next tree lacks.
    """

    steps: list[Scene | None]
    stills: list[Scene | None]

    def at_rest(self, tree: int) -> Scene:
        scene = self.stills[tree] or self.steps[tree]
        assert scene is not None
        return scene


@dataclass(frozen=True, eq=False)
class Film:
    """While the `series` is still being worked out, it has only its first steps."""

    series: Series
    naming: Naming = field(default_factory=Naming)
    shares: Shares | None = None

    @cached_property
    def timeline(self) -> Timeline:
        return Timeline(self.series.names, self.series.positions)

    def _alone(self, tree: int, order: Sequence[str] = ()) -> Comparison:
        """A tree against itself. It keeps the taxon `order`, if that fits."""
        pair = self.series.trees.pair(tree, tree)
        assert pair is not None  # Every tree of a set has two taxa.
        return compare_pair(pair, order if set(order) == set(pair.written) else None)

    @cached_property
    def _first_tree(self) -> Tree:
        return self._alone(0).pair.a

    @cached_property
    def scenes(self) -> Scenes:
        trees, scenes = self.series.trees, Scenes([], [])
        now = _places(_ladder_order(self._first_tree))
        last = _places(trees.taxa) | now

        def staged(comparison: Comparison) -> Scene:
            nonlocal now
            order = tuple(_steady_order(comparison.pair.a, now, last))
            pair = replace(comparison.pair, written=order, written_b=order)
            scene = Scene(replace(comparison, pair=pair), self.naming)
            tips = Arrangement(scene, AS_WRITTEN).layout_at(comparison.hop).tips
            now = _places([comparison.taxa[taxon_of(tip) - 1] for tip in tips])
            last.update(now)
            return scene

        order: Sequence[str] = ()
        for at, comparison in enumerate([*(step.comparison for step in self.series.steps), None]):
            is_whole = comparison and len(comparison.taxa) == len(trees.trees[at].taxa)
            scenes.stills.append(None if is_whole else staged(self._alone(at, order)))
            if at < len(self.series.steps):
                scenes.steps.append(staged(comparison) if comparison else None)
            order = comparison.taxa if comparison else ()
        return scenes

    @cached_property
    def clades(self) -> dict[int, list[str]]:
        """The largest clades of the first tree, by their colours. Empty where a table colours."""
        if self.naming.strips:
            return {}
        tree = self._first_tree
        sizes = clade_sizes(tree)
        most = max(2, -(-sizes[0] // _CLADES_TO_A_TREE))
        nodes = [x for x in range(1, len(sizes)) if 2 <= sizes[x] <= most < sizes[tree.parents[x]]]
        nodes = sorted(nodes, key=lambda node: -sizes[node])[: len(_CLADE_COLOURS)]
        row = _places(_ladder_order(tree))
        clades = [
            [tree.labels[x] for x in preorder(tree.children, node) if not tree.children[x]]
            for node in nodes
        ]
        return dict(zip(_CLADE_COLOURS, sorted(clades, key=lambda x: row[x[0]]), strict=False))

    @cached_property
    def colours(self) -> dict[str, int]:
        """Each taxon's index into the palette, for the whole film."""
        own = {name: colour for colour, names in self.clades.items() for name in names}
        return dict.fromkeys(self.series.trees.taxa, 0) | own
