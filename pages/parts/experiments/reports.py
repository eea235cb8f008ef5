"""Each experiment's headline, figure and table."""

from __future__ import annotations

from collections.abc import Callable
from statistics import fmean

import streamlit as st
from matplotlib.figure import Figure

from phylovec_core.draw.charts import experiments as figures
from phylovec_core.draw.figures import to_svg
from phylovec_core.draw.paper import room_in
from phylovec_core.draw.printed import Printed
from phylovec_core.experiments.neighbourhoods import neighbourhoods
from phylovec_core.experiments.setup import Setup
from phylovec_core.experiments.spr import spr_experiment
from phylovec_core.experiments.storage import storage
from phylovec_core.export import experiment_tables as tables
from phylovec_core.options import FigureOptions

from ...widgets.downloads import download
from ...widgets.export_dialog import FigureOffer, show_export_dialog
from ...widgets.messages import show_summary
from ...widgets.player import show_figure
from ...widgets.session import remember
from .running import describe, run_experiment


def _show(
    name: str,
    setup: Setup,
    table: tables.Table,
    remark: str,
    draw: Callable[..., Figure],
    *inputs: object,
) -> None:
    """`draw` takes the `inputs`, and then perhaps a width in pixels."""
    svg = remember(f"experiment.{name}.svg", lambda *same: to_svg(draw(*same)), *inputs)
    show_figure(svg, f"The results of the {name} experiment", name)
    st.table([dict(zip(table.header, row.cells, strict=True)) for row in table.rows])
    st.caption(remark)

    def printed(options: FigureOptions) -> Printed:
        figure = draw(*inputs, room_in(options.width, figures.WIDTH))
        return Printed(figure, options.width, describe(setup).replace(" here", ""))

    with st.container(horizontal=True):
        wants_figure = st.button("Figure", icon=":material/image:")
        download("Table as CSV", f"{name}.csv", lambda: table.as_csv(setup))
    if wants_figure:
        show_export_dialog([FigureOffer("The experiment’s results", name, printed)], [])


def storage_report() -> None:
    setup, sizes = run_experiment("storage", storage, quick_trees=100, papers_trees=1000)
    show_summary(
        f"Vectors take {sizes['Plain'].ratio:.0%} of the room that Newick does",
        lead=f"CEDAR is the paper’s file format: vectors with branch lengths. {describe(setup)}",
    )
    remark = (
        "Both formats hold the same six significant digits of every length. CEDAR "
        "names each taxon once, in its header."
    )
    _show("storage", setup, tables.storage_table(sizes), remark, figures.storage_figure, sizes)


def neighbourhood_report() -> None:
    setup, result = run_experiment(
        "neighbourhoods", neighbourhoods, quick_trees=200, papers_trees=1000
    )
    show_summary(f"A tree has about {fmean(result.true):,.0f} HOP neighbours", lead=describe(setup))
    remark = (
        "Equation 1 is the paper’s list of moves (j, k). It leaves out all with k = j + 2, "
        f"and so misses those that jump over a single leaf. {tables.about_the_first_tree(result)}"
    )
    table, draw = tables.neighbourhood_table(result), figures.neighbourhood_figure
    _show("neighbourhoods", setup, table, remark, draw, result, setup.is_like_the_papers)


def spr_report() -> None:
    setup, result = run_experiment("spr", spr_experiment, quick_trees=10, papers_trees=50)
    show_summary(
        "Which distance follows the number of moves?",
        lead="Each tree gets 5 to 100 random SPRs (a subtree is pruned and regrafted), and is then "
        f"compared with what it was. {describe(setup)}",
    )
    remark = (
        "The published rows are for 50 trees of 100 taxa. The paper has no row for the best "
        "order; here it is the best that a short annealing finds, which is not proven minimal."
    )
    table = tables.spr_table(result)
    _show("spr", setup, table, remark, figures.spr_figure, result, setup.is_like_the_papers)
