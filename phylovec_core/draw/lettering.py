"""Users' text in figures: how wide it is, and how to keep it text."""

from __future__ import annotations

import re
import unicodedata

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
