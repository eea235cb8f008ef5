"""The table of taxa behind a picture, for the command and for Python."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import replace

from .._support.wording import quoted
from ..formats.given import Content, opened
from ..formats.reader import errors_about
from ..options import TableView
from ..options.table_view import suggested_view
from ..prepare.pair import TreePair
from ..prepare.taxa import all_taxa, match_all_names
from ..table.fields import name_fields
from ..table.taxon_table import TaxonTable
from ..tree import Tree, build_tree


def all_names(trees: Sequence[Tree]) -> list[str]:
    """All the trees' taxon names. Names that are matched have the first tree's spelling."""
    return list(all_taxa(match_all_names(trees)[0]))


def _about_suggestions(view: TableView) -> list[str]:
    uses = {"labels": view.label, "colours": view.colour, "groups": view.groups}
    chosen = ", ".join(f"{quoted(name)} for {use}" for use, name in uses.items() if name)
    return [f"No column was named, so took {chosen}."] if chosen else []


def table_in_use(
    files: Sequence[bytes], source: str, view: TableView, trees: Sequence[Tree], notices: list[str]
) -> tuple[TaxonTable, TableView]:
    """The table in these `files`, which errors call `source`, and the use of its columns.

    Without a file, the columns are the fields inside the names. If the view names no column, some
    are suggested.
    """
    if not (files or view.columns):
        return TaxonTable(), view
    names = all_names(trees)
    if files:
        from ..formats.sheets import tables_text
        from ..formats.table_reader import read_table

        with errors_about(source):
            table = read_table(tables_text(list(files)), names)
    else:
        table = name_fields(names)
    notices += table.notices
    for name in view.columns:
        table.require(name)
    if not view.columns:
        view = replace(suggested_view(table, trees), connectors=view.connectors)
        notices += _about_suggestions(view)
    notices += table.guesses(view.columns)
    return table, view


def _given_trees(pair: TreePair) -> Sequence[Tree]:
    """Trees with the tips' own names. Linked trees keep only those names, and so give stars."""
    if not pair.links:
        return pair.unpruned or (pair.a, pair.b)
    tips = (list(dict.fromkeys(side)) for side in zip(*pair.links.values(), strict=True))
    return [build_tree([range(1, len(x) + 1), *[()] * len(x)], 0, ["", *x]) for x in tips]


def table_for(
    compared: TreePair | Sequence[Tree], table: Content | None, view: TableView, notices: list[str]
) -> tuple[TaxonTable, TableView]:
    """The table for a script, which is told how it was read only if it lacks some of the taxa."""
    trees = _given_trees(compared) if isinstance(compared, TreePair) else compared
    remarks: list[str] = []
    if table is None:
        return table_in_use((), "", view, trees, remarks)
    with opened(table) as (data, source):
        files = [data.encode() if isinstance(data, str) else data]
        found, view = table_in_use(files, source or "The table", view, trees, remarks)
    if len({name for column in found.columns for name in column.cells}) < len(all_names(trees)):
        notices += found.notices
    return found, view
