"""The moves of each step along a series, as a figure, with a branch's quartet shares under them."""

from __future__ import annotations

from itertools import pairwise

from matplotlib.axes import Axes
from matplotlib.patches import Patch
from matplotlib.ticker import MaxNLocator

from ...options import FigureOptions
from ..figures import chart
from ..lettering import printable
from ..palette import GREY, PALE_LINE, PAPER, on_paper
from ..paper import room_in
from ..printed import Printed
from .film import Film
from .timeline import SHARE_COLOURS, Shares
from .words import largest_change

_WIDTH, _PANEL_HEIGHT = 960, 230
_MOST_BARS_SET_APART = 80


def _draw_moves(axes: Axes, film: Film) -> None:
    steps, places = film.series.steps, film.timeline.places
    widths = [after - before for before, after in pairwise(places)][: len(steps)]
    axes.bar(
        places[: len(steps)],
        [step.hop or 0 for step in steps],
        widths,
        align="edge",
        color=[GREY.light if step.optimal else PALE_LINE for step in steps],
        edgecolor=PAPER.light,
        linewidth=0.8 if len(steps) <= _MOST_BARS_SET_APART else 0,
    )
    if any(step.hop and not step.optimal for step in steps):
        unproven = Patch(color=PALE_LINE, label="Upper bound, not proven fewest")
        axes.legend(handles=[unproven], loc="lower left", bbox_to_anchor=(0, 1))
    axes.yaxis.set_major_locator(MaxNLocator(5, integer=True))
    axes.set_ylim(0, 1.05 * max(1, *(step.hop or 0 for step in steps)))
    axes.set_ylabel("Moves to the next tree")


def _draw_shares(axes: Axes, places: list[float], shares: Shares, options: FigureOptions) -> None:
    axes.stackplot(
        places,
        *zip(*(row or (0, 0, 0) for row in shares.by_tree), strict=True),
        labels=[printable(options.spelled(words)) for words in shares.pairings],
        colors=list(map(on_paper, SHARE_COLOURS)),
        step="mid",
        linewidth=0,
    )
    axes.legend(loc="lower left", bbox_to_anchor=(0, 1), borderaxespad=0.2)
    axes.set(ylim=(0, 1), yticks=[0, 0.5, 1], ylabel="Share of quartets")


def printed_chart(film: Film, options: FigureOptions) -> Printed:
    timeline, panels = film.timeline, 2 if film.shares else 1
    width = room_in(options.width, _WIDTH)
    figure = chart(width, panels * _PANEL_HEIGHT)
    axes = figure.subplots(panels, sharex=True, squeeze=False)[:, 0]
    _draw_moves(axes[0], film)
    caption = (
        f"The fewest subtree moves (HOP distance, in the best taxon order found) from each of "
        f"{len(timeline.names):,} trees to the next. {largest_change(film).headline}."
    )
    if film.shares:
        _draw_shares(axes[1], timeline.places, film.shares, options)
        caption += " Below are each tree’s quartet shares for a branch of the species tree."
    ticks = timeline.ticks[:: 1 if width > _WIDTH / 2 or len(timeline.ticks) < 5 else 2]
    axes[-1].set_xticks([place for place, _ in ticks], [printable(words) for _, words in ticks])
    axes[-1].set(xlim=(timeline.places[0], timeline.places[-1]), xlabel=printable(timeline.title))
    return Printed(figure, options.width, caption)
