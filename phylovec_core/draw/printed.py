"""A figure that is ready to save: its files, its preview, its caption and its warnings."""

from __future__ import annotations

import io
from dataclasses import dataclass

from matplotlib.figure import Figure
from matplotlib.text import Text

from .._support.wording import listed
from .figures import POINT, to_bytes
from .fonts import add_fallbacks, font_for
from .marks import Picture
from .paper import DPI, MILLIMETRES_AN_INCH, PAGE_HEIGHT, SMALLEST_POINTS
from .render import render

_PREVIEW_PIXELS = 1400
_PREVIEW_SHAPE = 3.2  # the most height for its width, a little more than a column of a page


@dataclass(frozen=True)
class Printed:
    """A `drawing`, to be saved `width` millimetres wide, or as it is.

    `remarks` say what the layout had to leave out, and `to_shorten` what to do about a figure
    that is taller than a page.
    """

    drawing: Picture | Figure
    width: float | None = None
    caption: str = ""
    remarks: tuple[str, ...] = ()
    to_shorten: str = ""

    @property
    def _pixels(self) -> tuple[float, float]:
        if isinstance(self.drawing, Picture):
            return self.drawing.width, self.drawing.height
        return DPI * self.drawing.get_figwidth(), DPI * self.drawing.get_figheight()

    @property
    def _zoom(self) -> float:
        return self.width / MILLIMETRES_AN_INCH * DPI / self._pixels[0] if self.width else 1.0

    @property
    def millimetres(self) -> tuple[float, float]:
        """The width and the height in print."""
        scale = self._zoom * MILLIMETRES_AN_INCH / DPI
        return scale * self._pixels[0], scale * self._pixels[1]

    def _texts(self) -> list[tuple[str, float]]:
        """Each text, with its size in points as drawn."""
        if isinstance(self.drawing, Picture):
            marks = (mark for layer in self.drawing.layers for mark in layer)
            return [(mark.text, mark.size * POINT) for mark in marks if mark.text]
        texts = (text for text in self.drawing.findobj(Text) if text.get_visible())
        return [(text.get_text(), float(text.get_fontsize())) for text in texts if text.get_text()]

    @property
    def smallest_points(self) -> float | None:
        """The size in print of the smallest type, if there is any."""
        sizes = [size for _, size in self._texts()]
        return round(self._zoom * min(sizes), 1) if sizes else None

    def notices(self, file_format: str = "pdf") -> list[str]:
        """What may be hard to read or to print."""
        notices, points, height = list(self.remarks), self.smallest_points, self.millimetres[1]
        if self.width and points is not None and points < SMALLEST_POINTS:
            notices.append(
                f"At {self.width:g} mm, the figure's smallest type is only {points:.1f} points "
                f"high. Most journals ask for {SMALLEST_POINTS} or more."
            )
        # A figure that is wider than a page is meant for a poster.
        if self.width and self.width < PAGE_HEIGHT < round(height):
            notices.append(
                f"The figure is {height:,.0f} mm tall, and a journal's page holds about "
                f"{PAGE_HEIGHT}. {self.to_shorten}".rstrip()
            )
        characters = {character for words, _ in self._texts() for character in words}
        lacking = sorted(character for character in characters if font_for(character) is None)
        if lacking and file_format != "svg":
            notices.append(
                f"No installed font has {listed(lacking)}, so the figure shows boxes there. "
                "Install one that does, or save as SVG."
            )
        return notices

    def as_bytes(self, file_format: str) -> bytes:
        """The content of an svg, pdf or png file."""
        figure = render(self.drawing) if isinstance(self.drawing, Picture) else self.drawing
        return to_bytes(figure, file_format, self.width)

    @property
    def is_preview_whole(self) -> bool:
        width, height = self._pixels
        return not isinstance(self.drawing, Picture) or height <= _PREVIEW_SHAPE * width

    def preview(self) -> bytes:
        """A PNG for the screen. Of a very tall picture it has only the top, so as to be quick."""
        drawing = self.drawing
        if isinstance(drawing, Picture):
            drawing = render(drawing if self.is_preview_whole else _top_of(drawing))
        add_fallbacks(drawing)
        width, height = drawing.get_size_inches()
        dots_an_inch = _PREVIEW_PIXELS / max(width, height / 2)
        out = io.BytesIO()
        drawing.savefig(out, format="png", dpi=dots_an_inch, pil_kwargs={"compress_level": 1})
        return out.getvalue()


def _top_of(picture: Picture) -> Picture:
    height = _PREVIEW_SHAPE * picture.width
    layers = [
        [mark for mark in layer if min(mark.points[1::2]) < height] for layer in picture.layers
    ]
    return Picture(picture.width, height, layers)
