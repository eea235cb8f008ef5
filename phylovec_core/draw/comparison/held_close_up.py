"""The close-up in which the user is editing. It keeps its units while its conflict dissolves."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import replace

from ...comparison import compare_pair
from ...editing.workpiece import clade_bits
from ...prepare.pair import TreePair
from ...tree import restrict
from .scene import Scene


def held_close_up(scene: Scene, units: Sequence[Sequence[str]]) -> Scene | None:
    """Both trees on these units, numbered in this order. None if either tree parts one of them."""
    whole, number = scene.comparison, scene.taxon_named
    if len(units) < 2 or not all(unit and set(unit) <= number.keys() for unit in units):
        return None
    bit_of = {name: 1 << taxon for name, taxon in number.items()}
    groups = [sum(map(bit_of.__getitem__, unit)) for unit in units]
    groups = [group for group in (*groups, sum(groups)) if group.bit_count() > 1]
    for tree in (whole.pair.a, whole.pair.b):
        clades = clade_bits(tree, bit_of)
        if any(clade & group not in (0, clade, group) for group in groups for clade in clades):
            return None
    stands_for = {min(unit, key=number.__getitem__): unit for unit in units}
    a, b = (restrict(tree, stands_for) for tree in (whole.pair.a, whole.pair.b))
    comparison = compare_pair(TreePair(a, b, a.taxa, b.taxa), list(stands_for))
    return Scene(replace(comparison, titles=whole.titles), scene.naming, stands_for, scene)
