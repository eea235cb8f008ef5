"""Users' text in figures: how wide it is, and how to keep it text."""

from __future__ import annotations

import re
import unicodedata
from collections.abc import Callable

_NOT_IN_XML = re.compile("[\x00-\x1f\x7f\ufffe\uffff]")


def printable(text: str) -> str:
    """The text without the control characters that XML forbids."""
    return _NOT_IN_XML.sub("\ufffd", text)


def text_width(text: str, font_size: float) -> float:
    """A generous guess, since the reader's font is not known."""

    def ems(character: str) -> float:
        if character in "mwMW@%" or unicodedata.east_asian_width(character) in "WF":
            return 1.0
        return 0.36 if character in " .,:;'|/()iljtfr" else 0.74 if character.isupper() else 0.63

    return font_size * sum(map(ems, text))


def broken_into_lines(words: str, room: float, measure: Callable[[str], float]) -> list[str]:
    """Lines that each fit the room. A word that is too long for a line is broken too.

    >>> broken_into_lines("Plastid genome, concatenated", 8, len)
    ['Plastid', 'genome,', 'concaten', 'ated']
    """
    lines, start, used = [], 0, 0.0
    for at, character in enumerate(words):
        used += measure(character)
        if used > room + 1e-6 and at > start and character != " ":
            space = words.rfind(" ", start + 1, at)
            lines.append(words[start : at if space < 0 else space])
            start = at if space < 0 else space + 1
            used = measure(words[start : at + 1])
    return [*lines, words[start:]]
