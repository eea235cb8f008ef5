"""The legend under an exported figure, wrapped into lines."""

from __future__ import annotations

from collections.abc import Callable, Collection, Sequence
from typing import NamedTuple

from .colour_strip import Strip
from .lettering import broken_into_lines, printable, text_width
from .marks import Mark, Point, hollowed, text

# As multiples of the type's size.
_LINE, _BETWEEN_ITEMS, _AFTER_SAMPLES, _LINE_WIDTH = 1.5, 0.9, 0.35, 0.115
_SAMPLE_WIDTHS = {"box": 0.85, "dashed": 1.9, "line": 1.9, "wedge": 1.3, "hollow": 1.3}
_BOLD = "Bold:"


class Item(NamedTuple):
    """Words in some `ink`, after a `sample` in each of the colours.

    A sample is a ``box``, a ``line``, a ``dashed`` line, a ``wedge``, a ``hollow`` wedge, or a word
    in ``bold``.
    """

    words: str
    colours: Sequence[str] = ()
    ink: str = "muted"
    sample: str = "box"


def strip_paragraphs(
    strips: Sequence[Strip],
    taxa: Collection[str] | None = None,
    spelled: Callable[[str], str] = str,
) -> list[list[Item]]:
    """One for each strip, from the tree outwards. Given the `taxa` on view, only their keys."""
    paragraphs = []
    for strip in strips:
        on_view = set(map(strip.class_of.get, strip.class_of if taxa is None else taxa))
        keys = (key for key in strip.legend if not on_view.isdisjoint(key.classes))
        if items := [Item(spelled(key.text), [key.colour], "ink") for key in keys]:
            paragraphs.append([Item(f"{spelled(strip.title)}:", ink="ink"), *items])
    return paragraphs


def _sample(kind: str, colour: str, start: Point, size: float) -> Mark:
    (x, y), half = start, 0.42 * size
    if kind == "bold":
        return text(x, y, _BOLD, size, colour, "start bold")
    end = x + _SAMPLE_WIDTHS[kind] * size
    if kind == "box":
        return Mark("box", (x, y - half, end - x, 2 * half), colour=colour)
    if kind in ("wedge", "hollow"):
        wedge = Mark("wedge", (x, y, end, y - half, end, y + half), colour=colour)
        return hollowed(wedge, _LINE_WIDTH * size) if kind == "hollow" else wedge
    style = "dashed" if kind == "dashed" else ""
    return Mark("line", (x, y, end, y), "", colour, _LINE_WIDTH * size, style)


def wrapped(
    paragraphs: Sequence[Sequence[Item]],
    corner: Point,
    right: float,
    size: float = 12,
    measure: Callable[[str, float], float] = text_width,
) -> tuple[list[Mark], float]:
    """Each paragraph starts a line. Returns the marks, and where they end."""
    left, line, gap = corner[0], _LINE * size, _AFTER_SAMPLES * size
    marks, y = list[Mark](), corner[1] - size / 3
    for items in filter(None, paragraphs):
        x, y = left, y + line
        for words, colours, ink, sample in items:
            # A word in bold is about a tenth wider than it is upright.
            one = 1.1 * measure(_BOLD, size) if sample == "bold" else _SAMPLE_WIDTHS[sample] * size
            pitch = one + 0.15 * size
            indent = pitch * (len(colours) - 1) + one + gap if colours else 0
            if x + indent + measure(words, size) > right and x > left:
                x, y = left, y + line
            marks += (_sample(sample, c, (x + pitch * at, y), size) for at, c in enumerate(colours))
            x += indent
            lines = broken_into_lines(printable(words), right - x, lambda x: measure(x, size))
            for at, part in enumerate(lines):
                marks.append(text(x, y + line * at, part, size, ink, "start"))
            x += measure(lines[-1], size) + _BETWEEN_ITEMS * size
            y += line * (len(lines) - 1)
    return marks, y + size
