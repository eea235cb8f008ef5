"""What Compare offers in the export dialog: its figures, and its data as files."""

from __future__ import annotations

from collections.abc import Iterator
from dataclasses import replace
from functools import partial

from phylovec_core.draw.comparison.forest_sheet import forest_sheet
from phylovec_core.draw.player.workbench import Workbench
from phylovec_core.export import results
from phylovec_core.export.rows import rows_csv
from phylovec_core.options import FigureOptions, View

from ...widgets.export_dialog import FigureOffer, FileOffer
from ...widgets.libraries import load_libraries
from .forest import toytree_svg
from .study import Study

_TREE_SWITCHES = ("supports", "taxon_names", "italics", "underscores", "encoding", "legend")


def figure_offers(study: Study, view: View) -> list[FigureOffer]:
    """The figures of what is on screen, with its folds and turns. It may be a close-up.

    A close-up plays its moves unasked, and ends with the same tree on both sides. So the first
    figures are of the trees as they were given, and a step on the way has figures of its own.
    """
    if study.bench is None:
        return []
    load_libraries()
    from phylovec_core.export.comparison_files import ComparisonFigures
    from phylovec_core.export.gif import MOST_MOVES

    at_step = ComparisonFigures(study.bench.on_view(view, study.explained), view, study.best)
    figures = replace(at_step, view=replace(view, step=0))
    scene = figures.scene

    def animation(options: FigureOptions) -> list[FileOffer]:
        if not 0 < scene.comparison.hop <= MOST_MOVES:
            return []
        return [FileOffer("Animation as GIF", "path.gif", partial(figures.gif, options))]

    has_use = {
        "supports": bool(scene.a.supports or scene.b.supports),
        "underscores": any("_" in x for x in (*scene.names, *scene.comparison.titles)),
    }
    switches = [name for name in _TREE_SWITCHES if has_use.get(name, True)]
    spelling = [name for name in switches if name == "underscores"]
    for_vectors, step = [*spelling, "legend"], view.step
    offers = [
        FigureOffer("Trees", "trees", figures.trees, switches, animation),
        FigureOffer("Forest", "common-forest", figures.forest, ["italics", *spelling]),
        FigureOffer("Vectors", "vectors", figures.vectors, for_vectors),
    ]
    on_the_way = [
        FigureOffer(f"Trees at step {step}", f"trees-{step}", at_step.trees, switches),
        FigureOffer(f"Vectors at step {step}", f"vectors-{step}", at_step.vectors, for_vectors),
    ]
    return offers + on_the_way if 0 < step < scene.comparison.hop else offers


def offline_page(study: Study, bench: Workbench, view: View) -> FileOffer:
    more = {"token": study.token, "scale": study.scale_data(), "findings": study.findings()}
    found = study.best

    def page() -> str:
        load_libraries("toytree")
        from phylovec_core.export.html_page import html_page

        return html_page(bench.scene, view, more, found)

    about = "One page with the player and the forest, which opens offline and needs no Python."
    return FileOffer("Page as HTML", "comparison.html", page, about)


def file_offers(study: Study) -> Iterator[FileOffer]:
    """The data files. They are always of the whole trees, even during a close-up."""
    comparison, bench, lines, captions = study.comparison, study.bench, [], []
    if bench and (bench.scene.naming.shown or bench.scene.naming.groupings):
        lines, captions = bench.lines, bench.scene.captions
    yield FileOffer(
        "Taxa as CSV",
        "taxa.csv",
        partial(rows_csv, comparison, "taxa"),
        "Each taxon's piece of the forest. In influenza, that is its reassortment group.",
    )
    yield FileOffer(
        "Conflicts as CSV",
        "conflicts.csv",
        partial(rows_csv, comparison, "conflicts", lines),
        "Each place where the trees disagree, with its size and its support.",
    )
    yield FileOffer(
        "Moves as CSV",
        "moves.csv",
        partial(rows_csv, comparison, "moves", captions),
        "Each subtree that moves, and where it goes.",
    )
    yield FileOffer(
        "Forest as Newick",
        "forest.nwk",
        partial(results.forest_newick, comparison),
        "The pieces that both trees share, one to a line.",
    )
    if bench:
        yield FileOffer(
            "Forest as SVG",
            "forest.svg",
            lambda: toytree_svg(forest_sheet(bench.scene)),
            "All the pieces, as toytree draws them on this page.",
        )
    if results.path_is_writable(comparison):
        yield FileOffer(
            "Path as Newick",
            "path.nwk",
            partial(results.path_newick, comparison),
            "Every tree on the way from the first to the second.",
        )
    yield FileOffer(
        "Vectors as text",
        "vectors.txt",
        partial(results.vectors_text, comparison),
        "The taxon order and the two vectors.",
    )
    yield FileOffer(
        "All as JSON",
        "comparison.json",
        partial(results.comparison_json, comparison),
        "The whole result, for a script.",
    )
