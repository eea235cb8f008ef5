"""The flags for a table of taxa and for links, and the files that they name."""

from __future__ import annotations

from argparse import ArgumentParser, Namespace
from collections.abc import Collection, Sequence
from dataclasses import replace
from pathlib import Path

from ..api.tables import all_names, table_in_use
from ..formats.many_files import files_in
from ..formats.reader import errors_about
from ..formats.text import to_text
from ..options import Preparation, TableView
from ..options.choices import PREFIX, ROOTS
from ..prepare.links import Link
from ..prepare.taxa import all_taxa, common_taxa, match_all_names
from ..table.groups import expand_groups
from ..table.taxon_table import TaxonTable
from ..tree import Tree
from .files import file_name, read_file
from .flags import add_flags, from_flags


def add_links_flag(parser: ArgumentParser) -> None:
    parser.add_argument(
        "--links",
        metavar="FILE|prefix",
        help=f"{Preparation.declared()['links'].help} With prefix, a tip is linked to those whose "
        "names start with its own.",
    )


def add_table_flags(parser: ArgumentParser, only: Collection[str] = ()) -> None:
    """``--table``, and the flags that choose its columns: all, or `only` these."""
    parser.add_argument(
        "--table",
        metavar="FILE",
        action="append",
        help="a table of taxa for the pictures: CSV, TSV, xlsx or iTOL. It may be repeated. "
        "Without it, the columns are the fields inside the names, such as 'Field 2'.",
    )
    add_flags(parser, TableView, only)


def table_from(
    arguments: Namespace, trees: Sequence[Tree], notices: list[str]
) -> tuple[TaxonTable, TableView]:
    """The table for the taxa of these trees, and the use of its columns."""
    view, paths = from_flags(arguments, TableView), arguments.table or ()
    source = f"The table ({', '.join(map(file_name, paths))})"
    return table_in_use(list(map(read_file, paths)), source, view, trees, notices)


def preparation_from(arguments: Namespace, table: TaxonTable, trees: Sequence[Tree]) -> Preparation:
    """The flags' options. An outgroup, and what to leave out, may be a group of any column."""
    has_comma = any("," in text for text in getattr(arguments, "root", None) or ())
    groups = (name for column in table.columns for name in column.members)
    options = from_flags(arguments, Preparation, {*all_taxa(trees), *groups} if has_comma else ())
    return with_groups_expanded(options, table, trees)


def with_groups_expanded(
    options: Preparation, table: TaxonTable, trees: Sequence[Tree]
) -> Preparation:
    if not table.columns:
        return options
    root, taxa = options.root, all_names(trees)
    if root not in ROOTS:
        # A group may have members that only one tree has.
        shared = common_taxa(match_all_names(trees, options.match_names)[0]) or taxa
        root = tuple(
            expand_groups([root] if isinstance(root, str) else root, table.columns, shared)
        )
    leave_out = tuple(expand_groups(options.leave_out, table.columns, taxa))
    return replace(options, root=root, leave_out=leave_out)


def links_from(option: str | None, a: Tree, b: Tree, tree_file: bytes) -> str | tuple[Link, ...]:
    """Without the flag, those that Tree A's file holds itself, as Jane's do."""
    if option == PREFIX and not Path(PREFIX).is_file():
        return PREFIX
    if option is None and not set(a.taxa).isdisjoint(b.taxa):
        return ()
    from ..formats.link_reader import has_janes_links, read_links
    from ..formats.sheets import tables_text

    with errors_about(f"The links ({file_name(option)})" if option else "The links"):
        if option:
            text = tables_text([read_file(option)])
        else:
            text = "".join(to_text(data) for _, data in files_in(("", tree_file), []))
        return read_links(text, a.taxa, b.taxa) if option or has_janes_links(text) else ()
