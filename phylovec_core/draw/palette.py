"""The colours, each with a light-theme and a dark-theme shade.

The hues follow Okabe and Ito's and Paul Tol's schemes for colour-blind readers, darkened or
lightened until text in them can be read. Figures are drawn in the light shades, and `themed`
makes such an SVG follow the page.
"""

from __future__ import annotations

import re
from typing import NamedTuple


class Colour(NamedTuple):
    light: str
    dark: str

    @property
    def css(self) -> str:
        return f"light-dark({self.light}, {self.dark})"


INK = Colour("#1f2733", "#e8ecf2")
MUTED = Colour("#66707e", "#98a2b0")
FAINT = Colour("#d9dee5", "#39414d")
PAPER = Colour("#ffffff", "#11151c")
# For lines on paper that should recede: connectors that stay, and leaders to names.
PALE_LINE, PALEST_LINE = "#aab1bb", "#ccd1d8"

PIECES = (
    Colour("#535e6d", "#aab4c2"),
    Colour("#0072b2", "#56b4e9"),
    Colour("#c85200", "#ff8a4c"),
    Colour("#00805e", "#2fc79b"),
    Colour("#b34a8a", "#eb9ccb"),
    Colour("#946c00", "#f0c541"),
    Colour("#5443b8", "#a99bff"),
    Colour("#8a1f3d", "#f2647f"),
)
GREY, BLUE, ORANGE, GREEN, PINK = PIECES[:5]
# With these, c1 to c10 are ten colours, for where each of ten things is also named.
_MORE = (Colour("#007f94", "#5fdde8"), Colour("#5c7a00", "#b5d957"), Colour("#7a4a2b", "#d2a679"))
# For lone taxa, where a forest has too many to give each a colour.
_QUIET = Colour("#7e7267", "#8f867b")
LONE = len(PIECES + _MORE)

# As marks and the player's CSS name them.
NAMED = {"ink": INK, "muted": MUTED, "faint": FAINT, "paper": PAPER}
NAMED |= {f"c{index}": colour for index, colour in enumerate((*PIECES, *_MORE, _QUIET))}
_BY_LIGHT = {colour.light: colour for colour in NAMED.values()}


def on_paper(colour: str) -> str:
    """The light shade of a mark's colour, which is a name from the palette or else ``#rrggbb``."""
    return NAMED[colour].light if colour in NAMED else colour


def cycled(index: int) -> int:
    """An index into `PIECES` that skips grey, for things of equal standing."""
    return 1 + index % (len(PIECES) - 1)


def themed(svg: str) -> str:
    """Make the palette's colours in an SVG's styles follow the page's theme."""

    def shade(match: re.Match[str]) -> str:
        written = match[0]
        if written.startswith("rgb"):
            channels = (round(float(x) * 2.55) for x in re.findall(r"[\d.]+", written))
            written = "#" + "".join(f"{channel:02x}" for channel in channels)
        return _BY_LIGHT[written].css if written in _BY_LIGHT else match[0]

    def restyle(match: re.Match[str]) -> str:
        return re.sub(r"#[0-9a-f]{6}|rgb\([\d.%, ]+\)", shade, match[0])

    return re.sub(r'<[^<>]* style="[^"]*"', restyle, svg)
