"""The commands for networks."""

from __future__ import annotations

from argparse import ArgumentParser, Namespace
from collections.abc import Sequence
from dataclasses import replace
from pathlib import Path
from typing import TYPE_CHECKING

from .._support.writing import write_file
from ..errors import PhylovecError
from ..options import Preparation
from ..options.network_view import NetworkView
from ..prepare.rooting import outgroup_in
from ..search.result import DEFAULT_SECONDS
from ..tree import Tree
from .figures import add_figure_flags, figure_format, figure_options
from .files import file_name, read_file, trees_in
from .flags import AddCommand, add_flags
from .outputs import keeping_the_result
from .progress import show_progress
from .tables import add_links_flag, add_table_flags, links_from, preparation_from, table_from

if TYPE_CHECKING:
    from ..draw.network.scene import NetworkScene
    from ..formats.network_reader import NetworkRecord


def add_commands(add_command: AddCommand) -> None:
    summary = "Give the tree components and the vector of every network in a file."
    parser = add_command("network", summary, network)
    parser.add_argument("file", metavar="FILE")
    parser.add_argument(
        "--root",
        action="append",
        metavar="TAXA",
        help="root on this outgroup, where the reticulations allow; commas separate its taxa",
    )
    _add_result_flags(parser)
    _add_picture_flags(parser, "the first network")
    parser.add_argument("--lengths", action="store_true", help="draw the branches to scale")

    summary = "Join all trees in the files in one tree-child network, written as extended Newick."
    parser = add_command("join", summary, join)
    parser.add_argument("files", metavar="FILE", nargs="+")
    parser.add_argument(
        "--seconds",
        type=float,
        default=DEFAULT_SECONDS,
        metavar="S",
        help="search for at most this long (default: %(default)g)",
    )
    parser.add_argument("--seed", type=int, default=0, metavar="N", help="where the search starts")
    _add_result_flags(parser)
    _add_picture_flags(parser, "the network")
    add_flags(parser, Preparation)
    add_links_flag(parser)


def _add_result_flags(parser: ArgumentParser) -> None:
    either = parser.add_mutually_exclusive_group()
    either.add_argument("--json", action="store_true", help="print the result as JSON")
    either.add_argument(
        "--rows", choices=["events"], help="print CSV: who received from whom at each reticulation"
    )


def _add_picture_flags(parser: ArgumentParser, subject: str) -> None:
    add_figure_flags(parser, subject, switches=("encoding", "italics", "underscores", "legend"))
    parser.add_argument("--html", metavar="OUT", help=f"write a page that shows {subject}")
    add_table_flags(parser, only=("label", "colour", "more_colours", "groups"))


def _require_drawable(nodes: int) -> None:
    from ..draw.network.scene import MAX_NODES_DRAWN

    if nodes > MAX_NODES_DRAWN:
        raise PhylovecError(f"Networks of more than {MAX_NODES_DRAWN:,} nodes are not drawn.")


def _write_pictures(arguments: Namespace, scene: NetworkScene, notices: list[str]) -> None:
    page_notices, view = tuple(notices), NetworkView(lengths=scene.to_scale)
    if file_format := figure_format(arguments):
        from ..draw.network.figure import NetworkFigures

        with keeping_the_result(notices):
            _require_drawable(len(scene.network))
            printed = NetworkFigures(scene, view).network(figure_options(arguments))
            notices += printed.notices(file_format)
            write_file(arguments.figure, printed.as_bytes(file_format))
    if arguments.html:
        from ..export.network_page import network_page

        with keeping_the_result(notices):
            _require_drawable(len(scene.network))
            write_file(arguments.html, network_page(scene, view, page_notices))


def _rooted(records: Sequence[NetworkRecord], outgroup: Sequence[str]) -> list[NetworkRecord]:
    """SNaQ lists alternatives so that one can be found that allows the outgroup.

    So a network that does not allow it is kept as written, unless none does.
    """
    rooted, refusals = [], []
    for record in records:
        try:
            rooted.append(record.rooted_on(outgroup))
        except PhylovecError as error:
            refusals.append(error)
            notices = *record.notices, f"{error} It is kept as written."
            rooted.append(replace(record, notices=notices))
    if len(refusals) == len(records):
        raise refusals[0]
    return rooted


def network(arguments: Namespace, notices: list[str]) -> str:
    from ..draw.naming import naming_from
    from ..draw.network.scene import scene_of
    from ..export.network_results import events_csv, network_report, networks_json
    from ..formats.network_reader import read_networks
    from ..network.displayed import displayed_tree, nth_parents

    figure_format(arguments)  # A wrong ending is refused before any work.
    records: Sequence[NetworkRecord]
    records = read_networks(read_file(arguments.file), file_name(arguments.file))
    tree = displayed_tree(records[0].network, nth_parents(records[0].network, 0))
    table, view = table_from(arguments, [tree], notices)
    root = preparation_from(arguments, table, [tree]).root
    if root == "midpoint":
        raise PhylovecError("A network has no midpoint. Give --root an outgroup.")
    if outgroup := outgroup_in(root):
        records = _rooted(records, outgroup)
    notices += [f"{one.network.name}: {notice}" for one in records for notice in one.notices]
    scenes = [scene_of(x.network, x.order, to_scale=arguments.lengths) for x in records]
    if arguments.lengths and not scenes[0].to_scale:
        notices.append("The network has no branch lengths to draw, or they are all the same.")
    naming = naming_from(table, view, tree.taxa)
    _write_pictures(arguments, replace(scenes[0], naming=naming), notices)
    if arguments.rows:
        return events_csv([scene.network for scene in scenes])
    if arguments.json:
        return networks_json([(scene.network, scene.parts) for scene in scenes])
    return "\n".join(network_report(scene.network, scene.parts) for scene in scenes)


def _show_bounds(bound: int, reticulations: int) -> None:
    show_progress(f"Searching: between {bound:,} and {reticulations:,} reticulations")


def join(arguments: Namespace, notices: list[str]) -> str:
    from ..draw.naming import naming_from
    from ..draw.network.scene import scene_of
    from ..export.network_results import events_csv, joined_json
    from ..join.comparable import make_comparable, named_after_file
    from ..join.result import join_comparable

    figure_format(arguments)  # A wrong ending is refused before the search.
    trees: list[Tree] = []
    for path in arguments.files:
        trees += named_after_file(trees_in(path, file_name(path), notices), Path(path).stem)
    table, view = table_from(arguments, trees, notices)
    preparation = preparation_from(arguments, table, trees)
    if arguments.links and len(trees) != 2:
        raise PhylovecError(f"--links joins the tips of two trees, and not of {len(trees):,}.")
    if len(trees) == 2:
        has_one_file = len(arguments.files) == 1 and Path(arguments.files[0]).is_file()
        own = read_file(arguments.files[0]) if has_one_file else b""
        preparation = replace(
            preparation, links=links_from(arguments.links, trees[0], trees[1], own)
        )
    comparable = make_comparable(trees, preparation)
    if arguments.figure or arguments.html:
        _require_drawable(2 * len(comparable.taxa) - 1)  # The search can only add to that.
    found = join_comparable(comparable, arguments.seconds, abs(arguments.seed), _show_bounds)
    notices += found.notices
    names = tuple(tree.name for tree in found.trees)
    naming = naming_from(table, view, found.taxa)
    _write_pictures(arguments, scene_of(found.network, found.taxa, names, naming), notices)
    if arguments.rows:
        return events_csv([found.network], names)
    return joined_json(found, notices) if arguments.json else found.newick + "\n"
