"""One topology of a set, as a small tree."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import replace

from ...sets.groups import clade_groups, single_taxa
from ...tree import Tree
from ..marks import Picture
from ..naming import Naming
from ..tree import BranchStyle
from .labels import AS_WRITTEN, taxon_tip
from .plan import Spacing, levels, make_plan

MOST_TAXA_NAMED = 100
DIFFERENT = BranchStyle("c2", 3.5)
_PLAIN = BranchStyle("muted", 1.5)


def topology_picture(
    tree: Tree, model: Tree, taxa: Sequence[str], naming: Naming = AS_WRITTEN
) -> Picture:
    """Turned to look like `model`, with the branches that `model` lacks set off."""
    single = single_taxa(list(dict.fromkeys([*model.taxa, *taxa])))
    own, theirs = clade_groups(tree, single), clade_groups(model, single)
    shared = own[0] & theirs[0]
    known = {clade & shared for clade in theirs} | {0}
    if not (tree.rooted and model.rooted):
        known |= {shared - clade for clade in known}
    different = {node: DIFFERENT for node, x in enumerate(own) if x & shared not in known}
    children = [sorted(below, key=lambda node: own[node].bit_length()) for below in tree.children]
    count = len(tree.leaves)
    is_named = len(taxa) <= MOST_TAXA_NAMED
    row = 14 if is_named else 280 / count
    tips = {
        leaf: taxon_tip(tree.labels[leaf], 11 if is_named else 0, naming, row)
        for leaf in tree.leaves
    }
    width = 110 if is_named else 190
    spacing = Spacing(row, min(18, width / levels(tree)), top=3)
    plan = make_plan(tree, tips, spacing, children)
    style = _PLAIN if is_named else replace(_PLAIN, width=0.8)
    return Picture(plan.width, plan.height, [plan.marks(style, different)])
