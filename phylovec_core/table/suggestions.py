"""Which columns to use for what, until the user says otherwise."""

from __future__ import annotations

import re
from collections.abc import Sequence
from statistics import fmean

from ..tree import Tree
from .groups import parts_in
from .taxon_table import Column, TaxonTable

_MOST_CATEGORIES_TO_COLOUR = 20
_ABOUT_NAMES = re.compile("label|species|scientific|organism|taxon|name", re.I)


def _covering(table: TaxonTable, taxa: Sequence[str]) -> list[Column]:
    columns = (column.among(taxa) for column in table.columns)
    return [one for one in columns if 2 * len(one.cells) > len(taxa) and len(one.members) > 1]


def _is_mostly_unique(column: Column) -> bool:
    return 2 * len(column.members) > len(column.cells)


def _categories(table: TaxonTable, taxa: Sequence[str]) -> list[Column]:
    columns = (one for one in _covering(table, taxa) if one.kind == "categories")
    return [one for one in columns if not (_is_mostly_unique(one) or one.holds_colours)]


def _sizes_and_parts(tree: Tree, column: Column) -> list[tuple[int, int]]:
    """For each group, its taxa and the clades that they make up.

    The largest group is left out, as one that holds nearly all taxa fits any tree.
    """
    parts = parts_in(tree, column)
    return sorted((len(taxa), parts[group]) for group, taxa in column.members.items())[:-1]


def share_kept_together(tree: Tree, column: Column) -> float:
    """1 if each group is one clade of the tree, and 0 if no two taxa of a group are sisters."""
    groups = _sizes_and_parts(tree, column)
    most = sum(size - 1 for size, _ in groups)
    return sum(size - parts for size, parts in groups) / most if most else 0.0


def suggested_label(table: TaxonTable, taxa: Sequence[str]) -> str:
    """A column that is headed as names are, and says more than the trees' own."""
    for column in _covering(table, taxa):
        says_more = fmean(map(len, column.cells.values())) > fmean(map(len, taxa))
        is_about_names = _ABOUT_NAMES.search(column.name) and _is_mostly_unique(column)
        if column.name.lower() == "label" or (is_about_names and says_more):
            return column.name
    return ""


def suggested_colour(table: TaxonTable, tree: Tree) -> str:
    """One with colours of its own, or else the few categories that the tree follows best."""

    def fit(column: Column) -> int:
        return sum(size - parts for size, parts in _sizes_and_parts(tree, column))

    if coloured := next(filter(table.colours_for, table.columns), None):
        return coloured.name
    few = [x for x in _categories(table, tree.taxa) if len(x.members) <= _MOST_CATEGORIES_TO_COLOUR]
    if few:
        return max(few, key=fit).name
    measured = (x.name for x in _covering(table, tree.taxa) if x.kind != "categories")
    return next(measured, "")


def suggested_groups(table: TaxonTable, tree: Tree) -> str:
    """The column that names the most clades, if most of its groups are clades."""

    def clades(column: Column) -> int:
        parts = parts_in(tree, column)
        is_whole = [parts[group] == 1 for group, taxa in column.members.items() if len(taxa) > 1]
        return sum(is_whole) if 2 * sum(is_whole) > len(is_whole) else 0

    best = max(_categories(table, tree.taxa), key=clades, default=None)
    return best.name if best and clades(best) else ""
