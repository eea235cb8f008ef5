"""A picture of marks as a matplotlib figure."""

from __future__ import annotations

from collections.abc import Sequence

from matplotlib.axes import Axes
from matplotlib.collections import LineCollection, PolyCollection
from matplotlib.colors import to_rgba
from matplotlib.figure import Figure
from matplotlib.patches import FancyBboxPatch

from .figures import POINT, drawing
from .marks import Mark, Picture, alignment, badge, outline, underline
from .palette import INK, PAPER, on_paper


def _rgba(mark: Mark) -> tuple[float, float, float, float]:
    return to_rgba(on_paper(mark.colour), mark.opacity)


def _draw_layer(axes: Axes, marks: Sequence[Mark], depth: int) -> None:
    areas = [mark for mark in marks if mark.kind in ("box", "wedge")]
    axes.add_collection(
        PolyCollection(
            list(map(outline, areas)), facecolors=list(map(_rgba, areas)), lw=0, zorder=depth
        )
    )
    lines = [mark for mark in marks if mark.kind == "line"]
    lines += [underline(mark) for mark in marks if mark.kind == "leaf"]
    for style, dashes in (("", "solid"), ("dashed", "dashed")):
        if chosen := [mark for mark in lines if mark.style == style]:
            widths = [mark.size * POINT for mark in chosen]
            axes.add_collection(
                LineCollection(
                    list(map(outline, chosen)),
                    colors=list(map(_rgba, chosen)),
                    linewidths=widths,
                    linestyles=dashes,
                    zorder=depth + 1,
                )
            )
    diamonds = [outline(mark) for mark in marks if mark.kind == "diamond"]
    axes.add_collection(
        PolyCollection(diamonds, facecolors=PAPER.light, edgecolors=INK.light, zorder=depth + 2)
    )
    for mark in marks:
        is_filled = "filled" in mark.style
        if shape := badge(mark):
            (left, top, width, height), radius = shape
            face = _rgba(mark) if is_filled else PAPER.light
            axes.add_artist(
                FancyBboxPatch(
                    (left, top),
                    width,
                    height,
                    f"round,pad=0,rounding_size={radius}",
                    fc=face,
                    ec=_rgba(mark),
                    lw=min(1, mark.size / 13),
                    zorder=depth + 2,
                )
            )
        if mark.text:
            axes.text(
                mark.points[0],
                mark.points[1] + 0.35 * mark.size,
                mark.text,
                size=mark.size * POINT,
                color=PAPER.light if is_filled else _rgba(mark),
                ha=alignment(mark),
                weight="bold" if "bold" in mark.style or mark.kind == "disc" else "normal",
                style="italic" if "italic" in mark.style else "normal",
                zorder=depth + 3,
            )


def render(picture: Picture) -> Figure:
    figure, axes = drawing(picture.width, picture.height)
    for index, marks in enumerate(picture.layers):
        _draw_layer(axes, marks, 4 * index)
    return figure
