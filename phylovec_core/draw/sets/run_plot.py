"""The frequencies of splits in one run of a sampler, against those in another."""

from __future__ import annotations

from collections.abc import Sequence
from itertools import combinations

from matplotlib.figure import Figure

from ...sets.runs import RunFrequencies
from ..figures import chart
from ..palette import BLUE, MUTED, PAPER

PANEL = 250
MOST_PANELS = 3
DOT_AREA = 26  # in square points


def pairs_shown(runs: RunFrequencies) -> list[tuple[int, int]]:
    """All pairs of runs, or of many those that differ most."""

    def difference(pair: tuple[int, int]) -> float:
        return sum(abs(row[pair[0]] - row[pair[1]]) for row in runs.frequencies.values())

    pairs = combinations(range(len(runs.runs)), 2)
    return sorted(sorted(pairs, key=difference, reverse=True)[:MOST_PANELS])


def run_plot(runs: RunFrequencies, names: Sequence[str], width: float | None = None) -> Figure:
    """A panel for each of the `pairs_shown`. Where runs agree, the dots lie on the diagonal."""
    pairs = pairs_shown(runs)
    side = width / len(pairs) if width else PANEL
    figure = chart(side * len(pairs), min(side, 2 * PANEL))
    for place, (one, other) in enumerate(pairs, 1):
        axes = figure.add_subplot(1, len(pairs), place, aspect="equal")
        axes.plot([0, 1], [0, 1], color=MUTED.light, lw=0.7, zorder=1)
        x, y = ([row[run] for row in runs.frequencies.values()] for run in (one, other))
        axes.scatter(x, y, DOT_AREA, BLUE.light, alpha=0.65, ec=PAPER.light, lw=0.4, clip_on=False)
        ticks, limits = [0, 0.5, 1], (-0.03, 1.03)
        axes.set(xlim=limits, ylim=limits, xticks=ticks, yticks=ticks)
        axes.set_xlabel(f"Frequency in {names[one]}")
        axes.set_ylabel(f"Frequency in {names[other]}")
    return figure
