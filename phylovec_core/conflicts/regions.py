"""The places where two trees disagree. They do not depend on the taxon order.

Take the clades that both trees have. The units of such a clade are the largest common clades or
single taxa strictly inside it. It is a region if the trees arrange its units differently.
"""

from __future__ import annotations

from collections.abc import Container, Mapping, Sequence
from dataclasses import dataclass
from functools import cached_property
from itertools import count
from typing import NamedTuple

from .._support.sizes import is_large
from ..tree import Tree

_NOWHERE = -1


class Clades(NamedTuple):
    """For each node of tree a: its taxa as a run of `a.taxa`, and the same clade's node in b."""

    first: list[int]
    size: list[int]
    in_b: list[int]


def _spans(tree: Tree, places: Sequence[int]) -> tuple[list[int], list[int], list[int]]:
    """For each node, the first and last of its leaves' `places`, and their number."""
    nodes, parents = len(tree.parents), tree.parents
    first, last, size = [nodes] * nodes, [-1] * nodes, [0] * nodes
    for leaf, place in zip(tree.leaves, places, strict=True):
        first[leaf] = last[leaf] = place
        size[leaf] = 1
    for node in range(nodes - 1, 0, -1):
        parent = parents[node]
        size[parent] += size[node]
        if first[node] < first[parent]:
            first[parent] = first[node]
        if last[node] > last[parent]:
            last[parent] = last[node]
    return first, last, size


def _match_clades(a: Tree, b: Tree, places: Sequence[int]) -> Clades:
    """Day's method. `places` says where each leaf of `b` stands in `a`."""
    node_with = dict(zip(zip(*_spans(b, places), strict=True), count()))
    first, last, size = _spans(a, range(len(places)))
    spans = zip(first, last, size, strict=True)
    return Clades(first, size, [node_with.get(span, _NOWHERE) for span in spans])


def _units_by_region(parents: Sequence[int], in_b: Sequence[int]) -> dict[int, list[int]]:
    units: dict[int, list[int]] = {}
    nearest_common = list(range(len(parents)))
    for node, parent in enumerate(parents):
        if in_b[node] == _NOWHERE:
            nearest_common[node] = region = nearest_common[parent]
            if region == parent:
                units[region] = []
    for node in range(1, len(parents)):
        if in_b[node] != _NOWHERE and (region := nearest_common[parents[node]]) in units:
            units[region].append(node)
    return units


@dataclass(frozen=True)
class Overlay:
    """Two trees on the same taxa, each refined by the other, and the clades that they share."""

    a: Tree
    b: Tree

    @cached_property
    def clades(self) -> Clades:
        place_in_a = dict(zip(self.a.taxa, count()))
        places = list(map(place_in_a.__getitem__, self.b.taxa))
        if is_large(len(self.a.parents)) and self.a.is_binary and self.b.is_binary:
            from .. import bulk

            return Clades(*bulk.match_clades(self.a.parents, self.b.parents, places))
        return _match_clades(self.a, self.b, places)

    @property
    def unshared(self) -> int:
        """The number of clades that only one tree has."""
        shared = len(self.a.parents) - self.clades.in_b.count(_NOWHERE)
        return len(self.a.parents) + len(self.b.parents) - 2 * shared

    @cached_property
    def subtree_ends(self) -> tuple[list[int], list[int]]:
        """In each tree, for each node, the first node that is no longer below it."""
        return _subtree_ends(self.a.parents), _subtree_ends(self.b.parents)

    def taxa_below(self, node: int) -> tuple[str, ...]:
        first = self.clades.first[node]
        return self.a.taxa[first : first + self.clades.size[node]]

    @cached_property
    def regions(self) -> list[Region]:
        """From the root down. Linear time."""
        units = _units_by_region(self.a.parents, self.clades.in_b)
        return [Region(self, node, tuple(units[node])) for node in sorted(units)]

    def smallest(self, taxa: Sequence[str]) -> list[int]:
        """For each node of `a`, the smallest of its taxa's numbers in this order."""
        numbers: Sequence[int] = range(1, len(taxa) + 1)
        if taxa != self.a.taxa:
            numbers = list(map(dict(zip(taxa, numbers, strict=True)).__getitem__, self.a.taxa))
        return _spans(self.a, numbers)[0]


@dataclass(frozen=True, eq=False)
class Region:
    """A common clade and its units, as nodes of the overlay's tree `a`."""

    overlay: Overlay
    node: int
    units: tuple[int, ...]

    @property
    def size(self) -> int:
        return self.overlay.clades.size[self.node]

    @cached_property
    def members(self) -> dict[str, tuple[str, ...]]:
        """Each unit's taxa. A unit is named after the first."""
        return {taxa[0]: taxa for taxa in map(self.overlay.taxa_below, self.units)}

    def branches(self) -> tuple[list[int], list[int]]:
        """The nodes between the clade and its units, in each of the overlay's trees."""
        (ends_a, ends_b), in_b = self.overlay.subtree_ends, self.overlay.clades.in_b
        return (
            _nodes_between(ends_a, self.node, set(self.units)),
            _nodes_between(ends_b, in_b[self.node], set(map(in_b.__getitem__, self.units))),
        )

    @cached_property
    def trees(self) -> tuple[Tree, Tree]:
        """How each tree arranges the units, which are its leaves."""
        overlay, (first, _, in_b) = self.overlay, self.overlay.clades
        names = {unit: overlay.a.taxa[first[unit]] for unit in self.units}
        names_in_b = {in_b[unit]: name for unit, name in names.items()}
        ends_a, ends_b = overlay.subtree_ends
        return (
            _down_to(overlay.a, ends_a, self.node, names),
            _down_to(overlay.b, ends_b, in_b[self.node], names_in_b),
        )


def _subtree_ends(parents: Sequence[int]) -> list[int]:
    ends = list(range(1, len(parents) + 1))
    for node in range(len(parents) - 1, 0, -1):
        if ends[node] > ends[parent := parents[node]]:
            ends[parent] = ends[node]
    return ends


def _nodes_between(ends: Sequence[int], top: int, tips: Container[int]) -> list[int]:
    nodes, node = [], top + 1
    while node < ends[top]:
        if node in tips:
            node = ends[node]
        else:
            nodes.append(node)
            node += 1
    return nodes


def _down_to(tree: Tree, ends: Sequence[int], top: int, tips: Mapping[int, str]) -> Tree:
    """The part of `tree` from `top` down to the `tips`, which get these names."""
    parents: list[int] = [-1]
    labels = [""]
    lengths: list[float | None] = [None]
    supports: list[float | None] = [None]
    number, node = {top: 0}, top + 1
    while node < ends[top]:
        parents.append(number[tree.parents[node]])
        lengths.append(tree.lengths[node])
        if (name := tips.get(node)) is None:
            number[node] = len(labels)
            labels.append("")
            supports.append(tree.supports[node])
            node += 1
        else:
            labels.append(name)
            supports.append(None)
            node = ends[node]
    return Tree(tuple(parents), tuple(labels), tuple(lengths), tuple(supports))
