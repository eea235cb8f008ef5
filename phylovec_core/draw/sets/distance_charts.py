"""Figures of a tree set: the clustered heat map, and the map."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import dataclass

import numpy as np
from matplotlib.axes import Axes
from matplotlib.collections import LineCollection
from matplotlib.figure import Figure
from matplotlib.ticker import MaxNLocator

from ..._support.wording import counted
from ...sets.matrix import DistanceMatrix
from ...sets.metrics import METRICS
from ...sets.pool import Pool
from ...sets.summary import Summary
from ..figures import chart
from ..palette import BLUE, INK, MUTED, PAPER, PIECES, cycled
from .labels import short_names, shortened

MOST_NAMES_ON_AN_AXIS = 30
MOST_NAMES_ON_THE_MAP = 4
_LETTERS_IN_A_LABEL = 30
WIDTH, HEIGHT = 480, 420
_MARKERS = "os^Dv<>"  # one for each run, so that colour is not the only cue


def _labels(names: Sequence[str]) -> list[str]:
    return [shortened(name, _LETTERS_IN_A_LABEL) for name in short_names(names)]


def _dendrogram(summary: Summary) -> list[list[tuple[float, float]]]:
    """SciPy's own drawing recurses on depth, which a chain of near-identical trees exceeds."""
    places = [(float(row), 0.0) for row in np.argsort(summary.order)]
    brackets = []
    for left, right, height, _ in summary.clustering:
        (x0, y0), (x1, y1) = places[int(left)], places[int(right)]
        brackets.append([(x0, y0), (x0, height), (x1, height), (x1, y1)])
        places.append(((x0 + x1) / 2, height))
    return brackets


def heat_map(distances: DistanceMatrix, summary: Summary, width: float = WIDTH) -> Figure:
    """Its image has the id ``cells``, by which the page finds the pair under the pointer."""
    names, matrix, figure = (
        _labels(distances.names),
        distances.values,
        chart(width, width * HEIGHT / WIDTH),
    )
    top, cells = figure.subplots(2, height_ratios=[1, 7], sharex=True)
    top.add_collection(LineCollection(_dendrogram(summary), colors=MUTED.light, linewidths=0.7))
    top.set_ylim(0, 1.05 * summary.clustering[:, 2].max(initial=0) or 1)
    top.set_axis_off()
    top.set_title("Every pair, with similar trees together")
    ordered = matrix[np.ix_(summary.order, summary.order)]
    largest = float(np.nanmax(matrix)) or 1.0
    image = cells.imshow(
        ordered, "viridis", aspect="auto", interpolation="none", vmin=0, vmax=largest, gid="cells"
    )
    cells.set(xticks=[], yticks=[])
    cells.spines[:].set_visible(False)
    if len(names) <= MOST_NAMES_ON_AN_AXIS:
        cells.set_yticks(range(len(names)), [names[at] for at in summary.order], size=8)
    ticks = MaxNLocator(6, integer=not distances.scaled)
    bar = figure.colorbar(image, ax=cells, location="bottom", aspect=40, pad=0.02, ticks=ticks)
    has_blanks = np.isnan(matrix).any()
    title = distances.title + METRICS[distances.metric].in_which_order
    bar.set_label(f"{title}.\nA blank cell has none." if has_blanks else title)
    return figure


@dataclass(frozen=True)
class Dot:
    """The trees of one run that have one topology. `area` is in square points."""

    trees: list[int]
    run: int
    area: float


def map_dots(pool: Pool, topologies: Sequence[Sequence[int]]) -> list[Dot]:
    """Largest first, so that none hides a smaller one. Too many runs are drawn as one."""
    by_run = len(pool.runs) <= len(_MARKERS)
    groups: dict[tuple[int, int], list[int]] = {}
    for number, trees in enumerate(topologies):
        for at in trees:
            groups.setdefault((number, pool.run_of[at] if by_run else 0), []).append(at)
    unit = min(34.0, 700 / max(map(len, groups.values())))
    dots = [Dot(trees, run, max(14, unit * len(trees))) for (_, run), trees in groups.items()]
    return sorted(dots, key=lambda dot: -dot.area)


def _name_some(axes: Axes, names: Sequence[str], summary: Summary, dots: Sequence[Dot]) -> None:
    """The central tree and the furthest outliers, as far as their names do not collide."""
    area = {at: dot.area for dot in dots for at in dot.trees}
    span = float(np.ptp(summary.points[list(area)], axis=0).max()) or 1.0
    named: list[int] = []
    for at in filter(summary.is_on_the_map, (summary.central, *summary.outliers)):
        gaps = np.abs(summary.points[named] - summary.points[at]) / span
        if len(named) == MOST_NAMES_ON_THE_MAP or ((gaps[:, 0] < 0.5) & (gaps[:, 1] < 0.1)).any():
            continue
        named.append(at)
        axes.annotate(
            f"{'Central' if at == summary.central else 'Outlier'}: {names[at]}",
            tuple(summary.points[at]),
            (0, 9 + area[at] ** 0.5 / 2),
            textcoords="offset points",
            ha="center",
            va="bottom",
            size=8.5,
            bbox={"boxstyle": "round,pad=0.1", "fc": PAPER.light, "ec": "none", "alpha": 0.85},
            arrowprops={"arrowstyle": "-", "color": INK.light, "lw": 0.7, "shrinkB": 0},
            zorder=5,
        )


def tree_map(pool: Pool, summary: Summary, dots: Sequence[Dot], width: float = WIDTH) -> Figure:
    """A dot's area stands for its number of trees, and its colour and shape for their file."""
    figure = chart(width, width * HEIGHT / WIDTH)
    axes = figure.add_subplot(aspect="equal", adjustable="datalim", xticks=[], yticks=[])
    dots = [dot for dot in dots if summary.is_on_the_map(dot.trees[0])]
    runs = sorted({dot.run for dot in dots})
    for run in runs:
        own = [dot for dot in dots if dot.run == run]
        x, y = summary.points[[dot.trees[0] for dot in own]].T
        colour = PIECES[cycled(run)] if len(runs) > 1 else BLUE
        areas, marker = [dot.area for dot in own], _MARKERS[run]
        axes.scatter(x, y, areas, colour.light, marker=marker, alpha=0.6, ec=PAPER.light, lw=0.5)
    _name_some(axes, _labels([tree.name for tree in pool.trees]), summary, dots)
    axes.margins(0.18)
    axes.spines[:].set_visible(False)
    axes.set_title("A map on which near trees are similar")
    axes.set_xlabel(faithfulness(summary))
    if len(runs) > 1:
        files = [_labels(pool.runs)[run] for run in runs]
        legend = figure.legend(axes.collections, files, loc="outside lower center", ncols=2)
        for handle in filter(None, legend.legend_handles):
            handle.set(sizes=[36])
    return figure


def dot_places(figure: Figure, summary: Summary, dots: Sequence[Dot]) -> list[list[float]]:
    """Where the dots of a `tree_map` are, in pixels from its top left."""
    figure.draw_without_rendering()
    figure.set_layout_engine("none")  # or saving it could shift them
    places = figure.axes[0].transData.transform(summary.points[[dot.trees[0] for dot in dots]])
    return [[round(x, 1), round(HEIGHT - y, 1)] for x, y in places.tolist()]


def faithfulness(summary: Summary) -> str:
    verdict = "Faithful" if summary.stress < 0.15 else "Rough" if summary.stress < 0.35 else "Poor"
    unplaced = int(np.isnan(summary.points[:, 0]).sum())
    not_shown = f"\nNot shown: {counted(unplaced, 'tree')} with no distance to any of these."
    return (
        f"{verdict}: map distances are off by {summary.stress:.0%} (stress),\n"
        f"and correlate with the true ones at r = {summary.fidelity:.2f}."
        f"{not_shown if unplaced else ''}"
    )
