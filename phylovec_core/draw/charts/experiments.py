"""The experiments' results, beside the published figures."""

from __future__ import annotations

from collections.abc import Mapping

import numpy as np
from matplotlib.axes import Axes
from matplotlib.figure import Figure
from matplotlib.ticker import StrMethodFormatter

from ..._support.compiled import Floats
from ...experiments import published
from ...experiments.neighbourhoods import Neighbourhoods
from ...experiments.spr import SPR_COUNTS, SprResult
from ...experiments.storage import Sizes
from ..figures import chart
from ..palette import BLUE, GREEN, GREY, INK, ORANGE, PINK

WIDTH = 1040
_ONE_COLUMN = 700  # In fewer pixels than this, the panels take more rows.
_STYLES = {
    "RF": (ORANGE, "s"),
    "HOP": (BLUE, "o"),
    "Mean HOP": (GREEN, "^"),
    "Best order": (PINK, "D"),
}
_THOUSANDS = "{x:,.0f}"


def _two_panels(width: float, height: float) -> tuple[Figure, list[Axes]]:
    """Side by side in this height, or else one above the other, and each a little lower."""
    if width < _ONE_COLUMN:
        figure = chart(width, 1.4 * height)
        return figure, list(figure.subplots(2, 1))
    figure = chart(width, height)
    return figure, list(figure.subplots(1, 2))


def storage_figure(sizes: Mapping[str, Sizes], width: float = WIDTH) -> Figure:
    figure, panels = _two_panels(width, 300)
    for axes, (title, size) in zip(panels, sizes.items(), strict=True):
        bars = axes.barh(
            ["CEDAR", "Newick"],
            [size.cedar / 1000, size.newick / 1000],
            0.55,
            color=[BLUE.light, GREY.light],
        )
        axes.bar_label(bars, [f" {size.ratio:.1%}", " 100%"], padding=6, weight="bold")
        axes.set(
            title=title, xlabel="Kilobytes", xlim=(0, max(size) / 1000 * 1.25), ylim=(-0.75, 1.5)
        )
        if title == "Plain":
            mark = published.STORAGE_RATIO * size.newick / 1000
            axes.vlines(mark, -0.5, 0.4, INK.light, "dashed")
            axes.text(
                mark, -0.52, f"Published: {published.STORAGE_RATIO:.0%}", ha="center", va="top"
            )
    return figure


def neighbourhood_figure(
    result: Neighbourhoods, with_published: bool, width: float = WIDTH
) -> Figure:
    figure, (sizes, growth) = _two_panels(width, 380)
    bins = np.histogram_bin_edges(result.true + result.equation_1, 70).tolist()
    sizes.hist(result.true, bins, color=BLUE.light, alpha=0.6, label="True count")
    sizes.hist(
        result.equation_1, bins, color=ORANGE.light, histtype="step", lw=1.5, label="Equation 1"
    )
    if with_published:
        mean = published.NEIGHBOURHOOD_MEAN
        sizes.axvline(mean, color=INK.light, ls="--", label=f"Published mean: {mean:,}")
    sizes.set(title="Neighbours of each tree", xlabel="Neighbours", ylabel="Trees")
    sizes.xaxis.set_major_formatter(StrMethodFormatter(_THOUSANDS))
    sizes.legend(loc="upper left")

    taxa = np.array(list(result.growth))
    true, by_equation = np.array(list(result.growth.values())).T
    # The least-squares fit of factor × n².
    factor = float((true * taxa**2).sum() / (taxa.astype(float) ** 4).sum())
    curve = np.linspace(0, taxa[-1])
    growth.plot(curve, factor * curve**2, color=GREY.light, lw=1, label=f"{factor:.2f} n², fitted")
    growth.plot(taxa, true, "o", color=BLUE.light, ms=8, label="True count")
    growth.plot(taxa, by_equation, "+", color=ORANGE.light, label="Equation 1")
    growth.set(title="Growth with the number of taxa", xlabel="Taxa, n", ylabel="Mean neighbours")
    growth.yaxis.set_major_formatter(StrMethodFormatter(_THOUSANDS))
    growth.legend(loc="upper left")
    return figure


def _boxes(axes: Axes, values: Floats, title: str, colour: str) -> None:
    line = {"color": colour, "linewidth": 0.9}
    axes.boxplot(
        values.T,
        positions=SPR_COUNTS,
        widths=3.2,
        manage_ticks=False,
        boxprops=line,
        whiskerprops=line,
        showcaps=False,
        medianprops=line | {"linewidth": 1.8},
        flierprops={"marker": ".", "markersize": 2, "markeredgecolor": colour},
    )
    axes.set(title=title, xlim=(0, 104))


def spr_figure(result: SprResult, with_published: bool, width: float = WIDTH) -> Figure:
    is_narrow = width < _ONE_COLUMN
    figure = chart(width, 700 if is_narrow else 560)
    *panels, spread, table = figure.subplots(*((3, 2) if is_narrow else (2, 3))).ravel()
    titles = {
        "RF": "RF ÷ 2n",
        "HOP": "HOP ÷ n, in 10 orders",
        "Mean HOP": "Mean HOP ÷ n",
        "Best order": "HOP ÷ n, best order",
    }
    for axes, (name, values) in zip(panels, result.measures.items(), strict=True):
        _boxes(axes, values, titles[name], _STYLES[name][0].light)
        axes.set(ylim=(0, 1.02), xlabel="Random SPRs")
    _boxes(spread, result.hop.std(2, ddof=1) / result.taxa, "Spread over orders", BLUE.light)
    spread.set(xlabel="Random SPRs", ylabel="SD of HOP ÷ n", ylim=(0, None))

    for name, row in result.table.items():
        colour, marker = _STYLES[name]
        table.plot(published.TABLE_K, row, color=colour.light, marker=marker, ms=3.5, label=name)
        if with_published and name in published.TABLE:
            table.plot(published.TABLE_K, published.TABLE[name], ":", color=colour.light)
    if with_published:
        table.plot([], [], ":", color=INK.light, label="Published")  # only for the legend
    table.set(title="Correlation (Table 1)", xlabel="Pairs up to k SPRs apart")
    columns = 1 if is_narrow else 2
    table.legend(
        ncols=columns, fontsize="small", columnspacing=0.8, handlelength=1.5, labelspacing=0.3
    )
    return figure
