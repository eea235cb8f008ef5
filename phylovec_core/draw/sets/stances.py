"""How a grid shows what each analysis says about a clade."""

from __future__ import annotations

from collections.abc import Iterator, Sequence
from math import ceil
from typing import NamedTuple

from ...sets.analyses import Cell, Stance
from ..marks import Mark, Point
from ..palette import on_paper


class Look(NamedTuple):
    """`sign` is for cells that are large enough, and `words` have a place for the threshold."""

    colour: str
    opacity: float
    sign: str
    words: str


# Blue agrees and red disagrees, as in the pies.
LOOKS = {
    Stance.STRONG: Look("c1", 1, "+", "has it, with {:g}% or more"),
    Stance.WEAK: Look("c1", 0.45, "(+)", "has it, below {:g}%"),
    Stance.COMPATIBLE: Look("c2", 0.35, "(−)", "lacks it, with no strong conflict"),
    Stance.REJECTS: Look("c7", 1, "−", "rejects it, with {:g}% or more"),
    Stance.TOO_FEW_TAXA: Look("faint", 1, "", "has too few of its taxa"),
}
_GAP = 0.6


def on_white(look: Look) -> str:
    """The colour on white paper as ``#rrggbb``, for where nothing can be translucent."""
    channels = bytes.fromhex(on_paper(look.colour).removeprefix("#"))
    return "#" + bytes(round(255 - look.opacity * (255 - x)) for x in channels).hex()


def grid_shape(cells: int) -> tuple[int, int]:
    """The numbers of columns and rows: about twice as wide as high."""
    rows = 1 if cells <= 3 else 2 if cells <= 10 else 3 if cells <= 18 else 4 if cells <= 32 else 5
    return ceil(cells / rows), rows


def grid_marks(middle: Point, side: float, cells: Sequence[Cell]) -> Iterator[Mark]:
    """The analyses in reading order, on a patch of paper that hides the branch."""
    columns, rows = grid_shape(len(cells))
    left, top = middle[0] - side * columns / 2, middle[1] - side * rows / 2
    yield Mark(
        "box", (left - _GAP, top - _GAP, side * columns + _GAP, side * rows + _GAP), "", "paper"
    )
    for at, cell in enumerate(cells):
        row, column = divmod(at, columns)
        box = left + side * column, top + side * row, side - _GAP, side - _GAP
        look = LOOKS[cell.stance]
        yield Mark("box", box, "", look.colour, opacity=look.opacity)
