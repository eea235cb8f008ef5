"""Opening a tree of the set on Compare, at the conflict that was clicked."""

from __future__ import annotations

import re
from collections.abc import Collection, Sequence

from phylovec_core._support.wording import quoted
from phylovec_core.draw.sets.labels import short_names
from phylovec_core.errors import PhylovecError
from phylovec_core.options import Ordering, Preparation
from phylovec_core.sets.analyses import opposing_pair
from phylovec_core.sets.concordance import Concordance, judge
from phylovec_core.sets.gene_paths import Paths, rooted_gene

from ..compare.memory import named_newick, open_in_compare
from .reference import Judged
from .state import MEMORY


def _open(result: Concordance, index: int, titles: Sequence[str], about: Collection[str]) -> None:
    """Open a tree on Compare, with the root and the taxon order that gave its moves here."""
    gene = result.genes[index]
    if (path := Paths(result).to(index)) is None:
        raise PhylovecError(f"{quoted(gene.name)} has fewer than three of the reference’s taxa.")
    trees = result.tip_tree, rooted_gene(result, gene)
    a, b = (named_newick(x, y.declared(rooted=True)) for x, y in zip(titles, trees, strict=True))
    ordering = Ordering("kept", names=path.taxa)
    tips = [tip for name in about for tip in (result.tips or {}).get(name, [name])]
    open_in_compare(MEMORY.work, a, b, Preparation(match_names=False), ordering, tips)


def _names(judged: Judged) -> list[str]:
    """Compare would take a bare “Tree 7” for no name at all."""
    names = short_names([tree.name for tree in judged.result.genes])
    return [f"{name} of the set" if re.fullmatch(r"Tree \d+", name) else name for name in names]


def open_against_reference(judged: Judged, tree: int, about: Collection[str]) -> None:
    _open(judged.result, tree, (judged.title, _names(judged)[tree]), about)


def open_over_group(judged: Judged, tree: int, group: Sequence[str]) -> None:
    """Compare an analysis with the best supported one that disagrees about a group."""
    pair = opposing_pair(judged.findings.cells_for([group])[0], tree)
    if pair is None:
        open_against_reference(judged, tree, group)
        return
    having, lacking = (judged.result.genes[at] for at in pair)
    titles = [_names(judged)[at] for at in pair]
    tips = [tip for name in group for tip in (judged.result.tips or {}).get(name, [name])]
    _open(judge(having, [lacking], Preparation()), 0, titles, tips)
