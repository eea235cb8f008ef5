"""What a notebook shows as a cell's result. It needs no extension, server or internet."""

from __future__ import annotations

from html import escape

from ..comparison import Comparison
from ..draw.comparison.scene import scene_of
from ..draw.figures import apart_from_the_callers_style
from ..draw.series.film import Film
from ..errors import PhylovecError
from ..export.answer import answer_html, headline
from ..export.film_files import film_page
from ..export.html_page import player_page
from ..options import FigureOptions
from ..sets.series import Series
from .figures import printed_figure

# The player fits its trees to the frame's height, so the frame cannot in turn follow the player.
_LEAST_HEIGHT, _MOST_HEIGHT, _HEIGHT_OF_CONTROLS, _ROW = 500, 760, 200, 16


def _player(comparison: Comparison) -> str:
    scene = scene_of(comparison)
    above = f"<p><b>{escape(headline(comparison))}.</b></p>{answer_html(comparison, scene.naming)}"
    return _framed(player_page(scene), _HEIGHT_OF_CONTROLS + _ROW * len(comparison.taxa), above)


def _framed(page: str, height: int, above: str = "") -> str:
    """In a frame, the player keeps its styles and keys apart from the notebook's and others'."""
    height = min(max(height, _LEAST_HEIGHT), _MOST_HEIGHT)
    # The class stops a notebook from reading what stands between two dollar signs as a formula.
    return f"""<div class="tex2jax_ignore mathjax_ignore">
{above}
<iframe title="Phylovec's player" allow="fullscreen" style="width:100%;height:{height}px;border:0"
srcdoc="{escape(page)}"></iframe></div>"""


def cell_result(subject: object) -> dict[str, str]:
    """The picture by its media type, or for what is too large to draw, words that say so."""
    try:
        if isinstance(subject, Comparison):
            return {"text/html": _player(subject)}
        if isinstance(subject, Series):
            return {"text/html": _framed(film_page(Film(subject)), _MOST_HEIGHT)}
        with apart_from_the_callers_style():
            # A notebook shows names as a script must spell them.
            printed = printed_figure(subject, FigureOptions(underscores=True))
            return {"image/svg+xml": printed.as_bytes("svg").decode()}
    except PhylovecError as error:
        return {"text/plain": f"{subject!r}\n{error}"}
