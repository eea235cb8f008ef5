"""Named groups against analyses, as a grid for print."""

from __future__ import annotations

from collections.abc import Mapping, Sequence

from matplotlib.colors import to_rgb
from matplotlib.figure import Figure
from matplotlib.patches import Patch

from ...sets.analyses import Cell
from ..figures import POINT, chart
from ..fonts import printed_width
from ..palette import INK, PAPER
from .stances import LOOKS, on_white

_TYPE, _ROW = 12, 18


def group_grid(
    cells: Mapping[str, Sequence[Cell]], analyses: Sequence[str], threshold: float, width: float
) -> Figure:
    """A column for each group, by its name, and a row for each analysis. `width` is in pixels."""
    seen = [
        look for x, look in LOOKS.items() if any(x == y.stance for r in cells.values() for y in r)
    ]
    headers = max(printed_width(name, _TYPE) for name in cells)
    figure = chart(width, _ROW * (len(analyses) + len(seen) + 2) + headers)
    axes, size = figure.add_subplot(), _TYPE * POINT
    looks = [
        [LOOKS[column[row].stance] for column in cells.values()] for row in range(len(analyses))
    ]
    colours = [[to_rgb(on_white(look)) for look in row] for row in looks]
    axes.pcolormesh(colours, edgecolors=PAPER.light, linewidth=1)
    for y, row in enumerate(looks):
        for x, look in enumerate(row):
            ink = PAPER if look.opacity == 1 else INK
            axes.text(
                x + 0.5, y + 0.5, look.sign, ha="center", va="center", size=0.8 * size, c=ink.light
            )
    axes.set_xticks([at + 0.5 for at in range(len(cells))], list(cells), rotation=90, size=size)
    axes.set_yticks([at + 0.5 for at in range(len(analyses))], analyses, size=size)
    axes.tick_params(length=0, labeltop=True, labelbottom=False, labelcolor=INK.light)
    axes.invert_yaxis()
    axes.spines[:].set_visible(False)
    keys = [Patch(color=on_white(x), label=f"{x.sign} {x.words.format(threshold)}") for x in seen]
    figure.legend(handles=keys, loc="outside lower left", fontsize=size)
    return figure
