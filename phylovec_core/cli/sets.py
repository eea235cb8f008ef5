"""The commands for sets of trees."""

from __future__ import annotations

import json
from argparse import ArgumentParser, Namespace
from dataclasses import replace
from pathlib import Path
from typing import TYPE_CHECKING

from .._support.progress import Progress, throttled
from .._support.sizes import rarely_collecting
from .._support.writing import write_file
from ..draw.paper import format_of
from ..errors import PhylovecError
from ..export import set_tables
from ..export.annotated_tree import FORMATS, write_annotated
from ..export.spreadsheet import write_csv
from ..formats.given import as_links
from ..formats.newick import write_newick
from ..options import Preparation, TableView
from ..options.choices import PREFIX
from ..prepare.links import Link
from ..prepare.taxa import all_taxa
from ..sets.concordance import Concordance, judge
from ..sets.consensus import RULES, summarise_pool
from ..sets.findings import Findings
from ..sets.matrix import measure
from ..sets.metrics import METRICS
from ..sets.pool import Pool, read_files
from ..sets.species import links_in_table, table_of_species
from ..sets.tree_set import make_set
from ..table.taxon_table import TaxonTable
from ..tree import Tree
from .figures import add_figure_flags, figure_format, figure_options
from .files import file_name, read_file, tree_file, trees_in
from .flags import AddCommand, add_flags, from_flags
from .outputs import keeping_the_result
from .progress import show_progress
from .tables import add_table_flags, preparation_from, table_from, with_groups_expanded

if TYPE_CHECKING:
    from ..sets.moves import RecurrentMoves

_FIGURE_SWITCHES = ("taxon_names", "italics", "underscores", "legend")
HOP_ORDER = (
    "A gene’s HOP distance is for the reference’s taxon order, or for numbered taxa the natural "
    "one. Another order may need fewer moves."
)
_TABLES = {
    "branches": set_tables.branch_rows,
    "genes": set_tables.gene_rows,
    "verdicts": set_tables.verdict_rows,
}


def add_shared_arguments(parser: ArgumentParser, metavar: str) -> None:
    parser.add_argument("files", metavar=metavar, nargs="+", help="one run, or one tree, in each")
    parser.add_argument(
        "--burn-in", type=float, default=0, metavar="PERCENT", help="drop each run's first trees"
    )
    parser.add_argument("--thin", type=int, default=1, metavar="N", help="keep one tree in N")
    add_flags(parser, Preparation)


def _add_table_of_groups(parser: ArgumentParser) -> None:
    parser.add_argument(
        "--table",
        metavar="FILE",
        action="append",
        help="a table of taxa, whose groups --root and --leave-out may name",
    )


def add_commands(add_command: AddCommand) -> None:
    summary = "Give the distances between all pairs of trees in the files, as CSV."
    parser = add_command("matrix", summary, matrix)
    parser.add_argument("--metric", choices=list(METRICS), default="hop")
    parser.add_argument(
        "--scaled", action="store_true", help="as a share of the most that the shared taxa allow"
    )
    parser.add_argument(
        "--common-taxa", action="store_true", help="only taxa that are in every tree"
    )
    add_shared_arguments(parser, "FILE")
    _add_table_of_groups(parser)

    summary = "Count the gene trees that agree with each branch of a reference tree, as CSV."
    parser = add_command("concordance", summary, concordance)
    parser.add_argument("reference", metavar="REFERENCE", help="its first tree is used")
    output = parser.add_mutually_exclusive_group()
    output.add_argument("--json", action="store_true", help="print branches and genes as JSON")
    output.add_argument(
        "--annotated",
        choices=FORMATS,
        help="print the reference tree with each branch's values, for FigTree and ggtree",
    )
    output.add_argument(
        "--rows",
        choices=[*_TABLES, "moves"],
        default="branches",
        help="counts by branch, distances by gene, each gene on each branch, or recurrent moves",
    )
    add_figure_flags(parser, "the tree", switches=_FIGURE_SWITCHES)
    add_shared_arguments(parser, "GENES")
    parser.add_argument(
        "--links",
        metavar="FILE|prefix",
        help="for several tips per species: ASTRAL's map, or two columns of names. With prefix, a "
        "tip belongs to the species whose name starts its own. A column of --table also does.",
    )
    add_table_flags(parser)

    summary = "Give the consensus of the trees in the files as Newick, with frequencies."
    parser = add_command("consensus", summary, consensus)
    parser.add_argument(
        "--json", action="store_true", help="also print the rogues, and the runs' ASDSF"
    )
    parser.add_argument(
        "--rule",
        choices=list(RULES),
        default="extended",
        help="; ".join(f"{name} has {meaning}" for name, meaning in RULES.items()),
    )
    add_shared_arguments(parser, "FILE")
    _add_table_of_groups(parser)


def _show_share_compared(share: float) -> None:
    # At 0%, the libraries are still being loaded.
    if share:
        show_progress(f"Comparing: {share:.0%}")


def showing_share() -> Progress:
    return throttled(_show_share_compared, 3)


def thinned(pool: Pool, arguments: Namespace, notices: list[str]) -> Pool:
    if not 0 <= arguments.burn_in < 100 or arguments.thin < 1:
        raise PhylovecError("--burn-in must be from 0 to below 100, and --thin at least 1.")
    notices += pool.about_thinning(arguments.burn_in, arguments.thin)
    return pool.thinned(arguments.burn_in, arguments.thin)


def _pool(arguments: Namespace, notices: list[str], repeated_names: bool = False) -> Pool:
    pool = read_files(map(tree_file, arguments.files), notices, repeated_names)
    return thinned(pool, arguments, notices)


def _options_with_groups(
    arguments: Namespace, trees: tuple[Tree, ...], notices: list[str]
) -> Preparation:
    """The options of a command that draws nothing, where a table only names groups."""
    table = table_from(arguments, trees, notices=[])[0]
    notices += table.notices
    return preparation_from(arguments, table, trees)


def matrix(arguments: Namespace, notices: list[str]) -> str:
    given = _pool(arguments, notices).trees
    preparation = _options_with_groups(arguments, given, notices)
    trees = make_set(given, preparation, arguments.common_taxa)
    distances = measure(trees, METRICS[arguments.metric], arguments.scaled, showing_share())
    notices += distances.notices
    if (metric := METRICS[arguments.metric]).counts_moves:
        notices.append(metric.meaning)
    return write_csv(set_tables.matrix_rows(distances))


def _links(
    arguments: Namespace, table: TaxonTable, species: Tree, tips: list[str], notices: list[str]
) -> str | tuple[Link, ...]:
    if arguments.links is None:
        links, about_column = links_in_table(table, species.taxa, tips)
        notices += about_column
        return links
    if arguments.links == PREFIX and not Path(PREFIX).is_file():
        return PREFIX
    return as_links(read_file(arguments.links), species.taxa, tips)


def _judged(arguments: Namespace, notices: list[str]) -> tuple[Concordance, TaxonTable, TableView]:
    source = file_name(arguments.reference)
    reference, *others = trees_in(arguments.reference, source, notices, needed=1)
    if others:
        notices.append(f"{source} has {len(others) + 1:,} trees. The first is the reference.")
    genes = _pool(arguments, notices, repeated_names=True).trees
    tips = list(all_taxa(genes))
    table, view = table_from(arguments, [reference, *genes], notices)
    options = from_flags(arguments, Preparation, {*reference.taxa, *tips})
    options = with_groups_expanded(options, table, [reference, reference, *genes])
    options = replace(options, links=_links(arguments, table, reference, tips, notices))
    result = judge(reference, genes, options, showing_share())
    notices += result.notices
    return result, table, view


def _write_figure(
    arguments: Namespace,
    result: Concordance,
    found: RecurrentMoves | None,
    table: TaxonTable,
    view: TableView,
    notices: list[str],
) -> None:
    from ..draw.naming import naming_from
    from ..draw.sets.sheets import printed_branches, printed_moves

    drawn, options = result.tip_tree if found else result.reference, figure_options(arguments)
    naming = naming_from(table_of_species(table, result.tips or {}), view, drawn.taxa)
    if found:
        printed = printed_moves(Findings(result), found, options, naming)
    else:
        printed = printed_branches(Findings(result), options, naming)
    file_format = format_of(arguments.figure)
    notices += printed.notices(file_format)
    write_file(arguments.figure, printed.as_bytes(file_format))


@rarely_collecting()
def concordance(arguments: Namespace, notices: list[str]) -> str:
    is_figure_wanted = figure_format(arguments) is not None
    (result, table, view), found = _judged(arguments, notices), None
    if arguments.rows == "moves":
        from ..sets.moves import recurrent_moves

        found = recurrent_moves(result, progress=showing_share())
        notices += found.notices
    if is_figure_wanted:
        with keeping_the_result(notices):
            _write_figure(arguments, result, found, table, view, notices)
    if arguments.rows == "genes" or arguments.json:
        notices.append(HOP_ORDER)
    if arguments.json:
        return json.dumps(set_tables.concordance_json(result, notices)) + "\n"
    if arguments.annotated:
        return write_annotated(result, arguments.annotated)
    if found:
        return write_csv(set_tables.move_rows(result, found))
    return write_csv(_TABLES[arguments.rows](result))


@rarely_collecting()
def consensus(arguments: Namespace, notices: list[str]) -> str:
    pool = _pool(arguments, notices)
    options = _options_with_groups(arguments, pool.trees, notices)
    result = summarise_pool(pool, options, arguments.rule)
    notices += result.notices
    if arguments.json:
        return json.dumps(set_tables.consensus_json(result, notices)) + "\n"
    return write_newick(result.tree) + "\n"
