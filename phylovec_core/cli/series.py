"""``phylovec series``."""

from __future__ import annotations

import json
from argparse import Namespace
from dataclasses import replace

from .._support.sizes import rarely_collecting
from .._support.writing import write_file
from ..draw.paper import COMPARISON_FORMATS
from ..export.series_tables import step_records, step_rows
from ..export.spreadsheet import write_csv
from ..options import Preparation, TableView
from ..prepare.taxa import all_taxa
from ..search.result import DEFAULT_SECONDS
from ..sets.pool import read_files
from ..sets.series import Series, positions_for, steps_of
from ..sets.tree_set import make_set
from ..table.taxon_table import TaxonTable
from .compare import positive_seconds
from .figures import add_figure_flags, figure_format, figure_options
from .files import read_file, tree_file
from .flags import AddCommand, from_flags
from .outputs import keeping_the_result
from .progress import showing_time
from .sets import add_shared_arguments, showing_share, thinned
from .tables import add_table_flags, table_from, with_groups_expanded


def add_commands(add_command: AddCommand) -> None:
    summary = "Give the fewest moves from each tree in the files to the next, as CSV."
    parser = add_command("series", summary, series)
    parser.add_argument("--json", action="store_true", help="print the steps as JSON")
    parser.add_argument(
        "--positions",
        metavar="FILE",
        help="a table with a row for each tree: chromosome, start and end",
    )
    parser.add_argument(
        "--seconds",
        type=positive_seconds,
        default=DEFAULT_SECONDS,
        help="the most work on one step (default: 10)",
    )
    parser.add_argument("--html", metavar="OUT", help="write a page with the film, for offline use")
    switches = "taxon_names", "underscores"
    add_figure_flags(parser, "the chart of moves, or the film", COMPARISON_FORMATS, switches)
    add_shared_arguments(parser, "FILE")
    add_table_flags(parser)


def _write_pictures(
    result: Series, table: TaxonTable, view: TableView, arguments: Namespace, notices: list[str]
) -> None:
    from ..draw.naming import naming_from
    from ..draw.series.film import Film
    from ..export.film_files import figure_file

    film = Film(result, naming_from(table, view, result.trees.taxa))
    for path, ending in ((arguments.figure, figure_format(arguments)), (arguments.html, "html")):
        if path and ending:
            with keeping_the_result(notices), showing_time(f"Drawing {path}"):
                write_file(path, figure_file(film, ending, figure_options(arguments), notices)[0])


@rarely_collecting()
def series(arguments: Namespace, notices: list[str]) -> str:
    file_format = figure_format(arguments)
    given = read_files(map(tree_file, arguments.files), notices)
    pool = thinned(given, arguments, notices)
    text = None if arguments.positions is None else read_file(arguments.positions)
    positions = positions_for([tree.name for tree in given.trees], text)
    table, view = table_from(arguments, pool.trees, notices)
    options = from_flags(arguments, Preparation, all_taxa(pool.trees))
    trees = make_set(pool.trees, with_groups_expanded(options, table, pool.trees))
    if arguments.html or file_format == "gif":
        from ..draw.series.film import require_playable

        require_playable(trees)  # Nobody should wait for the search to learn that.
    result = Series(trees, tuple(steps_of(trees, arguments.seconds, showing_share())))
    kept = tuple(positions[at] for at in pool.places_in(given)) if positions else ()
    result = replace(result, positions=kept, about_reading=tuple(notices))
    notices[:] = result.notices
    if file_format or arguments.html:
        _write_pictures(result, table, view, arguments, notices)
    if arguments.json:
        return json.dumps({"steps": list(step_records(result)), "notices": notices}) + "\n"
    return write_csv(step_rows(result))
