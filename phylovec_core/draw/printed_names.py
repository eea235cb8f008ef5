"""The names at the tips of a printed tree: in one line or two, upright or in italics."""

from __future__ import annotations

import re
from collections.abc import Sequence
from dataclasses import dataclass
from functools import cached_property
from itertools import groupby
from math import inf

from .fonts import printed_width
from .marks import Mark, Point, text

LINE_SPACING = 1.12  # as a share of the type's size
# Within a name in italics, ranks, qualifiers, remarks in brackets and counts stay upright.
_UPRIGHT = re.compile(r"\b(?:spp?|ssp|subsp|var|cf|aff|f)\.|\([^()]*\)|\+ [\d,]+ others?")


@dataclass(frozen=True)
class Name:
    """What stands at a tip. The parts of it that are among the `italic` names are set so."""

    words: str
    italic: Sequence[str] = ()

    @cached_property
    def _halves(self) -> list[tuple[int, int]]:
        """Where each of two lines starts and ends. They break before a "+", or else evenly."""
        words = self.words
        spaces = [at for at, character in enumerate(words) if character == " "]
        before_plus = [at for at in spaces if words[at + 1 : at + 3] == "+ "]
        if not spaces:
            return [(0, len(words))]
        at = min(before_plus or spaces, key=lambda at: abs(2 * at - len(words)))
        return [(0, at), (at + 1, len(words))]

    @cached_property
    def ems(self) -> float:
        """The width in one line, as a multiple of the type's size."""
        return printed_width(self.words, 1)

    @cached_property
    def ems_in_two_lines(self) -> float:
        return max(printed_width(self.words[start:end], 1) for start, end in self._halves)

    def ems_within(self, column: float) -> float:
        """The width, in two lines if it is more than `column` in one."""
        return self.ems if self.ems <= column else self.ems_in_two_lines

    def _runs(self, start: int, end: int) -> list[tuple[str, bool]]:
        is_italic = [False] * len(self.words)
        for name in self.italic:
            if (at := self.words.rfind(name)) >= 0:
                is_italic[at : at + len(name)] = [True] * len(name)
        for found in _UPRIGHT.finditer(self.words) if self.italic else ():
            is_italic[found.start() : found.end()] = [False] * len(found[0])
        runs = groupby(range(start, end), is_italic.__getitem__)
        return [("".join(self.words[at] for at in run), slant) for slant, run in runs]

    def marks(
        self, start: Point, size: float, colour: str, toward: int = 1, column: float = inf
    ) -> list[Mark]:
        """Running right from `start`, or with `toward` -1 left. `column` is as in `ems_within`."""
        lines = [(0, len(self.words))] if self.ems <= column else self._halves
        marks = []
        for at, line in enumerate(lines):
            x, y = start[0], start[1] + (at - (len(lines) - 1) / 2) * LINE_SPACING * size
            for words, is_italic in self._runs(*line)[::toward]:
                # SVG drops the spaces at either end of a text, so they are stepped over instead.
                bare = words.lstrip() if toward > 0 else words.rstrip()
                style = ("start" if toward > 0 else "end") + (" italic" if is_italic else "")
                skipped = printed_width(words, size) - printed_width(bare, size)
                if bare:
                    marks.append(text(x + toward * skipped, y, bare.strip(), size, colour, style))
                x += toward * printed_width(words, size)
        return marks
