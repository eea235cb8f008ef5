"""The system's fonts: which one has a character, and how wide it is there."""

from __future__ import annotations

from collections.abc import Iterator
from contextlib import suppress
from functools import cache, lru_cache
from itertools import groupby
from typing import NamedTuple

from matplotlib.figure import Figure
from matplotlib.font_manager import FontProperties, findfont, findSystemFonts, fontManager, get_font
from matplotlib.ft2font import FT2Font, LoadFlags
from matplotlib.text import Text

USUAL_FAMILIES = ["Helvetica", "Arial", "Liberation Sans", "DejaVu Sans"]
_REGULAR_WEIGHT = 400


class Font(NamedTuple):
    family: str
    path: str


@cache
def usual_font(is_bold: bool) -> Font:
    path = findfont(FontProperties(family=USUAL_FAMILIES, weight="bold" if is_bold else "normal"))
    return Font(get_font(path).family_name, str(path))


@cache
def _characters(path: str) -> frozenset[int]:
    try:
        font = FT2Font(path)
    except (OSError, RuntimeError):  # damaged, or removed since matplotlib listed it
        return frozenset()
    return frozenset(font.get_charmap() if font.scalable else ())


@cache
def _installed() -> list[Font]:
    """One face of each family, those that look most like the usual font first."""
    # matplotlib lists the fonts only once, and so misses any that were installed since.
    for path in set(findSystemFonts()).difference(face.fname for face in fontManager.ttflist):
        with suppress(OSError, RuntimeError):  # It cannot use bitmap fonts.
            fontManager.addfont(path)
    faces = sorted(
        # Last Resort has a box for every character, and TeX's fonts put signs in letters' places.
        (x for x in fontManager.ttflist if not x.name.startswith(("Last Resort", "cm"))),
        key=lambda face: (
            face.style != "normal" or face.stretch != "normal",
            face.weight not in (_REGULAR_WEIGHT, "normal", "regular"),
            "Sans" not in face.name,
            face.name,
        ),
    )
    fonts: dict[str, Font] = {}
    for face in faces:
        fonts.setdefault(face.name, Font(face.name, face.fname))
    return list(fonts.values())


@lru_cache(maxsize=10_000)
def font_for(character: str, is_bold: bool = False) -> Font | None:
    """The usual font if it has the character, else another that does, if any."""
    usual = usual_font(is_bold)
    if not character.isprintable() or ord(character) in _characters(usual.path):
        return usual
    return next((font for font in _installed() if ord(character) in _characters(font.path)), None)


def runs(words: str, is_bold: bool) -> Iterator[tuple[Font, str]]:
    """The words in stretches that each have one font."""
    for font, stretch in groupby(words, lambda character: font_for(character, is_bold)):
        yield font or usual_font(is_bold), "".join(stretch)


def _unusual_texts(figure: Figure) -> list[Text]:
    return [text for text in figure.findobj(Text) if not text.get_text().isascii()]


def add_fallbacks(figure: Figure) -> None:
    """Give each text the further fonts that its characters need."""
    for text in _unusual_texts(figure):
        fonts = (font for font, _ in runs(text.get_text(), False) if font != usual_font(False))
        if families := list(dict.fromkeys(font.family for font in fonts)):
            text.set_fontfamily(list(dict.fromkeys([*text.get_fontfamily(), *families])))


@lru_cache(maxsize=10_000)
def _advance(character: str, is_bold: bool) -> float:
    """The character's width, as a share of the type's size."""
    font = font_for(character, is_bold)
    if font is None:
        return 1.0
    face = get_font(font.path)
    return float(face.load_char(ord(character), LoadFlags.NO_SCALE).horiAdvance / face.units_per_EM)


def printed_width(words: str, size: float, is_bold: bool = False) -> float:
    """The width of the words in the fonts that a saved figure uses. Italics are no wider."""
    return size * sum(_advance(character, is_bold) for character in words)
