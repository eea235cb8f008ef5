"""The views that set the trees against each other: their distances, and identical topologies."""

from __future__ import annotations

from dataclasses import dataclass
from functools import partial
from math import isnan

import numpy as np
import streamlit as st

from phylovec_core._support.progress import Progress
from phylovec_core._support.wording import counted, listed, quoted
from phylovec_core.draw.sets.distance_charts import Dot, heat_map, map_dots, tree_map
from phylovec_core.draw.sets.labels import short_names
from phylovec_core.draw.sets.views import (
    HeatMapData,
    MapData,
    dots_by_place,
    heat_map_data,
    map_data,
    topologies_data,
)
from phylovec_core.export import set_tables
from phylovec_core.sets.matrix import WARNING, DistanceMatrix, measure
from phylovec_core.sets.metrics import HOP, METRICS, Metric
from phylovec_core.sets.summary import Summary, summarise
from phylovec_core.sets.tree_set import TreeSet, make_set

from ...widgets.binding import tie
from ...widgets.jobs import wait_for
from ...widgets.messages import as_markdown
from ...widgets.player import show_player
from ...widgets.session import remember
from . import choosing
from .controls import show_answer
from .saving import chart_offer, show_dialog, table_offer
from .state import MEMORY
from .study import Study, affordable, taxon_naming

FEWEST_TOPOLOGIES, MOST_TOPOLOGIES = 4, 12


@dataclass(frozen=True, eq=False)
class Analysis:
    matrix: DistanceMatrix
    summary: Summary
    dots: list[Dot]
    spots: list[list[Dot]]
    cells: HeatMapData
    points: MapData


def _tree_set(study: Study, metric: Metric, common: bool) -> tuple[Study, TreeSet, tuple[str, ...]]:
    fewer, trees = remember("sets.affordable", affordable, study, metric, common)
    thinned = ["More would take too long here; “phylovec matrix” takes them all."]
    return fewer, trees, (*fewer.notices, *(thinned if fewer is not study else ()))


def _analyse(
    study: Study, trees: TreeSet, metric: Metric, scaled: bool, progress: Progress
) -> Analysis:
    matrix = measure(trees, metric, scaled, progress)
    summary, dots = summarise(trees, matrix.values), map_dots(study.pool, trees.topologies)
    dots = [dot for dot in dots if summary.is_on_the_map(dot.trees[0])]
    cells = heat_map_data(matrix, summary)
    spots = dots_by_place(summary, dots)
    return Analysis(matrix, summary, dots, spots, cells, map_data(study.pool, summary, spots))


def _switch(label: str, name: str, words: str | None = None) -> bool:
    work = MEMORY.work
    is_on: bool = getattr(work, name)
    st.checkbox(
        label, is_on, help=words, **tie(f"sets.{name}", is_on, lambda on: work.set(**{name: on}))
    )
    return is_on


def _common_taxa_switch(lacks_taxa: bool) -> bool:
    return lacks_taxa and _switch("Only taxa that are in every tree", "only_common_taxa")


def _controls(lacks_taxa: bool) -> tuple[Metric, bool, bool]:
    work = MEMORY.work
    metric = METRICS.get(work.metric, HOP)
    with st.container(horizontal=True, vertical_alignment="center"):
        st.segmented_control(
            "Distance",
            METRICS,
            format_func=lambda key: METRICS[key].label,
            default=metric.key,
            required=True,
            label_visibility="collapsed",
            **tie("sets.metric", metric.key, lambda new: work.set(metric=new)),
        )
        words = "As a share of the largest distance possible on the taxa that a pair shares."
        is_scaled = lacks_taxa and _switch("Scaled by shared taxa", "is_scaled", words)
        return metric, is_scaled, _common_taxa_switch(lacks_taxa)


def _is_weighted(trees: TreeSet) -> bool:
    return len({tree.weight for tree in trees.trees}) > 1


def _headline(analysis: Analysis, metric: Metric, is_weighted: bool) -> str:
    mean, values = analysis.summary.overall_mean, analysis.matrix.values
    trees = f"{len(values):,} trees"
    if isnan(mean):
        return f"{trees}, and no two share enough taxa to be compared"
    apart = f"{mean:{'.2g' if 0 < mean < 1 else ',.1f'}} {metric.unit} apart"
    apart = f"{mean:.0%} as far apart as can be" if analysis.matrix.scaled else apart
    where = " where they share taxa" if np.isnan(values).any() else ""
    where += " by weight" if is_weighted else ""
    return f"{trees}, on average {apart}{where}{metric.in_which_order}"


def _lead(analysis: Analysis, metric: Metric) -> str:
    summary, names = analysis.summary, short_names(analysis.matrix.names)
    outliers = listed((names[at] for at in summary.outliers), 3) or "none"
    central = quoted(names[summary.central])
    return f"{metric.meaning} Most central: {central}. Outliers: {outliers}."


def _show_map(study: Study, analysis: Analysis, chosen: list[int]) -> None:
    """Where several runs share a dot, a click chooses a tree of each."""
    trees_at = [[at for dot in spot for at in dot.trees] for spot in analysis.spots]

    def clicked(message: dict[str, int]) -> None:
        if (spot := message["dot"]) < len(trees_at):  # A click can arrive late, for a larger set.
            choosing.toggle(study, trees_at[spot], [dot.trees[0] for dot in analysis.spots[spot]])

    ringed = [spot for spot, trees in enumerate(trees_at) if not set(chosen).isdisjoint(trees)]
    show_player(analysis.points | {"chosen": ringed}, "map", clicked)


def _share(study: Study, trees: TreeSet, analysis: Analysis, metric: Metric) -> None:
    matrix, summary = analysis.matrix, analysis.summary
    what = f"{matrix.title} between {len(trees.trees):,} trees{metric.in_which_order}"
    figures = [
        chart_offer(
            "Heat map", partial(heat_map, matrix, summary), f"{what}, clustered by average linkage."
        ),
        chart_offer(
            "Map",
            partial(tree_map, study.pool, summary, analysis.dots),
            f"{what}, by multidimensional scaling. A dot’s area stands for its number of trees.",
        ),
    ]
    files = [
        table_offer("Matrix", partial(set_tables.matrix_rows, matrix), f"{what}."),
        table_offer(
            "Trees",
            partial(set_tables.tree_rows, trees.names, trees.topologies, summary),
            "Each tree’s topology, its mean of those distances, and its place on the map.",
        ),
    ]
    show_dialog([] if isnan(summary.overall_mean) else figures, files)


def show_distances(study: Study) -> None:
    top = st.container()
    metric, scaled, common = _controls(study.given.lacks_taxa)
    study, trees, notices = _tree_set(study, metric, common)
    analysis = wait_for(
        "sets.analysis", "Comparing every pair", _analyse, study, trees, metric, scaled
    )
    matrix, summary = analysis.matrix, analysis.summary
    has_distances = not isnan(summary.overall_mean)
    warnings = [notice for notice in matrix.notices if notice.startswith(WARNING)]
    notices += tuple(notice for notice in matrix.notices if notice not in warnings)
    with top:
        lead = _lead(analysis, metric) if has_distances else ""
        show_answer(
            _headline(analysis, metric, _is_weighted(trees)), lead, notices, len(trees.near_matches)
        )
        for warning in warnings:
            st.warning(as_markdown(warning.removeprefix(WARNING)), icon=":material/warning:")
    if MEMORY.work.is_sharing:
        _share(study, trees, analysis, metric)
    if not has_distances:
        return
    from_the_centre = np.nan_to_num(matrix.values[summary.central])
    from_the_centre[summary.central] = -1
    chosen = choosing.chosen_trees(study, [summary.central, int(from_the_centre.argmax())])
    left, right = st.columns(2)
    with right:
        _show_map(study, analysis, chosen)
    with left:
        clicked = show_player(analysis.cells, "heat-map")
    if clicked and max(clicked) < len(trees.trees):  # A click can arrive late, for a larger set.
        choosing.open_pair(trees, *(summary.order[at] for at in clicked))
    choosing.draw_choice(study, trees, chosen)


def show_topologies(study: Study) -> None:
    top = st.container()
    common = _common_taxa_switch(study.given.lacks_taxa)
    trees = remember("sets.whole", make_set, study.pool.trees, study.preparation, common)
    groups = trees.topologies
    lead = "Thick orange branches are not in the first topology."
    repeated = sum(len(group) > 1 for group in groups)
    count = min(max(repeated, FEWEST_TOPOLOGIES), MOST_TOPOLOGIES)
    if len(groups) > count:
        shown = f"The {count} commonest" if repeated else f"No two are alike. The first {count}"
        shown = f"The {count} with most weight" if _is_weighted(trees) else shown
        lead = f"{shown} are shown. {lead}"
    with top:
        topologies = counted(len(groups), "topology", "different topologies")
        notices = (*study.notices, *trees.notices)
        show_answer(
            f"{len(trees.trees):,} trees, {topologies}", lead, notices, len(trees.near_matches)
        )
    data = remember("sets.topologies", topologies_data, trees, count, taxon_naming())

    def clicked(message: dict[str, int]) -> None:
        if (tree := message["tree"]) < len(trees.trees):
            choosing.toggle(study, [tree], [tree])

    show_player(data, "topologies", clicked)
    choosing.draw_choice(study, trees, choosing.chosen_trees(study, [x[0] for x in groups[:2]]))
    if MEMORY.work.is_sharing:
        rows, about = partial(set_tables.topology_rows, trees), "Each topology, with its trees."
        show_dialog([], [table_offer("Topologies", rows, about)])
