"""What all matplotlib figures share. None uses pyplot, whose state threads would share."""

from __future__ import annotations

import io
import warnings

import matplotlib as mpl
from matplotlib.axes import Axes
from matplotlib.figure import Figure

from .palette import FAINT, INK, MUTED, PAPER

DPI = 96
POINT = 72 / DPI  # a pixel, in matplotlib's unit
_MOST_PIXELS = 40_000_000

mpl.rcParams.update(
    {
        "text.parse_math": False,  # a $ in a name is a dollar sign
        "svg.fonttype": "none",
        "svg.hashsalt": "phylovec",
        "pdf.fonttype": 42,
        "font.size": 13 * POINT,
        "font.sans-serif": ["Helvetica", "Arial", "Liberation Sans", "DejaVu Sans"],
        "text.color": INK.light,
        "axes.labelcolor": INK.light,
        "axes.edgecolor": MUTED.light,
        "axes.facecolor": "none",
        "axes.spines.top": False,
        "axes.spines.right": False,
        "axes.titlelocation": "left",
        "axes.titleweight": "bold",
        "axes.titlesize": 14 * POINT,
        "xtick.color": MUTED.light,
        "ytick.color": MUTED.light,
        "grid.color": FAINT.light,
        "legend.frameon": False,
        "figure.facecolor": PAPER.light,
    }
)
# In SVG the browser supplies a glyph that our font lacks.
warnings.filterwarnings("ignore", "Glyph .* missing from")


def chart(width: float, height: float) -> Figure:
    """A figure for plots, sized in pixels."""
    return Figure((width / DPI, height / DPI), DPI, layout="constrained")


def drawing(width: float, height: float) -> tuple[Figure, Axes]:
    """A figure whose coordinates are pixels from the top left."""
    figure = Figure((width / DPI, height / DPI), DPI)
    axes = figure.add_axes((0, 0, 1, 1), xlim=(0, width), ylim=(height, 0))
    axes.set_axis_off()
    axes.set_autoscale_on(False)
    return figure, axes


def to_bytes(figure: Figure, file_format: str) -> bytes:
    """The figure as svg, pdf or png. A PNG has twice the screen's resolution, if that fits."""
    width, height = figure.get_size_inches() * DPI
    scale = min(2.0, (_MOST_PIXELS / (width * height)) ** 0.5, 60_000 / max(width, height))
    out = io.BytesIO()
    figure.savefig(out, format=file_format, dpi=DPI * scale)
    return out.getvalue()


def to_svg(figure: Figure) -> str:
    return to_bytes(figure, "svg").decode()
