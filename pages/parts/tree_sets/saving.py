"""What the Tree sets page gives out: the button, the dialog, and each view's figures and files."""

from __future__ import annotations

from collections.abc import Callable, Sequence
from functools import partial

import streamlit as st
from matplotlib.figure import Figure

from phylovec_core.draw.naming import Naming
from phylovec_core.draw.paper import room_in
from phylovec_core.draw.printed import Printed
from phylovec_core.draw.sets.group_grid import group_grid
from phylovec_core.draw.sets.labels import short_names
from phylovec_core.draw.sets.reference import is_drawable
from phylovec_core.draw.sets.run_plot import run_plot
from phylovec_core.draw.sets.sections import named_groups, run_names
from phylovec_core.draw.sets.sheets import SWITCHES, printed_branches, printed_moves
from phylovec_core.export import set_tables
from phylovec_core.export.annotated_tree import write_annotated
from phylovec_core.export.saved import to_file
from phylovec_core.export.set_tables import Rows
from phylovec_core.export.spreadsheet import write_csv
from phylovec_core.formats.vector_text import names_text
from phylovec_core.options import FigureOptions
from phylovec_core.sets.move_counts import shares_moved
from phylovec_core.sets.moves import RecurrentMoves
from phylovec_core.sets.questions import ANALYSES

from ...widgets.export_dialog import FigureOffer, FileOffer, show_export_dialog, show_files
from .reference import Judged
from .state import MEMORY
from .study import current_table

_WIDEST_CHART = 960  # in pixels, which gives type of 7 points across two columns


def _set_sharing(is_open: bool) -> None:
    MEMORY.work.is_sharing = is_open


def show_button() -> None:
    st.button("Share and export", icon=":material/share:", on_click=_set_sharing, args=(True,))


def show_dialog(
    figures: Sequence[FigureOffer], files: Sequence[FileOffer], pages: Sequence[FileOffer] = ()
) -> None:
    """Call it only while the work `is_sharing`. Offline `pages` stand beside the saved set."""
    work, table = MEMORY.work, current_table()

    def content() -> str:
        return to_file(work.saved(*table.saved()))

    def show_saved_set() -> None:
        st.markdown("A set of trees is too large for a link, and is shared as **a file**.")
        about = "The trees, table and options. To open it, upload it on this page."
        show_files([FileOffer("Saved tree set", "trees.phylovec", content, about), *pages])

    show_export_dialog(figures, files, show_saved_set, on_close=partial(_set_sharing, False))


def table_offer(name: str, rows: Callable[[], Rows], about: str) -> FileOffer:
    return FileOffer(f"{name} as CSV", f"{name.lower()}.csv", lambda: write_csv(rows()), about)


def chart_offer(label: str, draw: Callable[[float], Figure], caption: str) -> FigureOffer:
    """`draw` lays the chart out for a width in pixels."""

    def printed(options: FigureOptions) -> Printed:
        return Printed(draw(room_in(options.width, _WIDEST_CHART)), options.width, caption)

    return FigureOffer(label, label.lower().replace(" ", "-"), printed)


def _analysis_offers(judged: Judged, naming: Naming) -> tuple[list[FigureOffer], FileOffer]:
    findings, result = judged.findings, judged.result
    groups = named_groups(findings, naming)
    cells = dict(zip(groups, findings.cells_for(list(groups.values())), strict=True))

    def rows() -> Rows:
        branches = (names_text(branch.taxa) for branch in result.branches)
        return set_tables.stance_rows(
            result, cells | dict(zip(branches, findings.cells, strict=True))
        )

    names = short_names([tree.name for tree in result.genes])
    caption = (
        "Whether each analysis has each group as a branch of its unrooted tree, classed as in "
        f"DiscoVista at a support of {findings.threshold:g}%."
    )
    grid = chart_offer("Groups", partial(group_grid, cells, names, findings.threshold), caption)
    about = "What each analysis says about each named group, and each branch."
    return [grid] if groups else [], table_offer("Grid", rows, about)


def branch_offers(judged: Judged, naming: Naming) -> tuple[list[FigureOffer], list[FileOffer]]:
    findings, result, figures = judged.findings, judged.result, []
    if is_drawable(result.reference):
        draw = partial(printed_branches, findings, naming=naming, against=judged.against)
        figures.append(FigureOffer("Tree", "concordance", draw, SWITCHES))
    files = [
        table_offer(
            "Branches",
            partial(set_tables.branch_rows, result),
            "Each branch with its counts, its quartet frequencies and its test.",
        ),
        FileOffer(
            "Tree as NEXUS",
            "annotated.nex",
            partial(write_annotated, result, "nexus"),
            "The reference tree with those values on its branches, for FigTree and ggtree.",
        ),
        FileOffer(
            "Tree as Newick",
            "annotated.nwk",
            partial(write_annotated, result, "newick"),
            "The same, with the values in comments.",
        ),
        table_offer(
            "Verdicts",
            partial(set_tables.verdict_rows, result),
            "What each tree says about each branch.",
        ),
        table_offer(
            "Distances",
            partial(set_tables.gene_rows, result),
            "Each tree’s RF from the reference, and its HOP in the reference’s taxon order. A "
            "click on a tree opens it in its own best order, which may need fewer moves.",
        ),
    ]
    if findings.question == ANALYSES:
        grids, table = _analysis_offers(judged, naming)
        figures, files = figures + grids, [table, *files]
    if (runs := findings.run_frequencies) and runs.frequencies:
        caption = f"Frequencies of splits, run against run. The ASDSF is {runs.asdsf:.3g}."
        figures.append(chart_offer("Runs", partial(run_plot, runs, run_names(runs)), caption))
        rows = partial(set_tables.split_rows, findings.splits, runs)
        files.append(table_offer("Splits", rows, "Each split’s frequency in each run."))
    return figures, files


def move_offers(
    judged: Judged, found: RecurrentMoves, naming: Naming
) -> tuple[list[FigureOffer], list[FileOffer]]:
    findings, result = judged.findings, judged.result

    def rogue_rows() -> Rows:
        moved = shares_moved(result, findings.gene_trees, found)
        return set_tables.rogue_rows(findings.rogues, moved)

    draw = partial(printed_moves, findings, found, naming=naming, against=judged.against)
    figures = [FigureOffer("Moves", "moves", draw, SWITCHES)]
    return figures if is_drawable(result.tip_tree) else [], [
        table_offer("Rogues", rogue_rows, "Each rogue’s gain, and how often it moves by itself."),
        table_offer(
            "Moves",
            partial(set_tables.move_rows, result, found),
            "Every move, with the trees that need it and the number that have its clade.",
        ),
    ]
