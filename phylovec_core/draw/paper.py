"""The kinds and sizes in which a figure is saved."""

from __future__ import annotations

from collections.abc import Sequence
from numbers import Real
from os import PathLike
from pathlib import PurePath

from ..errors import PhylovecError

STILL_FORMATS = ("svg", "pdf", "png")
COMPARISON_FORMATS = (*STILL_FORMATS, "gif")
PICTURES = ("trees", "forest", "vectors")  # of a comparison
MILLIMETRES_AN_INCH = 25.4
DPI = 96
PIXELS_A_POINT = DPI / 72
LEAST_WIDTH, MOST_WIDTH = 20, 2_000
COLUMN_WIDTHS = (85, 180)  # one column and two, in most journals
PAGE_HEIGHT = 247  # the most that they print, in millimetres
SMALLEST_POINTS = 5  # the smallest type that they accept
_PIXELS_A_MILLIMETRE = 5.3  # Names of 13 pixels are then printed in 7 points.


def format_of(path: str | PathLike[str], formats: Sequence[str] = STILL_FORMATS) -> str:
    """The format that a file's ending asks for.

    >>> format_of("Figure 1.PDF")
    'pdf'
    """
    ending = PurePath(path).suffix.lower().removeprefix(".")
    if ending not in formats:
        *others, last = (f".{name}" for name in formats)
        raise PhylovecError(f"The figure's name must end in {', '.join(others)} or {last}.")
    return ending


def check_width(width: float | None) -> None:
    if width is not None and not (isinstance(width, Real) and LEAST_WIDTH <= width <= MOST_WIDTH):
        raise PhylovecError(
            f"The width is in millimetres, and must be from {LEAST_WIDTH} to {MOST_WIDTH:,}."
        )


def check_gif(file_format: str, width: float | None, picture: str) -> None:
    """Refuse what a GIF cannot be."""
    if file_format == "gif" and width:
        raise PhylovecError("A GIF is for the screen, and has no width in millimetres.")
    if file_format == "gif" and picture != "trees":
        raise PhylovecError(f"A GIF shows the trees. Save the {picture} as SVG, PDF or PNG.")


def room_in(width: float | None, on_screen: float) -> float:
    """The pixels in which to lay a figure out, so that its type is legible at this width."""
    return min(on_screen, width * _PIXELS_A_MILLIMETRE) if width else on_screen


def pixels(millimetres: float) -> float:
    return millimetres / MILLIMETRES_AN_INCH * DPI
