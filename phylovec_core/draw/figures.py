"""What all matplotlib figures share. None uses pyplot, whose state threads would share."""

from __future__ import annotations

import io
import re
import warnings
from collections.abc import Iterator
from contextlib import contextmanager
from typing import Any

import matplotlib as mpl
from matplotlib.axes import Axes
from matplotlib.backends.backend_mixed import MixedModeRenderer
from matplotlib.backends.backend_pdf import Op, PdfFile, RendererPdf
from matplotlib.figure import Figure

from .fonts import USUAL_FAMILIES, add_fallbacks
from .palette import FAINT, INK, MUTED, PAPER
from .paper import DPI, MILLIMETRES_AN_INCH

POINT = 72 / DPI  # a pixel, in matplotlib's unit
_PRINT_DPI = 600
_MOST_PIXELS, _LONGEST_SIDE = 40_000_000, 60_000

_STYLE: dict[Any, Any] = {
    "text.parse_math": False,  # a $ in a name is a dollar sign
    "svg.fonttype": "none",
    "svg.hashsalt": "phylovec",
    "pdf.fonttype": 42,
    "font.size": 13 * POINT,
    "font.sans-serif": USUAL_FAMILIES,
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


def _set_style() -> None:
    """For the whole process, since the app's threads all draw at once."""
    mpl.rcParams.update(_STYLE)
    # `Printed.notices` says so in plainer words, and in SVG the browser may well have the glyph.
    warnings.filterwarnings("ignore", "Glyph .* missing from")


@contextmanager
def apart_from_the_callers_style() -> Iterator[None]:
    """For drawing in someone's script, whose own plots must neither change ours nor be changed."""
    with mpl.rc_context(), warnings.catch_warnings():
        mpl.rcdefaults()
        yield


def chart(width: float, height: float) -> Figure:
    """A figure for plots, sized in pixels."""
    _set_style()
    return Figure((width / DPI, height / DPI), DPI, layout="constrained")


def drawing(width: float, height: float) -> tuple[Figure, Axes]:
    """A figure whose coordinates are pixels from the top left."""
    _set_style()
    figure = Figure((width / DPI, height / DPI), DPI)
    axes = figure.add_axes((0, 0, 1, 1), xlim=(0, width), ylim=(height, 0))
    axes.set_axis_off()
    axes.set_autoscale_on(False)
    return figure, axes


def _svg_at_size(svg: bytes, width: float, height: float) -> bytes:
    """The same drawing on a page of so many millimetres."""
    size = f'width="{width:g}mm" height="{height:.2f}mm"'
    return re.sub(rb'width="[^"]*" height="[^"]*"', size.encode(), svg, count=1)


def _write_pdf(figure: Figure, out: io.BytesIO, zoom: float) -> None:
    """As `savefig` does it, which cannot zoom: there, type keeps its size whatever the page's."""
    width, height = figure.get_size_inches()
    file = PdfFile(out)
    file.newPage(zoom * width, zoom * height)
    file.width, file.height = width, height  # It clips lines to these, before they are zoomed.
    file.output(zoom, 0, 0, zoom, 0, 0, Op.concat_matrix)
    renderer = RendererPdf(file, _PRINT_DPI * zoom, height, width)
    figure.set_dpi(72)  # PDF's own unit
    with_images: Any = MixedModeRenderer(figure, width, height, _PRINT_DPI * zoom, renderer)
    figure.draw(with_images)
    figure.set_dpi(DPI)
    renderer.finalize()
    file.finalize()
    file.close()


def _write_png(figure: Figure, out: io.BytesIO, zoom: float, dots_an_inch: float) -> None:
    width, height = figure.get_size_inches()
    fitting = min((_MOST_PIXELS / (width * height)) ** 0.5, _LONGEST_SIDE / max(width, height))
    dpi = min(dots_an_inch * zoom, fitting)
    figure.savefig(out, format="png", dpi=dpi, pil_kwargs={"dpi": (dpi / zoom, dpi / zoom)})


def zoom_to(figure: Figure, width: float | None) -> float:
    """By how much the figure grows to be `width` millimetres wide."""
    return width / MILLIMETRES_AN_INCH / figure.get_figwidth() if width else 1.0


def to_bytes(figure: Figure, file_format: str, width: float | None = None) -> bytes:
    """The figure as svg, pdf or png, as drawn or `width` millimetres wide. Text stays text.

    A PNG has twice the screen's resolution, or with a width that of print, if that fits.
    """
    add_fallbacks(figure)
    out, zoom = io.BytesIO(), zoom_to(figure, width)
    if file_format == "png":
        _write_png(figure, out, zoom, _PRINT_DPI if width else 2 * DPI)
    elif file_format == "pdf":
        _write_pdf(figure, out, zoom)
    else:
        figure.savefig(out, format=file_format, dpi=2 * DPI)
        if width:
            height = width * figure.get_figheight() / figure.get_figwidth()
            return _svg_at_size(out.getvalue(), width, height)
    return out.getvalue()


def to_svg(figure: Figure) -> str:
    return to_bytes(figure, "svg").decode()
