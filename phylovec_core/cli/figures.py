"""``--figure`` and the flags that shape a figure, which several commands have."""

from __future__ import annotations

from argparse import ArgumentParser, ArgumentTypeError, Namespace
from collections.abc import Collection, Sequence
from dataclasses import replace

from ..draw.paper import (
    COMPARISON_FORMATS,
    PICTURES,
    STILL_FORMATS,
    check_gif,
    check_width,
    format_of,
)
from ..errors import PhylovecError
from ..options import FigureOptions, View
from ..options.declaration import LARGEST_COUNT
from .flags import add_flags, from_flags

_SHAPE_A_FIGURE = {
    "width": "--width",
    "picture": "--picture",
    "caption": "--caption",
    **{name: one.flag for name, one in FigureOptions.declared().items() if one.flag},
}


def add_figure_flags(
    parser: ArgumentParser,
    what: str,
    formats: Sequence[str] = STILL_FORMATS,
    switches: Collection[str] = (),
) -> None:
    """`switches` are the fields of `FigureOptions` that this command's figure heeds."""
    endings = ", ".join(f".{name}" for name in formats)
    parser.add_argument("--figure", metavar="OUT", help=f"draw {what}, by OUT's ending: {endings}")
    parser.add_argument(
        "--width", type=float, metavar="MM", help="the figure's width in print, in millimetres"
    )
    if switches:
        add_flags(parser, FigureOptions, switches)
    parser.set_defaults(figure_formats=formats)


def _conflict_number(text: str) -> int:
    if not (text.isdecimal() and 0 < int(text) <= LARGEST_COUNT):
        raise ArgumentTypeError("must be a conflict's number, from 1")
    return int(text)


def add_comparison_figure_flags(parser: ArgumentParser) -> None:
    what = "the trees face to face, or the moves"
    add_figure_flags(parser, what, COMPARISON_FORMATS, FigureOptions.declared())
    parser.add_argument(
        "--picture", choices=PICTURES, help="what the figure shows (default: the trees)"
    )
    parser.add_argument(
        "--conflict",
        type=_conflict_number,
        default=0,
        metavar="N",
        help="draw only this conflict, counting from the strongest",
    )
    parser.add_argument("--lengths", action="store_true", help="draw the branches to scale")
    parser.add_argument(
        "--colour-pieces",
        action="store_true",
        help="colour the pieces of the forest too, where a table's colours would replace theirs",
    )
    parser.add_argument("--caption", action="store_true", help="add a caption for the figure")


def view_from(arguments: Namespace) -> View:
    """How a comparison's figure and its page show the trees."""
    colours = arguments.colour_pieces or None
    return View(conflict=arguments.conflict, lengths=arguments.lengths, piece_colours=colours)


def figure_options(arguments: Namespace) -> FigureOptions:
    return replace(from_flags(arguments, FigureOptions), width=arguments.width)


def figure_format(arguments: Namespace) -> str | None:
    """The format asked for, if any. Call it before the work, so that a slip costs no wait."""
    check_width(arguments.width)
    if arguments.figure is not None:
        file_format = format_of(arguments.figure, arguments.figure_formats)
        check_gif(file_format, arguments.width, getattr(arguments, "picture", None) or "trees")
        return file_format
    defaults = FigureOptions()
    for name, flag in _SHAPE_A_FIGURE.items():
        default = bool(getattr(defaults, name, False))
        if bool(getattr(arguments, name, default)) != default:
            raise PhylovecError(f"{flag} is for a figure: give --figure too.")
    return None
