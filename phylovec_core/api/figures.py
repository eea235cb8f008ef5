"""Saving the picture of a result. The drawing libraries load on the first call."""

from __future__ import annotations

import warnings
from os import PathLike
from typing import TYPE_CHECKING

from .._support.writing import check_writable, write_file
from ..comparison import Comparison
from ..draw.paper import COMPARISON_FORMATS, PICTURES, check_gif, check_width, format_of
from ..errors import NetworkInputError, PhylovecError
from ..formats.given import Content, TreeLike, as_tree
from ..formats.libraries import libraries_of
from ..options import FigureOptions, TableView, View
from ..options.declaration import OptionError
from ..options.network_view import NetworkView
from ..search.result import SearchResult
from ..sets.concordance import Concordance
from ..sets.findings import Findings
from ..sets.series import Series

if TYPE_CHECKING:
    from ..draw.comparison.scene import Scene
    from ..draw.printed import Printed


def _printed_network(subject: object, options: FigureOptions, lengths: bool) -> Printed:
    from ..draw.network.figure import NetworkFigures
    from ..draw.network.scene import MAX_NODES_DRAWN
    from ..draw.network.scene import scene_of as network_scene
    from ..join.result import JoinResult
    from .networks import read_network

    if isinstance(subject, JoinResult):
        names = tuple(tree.name for tree in subject.trees)
        scene = network_scene(subject.network, subject.taxa, names)
    else:
        network = read_network(subject)
        # A joined network knows its trees only by their places.
        used = {at for _, _, trees in network.edges(data="trees", default=()) for at in trees}
        names = tuple(f"Tree {at + 1}" for at in range(max(used, default=-1) + 1))
        scene = network_scene(network, None, names, to_scale=lengths)
    if len(scene.network) > MAX_NODES_DRAWN:
        raise PhylovecError(f"Networks of more than {MAX_NODES_DRAWN:,} nodes are not drawn.")
    return NetworkFigures(scene, NetworkView()).network(options)


def printed_figure(subject: object, options: FigureOptions, lengths: bool = False) -> Printed:
    """The picture of anything that `save_figure` takes, but a comparison."""
    from ..draw.printed import Printed
    from ..draw.sets.sheets import printed_branches
    from ..draw.single_tree import tree_picture
    from ..join.result import JoinResult

    if isinstance(subject, Concordance) and not lengths:
        return printed_branches(Findings(subject), options)
    if isinstance(subject, JoinResult) or "networkx" in libraries_of(subject):
        return _printed_network(subject, options, lengths)
    try:
        tree = None if isinstance(subject, Concordance | Series) else as_tree(subject)
    except NetworkInputError:
        return _printed_network(subject, options, lengths)
    if tree is None or lengths:
        raise PhylovecError("Only a comparison or a network takes “lengths”.")
    return Printed(tree_picture(tree, options), options.width)


def _comparison_content(
    scene: Scene,
    file_format: str,
    picture: str,
    view: View,
    options: FigureOptions,
    found: SearchResult | None,
    notices: list[str],
) -> tuple[bytes, str]:
    """The file's content, and the figure's caption."""
    from ..export.comparison_files import figures_of

    figures = figures_of(scene, view, found)
    if file_format == "html":
        from ..export.html_page import html_page

        return html_page(scene, view, found=found).encode(), ""
    return figures.file(picture, file_format, options, notices)


def save_figure(
    subject: Comparison | Concordance | Series | TreeLike,
    path: str | PathLike[str],
    *,
    width: float | None = None,
    picture: str = "trees",
    conflict: int | None = None,
    lengths: bool = False,
    table: Content | None = None,
    label: str = "",
    colour: str = "",
    groups: str = "",
    colour_pieces: bool = False,
    supports: bool = True,
    taxon_names: bool = True,
    italics: bool = False,
    underscores: bool = False,
    encoding: bool = False,
    legend: bool = True,
    caption: bool = False,
    found: SearchResult | None = None,
) -> str | None:
    """Save the picture of a comparison, a concordance, a series, a network or a tree.

    In SVG and PDF, text stays text. A character that the usual font lacks is taken from any other
    that is installed. A warning says if there is none, if any type comes out under 5 points, or
    if the figure is taller than a journal's page.

    Parameters
    ----------
    subject
        A `Comparison`, drawn as two trees face to face; a `Concordance`, as the reference tree with
        a pie on each branch; a `Series`, as a chart of its moves; a `JoinResult`; or a network or a
        tree, in any form that `read_network` takes.
    path
        The file to write. Its ending gives the format: ``.svg``, ``.pdf`` or ``.png``, and for a
        comparison or a series also ``.gif``, the moves, or ``.html``, a page with the player.
    width
        The width in print, in millimetres, of an SVG, a PDF or a PNG, which then has 600 dots an
        inch. The figure is laid out for that width. By default, it is as wide as on a screen.
    picture
        Of a comparison: ``"trees"``, ``"forest"`` or ``"vectors"``. The trees have the titles that
        `compare` gave them.
    conflict
        Draw only this one of a comparison's `conflicts`, counting from 1.
    lengths
        Draw a comparison's or a network's branches to scale.
    table
        For a comparison or a series, a table of taxa: its text, its bytes or a `pathlib.Path`. For
        a pandas DataFrame, give ``frame.to_csv()``.
    label, colour, groups
        The table's columns that name the taxa, colour a strip, and name clades. If none is given,
        some are chosen. Without a table they are fields of the names, such as ``"Field 2"``.
    colour_pieces
        Colour the pieces of the common forest even where a table's colours would replace theirs.
    supports, taxon_names, legend
        Whether to write the supports, the taxa's names and a legend. Without names, two trees of
        any size fit on one page.
    italics
        Set the taxa's names in italics.
    underscores
        Keep the underscores in names, which otherwise become spaces.
    encoding
        Add the taxon numbers and the node labels, of which the vectors are made.
    caption
        Return a caption for the figure.
    found
        The result of `best_order` for the comparison. With it, the caption can say that the number
        of moves is the least.

    Returns
    -------
    str or None
        The caption, if it was asked for. It is empty for a figure that has none.

    Raises
    ------
    PhylovecError
        If the ending or an option does not fit, the file cannot be written, or there is too much to
        draw: some thousands of taxa, or over 100 moves in a GIF.

    Examples
    --------
    >>> from pathlib import Path
    >>> from tempfile import TemporaryDirectory
    >>> from phylovec_core import compare
    >>> with TemporaryDirectory() as folder:
    ...     save_figure(compare("((a,b),c);", "((a,c),b);"), Path(folder, "one.pdf"), width=85)
    ...     Path(folder, "one.pdf").read_bytes()[:4]
    b'%PDF'
    """
    from ..draw.comparison.scene import scene_of
    from ..draw.figures import apart_from_the_callers_style
    from .tables import table_for

    check_width(width)
    check_writable(path)
    options = FigureOptions(width, supports, taxon_names, italics, underscores, encoding, legend)
    view = View(conflict=conflict or 0, lengths=lengths, piece_colours=colour_pieces or None)
    columns, notices = TableView(label, colour, groups), list[str]()
    if picture not in PICTURES or conflict == 0:
        raise OptionError("picture" if picture not in PICTURES else "conflict")
    with apart_from_the_callers_style():
        if isinstance(subject, Comparison):
            file_format = format_of(path, (*COMPARISON_FORMATS, "html"))
            check_gif(file_format, width, picture)
            scene = scene_of(subject, *table_for(subject.pair, table, columns, notices))
            content, words = _comparison_content(
                scene, file_format, picture, view, options, found, notices
            )
        elif isinstance(subject, Series) and (picture, view) == ("trees", View()):
            from ..draw.naming import naming_from
            from ..draw.series.film import Film
            from ..export.film_files import figure_file

            file_format = format_of(path, (*COMPARISON_FORMATS, "html"))
            check_gif(file_format, width, picture)
            in_use = table_for(subject.trees.trees, table, columns, notices)
            film = Film(subject, naming_from(*in_use, subject.trees.taxa))
            content, words = figure_file(film, file_format, options, notices)
        elif (picture, view, columns, table) != ("trees", View(lengths=lengths), TableView(), None):
            raise PhylovecError("Only a comparison takes “picture”, “conflict” or a table.")
        else:
            file_format, printed = format_of(path), printed_figure(subject, options, lengths)
            notices += printed.notices(file_format)
            content, words = printed.as_bytes(file_format), printed.caption
    write_file(path, content)
    for notice in notices:
        warnings.warn(notice, stacklevel=2)
    return words if caption else None
