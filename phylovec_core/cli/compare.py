"""``phylovec compare``."""

from __future__ import annotations

from argparse import ArgumentTypeError, Namespace
from dataclasses import replace
from pathlib import Path
from typing import TYPE_CHECKING

from .._support.sizes import rarely_collecting
from .._support.titles import choose_titles
from .._support.wording import listed
from .._support.writing import write_file
from ..comparison import compare_pair
from ..errors import PhylovecError
from ..export import results
from ..export.methods import methods_sentence
from ..export.rows import TABLES, rows_csv
from ..formats.reader import read_trees
from ..options import Ordering, Preparation, View
from ..options.choices import LIBRARY_SEED
from ..prepare.pair import make_pair
from ..search.result import DEFAULT_SECONDS, SearchResult, best_order
from ..tree import Tree
from .figures import add_comparison_figure_flags, figure_format, figure_options, view_from
from .files import ORDER_HELP, file_name, order_from, read_file
from .flags import AddCommand, add_flags, from_flags
from .outputs import keeping_the_result
from .progress import show_progress, showing_time
from .tables import add_links_flag, add_table_flags, links_from, preparation_from, table_from

if TYPE_CHECKING:
    from ..draw.comparison.scene import Scene


def positive_seconds(text: str) -> float:
    if not 0 < (seconds := float(text)) < 10**6:
        raise ArgumentTypeError("must be a positive number of seconds")
    return seconds


def add_commands(add_command: AddCommand) -> None:
    summary = "Compare two trees: the first of A and of B, or A's first two."
    parser = add_command("compare", summary, compare)
    parser.add_argument("a", metavar="A")
    parser.add_argument("b", metavar="B", nargs="?")
    parser.add_argument("--order", metavar="first|natural|random|best|FILE", help=ORDER_HELP)
    add_flags(parser, Ordering)
    parser.set_defaults(seed=LIBRARY_SEED)
    parser.add_argument(
        "--seconds",
        type=positive_seconds,
        default=DEFAULT_SECONDS,
        help="time limit of --order best (default: 10)",
    )
    add_flags(parser, Preparation)
    add_links_flag(parser)
    add_table_flags(parser)
    parser.add_argument(
        "--html", metavar="OUT", help="write a page with the player, for offline use"
    )
    parser.add_argument(
        "--names",
        nargs=2,
        metavar=("A", "B"),
        help="the trees' titles (default: their own names, or else their files')",
    )
    add_comparison_figure_flags(parser)
    parser.add_argument("--methods", action="store_true", help="add a sentence for a paper")
    parser.add_argument("--json", action="store_true", help="print the result as JSON")
    parser.add_argument(
        "--rows",
        choices=TABLES,
        help="print CSV: each taxon's piece of the forest, the conflicts, or the moves",
    )


def _two_trees(a: str, data_of_a: bytes, b: str | None, notices: list[str]) -> list[Tree]:
    if b is None or a == b == "-":
        file = read_trees(data_of_a, file_name(a), titles=("Tree A", "Tree B"))
        notices += file.notices
        if len(file.trees) < 2:
            raise PhylovecError(f"There is only one tree in {file_name(a)}. Give a second file.")
        if len(file.trees) > 2:
            notices.append(f"Compared the first two of {len(file.trees):,} trees.")
        return list(file.trees[:2])
    firsts = []
    for title, path, data in (("Tree A", a, data_of_a), ("Tree B", b, None)):
        file = read_trees(read_file(path) if data is None else data, f"{title} ({file_name(path)})")
        trees = file.trees
        notices += file.notices
        if len(trees) > 1:
            notices.append(f"{title} is the first of {len(trees):,} trees in {file_name(path)}.")
        firsts.append(trees[0])
    return firsts


def _show_progress(lower_bound: int, distance: int) -> None:
    show_progress(f"Searching: between {lower_bound} and {distance} moves")


def _write_pictures(
    scene: Scene, found: SearchResult | None, arguments: Namespace, notices: list[str]
) -> str:
    """Returns the figure's caption."""
    from ..export.comparison_files import figures_of

    view, caption = view_from(arguments), ""
    figures, taxa = figures_of(scene, view, found), len(scene.comparison.taxa)
    if file_format := figure_format(arguments):
        picture, options = arguments.picture or "trees", figure_options(arguments)
        with (
            keeping_the_result(notices),
            showing_time(f"Drawing {taxa:,} taxa in {arguments.figure}"),
        ):
            content, caption = figures.file(picture, file_format, options, notices)
            write_file(arguments.figure, content)
    if arguments.html:
        from ..export.html_page import html_page

        with (
            keeping_the_result(notices),
            showing_time(f"Drawing {taxa:,} taxa in {arguments.html}"),
        ):
            write_file(arguments.html, html_page(scene, view, found=found))
    return caption


@rarely_collecting()
def compare(arguments: Namespace, notices: list[str]) -> str:
    if arguments.rows and (arguments.json or arguments.methods or arguments.caption):
        raise PhylovecError(
            "--rows prints only a table. Give it without --json, --methods and --caption."
        )
    is_drawn = bool(figure_format(arguments) or arguments.html)
    if view_from(arguments) != View() and not is_drawn:
        raise PhylovecError("--conflict, --lengths and --colour-pieces need --figure or --html.")
    seed = from_flags(arguments, Ordering).seed
    data_of_a = read_file(arguments.a)
    a, b = _two_trees(arguments.a, data_of_a, arguments.b, notices)
    table, view = table_from(arguments, [a, b], notices)
    preparation = preparation_from(arguments, table, [a, b])
    pair = make_pair(a, b, replace(preparation, links=links_from(arguments.links, a, b, data_of_a)))
    gone = {tip for name in pair.left_out for tip in (name, *pair.links.get(name, ()))}
    if unknown := [name for name in preparation.leave_out if name not in gone]:
        notices.append(f"Not in the trees, and so not left out: {listed(unknown)}.")
    found = None
    if view.sort_by and arguments.order:
        raise PhylovecError("Give either --order or --sort-by.")
    if view.sort_by:
        column = table.with_links(pair.links).require(view.sort_by)
        comparison = compare_pair(pair, column.sort(pair.written))
    elif arguments.order == "best":
        if is_drawn:
            from ..draw.comparison.scene import require_drawable

            require_drawable(len(pair.written))  # Nobody should wait for a search to learn that.
        found = best_order(
            compare_pair(pair), arguments.seconds, seed=seed, progress=_show_progress
        )
        comparison = compare_pair(pair, found.order)
    # A file of that name has always been read as a list of names, so it comes first.
    elif arguments.order == "random" and not Path("random").is_file():
        comparison = compare_pair(pair, "random", seed)
    else:
        comparison = compare_pair(pair, order_from(arguments.order, pair.written))
    notices += [*comparison.notices, *(found.notices if found else ())]
    files = ["" if path == "-" else path for path in (arguments.a, arguments.b or arguments.a)]
    titles = choose_titles((a.name, b.name), files, arguments.names or ())
    comparison, caption = replace(comparison, notices=tuple(notices), titles=titles), ""
    if is_drawn:
        from ..draw.comparison.scene import scene_of

        with keeping_the_result(notices):
            caption = _write_pictures(scene_of(comparison, table, view), found, arguments, notices)
    if arguments.rows:
        return rows_csv(comparison, arguments.rows)
    more: dict[str, object] = {}
    if found:
        more |= {"lower_bound": found.lower_bound, "optimal": found.optimal}
    if arguments.methods:
        more["methods"] = methods_sentence(comparison, found)
    if arguments.caption:
        more["caption"] = caption
    if arguments.json:
        return results.comparison_json(comparison, **more)
    sentences = (
        f"{key.capitalize()}: {more[key]}\n" for key in ("methods", "caption") if key in more
    )
    return results.comparison_report(comparison) + "".join(sentences)
